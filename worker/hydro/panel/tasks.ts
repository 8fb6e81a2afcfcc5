/** The panel method's tasks, on a meshed ship. */
import { DOF, HEAVE, PITCH } from '../../../shared/modes.js';
import { LastValue } from '../../../shared/recent.js';
import { loadCutsM, type NamedResponse } from '../../../shared/responses.js';
import { fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { toLevel } from '../../../shared/ship/floating-body.js';
import { allPanels, facetsOf, panelCount } from '../../../shared/ship/mesh.js';
import type { SolvedSection } from '../strip/section-solver.js';
import { solveFrequency, type SolvedFrequency } from './frequency.js';
import type { HullRows } from './hull-rows.js';
import { nearestFacet } from './neighbours.js';
import { buildPanelBody, hullRowsOf, innerCutsM, type PanelBody, type PanelGeometry } from './panel-body.js';
import { solveTank } from './sloshing.js';
import type { SloshingLiquids } from './forces.js';
import type { SloshingTank } from './tank.js';
import { shellProbesOf } from './waterline.js';

export interface PanelInput extends PanelGeometry {
  named: NamedResponse[];
  /** Whether the rows end with the pressure along her waterline, and not at the named points. */
  atWaterline?: boolean;
}

export interface BodyInput extends PanelInput {
  sections: SolvedSection[];
  liquids: SloshingLiquids;
}

const geometryOf = (input: PanelInput): PanelGeometry => ({ ...input, cutsM: loadCutsM(input) });
/** What a thread may keep things by, from one task to the next. */
const sourcesOf = ({ ship, meshed, cutsM, named, atWaterline }: PanelInput): unknown[] => [
  ship,
  meshed,
  cutsM,
  named,
  !!atWaterline,
];
const [lastRows, lastBody] = [new LastValue<HullRows>(), new LastValue<PanelBody>()];

/** For each named pressure, the panel nearest its point; or else every panel. */
function probesOf({ ship, meshed, named, atWaterline }: PanelInput, everyPanel: boolean): number[] {
  if (atWaterline) return shellProbesOf(meshed.hull).map(({ panel }) => panel);
  if (everyPanel) return Array.from({ length: panelCount(allPanels(meshed.hull)) }, (_, panel) => panel);
  const points = named.flatMap((response) => (response.kind === 'pressure' ? [toLevel(ship, response.pointM)] : []));
  const facets = points.length > 0 ? facetsOf(allPanels(meshed.hull)) : [];
  return points.map((pointM) => nearestFacet(facets, pointM));
}

export const panelBodyOf = (input: BodyInput, everyPanel = false): PanelBody =>
  lastBody.of([...sourcesOf(input), everyPanel], () =>
    buildPanelBody(geometryOf(input), input.sections, probesOf(input, everyPanel)),
  );

export const rowsOf = (input: PanelInput, everyPanel = false): HullRows =>
  lastRows.of([...sourcesOf(input), everyPanel], () => hullRowsOf(geometryOf(input), probesOf(input, everyPanel)));

export interface TankInput extends PanelInput {
  liquid: number;
}

export function panelTank(input: TankInput): SloshingTank {
  const { ship, meshed, liquid } = input;
  return solveTank(meshed.liquids[liquid], innerCutsM(ship, loadCutsM(input)), ship.volumeM3 * ship.waterDensityTM3);
}

export interface FrequencyInput extends PanelInput {
  omegaRadS: number;
  depthM: number | null;
  waves: Wave[];
  /** Whether the radiation is wanted at any speed. */
  moving: boolean;
  /** Whether the waves' rows include the undisturbed pressure. */
  whole: boolean;
  drift: boolean;
  /** Whether the rows end with the pressure on every panel. */
  everyPanel: boolean;
}

export function panelFrequency(input: FrequencyInput): SolvedFrequency {
  const rows = rowsOf(input, input.everyPanel);
  const solved = solveFrequency(input.meshed.hull, rows, input.omegaRadS, input.depthM, input.waves, input);
  for (const solvedWave of input.whole ? solved.waves : [])
    rows.ofHead(fieldOf(solvedWave.wave).head).forEach((value, n) => (solvedWave.rows[n] += value));
  return solved;
}

/** The whole ship's mass and stiffness about the level origin in axes that stay level, without liquids that slosh. */
export function panelMatrices(input: BodyInput): { mass: Float64Array; stiffness: Float64Array } {
  const { mass, restoring } = panelBodyOf(input).parts.at(-1)!;
  const floats = (mode: number): boolean => mode >= HEAVE && mode <= PITCH;
  return {
    mass,
    stiffness: restoring.map((value, n) => (floats(n % DOF) && floats(Math.floor(n / DOF)) ? 0 - value : 0)),
  };
}
