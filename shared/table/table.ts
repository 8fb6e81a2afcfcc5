/** `key` is a number that repeats, such as an axis; `real` is one that does not. Any column may hold nulls. */
export type ColumnType = 'text' | 'key' | 'real' | 'integer' | 'flag';

export interface TableSchema {
  name: string;
  columns: Record<string, ColumnType>;
  /** Makes a part of its rows, however few they are. */
  whole?: boolean;
}

export type Cell = number | string | boolean | null;
export type Row = Record<string, Cell>;

/**
 * Rows given by column: a single value stands for all of them, and a column left out is null. Arrays have one
 * length, and those of `text` and `key` columns must not change afterwards.
 */
export type Block = Record<string, Cell | readonly Cell[] | Float64Array | undefined>;

export function rowsIn(block: Block, columns: readonly string[]): number {
  for (const column of columns) {
    const values = block[column];
    if (typeof values === 'object' && values !== null) return values.length;
  }
  return 1;
}

const CASE_COLUMNS = {
  loading: 'text',
  damage: 'text',
  froude: 'key',
  heading_deg: 'key',
  wave_height_m: 'key',
  wave_length_m: 'key',
  crest: 'text',
  omega_rad_s: 'key',
  hs_m: 'key',
  tz_s: 'key',
  tp_s: 'key',
  seed: 'integer',
} as const;

export const CASE_ORDER = Object.keys(CASE_COLUMNS);

export type CaseColumn = keyof typeof CASE_COLUMNS;

export function caseColumns(...names: CaseColumn[]): TableSchema['columns'] {
  return Object.fromEntries(Object.entries(CASE_COLUMNS).filter(([name]) => names.includes(name as CaseColumn)));
}

export function realColumns(...names: string[]): TableSchema['columns'] {
  return Object.fromEntries(names.map((name) => [name, 'real']));
}
