import type { Block, ColumnType, Row } from '../../shared/table/table.js';
import { builtIn } from './built-in.js';

export interface MergeInput {
  name: string;
  columns: [string, ColumnType][];
  /** `shared` goes into every row of its piece. */
  pieces: { shared: Row; blocks: Block[] }[];
}

/** Makes a part of rows that were too few for one. */
export const mergeKernel = builtIn({
  name: 'merge',
  stage: null,
  writes: true,
  run({ name, columns, pieces }: MergeInput, outputs): null {
    const blocks = pieces.flatMap(({ shared, blocks }) => blocks.map((block) => ({ ...block, ...shared })));
    outputs.table({ name, columns: Object.fromEntries(columns), whole: true }, blocks);
    return null;
  },
});
