import { cosDeg, GRAVITY_M_S2, sinDeg, waveNumberRadM } from '../../../shared/conventions.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { LOW_ENCOUNTER_SHARE } from '../../../shared/sea/transfer.js';
import type { LevelShip } from '../../../shared/ship/level-ship.js';
import { Workspace, type Address } from '../../simd/workspace.js';
import { loadMatrix, type Body } from './body.js';
import { latticeWeights } from './lattice.js';
import type { SolvedSection } from './section-solver.js';

/** Sizes in doubles, as `simd/assembly/hull-sum.ts` lays them out. */
const RECORD = 36;
const INCIDENT = 24;
const SYSTEM = 84;
const CUT = 146;

export interface Wave {
  omegaRadS: number;
  headingDeg: number;
  speedMS: number;
}

/**
 * Strip theory for one ship in any regular wave. Motions are those of the level origin, in metres and radians.
 * It holds the thread's workspace, so only the newest solver can be used.
 */
export class StripSolver {
  /** Six complex motions in the wave, then six for a unit roll moment. */
  readonly motions: Float64Array;
  /** The same twelve values of the section loads for each of the body's parts. */
  readonly loads: Float64Array;
  /** After `sumForces`, the water's dynamic force on the ship: six complex rows of six motions and the wave. */
  readonly waterForces: Float64Array;
  /** The same for each of the body's parts. */
  readonly partForces: Float64Array;

  private readonly workspace = new Workspace();
  private readonly shapes: {
    section: SolvedSection;
    logSize: number;
    outline: Address;
    potentials: Address;
    record: Address;
  }[];
  private readonly at: Record<'nodes' | 'cuts' | 'systems' | 'work' | 'motions' | 'loads', Address>;
  private readonly weights = new Float64Array(4);

  /** `keelShare` of the viscous roll moment acts along the bilge keels, and the rest along the immersed hull. */
  constructor(
    private readonly ship: LevelShip,
    sections: SolvedSection[],
    private readonly body: Body,
    keelShare: number,
  ) {
    const { workspace } = this;
    this.shapes = sections.map((section) => ({
      section,
      logSize: Math.log(section.sizeM),
      outline: workspace.store(section.outline),
      potentials: workspace.store(section.potentials),
      record: workspace.reserve(RECORD),
    }));
    const dry = workspace.reserve(RECORD);
    const recordOf = (shape: number): Address => this.shapes[shape]?.record ?? dry;
    const count = body.parts.length;
    this.at = {
      nodes: workspace.store(
        body.nodes.flatMap((n) => [n.xM, recordOf(n.aftShape), recordOf(n.foreShape), n.foreShare, n.cuts]),
      ),
      cuts: workspace.reserve(CUT * count),
      systems: workspace.reserve(SYSTEM * count),
      work: workspace.reserve(4 * Math.max(...sections.map((section) => section.nodes)) + 2),
      motions: workspace.reserve(24),
      loads: workspace.reserve(24 * count),
    };
    body.parts.forEach((part, c) => {
      const cut = workspace.view(this.at.cuts + 8 * CUT * c, CUT);
      [part.restoring, part.mass, part.levelMass, loadMatrix(ship, part.cutM)].forEach((matrix, n) =>
        cut.set(matrix, 36 * n),
      );
      cut[144] = part.hullShare + keelShare * (part.keelShare - part.hullShare);
    });
    this.motions = workspace.view(this.at.motions, 24);
    this.loads = workspace.view(this.at.loads, 24 * count);
    this.waterForces = workspace.view(this.at.systems + 8 * SYSTEM * (count - 1), SYSTEM);
    this.partForces = workspace.view(this.at.systems, SYSTEM * count);
  }

  /**
   * Sums the water's forces at an encounter frequency. Near zero, where two-dimensional added mass grows without
   * bound, sections keep their values at a floor frequency and their damping fades linearly through zero.
   * Without `incident`, the undisturbed wave's pressure in the plane of each section is left out.
   */
  sumForces({ omegaRadS, headingDeg, speedMS }: Wave, encounter: number, incident = true): void {
    const { simd } = this.workspace;
    const floorRadS = LOW_ENCOUNTER_SHARE * omegaRadS;
    const logWaveNumber = Math.log(waveNumberRadM(Math.max(Math.abs(encounter), floorRadS)));
    const lag = clamp(encounter / floorRadS, -1, 1);
    const sinHeading = sinDeg(headingDeg);
    const w = this.weights;
    for (const { section, logSize, outline, potentials, record } of this.shapes) {
      const first = potentials + 8 * (6 * section.nodes + 18) * latticeWeights(logWaveNumber + logSize, w);
      // prettier-ignore
      simd.sectionForces(
        outline, section.nodes, +section.symmetric, first, w[0], w[1], w[2], w[3], lag,
        omegaRadS, GRAVITY_M_S2, sinHeading, this.at.work, record,
      );
      if (!incident) this.workspace.view(record, RECORD).fill(0, INCIDENT, INCIDENT + 6);
    }
    const kx = waveNumberRadM(omegaRadS) * cosDeg(headingDeg);
    const axialGradient = kx * (1 + (this.body.surgeCoefficient * encounter) / omegaRadS);
    const { nodes, systems } = this.at;
    simd.sumHull(
      nodes,
      this.body.nodes.length,
      this.ship.waterDensityTM3,
      kx,
      encounter,
      speedMS,
      axialGradient,
      systems,
    );
    const k = waveNumberRadM(omegaRadS);
    const { lost, parts } = this.body;
    lost
      ?.waveForces(
        parts.map((part) => part.cutM),
        k,
        kx,
        k * sinHeading,
      )
      .forEach((forces, c) => {
        const system = this.workspace.view(systems + 8 * SYSTEM * c, SYSTEM);
        forces.forEach((value, n) => (system[14 * (n >> 1) + 12 + (n % 2)] += value));
      });
  }

  /** After `sumForces`, one section's complex added masses and diffraction momenta, over density. */
  sectionRecord(section: number): Float64Array {
    return this.workspace.view(this.shapes[section].record, RECORD);
  }

  /**
   * Fills `motions` and `loads` from the forces last summed. Surge, sway and yaw have no restoring force, so below
   * the floor frequency they keep the inertia that they have at it.
   */
  solveMotions(omegaRadS: number, encounter: number, rollDamping: number): void {
    const levelInertia = Math.max(0, (LOW_ENCOUNTER_SHARE * omegaRadS) ** 2 - encounter ** 2);
    const { systems, cuts, motions, loads } = this.at;
    this.workspace.simd.solveMotions(
      systems,
      cuts,
      this.body.parts.length,
      encounter,
      levelInertia,
      rollDamping,
      motions,
      loads,
    );
  }
}
