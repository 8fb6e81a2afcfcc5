import { resolve } from 'node:path';
import type { CaseValues, ResultRow } from '../../worker/index.js';
import type { Job } from '../dispatch/job.js';
import type { Run } from '../dispatch/run.js';
import { readCustomSweep, type CustomSweep } from '../input/custom-sweep.js';
import type { Block, TableSchema } from '../store/table.js';
import type { Analysis } from './analysis.js';

const TABLE = 'results';

/** The last axis changes fastest. */
function* jobsOf(run: Run, { kernel, axes }: CustomSweep, cases: number): Generator<Job<ResultRow[]>> {
  for (let index = 0; index < cases; index++) {
    const values: CaseValues = {};
    let stride = cases;
    for (const [name, list] of axes) values[name] = list[Math.floor(index / (stride /= list.length)) % list.length];
    yield run.job(kernel, values, () => values);
  }
}

function* rowsOf(run: Run, jobs: Iterable<Job<ResultRow[]>>): Generator<Block> {
  for (const job of jobs) for (const row of run.result(job) ?? []) yield Object.assign(row, job.case);
}

export const custom: Analysis = {
  axes: null,
  keys: ['kernel'],
  tables: [TABLE],
  async plan(source) {
    const sweep = await readCustomSweep(source);
    const cases = sweep.axes.reduce((product, [, values]) => product * values.length, 1);
    const columns: TableSchema['columns'] = {};
    for (const [name, [first]] of sweep.axes) columns[name] = typeof first === 'string' ? 'text' : 'key';
    for (const [name, type] of Object.entries(sweep.kernel.columns)) columns[name] = type === 'text' ? 'text' : 'real';
    return {
      ...{ cases, rows: cases, kernelFiles: [resolve(sweep.kernelPath)] },
      stages: [{ name: 'cases', tasks: cases, seconds: 1e-4, bytes: 20 * Object.keys(sweep.kernel.columns).length }],
      async execute(run) {
        await run.stage('cases', cases, jobsOf(run, sweep, cases));
        await run.table({ name: TABLE, columns }, rowsOf(run, jobsOf(run, sweep, cases)));
      },
    };
  },
};
