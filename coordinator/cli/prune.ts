import { InputError } from '../../shared/errors.js';
import { Bus } from '../../shared/protocol/bus.js';
import { counted } from '../../shared/words.js';
import { removeStreams } from '../dispatch/cluster/streams.js';
import { survey } from '../dispatch/cluster/survey.js';
import { loadSweep, outFolder, type PlannedSweep } from '../plan-sweep.js';
import { pruneFolder } from '../prune-folder.js';
import { byteSize } from '../report/terminal.js';
import { print } from './log.js';
import { requiredServer, type ServerFlags } from './options.js';

export interface PruneFlags extends ServerFlags {
  out?: string;
  dryRun?: boolean;
}

export async function prune(paths: string[], flags: PruneFlags): Promise<void> {
  const [{ dryRun = false }, sweeps] = [flags, [] as PlannedSweep[]];
  const verb = dryRun ? 'Would remove' : 'Removed';
  if (flags.out !== undefined && paths.length === 0)
    throw new InputError(`Name the sweeps whose results are to stay: seasweep prune SWEEP... --out ${flags.out}`);
  for (const path of paths) sweeps.push(await loadSweep(path));
  if (sweeps.length > 0) {
    const folder = outFolder(sweeps[0], flags.out);
    const { records, parts, bytes } = await pruneFolder(folder, sweeps, dryRun);
    print(`${verb} ${counted(records, 'record')} and ${counted(parts, 'part')} from ${folder}: ${byteSize(bytes)}.`);
    if (flags.nats === undefined) return;
  }

  const server = { ...flags, nats: flags.nats ?? process.env.NATS_URL };
  const bus = await Bus.connect(requiredServer(server, '"prune" needs sweeps, or a server'));
  try {
    const dead = (await survey(bus)).runs.filter(({ state }) => state === 'dead');
    if (dead.length === 0) print(`No dead run is on ${bus.url}.`);
    for (const { id, name, host, stored_bytes: bytes } of dead) {
      if (!dryRun) await removeStreams(bus, id);
      print(
        `${verb} the streams of dead run ${id}${name === null ? '' : ` (${name} on ${host})`}: ${byteSize(bytes)}.`,
      );
    }
  } finally {
    await bus.close();
  }
}
