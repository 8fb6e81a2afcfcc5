/** The panel method's tasks, from a meshed ship to transfer functions and pressures. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { LastValue } from '../../../shared/recent.js';
import type { NamedResponse } from '../../../shared/responses.js';
import { solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { toHeeled } from '../../../shared/ship/position.js';
import { toLevel, type LevelShip } from '../../../shared/ship/level-ship.js';
import { allPanels, facetsOf, panelCount } from '../../../shared/ship/mesh.js';
import { partAt } from '../strip/body.js';
import { rollModeOf, type RollDampingInput, type RollMode } from '../strip/roll-mode.js';
import type { SolvedSection } from '../strip/section-solver.js';
import { loadCutsM, solveCourse, type CourseInput, type StripResult } from '../strip/transfer-functions.js';
import { FrequencyTable } from './frequency-table.js';
import { solveFrequency, type SolvedFrequency } from './frequency.js';
import { nearestFacet, type HullRows } from './hull-rows.js';
import { buildPanelBody, hullRowsOf, innerCutsM, type PanelBody, type PanelGeometry } from './panel-body.js';
import { solveTank, type Tank } from './sloshing.js';
import { PanelSolver, type Liquids } from './solver.js';

export interface PanelInput extends PanelGeometry {
  named: NamedResponse[];
}

export interface BodyInput extends PanelInput {
  sections: SolvedSection[];
  liquids: Liquids;
}

const geometryOf = (input: PanelInput): PanelGeometry => ({ ...input, cutsM: loadCutsM(input) });
const sourcesOf = ({ ship, meshed, cutsM, named }: PanelInput): unknown[] => [ship, meshed, cutsM, named];
const [lastRows, lastBody] = [new LastValue<HullRows>(), new LastValue<PanelBody>()];

/** For each named pressure, the panel nearest its point. */
function probesOf({ ship, meshed, named }: PanelInput): number[] {
  const points = named.flatMap((response) => (response.kind === 'pressure' ? [toLevel(ship, response.pointM)] : []));
  const facets = points.length > 0 ? facetsOf(allPanels(meshed.hull)) : [];
  return points.map((pointM) => nearestFacet(facets, pointM));
}

const bodyOf = (input: BodyInput): PanelBody =>
  lastBody.of(sourcesOf(input), () => buildPanelBody(geometryOf(input), input.sections, probesOf(input)));

export interface TankInput extends PanelInput {
  liquid: number;
}

export function panelTank(input: TankInput): Tank {
  return solveTank(input.meshed.liquids[input.liquid], innerCutsM(input.ship, loadCutsM(input)));
}

export interface FrequencyInput extends PanelInput {
  omegaRadS: number;
  depthM: number | null;
  waves: Wave[];
  /** Whether the radiation is wanted at any speed. */
  moving: boolean;
  /** Whether the waves' rows include the undisturbed pressure. */
  whole: boolean;
}

export function panelFrequency(input: FrequencyInput): SolvedFrequency {
  const rows = lastRows.of(sourcesOf(input), () => hullRowsOf(geometryOf(input), probesOf(input)));
  const solved = solveFrequency(input.meshed.hull, rows, input.omegaRadS, input.depthM, input.waves, input.moving);
  for (const own of input.whole ? solved.waves : [])
    rows.ofHead(fieldOf(own.wave).head).forEach((value, n) => (own.rows[n] += value));
  return solved;
}

export interface PanelRollInput extends BodyInput {
  /** Near the natural frequency. */
  solved: SolvedFrequency[];
  speedMS: number;
  model: RollDampingInput;
}

export function panelRoll(input: PanelRollInput): RollMode {
  const body = bodyOf(input);
  const solver = new PanelSolver(body, new FrequencyTable(input.solved), input.liquids, 0);
  return rollModeOf(solver, body.rollInertiaTM2, input.speedMS, input.model);
}

export interface PanelTransferInput extends BodyInput, CourseInput {
  solved: SolvedFrequency[];
}

