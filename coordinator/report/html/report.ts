import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../../shared/groups.js';
import { REPORT_FILE } from '../../store/folder.js';
import { readStatus } from '../../store/status.js';
import { HOW_TO_CUT_SHORT, stageTable } from '../terminal.js';
import { capsizePart } from './capsize-part.js';
import { damagePart } from './damage-part.js';
import { designWavePart } from './design-wave-part.js';
import { envelopePart } from './envelope-part.js';
import { fatiguePart } from './fatigue-part.js';
import { filmPart } from './film-part.js';
import { filmPlayer } from './film-player.js';
import { markup, note, page, table, type Content } from './markup.js';
import { nonlinearPart } from './nonlinear-part.js';
import { operabilityPart } from './operability-part.js';
import { pressurePart } from './pressure-part.js';
import { raoPart } from './rao-part.js';
import { raoViewer } from './rao-viewer.js';
import { recordPart } from './record-part.js';
import { Results, type Part } from './results.js';
import { shipPart } from './ship-part.js';
import { staticsPart } from './statics-part.js';
import { statisticsPart } from './statistics-part.js';

const answerPart: Part = async (results) => {
  const { state, summary, warnings, counts } = results.manifest;
  const causes = [...groupBy(await results.rows('failures'), (row) => String(row.cause))].slice(0, 20);
  return [
    state !== 'done' && [
      markup`<p class="failure">This run has not finished. Run it again to resume. ${HOW_TO_CUT_SHORT}</p>`,
      table(stageTable(readStatus(results.folder).stages)),
    ],
    counts.failed > 0 &&
      markup`<p class="failure">${counts.failed} of ${counts.tasks} tasks failed. Their cases, and every sum over them, are missing below.</p>`,
    causes.map(
      ([cause, rows]) => markup`<p class="failure">${rows.length} × ${cause} (first: ${String(rows[0].case)})</p>`,
    ),
    summary.map(table),
    warnings.map((warning) => markup`<p class="warning">${warning}</p>`),
    state === 'done' &&
      counts.failed === 0 &&
      note(warnings.length === 0 ? 'No warnings, and no task failed.' : 'No task failed.'),
  ];
};

const PARTS: [string, Part][] = [
  ['Results', answerPart],
  ['The ship', shipPart],
  ['Damage', damagePart],
  ['Loads along the hull', envelopePart],
  ['Transfer functions', raoPart],
  ['Long-term statistics', statisticsPart],
  ['Design waves', designWavePart],
  ['Pressure on the hull', pressurePart],
  ['Fatigue', fatiguePart],
  ['Operability', operabilityPart],
  ['Statics', staticsPart],
  ['Capsize', capsizePart],
  ['Nonlinear loads', nonlinearPart],
  ['Runs in time', filmPart],
  ['Inputs and methods', recordPart],
];

/** Writes one page that needs no network, from what the folder holds. Returns its path. */
export async function writeReport(folder: string, variant?: number): Promise<string> {
  const results = new Results(folder, variant);
  const { name, analysis, counts, timings, variants } = results.manifest;
  const sections: [string, Content[]][] = [];
  for (const [heading, part] of PARTS) {
    const contents = await part(results);
    const isOfOne = variants && results.variant && part !== answerPart && part !== recordPart;
    const which =
      isOfOne &&
      `Variant ${results.variant} of ${variants.labels.length} alone: ${variants.labels[results.variant - 1]}. "seasweep report DIR --variant N" draws another.`;
    if (contents.length > 0) sections.push([heading, [which && markup`<p class="warning">${which}</p>`, contents]]);
  }
  const title = `${results.ship?.name ?? name}: ${analysis} analysis`;
  const body = [
    markup`<h1>${title}</h1>`,
    note(
      `Sweep ${name}, ${counts.cases.toLocaleString('en-US')} cases, run ${timings.started.slice(0, 16).replace('T', ' ')} UTC`,
    ),
    markup`<nav>${sections.map(([heading], n) => markup`<a href="#part-${n}">${heading}</a>`)}</nav>`,
    sections.map(([heading, contents], n) => markup`<section id="part-${n}"><h2>${heading}</h2>${contents}</section>`),
  ];
  const path = join(folder, REPORT_FILE);
  writeFileSync(`${path}.tmp`, page(title, body, raoViewer, filmPlayer));
  renameSync(`${path}.tmp`, path);
  return path;
}
