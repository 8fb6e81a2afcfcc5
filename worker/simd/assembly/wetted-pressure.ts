// The pressure of still water and the undisturbed waves on the wetted outline of each section.
import { add, both, div, get, madd, mul, pair, set, skip, sub, total } from './lanes';
import { COLUMNS, DEPTHS, SLOPE } from './section-fields';
import { lowHalves, madd as madd4 } from './singles';

// The waves' part is in single precision, for four points at once. The hull's shape and the still water are in double.
@inline function toSingles(low: v128, high: v128): v128 {
  return lowHalves(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high));
}
@inline function lowDoubles(four: v128): v128 { return f64x2.promote_low_f32x4(four); }
@inline function highDoubles(four: v128): v128 { return f64x2.promote_low_f32x4(v128.shuffle<f64>(four, four, 1, 1)); }

/** One depth term's polynomial in y. */
@inline
function term(even: usize, odd: usize, y: v128, yy: v128): v128 {
  return madd4(inSquares(odd, yy), y, inSquares(even, yy));
}

@inline
function inSquares(table: usize, yy: v128): v128 {
  let value = madd4(v128.load32_splat(table, 16 * DEPTHS), yy, v128.load32_splat(table, 12 * DEPTHS));
  value = madd4(madd4(value, yy, v128.load32_splat(table, 8 * DEPTHS)), yy, v128.load32_splat(table, 4 * DEPTHS));
  return madd4(value, yy, v128.load32_splat(table));
}

@inline function surfaceTerm(table: usize, power: i32): f32 { return load<f32>(table + 4 * DEPTHS * power); }

/** The surface rises no higher than this, since no Chebyshev polynomial passes 1. */
function crestOf(even: usize, odd: usize): f32 {
  const t2 = surfaceTerm(even, 1) / 2, t4 = surfaceTerm(even, 2) / 8, t6 = surfaceTerm(even, 3) / 32, t8 = surfaceTerm(even, 4) / 128;
  const t3 = surfaceTerm(odd, 1) / 4, t5 = surfaceTerm(odd, 2) / 16, t7 = surfaceTerm(odd, 3) / 64, t9 = surfaceTerm(odd, 4) / 256;
  return surfaceTerm(even, 0) + t2 + 3 * t4 + 10 * t6 + 35 * t8
    + abs(t2 + 4 * t4 + 15 * t6 + 56 * t8) + abs(t4 + 6 * t6 + 28 * t8) + abs(t6 + 8 * t8) + abs(t8)
    + abs(surfaceTerm(odd, 0) + 3 * t3 + 10 * t5 + 35 * t7 + 126 * t9)
    + abs(t3 + 5 * t5 + 21 * t7 + 84 * t9) + abs(t5 + 7 * t7 + 36 * t9) + abs(t7 + 9 * t9) + abs(t9);
}

// V8 moves a value that a loop uses into that loop, however costly. Values that are read from memory stay where they are.
const GIVEN = memory.data(64, 16);
const COS_HEEL: i32 = 0, SIN_HEEL: i32 = 1, COS_TRIM: i32 = 2, STILL_DEPTH: i32 = 3, CLEAR: i32 = 4, PER_RADIUS: i32 = 5, DEPTH_SCALE: i32 = 6;
@inline function given(index: i32): v128 { return v128.load64_splat(GIVEN + 8 * index); }
@inline function givenSingle(index: i32): v128 { return v128.load32_splat(GIVEN + 8 * index); }

/** Turns the points into heeled axes and finds their depths. Those well clear of the water only get a depth of 0. */
function immerse(points: usize, count: i32, even: usize, odd: usize, ys: usize, zs: usize, depths: usize, ts: usize): void {
  const shipZs = skip(points, count);
  for (let at: usize = 0, end = <usize>count << 3; at < end; at += 32) {
    const cos = given(COS_HEEL), sin = given(SIN_HEEL);
    const a0 = v128.load(points + at), a1 = v128.load(points + at, 16), b0 = v128.load(shipZs + at), b1 = v128.load(shipZs + at, 16);
    const z0 = madd(a0, sin, mul(b0, cos)), z1 = madd(a1, sin, mul(b1, cos));
    let d0 = sub(given(STILL_DEPTH), mul(z0, given(COS_TRIM))), d1 = sub(given(STILL_DEPTH), mul(z1, given(COS_TRIM)));
    if (v128.any_true(f64x2.gt(f64x2.pmax(d0, d1), given(CLEAR)))) {
      const y0 = sub(mul(a0, cos), mul(b0, sin)), y1 = sub(mul(a1, cos), mul(b1, sin));
      const t = f32x4.mul(toSingles(y0, y1), givenSingle(PER_RADIUS));
      v128.store(ys + at, y0);
      v128.store(ys + at, y1, 16);
      v128.store(zs + at, z0);
      v128.store(zs + at, z1, 16);
      v128.store(ts + at, t);
      const rise = term(even, odd, t, f32x4.mul(t, t));
      d0 = add(d0, lowDoubles(rise));
      d1 = add(d1, highDoubles(rise));
    } else {
      d0 = d1 = both(0);
    }
    v128.store(depths + at, d0);
    v128.store(depths + at, d1, 16);
  }
}

