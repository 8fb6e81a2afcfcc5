/** A table of weights, as loading programs and spreadsheets write it. */
import * as z from 'zod';
import type { Inputs } from '../files.js';
import { fail, type Locus, type Place } from '../place.js';
import { recordsOf, type Records } from '../records.js';
import { columnNames, object, positive } from '../schema.js';
import { hasHeader } from './header.js';
import { hasNumbers } from './matrix.js';
import { openTable } from './table.js';

export const weightTableSchema = object({
  file: z.string().min(1),
  columns: columnNames.optional(),
  mass_unit: z.enum(['t', 'kg', 'lb', 'lt']).optional(),
  length_unit: z.enum(['m', 'cm', 'mm', 'ft', 'in']).optional(),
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
  fill: { kind: 'text', optional: true, aliases: ['fillpercent', 'filling', 'percentfull'] },
} as const;

type Row = Records<typeof COLUMNS>[number];

/** A row such as "Total lightship" is left out if it adds up the rows above it, or those since the last such row. */
function withoutSubtotals(inputs: Inputs, rows: Row[]): Row[] {
  let [allT, groupT, count] = [0, 0, 0];
  return rows.filter(({ name = '', mass, label }) => {
    const named = /\b((sub)?totals?|sum)\b/i.test(name);
    const addsUp = [allT, groupT].some((sumT) => sumT > 0 && Math.abs(mass - sumT) <= 1e-3 * sumT);
    if (named && addsUp && count > 1) {
      inputs.warnings.push(`${label}: "${name}" adds up the rows above it, and is left out.`);
      groupT = 0;
      return false;
    }
    if (named) inputs.warnings.push(`${label}: "${name}" counts as a weight. Remove it if it adds up others.`);
    [allT, groupT, count] = [allT + mass, groupT + mass, count + 1];
    return true;
  });
}

export function readWeightTable(
  inputs: Inputs,
  spec: z.output<typeof weightTableSchema>,
  place: Place,
): (Row & { mass_t: number; x_aft: number; x_fwd: number })[] {
  const table = openTable(inputs, place.resolve(spec.file), place, (sheet) =>
    spec.columns ? hasNumbers(sheet) : hasHeader(sheet, COLUMNS),
  );
  const skip = ({ name, mass, fill }: Record<string, string | undefined>, { label }: Locus): boolean => {
    if (mass || !fill) return false;
    inputs.warnings.push(
      `${label}: tank "${name ?? ''}" has a filling but no mass, and is left out. Give it under fills.`,
    );
    return true;
  };
  const rows = recordsOf(inputs, table, COLUMNS, {
    ...{ names: spec.columns, units: { mass: spec.mass_unit, length: spec.length_unit }, skip },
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
