import type { NatsOptions } from '../../shared/protocol/connection.js';
import type { Status } from '../store/status.js';

export interface RunOptions {
  /** Default: `results/` and the sweep file's name. */
  out?: string;
  /** Local threads. Default: one for each core. */
  threads?: number;
  /** Memory for local tasks. Default: the machine's or the cgroup's, less a reserve. */
  memoryBytes?: number;
  /** Sends the tasks to a cluster's workers in place of local threads. */
  nats?: NatsOptions;
  /** Whether to write `report.html`. Default: true. */
  report?: boolean;
  retryFailed?: boolean;
  attempts?: number;
  taskTimeoutS?: number;
  /** How long a silent worker keeps its tasks. */
  leaseS?: number;
  /** Tasks that travel together. Default: enough for 0.1 s. */
  batchSize?: number;
  /** On a cluster, workers take the tasks of the run with the highest first. Default: 0. */
  priority?: number;
  /** `s3://BUCKET/PREFIX`: keeps a copy of the folder there, and resumes from it. */
  copyTo?: string;
  /** Stops the run, which leaves its results so far and can then be resumed. */
  signal?: AbortSignal;
  onStatus?: (status: Status) => void;
  /** Is told of what befalls the run, such as a worker that is set aside or a file that is damaged. */
  onWarning?: (message: string) => void;
}

export const RUN_DEFAULTS = { attempts: 3, taskTimeoutS: 3600, leaseS: 10, priority: 0 };
