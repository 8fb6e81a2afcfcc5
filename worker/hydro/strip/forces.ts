import { cosDeg, GRAVITY_M_S2, sinDeg } from '../../../shared/conventions.js';
import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { LOW_ENCOUNTER_SHARE, solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import type { Wave } from '../../../shared/sea/wave.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { Workspace, type Address } from '../../simd/workspace.js';
import type { RigidBody } from '../../response/rigid-body.js';
import { latticeWeights } from './lattice.js';
import { EquationsOfMotion, type Reader } from '../../response/equations-of-motion.js';
import { disturbanceReader, probeReader, type Probe } from './pressure.js';
import type { SolvedSection } from './section-solver.js';

/** Places in doubles, as `simd/assembly/section-forces.ts` lays them out. */
const RECORD = 36;
const INCIDENT = 24;

interface Shape {
  section: SolvedSection;
  logSize: number;
  outline: Address;
  potentials: Address;
  record: Address;
  /** Its place in a kept wave. */
  incidentOffset: number;
}

/** Strip theory, in deep water. */
export class StripSolver extends EquationsOfMotion {
  private static newest: StripSolver | undefined;
  private readonly shapes: Shape[];
  private readonly hull: Record<'nodes' | 'xs' | 'work', Address>;
  private readonly kept: { first: Address; bytesEach: number; most: number; places: Map<string, Address> };
  private readonly weights = new Float64Array(4);

  /** It may keep undisturbed waves, which are the same at every speed, and from ahead as from astern. */
  constructor(
    ship: FloatingBody,
    private readonly hullSections: SolvedSection[],
    private readonly body: RigidBody,
    keptWavesBytes = 0,
    private readonly probes: Probe[] = [],
  ) {
    const sections = [...hullSections, ...probes.map(({ section }) => section)];
    const workspace = new Workspace('strip');
    let waveBytes = 0;
    const shapes = sections.map((section) => {
      const incidentOffset = waveBytes;
      waveBytes += 8 * (12 + 2 * section.nodes);
      const [outline, potentials] = [workspace.store(section.outline), workspace.store(section.potentials)];
      const record = workspace.reserve(RECORD);
      return { section, logSize: Math.log(section.sizeM), outline, potentials, record, incidentOffset };
    });
    const dry = workspace.reserve(RECORD);
    const recordOf = (shape: number): Address => shapes[shape]?.record ?? dry;
    const hull = {
      nodes: workspace.store(
        body.nodes.flatMap((n) => [recordOf(n.aftShape), recordOf(n.foreShape), n.foreShare, n.cuts]),
      ),
      xs: workspace.reserve(3 * (body.nodes.length + 1)),
      work: workspace.reserve(2 * Math.max(...sections.map((section) => section.nodes)) + 2),
    };
    workspace.view(hull.xs, body.nodes.length).set(body.nodes.map(({ xM }) => xM));
    const most = Math.floor(keptWavesBytes / waveBytes);
    const first = workspace.reserve(((most + 1) * waveBytes) / 8);
    super(workspace, ship, body.parts, 0);
    [this.shapes, this.hull, this.kept] = [shapes, hull, { first, bytesEach: waveBytes, most, places: new Map() }];
    StripSolver.newest = this;
    this.steadyMass = body.surgeAddedMass;
    this.disturbanceAt = (probe, pointM) =>
      disturbanceReader(this, pointM, probes[probe].section, hullSections.length + probe).read;
  }

  override pressureAt(point: number, pointM: Vector): Reader {
    return probeReader(this, this.probes, this.hullSections.length, point, pointM);
  }

  /** Whether it can still be used, since a newer solver takes its memory. */
  get isNewest(): boolean {
    return StripSolver.newest === this;
  }

  /** Sweeps come round to a wave only after many others, so the first stay and the rest share one place. */
  private incidentWave(omegaRadS: number, sinHeading: number): Address {
    const { first, bytesEach, most, places } = this.kept;
    const key = `${omegaRadS} ${sinHeading}`;
    if (places.has(key)) return places.get(key)!;
    const place = first + bytesEach * places.size;
    if (places.size < most) places.set(key, place);
    for (const { section, outline, incidentOffset } of this.shapes) {
      // prettier-ignore
      this.workspace.simd.incidentWave(
        outline, section.nodes, +section.symmetric, omegaRadS, GRAVITY_M_S2, sinHeading, this.hull.work, place + incidentOffset,
      );
    }
    return place;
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
    const wave = this.incidentWave(omegaRadS, sinHeading);
    for (const { section, logSize, potentials, record, incidentOffset } of this.shapes) {
      const first = potentials + 8 * (6 * section.nodes + 18) * latticeWeights(logWaveNumber + logSize, w);
      // prettier-ignore
      simd.sectionForces(
        wave + incidentOffset, section.nodes, +section.symmetric, first, w[0], w[1], w[2], w[3], lag, omegaRadS, record,
      );
      if (!incident) this.workspace.view(record, RECORD).fill(0, INCIDENT, INCIDENT + 6);
    }
    const kx = waveNumberRadM(omegaRadS) * cosDeg(headingDeg);
    const axialGradient = kx * (1 + (this.body.surgeCoefficient * encounter) / omegaRadS);
    const [{ nodes, xs }, { systems }] = [this.hull, this.at];
    simd.sumHull(
      nodes,
      xs,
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
