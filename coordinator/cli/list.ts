import { Bus } from '../../shared/protocol/bus.js';
import { survey } from '../dispatch/cluster/survey.js';
import { byteSize, duration, textTable } from '../report/terminal.js';
import { print } from './log.js';
import { requiredServer, type ServerFlags } from './options.js';

export async function list(flags: ServerFlags & { json?: boolean }): Promise<void> {
  const bus = await Bus.connect(requiredServer(flags, '"list" needs a server'));
  const { runs, workers } = await survey(bus).finally(() => bus.close());
  if (flags.json) return print(JSON.stringify({ runs, workers }, null, 2));
  const tables = [
    {
      title: 'Runs',
      columns: ['id', 'sweep', 'state', 'priority', 'done', 'core time left', 'host', 'folder'],
      rows: runs.map(({ id, name, state, priority, progress, waiting_core_s: waitingS, host, folder }) =>
        [
          ...[id, name, state, priority],
          ...(progress === null ? [null, null] : [`${Math.floor(100 * progress)}%`, duration(waitingS)]),
          ...[host, folder],
        ].map((cell) => String(cell ?? '–')),
      ),
    },
    {
      title: 'Workers',
      columns: ['id', 'host', 'threads', 'busy', 'memory', 'state'],
      rows: workers.map(({ id, host, threads, busy, memory_bytes: bytes, state }) =>
        [id, host, threads, busy, byteSize(bytes), state].map(String),
      ),
    },
  ];
  for (const table of tables) print(table.rows.length > 0 ? textTable(table, Infinity) : `${table.title}: none`);
}
