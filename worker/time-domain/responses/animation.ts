/** A small record of a run for the report, whose size does not depend on the run's length. */
import { evenlySpaced } from '../../../shared/numeric/arrays.js';
import { HEAVE, YAW } from '../../../shared/modes.js';
import { FIRST_MOTION, ROLL_RESPONSE } from '../../../shared/responses.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { Motion } from '../motion.js';
import type { Room } from '../start.js';
import type { SeaSurface } from '../forces/sea.js';

export interface Animation {
  /** The cross-section that is shown, and the rooms in it that can hold sea water. */
  xM: number;
  rooms: string[];
  /** Where the wave is given: level distances to port of the baseline's centre. */
  acrossM: number[];
  /**
   * The last frames. Each has the time, wave, heave, roll, pitch, midship bending moment, the height of the baseline's
   * centre, the wave across, and for each room its surface's heel and its height in axes with that heel.
   */
  frames: Float32Array;
  /** The whole run in spells: the time, the least and greatest roll, and the floodwater. */
  history: Float32Array;
}

const [FRAMES, SPELLS, GAUGES, MOST_ROOMS] = [120, 100, 9, 6];

export class Camera {
  private readonly rooms: Room[];
  private readonly acrossM: number[];
  private readonly frames: number[][] = [];
  private spells: number[][] = [];
  private spellS: number;
  private samples = 0;

  /** `moment` is the index of the bending moment among the responses. A frame is taken every `stride` samples. */
  constructor(
    private readonly xM: number,
    private readonly centreM: Vector,
    halfBreadthM: number,
    rooms: Room[],
    private readonly moment: number,
    private readonly stride: number,
    sampleS: number,
  ) {
    const crosses = ({ compartment }: Room): boolean =>
      compartment.boxes.some(([[aftM, foreM]]) => aftM <= xM && xM < foreM);
    this.rooms = rooms
      .filter(crosses)
      .sort((a, b) => b.pool.capacityM3 - a.pool.capacityM3)
      .slice(0, MOST_ROOMS);
    this.acrossM = evenlySpaced(-2 * halfBreadthM, 2 * halfBreadthM, GAUGES);
    this.spellS = sampleS;
  }

  /** The forces must just have been summed for this sample. */
  add(motion: Motion, sea: SeaSurface, values: Float64Array, floodwaterT: number): void {
    const { timeS } = motion;
    const spell = this.spells.at(-1);
    if (!spell || timeS >= this.spells.length * this.spellS)
      this.spells.push([timeS, values[ROLL_RESPONSE], values[ROLL_RESPONSE], floodwaterT]);
    else joinSpells(spell, [timeS, values[ROLL_RESPONSE], values[ROLL_RESPONSE], floodwaterT]);
    if (this.spells.length > SPELLS) {
      this.spells = this.spells.flatMap((first, n, all) =>
        n % 2 === 0 ? [joinSpells(first, all[n + 1] ?? first)] : [],
      );
      this.spellS *= 2;
    }
    if (this.samples++ % this.stride !== 0) return;
    const [x, y, z] = [this.xM - this.centreM[0], -this.centreM[1], -this.centreM[2]];
    const baseYM = y * motion.cosHeel - z * motion.sinHeel;
    this.frames.push([
      ...[
        timeS,
        values[0],
        ...values.subarray(FIRST_MOTION + HEAVE, FIRST_MOTION + YAW),
        values[this.moment],
        motion.heightOfM(x, y, z),
      ],
      ...this.acrossM.map((yM) => sea.gauge(x * motion.cosTrim, baseYM + yM)[0]),
      ...this.rooms.flatMap(({ pool: { surface } }) => [
        surface.heelRad,
        surface.immersionM + x * Math.tan(surface.trimRad),
      ]),
    ]);
    if (this.frames.length > FRAMES) this.frames.shift();
  }

  animation(): Animation {
    const { xM, acrossM } = this;
    const [frames, history] = [this.frames, this.spells].map((rows) => Float32Array.from(rows.flat()));
    return { xM, acrossM, rooms: this.rooms.map(({ compartment }) => compartment.name), frames, history };
  }
}

function joinSpells(first: number[], next: number[]): number[] {
  first[0] = next[0];
  first[1] = Math.min(first[1], next[1]);
  first[2] = Math.max(first[2], next[2]);
  first[3] = next[3];
  return first;
}
