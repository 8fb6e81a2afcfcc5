import { setTimeout as sleep } from 'node:timers/promises';
import { createInbox, type JetStreamClient, type Msg, type NatsConnection } from 'nats';
import type * as z from 'zod';
import { encode } from './codec.js';
import { connectToServer, explainRefusal, publicUrl, REQUEST_TIMEOUT_MS, type NatsOptions } from './connection.js';
import { parcelSchema, parseMessage } from './messages.js';
import { ObjectStream } from './objects.js';
import type { Queue } from './subjects.js';

export interface Delivery {
  data: Uint8Array;
  acknowledge(): void;
}

export interface Pull {
  /** Resolves when the count is reached, the wait is over, or the pull is cancelled. */
  done: Promise<void>;
  cancel(): void;
}

/** The traffic between coordinators and workers. Any call may reject while the server is away. */
export class Bus {
  /** Resolves with the reason if the server ends the connection for good. */
  readonly refused: Promise<Error | undefined>;
  readonly objects: ObjectStream;
  private readonly jetStream: JetStreamClient;
  private readonly inbox = createInbox();
  private pullCount = 0;

  private constructor(
    readonly connection: NatsConnection,
    readonly url: string,
  ) {
    this.jetStream = connection.jetstream({ timeout: REQUEST_TIMEOUT_MS });
    this.objects = new ObjectStream(connection, this.jetStream);
    this.refused = connection.closed().then((error) => (error ? explainRefusal(error, url) : undefined));
  }

  static async connect(options: NatsOptions): Promise<Bus> {
    return new Bus(await connectToServer(options), publicUrl(options));
  }

  broadcast(subject: string, message: object): void {
    if (!this.connection.isClosed()) this.connection.publish(subject, encode(message));
  }

  /** Messages that fail the schema are dropped. */
  listen<Message>(subject: string, schema: z.ZodType<Message>, receive: (message: Message) => void): void {
    this.connection.subscribe(subject, {
      callback: (error, { data }) => {
        const message = error ? undefined : parseMessage(schema, data);
        if (message) receive(message);
      },
    });
  }

  /** Stores a message in a queue and returns its place there. */
  async enqueue(run: string, queue: Queue, id: string, message: object): Promise<number> {
    let data = encode(message);
    if (data.length > this.objects.chunkBytes) data = encode({ parcel: await this.objects.put(run, data) });
    return (await this.jetStream.publish(queue.subject, data, { msgID: id })).seq;
  }

  /** Undoes `enqueue`. Undefined for anything that is not a whole, valid message. */
  async open<Message>(run: string, schema: z.ZodType<Message>, data: Uint8Array): Promise<Message | undefined> {
    const parcel = data.length < 50 ? parseMessage(parcelSchema, data)?.parcel : undefined;
    if (!parcel) return parseMessage(schema, data);
    // If the message is delivered again it will be found empty, and the coordinator sends its batch anew.
    const contents = await this.objects.get(run, parcel, true);
    return contents && parseMessage(schema, contents);
  }

  /**
   * Asks for at most `count` messages. Unlike the client's own consumers, a plain request holds no state: it hoards
   * nothing, and works again as soon as a lost queue has been rebuilt.
   */
  pull(queue: Queue, count: number, waitMs: number, receive: (delivery: Delivery) => void): Pull {
    const reply = `${this.inbox}.${this.pullCount++}`;
    let cancel = (): void => undefined;
    const done = new Promise<void>((resolve) => {
      let [left, wanted] = [count, true];
      const subscription = this.connection.subscribe(reply, {
        max: count,
        callback: (error, message) => {
          // A status in place of a message. Unless the wait simply ran out, the queue is not there: do not spin.
          if (error || !message.reply) return [404, 408].includes(message.headers?.code ?? 0) ? end() : undefined;
          if (wanted) receive({ data: message.data, acknowledge: () => this.answer(message, '+ACK') });
          else this.answer(message, '-NAK');
          if (--left === 0) end();
        },
      });
      const end = (): void => {
        clearTimeout(timer);
        subscription.unsubscribe();
        resolve();
      };
      const timer = setTimeout(end, waitMs + 1000).unref();
      cancel = () => {
        wanted = false;
        resolve();
      };
    });
    const request = waitMs > 0 ? { batch: count, expires: waitMs * 1e6 } : { batch: count, no_wait: true };
    const subject = `$JS.API.CONSUMER.MSG.NEXT.${queue.stream}.${queue.consumer}`;
    this.connection.publish(subject, JSON.stringify(request), { reply });
    return { done, cancel };
  }

  private answer(message: Msg, verdict: '+ACK' | '-NAK'): void {
    if (!this.connection.isClosed()) message.respond(verdict);
  }

  async close(): Promise<void> {
    const flushed = this.connection.flush().catch(() => undefined);
    await Promise.race([flushed, sleep(1000, undefined, { ref: false })]);
    await this.connection.close();
  }
}
