import type { CaseValues } from '../../../worker/index.js';
import { readCustomSweep, type CustomSweep } from './keys.js';
import type { TableSchema } from '../../../shared/table/table.js';
import type { Analysis } from '../analysis.js';

const TABLE = 'results';

function* casesOf({ space }: CustomSweep): Generator<CaseValues> {
  const axes = space.factors.flatMap((factor, f) => factor.map((axis) => ({ ...axis, f })));
  for (const points of space.points()) {
    const values: CaseValues = {};
    for (const { name, values: list, f } of axes) values[name] = list[points[f]] as CaseValues[string];
    yield values;
  }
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
      userKernel: sweep,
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
        const table = { name: TABLE, columns };
        run.declare(table);
        await run.each(casesOf(sweep), async (run, values) => {
          const job = await run.task(sweep.kernel, values, () => values);
          if (job.state !== 'done') return;
          run.table(table, job.packed(), values);
          run.countDone(1);
        });
      },
    };
  },
};
