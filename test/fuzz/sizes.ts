// Files past the limits, and files of a usual size and ten times that. Each names its parser.
import { constants, deflateRawSync } from 'node:zlib';
import { gdf, textStl, wigley } from '../support/meshes.js';
import { sheetXml, workbook } from '../support/workbooks.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** Unpacks to 10 GB. */
function bomb() {
  const part = deflateRawSync(Buffer.alloc(1e7, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array(1000).fill(part), deflateRawSync('')]);
}

export const OVERSIZED = {
  'table of 21 MB': ['offset list', () => '1,2,3\n'.repeat(3.5e6), /limit of 20 MB/],
  '19 million empty rows': ['offset list', () => '\n'.repeat(19e6), /million rows/],
  '19 million empty cells': ['offset list', () => `x,y,z\n${`${','.repeat(1000)}\n`.repeat(19e3)}`, /million cells/],
  'one line of 19 MB': ['offset list', () => '1 '.repeat(9.5e6), /a line may have/],
  '3,000 stations': ['offset list', () => `x,y,z\n${lines(3e4, (i) => `${i % 3000},1,${i}`)}`, /2000 stations/],
  'zip bomb': ['workbook archive', () => workbook(bomb()), /unpacks to more/],
  'cell at the end of a sheet': [
    'workbook archive',
    () => workbook('<a><row r="999999"><c r="XFD1"><v>1</v></c></row></a>'),
    /million cells/,
  ],
  'nested XML': ['workbook archive', () => workbook('<a>'.repeat(1e7)), /nested/],
  'YAML of 2 MB': ['YAML', () => '#'.repeat(2e6), /limit of 1 MB/],
  'nested brackets': ['YAML', () => '['.repeat(9e5), /nested/],
  'nested indents': ['YAML', () => lines(1300, (i) => `${' '.repeat(i)}a:`), /nested/],
  'nested keys on a line': ['YAML', () => 'a: '.repeat(3e5), /nested/],
  'doubling aliases': [
    'YAML',
    () => `a0: &a0 [1]\n${lines(60, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`,
    /aliases/,
  ],
  'doubling merges': [
    'YAML',
    () => `a0: &a0 {k: 1}\n${lines(60, (i) => `a${i + 1}: &a${i + 1} {<<: [*a${i}, *a${i}]}`)}`,
    /aliases/,
  ],
  'an alias in itself': ['YAML', () => 'a: &a [*a]', /aliases/],
  '100,000 aliases': ['YAML', () => `a: &a 1\nb: [${'*a, '.repeat(1e5)}]`, /aliases/],
};

const points = (stations) =>
  Array.from({ length: stations * 50 }, (_, i) => [
    (100 * Math.floor(i / 50)) / (stations - 1),
    Math.sqrt(2 * (i % 50)),
    (i % 50) / 5,
  ]);
const hull = (size) => wigley(100, 10, 6, Math.round(20 * Math.sqrt(size)));

/** `size` is 1 for a usual file. */
export const GROWING = {
  'offset list': (size) => `x,y,z\n${points(100 * size).join('\n')}`,
  'offset grid': (size) =>
    `x\\z,${Array.from({ length: 30 }, (_, i) => i / 3)}\n${lines(100 * size + 1, (i) => `${i / size}${',9.5'.repeat(30)}`)}`,
  'workbook archive': (size) => workbook(sheetXml([['x', 'y', 'z'], ...points(100 * size)])),
  weights: (size) => `name,mass,x_aft,x_fwd,vcg\n${lines(2000 * size, (i) => `item ${i},0.25,10,90,5.5`)}`,
  'scatter list': (size) => `hs,tz,count\n${lines(1000 * size, (i) => `${1 + i / 1e4},7.5,3`)}`,
  YAML: (size) =>
    `length: 100\nhull: { box: { breadth: 20, depth: 10 } }\nloadings:\n${lines(300 * size, (i) => `  a${i}: { weights: [{ mass_t: 900, x_aft: 0, x_fwd: 100, vcg: 5 }] }`)}`,
  'text STL': (size) => textStl(hull(size)),
  GDF: (size) => gdf(hull(size), '0 1'),
  Nastran: (size) =>
    `PROD,1,1,.1\nMAT1,1,2.06+8,,.3,8.\nGRID,1\nGRID,2,,1.\nGRID,3,,0.,1.\nCTRIA3,1,2,1,2,3\nPSHELL,2,1,.01\n${lines(5000 * size, (i) => `GRID,${i + 4},,${i}.,2.\nCROD,${i + 2},1,${i + 3},${i + 4}`)}`,
};
