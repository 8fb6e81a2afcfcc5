import { loadSweep } from '../plan-sweep.js';
import { byteSize, duration, textTable } from '../report/terminal.js';
import { log, print } from './log.js';

export async function plan(path: string, flags: { json?: boolean }): Promise<void> {
  const { estimate } = await loadSweep(path);
  for (const warning of estimate.warnings) log.write('warning', warning);
  if (flags.json) return print(JSON.stringify(estimate, null, 2));
  print(`analysis: ${estimate.analysis}\ncases: ${estimate.cases}\ntasks: about ${estimate.tasks}`);
  print(`time: about ${duration(estimate.compute_s)} on one core\ndisk: about ${byteSize(estimate.disk_bytes)}`);
  const rows = estimate.stages.map(({ name, tasks, compute_s }) => [name, String(tasks), duration(compute_s)]);
  print(textTable({ title: 'stages:', columns: ['stage', 'tasks', 'time'], rows }));
}
