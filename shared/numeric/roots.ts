/**
 * A root of f between two points where its signs differ, by the Illinois method.
 * `tolerance` is on the argument. `atEnds` spares two calls where they are known.
 */
export function findRoot(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance: number,
  atEnds = [f(from), f(to)],
): number {
  let [a, b] = [from, to];
  let [fa, fb] = atEnds;
  if (fa === 0) return a;
  if (fb !== 0 && fa > 0 === fb > 0) throw new Error(`no sign change between ${from} and ${to}`);
  for (let step = 0; step < 200 && fb !== 0 && Math.abs(b - a) > tolerance; step++) {
    const next = b - (fb * (b - a)) / (fb - fa);
    const fNext = f(next);
    if (fNext > 0 === fb > 0) {
      fa /= 2;
    } else {
      a = b;
      fa = fb;
    }
    b = next;
    fb = fNext;
  }
  return b;
}
