import { readTable } from '../dist/index.js';
import { BOGACKI_SHAMPINE, DORMAND_PRINCE, RungeKutta } from '../dist/shared/numeric/runge-kutta.js';
import { MACHINERY, simulate } from '../dist/worker/solvers/time-domain/simulate.js';
import { PLAIN } from '../test/support/plain-simulator.js';
import { inProject } from '../test/support/sandbox.js';
import { simulationInput } from '../test/support/simulation.js';
import { Hamming } from './hamming.js';
import { show, timedCommand } from './measure.js';

const ROPAX = inProject('sweeps/ships/ropax/ship.yaml');
const seaOf = (hsM) => ({ hsM, tpS: 4 * Math.sqrt(hsM), gamma: 3.3, spreading: null, components: 200, seed: 1 });
const ROLL = 4;

function timedRun(input, settings, machinery) {
  const before = process.cpuUsage();
  const result = simulate({ ...input, settings: { ...input.settings, ...settings } }, machinery);
  const { user, system } = process.cpuUsage(before);
  return { ...result, cpuS: (user + system) / 1e6 };
}

export async function timeDomain(box) {
  const input = simulationInput(ROPAX, { damage: 'collision', seaway: seaOf(3) });
  const short = { durationS: 40, rampS: 10 };
  timedRun(input, { durationS: 200 });
  const [tuned, plain] = [MACHINERY, PLAIN].map((machinery) => timedRun(input, short, machinery));
  show('damaged ro-pax, 200 components, the first 40 s', {
    ...{ 'tuned CPU s': tuned.cpuS, 'plain CPU s': plain.cpuS, ratio: plain.cpuS / tuned.cpuS },
    'floodwater apart %': 100 * Math.abs(tuned.floodwaterT / plain.floodwaterT - 1),
  });

  const sweepOf = (hs, duration_s, components) =>
    box.write(`capsize-${hs}-${duration_s}.yaml`, {
      ...{ ship: ROPAX, analysis: 'time-domain', sea: { spectrum: 'jonswap', spreading: 'none' } },
      axes: {
        loading: 'deepest',
        damage: 'collision',
        heading: 'breach-side',
        sea_state: [{ hs, tp: 4 * Math.sqrt(hs) }],
      },
      time_domain: { duration_s, components },
    });
  for (const [hs, durationS] of [
    [1.5, 1800],
    [3, 1800],
    [3, 18000],
  ]) {
    const out = box.path();
    const { cpuS, peakMB } = await timedCommand(
      box,
      'run',
      sweepOf(hs, durationS, 200),
      '--out',
      out,
      '--threads',
      1,
      '--no-report',
    );
    const [{ simulated_s }] = await readTable(out, 'runs');
    show(`whole command, Hs ${hs} m`, {
      'simulated s': simulated_s,
      'times real time': simulated_s / cpuS,
      'peak MB': peakMB,
    });
  }
}

/** Force evaluations for each simulated second, and the error in roll against a run at a far finer tolerance. */
export function integrators() {
  const steppers = {
    'Dormand-Prince': (ode, start, tolerance, longest) =>
      new RungeKutta(ode, start, tolerance, longest, DORMAND_PRINCE),
    'Bogacki-Shampine': (ode, start, tolerance, longest) =>
      new RungeKutta(ode, start, tolerance, longest, BOGACKI_SHAMPINE),
    Hamming: (...parts) => new Hamming(...parts),
  };
  for (const damage of [undefined, 'collision']) {
    const input = simulationInput(ROPAX, { damage, seaway: seaOf(3), series: true, settings: { durationS: 200 } });
    const rollOf = ({ record }) => record.series.filter((_, n) => n % record.min.length === ROLL);
    const exact = rollOf(timedRun(input, { tolerance: 1e-6 }));
    for (const [name, make] of Object.entries(steppers)) {
      let calls = 0;
      const counted = (ode) => ({ scales: ode.scales, derivative: (...parts) => (calls++, ode.derivative(...parts)) });
      const roll = rollOf(
        timedRun(input, {}, { ...MACHINERY, stepper: (ode, ...rest) => make(counted(ode), ...rest) }),
      );
      const error = Math.max(...roll.map((value, n) => Math.abs(value - exact[n]))) / Math.max(...exact.map(Math.abs));
      show(`${damage ? 'flooding' : 'intact'}, ${name}`, {
        'evaluations per s': calls / 200,
        'roll error %': 100 * error,
      });
    }
  }
}
