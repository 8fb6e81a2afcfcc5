import { isOneSided, normalised, type WeightedHeading } from '../../../shared/sea/headings.js';
import { crossingRateHz, maxAtRisk, mostProbableMax } from '../../../shared/sea/short-term.js';
import type { Run } from '../../dispatch/run.js';
import { weighHeadings } from '../../input/seas/heading-weights.js';
import { readSeaSweep, type SeaSweep } from '../../input/sweep/linear-sweep.js';
import { pickResponse } from '../../input/sweep/responses.js';
import { spreadDirections } from '../../input/seas/sea.js';
import { caseColumns, realColumns, type Block, type TableSchema } from '../../../shared/table/table.js';
import { summedBy, type Analysis, type Plan } from '../analysis.js';
import { courseCount } from '../linear/estimates.js';
import { eventBlocks, EVENTS } from '../linear/events.js';
import { warnOfSpectra } from '../linear/method-limits.js';
import {
  estimateLimitingHeights,
  OPERABILITY,
  OPERABLE_TIME,
  writeLimitingHeights,
  writeOperableTime,
} from '../linear/operability.js';
import { RESPONSE_COLUMNS, responseBlock } from '../linear/rao-tables.js';
import { estimateMoments, seaColumns, SeaResponses } from '../linear/sea-responses.js';
import { estimateTransfers, linearCases, rao, raoRows, solveRegularWaves } from '../rao/analysis.js';
import { caseLabel, figure } from '../../../shared/wording.js';

const SHORT_TERM: TableSchema = {
  name: 'short_term',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'hs_m', 'tz_s', 'tp_s'),
    ...RESPONSE_COLUMNS,
    ...realColumns('sigma', 'tz_response_s', 'significant', 'most_probable_max', 'max_at_risk'),
    unit: 'text',
  },
};

function* shortTermBlocks(seas: SeaResponses): Generator<Block> {
  const { responses, headingsDeg, durationH, risk } = seas.sweep;
  const [sigma, significant, likeliest, atRisk] = [0, 1, 2, 3].map(() => new Float64Array(responses.length));
  const periodsS: (number | null)[] = responses.map(() => null);
  const fixed = {
    ...responseBlock(responses),
    sigma,
    significant,
    tz_response_s: periodsS,
    most_probable_max: likeliest,
    max_at_risk: atRisk,
  };
  for (const course of seas.model.courses) {
    for (const headingDeg of headingsDeg) {
      const block = { ...course.case, heading_deg: headingDeg, ...fixed };
      for (const { state, m0, m2 } of seas.momentsOf(course, headingDeg)) {
        for (let r = 0; r < responses.length; r++) {
          const rateHz = crossingRateHz(m0[r], m2[r]);
          sigma[r] = Math.sqrt(m0[r]);
          significant[r] = 2 * sigma[r];
          periodsS[r] = rateHz > 0 ? 1 / rateHz : null;
          likeliest[r] = mostProbableMax(m0[r], 3600 * durationH * rateHz);
          atRisk[r] = maxAtRisk(m0[r], 3600 * durationH * rateHz, risk);
        }
        yield Object.assign(block, seaColumns(state));
      }
    }
  }
}

/** The part of a plan that short- and long-term analyses share. `headings` are the main ones, with their weights. */
export function planSeas(
  sweep: SeaSweep,
  headings: WeightedHeading[],
): Omit<Plan, 'execute'> & { solve(run: Run): Promise<SeaResponses> } {
  const mainsDeg = headings.map(({ headingDeg }) => headingDeg);
  const directionsDeg = spreadDirections(sweep.sea, mainsDeg);
  const seaCases = courseCount(sweep) * sweep.headingsDeg.length * sweep.sea.states.length;
  return {
    cases: linearCases(sweep) * sweep.sea.states.length,
    rows: raoRows(sweep) + 2.5 * +sweep.tables.includes(SHORT_TERM.name) * seaCases * sweep.responses.length,
    stages: [
      ...estimateTransfers(sweep, directionsDeg),
      estimateMoments(sweep, mainsDeg),
      ...estimateLimitingHeights(sweep),
    ],
    async solve(run) {
      const seas = new SeaResponses(await solveRegularWaves(run, sweep, directionsDeg), sweep);
      warnOfSpectra(run, sweep, directionsDeg);
      await seas.solve(mainsDeg);
      await run.table(SHORT_TERM, shortTermBlocks(seas));
      await run.table(EVENTS, eventBlocks(seas));
      await writeLimitingHeights(seas);
      await writeOperableTime(seas, headings);
      return seas;
    },
  };
}

/** Half a circle of headings is taken for all of them, which holds for a symmetric ship only. */
function warnOfOneSide({ sweep: { headingsDeg }, model }: SeaResponses): void {
  if (headingsDeg.length < 3 || !isOneSided(headingsDeg)) return;
  for (const { floating, case: row } of model.courses)
    if (!floating.mirrored)
      model.run.warn(
        'The ship or a response is not symmetric, and short-term maxima are for the listed side only. Give headings round the circle for both.',
        caseLabel({ loading: row.loading, damage: row.damage }),
      );
}

function summarise(seas: SeaResponses): void {
  const { sweep, model } = seas;
  warnOfOneSide(seas);
  const held = (name: string): boolean => sweep.responses.some((response) => response.name === name);
  const rows = ['heave', 'roll', 'pitch', 'vbm', 'hbm', 'torsion'].filter(held).map((name) => {
    const r = pickResponse(name, sweep.responses, sweep.lengthM, sweep.place);
    let worst = { value: 0, where: '' };
    for (const course of model.courses) {
      for (const headingDeg of sweep.headingsDeg) {
        for (const { state, m0, m2 } of seas.momentsOf(course, headingDeg)) {
          const value = mostProbableMax(m0[r], 3600 * sweep.durationH * crossingRateHz(m0[r], m2[r]));
          if (value <= worst.value) continue;
          worst = {
            value,
            where: `${caseLabel({ ...course.case, heading_deg: headingDeg })}, Hs ${figure(state.hsM)} m, Tz ${figure(state.tzS)} s`,
          };
        }
      }
    }
    return [name, figure(sweep.responses[r].xM), figure(worst.value), sweep.responses[r].unit, worst.where];
  });
  model.run.summary.unshift({
    title: `Most probable maximum in ${sweep.durationH} h, worst case`,
    columns: ['response', 'x m', 'amplitude', 'unit', 'case'],
    rows,
  });
}

export const shortTerm: Analysis = {
  axes: [...rao.axes!, 'sea_state'],
  keys: [...rao.keys, 'sea', 'short_term', 'operability'],
  tables: [...rao.tables, SHORT_TERM.name, EVENTS.name, OPERABILITY.name, OPERABLE_TIME.name],
  summed: ({ value }) => ({
    ...summedBy('the spectrum', 'omega', 'wave_length_ratio'),
    ...(value.operability ? summedBy('the operable time', 'heading', 'sea_state') : {}),
  }),
  plan(source) {
    const sweep = readSeaSweep(source);
    const headings =
      sweep.limits.length > 0 && sweep.tables.includes(OPERABLE_TIME.name)
        ? weighHeadings(sweep, 'shares of operable time')
        : normalised(sweep.headingsDeg.map((headingDeg) => ({ headingDeg, weight: 1 })));
    const plan = planSeas(sweep, headings);
    return { ...plan, execute: async (run) => summarise(await plan.solve(run)) };
  },
};
