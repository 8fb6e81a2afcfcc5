import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import * as Plot from '@observablehq/plot';
import { parse } from 'csv-parse/sync';
import { parseHTML } from 'linkedom';
import YAML from 'yaml';
import { readTable, run } from '../dist/index.js';

export { groupBy } from '../dist/shared/groups.js';

/** The folder with `reference/` and `formats/`. */
export const material = (path) => resolve(process.env.SEASWEEP_REFERENCE ?? '../shared', path);

export const readCsv = (path) =>
  parse(readFileSync(material(path)), {
    columns: true,
    cast: (text) => (text === '' ? null : isNaN(text) ? text : Number(text)),
  });

const scratch = mkdtempSync(join(tmpdir(), 'seasweep-validate-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
let sweeps = 0;

export function scratchFile(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Runs a sweep, given as an object or a path, and returns what reads its tables. An earlier `out` is reused. */
export async function solve(sweep, out = join(scratch, `run-${sweeps + 1}`)) {
  sweeps++;
  const manifest = await run(typeof sweep === 'string' ? sweep : scratchFile(`${sweeps}.yaml`, YAML.stringify(sweep)), {
    out,
    report: false,
  });
  if (manifest.counts.failed > 0) throw new Error(JSON.stringify((await readTable(out, 'failures'))[0]));
  return Object.assign((table, keep) => readTable(out, table, keep), { warnings: manifest.warnings, out });
}

export function publicShip(name, changes = {}) {
  const folder = material(`reference/public/hulls/${name}`);
  const inFolder = (key, value) => (typeof value === 'string' && value.endsWith('.csv') ? join(folder, value) : value);
  return { ...YAML.parse(readFileSync(join(folder, 'ship.yaml'), 'utf8'), inFolder), ...changes };
}

export const range = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count));
export const unique = (values) => [...new Set(values)];
export const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
export const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));
export const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;

export function complexGap(a, b) {
  const turn = ((a.phase_deg - b.phase_deg) * Math.PI) / 180;
  return Math.hypot(a.amplitude * Math.cos(turn) - b.amplitude, a.amplitude * Math.sin(turn));
}

const raoKey = (row) => [row.froude, row.heading_deg, row.omega_rad_s, row.response, row.x_m].join();

/** Gives each reference row our own as `ours`. */
export function pairRows(reference, ours) {
  const byKey = new Map(ours.map((row) => [raoKey(row), row]));
  return reference.map((row) => ({ ...row, ours: byKey.get(raoKey(row)) }));
}

/** The RMS of the complex difference over the reference's peak. */
export const relativeGap = (pairs) =>
  rms(pairs.map((row) => complexGap(row, row.ours))) / peak(pairs.map((row) => row.amplitude));

export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** Limits that were missed; `npm run validate` fails if there are any. */
export const misses = [];

export function judged(name, value, limit, shown = percent) {
  if (!(value <= limit)) misses.push(`${name}: ${shown(value)}, limit ${shown(limit)}`);
  return value <= limit ? shown(value) : `**${shown(value)}**`;
}

/** Our results as lines and the reference as dots, in panels. Returns the Markdown of the picture. */
export function plot(name, { lines, dots = [], x, y }) {
  const { document } = parseHTML('<html></html>');
  const svg = Plot.plot({
    document,
    width: 860,
    height: 260,
    marginLeft: 50,
    marginTop: 36,
    style: { background: 'white', color: 'black' },
    x: { label: x },
    y: { label: y, grid: true },
    fx: { label: null },
    marks: [
      Plot.frame({ stroke: '#bbb' }),
      Plot.line(lines, { x: 'x', y: 'y', fx: 'panel', stroke: 'series', sort: 'x' }),
      Plot.dot(dots, { x: 'x', y: 'y', fx: 'panel', stroke: 'series', r: 2.5 }),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  writeFileSync(`docs/validation/${name}.svg`, svg.outerHTML.replace(/(\.\d\d)\d+/g, '$1'));
  return `![${y} against ${x}](validation/${name}.svg)`;
}
