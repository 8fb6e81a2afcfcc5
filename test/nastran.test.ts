import { describe, expect, test } from 'vitest';
import { readNastran } from '../coordinator/input/fe/nastran/model.js';
import { expectNear, sandbox, total } from './support/harness.js';

describe('bulk data', () => {
  const fixed = (width, head, ...fields) =>
    head.padEnd(8) + fields.map((text) => String(text).padStart(width)).join('');
  const read = (box, ...lines) =>
    readNastran(box.write('main.bdf', lines.join('\r\n')), { lengthM: 1, massT: 1, originM: [0, 0, 0] });
  const PLATE = ['GRID,1', 'GRID,2,,2.', 'GRID,3,,2.,3.', 'GRID,4,,0.,3.', 'CQUAD4,1,1,1,2,3,4', 'PSHELL,1,1,.01'];
  const STEEL = 'MAT1,1,2.06+8,,.3,8.';

  test('every field format, continuations, includes and coordinate systems give the same points', () => {
    const box = sandbox();
    box.write(
      'parts/axes.bdf',
      `${fixed(8, 'CORD2R', 5, '', '1.', 0, 0, '1.', 0, '1.', '+A')}\n$ a remark\n+A      1.      1.      0.`,
    );
    const { pointsM, massesT } = read(
      box,
      ...['SOL 101', 'CEND', "INCLUDE 'not-yet-written.inc'", 'BEGIN BULK', "include 'parts/", "  axes.bdf'"],
      'GRID           1        1.5-3   -2.5+1  .5D1    $ packed',
      ...[fixed(16, 'GRID*', 2, '', '1.5E-3', '-25.', '*G2'), fixed(16, '*G2', '5.')],
      ...['grid, 3, , 15.-4, -25., 5.', 'GRID*,4,,.0015,-25.', '*,5.', 'GRID\t5\t\t.0015\t-25.\t5.'],
      ...['GRID,6,5,-25.,.9985,5.', 'CORD2C,7,5,-25.,0.,0.,-25.,0.,1.,+', '+,0.,0.,0.', 'GRID,7,7,.9985,90.,5.'],
      ...['GRID,8', 'GRID,9,,1.', 'GRID,10,,0.,1.', 'CTRIA3,1,1,8,9,10', 'PSHELL,1,1,.01', STEEL, 'ENDDATA', 'GRID,1'],
    );
    for (const point of pointsM.slice(0, 7)) [0.0015, -25, 5].forEach((m, n) => expect(point[n]).toBeCloseTo(m, 12));
    expectNear(total(massesT), 0.5 * 0.01 * 8, 1e-12);
  });

  const MIDSIDES = ['GRID,5,,1.', 'GRID,6,,2.,1.5', 'GRID,7,,1.,3.', 'GRID,8,,0.,1.5', 'GRID,9,,1.,1.5'];
  test.each([
    [6 * (0.16 + 0.5), 'CQUAD8,2,2,1,2,3,4,5,6', ',7,8', 'PSHELL,2,1,.02,1,,,,.5', ...MIDSIDES],
    [3 * 0.08, 'CTRIA6,2,1,1,2,3,5,6,9', ...MIDSIDES],
    [6 * 8 * 0.025, 'CQUAD4,2,1,1,2,3,4', ',,,.01,.02,.03,.04'],
    [2 * (0.8 + 0.3), 'CBAR,2,2,1,2,0.,0.,1.', 'PBAR,2,1,.1,1.,1.,1.,.3'],
    [2 * (0.8 + 0.3), 'CBEAM,2,2,1,2,0.,0.,1.', 'PBEAM,2,1,.1,1.,1.,0.,1.,.3'],
    [3 * 0.8 + 3 * 1.6, 'CROD,2,2,2,3', 'PROD,2,1,.1', 'CONROD,3,2,3,1,.2'],
    [2 * 8 * (0.2 * 0.02 + 0.48 * 0.01), 'CBEAM,2,2,1,2,0.,0.,1.', 'PBEAML,2,1,,T', ',.2,.5,.02,.01'],
  ])('the mass of element %# is that of its section', (massT, ...cards) => {
    const model = read(sandbox(), ...PLATE, STEEL, ...cards);
    expectNear(total(model.massesT) - 6 * 0.08, massT, 1e-12);
    expect(model.warnings).toEqual([]);
  });

  test('CONM2 has its offset or its place, and mass that is not read is named', () => {
    const cards = [
      'CONM2,7,3,,5.,0.,0.,2.',
      ',4.,1.,3.',
      'CONM2,8,3,-1,5.,2.,3.,2.',
      'CMASS2,9,1.,1,3',
      'CMASS2,10,1.,1,2',
    ];
    const { offsetMasses, warnings } = read(sandbox(), ...PLATE, STEEL, ...cards);
    expect(offsetMasses.map(({ offsetM }) => offsetM.join())).toEqual(['0,0,2', '0,0,2']);
    expect(offsetMasses[0].inertiaTM2.join()).toBe('4,-1,0,-1,3,0,0,0,0');
    expect(warnings).toEqual([expect.stringMatching(/main.bdf:11: .*CMASS2 is not read \(2 in all\)/)]);
  });

  test.each([
    ['GRID,5,,1.x', /:8: GRID: field 4 is "1.X"/],
    ['GRID,4,,9.', /:8: GRID: GRID 4 is also defined at .*:4/],
    ['GRID 5 0 1.0 2.0 3.0', /:8: cannot split/],
    ['CTRIA3,2,1,1,2,99', /:8: CTRIA3: GRID 99 is not defined/],
    ['GRID,5,3\nCORD1R,3,1,2,4', /:8: GRID: system 3 is a CORD1R/],
    ["INCLUDE 'main.bdf'", /:8: main.bdf includes itself/],
    ["INCLUDE 'gone.bdf'", /:8: .*gone.bdf does not exist/],
    ['BEGIN SUPER=1', /:8: superelements/],
  ])('%s is refused at its line', (line, message) => {
    expect(() => read(sandbox(), ...PLATE, STEEL, line)).toThrow(message);
  });
});
