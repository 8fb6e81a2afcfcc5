import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/errors.js';
import { Bus, type Delivery } from '../../shared/protocol/bus.js';
import type { NatsOptions } from '../../shared/protocol/connection.js';
import { heartbeatSchema, PROTOCOL, reportSchema, type Announcement } from '../../shared/protocol/messages.js';
import { HEARTBEATS_SUBJECT, reportQueue, RUNS_SUBJECT, taskQueue } from '../../shared/protocol/subjects.js';
import type { Batch, Report } from '../../shared/protocol/task.js';
import { Bell } from '../../shared/waiting.js';
import type { WorkerStatus } from '../store/status.js';
import type { Executor, ExecutorHost } from './executor.js';
import { Leases, type Lease } from './leases.js';
import { Roster } from './roster.js';
import { isNotFound, RunStreams } from './run-streams.js';

const RETRY_MS = 250;
const HINT_AFTER_MS = 2000;
const BARREN_ROUNDS = 3;

/** Runs batches on a cluster. The server is only a conveyor: all that it loses is made or sent again. */
export class NatsExecutor implements Executor {
  private readonly roster = new Roster();
  private readonly leases: Leases;
  private readonly streams: RunStreams;
  private readonly tickMs: number;
  private readonly uploads = new Map<string, Promise<unknown>>();
  private readonly closing = new Bell();
  private kernel: string | null = null;
  private bytesPerTask = 0;
  /** Resolves when the present kernel's queue is ready. */
  private prepared: Promise<void> | undefined;
  private serverTrouble: string | null = null;
  private unstaffedMs = 0;
  private sends = 0;
  /** How often the server has lost batches since the last report came through. */
  private barrenRounds = 0;
  private closed = false;

  private constructor(
    private readonly host: ExecutorHost,
    private readonly bus: Bus,
    private readonly run: string,
    private readonly leaseMs: number,
  ) {
    this.tickMs = Math.min(1000, leaseMs / 4);
    this.leases = new Leases(leaseMs);
    this.streams = new RunStreams(bus, run, leaseMs / 2);
    void bus.refused.then((error) => error && host.abort(error));
    bus.listen(HEARTBEATS_SUBJECT, heartbeatSchema, (beat) => {
      this.roster.hear(beat);
      this.leases.renew(beat.held);
      if (beat.state === 'new') this.announce();
    });
    this.announce();
    void this.watch().catch((error: unknown) => host.abort(error));
  }

  static async connect(host: ExecutorHost, options: NatsOptions, run: string, leaseS: number): Promise<NatsExecutor> {
    return new NatsExecutor(host, await Bus.connect(options), run, 1000 * leaseS);
  }

  slots(): number {
    return this.roster.slots();
  }

  workers(): WorkerStatus[] {
    return this.roster.list();
  }

  obstacle(): string | null {
    if (this.serverTrouble) return `Waiting for the server at ${this.bus.url} (${this.serverTrouble}).`;
    if (this.unstaffedMs < HINT_AFTER_MS) return null;
    const excluded = this.workers().find((worker) => worker.excluded);
    return excluded
      ? `No worker can take these tasks. Worker ${excluded.id} gets none: ${excluded.excluded}.`
      : `No worker is connected. Start one with: seasweep worker --nats ${this.bus.url}`;
  }

  submit(batch: Batch): void {
    const resized = batch.bytesPerTask !== this.bytesPerTask;
    this.bytesPerTask = batch.bytesPerTask;
    if (batch.kernel !== this.kernel || resized) this.prepared = this.prepare(batch.kernel);
    this.send(this.leases.add(batch, this.roster.departures));
  }

  endStage(): void {
    this.leases.clear();
  }

  private announce(ended = false): void {
    const { run, kernel, bytesPerTask } = this;
    const announcement = { protocol: PROTOCOL, run, kernel, bytesPerTask, heartbeatMs: this.tickMs, ended };
    if (ended || !this.closed) this.bus.broadcast(RUNS_SUBJECT, announcement satisfies Announcement);
  }

  /** Repeats a step until the server lets it through, or it is no longer wanted. */
  private async persist(step: () => Promise<void>, wanted = (): boolean => true): Promise<void> {
    while (!this.closed && wanted()) {
      try {
        return await step();
      } catch (error) {
        this.serverTrouble = messageOf(error);
        await sleep(RETRY_MS);
      }
    }
  }

