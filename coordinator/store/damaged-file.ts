import { codeOf, InputError } from '../../shared/errors.js';

/** A file of a results folder is not as it was written. A run mends that. */
export class DamagedFile extends InputError {
  constructor(
    readonly path: string,
    readonly fault = 'is damaged',
  ) {
    super(`${path} ${fault}. Run the sweep again: it mends the folder, and computes only what was lost.`);
  }
}

/** Names the file in the error of a read, which the system does not. */
export function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new DamagedFile(path, codeOf(error) === 'ENOENT' ? 'is missing' : `cannot be read (${codeOf(error)})`);
  }
}
