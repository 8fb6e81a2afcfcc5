import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const sweepsIn = (folder) =>
  readdirSync(folder).flatMap((file) =>
    file.endsWith('.yaml') && /^analysis:/m.test(readFileSync(join(folder, file), 'utf8')) ? file.slice(0, -5) : [],
  );

/** The first segment of a ledger, read by its layout in format 1 and not by our code. */
export function ledgerRecords(out) {
  const [bytes, records] = [readFileSync(join(out, 'ledger/segment-000001.log')), []];
  for (let at = 'seasweep ledger 1\n'.length; at < bytes.length; at = records.at(-1).end)
    records.push({ id: bytes.toString('hex', at, at + 16), end: at + 41 + bytes.readUInt32LE(at + 32) });
  return records;
}
