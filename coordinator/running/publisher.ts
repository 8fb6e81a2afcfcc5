import { mkdirSync, rmSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONVENTIONS } from '../../shared/conventions.js';
import { sum } from '../../shared/numeric/arrays.js';
import { PROGRAM_VERSION } from '../../shared/package.js';
import { countTasks, type Stages } from '../dispatch/stages.js';
import { inputHash, kernelsOf, type PlannedSweep } from '../plan-sweep.js';
import { PARTIAL_FOLDER, REPORT_FILE } from '../store/folder.js';
import { storedReport } from '../store/kept-files.js';
import {
  findManifest,
  FORMAT_VERSION,
  layoutOf,
  writeManifest,
  type Layout,
  type Manifest,
} from '../store/manifest.js';
import type { ResultStore } from '../store/result-store.js';
import type { StudyResults } from '../study.js';

const NOTHING: StudyResults = { parts: {}, files: {}, warnings: [], summary: [], missingShare: 1 };

/** Puts a run's results in its folder. Whole results of an earlier run stay until the new ones are whole. */
export class Publisher {
  private readonly started = new Date();
  private readonly earlier: Manifest | undefined;
  private readonly keepsEarlier: boolean;
  private copied: Layout = new Map();

  constructor(
    private readonly folder: string,
    private readonly planned: PlannedSweep,
    private readonly store: ResultStore,
    private readonly stages: Stages,
    private readonly withReport: boolean,
    /** Warnings about the run itself, which may grow. */
    private readonly incidents: string[],
  ) {
    this.earlier = findManifest(folder);
    this.keepsEarlier = this.earlier?.state === 'done' || !!this.earlier?.superseded;
  }

  private manifestOf({ parts, files, warnings, summary, missingShare }: StudyResults, done: boolean): Manifest {
    const [{ sweep, plan, estimate }, { started }] = [this.planned, this];
    const stages = this.stages.list(done);
    const counts = countTasks(stages);
    return {
      format_version: FORMAT_VERSION,
      program_version: PROGRAM_VERSION,
      node_version: process.version,
      name: sweep.name,
      analysis: sweep.analysis,
      state: done ? 'done' : 'unfinished',
      partial: done ? undefined : { missing_share: missingShare },
      input_hash: inputHash(this.planned),
      counts: {
        cases: estimate.cases,
        tasks: Math.max(counts.computed + counts.reused + counts.failed, done ? 0 : estimate.tasks),
        ...counts,
      },
      timings: { started: started.toISOString(), wall_s: (Date.now() - started.getTime()) / 1000, stages },
      tables: Object.fromEntries(
        Object.entries(parts).map(([name, list]) => [name, sum(list.map(({ rows }) => rows))]),
      ),
      warnings: [...sweep.inputs.warnings, ...this.incidents, ...warnings],
      summary,
      variants: plan.variants,
      conventions: CONVENTIONS,
      kernels: Object.fromEntries(kernelsOf(plan).map(({ name, version }) => [name, version])),
      parts,
      files,
      inputs: sweep.inputs.files,
    };
  }

  /** Whether the earlier run had this input and this program. */
  private repeats({ input_hash, program_version, kernels }: Manifest): boolean {
    const { earlier } = this;
    return (
      JSON.stringify([earlier?.input_hash, earlier?.program_version, earlier?.kernels]) ===
      JSON.stringify([input_hash, program_version, kernels])
    );
  }

  /** While files move, the manifest names no table. */
  private replace(manifest: Manifest): void {
    writeManifest(this.folder, this.manifestOf(NOTHING, false));
    rmSync(join(this.folder, REPORT_FILE), { force: true });
    this.store.parts.layOut(layoutOf(manifest));
    writeManifest(this.folder, manifest);
  }

  async report(folder = this.folder): Promise<void> {
    if (!this.withReport || existsSync(join(folder, REPORT_FILE))) return;
    await (await import('../write-report.js')).writeReport(folder);
  }

  begin(): void {
    const manifest = this.manifestOf(NOTHING, false);
    if (this.keepsEarlier) {
      rmSync(join(this.folder, PARTIAL_FOLDER), { recursive: true, force: true });
      writeManifest(this.folder, { ...this.earlier!, state: 'unfinished', superseded: true });
    } else if (!this.repeats(manifest)) {
      this.replace(manifest);
    }
  }

  async soFar(results: StudyResults): Promise<Manifest> {
    const manifest = this.manifestOf(results, false);
    const folder = this.keepsEarlier ? join(this.folder, PARTIAL_FOLDER) : this.folder;
    if (this.keepsEarlier) {
      mkdirSync(folder, { recursive: true });
      // The earlier report is written again too, to say that it is the earlier one.
      for (const place of this.copied.size > 0 ? [folder] : [folder, this.folder])
        rmSync(join(place, REPORT_FILE), { force: true });
      this.store.parts.copyOut(folder, layoutOf(manifest), this.copied);
      this.copied = layoutOf(manifest);
      writeManifest(folder, manifest);
    } else {
      this.replace(manifest);
    }
    await this.report(folder);
    await this.report();
    return manifest;
  }

  /** A run that changes nothing keeps its report. */
  whole(results: StudyResults): Manifest {
    const [{ parts, ledger }, manifest] = [this.store, this.manifestOf(results, true)];
    const untouched =
      this.earlier?.state === 'done' && this.copied.size === 0 && storedReport(this.folder) !== undefined;
    if (untouched && this.repeats(manifest) && parts.isLaidOutAs(layoutOf(manifest)))
      writeManifest(this.folder, manifest);
    else this.replace(manifest);
    if (this.keepsEarlier) rmSync(join(this.folder, PARTIAL_FOLDER), { recursive: true, force: true });
    parts.dropSpare((hash) => ledger.has(hash));
    return manifest;
  }
}
