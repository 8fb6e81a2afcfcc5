import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import type { Bus, Delivery, Pull } from '../../shared/protocol/bus.js';
import {
  announcementSchema,
  assignmentSchema,
  parcelSchema,
  parseMessage,
  PROTOCOL,
  type Announcement,
  type Heartbeat,
  type Parcel,
} from '../../shared/protocol/messages.js';
import { HEARTBEATS_SUBJECT, RUNS_SUBJECT, taskQueue, workerSubject } from '../../shared/protocol/subjects.js';
import { tasksHeld, type Outcome } from '../../shared/protocol/task.js';
import { Bell } from '../../shared/waiting.js';
import { Downloads } from './downloads.js';
import { Offers, type Offer } from './offers.js';
import { Outbox } from './outbox.js';
import type { ThreadPool } from './pool.js';

const LONG_POLL_MS = 2000;
/** With several runs on offer, how long a free slot waits on one of them before it looks at the others again. */
const SHARED_POLL_MS = 200;
/** How long a worker that is leaving keeps a result that nobody fetches. The task is then computed again. */
const PARTING_MS = 10_000;
/** After an outage, coordinators need about a lease to find what was lost, and to send it again. */
const RECOVERY_MS = 15_000;

/** When a worker ends by itself. It does not end as idle while the server is away. */
export interface WorkerLimits {
  idleS: number;
  outageS: number;
}

/** What a worker's log is told. */
export interface WorkerEvents {
  failed(kernel: string, outcome: Extract<Outcome, { error: string }>): void;
  warn(message: string): void;
}

/**
 * Takes one batch for each free thread from the runs on a cluster. A batch is acknowledged on arrival: from then on
 * heartbeats hold it, and its coordinator sends it again if they stop.
 */
export class NatsWorker {
  readonly id = randomBytes(6).toString('hex');
  readonly counts = { done: 0, failed: 0, busyS: 0 };
  private readonly offers: Offers;
  private readonly downloads: Downloads;
  private readonly outbox: Outbox;
  private readonly running = new Set<Parcel>();
  private readonly pulls = new Set<Pull>();
  private readonly setAsideBy = new Set<string>();
  private readonly changed = new Bell();
  private state: Heartbeat['state'] = 'new';
  private lastBusyMs = performance.now();
  private connectionChangedMs = -Infinity;
  private fault: unknown;

  constructor(
    private readonly bus: Bus,
    private readonly pool: Pick<ThreadPool, 'threads' | 'memoryBytes' | 'run'>,
    private readonly kernels: string[],
    private readonly events?: WorkerEvents,
  ) {
    this.offers = new Offers(kernels);
    this.downloads = new Downloads(bus);
    this.outbox = new Outbox(bus, this.id, pool.threads, () => this.changed.ring());
  }

  get busyThreads(): number {
    return Math.min(this.pool.threads, this.running.size);
  }

