// What a developer does to the source, done to a copy of it, which is then built.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readTable } from '../index.js';
import { KERNEL_VERSIONS } from '../worker/kernels/versions.generated.js';
import { boxShip, expectNear, total } from './support/harness.js';
import { inProject, manifestOf, Sandbox } from './support/sandbox.js';

const box = new Sandbox();
afterAll(() => box.close());

const script = (name) => execFileSync(process.execPath, [`scripts/${name}.js`], { cwd: box.path('copy') });
const inCopy = (path) => box.path(`copy/${path}`);
const edit = (path, from, to) => {
  const text = readFileSync(inCopy(path), 'utf8');
  expect(text).toContain(from);
  writeFileSync(inCopy(path), text.replace(from, to));
};
const versions = () =>
  JSON.parse(/\{.*\}/s.exec(readFileSync(inCopy('worker/kernels/versions.generated.ts'), 'utf8'))[0]);
const command = (...args) => box.spawn(process.execPath, [inCopy('dist/cli/main.js'), ...args]).ended;

async function withToy(name, sweep) {
  const path = box.write(`${name}.yaml`, { ship: boxShip(), solver: 'toy', cuts: 3, ...sweep });
  expect(await command('run', path, '--out', name, '--no-report')).toMatchObject({ code: 0 });
  expect(manifestOf(box.path(name)).timings.stages).toContainEqual(
    expect.objectContaining({ name: 'toy', computed: 1 }),
  );
  return (table) => readTable(box.path(name), table, (row) => row.response === 'heave');
}

/** Of the box, whose draught is 5 m and whose breadth is four times that. */
function heaveRao(omega) {
  const size = (0.25 - omega ** 2) ** 2 + omega ** 2;
  const [re, im] = [1 + 16 + (8 * (0.25 - omega ** 2)) / size, (8 * omega) / size];
  return 1 / Math.hypot(1 - (re * omega ** 2 * 5) / 9.81, (im * omega ** 2 * 5) / 9.81);
}

const QUASI_STATIC = { ship: boxShip(), analysis: 'quasi-static', axes: { wave_height: 4 } };
let unchanged;

beforeAll(async () => {
  for (const path of ['coordinator', 'worker', 'shared', 'scripts', 'sweeps', 'package.json'])
    cpSync(inProject(path), inCopy(path), { recursive: true });
  symlinkSync(inProject('node_modules'), inCopy('node_modules'));
  edit('worker/statics/gz-curve.ts', 'export interface GzPoint', '// A comment.\n\nexport   interface GzPoint');
  script('kernel-versions');
  unchanged = versions();

  cpSync(inProject('test/support/toy-solver.ts'), inCopy('worker/hydro/toy.ts'));
  appendFileSync(inCopy('worker/hydro/registry.ts'), "export { toy } from './toy.js';\n");
  edit(
    'worker/statics/gz-curve.ts',
    'export interface GzInput',
    'globalThis.changed = true;\nexport interface GzInput',
  );
  script('kernel-versions');
  script('bundle-cli');
});

test("a kernel's version is that of the code that it can reach, wherever that is built and however it is laid out", () => {
  expect(unchanged).toEqual(KERNEL_VERSIONS);
  expect(versions().gz).not.toBe(KERNEL_VERSIONS.gz);
  for (const name of ['quasi-static', 'sections', 'survival', 'merge'])
    expect(versions()[name]).toBe(KERNEL_VERSIONS[name]);
});

test('another build says which stages it computes again, and computes only those', async () => {
  const args = [box.write('static.yaml', QUASI_STATIC), '--out', 'static'];
  expect(await box.command('run', ...args, '--no-report')).toMatchObject({ code: 0 });
  const notice = expect.stringContaining('computed by other code in these stages: GZ curves.');
  expect(await command('plan', ...args)).toMatchObject({ code: 0, err: notice });
  expect(await command('run', ...args, '--no-report')).toMatchObject({ code: 0, err: notice });
  const { stages } = manifestOf(box.path('static')).timings;
  expect(stages.filter(({ computed }) => computed > 0).map(({ name }) => name)).toEqual(['GZ curves']);
  expect((await command('run', ...args, '--no-report')).err).not.toContain('other code');
});

test('a toy solver of one file and one line gives the RAOs of its closed form', async () => {
  const rows = await (await withToy('rao', { analysis: 'rao', axes: { heading: 180, omega: [0.2, 0.3, 0.5] } }))('rao');
  expect(rows).toHaveLength(3);
  for (const { omega_rad_s, amplitude } of rows) expectNear(amplitude, heaveRao(omega_rad_s), 1e-9);
});

test("the toy's long-term heave is Rayleigh's, from the integral of its closed form over the spectrum", async () => {
  const sea = { spectrum: 'pierson-moskowitz', spreading: 'none' };
  const axes = { sea_state: [{ hs: 4, tp: 16 }], omega: { from: 0.1, to: 2, step: 0.01 } };
  const [row] = await (await withToy('long', { analysis: 'long-term', sea, axes }))('long_term');
  const peak = (2 * Math.PI) / 16;
  const density = (omega) => ((5 / 16) * 4 ** 2 * peak ** 4 * Math.exp(-1.25 * (peak / omega) ** 4)) / omega ** 5;
  const omegas = Array.from({ length: 2000 }, (_, n) => (n + 0.5) / 1000);
  const variance = total(omegas.map((omega) => (density(omega) * heaveRao(omega) ** 2) / 1000));
  expectNear(row.value, Math.sqrt(2 * variance * Math.log(1e8)), 0.002);
});

test("the toy heaves in the time domain as its closed form has it, under the wave's true pressure on the bottom", async () => {
  const axes = { heading: 180, wave_height: 0.2, wave_length_ratio: 10 };
  const sweep = { analysis: 'time-domain', axes, time_domain: { duration_s: 900, dofs: ['heave'] } };
  const [{ min, max }] = await (await withToy('time', sweep))('extremes');
  const k = (2 * Math.PI) / 1000;
  const onBottom = (Math.exp(-5 * k) * Math.sin(50 * k)) / (50 * k);
  expect(heaveRao(Math.sqrt(9.81 * k))).toBeGreaterThan(1.5);
  expectNear((max - min) / 2, 0.1 * onBottom * heaveRao(Math.sqrt(9.81 * k)), 0.03);
});
