/** The runs that a fit of extremes stands on, and what became of the others. */
import type { Ref } from '../../shared/graph.js';
import type { Recording, Simulation } from '../time-domain/simulate.js';

/** A run as it is stored: its series is in its table, and its animation lies apart. */
export interface RunResult extends Omit<Simulation, 'record'> {
  record: RunRecord | null;
}

export type RunRecord = Omit<Recording, 'series' | 'animation'> & { animation: Ref<Recording['animation']> };

interface Fate {
  /** As the columns of the tables: runs that lasted their whole time, runs that capsized or sank, and runs without a result. */
  counts: { runs: number; lost: number; missing: number };
  /** Such as "7 of 8 runs capsized"; empty if all survived. */
  fate: string;
}

export function fateOf(results: Pick<Simulation, 'outcome'>[], planned: number): Fate {
  const count = (wanted: Simulation['outcome']): number => results.filter(({ outcome }) => outcome === wanted).length;
  const others = { capsized: count('capsized'), sank: count('sank'), failed: planned - results.length };
  return {
    counts: { runs: count('survived'), lost: others.capsized + others.sank, missing: others.failed },
    fate: Object.entries(others)
      .flatMap(([what, runs]) => (runs > 0 ? `${runs} of ${planned} runs ${what}` : []))
      .join(' and '),
  };
}

/** Null stands for a run that failed. */
export function survivorsOf(all: (RunResult | null)[]): Fate & { records: RunRecord[] } {
  const results = all.filter((result) => !!result);
  const records = results.flatMap(({ outcome, record }) => (outcome === 'survived' && record) || []);
  return { records, ...fateOf(results, all.length) };
}
