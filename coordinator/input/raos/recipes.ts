/** The responses that a sweep defines, as sums of the imported ones. */
import { GRAVITY_M_S2, RAD_PER_DEG } from '../../../shared/conventions.js';
import { ROLL } from '../../../shared/modes.js';
import { leversAt } from '../../../shared/numeric/matrix6.js';
import { MOTIONS, SECTION_LOADS, type NamedResponse, type Response } from '../../../shared/responses.js';
import type { Recipe } from '../../../shared/sea/interpolation.js';
import { fail, type Place } from '../place.js';
import { responseLabel } from './convert.js';
import type { RaoFrame } from './frame.js';

const DERIVATIVES = { motion: 0, velocity: 1, acceleration: 2 } as const;

/** `held` are the files' responses. A lever under `slackM` needs no rotation. */
export function recipeOf(
  named: NamedResponse,
  held: Response[],
  frame: RaoFrame,
  slackM: number,
  place: Place,
): Recipe {
  const term = (name: string, xM: number | null, factor: number, derivative: 0 | 1 | 2, slack = 0): Recipe['terms'] => {
    const response = held.findIndex(
      (candidate) => candidate.name === name && Math.abs((candidate.xM ?? 0) - (xM ?? 0)) < 1e-3,
    );
    if (response < 0 && Math.abs(factor) > slack)
      fail(
        place,
        `needs ${responseLabel({ name, xM })}, which the RAO files do not hold. Add its file, or remove this response.`,
      );
    return response < 0 || factor === 0 ? [] : [{ response, factor, derivative }];
  };
  if (named.kind === 'stress')
    return { terms: named.factors.flatMap((factor, n) => term(SECTION_LOADS[n], named.xM, factor, 0)), waveAtM: null };
  if (named.kind === 'pressure')
    fail(place, 'a pressure cannot be had from imported RAOs. Remove it, or use a solver.');

  const [x, y, z] = frame.toWater(named.pointM).map((value, n) => value - frame.centreM[n]);
  const moved = (axis: number, sign: number, derivative: 0 | 1 | 2): Recipe['terms'] =>
    leversAt(x, y, z)[axis].flatMap((lever, mode) =>
      mode < ROLL
        ? term(MOTIONS[mode], null, sign * lever, derivative)
        : term(MOTIONS[mode], null, sign * lever * RAD_PER_DEG, derivative, slackM * RAD_PER_DEG),
    );
  if (!('axis' in named)) return { terms: moved(2, -1, 0), waveAtM: [x, y] };
  // An accelerometer also feels gravity tilt: -g·pitch along x, and g·roll along y.
  const tilt =
    named.kind === 'acceleration' && named.axis < 2
      ? term(named.axis === 0 ? 'pitch' : 'roll', null, (named.axis === 0 ? -1 : 1) * GRAVITY_M_S2 * RAD_PER_DEG, 0)
      : [];
  return { terms: [...moved(named.axis, 1, DERIVATIVES[named.kind]), ...tilt], waveAtM: null };
}
