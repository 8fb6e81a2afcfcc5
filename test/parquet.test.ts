import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parquetReadObjects } from 'hyparquet';
import { PartWriter } from '../shared/table/part-writer.js';
import { sandbox } from './support/harness.js';
import { seeded } from './support/random.js';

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

test('DuckDB reads back any blocks, with their repeats and nulls', async () => {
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

test('values that come again megabytes later are stored once, and a full dictionary starts a new part', async () => {
  const [box, duck, random] = [sandbox(), await (await DuckDBInstance.create()).connect(), seeded(1)];
  const headings = Array.from({ length: 12 }, () =>
    Float64Array.from({ length: 40_001 }, (_, i) => (i % 1000 < 3 ? 0 : random())),
  );
  const [mirrored, writer] = [[...headings, ...headings.toReversed(), ...headings.slice(0, 4)], new PartWriter(SCHEMA)];
  for (const value of mirrored) writer.append({ value });
  writer.append({ at: Array.from({ length: 70_000 }, (_, i) => i), value: -1 });
  const parts = writer.finish();
  expect(parts.map(({ rows }) => rows)).toEqual([2 ** 20, 28 * 40_001 - 2 ** 20 + 2 ** 16, 70_000 - 2 ** 16]);
  expect(parts[0].bytes.length).toBeLessThan(0.51 * 8 * 2 ** 20);

  parts.forEach(({ bytes }, n) => box.write(`table/part-${n}.parquet`, bytes));
  const [values, ats] = (
    await duck.runAndReadAll('SELECT value, "at" FROM read_parquet($1)', [box.path('table/*')])
  ).getColumns();
  const wanted = mirrored.flatMap((heading) => [...heading]);
  expect(wanted.findIndex((value, i) => value !== values[i])).toBe(-1);
  expect(ats.slice(wanted.length).findIndex((at, i) => at !== i)).toBe(-1);
  const theirs = await parquetReadObjects({ file: parts[0].bytes.buffer, columns: ['value'] });
  expect(theirs.findIndex(({ value }, i) => value !== wanted[i])).toBe(-1);
});