export function panelTransfer(input: PanelTransferInput): StripResult {
  const solver = new PanelSolver(
    bodyOf(input),
    new FrequencyTable(input.solved),
    input.liquids,
    input.viscous.keelShare,
  );
  return solveCourse(input, solver, new Float64Array(36), (place, [, , zM]) => {
    const probe = input.named.slice(0, place).filter(({ kind }) => kind === 'pressure').length;
    return (_, side) => (zM > 0.01 ? [0, 0] : solver.pressure(probe, side));
  });
}

export interface PressuresInput extends BodyInput {
  /** They share one encounter frequency. */
  cases: { wave: Wave; rollDamping: number; keelShare: number }[];
}

/** Complex values per metre of wave amplitude. */
export interface Pressures {
  hullKPa: Float64Array;
  liquidsKPa: Float64Array[];
  /** What a solid mass feels at G, in ship axes: gravity's tilt less the acceleration, then the angular part. */
  field: Float64Array;
  /** Six for each cut. */
  loads: Float64Array[];
}

function feltField({ position }: LevelShip, zG: number, motions: Float64Array, encounter: number): Float64Array {
  const field = new Float64Array(12);
  for (let part = 0; part < 2; part++) {
    const [surge, sway, heave, roll, pitch, yaw] = [0, 1, 2, 3, 4, 5].map((n) => motions[2 * n + part]);
    const linear = [surge + zG * pitch, sway - zG * roll, heave].map(
      (value, n) => encounter ** 2 * value + GRAVITY_M_S2 * [pitch, -roll, 0][n],
    );
    const angular = [roll, pitch, yaw].map((value) => encounter ** 2 * value);
    [linear, angular]
      .flatMap(([x, y, z]) => [x, ...toHeeled(-position.heelRad, y, z)])
      .forEach((value, n) => (field[2 * n + part] = value));
  }
  return field;
}

/** The pressure on every panel, from a solve of its own. */
export function panelPressures(input: PressuresInput): Pressures[] {
  const { ship, meshed, cases, liquids } = input;
  const every = Array.from({ length: panelCount(allPanels(meshed.hull)) }, (_, panel) => panel);
  const body = lastBody.of([...sourcesOf(input), 'every panel'], () =>
    buildPanelBody(geometryOf(input), input.sections, every),
  );
  const waves = cases.map(({ wave }) => wave);
  const omegaRadS = solvedFrequencyRadS(waves[0].omegaRadS, encounterOf(waves[0]));
  const moving = waves.some(({ speedMS }) => speedMS !== 0);
  const table = new FrequencyTable([
    solveFrequency(meshed.hull, body.rows, omegaRadS, waves[0].depthM ?? null, waves, moving),
  ]);
  return cases.map(({ wave, rollDamping, keelShare }) => {
    const [solver, encounter] = [new PanelSolver(body, table, liquids, keelShare), encounterOf(wave)];
    solver.sumForces(wave, encounter);
    solver.solveMotions(wave.omegaRadS, encounter, rollDamping);
    return {
      hullKPa: Float64Array.from(every.flatMap((panel) => solver.pressure(panel, 0))),
      liquidsKPa: liquids.tanks.map((tank) => solver.wallPressures(tank)),
      field: feltField(ship, toLevel(ship, ship.centreM)[2], solver.motions, encounter),
      loads: input.cutsM.map((xM) => {
        const part = partAt(ship, body.parts, xM);
        return part < 0 ? new Float64Array(12) : solver.loads.slice(24 * part, 24 * part + 12);
      }),
    };
  });
}

/** The whole ship's mass and stiffness about the level origin in axes that stay level, without liquids that slosh. */
export function panelMatrices(input: BodyInput): { mass: Float64Array; stiffness: Float64Array } {
  const { mass, restoring } = bodyOf(input).parts.at(-1)!;
  const floats = (mode: number): boolean => mode >= 2 && mode <= 4;
  return { mass, stiffness: restoring.map((value, n) => (floats(n % 6) && floats(Math.floor(n / 6)) ? 0 - value : 0)) };
}
