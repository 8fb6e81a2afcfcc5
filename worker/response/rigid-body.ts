import { DOF, DOF_SQUARED, ROLL } from '../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../shared/conventions.js';
import { clamp, intervalOf, sortedUnique } from '../../shared/numeric/arrays.js';
import { GAUSS_2 } from '../../shared/numeric/quadrature.js';
import { toLevel, type FloatingBody } from '../../shared/ship/floating-body.js';
import { toHeeled } from '../../shared/ship/position.js';
import { forEachMassPoint } from '../../shared/ship/mass.js';
import { addFreeSurface, LostBuoyancy } from './liquid-forces.js';
import { addOuter, leversAt, type Matrix6 } from '../../shared/numeric/matrix6.js';
import type { ShapeMoments, SolvedSection } from '../hydro/strip/section-solver.js';

/**
 * The forces on the part of the ship aft of one cut that do not depend on frequency. They are in axes that move with
 * the ship, where the still-water pressure drops out and gravity tilts.
 */
export interface PartForces {
  cutM: number;
  /** Force per unit motion, from buoyancy and gravity. */
  restoring: Matrix6;
  /** The ship's mass, and the added mass in surge. */
  mass: Matrix6;
  /** The parts of those two that are the still water's pressure on the cut, and the added mass in surge. */
  face: Matrix6;
  surgeMass: Matrix6;
  /** The mass that follows the level motion of the line through G. */
  levelMass: Matrix6;
  /** Shares of the whole ship's, for spreading the viscous roll moment. */
  hullShare: number;
  keelShare: number;
}

export interface RigidBody {
  /** Stations and cuts from aft to fore; each blends the shapes of two stations. */
  nodes: { xM: number; aftShape: number; foreShape: number; foreShare: number; cuts: number }[];
  /** For each cut inside the hull, and last for the whole ship. */
  parts: PartForces[];
  surgeAddedMass: Matrix6;
  /** Added mass in surge over displaced mass. */
  surgeCoefficient: number;
  lost: LostBuoyancy | null;
}

/** Lamb's coefficient for the spheroid with the length and volume of the hull and its image in the surface. */
function spheroidSurgeCoefficient(lengthM: number, volumeM3: number): number {
  const e = Math.sqrt(Math.max(1e-4, 1 - (12 * volumeM3) / (Math.PI * lengthM ** 3)));
  const alpha = ((2 * (1 - e * e)) / e ** 3) * (Math.atanh(e) - e);
  return alpha / (2 - alpha);
}

const UNIT_ROLL = [0, 0, 0, 1, 0, 0];
const UNIT_PITCH = [0, 0, 0, 0, 1, 0];

function addMassPoint(
  part: Pick<PartForces, 'mass' | 'restoring' | 'levelMass'>,
  massT: number,
  [x, y, z]: number[],
  kxxM: number,
  zG: number,
): void {
  const [alongX, alongY, alongZ] = leversAt(x, y, z);
  for (const lever of [alongX, alongY, alongZ]) addOuter(part.mass, massT, lever, lever);
  part.mass[DOF * ROLL + ROLL] += massT * kxxM * kxxM;
  addOuter(part.restoring, massT * GRAVITY_M_S2, alongX, UNIT_PITCH);
  addOuter(part.restoring, -massT * GRAVITY_M_S2, alongY, UNIT_ROLL);
  const [surge, sway] = leversAt(x, 0, zG);
  addOuter(part.levelMass, massT, alongX, surge);
  addOuter(part.levelMass, massT, alongY, sway);
}

/** The pressure -ρg × (local rise) by Gauss's theorem: on the waterplane, and its gradient over the volume. */
function addBuoyancy(restoring: Matrix6, weight: number, x: number, m: ShapeMoments): void {
  addOuter(restoring, -weight, [0, 0, m.breadth, m.breadthY, -x * m.breadth, 0], [0, 0, 1, 0, -x, 0]);
  addOuter(
    restoring,
    -weight,
    [0, -m.area, m.breadthY, m.breadthYY + m.areaZ, -x * m.breadthY, -x * m.area],
    UNIT_ROLL,
  );
  addOuter(restoring, -weight, [m.area, 0, 0, 0, m.areaZ, -m.areaY], UNIT_PITCH);
}

/** Gauss's theorem counted the cut face, which the water does not touch. */
function removeCutFace(restoring: Matrix6, weight: number, x: number, m: ShapeMoments): void {
  addOuter(restoring, -weight, [m.area, 0, 0, 0, m.areaZ, -m.areaY], [0, 0, 1, 0, -x, 0]);
  addOuter(restoring, -weight, [m.areaY, 0, 0, 0, m.areaYZ, -m.areaYY], UNIT_ROLL);
}

