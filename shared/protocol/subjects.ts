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
export const objectStream = (run: string): string => `seasweep-${run}-objects`;
export const objectSubject = (run: string, hash: string, chunk: number): string =>
  `seasweep.${run}.objects.${hash}.${chunk}`;

export function taskQueue(run: string, lane: number | '*'): Queue {
  return { subject: `seasweep.${run}.tasks.${lane}`, stream: taskStream(run), consumer: `lane-${lane}` };
}

export function reportQueue(run: string): Queue {
  return { subject: `seasweep.${run}.reports`, stream: `seasweep-${run}-reports`, consumer: 'coordinator' };
}
