// Sections from the corners of their port parts, and what is read from their solutions.
import { portContours } from '../../coordinator/input/hull/outline.js';
import { symmetricStation } from '../../shared/ship/hull.js';
import { wetHull } from '../../shared/ship/wetted.js';
import { inProject } from './sandbox.js';

/** A barge whose last station has two slivers 3 cm wide, which touch and shut in the water between them. */
export const SLIVER_SHIP = {
  length: 100,
  hull: { offsets: inProject('test/data/faults/sliver-offsets.csv') },
  roll_damping: { critical_fraction: 0.05 },
  loadings: { a: { draught: 8, kg: 5 } },
};

export const rectangle = (fromY, toY, fromZ, toZ) => [
  [fromY, fromZ],
  [toY, fromZ],
  [toY, toZ],
  [fromY, toZ],
];

export function wetted(parts, immersionM, heelRad = 0) {
  const port = portContours(parts, true, { label: 'section' });
  const hullForm = { lengthM: 1, hull: [0, 1].map((xM) => symmetricStation(xM, port)) };
  return wetHull(hullForm, { immersionM, heelRad, trimRad: 0 }, 0).shapes[0];
}

/** Over density, as real and imaginary parts, at the lattice's frequency `n`. */
export function addedMass({ nodes, potentials }, n, mode) {
  const at = n * (6 * nodes + 18) + 6 * nodes + 8 * mode;
  return [potentials[at], potentials[at + 1]];
}

/** Haskind's integral for heave, -∮ φ·e^(kz)·n dl, which tends to the added mass in long waves. */
export function headWaveDiffraction({ nodes, outline, potentials, sizeM, symmetric }, n, lattice) {
  const k = Math.exp(lattice[n]) / sizeM;
  return [2, 3].map((row) => {
    let total = 0;
    for (let j = 0; j < nodes - 1; j++) {
      const flow = (outline[j + 1] - outline[j]) * Math.exp((k * (outline[nodes + j] + outline[nodes + j + 1])) / 2);
      total += flow * potentials[n * (6 * nodes + 18) + row * nodes + j];
    }
    return symmetric ? 2 * total : total;
  });
}
