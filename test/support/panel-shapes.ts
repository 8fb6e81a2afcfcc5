// Quarter meshes of simple bodies, and their coefficients straight from the potentials.
import { allPanels, facetsOf } from '../../shared/ship/mesh.js';
import { solvePotentials } from '../../worker/hydro/panel/boundary/potentials.js';

const steps = (count, place = (share) => share) => Array.from({ length: count + 1 }, (_, n) => place(n / count));
const towardsEnd = (share) => Math.sin((share * Math.PI) / 2);

/** Panels of a surface whose normal is along ∂/∂s × ∂/∂t. */
function patch(pointAt, ss, ts) {
  return ss
    .slice(1)
    .flatMap((s, i) =>
      ts
        .slice(1)
        .flatMap((t, j) => [pointAt(ss[i], t), pointAt(ss[i], ts[j]), pointAt(s, ts[j]), pointAt(s, t)].flat()),
    );
}

function quarter(panels, lid) {
  return { panels: Float64Array.from(panels), mirrorY: true, mirrorXM: 0, lid: Float64Array.from(lid) };
}

function lidOf(xM, yM, along, across, inside = () => true) {
  const middles = (count, sizeM) => steps(count, (share) => (share - 0.5 / count) * sizeM).slice(1);
  return middles(along, xM).flatMap((x) =>
    middles(across, yM).flatMap((y) => (inside(x, y) ? [x, y, (xM * yM) / (along * across)] : [])),
  );
}

const around = (radiusM, turn, zM) => [radiusM * towardsEnd(1 - turn), radiusM * towardsEnd(turn), zM];

export function hemisphere(radiusM, count) {
  const pointAt = (down, turn) => around(radiusM * towardsEnd(1 - down), turn, -radiusM * towardsEnd(down));
  const cells = Math.round(count / 3);
  const inside = (x, y) => Math.hypot(x, y) < radiusM * (1 - 0.5 / cells);
  return quarter(patch(pointAt, steps(count), steps(count)), lidOf(radiusM, radiusM, cells, cells, inside));
}

/** Its panels crowd towards the bilge. */
export function cylinder(radiusM, draughtM, count) {
  const side = (down, turn) => around(radiusM, turn, -draughtM * down);
  const bottom = (inward, turn) => around(radiusM * (1 - inward), turn, -draughtM);
  const fromBilge = steps(count, (share) => 1 - towardsEnd(1 - share));
  return quarter(
    [...patch(side, steps(count, towardsEnd), steps(count)), ...patch(bottom, fromBilge, steps(count))],
    [],
  );
}

/** The counts are of panels in the quarter. */
export function box([lengthM, breadthM, draughtM], [along, across, down]) {
  const [x, y] = [lengthM / 2, breadthM / 2];
  const panels = [
    patch((s, t) => [x * t, y * s, -draughtM], steps(across), steps(along)),
    patch((s, t) => [x * s, y, -draughtM * t], steps(along), steps(down)),
    patch((s, t) => [x, y * t, -draughtM * s], steps(down), steps(across)),
  ];
  return quarter(panels.flat(), lidOf(x, y, Math.ceil(along / 2), Math.ceil(across / 2)));
}

/** For surge, sway and heave: added mass over density, and damping over density and frequency, both in m³. */
export function coefficients(mesh, omegaRadS, depthM = null) {
  const facets = facetsOf(allPanels(mesh));
  const velocities = [0, 1, 2].map((axis) => Float64Array.from(facets.flatMap(({ normal }) => [normal[axis], 0])));
  return solvePotentials(mesh, omegaRadS, depthM, velocities).map((potential, axis) => {
    const integral = (part) =>
      facets.reduce((sum, { normal, areaM2 }, n) => sum + potential[2 * n + part] * normal[axis] * areaM2, 0);
    return { mass: -integral(0), damping: integral(1) };
  });
}
