// Every solver against the towing tank.
import { wigley3 } from '../test/support/hulls.js';
import {
  groupBy,
  judged,
  mean,
  peak,
  percent,
  plot,
  publicShip,
  range,
  readCsv,
  rms,
  scratchFile,
  solve,
  table,
  unique,
} from './tools.js';

const SOLVERS = ['strip', 'panel', 'rankine'];
const HEADS = ['Strip', 'Panel', 'Rankine'];
const SHIPS = {
  wigley3: () => wigley3(scratchFile),
  dtmb5512: () => publicShip('dtmb5415'),
  s175: () => publicShip('s175'),
  kvlcc2: () => publicShip('kvlcc2'),
};
const DRAWN_RATIOS = range(80, (t) => 0.5 + 2 * t);
const three = (value) => value.toFixed(3);
const measuredOf = (name) => readCsv(`reference/public/experiments/${name}.csv`);

/** A table's rows at the measured waves and at those of the pictures, with λ/L as `x`. */
async function computedAt(ship, solver, measured, name = 'rao') {
  const axes = {
    froude: unique(measured.map((row) => row.froude)),
    heading: unique(measured.map((row) => row.heading_deg ?? 180)),
    wave_length_ratio: unique([...measured.map((row) => row.wave_length_ratio), ...DRAWN_RATIOS]),
  };
  const read = await solve({ ship, analysis: 'rao', solver, axes, cuts: 2, tables: [name] });
  return (await read(name)).map((row) => ({ ...row, x: row.wave_length_m / ship.length }));
}

const motionsAt = async (...args) =>
  (await computedAt(...args)).map((row) => ({
    ...row,
    y: row.response === 'heave' ? row.amplitude : (row.amplitude * row.wave_length_m) / 360,
  }));

const pointAt = (curve, ratio) => curve.find(({ x }) => Math.abs(x - ratio) < 1e-9);
const errorOf = (curve, measured, column = 'amplitude') =>
  rms(measured.map((row) => pointAt(curve, row.wave_length_ratio).y - row[column]));
const drawn = (points, panel, series) =>
  points.filter(({ x }) => x <= 2.5).map((point) => ({ ...point, panel, series }));
const dotsOf = (measured, column) => measured.map((row) => ({ x: row.wave_length_ratio, y: row[column] }));

export async function modelTests() {
  const [rows, lines, dots] = [[], [], []];
  const tests = groupBy(readCsv('reference/public/experiments/peer_errors.csv'), (row) => row.experiment);
  for (const [name, peers] of tests) {
    const measured = measuredOf(name).filter((row) => row.heading_deg === 180);
    const computed = [];
    for (const solver of SOLVERS)
      computed.push(await motionsAt({ ...SHIPS[name](), roll_damping: 'none' }, solver, measured));
    for (const peer of peers) {
      const same = (row) => row.froude === peer.froude && row.response === peer.response;
      const [curves, theirs] = [computed.map((own) => own.filter(same)), measured.filter(same)];
      rows.push({ ...peer, errors: [peer.pdstrip_rms, ...curves.map((curve) => errorOf(curve, theirs))] });
      if (![0.3, 0.28, 0.275, 0.142].includes(peer.froude)) continue;
      lines.push(...drawn(curves[2], `${name}, Fn ${peer.froude}`, peer.response));
      dots.push(...drawn(dotsOf(theirs, 'amplitude'), `${name}, Fn ${peer.froude}`, peer.response));
    }
  }
  const meanRow = (name, own, limit) => {
    const [pdstrip, strip, panel, rankine] = own[0].errors.map((_, n) => mean(own.map((row) => row.errors[n])));
    const stripCell = own === rows ? judged('strip theory in the tank', strip, pdstrip, three) : three(strip);
    return [name, '', 'mean', three(pdstrip), stripCell, three(panel), judged(name, rankine, limit ?? strip, three)];
  };
  const ofTest = (name) => rows.filter((row) => row.experiment === name);
  return `## Model tests

The RMS of computed less measured amplitude in head seas, heave per wave amplitude and pitch per wave slope. The tests are by Journée (Wigley III, Delft 1992), Irvine, Longo and Stern (DTMB 5512, Iowa 2008), the ITTC comparative study (S175) and Lee et al. (KVLCC2). The Rankine solver's limits are 0.10 over all, 0.12 on Wigley III at speed, and strip theory's error on each hull. Strip theory's is PDSTRIP's error over all.

${table(
  ['Test', 'Fn', 'Response', 'PDSTRIP', ...HEADS],
  [
    ...rows.map((row) => [row.experiment, row.froude, row.response, ...row.errors.map(three)]),
    ...[...tests.keys()].map((name) => meanRow(name, ofTest(name))),
    meanRow(
      'wigley3 at speed',
      ofTest('wigley3').filter((row) => row.froude > 0),
      0.12,
    ),
    meanRow('all', rows, 0.1),
  ],
)}

Heave (blue) and pitch (orange) by the Rankine solver; the dots are measured.

${plot('model-tests', { lines, dots, x: 'λ/L', y: 'per amplitude or slope' })}`;
}

