import type { Outputs } from '../../shared/graph.js';
import { largest, sum } from '../../shared/numeric/arrays.js';
import { FIRST_MOTION } from '../../shared/responses.js';
import { caseLabel, seaLabel } from '../../shared/wording.js';
import type { RunRecord } from '../statistics/survivors.js';
import type { SlamEffect } from '../time-domain/slam-trial.js';
import type { Played } from './runs.js';

const MOST_YAW_DEG = 30;

function yawSwingDeg({ min, max }: RunRecord): number {
  return Math.max(max[FIRST_MOTION + 5], -min[FIRST_MOTION + 5]);
}

const NOTED_SLAM_SHARE = 0.05;

/** Of the worst waves of one case's runs. Those that sag her nearly as much as the very worst count alike. */
export function warnOfSlam(outputs: Outputs, where: string, effects: SlamEffect[]): void {
  const mostKNm = largest(effects.map(({ withoutKNm }) => withoutKNm));
  const worst = effects.filter(({ withoutKNm }) => withoutKNm > 0.75 * mostKNm);
  const share = sum(worst.map(({ withKNm }) => withKNm)) / sum(worst.map(({ withoutKNm }) => withoutKNm)) - 1;
  if (share > NOTED_SLAM_SHARE)
    outputs.warn(
      'The rigid loads leave out the slam, as measurements favour at rest; there are none at speed. With time_domain.rigid_slam: true the sagging moment amidships is larger.',
      `${where}: by ${Math.round(100 * share)}%`,
    );
}

/** Of what a run met that the model leaves out. */
export function warnOfRun(
  outputs: Outputs,
  { group, trial, result: { record, outcome } }: Played,
  holdsHeading: boolean,
): void {
  const [row, { loading, damage }] = [trial.case, group.case];
  if (record?.immersed)
    outputs.warn(
      'An unprotected opening goes under; the flooding through it is not simulated.',
      `${caseLabel({ loading, damage })}, ${record.immersed.name}`,
    );
  if (record && holdsHeading && yawSwingDeg(record) > MOST_YAW_DEG)
    outputs.warn(
      `She falls more than ${MOST_YAW_DEG}° off her heading; rudder and broaching are not modelled.`,
      seaLabel(row),
    );
  if (outcome === 'sank' && group.breached.length === 0)
    outputs.warn(
      'An intact ship pitches under. Linear lift is too large at such speeds and angles; do not count this as a loss.',
      seaLabel(row),
    );
  if (trial.inWaves && !group.breach && group.breached.length > 0)
    outputs.warn(
      'A damage without a breach keeps a fixed mass of water, so the waves bring in none. Give it a breach to study capsize.',
      String(damage),
    );
}
