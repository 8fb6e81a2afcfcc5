// The Rankine solver against the panel method, against laws that it does not use, and against a finer grid.
import { unbalancedShares } from '../test/support/balance.js';
import { wigley3 } from '../test/support/hulls.js';
import {
  groupBy,
  judged,
  pairRows,
  peak,
  percent,
  publicShip,
  range,
  relativeGap,
  rms,
  scratchFile,
  solve,
  table,
} from './tools.js';

const SHIPS = { wigley3: () => wigley3(scratchFile), kcs: () => publicShip('kcs'), kvlcc2: () => publicShip('kvlcc2') };
const RATIOS = [0.4, 0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.5, 2, 3];
const damped = (name) => ({ ...SHIPS[name](), roll_damping: { critical_fraction: 0.08 } });
const RANKINE = { analysis: 'rao', solver: 'rankine' };

export async function rankineAtRest() {
  const responses = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw', 'vsf', 'vbm', 'hsf', 'hbm', 'torsion'];
  const [rows, drifts] = [[], []];
  for (const name of Object.keys(SHIPS)) {
    const [ship, heading] = [damped(name), [90, 120, 150, 180]];
    const sweep = {
      ship,
      analysis: 'rao',
      axes: { heading, wave_length_ratio: RATIOS },
      cuts: [0.25, 0.5, 0.75].map((share) => share * ship.length),
      tables: ['rao', 'mean_drift'],
    };
    const [far, ours] = [await solve({ ...sweep, solver: 'panel' }), await solve({ ...sweep, ...RANKINE })];
    const pairs = groupBy(pairRows(await far('rao'), await ours('rao')), (row) => row.response);
    rows.push([name, ...responses.map((of) => judged(`${name} ${of} at rest`, relativeGap(pairs.get(of)), 0.02))]);
    // Any speed at all takes the near field.
    const near = await solve({ ...sweep, ...RANKINE, axes: { ...sweep.axes, froude: 1e-6 } });
    const [theirs, own] = [await far('mean_drift'), await near('mean_drift')];
    const gapOf = (force, headings) => {
      const chosen = [...theirs.keys()].filter(
        (n) => theirs[n].force === force && headings.includes(theirs[n].heading_deg),
      );
      return rms(chosen.map((n) => own[n].value - theirs[n].value)) / peak(chosen.map((n) => theirs[n].value));
    };
    drifts.push([
      name,
      judged(`${name} near field`, gapOf('surge', [180]), 0.05),
      ...['surge', 'sway', 'yaw'].map((force) => judged(`${name} near field in ${force}`, gapOf(force, heading), 0.05)),
    ]);
  }
  return `## The Rankine solver at rest

Against the panel method: the RMS of the complex difference from beam to head seas and over three cuts, over the response's peak. The limit is 2%.

${table(['Hull', ...responses], rows)}

The mean force from the flow at the hull (the near field, which is used at speed) against the panel method's from the waves far away, likewise. The limit is 5%.

${table(['Hull', 'Surge in head seas', 'Surge', 'Sway', 'Yaw'], drifts)}`;
}

/** For a hull that is alike fore and aft, the couplings of heave and pitch are equal and opposite. */
async function timmanNewman(froude) {
  const [ship, axes] = [damped('wigley3'), { froude, heading: 180, wave_length_ratio: RATIOS.slice(1) }];
  const read = await solve({ ship, ...RANKINE, axes, tables: ['coefficients', 'equilibrium'] });
  const [rows, [{ displacement_t }]] = [await read('coefficients'), await read('equilibrium')];
  const of = (force, motion) => rows.filter((row) => row.force === force && row.motion === motion);
  const sums = (column) => of('heave', 'pitch').map((row, n) => row[column] + of('pitch', 'heave')[n][column]);
  const [mass, damping] = [displacement_t * ship.length, displacement_t * Math.sqrt(9.81 * ship.length)];
  const cell = (column, scale, limit) =>
    judged(`Timman–Newman at Fn ${froude}`, peak(sums(column)) / scale, limit, (value) => value.toFixed(4));
  return [froude, cell('added_mass', mass, 0.004), cell('damping', damping, 0.013)];
}

async function balance(name, froude) {
  const [ship, axes] = [damped(name), { froude, heading: [30, 120, 180], wave_length_ratio: [0.6, 1, 1.25, 2] }];
  const read = await solve({ ship, ...RANKINE, axes, panel: { pressures: true }, cuts: 2 });
  const tables = await Promise.all(['panels', 'pressure_rao', 'rao', 'equilibrium'].map((name) => read(name)));
  const shares = Object.entries(unbalancedShares(Object.values(ship.loadings)[0], ...tables));
  return [
    name,
    froude,
    ...shares.map(([mode, share]) => judged(`${name} balance in ${mode}`, share, 0.01, (value) => percent(value, 2))),
  ];
}

async function finerGrid() {
  const ship = damped('kcs');
  const axes = { froude: 0.26, heading: 180, wave_length_ratio: range(28, (t) => 0.6 + 1.4 * t) };
  const peaks = [];
  for (const panels of [42, 63]) {
    const read = await solve({ ship, ...RANKINE, axes, cuts: [115], panel: { size: ship.length / panels } });
    const curves = groupBy(await read('rao'), (row) => row.response);
    peaks.push((response) => peak(curves.get(response).map((row) => row.amplitude)));
  }
  return ['heave', 'pitch', 'vbm'].map((response) =>
    judged(`finer grid in ${response}`, Math.abs(peaks[1](response) / peaks[0](response) - 1), 0.03),
  );
}

export async function rankineUnderWay() {
  const reciprocity = [await timmanNewman(0.2), await timmanNewman(0.3), await timmanNewman(0.4)];
  const balances = [await balance('wigley3', 0.3), await balance('kcs', 0.26), await balance('kvlcc2', 0.142)];
  return `## The Rankine solver under way

Timman and Newman's relation on Wigley III, from λ/L 0.5 to 3 in head seas: the largest sums of the couplings, which should vanish. The limits, 0.004 and 0.013, are what the method's prototype keeps to; the couplings themselves reach 0.1 and 0.2.

${table(['Fn', '(A35 + A53)/mL', '(B35 + B53)/m√(gL)'], reciprocity)}

What \`pressure_rao\` leaves of the inertia in head, bow and quartering seas, over the largest inertia. The limit is 1%.

${table(['Hull', 'Fn', 'Heave', 'Pitch'], balances)}

How far panels of L/63 in place of L/42 move the peaks of KCS in head seas at Fn 0.26. The limit is 3%.

${table(['Heave', 'Pitch', 'Midship moment'], [await finerGrid()])}`;
}
