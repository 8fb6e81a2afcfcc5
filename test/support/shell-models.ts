export const steps = (from, to, count) => Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
const pairs = (values) => values.slice(1).map((value, i) => [values[i], value]);

/** Rectangles in the plane where coordinate `axis` is `at`, with their normals along that axis. */
export function sheet(axis, at, us, vs) {
  const point = (u, v) => [0, 1, 2].map((n) => [at, u, v][(n - axis + 3) % 3]);
  return pairs(us).flatMap(([a, b]) => pairs(vs).map(([c, d]) => [point(a, c), point(b, c), point(b, d), point(a, d)]));
}

/** Numbers the corners of plates from 1. */
export function numbered(plates) {
  const ids = new Map();
  const idOf = (point) => ids.get(point.join()) ?? ids.set(point.join(), ids.size + 1).size;
  const elements = plates.map((corners) => corners.map(idOf));
  return { idOf, elements, points: new Map([...ids].map(([key, id]) => [id, key.split(',').map(Number)])) };
}
