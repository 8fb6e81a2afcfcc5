import * as z from 'zod';
import { evenlySpaced } from '../../shared/numeric/arrays.js';
import { fail, suggest, type Place } from './place.js';
import { object } from './schema.js';

export const MOST_AXIS_VALUES = 1e6;

const rangeSchema = object({
  from: z.number(),
  to: z.number(),
  step: z.number().optional(),
  count: z.int().min(1).optional(),
});
export const axisSchema = z.union([z.number(), z.array(z.number()).min(1), rangeSchema]);
export type AxisSpec = z.output<typeof axisSchema>;

function expandRange({ from, to, step, count }: z.output<typeof rangeSchema>, place: Place): number[] {
  if ((step === undefined) === (count === undefined))
    fail(place, 'a range needs either step or count. Give one of them.');
  if (step === 0) fail(place.at('step'), 'must not be zero. Give the distance between values.');
  const length = count ?? Math.floor((to - from) / step! + 1e-9) + 1;
  if (length < 1) fail(place, `is empty: steps of ${step} lead away from ${to}. Swap from and to.`);
  if (length > MOST_AXIS_VALUES)
    fail(place, `has ${length} values, and the limit is ${MOST_AXIS_VALUES}. Use a longer step.`);
  const values =
    step === undefined ? evenlySpaced(from, to, length) : Array.from({ length }, (_, i) => from + i * step);
  // To twelve digits, 0.1 + 0.2 is the 0.3 that a list would give.
  const scale = 10 ** (11 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) || 1)));
  return scale >= 1 && scale < 1e22 ? values.map((value) => Math.round(value * scale) / scale + 0) : values;
}

/** The values in the order given, with their repeats. */
export function listAxis(spec: AxisSpec, place: Place): number[] {
  return typeof spec === 'number' ? [spec] : Array.isArray(spec) ? spec : expandRange(spec, place);
}

/** The distinct values, in the order given. `range` holds the least and greatest that make sense, and their unit. */
export function expandAxis(spec: AxisSpec, place: Place, range?: [number, number, string]): number[] {
  const values = listAxis(spec, place);
  const wrong = range && values.find((value) => value < range[0] || value > range[1]);
  if (wrong !== undefined)
    fail(place, `${wrong} is out of range. Give values from ${range![0]} to ${range![1]}${range![2]}.`);
  return [...new Set(values)];
}

/** The items that a list of names picks. */
export function pickByName<Item extends { name: string }>(
  names: string[],
  items: Item[],
  what: string,
  place: Place,
): Item[] {
  const known = items.map((item) => item.name);
  return [...new Set(names)].map(
    (wanted) =>
      items[known.indexOf(wanted)] ??
      fail(place.at(names.indexOf(wanted)), `there is no ${what} "${wanted}". ${suggest(wanted, known)}`),
  );
}
