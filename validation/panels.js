import { resolve } from 'node:path';
import { against } from './peers.js';
import {
  groupBy,
  judged,
  material,
  pairRows,
  peak,
  percent,
  plot,
  publicShip,
  readCsv,
  relativeGap,
  rms,
  scratchFile,
  solve,
  table,
  unique,
} from './tools.js';

const MOTIONS = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'];
const LATERAL = ['sway', 'roll', 'yaw'];
const PANEL = { solver: 'panel' };

const SHIPS = {
  wigley: () => ({
    length: 120,
    hull: { offsets: material('reference/computed/wigley/offsets.csv') },
    loadings: { a: { draught: 7.5, kg: 4.5, kxx: 4.2, kyy: 30 } },
  }),
  'box-100': () => ({
    length: 100,
    hull: { box: { breadth: 20, depth: 10 } },
    loadings: { a: { weights: [{ mass_t: 10250, x_aft: 0, x_fwd: 100, vcg: 6, kxx: 7 }] } },
  }),
};
const RESONANT = { wigley: [0.85, 0.9], 'box-100': [0.65] };

/** The worst curve of a response, each over its own peak. Curves that vanish by symmetry are left out. */
const worstCurve = (pairs) =>
  peak(
    [...groupBy(pairs, (row) => [row.heading_deg, row.x_m, row.water_depth_m].join()).values()]
      .filter((curve) => curve.some((row) => row.amplitude > 0))
      .map(relativeGap),
  );

const diagonal = (rows, mode, column) =>
  rows.filter((row) => row.force === mode && row.motion === mode).map((row) => row[column]);
const curveGap = (ours, theirs) => rms(theirs.map((value, n) => ours[n] - value)) / peak(theirs);

export async function capytaine() {
  const responses = [...MOTIONS, 'vsf', 'vbm'];
  const [motions, coefficients] = [[], []];
  for (const [name, shipOf] of Object.entries(SHIPS)) {
    const reference = readCsv(`reference/computed/${name}/rao.csv`);
    for (const solver of ['panel', 'strip']) {
      const pairs = (await against(reference, shipOf(), { solver })).filter(
        (row) => !(LATERAL.includes(row.response) && RESONANT[name].includes(row.omega_rad_s)),
      );
      const cells = responses.map((response) => {
        const own = pairs.filter((row) => row.response === response);
        return own.length === 0
          ? ''
          : solver === 'panel'
            ? judged(`${name} ${response}`, worstCurve(own), 0.03)
            : percent(worstCurve(own));
      });
      motions.push([name, solver, ...cells]);
    }
    const theirs = readCsv(`reference/computed/${name}/coefficients.csv`);
    const axes = { heading: 180, omega: unique(theirs.map((row) => row.omega_rad_s)) };
    const ours = await (await solve({ ship: shipOf(), analysis: 'rao', ...PANEL, axes }))('coefficients');
    for (const column of ['added_mass', 'damping']) {
      const limitOf = (mode) => (mode === 'roll' && column === 'damping' ? 0.08 : 0.03);
      const cells = MOTIONS.map((mode) =>
        judged(
          `${name} ${mode} ${column}`,
          curveGap(diagonal(ours, mode, column), diagonal(theirs, mode, column)),
          limitOf(mode),
        ),
      );
      coefficients.push([name, column.replace('_', ' '), ...cells]);
    }
  }
  return `## The panel method against Capytaine

Capytaine 2.3.1 at rest, on 4,000 to 4,700 panels, against our default mesh. The Wigley hull has L/B = 10, and the box 5. Each figure is that of the worst heading and cut: the RMS of the complex difference over that curve's own peak, without the undamped roll resonance. The limit is 3%, and 8% for roll damping. Strip theory stands beside it.

${table(['Hull', 'Solver', ...responses], motions)}

${table(['Hull', 'Coefficient', ...MOTIONS], coefficients)}`;
}

/** A hemisphere of 10 m with a cylinder on top. */
function hemisphereShip() {
  const rows = Array.from({ length: 61 }, (_, i) => {
    const [x, radius] = [10 - 10 * Math.cos((Math.PI * i) / 60), 10 * Math.sin((Math.PI * i) / 60)];
    const points = Array.from({ length: 31 }, (_, j) => [
      radius * Math.sin((Math.PI * j) / 60),
      10 - radius * Math.cos((Math.PI * j) / 60),
    ]);
    return [...points, [radius, 14]].map(([y, z]) => [x, y, z].map((value) => value.toFixed(6)).join());
  });
  return {
    length: 20,
    hull: { offsets: scratchFile('hemisphere.csv', ['x,y,z', ...rows.flat()].join('\n')) },
    roll_damping: 'none',
    loadings: { a: { draught: 10, kg: 7 } },
  };
}

export async function hemisphere() {
  const theirs = readCsv('reference/computed/hemisphere/coefficients.csv');
  const omegas = unique(theirs.map((row) => row.omega_rad_s));
  const ours = await (
    await solve({ ship: hemisphereShip(), analysis: 'rao', ...PANEL, axes: { heading: 180, omega: omegas }, cuts: 2 })
  )('coefficients');
  const curves = ['surge', 'heave'].flatMap((mode) =>
    ['added_mass', 'damping'].map((column) => [
      `${mode} ${column.replace('_', ' ')}`,
      ...[ours, theirs].map((rows) => diagonal(rows, mode, column)),
    ]),
  );
  const rows = curves.map(([name, own, other]) => [
    name,
    judged(`hemisphere ${name}`, curveGap(own, other), 0.03),
    percent(peak(other.map((value, n) => own[n] - value)) / peak(other)),
  ]);
  const points = (side) =>
    curves.flatMap((curve) =>
      curve[side].map((value, n) => ({
        x: (10 * omegas[n] ** 2) / 9.81,
        y: value / peak(curve[2]),
        panel: curve[0],
        series: 'a',
      })),
    );
  return `## A floating hemisphere

From offsets, against Capytaine (dots), across the irregular frequencies at ka = 2.56 and 3.92.

${table(['Curve', 'RMS over the peak', 'Largest'], rows)}

${plot('hemisphere', { lines: points(1), dots: points(2), x: 'ka', y: 'share of the peak' })}`;
}

