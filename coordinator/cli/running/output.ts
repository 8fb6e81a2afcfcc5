/** What `run` and `wait` print. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { counted } from '../../../shared/words.js';
import { duration, failureLines, progressBar, progressLine, textTable } from '../../report/terminal.js';
import { PARTIAL_FOLDER, REPORT_FILE } from '../../store/folder.js';
import { findManifest, missingPercent, type Manifest } from '../../store/manifest.js';
import type { Status } from '../../store/status.js';
import { log, print } from '../log.js';

const PLAIN_LINE_MS = 5000;
/** An obstacle that comes and goes is told no more often. */
const REPEAT_MS = 60_000;

export function progressShower(): (status: Status) => void {
  const seenMs = new Map<string, number>();
  let lastLineMs = -Infinity;
  return (status) => {
    const [{ obstacle }, nowMs] = [status, performance.now()];
    if (obstacle && nowMs - (seenMs.get(obstacle) ?? -Infinity) > REPEAT_MS) log.write('warning', obstacle);
    if (obstacle) seenMs.set(obstacle, nowMs);
    if (status.state !== 'running') return log.draw('');
    if (log.redraws) return log.draw(progressBar(status, process.stderr.columns || 80));
    if (nowMs - lastLineMs < PLAIN_LINE_MS) return;
    lastLineMs = nowMs;
    const { done, tasks, failed, left_s } = status;
    log.write('info', progressLine(status), { done, tasks, failed, left_s });
  };
}

export function stoppedText(folder: string, reason: string): string {
  const place = findManifest(folder)?.superseded ? join(folder, PARTIAL_FOLDER) : folder;
  const missing = findManifest(place)?.partial?.missing_share ?? 1;
  if (missing === 1) return `${reason} Run the same command to resume.`;
  return `${reason} The results so far are in ${place}, with ${missingPercent(missing)} of the cases missing; run the same command to resume.`;
}

export function countsText({ counts, timings }: Manifest): string {
  const { cases, tasks, computed, reused, failed } = counts;
  return `${counted(cases, 'case')}, ${counted(tasks, 'task')}: ${computed} computed, ${reused} reused, ${failed} failed, in ${duration(timings.wall_s)}.`;
}

/** Of a finished run. `told` are the warnings that have been printed. */
export function printOutcome(folder: string, manifest: Manifest, status: Status, told: string[] = []): void {
  const { warnings, summary, tables, counts } = manifest;
  for (const warning of warnings) if (!told.includes(warning)) log.write('warning', warning);
  for (const part of summary) if (part.rows.length > 0) print(`${textTable(part)}\n`);
  print(countsText(manifest));
  const filled = Object.keys(tables).filter((table) => tables[table] > 0);
  print(`Tables in ${folder}: ${filled.join(', ')}`);
  if (existsSync(join(folder, REPORT_FILE))) print(`Report: ${join(folder, REPORT_FILE)}`);
  const head = `${counted(counts.failed, 'task')} failed. See the table failures; --retry-failed takes them up again.`;
  if (counts.failed > 0) log.write('error', [head, ...failureLines(status)].join('\n'));
}
