/** A copy is laid out as a results folder, so that one fetched by any tool opens as such. */
import { Turnstile } from '../../../shared/waiting.js';
import { SEGMENT_NAME, segmentName } from '../ledger/records.js';
import { LEDGER_FOLDER, type Layout } from '../manifest.js';

const REQUESTS_AT_ONCE = 6;

/** What a copy holds, as far as this process knows. */
export interface CopyState {
  /** The parts, spare or placed, and the kept files. The hash is empty for one whose bytes are in doubt. */
  files: Layout;
  nextSegment: number;
  /** The places in our ledger of the records that it lacks. */
  unsent: number[];
}

export const spareKey = (hash: string): string => `${LEDGER_FOLDER}/parts/${hash}`;
export const segmentKey = (number: number): string => `${LEDGER_FOLDER}/${segmentName(number)}`;

/** These two are undefined for any other key. */
export const spareHash = (key: string): string | undefined => /^ledger\/parts\/([0-9a-f]{32})$/.exec(key)?.[1];
export function segmentNumber(key: string): number | undefined {
  const number = Number(SEGMENT_NAME.exec(key.slice(LEDGER_FOLDER.length + 1))?.[1]);
  return key === segmentKey(number) && number > 0 ? number : undefined;
}

/** A few at a time. After a failure it begins no more, and waits for those under way. */
export async function transferEach<Item>(items: Iterable<Item>, move: (item: Item) => Promise<void>): Promise<void> {
  const [turnstile, errors] = [new Turnstile(REQUESTS_AT_ONCE), [] as unknown[]];
  const transfer = async (item: Item): Promise<void> => {
    const leave = await turnstile.enter();
    if (errors.length === 0) await move(item).catch((error: unknown) => errors.push(error));
    leave();
  };
  await Promise.all([...items].map(transfer));
  if (errors.length > 0) throw errors[0];
}
