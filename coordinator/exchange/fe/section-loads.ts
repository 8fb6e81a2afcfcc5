/** Section loads, in the order of `SECTION_LOADS`, to and from what acts aft of the cut. */
import { type Vector, minus } from '../../../shared/ship/vectors.js';
import type { Girder } from './load-case.js';
import { ON_CUT_M, type Structure } from './structure.js';
import { forceAt, Wrench } from './wrench.js';

export interface SummedForces {
  forces: Float64Array;
  /** Those of them that act on walls in a cut, and count as forward of it. */
  inCuts: Float64Array;
}

export function loadAftOf({ loadAxisZM, torsionAxisZM }: Girder, cutM: number, loads: number[]): Wrench {
  const [axial, hsf, vsf, torsion, vbm, hbm] = loads;
  const moment: Vector = [torsion + (loadAxisZM - torsionAxisZM) * hsf, vbm, hbm];
  return new Wrench().addForce([-axial, -hsf, -vsf], [cutM, 0, loadAxisZM]).addCouple(moment, -1);
}

/** `bending` may differ from what gives the forces and torsion. */
export function sectionLoadsOf(
  { loadAxisZM, torsionAxisZM }: Girder,
  cutM: number,
  aft: Wrench,
  bending = aft,
): number[] {
  const [[torsion], [, vbm, hbm]] = [
    aft.momentAbout([cutM, 0, torsionAxisZM]),
    bending.momentAbout([cutM, 0, loadAxisZM]),
  ];
  return [...aft.force, torsion, vbm, hbm].map((load) => 0 - load);
}

/**
 * Bending is that of a cut between the nodes, as the solver will find it. Forces and torsion jump at every ring of
 * nodes, so for them a node's load is spread over the stretch that it stands for.
 */
export function nodalSectionLoads(
  girder: Girder,
  structure: Structure,
  { forces, inCuts }: SummedForces,
  cutM: number,
): number[] {
  const { bounds, model } = structure;
  // A cut at an end lies just outside the ship.
  const placedM = cutM < bounds.low[0] + ON_CUT_M ? -Infinity : cutM > bounds.high[0] - ON_CUT_M ? Infinity : cutM;
  const [spread, sharp] = [new Wrench(), new Wrench()];
  model.pointsM.forEach((pointM, node) => {
    const share = structure.shareAft(node, placedM);
    if (share === 0) return;
    const onCut = Math.abs(pointM[0] - placedM) < ON_CUT_M;
    const force = onCut ? minus(forceAt(forces, node), forceAt(inCuts, node)) : forceAt(forces, node);
    spread.addForce(force, pointM, share);
    if (onCut || pointM[0] < placedM) sharp.addForce(force, pointM, onCut ? share : 1);
  });
  return sectionLoadsOf(girder, cutM, spread, sharp);
}
