/** Text for a terminal. */
import type { StageRecord, SummaryPart } from '../store/manifest.js';
import type { Status } from '../store/status.js';

/** Users' text must not move the cursor or change colours. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

export function duration(seconds: number): string {
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function byteSize(bytes: number): string {
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

export const isFigure = (cell: string): boolean => /^([-+]?[\d.,]+(e[-+]?\d+)?|–)$/.test(cell);

/** Columns of figures are aligned to the right, and all others to the left. */
export function textTable({ title, columns, rows }: SummaryPart, mostRows = 40): string {
  const lines = [columns, ...rows.slice(0, mostRows)];
  const widths = columns.map((_, c) => Math.max(...lines.map((cells) => cells[c].length)));
  const numeric = columns.map((_, c) => lines.slice(1).every((cells) => isFigure(cells[c])));
  const body = lines.map((cells) =>
    `  ${cells.map((cell, c) => (numeric[c] ? cell.padStart(widths[c]) : cell.padEnd(widths[c]))).join('  ')}`.trimEnd(),
  );
  return [title, ...body, ...(rows.length > mostRows ? [`  … and ${rows.length - mostRows} more`] : [])].join('\n');
}

export function progressLine({ progress, activity, done, tasks, failed, left_s: leftS }: Status): string {
  const parts = [`${Math.floor(100 * progress)}% ${activity}`, `${done}/${tasks} tasks`];
  if (failed > 0) parts.push(`${failed} failed`);
  if (leftS !== null && leftS > 0) parts.push(`${duration(leftS)} left`);
  return parts.join(', ');
}

export function progressBar(status: Status, columns: number): string {
  const filled = Math.round(20 * status.progress);
  return `[${'#'.repeat(filled)}${'-'.repeat(20 - filled)}] ${progressLine(status)}`.slice(0, columns - 1);
}

export function failureLines({ failures }: Pick<Status, 'failures'>): string[] {
  return failures.map(({ count, cause, example, worker }) => {
    const first = [example, worker && `worker ${worker}`].filter(Boolean).join(', ');
    return `  ${count} × ${cause}${first && ` (first: ${first})`}`;
  });
}

export function stageTable(stages: StageRecord[]): SummaryPart {
  return {
    title: 'Stages',
    columns: ['stage', 'tasks', 'computed', 'reused', 'failed', 'time'],
    rows: stages.map(({ name, tasks, computed, reused, failed, wall_s: wallS }) => [
      name,
      ...[tasks, computed, reused, failed].map(String),
      duration(wallS),
    ]),
  };
}

export function workerTable(workers: Status['workers']): SummaryPart {
  return {
    title: 'Workers',
    columns: ['id', 'host', 'threads', 'busy', 'state'],
    rows: workers.map(({ id, host, threads, busy, state, excluded }) => [
      id,
      host,
      String(threads),
      String(busy),
      excluded ? `gets no task: ${excluded}` : state,
    ]),
  };
}

/** `message` says how a run ended that did not finish. */
export function statusText(status: Status, message: string | null = null): string {
  const { state, computed, reused, failed, stages, workers, obstacle } = status;
  const head = {
    running: `running: ${progressLine(status)}`,
    done: `done in ${duration(status.elapsed_s)}: ${status.done} tasks`,
    interrupted: `interrupted at ${status.done}/${status.tasks} tasks; run the same command to resume`,
  };
  return [
    head[state],
    `${computed} computed, ${reused} reused, ${failed} failed`,
    ...[obstacle, message].flatMap((line) => line ?? []),
    ...(failed > 0 ? ['Failures', ...failureLines(status)] : []),
    ...[stageTable(stages), workerTable(workers)].flatMap((part) =>
      part.rows.length > 0 ? textTable(part, 1000) : [],
    ),
  ].join('\n');
}
