import { wigley3 } from '../test/support/hulls.js';
import {
  groupBy,
  judged,
  mean,
  peak,
  plot,
  publicShip,
  readCsv,
  rms,
  scratchFile,
  solve,
  table,
  unique,
  percent,
} from './tools.js';

const range = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count));

const perSlope = ({ response, amplitude, wave_length_m }) =>
  response === 'heave' ? amplitude : (amplitude * wave_length_m) / 360;

export async function modelTests() {
  const ships = {
    wigley3: wigley3(scratchFile),
    dtmb5512: publicShip('dtmb5415'),
    s175: publicShip('s175'),
    kvlcc2: publicShip('kvlcc2'),
  };
  const [rows, lines, dots] = [[], [], []];
  for (const [name, peers] of groupBy(
    readCsv('reference/public/experiments/peer_errors.csv'),
    (row) => row.experiment,
  )) {
    const measured = readCsv(`reference/public/experiments/${name}.csv`).filter((row) => row.heading_deg === 180);
    const ratios = unique([...measured.map((row) => row.wave_length_ratio), ...range(40, (t) => 0.5 + 2 * t)]);
    const axes = { froude: unique(peers.map((row) => row.froude)), heading: 180, wave_length_ratio: ratios };
    const computed = await (
      await solve({ ship: { ...ships[name], roll_damping: 'none' }, analysis: 'rao', axes, cuts: 2 })
    )('rao');
    for (const peer of peers) {
      const same = (row) => row.froude === peer.froude && row.response === peer.response;
      const ours = computed
        .filter(same)
        .map((row) => ({ x: row.wave_length_m / ships[name].length, y: perSlope(row) }));
      const theirs = measured.filter(same).map((row) => ({ x: row.wave_length_ratio, y: row.amplitude }));
      rows.push({
        ...peer,
        ours: rms(theirs.map(({ x, y }) => ours.find((point) => Math.abs(point.x - x) < 1e-9).y - y)),
      });
      if (![0.2, 0.28, 0.275, 0.142].includes(peer.froude)) continue;
      const labelled = (points) =>
        points
          .filter(({ x }) => x <= 2.5)
          .map((point) => ({ ...point, panel: `${name}, Fn ${peer.froude}`, series: peer.response }));
      lines.push(...labelled(ours));
      dots.push(...labelled(theirs));
    }
  }
  const three = (value) => value.toFixed(3);
  const [ours, pdstrip, plain] = ['ours', 'pdstrip_rms', 'stf_rms'].map((key) => mean(rows.map((row) => row[key])));
  return `## Model tests

The RMS of computed less measured amplitude in head seas, heave per wave amplitude and pitch per wave slope. The tests are by Journée (Wigley III, Delft 1992), Irvine, Longo and Stern (DTMB 5512, Iowa 2008), the ITTC comparative study (S175) and Lee et al. (KVLCC2). "Plain" is a separately written Salvesen–Tuck–Faltinsen program. Above Fn 0.3 all three put the Wigley hull's resonance at too short a wave. No measured hull-girder loads were at hand.

${table(
  ['Test', 'Fn', 'Response', 'seasweep', 'PDSTRIP', 'Plain'],
  [
    ...rows.map((row) => [
      row.experiment,
      row.froude,
      row.response,
      three(row.ours),
      three(row.pdstrip_rms),
      three(row.stf_rms),
    ]),
    ['mean', '', '', judged('model tests', ours, pdstrip, three), three(pdstrip), three(plain)],
  ],
)}

Heave (blue) and pitch (orange); the dots are measured.

${plot('model-tests', { lines, dots, x: 'λ/L', y: 'per amplitude or slope' })}`;
}

/** A long prism at rest has its section's coefficients. */
export async function cylinder() {
  const [radius, length] = [10, 200];
  const outline = [
    ...range(48, (t) => [radius * Math.sin((t * Math.PI) / 2), radius * (1 - Math.cos((t * Math.PI) / 2))]),
    [radius, 2 * radius],
  ];
  const offsets = scratchFile(
    'cylinder.csv',
    ['x,y,z', ...[0, length].flatMap((x) => outline.map((point) => [x, ...point]))].join('\n'),
  );
  const theory = readCsv('reference/public/experiments/cylinder_2d.csv').filter(
    (row) => row.source === 'vugts_theory' && /mass|damping/.test(row.quantity) && row.frequency > 0.05,
  );
  const omegaOf = ({ frequency }) => frequency * Math.sqrt(9.81 / radius);
  const ship = { length, hull: { offsets }, roll_damping: 'none', loadings: { a: { draught: radius, kg: 8 } } };
  const computed = await (
    await solve({ ship, analysis: 'rao', axes: { heading: 90, omega: unique(theory.map(omegaOf)) }, cuts: 2 })
  )('coefficients');
  const massT = (1.025 * length * Math.PI * radius ** 2) / 2;
  for (const row of theory) {
    const [mode, kind] = row.quantity.split(/_(.*)/);
    const own = computed.find(
      ({ force, motion, omega_rad_s }) => force === mode && motion === mode && omega_rad_s === omegaOf(row),
    );
    row.ours = (own[kind] / massT) * (kind === 'damping' ? Math.sqrt(radius / 9.81) : 1);
  }
  const rows = [...groupBy(theory, (row) => row.quantity)].map(([quantity, own]) => [
    quantity.replaceAll('_', ' '),
    judged(
      `cylinder ${quantity}`,
      rms(own.map((row) => row.ours - row.value)) / peak(own.map((row) => row.value)),
      0.03,
      percent,
    ),
  ]);
  const point = (row, y) => ({ x: row.frequency, y, panel: row.quantity.replaceAll('_', ' '), series: '' });
  return `## Section coefficients

A half-immersed circular cylinder against the theory curves of Vugts (1968), as digitised by R. Castro: RMS over the curve's peak. The limit is 3%.

${table(['Coefficient', 'Difference'], rows)}

${plot('cylinder', { lines: theory.map((row) => point(row, row.ours)), dots: theory.map((row) => point(row, row.value)), x: 'ω√(R/g)', y: 'over displaced mass' })}`;
}
