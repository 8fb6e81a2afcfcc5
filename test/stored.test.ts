// The promise that what a release stored opens whole in every later one.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { ANALYSES } from '../coordinator/analyses/registry.js';
import { FORMAT_VERSION } from '../coordinator/store/manifest.js';
import { plan, readTable } from '../index.js';
import { ledgerRecords, sweepsIn } from './stored/folders.js';
import { peak, sandbox, solve } from './support/harness.js';
import { inProject, manifestOf } from './support/sandbox.js';

const STORED = inProject('test/data/stored');
const COLUMNS = YAML.parse(readFileSync(inProject('test/data/public-names.yaml'), 'utf8')).columns;
const formats = readdirSync(STORED).filter((name) => name.startsWith('format-'));
const runs = formats.flatMap((format) => sweepsIn(join(STORED, format)).map((name) => `${format}/${name}`));
/** Commands that read more of a folder than its tables. */
const EXCHANGES = { rao: ['hydrostar'], 'long-term-panel': ['wamit', 'fe-loads'] };

const duck = await (await DuckDBInstance.create()).connect();
const inDuck = (out, table) => duck.runAndReadAll('SELECT * FROM read_parquet($1)', [join(out, table, '*.parquet')]);
const typesOf = (read) => Object.fromEntries(read.columnNames().map((name, c) => [name, String(read.columnType(c))]));

function copyOf(box, run, state) {
  cpSync(join(STORED, run, state), box.path(state), { recursive: true });
  return box.path(state);
}

/**
 * Another Node rounds differently, so bits may differ. A simulation holds its waves in single precision, so there the
 * last bit is 1e-7 of the largest load, also in a load that is zero by symmetry.
 */
function roundingOf({ analysis, node_version: version }) {
  return analysis === 'time-domain' && version.split('.')[0] !== process.version.split('.')[0] ? 1e-6 : 1e-12;
}

async function expectSameTables(out, other, rounding) {
  expect(manifestOf(out).tables).toEqual(manifestOf(other).tables);
  const scale = (rows) => peak(rows.flatMap(Object.values).filter((cell) => typeof cell === 'number'));
  for (const table of Object.keys(manifestOf(other).tables)) {
    const [rows, wanted] = [await readTable(out, table), await readTable(other, table)];
    const floor = rounding * scale(wanted);
    const differs = (cell, own, row, column) =>
      typeof cell === 'number'
        ? Math.abs(own - cell) > 1e-6 * Math.abs(cell) + floor && !(column === 'phase_deg' && row.amplitude < floor)
        : own !== cell;
    const faults = wanted.filter((row, i) => Object.keys(row).some((key) => differs(row[key], rows[i][key], row, key)));
    expect(faults.slice(0, 1), table).toEqual([]);
  }
}

test('every format up to the present has stored runs, and the present one has every table of every analysis', () => {
  expect(formats.toSorted()).toEqual(Array.from({ length: FORMAT_VERSION }, (_, n) => `format-${n + 1}`));
  const manifests = runs.map((run) => manifestOf(join(STORED, run, 'finished')));
  expect(new Set(manifests.map(({ analysis }) => analysis))).toEqual(new Set(Object.keys(ANALYSES)));
  const stored = manifests.flatMap(({ tables }) => Object.keys(tables).filter((table) => tables[table] > 0));
  expect(Object.values(ANALYSES).flatMap(({ tables }) => tables.filter((table) => !stored.includes(table)))).toEqual(
    [],
  );
});

describe.each(runs)('the stored run %s', (run) => {
  test('opens whole', async () => {
    const box = sandbox();
    const out = copyOf(box, run, 'finished');
    const { tables, counts, name } = manifestOf(out);
    for (const [table, count] of Object.entries(tables)) {
      const theirs = (await inDuck(out, table)).getRowObjectsJS();
      expect(theirs).toHaveLength(count);
      const plain = (rows) => JSON.stringify(rows, (_, value) => (typeof value === 'bigint' ? Number(value) : value));
      expect(plain(await readTable(out, table)), table).toBe(plain(theirs));
    }
    const largest = Object.keys(tables).reduce((a, b) => (tables[b] > tables[a] ? b : a));
    expect(parse((await box.command('export', out, largest)).out)).toHaveLength(1 + tables[largest]);
    expect(JSON.parse((await box.command('status', out, '--json')).out)).toMatchObject({
      state: 'done',
      done: counts.tasks,
    });
    expect(await box.command('report', out)).toMatchObject({ code: 0 });
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain(`Sweep ${name}`);
    for (const command of EXCHANGES[name] ?? []) {
      expect(await box.command(command, out, '--out', command)).toMatchObject({ code: 0 });
      expect(readdirSync(box.path(command))).not.toEqual([]);
    }
  });

  test('resumes, finished or interrupted, to the tables of a fresh run, which have all its columns', async () => {
    const box = sandbox();
    const sweep = join(STORED, `${run}.yaml`);
    const fresh = await solve(sweep);
    const stored = join(STORED, run, 'finished');
    for (const table of Object.keys(manifestOf(stored).tables))
      expect(typesOf(await inDuck(fresh.out, table)), table).toMatchObject(typesOf(await inDuck(stored, table)));

    const leading = Object.keys(fresh.manifest.variants?.columns ?? {}).length;
    for (const table of Object.keys(fresh.manifest.tables))
      expect(COLUMNS[table], table).toContain((await inDuck(fresh.out, table)).columnNames().slice(leading).join(' '));

    for (const state of ['interrupted', 'finished']) {
      const out = copyOf(box, run, state);
      const held = await plan(sweep, { out });
      expect(manifestOf(out).state).toBe(state === 'finished' ? 'done' : 'unfinished');
      const { counts, warnings } = (await solve(sweep, { out })).manifest;
      expect(warnings).toEqual(fresh.manifest.warnings);
      // What plan counts is reused, and so is all that a user's kernel gave.
      expect(counts.reused).toBeGreaterThanOrEqual(held.reused);
      if (run.endsWith('custom'))
        expect(held.reused).toBe(state === 'finished' ? counts.tasks : ledgerRecords(join(STORED, run, state)).length);
      else if (run.startsWith('format-1')) expect(held.changed_stages).toEqual(held.stages.map(({ name }) => name));
      expect(manifestOf(out).format_version).toBe(FORMAT_VERSION);
      await expectSameTables(out, fresh.out, roundingOf(manifestOf(stored)));
    }
  });
});
