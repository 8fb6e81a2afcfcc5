/** What makes the dominant responses' long-term values, and the regular waves that reproduce them. */
import { cosDeg, RAD_PER_DEG, sinDeg } from '../../../shared/conventions.js';
import type { Outputs } from '../../../shared/graph.js';
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { mirrorSigns, solvedHeading } from '../../../shared/sea/mirror.js';
import { isLowEncounter } from '../../../shared/sea/transfer.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { caseLabel } from '../../../shared/wording.js';
import type { Course } from '../../response/course.js';
import { designLoads, type DesignResult, type DesignWave } from '../../statistics/design-waves.js';
import { RESPONSE_COLUMNS, responseBlock } from '../responses.js';
import { TARGET_COLUMNS, type LevelRows, type Lifetime } from './long-term.js';

const CASE = caseColumns('loading', 'damage', 'froude');
const LEVEL = { ...CASE, ...RESPONSE_COLUMNS, ...TARGET_COLUMNS };

export const DESIGN_WAVES: TableSchema = {
  name: 'design_waves',
  columns: {
    ...LEVEL,
    ...realColumns('heading_deg', 'omega_rad_s', 'wave_length_m', 'amplitude_m', 'phase_deg', 'crest_x_m', 'crest_y_m'),
    ...realColumns('omega_e_rad_s', 'steepness', 'value'),
    unit: 'text',
    peak_at_edge: 'flag',
  },
};
const LOAD_COMBINATION: TableSchema = {
  name: 'load_combination',
  columns: {
    ...CASE,
    dominant: 'text',
    dominant_x_m: 'key',
    ...TARGET_COLUMNS,
    ...RESPONSE_COLUMNS,
    ...realColumns('factor', 'value'),
    unit: 'text',
  },
};
export const SOURCE_COLUMNS = {
  from_loading: 'text',
  from_froude: 'key',
  heading_deg: 'key',
  hs_m: 'key',
  tz_s: 'key',
  tp_s: 'key',
} as const;
const CONTRIBUTIONS: TableSchema = {
  name: 'contributions',
  columns: { ...LEVEL, ...SOURCE_COLUMNS, contribution: 'real' },
};
const EXCEEDANCE: TableSchema = {
  name: 'exceedance',
  columns: { ...CASE, ...RESPONSE_COLUMNS, probability: 'key', value: 'real', unit: 'text' },
};
const HEADING_LEVELS: TableSchema = {
  name: 'heading_levels',
  columns: { ...LEVEL, heading_deg: 'key', value: 'real', unit: 'text', rank: 'integer' },
};
export const DESIGN_TABLES = [CONTRIBUTIONS, DESIGN_WAVES, LOAD_COMBINATION, EXCEEDANCE, HEADING_LEVELS];
export const PROFILE_DESIGN_TABLES = [CONTRIBUTIONS, EXCEEDANCE];

