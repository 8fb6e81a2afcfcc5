/** Deck wetness, slamming and emergence. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { rarity, type EventThreshold } from '../../../shared/sea/operability.js';
import { crossingRateHz } from '../../../shared/sea/short-term.js';
import { clearanceM } from '../../../shared/ship/flooding.js';
import type { SeaSweep } from '../../input/sweep/linear-sweep.js';
import { caseColumns, realColumns, type Block, type TableSchema } from '../../../shared/table/table.js';
import { seaColumns, type SeaResponses } from './sea-responses.js';
import type { TransferCourse as Course } from './transfers.js';

export const EVENTS: TableSchema = {
  name: 'events',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'hs_m', 'tz_s', 'tp_s'),
    response: 'text',
    event: 'text',
    ...realColumns('probability', 'rate_per_hour', 'sea_share'),
  },
};

/** Ochi's threshold of relative velocity for a slam, over √(g·L). */
const SLAM_FROUDE = 0.093;

/** Null for a response without an event. */
export function thresholdOf(sweep: SeaSweep, { floating }: Course, response: number): EventThreshold | null {
  const { name } = sweep.responses[response];
  if (!Object.hasOwn(sweep.namedSpecs, name) || !sweep.namedSpecs[name].event) return null;
  const { event, point, velocity_m_s: givenMS } = sweep.namedSpecs[name];
  const [{ lengthM }, { position }] = [sweep, floating.equilibrium!];
  return {
    gapM: Math.max(0, (event === 'deck-wetness' ? 1 : -1) * clearanceM(point!, position, lengthM)),
    velocityMS: event === 'slamming' ? (givenMS ?? SLAM_FROUDE * Math.sqrt(GRAVITY_M_S2 * lengthM)) : 0,
  };
}

export function* eventBlocks(seas: SeaResponses): Generator<Block> {
  const { sweep } = seas;
  const watched = sweep.named.flatMap(({ name }) => {
    const { event } = sweep.namedSpecs[name];
    return event ? [{ name, event, r: sweep.responses.findIndex((response) => response.name === name) }] : [];
  });
  for (const course of watched.length > 0 ? seas.model.courses : []) {
    for (const headingDeg of sweep.headingsDeg) {
      const block = { ...course.case, heading_deg: headingDeg };
      for (const moments of seas.momentsOf(course, headingDeg)) {
        for (const { name, event, r } of watched) {
          const probability = Math.exp(-rarity(thresholdOf(sweep, course, r)!, moments.m0[r], moments.m2[r]));
          yield Object.assign(block, seaColumns(moments.state), {
            response: name,
            event,
            probability,
            rate_per_hour: 3600 * probability * crossingRateHz(moments.m0[r], moments.m2[r]),
            sea_share: moments.state.share,
          });
        }
      }
    }
  }
}
