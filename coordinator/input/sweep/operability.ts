/** The key `operability`: limits on responses. */
import * as z from 'zod';
import type { Response } from '../../../shared/responses.js';
import { LIMITED_STATISTICS as statistics, type Limit } from '../../../shared/sea/operability.js';
import { fail, type Place } from '../place.js';
import { pickResponse, type ResponsesSpec } from './responses.js';
import { name, object, positive } from '../schema.js';

export const limitsSchema = z
  .array(
    object({
      response: name,
      x: z.number().optional(),
      ...Object.fromEntries(statistics.map((key) => [key, positive.optional()])),
    }),
  )
  .min(1);

export function readLimits(
  specs: z.output<typeof limitsSchema>,
  named: ResponsesSpec,
  responses: Response[],
  lengthM: number,
  place: Place,
): Limit[] {
  return specs.map((spec, i) => {
    const values = spec as Partial<Record<Limit['statistic'], number>>;
    const [statistic, second] = statistics.filter((key) => values[key] !== undefined);
    if (!statistic || second) fail(place.at(i), `needs exactly one limit. Give one of ${statistics.join(', ')}.`);
    const response = pickResponse(spec, responses, lengthM, place.at(i));
    if (statistics.indexOf(statistic) > 2 && !(Object.hasOwn(named, spec.response) && named[spec.response].event)) {
      fail(
        place.at(i, statistic),
        'limits an event, and this response has none. Give it an event, or limit its sigma.',
      );
    }
    return { response, statistic, value: values[statistic]! };
  });
}
