/** The runs that a fit of extremes stands on, and what became of the others. */
import type { Ref } from '../../shared/graph.js';
import type { Recording, Simulation } from '../time-domain/simulate.js';

/** A run as it is stored: its series is in its table, and its animation lies apart. */
export interface RunResult extends Omit<Simulation, 'record'> {
  record: RunRecord | null;
}

export type RunRecord = Omit<Recording, 'series' | 'animation'> & { animation: Ref<Recording['animation']> };

interface Survivors {
  /** Of the runs that lasted their whole time. */
  records: RunRecord[];
  /** As the columns of the tables: runs that capsized or sank, and runs without a result. */
  counts: { runs: number; lost: number; missing: number };
  /** Such as "7 of 8 runs capsized"; empty if all survived. */
  fate: string;
}

/** Null stands for a run that failed. */
export function survivorsOf(all: (RunResult | null)[]): Survivors {
  const [results, planned] = [all.filter((result) => !!result), all.length];
  const records = results.flatMap(({ outcome, record }) => (outcome === 'survived' && record) || []);
  const count = (wanted: Simulation['outcome']): number => results.filter(({ outcome }) => outcome === wanted).length;
  const others = { capsized: count('capsized'), sank: count('sank'), failed: planned - results.length };
  return {
    records,
    counts: { runs: records.length, lost: others.capsized + others.sank, missing: others.failed },
    fate: Object.entries(others)
      .flatMap(([what, runs]) => (runs > 0 ? `${runs} of ${planned} runs ${what}` : []))
      .join(' and '),
  };
}
