import { add, both, madd, mul, pair, scale, setPair, sub } from './lanes';

/** Adding this rounds a double to an integer, which then stands in its low bits. */
const ROUNDER: f64 = 6755399441055744;

@inline function halfTurns(angle: v128): v128 { return madd(angle, both(1 / Math.PI), both(ROUNDER)); }

/** The sine of half of what is left of an angle after whole half turns. */
@inline
function sinOfHalf(angle: v128, turns: v128): v128 {
  const h = scale(sub(angle, scale(sub(turns, both(ROUNDER)), Math.PI)), 0.5);
  const h2 = mul(h, h);
  let s = madd(madd(both(1.0 / 6227020800), h2, both(-1.0 / 39916800)), h2, both(1.0 / 362880));
  s = madd(madd(madd(s, h2, both(-1.0 / 5040)), h2, both(1.0 / 120)), h2, both(-1.0 / 6));
  return mul(madd(s, h2, both(1)), h);
}

/** The cosines and sines of b·y for `count` points (an even number). */
export function cosinesAndSines(b: f64, y: usize, count: i32, cosines: usize, sines: usize): void {
  for (let i = 0; i < count; i += 2) {
    const angle = scale(pair(y, i), b), turns = halfTurns(angle), s = sinOfHalf(angle, turns);
    const s2 = mul(s, s), sign = i64x2.shl(turns, 63);
    setPair(cosines, i, v128.xor(sign, sub(both(1), add(s2, s2))));
    setPair(sines, i, v128.xor(sign, mul(add(s, s), f64x2.sqrt(sub(both(1), s2)))));
  }
}

/** re + i·im = exp(a·x + i·b·y) for `count` points (an even number), with a·x <= 0. Good to about 1e-15. */
export function complexExponentials(a: f64, x: usize, b: f64, y: usize, count: i32, re: usize, im: usize): void {
  for (let i = 0; i < count; i += 2) {
    const power = f64x2.pmax(scale(pair(x, i), a), both(-200));
    const twos = madd(power, both(Math.LOG2E), both(ROUNDER));
    const r = sub(power, scale(sub(twos, both(ROUNDER)), Math.LN2));
    let e = both(1.0 / 39916800);
    e = madd(madd(madd(e, r, both(1.0 / 3628800)), r, both(1.0 / 362880)), r, both(1.0 / 40320));
    e = madd(madd(madd(e, r, both(1.0 / 5040)), r, both(1.0 / 720)), r, both(1.0 / 120));
    e = madd(madd(madd(e, r, both(1.0 / 24)), r, both(1.0 / 6)), r, both(0.5));
    e = madd(madd(e, r, both(1)), r, both(1));
    const modulus = i64x2.add(e, i64x2.shl(twos, 52));

    const angle = scale(pair(y, i), b), turns = halfTurns(angle), s = sinOfHalf(angle, turns);
    const s2 = mul(s, s);
    const signed = v128.xor(modulus, i64x2.shl(turns, 63));
    setPair(re, i, mul(signed, sub(both(1), add(s2, s2))));
    setPair(im, i, mul(signed, mul(add(s, s), f64x2.sqrt(sub(both(1), s2)))));
  }
}
