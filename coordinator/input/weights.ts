import * as z from 'zod';
import { breadthCurveM, hullEndsM, hullExtent } from '../../shared/ship/hull.js';
import { spreadAbout, type MassBlock } from '../../shared/ship/mass.js';
import type { Vessel } from '../../shared/ship/ship.js';
import { KXX_PER_BREADTH } from '../../shared/ship/weight-curve.js';
import type { Inputs } from './files.js';
import { fail, type Locus, type Place } from './place.js';
import { readRecords } from './records.js';
import { name, object } from './schema.js';

const number = z.number();
const rowSchema = object({
  ...{ name: name.optional(), mass_t: number, x_aft: number, x_fwd: number, vcg: number },
  ...{ lcg: number.optional(), tcg: number.optional(), kxx: number.optional() },
});
export const weightsSchema = z.union([z.string().min(1), z.array(rowSchema).min(1)]);
type WeightRow = z.output<typeof rowSchema>;

function readRows(inputs: Inputs, path: string, namedAt: Locus): (WeightRow & Locus)[] {
  return readRecords(inputs, path, namedAt, {
    name: { kind: 'text', optional: true, aliases: ['item', 'description'] },
    mass: { kind: 'mass', aliases: ['weight'] },
    x_aft: { kind: 'length', aliases: ['aft', 'aftend', 'xmin', 'xstart', 'xfrom', 'x1'] },
    x_fwd: { kind: 'length', aliases: ['fwd', 'fwdend', 'xforward', 'xfore', 'xmax', 'xend', 'xto', 'x2'] },
    vcg: { kind: 'length', aliases: ['kg', 'zg', 'zcg', 'z'] },
    lcg: { kind: 'length', optional: true, aliases: ['xg', 'xcg', 'x'] },
    tcg: { kind: 'length', optional: true, aliases: ['yg', 'ycg', 'y'] },
    kxx: { kind: 'length', optional: true },
  }).map((row) => ({ ...row, mass_t: row.mass }));
}

/** No centre of gravity lies this many hull depths above the keel, unless its unit is wrong. */
const HIGHEST_DEPTHS = 30;

export function readWeights(
  inputs: Inputs,
  spec: z.output<typeof weightsSchema>,
  place: Place,
  vessel: Vessel,
): MassBlock[] {
  const rows: [WeightRow, Locus][] =
    typeof spec === 'string'
      ? readRows(inputs, place.resolve(spec), place).map((row) => [row, row])
      : spec.map((row, i) => [row, place.at(i)]);
  const [sternM, bowM] = hullEndsM(vessel.hull);
  // Offsets often stop just short of a perpendicular.
  const [aftM, foreM] = [Math.min(sternM, 0), Math.max(bowM, vessel.lengthM)];
  const { halfBreadthM, bottomM, topM } = hullExtent(vessel.hull);
  const breadthM = breadthCurveM(vessel.hull);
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
    return [{ massT, ...spread, yM: tcg, zM: vcg, kxxM }];
  });
  if (blocks.length === 0) fail(place, 'the weights have no mass. Give at least one row with mass_t above zero.');
  return blocks;
}
