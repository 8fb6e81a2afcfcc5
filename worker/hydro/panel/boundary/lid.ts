// Inside the hull Green's identity must give zero. At an irregular frequency the equations on the hull alone, A·φ = b,
// let a standing wave remain there. So the identity at the lid points, B·φ = c, joins them in the least-squares sense
// (Schenck 1968; Lau and Hearn 1989), each equation weighted by its area.
import { waveLengthOfOmegaM, waveNumberRadM } from '../../../../shared/sea/dispersion.js';
import { clamp, sum } from '../../../../shared/numeric/arrays.js';
import { matrixBytes, type ComplexMatrix } from './complex-matrix.js';
import type { HullPart } from './hull-part.js';

/** In the least-squares fit, the weight of a square metre of lid beside one of hull. */
const LID_WEIGHT = 0.03;
/** The lid fades in between these shares of the lowest ω²/g that could be irregular. */
const [FADE_FROM, FADE_TO] = [0.5, 0.9];
/** This share of the trace, added to the diagonal, keeps the small system within single precision when A is singular. */
const RIDGE_SHARE = 1e-5;

/** The lid is thinned to so many points in a wave length, but to no fewer than so many on the whole waterplane. */
const [POINTS_PER_WAVE, ENOUGH_POINTS] = [6, 128];

/** For the first points of the lid, as many as this frequency needs: often none. */
export function weightedLidAreasM2(part: HullPart, omegaRadS: number): number[] {
  const { lid, mirrors, lengthM, breadthM, draughtM } = part;
  // No hull has an irregular frequency below the first of the box around it.
  const modeRadM = Math.PI * Math.hypot(1 / lengthM, 1 / breadthM);
  const lowestRadM = modeRadM / Math.tanh(modeRadM * draughtM);
  const fade = clamp((waveNumberRadM(omegaRadS) / lowestRadM - FADE_FROM) / (FADE_TO - FADE_FROM), 0, 1);
  if (fade === 0 || omegaRadS === Infinity) return [];
  const weight = LID_WEIGHT * fade * fade * (3 - 2 * fade);
  const areasM2 = [...lid].filter((_, at) => at % 3 === 2);
  const spacingM = waveLengthOfOmegaM(omegaRadS) / POINTS_PER_WAVE;
  // The last point fades in too, so that results have no step in frequency.
  const count = Math.min(areasM2.length, Math.max(ENOUGH_POINTS / mirrors.length, sum(areasM2) / spacingM ** 2));
  return areasM2
    .slice(0, Math.ceil(count))
    .map((areaM2, point) => weight * areaM2 * (areasM2.length / count) * Math.min(1, count - point));
}

export const lidBytes = (unknowns: number, lidRows: number, sides: number): number =>
  matrixBytes(unknowns, lidRows) + matrixBytes(lidRows, lidRows + sides);

/**
 * Changes b so that A·φ = b has the least-squares solution. With C = B·A⁻¹ and weights W on the hull and Λ on the lid,
 * the change is H·(I + C·H)⁻¹·(c − C·b), where H = W⁻¹·Cᴴ·Λ.
 * `system` is factored, so it holds C below A; `hullAreasM2` are in the order of its swapped rows.
 */
export function yieldToLid(system: ComplexMatrix, sides: number, hullAreasM2: number[], lidAreasM2: number[]): void {
  const unknowns = hullAreasM2.length;
  const lidRows = system.rows - unknowns;
  const [transfer, hullSides] = [
    system.block(unknowns, 0, lidRows, unknowns),
    system.block(0, unknowns, unknowns, sides),
  ];
  const [minusH, small] = [system.another(unknowns, lidRows), system.another(lidRows, lidRows + sides)];
  const [whole, adjoint, reduced] = [system.view(), minusH.view(), small.view()];
  let trace = 0;
  lidAreasM2.forEach((lidM2, point) => {
    const start = system.indexOf(unknowns + point, 0);
    for (let row = 0; row < unknowns; row++) {
      const weight = hullAreasM2[row] > 0 ? lidM2 / hullAreasM2[row] : 0;
      const re = whole[start + 2 * row];
      const im = whole[start + 2 * row + 1];
      adjoint[minusH.indexOf(row, point)] = -weight * re;
      adjoint[minusH.indexOf(row, point) + 1] = weight * im;
      trace += weight * (re * re + im * im);
    }
    reduced.set(whole.subarray(start + 2 * unknowns, start + 2 * (unknowns + sides)), small.indexOf(point, lidRows));
  });
  for (let point = 0; point < lidRows; point++) reduced[small.indexOf(point, point)] = 1 + RIDGE_SHARE * trace;

  const misfit = small.block(0, lidRows, lidRows, sides);
  misfit.subtractProduct(transfer, hullSides);
  small.block(0, 0, lidRows, lidRows).subtractProduct(transfer, minusH);
  small.factor(lidRows);
  small.solve(lidRows, sides);
  hullSides.subtractProduct(minusH, misfit);
}
