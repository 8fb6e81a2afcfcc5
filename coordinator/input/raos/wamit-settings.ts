/** ULEN, depth and the meaning of the first column, from the files beside a .4 file. */
import { readdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { decodeText, type Inputs } from '../files.js';
import { fail, type Locus, type Place } from '../place.js';
import { numberOf, wordsOf } from './file-rao.js';
import type { WamitSettings } from './wamit.js';

const MOST_BYTES = 200e6;
/** All that is needed lies this near the start. */
const HEAD_BYTES = 400_000;
const MOST_NEIGHBOURS = 20;

type Head = Locus & { text: string };

/** The file of the same stem, or else all of that kind. */
function neighbours(inputs: Inputs, path: string, extension: string): Head[] {
  const names = readdirSync(dirname(path), { withFileTypes: true })
    .flatMap((entry) => (!entry.isDirectory() && parse(entry.name).ext.toLowerCase() === extension ? entry.name : []))
    .sort();
  const namesakes = names.filter((name) => parse(name).name.toLowerCase() === parse(path).name.toLowerCase());
  return (namesakes.length > 0 ? namesakes : names.length > MOST_NEIGHBOURS ? [] : names).map((name) => {
    const label = join(dirname(path), name);
    const bytes = inputs.readBytes(label, MOST_BYTES);
    const text = decodeText(bytes.subarray(0, HEAD_BYTES)).replace(/\r\n?/g, '\n');
    inputs.record(label, bytes, text.slice(0, 10_000));
    return { label, text };
  });
}

function leadingNumbers(line = ''): number[] {
  const values = wordsOf(line.slice(0, 500).replaceAll(',', ' ')).map(numberOf);
  return values.slice(0, [...values, NaN].findIndex(Number.isNaN));
}

/** HBOT, then XBODY's four numbers. Version 6 may have them on one line; otherwise XBODY follows the mesh's name. */
function potValues({ text }: Head): number[] {
  const lines = text.split('\n').filter((line, i) => i === 0 || line.trim() !== '');
  const together = lines.slice(1, 4).find((line) => leadingNumbers(line).length === 5);
  if (together) return leadingNumbers(together);
  const mesh = lines.findIndex((line, i) => i > 0 && /\.gdf\b/i.test(line));
  const body = mesh < 0 ? [] : leadingNumbers(lines[mesh + 1]);
  return body.length === 4 && leadingNumbers(lines[1]).length === 1 ? [...leadingNumbers(lines[1]), ...body] : [];
}

const after = ({ text }: Head, key: string): string | undefined =>
  new RegExp(`${key}[ \\t]{0,40}[:=][ \\t]{0,40}([^\\s(]+)`, 'im').exec(text)?.[1];

/** The one value that all files which give it agree on. */
function agreed(what: string, found: [Locus, number | undefined][]): number | undefined {
  const known = found.filter(([, value]) => value !== undefined && !Number.isNaN(value)) as [Locus, number][];
  const other = known.find(([, value]) => Math.abs(value - known[0][1]) > 1e-4 * Math.max(1, Math.abs(value)));
  if (other)
    fail(
      other[0],
      `${what} is ${other[1]}, but ${known[0][1]} in ${known[0][0].label}. Keep one run's files to a folder.`,
    );
  return known[0]?.[1];
}

export function readWamitSettings(
  inputs: Inputs,
  path: string,
  given: { ulen?: number; first_column?: WamitSettings['firstColumn'] },
  place: Place,
): WamitSettings {
  const [outs, gdfs, pots, cfgs, wams] = ['.out', '.gdf', '.pot', '.cfg', '.wam'].map((extension) =>
    neighbours(inputs, path, extension),
  );
  const each = (heads: Head[], read: (head: Head) => number | undefined): [Locus, number | undefined][] =>
    heads.map((head) => [head, read(head)]);
  const keyed = (heads: Head[], key: string): [Locus, number | undefined][] =>
    each(heads, (head) => numberOf(after(head, key)?.replace(/^infinite$/i, '0') ?? ''));

  const ulenM = agreed('ULEN', [
    ...each(gdfs, ({ text }) => leadingNumbers(text.split('\n', 2)[1])[0]),
    ...keyed(outs, 'Length scale'),
    [place.at('ulen'), given.ulen],
  ]);
  if (ulenM === undefined || ulenM < 1e-5)
    fail(place.at('ulen'), `is missing, and no .gdf or .out file beside ${path} gives it. Add WAMIT's ULEN in metres.`);

  const depthM = agreed('the water depth', [
    ...each(pots, (pot) => Math.max(0, potValues(pot)[0])),
    ...keyed(outs, 'Water depth'),
  ]);
  const [xM, yM, , turnDeg] = ['XBODY', 'YBODY', 'ZBODY', 'PHIBODY'].map(
    (key, n) => agreed(key, [...each(pots, (pot) => potValues(pot)[n + 1]), ...keyed(outs, key)]) ?? 0,
  );
  if (turnDeg !== 0) fail({ label: path }, `the body is turned by ${turnDeg}° (XBODY). Run WAMIT with her along x.`);

  const [printed, older] = ['IPEROUT', 'IPERIO'].map((key) =>
    agreed(key, keyed([...cfgs, ...wams], `^[ \\t]{0,40}${key}`)),
  );
  const stated = printed === undefined ? ((older ?? 1) === 1 ? 'period' : null) : [null, 'period', 'omega'][printed];
  if (given.first_column && printed !== undefined && given.first_column !== stated)
    fail(
      place.at('first_column'),
      `disagrees with IPEROUT=${printed} beside ${path}. Remove it, or correct that file.`,
    );
  const firstColumn = given.first_column ?? (stated as WamitSettings['firstColumn'] | null | undefined);
  if (!firstColumn)
    fail(
      place.at('first_column'),
      `by IPEROUT or IPERIO, ${path} may not list periods. Write period or omega here; for wave numbers, run WAMIT with IPEROUT=1.`,
    );
  if (!given.first_column && cfgs.length + wams.length === 0)
    inputs.warnings.push(
      `${path}: no .cfg file lies beside it, so its first column is taken as periods; first_column can say.`,
    );
  if (depthM === undefined && pots.length > 0)
    inputs.warnings.push(
      `${pots[0].label}: its depth and XBODY could not be read, and the body is taken at the origin.`,
    );
  return { ulenM, firstColumn, depthM: depthM === 0 ? null : depthM, bodyM: [xM, yM] };
}
