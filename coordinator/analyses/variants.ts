/** Plans and solves a richer sweep of a ship as its variants, with any analysis. */
import { InputError } from '../../shared/errors.js';
import type { Run } from '../dispatch/run.js';
import { readVariants, type Variant } from '../input/sweep/cases/variants.js';
import type { Sweep } from '../input/sweep/sweep-file.js';
import type { SummaryPart } from '../store/manifest.js';
import type { TableSchema } from '../../shared/table/table.js';
import { addUpStages, type Analysis, type Plan, type StageEstimate } from './analysis.js';

const MOST_SUMMARY_ROWS = 1000;
const MOST_WARNINGS = 30;
/** Longer labels get a table of their own in the summary. */
const LABEL_IN_ROW = 40;

/** Its warnings are taken out of the sweep's list, and returned. */
async function planVariant(sweep: Sweep, analysis: Analysis, variant: Variant): Promise<[Plan, string[]]> {
  const { warnings } = sweep.inputs;
  const before = warnings.length;
  try {
    // They are taken out before anything is awaited, since other variants are planned meanwhile.
    const [plan, added] = [analysis.plan(variant.read()), warnings.splice(before)];
    return [await plan, added];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} This is in variant ${variant.columns.variant}: ${variant.label}.`);
  }
}

/** Parts of one title become one, in which every row names its variant. `full` gets those that have no more room. */
function addSummary(run: Run, name: string, parts: SummaryPart[], full: Set<SummaryPart>): void {
  for (const { title, columns: headings, rows } of parts) {
    const columns = ['variant', ...headings];
    const known = run.summary.find((part) => part.title === title && part.columns.join() === columns.join());
    const part = known ?? { title, columns, rows: [] };
    if (!known) run.summary.push(part);
    if (part.rows.length < MOST_SUMMARY_ROWS) part.rows.push(...rows.map((cells) => [name, ...cells]));
    else full.add(part);
  }
}

export async function planVariants(sweep: Sweep, analysis: Analysis): Promise<Plan> {
  const variants = readVariants(sweep, analysis);
  let stages: StageEstimate[] = [];
  const firstWarned = new Map<string, number>();
  let [cases, rows] = [0, 0];
  // No plan is kept, so that memory does not grow with the variants. Each is made again when its turn comes.
  for (const variant of variants) {
    const [plan, warnings] = await planVariant(sweep, analysis, variant);
    [cases, rows] = [cases + plan.cases, rows + plan.rows];
    stages = addUpStages([...stages, ...plan.stages]);
    for (const warning of warnings) if (!firstWarned.has(warning)) firstWarned.set(warning, variant.columns.variant);
  }
  const warnings = [...firstWarned].map(([warning, variant]) => `${warning} (First in variant ${variant}.)`);
  if (warnings.length > MOST_WARNINGS)
    warnings.splice(MOST_WARNINGS, Infinity, `Later variants have ${warnings.length - MOST_WARNINGS} more warnings.`);
  sweep.inputs.warnings.push(...warnings);

  const columns: TableSchema['columns'] = {};
  for (const name of Object.keys(variants[0].columns)) columns[name] = name === 'variant' ? 'integer' : 'key';
  return {
    cases,
    rows,
    stages,
    variants: { columns, labels: variants.map(({ label }) => label) },
    async execute(run) {
      const inRows = variants.every(({ label }) => label.length <= LABEL_IN_ROW);
      const nameOf = ({ columns: { variant }, label }: Variant): string => `${variant}${inRows ? `: ${label}` : ''}`;
      const legend = variants.map((variant) => [nameOf(variant), variant.label]);
      if (!inRows) run.summary.push({ title: 'Variants', columns: ['variant', 'has'], rows: legend });
      const full = new Set<SummaryPart>();
      await run.each(variants, async (place, variant) => {
        const ofVariant = place.ofVariant(variant.columns);
        await (await planVariant(sweep, analysis, variant))[0].execute(ofVariant);
        place.inOrder(() => addSummary(run, nameOf(variant), ofVariant.summary, full));
      });
      if (full.size > 0) run.warn('The summary holds only the first variants; the tables hold all.');
    },
  };
}
