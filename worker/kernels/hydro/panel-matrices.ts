import type { Row } from '../../../shared/table/table.js';
import { panelMatrices, type BodyInput } from '../../hydro/panel/tasks.js';
import { panelBlock, PANELS } from '../../tables/linear/pressures.js';
import { builtIn } from '../built-in.js';

export const matricesKernel = builtIn({
  name: 'panel-matrices',
  stage: 'panel matrices',
  writes: true,
  run(input: BodyInput & { row: Row }, outputs) {
    outputs.table(PANELS, [panelBlock(input.row, input.ship, input.meshed.hull)]);
    return panelMatrices(input);
  },
});
