const EULER_GAMMA = 0.5772156649015329;
/** Power series below, asymptotic ones above. Here both are good to about 1e-8. */
const LARGE_ARGUMENT = 17;

/** Bessel's J and Y and Struve's H, of orders 0 and 1. */
type CylinderFunctions = Record<'j0' | 'j1' | 'y0' | 'y1' | 'h0' | 'h1', number>;

/** Abramowitz and Stegun (1964) 9.1.10, 9.1.11, 12.1.4 and 12.1.5. */
function byPowerSeries(x: number): CylinderFunctions {
  let [j0, j1, y0, y1, h0, h1] = [0, 0, 0, 0, 0, 0];
  let [bessel, struve, logarithm] = [1, x, Math.log(x / 2) + EULER_GAMMA];
  for (let m = 1; Math.abs(bessel) > 1e-18; m++) {
    const ofOrder1 = (bessel * x) / (2 * m);
    j0 += bessel;
    j1 += ofOrder1;
    y0 += bessel * logarithm;
    y1 += ofOrder1 * (logarithm - 0.5 / m);
    h0 += struve;
    h1 += (struve * x) / (2 * m + 1);
    logarithm -= 1 / m;
    bessel *= -((x / (2 * m)) ** 2);
    struve *= -((x / (2 * m + 1)) ** 2);
  }
  const factor = 2 / Math.PI;
  return { j0, j1, y0: factor * y0, y1: factor * (y1 - 1 / x), h0: factor * h0, h1: factor * h1 };
}

/** J, Y and H by Abramowitz and Stegun (1964) 9.2.5, 9.2.6 and 12.1.29. */
function byAsymptoticSeries(x: number, order: number): number[] {
  let [p, q, term] = [0, 0, 1];
  for (let m = 1; m < 16; m += 2) {
    p += term;
    term *= (4 * order - (2 * m - 1) ** 2) / (8 * m * x);
    q += term;
    term *= -(4 * order - (2 * m + 1) ** 2) / (8 * (m + 1) * x);
  }
  let excess = 0;
  term = order === 0 ? 1 / x : 1;
  for (let m = 1; m < LARGE_ARGUMENT; m += 2) {
    excess += term;
    term *= (-m * (m - 2 * order)) / (x * x);
  }
  const [size, phase] = [Math.sqrt(2 / (Math.PI * x)), x - (order / 2 + 0.25) * Math.PI];
  const y = size * (p * Math.sin(phase) + q * Math.cos(phase));
  return [size * (p * Math.cos(phase) - q * Math.sin(phase)), y, y + (2 / Math.PI) * excess];
}

export function cylinderFunctions(x: number): CylinderFunctions {
  if (x < LARGE_ARGUMENT) return byPowerSeries(x);
  const [[j0, y0, h0], [j1, y1, h1]] = [byAsymptoticSeries(x, 0), byAsymptoticSeries(x, 1)];
  return { j0, j1, y0, y1, h0, h1 };
}

/** K₀ and K₁ for x up to about 20, by the trapezoidal rule on Abramowitz and Stegun (1964) 9.6.24. */
export function modifiedBessels(x: number): { k0: number; k1: number } {
  const step = 0.25;
  let k0 = Math.exp(-x) / 2;
  let k1 = k0;
  for (let t = step, term = k0; term > 1e-12 * k0; t += step) {
    const cosh = Math.cosh(t);
    term = Math.exp(-x * cosh);
    k0 += term;
    k1 += term * cosh;
  }
  return { k0: step * k0, k1: step * k1 };
}
