import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { textOrNothing } from '../../shared/files.js';
import { DamagedFile } from './damaged-file.js';
import { jsonText, parseJson, unsealed, writeSealed } from './json-file.js';
import { SEGMENT_NAME } from './ledger/records.js';
import type { TableSchema } from '../../shared/table/table.js';

export const FORMAT_VERSION = 2;
export const MANIFEST_FILE = 'manifest.json';
export const LEDGER_FOLDER = 'ledger';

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
  /** The checksum of each file that is kept beside the tables. */
  files?: Record<string, string>;
  /** Set while the tables hold only the cases that are done. The share is of all cases. */
  partial?: { missing_share: number };
  /** Set while a later run is unfinished. All else here is of the earlier, whole one. */
  superseded?: boolean;
  warnings: string[];
  summary: SummaryPart[];
  variants?: Variants;
}

export function writeManifest(folder: string, manifest: Manifest): void {
  writeSealed(join(folder, MANIFEST_FILE), manifest, 2);
}

/** Undefined unless it is a whole manifest. `place` is the folder that it came from. */
export function manifestIn(text: string, place: string): Manifest | undefined {
  const json = (parseJson(text) ?? {}) as Partial<Manifest>;
  const manifest = unsealed(json) as Partial<Manifest> | undefined;
  const { format_version: format = 0, program_version: program } = json;
  if (!(format > FORMAT_VERSION)) return format && manifest?.tables ? (manifest as Manifest) : undefined;
  // A later format may have another kind of checksum. It is damage only if this one digit is all that differs.
  const isOurs = text === jsonText(json, 2) && unsealed({ ...json, format_version: FORMAT_VERSION });
  if (!manifest && format < 10 && isOurs) return undefined;
  throw new InputError(`${place} was written by a later seasweep (${program}). Upgrade to open it.`);
}

export function findManifest(folder: string): Manifest | undefined {
  return manifestIn(textOrNothing(join(folder, MANIFEST_FILE)), folder);
}

export function readManifest(folder: string): Manifest {
  const [manifest, path] = [findManifest(folder), join(folder, MANIFEST_FILE)];
  if (manifest) return manifest;
  if (existsSync(path)) throw new DamagedFile(path);
  const ledger = join(folder, LEDGER_FOLDER);
  if (existsSync(ledger) && readdirSync(ledger).some((name) => SEGMENT_NAME.test(name)))
    throw new DamagedFile(path, 'is missing');
  throw new InputError(`${folder} holds no seasweep run (no ${MANIFEST_FILE}). Give the folder that "run" wrote to.`);
}

/** Paths within a results folder, each with the hash of the file that belongs there. */
export type Layout = Map<string, string>;

export function layoutOf({ parts = {}, files = {} }: Partial<Manifest> = {}): Layout {
  const tables = Object.values(parts).flatMap((list) => list.map(({ path, checksum }) => [path, checksum] as const));
  return new Map([...tables, ...Object.entries(files)]);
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
