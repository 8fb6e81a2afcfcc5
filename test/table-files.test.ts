import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { Inputs } from '../coordinator/input/files.js';
import { readRecords } from '../coordinator/input/tables/records.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { hydrostatics } from '../shared/ship/hydrostatics.js';
import { levelAt } from '../shared/ship/position.js';
import { seaOf } from './fuzz/parsers.js';
import { expectNear, sandbox, total } from './support/harness.js';

function shipIn(box, changes) {
  const ship = { length: 100, hull: { box: { breadth: 20, depth: 10 } }, loadings: { a: { draught: 3, kg: 3 } } };
  const inputs = new Inputs(box.write('ship.yaml', { ...ship, ...changes }));
  return { ...readShipFile(inputs, box.path('ship.yaml')).ship, warnings: inputs.warnings.join('\n') };
}

const hullOf = (text, keys, box = sandbox()) =>
  shipIn(box, { hull: { offsets: box.write('hull.txt', text), ...keys } });

describe('offsets', () => {
  const [XS, ZS, YS] = [
    [0, 40, 100],
    [0, 2, 8],
    [
      [2, 6, 8],
      [8, 10, 10],
      [0, 1, 3],
    ],
  ];
  const points = XS.flatMap((x, i) => ZS.map((z, j) => [x, YS[i][j], z]));
  const list = (rows, header = 'x,y,z') => [header, ...rows].join('\n');
  const grid = (head, labels, rows = YS, gap = ',') =>
    [head, ...rows.map((row, i) => [labels[i], ...row].join(gap))].join('\n');
  const columns = ZS.map((_, j) => YS.map((row) => row[j]));
  const mirrored = points.map(([x, y, z]) => [x, -y, z]);

  test.each([
    ['a list', list(points)],
    ['the starboard side, bow first', list(mirrored.toReversed())],
    ['both sides in turn', list([...points, ...mirrored])],
    ['both sides from deck to deck', list([...mirrored.toReversed(), ...points])],
    ['points out of order', list([1, 2, 0, 3, 5, 4, 8, 6, 7].map((i) => points[i]))],
    [
      'unnamed columns in mm',
      list(
        points.map(([x, y, z]) => [z, x, y].map((m) => 1000 * m)),
        'Hull 12',
      ),
      { columns: ['z', 'x', 'y'], unit: 'mm' },
    ],
    [
      'a model with x aft from midships',
      list(points.map(([x, y, z]) => [50 - x, y, z - 4].map((m) => m / 20))),
      { scale: 20, bow: '-x', origin: [50, 0, 4] },
    ],
    ['a grid', `Offsets of hull 12\n${grid('x\\z,0,2,8', XS)}`],
    ['a grid in blanks without a corner', grid('z=0 z=2 z=8', XS, YS, '  ')],
    ['a grid with waterlines down the side', grid(',0,40,100', ['WL 0 m', 'WL 2 m', 'WL 8 m'], columns)],
    [
      'a grid in mm',
      `Half-breadths in mm\n${grid(
        ',0,2000,8000',
        [0, 4e4, 1e5],
        YS.map((row) => row.map((y) => 1000 * y)),
      )}`,
    ],
    ['a grid with station numbers and x', grid('Station,x (m),0,2,8', ['AP,0', '4,40', 'FP,100'])],
    [
      'a numbered grid',
      grid(',WL-0,WL-1,WL-4', ['½', '2½', '5½']),
      { stations: { from: 0, to: 100 }, waterlines: { from: 0, to: 8 } },
    ],
    [
      'a bare grid of ratios',
      YS.map((row) => row.map((y) => y / 10).join(' ')).join('\n'),
      { stations: XS, waterlines: ZS, scale: 10 },
    ],
    ['blocks', XS.map((x, i) => `${x},3,section${i}\n${ZS.map((z, j) => [YS[i][j], z]).join('\n')}\n`).join('\n')],
    ['a PDSTRIP file', `3 T 8.0\n${XS.map((x, i) => `${x} 3 0\n${YS[i].join('\n')}\n${ZS.join(' ')}`).join('\n')}`],
    [
      'a VERES file',
      `Hull\n\n\n\n100\n${XS.map(
        (x, i) =>
          `${i}\n${50 - x}\n3\n${ZS.map((z, j) => `${YS[i][j]} ${z}`)
            .reverse()
            .join('\n')}`,
      ).join('\n')}`,
    ],
  ])('as %s give the volume and its centre', (_, text, keys) => {
    const { volumeM3, lcbM } = hydrostatics(hullOf(text, keys).hullForm, levelAt(8));
    const areas = YS.map(([a, b, c]) => 2 * (a + b) + 6 * (b + c));
    const pieces = [0, 1].map((i) => [XS[i], XS[i + 1], areas[i], areas[i + 1]]);
    const expectedM3 = total(pieces.map(([x0, x1, a0, a1]) => ((x1 - x0) * (a0 + a1)) / 2));
    const momentM4 = total(
      pieces.map(([x0, x1, a0, a1]) => ((x1 - x0) * (a0 * (2 * x0 + x1) + a1 * (x0 + 2 * x1))) / 6),
    );
    expectNear(volumeM3, expectedM3, 1e-9);
    expectNear(lcbM, momentM4 / expectedM3, 1e-9);
  });

  test.each([
    ['numbered waterlines', grid(',WL 0,WL 1,WL 2', XS), /hull\.txt:1: .*may number the waterlines/],
    ['numbered stations', grid('Station,0,2,8', [0, 1, 2]), /may number the stations/],
    ['a grid without labels', YS.join('\n'), /no labels.*stations and waterlines/],
    ['a hole in a grid', grid('x,0,2,8', XS).replace('8,10,10', '8,,10'), /hull\.txt:3: .*x = 40, z = 2 is missing/],
    ['sides that differ', list([...points, [40, -7, 2]]), /hull\.txt:11: .*other side/],
    ['a hull in feet', list(points.map((point) => point.map((m) => m / 0.3048))), /unit: ft/],
    ['an origin amidships', list(points.map(([x, y, z]) => [x - 50, y, z])), /give origin/],
    ['a block that is cut short', '0,2,a\n5,0\n5,8\n100,3,b\n5,0\n5,8', /hull\.txt:4: .*3 rows/],
    ['a column too narrow to show', list(points).replace('40,10,2', '####,10,2'), /hull\.txt:6: .*starts with "#"/],
  ])('with %s are refused by cause', (_, text, message) => {
    expect(() => hullOf(text)).toThrow(message);
  });

  test('that end at the waterline are continued to the deck', () => {
    const { hullForm } = hullOf('2 T 4\n0 2 0\n0 5\n0 4\n100 2 0\n0 5\n0 4\n', { deck: 9 });
    expectNear(hydrostatics(hullForm, levelAt(20)).volumeM3, 100 * (20 + 50), 1e-12);
  });

  test('of a section that widens upwards give one volume in any order', () => {
    const box = sandbox();
    const section = [
      [0, 0],
      [4, 0],
      [7, 1],
      [9, 3],
      [9, 6],
      [10, 8],
    ];
    const property = fc.property(fc.shuffledSubarray(section, { minLength: 6 }), (shuffled) => {
      const { hullForm } = hullOf(list([0, 100].flatMap((x) => shuffled.map((point) => [x, ...point]))), {}, box);
      expectNear(hydrostatics(hullForm, levelAt(8)).volumeM3, 100 * (11 + 32 + 54 + 38), 1e-12);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test('of a tunnel keep their order', () => {
    const { hullForm, warnings } = hullOf(
      list([0, 100].flatMap((x) => ['0,2', '5,2', '5,0', '10,0', '10,8'].map((point) => `${x},${point}`))),
    );
    expect([hydrostatics(hullForm, levelAt(8)).volumeM3, warnings]).toEqual([expect.closeTo(14000), '']);
  });

  test('a grid without labels keeps a last station that is like its first', () => {
    const keys = { stations: { from: 0, to: 100 }, waterlines: { from: 0, to: 8 } };
    const { hullForm } = hullOf([YS[0], YS[1], YS[1], YS[1], YS[0]].join('\n'), keys);
    expect(hullForm.hull.map(({ xM }) => xM)).toEqual([0, 25, 50, 75, 100]);
  });
});

describe('weights', () => {
  function weigh(text, keys) {
    const box = sandbox();
    const { loadings, warnings } = shipIn(box, {
      loadings: { a: { weights: { file: box.write('w.csv', text), ...keys } } },
    });
    return { blocks: loadings[0].weights, warnings };
  }
  const HEADER = 'name,mass,x_aft,x_fwd,vcg\n';

  test('leave out subtotals, subheadings and tanks without mass, and say so', () => {
    const { blocks, warnings } = weigh(
      'Item;Weight [t];Aft;Fwd;VCG;Fill\nLightship\nhull;900,5;0;100;5\nengine;99,5;5;20;3\nLightship total;1.000;0;100;4,8\nFO 1;;;;;95',
    );
    expect(blocks.map(({ massT }) => massT)).toEqual([900.5, 99.5]);
    expect(warnings).toMatch(/w\.csv:2: "Lightship".*\n.*w\.csv:6: tank "FO 1".*\n.*w\.csv:5: .*adds up/);
  });

  test.each(['Total weight,300,,,', ',300,,,', ',300,0,100,5'])('do not count the total %s', (row) => {
    expect(weigh(`${HEADER}a,100,0,100,5\nb,200,0,100,5\n${row}`).blocks).toHaveLength(2);
  });

  test.each([
    ['"mass\n(kg)",x_aft,x_fwd,vcg', {}],
    ['Masse (kg),von,bis,Höhe', { columns: ['mass', 'x_aft', 'x_fwd', 'vcg'] }],
  ])('take the unit from the heading %j', (header, keys) => {
    expect(weigh(`${header}\n250000,0,100,5`, keys).blocks[0].massT).toBe(250);
  });

  test('take stated columns, units and extent', () => {
    const { blocks } = weigh('7;250000;40;5', { columns: ['-', 'mass', 'lcg', 'vcg'], mass_unit: 'kg', extent: 10 });
    expect(blocks).toMatchObject([{ massT: 250, xAftM: 35, xFwdM: 45, zM: 5 }]);
  });

  test.each([
    [`${HEADER}hull,4000000,0,100,5`, /unit is wrong/],
    [`${HEADER}hull,"4,000",0,100,5`, /w\.csv:2: "4,000" is ambiguous/],
    [`${HEADER}hull,4000,0,100,5\ncargo;500;0;100;5`, /w\.csv:3: mass is empty/],
    ['mass (tons),x_aft,x_fwd,vcg\n4000,0,100,5', /unit of "mass \(tons\)"/],
    ['mass,lcg,vcg\n4000,50,5', /w\.csv:2: x_aft .*extent/],
  ])('are refused by cause: %#', (text, message) => {
    expect(() => weigh(text)).toThrow(message);
  });
});

test.each(['x,inertia_m4 (cm4)\n0,20', 'x,inertia_m4,e_mpa\nm,m4,GPa\n0,20,206'])(
  'girder properties in another unit are refused: %j',
  (text) => {
    const box = sandbox();
    expect(() => shipIn(box, { structure: box.write('girder.csv', text) })).toThrow(/girder\.csv:[12]: /);
  },
);

describe('a scatter diagram', () => {
  const read = (text, keys, box = sandbox()) =>
    seaOf(box, { scatter: box.write('s.csv', text), ...keys }).sort((a, b) => a.hsM - b.hsM || a.tpS - b.tpS);

  test.each([
    ['Hs\\Tz,6.5,7.5,8.5,Sum\n1.5,5,3,,8\n2.5,0,-,2,2\nSum,5,3,2,10'],
    ['Winter, by Tz (s)\n;6-7;7-8;8-9\n2,0-3,0;;;20%\n1,0-2,0;50%;30%;'],
    ['Tz/Hs\t1.5\t2.5\n6.5\t5\t0\n7.5\t3\t0\n8.5\t0\t2'],
    ['0 6.5 7.5 8.5\n1.5 5 3 0\n2.5 0 0 2', { period: 'tz' }],
    ['1.5,6.5,5\n1.5,7.5,3\n2.5,8.5,2', { columns: ['hs', 'tz', 'count'] }],
  ])('in layout %# gives the states of the list', (text, keys) => {
    expect(read(text, keys).map(({ hsM, tzS, share }) => [hsM, tzS, share])).toEqual([
      [1.5, 6.5, 0.5],
      [1.5, 7.5, 0.3],
      [2.5, 8.5, 0.2],
    ]);
  });

  test('in T01 has the peak period of Pierson and Moskowitz, T01 / 0.7718', () => {
    expectNear(read('Hs,Tm01,count\n2,7.718,1')[0].tpS, 10, 1e-4);
  });

  test.each([
    ['Hs,6.5,7.5,8.5\n1.5,5,3,1', /which period/],
    ['Hs/Tp,6.5,7.5,8.5\n1.5,5,3,1', /in tp, but period says tz/, { period: 'tz' }],
    ['Hs/Tp,6.5,7.5,8.5\n>12,5,3,1', /s\.csv:2: ">12" does not label a bin/],
    [',1.5,2.5,3.5\n6.5,5,3,1\n7.5,1,1,1', /too steep/, { period: 'tz' }],
  ])('that is ambiguous is refused by cause: %#', (text, message, keys) => {
    expect(() => read(text, keys)).toThrow(message);
  });
});

const COLUMNS = { name: { kind: 'text' }, x: { kind: 'length' } };
const recordsAt = (path) =>
  readRecords(new Inputs(path), path, { label: 'test' }, COLUMNS).map(({ name, x }) => [name, x]);

test('a workbook gives the sheet that is named, or the only one that fits', async () => {
  const box = sandbox();
  const table = (x) => [['Title'], [], [null, 'Name', 'X (mm)'], [null, '#1 & 2', 1234], [null, 'b', x]];
  const save = (name, sheets) =>
    writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toFile(box.path(name));
  await save('one.xlsx', { Notes: [['Nothing here']], Data: table(1.234) });
  await save('two.xlsx', {
    Old: table(1),
    'New one': table(2),
    Date: table({ value: new Date(2024, 4, 1), format: 'd.mmm' }),
  });
  expect(recordsAt(box.path('one.xlsx'))).toEqual([
    ['#1 & 2', 1.234],
    ['b', 0.001234],
  ]);
  expect(recordsAt(box.path('two.xlsx#new one'))[1]).toEqual(['b', 0.002]);
  expect(() => recordsAt(box.path('two.xlsx'))).toThrow(/more than one of the sheets \(Old, New one, Date\)/);
  expect(() => recordsAt(box.path('two.xlsx#Olt'))).toThrow(/Did you mean "Old"/);
  expect(() => recordsAt(box.path('two.xlsx#Date'))).toThrow(/two\.xlsx#Date:5: x is "a date"/);
});

test('any separator, decimal mark, encoding, line end and title gives back the numbers that were written', () => {
  const box = sandbox();
  const encodings = [
    (text) => text,
    (text) => `\uFEFF${text}`,
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  ];
  const property = fc.property(
    fc.array(fc.integer({ min: -1e7, max: 1e7 }), { minLength: 1, maxLength: 6 }),
    ...[[',', ';', '\t', '|', '  '], ['.', ','], ['\n', '\r\n', '\r'], ['', 'Hull 12, rev. 3'], encodings].map(
      (choices) => fc.constantFrom(...choices),
    ),
    (hundredths, separator, mark, end, title, encode) => {
      const spelt = (value) => `"${(value / 100).toFixed(2).replace('.', mark)}"`;
      const rows = [[title], ['NAME', 'x [m]'], ...hundredths.map((value) => ['tank', spelt(value)]), [], ['Total', 1]];
      const path = box.write('t.csv', encode(rows.map((row) => row.join(separator)).join(end)));
      expect(recordsAt(path)).toEqual(hundredths.map((value) => ['tank', value / 100]));
    },
  );
  fc.assert(property, { seed: 5, numRuns: 150 });
});
