/**
 * Where the ship is and how she moves at one instant. Heeled axes are the ship's, turned about x until y is level;
 * like ship axes in this folder, they have their origin in G. A vector of six is a linear and an angular part.
 */
import { DOF, DOF_SQUARED, HEAVE, PITCH, ROLL, SURGE, SWAY, YAW } from '../../shared/modes.js';

/** The state begins with surge, sway and heave of G along the course, the angles of heel, trim and yaw, and their rates. */
export const RIGID_STATES = 2 * DOF;

export class Motion {
  timeS = 0;
  /** From 0 to 1 during the start-up. */
  ramp = 0;
  state: Float64Array = new Float64Array(RIGID_STATES);
  /** Of G over the still water. */
  heightM = 0;
  cosHeel = 1;
  sinHeel = 0;
  cosTrim = 1;
  sinTrim = 0;
  /** Through the water, in heeled axes. */
  readonly velocity = new Float64Array(DOF);
  /** The acceleration in heeled axes is `jacobian` times that of the six coordinates, plus `bias`. */
  readonly jacobian = new Float64Array(DOF_SQUARED);
  readonly bias = new Float64Array(DOF);
  /** By how much it exceeds the rate of `velocity`, since the axes turn. */
  readonly turning = new Float64Array(DOF);

  constructor(
    readonly speedMS: number,
    private readonly restHeightM: number,
  ) {}

  update(timeS: number, ramp: number, state: Float64Array): void {
    const { velocity: v, jacobian: J, bias, turning } = this;
    this.timeS = timeS;
    this.ramp = ramp;
    this.state = state;
    this.heightM = this.restHeightM + state[HEAVE];
    this.cosHeel = Math.cos(state[ROLL]);
    this.sinHeel = Math.sin(state[ROLL]);
    const cos = (this.cosTrim = Math.cos(state[PITCH]));
    const sin = (this.sinTrim = Math.sin(state[PITCH]));
    const cosYaw = Math.cos(state[YAW]);
    const sinYaw = Math.sin(state[YAW]);
    J[DOF * SURGE + SURGE] = cos * cosYaw;
    J[DOF * SURGE + SWAY] = cos * sinYaw;
    J[DOF * SURGE + HEAVE] = J[DOF * ROLL + YAW] = -sin;
    J[DOF * SWAY + SURGE] = -sinYaw;
    J[DOF * SWAY + SWAY] = cosYaw;
    J[DOF * HEAVE + SURGE] = sin * cosYaw;
    J[DOF * HEAVE + SWAY] = sin * sinYaw;
    J[DOF * HEAVE + HEAVE] = J[DOF * YAW + YAW] = cos;
    J[DOF * ROLL + ROLL] = J[DOF * PITCH + PITCH] = 1;
    for (let i = 0; i < DOF; i++) {
      v[i] = J[DOF * i] * this.speedMS;
      for (let j = 0; j < DOF; j++) v[i] += J[DOF * i + j] * state[DOF + j];
    }
    // The heeled axes turn as the ship does, but for her rate of heel.
    const heelRate = state[DOF + ROLL];
    const aboutX = v[ROLL] - heelRate;
    turning[SURGE] = v[PITCH] * v[HEAVE] - v[YAW] * v[SWAY];
    turning[SWAY] = v[YAW] * v[SURGE] - aboutX * v[HEAVE];
    turning[HEAVE] = aboutX * v[SWAY] - v[PITCH] * v[SURGE];
    turning[PITCH] = v[YAW] * heelRate;
    turning[YAW] = -v[PITCH] * heelRate;
    bias[ROLL] = -state[DOF + PITCH] * state[DOF + YAW] * cos;
    bias[PITCH] = turning[PITCH];
    bias[YAW] = turning[YAW] - state[DOF + PITCH] * state[DOF + YAW] * sin;
  }

  /** The height over still water of a point in ship axes. */
  heightOfM(xM: number, yM: number, zM: number): number {
    return this.heightM - xM * this.sinTrim + (yM * this.sinHeel + zM * this.cosHeel) * this.cosTrim;
  }

  /** Adds the vector `heeled[from…]` to `ship[to…]`, in ship axes. */
  addInShipAxes(heeled: Float64Array, from: number, ship: Float64Array, to: number): void {
    for (let n = 0; n < DOF; n += 3) {
      const y = heeled[from + n + 1];
      const z = heeled[from + n + 2];
      ship[to + n] += heeled[from + n];
      ship[to + n + 1] += y * this.cosHeel + z * this.sinHeel;
      ship[to + n + 2] += z * this.cosHeel - y * this.sinHeel;
    }
  }
}
