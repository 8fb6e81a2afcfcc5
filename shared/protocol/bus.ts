import { setTimeout as sleep } from 'node:timers/promises';
import { createInbox, type Msg, type NatsConnection } from 'nats';
import type * as z from 'zod';
import { RunError } from '../errors.js';
import { Turnstile } from '../waiting.js';
import { encode } from './codec.js';
import {
  connectToServer,
  explainRefusal,
  payloadRefusal,
  publicUrl,
  type NatsOptions,
  type Patience,
} from './connection.js';
import { parseMessage } from './messages.js';
import type { Queue } from './subjects.js';

/** More ranges on their way to one connection could fill the server's buffer for it, which is 64 MB. */
const MOST_DOWNLOADS = 48;
/** For headers, and for what a parcel has beside its bytes. */
const ENVELOPE_BYTES = 400;

export interface Delivery {
  data: Uint8Array;
  acknowledge(): void;
}

export interface Pull {
  /** Resolves when the count is reached, the wait is over, or the pull is cancelled. */
  done: Promise<void>;
  cancel(): void;
}

/** The traffic between coordinators and workers. */
export class Bus {
  /** Resolves with the reason when the server will not serve us. */
  readonly refused: Promise<RunError>;
  readonly downloads = new Turnstile(MOST_DOWNLOADS);
  isConnected = true;
  outages = 0;
  /** Is told when the server goes, and when it is back. */
  onConnection: ((isConnected: boolean) => void) | undefined;
  private refuse: (reason: RunError) => void = () => undefined;
  private readonly inbox = createInbox();
  private pullCount = 0;

  private constructor(
    readonly connection: NatsConnection,
    readonly url: string,
  ) {
    this.refused = new Promise((resolve) => (this.refuse = resolve));
    void connection.closed().then((error) => error && this.refuse(explainRefusal(error, url)));
    void this.follow();
  }

  static async connect(options: NatsOptions, patience?: Patience): Promise<Bus> {
    return new Bus(await connectToServer(options, patience), publicUrl(options));
  }

  private async follow(): Promise<void> {
    for await (const { type, permissionContext: denied } of this.connection.status()) {
      if (type === 'disconnect') this.outages++;
      if (type === 'disconnect' || type === 'reconnect') {
        this.isConnected = type === 'reconnect';
        this.onConnection?.(this.isConnected);
      }
      // The server only says so and goes on, and the client keeps the words to itself.
      const { lastError } = (this.connection as { protocol?: { lastError?: Error } }).protocol ?? {};
      if (type === 'error' && /maximum subscriptions/i.test(lastError?.message ?? ''))
        this.refuse(new RunError(`The server at ${this.url} allows too few subscriptions. Raise max_subscriptions.`));
      if (denied) {
        const remedy = 'Allow the subjects seasweep.>, $JS.> and _INBOX.>';
        this.refuse(new RunError(`The permissions on ${this.url} deny us the subject ${denied.subject}. ${remedy}.`));
      }
    }
  }

  /** The most bytes that a message can carry for us. */
  get payloadBytes(): number {
    return this.maxPayload - ENVELOPE_BYTES;
  }

  private get maxPayload(): number {
    return this.connection.info?.max_payload ?? Infinity;
  }

  /** It is lost if the server or the listener is away. */
  send(subject: string, message: object): void {
    const data = encode(message);
    if (data.length > this.maxPayload) this.refuse(payloadRefusal(this.url, this.maxPayload, data.length));
    else if (!this.connection.isClosed()) this.connection.publish(subject, data);
  }

  /** Messages that fail the schema are dropped. */
  listen<Message>(
    subject: string,
    schema: z.ZodType<Message>,
    receive: (message: Message, reply: (bytes: Uint8Array) => void) => void,
  ): void {
    this.connection.subscribe(subject, {
      callback: (error, received) => {
        const message = error ? undefined : parseMessage(schema, received.data);
        if (message) receive(message, (bytes) => this.answer(received, bytes));
      },
    });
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

  private answer(message: Msg, answer: '+ACK' | '-NAK' | Uint8Array): void {
    if (!this.connection.isClosed()) message.respond(answer);
  }

  async close(): Promise<void> {
    const flushed = this.connection.flush().catch(() => undefined);
    await Promise.race([flushed, sleep(1000, undefined, { ref: false })]);
    await this.connection.close();
  }
}
