// node --import ./test/support/on-build.js test/stored/make.ts FOLDER: stores a finished and an interrupted run of each sweep in a folder.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Interrupted, run } from '../../index.js';
import { ledgerRecords, sweepsIn } from './folders.js';

const folder = process.argv[2];
const OPTIONS = { threads: 1, batchSize: 1, report: false };

/** Stops once the ledger has grown to a size. */
async function interrupt(sweep, out, ledgerBytes) {
  const [stop, segment] = [new AbortController(), join(out, 'ledger/segment-000001.log')];
  const watch = () =>
    existsSync(segment) && statSync(segment).size >= ledgerBytes ? stop.abort() : setImmediate(watch);
  watch();
  const ending = await run(sweep, { ...OPTIONS, out, signal: stop.signal }).catch((error) => error);
  if (!(ending instanceof Interrupted)) throw new Error(`${sweep} was not interrupted`);
}

if (readdirSync(folder, { withFileTypes: true }).some((entry) => entry.isDirectory()))
  throw new Error(`${folder} has its runs, and they must stay as they are`);
for (const name of sweepsIn(folder)) {
  const [sweep, finished, interrupted] = ['.yaml', '/finished', '/interrupted'].map((end) => join(folder, name + end));
  await run(sweep, { ...OPTIONS, out: finished });
  const records = ledgerRecords(finished);
  // The later half of a ledger is mostly the merging of tables.
  await interrupt(sweep, interrupted, records[Math.floor(records.length / 4)].end);
  for (const path of [finished, interrupted].map((out) => join(out, 'status.json')))
    writeFileSync(path, readFileSync(path, 'utf8').replace(/"host":"[^"]*"/g, '"host":"host"'));
}
