/** What a pool thread runs. */
import { workerData } from 'node:worker_threads';
import type { Kernel } from '../../shared/graph.js';
import { decode } from '../../shared/protocol/codec.js';
import { kernelKey, type Batch, type Outcome } from '../../shared/protocol/task.js';
import { RecentCache } from '../../shared/recent.js';
import { BUILT_IN } from '../kernels/registry.js';
import { loadUserKernel, type KernelSource } from '../kernels/user-kernel.js';
import { runTask } from './run-task.js';

export interface ThreadWork {
  batch: Batch;
  /** Those that the thread's last batch had are left out. */
  artifacts: Map<string, Uint8Array>;
  /** Shared with the pool: how many tasks have begun, so that it knows which one hung or crashed. */
  begun: Int32Array;
}

export interface ThreadSettings {
  userKernels: KernelSource[];
}

const { userKernels } = workerData as ThreadSettings;
const decoded = new RecentCache<unknown>(48e6);
let held: ThreadWork['artifacts'] = new Map();
let kernels: Kernel[] | undefined;
/** A batch that turns out slow hands its other tasks back, so that idle threads can share them. */
const LONGEST_BATCH_MS = 1000;

function artifactOf(hash: string): unknown {
  const bytes = held.get(hash);
  if (!bytes) throw new Error('the task names an artifact that its batch does not');
  return decoded.get(hash) ?? decoded.set(hash, decode(bytes), bytes.length);
}

/** Null if it lacks an artifact, as a thread does that has replaced another. */
export default async function runBatch({ batch, artifacts, begun }: ThreadWork): Promise<Outcome[] | null> {
  for (const hash of batch.artifacts) {
    const bytes = artifacts.get(hash) ?? held.get(hash);
    if (!bytes) return null;
    artifacts.set(hash, bytes);
  }
  held = artifacts;
  kernels ??= [...BUILT_IN, ...(await Promise.all(userKernels.map(loadUserKernel)))];
  const kernel = kernels.find((candidate) => kernelKey(candidate) === batch.kernel);
  const outcomes: Outcome[] = [];
  const deadlineMs = performance.now() + LONGEST_BATCH_MS;
  for (const { id, input } of batch.tasks) {
    if (outcomes.length > 0 && performance.now() > deadlineMs) break;
    Atomics.add(begun, 0, 1);
    outcomes.push(
      kernel
        ? await runTask(kernel, { id, input }, artifactOf)
        : { id, seconds: 0, error: `the file of kernel ${batch.kernel} changed after this process started` },
    );
  }
  return outcomes;
}
