// Class c of a hull in 1, 2 or 4 copies changes sign in the mirror planes whose bits are set in c.

/** A share of an input smaller than this is the rounding of mirrored coordinates. */
const NEGLIGIBLE_SHARE = 1e-12;

/** What one input has in a class: complex values on the part, divided by `scale` to suit single precision. */
export interface Share {
  input: number;
  scale: number;
  values: Float32Array;
}

const signOf = (symmetry: number, copy: number): number => [1, -1, -1, 1][symmetry & copy];

/** For each class, the inputs that have anything in it. */
export function splitBySymmetry(inputs: Float64Array[], copies: number): Share[][] {
  const classes = Array.from({ length: copies }, (): Share[] => []);
  inputs.forEach((whole, input) => {
    const length = whole.length / copies;
    let scale = 0;
    for (let at = 0; at < whole.length; at++) scale = Math.max(scale, Math.abs(whole[at]));
    if (!Number.isFinite(scale)) throw new Error('a normal velocity is not finite');
    classes.forEach((shares, symmetry) => {
      const signs = classes.map((_, copy) => signOf(symmetry, copy) / copies);
      const values = new Float32Array(length);
      let present = false;
      for (let at = 0; at < length; at++) {
        let value = 0;
        for (let copy = 0; copy < copies; copy++) value += signs[copy] * whole[copy * length + at];
        if (Math.abs(value) <= NEGLIGIBLE_SHARE * scale) continue;
        values[at] = value / scale;
        present = true;
      }
      if (present) shares.push({ input, scale, values });
    });
  });
  return classes;
}

/** Adds values of one class on the part, times `scale`, to values on the whole hull. */
export function addOverCopies(whole: Float64Array, values: Float32Array, symmetry: number, scale: number): void {
  for (let copy = 0; copy * values.length < whole.length; copy++) {
    const factor = scale * signOf(symmetry, copy);
    for (let at = 0; at < values.length; at++) whole[copy * values.length + at] += factor * values[at];
  }
}
