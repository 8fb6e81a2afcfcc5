// The expected values are those of the READMEs that come with the samples.
import { Inputs } from '../dist/coordinator/input/files.js';
import { readYaml } from '../dist/coordinator/input/place.js';
import { readShipFile } from '../dist/coordinator/input/ship/ship-file.js';
import { readScatter } from '../dist/coordinator/input/seas/scatter.js';
import { readWeightTable } from '../dist/coordinator/input/ship/weight-table.js';
import { hullExtent } from '../dist/shared/ship/hull.js';
import { hydrostatics } from '../dist/shared/ship/hydrostatics.js';
import { levelAt } from '../dist/shared/ship/position.js';
import { judged, material, publicShip, scratchFile, table } from './tools.js';

const total = (rows, valueOf) => rows.reduce((sum, row) => sum + valueOf(row), 0);
const meanBy = (rows, weight, key) => total(rows, (row) => row[weight] * row[key]) / total(rows, (row) => row[weight]);

function shipOf(ship) {
  const path = scratchFile('formats.yaml', JSON.stringify(ship));
  return readShipFile(new Inputs(path), path).ship;
}

function hullFigures(ship, draught) {
  const { hullForm } = shipOf(ship);
  const { hull } = hullForm;
  const { volumeM3, waterplaneM2, lcbM } = hydrostatics(hullForm, levelAt(draught));
  const { halfBreadthM, bottomM } = hullExtent(hull);
  return {
    stations: hull.length,
    'first x': hull[0].xM,
    'last x': hull.at(-1).xM,
    'lowest z': bottomM,
    'half-breadth': halfBreadthM,
    volume: volumeM3,
    waterplane: waterplaneM2,
    LCB: lcbM,
  };
}

const hull = (length, draught) => (path, keys) =>
  hullFigures({ length, hull: { offsets: path, ...keys }, loadings: { a: { draught, kg: draught } } }, draught);

function withPlace(read) {
  const path = scratchFile('place.yaml', '{}');
  const inputs = new Inputs(path);
  return { rows: read(inputs, readYaml(inputs, path).place), warnings: inputs.warnings };
}

const weights = (length) => (file, keys) => {
  const { rows, warnings } = withPlace((inputs, place) => readWeightTable(inputs, { file, ...keys }, place));
  const ship = { length, hull: { box: { breadth: 16, depth: 8 } }, loadings: { a: { weights: { file, ...keys } } } };
  const [LCG, TCG, VCG] = ['lcg', 'tcg', 'vcg'].map((key) => meanBy(rows, 'mass_t', key));
  return {
    rows: rows.length,
    mass: total(shipOf(ship).loadings[0].weights, ({ massT }) => massT),
    LCG,
    TCG,
    VCG,
    'tanks warned of': warnings.filter((warning) => warning.includes('has a filling')).length,
  };
};

const scatter = (period) => (path, keys) => {
  const { rows } = withPlace((inputs, place) => readScatter(inputs, { scatter: path, ...keys }, place));
  const [top] = rows.toSorted((a, b) => b.weight - a.weight);
  return {
    'cells above zero': rows.filter(({ weight }) => weight > 0).length,
    sum: total(rows, (row) => row.weight),
    largest: top.weight,
    'at Hs': top.hs,
    [`at ${period}`]: top[period],
    'mean Hs': meanBy(rows, 'weight', 'hs'),
  };
};

const s60 = (path, keys) => {
  const { volume, waterplane } = hull(100, 4)(path, keys);
  return { 'block coefficient': volume / (100 * 14 * 4), 'waterplane coefficient': waterplane / (100 * 14) };
};
const S60_KEYS = {
  stations: [0, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100],
  waterlines: [0, 0.3, 1, 2, 3, 4, 5, 6],
  scale: 7,
};
const S60 = { 'block coefficient': '0.6901', 'waterplane coefficient': '0.7786' };
const S175 = { stations: '24', volume: '24015', LCB: '84.95' };

