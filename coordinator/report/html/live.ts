/// <reference lib="dom" />
import type { Status } from '../../store/status.js';
import { servePages } from '../http.js';
import { duration, progressLine, stageTable, workerTable } from '../terminal.js';
import { markup, page, table, type Html } from './markup.js';

function statusView(status: Status): Html {
  const { state, stages, workers, failures, tables, summary, obstacle } = status;
  const parts = [
    ...summary,
    {
      title: 'Failures',
      columns: ['count', 'cause', 'first case'],
      rows: failures.map(({ count, cause, example }) => [String(count), cause, example]),
    },
    stageTable(stages),
    workerTable(workers),
    {
      title: 'Tables written so far',
      columns: ['table', 'rows'],
      rows: Object.entries(tables).map(([name, rows]) => [name, String(rows)]),
    },
  ];
  const line = state === 'running' ? progressLine(status) : `${state} after ${duration(status.elapsed_s)}`;
  return markup`<p id="state" data-state="${state}">${line}</p><progress value="${status.progress}"></progress>
${obstacle && markup`<p class="warning">${obstacle}</p>`}${parts.map(table)}`;
}

/** Runs in the browser. The server has escaped all text in the view. */
function follow(): void {
  const view = document.getElementById('view')!;
  const paused = document.getElementById('pause') as HTMLInputElement;
  const refresh = async (): Promise<void> => {
    if (!paused.checked) view.innerHTML = await (await fetch('view')).text();
    if ((document.getElementById('state')?.dataset.state ?? 'running') === 'running') setTimeout(poll, 500);
  };
  const poll = (): void =>
    void refresh().catch(() => view.prepend('The coordinator has ended. This is its last state.'));
  poll();
}

/** Serves a page on loopback that follows the run, and returns its URL. */
export function serveLivePage(port: number, name: string, latest: () => Status | undefined): Promise<string> {
  const body = markup`<h1>${name}</h1><p><label><input type="checkbox" id="pause"> pause updates</label></p><div id="view"></div>`;
  return servePages('--ui', String(port), {
    '/': () => ({ type: 'text/html', body: page(`seasweep: ${name}`, body, follow) }),
    '/view': () => {
      const status = latest();
      return { type: 'text/html', body: status ? statusView(status).text : '' };
    },
  });
}
