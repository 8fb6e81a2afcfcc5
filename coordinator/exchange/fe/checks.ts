/** What the nodal forces themselves add up to, set against the design wave. */
import { RunError } from '../../../shared/errors.js';
import { largest } from '../../../shared/numeric/arrays.js';
import { SECTION_LOADS } from '../../../shared/responses.js';
import { lengthOf } from '../../../shared/ship/vectors.js';
import type { LoadCase } from '../../store/panel-model.js';
import type { Loader } from './nodal-loads.js';
import { nodalSectionLoads, type SummedForces } from './section-loads.js';
import { forceAt, Wrench } from './wrench.js';

/** Errors are shares of 1. */
interface Closure {
  /** The resultant force and moment, against the wave's largest section force and section moment. */
  force: number;
  moment: number;
  /** The dominant response at its cut, if it is a section load. */
  dominant: number | null;
  /** The worst miss in vbm or hbm at any cut, against the wave's largest section moment. */
  bending: number;
  /** As `LoadCase.loads`. */
  loads: number[][];
}

export interface CheckedLoads {
  forces: Float64Array;
  before: Closure;
  after: Closure;
  /** Sums of the sizes of nodal forces, against that of the pressure's. */
  suppliedShare: number;
  correctionShare: number;
}

function grossKN(forces: Float64Array): number {
  let total = 0;
  for (let node = 0; 3 * node < forces.length; node++) total += lengthOf(forceAt(forces, node));
  return total;
}

function closureOf(
  { ship, structure, condition }: Loader,
  wave: LoadCase,
  summed: SummedForces,
  pressureKN: number,
): Closure {
  const peak = (first: number): number => largest(wave.loads.flatMap((at) => at.slice(first, first + 3).map(Math.abs)));
  // The floor serves a wave that moves the ship and hardly loads her.
  const forceKN = Math.max(peak(0), 0.01 * pressureKN);
  const momentKNM = Math.max(peak(3), 0.001 * pressureKN * ship.lengthM);
  const total = new Wrench();
  structure.model.pointsM.forEach((pointM, node) => total.addForce(forceAt(summed.forces, node), pointM));
  const loads = ship.cutsM.map((cutM) => nodalSectionLoads(ship, structure, summed, cutM));
  const misses = loads.flatMap((at, cut) => [4, 5].map((n) => Math.abs(at[n] - wave.loads[cut][n])));
  const mode = SECTION_LOADS.findIndex((name) => name === wave.response);
  return {
    force: lengthOf(total.force) / forceKN,
    moment: lengthOf(total.momentAbout(condition.centreM)) / momentKNM,
    dominant: mode < 0 || wave.xM === null ? null : nodalSectionLoads(ship, structure, summed, wave.xM)[mode],
    bending: Math.max(0, largest(misses)) / momentKNM,
    loads,
  };
}

export function checkedLoads(loader: Loader, wave: LoadCase): CheckedLoads {
  const { pressure, inCuts, modelInertia, suppliedInertia, correction } = loader.loadsOf(wave);
  const raw = pressure.map((value, n) => value + modelInertia[n] + suppliedInertia[n]);
  const forces = raw.map((value, n) => value + correction[n]);
  const pressureKN = grossKN(pressure);
  const [before, after] = [raw, forces].map((values) =>
    closureOf(loader, wave, { forces: values, inCuts }, pressureKN),
  );
  if (!(Math.max(after.force, after.moment) < 1e-3))
    throw new RunError(
      `the forces for ${wave.response} cannot be balanced, and the files are incomplete. Check that the model has plating all along.`,
    );
  const [suppliedShare, correctionShare] = [suppliedInertia, correction].map((part) => grossKN(part) / pressureKN);
  return { forces, before, after, suppliedShare, correctionShare };
}
