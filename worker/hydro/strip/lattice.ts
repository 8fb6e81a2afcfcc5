import { clamp, intervalOf } from '../../../shared/numeric/arrays.js';

/**
 * The frequencies at which every section is solved, as ln(k × size). They are closest where the section is
 * comparable with the wave, and do not depend on the sweep, so that a solved section serves any speed or heading.
 */
export const LOG_WAVE_NUMBERS: readonly number[] = [
  ...[-8, -7, -6.2, -5.5, -4.9, -4.4, -3.95, -3.55, -3.2, -2.85, -2.55, -2.25, -2, -1.75, -1.5, -1.25],
  ...[
    -1, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.75, 3, 3.3, 3.7, 4.2, 5,
  ],
];

/**
 * Writes the weights of four neighbouring lattice points and returns the first one's index. Below the lattice the
 * potentials are linear in ln k; above it they have reached their high-frequency limit.
 */
export function latticeWeights(logWaveNumber: number, weights: Float64Array): number {
  const nodes = LOG_WAVE_NUMBERS;
  if (logWaveNumber < nodes[0]) {
    weights.fill(0);
    weights[1] = (logWaveNumber - nodes[0]) / (nodes[1] - nodes[0]);
    weights[0] = 1 - weights[1];
    return 0;
  }
  const u = Math.min(logWaveNumber, nodes[nodes.length - 1]);
  const first = clamp(intervalOf(nodes, u) - 1, 0, nodes.length - 4);
  for (let i = 0; i < 4; i++) {
    let numerator = 1;
    let denominator = 1;
    for (let j = 0; j < 4; j++) {
      if (j === i) continue;
      numerator *= u - nodes[first + j];
      denominator *= nodes[first + i] - nodes[first + j];
    }
    weights[i] = numerator / denominator;
  }
  return first;
}
