import { describe, expect, test } from 'vitest';
import { readNastran } from '../coordinator/input/fe/nastran/model.js';
import { sandbox } from './support/harness.js';
import { inProject } from './support/sandbox.js';

const AS_WRITTEN = { lengthM: 1, massT: 1, originM: [0, 0, 0] };
const PLATE = ['GRID,1', 'GRID,2,,1.', 'GRID,3,,1.,1.', 'CTRIA3,1,1,1,2,3', 'PSHELL,1,1,.01', 'MAT1,1,2.1+8,,.3,7.85'];
const read = (...lines) =>
  readNastran(sandbox().write('main.bdf', [...PLATE, 'GRID,5,7,10.', ...lines].join('\n')), AS_WRITTEN);
const fixed = (width, head, fields, tail = '') =>
  (head.padEnd(8) + fields.map((text) => text.padStart(width)).join('')).padEnd(72) + tail;

/** A system whose x axis is the basic y axis. */
const [FIRST, SECOND] = [
  ['7', '', '0.', '0.', '0.', '0.', '0.', '1.'],
  ['0.', '1.', '0.'],
];
const free = (tail, head) => [`CORD2R,${FIRST},${tail}`, `${head},${SECOND}`];
const small = (tail, head) => [fixed(8, 'CORD2R', FIRST, tail), fixed(8, head, SECOND)];
const large = (first, second) => [
  fixed(16, 'CORD2R*', FIRST.slice(0, 4), first),
  fixed(16, `*${first.slice(1)}`, FIRST.slice(4), second),
  fixed(16, `*${second.slice(1)}`, SECOND),
];

describe('continuation marks', () => {
  test('that look like numbers move no node and change no inertia', () => {
    const { pointsM, offsetMasses } = readNastran(inProject('test/data/faults/continuation-marks.bdf'), AS_WRITTEN);
    expect(pointsM[4].map((value) => value + 0)).toEqual([0, 10, 0]);
    expect(offsetMasses[0].inertiaTM2.map((row, n) => row[n])).toEqual([10, 20, 30]);
  });

  test.each([
    ...['+2', '+2.5', '+1E3', '+A', '+', '+*A'].map((mark) => free(mark, mark)),
    free('+2', '+'),
    free('+2', ''),
    free('+2,', '+2'),
    free('2', '+2'),
    free('-2', '+2'),
    [free('+2.5', '+2.5')[0], '$ a remark', '', free('+2.5', '+2.5')[1]],
    [free('+2', '')[0], small('', '+2')[1]],
    [small('+2', '')[0], free('', '+2')[1]],
    [`CORD2R,${FIRST},${SECOND}`],
    [`CORD2R,${FIRST},+2,+2,${SECOND}`],
    [`CORD2R*,${FIRST.slice(0, 4)},+2`, `*2,${FIRST.slice(4)},+3`, `*3,${SECOND}`],
    ...['+C1', '*C1', 'XC1', '0C1', ' C1', 'C1', '     +C1'].map((tail) => small(tail, '+C1')),
    small('+C1', ' C1'),
    small('+*1', '+*1'),
    small('10000002', '+0000002'),
    large('*1', '*2'),
    large('A1', 'B2'),
  ])('are no part of the data: %#', (...lines) => {
    expect(read(...lines).pointsM[3].map((value) => value + 0)).toEqual([0, 10, 0]);
  });

  test('may end a free-field line early, or lead nowhere', () => {
    const masses = ['CONM2,8,1,0,5.,+3', '+3,10.', 'CONM2,9,1,0,5.,0.,0.,2.,,+4'];
    const { offsetMasses } = read(...free('+', '+'), ...masses);
    expect(offsetMasses.map(({ offsetM, inertiaTM2 }) => [...offsetM, inertiaTM2[0][0]].join())).toEqual([
      '0,0,0,10',
      '0,0,2,0',
    ]);
  });

  test('are not seen in a last number with a sign', () => {
    const { offsetMasses } = read(...free('+', '+'), 'CONM2,8,1,0,5.,+3.', '+,10.');
    expect(offsetMasses[0].offsetM[0]).toBe(3);
  });

  test.each([
    [9, ...free('+2', '+3')],
    [9, ...small('XC1', '+C2')],
    [10, free('+2', '')[0], 'GRID,6', free('', '+2')[1]],
    [9, 'GRID,6', free('', '+2')[1], free('+2', '')[0]],
  ])('that are parted from their card are refused: %#', (line, ...lines) => {
    expect(() => read(...lines)).toThrow(new RegExp(`main.bdf:${line}: continuation .* does not follow its card`));
  });
});
