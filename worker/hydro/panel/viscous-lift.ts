/**
 * A body at a small angle to a real stream has a lift that potential flow lacks: ½·ρ·U·a₀ times its upward velocity through
 * the water (Thwaites 1960). It is a pressure on the plating as far as that faces down, so that pressures sum to loads.
 */
import { HEAVE, PITCH } from '../../../shared/modes.js';
import { fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { SYSTEM_ROW } from '../../response/equations-of-motion.js';
import type { HullRows } from './hull-rows.js';

/** a₀, as Lee and Curphey (1977) took it from tests of airships. */
const LIFT_SLOPE = 0.07;

/** Rows of that pressure over U. The velocity is that of her centreline, so roll keeps the damping that it is given. */
export class ViscousLift {
  /** Per unit velocity of heave and of pitch. */
  readonly ofMotions: Map<number, Float64Array>;

  constructor(private readonly rows: HullRows) {
    const ofRise = (riseAt: (xM: number) => number): Float64Array =>
      rows.ofPanels(
        Float64Array.from(
          rows.facets.flatMap(({ centreM, normal }) => [(LIFT_SLOPE / 2) * normal[2] * riseAt(centreM[0]), 0]),
        ),
      );
    this.ofMotions = new Map([
      [HEAVE, ofRise(() => 1)],
      [PITCH, ofRise((xM) => -xM)],
    ]);
  }

  /** Into rows of six motions and the wave. Pitch is also an angle of attack. */
  addRadiation(speedMS: number, encounter: number, out: Float64Array): void {
    for (const [mode, rows] of this.ofMotions) {
      for (let n = 0, at = 0; n < rows.length; n += 2, at += SYSTEM_ROW) {
        out[at + 2 * mode + 1] += speedMS * encounter * rows[n];
        if (mode === HEAVE) out[at + 2 * PITCH] += speedMS ** 2 * rows[n];
      }
    }
  }

  ofWave(wave: Wave): Float64Array {
    const [{ facets }, { kx, decay }] = [this.rows, fieldOf(wave)];
    const values = new Float64Array(2 * facets.length);
    facets.forEach(({ centreM, normal }, panel) => {
      const size = (-LIFT_SLOPE / 2) * normal[2] * wave.omegaRadS * decay(centreM[2]);
      values[2 * panel] = size * Math.sin(kx * centreM[0]);
      values[2 * panel + 1] = size * Math.cos(kx * centreM[0]);
    });
    return this.rows.ofPanels(values);
  }
}
