/** The two Gauss points on [0, 1]; each has weight 1/2, and together they are exact for cubics. */
export const GAUSS_2 = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6] as const;

export function trapezoidWeights(rising: ArrayLike<number>): Float64Array {
  const last = rising.length - 1;
  return Float64Array.from(rising, (_, i) => (rising[Math.min(i + 1, last)] - rising[Math.max(i - 1, 0)]) / 2);
}
