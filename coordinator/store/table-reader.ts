import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from 'hyparquet';
import { InputError } from '../../shared/errors.js';
import { readManifest } from './manifest.js';
import type { Row } from './table.js';

export interface StoredTable {
  columns: string[];
  /** The rows in their fixed order, a row group at a time. */
  groups(columns?: string[]): AsyncGenerator<Row[]>;
}

export async function openTable(folder: string, name: string): Promise<StoredTable> {
  const { tables, state } = readManifest(folder);
  if (!Object.hasOwn(tables, name)) {
    const resume = state === 'done' ? '' : ' The run has not finished; run it again to resume.';
    const known = Object.keys(tables).join(', ') || 'none';
    throw new InputError(`${folder} has no table "${name}". Its tables are: ${known}.${resume}`);
  }
  const names = readdirSync(join(folder, name)).filter((file) => /^part-\d+\.parquet$/.test(file));
  const open = async (part: string): Promise<Parameters<typeof parquetReadObjects>[0]> => {
    const file = await asyncBufferFromFile(join(folder, name, part));
    return { file, metadata: await parquetMetadataAsync(file) };
  };
  const { metadata: first } = await open(names.sort()[0]);
  const integers = first!.schema.filter((field) => field.type === 'INT64').map((field) => field.name);
  return {
    columns: first!.schema.slice(1).map((field) => field.name),
    async *groups(columns) {
      for (const part of names) {
        const source = await open(part);
        let rowStart = 0;
        for (const group of source.metadata!.row_groups) {
          const rowEnd = rowStart + Number(group.num_rows);
          const rows = (await parquetReadObjects({ ...source, columns, rowStart, rowEnd })) as Row[];
          for (const column of integers.filter((integer) => columns?.includes(integer) ?? true)) {
            for (const row of rows) if (row[column] !== null) row[column] = Number(row[column]);
          }
          yield rows;
          rowStart = rowEnd;
        }
      }
    },
  };
}

/** All rows of one table of a run, or those that `keep` accepts. */
export async function readTable(folder: string, name: string, keep?: (row: Row) => boolean): Promise<Row[]> {
  const groups: Row[][] = [];
  for await (const rows of (await openTable(folder, name)).groups()) groups.push(keep ? rows.filter(keep) : rows);
  return groups.flat();
}
