import { appendFileSync, chmodSync, existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plan, readTable, run } from '../index.js';
import { parseResults } from '../worker/kernels/program/results.js';
import { fill } from '../worker/kernels/program/template.js';
import { sandbox, solve } from './support/harness.js';
import { fingerprints, inProject, statusOf, until } from './support/sandbox.js';

/** A sweep of a Node script, in which `fs` is at hand. */
function programSweep(box, script, program, axes) {
  box.write('solver.cjs', `const fs = require('node:fs');\n${script}`);
  box.write('solver.yaml', {
    name: 'solver',
    program: 'node',
    files: ['solver.cjs'],
    columns: { y: 'number' },
    ...program,
    arguments: ['solver.cjs', ...(program.arguments ?? ['{{x}}'])],
  });
  return box.write('sweep.yaml', { analysis: 'custom', kernel: 'solver.yaml', axes });
}

/** A zombie that nothing has reaped has ended too. */
function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('both examples give their closed forms, and the same bytes on a worker that allows them', async () => {
  const box = sandbox();
  const [module, program] = ['module', 'program'].map((kind) => inProject(`sweeps/custom-${kind}.yaml`));
  const [waves, chains] = await Promise.all([solve(module), solve(program)]);
  expect(waves.manifest.counts.cases).toBe(18);
  const wave = await waves.row('results', { length_m: 20, height_m: 2, depth_m: 100 });
  expect(wave.celerity_m_s).toBeCloseTo(Math.sqrt((9.81 * 20) / (2 * Math.PI)), 9);
  const chain = await chains.row('results', { chain: 'R3 76 mm', depth_m: 100, pull_kN: 1000 });
  expect(chain.tension_kN).toBeCloseTo(1108, 9);
  expect(Math.hypot(1000, 1.08 * chain.hanging_m)).toBeCloseTo(1108, 9);

  const { url } = await box.server();
  await box.worker(url, ['--kernel', inProject('sweeps/custom/celerity.mjs')]);
  const runs = [module, program].map((sweep, n) => box.start(['run', sweep, '--nats', url, '--out', n, '--no-report']));
  await until(() => statusOf(box.path('1')).workers.some(({ excluded }) => excluded?.includes('--kernel')));
  await box.worker(url, ['--kernel', inProject('sweeps/custom/catenary.yaml')]);
  for (const [n, local] of [waves, chains].entries()) {
    expect(await runs[n].ended).toMatchObject({ code: 0 });
    expect(fingerprints(box.path(String(n)))).toEqual(fingerprints(local.out));
  }
});

test('values stay text, in a fresh folder, and the program gets no credentials', async () => {
  const box = sandbox();
  const script = `console.log(JSON.stringify({ argument: process.argv[2], input: fs.readFileSync(0, 'utf8'),
    seen: fs.readdirSync('.').join() + (process.env.NATS_TOKEN ?? '') })); fs.writeFileSync('litter', '');`;
  box.write('case.inp', '<{{x}}>\r\n');
  const columns = { argument: 'text', input: 'text', seen: 'text' };
  const x = ['a b; echo "$(echo c)" > d', "{{x}} $& %PATH% * 'Å'"];
  const program = { templates: ['case.inp'], stdin: 'case.inp', results: { format: 'json' }, columns };
  const args = ['run', programSweep(box, script, program, { x }), '--out', 'out', '--threads', 1, '--no-report'];
  expect(await box.start(args, { NATS_TOKEN: 'made-up' }).ended).toMatchObject({ code: 0 });
  expect(await readTable(box.path('out'), 'results')).toEqual(
    x.map((value) => ({ x: value, argument: value, input: `<${value}>\r\n`, seen: 'case.inp,solver.cjs' })),
  );
});

test('a changed script or template recomputes; a changed time limit does not', async () => {
  const box = sandbox();
  const write = (more) => programSweep(box, 'console.log("y 1")', { templates: ['case.inp'], ...more }, { x: 1 });
  const computed = async (sweep) => (await solve(sweep, { out: box.path('out') })).manifest.counts.computed;
  box.write('case.inp', '{{x}}');
  const sweep = write();
  expect([await computed(sweep), await computed(write({ time_limit_s: 9 }))]).toEqual([1, 0]);
  for (const file of ['case.inp', 'solver.cjs']) {
    appendFileSync(box.path(file), '\n');
    expect(await computed(sweep)).toBe(1);
  }
});

test.skipIf(process.platform === 'win32')('a changed executable recomputes', async () => {
  const box = sandbox();
  box.write('own.yaml', { name: 'own', program: 'bin/own', columns: { y: 'number' } });
  for (const y of [1, 2]) {
    chmodSync(box.write('bin/own', `#!${process.execPath}\nconsole.log('y = ${y}')`), 0o755);
    const { rows } = await solve({ analysis: 'custom', kernel: box.path('own.yaml') }, { out: box.path('out') });
    expect(await rows('results')).toEqual([{ y }]);
  }
});

