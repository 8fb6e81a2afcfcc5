/** The rows that say where a sum over a lifetime comes from. */
import type { WaveClimate } from '../../../shared/sea/climate.js';
import type { Block, Row } from '../../../shared/table/table.js';
import type { LifetimeTerm } from '../../statistics/lifetime.js';

export const SOURCE_COLUMNS = {
  from_loading: 'text',
  from_froude: 'key',
  heading_deg: 'key',
  hs_m: 'key',
  tz_s: 'key',
  tp_s: 'key',
} as const;

/** Spreads values for each term's sea states over the headings that the term stands for. */
export function* sourceBlocks(
  { states }: WaveClimate,
  terms: (Pick<LifetimeTerm, 'headings' | 'weight'> & { part: { loading: string; froude: number } })[],
  row: Row,
  values: Float64Array[],
  scale = 1,
): Generator<Block> {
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