export function buildBody(ship: FloatingBody, sections: SolvedSection[], cutsM: readonly number[]): RigidBody {
  const { stations, waterDensityTM3: rho } = ship;
  const xs = stations.map((station) => station.xM);
  const [sternM, bowM] = [xs[0], xs[xs.length - 1]];
  const [lcgM] = ship.centreM;
  const [, , zG] = toLevel(ship, ship.centreM);
  const blendAt = (xM: number): Omit<RigidBody['nodes'][number], 'xM' | 'cuts'> => {
    const i = intervalOf(xs, xM);
    return {
      aftShape: stations[i].shape,
      foreShape: stations[i + 1].shape,
      foreShare: (xM - xs[i]) / (xs[i + 1] - xs[i]),
    };
  };
  const momentsAt = (xM: number): ShapeMoments => {
    const { aftShape, foreShape, foreShare } = blendAt(xM);
    const blend = (key: keyof ShapeMoments): number =>
      (sections[aftShape]?.moments[key] ?? 0) * (1 - foreShare) + (sections[foreShape]?.moments[key] ?? 0) * foreShare;
    return {
      area: blend('area'),
      areaY: blend('areaY'),
      areaZ: blend('areaZ'),
      areaYY: blend('areaYY'),
      areaYZ: blend('areaYZ'),
      breadth: blend('breadth'),
      breadthY: blend('breadthY'),
      breadthYY: blend('breadthYY'),
    };
  };

  const innerCutsM = cutsM.filter((xM) => xM > sternM && xM < bowM);
  const nodeXs = sortedUnique([...xs, ...innerCutsM]);
  const surgeCoefficient = spheroidSurgeCoefficient(ship.lengthM, ship.volumeM3);
  const surgeAddedMass = new Float64Array(DOF_SQUARED);
  const sum: Omit<PartForces, 'face' | 'surgeMass'> = {
    restoring: new Float64Array(DOF_SQUARED),
    mass: new Float64Array(DOF_SQUARED),
    levelMass: new Float64Array(DOF_SQUARED),
    cutM: sternM,
    hullShare: 0,
    keelShare: 0,
  };
  const parts: PartForces[] = [];
  const lost = ship.lostVolumes.length > 0 ? new LostBuoyancy(ship.lostVolumes, lcgM) : null;
  nodeXs.slice(1).forEach((toM, i) => {
    const fromM = nodeXs[i];
    forEachMassPoint(ship.weights, i > 0 ? fromM : -Infinity, toM < bowM ? toM : Infinity, (massT, xM, block) => {
      addMassPoint(sum, massT, toLevel(ship, [xM, block.yM, block.zM]), block.kxxM, zG);
    });
    for (const surface of ship.freeSurfaces) addFreeSurface(sum, surface, lcgM, fromM, toM);
    for (const along of GAUSS_2) {
      const [xM, lengthM] = [fromM + along * (toM - fromM), (toM - fromM) / 2];
      const m = momentsAt(xM);
      addBuoyancy(sum.restoring, rho * GRAVITY_M_S2 * lengthM, xM - lcgM, m);
      if (m.area <= 0) continue;
      const [axial] = leversAt(0, m.areaY / m.area, m.areaZ / m.area);
      addOuter(surgeAddedMass, surgeCoefficient * rho * m.area * lengthM, axial, axial);
      sum.hullShare += m.area * lengthM;
    }
    if (toM < bowM && !innerCutsM.includes(toM)) return;
    const restoring = sum.restoring.slice();
    const face = new Float64Array(DOF_SQUARED);
    for (const matrix of toM < bowM ? [restoring, face] : [])
      removeCutFace(matrix, rho * GRAVITY_M_S2, toM - lcgM, momentsAt(toM));
    lost?.addRestoring(restoring, toM);
    const keels = ship.bilgeKeels;
    parts.push({
      cutM: toM,
      restoring,
      face,
      surgeMass: surgeAddedMass.slice(),
      mass: sum.mass.map((value, n) => value + surgeAddedMass[n]),
      levelMass: sum.levelMass.slice(),
      hullShare: sum.hullShare,
      keelShare: keels && toM < bowM ? clamp((toM - keels.xAftM) / (keels.xFwdM - keels.xAftM), 0, 1) : 1,
    });
  });
  for (const part of parts) part.hullShare /= sum.hullShare;
  const nodes = nodeXs.map((xM) => ({ xM: xM - lcgM, ...blendAt(xM), cuts: +innerCutsM.includes(xM) }));
  return { nodes, parts, surgeAddedMass, surgeCoefficient, lost };
}

/** The part aft of a cut: -1 for a cut aft of the hull, and the whole ship for one beyond the bow. */
export function partAt(ship: FloatingBody, parts: PartForces[], cutM: number): number {
  return cutM <= ship.stations[0].xM
    ? -1
    : (parts.findIndex((part) => part.cutM === cutM) + parts.length) % parts.length;
}

/** Turns the forces on the aft part, about the origin in level axes, into the section loads at a cut. */
export function loadMatrix(ship: FloatingBody, cutM: number): Matrix6 {
  const { trimRad, heelRad } = ship.position;
  const matrix = new Float64Array(DOF_SQUARED);
  for (let axis = 0; axis < 3; axis++) {
    const [y, z] = toHeeled(heelRad, +(axis === 1), +(axis === 2));
    const [cos, sin, x] = [Math.cos(trimRad), Math.sin(trimRad), +(axis === 0)];
    const direction = [x * cos + z * sin, y, z * cos - x * sin];
    const [px, py, pz] = toLevel(ship, [cutM, 0, axis === 0 ? ship.torsionAxisZM : ship.loadAxisZM]);
    // The moment about the point is the moment about the origin, less point × force.
    const [dx, dy, dz] = direction;
    matrix.set([-dx, -dy, -dz], DOF * axis);
    matrix.set([dy * pz - dz * py, dz * px - dx * pz, dx * py - dy * px, -dx, -dy, -dz], DOF * (ROLL + axis));
  }
  return matrix;
}