/** The pressure over ρg at each point. `ts` are those that `immerse` has left. */
function press(depths: usize, ts: usize, count: i32, even: usize, odd: usize, heads: usize): void {
  for (let at: usize = 0, end = <usize>count << 3; at < end; at += 32) {
    let head0 = f64x2.pmax(both(0), v128.load(depths + at)), head1 = f64x2.pmax(both(0), v128.load(depths + at, 16));
    if (v128.any_true(v128.or(head0, head1))) {
      const head = toSingles(head0, head1), u = f32x4.div(head, f32x4.add(head, givenSingle(DEPTH_SCALE)));
      const t = v128.load(ts + at), tt = f32x4.mul(t, t);
      let lost = both(0);
      for (let n: usize = 4 * (DEPTHS - 1); n > 0; n -= 4) lost = f32x4.mul(f32x4.add(lost, term(even + n, odd + n, t, tt)), u);
      head0 = add(head0, lowDoubles(lost));
      head1 = add(head1, highDoubles(lost));
    }
    v128.store(heads + at, head0);
    v128.store(heads + at, head1, 16);
  }
}

/** Writes, for each section, six integrals in heeled axes about G, over ρg: the forces along y and z, their moment
 * about x, and the depth under the surface along the outline, alone and with the levers of the water column above. */
function integrate(weights: usize, ys: usize, zs: usize, depths: usize, heads: usize, count: i32, cosTrim: f64, out: usize): void {
  const zero = both(0);
  let sway = zero, heave = zero, roll = zero, area = zero, areaY = zero, areaZ = zero, areaH = zero;
  for (let i = 0; i < count; i += 2) {
    const d0 = pair(depths, i), d1 = pair(depths, i + 1), wet0 = f64x2.gt(d0, zero), wet1 = f64x2.gt(d1, zero);
    if (!v128.any_true(v128.or(wet0, wet1))) continue;
    let y0 = pair(ys, i), z0 = pair(zs, i), y1 = pair(ys, i + 1), z1 = pair(zs, i + 1), h0 = d0, h1 = d1;
    if (!i64x2.all_true(v128.and(wet0, wet1))) {
      // A dry end moves to the surface, and a dry edge shrinks to a point.
      const crossing = v128.and(div(d0, sub(d0, d1)), v128.xor(wet0, wet1));
      const y = madd(sub(y1, y0), crossing, y0), z = madd(sub(z1, z0), crossing, z0);
      y0 = v128.bitselect(y0, y, wet0);
      z0 = v128.bitselect(z0, z, wet0);
      y1 = v128.bitselect(y1, y, wet1);
      z1 = v128.bitselect(z1, z, wet1);
      h0 = v128.and(d0, wet0);
      h1 = v128.and(d1, wet1);
    }
    const dy = mul(sub(y1, y0), pair(weights, i)), dz = mul(sub(z1, z0), pair(weights, i));

    const p0 = pair(heads, i), p1 = pair(heads, i + 1), p = add(p0, p1), near = add(p, p0), far = add(p, p1);
    sway = madd(p, dz, sway);
    heave = madd(p, dy, heave);
    roll = madd(madd(near, y0, mul(far, y1)), dy, madd(madd(near, z0, mul(far, z1)), dz, roll));
    const h = add(h0, h1), first = mul(add(h, h0), dy), second = mul(add(h, h1), dy);
    area = madd(h, dy, area);
    areaY = madd(first, y0, madd(second, y1, areaY));
    areaZ = madd(first, z0, madd(second, z1, areaZ));
    areaH = madd(first, h0, madd(second, h1, areaH));
  }
  set(out, 0, -total(sway) / 2);
  set(out, 1, total(heave) / 2);
  set(out, 2, total(roll) / 6);
  set(out, 3, total(area) / (2 * cosTrim));
  set(out, 4, total(areaY) / (6 * cosTrim));
  set(out, 5, (total(areaZ) + total(areaH) / (2 * cosTrim)) / (6 * cosTrim));
}

/**
 * Each section of `outlines` is its number of points (a multiple of 4), its longest edge, then rows of y, z and the weight of the
 * edge that starts there. The pressure is Wheeler's: its wave part decays from the moving surface, as a polynomial
 * in depth / (depth + `depthScale`). The fields are those at the height `fieldZ`. `work` holds five rows of the longest section, each with two spare values.
 */
export function wettedPressure(
  outlines: usize, xs: usize, sections: i32, fields: usize, stations: i32,
  heel: f64, trim: f64, height: f64, fieldZ: f64, radius: f64, depthScale: f64, work: usize, out: usize,
): void {
  const cosTrim = Math.cos(trim);
  set(GIVEN, COS_HEEL, Math.cos(heel));
  set(GIVEN, SIN_HEEL, Math.sin(heel));
  store<f32>(skip(GIVEN, PER_RADIUS), <f32>(1 / radius));
  store<f32>(skip(GIVEN, DEPTH_SCALE), <f32>depthScale);
  for (let s = 0, sinTrim = Math.sin(trim); s < sections; s++) {
    const count = <i32>get(outlines, 0), points = skip(outlines, 2);
    const ys = work, zs = skip(ys, count + 2), depths = skip(zs, count + 2), heads = skip(depths, count + 2), ts = skip(heads, count + 2);
    const even = fields + 4 * COLUMNS * s, odd = even + 4 * COLUMNS * stations;
    // A pitched section leans along the waves, so the surface's slope tilts it further.
    const lean = sinTrim * <f64>load<f32>(odd + 4 * SLOPE);
    set(GIVEN, COS_TRIM, cosTrim - lean);
    set(GIVEN, STILL_DEPTH, get(xs, s) * sinTrim - height - lean * fieldZ);
    // A point that is an edge's length over the crest is on no wet edge.
    set(GIVEN, CLEAR, -<f64>crestOf(even, odd) - 1.01 * get(outlines, 1));
    immerse(points, count, even, odd, ys, zs, depths, ts);
    press(depths, ts, count, even, odd, heads);
    for (let n = 0; n < 4; n++) set(ys, n * (count + 2) + count, 0);
    integrate(skip(points, 2 * count), ys, zs, depths, heads, count, cosTrim - lean, skip(out, 6 * s));
    outlines = skip(points, 3 * count);
  }
}