test('a case that fails is tried again, and its row has the end of the standard error', async () => {
  const box = sandbox();
  const script = `const x = process.argv[2];
    if (x === 'exits') { console.error('noise '.repeat(999), 'no convergence'); process.exit(3); }
    if (x !== 'silent') fs.writeFileSync('out.csv', x === 'good' ? 'y\\n1\\n2\\n' : 'y\\n****\\n');`;
  const sweep = programSweep(
    box,
    script,
    { results: { file: 'out.csv' } },
    { x: ['exits', 'silent', 'stars', 'good'] },
  );
  await run(sweep, { out: box.path('out'), threads: 1, attempts: 2, report: false });
  expect((await readTable(box.path('out'), 'results')).map(({ y }) => y)).toEqual([1, 2]);
  expect(await readTable(box.path('out'), 'failures')).toMatchObject(
    [/code 3: .*no convergence$/, /wrote no out.csv/, /y is "\*\*\*\*"/].map((cause) => ({
      cause: expect.stringMatching(cause),
      attempts: 2,
    })),
  );
});

test.each([
  ['its time limit', { time_limit_s: 1.5 }, [], null, 1],
  ['the end of its thread', {}, ['--task-timeout', 2], null, 1],
  ['an interruption', {}, [], 'SIGINT', 130],
  ['a killed process', {}, [], 'SIGKILL', null],
])('%s ends a program and its child, and removes its folder', async (_, program, flags, signal, code) => {
  const box = sandbox();
  const script = `const child = require('node:child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 90e3)']);
    fs.writeFileSync('begun', JSON.stringify([process.cwd(), process.pid, child.pid]));
    fs.copyFileSync('begun', process.argv[2]);`;
  const sweep = programSweep(box, script, program, { x: box.path('begun') });
  const command = box.start(['run', sweep, '--threads', 1, '--attempts', 1, '--no-report', ...flags]);
  const [folder, ...pids] = JSON.parse(
    await until(() => existsSync(box.path('begun')) && readFileSync(box.path('begun'), 'utf8')),
  );
  if (signal) command.kill(signal);
  expect(await command.ended).toMatchObject({ code, err: expect.stringContaining(signal ? '' : 'time limit of') });
  await until(() => !pids.some(isAlive) && !existsSync(folder));
});

test.each([
  [{ program: 'no-such-solver' }, /solver.yaml:2: program: there is no no-such-solver/],
  [{ program: '{{x}}' }, /cannot depend on the case/],
  [{ results: { file: '../out.csv' } }, /no fixed name inside the working folder/],
  [{ results: { file: '{{x}}.csv' } }, /no fixed name/],
  [{ results: { file: 'solver.cjs' } }, /is also an input/],
  [{ files: ['lost.dat'] }, /files\[0\]: .*lost.dat is not a file/],
  [{ templates: ['case.inp'] }, /case.inp:2: there is no axis "xx". Did you mean "x"/],
  [{ arguments: ['{{x:3.2f}}'] }, /1.00 does not fit/],
  [{ arguments: ['{{word}}'] }, /"--help" would be read as an option/],
  [{ arguments: ['{{lines}}'] }, /control character/],
])('the program file %j is refused', async (program, message) => {
  const box = sandbox();
  box.write('case.inp', '{{x}}\n{{xx}}');
  await expect(plan(programSweep(box, '', program, { x: 1, word: '--help', lines: 'a\nb' }))).rejects.toThrow(message);
});

test('placeholders fill fixed columns', () => {
  expect(fill('{{x:8.2f}}|{{ x:.1e }}|{{s:3}}|{x}', { x: -12.345, s: 'a' }, false)).toBe('  -12.35|-1.2e+1|  a|{x}');
});

describe('results', () => {
  const columns = { y: 'number', note: 'text' };
  test.each([
    ['json', '\uFEFF[{"y": 150, "note": "a b", "more": 1}]'],
    ['csv', 'Solver 2.0, all is well\r\nnote,z,y\r\n"a b",0,150\r\n\r\n'],
    ['csv', '# y;note\n1.5D+02 ; a b'],
    ['name-value', 'step 1\n y = 99\nnote: a b\n  y   1.5e2 kN\n'],
  ])('as %s: %j', (format, text) => {
    expect(parseResults(text, format, columns)).toEqual([{ y: 150, note: 'a b' }]);
  });

  test.each([
    ['json', '{"y": 1}', /no note/],
    ['csv', 'y,note\n1,5,a', /3 values under 2/],
    ['csv', 'y note\n', /no rows/],
    ['name-value', 'note a\ny = 1 500', /no number/],
    ['name-value', 'note a\ny = NaN', /no number/],
  ])('are refused as %s: %j', (format, text, message) => {
    expect(() => parseResults(text, format, columns)).toThrow(message);
  });
});
