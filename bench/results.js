import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MAIN } from '../test/support/sandbox.js';
import { here, median, show, timed, timedCommand } from './measure.js';
import { example } from './studies.js';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => {
    const stats = statSync(join(folder, name));
    return stats.isFile() ? { name, size: stats.size, stamp: `${name} ${stats.ino} ${stats.mtimeMs}` } : [];
  });
const isPart = ({ name }) => name.endsWith('.parquet');
const sizeOf = (files) => files.reduce((total, { size }) => total + size, 0);

/** Filters for `export`, and the same in SQL. */
const QUERIES = [
  [['response=vbm', 'x_m=117'], "response = 'vbm' AND x_m = 117"],
  [['response=roll', 'heading_deg=90', 'loading=full'], "response = 'roll' AND heading_deg = 90 AND loading = 'full'"],
];

async function medianS(run) {
  const seconds = [];
  for (let n = 0; n < 3; n++) seconds.push((await run()).wallS);
  return median(seconds);
}

/** The example with ten times its speeds: a rerun, the folder's size, and `export --where` beside DuckDB. */
export async function results(box) {
  const axes = { speed_knots: { from: 0, to: 19, step: 1 } };
  for (const [name, changes] of Object.entries({
    'every speed in its profile': { long_term: { profile: [{ weight: 1 }] } },
    'its own profile': {},
  })) {
    const out = box.path();
    const run = () =>
      timedCommand(
        box,
        'run',
        box.write('large.yaml', example('tanker-long-term', { solver: 'strip', axes, ...changes })),
        '--out',
        out,
      );
    const [first, before, again, after] = [await run(), filesIn(out), await run(), filesIn(out)];
    show(`ten times the example, ${name}`, {
      'first CPU s': first.cpuS,
      'rerun over first': again.cpuS / first.cpuS,
      'parts rewritten': after.filter((file) => isPart(file) && !before.some(({ stamp }) => stamp === file.stamp))
        .length,
      'tables MB': sizeOf(after.filter(isPart)) / 1e6,
      'folder over tables': sizeOf(after) / sizeOf(after.filter(isPart)),
    });
    for (const [filters, sql] of changes.long_term ? [] : QUERIES) {
      const flags = filters.flatMap((filter) => ['--where', filter]);
      const oursS = await medianS(() =>
        timed(box, 'sh', ['-c', '"$@" > rao.csv', 'sh', process.execPath, MAIN, 'export', out, 'rao', ...flags]),
      );
      const querying = () =>
        timed(box, process.execPath, [here('duckdb-export.js'), join(out, 'rao/*.parquet'), sql, 'duck.csv']);
      const [theirsS, queryS] = [await medianS(querying), Number((await querying()).out.split('\n')[0])];
      show(`export ${filters.join(' ')}`, {
        s: oursS,
        'over DuckDB': oursS / theirsS,
        'over its query alone': oursS / queryS,
      });
    }
  }
}

/** The example with 1,000 cuts and every table, in one gigabyte. */
export async function manyCuts(box) {
  const sweep = box.write('cuts.yaml', example('tanker-long-term', { solver: 'strip', cuts: 1000 }));
  const { task_memory_bytes: bytes } = JSON.parse((await box.command('plan', sweep, '--json')).out);
  const { cpuS, peakMB } = await timedCommand(box, 'run', sweep, '--memory', 1, '--out', 'cuts');
  show('1,000 cuts with --memory 1', { 'CPU s': cpuS, 'peak MB': peakMB, 'MB that plan gives a task': bytes / 1e6 });
}
