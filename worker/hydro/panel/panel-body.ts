/** What the panel method knows of a ship before any wave comes. */
import { DOF, RIGID_MODES, ROLL } from '../../../shared/modes.js';
import { leversAt } from '../../../shared/numeric/matrix6.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import { buildBody, type RigidBody, type PartForces } from '../../response/rigid-body.js';
import type { SolvedSection } from '../strip/section-solver.js';
import { HullRows } from './hull-rows.js';
import type { PanelShip } from './panel-ship.js';

export interface PanelGeometry {
  ship: FloatingBody;
  meshed: PanelShip;
  cutsM: number[];
}

export interface PanelBody {
  ship: FloatingBody;
  parts: PartForces[];
  rows: HullRows;
  /** For each motion, the rows of the still water's pressure as the hull moves through it. */
  risePressures: Float64Array[];
  lost: RigidBody['lost'];
}

const ROLL_ROLL = DOF * ROLL + ROLL;

/** The cuts that end the ship's parts, in level axes. */
export function innerCutsM({ stations, centreM }: FloatingBody, cutsM: number[]): number[] {
  const inside = cutsM.filter((xM) => xM > stations[0].xM && xM < stations[stations.length - 1].xM);
  return [...new Set(inside)].sort((a, b) => a - b).map((xM) => xM - centreM[0]);
}

export function hullRowsOf({ ship, meshed, cutsM }: PanelGeometry, probes: number[]): HullRows {
  return new HullRows(meshed.hull, innerCutsM(ship, cutsM), probes, ship.waterDensityTM3 / meshed.volumeRatio);
}

/** Buoyancy comes from the mesh, so that it cancels the pressure of a long wave; the roll stiffness is then made exact. */
export function buildPanelBody(geometry: PanelGeometry, sections: SolvedSection[], probes: number[]): PanelBody {
  const { ship, meshed, cutsM } = geometry;
  const solid = { ...ship, weights: meshed.solids, freeSurfaces: [] };
  const [laden, dry] = [buildBody(ship, sections, cutsM), buildBody(solid, [], cutsM)];
  const rows = hullRowsOf(geometry, probes);
  const risePressures = RIGID_MODES.map((mode) => rows.ofHead((...pointM) => [-leversAt(...pointM)[2][mode], 0]));
  const parts = dry.parts.map((part, p): PartForces => {
    const { levelMass, hullShare } = laden.parts[p];
    const restoring = part.restoring.map(
      (value, n) => value + risePressures[n % DOF][2 * (DOF * p + Math.floor(n / DOF))],
    );
    return { ...part, restoring, levelMass, hullShare };
  });
  const missing = buildBody(solid, sections, []).parts[0].restoring[ROLL_ROLL] - parts.at(-1)!.restoring[ROLL_ROLL];
  for (const { restoring, hullShare } of parts) restoring[ROLL_ROLL] += hullShare * missing;
  return { ship, parts, rows, risePressures, lost: dry.lost };
}
