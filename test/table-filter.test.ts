import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { parquetMetadata } from 'hyparquet';
import { afterAll, expect, test, vi } from 'vitest';
import { whereOf } from '../coordinator/cli/where.js';
import { csvLine, csvLines } from '../coordinator/store/tables/csv.js';
import { PartFile } from '../coordinator/store/tables/part-file.js';
import { openTable, readRows } from '../coordinator/store/tables/table-reader.js';
import { PartWriter } from '../shared/table/part-writer.js';

const STORED = fileURLToPath(new URL('data/stored/format-1/long-term-panel/finished', import.meta.url));
const TYPES = { row: 'real', label: 'text', at: 'key', value: 'real', count: 'integer', flag: 'flag' } as const;
const COLUMNS = Object.keys(TYPES);
const [ZEROS, NEAR] = [fc.constantFrom(0, -0), fc.constantFrom(0.3, 0.1 + 0.2, 0.3000000002, 0.300000001, -0.3)];
const CELLS = {
  // UTF-16 puts the ship before U+FFFD, and UTF-8 after it.
  label: fc.oneof(fc.constantFrom('', 'vbm', '\ufffd', '🚢'), fc.string({ unit: 'grapheme', maxLength: 3 })),
  at: fc.oneof(
    ZEROS,
    NEAR,
    fc.integer({ min: -300, max: 300 }).map((n) => n / 7),
  ),
  value: fc.oneof(ZEROS, NEAR, fc.double({ noNaN: true, min: -1e300, max: 1e300 })),
  count: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.maxSafeInteger()),
  flag: fc.boolean(),
};

const root = mkdtempSync(join(tmpdir(), 'seasweep-filter-'));
afterAll(() => rmSync(root, { recursive: true }));
const duck = await (await DuckDBInstance.create()).connect();
const plain = (cell) => (typeof cell === 'bigint' ? Number(cell) : cell);
const ask = async (sql, values = []) => (await duck.runAndReadAll(sql, values)).getRows().map((row) => row.map(plain));

/** Each column is one cell or a list that goes round to fill the rows; a block comes many times over, as in real tables. */
const block = fc.record({
  rows: fc.oneof({ weight: 15, arbitrary: fc.integer({ min: 1, max: 40 }) }, fc.constant(23_000)),
  times: fc.integer({ min: 1, max: 4 }),
  columns: fc.record(
    Object.fromEntries(
      Object.entries(CELLS).map(([name, cell]) => [
        name,
        fc.oneof(fc.option(cell), fc.array(fc.option(cell), { minLength: 1, maxLength: 5 })),
      ]),
    ),
  ),
});
const tables = fc.array(fc.array(block, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 4 });

/** A results folder whose table `t` has a part for each list of blocks, and its rows numbered. */
function written(parts) {
  const folder = mkdtempSync(join(root, 'run-'));
  const manifest = JSON.parse(readFileSync(join(STORED, 'manifest.json'), 'utf8'));
  mkdirSync(join(folder, 't'));
  let count = 0;
  parts.forEach((blocks, n) => {
    const writer = new PartWriter({ name: 't', columns: TYPES });
    for (const { rows, times = 1, columns } of blocks) {
      const filled = (cells) =>
        Array.isArray(cells) ? Array.from({ length: rows }, (_, i) => cells[i % cells.length]) : cells;
      const cells = Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, filled(cells)]));
      for (let k = 0; k < times; k++) writer.append({ ...cells, row: new Float64Array(rows).map(() => count++) });
    }
    writeFileSync(join(folder, `t/part-0000${n}.parquet`), writer.finish()[0].bytes);
  });
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify({ ...manifest, tables: { t: count } }));
  return { folder, files: `'${folder}/t/*.parquet'`, first: join(folder, 't/part-00000.parquet') };
}

async function selected(folder, name, conditions, columns?) {
  const table = await openTable(folder, name);
  const groups = [];
  for await (const rows of table.groups({ columns, where: whereOf(conditions, table.columns) })) groups.push(rows);
  return groups.flat().map(Object.values);
}

/** Unlike toEqual, quick on long tables. It tells -0 from 0. */
function expectSame(rows, wanted) {
  const n = wanted.findIndex((row, i) => row.some((cell, c) => !Object.is(cell, rows[i]?.[c])));
  expect([rows.length, rows[n]]).toEqual([wanted.length, wanted[n]]);
}

