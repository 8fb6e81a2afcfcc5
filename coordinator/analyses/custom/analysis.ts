import type { CaseValues, ResultRow } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import { readCustomSweep, type CustomSweep } from './keys.js';
import type { Block, TableSchema } from '../../../shared/table/table.js';
import type { Analysis } from '../analysis.js';

const TABLE = 'results';

function* jobsOf(run: Run, { kernel, space }: CustomSweep): Generator<Job<ResultRow[]>> {
  const axes = space.factors.flatMap((factor, f) => factor.map((axis) => ({ ...axis, f })));
  for (const points of space.points()) {
    const values: CaseValues = {};
    for (const { name, values: list, f } of axes) values[name] = list[points[f]] as CaseValues[string];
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
    const { cases, factors } = sweep.space;
    const program = typeof sweep.source === 'string' ? undefined : sweep.source;
    const columns: TableSchema['columns'] = {};
    for (const { name, values } of factors.flat()) columns[name] = typeof values[0] === 'string' ? 'text' : 'key';
    for (const [name, type] of Object.entries(sweep.kernel.columns)) columns[name] = type === 'text' ? 'text' : 'real';
    return {
      cases,
      rows: cases,
      userKernels: [sweep.source],
      taskLimitS: program?.timeLimitS,
      stages: [
        {
          name: 'cases',
          tasks: cases,
          seconds: program ? 0.1 : 1e-4,
          bytes: 20 * Object.keys(sweep.kernel.columns).length,
        },
      ],
      async execute(run) {
        await run.stage('cases', cases, jobsOf(run, sweep));
        await run.table({ name: TABLE, columns }, rowsOf(run, jobsOf(run, sweep)));
      },
    };
  },
};
