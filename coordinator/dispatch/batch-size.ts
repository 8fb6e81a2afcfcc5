import { clamp, sum } from '../../shared/numeric/arrays.js';
import type { Outcome } from '../../shared/protocol/task.js';

const TARGET_S = 0.1;
const MOST_TASKS = 400;
export const MOST_BATCH_BYTES = 8e6;

/** Learns from a kernel's outcomes how many of its tasks fill a batch. */
export class BatchSize {
  private measured = 0;
  private meanS = 0;
  private meanBytes = 0;

  learn(outcome: Outcome): void {
    const share = 1 / Math.min(++this.measured, 20);
    this.meanS += share * (outcome.seconds - this.meanS);
    if (!('result' in outcome)) return;
    const bytes = outcome.result.length + sum(outcome.attachments.map(({ size }) => size));
    this.meanBytes += share * (bytes - this.meanBytes);
  }

  /** Batches grow with the evidence, and shrink at the end of a stage so that all threads finish together. */
  next(tasksLeft: number, slots: number): number {
    const fitting = Math.min(TARGET_S / this.meanS, MOST_BATCH_BYTES / this.meanBytes, tasksLeft / (2 * slots));
    return clamp(Math.ceil(Math.min(fitting, 4 * this.measured) || 1), 1, MOST_TASKS);
  }
}
