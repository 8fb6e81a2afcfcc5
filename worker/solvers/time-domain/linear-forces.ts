import { addProduct, addTransposed, type Matrix6 } from '../../../shared/numeric/matrix6.js';
import type { ViscousRoll } from '../../../shared/ship/ikeda.js';
import type { PartForces } from '../strip/body.js';
import type { Excitation } from './excitation.js';
import type { MemoryModel } from './memory-fit.js';
import type { Memory } from './memory.js';
import type { Motion } from './motion.js';
import type { PartSums } from './part-sums.js';

/** Radiation, diffraction and viscous roll damping. They act in axes that pitch and yaw with the ship, but stay level. */
export class LinearForces {
  /** Of the level origin through the water, less the steady speed. */
  readonly velocity = new Float64Array(6);
  private readonly mapped = new Float64Array(6);
  private readonly force = new Float64Array(6);

  constructor(
    private readonly map: Matrix6,
    private readonly parts: PartForces[],
    private readonly fit: MemoryModel,
    readonly memory: Memory,
    private readonly excitation: Excitation,
    private readonly viscous: ViscousRoll,
  ) {}

  private toLevel(heeled: Float64Array, out: Float64Array): Float64Array {
    addProduct(out.fill(0), 0, 1, this.map, heeled);
    return out;
  }

  /** All but the added mass's reaction to the acceleration. */
  add(motion: Motion, states: Float64Array, rates: Float64Array, sums: PartSums): void {
    const { force, viscous } = this;
    const velocity = this.toLevel(motion.velocity, this.velocity);
    velocity[0] -= motion.speedMS;
    const turning = this.toLevel(motion.turning, this.mapped);
    this.memory.advance(motion.timeS, velocity, states, rates);
    const rollKNm = -(viscous.linear + viscous.quadratic * Math.abs(velocity[3])) * velocity[3];
    for (let part = sums.first; part < sums.count; part++) {
      const { hullShare, keelShare } = this.parts[part];
      force.fill(0);
      force[3] = rollKNm * (hullShare + viscous.keelShare * (keelShare - hullShare));
      addProduct(force, 0, 1, this.fit.parts[part].addedMass, turning);
      addProduct(force, 0, -1, this.fit.parts[part].damping, velocity);
      this.memory.add(part, force);
      this.excitation.add(motion.state[5], part, force);
      addTransposed(sums.values, 6 * part, this.map, force);
    }
  }

  /**
   * Adds that reaction, and the change of pressure on each cut's face, which the buoyancy counts and the water does
   * not touch. `displacement` is from the floating position.
   */
  addToLoads(acceleration: Float64Array, displacement: Float64Array, sums: PartSums): void {
    const { force, mapped } = this;
    for (let part = 0; part < sums.count; part++) {
      addProduct(force.fill(0), 0, -1, this.fit.parts[part].addedMass, this.toLevel(acceleration, mapped));
      addProduct(force, 0, 1, this.parts[part].face, this.toLevel(displacement, mapped));
      addTransposed(sums.values, 6 * part, this.map, force);
    }
  }
}
