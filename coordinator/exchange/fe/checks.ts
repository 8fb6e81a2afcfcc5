/** What the nodal forces themselves add up to, set against the case. */
import { RunError } from '../../../shared/errors.js';
import { largest } from '../../../shared/numeric/arrays.js';
import { lengthOf } from '../../../shared/ship/vectors.js';
import type { FeCase } from './load-case.js';
import type { Loader } from './nodal-loads.js';
import { nodalSectionLoads, type SummedForces } from './section-loads.js';
import { forceAt, Wrench } from './wrench.js';

/** Errors are shares of 1. */
interface Closure {
  /** The resultant force and moment, against the case's largest section force and section moment. */
  force: number;
  moment: number;
  /** The dominant response at its cut, if it is a section load. */
  dominant: number | null;
  /** The worst miss in vbm or hbm at any cut, against the case's largest section moment. */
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
  { girder, structure, ship }: Loader,
  made: FeCase,
  summed: SummedForces,
  pressureKN: number,
): Closure {
  const peak = (first: number): number => largest(made.loads.flatMap((at) => at.slice(first, first + 3).map(Math.abs)));
  // The floor serves a wave that moves the ship and hardly loads her.
  const forceKN = Math.max(peak(0), 0.01 * pressureKN);
  const momentKNM = Math.max(peak(3), 0.001 * pressureKN * girder.lengthM);
  const total = new Wrench();
  structure.model.pointsM.forEach((pointM, node) => total.addForce(forceAt(summed.forces, node), pointM));
  const loads = girder.cutsM.map((cutM) => nodalSectionLoads(girder, structure, summed, cutM));
  const misses = loads.flatMap((at, cut) => [4, 5].map((n) => Math.abs(at[n] - made.loads[cut][n])));
  return {
    force: lengthOf(total.force) / forceKN,
    moment: lengthOf(total.momentAbout(ship.centreM)) / momentKNM,
    dominant: made.aim && nodalSectionLoads(girder, structure, summed, made.aim.xM)[made.aim.load],
    bending: Math.max(0, largest(misses)) / momentKNM,
    loads,
  };
}

export function checkedLoads(loader: Loader, made: FeCase, label: string): CheckedLoads {
  const { pressure, inCuts, modelInertia, suppliedInertia, correction } = loader.loadsOf(made);
  const raw = pressure.map((value, n) => value + modelInertia[n] + suppliedInertia[n]);
  const forces = raw.map((value, n) => value + correction[n]);
  const pressureKN = grossKN(pressure);
  const [before, after] = [raw, forces].map((values) =>
    closureOf(loader, made, { forces: values, inCuts }, pressureKN),
  );
  if (!(Math.max(after.force, after.moment) < 1e-3))
    throw new RunError(
      `the forces for ${label} cannot be balanced, and the files are incomplete. Check that the model has plating all along.`,
    );
  const [suppliedShare, correctionShare] = [suppliedInertia, correction].map((part) => grossKN(part) / pressureKN);
  return { forces, before, after, suppliedShare, correctionShare };
}
