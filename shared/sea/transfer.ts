import { GRAVITY_M_S2, RAD_PER_DEG } from '../conventions.js';
import { findRoot } from '../numeric/roots.js';
import { ROLL_RESPONSE } from '../responses.js';

/**
 * The transfer functions of all responses at one speed and heading, in the units of the tables.
 * Complex values are pairs of real and imaginary parts, frequency by frequency.
 *
 * `base` has only the linear part of the viscous roll damping. More damping is one more roll moment, so the
 * responses to a unit moment give the result for any damping without a new solve (a rank-one update).
 */
export interface Transfer {
  omegaRadS: Float64Array;
  encounterRadS: Float64Array;
  responseCount: number;
  base: Float64Array;
  /** The responses that a roll moment changes; none when the damping is linear. */
  rollCoupled: number[];
  /** Those responses per kNm. */
  perRollMoment: Float64Array;
}

/** Waves met at less than this share of their own frequency get the solver's low-encounter treatment. */
export const LOW_ENCOUNTER_SHARE = 0.25;

export function isLowEncounter(omegaRadS: number, encounterRadS: number): boolean {
  return Math.abs(encounterRadS) < LOW_ENCOUNTER_SHARE * omegaRadS;
}

/** Near τ = U·ωe/g = 1/4 the waves that she sends ahead keep pace with her, and no linear theory is near the tank. */
export function isCriticalEncounter(speedMS: number, encounterRadS: number): boolean {
  const tau = (speedMS * Math.abs(encounterRadS)) / GRAVITY_M_S2;
  return tau >= 0.2 && tau <= 1 / 3;
}

/** The frequency at which a wave's radiation and diffraction are taken. */
export function solvedFrequencyRadS(omegaRadS: number, encounterRadS: number): number {
  return Math.max(Math.abs(encounterRadS), LOW_ENCOUNTER_SHARE * omegaRadS);
}

/** Roll at one frequency, in radians. With further damping B it is roll / (1 + B·feedback). */
export interface RollState {
  encounterRadS: number;
  rollRe: number;
  rollIm: number;
  feedbackRe: number;
  feedbackIm: number;
}

export function rollState(transfer: Transfer, frequency: number): RollState {
  const encounterRadS = transfer.encounterRadS[frequency];
  const at = 2 * (frequency * transfer.responseCount + ROLL_RESPONSE);
  const unit = 2 * (frequency * transfer.rollCoupled.length + transfer.rollCoupled.indexOf(ROLL_RESPONSE));
  return {
    encounterRadS,
    rollRe: transfer.base[at] * RAD_PER_DEG,
    rollIm: transfer.base[at + 1] * RAD_PER_DEG,
    feedbackRe: -encounterRadS * transfer.perRollMoment[unit + 1] * RAD_PER_DEG,
    feedbackIm: encounterRadS * transfer.perRollMoment[unit] * RAD_PER_DEG,
  };
}

/** |φ̇|² per unit wave amplitude with further damping B. */
export function rollVelocitySquared(state: RollState, damping: number): number {
  const re = 1 + damping * state.feedbackRe;
  const im = damping * state.feedbackIm;
  return (state.encounterRadS ** 2 * (state.rollRe ** 2 + state.rollIm ** 2)) / (re * re + im * im);
}

/** Writes the moment -iωe·B·φ of further damping B into `out`. */
export function dampingMoment(state: RollState, damping: number, out: Float64Array): void {
  const re = 1 + damping * state.feedbackRe;
  const im = damping * state.feedbackIm;
  const scale = (state.encounterRadS * damping) / (re * re + im * im);
  out[0] = scale * (state.rollIm * re - state.rollRe * im);
  out[1] = -scale * (state.rollRe * re + state.rollIm * im);
}

/** Solves B = factor × velocity(B): the linear damping that dissipates as much as the quadratic term. */
export function equivalentDamping(factor: number, velocityRadS: (damping: number) => number): number {
  const undamped = factor * velocityRadS(0);
  if (!(undamped > 0)) return 0;
  // Divided through by the velocity, the equation is nearly straight in √B even at a sharp resonance.
  const excess = (root: number): number => root / Math.sqrt(factor * velocityRadS(root * root)) - 1;
  let high = Math.sqrt(undamped);
  let atHigh = excess(high);
  while (atHigh < 0) atHigh = excess((high *= 1.5));
  return findRoot(excess, 0, high, 1e-8 * high, [-1, atHigh]) ** 2;
}

/** The linear damping that stands for the quadratic in a regular wave. */
export function dampingInRegularWave(
  transfer: Transfer,
  frequency: number,
  quadraticDamping: number,
  waveAmplitudeM: number,
): number {
  if (transfer.rollCoupled.length === 0) return 0;
  const state = rollState(transfer, frequency);
  const factor = (8 / (3 * Math.PI)) * quadraticDamping * waveAmplitudeM;
  return equivalentDamping(factor, (damping) => Math.sqrt(rollVelocitySquared(state, damping)));
}

/** The responses `from` up to `to` at one frequency, with further roll damping. */
export function dampedResponses(
  transfer: Transfer,
  frequency: number,
  damping: number,
  from = 0,
  to = transfer.responseCount,
): Float64Array {
  const { responseCount, rollCoupled, perRollMoment } = transfer;
  const values = transfer.base.slice(2 * (frequency * responseCount + from), 2 * (frequency * responseCount + to));
  if (rollCoupled.length === 0) return values;
  const moment = new Float64Array(2);
  dampingMoment(rollState(transfer, frequency), damping, moment);
  for (let n = 0, at = 2 * frequency * rollCoupled.length; n < rollCoupled.length; n++, at += 2) {
    const r = rollCoupled[n];
    if (r < from || r >= to) continue;
    values[2 * (r - from)] += moment[0] * perRollMoment[at] - moment[1] * perRollMoment[at + 1];
    values[2 * (r - from) + 1] += moment[0] * perRollMoment[at + 1] + moment[1] * perRollMoment[at];
  }
  return values;
}
