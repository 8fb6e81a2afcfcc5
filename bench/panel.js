import { join } from 'node:path';
import { evenlySpaced } from '../dist/shared/numeric/arrays.js';
import { allPanels, facetsOf, panelsOf, polygonsOf } from '../dist/shared/ship/mesh.js';
import { Workspace } from '../dist/worker/simd/workspace.js';
import { newMatrix } from '../dist/worker/hydro/panel/boundary/complex-matrix.js';
import { solvePotentials } from '../dist/worker/hydro/panel/boundary/potentials.js';
import { withLid } from '../dist/worker/hydro/panel/meshing/lid.js';
import { normalVelocities } from '../dist/worker/hydro/panel/surface-sums.js';
import { gdf } from '../test/support/meshes.js';
import { box as boxMesh } from '../test/support/panel-shapes.js';
import { seeded } from '../test/support/random.js';
import { inProject, manifestOf } from '../test/support/sandbox.js';
import { here, show, timed, timedCommand } from './measure.js';

const HEADINGS = 7;
const BARGE_M = [100, 20, 5];
const python = process.env.CAPYTAINE_PYTHON;

function cpuOfS(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function panelsIn(folder) {
  const { rows } = manifestOf(folder).summary.find(({ columns }) => columns?.includes('panels'));
  return Number(rows[0][1].replaceAll(',', ''));
}

/** The port half of a barge, as a ship has one mirror plane. */
function halfBarge(counts) {
  const panels = allPanels({ ...boxMesh(BARGE_M, counts), mirrorY: false });
  return withLid({ panels, mirrorY: true, mirrorXM: null });
}

/** Six radiation problems and a diffraction problem for each heading. Returns the heave added mass in tonnes. */
function solveFrequency(mesh, facets, omegaRadS, depthM) {
  const k = omegaRadS ** 2 / 9.81;
  const velocities = normalVelocities(facets);
  while (velocities.length < 6 + HEADINGS) velocities.push(new Float64Array(2 * facets.length));
  facets.forEach(({ centreM: [x, y, z], normal }, n) => {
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

const writeGdf = (box, name, panels) => box.write(name, gdf(polygonsOf(panels), '0 1'));

async function capytaine(box, path, ...flags) {
  const { out } = await timed(box, python, [here('time_capytaine.py'), path, '--headings', `${HEADINGS}`, ...flags]);
  return JSON.parse(out.match(/\{.*\}/)[0]);
}

/** A lid for Capytaine with panels twice the hull's in each direction, which favours it. */
function lidPanels([along, across]) {
  const quarter = boxMesh(BARGE_M, [Math.ceil(along / 2), Math.ceil(across / 2), 1]);
  const bottom = polygonsOf(allPanels({ ...quarter, mirrorY: false })).filter((face) => face.every(([, , z]) => z < 0));
  return panelsOf(bottom.map((face) => face.map(([x, y]) => [x, y, 0])));
}

async function compare(box, name, mesh, omegasRadS, ...flags) {
  const facets = facetsOf(allPanels(mesh));
  const massesT = [];
  const cpuS = cpuOfS(() => omegasRadS.forEach((omega) => massesT.push(solveFrequency(mesh, facets, omega, null))));
  const figures = { 'CPU s a frequency': cpuS / omegasRadS.length };
  if (python) {
    const range = ['--frequencies', omegasRadS.length, '--omega', omegasRadS[0], omegasRadS.at(-1)].map(String);
    const theirs = await capytaine(box, writeGdf(box, 'barge.gdf', mesh.panels), ...range, ...flags);
    if (!theirs.symmetric) throw new Error('Capytaine did not use the mirror plane, so the times do not compare');
    figures['Capytaine'] = theirs.solver_cpu_s / omegasRadS.length;
    figures['times as fast'] = theirs.solver_cpu_s / cpuS;
    figures['added mass ratio'] = massesT[0] / theirs.heave_added_mass_t_at_first_frequency;
  }
  show(`panel, ${facets.length} panels${name}`, figures);
}

async function barge(box, counts, frequencies) {
  const lidded = halfBarge(counts);
  const mesh = { ...lidded, lid: new Float64Array() };
  await compare(box, '', mesh, evenlySpaced(0.2, 1.2, frequencies));
  const lid = writeGdf(box, 'lid.gdf', lidPanels(counts));
  await compare(box, ' with a lid', lidded, evenlySpaced(1.5, 1.7, Math.ceil(frequencies / 4)), '--lid', lid);
  const facets = facetsOf(allPanels(mesh));
  show(`panel, ${facets.length} panels in 10 m of water`, {
    'CPU s a frequency': cpuOfS(() => solveFrequency(mesh, facets, 0.7, 10)),
  });
}

async function factorisation(box, size) {
  const matrix = newMatrix(new Workspace('panel'), size, size);
  const [entries, random] = [matrix.view(), seeded(1)];
  for (let at = 0; at < entries.length; at++) entries[at] = random() - 0.5;
  // By the usual count for both, although ours makes a complex product of three real ones.
  const gigaflop = (8 / 3) * size ** 3 * 1e-9;
  const figures = { 'GFLOP/s in single precision': gigaflop / cpuOfS(() => matrix.factor(size)) };
  if (python) {
    const seconds = JSON.parse((await timed(box, python, [here('time_lu.py'), `${size}`])).out.split('\n')[0]);
    figures['OpenBLAS single'] = gigaflop / seconds.complex64;
    figures['OpenBLAS double'] = gigaflop / seconds.complex128;
  }
  show(`complex LU of ${size}`, figures);
}

/** The whole command on a trimmed barge, which has one mirror plane, and on ten times the panels. */
async function growth(box) {
  const results = [];
  for (const counts of [
    [15, 4, 2],
    [48, 12, 7],
  ]) {
    const { panels } = halfBarge(counts);
    const mesh = writeGdf(box, `barge-${counts[0]}.gdf`, panels);
    const weights = [{ mass_t: 9000, x_aft: 0, x_fwd: 100, lcg: 50.1, vcg: 6, kxx: 7 }];
    const sweep = box.write(`barge-${counts[0]}.yaml`, {
      ship: { length: 100, hull: { mesh, deck: 10 }, roll_damping: 'none', loadings: { a: { weights } } },
      analysis: 'rao',
      solver: 'panel',
      panel: { size: 8 },
      axes: { omega: { from: 0.2, to: 1.2, count: 11 }, heading: { from: 0, to: 180, count: HEADINGS } },
    });
    const { cpuS, peakMB } = await timedCommand(box, 'run', sweep, '--threads', '1', '--no-report');
    results.push({ panels: panelsIn(box.path(`results/barge-${counts[0]}`)), 'CPU s': cpuS, 'peak MB': peakMB });
    show('whole command, 11 frequencies', results.at(-1));
  }
  show('growth', Object.fromEntries(Object.keys(results[0]).map((key) => [key, results[1][key] / results[0][key]])));
}

/** The panel solver on one thread, beside Capytaine and OpenBLAS in the Python that `CAPYTAINE_PYTHON` names. */
export async function panel(box) {
  await barge(box, [36, 8, 5], 11);
  await barge(box, [58, 12, 8], 3);
  await factorisation(box, 2000);
  await growth(box);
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
    analysis: 'rao',
    solver: 'panel',
    cuts: [25, 50, 75],
    axes: { omega: Array.from({ length: 20 }, (_, n) => 0.2 + n / 19), heading: { from: 0, to: 180, step: 30 } },
  });
  const figures = { 'CPU s': (await timedCommand(box, 'run', sweep, '--threads', '1', '--no-report')).cpuS };
  if (python && process.env.SEASWEEP_REFERENCE) {
    const mesh = join(process.env.SEASWEEP_REFERENCE, 'reference/computed/box-100/mesh.gdf');
    figures['Capytaine'] = (await capytaine(box, mesh)).solver_cpu_s;
    figures['times as fast'] = figures['Capytaine'] / figures['CPU s'];
  }
  show('box-100, 20 frequencies and 7 headings', figures);
}

/** One wave on the example tanker, damaged and so without a mirror plane. */
export async function panelMemory(box) {
  const sweep = box.write('tanker.yaml', {
    ship: inProject('sweeps/ships/tanker/ship.yaml'),
    analysis: 'rao',
    solver: 'panel',
    panel: { size: 1.7 },
    axes: { loading: 'full', damage: 'dc5', omega: [1.2], heading: [135] },
  });
  const { cpuS, peakMB } = await timedCommand(box, 'run', sweep, '--threads', '1', '--no-report');
  show('damaged tanker', { panels: panelsIn(box.path('results/tanker')), 'CPU s': cpuS, 'peak MB': peakMB });
}
