// A complex number in one vector: real part, then imaginary part.
import { add, mul, scale, total } from './lanes';

@inline export function complex(re: f64, im: f64): v128 { return f64x2(re, im); }
@inline export function real(z: v128): f64 { return f64x2.extract_lane(z, 0); }
@inline export function imag(z: v128): f64 { return f64x2.extract_lane(z, 1); }
@inline export function norm(z: v128): f64 { return total(mul(z, z)); }
/** i·x·z */
@inline export function timesI(z: v128, x: f64): v128 { return mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-x, x)); }
@inline export function times(a: v128, b: v128): v128 {
  const re = v128.shuffle<f64>(a, a, 0, 0);
  const im = v128.shuffle<f64>(a, a, 1, 1);
  return add(mul(re, b), mul(im, timesI(b, 1)));
}
/** The number at an address times z, given also i·z. */
@inline export function timesStored(address: usize, z: v128, turned: v128): v128 {
  return add(mul(v128.load64_splat(address), z), mul(v128.load64_splat(address, 8), turned));
}
@inline export function inverse(z: v128): v128 { return scale(mul(z, f64x2(1, -1)), 1 / norm(z)); }

// Access to an array of complex numbers by index.
@inline export function at(array: usize, i: i32): v128 { return v128.load(array + (<usize>i << 4)); }
@inline export function put(array: usize, i: i32, z: v128): void { v128.store(array + (<usize>i << 4), z); }
@inline export function addAt(array: usize, i: i32, z: v128): void { put(array, i, add(at(array, i), z)); }
