import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PartWriter } from '../dist/shared/table/part-writer.js';
import { sandbox } from './support/harness.js';

const SCHEMA = { name: 'table', columns: { label: 'text', at: 'key', value: 'real', count: 'integer', on: 'flag' } };
const CELLS = {
  label: fc.string({ unit: 'grapheme', maxLength: 4 }),
  at: fc.integer({ min: -300, max: 300 }).map((n) => n / 7),
  value: fc.double({ noNaN: true, noDefaultInfinity: true }),
  count: fc.maxSafeInteger(),
  on: fc.boolean(),
};

/** Each column is one cell or a list that goes round to fill the rows; a block comes many times over, as in real tables. */
const blocks = fc.record({
  rows: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(700, 23_000)),
  times: fc.integer({ min: 1, max: 30 }),
  columns: fc.record(
    Object.fromEntries(
      Object.entries(CELLS).map(([name, cell]) => [
        name,
        fc.oneof(fc.option(cell), fc.array(fc.option(cell), { minLength: 1 })),
      ]),
    ),
  ),
});

test('DuckDB reads back any blocks, with their repeats, nulls and ends of row groups', async () => {
  const [box, duck] = [sandbox(), await (await DuckDBInstance.create()).connect()];
  const property = fc.asyncProperty(fc.array(blocks, { minLength: 1, maxLength: 4 }), async (specs) => {
    const [folder, wanted] = [box.path(), Object.keys(CELLS).map(() => [])];
    const writer = new PartWriter(SCHEMA);
    for (const { rows, times, columns } of specs) {
      const filled = (cells) => Array.from({ length: rows }, (_, i) => cells[i % cells.length]);
      const block = Object.fromEntries(
        Object.entries(columns).map(([name, cells]) => [name, Array.isArray(cells) ? filled(cells) : cells]),
      );
      const count = Object.values(block).some(Array.isArray) ? rows : 1;
      for (let n = 0; n < times && n * count < 70_000; n++) {
        writer.append(block);
        Object.values(block).forEach((cells, c) => {
          for (let i = 0; i < count; i++) wanted[c].push(Array.isArray(cells) ? cells[i] : cells);
        });
      }
    }
    const [part] = writer.finish();
    expect(part.rows).toBe(wanted[0].length);
    mkdirSync(join(folder, 'table'), { recursive: true });
    writeFileSync(join(folder, 'table/part-00000.parquet'), part.bytes);
    const read = (
      await duck.runAndReadAll('SELECT * FROM read_parquet($1)', [join(folder, 'table/*.parquet')])
    ).getColumns();
    const plain = (cell) => (typeof cell === 'bigint' ? Number(cell) : cell);
    expect(read.map((cells) => cells.length)).toEqual(wanted.map((cells) => cells.length));
    expect(read.map((cells, c) => cells.findIndex((cell, i) => plain(cell) !== wanted[c][i]))).toEqual([
      -1, -1, -1, -1, -1,
    ]);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
