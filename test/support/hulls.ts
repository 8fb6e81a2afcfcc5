// Hulls that are formulas. `write` stores a file by its name and text, and gives its path.
const steps = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count));
const offsetsOf = (points) => ['x,y,z', ...points].join('\n');

/** Journée's Wigley III at L = 120 m. The model's own KG would make GM negative, so G lies at 0.6 draughts. */
export function wigley3(write) {
  const station = (t) => {
    const breadth = 6 * (1 - (2 * t - 1) ** 2) * (1 + 0.2 * (2 * t - 1) ** 2);
    return [...steps(20, (up) => [120 * t, breadth * (1 - (1 - up) ** 2), 7.5 * up]), [120 * t, breadth, 11]];
  };
  const offsets = write('wigley3.csv', offsetsOf(steps(40, station).flat()));
  return { length: 120, hull: { offsets }, loadings: { model: { draught: 7.5, kg: 4.5, kyy: 30 } } };
}

/** Pointed ends and a bevelled bilge give her Cb 0.8 and Cm 0.99 at `draught`, as the rules' worked examples have. */
export function blockHull(write, { length, breadth, draught, depth }) {
  const [bevel, taper, half] = [Math.sqrt(0.01 * breadth * draught), length * (1 - 0.8 / 0.99), breadth / 2];
  const station = (x, share) => [
    [x, 0, 0],
    [x, share * (half - bevel), 0],
    [x, share * half, bevel],
    [x, share * half, depth],
  ];
  const stations = [
    ...steps(4, (t) => station(t * taper, t)),
    ...steps(4, (t) => station(length - (1 - t) * taper, 1 - t)),
  ];
  return { length, hull: { offsets: write(`block-${length}.csv`, offsetsOf(stations.flat())) } };
}

/** A prism of 100 m with a deadrise of 45°, 20 m deep. */
export function wedgeHull(write) {
  const points = [0, 100].flatMap((x) => [0, 20].map((z) => [x, z, z]));
  return { length: 100, hull: { offsets: write('wedge.csv', offsetsOf(points)) } };
}

/** 120 × 16 m, with a pointed bow and a flat run that rises to a transom. At her draught of 5 m that is 0.5 m deep. */
export function transomHull(write) {
  const station = (t) => {
    const [breadth, keel] = [8 * (1 - Math.max(0, 2 * t - 1) ** 2), 4.5 * Math.max(0, 1 - 3 * t) ** 2];
    const bilge = steps(12, (turn) => [Math.sin, Math.cos].map((of) => Math.sqrt(Math.abs(of((turn * Math.PI) / 2)))));
    return [...bilge.map(([out, down]) => [120 * t, breadth * out, 5 - (5 - keel) * down]), [120 * t, breadth, 9]];
  };
  const offsets = write('transom.csv', offsetsOf(steps(40, station).flat()));
  return { length: 120, hull: { offsets }, loadings: { a: { draught: 5, kg: 6 } } };
}

/**
 * The added mass of a wedge of 45° at infinite frequency, over ρ times the squared half-breadth, by conformal mapping:
 * Γ(5/4)·Γ(1/4)/Γ(3/4)² - 1.
 */
export const WEDGE_ADDED_MASS = (0.9064025 * 3.6256099) / 1.2254167 ** 2 - 1;

/** That wedge at a draught of 10 m, with her mass between two x. */
export const wedgeShip = (write, x_aft = 0, x_fwd = 100, more = {}) => ({
  ...wedgeHull(write),
  roll_damping: { critical_fraction: 0.1 },
  loadings: { a: { weights: [{ mass_t: 10250, x_aft, x_fwd, vcg: 8, kxx: 7 }] } },
  ...more,
});
