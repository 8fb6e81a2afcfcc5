import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { afterAll, expect, onTestFinished } from 'vitest';
import { readTable, run } from '../../index.js';
import { inProject, Sandbox } from './sandbox.js';
import { schemaFaults } from './schemas.js';

/** A sandbox for the running test. */
export function sandbox() {
  const box = new Sandbox();
  onTestFinished(() => box.close());
  return box;
}

const shared = new Sandbox();
afterAll(() => shared.close());

/** Runs a sweep, given as an object or a path, through the library. */
export async function solve(sweep, options = {}) {
  const out = options.out ?? shared.path();
  const path = typeof sweep === 'string' ? sweep : shared.write(`sweep-${++shared.names}.yaml`, sweep);
  const manifest = await run(path, { threads: 1, report: false, ...options, out });
  // An editor must flag no sweep that runs.
  if (typeof sweep !== 'string') expect(schemaFaults('sweep', sweep)).toBeNull();
  expect(await readTable(out, 'failures')).toEqual([]);
  const matches = (where) => (row) => Object.entries(where).every(([column, value]) => row[column] === value);
  const rows = (table, where = {}) => readTable(out, table, matches(where));
  const row = async (table, where) => {
    const found = await rows(table, where);
    expect(found).toHaveLength(1);
    return found[0];
  };
  return { out, manifest, rows, row };
}

export const writeShared = (name, contents) => shared.write(name, contents);

/** `share` is of the expected value, or of `scale` where that may be near zero. */
export function expectNear(actual, expected, share, scale = expected) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(share * Math.abs(scale));
}

export const RHO_G = 1.025 * 9.81;
export const DEG = Math.PI / 180;
export const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const rms = (values) => Math.sqrt(total(values.map((value) => value ** 2)) / values.length);
export const same = (a, b, ...columns) => columns.every((column) => a[column] === b[column]);
export const complexOf = ({ amplitude, phase_deg }) => [
  amplitude * Math.cos(phase_deg * DEG),
  amplitude * Math.sin(phase_deg * DEG),
];
export const gap = ([a, b], [c, d]) => Math.hypot(a - c, b - d);

/** 100 × 20 × 10 m at a draught of 5 m, with GM 3.17 m. */
export function boxShip(changes = {}, weight = {}) {
  const weights = [{ mass_t: 10250, x_aft: 0, x_fwd: 100, vcg: 6, kxx: 7, ...weight }];
  return { length: 100, hull: { box: { breadth: 20, depth: 10 } }, loadings: { even: { weights } }, ...changes };
}

/** Capytaine's table for that box. */
export const boxReference = (name) =>
  parse(readFileSync(inProject(`test/data/box-100/${name}.csv`)), {
    columns: true,
    cast: (text) => (text === '' ? null : isNaN(text) ? text : +text),
  });

export function fullHull(changes = {}) {
  const file = (name) => inProject(`test/data/full-hull/${name}.csv`);
  return {
    length: 200,
    hull: { offsets: file('offsets') },
    load_axis_z: 11,
    loadings: { design: { weights: file('weights') } },
    ...changes,
  };
}

export const TANKER = inProject('sweeps/ships/tanker/ship.yaml');
export const CONTAINER = inProject('sweeps/ships/container/ship.yaml');

/** Over rows of `time_series`, through a Hann window. */
export function windowedMean(rows, of = ({ value }) => value) {
  const weights = rows.map((_, n) => Math.sin((Math.PI * n) / rows.length) ** 2);
  return total(rows.map((row, n) => weights[n] * of(row))) / total(weights);
}

/** Their complex amplitude at one frequency. */
export function harmonic(rows, omega) {
  const mean = windowedMean(rows);
  return [Math.cos, (angle) => -Math.sin(angle)].map(
    (of) => 2 * windowedMean(rows, ({ t_s, value }) => (value - mean) * of(omega * t_s)),
  );
}
