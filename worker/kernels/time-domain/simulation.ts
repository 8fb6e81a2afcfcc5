import type { Row } from '../../../shared/table/table.js';
import type { RunResult } from '../../statistics/survivors.js';
import { seriesBlocks, TIME_SERIES } from '../../tables/runs.js';
import type { SimulationInput } from '../../time-domain/input.js';
import { simulate } from '../../time-domain/simulate.js';
import { builtIn } from '../built-in.js';

/** `row` names its series. */
export const simulationKernel = builtIn({
  name: 'simulation',
  stage: 'simulations',
  writes: true,
  run(input: SimulationInput & { row: Row }, outputs): RunResult {
    const { record, ...ending } = simulate(input);
    if (!record) return { ...ending, record };
    outputs.table(TIME_SERIES, seriesBlocks(input.row, record, input.cutsM, input.settings.durationS));
    const { series: _, animation, ...rest } = record;
    return { ...ending, record: { ...rest, animation: outputs.attach(animation) } };
  },
});
