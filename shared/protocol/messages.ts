/** Everything that crosses the network, and the checks that it must pass on arrival. */
import * as z from 'zod';
import { decode } from './codec.js';

/** Coordinators and workers work together only at the same number. `protocol`, `run` and `worker` never change. */
export const PROTOCOL = 2;

const hash = z.string().regex(/^[0-9a-f]{32}$/);
const token = z.string().regex(/^[\w-]{1,120}$/);
const bytes = z.instanceof(Uint8Array);
/** Control characters are dropped, since this text reaches terminals. */
const text = z.string().transform((value) => value.slice(0, 2000).replace(/\p{Cc}/gu, ' '));

export const announcementSchema = z.object({
  protocol: z.number(),
  run: token,
  /** A worker needs all of them. */
  kernels: z.array(token).catch([]),
  /** The queues that hold tasks, and the most memory that one of those needs. */
  lanes: z.array(z.object({ lane: z.int().min(0), bytesPerTask: z.number().min(0) })).catch([]),
  heartbeatMs: z.number().min(50).max(60_000).catch(1000),
  ended: z.boolean().catch(false),
});
export type Announcement = z.infer<typeof announcementSchema>;

export const heartbeatSchema = z.object({
  protocol: z.number(),
  worker: token,
  host: text.catch(''),
  threads: z.int().min(0).max(4096).catch(0),
  memoryBytes: z.number().min(0).catch(0),
  kernels: z.array(token).catch([]),
  /** The batches in hand, of all runs. */
  held: z.array(token).catch([]),
  state: z.enum(['new', 'working', 'draining', 'gone']).catch('working'),
});
export type Heartbeat = z.infer<typeof heartbeatSchema>;

export const batchSchema = z.object({
  id: token,
  kernel: token,
  limitS: z.number().positive(),
  bytesPerTask: z.number().min(0).default(0),
  tasks: z.array(z.object({ id: hash, input: bytes })),
  artifacts: z.array(hash),
});

const outcome = { id: hash, seconds: z.number().min(0) };

const attachments = z.array(z.object({ hash, isPart: z.boolean(), size: z.number().min(0), bytes: bytes.nullable() }));
const stack = z.string().transform((value) => value.slice(0, 4000).replace(/[^\P{Cc}\n]/gu, ' '));

export const reportSchema = z.object({
  batch: token,
  /** Tells a report that is delivered again from that of another copy of the batch. */
  id: z.string(),
  outcomes: z.array(
    z.union([
      z.object({ ...outcome, result: bytes, attachments }),
      z.object({ ...outcome, error: text, stack: stack.optional() }),
    ]),
  ),
  /** Artifacts that the server lacks, or holds damaged. */
  missing: z.array(hash).default([]),
});

/** Stands in a queue for a message that is too large for it and lies in the object stream. */
export const parcelSchema = z.object({ parcel: hash });

/** Undefined for bytes that are not such a message. */
export function parseMessage<Message>(schema: z.ZodType<Message>, data: Uint8Array): Message | undefined {
  try {
    return schema.safeParse(decode(data)).data;
  } catch {
    return undefined;
  }
}
