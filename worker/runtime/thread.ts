/** What a pool thread runs. */
import { workerData } from 'node:worker_threads';
import { messageOf } from '../../shared/errors.js';
import { allFinite } from '../../shared/numeric/arrays.js';
import { decode, encode } from '../../shared/protocol/codec.js';
import { isRef, kernelKey, type Batch, type Kernel, type Outcome } from '../../shared/protocol/task.js';
import { RecentCache } from '../../shared/recent.js';
import { loadUserKernel, type KernelSource } from '../kernels/user-kernel.js';
import { kernels as builtIn } from '../kernels/registry.js';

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

function resolveRefs(value: unknown, artifacts: ThreadWork['artifacts']): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => resolveRefs(item, artifacts));
  if (!isRef(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, resolveRefs(item, artifacts)]));
  }
  const bytes = artifacts.get(value.$artifact);
  if (!bytes) throw new Error('the task names an artifact that its batch does not');
  return decoded.get(value.$artifact) ?? decoded.set(value.$artifact, decode(bytes), bytes.length);
}

function isFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  return value instanceof Float64Array ? allFinite(value) : Object.values(value).every(isFinite);
}

/** Null if it lacks an artifact, as a thread does that has replaced another. */
export default async function runBatch({ batch, artifacts, begun }: ThreadWork): Promise<Outcome[] | null> {
  for (const hash of batch.artifacts) {
    const bytes = artifacts.get(hash) ?? held.get(hash);
    if (!bytes) return null;
    artifacts.set(hash, bytes);
  }
  held = artifacts;
  kernels ??= [...Object.values(builtIn), ...(await Promise.all(userKernels.map(loadUserKernel)))];
  const kernel = kernels.find((candidate) => kernelKey(candidate) === batch.kernel);
  const outcomes: Outcome[] = [];
  const deadlineMs = performance.now() + LONGEST_BATCH_MS;
  for (const { id, input } of batch.tasks) {
    if (outcomes.length > 0 && performance.now() > deadlineMs) break;
    Atomics.add(begun, 0, 1);
    const startMs = performance.now();
    let ending: { result: Uint8Array } | { error: string };
    try {
      if (!kernel) throw new Error(`the file of kernel ${batch.kernel} changed after this process started`);
      const result = await kernel.run(resolveRefs(decode(input), artifacts) as never);
      if (!isFinite(result)) throw new Error('the result holds a number that is not finite');
      ending = { result: encode(result) };
    } catch (error) {
      ending = { error: messageOf(error) };
    }
    outcomes.push({ id, seconds: (performance.now() - startMs) / 1000, ...ending });
  }
  return outcomes;
}
