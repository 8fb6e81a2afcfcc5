// Short names for arithmetic on four single-precision numbers at once.

@inline export function add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f32x4.div(a, b); }
@inline export function all(x: f32): v128 { return f32x4.splat(x); }
/** a·b + c */
@inline export function madd(a: v128, b: v128, c: v128): v128 { return add(mul(a, b), c); }
@inline export function lane0(a: v128): v128 { return v128.shuffle<f32>(a, a, 0, 0, 0, 0); }
@inline export function lane1(a: v128): v128 { return v128.shuffle<f32>(a, a, 1, 1, 1, 1); }
@inline export function lane2(a: v128): v128 { return v128.shuffle<f32>(a, a, 2, 2, 2, 2); }
@inline export function lane3(a: v128): v128 { return v128.shuffle<f32>(a, a, 3, 3, 3, 3); }
@inline export function lowHalves(a: v128, b: v128): v128 { return v128.shuffle<f64>(a, b, 0, 2); }
/** i times each of two complex numbers. */
@inline export function timesI(z: v128): v128 { return mul(v128.shuffle<f32>(z, z, 1, 0, 3, 2), f32x4(-1, 1, -1, 1)); }
@inline export function addTo(address: usize, x: v128): void { v128.store(address, add(v128.load(address), x)); }
@inline export function takeFrom(address: usize, x: v128): void { v128.store(address, sub(v128.load(address), x)); }

/** V8 takes four instructions to make a constant vector, and one to load it. */
const LOG_CONSTANTS = memory.data<f32>([<f32>Math.SQRT1_2, 1, 2.0 / 7, 2.0 / 5, 2.0 / 3, <f32>Math.LN2]);

/** Of positive numbers: the exponent, plus the series of artanh for a mantissa between √½ and √2. */
@inline
export function logarithm(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, v128.load32_splat(LOG_CONSTANTS)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23)), one = v128.load32_splat(LOG_CONSTANTS, 4);
  const s = div(sub(mantissa, one), add(mantissa, one)), s2 = mul(s, s);
  const tail = madd(madd(v128.load32_splat(LOG_CONSTANTS, 8), s2, v128.load32_splat(LOG_CONSTANTS, 12)), s2, v128.load32_splat(LOG_CONSTANTS, 16));
  return madd(f32x4.convert_i32x4_s(exponent), v128.load32_splat(LOG_CONSTANTS, 20), mul(madd(tail, s2, add(one, one)), s));
}
