import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'nats';
import { seeded } from '../support/random.js';
import {
  BROKEN,
  filesIn,
  fingerprints,
  flipBits,
  freePort,
  inProject,
  PROBE_KERNEL,
  Sandbox,
  until,
} from '../support/sandbox.js';
import { startProxy } from './proxy.js';

const FAULTS_PER_RUN = 6;
/** Less than one of the larger results. */
const SMALL_STORE_BYTES = 1e6;

/** One has many small tasks and some results too large for a message; the other has artifacts, parts and a profile. */
const SWEEPS = [
  { analysis: 'custom', kernel: PROBE_KERNEL, axes: { i: { from: 1, to: 400, step: 1 }, ms: 12, bytes: 1.2e6 } },
  {
    ship: inProject('sweeps/ships/container/ship.yaml'),
    analysis: 'long-term',
    cuts: 5,
    tables: ['rao', 'long_term', 'design_waves'],
    long_term: { profile: [{ weight: 1 }] },
    axes: {
      froude: { from: 0, to: 0.21, step: 0.03 },
      heading: { from: 0, to: 180, step: 30 },
      sea_state: 'iacs-rec34-rev2',
    },
  },
];
const undisturbed = new Map();

async function referenceOf(box, sweep, path) {
  if (!undisturbed.has(sweep)) {
    assert.equal((await box.command('run', path, '--out', 'calm', '--no-report', '--threads', 4)).code, 0);
    undisturbed.set(sweep, {
      tables: fingerprints(box.path('calm')),
      records: recordedIds(box.path('calm/ledger')).toSorted(),
    });
  }
  return undisturbed.get(sweep);
}

async function startServers(box, count, jetstream) {
  if (count === 1) return [await box.server({ jetstream })];
  const ports = await Promise.all(Array.from({ length: count }, freePort));
  const routes = ports.map((port) => `nats://127.0.0.1:${port}`);
  return Promise.all(
    ports.map((port, n) =>
      box.server({
        jetstream,
        server_name: `s${n}`,
        cluster: { name: 'chaos', listen: `127.0.0.1:${port}`, routes, no_advertise: true },
      }),
    ),
  );
}

/** The server that leads the run's task queue. */
async function leaderOf(servers) {
  const connection = await connect({ servers: servers.map(({ url }) => url) });
  try {
    const streams = await (await connection.jetstreamManager({ timeout: 1000 })).streams.list().next();
    return servers[streams.find(({ config }) => config.name.endsWith('tasks'))?.cluster.leader?.slice(1)];
  } catch {
    return undefined;
  } finally {
    await connection.close();
  }
}

/** The ids of all whole records, repeats included. */
function recordedIds(folder) {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.log'))
    .flatMap((name) => {
      const [bytes, ids] = [readFileSync(`${folder}/${name}`), []];
      for (
        let at = 18;
        at + 41 <= bytes.length && at + 41 + bytes.readUInt32LE(at + 32) <= bytes.length;
        at += 41 + bytes.readUInt32LE(at + 32)
      ) {
        ids.push(bytes.toString('hex', at, at + 16));
      }
      return ids;
    });
}

