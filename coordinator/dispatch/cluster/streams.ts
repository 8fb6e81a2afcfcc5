/** The streams on a server, and what its refusals mean. */
import type { ApiError, JetStreamManager } from 'nats';
import { messageOf, RunError } from '../../../shared/errors.js';
import type { Bus } from '../../../shared/protocol/bus.js';
import { REQUEST_TIMEOUT_MS } from '../../../shared/protocol/connection.js';
import { runOfStream } from '../../../shared/protocol/subjects.js';

/** JetStream is temporarily unavailable, as during an election; the stream is offline. */
const PASSING_CODES = [10008, 10118];

/** The server's words, and the settings that they are about. */
const LIMITS: [RegExp, string][] = [
  [/number of streams/, 'max_streams'],
  [/consumers/, 'max_consumers'],
  [/max bytes|maximum bytes/, 'disk_max_stream_bytes'],
  [/resource/, "max_file_store, or the account's max_file"],
];

export const managerOf = (bus: Bus): Promise<JetStreamManager> =>
  bus.connection.jetstreamManager({ checkAPI: false, timeout: REQUEST_TIMEOUT_MS });

export const refusalOf = (error: unknown): ApiError | undefined =>
  (error as { api_error?: ApiError } | undefined)?.api_error;

export const isNotFound = (error: unknown): boolean => refusalOf(error)?.code === 404;

/** Whether the server has answered, and said no. */
export function isRefusal(error: unknown): boolean {
  const refusal = refusalOf(error);
  return !!refusal && !isNotFound(error) && !PASSING_CODES.includes(refusal.err_code ?? 0);
}

/** The client often gives only a number as its message. */
export const troubleOf = (error: unknown): string => refusalOf(error)?.description ?? messageOf(error);

export function refusalError(url: string, error: unknown): RunError {
  const limit = LIMITS.find(([words]) => words.test(troubleOf(error)))?.[1];
  const remedy = limit ? `Raise ${limit}, or remove dead runs with "seasweep prune"` : "Change the account's settings";
  return new RunError(
    `The server at ${url} refuses this run's queue: ${troubleOf(error)}. ${remedy}; the same command then resumes.`,
  );
}

export function exists(request: Promise<unknown>): Promise<boolean> {
  return request.then(
    () => true,
    (error: unknown) => {
      if (isNotFound(error)) return false;
      throw error;
    },
  );
}

export async function removeStreams(bus: Bus, run: string): Promise<void> {
  const { streams } = await managerOf(bus);
  const names: string[] = [];
  for await (const name of streams.names()) if (runOfStream(name) === run) names.push(name);
  await Promise.all(names.map((name) => exists(streams.delete(name))));
}
