import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { sandbox, solve } from './support/harness.js';
import { inProject, manifestOf } from './support/sandbox.js';

const INSTALL_MS = 420_000;
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund'];

async function succeed(box, program, ...args) {
  // Under `npm test` these would point the inner npm at the checkout.
  const unset = Object.keys(process.env).filter((name) => /^npm_(config_.*prefix|package_|lifecycle_)/i.test(name));
  const { code, out, err } = await box.spawn(program, args, Object.fromEntries(unset.map((name) => [name]))).ended;
  expect(code, err).toBe(0);
  return out;
}

/** Packs a copy without `prepare`, which would rebuild `dist` under the other tests. */
async function tarball() {
  const box = sandbox();
  const manifest = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  for (const folder of manifest.files.filter((entry) => !entry.startsWith('!')))
    cpSync(inProject(folder), box.path(folder), { recursive: true });
  writeFileSync(box.path('package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return box.path((await succeed(box, 'npm', 'pack', '--silent')).trim());
}

async function expectToWork(box, command) {
  await succeed(box, command, 'init', 'long-term', 'my ship');
  await succeed(box, command, 'run', 'my ship/sweep.yaml', '--out', 'out');
  expect(manifestOf(box.path('out')).counts.failed).toBe(0);
  expect(readFileSync(box.path('out/report.html'), 'utf8')).toContain('Template ship');
}

test.each([
  ['the tarball', tarball],
  ["the last commit's git URL", () => `git+${pathToFileURL(inProject(''))}`],
])(
  '%s installs in an empty folder, where the command and the library example run',
  async (_, source) => {
    const box = sandbox();
    await succeed(box, 'npm', 'install', '--prefix', '.', ...QUIETLY, await source());
    await expectToWork(box, box.path('node_modules/.bin/seasweep'));
    cpSync(inProject('sweeps/library/design-moment.mjs'), box.path('mine.mjs'));
    expect(await succeed(box, process.execPath, 'mine.mjs', 'my ship/sweep.yaml', 'out')).toMatch(
      /^\d+ kNm at x = 75 m/,
    );
  },
  INSTALL_MS,
);

test(
  'the tarball installs globally',
  async () => {
    const box = sandbox();
    await succeed(box, 'npm', 'install', '--global', '--prefix', 'prefix', ...QUIETLY, await tarball());
    await expectToWork(box, box.path('prefix/bin/seasweep'));
  },
  INSTALL_MS,
);

test("the docs' DuckDB recipes give rows", async () => {
  const axes = { heading: [0, 90, 180], sea_state: 'iacs-rec34-rev1' };
  const { out } = await solve({ ship: inProject('sweeps/templates/ship.yaml'), analysis: 'long-term', cuts: 3, axes });
  const duck = await (await DuckDBInstance.create()).connect();
  const recipes = [...readFileSync(inProject('docs/library.md'), 'utf8').matchAll(/```sql\n([^`]*)/g)];
  expect(recipes).toHaveLength(2);
  for (const [, sql] of recipes)
    expect((await duck.runAndReadAll(sql.replace('results/tanker-long-term', out))).currentRowCount).toBeGreaterThan(0);
});
