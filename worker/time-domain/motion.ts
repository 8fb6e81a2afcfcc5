/**
 * Where the ship is and how she moves at one instant. Heeled axes are the ship's, turned about x until y is level;
 * like ship axes in this folder, they have their origin in G. A vector of six is a linear and an angular part.
 */

/** The state begins with surge, sway and heave of G along the course, the angles of heel, trim and yaw, and their rates. */
export const RIGID_STATES = 12;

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
  readonly velocity = new Float64Array(6);
  /** The acceleration in heeled axes is `jacobian` times that of the six coordinates, plus `bias`. */
  readonly jacobian = new Float64Array(36);
  readonly bias = new Float64Array(6);
  /** By how much it exceeds the rate of `velocity`, since the axes turn. */
  readonly turning = new Float64Array(6);

  constructor(
    readonly speedMS: number,
    private readonly restHeightM: number,
  ) {}

  update(timeS: number, ramp: number, state: Float64Array): void {
    const { velocity: v, jacobian: J, bias, turning } = this;
    this.timeS = timeS;
    this.ramp = ramp;
    this.state = state;
    this.heightM = this.restHeightM + state[2];
    this.cosHeel = Math.cos(state[3]);
    this.sinHeel = Math.sin(state[3]);
    const cos = (this.cosTrim = Math.cos(state[4]));
    const sin = (this.sinTrim = Math.sin(state[4]));
    const cosYaw = Math.cos(state[5]);
    const sinYaw = Math.sin(state[5]);
    J[0] = cos * cosYaw;
    J[1] = cos * sinYaw;
    J[2] = J[23] = -sin;
    J[6] = -sinYaw;
    J[7] = cosYaw;
    J[12] = sin * cosYaw;
    J[13] = sin * sinYaw;
    J[14] = J[35] = cos;
    J[21] = J[28] = 1;
    for (let i = 0; i < 6; i++) {
      v[i] = J[6 * i] * this.speedMS;
      for (let j = 0; j < 6; j++) v[i] += J[6 * i + j] * state[6 + j];
    }
    // The heeled axes turn as the ship does, but for her rate of heel.
    const heelRate = state[9];
    const aboutX = v[3] - heelRate;
    turning[0] = v[4] * v[2] - v[5] * v[1];
    turning[1] = v[5] * v[0] - aboutX * v[2];
    turning[2] = aboutX * v[1] - v[4] * v[0];
    turning[4] = v[5] * heelRate;
    turning[5] = -v[4] * heelRate;
    bias[3] = -state[10] * state[11] * cos;
    bias[4] = turning[4];
    bias[5] = turning[5] - state[10] * state[11] * sin;
  }

  /** The height over still water of a point in ship axes. */
  heightOfM(xM: number, yM: number, zM: number): number {
    return this.heightM - xM * this.sinTrim + (yM * this.sinHeel + zM * this.cosHeel) * this.cosTrim;
  }

  /** Adds the vector `heeled[from…]` to `ship[to…]`, in ship axes. */
  addInShipAxes(heeled: Float64Array, from: number, ship: Float64Array, to: number): void {
    for (let n = 0; n < 6; n += 3) {
      const y = heeled[from + n + 1];
      const z = heeled[from + n + 2];
      ship[to + n] += heeled[from + n];
      ship[to + n + 1] += y * this.cosHeel + z * this.sinHeel;
      ship[to + n + 2] += z * this.cosHeel - y * this.sinHeel;
    }
  }
}
