import { FIRST_MOTION } from '../../../shared/responses.js';
import type { Run } from '../../dispatch/run.js';
import type { TimeSweep } from './keys.js';
import { caseLabel, seaLabel } from '../../../shared/wording.js';
import type { Recording } from './run-tables.js';
import type { Simulation } from './simulator.js';
import type { Group, Trial } from './trials.js';

const MOST_YAW_DEG = 30;

function yawSwingDeg({ min, max }: Recording): number {
  return Math.max(max[FIRST_MOTION + 5], -min[FIRST_MOTION + 5]);
}

/** Of what a run met that the model leaves out. */
export function warnOfRun(
  run: Run,
  sweep: TimeSweep,
  { casualty }: Group,
  { case: row, voyage }: Trial,
  { record, outcome }: Simulation,
): void {
  if (record?.immersed)
    run.warn(
      'An unprotected opening goes under; the flooding through it is not simulated.',
      `${caseLabel(casualty.case)}, ${record.immersed.name}`,
    );
  if (record && sweep.settings.hold_heading && yawSwingDeg(record) > MOST_YAW_DEG)
    run.warn(
      `She falls more than ${MOST_YAW_DEG}° off her heading; rudder and broaching are not modelled.`,
      seaLabel(row),
    );
  if (outcome === 'sank' && casualty.breached.length === 0)
    run.warn(
      'An intact ship pitches under. Linear lift is too large at such speeds and angles; do not count this as a loss.',
      seaLabel(row),
    );
  if (voyage?.seaway && !casualty.breach && casualty.breached.length > 0)
    run.warn(
      'A damage without a breach keeps a fixed mass of water, so the waves bring in none. Give it a breach to study capsize.',
      casualty.case.damage,
    );
}
