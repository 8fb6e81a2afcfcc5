import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import { schemaFiles } from '../scripts/schemas.js';
import { boxShip, sandbox } from './support/harness.js';
import { inProject } from './support/sandbox.js';
import { schemaFaults } from './support/schemas.js';

const textOf = (path) => readFileSync(inProject(path), 'utf8');

test('the schemas are those that `npm run schemas` makes', async () => {
  for (const [name, text] of await schemaFiles()) expect(textOf(`schemas/${name}`) === text, name).toBe(true);
});

test('every example and template meets its schema', () => {
  const files = readdirSync(inProject('sweeps'), { recursive: true }).filter((name) => name.endsWith('.yaml'));
  const checked = files.flatMap((name) => {
    const value = YAML.parse(textOf(`sweeps/${name}`), { merge: true });
    const kind = value.analysis ? 'sweep' : value.loadings && 'ship';
    return kind ? [[name, schemaFaults(kind, value)]] : [];
  });
  expect(checked.length).toBeGreaterThan(20);
  expect(checked.filter(([, faults]) => faults)).toEqual([]);
});

test.each([
  [{ solver: 'panels' }],
  [{ axes: { headings: [0] } }],
  [{ time_domain: { duration_s: -1 } }],
  [{ ship: boxShip({ length: 'long' }) }],
])('the schema flags %j', (fault) => {
  const good = { analysis: 'rao', ship: boxShip() };
  expect(schemaFaults('sweep', good)).toBeNull();
  expect(schemaFaults('sweep', { ...good, ...fault })).not.toBeNull();
});

test('init points editors to the schemas', async () => {
  const box = sandbox();
  await box.command('init', 'rao', 'new');
  for (const kind of ['ship', 'sweep']) {
    const [, schema] = /^# yaml-language-server: \$schema=(.*)/.exec(
      readFileSync(box.path(`new/${kind}.yaml`), 'utf8'),
    );
    expect(JSON.parse(readFileSync(box.path(`new/${schema}`), 'utf8')).title).toContain(kind);
  }
});
