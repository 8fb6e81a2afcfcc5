import { beforeAll, expect, test } from 'vitest';
import { DEG, expectNear, RHO_G, rms, solve, total, writeShared } from './support/harness.js';
import { wigley3 } from './support/hulls.js';

/**
 * Wigley III in head seas, as measured by J. M. J. Journée (Delft report 0909, 1992, tables 8-III and 10-III): λ/L,
 * heave per wave amplitude and pitch per wave slope. `peers` are the RMS errors on these same runs of PDSTRIP and of a
 * separately written Salvesen–Tuck–Faltinsen program. Above Fn 0.3 strip theory has the resonance at too short a wave.
 */
const MEASURED = [
  {
    froude: 0,
    ratios: [0.417, 0.5, 0.55, 0.64, 0.75, 0.857, 1, 1.25, 1.25, 1.25, 1.5, 1.75, 2],
    heave: [0.05, 0.07, 0.11, 0.22, 0.04, 0.19, 0.29, 0.45, 0.47, 0.46, 0.57, 0.67, 0.74],
    pitch: [0.05, 0.255, 0.077, 0.134, 0.247, 0.42, 0.57, 0.787, 0.8, 0.787, 0.855, 0.945, 1],
    peers: { heave: [0.046, 0.046], pitch: [0.093, 0.092] },
  },
  {
    froude: 0.2,
    ratios: [
      0.5, 0.5, 0.592, 0.75, 0.75, 0.85, 0.85, 0.907, 1, 1, 1.108, 1.25, 1.25, 1.25, 1.25, 1.25, 1.384, 1.5, 1.5, 1.75,
      1.75, 2, 2,
    ],
    heave: [
      0.04, 0.04, 0.09, 0.24, 0.25, 0.54, 0.54, 0.66, 0.67, 0.7, 0.67, 0.71, 0.69, 0.73, 0.72, 0.73, 0.79, 0.81, 0.83,
      0.87, 0.88, 0.9, 0.87,
    ],
    pitch: [
      0.01, 0.005, 0.03, 0.247, 0.262, 0.646, 0.654, 0.97, 1.45, 1.44, 1.496, 1.375, 1.35, 1.375, 1.4, 1.412, 1.37,
      1.245, 1.245, 1.208, 1.19, 1.22, 1.18,
    ],
    peers: { heave: [0.093, 0.072], pitch: [0.246, 0.215] },
  },
  {
    froude: 0.3,
    ratios: [
      0.5, 0.5, 0.592, 0.75, 0.75, 0.907, 1, 1, 1.05, 1.05, 1.108, 1.25, 1.25, 1.384, 1.5, 1.5, 1.75, 1.75, 2, 2,
    ],
    heave: [
      0.05, 0.06, 0.08, 0.14, 0.15, 0.54, 0.97, 0.97, 1.18, 1.19, 1.35, 1.28, 1.38, 1.11, 1.01, 1.05, 1, 1.01, 0.99,
      1.06,
    ],
    pitch: [
      0.01, 0.01, 0.024, 0.12, 0.128, 0.426, 0.74, 0.75, 0.956, 0.997, 1.263, 2.212, 2.188, 2.201, 1.785, 1.845, 1.488,
      1.505, 1.34, 1.42,
    ],
    peers: { heave: [0.218, 0.199], pitch: [0.449, 0.425] },
  },
  {
    froude: 0.4,
    ratios: [
      0.5, 0.5, 0.592, 0.75, 0.75, 0.907, 1, 1, 1.108, 1.25, 1.25, 1.3, 1.3, 1.384, 1.5, 1.5, 1.75, 1.75, 2, 2, 2.367,
    ],
    heave: [
      0.02, 0.02, 0.04, 0.1, 0.11, 0.32, 0.59, 0.58, 1.09, 1.86, 1.88, 2.1, 2.11, 2.16, 2.06, 2.01, 1.28, 1.31, 1.16,
      1.2, 1.11,
    ],
    pitch: [
      0.01, 0.01, 0.03, 0.068, 0.068, 0.181, 0.32, 0.33, 0.587, 1.05, 1.075, 1.261, 1.339, 1.73, 2.7, 2.535, 2.258,
      2.24, 1.68, 1.7, 1.444,
    ],
    peers: { heave: [0.261, 0.269], pitch: [0.62, 0.631] },
  },
];
/** The tank's figures have two decimals. */
const RESOLUTION = 0.01;

let run, underWay;
beforeAll(async () => {
  const axes = {
    froude: MEASURED.map(({ froude }) => froude),
    heading: 180,
    wave_length_ratio: [...new Set(MEASURED.flatMap(({ ratios }) => ratios))],
  };
  const sweep = { ship: { ...wigley3(writeShared), roll_damping: 'none' }, analysis: 'rao', axes, cuts: 2 };
  run = await solve(sweep);
  underWay = await solve({ ...sweep, solver: 'rankine', tables: ['rao', 'mean_drift'] }, { threads: 2 });
});

const atRatio = (rows, ratio) => rows.find((row) => Math.abs(row.wave_length_m - 120 * ratio) < 1e-6);

async function errorOf(result, tank, response) {
  const rows = await result.rows('rao', { froude: tank.froude, response });
  const errors = tank.ratios.map((ratio, n) => {
    const slopeDeg = 360 / (120 * ratio);
    return atRatio(rows, ratio).amplitude / (response === 'pitch' ? slopeDeg : 1) - tank[response][n];
  });
  return rms(errors);
}

test.each(MEASURED)(
  "at Fn $froude heave and pitch are as near Journée's model tests as other strip programs' are",
  async (tank) => {
    for (const response of ['heave', 'pitch'])
      expect(await errorOf(run, tank, response), response).toBeLessThan(Math.max(...tank.peers[response]) + RESOLUTION);
  },
);

test("at speed the Rankine solver is nearer Journée's tests than the better strip program on every curve, and twice as near on the whole", async () => {
  const [ours, theirs] = [[], []];
  for (const tank of MEASURED.slice(1)) {
    for (const response of ['heave', 'pitch']) {
      ours.push(await errorOf(underWay, tank, response));
      theirs.push(Math.min(...tank.peers[response]));
      expect(ours.at(-1)).toBeLessThan(theirs.at(-1));
    }
  }
  expect(total(ours)).toBeLessThan(total(theirs) / 2);
});

// Over ρga²B²/L, from the same tables. His repeats scatter by more than this.
test.each([
  [0.3, 23.2],
  [0.4, 27.7],
])("at Fn %s the added resistance peaks within a quarter of Journée's", async (froude, measured) => {
  const rows = await underWay.rows('mean_drift', { froude, force: 'surge' });
  expectNear(Math.max(...rows.map(({ value }) => (-value * 120) / (RHO_G * 12 ** 2))), measured, 0.25);
});

test.each([
  [0, { heave: 355, pitch: 262 }],
  [0.2, { heave: 354, pitch: 258 }],
  [0.3, { heave: 353, pitch: 257 }],
  [0.4, { heave: 351, pitch: 253 }],
])("at Fn %s a wave of two ship lengths has Journée's phases", async (froude, phasesDeg) => {
  for (const [response, measuredDeg] of Object.entries(phasesDeg)) {
    for (const result of [run, underWay]) {
      const { phase_deg } = atRatio(await result.rows('rao', { froude, response }), 2);
      // Clear of the resonance, this tells lead from lag and bow up from bow down.
      expect(Math.cos((phase_deg - measuredDeg) * DEG), response).toBeGreaterThan(Math.cos(30 * DEG));
    }
  }
});
