import { setTimeout as sleep } from 'node:timers/promises';
import { exitCodeOf, Interrupted, messageOf } from '../../shared/errors.js';
import { sum } from '../../shared/numeric/arrays.js';
import { changedStages, changeNotice } from '../held-results.js';
import { loadSweep, outFolder, type PlannedSweep } from '../plan-sweep.js';
import { runPlanned } from '../run-sweep.js';
import { endingOf, type Status } from '../store/status.js';
import { log } from './log.js';
import { memoryBytesOf, natsOptions, onStopSignals, type ClusterFlags } from './options.js';
import { detach, isDetached, reportBegun } from './running/detach.js';
import { Notifier } from './running/notify.js';
import { countsText, printOutcome, progressShower, stoppedText } from './running/output.js';

export interface RunFlags extends ClusterFlags {
  out?: string;
  report: boolean;
  retryFailed?: boolean;
  attempts?: number;
  taskTimeout?: number;
  lease?: number;
  batchSize?: number;
  ui?: number;
  detach?: boolean;
  copyTo?: string;
  priority?: number;
  /** In ms since 1970. */
  deadline?: number;
  notify?: string;
  stallAfter: number;
}

function metricsOf(status: Status | undefined): Record<string, number> {
  if (!status) return {};
  return {
    tasks: status.tasks,
    tasks_computed_total: status.computed,
    tasks_reused_total: status.reused,
    tasks_failed_total: status.failed,
    progress_ratio: status.progress,
    waiting_core_seconds: status.waiting_core_s,
    quiet_seconds: status.quiet_s,
    workers: status.workers.length,
    busy_threads: sum(status.workers.map(({ busy }) => busy)),
  };
}

function warningsAtStart(planned: PlannedSweep, folder: string, flags: RunFlags): string[] {
  const changed = changedStages(planned, folder);
  const unused = (['threads', 'memory'] as const).filter((flag) => flags.nats && flags[flag]);
  return [
    ...planned.estimate.warnings,
    ...(changed.length > 0 ? [changeNotice(changed, folder)] : []),
    ...unused.map((flag) => `With --nats the workers compute, so --${flag} has no effect here.`),
    ...(flags.priority && !flags.nats ? ['Without --nats no worker is shared, so --priority has no effect.'] : []),
  ];
}

async function serveViews({ metrics, ui }: RunFlags, name: string, latest: () => Status | undefined): Promise<void> {
  if (metrics) {
    const url = await (await import('../report/http.js')).serveMetrics(metrics, () => metricsOf(latest()));
    log.write('info', `Metrics: ${url}/metrics`);
  }
  if (ui !== undefined)
    log.write('info', `Live page: ${await (await import('../report/html/live.js')).serveLivePage(ui, name, latest)}`);
}

export async function runCommand(path: string, flags: RunFlags): Promise<number> {
  const [stop, { deadline = Infinity }] = [new AbortController(), flags];
  const onlyStarts = flags.detach && !isDetached;
  if (!onlyStarts) onStopSignals((count) => (count === 1 ? stop.abort() : process.exit(130)));
  log.isTimed = isDetached;
  const planned = await loadSweep(path);
  const folder = outFolder(planned, flags.out);
  if (onlyStarts) return detach(folder);

  const told: string[] = [];
  const warn = (warning: string): void => {
    log.write('warning', warning);
    told.push(warning);
  };
  warningsAtStart(planned, folder, flags).forEach(warn);
  let latest: Status | undefined;
  await serveViews(flags, planned.sweep.name, () => latest);
  // By the clock, since a timer stands still while the machine sleeps.
  setInterval(() => Date.now() >= deadline && stop.abort(new Interrupted('The deadline has come.')), 200).unref();
  const [show, notifier] = [progressShower(), new Notifier(flags.notify, folder, flags.stallAfter)];
  const manifest = await runPlanned(planned, {
    ...flags,
    nats: natsOptions(flags),
    memoryBytes: memoryBytesOf(flags),
    taskTimeoutS: flags.taskTimeout,
    leaseS: flags.lease,
    signal: stop.signal,
    onWarning: warn,
    onStatus: (status) => {
      if (!latest) reportBegun();
      show((latest = status));
      notifier.follow(status);
    },
  }).catch(async (cause: unknown) => {
    const error = cause instanceof Interrupted ? new Interrupted(stoppedText(folder, cause.message)) : cause;
    await notifier.tell(error instanceof Interrupted ? 'stopped' : 'failed', messageOf(error), exitCodeOf(error));
    throw error;
  });

  printOutcome(folder, manifest, latest!, told);
  const code = endingOf(manifest).exit_code;
  await notifier.tell(code === 0 ? 'done' : 'failed', countsText(manifest), code);
  // An open page gets the time to fetch the last state.
  if (flags.ui !== undefined) await sleep(1200);
  return code;
}
