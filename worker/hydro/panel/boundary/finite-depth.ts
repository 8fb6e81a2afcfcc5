// In depth h, G = P(R, 2h + z + ζ) + P(R, |z − ζ|), where (Wehausen and Laitone 1960, 13.18 and 13.19; John 1950)
//   P(R, s) = 1/√(R² + s²) + ∫ f(k)·(e^(−k(2h − s)) + e^(−k(2h + s)))·J₀(kR) dk,  1/f = (k − K)/(k + K) − e^(−2kh).
// The tables hold the two P less the source and its images in the surface and the bed.
import { polar, times, type Complex } from '../../../../shared/numeric/complex.js';
import { cylinderFunctions, modifiedBessels } from './bessel.js';
import { tabulateDeepWater } from './deep-water.js';
import { NODE_VALUES, RADIAL, VALUE, VERTICAL, type WaveGrid } from './wave-grid.js';

interface Water {
  depthM: number;
  /** K = ω²/g */
  deepRadM: number;
  waveNumberRadM: number;
}

interface Table {
  values: Float32Array;
  heightsM: Float64Array;
  /** Whether heights are sums of depths, 2h − s, or differences, s. */
  ofSums: boolean;
}

/** Up to R = h/2 the integral is a power series in R, whose terms fall by 4 or more. Beyond, modes decay quickly. */
const POWERS = 14;
const MODES = 13;
const DECAYED = 19;

/** The path of the integral is a ray above the poles, on which the trapezoidal rule in log k is good to 1e-9. */
const RAY_RAD = Math.PI / 6;
const LOG_STEP = 0.15;

const inverse = ([re, im]: Complex): Complex => [re / (re * re + im * im), -im / (re * re + im * im)];
const decay = (k: Complex, length: number): Complex => polar(Math.exp(-k[0] * length), -k[1] * length);

/**
 * For each height, the complex coefficients of (R/h)^2m in the integral and in its derivative by the height, with h as
 * the unit of length. For sums of depths the deep-water integral is taken out, which leaves nothing singular.
 */
function powerCoefficients({ heightsM, ofSums }: Table, { depthM, deepRadM }: Water): Float64Array {
  const deep = deepRadM * depthM;
  const coefficients = new Float64Array(4 * POWERS * heightsM.length);
  const powers = new Float64Array(2 * POWERS);
  for (let size = 1e-8 * Math.min(1, Math.sqrt(deep)); size < 80; size *= Math.exp(LOG_STEP)) {
    const k = polar(size, RAY_RAD);
    const [ratio, bed] = [times([k[0] - deep, k[1]], inverse([k[0] + deep, k[1]])), decay(k, 2)];
    let power = times(inverse([ratio[0] - bed[0], ratio[1] - bed[1]]), [LOG_STEP * k[0], LOG_STEP * k[1]]);
    for (let m = 1; m <= POWERS; m++) {
      powers.set(power, 2 * m - 2);
      power = times(times(power, k), [-k[0] / (4 * m * m), -k[1] / (4 * m * m)]);
    }
    const fallingFactor: Complex = ofSums ? inverse(ratio) : [1, 0];
    heightsM.forEach((heightM, n) => {
      const falling = times(fallingFactor, decay(k, 2 + heightM / depthM));
      const rising = decay(k, (ofSums ? 4 : 2) - heightM / depthM);
      const [re, im] = [rising[0] + falling[0], rising[1] + falling[1]];
      const slope = times(k, [rising[0] - falling[0], rising[1] - falling[1]]);
      for (let m = 0, at = 4 * POWERS * n; m < 2 * POWERS; m += 2, at += 4) {
        coefficients[at] += powers[m] * re - powers[m + 1] * im;
        coefficients[at + 1] += powers[m] * im + powers[m + 1] * re;
        coefficients[at + 2] += powers[m] * slope[0] - powers[m + 1] * slope[1];
        coefficients[at + 3] += powers[m] * slope[1] + powers[m + 1] * slope[0];
      }
    });
  }
  return coefficients;
}

function addPowerSeries(table: Table, radiiM: Float64Array, water: Water): void {
  const { values, heightsM } = table;
  const [perValue, perVertical, perRadial] = [1, 2, 3].map((power) => water.depthM ** -power);
  const coefficients = powerCoefficients(table, water);
  radiiM.forEach((radiusM, column) => {
    const square = (radiusM / water.depthM) ** 2;
    for (let n = 0; n < heightsM.length; n++) {
      for (let part = 0; part < 2; part++) {
        let value = 0;
        let bySquare = 0;
        let vertical = 0;
        for (let m = POWERS - 1; m >= 0; m--) {
          bySquare = bySquare * square + value;
          value = value * square + coefficients[4 * (POWERS * n + m) + part];
          vertical = vertical * square + coefficients[4 * (POWERS * n + m) + 2 + part];
        }
        const at = NODE_VALUES * (column * heightsM.length + n) + part;
        values[at + VALUE] += perValue * value;
        values[at + RADIAL] += 2 * perRadial * bySquare;
        values[at + VERTICAL] += perVertical * vertical;
      }
    }
  });
}

