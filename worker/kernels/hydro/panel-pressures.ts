import type { Row } from '../../../shared/table/table.js';
import { panelPressures, type PressuresInput } from '../../hydro/panel/pressures.js';
import { PRESSURE_RAO, pressureBlock } from '../../tables/linear/pressures.js';
import { builtIn } from '../built-in.js';

export const pressuresKernel = builtIn({ name: 'panel-pressures', stage: 'pressures', run: panelPressures });

/** `rows` name the cases. */
export const pressureTableKernel = builtIn({
  name: 'pressure-table',
  stage: 'pressures',
  writes: true,
  run(input: PressuresInput & { rows: Row[] }, outputs): null {
    outputs.table(
      PRESSURE_RAO,
      panelPressures(input).map(({ hullKPa }, n) => pressureBlock(input.rows[n], hullKPa)),
    );
    return null;
  },
});
