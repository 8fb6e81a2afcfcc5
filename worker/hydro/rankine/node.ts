/** Radiation and diffraction at one speed and one encounter frequency of the lattice. */
import { DOF, HEAVE, PITCH, RIGID_MODES } from '../../../shared/modes.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { emptyDriftForm } from '../../response/drift-form.js';
import { FarField } from '../panel/far-field.js';
import { addPressure, type SolvedFrequency } from '../panel/frequency.js';
import type { HullRows } from '../panel/hull-rows.js';
import { rowsOf, type PanelInput } from '../panel/tasks.js';
import { ViscousLift } from '../panel/viscous-lift.js';
import { diffractionProblem, displacementProblem, radiationProblem, type IncidentFlow, type Problem } from './flows.js';
import { FreeSurfaceCondition } from './free-surface.js';
import { bandOf } from './lattice.js';
import { NearField, type HullFlow } from './near-field.js';
import { panelledFlowOf, spreadOf, type PanelledFlow } from './panelled-flow.js';

export interface NodeInput extends PanelInput {
  sizeM: number;
  speedMS: number;
  omegaRadS: number;
  waves: Wave[];
  /** Whether a symmetric ship's sway, roll and yaw are wanted. */
  lateral: boolean;
  /** How many of the mean forces in surge, sway and yaw are wanted. */
  driftForces: number;
  /** Whether the rows have the pressure on every panel. */
  everyPanel: boolean;
  /** Whether they include the undisturbed pressure and the viscous lift, as the time domain takes them. */
  whole: boolean;
}

/** `radiation` has ρφ and −ρ·W·∇φ at unit speed. */
export interface SolvedNode extends Omit<SolvedFrequency, 'imbalance'> {
  /** The same for each mode's unit displacement, at unit speed. */
  displacement: SolvedFrequency['radiation'];
}

/** Of her length. Further out the base flow is too even to take any of the waves' momentum. */
const DRIFT_REACH = 0.25;

function makeWhole({ radiation, displacement, waves }: SolvedNode, rows: HullRows): void {
  const lift = new ViscousLift(rows);
  const add = (to: Float64Array, values: Float64Array, factor = 1): void =>
    values.forEach((value, n) => (to[n] += factor * value));
  for (const [mode, values] of lift.ofMotions) add(radiation[mode][1], values);
  add(displacement[PITCH][1], lift.ofMotions.get(HEAVE)!);
  for (const { wave, rows: pressure } of waves) {
    add(pressure, rows.ofHead(fieldOf(wave).head));
    add(pressure, lift.ofWave(wave), wave.speedMS);
  }
}

/** Of each mode's velocity and displacement, and of each wave. */
interface Flows {
  modes: HullFlow[];
  diffracted: (HullFlow & { incident: IncidentFlow })[];
}

/** Of the ship about one base flow, or about several, which differ only in what they force. One factorisation serves all. */
function flowsOf(variants: PanelledFlow[], input: NodeInput, rings: number): Flows[] {
  const { domain, convected } = variants[0];
  const surface = new FreeSurfaceCondition(variants[0], input.speedMS, input.omegaRadS, input.ship.lengthM);
  const problems = variants.map((panelled) => ({
    modes: [radiationProblem, displacementProblem].flatMap((problemOf) =>
      RIGID_MODES.map((mode) => problemOf(panelled, surface, mode)),
    ),
    diffracted: input.waves.map((wave) => diffractionProblem(panelled, surface, wave)),
  }));
  const given = problems.flatMap(({ modes, diffracted }) => [...modes, ...diffracted].map(({ flow }) => flow));
  const potentials = domain.solve(surface.condition, given, input.lateral, rings);
  const solved = ({ flow, slope }: Problem): HullFlow => {
    const potential = potentials[given.indexOf(flow)];
    return { potential, slope: convected(potential, slope), normal: flow.subarray(0, slope.length) };
  };
  return problems.map(({ modes, diffracted }) => ({
    modes: modes.map(solved),
    diffracted: diffracted.map((problem) => ({ ...solved(problem), incident: problem.incident })),
  }));
}

type NodeDrift = Pick<FarField, 'ofMotions' | 'ofWave'>;

/** At rest the waves far away give the mean force with no derivative on the hull. */
function driftAtRest({ hull: { facets } }: PanelledFlow, { omegaRadS, waves }: NodeInput, solved: Flows): NodeDrift {
  if (omegaRadS === 0) return { ofMotions: emptyDriftForm().ofMotions, ofWave: () => emptyDriftForm().ofWave };
  const flows = [...solved.modes.slice(0, DOF), ...solved.diffracted];
  const [velocities, potentials] = [flows.map(({ normal }) => normal), flows.map(({ potential }) => potential)];
  return new FarField({ facets, omegaRadS, depthM: null, waves, velocities, potentials });
}

function flowsAndDrift(panelled: PanelledFlow, input: NodeInput): [Flows, NodeDrift | null] {
  const { ship, speedMS, omegaRadS, waves, driftForces } = input;
  if (driftForces === 0 || speedMS === 0) {
    const [flows] = flowsOf([panelled], input, 0);
    return [flows, driftForces === 0 ? null : driftAtRest(panelled, input, flows)];
  }
  const [spread, rings] = [
    spreadOf(panelled, ship.lengthM),
    panelled.domain.grid.ringsWithin(DRIFT_REACH * ship.lengthM),
  ];
  const [flows, { modes, diffracted }] = flowsOf([panelled, spread], input, rings);
  const near = new NearField(spread, speedMS, omegaRadS, modes, rings, driftForces);
  return [
    flows,
    { ofMotions: near.ofMotions, ofWave: (n) => near.ofWave(waves[n], diffracted[n], diffracted[n].incident) },
  ];
}

export function solveNode(input: NodeInput): SolvedNode {
  const { ship, meshed, sizeM, speedMS, omegaRadS, waves } = input;
  const panelled = panelledFlowOf(ship, meshed.hull, sizeM, bandOf(omegaRadS, ship.lengthM));
  const [[flows, drift], rows] = [flowsAndDrift(panelled, input), rowsOf(input, input.everyPanel)];
  const pairOf = ({ potential, slope }: HullFlow): SolvedNode['radiation'][0] => [
    rows.ofPanels(potential),
    rows.ofPanels(slope),
  ];
  const solved: SolvedNode = {
    omegaRadS,
    radiation: flows.modes.slice(0, DOF).map(pairOf),
    displacement: flows.modes.slice(DOF).map(pairOf),
    drift: drift?.ofMotions,
    waves: waves.map((wave, n) => {
      const [encounter, pressure] = [encounterOf(wave), new Float64Array(2 * rows.count)];
      const meeting = { encounter, speedMS, lag: encounter < 0 ? -1 : 1 };
      addPressure(pairOf(flows.diffracted[n]), meeting, [1, 0], pressure, 0, 2);
      return { wave, rows: pressure, drift: drift?.ofWave(n) };
    }),
  };
  if (input.whole) makeWhole(solved, rows);
  return solved;
}
