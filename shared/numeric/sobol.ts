/** Sobol' points in six dimensions, with the direction numbers of Joe and Kuo (2008), scrambled after Owen. */

/** The polynomial's degree, its inner coefficients, and the first direction numbers. */
// prettier-ignore
const POLYNOMIALS: [number, number, number[]][] = [[1, 0, [1]], [2, 1, [1, 3]], [3, 1, [1, 3, 1]], [3, 2, [1, 1, 1]], [4, 1, [1, 1, 3, 3]]];

const DIRECTIONS = [
  Int32Array.from({ length: 32 }, (_, bit) => 1 << (31 - bit)),
  ...POLYNOMIALS.map(([degree, inner, first]) => {
    const v = new Int32Array(32);
    for (let i = 0; i < 32; i++) {
      v[i] = i < degree ? first[i] << (31 - i) : v[i - degree] ^ (v[i - degree] >>> degree);
      for (let k = 1; i >= degree && k < degree; k++) if ((inner >> (degree - 1 - k)) & 1) v[i] ^= v[i - k];
    }
    return v;
  }),
];

/** A well-mixed 32-bit hash of two integers (the finaliser of MurmurHash3, twice). */
export function mix(a: number, b: number): number {
  const finalise = (value: number): number => {
    let h = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
    return h ^ (h >>> 16);
  };
  return finalise((finalise((a + 0x9e3779b9) | 0) + b) | 0);
}

/** Each of the leading bits is flipped or not by a hash of the bits before it, and the rest are drawn afresh. */
const SCRAMBLED_BITS = 22;

/** Coordinate `dimension` of point `index`, in (0, 1). Different seeds give independent, equally even sequences. */
export function sobol(index: number, dimension: number, seed: number): number {
  let bits = 0;
  for (let bit = 0, rest = index; rest > 0; bit++, rest >>>= 1) if (rest & 1) bits ^= DIRECTIONS[dimension][bit];
  const key = mix(seed, dimension);
  let flips = mix(key, ~index) >>> SCRAMBLED_BITS;
  for (let bit = 0, prefix = 1; bit < SCRAMBLED_BITS; prefix = (prefix << 1) | ((bits >>> (31 - bit++)) & 1))
    flips |= (mix(key, prefix) >>> 31) << (31 - bit);
  return (((bits ^ flips) >>> 0) + 0.5) / 2 ** 32;
}

/** The same, from plain pseudo-random numbers. */
export function plainRandom(index: number, dimension: number, seed: number): number {
  return ((mix(mix(seed, dimension), index) >>> 0) + 0.5) / 2 ** 32;
}
