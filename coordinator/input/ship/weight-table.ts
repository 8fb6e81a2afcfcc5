/** A table of weights, as loading programs and spreadsheets write it. */
import * as z from 'zod';
import type { Inputs } from '../files.js';
import { parseNumber } from '../tables/numbers.js';
import { fail, type Place } from '../place.js';
import { recordsOf, type Records, type Stated } from '../tables/records.js';
import { columnNames, object, positive } from '../schema.js';
import { hasHeader } from '../tables/header.js';
import { hasNumbers } from '../tables/matrix.js';
import { openInputTable } from '../tables/open-table.js';
import { LENGTH_UNITS } from '../tables/units.js';

export const weightTableSchema = object({
  file: z.string().min(1),
  columns: columnNames.optional(),
  mass_unit: z.enum(['t', 'kg', 'lb', 'lt']).optional(),
  length_unit: z.enum(LENGTH_UNITS).optional(),
  extent: positive.optional(),
});

const length = (...aliases: string[]) => ({ kind: 'length', optional: true, aliases }) as const;
const COLUMNS = {
  name: { kind: 'text', optional: true, aliases: ['item', 'itemname', 'description'] },
  mass: { kind: 'mass', aliases: ['weight'] },
  x_aft: length('aft', 'aftend', 'aftlimit', 'xmin', 'xstart', 'xfrom', 'x1'),
  x_fwd: length('fwd', 'fwdend', 'fwdlimit', 'fore', 'forward', 'xforward', 'xfore', 'xmax', 'xend', 'xto', 'x2'),
  vcg: { kind: 'length', aliases: ['kg', 'zg', 'zcg', 'z'] },
  lcg: length('xg', 'xcg', 'x'),
  tcg: length('yg', 'ycg', 'y'),
  kxx: length(),
  rests_in: { kind: 'text', optional: true },
  fill: { kind: 'text', optional: true, aliases: ['fillpercent', 'filling', 'percentfull'] },
} as const;

type Row = Records<typeof COLUMNS>[number];

const TOTAL_WORD = /\b((sub)?totals?|sum)\b/i;
const isNear = (value: number, sum: number): boolean => sum > 0 && Math.abs(value - sum) <= 1e-3 * sum;

/** A row such as "Total lightship", or the only one with no name, is left out if it adds up the rows above it or the last group. */
function withoutSubtotals(inputs: Inputs, rows: Row[]): Row[] {
  let [allT, groupT, count] = [0, 0, 0];
  const allNamed = rows.filter(({ name }) => name === undefined).length === 1;
  return rows.filter(({ name = '', mass, label }) => {
    const named = TOTAL_WORD.test(name);
    if ((named || (name === '' && allNamed)) && count > 1 && (isNear(mass, allT) || isNear(mass, groupT))) {
      inputs.warnings.push(`${label}: this row adds up those above it, and is left out.`);
      groupT = 0;
      return false;
    }
    if (named || (count > 2 && mass > 0 && Math.abs(mass - allT) < 1e-6 * allT))
      inputs.warnings.push(`${label}: this row counts as a weight. Remove it if it adds up others.`);
    [allT, groupT, count] = [allT + mass, groupT + mass, count + 1];
    return true;
  });
}

/** Tanks with only a filling, and totals with no extent. */
function skipper(inputs: Inputs): NonNullable<Stated['skip']> {
  // The decimal mark is not known yet, so both are tried.
  const sums = { '.': 0, ',': 0 };
  return ({ name = '', mass = '', fill, x_aft, x_fwd, lcg }, { label }) => {
    if (mass === '' && fill) {
      inputs.warnings.push(`${label}: tank "${name}" has a filling but no mass, and is left out. Give it under fills.`);
      return true;
    }
    const marks = ['.', ','] as const;
    const addsUp = marks.some((mark) => isNear(parseNumber(mass, mark), sums[mark]));
    if (!x_aft && !x_fwd && (TOTAL_WORD.test(name) ? addsUp || !lcg : name === '' && addsUp && !lcg)) return true;
    for (const mark of marks) sums[mark] += parseNumber(mass, mark);
    return false;
  };
}

export function readWeightTable(
  inputs: Inputs,
  spec: z.output<typeof weightTableSchema>,
  place: Place,
): (Row & { mass_t: number; x_aft: number; x_fwd: number })[] {
  const table = openInputTable(inputs, place.resolve(spec.file), place, (sheet) =>
    spec.columns ? hasNumbers(sheet) : hasHeader(sheet, COLUMNS),
  );
  const rows = recordsOf(inputs, table, COLUMNS, {
    names: spec.columns,
    units: { mass: spec.mass_unit, length: spec.length_unit },
    skip: skipper(inputs),
    remedy: ',x_aft,x_fwd. Or name them, as in weights: { file, columns }.',
  });
  return withoutSubtotals(inputs, rows).map((row) => {
    const { mass: mass_t, x_aft, x_fwd, lcg } = row;
    if (x_aft !== undefined && x_fwd !== undefined) return { ...row, mass_t, x_aft, x_fwd };
    if ((x_aft ?? x_fwd) !== undefined || lcg === undefined || spec.extent === undefined) {
      const other = lcg === undefined ? '' : ', or give the length of such rows, as in weights: { file, extent }';
      return fail(
        row,
        `${x_aft === undefined ? 'x_aft' : 'x_fwd'} is empty or has no column. Give x_aft and x_fwd${other}.`,
      );
    }
    return { ...row, mass_t, x_aft: lcg - spec.extent / 2, x_fwd: lcg + spec.extent / 2 };
  });
}
