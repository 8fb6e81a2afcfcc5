import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allPanels, facetsOf, panelCount } from '../dist/shared/ship/mesh.js';
import { Workspace } from '../dist/worker/simd/workspace.js';
import { newMatrix } from '../dist/worker/solvers/panel/boundary/complex-matrix.js';
import { solvePotentials } from '../dist/worker/solvers/panel/boundary/potentials.js';
import { box as boxMesh } from '../test/support/panel-shapes.js';
import { seeded } from '../test/support/random.js';
import { inProject, manifestOf } from '../test/support/sandbox.js';
import { here, show, timed, timedCommand } from './measure.js';

const HEADINGS = 7;
const python = process.env.CAPYTAINE_PYTHON;

function cpuOfS(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The port half of a barge, as a ship has one mirror plane. */
function halfBarge(counts) {
  const quarter = boxMesh([100, 20, 5], counts);
  const lid = [...quarter.lid, ...quarter.lid.map((value, at) => (at % 3 === 0 ? -value : value))];
  return {
    panels: allPanels({ ...quarter, mirrorY: false }),
    mirrorY: true,
    mirrorXM: null,
    lid: Float64Array.from(lid),
  };
}

/** Six radiation problems and a diffraction problem for each heading. Returns the heave added mass in tonnes. */
function solveFrequency(mesh, facets, omegaRadS, depthM) {
  const k = omegaRadS ** 2 / 9.81;
  const modes = facets.map(({ centreM: [x, y, z], normal: [a, b, c] }) => [
    a,
    b,
    c,
    y * c - z * b,
    z * a - x * c,
    x * b - y * a,
  ]);
  const velocities = Array.from({ length: 6 + HEADINGS }, () => new Float64Array(2 * facets.length));
  facets.forEach(({ centreM: [x, y, z], normal }, n) => {
    modes[n].forEach((velocity, mode) => (velocities[mode][2 * n] = velocity));
    for (let heading = 0; heading < HEADINGS; heading++) {
      const [cos, sin] = [Math.cos, Math.sin].map((of) => of((Math.PI * heading) / (HEADINGS - 1)));
      const [size, phase] = [omegaRadS * Math.exp(k * z), k * (x * cos + y * sin)];
      const along = normal[0] * cos + normal[1] * sin;
      velocities[6 + heading][2 * n] = -size * (along * Math.cos(phase) + normal[2] * Math.sin(phase));
      velocities[6 + heading][2 * n + 1] = -size * (normal[2] * Math.cos(phase) - along * Math.sin(phase));
    }
  });
  const heave = solvePotentials(mesh, omegaRadS, depthM, velocities)[2];
  return facets.reduce((sum, { normal, areaM2 }, n) => sum - 1.025 * heave[2 * n] * normal[2] * areaM2, 0);
}

async function capytaine(box, { panels }, frequencies) {
  const corners = Array.from({ length: panels.length / 3 }, (_, n) => panels.subarray(3 * n, 3 * n + 3).join(' '));
  writeFileSync(box.path('barge.gdf'), ['barge', '1 9.81', '0 1', panelCount(panels), ...corners, ''].join('\n'));
  const flags = ['--frequencies', `${frequencies}`, '--headings', `${HEADINGS}`];
  const { out } = await timed(box, python, [here('time_capytaine.py'), box.path('barge.gdf'), ...flags]);
  return JSON.parse(out.match(/\{.*\}/)[0]);
}

async function barge(box, counts, frequencies) {
  const withLid = halfBarge(counts);
  const mesh = { ...withLid, lid: new Float64Array() };
  const facets = facetsOf(allPanels(mesh));
  const omegasRadS = Array.from({ length: frequencies }, (_, n) => 0.2 + n / (frequencies - 1));
  const massesT = [];
  const cpuS = cpuOfS(() => omegasRadS.forEach((omega) => massesT.push(solveFrequency(mesh, facets, omega, null))));
  const figures = {
    'CPU s a frequency': cpuS / frequencies,
    'with a lid at 1.5 rad/s': cpuOfS(() => solveFrequency(withLid, facets, 1.5, null)),
    'in 10 m of water': cpuOfS(() => solveFrequency(mesh, facets, 0.7, 10)),
  };
  if (python) {
    const theirs = await capytaine(box, mesh, frequencies);
    figures['Capytaine'] = theirs.solver_cpu_s / frequencies;
    figures['time ratio'] = cpuS / theirs.solver_cpu_s;
    figures['added mass ratio'] = massesT[0] / theirs.heave_added_mass_t_at_first_frequency;
  }
  show(`panel, ${facets.length} panels`, figures);
}

async function factorisation(box, size) {
  const space = new Workspace('panel');
  const matrix = newMatrix(space, size, size);
  const [entries, random] = [matrix.view(), seeded(1)];
  for (let at = 0; at < entries.length; at++) entries[at] = random() - 0.5;
  const gigaflop = (8 / 3) * size ** 3 * 1e-9;
  const figures = { 'GFLOP/s in single precision': gigaflop / cpuOfS(() => matrix.factor(size)) };
  if (python) {
    const seconds = JSON.parse((await timed(box, python, [here('time_lu.py'), `${size}`])).out.split('\n')[0]);
    figures['OpenBLAS single'] = gigaflop / seconds.complex64;
    figures['OpenBLAS double'] = gigaflop / seconds.complex128;
  }
  show(`complex LU of ${size}`, figures);
}

/** The panel solver on one thread, beside Capytaine and OpenBLAS in the Python that `CAPYTAINE_PYTHON` names. */
export async function panel(box) {
  await barge(box, [36, 8, 5], 11);
  await barge(box, [58, 12, 8], 3);
  await factorisation(box, 2000);
}

/** The whole command on our default mesh, beside Capytaine's solver on the reference's own coarser mesh. */
export async function panelCommand(box) {
  const weights = [{ mass_t: 10250, x_aft: 0, x_fwd: 100, vcg: 6, kxx: 7 }];
  const sweep = box.write('box.yaml', {
    ship: {
      length: 100,
      hull: { box: { breadth: 20, depth: 10 } },
      roll_damping: 'none',
      loadings: { a: { weights } },
    },
    ...{ analysis: 'rao', solver: 'panel', cuts: [25, 50, 75] },
    axes: { omega: Array.from({ length: 20 }, (_, n) => 0.2 + n / 19), heading: { from: 0, to: 180, step: 30 } },
  });
  const figures = { 'CPU s': (await timedCommand(box, 'run', sweep, '--threads', '1', '--no-report')).cpuS };
  if (python && process.env.SEASWEEP_REFERENCE) {
    const mesh = join(process.env.SEASWEEP_REFERENCE, 'reference/computed/box-100/mesh.gdf');
    const { out } = await timed(box, python, [here('time_capytaine.py'), mesh]);
    figures['Capytaine'] = JSON.parse(out.match(/\{.*\}/)[0]).solver_cpu_s;
    figures['time ratio'] = figures['CPU s'] / figures['Capytaine'];
  }
  show('box-100, 20 frequencies and 7 headings', figures);
}

/** One wave on the example tanker, damaged and so without a mirror plane. */
export async function panelMemory(box) {
  const sweep = box.write('tanker.yaml', {
    ...{ ship: inProject('sweeps/ships/tanker/ship.yaml'), analysis: 'rao', solver: 'panel', panel: { size: 1.7 } },
    axes: { loading: 'full', damage: 'dc5', omega: [1.2], heading: [135] },
  });
  const { cpuS, peakMB } = await timedCommand(box, 'run', sweep, '--threads', '1', '--no-report');
  const { summary } = manifestOf(box.path('results/tanker'));
  const panels = Number(summary.find(({ columns }) => columns?.includes('panels')).rows[0][1].replaceAll(',', ''));
  show('damaged tanker', { panels, 'CPU s': cpuS, 'peak MB': peakMB });
}
