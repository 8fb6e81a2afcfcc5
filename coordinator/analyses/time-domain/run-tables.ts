/** The tables that have rows for each run, and the fits over seeds. */
import { FIRST_LOAD, ROLL, type Response } from '../../../shared/responses.js';
import { fitGumbel, gumbelQuantile } from '../../../shared/sea/gumbel.js';
import { listTimeResponses } from '../../../shared/time-responses.js';
import type { Run } from '../../dispatch/run.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { RESPONSE_COLUMNS, responseBlock } from '../linear/rao-tables.js';
import { seaLabel } from '../../../shared/wording.js';
import type { Simulation } from './simulator.js';
import { survivorsOf } from './survivors.js';
import type { Group, Trial } from './trials.js';

export const GROUP_COLUMNS = caseColumns(
  ...(['loading', 'damage', 'froude', 'heading_deg'] as const),
  ...(['wave_height_m', 'wave_length_m', 'omega_rad_s', 'hs_m', 'tz_s', 'tp_s'] as const),
);
const RUN_COLUMNS = { ...GROUP_COLUMNS, ...caseColumns('seed') };

export const RUNS: TableSchema = {
  name: 'runs',
  columns: {
    ...RUN_COLUMNS,
    outcome: 'text',
    ...realColumns('simulated_s', 'time_to_loss_s', 'floodwater_t'),
    run: 'integer',
    ...realColumns('ramp_s', 'largest_heel_deg', 'whipping_rad_s'),
    opening: 'text',
    opening_s: 'real',
    breached: 'text',
    ...realColumns('x_min_m', 'x_max_m', 'y_min_m', 'y_max_m', 'z_min_m', 'z_max_m'),
  },
};
export const EXTREMES: TableSchema = {
  name: 'extremes',
  columns: {
    ...RUN_COLUMNS,
    ...RESPONSE_COLUMNS,
    ...realColumns('min', 'max', 'mean', 'sigma'),
    unit: 'text',
    ...realColumns('still_water', 'hogging', 'sagging'),
    run: 'integer',
  },
};
export const EXTREME_FITS: TableSchema = {
  name: 'extreme_fits',
  columns: {
    ...GROUP_COLUMNS,
    ...RESPONSE_COLUMNS,
    runs: 'integer',
    exposure_s: 'key',
    ...realColumns('most_probable_max', 'max_scale', 'max_90', 'most_probable_min', 'min_scale', 'min_90'),
    unit: 'text',
    lost: 'integer',
    missing: 'integer',
  },
};
export const TIME_SERIES: TableSchema = {
  name: 'time_series',
  columns: { ...RUN_COLUMNS, t_s: 'key', ...RESPONSE_COLUMNS, value: 'real' },
};

export type Recording = NonNullable<Simulation['record']>;

/** A group, with the trials that have a result. */
export interface Played {
  group: Group;
  results: { trial: Trial; result: Simulation }[];
}

const LEAST_FITTED = 3;

export function runRow(
  { casualty }: Group,
  trial: Trial,
  { outcome, simulatedS, floodwaterT, record }: Simulation,
): Row {
  const bounds = (casualty.breach ?? []).flatMap((span, axis) =>
    span.map((value, end) => [`${'xyz'[axis]}_${end ? 'max' : 'min'}_m`, value]),
  );
  return {
    ...trial.case,
    outcome,
    simulated_s: simulatedS,
    time_to_loss_s: outcome === 'survived' ? null : simulatedS,
    floodwater_t: floodwaterT,
    run: trial.run,
    ramp_s: record?.rampS ?? null,
    whipping_rad_s: record?.whippingRadS[0] ?? null,
    largest_heel_deg: record && Math.max(record.max[ROLL], -record.min[ROLL]),
    opening: record?.immersed?.name ?? null,
    opening_s: record?.immersed?.timeS ?? null,
    breached: casualty.breached.join('+') || null,
    ...(Object.fromEntries(bounds) as Row),
  };
}

/** For each response, its value at rest, where it is a vertical load. */
export function stillWaterOf(responses: Response[], cutsM: number[], { stillWater }: Recording): (number | null)[] {
  return responses.map(({ name, xM }, r) =>
    r >= FIRST_LOAD && /^v(bm|sf)/.test(name)
      ? stillWater[cutsM.indexOf(xM!)][name.startsWith('vbm') ? 'vbmKNm' : 'vsfKN']
      : null,
  );
}

function* recordings(
  played: Iterable<Played>,
  cutsM: number[],
): Generator<{ trial: Trial; record: Recording; responses: Response[] }> {
  for (const { results } of played) {
    for (const { trial, result } of results)
      if (result.record)
        yield { trial, record: result.record, responses: listTimeResponses(cutsM, result.record.extras) };
  }
}

export function* extremeBlocks(played: Iterable<Played>, cutsM: number[]): Generator<Block> {
  for (const { trial, record, responses } of recordings(played, cutsM)) {
    const { min, max, mean, sigma } = record;
    const still = stillWaterOf(responses, cutsM, record);
    const beyond = (values: Float64Array): (number | null)[] =>
      responses.map(({ name }, r) => (name.startsWith('vbm') ? values[r] - still[r]! : null));
    yield {
      ...trial.case,
      ...responseBlock(responses),
      min,
      max,
      mean,
      sigma,
      run: trial.run,
      still_water: still,
      hogging: beyond(max),
      sagging: beyond(min),
    };
  }
}

export function* seriesBlocks(played: Iterable<Played>, cutsM: number[], durationS: number): Generator<Block> {
  for (const {
    trial,
    record: { series, sampleS },
    responses,
  } of recordings(played, cutsM)) {
    const block = { ...trial.case, ...responseBlock(responses) };
    for (let at = 0; series && at < series.length; at += responses.length) {
      const timeS = Math.min(durationS, Number(((at / responses.length) * sampleS).toPrecision(12)));
      yield Object.assign(block, { t_s: timeS, value: series.subarray(at, at + responses.length) });
    }
  }
}

/** Gumbel distributions of the extremes of the runs that last their whole time. */
export function* fitBlocks(run: Run, played: Iterable<Played>, cutsM: number[], durationS: number): Generator<Block> {
  for (const { group, results } of played) {
    if (group.trials.length < LEAST_FITTED || typeof group.case.hs_m !== 'number') continue;
    const { records, counts, fate } = survivorsOf(
      results.map(({ result }) => result),
      group.trials.length,
    );
    if (fate)
      run.warn(
        `extreme_fits is over the runs that survive, so it may be too low; with under ${LEAST_FITTED} of them it has no rows.`,
        `${seaLabel(group.case)}: ${fate}`,
      );
    if (records.length < LEAST_FITTED) continue;
    const responses = listTimeResponses(cutsM, records[0].extras);
    const highs = responses.map((_, r) => fitGumbel(records.map(({ max }) => max[r])));
    const lows = responses.map((_, r) => fitGumbel(records.map(({ min }) => -min[r])));
    yield {
      ...group.case,
      ...responseBlock(responses),
      ...counts,
      exposure_s: durationS - records[0].rampS,
      most_probable_max: highs.map((fit) => fit.location),
      max_scale: highs.map((fit) => fit.scale),
      most_probable_min: lows.map((fit) => -fit.location),
      min_scale: lows.map((fit) => fit.scale),
      max_90: highs.map((fit) => gumbelQuantile(fit, 0.9)),
      min_90: lows.map((fit) => -gumbelQuantile(fit, 0.9)),
    };
  }
}
