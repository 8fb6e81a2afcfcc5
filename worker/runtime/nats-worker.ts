import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Bus, Delivery, Pull } from '../../shared/protocol/bus.js';
import { announcementSchema, batchSchema, PROTOCOL, type Heartbeat } from '../../shared/protocol/messages.js';
import { sendReport } from '../../shared/protocol/reports.js';
import { HEARTBEATS_SUBJECT, RUNS_SUBJECT, taskQueue } from '../../shared/protocol/subjects.js';
import { tasksHeld, type Batch, type Outcome } from '../../shared/protocol/task.js';
import { RecentCache } from '../../shared/recent.js';
import { Bell } from '../../shared/waiting.js';
import { Offers, type Offer } from './offers.js';
import type { ThreadPool } from './pool.js';

const LONG_POLL_MS = 2000;
/** With several runs on offer, how long a free slot waits on one of them before it looks at the others again. */
const SHARED_POLL_MS = 200;
const RETRY_MS = 250;
/** How long a worker that is leaving keeps a result for a server that is away. The task is then computed again. */
const PARTING_MS = 10_000;

/**
 * Takes one batch for each free thread from the runs on a cluster. A batch is acknowledged on arrival: from then on
 * heartbeats hold it, and its coordinator sends it again if they stop.
 */
export class NatsWorker {
  readonly id = randomBytes(6).toString('hex');
  readonly counts = { done: 0, failed: 0, busyS: 0 };
  private readonly offers: Offers;
  private readonly held = new Set<Batch>();
  private readonly pulls = new Set<Pull>();
  private readonly artifacts = new RecentCache<Promise<Uint8Array | undefined>>(200e6);
  private readonly changed = new Bell();
  private state: Heartbeat['state'] = 'new';
  /** Held batches that are done, and wait only for the server. */
  private reporting = 0;
  private lastBusyMs = performance.now();

  constructor(
    private readonly bus: Bus,
    private readonly pool: Pick<ThreadPool, 'threads' | 'memoryBytes' | 'run'>,
    private readonly kernels: string[],
  ) {
    this.offers = new Offers(kernels);
  }

  get busyThreads(): number {
    return this.held.size;
  }

  /** Works until drained, or until it has been idle for `idleExitS`. */
  async work(idleExitS = Infinity): Promise<void> {
    this.bus.listen(RUNS_SUBJECT, announcementSchema, (announcement) => {
      if (!this.offers.hear(announcement)) return;
      this.beat();
      this.rethink();
    });
    this.beat();
    this.state = 'working';
    let timer: NodeJS.Timeout | undefined;
    const tick = (): void => {
      this.beat();
      this.offers.forgetSilent();
      if (this.held.size === this.reporting && performance.now() - this.lastBusyMs > 1000 * idleExitS) this.drain();
      timer = setTimeout(tick, this.offers.heartbeatMs());
    };
    tick();
    const refusal = this.bus.refused.then((error) => {
      this.handBack();
      return error;
    });
    try {
      await Promise.all(Array.from({ length: this.pool.threads }, () => this.serveSlot()));
    } finally {
      clearTimeout(timer);
    }
    this.state = 'gone';
    this.beat();
    const error = this.bus.connection.isClosed() && (await refusal);
    if (error) throw error;
  }

  /** Takes no more batches, and finishes those in hand. */
  drain(): void {
    if (this.state !== 'gone') this.state = 'draining';
    this.rethink();
  }

  /** Gives up the batches in hand at once; their tasks keep all their attempts. */
  handBack(): void {
    this.drain();
    this.offers.abandonAll();
  }

  private beat(): void {
    const { id: worker, kernels, state } = this;
    const held = [...this.held].map((batch) => batch.id);
    const heartbeat = {
      protocol: PROTOCOL,
      worker,
      host: hostname(),
      threads: this.pool.threads,
      memoryBytes: this.pool.memoryBytes,
      kernels,
      held,
      state,
    };
    this.bus.broadcast(HEARTBEATS_SUBJECT, heartbeat satisfies Heartbeat);
  }

  private rethink(): void {
    for (const pull of this.pulls) pull.cancel();
    this.changed.ring();
  }

