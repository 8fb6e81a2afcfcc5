import type { Locus } from '../place.js';

/** A text file or a sheet, as lines. */
export interface Table {
  /** With the sheet's name, for messages. */
  path: string;
  lines: string[];
  /** Those that the file may use. */
  separators: string[];
}

/** Lines count from 1. */
export const lineOf = ({ path }: Pick<Table, 'path'>, line: number): Locus => ({ label: `${path}:${line}` });
