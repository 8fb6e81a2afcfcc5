/** A sweep is a product of factors: single axes, zipped axes, and the table of cases. */
import { pickByName } from '../../axis.js';
import { fail } from '../../place.js';
import type { Sweep } from '../sweep-file.js';
import { readCaseTable } from './case-table.js';
import type { Axis, Factor } from './forms.js';

export const sizeOf = (factor: Factor): number => factor[0].values.length;

function withoutRepeats(factor: Factor): Factor {
  if (factor.length === 1 && typeof factor[0].values[0] !== 'object')
    return [{ ...factor[0], values: [...new Set(factor[0].values)] }];
  const seen = new Set<string>();
  const kept = [...factor[0].values.keys()].filter(
    (point) => seen.size < seen.add(JSON.stringify(factor.map(({ values }) => values[point]))).size,
  );
  return factor.map((axis) => ({ ...axis, values: kept.map((point) => axis.values[point]) }));
}

export function zipGroupsOf({ forms: { zip } }: Sweep): string[][] {
  if (!zip) return [];
  return Array.isArray(zip[0]) ? (zip as string[][]) : [zip as string[]];
}

/** The table comes first, and zipped axes stand where the first of them does. `axes` keep their repeats. */
export function readFactors(sweep: Sweep, axes: Axis[], usable: string[] | null): Factor[] {
  const place = sweep.place.at('zip');
  const zipped = new Map<Axis, Factor>();
  for (const names of zipGroupsOf(sweep)) {
    const group = pickByName(names, axes, 'listed axis', place);
    if (group.length < 2) fail(place, 'needs two axes or more. Write it as in [froude, heading].');
    for (const axis of group) {
      if (zipped.has(axis)) fail(place, `${axis.name} is in two groups. Make one group of them.`);
      const [count, first] = [axis.values.length, sizeOf(group)];
      if (count !== first)
        fail(place, `${group[0].name} has ${first} values and ${axis.name} has ${count}. Give them equally many.`);
      zipped.set(axis, group);
    }
  }
  const table = readCaseTable(sweep, usable);
  const twice = table?.find(({ name }) => Object.hasOwn(sweep.value.axes as object, name));
  if (twice) fail(twice.locus, `${twice.name} is also under axes. Keep one of them.`);
  return [...(table ? [table] : []), ...new Set(axes.map((axis) => zipped.get(axis) ?? [axis]))].map(withoutRepeats);
}
