// Runs a long-term sweep and prints its largest bending moment. Usage: node design-moment.mjs SWEEP FOLDER
import { InputError, plan, readTable, run } from 'seasweep';

const [sweep, out] = process.argv.slice(2);
try {
  const { cases, warnings } = await plan(sweep);
  console.error(`${cases} cases`, ...warnings);
  const { counts } = await run(sweep, { out, report: false });
  if (counts.failed > 0) throw new Error(`${counts.failed} tasks failed; see the table "failures".`);
  const rows = await readTable(out, 'long_term', (row) => row.response === 'vbm' && row.probability === 1e-8);
  const { value, unit, x_m } = rows.reduce((most, row) => (row.value > most.value ? row : most));
  console.log(`${value.toFixed(0)} ${unit} at x = ${x_m} m`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
