/** The library. All that is exported here keeps working in later releases. */
import { estimateFor } from './coordinator/held-results.js';
import { loadSweep, outFolder, type Estimate } from './coordinator/plan-sweep.js';
import { runPlanned } from './coordinator/run-sweep.js';
import type { RunOptions } from './coordinator/running/options.js';
import { caveatOf, readManifest, type Manifest } from './coordinator/store/manifest.js';
import { readRows } from './coordinator/store/tables/table-reader.js';
import type { Row } from './shared/table/table.js';
import type { KernelDefinition } from './worker/index.js';

export { InputError, Interrupted, RunError } from './shared/errors.js';
export type { Status } from './coordinator/store/status.js';
export type { Estimate, KernelDefinition, Manifest, Row, RunOptions };

/** Checks all input of a sweep file, estimates its cost, and counts what its results folder holds. It writes nothing. */
export async function plan(sweepPath: string, { out }: Pick<RunOptions, 'out'> = {}): Promise<Estimate> {
  const planned = await loadSweep(sweepPath);
  return estimateFor(planned, outFolder(planned, out));
}

/** Runs or resumes a sweep file. Tasks that fail are counted in the manifest; they do not make it throw. */
export async function run(sweepPath: string, options: RunOptions = {}): Promise<Manifest> {
  return runPlanned(await loadSweep(sweepPath), options);
}

/** All rows of one table, or those that `keep` accepts. Those of an unfinished run come with a process warning. */
export async function readTable(folder: string, name: string, keep?: (row: Row) => boolean): Promise<Row[]> {
  const caveat = caveatOf(readManifest(folder));
  if (caveat) process.emitWarning(`${folder}: ${caveat}`, 'UnfinishedRun');
  return readRows(folder, name, keep);
}

/** Gives a kernel module's default export its type. */
export function defineKernel(definition: KernelDefinition): KernelDefinition {
  return definition;
}
