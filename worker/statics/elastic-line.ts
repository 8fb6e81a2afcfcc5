import { interpolate } from '../../shared/numeric/arrays.js';
import type { HoledGirder } from '../../shared/ship/girder-section.js';
import type { GirderSection } from '../../shared/ship/ship.js';

const POISSON = 0.3;

/** One property along the girder, from the sections that give it; null if none does. */
function girderCurve(
  girder: GirderSection[],
  of: (section: GirderSection) => number | null,
): ((xM: number) => number) | null {
  const given = girder.filter((section) => of(section) !== null);
  const [xs, values] = [given.map(({ xM }) => xM), given.map((section) => of(section)!)];
  return given.length === 0 ? null : (xM) => interpolate(xs, values, xM);
}

/** A property of the girder at any x. Between the ends of a breach it is that of the holed sections. */
export function girderAlong(
  girder: GirderSection[],
  holed: HoledGirder | null,
  of: (section: GirderSection) => number | null,
): (xM: number) => number | null {
  const [whole, left] = [girderCurve(girder, of), holed && girderCurve(holed.sections, of)];
  return (xM) => (holed && xM >= holed.xM[0] && xM <= holed.xM[1] ? left : whole)?.(xM) ?? null;
}

/**
 * The deflection in metres, up from the line through the ends, by transfer matrices. The state is deflection and
 * slope; in each field the moment is linear, and bending and shear stiffness are those of its middle.
 */
export function elasticLine(
  girder: GirderSection[],
  holed: HoledGirder | null,
  xsM: number[],
  momentsKNm: number[],
): number[] {
  const bendingKNm2 = girderAlong(girder, holed, ({ eMPa, inertiaM4 }) => 1000 * eMPa * inertiaM4);
  const shearKN = girderAlong(
    girder,
    holed,
    ({ eMPa, shearAreaM2 }) => shearAreaM2 && (1000 * eMPa * shearAreaM2) / (2 + 2 * POISSON),
  );
  const line = [0];
  for (let i = 1, slope = 0; i < xsM.length; i++) {
    const [stepM, middleM] = [xsM[i] - xsM[i - 1], (xsM[i] + xsM[i - 1]) / 2];
    const [aft, fore, stiffness] = [momentsKNm[i - 1], momentsKNm[i], bendingKNm2(middleM)!];
    const sheared = (fore - aft) / (shearKN(middleM) ?? Infinity);
    line.push(line[i - 1] + slope * stepM - (stepM * stepM * (2 * aft + fore)) / (6 * stiffness) + sheared);
    slope -= (stepM * (aft + fore)) / (2 * stiffness);
  }
  const chordSlope = line.at(-1)! / (xsM.at(-1)! - xsM[0]);
  return line.map((value, i) => value - chordSlope * (xsM[i] - xsM[0]));
}
