import { AckPolicy, nanos, RetentionPolicy, type JetStreamManager, type StreamConfig } from 'nats';
import type { Bus } from '../../shared/protocol/bus.js';
import { REQUEST_TIMEOUT_MS } from '../../shared/protocol/connection.js';
import { objectStream, reportQueue, taskQueue, taskStream, type Queue } from '../../shared/protocol/subjects.js';

/** The streams of a run whose coordinator died and never came back empty themselves after this. */
const MAX_AGE_MS = 7 * 86400e3;

export interface QueueState {
  waiting: number;
  /** The place of the last message that was handed to a worker. */
  delivered: number;
}

export function isNotFound(error: unknown): boolean {
  return (error as { api_error?: { code?: number } } | undefined)?.api_error?.code === 404;
}

/** The streams and consumers of one run on the server. */
export class RunStreams {
  private readonly manager: Promise<JetStreamManager>;
  private readonly streams: (Partial<StreamConfig> & { name: string })[];

  /** A message that was sent but not acknowledged goes out again after `ackWaitMs`. */
  constructor(
    private readonly bus: Bus,
    private readonly run: string,
    private readonly ackWaitMs: number,
  ) {
    this.manager = bus.connection.jetstreamManager({ checkAPI: false, timeout: REQUEST_TIMEOUT_MS });
    const queue = { retention: RetentionPolicy.Workqueue, duplicate_window: nanos(30_000) };
    this.streams = [
      { name: taskStream(run), subjects: [taskQueue(run, '*').subject], ...queue },
      { name: reportQueue(run).stream, subjects: [reportQueue(run).subject], ...queue },
      { name: objectStream(run), subjects: [`seasweep.${run}.objects.>`], allow_direct: true, max_msgs_per_subject: 1 },
    ];
  }

  /** Makes whatever is missing, and returns whether a stream was. */
  async ensure(lanes: Iterable<number>): Promise<boolean> {
    const { streams } = await this.manager;
    let created = false;
    for (const config of this.streams) {
      if (await exists(streams.info(config.name))) continue;
      const add = (num_replicas: number): Promise<unknown> =>
        streams.add({ ...config, num_replicas, max_age: nanos(MAX_AGE_MS) });
      // A cluster that is short of servers refuses three replicas.
      await (this.bus.connection.info?.cluster ? add(3).catch((error) => orSingle(error, add)) : add(1));
      created = true;
    }
    await this.ensureConsumer(reportQueue(this.run));
    for (const lane of lanes) await this.ensureConsumer(taskQueue(this.run, lane));
    return created;
  }

  private async ensureConsumer({ stream, consumer, subject }: Queue): Promise<void> {
    const { consumers } = await this.manager;
    if (await exists(consumers.info(stream, consumer))) return;
    await consumers.add(stream, {
      durable_name: consumer,
      filter_subject: subject,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(this.ackWaitMs),
      max_ack_pending: 100_000,
      max_waiting: 50_000,
    });
  }

  /** It rejects if the queue of reports is gone, too. */
  async taskStates(lanes: number[]): Promise<Map<number, QueueState>> {
    const { consumers } = await this.manager;
    const queues = [...lanes.map((lane) => taskQueue(this.run, lane)), reportQueue(this.run)];
    const infos = await Promise.all(queues.map(({ stream, consumer }) => consumers.info(stream, consumer)));
    return new Map(
      lanes.map((lane, n) => [lane, { waiting: infos[n].num_pending, delivered: infos[n].delivered.stream_seq }]),
    );
  }

  /** Drops batches that an earlier coordinator left waiting. */
  async purgeTasks(): Promise<void> {
    await (await this.manager).streams.purge(taskStream(this.run));
  }

  /** Returns whether nothing is left on the server. */
  async remove(): Promise<boolean> {
    const { streams } = await this.manager;
    const results = await Promise.allSettled(this.streams.map(({ name }) => exists(streams.delete(name))));
    return results.every(({ status }) => status === 'fulfilled');
  }
}

function orSingle(error: unknown, add: (replicas: number) => Promise<unknown>): Promise<unknown> {
  if (/peers|insufficient resources/.test(String(error))) return add(1);
  throw error;
}

function exists(request: Promise<unknown>): Promise<boolean> {
  return request.then(
    () => true,
    (error: unknown) => {
      if (isNotFound(error)) return false;
      throw error;
    },
  );
}
