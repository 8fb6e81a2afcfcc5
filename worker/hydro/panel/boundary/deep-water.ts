// In deep water G = 1/r + 1/r₁ + 2K·F(X, Y), with K = ω²/g, X = K·R, Y = −K·(z + ζ) and r₁ the distance to the image.
// F = −π·e^(−Y)·((H₀(X) + Y₀(X))/2 + i·J₀(X)) − ∫ e^(t − Y) / √(X² + t²) dt from 0 to Y (Newman 1985).
import { cylinderFunctions } from './bessel.js';
import { NODE_VALUES, RADIAL, VALUE, VERTICAL } from './wave-grid.js';

const GAUSS_3 = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];
/** e to minus this counts as nothing. */
const FORGOTTEN = 25;

/** Pairs of t² and weight for the integral from one Y to the next, with the exponential in the weights. */
function stepRule(from: number, to: number, leastX: number): Float64Array {
  const rule: number[] = [];
  for (let start = Math.max(from, to - FORGOTTEN); start < to;) {
    const end = Math.min(to, start + Math.min(0.5, 0.11 * Math.hypot(start, leastX)));
    for (const [share, weight] of GAUSS_3) {
      const t = start + share * (end - start);
      rule.push(t * t, weight * (end - start) * Math.exp(t - to));
    }
    start = end;
  }
  return Float64Array.from(rule);
}

/** Writes 2K·F into a table, for rising radii and sums of depths. */
export function tabulateDeepWater(
  table: Float32Array,
  radiiM: Float64Array,
  sumsM: Float64Array,
  deepRadM: number,
): void {
  const ys = sumsM.map((sumM) => deepRadM * sumM);
  const rules = Array.from(ys, (y, n) => stepRule(n > 0 ? ys[n - 1] : 0, y, deepRadM * radiiM[0]));
  const decays = ys.map((y, n) => Math.exp((n > 0 ? ys[n - 1] : 0) - y));
  const waves = ys.map((y) => (y < FORGOTTEN ? Math.PI * Math.exp(-y) : 0));
  const [perValue, perVertical, perRadial] = [1, 2, 3].map((power) => 2 * deepRadM ** power);
  radiiM.forEach((radiusM, column) => {
    const x = deepRadM * radiusM;
    const { j0, j1, y0, y1, h0, h1 } = cylinderFunctions(x);
    let value = (-Math.PI / 2) * (h0 + y0);
    let radial = ((Math.PI / 2) * (h1 + y1) - 1) / x;
    for (let n = 0, at = NODE_VALUES * column * ys.length; n < ys.length; n++, at += NODE_VALUES) {
      const rule = rules[n];
      value *= decays[n];
      radial *= decays[n];
      for (let point = 0; point < rule.length; point += 2) {
        const perSquare = 1 / (x * x + rule[point]);
        const part = rule[point + 1] * Math.sqrt(perSquare);
        value -= part;
        radial += part * perSquare;
      }
      table[at + VALUE] = perValue * value;
      table[at + VALUE + 1] = -perValue * waves[n] * j0;
      table[at + RADIAL] = perRadial * radial;
      table[at + RADIAL + 1] = (perRadial * waves[n] * j1) / x;
      table[at + VERTICAL] = -perVertical * (value + 1 / Math.sqrt(x * x + ys[n] * ys[n]));
      table[at + VERTICAL + 1] = perVertical * waves[n] * j0;
    }
  });
}
