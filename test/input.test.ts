import { existsSync, readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Inputs } from '../coordinator/input/files.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { InputError, plan, run } from '../index.js';
import { hydrostatics } from '../shared/ship/hydrostatics.js';
import { levelAt } from '../shared/ship/position.js';
import { boxShip, expectNear, sandbox } from './support/harness.js';

const FILES = {
  'sweep.yaml':
    'version: 1\nship: ship.yaml\nanalysis: rao\naxes:\n  froude: [0]\n  heading: { from: 0, to: 180, step: 30 }\n',
  'ship.yaml': 'length: 100\nhull: { offsets: offsets.csv }\nloadings:\n  full:\n    weights: weights.csv\n',
  'offsets.csv': 'x,y,z\n0,0,0\n0,10.25,0\n0,10.25,10\n100,0,0\n100,9.5,0\n100,9.5,10\n',
  'weights.csv': 'name,mass_t,x_aft,x_fwd,vcg\nhull,4000,0,100,5.5\ncargo,6250.5,10,90,6\n',
};

function project(changes = {}) {
  const box = sandbox();
  for (const [name, text] of Object.entries({ ...FILES, ...changes })) box.write(name, text);
  return box;
}

const shipIn = (box) => readShipFile(new Inputs(box.path('ship.yaml')), box.path('ship.yaml')).ship;

