/** Whether a structural model is this ship, in the units and at the origin that the user gave. */
import { sum } from '../../../shared/numeric/arrays.js';
import { solveLinear } from '../../../shared/numeric/linear-solve.js';
import { minus, type Bounds } from '../../../shared/ship/vectors.js';
import { figure } from '../../../shared/wording.js';
import { firstFew } from '../../../shared/words.js';
import { LENGTH_UNITS_M } from '../../input/model-units.js';
import type { FeModel } from '../../input/fe/model.js';
import { fail } from '../../input/place.js';
import type { LoadedShip } from './load-case.js';
import { bareShare, type PanelMatch } from './pressure-map.js';
import type { Structure } from './structure.js';

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

const AXES_REMEDY = 'Check --length-unit and --origin, and that x points forward and z up.';

const spans = ({ low, high }: Bounds): string =>
  `${['x', 'y', 'z'].map((axis, n) => `${axis} ${figure(low[n])} to ${figure(high[n])}`).join(', ')} m`;

export function checkExtent({ model, bounds }: Structure, hull: Bounds, lengthUnit: string): void {
  const [size, wanted] = [minus(bounds.high, bounds.low), minus(hull.high, hull.low)];
  const [length, breadth] = [size[0] / wanted[0], size[1] / wanted[1]];
  const refuse = (problem: string, remedy: string): never =>
    fail({ label: model.path }, `${problem}: it spans ${spans(bounds)}, and the wetted hull ${spans(hull)}. ${remedy}`);
  // Overhangs and flare make a model larger than the wetted hull.
  const fits = (ratio: number): boolean => ratio > 0.95 && ratio < 1.6;
  if (fits(length) && breadth > 0.4 && breadth < 0.8)
    refuse('this is a half model, which is not supported', 'Mirror it into a whole one.');
  if (length <= 0.95 && breadth > 0.4 && breadth < 1.6)
    refuse('this is a part of the hull, which is not supported', 'Give a model of the whole ship.');
  if (!fits(length) || breadth <= 0.4) {
    const scaleOf = (unit: string): number => LENGTH_UNITS_M[unit] / LENGTH_UNITS_M[lengthUnit];
    const unit = Object.keys(LENGTH_UNITS_M).find((other) => other !== lengthUnit && fits(length * scaleOf(other)));
    refuse(
      `read in ${lengthUnit}, the model is not the hull's size`,
      unit ? `Give --length-unit ${unit}.` : AXES_REMEDY,
    );
  }
  const slackM = 0.02 * wanted[0];
  if ([0, 1, 2].some((n) => bounds.low[n] > hull.low[n] + slackM || bounds.high[n] < hull.high[n] - slackM))
    refuse('the model does not lie on the hull', 'Give --origin X,Y,Z: its origin in ship coordinates, in m.');
}

/** The shift of the model from the hull that best explains the gaps between them. */
function shiftM(matches: PanelMatch[]): number[] {
  const [matrix, right] = [new Float64Array(9), new Float64Array(3)];
  for (const { normal, coveredM2, gapM } of matches) {
    for (let r = 0; r < 3; r++) {
      right[r] += coveredM2 * normal[r] * gapM;
      for (let c = 0; c < 3; c++) matrix[3 * r + c] += coveredM2 * (normal[r] * normal[c] + (r === c ? 1e-6 : 0));
    }
  }
  return [...solveLinear(matrix, right, 3)];
}

/** Returns warnings. */
export function checkShell(model: FeModel, hull: Bounds, matches: PanelMatch[]): string[] {
  const bare = bareShare(matches);
  const example = matches.find(({ spread, areaM2 }) => !spread && areaM2 > 0)?.centreM;
  const gap = `${percent(bare)} of the wetted hull has no plating near it${example ? `, as at (${example.map(figure).join('; ')}) m` : ''}`;
  if (bare > 0.05) fail({ label: model.path }, `${gap}. ${AXES_REMEDY} The model must have the whole shell.`);
  const [shift, [lengthM, breadthM]] = [shiftM(matches), minus(hull.high, hull.low)];
  const misfit = Math.max(...shift.map((value, n) => Math.abs(value) / (n === 0 ? lengthM / 2 : breadthM)));
  const off = `the shell lies off the hull by about (${shift.map((value) => value.toFixed(2)).join(', ')}) m`;
  if (misfit > 0.01) fail({ label: model.path }, `${off}. Take that from --origin.`);
  return [
    ...(bare > 0.01 ? [`${gap}. That pressure goes to the nearest nodes of the shell.`] : []),
    ...(misfit > 0.003 ? [`${off}. Check --origin.`] : []),
  ];
}

export function checkMass(model: FeModel, { solids, surfaces, loading }: LoadedShip): void {
  const [modelT, wantedT] = [
    sum(model.massesT),
    sum(solids.map(({ massT, onFloor }) => (onFloor ? 0 : Math.max(0, massT)))),
  ];
  // No hull weighs less than a five-hundredth of what it carries; tonnes read as kilograms do.
  if (modelT === 0 || (modelT > 0.002 * wantedT && modelT < 1.1 * wantedT)) return;
  const slack =
    surfaces.length > 1
      ? ` without what acts as pressure (${firstFew(surfaces.slice(1).map(({ name }) => name))})`
      : '';
  fail(
    { label: model.path },
    `the model weighs ${figure(modelT)} t, and loading "${loading}" ${figure(wantedT)} t${slack}. Check --mass-unit, ` +
      "pick the model's loading with --where, or take all mass from the loading with --ignore-masses.",
  );
}
