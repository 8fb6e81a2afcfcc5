import { ANALYSES } from './analyses/registry.js';
import { shipDataOf } from './analyses/ship-part.js';
import { writePage } from './report/html/report.js';
import { Results } from './report/html/results.js';

/** Writes the report from what the folder holds, with the sections of its analysis. Returns its path. */
export async function writeReport(folder: string, variant?: number): Promise<string> {
  const results = new Results(folder, variant);
  const { name, analysis } = results.manifest;
  const report = await ANALYSES[analysis]?.report?.();
  return writePage(results, shipDataOf(results)?.name ?? name, report?.default);
}
