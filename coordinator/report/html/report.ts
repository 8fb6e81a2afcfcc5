import { groupBy } from '../../../shared/groups.js';
import { storeReport } from '../../store/kept-files.js';
import { caveatOf } from '../../store/manifest.js';
import { readStatus } from '../../store/status.js';
import { stageTable } from '../terminal.js';
import { markup, note, page, table, type Content } from './markup.js';
import { recordOf } from './record-part.js';
import type { AnalysisReport, ReportPart, Results } from './results.js';

const AMONG_DONE = ' Every extreme, envelope and governing case below is of the cases that are done.';

const answerPart: ReportPart = async (results) => {
  const { state, partial, summary, warnings, counts, timings } = results.manifest;
  const causes = [...groupBy(await results.rows('failures'), (row) => String(row.cause))].slice(0, 20);
  return [
    state !== 'done' && [
      // Format 1 has no results so far, and so no caveat.
      !caveatOf(results.manifest) && markup`<p class="failure">This run has not finished. Run it again to resume.</p>`,
      // The status is written after the report of the results so far.
      table(stageTable(partial ? timings.stages : readStatus(results.folder).stages)),
    ],
    counts.failed > 0 &&
      markup`<p class="failure">${counts.failed} of ${counts.tasks} tasks failed. Their cases, and every sum over them, are missing below.</p>`,
    causes.map(
      ([cause, rows]) =>
        markup`<p class="failure">${rows.length} × ${cause} (first: ${String(rows[0].case)}${rows[0].worker ? `, worker ${rows[0].worker}` : ''})</p>`,
    ),
    summary.map(table),
    warnings.map((warning) => markup`<p class="warning">${warning}</p>`),
    state === 'done' &&
      counts.failed === 0 &&
      note(warnings.length === 0 ? 'No warnings, and no task failed.' : 'No task failed.'),
  ];
};

/** Writes one page that needs no network, and returns its path. `subject` is the ship's name or the sweep's. */
export async function writePage(results: Results, subject: string, report?: AnalysisReport): Promise<string> {
  const { folder, manifest, variant } = results;
  const { name, analysis, counts, timings, variants } = manifest;
  const which =
    variants &&
    variant &&
    markup`<p class="warning">${`Variant ${variant} of ${variants.labels.length} alone: ${variants.labels[variant - 1]}. "seasweep report DIR --variant N" draws another.`}</p>`;
  const sections: [string, Content][] = [['Results', await answerPart(results)]];
  const scripts: (() => void)[] = [];
  for (const { heading, part, script } of report?.sections ?? []) {
    const contents = await part(results);
    if (contents.length === 0) continue;
    sections.push([heading, [which, contents]]);
    if (script) scripts.push(script);
  }
  sections.push(['Inputs and methods', recordOf(results, report?.methods(manifest) ?? [])]);
  const title = `${subject}: ${analysis} analysis`;
  const caveat = caveatOf(manifest);
  const body = [
    caveat && markup`<p class="failure" id="caveat">${caveat}${manifest.partial && AMONG_DONE}</p>`,
    markup`<h1>${title}</h1>`,
    note(
      `Sweep ${name}, ${counts.cases.toLocaleString('en-US')} cases, run ${timings.started.slice(0, 16).replace('T', ' ')} UTC`,
    ),
    markup`<nav>${sections.map(([heading], n) => markup`<a href="#part-${n}">${heading}</a>`)}</nav>`,
    sections.map(([heading, contents], n) => markup`<section id="part-${n}"><h2>${heading}</h2>${contents}</section>`),
  ];
  return storeReport(folder, page(title, body, ...scripts));
}
