/** Names on the NATS server. They are made of hashes and numbers, never of a user's free text. */

/** Coordinators announce their runs here. */
export const RUNS_SUBJECT = 'seasweep.runs';
/** Workers say that they live, and what they hold. */
export const HEARTBEATS_SUBJECT = 'seasweep.workers';

/** A JetStream work queue: a subject, the stream that stores it and the consumer that hands it out. */
export interface Queue {
  subject: string;
  stream: string;
  consumer: string;
}

export const taskStream = (run: string): string => `seasweep-${run}-tasks`;
/** The run that a stream belongs to. Protocol 1 had more streams than one. */
export const runOfStream = (name: string): string | undefined =>
  /^seasweep-(\w+)-(tasks|reports|objects)$/.exec(name)?.[1];

export function taskQueue(run: string, lane: number | '*'): Queue {
  return { subject: `seasweep.${run}.tasks.${lane}`, stream: taskStream(run), consumer: `lane-${lane}` };
}

/** Where a coordinator hears of finished batches, and where it is asked for objects. */
export const runSubject = (run: string, kind: 'notices' | 'ranges'): string => `seasweep.${run}.${kind}`;

/** Where a worker gets batches that are meant for it alone and receipts, and where it is asked for objects. */
export const workerSubject = (worker: string, kind: 'batches' | 'receipts' | 'ranges'): string =>
  `seasweep.worker.${worker}.${kind}`;
