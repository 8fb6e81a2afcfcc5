/** Plans and solves a richer sweep of a ship as its variants, with any analysis. */
import { InputError } from '../../shared/errors.js';
import { Lockstep } from '../dispatch/lockstep.js';
import type { Run } from '../dispatch/run.js';
import { VariantRun } from '../dispatch/variant-run.js';
import { readVariants, type Variant } from '../input/sweep/cases/variants.js';
import type { Sweep } from '../input/sweep/sweep-file.js';
import type { SummaryPart } from '../store/manifest.js';
import type { TableSchema } from '../../shared/table/table.js';
import type { Analysis, Plan, StageEstimate } from './analysis.js';

/** Variants are held in memory together until they have this much work between them. */
const TOGETHER = { tasks: 20_000, variants: 250 };
const MOST_SUMMARY_ROWS = 1000;
const MOST_WARNINGS = 30;
/** Longer labels get a table of their own in the summary. */
const LABEL_IN_ROW = 40;

/** Its warnings are taken out of the sweep's list, and returned. */
async function planVariant(sweep: Sweep, analysis: Analysis, variant: Variant): Promise<[Plan, string[]]> {
  const { warnings } = sweep.inputs;
  const before = warnings.length;
  try {
    return [await analysis.plan(variant.read()), warnings.splice(before)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} This is in variant ${variant.columns.variant}: ${variant.label}.`);
  }
}

/** Parts of one title become one, in which every row names its variant. */
function addSummary(run: Run, name: string, parts: SummaryPart[]): void {
  for (const { title, columns: own, rows } of parts) {
    const columns = ['variant', ...own];
    const known = run.summary.find((part) => part.title === title && part.columns.join() === columns.join());
    const part = known ?? { title, columns, rows: [] };
    if (!known) run.summary.push(part);
    if (part.rows.length < MOST_SUMMARY_ROWS) part.rows.push(...rows.map((cells) => [name, ...cells]));
    else run.warn('The summary holds only the first variants; the tables hold all.');
  }
}

function addStages(totals: Map<string, StageEstimate>, stages: StageEstimate[]): void {
  for (const stage of stages.filter(({ tasks }) => tasks > 0)) {
    const old = totals.get(stage.name) ?? { ...stage, tasks: 0 };
    const tasks = old.tasks + stage.tasks;
    const mean = (key: 'seconds' | 'bytes'): number => (old[key] * old.tasks + stage[key] * stage.tasks) / tasks;
    totals.set(stage.name, { name: stage.name, tasks, seconds: mean('seconds'), bytes: mean('bytes') });
  }
}

export async function planVariants(sweep: Sweep, analysis: Analysis): Promise<Plan> {
  const variants = readVariants(sweep, analysis);
  const stages = new Map<string, StageEstimate>();
  const firstWarned = new Map<string, number>();
  const groups: Variant[][] = [];
  let [cases, rows, groupTasks] = [0, 0, Infinity];
  // No plan is kept, so that memory does not grow with the variants. Each is made again when its turn comes.
  for (const variant of variants) {
    const [plan, warnings] = await planVariant(sweep, analysis, variant);
    [cases, rows] = [cases + plan.cases, rows + plan.rows];
    addStages(stages, plan.stages);
    for (const warning of warnings) if (!firstWarned.has(warning)) firstWarned.set(warning, variant.columns.variant);
    if (groupTasks >= TOGETHER.tasks || groups.at(-1)?.length === TOGETHER.variants)
      [groups[groups.length], groupTasks] = [[], 0];
    groups.at(-1)!.push(variant);
    for (const { tasks } of plan.stages) groupTasks += tasks;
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
    stages: [...stages.values()],
    variants: { columns, labels: variants.map(({ label }) => label) },
    async execute(run) {
      const lockstep = new Lockstep(run, columns);
      run.recurring = new Map([...stages].map(([name, { tasks }]) => [name, tasks]));
      const inRows = variants.every(({ label }) => label.length <= LABEL_IN_ROW);
      const nameOf = (own: Variant): string => `${own.columns.variant}${inRows ? `: ${own.label}` : ''}`;
      const legend = variants.map((variant) => [nameOf(variant), variant.label]);
      if (!inRows) run.summary.push({ title: 'Variants', columns: ['variant', 'has'], rows: legend });
      for (const group of groups) {
        const runs = group.map(
          (variant) =>
            new VariantRun(run, variant.columns, async (own) =>
              (await planVariant(sweep, analysis, variant))[0].execute(own),
            ),
        );
        await lockstep.solve(runs);
        group.forEach((variant, n) => addSummary(run, nameOf(variant), runs[n].summary));
      }
      lockstep.finish();
      run.recurring.clear();
    },
  };
}
