/** The user's files or flags are wrong. Nothing has been written. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Work cannot go on, for a reason that the message explains in full. */
export class RunError extends Error {
  override name = 'RunError';
}

/** The user stopped the run. It can be resumed. */
export class Interrupted extends Error {
  override name = 'Interrupted';
}

export const exitCodeOf = (error: unknown): number =>
  error instanceof InputError ? 2 : error instanceof Interrupted ? 130 : 1;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system or library error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
