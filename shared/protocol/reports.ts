/** A report on its way from a worker. Large attachments travel as objects, so that nobody copies or hashes them twice. */
import type { Bus } from './bus.js';
import { reportQueue } from './subjects.js';
import type { Attachment, Outcome, Report } from './task.js';

/** As `reportSchema` checks it. */
export interface SentReport extends Omit<Report, 'lost'> {
  id: string;
  missing: string[];
}

const LEAST_OBJECT_BYTES = 65536;

export async function sendReport(bus: Bus, run: string, report: SentReport): Promise<void> {
  const outcomes: Outcome[] = [];
  for (const outcome of report.outcomes) {
    const attachments: Attachment[] = [];
    for (const attachment of 'result' in outcome ? outcome.attachments : []) {
      const apart = attachment.size >= LEAST_OBJECT_BYTES;
      if (apart) await bus.objects.put(run, attachment.bytes!, attachment.hash);
      attachments.push(apart ? { ...attachment, bytes: null } : attachment);
    }
    outcomes.push('result' in outcome ? { ...outcome, attachments } : outcome);
  }
  await bus.enqueue(run, reportQueue(run), report.id, { ...report, outcomes });
}
