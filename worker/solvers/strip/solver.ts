import { cosDeg, GRAVITY_M_S2, sinDeg, waveNumberRadM } from '../../../shared/conventions.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { LOW_ENCOUNTER_SHARE, solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import type { Wave } from '../../../shared/sea/wave.js';
import type { LevelShip } from '../../../shared/ship/level-ship.js';
import { Workspace, type Address } from '../../simd/workspace.js';
import type { Body } from './body.js';
import { latticeWeights } from './lattice.js';
import { MotionSolver } from './motion-solver.js';
import type { SolvedSection } from './section-solver.js';

/** Places in doubles, as `simd/assembly/section-forces.ts` lays them out. */
const RECORD = 36;
const INCIDENT = 24;

/** Strip theory, in deep water. */
export class StripSolver extends MotionSolver {
  private readonly shapes: {
    section: SolvedSection;
    logSize: number;
    outline: Address;
    potentials: Address;
    record: Address;
  }[];
  private readonly nodes: Address;
  private readonly work: Address;
  private readonly weights = new Float64Array(4);

  constructor(
    ship: LevelShip,
    sections: SolvedSection[],
    private readonly body: Body,
    keelShare: number,
  ) {
    const workspace = new Workspace();
    const shapes = sections.map((section) => ({
      section,
      logSize: Math.log(section.sizeM),
      outline: workspace.store(section.outline),
      potentials: workspace.store(section.potentials),
      record: workspace.reserve(RECORD),
    }));
    const dry = workspace.reserve(RECORD);
    const recordOf = (shape: number): Address => shapes[shape]?.record ?? dry;
    const nodes = workspace.store(
      body.nodes.flatMap((n) => [n.xM, recordOf(n.aftShape), recordOf(n.foreShape), n.foreShare, n.cuts]),
    );
    const work = workspace.reserve(4 * Math.max(...sections.map((section) => section.nodes)) + 2);
    super(workspace, ship, body.parts, keelShare);
    [this.shapes, this.nodes, this.work] = [shapes, nodes, work];
  }

  /**
   * Sums the water's forces at an encounter frequency. Near zero, where two-dimensional added mass grows without
   * bound, sections keep their values at a floor frequency and their damping fades linearly through zero.
   * Without `incident`, the undisturbed wave's pressure in the plane of each section is left out.
   */
  sumForces({ omegaRadS, headingDeg, speedMS }: Wave, encounter: number, incident = true): void {
    const { simd } = this.workspace;
    const floorRadS = LOW_ENCOUNTER_SHARE * omegaRadS;
    const logWaveNumber = Math.log(waveNumberRadM(solvedFrequencyRadS(omegaRadS, encounter)));
    const lag = clamp(encounter / floorRadS, -1, 1);
    const sinHeading = sinDeg(headingDeg);
    const w = this.weights;
    for (const { section, logSize, outline, potentials, record } of this.shapes) {
      const first = potentials + 8 * (6 * section.nodes + 18) * latticeWeights(logWaveNumber + logSize, w);
      // prettier-ignore
      simd.sectionForces(
        outline, section.nodes, +section.symmetric, first, w[0], w[1], w[2], w[3], lag,
        omegaRadS, GRAVITY_M_S2, sinHeading, this.work, record,
      );
      if (!incident) this.workspace.view(record, RECORD).fill(0, INCIDENT, INCIDENT + 6);
    }
    const kx = waveNumberRadM(omegaRadS) * cosDeg(headingDeg);
    const axialGradient = kx * (1 + (this.body.surgeCoefficient * encounter) / omegaRadS);
    const [nodes, systems] = [this.nodes, this.at.systems];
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
    this.body.lost?.addWaveForces(this.parts, waveNumberRadM(omegaRadS), kx, sinHeading, this.partForces);
  }

  /** After `sumForces`, one section's complex added masses and diffraction momenta, over density. */
  sectionRecord(section: number): Float64Array {
    return this.workspace.view(this.shapes[section].record, RECORD);
  }
}
