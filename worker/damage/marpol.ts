/** The densities of side and bottom damage to tankers, from resolution MEPC.110(49). */

/** Pieces of from, to, intercept and slope, in shares of the length, breadth or depth. */
type Density = [from: number, to: number, intercept: number, slope: number][];

// prettier-ignore
export const MARPOL = {
  sideCentreX: [[0, 1, 1, 0]],
  sideLength: [[0, 0.1, 11.95, -84.5], [0.1, 0.2, 6.65, -31.5], [0.2, 0.3, 0.35, 0]],
  sidePenetration: [[0, 0.05, 24.96, -399.2], [0.05, 0.1, 9.44, -88.8], [0.1, 0.3, 0.56, 0]],
  sideHeight: [[0, 0.3, 3.83, -11.1], [0.3, 1, 0.5, 0]],
  sideCentreZ: [[0, 0.25, 0, 1], [0.25, 0.5, -1, 5], [0.5, 1, 1.5, 0]],
  bottomCentreX: [[0, 0.5, 0.2, 0.8], [0.5, 1, -1.4, 4]],
  bottomLength: [[0, 0.3, 4.5, -13.33], [0.3, 0.8, 0.5, 0]],
  bottomPenetration: [[0, 0.1, 14.5, -134], [0.1, 0.3, 1.1, 0]],
  bottomWidth: [[0, 0.3, 4, -12], [0.3, 0.9, 0.4, 0], [0.9, 1, -10.4, 12]],
  bottomCentreY: [[0, 1, 1, 0]],
} satisfies Record<string, Density>;

/** Two of the densities do not have an area of exactly 1, so each is scaled by its own. */
export function atQuantile(density: Density, u: number): number {
  const areaOf = ([from, to, intercept, slope]: Density[number]): number =>
    (to - from) * (intercept + (slope * (from + to)) / 2);
  let rest = u * density.reduce((total, piece) => total + areaOf(piece), 0);
  let n = 0;
  while (n < density.length - 1 && rest > areaOf(density[n])) rest -= areaOf(density[n++]);
  const [from, , intercept, slope] = density[n];
  const start = intercept + slope * from;
  return from + (2 * rest) / (start + Math.sqrt(Math.max(0, start * start + 2 * slope * rest)));
}
