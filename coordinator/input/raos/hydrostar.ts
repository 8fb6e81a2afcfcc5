/** HydroStar's .rao: one response at one speed. */
import { RAD_PER_DEG } from '../../../shared/conventions.js';
import { isRotation } from '../../../shared/modes.js';
import { MOTIONS, SECTION_LOADS } from '../../../shared/responses.js';
import { fail, type Locus } from '../place.js';
import {
  Curves,
  locusOfIndex,
  raoLinesOf,
  MOST_HEADINGS,
  numbersOf,
  type Conventions,
  type FileRao,
} from './file-rao.js';

const HYDROSTAR: Conventions = {
  format: 'HydroStar',
  forward: 1,
  headingOffsetDeg: 0,
  phaseSign: 1,
  loadSign: 1,
  origin: 'waterline-at-stern',
};

/** For each type, the units of components 1 to 3 and of 4 to 6, with their factors to ours. The first is HydroStar's own. */
export const HYDROSTAR_TYPES = {
  MOTION: { names: MOTIONS, units: [{ 'm/m': 1 }, { 'deg/m': 1, 'rad/m': 1 / RAD_PER_DEG }] },
  INTERNALLOAD: {
    names: SECTION_LOADS,
    units: [
      { 'N/m': 1e-3, 'kN/m': 1 },
      { 'N.m/m': 1e-3, 'kN.m/m': 1 },
    ],
  },
} as const;

const MOST_HEADER_LINES = 200;
const plain = (unit: string): string => unit.toLowerCase().replace(/[\s.*]/g, '');

/** What follows a key on its comment line. */
function fieldOf(path: string, lines: string[], key: RegExp, shown: string): Locus & { text: string } {
  const pattern = new RegExp(`^#\\s*${key.source}\\s*:?`, 'i');
  const [index, again] = lines.flatMap((line, i) => (pattern.test(line.slice(0, 200)) ? [i] : []));
  if (index === undefined)
    fail(locusOfIndex(path, 0), `has no "${shown}" line. Give a .rao file as HydroStar wrote it, with its header.`);
  if (again !== undefined)
    fail(locusOfIndex(path, again), `has a second "${shown}" line. Give one response to a file.`);
  return { ...locusOfIndex(path, index), text: lines[index].replace(pattern, '').trim() };
}

/** Null for a file of another type than motions and section loads. `warnings` is added to. */
export function parseHydrostar(path: string, text: string, warnings: string[]): FileRao | null {
  const lines = raoLinesOf(path, text).map((line) => line.trim());
  const header = lines.slice(0, MOST_HEADER_LINES).map((line) => line.replace(/\s/g, ' '));
  const field = (key: RegExp, shown: string): ReturnType<typeof fieldOf> => fieldOf(path, header, key, shown);
  const numbers = (key: RegExp, shown: string, count: number): number[] => {
    const found = field(key, shown);
    return numbersOf(found, found.text.replace(/[()]|m\/s/gi, ' '), count, shown);
  };
  const type = field(/RAOTYPE/, 'RAOTYPE').text.toUpperCase();
  if (type !== 'MOTION' && type !== 'INTERNALLOAD') return null;

  const component = field(/COMPONENT/, 'COMPONENT');
  // HAMS doubles the digit.
  if (!/^([1-6])\1?$/.test(component.text)) fail(component, 'the component must be 1 to 6. Correct it.');
  const mode = Number(component.text[0]) - 1;
  const [unit, units] = [field(/UNIT/, 'UNIT'), Object.entries(HYDROSTAR_TYPES[type].units[isRotation(mode) ? 1 : 0])];
  const [, scale] =
    units.find(([name]) => plain(name) === plain(unit.text)) ??
    fail(
      unit,
      `the unit does not suit component ${mode + 1}. Write it in ${units.map(([name]) => name).join(' or ')}.`,
    );
  field(/AMP\/PHASE/, 'AMP/PHASE');
  field(/-+w\(r(ad)?\/s\)/, '---w(r/s)');

  const depth = field(/Water ?depth/, 'Waterdepth');
  const depthM = /^inf/i.test(depth.text) ? 0 : numbersOf(depth, depth.text, 1, 'the depth')[0];
  const [count] = numbers(/NBHEADING/, 'NBHEADING', 1);
  if (!Number.isInteger(count) || count < 1 || count > MOST_HEADINGS)
    fail(field(/NBHEADING/, 'NBHEADING'), `must be a whole number from 1 to ${MOST_HEADINGS}. Correct it.`);
  const headingsDeg = numbers(/HEADING/, 'HEADING', count);

  const [curves, end] = [new Curves(), lines.findIndex((line) => /^#\s*ENDFILE/i.test(line))];
  if (end < 0) warnings.push(`${path}: has no #ENDFILE line, and may be cut short.`);
  lines.forEach((line, i) => {
    if (line === '' || line === '\x1a' || line.startsWith('#')) return;
    const locus = locusOfIndex(path, i);
    if (end >= 0 && i > end) fail(locus, 'there are values after #ENDFILE. Give one response to a file.');
    const [omegaRadS, ...values] = numbersOf(locus, line, 1 + 2 * count, 'ω, the amplitudes, then the phases');
    // Rows at 0 and -1 mark the two limits of frequency.
    if (omegaRadS === 0 || omegaRadS === -1) return;
    headingsDeg.forEach((headingDeg, h) => curves.add(locus, headingDeg, omegaRadS, values[h], values[count + h]));
  });
  const [waveXM, waveYM] = numbers(/Ref\.? ?pt\.? incident wave/, 'Ref.pt incident wave', 2);
  const [xM, yM, zM] = numbers(/Reference point of body *\d*/, 'Reference point of body', 3);
  return {
    label: path,
    conventions: HYDROSTAR,
    name: HYDROSTAR_TYPES[type].names[mode],
    scale,
    speedMS: numbers(/Forward speed/, 'Forward speed', 1)[0],
    depthM: depthM > 0 ? depthM : null,
    pointM: [xM, yM, zM],
    wavePointM: [waveXM, waveYM],
    curves: curves.list({ label: path }),
  };
}