/** Copies the rows, so that questions about `whole` owe nothing to our statistics. */
const load = (files) =>
  duck.run(`CREATE OR REPLACE TABLE whole AS FROM read_parquet(${files}, filename = true, file_row_number = true)`);

test("every chunk's statistics are DuckDB's least, greatest and count of nulls, and DuckDB filters rightly by them", async () => {
  const property = fc.asyncProperty(tables, fc.record(CELLS), async (parts, probes) => {
    const { files, first } = written(parts);
    expect(readFileSync(written(parts).first).equals(readFileSync(first))).toBe(true);
    await load(files);
    for (const [column, probe] of Object.entries(probes)) {
      const type = { label: 'VARCHAR', count: 'BIGINT', flag: 'BOOLEAN' }[column] ?? 'DOUBLE';
      const stated = await ask(`SELECT stats_min_value::${type}, stats_max_value::${type}, stats_null_count
        FROM parquet_metadata(${files}) WHERE path_in_schema = '${column}' ORDER BY file_name, row_group_id`);
      const found = await ask(`SELECT min("${column}"), max("${column}"), count(*) - count("${column}")
        FROM whole GROUP BY filename ORDER BY min(row)`);
      const unsigned = (rows) => rows.map((row) => row.map((cell) => (cell === 0 ? 0 : cell)));
      expect(unsigned(stated)).toEqual(unsigned(found));
      for (const condition of [`= $1::${type}`, `< $1::${type}`, `>= $1::${type}`, 'IS NULL AND $1 IS NOT NULL']) {
        const from = (source) =>
          ask(`SELECT count(*), sum(row) FROM ${source} WHERE "${column}" ${condition}`, [String(probe)]);
        expect(await from(files)).toEqual(await from('whole'));
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a bound of zero covers both zeros, and a column of nulls has no bounds', () => {
  const { first } = written([[{ rows: 1, columns: { at: 0, value: -0 } }]]);
  const [, label, at, value] = parquetMetadata(readFileSync(first)).row_groups[0].columns.map(
    (c) => c.meta_data.statistics,
  );
  for (const zeros of [at, value]) expect(zeros).toMatchObject({ min_value: -0, max_value: 0, null_count: 0n });
  expect(label).toMatchObject({ min_value: undefined, max_value: undefined, null_count: 1n });
});

test.each(['a', '\u007f', 'é', '🚢', '\ud7ff', '\uffff', 'a\u{10ffff}'])(
  'very long text of %j has short bounds that hold it',
  async (letters) => {
    const label = letters.repeat(50_000);
    const { folder, files } = written([[{ rows: 1, columns: { label } }]]);
    const bounds = `SELECT stats_min_value < $1, stats_max_value > $1, strlen(stats_min_value || stats_max_value) < 600
    FROM parquet_metadata(${files}) WHERE path_in_schema = 'label'`;
    expect(await ask(bounds, [label])).toEqual([[true, true, true]]);
    expect(await ask(`SELECT min(label) = $1, max(label) = $1 FROM ${files}`, [label])).toEqual([[true, true]]);
    expect(await ask(`SELECT row FROM ${files} WHERE label = $1`, [label])).toEqual([[0]]);
    expect(await selected(folder, 't', [`label=${label}`], ['row'])).toEqual([[0]]);
  },
);

/** The meaning of `--where`, said again in SQL. */
function inSql({ column, operator, wanted }) {
  const numeric = !['label', 'flag'].includes(column);
  const quoted = (text) => `'${text.replaceAll("'", "''")}'`;
  const matches = (text) =>
    numeric && text !== ''
      ? `coalesce(abs("${column}" - try_cast(${quoted(text)} AS DOUBLE)) <= 1e-9 * abs("${column}"), false)`
      : `coalesce("${column}"::VARCHAR, '') = ${quoted(text)}`;
  const equal = `(${[wanted, ...wanted.split(',')].map(matches).join(' OR ')})`;
  if (operator === '=' || operator === '!=') return operator === '=' ? equal : `NOT ${equal}`;
  const beyond = `"${column}" ${operator[0]} ${quoted(wanted)}::DOUBLE`;
  return !numeric ? 'false' : operator.endsWith('=') ? `(${beyond} OR ${equal})` : `(${beyond} AND NOT ${equal})`;
}

/** Asks for the table's own cells, and for numbers just within and beyond nine digits of them. */
function conditionsOn(parts) {
  return fc.constantFrom(...Object.keys(CELLS)).chain((column) => {
    const cell = fc.constantFrom(...parts.flat().flatMap(({ columns }) => columns[column]));
    const text = fc
      .tuple(cell, fc.constantFrom(1, 1, 1 + 5e-10, 1 - 5e-10, 1 + 2e-9, 1 - 2e-9))
      .map(([cell, factor]) => String(typeof cell === 'number' ? cell * factor : (cell ?? '')));
    const choices = fc.array(text, { minLength: 1, maxLength: 2 }).map((texts) => texts.join(','));
    const limit = text.map((text) => String(Number(text) || 0));
    return fc.oneof(
      fc.record({ column: fc.constant(column), operator: fc.constantFrom('=', '=', '!='), wanted: choices }),
      fc.record({ column: fc.constant(column), operator: fc.constantFrom('<', '<=', '>', '>='), wanted: limit }),
    );
  });
}

test('filtered reading gives the rows that DuckDB finds among all', async () => {
  const queriesOn = (parts) =>
    fc.array(fc.array(conditionsOn(parts), { maxLength: 3, size: 'max' }), { minLength: 12, maxLength: 12 });
  const cases = tables.chain((parts) => fc.tuple(fc.constant(parts), queriesOn(parts)));
  const property = fc.asyncProperty(cases, async ([parts, queries]) => {
    const { folder, files } = written(parts);
    await load(files);
    for (const query of queries) {
      const conditions = query.map(({ column, operator, wanted }) => column + operator + wanted);
      const sql = `SELECT "${COLUMNS.join('", "')}" FROM whole WHERE ${['true', ...query.map(inSql)].join(' AND ')} ORDER BY row`;
      expectSame(await selected(folder, 't', conditions), await ask(sql));
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 50, endOnFailure: true });
});

test('row groups that the statistics rule out are not read, and those that a dictionary does cost one chunk', async () => {
  const { folder } = written([1, 2, 3].map((at) => [{ rows: 2, columns: { at, label: ['a', 'c'] } }]));
  const reads = vi.spyOn(PartFile.prototype, 'chunkBytes');
  expect(await selected(folder, 't', ['at=2'], ['row'])).toEqual([[2], [3]]);
  expect(reads).toHaveBeenCalledTimes(2);
  expect(await selected(folder, 't', ['label=b'])).toEqual([]);
  expect(reads).toHaveBeenCalledTimes(2 + 3);
  reads.mockRestore();
});

test("the last release's tables, which have no statistics, read as in DuckDB", async () => {
  const names = readdirSync(STORED, { recursive: true }).flatMap((path) => /^(\w+).part-00000/.exec(path)?.[1] ?? []);
  expect(names).toContain('rao');
  for (const name of names)
    expectSame(await selected(STORED, name, []), await ask(`FROM '${STORED}/${name}/*.parquet'`));
  const wanted = await ask(
    `FROM '${STORED}/rao/*.parquet' WHERE amplitude > 0.5 AND x_m IS NULL AND response != 'wave'`,
  );
  expect(wanted.length).toBeGreaterThan(0);
  expectSame(await selected(STORED, 'rao', ['amplitude>0.5', 'x_m=', 'response!=wave']), wanted);
});

test("another program's part is refused, not misread", async () => {
  const { folder, first } = written([[{ rows: 1, columns: {} }]]);
  await duck.run(`COPY (SELECT 1 AS row) TO '${first}'`);
  await expect(readRows(folder, 't')).rejects.toThrow('written by another program');
});

test('CSV made by column is that made by row', () => {
  const cell = fc.oneof(fc.constantFrom(null, '', '=1', 'a,b', '0', false), ...Object.values(CELLS));
  const property = fc.property(fc.array(fc.tuple(cell, ZEROS, cell)), (rows) => {
    expect(csvLines([0, 1, 2].map((c) => rows.map((row) => row[c])))).toBe(rows.map(csvLine).join(''));
  });
  fc.assert(property, { seed: 3 });
});
