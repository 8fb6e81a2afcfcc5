/**
 * The mean force of a regular wave is quadratic in her motions ξ and the wave: for each of surge, sway and yaw it is
 * Re(Σ conj(ξi)·Mij·ξj + Σ conj(ξi)·wi) + c. All is over the water's density, about the level origin.
 */
import { COMPLEX_DOF, DOF } from '../../shared/modes.js';
import { dampingMoment, rollState, type Transfer } from '../../shared/sea/transfer.js';

export const DRIFT_FORCES = ['surge', 'sway', 'yaw'];
/** Where c lies among a force's values of the wave, after the six complex w. */
export const WAVE_ALONE = COMPLEX_DOF;
export const [OF_MOTIONS, OF_WAVE] = [DOF * COMPLEX_DOF, WAVE_ALONE + 1];

export interface DriftForm {
  /** Each force's Hermitian M, row by row. */
  ofMotions: Float64Array;
  ofWave: Float64Array;
}

export const emptyDriftForm = (): DriftForm => ({
  ofMotions: new Float64Array(DRIFT_FORCES.length * OF_MOTIONS),
  ofWave: new Float64Array(DRIFT_FORCES.length * OF_WAVE),
});

/** A wave that she overtakes was solved as its conjugate, and has a `sign` of −1. */
export function addDriftForm(out: DriftForm, { ofMotions, ofWave }: DriftForm, share: number, sign = 1): void {
  ofMotions.forEach((value, n) => (out.ofMotions[n] += share * value * (n % 2 === 0 ? 1 : sign)));
  ofWave.forEach((value, n) => (out.ofWave[n] += share * value * ((n % OF_WAVE) % 2 === 0 ? 1 : sign)));
}

/** With a further roll moment m, a force is the first + Re(m·(second + i·third)) + |m|²·fourth. */
const DRIFT_TERMS = 4;
export const DRIFT_VALUES = DRIFT_TERMS * DRIFT_FORCES.length;

/** Those terms of each force. `motions` are six in the wave, then six for a unit roll moment. */
export function driftTerms({ ofMotions, ofWave }: DriftForm, motions: Float64Array): number[] {
  return DRIFT_FORCES.flatMap((_, force) => {
    const terms = [ofWave[OF_WAVE * force + WAVE_ALONE], 0, 0, 0];
    for (let i = 0; i < COMPLEX_DOF; i += 2) {
      const [[baseRe, baseIm], [rollRe, rollIm]] = [0, COMPLEX_DOF].map((side) => {
        const row = [0, 0];
        for (let j = 0, at = OF_MOTIONS * force + DOF * i; j < COMPLEX_DOF; j += 2, at += 2) {
          row[0] += ofMotions[at] * motions[side + j] - ofMotions[at + 1] * motions[side + j + 1];
          row[1] += ofMotions[at] * motions[side + j + 1] + ofMotions[at + 1] * motions[side + j];
        }
        return row;
      });
      const [waveRe, waveIm] = [ofWave[OF_WAVE * force + i], ofWave[OF_WAVE * force + i + 1]];
      const [perRe, perIm] = [motions[COMPLEX_DOF + i], motions[COMPLEX_DOF + i + 1]];
      terms[0] += motions[i] * (baseRe + waveRe) + motions[i + 1] * (baseIm + waveIm);
      terms[1] += perRe * (2 * baseRe + waveRe) + perIm * (2 * baseIm + waveIm);
      terms[2] += perIm * (2 * baseRe + waveRe) - perRe * (2 * baseIm + waveIm);
      terms[3] += perRe * rollRe + perIm * rollIm;
    }
    return terms;
  });
}

/** From the terms of a run of frequencies, with further roll damping. */
export function dampedDrift(
  transfer: Transfer & { drift: Float64Array },
  frequency: number,
  force: number,
  damping: number,
): number {
  const [{ drift }, at, moment] = [transfer, DRIFT_VALUES * frequency + DRIFT_TERMS * force, new Float64Array(2)];
  if (transfer.rollCoupled.length > 0) dampingMoment(rollState(transfer, frequency), damping, moment);
  return (
    drift[at] +
    moment[0] * drift[at + 1] -
    moment[1] * drift[at + 2] +
    (moment[0] ** 2 + moment[1] ** 2) * drift[at + 3]
  );
}
