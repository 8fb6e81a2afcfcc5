/** How often, how soon and in what sea the ship is lost. */
import { sortedUnique, sum } from '../../../shared/numeric/arrays.js';
import { risingShares, wilsonInterval } from '../../../shared/numeric/proportion.js';
import type { SummaryPart } from '../../store/manifest.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { caseLabel, figure, seaLabel } from '../../../shared/wording.js';
import type { Casualty, Verdict } from './casualties.js';
import { GROUP_COLUMNS, type Played } from './run-tables.js';

export const CAPSIZE: TableSchema = {
  name: 'capsize',
  columns: {
    ...GROUP_COLUMNS,
    runs: 'integer',
    ...realColumns('probability', 'ci_low', 'ci_high'),
    lost: 'integer',
    missing: 'integer',
    ...realColumns('median_time_to_loss_s', 's'),
  },
};
export const TIME_TO_LOSS: TableSchema = {
  name: 'time_to_loss',
  columns: { ...GROUP_COLUMNS, ...realColumns('t_s', 'probability') },
};
export const CRITICAL_SEA: TableSchema = {
  name: 'critical_sea',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg'),
    ...realColumns('critical_hs_m', 'safe_hs_m', 'fatal_hs_m', 'solas_hs_m', 's'),
  },
};

const MOST_NOTED = 200;

/** Some runs: how many were planned and have a result, and when the lost ones were lost. */
interface Count {
  case: Row;
  planned: number;
  runs: number;
  lossesS: number[];
  /** The runs of one breach go together, so a pool has only as many independent trials as it has breaches. */
  independent: number;
  verdicts: (Verdict | undefined)[];
}

export class Losses {
  private readonly groups: Count[] = [];
  private readonly pools = new Map<string, Count>();

  /** `undrawnRuns` gives the runs that a loading's pools lack, since the drawing of their breaches failed. */
  constructor(
    private readonly verdicts: Map<Casualty, Verdict>,
    private readonly undrawnRuns: (loading: Casualty['loading']) => number,
  ) {}

  add({ group, results }: Played): void {
    const lossesS = results.flatMap(({ result }) => (result.outcome === 'survived' ? [] : [result.simulatedS]));
    const [planned, runs, verdict] = [group.trials.length, results.length, this.verdicts.get(group.casualty)];
    this.groups.push({ case: group.case, planned, runs, lossesS, independent: runs, verdicts: [verdict] });
    if (group.casualty.sample === 0) return;
    const key = JSON.stringify(group.pooled);
    if (!this.pools.has(key)) {
      const undrawn = this.undrawnRuns(group.casualty.loading);
      this.pools.set(key, { case: group.pooled, planned: undrawn, runs: 0, lossesS: [], independent: 0, verdicts: [] });
    }
    const pool = this.pools.get(key)!;
    pool.planned += planned;
    pool.runs += runs;
    pool.independent += +(runs > 0);
    pool.lossesS.push(...lossesS);
    pool.verdicts.push(verdict);
  }

  private counts(): Count[] {
    return [...this.groups, ...this.pools.values()];
  }

  capsizeRows(counts = this.counts()): Row[] {
    return counts.map(({ case: row, planned, runs, lossesS, independent, verdicts }) => {
      const probability = runs > 0 ? lossesS.length / runs : null;
      const [low, high] = probability === null ? [null, null] : wilsonInterval(probability, independent);
      return {
        ...row,
        runs,
        probability,
        ci_low: low,
        ci_high: high,
        lost: lossesS.length,
        missing: planned - runs,
        median_time_to_loss_s: lossesS.toSorted((a, b) => a - b)[Math.ceil(runs / 2) - 1] ?? null,
        s: verdicts.every((verdict) => !!verdict) ? sum(verdicts.map(({ s }) => s)) / verdicts.length : null,
      };
    });
  }

  /** The share of all runs that is lost by each time of loss. */
  timeBlocks(): Block[] {
    return this.counts()
      .filter(({ lossesS }) => lossesS.length > 0)
      .map(({ case: row, runs, lossesS }) => ({
        ...row,
        t_s: lossesS.toSorted((a, b) => a - b),
        probability: lossesS.map((_, n) => (n + 1) / runs),
      }));
  }

  /** Where half the runs are lost, on a curve that is made to rise with Hs; and the band about it. */
  criticalRows(): Row[] {
    const courses = new Map<string, Count[]>();
    for (const count of this.groups.filter(({ case: row, runs }) => typeof row.hs_m === 'number' && runs > 0)) {
      const key = JSON.stringify(['loading', 'damage', 'froude', 'heading_deg'].map((column) => count.case[column]));
      courses.set(key, [...(courses.get(key) ?? []), count]);
    }
    return [...courses.values()].map((counts) => {
      const heightsM = sortedUnique(counts.map(({ case: row }) => Number(row.hs_m)));
      const levels = heightsM.map((hsM) => {
        const own = counts.filter(({ case: row }) => row.hs_m === hsM);
        return { hits: sum(own.map(({ lossesS }) => lossesS.length)), trials: sum(own.map(({ runs }) => runs)) };
      });
      const shares = risingShares(levels);
      const over = shares.findIndex((share) => share >= 0.5);
      const along = (0.5 - shares[over - 1]) / (shares[over] - shares[over - 1]);
      const [
        {
          case: { loading, damage, froude, heading_deg },
          verdicts: [verdict],
        },
      ] = counts;
      return {
        loading,
        damage,
        froude,
        heading_deg,
        solas_hs_m: verdict?.hsM ?? null,
        s: verdict?.s ?? null,
        critical_hs_m: over > 0 ? heightsM[over - 1] + along * (heightsM[over] - heightsM[over - 1]) : null,
        safe_hs_m: heightsM[shares.lastIndexOf(0)] ?? null,
        fatal_hs_m: heightsM[shares.indexOf(1)] ?? null,
      };
    });
  }

  /** Only cases with damage or a loss are of note. */
  summary(): SummaryPart[] {
    const noted = (this.pools.size > 0 ? [...this.pools.values()] : this.groups).filter(
      ({ case: row, lossesS }) => row.damage !== 'intact' || lossesS.length > 0,
    );
    const cells = (row: Row, ...columns: string[]): string[] =>
      columns.map((column) => figure(row[column] as number | null));
    const critical =
      this.pools.size > 0 ? [] : this.criticalRows().filter((row) => row.damage !== 'intact' || row.critical_hs_m);
    return [
      {
        title: 'Critical significant wave height, m',
        columns: ['case', 'none lost up to', 'half lost at', 'all lost from', 'by SOLAS', 's'],
        rows: critical.map((row) => [
          caseLabel({ loading: row.loading, damage: row.damage, froude: row.froude, heading_deg: row.heading_deg }),
          ...cells(row, 'safe_hs_m', 'critical_hs_m', 'fatal_hs_m', 'solas_hs_m', 's'),
        ]),
      },
      {
        title: `Loss by capsize or sinking, with its 95% interval${noted.length > MOST_NOTED ? ` (the first ${MOST_NOTED} of ${noted.length} cases)` : ''}`,
        columns: ['case', 'runs', 'probability', 'from', 'to', 'median time s', 'SOLAS s'],
        rows: this.capsizeRows(noted.slice(0, MOST_NOTED)).map((row, n) => [
          seaLabel(noted[n].case),
          ...cells(row, 'runs', 'probability', 'ci_low', 'ci_high', 'median_time_to_loss_s', 's'),
        ]),
      },
    ].filter(({ rows }) => rows.length > 0);
  }
}
