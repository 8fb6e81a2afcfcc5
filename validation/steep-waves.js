// Hogging and sagging of the 6,750 TEU ship in steep head waves.
import { judged, mean, peak, percent, plot, publicShip, range, readCsv, solve, table, unique } from './tools.js';

const [CUT_M, BREADTH_M, DURATION_S, STEADY_S] = [123.8, 40, 700, 400];
const SIDES = ['hogging', 'sagging'];

/** The mean and four harmonics, through a Hann window, as the measurements were reduced. Returns that curve. */
function reduced(rows) {
  const weights = rows.map((_, n) => Math.sin((Math.PI * n) / rows.length) ** 2);
  const average = (of) => mean(rows.map((row, n) => weights[n] * of(row))) / mean(weights);
  const level = average(({ value }) => value);
  const terms = [1, 2, 3, 4].flatMap((order) =>
    [Math.cos, Math.sin].map((of) => {
      const size = 2 * average(({ value, omega_rad_s, t_s }) => (value - level) * of(order * omega_rad_s * t_s));
      return (angle) => size * of(order * angle);
    }),
  );
  return range(720, (turn) => terms.reduce((total, term) => total + term(2 * Math.PI * turn), level));
}

/** For each of the waves, her hogging and sagging over ρgL²Ba. */
async function simulated(waves, solver, options) {
  const ship = publicShip('teu6750');
  const found = [];
  for (const ratio of unique(waves.map((wave) => wave.wave_length_ratio))) {
    const heightsM = waves.flatMap((wave) => (wave.wave_length_ratio === ratio ? wave.wave_height_m : []));
    const read = await solve({
      ...{ ship, solver, analysis: 'time-domain', cuts: [CUT_M] },
      axes: { heading: 180, wave_length_ratio: ratio, wave_height: heightsM },
      time_domain: { duration_s: DURATION_S, series: true, dofs: ['surge', 'heave', 'pitch'], ...options },
    });
    const [{ still_water: stillKNm }] = await read('extremes', (row) => row.response === 'vbm');
    const series = await read('time_series', (row) => row.response === 'vbm' && row.t_s > STEADY_S);
    for (const heightM of heightsM) {
      const scaleKNm = (9.81 * ship.length ** 2 * BREADTH_M * heightM) / 2;
      const curve = reduced(series.filter((row) => row.wave_height_m === heightM)).map(
        (kNm) => (kNm - stillKNm) / scaleKNm,
      );
      found.push({ hogging: Math.max(...curve), sagging: -Math.min(...curve) });
    }
  }
  return found;
}

const both = (row) => SIDES.map((side) => Math.round(1e4 * row[side])).join(' / ');
const errorsOf = (ours, theirs) =>
  theirs.flatMap((row, n) => SIDES.map((side) => Math.abs(ours[n][side] / row[side] - 1)));
const steepnessOf = (wave) => wave.wave_height_m / (286.6 * wave.wave_length_ratio);

export async function steepWaves() {
  const tank = readCsv('reference/public/experiments/teu6750_bending.csv');
  const models = [
    ['panel', 'panel', {}, true],
    ['rankine', 'rankine', {}, true],
    ['panel, with `rigid_slam`', 'panel', { rigid_slam: true }],
    ['panel, without `steep_waves`', 'panel', { steep_waves: false }],
    ['strip', 'strip', {}],
    ['strip, without `steep_waves`', 'strip', { steep_waves: false }],
  ];
  const [rows, lines] = [[], []];
  const pointsOf = (values, panel) =>
    SIDES.flatMap((series) =>
      values.map((row, n) => ({ x: 100 * steepnessOf(tank[n]), y: 1e4 * row[series], series, panel })),
    );
  for (const [name, solver, options, isJudged] of models) {
    const ours = await simulated(tank, solver, options);
    const errors = errorsOf(ours, tank);
    const cell = (value, limit) => (isJudged ? judged(`steep waves by ${name}`, value, limit) : percent(value));
    rows.push([name, ...ours.map(both), cell(mean(errors), 0.08), cell(peak(errors), 0.18)]);
    if (solver !== 'rankine' && !options.rigid_slam && name !== models.at(-1)[0])
      lines.push(...pointsOf(ours, name.replaceAll('`', '')));
  }
  const dots = unique(lines.map(({ panel }) => panel)).flatMap((panel) => pointsOf(tank, panel));

  const prototype = readCsv('reference/computed/teu6750-nonlinear/results.csv').filter(
    (row) => row.variant === 'model',
  );
  const gaps = errorsOf(await simulated(prototype, 'panel', {}), prototype);
  const byLength = unique(prototype.map((row) => row.wave_length_ratio))
    .sort()
    .map((ratio) => [ratio, peak(gaps.filter((_, n) => prototype[n >> 1].wave_length_ratio === ratio))]);
  return `## Steep waves

The same ship and cut in the time domain, free in surge, heave and pitch: hogging / sagging over ρgL²Ba, times 10⁴, from the mean and four harmonics. No constant is fitted to these. The limits are 8% on average and 18% at worst.

${table(
  ['Steepness', ...tank.map((wave) => percent(steepnessOf(wave))), 'Mean error', 'Worst'],
  [['Tank', ...tank.map(both), '', ''], ...rows],
)}

Hogging (blue) and sagging (orange); the dots are measured.

${plot('steep-waves', { lines, dots, x: 'steepness, %', y: 'over ρgL²Ba, times 10⁴' })}

Beside a periodic solution of the same model with Capytaine's waves, in waves up to 8.7% steep (10.5% at λ = L), the largest difference in hogging or sagging is as follows. The limit is 3%.

${table(
  ['λ/L', ...byLength.map(([ratio]) => ratio)],
  [['Difference', ...byLength.map(([ratio, gap]) => judged(`the periodic solution at λ/L ${ratio}`, gap, 0.03))]],
)}`;
}
