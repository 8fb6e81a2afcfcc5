/** The library. All that is exported here keeps working in later releases. */
import { loadSweep, type Estimate } from './coordinator/plan-sweep.js';
import { runPlanned, type RunOptions } from './coordinator/run-sweep.js';
import type { Manifest } from './coordinator/store/manifest.js';
import type { KernelDefinition } from './worker/index.js';

export { readTable } from './coordinator/store/table-reader.js';
export { InputError, Interrupted, RunError } from './shared/errors.js';
export type { Row } from './shared/table/table.js';
export type { Status } from './coordinator/store/status.js';
export type { Estimate, KernelDefinition, Manifest, RunOptions };

/** Checks all input of a sweep file and estimates its cost. It writes nothing. */
export async function plan(sweepPath: string): Promise<Estimate> {
  return (await loadSweep(sweepPath)).estimate;
}

/** Runs or resumes a sweep file. Tasks that fail are counted in the manifest; they do not make it throw. */
export async function run(sweepPath: string, options: RunOptions = {}): Promise<Manifest> {
  return runPlanned(await loadSweep(sweepPath), options);
}

/** Gives a kernel module's default export its type. */
export function defineKernel(definition: KernelDefinition): KernelDefinition {
  return definition;
}
