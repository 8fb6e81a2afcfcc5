/** A ship at rest, in still water or on a frozen wave. */
import { GRAVITY_M_S2 } from '../../../../shared/conventions.js';
import { evenlySpaced, interpolate } from '../../../../shared/numeric/arrays.js';
import { clearanceM } from '../../../../shared/ship/flooding.js';
import { hullEndsM } from '../../../../shared/ship/hull.js';
import type { FloatingPosition } from '../../../../shared/ship/position.js';
import type { Vector } from '../../../../shared/ship/vectors.js';
import { frozenWater, solveQuasiStatic, type FrozenWave } from '../../../../worker/index.js';
import { gravityAt, sumOfFields, type Balanced, type WholeShip } from './whole-ship.js';

/** Of the elastic line. */
const POINTS = 201;

function floatOn(
  { model, condition }: WholeShip,
  wave: FrozenWave | null,
): { position: FloatingPosition; liftM?: (xM: number) => number } {
  const [{ hullForm }, girder] = [model, model.waves?.girder ?? []];
  const elastic = girder.length > 0;
  if (!wave && !elastic) return condition;
  const cutsM = elastic ? evenlySpaced(...hullEndsM(hullForm.hull), POINTS) : [];
  const { equilibrium, loads } = solveQuasiStatic({ ...condition, hullForm, wave, cutsM, girder, elastic });
  if (equilibrium.status !== 'afloat')
    throw new Error(`she ${equilibrium.status} on a wave on which the run floated her`);
  const liftsM = loads.map(({ deflectionMm }) => deflectionMm! / 1000);
  return { ...equilibrium, liftM: elastic ? (xM) => interpolate(cutsM, liftsM, xM) : undefined };
}

/** Floodwater stands as high as the sea outside. */
export function staticLoads(ship: WholeShip, wave: FrozenWave | null): Balanced {
  const [{ hullForm }, { position, liftM }] = [ship.model, floatOn(ship, wave)];
  const waterAt = frozenWater(hullForm, wave, liftM).at(position);
  const weightKPaM = hullForm.waterDensityTM3 * GRAVITY_M_S2 * Math.cos(position.trimRad);
  const seaKPa = ({ centreM }: { centreM: Vector }): number => weightKPaM * Math.max(0, waterAt(centreM).headM);
  const [shellKPa, gravity] = [ship.shell.map(seaKPa), gravityAt(position)];
  const floodKPa = ship.liquids.map(({ isSea, facets }) => isSea && facets.map(seaKPa));
  const displaced = ship.liquids.flatMap((liquid) => {
    if (!liquid.isSea) return liquid.displaced();
    const riseM = waterAt(liquid.centreM).depthM + clearanceM(liquid.centreM, position, hullForm.lengthM);
    return liquid.displaced({ ...position, immersionM: position.immersionM + riseM });
  });
  const solids = [...ship.weights, ...displaced];
  return ship.balance((added) => {
    const field = sumOfFields(gravity, added);
    const liquidsKPa = ship.liquids.map(
      (liquid, n) => floodKPa[n] || liquid.pressuresKPa(ship.feltAt(field, liquid.centreM)),
    );
    return ship.loadsOf(field, shellKPa, liquidsKPa, solids);
  });
}
