import { COMPLEX_DOF } from '../../../shared/modes.js';
import { clamp, intervalOf } from '../../../shared/numeric/arrays.js';
import { LOW_ENCOUNTER_SHARE, solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { addDriftForm, type DriftForm } from '../../response/drift-form.js';
import { SYSTEM_ROW } from '../../response/equations-of-motion.js';
import { addPressure, type SolvedFrequency } from './frequency.js';

export const keyOf = ({ omegaRadS, headingDeg, speedMS }: Wave): string => `${omegaRadS} ${headingDeg} ${speedMS}`;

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

/** What has been solved on a hull's panels. Results go into rows of six complex motions and the wave. */
export interface PressureTable {
  /** Those that were solved; some come twice. */
  readonly waves: Wave[];
  readonly highestRadS: number;
  /** Whether it is solved about the steady flow past her. The viscous lift then goes with it. */
  readonly hasSteadyFlow?: boolean;
  addRadiation(wave: Wave, encounter: number, out: Float64Array): void;
  addDiffraction(wave: Wave, out: Float64Array): void;
  addDrift(wave: Wave, factor: number, out: DriftForm): void;
}

/** Interpolates between the frequencies of the zero-speed method. */
export class FrequencyTable implements PressureTable {
  readonly waves: Wave[];
  readonly highestRadS: number;
  private readonly byWave = new Map<string, (SolvedFrequency & { own: SolvedFrequency['waves'][0] })[]>();

  /** By rising frequency. With `smooth`, radiation is blended from all frequencies, whatever the wave. */
  constructor(
    private readonly solved: SolvedFrequency[],
    private readonly smooth = false,
  ) {
    this.waves = solved.flatMap(({ waves }) => waves.map(({ wave }) => wave));
    this.highestRadS = solved.at(-1)?.omegaRadS ?? Infinity;
    for (const frequency of solved) {
      // Several responses can have the same design wave.
      for (const [key, own] of new Map(frequency.waves.map((own) => [keyOf(own.wave), own])))
        this.byWave.set(key, [...(this.byWave.get(key) ?? []), { ...frequency, own }]);
    }
  }

  /** The velocity through the water is iωe times each motion, with -U·yaw in sway and U·pitch in heave. */
  addRadiation(wave: Wave, encounter: number, out: Float64Array): void {
    const { omegaRadS, speedMS } = wave;
    const meeting = { encounter, speedMS, lag: clamp(encounter / (LOW_ENCOUNTER_SHARE * omegaRadS), -1, 1) };
    const known: SolvedFrequency[] = (!this.smooth && this.byWave.get(keyOf(wave))) || this.solved;
    for (const [{ radiation }, share] of blendAt(known, solvedFrequencyRadS(omegaRadS, encounter))) {
      radiation.forEach((pressure, mode) =>
        addPressure(pressure, meeting, [0, share * encounter], out, 2 * mode, SYSTEM_ROW),
      );
      addPressure(radiation[2], meeting, [share * speedMS, 0], out, 2 * 4, SYSTEM_ROW);
      addPressure(radiation[1], meeting, [-share * speedMS, 0], out, 2 * 5, SYSTEM_ROW);
    }
  }

  /** None for a wave that was not solved. */
  private about(wave: Wave): [SolvedFrequency & { own: SolvedFrequency['waves'][0] }, number][] {
    const known = this.byWave.get(keyOf(wave));
    return known ? blendAt(known, solvedFrequencyRadS(wave.omegaRadS, encounterOf(wave))) : [];
  }

  addDiffraction(wave: Wave, out: Float64Array): void {
    for (const [{ own }, share] of this.about(wave)) addWaveColumn(own.rows, share, out);
  }

  addDrift(wave: Wave, factor: number, out: DriftForm): void {
    for (const [{ drift, own }, share] of this.about(wave))
      addDriftForm(out, { ofMotions: drift!, ofWave: own.drift! }, factor * share);
  }
}

export function addWaveColumn(rows: Float64Array, share: number, out: Float64Array): void {
  for (let n = 0; n < rows.length; n++) out[SYSTEM_ROW * (n >> 1) + COMPLEX_DOF + (n % 2)] += share * rows[n];
}
