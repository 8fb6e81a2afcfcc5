/**
 * `exclude`: a case is left out if it meets every condition of some rule. Rules are data, not expressions: each condition
 * looks at one factor, so `CaseSpace` counts the cases without visiting them.
 */
import type * as z from 'zod';
import { MOST_AXIS_VALUES } from '../../axis.js';
import { fail, suggest, type Place } from '../../place.js';
import type { Sweep } from '../sweep-file.js';
import { SEA_FIELDS } from './case-table.js';
import { sizeOf } from './factors.js';
import type { AxisValue, boundsSchema, Factor } from './forms.js';

/** A condition, with its outcome at each point of one factor. */
export interface RuleClause {
  factor: Factor;
  holds(point: number): boolean;
}

type Bounds = z.output<typeof boundsSchema>;
const MOST_RULES = 200;
/** Each takes the sign of the value less the bound. */
const COMPARISONS = {
  above: (sign: number) => sign > 0,
  below: (sign: number) => sign < 0,
  at_least: (sign: number) => sign >= 0,
  at_most: (sign: number) => sign <= 0,
};
const comparisonsOf = (bounds: Bounds): [keyof typeof COMPARISONS, NonNullable<Bounds['above']>][] =>
  (Object.keys(COMPARISONS) as (keyof typeof COMPARISONS)[]).flatMap((key) =>
    bounds[key] === undefined ? [] : [[key, bounds[key]] as const],
  );

/** Within rounding, 3 × 0.1 is 0.3. */
const signOf = (value: number, bound: number): number =>
  Math.abs(value - bound) <= 1e-12 * Math.abs(bound) ? 0 : Math.sign(value - bound);

/** Each condition's own axis, and those that it is compared with. */
export function namesInRules({ forms }: Sweep): string[][] {
  return (forms.exclude ?? [])
    .flatMap((rule) => Object.entries(rule))
    .map(([name, spec]) => [
      name,
      ...(Array.isArray(spec) ? [] : comparisonsOf(spec)).flatMap(([, bound]) =>
        typeof bound === 'number' ? [] : bound.axis,
      ),
    ]);
}

function factorOf(factors: Factor[], name: string): Factor | undefined {
  const holding = (wanted: string): Factor | undefined =>
    factors.find((axes) => axes.some((axis) => axis.name === wanted));
  return holding(name) ?? (SEA_FIELDS.includes(name) ? holding('sea_state') : undefined);
}

function valuesOf(factors: Factor[], name: string, place: Place): AxisValue[] {
  const known = factors.flat().map((axis) => axis.name);
  const factor =
    factorOf(factors, name) ??
    fail(place, `${name} is not listed under axes or cases. List its values there. ${suggest(name, known)}`);
  const axisValues = factor.find((axis) => axis.name === name)?.values;
  if (axisValues)
    return typeof axisValues[0] === 'object'
      ? fail(place, 'a sea state is no single value. Name its hs, tz or tp.')
      : axisValues;
  return factor
    .find((axis) => axis.name === 'sea_state')!
    .values.map(
      (state) =>
        (typeof state === 'object' ? state[name] : undefined) ??
        fail(place, `not every sea state has ${name}. Name what they all give.`),
    );
}

/** Factors whose axes are compared with each other become one, so that every condition looks at one factor. */
function joinCompared(sweep: Sweep, apart: Factor[]): Factor[] {
  let factors = apart;
  for (const [name, ...others] of namesInRules(sweep)) {
    for (const other of others) {
      const [outer, inner] = factors.filter((factor) =>
        [name, other].some((axisName) => factorOf(factors, axisName) === factor),
      );
      if (!inner) continue;
      const [step, length] = [sizeOf(inner), sizeOf(outer) * sizeOf(inner)];
      if (length > MOST_AXIS_VALUES)
        fail(
          sweep.place.at('exclude'),
          `${name} and ${other} make ${length} pairs to compare, and the limit is ${MOST_AXIS_VALUES}. Use longer steps.`,
        );
      const spread = (factor: Factor, pointOf: (n: number) => number): Factor =>
        factor.map((axis) => ({ ...axis, values: Array.from({ length }, (_, n) => axis.values[pointOf(n)]) }));
      const joined = [...spread(outer, (n) => Math.floor(n / step)), ...spread(inner, (n) => n % step)];
      factors = factors.filter((factor) => factor !== inner).map((factor) => (factor === outer ? joined : factor));
    }
  }
  return factors;
}

function readCondition(
  factors: Factor[],
  name: string,
  spec: (string | number)[] | Bounds,
  place: Place,
): RuleClause['holds'] {
  const values = valuesOf(factors, name, place);
  const among = (words: (string | number)[]): RuleClause['holds'] => {
    const [wanted, present] = [new Set(words.map(String)), new Set(values.map(String))];
    const stray = [...wanted].find((word) => !present.has(word));
    // A misspelt value would otherwise leave out nothing, or under `not` everything.
    if (stray !== undefined)
      fail(place, `${stray} is no value of this axis. ${suggest(stray, [...present].slice(0, 1000))}`);
    return (point) => wanted.has(String(values[point]));
  };
  if (Array.isArray(spec)) return among(spec);
  const numbers = (list: AxisValue[], axis: string): AxisValue[] =>
    list.some((value) => typeof value === 'number')
      ? list
      : fail(place, `${axis} holds no numbers to compare. List its values instead.`);
  const tests = comparisonsOf(spec).map(([key, bound]): RuleClause['holds'] => {
    numbers(values, name);
    if (typeof bound === 'number') return (point) => COMPARISONS[key](signOf(Number(values[point]), bound));
    const others = numbers(valuesOf(factors, bound.axis, place.at(key, 'axis')), bound.axis);
    return (point) => COMPARISONS[key](signOf(Number(values[point]), bound.times * Number(others[point])));
  });
  const isListed = spec.not && among(spec.not);
  if (!isListed && tests.length === 0) fail(place, 'is empty. Give values, or above, below, at_least, at_most or not.');
  return (point) => !isListed?.(point) && tests.every((test) => test(point));
}

export function readRules(sweep: Sweep, apart: Factor[]): { factors: Factor[]; rules: RuleClause[][] } {
  const specs = sweep.forms.exclude ?? [];
  if (specs.length > MOST_RULES)
    fail(sweep.place.at('exclude'), `has more than ${MOST_RULES} rules. List the wanted cases under cases instead.`);
  const factors = joinCompared(sweep, apart);
  const rules = specs.map((rule, r) => {
    const place = sweep.place.at('exclude', r);
    if (Object.keys(rule).length === 0) fail(place, 'is empty. Name an axis and the values to leave out.');
    return Object.entries(rule).map(([name, spec]) => ({
      holds: readCondition(factors, name, spec, place.at(name)),
      factor: factorOf(factors, name)!,
    }));
  });
  return { factors, rules };
}
