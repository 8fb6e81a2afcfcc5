import * as z from 'zod';
import { breadthCurveM, hullEndsM, hullExtent } from '../../../shared/ship/hull.js';
import { spreadAbout, type MassBlock } from '../../../shared/ship/mass.js';
import type { Compartment, HullForm } from '../../../shared/ship/ship.js';
import { KXX_PER_BREADTH } from '../../../shared/ship/weight-curve.js';
import type { Inputs } from '../files.js';
import { fail, suggest, type Locus, type Place } from '../place.js';
import { name, object } from '../schema.js';
import { readWeightTable, weightTableSchema } from './weight-table.js';

const number = z.number();
const rowSchema = object({
  name: name.optional(),
  mass_t: number,
  x_aft: number,
  x_fwd: number,
  vcg: number,
  lcg: number.optional(),
  tcg: number.optional(),
  kxx: number.optional(),
  rests_in: name.optional(),
});
export const weightsSchema = z.union([z.string().min(1), z.array(rowSchema).min(1), weightTableSchema]);
type WeightRow = z.output<typeof rowSchema>;

/** A ship this many times heavier than her bounding box of water has her masses in another unit. */
const HEAVIEST_BOXES = 20;
/** No centre of gravity lies this many hull depths above the keel, unless its unit is wrong. */
const HIGHEST_DEPTHS = 30;

export function readWeights(
  inputs: Inputs,
  spec: z.output<typeof weightsSchema>,
  place: Place,
  hullForm: HullForm,
  compartments: Compartment[],
): MassBlock[] {
  const rows: [WeightRow, Locus][] = Array.isArray(spec)
    ? spec.map((row, i) => [row, place.at(i)])
    : readWeightTable(inputs, typeof spec === 'string' ? { file: spec } : spec, place).map((row) => [row, row]);
  const [sternM, bowM] = hullEndsM(hullForm.hull);
  // Offsets often stop just short of a perpendicular.
  const [aftM, foreM] = [Math.min(sternM, 0), Math.max(bowM, hullForm.lengthM)];
  const { halfBreadthM, bottomM, topM } = hullExtent(hullForm.hull);
  const breadthM = breadthCurveM(hullForm.hull);
  const blocks = rows.flatMap(([row, locus]): MassBlock[] => {
    const { mass_t: massT, x_aft, x_fwd, vcg, lcg = (x_aft + x_fwd) / 2, tcg = 0 } = row;
    const refuse = (problem: string): never =>
      fail(locus, `${row.name ? `weight "${row.name}"` : 'this weight'} ${problem}`);
    if (massT < 0) refuse('has a negative mass. Subtract it from the weight that it reduces.');
    if (massT === 0) return [];
    if (x_aft > x_fwd) refuse('has x_aft forward of x_fwd. Swap them.');
    if (x_aft < aftM || x_fwd > foreM) {
      refuse(
        `runs from x = ${x_aft} to ${x_fwd}, outside the hull (${sternM} to ${bowM}). Measure x forward from the aft perpendicular, in metres.`,
      );
    }
    if (lcg < x_aft || lcg > x_fwd) refuse(`has lcg ${lcg} outside its own extent. Put it between x_aft and x_fwd.`);
    if (Math.abs(tcg) > halfBreadthM)
      refuse(`has tcg ${tcg}, outside the hull's half-breadth of ${halfBreadthM} m. Measure it from the centreline.`);
    if (vcg < bottomM || vcg > bottomM + HIGHEST_DEPTHS * (topM - bottomM)) {
      refuse(`has vcg ${vcg}, far outside the hull. Measure it up from the baseline, in metres.`);
    }
    const { kxx: kxxM = KXX_PER_BREADTH * breadthM(lcg) } = row;
    if (kxxM < 0 || kxxM > 10 * halfBreadthM) refuse(`has kxx ${kxxM}. Give a radius of gyration in metres.`);
    const spread = row.lcg === undefined ? { xAftM: x_aft, xFwdM: x_fwd, taper: 0 } : spreadAbout(x_aft, x_fwd, lcg);
    const block = { massT, ...spread, yM: tcg, zM: vcg, kxxM };
    if (row.rests_in === undefined) return [block];
    const names = compartments.map(({ name }) => name);
    const hold =
      compartments[names.indexOf(row.rests_in)] ??
      refuse(`rests in "${row.rests_in}", which is no compartment. ${suggest(row.rests_in, names)}`);
    const isOver = (xM: number): boolean =>
      hold.boxes.some(([x, y, z]) => xM >= x[0] && xM <= x[1] && tcg > y[0] && tcg < y[1] && vcg > z[0]);
    if (![x_aft, x_fwd].every(isOver))
      refuse(`does not lie over the floor of ${hold.name}. Correct its place, or rests_in.`);
    return [{ ...block, restsIn: hold.name }];
  });
  if (blocks.length === 0) fail(place, 'the weights have no mass. Give at least one row with mass_t above zero.');
  const totalT = blocks.reduce((total, { massT }) => total + massT, 0);
  if (totalT > HEAVIEST_BOXES * (bowM - sternM) * 2 * halfBreadthM * (topM - bottomM)) {
    fail(
      place,
      `the ship sinks: her weights add up to ${totalT.toPrecision(4)} t, so their unit is wrong. Head the column mass (kg), or write weights: { file, mass_unit: kg }.`,
    );
  }
  return blocks;
}