/** File, reader, what the file cannot say, and the figures with as many digits as are known. */
// prettier-ignore
const SAMPLES = [
  ['formats/offsets/OffsetTable.txt', hull(146, 9), { stations: { from: 0, to: 146 }, waterlines: { from: 0, to: 9 }, deck: 12 }, { stations: '21', volume: '24337.4', waterplane: '3020.01' }],
  ['formats/offsets/s60_cb70.txt', s60, S60_KEYS, S60],
  ['formats/offsets/SecLine.dat', hull(110, 6), {}, { stations: '104', 'first x': '-3.500', 'last x': '113.854', 'half-breadth': '8.853', 'lowest z': '-0.013' }],
  ['formats/offsets/sample_hull_simple.csv', hull(5, 0.1), {}, { stations: '5', 'last x': '5.0', 'half-breadth': '0.30' }],
  ['formats/pdstrip/geomet.out', hull(18, 0.9652), { origin: [7.5198, 0, 0] }, { stations: '19', 'last x': '18.0000', 'half-breadth': '1.6325', volume: '24.781', LCB: '8.387' }],
  ['formats/veres/s175/shipx_geometry.mgf', hull(175, 9.5), {}, S175],
  ['formats/veres/supply/shipx_geometry.mgf', hull(82.8, 6), {}, { stations: '41', volume: '6209', LCB: '36.01' }],
  ['reference/public/originals/s175.mgf', hull(175, 9.5), {}, S175],
  ['reference/public/originals/s60_cb70.txt', s60, S60_KEYS, S60],
  ['formats/weights/masses.csv', weights(135), { columns: ['mass', 'x_aft', 'x_fwd', 'lcg', 'tcg', 'vcg'] }, { rows: '57', mass: '3843.519', LCG: '68.163', TCG: '0.002', VCG: '3.292' }],
  ['formats/weights/loading_condition_template.csv', weights(90), { mass_unit: 'kg', extent: 60 }, { mass: '5003.000', LCG: '44.994', VCG: '4.502', 'tanks warned of': '2' }],
  ['formats/scatter/Hs_Tp_scatter.csv', scatter('tp'), {}, { sum: '99.92', largest: '6.78', 'at Hs': '1.5', 'at tp': '6.5' }],
  ['formats/scatter/WaveHsTp.csv', scatter('tp'), { period: 'tp' }, { sum: '8750', 'mean Hs': '5.0018' }],
  ['formats/scatter/iacs_rec34_rev2_scatter.csv', scatter('t01'), {}, { 'cells above zero': '160', sum: '100000', largest: '12750.82', 'at Hs': '1.5', 'at t01': '6.5', 'mean Hs': '2.6052' }],
];
const VOLUMES_M3 = {
  s175: 24015,
  kvlcc2: 311680,
  kcs: 51981,
  dtmb5415: 8384,
  dtc: 173292,
  series60: 10317,
  ropax: 15888,
};

/** A figure passes within one unit of its last digit. */
function compared(name, ours, expected) {
  return Object.entries(expected).map(([figure, text]) => {
    const digits = text.split('.')[1]?.length ?? 0;
    const isCount = digits === 0 && Number(text) < 1000;
    const shown = ours[figure].toFixed(digits);
    const gap = Math.abs(ours[figure] - Number(text)) * 10 ** digits;
    const label = `${name} ${figure} against ${text}`;
    return `${figure} ${judged(label, gap, isCount ? 0 : 1, () => shown)}${shown === text ? '' : ` (${text})`}`;
  });
}

export function formats() {
  const samples = SAMPLES.map(([path, read, keys, expected]) => {
    const name = path.replace(/^formats\/|^reference\/public\//, '');
    return [
      `\`${name}\``,
      Object.keys(keys).join(', '),
      compared(name, read(material(path), keys), expected).join(', '),
    ];
  });
  const hulls = Object.entries(VOLUMES_M3).map(([name, volume]) => {
    const ship = publicShip(name);
    const ours = hullFigures(ship, Object.values(ship.loadings)[0].draught);
    return [`\`hulls/${name}\``, '', compared(name, ours, { volume: String(volume) }).join(', ')];
  });
  return `## Other people's tables

Each file is read as its author saved it, with only the keys shown. A figure must match the one that comes with the sample to one unit of its last digit; that one follows in brackets where they differ. Units are m and t.

${table(['File', 'Keys given', 'Read'], [...samples, ...hulls])}`;
}
