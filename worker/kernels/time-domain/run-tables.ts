import { seaLabel } from '../../../shared/wording.js';
import type { DetailCurve } from '../../fatigue/details.js';
import {
  CAPSIZE,
  capsizeRow,
  countOf,
  CRITICAL_SEA,
  criticalRows,
  pooled,
  TIME_TO_LOSS,
  timeBlocks,
  type LossCount,
} from '../../tables/losses.js';
import { damageRates, RAINFLOW, rainflowRows } from '../../tables/rainflow.js';
import { bendingRange, furthestPeaks, namedPeaks, showpieces } from '../../tables/run-highlights.js';
import { warnOfRun, warnOfSlam } from '../../tables/run-warnings.js';
import { EXTREME_FITS, extremeBlocks, EXTREMES, fitBlocks, runRow, RUNS, type RunGroup } from '../../tables/runs.js';
import { builtIn } from '../built-in.js';

export interface RunTablesInput {
  /** Whole damages, in their order. */
  groups: RunGroup[];
  cutsM: number[];
  midshipsM: number;
  durationS: number;
  holdsHeading: boolean;
  /** Of the named stresses. */
  curves: DetailCurve[];
}

/** Lays out a range of runs, and returns what the summary and the pools of sampled breaches need of it. */
export const runTablesKernel = builtIn({
  name: 'run-tables',
  stage: null,
  writes: true,
  run({ groups, cutsM, midshipsM, durationS, holdsHeading, curves }: RunTablesInput, outputs) {
    const played = groups.flatMap((group) =>
      group.trials.flatMap((trial) => (trial.result ? { group, trial, result: trial.result } : [])),
    );
    for (const one of played) warnOfRun(outputs, one, holdsHeading);
    for (const { case: row, trials } of groups)
      warnOfSlam(
        outputs,
        seaLabel(row),
        trials.flatMap(({ result }) => result?.record?.slamEffect ?? []),
      );
    const [counts, critical] = [groups.filter(({ unbroken }) => unbroken > 0).map(countOf), criticalRows(groups)];
    outputs.table(RUNS, played.map(runRow));
    outputs.table(EXTREMES, extremeBlocks(played, cutsM));
    outputs.table(EXTREME_FITS, fitBlocks(outputs, groups, cutsM, durationS));
    outputs.table(
      RAINFLOW,
      played.flatMap((one) => rainflowRows(one, curves)),
    );
    outputs.table(CAPSIZE, counts.map(capsizeRow));
    outputs.table(TIME_TO_LOSS, timeBlocks(counts));
    outputs.table(CRITICAL_SEA, critical);

    // A pool takes the breaches before the first that has a run still to come.
    const gap = groups.find(({ trials, unbroken }) => unbroken < trials.length);
    const whole = groups.slice(0, gap && groups.findIndex((group) => group.case.damage === gap.case.damage));
    const shares = whole.flatMap((group) => {
      const count = countOf(group);
      return group.pooled ? { ...count, case: group.pooled, independent: +(count.runs > 0) } : [];
    });
    const named = groups[0].pooled === null;
    return {
      isWhole: !gap,
      pools: pooled(shares),
      noted: named
        ? counts.filter(({ case: row, lossesS }) => row.damage !== 'intact' || lossesS.length > 0).map(capsizeRow)
        : [],
      critical: named ? critical.filter((row) => row.damage !== 'intact' || row.critical_hs_m) : [],
      showpieces: showpieces(played, cutsM, midshipsM),
      peaks: furthestPeaks(played.flatMap((one) => namedPeaks(one, cutsM))),
      damageRates: groups.flatMap((group) => damageRates(group, curves)),
      bending: groups.flatMap((group) => bendingRange(group, cutsM, midshipsM)),
    };
  },
});

/** The rows over all sampled breaches, from the pools of each range. `planned` is null where only some runs are asked for. */
export const poolTablesKernel = builtIn({
  name: 'pool-tables',
  stage: null,
  writes: true,
  run({ pools, planned }: { pools: LossCount[]; planned: number | null }, outputs) {
    const counts = pooled(pools).map((count) => ({ ...count, planned: planned ?? count.planned }));
    outputs.table(CAPSIZE, counts.map(capsizeRow));
    outputs.table(TIME_TO_LOSS, timeBlocks(counts));
    return counts.map(capsizeRow);
  },
});
