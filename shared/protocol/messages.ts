/** Everything that crosses the network, and the checks that it must pass on arrival. */
import * as z from 'zod';
import { decode } from './codec.js';

/** Coordinators and workers work together only at the same number. `protocol`, `run` and `worker` never change. */
export const PROTOCOL = 3;

const hash = z.string().regex(/^[0-9a-f]{32}$/);
const token = z.string().regex(/^[\w-]{1,120}$/);
const bytes: z.ZodType<Uint8Array> = z.instanceof(Uint8Array);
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
  /** Workers serve the highest first. */
  priority: z.number().catch(0),
  /** Workers that must take none of its tasks. */
  setAside: z.array(token).catch([]),
  /** For a list of the server's runs. */
  about: z
    .object({ name: text, host: text, folder: text, progress: z.number(), waitingCoreS: z.number() })
    .nullable()
    .catch(null),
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
  /** The batches in hand, of all runs, and how many of them are not yet computed. */
  held: z.array(token).catch([]),
  busy: z.int().min(0).catch(0),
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
  kernel: z.string(),
  outcomes: z.array(
    z.union([
      z.object({ ...outcome, result: bytes, attachments }),
      z.object({ ...outcome, error: text, stack: stack.optional() }),
    ]),
  ),
  /** Artifacts that did not match their hash. */
  missing: z.array(hash),
});
export type SentReport = z.infer<typeof reportSchema>;

/** An encoded batch or report. A large one has no bytes here, and is fetched from its sender. */
export const parcelSchema = z.object({ batch: token, hash, bytes: bytes.nullable() });
export type Parcel = z.infer<typeof parcelSchema>;

/** A batch for one worker. */
export const assignmentSchema = z.object({ run: token, lane: z.int().min(0), parcel: parcelSchema });

/** A worker has a report. It says so again until it has the last receipt. */
export const noticeSchema = z.object({ worker: token, parcel: parcelSchema });
export type Notice = z.infer<typeof noticeSchema>;

/** A report gets one when it has come whole, and one when its results are on the disk. */
export const receiptSchema = z.object({ hash, onDisk: z.boolean() });

export const rangeSchema = z.object({ hash, from: z.int().min(0), most: z.int().min(1) });

/** Undefined for bytes that are not such a message. */
export function parseMessage<Message>(schema: z.ZodType<Message>, data: Uint8Array): Message | undefined {
  try {
    return schema.safeParse(decode(data)).data;
  } catch {
    return undefined;
  }
}
