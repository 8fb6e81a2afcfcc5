// Conditioned episodes against 100 hours of plain simulation, in one sea. It takes over twenty minutes of CPU time.
import { readTable } from '../dist/index.js';
import { YEAR_S } from '../dist/shared/conventions.js';
import { peak, publicShip, rms, table } from '../validation/tools.js';
import { show, timedCommand } from './measure.js';

const [RUNS, RUN_S, RAMP_S] = [200, 1800, 70];

/** The level that is passed once in the return period, from each run's largest value, with its binomial error. */
function plainLevel(maxima, years) {
  const share = Math.exp(-RUN_S / (years * YEAR_S));
  const [sorted, spread] = [maxima.toSorted((a, b) => a - b), Math.sqrt(RUNS * share * (1 - share))];
  const [low, level, high] = [-2, 0, 2].map((off) => sorted[Math.round(share * RUNS + off * spread - 0.5)]);
  return [level, (high - low) / 4];
}

export async function episodes(box) {
  const ship = publicShip('teu6750', { structure: { inertia_m4: 550, shear_area_m2: 1.4 } });
  const cuts = [0.1, 0.25, 0.5, 0.75, 0.9].map((share) => Math.round(share * ship.length));
  const axes = { heading: 180, sea_state: [{ hs: 12, tz: 11 }] };
  const timedRun = async (name, sweep) => {
    const file = box.write(`${name}.yaml`, { ship, solver: 'panel', cuts, sea: { spreading: 'none' }, axes, ...sweep });
    return (await timedCommand(box, 'run', file, '--out', box.path(name), '--no-report')).cpuS;
  };
  // Her moment has a mean period near 12 s, so this is passed about once in three hours.
  const long_term = { probability: 1.1e-3, nonlinear: { seeds: 12 } };
  const episodesS = await timedRun('episodes', {
    analysis: 'long-term',
    long_term,
    tables: ['long_term', 'nonlinear_long_term'],
  });
  const plainS = await timedRun('plain', {
    analysis: 'time-domain',
    axes: { ...axes, seed: { from: 1, to: RUNS, step: 1 } },
    time_domain: { duration_s: RUN_S + RAMP_S, ramp_s: RAMP_S },
  });

  const [linear, found] = await Promise.all(
    ['long_term', 'nonlinear_long_term'].map((name) => readTable(box.path('episodes'), name)),
  );
  const extremes = await readTable(box.path('plain'), 'extremes');
  const gaps = [];
  const rows = found.map((row) => {
    const at = (response) => (other) => other.response === response && other.x_m === row.x_m;
    const { return_period_years: years } = linear.find(at(row.response.slice(0, 3)));
    const cells = ['hogging', 'sagging'].flatMap((side) => {
      const sizes = extremes
        .filter(at(row.response))
        .map(({ min, max, still_water }) => (row[side] > 0 ? max - still_water : still_water - min));
      const [ours, plain] = [[Math.abs(row[side]), row[`${side}_std_error`]], plainLevel(sizes, years)];
      gaps.push((ours[0] - plain[0]) / Math.hypot(ours[1], plain[1]));
      return [
        ...[ours, plain].map((pair) => pair.map((value) => Number((value / 1000).toPrecision(3))).join(' ± ')),
        gaps.at(-1).toFixed(1),
      ];
    });
    return [row.response, row.x_m, ...cells];
  });
  console.log(table(['MN, MNm', 'x', 'hogging', 'plain', 'errors apart', 'sagging', 'plain', 'errors apart'], rows));
  show('episodes against 100 hours', {
    'episodes CPU s': episodesS,
    'plain CPU s': plainS,
    ratio: plainS / episodesS,
    'RMS gap in standard errors': rms(gaps),
    largest: peak(gaps),
  });
}
