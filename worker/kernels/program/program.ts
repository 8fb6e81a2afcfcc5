/** An outside program as a kernel sees it. It is read from this machine's disk, and never travels over NATS. */

export type CaseValues = Record<string, number | string>;
export type ResultRow = Record<string, number | string | null>;
export type ResultColumns = Record<string, 'number' | 'text'>;
export type ResultsFormat = 'json' | 'csv' | 'name-value';

/** A file whose contents are part of the kernel's version. */
export interface HashedFile {
  path: string;
  /** Its size and time of change when it was hashed. */
  stamp: string;
}

export interface TextFile {
  /** In the working folder. */
  name: string;
  text: string;
  encoding: 'utf8' | 'latin1';
}

export interface Program {
  name: string;
  /** The hash of all that decides its results. */
  version: string;
  executable: HashedFile;
  arguments: string[];
  files: (HashedFile & { name: string })[];
  templates: TextFile[];
  /** A file of the working folder. */
  stdin: string | null;
  timeLimitS: number;
  /** Without a file, the results are the standard output. */
  results: { file: string | null; format: ResultsFormat };
  columns: ResultColumns;
}

/** A program whose arguments and templates have been filled in for one case. */
export type Launch = Omit<Program, 'name' | 'version' | 'columns'>;
export type Ending = { results: string } | { error: string };

export const stampOf = ({ size, mtimeMs }: { size: number; mtimeMs: number }): string => `${size} ${mtimeMs}`;
