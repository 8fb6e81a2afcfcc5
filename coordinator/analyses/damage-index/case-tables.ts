import { largest, smallest } from '../../../shared/numeric/arrays.js';
import type { OutputOf } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { DamageSweep } from './keys.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { equilibriumRow } from '../conditions.js';
import { figure } from '../../../shared/wording.js';
import { nameOfSet, type FloodedSets } from './flooded-sets.js';
import { addSums, type Sums, type Tally } from './indices.js';
import { OIL_OUTFLOW, outflowRow } from './oil-outflow.js';

const CASE = caseColumns('loading', 'damage');
const DAMAGE_CASES: TableSchema = {
  name: 'damage_cases',
  columns: {
    ...CASE,
    ...realColumns('p', 's', 'r', 'heel_deg', 'gz_max_m', 'range_deg'),
    status: 'text',
    compartments: 'integer',
    ...realColumns('draught_m', 'trim_deg', 'gm_m', 'floodwater_t', 'vbm_max_kNm', 'vbm_min_kNm'),
    governing_stage: 'text',
  },
};
const GZ: TableSchema = { name: 'gz', columns: { ...CASE, ...realColumns('heel_deg', 'gz_m') } };
const RISK_ALONG: TableSchema = {
  name: 'risk_along',
  columns: { ...caseColumns('loading'), x_m: 'key', ...realColumns('p', 'lost_a', 'lost_r_l', 'lost_s_g') },
};
export const CASE_TABLES = [DAMAGE_CASES, GZ, RISK_ALONG, OIL_OUTFLOW];

interface Tallied {
  attack: FloodedSets;
  tallies: Tally[];
}

/** Breached sets that end in the same flooding, through connections, are one case. The one with the least s stands for it. */
function casesOf(run: Run, { attack, tallies }: Tallied): { damage: string; key: string; sums: Sums }[] {
  const byKey = new Map<string, Sums>();
  for (const [key, sums] of tallies.flatMap(({ sets }) => sets))
    byKey.set(key, byKey.has(key) ? addSums([byKey.get(key)!, sums]) : sums);
  const sOf = (key: string): number => run.need(attack.survivalJob(key)).s;
  const cases = new Map<string, { damage: string; key: string; sums: Sums }>();
  for (const [key, sums] of byKey) {
    const damage = nameOfSet(run.need(attack.survivalJob(key)).flooded);
    const same = cases.get(damage);
    const keeps = same && sOf(same.key) <= sOf(key);
    cases.set(damage, { damage, key: keeps ? same.key : key, sums: same ? addSums([same.sums, sums]) : sums });
  }
  return [...cases.values()].sort((a, b) => (a.damage < b.damage ? -1 : 1));
}

interface Judged {
  attack: FloodedSets;
  row: Row;
  survival: OutputOf<'survival'>;
  sums: Sums;
  /** The weight of all the loading's breaches. */
  total: number;
}

function* caseRows(cases: Iterable<Judged>): Generator<Block> {
  for (const { attack, row, survival, sums, total } of cases) {
    const { equilibrium, curve, stills, flooded, governing } = survival;
    const [weight, s, r] = sums;
    const momentsKNm = stills.flatMap(({ vbmKNm }) => [...vbmKNm]);
    yield {
      ...row,
      ...equilibriumRow(equilibrium),
      p: weight / total,
      s: s / weight,
      r: attack.strength && r / weight,
      compartments: flooded.length,
      gz_max_m: curve?.gzMaxM,
      range_deg: curve?.rangeDeg,
      vbm_max_kNm: stills.length > 0 ? largest(momentsKNm) : null,
      vbm_min_kNm: stills.length > 0 ? smallest(momentsKNm) : null,
      governing_stage: governing && nameOfSet(governing),
    };
  }
}

function* curveBlocks(cases: Iterable<Judged>): Generator<Block> {
  for (const { row, survival } of cases) {
    const points = survival.curve?.points;
    if (points) yield { ...row, heel_deg: points.map(([heel]) => heel), gz_m: points.map(([, gz]) => gz) };
  }
}

export async function writeCaseTables(run: Run, sweep: DamageSweep, loadings: Tallied[]): Promise<void> {
  const lists = loadings.map((tallied) => ({
    ...tallied,
    cases: casesOf(run, tallied),
    total: addSums(tallied.tallies.flatMap(({ replicates }) => replicates))[0],
  }));
  function* eachCase(): Generator<Judged> {
    for (const { attack, cases, total } of lists) {
      for (const { damage, key, sums } of cases)
        yield { attack, row: { ...attack.case, damage }, survival: run.need(attack.survivalJob(key)), sums, total };
    }
  }
  await run.table(DAMAGE_CASES, caseRows(eachCase()));
  await run.table(GZ, curveBlocks(eachCase()));

  const [aftM, foreM] = sweep.subdivision.xM;
  const risks = lists.flatMap(({ attack, tallies, total }) =>
    tallies[0].along.map((_, part, all) => {
      const [p, s, r, rs] = addSums(tallies.map(({ along }) => along[part])).map((value) => value / total);
      const lost = { lost_a: p - s, lost_r_l: attack.strength && p - r, lost_s_g: attack.strength && p - rs };
      return { ...attack.case, x_m: aftM + ((part + 0.5) * (foreM - aftM)) / all.length, p, ...lost };
    }),
  );
  await run.table(RISK_ALONG, risks);

  const spills = lists.flatMap(({ attack, tallies }): Row[] =>
    attack.outflowsM3.length === 0 ? [] : [{ ...attack.case, ...outflowRow(attack.outflowsM3, tallies) }],
  );
  await run.table(OIL_OUTFLOW, spills);
  const values = ['cargo_m3', 'probability_none', 'mean_m3', 'extreme_m3'];
  const rows = spills.map((row) => [String(row.loading), ...values.map((column) => figure(row[column] as number))]);
  run.summary.push({
    title: 'Oil outflow',
    columns: ['loading', 'cargo m³', 'P(none)', 'mean m³', 'worst tenth m³'],
    rows,
  });
}
