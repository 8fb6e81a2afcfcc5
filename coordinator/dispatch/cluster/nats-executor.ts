import { hostname } from 'node:os';
import type { Bus } from '../../../shared/protocol/bus.js';
import { heartbeatSchema, PROTOCOL, type Announcement, type SentReport } from '../../../shared/protocol/messages.js';
import { HEARTBEATS_SUBJECT, RUNS_SUBJECT, workerSubject } from '../../../shared/protocol/subjects.js';
import type { Batch, Report } from '../../../shared/protocol/task.js';
import { Bell } from '../../../shared/waiting.js';
import type { Status, WorkerStatus } from '../../store/status.js';
import type { Executor, ExecutorHost } from '../executor.js';
import { Leases, type Lease } from './leases.js';
import { Retries } from './retries.js';
import { Roster } from './roster.js';
import { RunQueue } from './run-queue.js';
import { refusalError } from './streams.js';
import { Supply } from './supply.js';
import { Traffic } from './traffic.js';

const HINT_AFTER_MS = 2000;
const SLOW_LINK_MS = 10_000;
const BARREN_ROUNDS = 3;
/** Of a name or a path, so that announcements stay small. */
const MOST_LETTERS = 120;

export interface ClusterRun {
  id: string;
  name: string;
  folder: string;
  kernels: string[];
  priority: number;
  leaseS: number;
  status(): Pick<Status, 'progress' | 'waiting_core_s'> | undefined;
  warn(message: string): void;
}

/** Runs batches on a cluster. The server is only a conveyor: all that it loses is made or sent again. */
export class NatsExecutor implements Executor {
  private readonly roster: Roster;
  private readonly leases: Leases;
  private readonly queue: RunQueue;
  private readonly supply: Supply;
  private readonly retries: Retries;
  private readonly traffic: Traffic;
  private readonly leaseMs: number;
  private readonly tickMs: number;
  private readonly closing = new Bell();
  /** The lanes that are on offer, with the memory that their tasks need. */
  private offered = new Map<number, number>();
  /** For how long no worker could take a batch, and for how long none has held one. */
  private unstaffedMs = 0;
  private unservedMs = 0;
  /** How often the server has lost batches since the last report came through. */
  private barrenRounds = 0;
  private closed = false;

  constructor(
    private readonly host: ExecutorHost,
    private readonly bus: Bus,
    private readonly run: ClusterRun,
  ) {
    this.leaseMs = 1000 * run.leaseS;
    this.tickMs = Math.min(1000, this.leaseMs / 4);
    this.roster = new Roster(run.kernels, (name, cause) => {
      run.warn(`Worker ${name} was set aside, since it fails tasks that others compute: ${cause}`);
      this.announce();
    });
    this.leases = new Leases(this.leaseMs);
    this.queue = new RunQueue(bus, run.id, JSON.stringify(this.place()), this.leaseMs / 2);
    this.supply = new Supply(this.queue, this.leases, (refusal) => host.abort(refusalError(bus.url, refusal)));
    this.retries = new Retries(this.roster, (worker, { lane, parcel }) =>
      bus.send(workerSubject(worker, 'batches'), { run: run.id, lane, parcel }),
    );
    this.traffic = new Traffic(host, bus, run.id, {
      isThere: (worker) => !this.closed && this.roster.has(worker),
      take: (worker, batch, report) => this.take(worker, batch, report),
    });
    void bus.refused.then((error) => host.abort(error));
    bus.listen(HEARTBEATS_SUBJECT, heartbeatSchema, (beat) => {
      this.roster.hear(beat);
      this.leases.renew(beat.held, this.roster.named(beat.worker));
      if (beat.state === 'new') this.announce();
    });
    this.announce();
    void this.watch().catch((error: unknown) => host.abort(error));
  }

  slots(bytesPerTask: number): number {
    return this.roster.slots(bytesPerTask);
  }

  workers(): WorkerStatus[] {
    return this.roster.list(this.mostBytes());
  }

  obstacle(): string | null {
    const trouble = this.bus.isConnected ? this.supply.trouble : 'it is away';
    if (trouble) return `Waiting for the server at ${this.bus.url} (${trouble}).`;
    if (this.unstaffedMs >= HINT_AFTER_MS) {
      const excluded = this.workers().find((worker) => worker.excluded);
      return excluded
        ? `No worker can take these tasks. Worker ${excluded.id} gets none: ${excluded.excluded}.`
        : `No worker is connected. Start one with: seasweep worker --nats ${this.bus.url}`;
    }
    const slowest = this.traffic.slowest();
    if (slowest && performance.now() - slowest.sinceMs > SLOW_LINK_MS)
      return `Waiting for results that come slowly from worker ${this.roster.named(slowest.worker).name}.`;
    const isCrowded = this.unservedMs >= HINT_AFTER_MS && this.roster.idleSlots() === 0;
    return isCrowded ? 'Waiting for the workers, which are busy with other runs. "seasweep list" shows them.' : null;
  }

