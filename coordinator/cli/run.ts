import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Interrupted } from '../../shared/errors.js';
import { sum } from '../../shared/numeric/arrays.js';
import { counted } from '../../shared/words.js';
import { changedStages, changeNotice } from '../held-results.js';
import { loadSweep, outFolder } from '../plan-sweep.js';
import { duration, failureLines, progressBar, progressLine, textTable } from '../report/terminal.js';
import { runPlanned } from '../run-sweep.js';
import { PARTIAL_FOLDER, REPORT_FILE } from '../store/folder.js';
import { findManifest, missingPercent } from '../store/manifest.js';
import type { Status } from '../store/status.js';
import { log, print } from './log.js';
import { memoryBytesOf, natsOptions, onStopSignals, type ClusterFlags } from './options.js';

export interface RunFlags extends ClusterFlags {
  out?: string;
  report: boolean;
  retryFailed?: boolean;
  attempts?: number;
  taskTimeout?: number;
  lease?: number;
  batchSize?: number;
  ui?: number;
}

const PLAIN_LINE_MS = 5000;

function progressShower(): (status: Status) => void {
  let [lastLineMs, obstacle] = [-Infinity, null as string | null];
  return (status) => {
    if (status.obstacle && status.obstacle !== obstacle) log.write('warning', status.obstacle);
    obstacle = status.obstacle;
    if (status.state !== 'running') return log.draw('');
    if (log.redraws) return log.draw(progressBar(status, process.stderr.columns || 80));
    if (performance.now() - lastLineMs < PLAIN_LINE_MS) return;
    lastLineMs = performance.now();
    const { done, tasks, failed, left_s } = status;
    log.write('info', progressLine(status), { done, tasks, failed, left_s });
  };
}

function metricsOf(status: Status | undefined): Record<string, number> {
  if (!status) return {};
  return {
    tasks: status.tasks,
    tasks_computed_total: status.computed,
    tasks_reused_total: status.reused,
    tasks_failed_total: status.failed,
    progress_ratio: status.progress,
    workers: status.workers.length,
    busy_threads: sum(status.workers.map(({ busy }) => busy)),
  };
}

export async function runCommand(path: string, flags: RunFlags): Promise<number> {
  const stop = new AbortController();
  onStopSignals((count) => (count === 1 ? stop.abort() : process.exit(130)));
  const planned = await loadSweep(path);
  const folder = outFolder(planned, flags.out);
  const inputWarnings = [...planned.estimate.warnings];
  for (const warning of inputWarnings) log.write('warning', warning);
  const changed = changedStages(planned, folder);
  if (changed.length > 0) log.write('warning', changeNotice(changed, folder));
  for (const flag of ['threads', 'memory'] as const) {
    if (flags.nats && flags[flag])
      log.write('warning', `With --nats the workers compute, so --${flag} has no effect here.`);
  }

  let latest: Status | undefined;
  if (flags.metrics) {
    const url = await (await import('../report/http.js')).serveMetrics(flags.metrics, () => metricsOf(latest));
    log.write('info', `Metrics: ${url}/metrics`);
  }
  if (flags.ui !== undefined)
    log.write(
      'info',
      `Live page: ${await (await import('../report/html/live.js')).serveLivePage(flags.ui, planned.sweep.name, () => latest)}`,
    );
  const show = progressShower();
  const manifest = await runPlanned(planned, {
    ...flags,
    nats: natsOptions(flags),
    memoryBytes: memoryBytesOf(flags),
    taskTimeoutS: flags.taskTimeout,
    leaseS: flags.lease,
    signal: stop.signal,
    onStatus: (status) => show((latest = status)),
  }).catch((error: unknown) => {
    if (!(error instanceof Interrupted)) throw error;
    const place = findManifest(folder)?.superseded ? join(folder, PARTIAL_FOLDER) : folder;
    const percent = missingPercent(findManifest(place)?.partial?.missing_share ?? 1);
    throw new Interrupted(
      `Stopped. The results so far are in ${place}, with ${percent} of the cases missing; run the same command to resume.`,
    );
  });

  for (const warning of manifest.warnings.slice(inputWarnings.length)) log.write('warning', warning);
  for (const part of manifest.summary) if (part.rows.length > 0) print(`${textTable(part)}\n`);
  const { cases, tasks, computed, reused, failed } = manifest.counts;
  print(
    `${counted(cases, 'case')}, ${counted(tasks, 'task')}: ${computed} computed, ${reused} reused, ${failed} failed, in ${duration(manifest.timings.wall_s)}.`,
  );
  print(
    `Tables in ${folder}: ${Object.keys(manifest.tables)
      .filter((table) => manifest.tables[table] > 0)
      .join(', ')}`,
  );
  if (flags.report) print(`Report: ${join(folder, REPORT_FILE)}`);
  // An open page gets the time to fetch the last state.
  if (flags.ui !== undefined) await sleep(1200);
  if (failed === 0) return 0;
  log.write(
    'error',
    [
      `${counted(failed, 'task')} failed. See the table failures; --retry-failed takes them up again.`,
      ...failureLines(latest!),
    ].join('\n'),
  );
  return 1;
}
