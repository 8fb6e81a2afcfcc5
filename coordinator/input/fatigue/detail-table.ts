/** Details as a map in the sweep, or as the rows of a table. */
import * as z from 'zod';
import { SECTION_LOADS } from '../../../shared/responses.js';
import type { Inputs } from '../files.js';
import { fail, type Locus, type Place } from '../place.js';
import { name, object } from '../schema.js';
import { readRecords, type Column } from '../tables/records.js';
import { DETAIL_KEYS } from './curves.js';

const number = z.number();

/** With the unit that a column's heading may name. */
const FACTOR_UNITS = {
  ...Object.fromEntries(SECTION_LOADS.map((load, n) => [load, n < 3 ? 'mpakn' : 'mpaknm'])),
  pressure: 'mpakpa',
  tank_pressure: 'mpakpa',
  ...Object.fromEntries([...'xyz'].map((axis) => [`acceleration_${axis}`, 'mpams2'])),
};

const detailSchema = object({
  point: z.tuple([number, number, number], { error: 'must be three numbers, as in [117, 20, 12].' }).optional(),
  factors: object(Object.fromEntries(Object.keys(FACTOR_UNITS).map((key) => [key, number.optional()]))).default({}),
  tank: name.optional(),
  ...DETAIL_KEYS,
});
const sourceSchema = z.union([z.string().min(1), z.record(z.string(), detailSchema)]);
export const detailsSchema = z.union([z.array(sourceSchema).min(1), sourceSchema]);

export interface GivenDetail extends Locus {
  name: string;
  spec: z.output<typeof detailSchema>;
  inTable: boolean;
}

const optional = (kind: Column['kind'], unit?: string): Column => ({ kind, optional: true, unit });

function readTable(inputs: Inputs, path: string, namedAt: Locus, loadings: string[]): GivenDetail[] {
  const means = loadings.map((loading) => [loading, `mean_stress_${loading}`]);
  const columns: Record<string, Column> = {
    name: { kind: 'text', aliases: ['detail', 'id'] },
    ...{ x: optional('length'), y: optional('length'), z: optional('length') },
    ...Object.fromEntries(Object.entries(FACTOR_UNITS).map(([key, unit]) => [key, optional('number', unit)])),
    ...{ tank: optional('text'), curve: optional('text'), joint: optional('text') },
    ...{ scf: optional('number'), thickness_mm: optional('number', 'mm'), corrosive_share: optional('number', '-') },
    ...{ yield_mpa: optional('number', 'mpa'), mean_stress: optional('number', 'mpa') },
    ...Object.fromEntries(means.map(([, key]) => [key, optional('number', 'mpa')])),
  };
  return readRecords(inputs, path, namedAt, columns).map((record) => {
    const { label } = record as Locus;
    const filled = (pairs: string[][]): [string, unknown][] =>
      pairs.flatMap(([key, column = key]) => (column in record ? [[key, record[column]]] : []));
    const [point, byLoading] = [filled([['x'], ['y'], ['z']]).map(([, value]) => value), filled(means)];
    if (point.length % 3 !== 0) fail({ label }, 'has only a part of its point. Give x, y and z.');
    const parsed = detailSchema.safeParse({
      ...Object.fromEntries(filled(['tank', ...Object.keys(DETAIL_KEYS)].map((key) => [key]))),
      ...(point.length > 0 && { point }),
      ...(byLoading.length > 0 && { mean_stress: Object.fromEntries(byLoading) }),
      factors: Object.fromEntries(filled(Object.keys(FACTOR_UNITS).map((key) => [key]))),
    });
    if (parsed.success) return { label, name: String(record.name), spec: parsed.data, inTable: true };
    const key = String(parsed.error.issues[0].path[0]);
    return fail(
      { label },
      `${key} cannot be ${JSON.stringify(record[key] ?? 'so large')}. See docs/fatigue.md for its values.`,
    );
  });
}

export function listDetails(
  inputs: Inputs,
  given: z.output<typeof detailsSchema>,
  place: Place,
  loadings: string[],
): GivenDetail[] {
  return [given].flat().flatMap((source, n) => {
    const at = Array.isArray(given) ? place.at(n) : place;
    if (typeof source === 'string') return readTable(inputs, at.resolve(source), at, loadings);
    return Object.entries(source).map(([name, spec]) => ({ label: at.at(name).label, name, spec, inTable: false }));
  });
}