  /** Works until drained, or until a limit is reached. */
  async work(limits?: WorkerLimits): Promise<void> {
    this.bus.listen(RUNS_SUBJECT, announcementSchema, (announcement) => this.hear(announcement));
    this.bus.listen(workerSubject(this.id, 'batches'), assignmentSchema, ({ run, lane, parcel }) => {
      const offer = this.offers.find(run, lane);
      if (offer) void this.complete(offer, parcel, offer.isOpen && this.state === 'working');
    });
    this.bus.onConnection = (isBack) => {
      this.connectionChangedMs = performance.now();
      this.events?.warn(isBack ? 'The server is back.' : `The server at ${this.bus.url} is away; waiting for it.`);
      // The server knows nothing of earlier pulls.
      this.rethink();
    };
    void this.bus.refused.then((error) => this.fail(error));
    this.beat();
    this.state = 'working';
    let timer: NodeJS.Timeout | undefined;
    const tick = (): void => {
      this.beat();
      this.outbox.remind();
      this.offers.forgetSilent();
      if (limits && this.state === 'working') this.endIfUnused(limits);
      timer = setTimeout(tick, this.offers.heartbeatMs());
    };
    tick();
    await Promise.all(Array.from({ length: this.pool.threads }, () => this.serveSlot()));
    while (this.running.size > 0 || (!this.outbox.isEmpty && this.unusedMs() < PARTING_MS))
      await this.changed.wait(SHARED_POLL_MS);
    clearTimeout(timer);
    this.state = 'gone';
    this.beat();
    if (this.fault) throw this.fault as Error;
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

  private fail(error: unknown): void {
    this.fault ??= error;
    this.handBack();
  }

  private unusedMs(): number {
    return this.running.size > 0 ? 0 : performance.now() - Math.max(this.lastBusyMs, this.outbox.movedMs);
  }

  private endIfUnused({ idleS, outageS }: WorkerLimits): void {
    const nowMs = performance.now();
    const isForsaken = !this.bus.isConnected && nowMs - this.connectionChangedMs > 1000 * outageS;
    const isSettled = this.bus.isConnected && nowMs - this.connectionChangedMs > RECOVERY_MS;
    if (isForsaken) this.events?.warn(`The server has been away for ${outageS} s; giving up.`);
    if (isForsaken || (isSettled && this.unusedMs() > 1000 * idleS)) this.drain();
  }

  private hear(announcement: Announcement): void {
    const { run, setAside, about, ended } = announcement;
    const isSetAside = setAside.includes(this.id);
    if (isSetAside && !this.setAsideBy.has(run)) {
      this.events?.warn(`The run ${about?.name ?? run} has set this worker aside: it fails tasks that others compute.`);
      this.setAsideBy.add(run);
    }
    if (ended) this.setAsideBy.delete(run);
    if (!this.offers.hear(announcement, !isSetAside)) return;
    this.beat();
    this.rethink();
  }

  private beat(): void {
    const { id: worker, kernels, state, pool, running } = this;
    this.bus.send(HEARTBEATS_SUBJECT, {
      protocol: PROTOCOL,
      worker,
      host: hostname(),
      threads: pool.threads,
      memoryBytes: pool.memoryBytes,
      kernels,
      held: [...[...running].map(({ batch }) => batch), ...this.outbox.onTheWay()],
      busy: this.busyThreads,
      state,
    } satisfies Heartbeat);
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
        await this.serve(offers[0], this.offers.open().length > 1 ? SHARED_POLL_MS : LONG_POLL_MS);
      } else {
        let served = false;
        for (const offer of offers) served ||= await this.serve(offer, 0);
        if (!served) await this.serve(offers[round % offers.length], SHARED_POLL_MS);
      }
    }
  }

  /**
   * What memory cannot hold stays in the queue for other workers, and so does what a slow link could not bring back.
   * Between runs, the pool takes turns.
   */
  private hasRoomFor({ run, busySlots, bytesPerTask }: Offer): boolean {
    const { threads, memoryBytes } = this.pool;
    const isFree = this.running.size < threads && this.outbox.onTheWay(run).length <= threads;
    return isFree && busySlots < tasksHeld(threads, memoryBytes, bytesPerTask);
  }

  /** Returns whether the run had a batch. */
  private async serve(offer: Offer, waitMs: number): Promise<boolean> {
    if (!offer.isOpen || this.state !== 'working' || !this.hasRoomFor(offer)) return false;
    let delivery = undefined as Delivery | undefined;
    const pull = this.bus.pull(taskQueue(offer.run, offer.lane), 1, waitMs, (received) => (delivery = received));
    this.pulls.add(pull);
    offer.busySlots++;
    await pull.done;
    this.pulls.delete(pull);
    delivery?.acknowledge();
    const parcel = delivery && parseMessage(parcelSchema, delivery.data);
    if (parcel) await this.complete(offer, parcel, true);
    offer.busySlots--;
    return !!delivery;
  }

  /** A batch that is not wanted, or cannot be fetched, is handed back untried. */
  private async complete(offer: Offer, parcel: Parcel, isWanted: boolean): Promise<void> {
    const [startMs, { signal }] = [performance.now(), offer.ended];
    setMaxListeners(0, signal);
    this.running.add(parcel);
    const batch = isWanted ? await this.downloads.batch(offer, parcel) : undefined;
    const { kernel = '', artifacts = [] } = batch ?? {};
    const { found, missing } = await this.downloads.artifacts(offer, artifacts);
    let outcomes: Outcome[] = [];
    try {
      if (batch && this.kernels.includes(kernel) && found.size === artifacts.length)
        outcomes = await this.pool.run(batch, found, signal);
    } catch (error) {
      this.fail(error);
    }
    this.count(offer, kernel, outcomes, (performance.now() - startMs) / 1000);
    this.outbox.send(offer, { batch: parcel.batch, kernel, outcomes, missing });
    this.running.delete(parcel);
    this.lastBusyMs = performance.now();
    this.changed.ring();
  }

  private count(offer: Offer, kernel: string, outcomes: Outcome[], seconds: number): void {
    offer.servedS += seconds;
    this.counts.busyS += seconds;
    for (const outcome of outcomes) {
      this.counts['result' in outcome ? 'done' : 'failed']++;
      if ('error' in outcome) this.events?.failed(kernel, outcome);
    }
  }
}
