import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { readJson, writeJson } from './json-file.js';
import type { TableSchema } from '../../shared/table/table.js';

export const FORMAT_VERSION = 1;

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
  /** Rows of each table that is complete. */
  tables: Record<string, number>;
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
