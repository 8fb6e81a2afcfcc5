// The pressure of still water and the undisturbed waves on the wetted outline of each section.
import { add, both, div, get, madd, mul, pair, scale, set, setPair, skip, sub, total } from './lanes';
import { COLUMNS, DEPTHS } from './wave-field';

/** One depth term's polynomial in y. */
@inline
function term(even: usize, odd: usize, n: i32, y: v128, yy: v128): v128 {
  return madd(inSquares(skip(odd, n), yy), y, inSquares(skip(even, n), yy));
}

@inline
function inSquares(table: usize, yy: v128): v128 {
  let value = madd(v128.load64_splat(table, 32 * DEPTHS), yy, v128.load64_splat(table, 24 * DEPTHS));
  value = madd(madd(value, yy, v128.load64_splat(table, 16 * DEPTHS)), yy, v128.load64_splat(table, 8 * DEPTHS));
  return madd(value, yy, v128.load64_splat(table));
}

/** Writes, for each section, six integrals in heeled axes about G, over ρg: the forces along y and z, their moment
 * about x, and the depth under the surface along the outline, alone and with the levers of the water column above. */
function integrate(weights: usize, ys: usize, zs: usize, depths: usize, heads: usize, count: i32, cosTrim: f64, out: usize): void {
  const zero = both(0), one = both(1), stretch = both(1 / cosTrim);
  let sway = zero, heave = zero, roll = zero, area = zero, areaY = zero, areaZ = zero;
  for (let i = 0; i < count; i += 2) {
    const d0 = pair(depths, i), d1 = pair(depths, i + 1), wet0 = f64x2.gt(d0, zero), wet1 = f64x2.gt(d1, zero);
    if (!v128.any_true(v128.or(wet0, wet1))) continue;
    const crossing = v128.and(div(d0, sub(d0, d1)), v128.xor(wet0, wet1));
    const from = v128.andnot(crossing, wet0), span = sub(v128.bitselect(one, crossing, wet1), from);
    let dy = sub(pair(ys, i + 1), pair(ys, i)), dz = sub(pair(zs, i + 1), pair(zs, i));
    const y0 = madd(dy, from, pair(ys, i)), z0 = madd(dz, from, pair(zs, i));
    dy = mul(dy, span);
    dz = mul(dz, span);
    const y1 = add(y0, dy), z1 = add(z0, dz);
    dy = mul(dy, pair(weights, i));
    dz = mul(dz, pair(weights, i));

    const p0 = pair(heads, i), p1 = pair(heads, i + 1), p = add(p0, p1), near = add(p, p0), far = add(p, p1);
    sway = madd(p, dz, sway);
    heave = madd(p, dy, heave);
    roll = madd(madd(near, y0, mul(far, y1)), dy, madd(madd(near, z0, mul(far, z1)), dz, roll));
    const h0 = mul(v128.and(d0, wet0), stretch), h1 = mul(v128.and(d1, wet1), stretch), h = add(h0, h1);
    const first = add(h, h0), second = add(h, h1);
    area = madd(h, dy, area);
    areaY = madd(madd(first, y0, mul(second, y1)), dy, areaY);
    areaZ = madd(madd(first, madd(h0, both(0.5), z0), mul(second, madd(h1, both(0.5), z1))), dy, areaZ);
  }
  set(out, 0, -total(sway) / 2);
  set(out, 1, total(heave) / 2);
  set(out, 2, total(roll) / 6);
  set(out, 3, total(area) / 2);
  set(out, 4, total(areaY) / 6);
  set(out, 5, total(areaZ) / 6);
}

/**
 * Each section of `outlines` is its number of points (even), a spare value, then rows of y, z and the weight of the
 * edge that starts there. The pressure is Wheeler's: its wave part decays from the moving surface, as a polynomial
 * in depth / (depth + `depthScale`). `work` holds four rows of the longest section, each with two spare values.
 */
export function wettedPressure(
  outlines: usize, xs: usize, sections: i32, fields: usize, stations: i32,
  heel: f64, trim: f64, height: f64, radius: f64, depthScale: f64, work: usize, out: usize,
): void {
  const cosHeel = both(Math.cos(heel)), sinHeel = both(Math.sin(heel)), cosTrim = Math.cos(trim), sinTrim = Math.sin(trim);
  for (let s = 0; s < sections; s++) {
    const count = <i32>get(outlines, 0), points = skip(outlines, 2);
    const ys = work, zs = skip(ys, count + 2), depths = skip(zs, count + 2), heads = skip(depths, count + 2);
    const even = skip(fields, COLUMNS * s), odd = skip(even, COLUMNS * stations), base = both(height - get(xs, s) * sinTrim);
    for (let i = 0; i < count; i += 2) {
      const shipY = pair(points, i), shipZ = pair(points, count + i);
      const y = sub(mul(shipY, cosHeel), mul(shipZ, sinHeel)), z = madd(shipY, sinHeel, mul(shipZ, cosHeel));
      const t = scale(y, 1 / radius), tt = mul(t, t);
      const depth = sub(term(even, odd, 0, t, tt), madd(z, both(cosTrim), base));
      let head = f64x2.pmax(depth, both(0));
      if (v128.any_true(f64x2.gt(depth, both(0)))) {
        const u = div(head, add(head, both(depthScale)));
        const deep = madd(term(even, odd, 4, t, tt), u, term(even, odd, 3, t, tt));
        head = madd(madd(madd(deep, u, term(even, odd, 2, t, tt)), u, term(even, odd, 1, t, tt)), u, head);
      }
      setPair(ys, i, y);
      setPair(zs, i, z);
      setPair(depths, i, depth);
      setPair(heads, i, head);
    }
    for (let n = 0; n < 4; n++) set(work, n * (count + 2) + count, 0);
    integrate(skip(points, 2 * count), ys, zs, depths, heads, count, cosTrim, skip(out, 6 * s));
    outlines = skip(points, 3 * count);
  }
}