test.each([
  ['a misspelt key', 'sweep.yaml', 'heading', 'headng', /sweep\.yaml:6: .*Did you mean "heading"/],
  ['a misspelt required key', 'ship.yaml', 'length', 'lenght', /ship\.yaml:1: .*Did you mean "length"/],
  ['a misspelt key in a range', 'sweep.yaml', 'step', 'stepp', /sweep\.yaml:6: axes\.heading\.stepp: .*"step"/],
  ['a misspelt analysis', 'sweep.yaml', 'rao', 'raos', /sweep\.yaml:3: .*Did you mean "rao"/],
  ['a missing file', 'ship.yaml', 'weights.csv', 'other.csv', /ship\.yaml:5: .*other\.csv does not exist\. Check/],
  [
    'a weight outside the hull',
    'weights.csv',
    '10,90',
    '10,190',
    /weights\.csv:3: weight "cargo" .*outside the hull.*Measure/,
  ],
  ['a ship that sinks', 'weights.csv', '6250', '62500', /ship\.yaml:4: .*sinks.*Lower/],
  ['a negative GM', 'weights.csv', '90,6', '90,12', /ship\.yaml:4: .*GM is -.*Lower/],
  ['an empty axis', 'sweep.yaml', '[0]', '[]', /sweep\.yaml:5: axes\.froude: is empty\. Give/],
  ['an empty range', 'sweep.yaml', 'to: 180', 'to: -180', /sweep\.yaml:6: .*is empty.*Swap/],
  ['an axis of another analysis', 'sweep.yaml', 'froude', 'crest', /sweep\.yaml:5: .*cannot use this axis/],
  ['an unknown loading', 'sweep.yaml', 'froude: [0]', 'loading: [ful]', /sweep\.yaml:5: .*Did you mean "full"/],
  ['text for a number', 'sweep.yaml', '[0]', '[fast]', /sweep\.yaml:5: axes\.froude\[0\]: must be a number/],
  ['a later version', 'sweep.yaml', 'version: 1', 'version: 2', /sweep\.yaml:1: .*upgrade/],
  ['broken YAML', 'sweep.yaml', '[0]', '[0', /sweep\.yaml:\d: this is not valid YAML/],
  ['a hull in millimetres', 'offsets.csv', /^100,/gm, '100000,', /ship\.yaml:2: .*in metres/],
  [
    'points out of order',
    'offsets.csv',
    '0,10.25,0\n0,10.25,10',
    '0,10.25,10\n0,10.25,0\n0,3,5\n0,3,11',
    /offsets\.csv:2: .*crosses itself/,
  ],
  [
    'a spreadsheet error in the first column',
    'offsets.csv',
    '100,9.5,0',
    '#REF!,9.5,0',
    /offsets\.csv:6: .*starts with "#"/,
  ],
  ['an empty cell', 'offsets.csv', '9.5,10', '9.5,', /offsets\.csv:7: z is empty/],
  ['decimal commas between commas', 'weights.csv', '5.5', '5,5', /weights\.csv:2: 6 values under 5 headings/],
])('%s gives file, line and remedy, exit code 2, and writes nothing', async (_, name, from, to, message) => {
  const box = project({ [name]: FILES[name].replace(from, to) });
  const error = await run(box.path('sweep.yaml'), { out: box.path('out') }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  const { code, err, out } = await box.command('run', 'sweep.yaml', '--out', 'out');
  expect(err).toMatch(message);
  expect([code, out, err.trim().split('\n').length, existsSync(box.path('out'))]).toEqual([2, '', 1, false]);
});

test('bad flags, files and folders give exit code 2, and write nothing', async () => {
  const box = project({ 'mine/report.html': 'my own', 'bad.yaml': 'analysis: raos' });
  const before = readdirSync(box.folder, { recursive: true });
  const commands = [
    ['run', 'sweep.yaml', '--threads', 0],
    ['run', 'none.yaml'],
    ['run', 'bad.yaml'],
    ['run', 'sweep.yaml', '--out', 'ship.yaml'],
    ['status', '.'],
    ['worker'],
    ['run', 'sweep.yaml', '--nats', 'http://127.0.0.1:1'],
    ['serve', '--tls-cert', 'x'],
    ['run', 'sweep.yaml', '--out', 'mine'],
    ['frobnicate'],
  ];
  for (const command of commands)
    expect(await box.command(...command)).toMatchObject({
      code: 2,
      out: '',
      err: expect.not.stringMatching(/\n +at /),
    });
  expect(readdirSync(box.folder, { recursive: true })).toEqual(before);
});

describe('a table saved', () => {
  const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');
  test.each([
    ['with a byte-order mark and Windows line ends', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['as UTF-16 with tabs', (text) => Buffer.from(`\uFEFF${text.replaceAll(',', '\t')}`, 'utf16le')],
    ['with semicolons and decimal commas', european],
    [
      'under a title, with empty rows, comments and a total',
      (text) => `My ship, rev. 2\n\n${text.replace('\n', '\n,,\n# aft\n')}Total,1,,\n`,
    ],
    ['with quotes and capitals', (text) => text.replace(/[^,\n]+/g, (cell) => `"${cell.toUpperCase()}"`)],
    ['in columns of blanks', (text) => text.replaceAll(',', '   ')],
    [
      'with units in the header',
      (text) =>
        text
          .replace('x,y,z', 'X (m),Y [mm],z_m')
          .replaceAll('10.25', '10250')
          .replaceAll('9.5', '9500')
          .replace('mass_t', 'Mass (kg)')
          .replace('4000', '4000000')
          .replace('6250.5', '"6,250,500"'),
    ],
  ])('%s gives the same ship', (_, save) => {
    const saved = project({ 'offsets.csv': save(FILES['offsets.csv']), 'weights.csv': save(FILES['weights.csv']) });
    expect(shipIn(saved)).toEqual(shipIn(project()));
  });
});

test('a bulb under a stem, a dry station, a sonar dome and points from the top down give the exact volume', () => {
  const station = ['0,-2', '1,-2', '1,2', '0,2', '0,4', '3,4', '3,9'];
  const rows = (x, points) => points.map((point) => `${x},${point}`);
  const offsets = ['x,y,z', ...rows(100, ['0,7', '2,9']), ...rows(0, station), ...rows(90, station.toReversed())].join(
    '\n',
  );
  const { hullForm } = shipIn(
    project({
      'offsets.csv': offsets,
      'ship.yaml': 'length: 100\nhull: { offsets: offsets.csv }\nloadings: { a: { draught: 5, kg: 1 } }',
    }),
  );
  expectNear(hydrostatics(hullForm, levelAt(5)).volumeM3, (8 + 6) * 95, 1e-12);
});

test('seasweep ship gives the hydrostatics of a box, its capacities, and a warning of overlaps', async () => {
  const compartments =
    'compartments: { a: { boxes: [{ x: [0, 20] }, { x: [10, 30], z: [0, 50] }] }, b: { x: [25, 40], kind: machinery } }';
  const box = project({
    'ship.yaml': `length: 100\nhull: { box: { breadth: 20, depth: 10 } }\nloadings: { a: { draught: 5, kg: 6, kyy: 24 } }\n${compartments}`,
  });
  const { out, err } = await box.command('ship', 'ship.yaml', '--json');
  expect(JSON.parse(out)).toMatchObject({
    loadings: {
      a: {
        displacement_t: expect.closeTo(10250),
        gm_m: expect.closeTo(2.5 + 20 / 3 - 6),
        kyy_m: expect.closeTo(24),
        trim_deg: expect.closeTo(0, 6),
      },
    },
    compartments: { a: { volume_m3: expect.closeTo(6000) }, b: { capacity_m3: expect.closeTo(0.85 * 3000) } },
  });
  expect(err).toMatch(/overlap.*a and b \(1000 m³\)/);
  expect((await box.command('ship', 'ship.yaml')).out).toMatch(/GM m +3\.167.*of a come from an assumed weight curve/s);
  expect(() => readShipFile(new Inputs('.'), box.path('sweep.yaml'))).toThrow(/this is a sweep/);
});

test('a damage index warns of the part of the hull that cannot flood', async () => {
  const warningsWith = async (compartments) => {
    const ship = boxShip({ compartments });
    const sweep = { ship, analysis: 'damage-index', axes: { damage: { model: 'solas-zonal' } } };
    return (await plan(sandbox().write('sweep.yaml', sweep))).warnings;
  };
  expect(await warningsWith({ aft: { x: [0, 40] }, fore: { x: [40, 100] } })).toEqual([]);
  expect(await warningsWith({ aft: { x: [0, 40] }, fore: { x: [40, 100], z: [0, 4] } })).toEqual([
    expect.stringContaining('36% of the hull, and 12% of what is under water, lies in no compartment'),
  ]);
});

test('a damaged file gives a plan or a message, and never a crash', async () => {
  const box = project();
  const insert = fc.constantFrom(
    '',
    '-',
    '1e308',
    '0',
    '"',
    ',',
    '\n',
    ':',
    '[',
    '{',
    '*a',
    '&a ',
    '.nan',
    ' ',
    '99999',
    '\0',
    '__proto__: 1\n',
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(FILES)),
    fc.nat(200),
    fc.nat(4),
    insert,
    async (name, place, cut, text) => {
      const at = place % FILES[name].length;
      box.write(name, FILES[name].slice(0, at) + text + FILES[name].slice(at + cut));
      const outcome = await plan(box.path('sweep.yaml')).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, readFileSync(box.path(name), 'utf8')).toBeInstanceOf(InputError);
      else expect(outcome.compute_s).toBeGreaterThan(0);
      box.write(name, FILES[name]);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 1500), endOnFailure: true });
});

test('oversized and deeply nested files are refused', async () => {
  const aliases = [
    'a0: &a0 [1, 1]',
    ...Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`),
  ].join('\n');
  for (const [text, message] of [
    ['['.repeat(1e5), /nested/],
    ['#'.repeat(2e6), /limit of 1 MB/],
    [aliases, /aliases/],
  ]) {
    await expect(plan(project({ 'sweep.yaml': text }).path('sweep.yaml'))).rejects.toThrow(message);
  }
});
