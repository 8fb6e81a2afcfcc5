import { freePort } from '../test/support/sandbox.js';
import { cpuOf, show, timedCommand } from './measure.js';
import { example, longTermStudy } from './studies.js';

/** The coordinator's share of the CPU time of all processes, on NATS with two workers of one thread. */
export async function coordinatorShare(box) {
  const monitor = `127.0.0.1:${await freePort()}`;
  const server = await box.server({ http: monitor });
  const workers = [await box.worker(server.url), await box.worker(server.url)];
  const counters = async () => {
    const { in_bytes, out_bytes } = await (await fetch(`http://${monitor}/varz`)).json();
    return [cpuOf([server.child]), cpuOf(workers), in_bytes / 1e6, out_bytes / 1e6];
  };
  for (const [name, sweep] of Object.entries({
    'long term, answers only': longTermStudy(6, ['long_term', 'design_waves']),
    'long term, every table': longTermStudy(6),
    'damage index': example('ropax-damage-index'),
    'time domain': example('ropax-capsize'),
  })) {
    if (!name.includes(process.env.ONLY ?? '')) continue;
    const [path, before] = [box.write('study.yaml', sweep), await counters()];
    const { cpuS, systemS, peakMB } = await timedCommand(
      box,
      'run',
      path,
      '--nats',
      server.url,
      '--no-report',
      '--out',
      box.path(),
    );
    const [serverS, workersS, inMB, outMB] = (await counters()).map((value, n) => value - before[n]);
    show(name, {
      'coordinator %': (100 * cpuS) / (cpuS + serverS + workersS),
      'coordinator s': cpuS,
      'of which system': systemS,
      'server s': serverS,
      'workers s': workersS,
      'MB to the server': inMB,
      'MB from it': outMB,
      'coordinator MB': peakMB,
    });
  }
}
