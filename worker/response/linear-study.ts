/** What a linear analysis asks of each floating condition at each speed. Responses are named by their place in `responses`. */
import type { Response } from '../../shared/responses.js';
import type { WaveClimate } from '../../shared/sea/climate.js';
import type { SnCurve } from '../../shared/sea/fatigue.js';
import type { WeightedHeading } from '../../shared/sea/headings.js';
import type { ExceedanceTarget, Weighting } from '../../shared/sea/long-term.js';
import type { Limit } from '../../shared/sea/operability.js';
import type { RuleShip } from '../../shared/ship/rule-ship.js';
import type { Vector } from '../../shared/ship/vectors.js';

export interface FatigueDetail {
  response: number;
  curveName: string;
  curve: SnCurve;
  /** Stress concentration and thickness together. */
  stressFactor: number;
}

export interface LongTermStudy {
  targets: ExceedanceTarget[];
  /** The target with the lowest probability. */
  rarest: number;
  weighting: Weighting;
  /** Whether hogging and sagging come from episodes. */
  simulated: boolean;
  /** The responses that get design waves. */
  dominant: number[];
  fatigue: { years: number; shareAtSea: number; details: FatigueDetail[] };
  /** Null for a ship without hull and weights. */
  rule: { ship: RuleShip; cutsM: number[] } | null;
}

export interface SeaStudy {
  climate: WaveClimate;
  /** The main headings that sums are over. */
  headings: WeightedHeading[];
  durationH: number;
  risk: number;
  limits: Limit[];
  events: { response: number; event: string; pointM: Vector; velocityMS: number | null }[];
  /** Those whose worst sea the summary names. */
  headline: number[];
  longTerm: LongTermStudy | null;
}

export interface LinearStudy {
  lengthM: number;
  depthM: number | null;
  responses: Response[];
  /** By rising frequency; null leaves the choice to the analysis. */
  waves: { omegaRadS: number; lengthM: number }[] | null;
  /** Null where imported RAOs do not say. */
  waveHeightsM: (number | null)[];
  seas: SeaStudy | null;
}

/** Those that long-term tables other than `long_term` itself start from, rising. */
export function leadingResponses({ dominant, fatigue }: LongTermStudy): number[] {
  return [...new Set([...dominant, ...fatigue.details.map(({ response }) => response)])].sort((a, b) => a - b);
}
