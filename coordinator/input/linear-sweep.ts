import * as z from 'zod';
import { KNOT_M_S, speedOfFroudeMS, waveLengthOfOmegaM } from '../../shared/conventions.js';
import { listResponses, type NamedResponse, type Response } from '../../shared/responses.js';
import { omegaInDepthRadS, waveLengthInDepthM } from '../../shared/sea/wave.js';
import type { Flooding } from '../../shared/ship/level-ship.js';
import type { Damage, Ship } from '../../shared/ship/ship.js';
import { axisSchema, expandAxis } from './axis.js';
import { fail } from './place.js';
import { limitsSchema, readLimits, readNamedResponses, responsesSchema, type Limit } from './responses.js';
import { object, positive } from './schema.js';
import { readSea, seaSchema, seaStateSchema, type Sea } from './sea.js';
import { readDamageAxis, readHeadingAxis, readShipSweep, type ShipSweep } from './ship-sweep.js';
import { readAxes, readKeys, type Sweep } from './sweep-file.js';

export interface LinearSweep extends ShipSweep {
  damages: Damage[];
  flooding: Flooding;
  froudes: number[];
  headingsDeg: number[];
  waveHeightsM: number[];
  /** By rising frequency; null leaves the choice to the analysis. */
  waves: { omegaRadS: number; lengthM: number }[] | null;
  named: NamedResponse[];
  namedSpecs: z.output<typeof responsesSchema>;
  responses: Response[];
}

export interface SeaSweep extends LinearSweep {
  sea: Sea;
  durationH: number;
  risk: number;
  limits: Limit[];
}

const OMEGA_RANGE_RAD_S = [0.01, 100] as const;

export function froudeOfKnots(knots: number, ship: Ship): number {
  return (knots * KNOT_M_S) / speedOfFroudeMS(1, ship.vessel.lengthM);
}

export function readLinearSweep(source: Sweep, needsGm = true): LinearSweep {
  const sweep = readShipSweep(source, needsGm);
  const { ship, cutsM } = sweep;
  const { lengthM } = ship.vessel;
  const depthM = sweep.panel?.depthM ?? null;
  const axis = axisSchema.optional();
  const axes = readAxes(sweep, {
    froude: axis,
    speed_knots: axis,
    omega: axis,
    wave_length_ratio: axis,
    wave_height: axis,
  });
  const expand = (key: keyof typeof axes, ...range: [number, number, string]): number[] | undefined =>
    axes[key] === undefined ? undefined : expandAxis(axes[key], sweep.place.at('axes', key), range);
  for (const [first, second] of [
    ['froude', 'speed_knots'],
    ['omega', 'wave_length_ratio'],
  ] as const) {
    if (first in axes && second in axes)
      fail(sweep.place.at('axes', second), `says the same as ${first}. Keep one of them.`);
  }
  const [shortest, longest] = OMEGA_RANGE_RAD_S.toReversed().map((omega) =>
    Number((waveLengthOfOmegaM(omega) / lengthM).toPrecision(2)),
  );
  const waves =
    expand('omega', ...OMEGA_RANGE_RAD_S, ' rad/s')?.map((omegaRadS) => ({
      omegaRadS,
      lengthM: waveLengthInDepthM(omegaRadS, depthM),
    })) ??
    expand('wave_length_ratio', shortest, longest, '')?.map((ratio) => ({
      omegaRadS: omegaInDepthRadS(ratio * lengthM, depthM),
      lengthM: ratio * lengthM,
    }));
  const keys = readKeys(sweep, {
    flooding: z.enum(['added-weight', 'lost-buoyancy']).default('added-weight'),
    responses: responsesSchema.default({}),
  });
  if (depthM !== null && keys.flooding === 'lost-buoyancy')
    fail(sweep.place.at('flooding'), 'lost-buoyancy is for deep water. Use added-weight, or remove water_depth.');
  const named = readNamedResponses(keys.responses, sweep.place.at('responses'), ship.vessel);
  return {
    ...sweep,
    damages: readDamageAxis(sweep),
    flooding: keys.flooding,
    froudes: expand('froude', 0, 1.5, '') ??
      expand('speed_knots', 0, 80, ' knots')?.map((knots) => froudeOfKnots(knots, ship)) ?? [0],
    headingsDeg: readHeadingAxis(sweep, { from: 0, to: 330, step: 30 }),
    waveHeightsM: expand('wave_height', 0, 60, ' m') ?? [2],
    waves: waves?.sort((a, b) => a.omegaRadS - b.omegaRadS) ?? null,
    ...{ named, namedSpecs: keys.responses, responses: listResponses(cutsM, named) },
  };
}

export function readSeaSweep(source: Sweep): SeaSweep {
  const sweep = readLinearSweep(source);
  const { place, waves } = sweep;
  const keys = readKeys(sweep, {
    sea: seaSchema.default({}),
    short_term: object({ duration_h: positive.max(1e6).default(3), risk: positive.lt(1).default(0.01) }).prefault({}),
    operability: limitsSchema.optional(),
  });
  if (waves && waves.length < 2)
    fail(place.at('axes', 'omega'), 'a spectrum needs more than one frequency. Give a range, or leave the axis out.');
  const { sea_state: states } = readAxes(sweep, { sea_state: seaStateSchema });
  return {
    ...sweep,
    sea: readSea(sweep.inputs, states, keys.sea, place),
    ...{ durationH: keys.short_term.duration_h, risk: keys.short_term.risk },
    limits: readLimits(
      keys.operability ?? [],
      sweep.namedSpecs,
      sweep.responses,
      sweep.ship.vessel.lengthM,
      place.at('operability'),
    ),
  };
}
