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
import { Traffic } from './traffic.js';

const RETRY_MS = 250;
const HINT_AFTER_MS = 2000;
const BARREN_ROUNDS = 3;

/** Runs batches on a cluster. The server is only a conveyor: all that it loses is made or sent again. */
export class NatsExecutor implements Executor {
  private readonly roster: Roster;
  private readonly leases: Leases;
  private readonly streams: RunStreams;
  private readonly tickMs: number;
  private readonly traffic: Traffic;
  private readonly closing = new Bell();
  /** Each resolves when its lane's queue is ready. */
  private readonly prepared = new Map<number, Promise<void>>();
  /** The lanes that are on offer, with the memory that their tasks need. */
  private offered = new Map<number, number>();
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
    private readonly kernels: string[],
  ) {
    this.roster = new Roster(kernels);
    this.traffic = new Traffic(host, bus, run);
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

  static async connect(
    host: ExecutorHost,
    options: NatsOptions,
    run: string,
    leaseS: number,
    kernels: string[],
  ): Promise<NatsExecutor> {
    return new NatsExecutor(host, await Bus.connect(options), run, 1000 * leaseS, kernels);
  }

  slots(bytesPerTask: number): number {
    return this.roster.slots(bytesPerTask);
  }

  workers(): WorkerStatus[] {
    return this.roster.list(this.mostBytes());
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
    const lease = this.leases.add(batch, this.roster.departures);
    if (!this.prepared.has(lease.lane)) this.prepared.set(lease.lane, this.prepare(lease.lane));
    this.send(lease);
  }

  private mostBytes(): number {
    return Math.max(0, ...this.leases.needs().values());
  }

  private announce(ended = false): void {
    const { run, kernels } = this;
    const lanes = [...this.offered].map(([lane, bytesPerTask]) => ({ lane, bytesPerTask }));
    const announcement = { protocol: PROTOCOL, run, kernels, lanes, heartbeatMs: this.tickMs, ended };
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

  private async prepare(lane: number): Promise<void> {
    const [first] = this.prepared.values();
    await first;
    await this.persist(async () => {
      if (await this.streams.ensure([lane])) this.traffic.forgetUploads();
      else if (!first) await this.streams.purgeTasks();
    });
    if (!first) void this.collect();
  }

  private send(lease: Lease): void {
    const { batch, lane } = lease;
    const id = `${batch.id}.${this.sends++}`;
    const step = async (): Promise<void> => {
      await this.prepared.get(lane);
      if (batch.bytesPerTask > (this.offered.get(lane) ?? -1)) {
        this.offered.set(lane, batch.bytesPerTask);
        this.announce();
      }
      await Promise.all(batch.artifacts.map((hash) => this.traffic.upload(hash)));
      if (this.leases.has(batch.id))
        lease.place = await this.bus.enqueue(this.run, taskQueue(this.run, lane), id, batch);
    };
    void this.persist(step, () => this.leases.has(batch.id));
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
      // Its worker holds it no longer, however long its attachments take to fetch.
      this.leases.end(report.batch);
      if (!(await this.traffic.deliver(report))) return;
    }
    delivery.acknowledge();
  }

  private settle(report: Report): Promise<void> {
    this.leases.end(report.batch);
    return this.host.report(report);
  }

  private async watch(): Promise<void> {
    for (await this.closing.wait(this.tickMs); !this.closed; await this.closing.wait(this.tickMs)) {
      // The first lane stays on offer, since a worker waits best on one queue.
      const needs = this.leases.needs();
      this.offered = new Map([...this.offered].filter(([lane]) => lane === 0 || needs.has(lane)));
      this.announce();
      this.roster.age(this.tickMs, this.leaseMs);
      const deserted = this.leases.count > 0 && this.roster.slots(this.mostBytes()) === 0;
      this.unstaffedMs = deserted ? this.unstaffedMs + this.tickMs : 0;
      await Promise.all((await this.inspect()).map((report) => this.settle(report)));
    }
  }

  /** Finds the batches that have been lost. Leases run only while the server answers. */
  private async inspect(): Promise<Report[]> {
    const lanes = [...this.prepared.keys()];
    await Promise.all(this.prepared.values());
    if (lanes.length === 0) return [];
    try {
      const queues = await this.streams.taskStates(lanes);
      this.serverTrouble = null;
      const expired = this.leases.advance(this.tickMs, queues);
      if ([...queues.values()].every(({ waiting }) => waiting === 0))
        for (const lease of this.leases.stragglers(this.roster.idleSlots())) this.send(lease);
      return await this.judgeLosses(expired);
    } catch (error) {
      this.serverTrouble = messageOf(error);
      if (!isNotFound(error) || this.closed || !(await this.streams.ensure(lanes).catch(() => false))) return [];
      // The server has lost its store. No task is to blame.
      this.traffic.forgetUploads();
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
    if (this.closed) return;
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
