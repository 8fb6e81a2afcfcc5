import { changeNotice, estimateFor } from '../held-results.js';
import { loadSweep, outFolder } from '../plan-sweep.js';
import { byteSize, duration, textTable } from '../report/terminal.js';
import { log, print } from './log.js';

export async function planCommand(path: string, flags: { json?: boolean; out?: string }): Promise<void> {
  const planned = await loadSweep(path);
  const folder = outFolder(planned, flags.out);
  const estimate = await estimateFor(planned, folder);
  const { reused, changed_stages: changed, task_memory_bytes: memoryBytes } = estimate;
  for (const warning of estimate.warnings) log.write('warning', warning);
  if (changed.length > 0) log.write('warning', changeNotice(changed, folder));
  if (flags.json) return print(JSON.stringify(estimate, null, 2));
  print(`analysis: ${estimate.analysis}\ncases: ${estimate.cases}\ntasks: about ${estimate.tasks}`);
  print(`time: about ${duration(estimate.compute_s)} on one core\ndisk: about ${byteSize(estimate.disk_bytes)}`);
  print(`memory: ${memoryBytes > 0 ? `about ${byteSize(memoryBytes)} for the largest task` : 'little for any task'}`);
  if (reused > 0) print(`in ${folder}: ${reused} tasks are done, and about ${duration(estimate.left_s)} is left`);
  const rows = estimate.stages.map((stage) => [
    stage.name,
    String(stage.tasks),
    ...(reused > 0 ? [String(stage.reused)] : []),
    duration(stage.compute_s),
  ]);
  print(textTable({ title: 'stages:', columns: ['stage', 'tasks', ...(reused > 0 ? ['done'] : []), 'time'], rows }));
}
