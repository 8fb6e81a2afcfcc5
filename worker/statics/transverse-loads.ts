import { GRAVITY_M_S2 } from '../../shared/conventions.js';
import { evenlySpaced } from '../../shared/numeric/arrays.js';
import type { HydrostaticModel, Liquid } from '../../shared/ship/hydrostatic-model.js';
import { breadthCurveM, hullExtent, mapSections } from '../../shared/ship/hull.js';
import { Immersion, type Relief } from '../../shared/ship/immersion.js';
import { toHeeled, type FloatingPosition } from '../../shared/ship/position.js';
import { forEachMassPoint, spreadAbout, type MassBlock } from '../../shared/ship/mass.js';
import { clipSection, type Section } from '../../shared/ship/section.js';

export interface TransverseLoad {
  yM: number;
  shearKN: number;
  momentKNm: number;
}

const CUTS = 41;
const PIECES_ALONG = 40;

/** The solid weights as blocks across the ship, with y in the place of x: each spreads over the local breadth. */
function spreadAcross({ hullForm, loadingCondition }: HydrostaticModel): MassBlock[] {
  const breadthM = breadthCurveM(hullForm.hull);
  const edgesM = [-Infinity, ...evenlySpaced(0, hullForm.lengthM, PIECES_ALONG + 1), Infinity];
  const blocks: MassBlock[] = [];
  for (let i = 1; i < edgesM.length; i++) {
    forEachMassPoint(loadingCondition.weights, edgesM[i - 1], edgesM[i], (massT, xM, block) => {
      const halfM = Math.max(breadthM(xM) / 2, Math.abs(block.yM));
      blocks.push({ ...block, massT, ...spreadAbout(-halfM, halfM, block.yM) });
    });
  }
  return blocks;
}

/**
 * Shear and bending at longitudinal cuts, from the earth-vertical forces to starboard of each. The shear is their
 * weight less buoyancy, and the moment is positive when the middle bends up.
 */
export function transverseLoads(statics: HydrostaticModel, position: FloatingPosition): TransverseLoad[] {
  const { hullForm, midshipsM, water } = statics;
  const { halfBreadthM } = hullExtent(hullForm.hull);
  const blocks = spreadAcross(statics);
  const contents = statics.contentsAt(position);

  const starboardOf = (yM: number): { massT: number; downT: number; momentTM: number } => {
    const clip = (section: Section): Section => clipSection(section, [-Infinity, yM], [-Infinity, Infinity]);
    const total = new Immersion();
    const add = ({ parts, densityTM3, surface }: Liquid, relief?: Relief): void => {
      for (const slices of parts) total.add(mapSections(slices, clip), midshipsM, surface, densityTM3, relief);
    };
    for (const liquid of contents) add(liquid);
    forEachMassPoint(blocks, -Infinity, yM < halfBreadthM ? yM : Infinity, (massT, atM, { zM }) => {
      total.volume += massT;
      total.volumeY += massT * toHeeled(position.heelRad, atM, zM)[0];
    });
    const massT = total.volume;
    for (const liquid of statics.seaAt(position)) add(liquid, water?.relief);
    const [axisYM] = toHeeled(position.heelRad, yM, hullForm.loadAxisZM);
    return { massT, downT: total.volume, momentTM: total.volume * axisYM - total.volumeY };
  };

  const cuts = evenlySpaced(-halfBreadthM, halfBreadthM, CUTS).map((yM) => ({ yM, ...starboardOf(yM) }));
  // What is left at the far side is the couple of the sideways pressure and inertia, which acts where the mass is.
  const couplePerT = cuts[CUTS - 1].momentTM / statics.massT;
  return cuts.map(({ yM, massT, downT, momentTM }) => ({
    yM,
    shearKN: GRAVITY_M_S2 * downT * Math.cos(position.heelRad),
    momentKNm: GRAVITY_M_S2 * (momentTM - couplePerT * massT),
  }));
}
