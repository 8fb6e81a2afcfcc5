import { Inputs } from '../dist/coordinator/input/files.js';
import { readShipFile } from '../dist/coordinator/input/ship/ship-file.js';
import { floatShip, lateralAcceleration } from '../dist/shared/ship/equilibrium.js';
import { HydrostaticModel } from '../dist/shared/ship/hydrostatic-model.js';
import { frozenWater } from '../dist/worker/statics/frozen-wave.js';
import { inProject } from '../test/support/sandbox.js';
import { show, timedCommand } from './measure.js';

/** Walks until the sign changes, then turns back with a tenth of the step. */
function stepTo(start, firstStep, tolerance, excess) {
  let [at, sign] = [start, Math.sign(excess(start))];
  for (let step = firstStep; step >= tolerance && sign !== 0; step /= 10) {
    const from = sign;
    while (sign === from) sign = Math.sign(excess((at -= from * step)));
  }
  return at;
}

/** Domnișoru's three nested stepping searches on our own volume integrals, to a tolerance of draught anywhere on the hull. */
function steppingSearch(statics, toleranceM) {
  const position = { immersionM: 14, trimRad: 0, heelRad: 0 };
  const rho = statics.hullForm.waterDensityTM3;
  let [wet, mass] = [];
  const sunk = (immersionM) =>
    rho * (wet = statics.buoyancyAt(Object.assign(position, { immersionM }))).volume - statics.massT;
  const trimmed = (trimRad) => {
    position.trimRad = trimRad;
    stepTo(position.immersionM, 1, 0.99 * toleranceM, sunk);
    mass = statics.massAt(position);
    const share = statics.massT / wet.volume;
    return share * wet.volumeX - mass.x + Math.tan(trimRad) * (share * wet.volumeZ - mass.z);
  };
  const heeled = (heelRad) => {
    position.heelRad = heelRad;
    stepTo(position.trimRad, 1 / 117, (0.99 * toleranceM) / 117, trimmed);
    const [sway, yaw] = lateralAcceleration(statics, position, wet, mass);
    return mass.y - (statics.massT / wet.volume) * wet.volumeY + rho * wet.lateralZ - sway * mass.z - yaw * mass.xz;
  };
  stepTo(0, 1 / 20, (0.99 * toleranceM) / 20, heeled);
  return position;
}

function perSecond(solve) {
  const startMs = performance.now();
  let count = 0;
  for (; performance.now() - startMs < 2000; count++) solve();
  return (1000 * count) / (performance.now() - startMs);
}

/** Each station is followed by nine more, a little narrower each so that no two are alike. */
function tenfold(hull) {
  return hull.flatMap(({ xM, section }, i) =>
    Array.from({ length: i + 1 < hull.length ? 10 : 1 }, (_, n) => ({
      xM: xM + (n * ((hull[i + 1]?.xM ?? xM) - xM)) / 10,
      section: section.map((points) => points.map((value, k) => (k % 2 === 0 ? value * (1 - 1e-6 * n) : value))),
    })),
  );
}

async function growth(box, ship, hullForm, loadingCondition) {
  const [few, many] = [hullForm, { ...hullForm, hull: tenfold(hullForm.hull) }].map((own) =>
    perSecond(() => floatShip(new HydrostaticModel(own, loadingCondition))),
  );
  show(`ten times the ${hullForm.hull.length} stations, in still water`, { 'times the time': few / many });
  const runs = [];
  for (const count of [25, 250]) {
    const axes = { damage: ['intact', 'dc4'], heading: [180, 120], wave_height: { from: 1, to: 10, count } };
    const sweep = box.write(`statics-${count}.yaml`, { ship, analysis: 'quasi-static', axes });
    runs.push(await timedCommand(box, 'run', sweep, '--out', box.path(), '--threads', 1, '--no-report'));
    show(`whole command, ${8 * count} cases, half of them oblique`, {
      'CPU s': runs.at(-1).cpuS,
      'peak MB': runs.at(-1).peakMB,
    });
  }
  show('ten times the cases', {
    'times the CPU': runs[1].cpuS / runs[0].cpuS,
    'times the memory': runs[1].peakMB / runs[0].peakMB,
  });
}

export async function statics(box) {
  const path = inProject('sweeps/ships/tanker/ship.yaml');
  const { hullForm, loadings, compartments } = readShipFile(new Inputs(path), path).ship;
  const loadingCondition = {
    ...loadings[0],
    flooded: compartments.filter(({ name }) => ['wbt1s', 'wbt2s'].includes(name)),
  };
  const wave = { heightM: 8, lengthM: 165, headingDeg: 135, crestDeg: 40, profile: 'cosine', smith: false };
  // Our own search always goes to 1e-7 m or closer.
  const cases = [
    ['still water, stepping to 1e-7 m', 1e-7],
    ['still water, stepping to 1 mm', 1e-3],
    ['oblique wave, stepping to 1 mm', 1e-3, frozenWater(hullForm, wave)],
  ];
  for (const [name, toleranceM, water] of cases) {
    const statics = new HydrostaticModel(hullForm, loadingCondition, water);
    let [newton, stepped] = [];
    const [ours, plain] = [
      perSecond(() => (newton = floatShip(statics).position)),
      perSecond(() => (stepped = steppingSearch(statics, toleranceM))),
    ];
    show(`damaged tanker, ${name}`, {
      'equilibria per s': ours,
      'by stepping': plain,
      ratio: ours / plain,
      'heel apart °': (Math.abs(newton.heelRad - stepped.heelRad) * 180) / Math.PI,
    });
  }
  await growth(box, path, hullForm, loadingCondition);
}