/** Runs a sweep under seeded faults, and throws unless it ends as an undisturbed run does. */
export async function chaosRun(seed) {
  const [box, random, faults] = [new Sandbox(), seeded(seed), []];
  let [proxies, coordinator] = [[]];
  try {
    const sweep = SWEEPS[seed % 3 === 2 ? 1 : 0];
    const path = box.write('sweep.yaml', sweep);
    const expected = await referenceOf(box, sweep, path);
    const hasSmallStore = seed % 5 < 2;
    const servers = await startServers(
      box,
      seed % 4 === 0 ? 3 : 1,
      hasSmallStore ? { max_file_store: SMALL_STORE_BYTES } : {},
    );
    proxies = await Promise.all(servers.map(({ port }) => startProxy(port)));
    const url = proxies.map((proxy) => proxy.url).join();
    const startWorker = (env) => box.start(['worker', '--nats', url, '--threads', 1, '--kernel', PROBE_KERNEL], env);
    const startCoordinator = () =>
      box.start(['run', path, '--out', 'out', '--nats', url, '--lease', 1.5, '--no-report']);
    const workers = [startWorker(), startWorker()];
    coordinator = startCoordinator();

    const replaceWorker = (...signals) => {
      const n = random.pick([0, 1]);
      for (const signal of signals) workers[n].kill(signal);
      workers[n] = startWorker();
    };
    const restart = async (server, options) => {
      await server.stop(options);
      await sleep(random.between(0, 600));
      await server.start();
    };
    const recorded = () => (existsSync(box.path('out/ledger')) ? recordedIds(box.path('out/ledger')) : []);
    let recordsAtFlip;
    const FAULTS = {
      async 'a broken worker'() {
        const broken = startWorker(BROKEN);
        await until(() => broken.err.includes('is ready'));
      },
      async 'a slow link'() {
        for (const proxy of proxies) proxy.bitsPerS = 2e6;
        await sleep(random.between(1000, 4000));
        for (const proxy of proxies) proxy.bitsPerS = Infinity;
      },
      async 'a flipped byte'() {
        // It is held still, or the file could move before it is opened.
        coordinator.kill('SIGSTOP');
        await sleep(50);
        const path = random.pick(
          filesIn(box.path('out')).filter((file) => !/lock-|\.tmp$/.test(file) && statSync(file).size > 0),
        );
        flipBits(path, Math.floor(random.between(0, statSync(path).size)), Math.floor(random.between(1, 256)));
        recordsAtFlip = recorded().length;
        coordinator.kill('SIGCONT');
        if (random.pick([true, false])) await FAULTS['kill the coordinator']();
      },
      'kill a worker': () => replaceWorker('SIGKILL'),
      'stop a worker': () => replaceWorker('SIGTERM', 'SIGINT'),
      async 'freeze a worker'() {
        const worker = random.pick(workers);
        worker.kill('SIGSTOP');
        await sleep(random.between(300, 2500));
        worker.kill('SIGCONT');
      },
      async 'kill the coordinator'() {
        coordinator.kill('SIGKILL');
        await coordinator.ended;
        coordinator = startCoordinator();
      },
      'cut connections': () => proxies.forEach((proxy) => proxy.cut()),
      async 'delay connections'() {
        for (const proxy of proxies) proxy.delayMs = random.between(50, 800);
        await sleep(1000);
        for (const proxy of proxies) proxy.delayMs = 0;
      },
      ...(servers.length > 1
        ? {
            'kill the leader': async () =>
              restart(await until(() => (coordinator.exitCode === null ? leaderOf(servers) : servers[0]))),
          }
        : {
            'kill the server': () => restart(servers[0]),
            'lose the store': () => restart(servers[0], { loseStore: true }),
          }),
    };

    await until(
      () => coordinator.exitCode !== null || (coordinator.err !== '' && recorded().length > 0),
      'the first result',
    );
    while (faults.length < FAULTS_PER_RUN && coordinator.exitCode === null) {
      faults.push(servers.length > 1 && faults.length === 0 ? 'kill the leader' : random.pick(Object.keys(FAULTS)));
      await FAULTS[faults.at(-1)]();
      await sleep(random.between(100, 700));
    }
    await until(() => coordinator.exitCode !== null, 'the end of the run', 100_000);

    assert.equal(coordinator.exitCode, 0);
    if (recordsAtFlip === undefined) {
      assert.deepEqual(recorded().toSorted(), expected.records, 'a task was recorded twice, or not at all');
    } else {
      // Unless the run was over by then, it has mended its tables itself. The next mends all else.
      if (recorded().length > recordsAtFlip) assert.deepEqual(fingerprints(box.path('out')), expected.tables);
      assert.equal((await box.command('run', path, '--out', 'out', '--no-report')).code, 0);
    }
    assert.deepEqual(fingerprints(box.path('out')), expected.tables);
    return {
      faults: [...faults, ...(hasSmallStore ? ['a small store'] : [])],
      servers: servers.length,
      analysis: sweep.analysis,
    };
  } catch (cause) {
    throw new Error(`seed ${seed} after ${faults.join(', ')}: ${cause.message}\n${coordinator?.err.slice(-1500)}`, {
      cause,
    });
  } finally {
    for (const proxy of proxies) proxy.close();
    await box.close();
  }
}
