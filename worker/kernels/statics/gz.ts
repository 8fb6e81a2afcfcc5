import { caseColumns, realColumns, type Row, type TableSchema } from '../../../shared/table/table.js';
import { gzCurve, type GzInput } from '../../statics/gz-curve.js';
import { builtIn } from '../built-in.js';

export const GZ: TableSchema = {
  name: 'gz',
  columns: {
    ...caseColumns('loading', 'damage', 'wave_height_m'),
    heel_deg: 'key',
    ...realColumns('gz_m', 'trim_deg'),
    opening: 'text',
  },
};

export const gzKernel = builtIn({
  name: 'gz',
  stage: 'GZ curves',
  writes: true,
  run(input: GzInput & { row: Row }, outputs): null {
    const rows = gzCurve(input).flatMap(({ heelDeg, gzM, trimDeg, opening }) =>
      gzM === null ? [] : { ...input.row, wave_height_m: 0, heel_deg: heelDeg, gz_m: gzM, trim_deg: trimDeg, opening },
    );
    outputs.table(GZ, rows);
    return null;
  },
});
