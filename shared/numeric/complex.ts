/** For set-up and rare work; inner loops keep real and imaginary parts in arrays. */
export type Complex = [re: number, im: number];

export function complexAt(values: ArrayLike<number>, index: number): Complex {
  return [values[2 * index], values[2 * index + 1]];
}

export function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

export function polar(amplitude: number, phaseRad: number): Complex {
  return [amplitude * Math.cos(phaseRad), amplitude * Math.sin(phaseRad)];
}

/** Σ factor × value. */
export function combine(...terms: [factor: number | Complex, value: Complex][]): Complex {
  const total: Complex = [0, 0];
  for (const [factor, value] of terms) {
    const [re, im] = times(typeof factor === 'number' ? [factor, 0] : factor, value);
    total[0] += re;
    total[1] += im;
  }
  return total;
}

/** Adds `factor` × Σ conj(a)·b of two lists of pairs. */
export function addInnerProduct(a: Float64Array, b: Float64Array, factor: number, out: Float64Array, at: number): void {
  let re = 0;
  let im = 0;
  for (let n = 0; n < a.length; n += 2) {
    re += a[n] * b[n] + a[n + 1] * b[n + 1];
    im += a[n] * b[n + 1] - a[n + 1] * b[n];
  }
  out[at] += factor * re;
  out[at + 1] += factor * im;
}