/** One regular wave stands for a whole sea, so factors a little over 1 are usual. */
export const PLAUSIBLE_FACTOR = 1.5;
const CURVE_PROBABILITIES = [0.5, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

/** A design wave, with its row of `long_term`. */
export interface DesignCase {
  wave: Omit<DesignWave, 'simultaneous'>;
  row: Row;
}

const headingsOf = ({ terms }: Lifetime): number[] =>
  sortedUnique(terms.flatMap(({ headings }) => headings.map(({ headingDeg }) => headingDeg)));

/** Spreads values for each term's sea states over the headings that the term stands for. */
export function* sourceBlocks(
  { study, terms }: Lifetime,
  row: Row,
  values: Float64Array[],
  scale = 1,
): Generator<Block> {
  const { states } = study.seas!.climate;
  const seas = { hs_m: states.map((s) => s.hsM), tz_s: states.map((s) => s.tzS), tp_s: states.map((s) => s.tpS) };
  for (const [n, bySea] of values.entries()) {
    const { part, headings, weight: total } = terms[n];
    for (const { headingDeg, weight } of headings) {
      const share = (scale * weight) / total;
      const source = { from_loading: part.loading, from_froude: part.froude, heading_deg: headingDeg };
      yield { ...row, ...source, ...seas, contribution: bySea.map((value) => value * share) };
    }
  }
}

/** A profile has no `course`, and so no single loading for a wave to meet. */
function solveDesign(outputs: Outputs, lifetime: Lifetime, course: Course | null): DesignResult[] {
  const { study, terms, held } = lifetime;
  const { weighting, targets, dominant } = study.seas!.longTerm!;
  const [headingsDeg, mirrored] = course ? [headingsOf(lifetime), course.input.mirrored] : [[], false];
  const isImage = (headingDeg: number): boolean =>
    headingsDeg.some((lower) => lower < headingDeg && lower === solvedHeading(mirrored, headingDeg));
  const leads = course?.leads ?? true;
  return designLoads({
    ...{ terms, weighting, targets, responses: dominant.map((response) => held.indexOf(response)) },
    curveProbabilities: leads && outputs.wants(EXCEEDANCE) ? CURVE_PROBABILITIES : [],
    headings: headingsDeg
      .filter((headingDeg) => !isImage(headingDeg))
      .map((headingDeg) => ({
        headingDeg,
        signs: mirrorSigns(
          mirrored,
          headingDeg,
          held.map((r) => study.responses[r]),
        ),
        runs: course!.transfersFrom(headingDeg),
      })),
    termsByHeading: (leads && outputs.wants(HEADING_LEVELS) ? headingsDeg : []).map((headingDeg) =>
      terms.flatMap(({ headings }, n) => (headings.some((h) => h.headingDeg === headingDeg) ? [n] : [])),
    ),
  });
}

/** Whether a long-term value is zero but for rounding, as at the bow or by symmetry. */
function isRounding({ study, weightKN }: Lifetime, { value, unit }: Row): boolean {
  return Number(value) <= 1e-10 * (unit === 'kNm' ? weightKN * study.lengthM : unit === 'kN' ? weightKN : 1);
}

function designWaveRow(
  outputs: Outputs,
  course: Course,
  row: Row,
  wave: DesignWave,
  factors: (number | null)[],
): Row[] {
  const { study, centreM } = course.input;
  const { headingDeg, omegaRadS, encounterRadS, amplitudeM, phaseRad } = wave;
  const lengthM = waveLengthOfOmegaM(omegaRadS, study.depthM);
  // At the peak ωe·t = -phase, and the elevation at a distance s down-wave from G is cos(-phase - k·s).
  const crestM = (-phaseRad * lengthM) / (2 * Math.PI);
  const steepness = (2 * amplitudeM) / lengthM;
  const where = `${row.response} (${caseLabel(course.input.case)})`;
  if (steepness > 1 / 7)
    outputs.warn('A design wave is steeper than 1/7, and could not exist; use it as a load case with care.', where);
  if (factors.some((factor) => Math.abs(factor ?? 0) > PLAUSIBLE_FACTOR))
    outputs.warn(
      `A design wave puts another response at over ${PLAUSIBLE_FACTOR} times its own long-term value; look at load_combination before using it as a load case.`,
      where,
    );
  if (isLowEncounter(omegaRadS, encounterRadS))
    outputs.warn('A design wave lies at a low encounter frequency, where linear theory fails.', where);
  return [
    {
      ...row,
      heading_deg: headingDeg,
      omega_rad_s: omegaRadS,
      omega_e_rad_s: encounterRadS,
      wave_length_m: lengthM,
      amplitude_m: amplitudeM,
      phase_deg: phaseRad / RAD_PER_DEG,
      steepness,
      peak_at_edge: wave.atEdge,
      crest_x_m: centreM && centreM[0] + crestM * cosDeg(headingDeg),
      crest_y_m: centreM && centreM[1] + crestM * sinDeg(headingDeg),
    },
  ];
}

/** The tables by regular waves. Each group of responses gives its own rows of `load_combination`. */
function writeWaves(outputs: Outputs, lifetime: Lifetime, course: Course, rows: LevelRows, waves: Dominant[]): void {
  const { listed, first, kept, leads } = course;
  const responses = responseBlock(listed);
  const cases = waves.flatMap(({ result, target, row }) => {
    const { wave } = result.levels[target];
    if (!wave) return [];
    const value = wave.simultaneous.subarray(first, first + listed.length);
    // Each response's value in the design wave, over its own long-term one.
    const factor = listed.map((_, n) => {
      const other = rows.get(kept[first + n])![target];
      return isRounding(lifetime, other) ? null : value[n] / Number(other.value);
    });
    return [{ row, wave, value, factor }];
  });
  const designed = outputs.wants(DESIGN_WAVES) ? cases : [];
  const waveRows = designed.flatMap(({ row, wave, factor }) => designWaveRow(outputs, course, row, wave, factor));
  outputs.table(DESIGN_WAVES, leads ? waveRows : []);
  outputs.table(
    LOAD_COMBINATION,
    cases.map(({ row, value, factor }) => ({
      ...row,
      dominant: row.response,
      dominant_x_m: row.x_m,
      ...responses,
      value,
      factor,
    })),
  );
}

interface Dominant {
  result: DesignResult;
  target: number;
  row: Row;
}

/** Returns the design waves of the rarest target. */
export function writeDesignTables(
  outputs: Outputs,
  lifetime: Lifetime,
  course: Course | null,
  rows: LevelRows,
): DesignCase[] {
  if (!outputs.wants(...(course ? DESIGN_TABLES : PROFILE_DESIGN_TABLES))) return [];
  const { targets, dominant, rarest } = lifetime.study.seas!.longTerm!;
  const results = solveDesign(outputs, lifetime, course);
  const all = targets
    .flatMap((_, target) =>
      results.map((result, d): Dominant => ({ result, target, row: rows.get(dominant[d])![target] })),
    )
    .filter(({ row }) => !isRounding(lifetime, row));
  if (course) writeWaves(outputs, lifetime, course, rows, all);
  if (course && !course.leads) return [];

  function* contributions(): Generator<Block> {
    for (const { result, target, row } of all) yield* sourceBlocks(lifetime, row, result.levels[target].contributions);
  }
  outputs.table(CONTRIBUTIONS, contributions());
  const atFirst = all.filter(({ target }) => target === 0);
  outputs.table(
    EXCEEDANCE,
    atFirst.map(({ result, row }) => ({ ...row, probability: CURVE_PROBABILITIES, value: result.curve })),
  );
  outputs.table(
    HEADING_LEVELS,
    (course ? atFirst : []).map(({ result: { byHeading }, row }) => {
      const rank = byHeading.map((value) => 1 + byHeading.filter((other) => other < value * (1 - 1e-9)).length);
      return { ...row, heading_deg: headingsOf(lifetime), value: byHeading, rank };
    }),
  );
  return all.flatMap(({ result, target, row }) => {
    const { wave } = result.levels[target];
    if (!wave || target !== rarest) return [];
    const { simultaneous: _, ...regular } = wave;
    return [{ wave: regular, row }];
  });
}