export async function obliqueSeas() {
  const measured = measuredOf('s175').filter((row) => row.heading_deg !== 180);
  const computed = [];
  for (const solver of SOLVERS) computed.push(await motionsAt(SHIPS.s175(), solver, measured));
  const keyOf = (row) => [row.response, row.heading_deg].join();
  const rows = [...groupBy(measured, keyOf)].map(([key, theirs]) => ({
    ...theirs[0],
    errors: computed.map((own) => errorOf(groupBy(own, keyOf).get(key), theirs)),
  }));
  const [strip, panel, rankine] = SOLVERS.map((_, n) => mean(rows.map((row) => row.errors[n])));
  return `## Oblique seas

The S175 at Fn 0.275, by the same measure, with Ikeda's roll damping and no bilge keels. The points were read off a plot in steps of 0.05, the models' loading is not known, and at 30° the three tanks differ in roll by a factor of two.

${table(
  ['Response', 'Heading', ...HEADS],
  [
    ...rows.map((row) => [row.response, `${row.heading_deg}°`, ...row.errors.map(three)]),
    ['mean', '', three(strip), three(panel), judged('oblique seas', rankine, strip, three)],
  ],
)}`;
}

export async function measuredBending() {
  const [ship, [tank]] = [publicShip('teu6750'), measuredOf('teu6750_bending')];
  const axes = { heading: 180, wave_length_ratio: tank.wave_length_ratio };
  const cells = [];
  for (const solver of SOLVERS) {
    const read = await solve({ ship, analysis: 'rao', solver, axes, cuts: [123.8] });
    const [{ amplitude }] = await read('rao', (row) => row.response === 'vbm');
    const moment = amplitude / (9.81 * ship.length ** 2 * 40);
    const gap = Math.abs(moment / tank.vbm_first_harmonic - 1);
    cells.push(
      `${moment.toFixed(4)} (${solver === 'strip' ? percent(gap) : judged(`bending by ${solver}`, gap, 0.06)})`,
    );
  }
  return `## Measured bending

The 6,750 TEU ship of the ISSC 2021 benchmark (École Centrale de Nantes), at rest in head waves of her own length and 2.1% steepness: the first harmonic of the moment at x = 123.8 m, over ρgL²Ba, with its error. The limit for panels is 6%. No measured loads at speed were at hand.

${table(['Tank', ...HEADS], [[tank.vbm_first_harmonic, ...cells]])}`;
}

export async function addedResistance() {
  const [rows, lines, dots] = [[], [], []];
  for (const [name, breadthM] of Object.entries({ wigley3: 12, kvlcc2: 58 })) {
    const [ship, measured] = [SHIPS[name](), measuredOf(`added-resistance/${name}`).filter((row) => row.froude > 0)];
    const computed = (await computedAt(ship, 'rankine', measured, 'mean_drift'))
      .filter((row) => row.force === 'surge')
      .map((row) => ({ ...row, y: (-row.value * ship.length) / (1.025 * 9.81 * breadthM ** 2) }));
    for (const [froude, theirs] of groupBy(measured, (row) => row.froude)) {
      const [curve, label] = [computed.filter((row) => row.froude === froude), `${name}, Fn ${froude}`];
      const [ours, tank] = [peak(curve.map(({ y }) => y)), peak(theirs.map((row) => row.added_resistance))];
      const gaps = [Math.abs(ours / tank - 1), errorOf(curve, theirs, 'added_resistance') / tank];
      const cells = gaps.map((gap, n) =>
        n === +(name === 'kvlcc2') ? judged(`added resistance of ${label}`, gap, 0.25) : percent(gap),
      );
      rows.push([name, froude, tank.toFixed(1), ours.toFixed(1), ...cells]);
      lines.push(...drawn(curve, label, ''));
      dots.push(...drawn(dotsOf(theirs, 'added_resistance'), label, ''));
    }
  }
  return `## Added resistance

By the Rankine solver in head seas, over ρga²B²/L. The limit is 25%, on the peaks of Wigley III and on the curve of KVLCC2. Journée's repeats differ by up to a factor of two near the peak, and his highest run stands for it.

${table(['Test', 'Fn', 'Peak, tank', 'Peak, seasweep', 'Difference', 'RMS over the peak'], rows)}

${plot('added-resistance', { lines, dots, x: 'λ/L', y: 'over ρga²B²/L' })}`;
}