/** The roots of k·tan(kh) = −K, by an iteration that contracts by π or more. */
function evanescentRadM({ depthM, deepRadM }: Water): number[] {
  return Array.from({ length: MODES }, (_, n) => {
    let kh = (n + 1) * Math.PI;
    for (let step = 0; step < 30; step++) kh = (n + 1) * Math.PI - Math.atan((deepRadM * depthM) / kh);
    return kh / depthM;
  });
}

/** For each height, pairs of amplitude and its derivative by the height: the travelling wave, then the other modes. */
function modeShapes({ heightsM, ofSums }: Table, water: Water, modesRadM: number[]): Float64Array[] {
  const { depthM, deepRadM, waveNumberRadM: k } = water;
  const wave = (2 * Math.PI * k * k) / (1 + Math.exp(-2 * k * depthM)) ** 2;
  const norm = (k / Math.cosh(k * depthM)) ** 2 * depthM + deepRadM;
  return Array.from(heightsM, (heightM) => {
    const [s, sign] = ofSums ? [2 * depthM - heightM, -1] : [heightM, 1];
    const [rising, falling] = [2 * depthM - s, 2 * depthM + s].map((lengthM) =>
      k * lengthM < 2 * DECAYED ? (wave / norm) * Math.exp(-k * lengthM) : 0,
    );
    const modes = modesRadM.flatMap((mode) => {
      const size = 2 / (depthM - deepRadM / (mode * mode + deepRadM * deepRadM));
      return [size * Math.cos(mode * s), -sign * size * mode * Math.sin(mode * s)];
    });
    return Float64Array.of(rising + falling, sign * k * (rising - falling), ...modes);
  });
}

function setModeSeries(table: Table, radiiM: Float64Array, firstColumn: number, water: Water): void {
  const { values, heightsM, ofSums } = table;
  const k = water.waveNumberRadM;
  const modesRadM = evanescentRadM(water);
  const shapes = modeShapes(table, water, modesRadM);
  for (let column = firstColumn; column < radiiM.length; column++) {
    const radiusM = radiiM[column];
    const { j0, j1, y0, y1 } = cylinderFunctions(k * radiusM);
    const bessels = modesRadM.filter((mode) => mode * radiusM < DECAYED).map((mode) => modifiedBessels(mode * radiusM));
    shapes.forEach((shape, n) => {
      let value = -shape[0] * y0;
      let radial = (shape[0] * k * y1) / radiusM;
      let vertical = -shape[1] * y0;
      for (let mode = 0; mode < bessels.length; mode++) {
        value += shape[2 * mode + 2] * bessels[mode].k0;
        radial -= (shape[2 * mode + 2] * modesRadM[mode] * bessels[mode].k1) / radiusM;
        vertical += shape[2 * mode + 3] * bessels[mode].k0;
      }
      for (let image = 0; image < (ofSums ? 2 : 1); image++) {
        const offsetM = heightsM[n] - 2 * image * water.depthM;
        const perSquare = 1 / (radiusM * radiusM + offsetM * offsetM);
        const rankine = Math.sqrt(perSquare);
        value -= rankine;
        radial += rankine * perSquare;
        vertical += rankine * perSquare * offsetM;
      }
      const at = NODE_VALUES * (column * heightsM.length + n);
      values[at + VALUE] = value;
      values[at + VALUE + 1] = -shape[0] * j0;
      values[at + RADIAL] = radial;
      values[at + RADIAL + 1] = (shape[0] * k * j1) / radiusM;
      values[at + VERTICAL] = vertical;
      values[at + VERTICAL + 1] = -shape[1] * j0;
    });
  }
}

/** Fills two tables that hold zeros. */
export function tabulateFiniteDepth(
  ofSums: Float32Array,
  ofDifferences: Float32Array,
  { radiiM, sumsM, differencesM }: WaveGrid,
  water: Water,
): void {
  const nearRadiiM = radiiM.filter((radiusM) => radiusM <= water.depthM / 2);
  tabulateDeepWater(ofSums, nearRadiiM, sumsM, water.deepRadM);
  for (const table of [
    { values: ofSums, heightsM: sumsM, ofSums: true },
    { values: ofDifferences, heightsM: differencesM, ofSums: false },
  ]) {
    addPowerSeries(table, nearRadiiM, water);
    setModeSeries(table, radiiM, nearRadiiM.length, water);
  }
}
