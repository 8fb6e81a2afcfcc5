import { waysIn } from '../../../shared/ship/flooding.js';
import { kernels } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { QuasiStaticSweep } from './keys.js';
import { caseColumns, realColumns, type TableSchema } from '../../../shared/table/table.js';
import type { Condition } from '../conditions.js';

export const GZ: TableSchema = {
  name: 'gz',
  columns: {
    ...caseColumns('loading', 'damage', 'wave_height_m'),
    heel_deg: 'key',
    ...realColumns('gz_m', 'trim_deg'),
    opening: 'text',
  },
};

export async function writeGzCurves(run: Run, sweep: QuasiStaticSweep, conditions: Condition[]): Promise<void> {
  if (!run.wants(GZ)) return;
  const hullForm = run.artifact(sweep.ship.hullForm);
  const jobs = conditions.map(({ case: row, loadingCondition, flooded }) =>
    run.job(kernels.gz, row, () => ({
      hullForm,
      loadingCondition,
      openings: waysIn(sweep.ship.openings, flooded),
      heelsDeg: sweep.heelsDeg,
    })),
  );
  await run.stage('GZ curves', jobs.length, jobs);
  const rows = jobs.flatMap((job) =>
    (run.result(job) ?? []).flatMap(({ heelDeg, gzM, trimDeg, opening }) =>
      gzM === null ? [] : { ...job.case, wave_height_m: 0, heel_deg: heelDeg, gz_m: gzM, trim_deg: trimDeg, opening },
    ),
  );
  await run.table(GZ, rows);
}
