/** The runs that a fit of extremes stands on, and what became of the others. */
import type { Simulation } from './simulator.js';

export interface Survivors {
  /** Of the runs that lasted their whole time. */
  records: NonNullable<Simulation['record']>[];
  /** As the columns of the tables: runs that capsized or sank, and runs without a result. */
  counts: { runs: number; lost: number; missing: number };
  /** Such as "7 of 8 runs capsized"; empty if all survived. */
  fate: string;
}

/** `results` lack the runs that failed. */
export function survivorsOf(results: Simulation[], planned: number): Survivors {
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