export async function finiteDepth() {
  const rows = [];
  for (const [water_depth, reference] of groupBy(
    readCsv(resolve('test/data/box-100/rao-finite-depth.csv')),
    (row) => row.water_depth_m,
  )) {
    const pairs = await against(reference, SHIPS['box-100'](), { ...PANEL, water_depth });
    rows.push([
      `${water_depth} m`,
      ...MOTIONS.map((mode) =>
        judged(`depth ${water_depth} ${mode}`, worstCurve(pairs.filter((row) => row.response === mode)), 0.03),
      ),
    ]);
  }
  return `## Finite depth

The box, which draws 5 m, against Capytaine on 1,904 panels, by the same measure.

${table(['Depth', ...MOTIONS], rows)}`;
}

export async function identities() {
  const ships = { ...SHIPS, kcs: () => publicShip('kcs') };
  const rows = [];
  for (const [name, shipOf] of Object.entries(ships)) {
    const axes = { wave_length_ratio: [0.4, 0.6, 0.8, 1, 1.4, 2, 3], heading: { from: 0, to: 355, step: 5 } };
    const read = await solve({
      ship: shipOf(),
      analysis: 'rao',
      ...PANEL,
      axes,
      cuts: 2,
      tables: ['coefficients', 'wave_forces'],
    });
    const [own, forces] = [await read('coefficients', (row) => row.heading_deg === 0), await read('wave_forces')];
    const entry = (force, motion, column) =>
      own.filter((row) => row.force === force && row.motion === motion).map((row) => row[column]);
    const skews = MOTIONS.flatMap((a) =>
      MOTIONS.flatMap((b) =>
        ['added_mass', 'damping'].map((column) => ({
          rolls: [a, b].includes('roll'),
          gap:
            peak(entry(a, b, column).map((value, n) => value - entry(b, a, column)[n])) /
            Math.sqrt(peak(entry(a, a, column)) * peak(entry(b, b, column))),
        })),
      ),
    );
    const energies = MOTIONS.map((mode) => {
      const waves = [
        ...groupBy(
          forces.filter((row) => row.force === mode),
          (row) => row.omega_rad_s,
        ),
      ];
      const radiated = waves.map(
        ([omega, all]) => (omega ** 3 * rms(all.map((row) => row.amplitude)) ** 2) / (2 * 1.025 * 9.81 ** 3),
      );
      const damping = entry(mode, mode, 'damping');
      return { rolls: mode === 'roll', gap: peak(damping.map((value, n) => value - radiated[n])) / peak(damping) };
    });
    const cells = Object.entries({ symmetry: skews, energy: energies }).flatMap(([what, gaps]) =>
      [false, true].map((rolls) =>
        judged(
          `${name} ${what}`,
          peak(gaps.filter((item) => item.rolls === rolls).map(({ gap }) => gap)),
          rolls ? 0.05 : 0.02,
        ),
      ),
    );
    rows.push([name, ...cells]);
  }
  return `## What potential flow must obey

The largest departure, over the peak, from symmetric coefficient matrices, and from the damping that the exciting forces give through Haskind's and the energy relation. The limit is 2%, and 5% with roll.

${table(['Hull', 'Symmetry', 'with roll', 'Energy', 'in roll'], rows)}`;
}

export async function stripOrPanel() {
  const ships = {
    'Wigley, L/B 10': SHIPS.wigley(),
    'KCS, L/B 7.1': publicShip('kcs'),
    'KVLCC2, L/B 5.5': publicShip('kvlcc2'),
    'box, L/B 5': SHIPS['box-100'](),
  };
  const responses = ['heave', 'pitch', 'roll', 'vbm', 'hbm'];
  const rows = [];
  for (const [name, ship] of Object.entries(ships)) {
    const axes = {
      froude: [0, 0.15],
      heading: [90, 120, 150, 180],
      wave_length_ratio: [0.5, 0.7, 0.85, 1, 1.2, 1.5, 2, 3],
    };
    const sweep = {
      ship: { ...ship, roll_damping: { critical_fraction: 0.08 } },
      analysis: 'rao',
      axes,
      cuts: [ship.length / 2],
      tables: ['rao'],
    };
    const pairs = pairRows(await (await solve({ ...sweep, ...PANEL }))('rao'), await (await solve(sweep))('rao'));
    for (const froude of axes.froude) {
      const own = (response) => pairs.filter((row) => row.froude === froude && row.response === response);
      const [panel, strip] = [(row) => row, (row) => row.ours].map((side) =>
        peak(own('vbm').map((row) => side(row).amplitude)),
      );
      rows.push([
        name,
        froude,
        ...responses.map((response) => percent(relativeGap(own(response)))),
        (strip / panel).toFixed(2),
      ]);
    }
  }
  return `## Strip theory against the panel method

The RMS of the complex difference from beam to head seas, over the response's peak. Loads are at midships.

${table(['Hull', 'Fn', ...responses, 'Peak vbm, strip over panel'], rows)}`;
}
