import * as z from 'zod';
import { sum } from '../../../shared/numeric/arrays.js';
import type { WaveClimate, WeightedSea } from '../../../shared/sea/climate.js';
import { NAMED_SCATTERS, type ScatterCell } from '../../../shared/sea/scatter.js';
import { spectralShape } from '../../../shared/sea/spectrum.js';
import type { Inputs } from '../files.js';
import { fail, type Locus, type Place } from '../place.js';
import { notNegative, object, oneOrMany, positive } from '../schema.js';
import { PERIOD_KINDS, readScatter, scatterSchema } from './scatter.js';

const periods = {
  tz: positive.optional(),
  tp: positive.optional(),
  t0m1: positive.optional(),
  t01: positive.optional(),
};
const stateSchema = object({ hs: positive, ...periods, weight: notNegative.optional() });
const scatterNames = Object.keys(NAMED_SCATTERS) as (keyof typeof NAMED_SCATTERS)[];
export const seaStateSchema = z.union([z.enum(scatterNames), scatterSchema, oneOrMany(stateSchema)]);

export const seaSchema = object({
  spectrum: z.enum(['pierson-moskowitz', 'jonswap']).optional(),
  gamma: z.number().min(1).max(20).optional(),
  spreading: z.union([z.number().positive().max(200), z.literal('none')]).optional(),
});

const MOST_SEA_STATES = 20_000;
const JONSWAP_GAMMA = 3.3;

function cellOf(row: z.output<typeof stateSchema>, locus: Locus): ScatterCell {
  const kinds = PERIOD_KINDS.filter((kind) => row[kind] !== undefined);
  if (kinds.length !== 1) fail(locus, 'a sea state needs exactly one period. Give tz, tp, t0m1 or t01.');
  const { hs: hsM, weight = 1, [kinds[0]]: periodS = 0 } = row;
  if (weight < 0) fail(locus, 'the weight is negative. Give a count or a probability.');
  if (weight > 0 && !(hsM > 0 && hsM <= 40))
    fail(locus, `hs is ${hsM}. Give a significant height in metres, above 0 and up to 40.`);
  if (weight > 0 && !(periodS >= 0.1 && periodS <= 60))
    fail(locus, `${kinds[0]} is ${periodS}. Give a period of 0.1 to 60 s.`);
  return { hsM, periodS, period: kinds[0], weight };
}

function readCells(inputs: Inputs, spec: z.output<typeof seaStateSchema>, place: Place): ScatterCell[] {
  if (typeof spec === 'string') return NAMED_SCATTERS[spec].cells;
  if (Array.isArray(spec)) {
    const unweighted = spec.findIndex(({ weight }) => weight === undefined);
    if (unweighted >= 0 && spec.some(({ weight }) => weight !== undefined)) {
      fail(place.at(unweighted), 'has no weight, though others have. Give every sea state a weight, or none.');
    }
    return spec.map((row, i) => cellOf(row, place.at(i)));
  }
  return readScatter(inputs, spec, place).map((row) => cellOf(row, row));
}

/** `place` is the map that holds the key `sea`. */
export function readSea(
  inputs: Inputs,
  statesSpec: z.output<typeof seaStateSchema>,
  spec: z.output<typeof seaSchema>,
  place: Place,
  statesPlace = place.at('axes', 'sea_state'),
): WaveClimate {
  const named = typeof statesSpec === 'string' ? NAMED_SCATTERS[statesSpec] : undefined;
  if (spec.spectrum === 'pierson-moskowitz' && (spec.gamma ?? 1) !== 1) {
    fail(place.at('sea', 'gamma'), 'belongs to the JONSWAP spectrum. Write spectrum: jonswap, or remove it.');
  }
  const ofSpectrum = { 'pierson-moskowitz': 1, jonswap: named && named.gamma > 1 ? named.gamma : JONSWAP_GAMMA };
  const gamma = spec.gamma ?? (spec.spectrum ? ofSpectrum[spec.spectrum] : (named?.gamma ?? 1));
  const spreading = spec.spreading === 'none' ? null : (spec.spreading ?? named?.spreading ?? 2);
  if (named && gamma !== named.gamma) {
    inputs.warnings.push(
      `${place.at('sea').label}: this scatter diagram is meant for γ = ${named.gamma}, not ${gamma}.`,
    );
  }

  const cells = readCells(inputs, statesSpec, statesPlace).filter(({ weight }) => weight > 0);
  if (cells.length === 0) fail(statesPlace, 'is empty: every weight is zero. Give at least one sea state a weight.');
  if (cells.length > MOST_SEA_STATES) fail(statesPlace, `has more than ${MOST_SEA_STATES} sea states. Use wider bins.`);
  const { tzPerTp, t0m1PerTp, t01PerTp } = spectralShape(gamma);
  const total = sum(cells.map(({ weight }) => weight));
  if (total === Infinity) fail(statesPlace, 'the weights are too large to add. Give counts or probabilities.');
  const states = new Map<string, WeightedSea>();
  for (const { hsM, periodS, period, weight } of cells) {
    const tpS = periodS / { tp: 1, tz: tzPerTp, t0m1: t0m1PerTp, t01: t01PerTp }[period];
    const share = weight / total + (states.get(`${hsM} ${tpS}`)?.share ?? 0);
    states.set(`${hsM} ${tpS}`, { hsM, tpS, tzS: period === 'tz' ? periodS : tpS * tzPerTp, share });
  }
  return { gamma, spreading, states: [...states.values()] };
}
