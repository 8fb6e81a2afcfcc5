import { writeReport } from '../write-report.js';
import { print } from './log.js';

export async function report(folder: string, flags: { variant?: number }): Promise<void> {
  print(await writeReport(folder, flags.variant));
}
