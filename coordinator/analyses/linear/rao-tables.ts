import { RAD_PER_DEG } from '../../../shared/conventions.js';
import { MOTIONS, type Response } from '../../../shared/responses.js';
import { dampedResponses, dampingInRegularWave, isLowEncounter, type Transfer } from '../../../shared/sea/transfer.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { caseColumns, realColumns, type Block, type TableSchema } from '../../../shared/table/table.js';
import { solvedHeading } from './courses.js';
import type { Hydrodynamics } from './hydrodynamics.js';
import type { TransferCourse, Transfers } from './transfers.js';

export const RESPONSE_COLUMNS = { response: 'text', x_m: 'key' } as const;

export const RAO: TableSchema = {
  name: 'rao',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_height_m', 'wave_length_m', 'omega_rad_s'),
    omega_e_rad_s: 'key',
    ...RESPONSE_COLUMNS,
    ...realColumns('amplitude', 'phase_deg'),
    unit: 'text',
    low_encounter: 'flag',
  },
};

export const COEFFICIENTS: TableSchema = {
  name: 'coefficients',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_length_m', 'omega_rad_s'),
    omega_e_rad_s: 'key',
    force: 'text',
    motion: 'text',
    ...realColumns('added_mass', 'damping'),
    low_encounter: 'flag',
  },
};

export const WAVE_FORCES: TableSchema = {
  name: 'wave_forces',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_length_m', 'omega_rad_s'),
    omega_e_rad_s: 'key',
    force: 'text',
    ...realColumns('amplitude', 'phase_deg'),
    unit: 'text',
    low_encounter: 'flag',
  },
};

/** The columns that name these responses, for a block with one row for each. */
export function responseBlock(responses: Response[], unitSuffix = ''): Block {
  return {
    response: responses.map(({ name }) => name),
    x_m: responses.map(({ xM }) => xM),
    unit: responses.map(({ unit }) => unit + unitSuffix),
  };
}

interface SolvedWave<Result> {
  columns: Block;
  transfer: Result;
  frequency: number;
}

export function* wavesOf<Course extends TransferCourse, Result extends Transfer>(
  model: Transfers<Course, Result>,
  course: Course,
  headingDeg: number,
): Generator<SolvedWave<Result>> {
  const { run, sweep } = model;
  const { loading, damage, froude } = course.case;
  const lengthsM = new Map(sweep.waves?.map(({ omegaRadS, lengthM }) => [omegaRadS, lengthM]));
  for (const job of model.transferJobs(course, headingDeg)) {
    const transfer = run.result(job);
    for (let frequency = 0; transfer && frequency < transfer.omegaRadS.length; frequency++) {
      const [omega, encounter] = [transfer.omegaRadS[frequency], transfer.encounterRadS[frequency]];
      const columns = {
        // Named one by one, since a spread would make each of these many objects slow.
        loading,
        damage,
        froude,
        heading_deg: headingDeg,
        omega_rad_s: omega,
        wave_length_m: lengthsM.get(omega) ?? waveLengthOfOmegaM(omega, sweep.depthM),
        omega_e_rad_s: encounter,
        low_encounter: isLowEncounter(omega, encounter),
      };
      yield { columns, transfer, frequency };
    }
  }
}

export function* raoBlocks(model: Transfers): Generator<Block> {
  const { responses, headingsDeg, waveHeightsM } = model.sweep;
  const [amplitude, phaseDeg] = [new Float64Array(responses.length), new Float64Array(responses.length)];
  const fixed = { ...responseBlock(responses, '/m'), amplitude, phase_deg: phaseDeg };
  for (const course of model.courses) {
    const quadratic = (course.roll && model.run.result(course.roll)?.viscous.quadratic) ?? 0;
    for (const headingDeg of headingsDeg) {
      const mirrored = solvedHeading(course.floating, headingDeg) !== headingDeg;
      const signs = Float64Array.from(responses, ({ lateral }) => (lateral && mirrored ? -1 : 1));
      for (const heightM of waveHeightsM) {
        for (const { columns, transfer, frequency } of wavesOf(model, course, headingDeg)) {
          const values = dampedResponses(
            transfer,
            frequency,
            dampingInRegularWave(transfer, frequency, quadratic, (heightM ?? 0) / 2),
          );
          toPolar(values, signs, amplitude, phaseDeg);
          yield Object.assign(columns, fixed, { wave_height_m: heightM });
        }
      }
    }
  }
}

export function toPolar(
  values: Float64Array,
  signs: Float64Array,
  amplitude: Float64Array,
  phaseDeg: Float64Array,
): void {
  for (let r = 0; r < signs.length; r++) {
    // Adding zero turns -0 into 0, which would otherwise flip the phase.
    const re = signs[r] * values[2 * r] + 0;
    const im = signs[r] * values[2 * r + 1] + 0;
    amplitude[r] = Math.sqrt(re * re + im * im);
    phaseDeg[r] = Math.atan2(im, re) / RAD_PER_DEG;
  }
}

export function* coefficientBlocks(model: Hydrodynamics): Generator<Block> {
  const modes = { force: MOTIONS.flatMap((force) => MOTIONS.map(() => force)), motion: MOTIONS.flatMap(() => MOTIONS) };
  for (const course of model.courses) {
    for (const headingDeg of model.sweep.headingsDeg) {
      for (const { columns, transfer, frequency } of wavesOf(model, course, headingDeg)) {
        const [from, to] = [36 * frequency, 36 * (frequency + 1)];
        yield Object.assign(columns, modes, {
          added_mass: transfer.addedMass.subarray(from, to),
          damping: transfer.damping.subarray(from, to),
        });
      }
    }
  }
}

export function* waveForceBlocks(model: Hydrodynamics): Generator<Block> {
  const [amplitude, phaseDeg] = [new Float64Array(6), new Float64Array(6)];
  const fixed = {
    force: MOTIONS,
    unit: MOTIONS.map((_, n) => (n < 3 ? 'kN/m' : 'kNm/m')),
    amplitude,
    phase_deg: phaseDeg,
  };
  for (const course of model.courses) {
    for (const headingDeg of model.sweep.headingsDeg) {
      const mirrored = solvedHeading(course.floating, headingDeg) !== headingDeg;
      const signs = Float64Array.from(MOTIONS, (_, n) => (n % 2 === 1 && mirrored ? -1 : 1));
      for (const { columns, transfer, frequency } of wavesOf(model, course, headingDeg)) {
        toPolar(transfer.excitation.subarray(12 * frequency), signs, amplitude, phaseDeg);
        yield Object.assign(columns, fixed);
      }
    }
  }
}