  private async prepare(kernel: string): Promise<void> {
    const first = this.kernel === null;
    this.kernel = kernel;
    this.roster.require(kernel, this.bytesPerTask);
    await this.persist(async () => {
      if (await this.streams.ensure(kernel)) this.uploads.clear();
      else await this.streams.purgeTasks();
    });
    this.announce();
    if (first) void this.collect();
  }

  private send(lease: Lease): void {
    const { batch } = lease;
    const id = `${batch.id}.${this.sends++}`;
    const step = async (): Promise<void> => {
      await this.prepared;
      await Promise.all(batch.artifacts.map((hash) => this.upload(hash)));
      if (this.leases.has(batch.id))
        lease.place = await this.bus.enqueue(this.run, taskQueue(this.run, batch.kernel), id, batch);
    };
    void this.persist(step, () => this.leases.has(batch.id));
  }

  private upload(hash: string): Promise<unknown> {
    const upload =
      this.uploads.get(hash) ??
      this.bus.objects.put(this.run, this.host.artifact(hash), hash).catch((error: unknown) => {
        this.uploads.delete(hash);
        throw error;
      });
    this.uploads.set(hash, upload);
    return upload;
  }

  private async collect(): Promise<void> {
    const receive = (delivery: Delivery): void => {
      this.receive(delivery).catch((error: unknown) => this.host.abort(error));
    };
    while (!this.closed && !this.bus.connection.isClosed()) {
      await this.bus.pull(reportQueue(this.run), 256, this.tickMs, receive).done;
    }
  }

  private async receive(delivery: Delivery): Promise<void> {
    const report = await this.bus.open(this.run, reportSchema, delivery.data).catch(() => null);
    // Null: the server failed us, and will deliver the report again.
    if (report === null || this.closed) return;
    if (report) {
      this.barrenRounds = 0;
      for (const hash of report.missing) this.uploads.delete(hash);
      const lost = report.missing.length > 0 ? 'its input could not be fetched from the server' : undefined;
      await this.settle({ batch: report.batch, outcomes: report.outcomes, lost });
    }
    delivery.acknowledge();
  }

  private settle(report: Report): Promise<void> {
    this.leases.end(report.batch);
    return this.host.report(report);
  }

  private async watch(): Promise<void> {
    for (await this.closing.wait(this.tickMs); !this.closed; await this.closing.wait(this.tickMs)) {
      this.announce();
      this.roster.age(this.tickMs, this.leaseMs);
      const deserted = this.leases.count > 0 && this.roster.slots() === 0;
      this.unstaffedMs = deserted ? this.unstaffedMs + this.tickMs : 0;
      await Promise.all((await this.inspect()).map((report) => this.settle(report)));
    }
  }

  /** Finds the batches that have been lost. Leases run only while the server answers. */
  private async inspect(): Promise<Report[]> {
    await this.prepared;
    const { kernel } = this;
    if (kernel === null) return [];
    try {
      const queue = await this.streams.taskState(kernel);
      this.serverTrouble = null;
      if (kernel !== this.kernel) return [];
      const expired = this.leases.advance(this.tickMs, queue);
      if (queue.waiting === 0) for (const lease of this.leases.stragglers(this.roster.idleSlots())) this.send(lease);
      return await this.judgeLosses(expired);
    } catch (error) {
      this.serverTrouble = messageOf(error);
      if (!isNotFound(error) || this.closed || !(await this.streams.ensure(kernel).catch(() => false))) return [];
      // The server has lost its store. No task is to blame.
      this.uploads.clear();
      return this.leases.unheld().map((batch) => ({ batch, outcomes: [] }));
    }
  }

  /** A task can be to blame only if a worker vanished meanwhile. A queue that keeps losing batches is made anew. */
  private async judgeLosses(expired: Lease[]): Promise<Report[]> {
    const reports = expired.map(({ batch, departures }) => ({
      batch: batch.id,
      outcomes: [],
      lost: this.roster.departures > departures ? 'its worker was lost each time' : undefined,
    }));
    if (reports.some(({ lost }) => !lost) && ++this.barrenRounds % BARREN_ROUNDS === 0) await this.streams.remove();
    return reports;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.closing.ring();
    if (!this.bus.connection.isClosed()) {
      this.announce(true);
      // The second try gives a server that is just restarting time to come back.
      if (!(await this.streams.remove())) await this.streams.remove();
    }
    await this.bus.close();
  }
}
