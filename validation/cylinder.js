import {
  groupBy,
  judged,
  peak,
  percent,
  plot,
  range,
  readCsv,
  rms,
  scratchFile,
  solve,
  table,
  unique,
} from './tools.js';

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
