import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { readJson, writeJson } from './json-file.js';
import type { TableSchema } from '../../shared/table/table.js';

export const FORMAT_VERSION = 2;

/** One input as it was read. */
export interface InputFile {
  path: string;
  sha256: string;
  text: string;
}

export interface TaskCounts {
  /** By this `run`, as against taken from the ledger. */
  computed: number;
  reused: number;
  failed: number;
}

export interface StageRecord extends TaskCounts {
  name: string;
  tasks: number;
  wall_s: number;
  compute_s: number;
}

/** A small table of the results that matter most, ready to print. */
export interface SummaryPart {
  title: string;
  columns: string[];
  rows: string[][];
}

/** The plain sweeps that a richer one splits into. */
export interface Variants {
  /** The columns that they put first in every table. */
  columns: TableSchema['columns'];
  /** What sets each apart. The first is that of variant 1. */
  labels: string[];
}

/** One Parquet file of a table. */
export interface PartRecord {
  /** Within the results folder. */
  path: string;
  rows: number;
  bytes: number;
  /** The first 128 bits of its SHA-256. */
  checksum: string;
}

/** `manifest.json`: what a results folder holds, and what it was made from. */
export interface Manifest {
  format_version: number;
  program_version: string;
  node_version: string;
  name: string;
  analysis: string;
  state: 'unfinished' | 'done';
  /** Of everything that decides the results. */
  input_hash: string;
  /** The sweep file comes first. Paths are relative to its folder. */
  inputs: InputFile[];
  conventions: string;
  counts: TaskCounts & { cases: number; tasks: number };
  timings: { started: string; wall_s: number; stages: StageRecord[] };
  /** The rows of each table. */
  tables: Record<string, number>;
  /** Since format 2: each table's files in their order, and the version of each kernel. */
  parts?: Record<string, PartRecord[]>;
  kernels?: Record<string, string>;
  /** Set while the tables hold only the cases that are done. The share is of all cases. */
  partial?: { missing_share: number };
  /** Set while a later run is unfinished. All else here is of the earlier, whole one. */
  superseded?: boolean;
  warnings: string[];
  summary: SummaryPart[];
  variants?: Variants;
}

export function writeManifest(folder: string, manifest: Manifest): void {
  writeJson(join(folder, 'manifest.json'), manifest, 2);
}

export function findManifest(folder: string): Manifest | undefined {
  const manifest = readJson(join(folder, 'manifest.json')) as Partial<Manifest> | undefined;
  if (!manifest?.format_version || !manifest.tables) return undefined;
  if (manifest.format_version > FORMAT_VERSION) {
    throw new InputError(
      `${folder} was written by a later seasweep (${manifest.program_version}). Upgrade to open it.`,
    );
  }
  return manifest as Manifest;
}

export function readManifest(folder: string): Manifest {
  const manifest = findManifest(folder);
  if (manifest) return manifest;
  throw new InputError(`${folder} holds no seasweep run (no manifest.json). Give the folder that "run" wrote to.`);
}

/** Rounded up, so that a little never reads as nothing. */
export const missingPercent = (share: number): string => `${Math.max(0, Math.ceil(1000 * share - 1e-6)) / 10}%`;

/** What a reader of an unfinished run's tables must know; null for a finished run. */
export function caveatOf({ partial, superseded }: Manifest): string | null {
  if (superseded)
    return 'These are the whole results of an earlier run. A later one has not finished: its results so far are in the folder "partial" within this one. Run it again to resume.';
  if (!partial) return null;
  return `These results are partial: the run has not finished, and ${missingPercent(partial.missing_share)} of its cases are missing. Run it again to resume.`;
}
