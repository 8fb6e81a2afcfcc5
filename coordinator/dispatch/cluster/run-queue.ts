import { AckPolicy, DiscardPolicy, nanos, RetentionPolicy, type JetStreamClient, type JetStreamManager } from 'nats';
import type { Bus } from '../../../shared/protocol/bus.js';
import { encode } from '../../../shared/protocol/codec.js';
import { REQUEST_TIMEOUT_MS } from '../../../shared/protocol/connection.js';
import type { Parcel } from '../../../shared/protocol/messages.js';
import { taskQueue, taskStream } from '../../../shared/protocol/subjects.js';
import { Turnstile } from '../../../shared/waiting.js';
import { exists, isRefusal, managerOf, refusalOf, removeStreams } from './streams.js';

/** The queue of a run whose coordinator died and never came back empties itself after this. */
const MAX_AGE_MS = 7 * 86400e3;
/** Tried in turn where an account demands a size. A full queue only holds further batches back. */
const SIZES_BYTES = [16e6, 1e6, 100e3];
const MAX_BYTES_REQUIRED = 10113;
/** On its way to the server at once: half a second at 2 Mbit/s. */
const WINDOW_BYTES = 131_072;

export interface QueueState {
  waiting: number;
  /** The place of the last message that was handed to a worker. */
  delivered: number;
}

/** All that a run has on the server: one stream of batches, with a consumer for each lane. */
export class RunQueue {
  private readonly manager: Promise<JetStreamManager>;
  private readonly client: JetStreamClient;
  private readonly window = new Turnstile(WINDOW_BYTES);

  /** A message that was sent but not acknowledged goes out again after `ackWaitMs`. */
  constructor(
    private readonly bus: Bus,
    private readonly run: string,
    private readonly description: string,
    private readonly ackWaitMs: number,
  ) {
    this.manager = managerOf(bus);
    this.client = bus.connection.jetstream();
  }

  /** Makes the stream, or drops the batches that were left waiting in it. */
  async open(): Promise<void> {
    const [{ streams }, name] = [await this.manager, taskStream(this.run)];
    if (await exists(streams.purge(name))) return;
    try {
      await this.create();
    } catch (error) {
      if (refusalOf(error)?.err_code !== MAX_BYTES_REQUIRED) throw error;
      await firstAllowed(SIZES_BYTES, (bytes) => this.create(bytes));
    }
  }

  /** What it leaves unsaid, the server sets within the account's limits. */
  private async create(max_bytes = -1): Promise<void> {
    const [{ streams }, { run, description }] = [await this.manager, this];
    const config = {
      name: taskStream(run),
      description,
      subjects: [taskQueue(run, '*').subject],
      retention: RetentionPolicy.Workqueue,
      discard: DiscardPolicy.New,
      max_age: nanos(MAX_AGE_MS),
      max_bytes,
    };
    const replicas = this.bus.connection.info?.cluster ? [3, 1] : [1];
    await firstAllowed(replicas, (num_replicas) => streams.add({ ...config, num_replicas }));
  }

  async openLane(lane: number): Promise<void> {
    const [{ consumers }, { stream, consumer, subject }] = [await this.manager, taskQueue(this.run, lane)];
    if (await exists(consumers.info(stream, consumer))) return;
    await consumers.add(stream, {
      durable_name: consumer,
      filter_subject: subject,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(this.ackWaitMs),
      max_waiting: 50_000,
    });
  }

  /** Returns its place. `id` makes a repeat harmless, and each repeat is given longer. */
  async add(lane: number, id: string, parcel: Parcel, repeats: number): Promise<number> {
    const [data, timeout] = [encode(parcel), REQUEST_TIMEOUT_MS * Math.min(1 + repeats, 10)];
    const leave = await this.window.enter(data.length);
    return (await this.client.publish(taskQueue(this.run, lane).subject, data, { msgID: id, timeout }).finally(leave))
      .seq;
  }

  async states(lanes: number[]): Promise<Map<number, QueueState>> {
    const { consumers } = await this.manager;
    const queues = lanes.map((lane) => taskQueue(this.run, lane));
    const infos = await Promise.all(queues.map(({ stream, consumer }) => consumers.info(stream, consumer)));
    return new Map(
      lanes.map((lane, n) => [lane, { waiting: infos[n].num_pending, delivered: infos[n].delivered.stream_seq }]),
    );
  }

  /** Returns whether nothing is left on the server. */
  remove(): Promise<boolean> {
    return removeStreams(this.bus, this.run).then(
      () => true,
      () => false,
    );
  }
}

async function firstAllowed<Choice>(
  [choice, ...others]: Choice[],
  ask: (choice: Choice) => Promise<unknown>,
): Promise<void> {
  try {
    await ask(choice);
  } catch (error) {
    if (others.length === 0 || !isRefusal(error)) throw error;
    await firstAllowed(others, ask);
  }
}