  private async serveSlot(): Promise<void> {
    for (let round = 0; this.state === 'working'; round++) {
      const offers = this.offers.open().filter((offer) => this.hasRoomFor(offer));
      if (offers.length === 0) {
        await this.changed.wait(LONG_POLL_MS);
      } else if (offers.length === 1) {
        await this.serve(offers[0], LONG_POLL_MS);
      } else {
        let served = false;
        for (const offer of offers) served ||= await this.serve(offer, 0);
        if (!served) await this.serve(offers[round % offers.length], SHARED_POLL_MS);
      }
    }
  }

  /** What memory cannot hold stays in the queue for other workers. Between runs, the pool takes turns. */
  private hasRoomFor({ busySlots, bytesPerTask }: Offer): boolean {
    return busySlots < tasksHeld(this.pool.threads, this.pool.memoryBytes, bytesPerTask);
  }

  /** Returns whether the run had a batch. */
  private async serve(offer: Offer, waitMs: number): Promise<boolean> {
    if (!offer.isOpen || this.state !== 'working' || !this.hasRoomFor(offer)) return false;
    let delivery = undefined as Delivery | undefined;
    const pull = this.bus.pull(taskQueue(offer.run, offer.lane), 1, waitMs, (received) => (delivery = received));
    this.pulls.add(pull);
    offer.busySlots++;
    try {
      await pull.done;
      this.pulls.delete(pull);
      if (!delivery) return false;
      delivery.acknowledge();
      const batch = await this.bus.open(offer.run, batchSchema, delivery.data).catch(() => undefined);
      if (batch && this.kernels.includes(batch.kernel)) await this.complete(offer, batch);
      return true;
    } finally {
      offer.busySlots--;
    }
  }

  private async complete(offer: Offer, batch: Batch): Promise<void> {
    const startMs = performance.now();
    const { signal } = offer.ended;
    setMaxListeners(0, signal);
    this.held.add(batch);
    const artifacts = new Map<string, Uint8Array>();
    const missing: string[] = [];
    for (let from = 0; from < batch.artifacts.length; from += 8) {
      const fetches = batch.artifacts.slice(from, from + 8).map(async (hash) => {
        const bytes = missing.length > 0 || signal.aborted ? undefined : await this.artifact(offer.run, hash);
        if (bytes) artifacts.set(hash, bytes);
        else missing.push(hash);
      });
      await Promise.all(fetches);
    }
    const outcomes = missing.length > 0 ? [] : await this.pool.run(batch, artifacts, signal);
    this.count(offer, outcomes, (performance.now() - startMs) / 1000);
    // The id makes a repeat of this very report harmless; a second copy of the batch gets another.
    const id = `${batch.id}.${this.id}.${startMs}`;
    const send = (): Promise<boolean> =>
      sendReport(this.bus, offer.run, { batch: batch.id, id, outcomes, missing }).then(
        () => true,
        () => false,
      );
    const doneMs = (this.lastBusyMs = performance.now());
    const givesUp = (): boolean =>
      signal.aborted || (this.state !== 'working' && performance.now() - doneMs > PARTING_MS);
    this.reporting++;
    while (!(await send()) && !givesUp()) await sleep(RETRY_MS);
    this.reporting--;
    this.held.delete(batch);
  }

  private count(offer: Offer, outcomes: Outcome[], seconds: number): void {
    offer.servedS += seconds;
    this.counts.busyS += seconds;
    for (const outcome of outcomes) this.counts['result' in outcome ? 'done' : 'failed']++;
  }

  /** Threads that want the same artifact share one download. */
  private async artifact(run: string, hash: string): Promise<Uint8Array | undefined> {
    const cached = await this.artifacts.get(hash);
    if (cached) return cached;
    const download = async (): Promise<Uint8Array | undefined> => {
      // A second try allows for a replica that has not caught up.
      const get = (): Promise<Uint8Array | undefined> => this.bus.objects.get(run, hash);
      return (await get()) ?? sleep(RETRY_MS).then(get);
    };
    const pending = this.artifacts.set(hash, download(), 100);
    const bytes = await pending;
    if (bytes) void this.artifacts.set(hash, pending, bytes.length);
    return bytes;
  }
}
