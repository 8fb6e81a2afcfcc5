import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../../shared/errors.js';
import type { Kernel } from '../../shared/graph.js';
import { hashOf } from '../../shared/protocol/codec.js';
import type { CaseValues, Program, ResultRow } from './program/program.js';

/** The path of a JavaScript module, or an outside program. */
export type KernelSource = string | Program;

/** What a user's module exports by default, for `analysis: custom`. */
export interface KernelDefinition {
  /** Letters, digits and hyphens. */
  name: string;
  /** Raise it when something that the module imports or reads has changed. Its own text is hashed. */
  version?: number;
  /** The columns of the result. */
  columns: Record<string, 'number' | 'text'>;
  /** One row or several for a case. The same case must always give the same rows. */
  run(values: CaseValues): ResultRow | ResultRow[] | Promise<ResultRow | ResultRow[]>;
}

export interface UserKernel extends Kernel<CaseValues, ResultRow[]> {
  columns: KernelDefinition['columns'];
}

const STAGE = 'cases';

function isDefinition(value: unknown): value is KernelDefinition {
  const { name, columns, run } = (value ?? {}) as Partial<KernelDefinition>;
  return (
    /^[a-zA-Z0-9-]{1,60}$/.test(name ?? '') &&
    typeof run === 'function' &&
    Object.values(columns ?? { missing: null }).every((type) => type === 'number' || type === 'text')
  );
}

async function loadModule(path: string): Promise<UserKernel> {
  let definition: unknown;
  let source: Buffer;
  try {
    source = readFileSync(path);
    definition = ((await import(pathToFileURL(path).href)) as { default?: unknown }).default;
  } catch (error) {
    throw new InputError(
      `${path}: cannot load the kernel (${messageOf(error)}). Give the path of a JavaScript module.`,
    );
  }
  if (!isDefinition(definition)) {
    throw new InputError(
      `${path}: this is not a kernel. Export by default an object with a name (letters, digits and hyphens), ` +
        "columns (each 'number' or 'text') and a function run.",
    );
  }
  const columns = Object.entries(definition.columns);
  const checked = (row: ResultRow | undefined): ResultRow =>
    Object.fromEntries(
      columns.map(([name, type]) => {
        const value = row?.[name];
        if (value === null || typeof value === (type === 'text' ? 'string' : 'number')) return [name, value ?? null];
        throw new Error(`the kernel gave no ${type} for column ${name}`);
      }),
    );
  return {
    name: `user-${definition.name}`,
    version: hashOf(source, String(definition.version ?? '')).slice(0, 12),
    stage: STAGE,
    columns: definition.columns,
    run: async (values) => [await definition.run(values)].flat().map(checked),
  };
}

export async function loadUserKernel(source: KernelSource): Promise<UserKernel> {
  if (typeof source === 'string') return loadModule(source);
  const { runProgram } = await import('./program/program-kernel.js');
  const { name, version, columns } = source;
  return { name: `user-${name}`, version, stage: STAGE, columns, run: (values) => runProgram(source, values) };
}
