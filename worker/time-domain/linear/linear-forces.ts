import { DOF, RIGID_MODES, ROLL, SURGE, YAW } from '../../../shared/modes.js';
import { inRuns } from '../../../shared/numeric/arrays.js';
import { addProduct, addTransposed, type Matrix6 } from '../../../shared/numeric/matrix6.js';
import type { ViscousRoll } from '../../../shared/ship/ikeda.js';
import type { PartForces } from '../../response/rigid-body.js';
import type { YawedResponses } from './excitation.js';
import type { MemoryModel } from './memory-fit.js';
import type { Memory } from './memory.js';
import type { Motion } from '../motion.js';
import type { PartSums } from '../../../shared/ship/part-sums.js';
import type { RowTable, RowTables } from '../row-tables.js';

/** For each part, the six rows of two matrices side by side. */
function sideBySide(pairs: [Matrix6, Matrix6][]): Float64Array[] {
  return pairs.flatMap((pair) =>
    RIGID_MODES.map((row) =>
      Float64Array.from(pair.flatMap((matrix) => [...matrix.subarray(DOF * row, DOF * (row + 1))])),
    ),
  );
}

/** Radiation, diffraction and viscous roll damping. They act in axes that pitch and yaw with the ship, but stay level. */
export class LinearForces {
  /** Of the level origin through the water, less the steady speed. */
  readonly velocity = new Float64Array(DOF);
  private readonly massAndDamping: RowTable;
  private readonly massAndFace: RowTable;
  private readonly restoring: RowTable | undefined;
  /** What those tables multiply. */
  private readonly motions = new Float64Array(2 * DOF);
  /** On each part, in level axes. */
  private readonly forces: Float64Array;
  private readonly force = new Float64Array(DOF);

  constructor(
    private readonly map: Matrix6,
    private readonly parts: PartForces[],
    fit: MemoryModel,
    readonly memory: Memory,
    /** Diffraction, the axial pressure, and all pressure of waves too short to resolve. */
    private readonly excitation: YawedResponses,
    private readonly viscous: ViscousRoll,
    tables: RowTables,
  ) {
    this.massAndDamping = tables.add(sideBySide(fit.parts.map(({ addedMass, damping }) => [addedMass, damping])));
    this.massAndFace = tables.add(sideBySide(fit.parts.map(({ addedMass }, n) => [addedMass, parts[n].face])));
    this.restoring = fit.restoring && tables.add(inRuns([...fit.restoring], DOF).map((row) => Float64Array.from(row)));
    this.forces = new Float64Array(DOF * parts.length);
  }

  /** All but the added mass's reaction to the acceleration. `displacement` is from the floating position. */
  add(motion: Motion, displacement: Float64Array, states: Float64Array, rates: Float64Array, sums: PartSums): void {
    const { forces, viscous, velocity, motions } = this;
    addProduct(velocity.fill(0), 0, 1, this.map, motion.velocity);
    velocity[SURGE] -= motion.speedMS;
    addProduct(motions.fill(0), 0, 1, this.map, motion.turning);
    for (let n = 0; n < DOF; n++) motions[DOF + n] = -velocity[n];
    this.massAndDamping.addProducts(motions, 1, forces.fill(0, DOF * sums.first), DOF * sums.first);
    if (this.restoring) {
      addProduct(motions.fill(0), 0, 1, this.map, displacement);
      this.restoring.addProducts(motions.subarray(0, DOF), 1, forces, DOF * sums.first);
    }
    this.memory.advance(motion.timeS, velocity, states, rates);
    this.memory.add(sums.first, forces);
    this.excitation.add(motion.state[YAW], forces, DOF * sums.first);
    const rollKNm = -(viscous.linear + viscous.quadratic * Math.abs(velocity[ROLL])) * velocity[ROLL];
    for (let part = sums.first; part < sums.count; part++) {
      const { hullShare, keelShare } = this.parts[part];
      forces[DOF * part + ROLL] += rollKNm * (hullShare + viscous.keelShare * (keelShare - hullShare));
    }
    this.handOver(sums);
  }

  /**
   * Adds that reaction, and the change of pressure on each cut's face, which the buoyancy counts and the water does
   * not touch.
   */
  addToLoads(acceleration: Float64Array, displacement: Float64Array, sums: PartSums): void {
    addProduct(this.motions.fill(0), 0, -1, this.map, acceleration);
    addProduct(this.motions, DOF, 1, this.map, displacement);
    this.massAndFace.addProducts(this.motions, 1, this.forces.fill(0));
    this.handOver(sums);
  }

  private handOver(sums: PartSums): void {
    const { forces, force } = this;
    for (let at = DOF * sums.first; at < forces.length; at += DOF) {
      for (let n = 0; n < DOF; n++) force[n] = forces[at + n];
      addTransposed(sums.values, at, this.map, force);
    }
  }
}
