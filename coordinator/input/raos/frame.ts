/** Where a condition's files lie on the ship. Water axes are level, with x from the aft perpendicular and z from the water. */
import { toHeeled } from '../../../shared/ship/position.js';
import { MOTIONS } from '../../../shared/responses.js';
import { toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { fail } from '../place.js';
import type { FileRao } from './file-rao.js';
import type { RaoEntry } from './sources.js';

export interface RaoFrame {
  /** From ship coordinates. */
  toWater(pointM: Vector): Vector;
  /** The files' origin and G, in water axes. */
  originM: Vector;
  centreM: Vector;
  /** G in ship coordinates, where at least its x and y are known. */
  centreInShipM: Vector | null;
  /** Whether z in water axes truly starts at the water. */
  knowsWaterline: boolean;
  /** The heights that `vbm` and `torsion` are taken about; null leaves them as the files have them. */
  axesZM: { load: number; torsion: number } | null;
}

export function waterAxesOf(level: Pick<FloatingBody, 'position' | 'centreM' | 'lengthM'>): RaoFrame['toWater'] {
  return (pointM) => [pointM[0], toHeeled(level.position.heelRad, pointM[1], pointM[2])[0], toLevel(level, pointM)[2]];
}

export const axesOf = (level: FloatingBody): NonNullable<RaoFrame['axesZM']> => ({
  load: level.loadAxisZM,
  torsion: level.torsionAxisZM,
});

export function fileToWater({ conventions: { forward } }: FileRao, originM: Vector, [x, y, z]: Vector): Vector {
  return [originM[0] + forward * x, originM[1] + forward * y, originM[2] + z];
}

export const isMotion = ({ name }: { name: string }): boolean => MOTIONS.some((motion) => motion === name);

/** The wave's reference point is by default the centre of buoyancy, which lies this near midships. */
const NEAR_MIDSHIPS = 0.15;

/** Null where the ship has no hull. `needsPoints` says that the sweep names points on the ship. */
export function frameOf(
  raos: FileRao[],
  entry: RaoEntry,
  { lengthM, level, needsPoints }: { lengthM: number; level: FloatingBody | null; needsPoints: boolean },
  warnings: string[],
): RaoFrame {
  const [{ place }, rao] = [entry, raos.find(isMotion) ?? raos[0]];
  const { origin: kind, format } = rao.conventions;
  if (level && entry.centre_of_gravity)
    fail(place.at('centre_of_gravity'), "follows from the ship's loading. Remove it, or give a ship without a hull.");
  const givenM = level?.centreM ?? entry.centre_of_gravity ?? null;
  if (kind === 'ours') {
    if (entry.origin) fail(place.at('origin'), 'does not apply to our own table, which is about G. Remove it.');
    if (needsPoints && !givenM)
      fail(place.at('centre_of_gravity'), 'is missing, and responses at points need it. Add G in ship coordinates.');
    const toWater = level ? waterAxesOf(level) : (pointM: Vector): Vector => pointM;
    const centreM = toWater(givenM ?? [lengthM / 2, 0, 0]);
    return {
      toWater,
      originM: [0, 0, 0],
      centreM,
      centreInShipM: givenM,
      axesZM: level && axesOf(level),
      knowsWaterline: level !== null,
    };
  }

  const ask = (reason: string): never =>
    fail(
      place.at('origin'),
      `is missing, and ${reason}. Add the files' origin in ship coordinates, as in [${lengthM / 2}, 0, 10].`,
    );
  if (rao.ship && !entry.origin && Math.abs(rao.ship.lengthM / lengthM - 1) > 0.001)
    ask(`${rao.label} is for a length of ${rao.ship.lengthM} m, not ${lengthM} m`);
  const originInShipM = entry.origin ?? (kind === 'baseline-at-midships' ? ([lengthM / 2, 0, 0] as Vector) : null);
  if (!originInShipM) {
    if (kind === 'waterline-at-stern' && Math.abs(rao.wavePointM[0] / lengthM - 0.5) > NEAR_MIDSHIPS) {
      if (givenM || needsPoints || !raos.every(isMotion))
        ask(`x in ${rao.label} does not seem to start at the aft perpendicular`);
    } else if ((givenM || needsPoints) && !(level && kind === 'waterline-at-stern')) {
      ask(`${format}'s files do not say where on the ship their coordinates start`);
    }
  }
  const waterlineM = (originInShipM?.[2] ?? 0) + (rao.ship?.draughtM ?? 0);
  const toWater = level ? waterAxesOf(level) : ([x, y, z]: Vector): Vector => [x, y, z - waterlineM];
  const originM: Vector = originInShipM ? toWater(originInShipM) : [0, 0, 0];
  if (level && !rao.ship && Math.abs(originM[2]) > 0.005 * lengthM)
    warnings.push(
      `${place.at('origin').label}: lies ${originM[2].toFixed(2)} m from the waterline, where ${format}'s origin usually is. Measure z from the baseline.`,
    );
  const axesZM = level && axesOf(level);
  const referenceM = fileToWater(
    rao,
    originM,
    rao.ship?.centreM ?? (isMotion(rao) ? rao.pointM : [...rao.wavePointM, 0]),
  );
  const nearMidships = Math.abs(referenceM[0] / lengthM - 0.5) <= NEAR_MIDSHIPS;

  if (givenM) {
    const centreM = toWater(givenM);
    const offM = Math.hypot(...centreM.map((value, n) => value - referenceM[n]));
    if (Math.abs(givenM[0] / lengthM - 0.5) > 0.25)
      fail(place.at('centre_of_gravity'), 'lies far from midships. Give x in metres from the aft perpendicular.');
    if (rao.ship && offM > 0.005 * lengthM)
      warnings.push(
        `${rao.label}: its G lies ${offM.toFixed(2)} m from the loading's. Check that they are the same loading.`,
      );
    return { toWater, originM, centreM, centreInShipM: givenM, axesZM, knowsWaterline: true };
  }
  const located = originInShipM !== null || (kind === 'waterline-at-stern' && nearMidships);
  if (!rao.ship)
    warnings.push(
      `${place.label}: G is not given, so motions and phases refer to the files' own point${located ? `, at x = ${Number(referenceM[0].toFixed(3))} m` : ''}. Give origin and centre_of_gravity to move them.`,
    );
  const centreM: Vector = [referenceM[0], 0, referenceM[2]];
  return {
    toWater,
    originM,
    centreM,
    centreInShipM: located ? [referenceM[0], 0, referenceM[2] + waterlineM] : null,
    axesZM,
    knowsWaterline: true,
  };
}
