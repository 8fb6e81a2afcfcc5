import { COMPLEX_DOF } from '../../../shared/modes.js';
import { clamp, intervalOf } from '../../../shared/numeric/arrays.js';
import { LOW_ENCOUNTER_SHARE, solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import type { Wave } from '../../../shared/sea/wave.js';
import { SYSTEM_ROW } from '../../response/equations-of-motion.js';
import { addPressure, type SolvedFrequency } from './frequency.js';

const keyOf = ({ omegaRadS, headingDeg, speedMS }: Wave): string => `${omegaRadS} ${headingDeg} ${speedMS}`;

/** The one or two items about a frequency, with their shares. Beyond the ends it is the nearest alone. */
export function blendAt<Item extends { omegaRadS: number }>(rising: Item[], omegaRadS: number): [Item, number][] {
  if (rising.length === 1) return [[rising[0], 1]];
  const i = intervalOf(
    rising.map((item) => item.omegaRadS),
    omegaRadS,
  );
  const share = clamp((omegaRadS - rising[i].omegaRadS) / (rising[i + 1].omegaRadS - rising[i].omegaRadS), 0, 1);
  return [
    [rising[i], 1 - share],
    [rising[i + 1], share],
  ];
}

/** Interpolates between solved frequencies. Results go into rows of six complex motions and the wave. */
export class FrequencyTable {
  private readonly byWave = new Map<string, (SolvedFrequency & { rows: Float64Array })[]>();

  /** By rising frequency. */
  constructor(private readonly solved: SolvedFrequency[]) {
    for (const frequency of solved) {
      // Several responses can have the same design wave.
      for (const [key, rows] of new Map(frequency.waves.map(({ wave, rows }) => [keyOf(wave), rows])))
        this.byWave.set(key, [...(this.byWave.get(key) ?? []), { ...frequency, rows }]);
    }
  }

  /** The velocity through the water is iωe times each motion, with -U·yaw in sway and U·pitch in heave. */
  addRadiation(wave: Wave, encounter: number, out: Float64Array): void {
    const { omegaRadS, speedMS } = wave;
    const meeting = { encounter, speedMS, lag: clamp(encounter / (LOW_ENCOUNTER_SHARE * omegaRadS), -1, 1) };
    const known: SolvedFrequency[] = this.byWave.get(keyOf(wave)) ?? this.solved;
    for (const [{ radiation }, share] of blendAt(known, solvedFrequencyRadS(omegaRadS, encounter))) {
      radiation.forEach((pressure, mode) =>
        addPressure(pressure, meeting, [0, share * encounter], out, 2 * mode, SYSTEM_ROW),
      );
      addPressure(radiation[2], meeting, [share * speedMS, 0], out, 2 * 4, SYSTEM_ROW);
      addPressure(radiation[1], meeting, [-share * speedMS, 0], out, 2 * 5, SYSTEM_ROW);
    }
  }

  /** Nothing for a wave that was not solved. */
  addDiffraction(wave: Wave, encounter: number, out: Float64Array): void {
    const known = this.byWave.get(keyOf(wave));
    for (const [{ rows }, share] of known ? blendAt(known, solvedFrequencyRadS(wave.omegaRadS, encounter)) : [])
      addWaveColumn(rows, share, out);
  }
}

export function addWaveColumn(rows: Float64Array, share: number, out: Float64Array): void {
  for (let n = 0; n < rows.length; n++) out[SYSTEM_ROW * (n >> 1) + COMPLEX_DOF + (n % 2)] += share * rows[n];
}
