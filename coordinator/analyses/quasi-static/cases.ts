/** Each condition on each frozen wave. */
import { holedGirder } from '../../../shared/ship/girder-section.js';
import { kernels, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { QuasiStaticSweep } from './keys.js';
import type { Row } from '../../../shared/table/table.js';
import type { Condition } from '../conditions.js';

type Wave = InputOf<'quasiStatic'>['wave'];

/** The product of the wave axes. */
function* wavesOf(sweep: QuasiStaticSweep): Generator<{ columns: Row; wave: Wave }> {
  const { profile, smith } = sweep;
  for (const headingDeg of sweep.headingsDeg) {
    for (const heightM of sweep.waveHeightsM) {
      for (const lengthM of new Set(sweep.waveLengths.map((at) => at(headingDeg)))) {
        for (const { text, phaseDeg: crestDeg } of sweep.crests) {
          const columns = { heading_deg: headingDeg, wave_height_m: heightM, wave_length_m: lengthM, crest: text };
          yield { columns, wave: heightM > 0 ? { heightM, lengthM, headingDeg, crestDeg, profile, smith } : null };
        }
      }
    }
  }
}

export interface Case {
  row: Row;
  job: Job<OutputOf<'quasiStatic'>>;
  still: Job<OutputOf<'quasiStatic'>>;
}

/** Returns what lists the cases, and each condition's still water. */
export function listCases(
  run: Run,
  sweep: QuasiStaticSweep,
  conditions: Condition[],
): { cases: () => Generator<Case>; stills: Case[] } {
  const { ship, elastic } = sweep;
  const fixed = {
    hullForm: run.artifact(ship.hullForm),
    cutsM: run.artifact(sweep.cutsM),
    girder: run.artifact(ship.girder),
    elastic,
  };
  const loadingConditions = conditions.map(({ loadingCondition }) => run.artifact(loadingCondition));
  const holes = new Map(sweep.damages.map(({ name, breach }) => [name, breach && holedGirder(ship, breach)]));
  for (const [name, holed] of holes)
    if (holed && !holed.known)
      run.warn(
        'The section within a breach is not known, or none of it is left: its stresses are left empty, and the deflection is that of the whole girder. Give structure a section file.',
        name,
      );
  const jobOf = (n: number, row: Row, wave: Wave): Case['job'] =>
    run.job(kernels.quasiStatic, row, () => ({
      ...fixed,
      loadingCondition: loadingConditions[n],
      holed: holes.get(conditions[n].case.damage)!,
      wave,
    }));
  const stills = conditions.map((condition, n) => {
    const row = { ...condition.case, wave_height_m: 0 };
    const job = jobOf(n, row, null);
    return { row, job, still: job };
  });
  function* cases(): Generator<Case> {
    for (const [n, condition] of conditions.entries()) {
      for (const { columns, wave } of wavesOf(sweep)) {
        const row = { ...condition.case, ...columns };
        // A ship that is lost in still water is not balanced on a wave.
        yield {
          row,
          still: stills[n].job,
          job: jobOf(n, row, condition.equilibrium.status === 'afloat' ? wave : null),
        };
      }
    }
  }
  return { cases, stills };
}
