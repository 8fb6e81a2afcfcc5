import { join } from 'node:path';
import type { Kernel } from '../shared/graph.js';
import { sum } from '../shared/numeric/arrays.js';
import { hashOf } from '../shared/protocol/codec.js';
import { BUILT_IN } from '../worker/index.js';
import { addUpStages, type Plan } from './analyses/analysis.js';
import { ANALYSES } from './analyses/registry.js';
import { planVariants } from './analyses/variants.js';
import { needsVariants } from './input/sweep/cases/variants.js';
import { fail } from './input/place.js';
import { readSweep, type Sweep } from './input/sweep/sweep-file.js';
import { refuseAddress } from './store/address.js';
import { HEADER_BYTES } from './store/ledger/records.js';

/** What a sweep will cost. All but `cases` are estimates. */
export interface Estimate {
  analysis: string;
  cases: number;
  tasks: number;
  compute_s: number;
  disk_bytes: number;
  /** What the largest task needs; 0 if that is too little to count. */
  task_memory_bytes: number;
  /** `reused` counts the tasks whose results the results folder holds. */
  stages: { name: string; tasks: number; compute_s: number; reused: number }[];
  reused: number;
  /** `compute_s`, less the time of those. */
  left_s: number;
  /** Stages whose stored results are of other code, and are computed again. */
  changed_stages: string[];
  warnings: string[];
}

export interface PlannedSweep {
  sweep: Sweep;
  plan: Plan;
  estimate: Estimate;
}

const MOST_CASES = 1e10;
/** The coordinator keeps about 300 bytes for each finished task. */
const MOST_TASKS = 15e6;
const ROW = { seconds: 2e-7, bytes: 18 };

export function outFolder({ sweep }: PlannedSweep, out = join('results', sweep.name)): string {
  refuseAddress('--out', out);
  return out;
}

/** Of everything that decides the results. */
export const inputHash = ({ sweep }: PlannedSweep): string => hashOf(...sweep.inputs.files.map((file) => file.sha256));

export const kernelsOf = ({ userKernel }: Plan): Kernel[] => [...BUILT_IN, ...(userKernel ? [userKernel.kernel] : [])];

export const plannedTasks = ({ stages }: Estimate): Map<string, number> =>
  new Map(stages.map(({ name, tasks }) => [name, tasks]));

/** Reads and checks all input. It writes nothing. */
export async function loadSweep(path: string): Promise<PlannedSweep> {
  const sweep = readSweep(path, ANALYSES);
  const analysis = ANALYSES[sweep.analysis];
  const plan = await (needsVariants(sweep, analysis) ? planVariants(sweep, analysis) : analysis.plan(sweep));
  const stages = addUpStages(plan.stages);
  const tasks = sum(stages.map((stage) => stage.tasks));
  for (const [count, most, what] of [
    [plan.cases, MOST_CASES, 'cases'],
    [tasks, MOST_TASKS, 'tasks'],
  ] as const) {
    if (count <= most) continue;
    const [has, limit] = [count, most].map((number) => number.toLocaleString('en-US'));
    fail(sweep.place.at('axes'), `the sweep has ${has} ${what}, and the limit is ${limit}. Split it along an axis.`);
  }
  const computeS = sum(stages.map((stage) => stage.tasks * stage.seconds)) + plan.rows * ROW.seconds;
  const estimate = {
    analysis: sweep.analysis,
    cases: plan.cases,
    tasks,
    compute_s: computeS,
    disk_bytes: Math.round(
      sum(stages.map((stage) => stage.tasks * (stage.bytes + HEADER_BYTES))) + plan.rows * ROW.bytes,
    ),
    task_memory_bytes: Math.round(Math.max(0, ...stages.map(({ memoryBytes = 0 }) => memoryBytes))),
    stages: stages.map((stage) => ({
      name: stage.name,
      tasks: stage.tasks,
      compute_s: stage.tasks * stage.seconds,
      reused: 0,
    })),
    reused: 0,
    left_s: computeS,
    changed_stages: [],
    warnings: sweep.inputs.warnings,
  };
  return { sweep, plan, estimate };
}