  submit(batch: Batch, failedOn?: string[]): void {
    const lease = this.leases.add(batch, this.traffic.pack(batch), failedOn, this.roster.departures);
    if (!failedOn) void this.supply.send(lease);
    // A worker that asked for a lane before it has its consumer would wait in vain.
    void this.supply.prepare(lease.lane).then(() => {
      if (batch.bytesPerTask > (this.offered.get(lease.lane) ?? -1)) {
        this.offered.set(lease.lane, batch.bytesPerTask);
        this.announce();
      }
      if (failedOn && this.leases.has(batch.id)) this.retries.add(lease);
    });
  }

  private mostBytes(): number {
    return Math.max(0, ...this.leases.needs().values());
  }

  private place(): { name: string; host: string; folder: string } {
    const { name, folder } = this.run;
    return { name: name.slice(0, MOST_LETTERS), host: hostname(), folder: folder.slice(-MOST_LETTERS) };
  }

  private announce(ended = false): void {
    if (this.closed && !ended) return;
    const { id, kernels, priority } = this.run;
    const { progress = 0, waiting_core_s: waitingCoreS = 0 } = this.run.status() ?? {};
    this.bus.send(RUNS_SUBJECT, {
      protocol: PROTOCOL,
      run: id,
      kernels,
      lanes: [...this.offered].map(([lane, bytesPerTask]) => ({ lane, bytesPerTask })),
      heartbeatMs: this.tickMs,
      priority,
      setAside: [...this.roster.records.resting().keys()],
      about: { ...this.place(), progress, waitingCoreS },
      ended,
    } satisfies Announcement);
  }

  private async take(worker: string, batch: string, report: SentReport | undefined): Promise<void> {
    if (this.closed) return;
    [this.barrenRounds, this.unservedMs] = [0, 0];
    const { kernel = '', outcomes = [], missing = [] } = report ?? {};
    for (const hash of missing) this.host.checkArtifact(hash);
    await this.settle({
      batch,
      outcomes: this.roster.records.judge(worker, kernel, outcomes),
      lost: report && missing.length === 0 ? undefined : 'its input or its result came damaged each time',
      worker: this.roster.named(worker),
      isUnproven: !this.roster.records.isProven(worker, kernel),
      hasRivals: this.roster.size > 1,
    });
  }

  private settle(report: Report): Promise<void> {
    const lease = this.leases.end(report.batch);
    if (lease) {
      this.traffic.discard(lease.parcel);
      this.retries.remove(lease);
    }
    return this.host.report(report);
  }

  private async watch(): Promise<void> {
    for (await this.closing.wait(this.tickMs); !this.closed; await this.closing.wait(this.tickMs)) {
      // The first lane stays on offer, since a worker waits best on one queue.
      const [needs, leases] = [this.leases.needs(), this.leases.all()];
      this.offered = new Map([...this.offered].filter(([lane]) => lane === 0 || needs.has(lane)));
      this.announce();
      this.retries.assignSoon();
      this.roster.age(this.tickMs, this.leaseMs);
      const isDeserted = leases.length > 0 && this.roster.slots(this.mostBytes()) === 0;
      this.unstaffedMs = isDeserted ? this.unstaffedMs + this.tickMs : 0;
      this.unservedMs = leases.length > 0 && leases.every(({ worker }) => !worker) ? this.unservedMs + this.tickMs : 0;
      await Promise.all((await this.inspect()).map((report) => this.settle(report)));
    }
  }

  /** Finds the batches that have been lost. Leases run only while the server answers. */
  private async inspect(): Promise<Report[]> {
    const queues = this.bus.isConnected ? await this.supply.states() : undefined;
    if (!queues || this.closed) return [];
    // The server has lost its store. No task is to blame.
    if (queues === 'lost')
      return this.leases.all().flatMap(({ batch, worker }) => (worker ? [] : { batch: batch.id, outcomes: [] }));
    const expired = this.leases.advance(this.tickMs, queues);
    if ([...queues.values()].every(({ waiting }) => waiting === 0))
      for (const lease of this.leases.stragglers(this.roster.idleSlots())) void this.supply.send(lease);
    return this.judgeLosses(expired);
  }

  /** A task can be to blame only if a worker vanished meanwhile. A queue that keeps losing batches is made anew. */
  private async judgeLosses(expired: Lease[]): Promise<Report[]> {
    const reports = expired.map(({ batch, departures, worker }) => ({
      batch: batch.id,
      outcomes: [],
      lost: this.roster.departures > departures ? 'its worker was lost each time' : undefined,
      worker,
    }));
    if (reports.some(({ lost }) => !lost) && ++this.barrenRounds % BARREN_ROUNDS === 0) await this.queue.remove();
    return reports;
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    this.supply.close();
    this.closing.ring();
    if (!this.bus.connection.isClosed()) {
      this.announce(true);
      // The second try gives a server that is just restarting time to come back.
      if (!(await this.queue.remove())) await this.queue.remove();
    }
    await this.bus.close();
  }
}
