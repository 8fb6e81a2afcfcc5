/** What makes the dominant responses' long-term values, and the regular waves that reproduce them. */
import { cosDeg, GRAVITY_M_S2, RAD_PER_DEG, sinDeg } from '../../../shared/conventions.js';
import { isLowEncounter } from '../../../shared/sea/transfer.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { kernels, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { LongTermSettings } from '../long-term/keys.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { caseLabel } from '../../../shared/wording.js';
import { solvedHeading } from './courses.js';
import { Hydrodynamics } from './hydrodynamics.js';
import { termInputs, weightOf, type Lifetime } from './lifetimes.js';
import { TARGET_COLUMNS } from './long-term-table.js';
import { keepPanelModel } from './panel-model.js';
import { RESPONSE_COLUMNS, responseBlock } from './rao-tables.js';
import type { SeaResponses } from './sea-responses.js';

const CASE = caseColumns('loading', 'damage', 'froude');
const LEVEL = { ...CASE, ...RESPONSE_COLUMNS, ...TARGET_COLUMNS };

const DESIGN_WAVES: TableSchema = {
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

/** One regular wave stands for a whole sea, so factors a little over 1 are usual. */
export const PLAUSIBLE_FACTOR = 1.5;
const CURVE_PROBABILITIES = [0.5, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

/** A lifetime with its rows of `long_term`, by target and response; none if a task failed. */
export type Solved = Lifetime & { rows(): Row[][] | undefined };

const headingsOf = ({ terms }: Lifetime): number[] =>
  [...new Set(terms.flatMap(({ headings }) => headings.map((h) => h.headingDeg)))].sort((a, b) => a - b);

/** Spreads values for each term's sea states over the headings that the term stands for. */
export function* sourceBlocks(
  { terms }: Lifetime,
  column: string,
  values: Float64Array[],
  scale = 1,
): Generator<Block> {
  for (const [n, part] of values.entries()) {
    const { course, headings, states } = terms[n];
    const seas = { hs_m: states.map((s) => s.hsM), tz_s: states.map((s) => s.tzS), tp_s: states.map((s) => s.tpS) };
    for (const { headingDeg, weight } of headings) {
      const share = (scale * weight) / weightOf(terms[n]);
      yield {
        from_loading: course.case.loading,
        from_froude: course.case.froude,
        heading_deg: headingDeg,
        ...seas,
        [column]: part.map((value) => value * share),
      };
    }
  }
}

function designJob(
  seas: SeaResponses,
  lifetime: Lifetime,
  { weighting, targets, dominant }: LongTermSettings,
): Job<OutputOf<'design'>> {
  const { model } = seas;
  const { course, terms } = lifetime;
  const headingsDeg = course ? headingsOf(lifetime) : [];
  const isImage = (headingDeg: number): boolean =>
    headingsDeg.some((lower) => lower < headingDeg && lower === solvedHeading(course!.floating, headingDeg));
  return model.run.job(kernels.design, lifetime.case, () => ({
    terms: termInputs(seas, lifetime),
    responses: dominant,
    weighting,
    targets,
    curveProbabilities: CURVE_PROBABILITIES,
    headings: headingsDeg
      .filter((headingDeg) => !isImage(headingDeg))
      .map((headingDeg) => ({
        headingDeg,
        signs: seas.sweep.responses.map(({ lateral }) =>
          lateral && solvedHeading(course!.floating, headingDeg) !== headingDeg ? -1 : 1,
        ),
        runs: model.transferJobs(course!, headingDeg).map((job) => model.run.ref(job)),
      })),
    termsByHeading: headingsDeg.map((headingDeg) =>
      terms.flatMap(({ headings }, n) => (headings.some((h) => h.headingDeg === headingDeg) ? [n] : [])),
    ),
  }));
}

interface Dominant {
  lifetime: Lifetime;
  result: OutputOf<'design'>[number];
  target: number;
  /** Its own row of `long_term`, and those of all responses. */
  row: Row;
  rows: Row[];
}

/** Whether a long-term value is zero but for rounding, as at the bow or by symmetry. */
function isRounding({ sweep }: SeaResponses, { value, unit }: Row): boolean {
  // Without weights, a ship of usual proportions gives the scale.
  const weightKN = GRAVITY_M_S2 * (sweep.shipSweep?.loadings[0].afloat.displacementT ?? 0.005 * sweep.lengthM ** 3);
  return Number(value) <= 1e-10 * (unit === 'kNm' ? weightKN * sweep.lengthM : unit === 'kN' ? weightKN : 1);
}

/** Each response's value in the design wave, over its own long-term one. */
function factorsOf(seas: SeaResponses, { result, target, rows }: Dominant): (number | null)[] {
  const values = result.levels[target].wave?.simultaneous;
  return rows.map((other, r) => (values && !isRounding(seas, other) ? values[r] / Number(other.value) : null));
}

function designWaveRow(seas: SeaResponses, dominant: Dominant): Row[] {
  const [{ run }, { sweep }] = [seas.model, seas];
  const { lifetime, result, target, row } = dominant;
  const { wave } = result.levels[target];
  if (!wave) return [];
  const { headingDeg, omegaRadS, encounterRadS, amplitudeM, phaseRad } = wave;
  const [lengthM, { centreM }] = [waveLengthOfOmegaM(omegaRadS, sweep.depthM), lifetime.course!.floating];
  // At the peak ωe·t = -phase, and the elevation at a distance s down-wave from G is cos(-phase - k·s).
  const crestM = (-phaseRad * lengthM) / (2 * Math.PI);
  const steepness = (2 * amplitudeM) / lengthM;
  const where = `${row.response} (${caseLabel(lifetime.case)})`;
  if (steepness > 1 / 7)
    run.warn('A design wave is steeper than 1/7, and could not exist; use it as a load case with care.', where);
  if (factorsOf(seas, dominant).some((factor) => Math.abs(factor ?? 0) > PLAUSIBLE_FACTOR))
    run.warn(
      `A design wave puts another response at over ${PLAUSIBLE_FACTOR} times its own long-term value; look at load_combination before using it as a load case.`,
      where,
    );
  if (isLowEncounter(omegaRadS, encounterRadS))
    run.warn('A design wave lies at a low encounter frequency, where linear theory fails.', where);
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

export async function writeDesignTables(
  seas: SeaResponses,
  lifetimes: Solved[],
  settings: LongTermSettings,
  rarest: number,
): Promise<void> {
  const { run } = seas.model;
  if (!run.wants(...DESIGN_TABLES)) return;
  const jobs = lifetimes.map((lifetime) => designJob(seas, lifetime, settings));
  await run.stage('design waves', jobs.length, jobs);
  function* each<Item = Block>(blocksOf: (dominant: Dominant) => Iterable<Item>): Generator<Item> {
    for (const [n, lifetime] of lifetimes.entries()) {
      const results = run.result(jobs[n]) ?? [];
      for (const [target, rows] of lifetime.rows()?.entries() ?? []) {
        for (const [d, result] of results.entries()) {
          const row = rows[settings.dominant[d]];
          if (!isRounding(seas, row)) yield* blocksOf({ lifetime, result, target, rows, row });
        }
      }
    }
  }
  const responses = responseBlock(seas.sweep.responses);

  await run.table(
    DESIGN_WAVES,
    each((dominant) => designWaveRow(seas, dominant)),
  );
  const solver = seas.model instanceof Hydrodynamics ? seas.model : null;
  const designed = each(({ lifetime, result, target, row }) => {
    const course = solver?.courses.find((own) => own === lifetime.course);
    const { wave } = result.levels[target];
    return course && wave && target === rarest ? [{ course, wave, row }] : [];
  });
  if (solver && run.wants(DESIGN_WAVES)) await keepPanelModel(solver, [...designed]);
  await run.table(
    LOAD_COMBINATION,
    each((dominant) => {
      const { result, target, row } = dominant;
      const [value, factor] = [result.levels[target].wave?.simultaneous, factorsOf(seas, dominant)];
      return value ? [{ ...row, dominant: row.response, dominant_x_m: row.x_m, ...responses, value, factor }] : [];
    }),
  );
  await run.table(
    CONTRIBUTIONS,
    each(function* ({ lifetime, result, target, row }) {
      for (const block of sourceBlocks(lifetime, 'contribution', result.levels[target].contributions))
        yield { ...row, ...block };
    }),
  );
  await run.table(
    EXCEEDANCE,
    each(({ result, target, row }) =>
      target > 0 ? [] : [{ ...row, probability: CURVE_PROBABILITIES, value: result.curve }],
    ),
  );
  await run.table(
    HEADING_LEVELS,
    each(({ lifetime, result: { byHeading }, target, row }) => {
      const rank = byHeading.map((value) => 1 + byHeading.filter((other) => other < value * (1 - 1e-9)).length);
      return target > 0 || !lifetime.course
        ? []
        : [{ ...row, heading_deg: headingsOf(lifetime), value: byHeading, rank }];
    }),
  );
}
