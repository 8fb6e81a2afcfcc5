import { test } from 'vitest';
import { expectNear, solve, writeShared } from './support/harness.js';
import { blockHull } from './support/hulls.js';
import { simulationInput } from './support/simulation.js';

/** The ship of the reference values for Kawahara, Maekawa and Ikeda's regressions, with G in the waterline. */
const SHIP = {
  ...blockHull(writeShared, { length: 180, breadth: 30, draught: 10, depth: 20 }),
  bilge_keels: { x: [63, 117], height: 0.45 },
  loadings: { a: { draught: 10, kg: 10 } },
};

async function rollOf(ship, axes) {
  const run = await solve({ ship, analysis: 'rao', axes, cuts: 2 });
  return { ...(await run.row('equilibrium')), ...(await run.row('rao', { response: 'roll' })) };
}

test("a resonant roll of 15° is damped by Ikeda's reference coefficient", async () => {
  const omega = simulationInput(writeShared('keeled.yaml', SHIP)).roll.resonance.naturalRadS;
  const { displacement_t, gm_m } = await rollOf(SHIP, { heading: 90, omega });
  // The values are for ω√(B/2g) = 0.5. Friction goes with the root of the frequency, eddies and keels with itself.
  const [friction, eddy, keels] = [2.17599e-5, 2.45754e-3, 5.42402e-3];
  const timeS = Math.sqrt(30 / (2 * 9.81));
  const ratio = (omega * timeS) / 0.5;
  const damping = ((friction * Math.sqrt(ratio) + (eddy + keels) * ratio) * displacement_t * 30 ** 2) / timeS;
  const roll_damping = { critical_fraction: (damping * omega) / (2 * 9.81 * displacement_t * gm_m) };
  const { amplitude } = await rollOf({ ...SHIP, roll_damping }, { heading: 90, omega });
  expectNear(
    (await rollOf(SHIP, { heading: 90, omega, wave_height: (2 * 15) / amplitude })).amplitude,
    amplitude,
    0.002,
  );
});

test("a design wave's roll loses as much energy to viscosity as the roll in its governing sea", async () => {
  const run = await solve({
    ship: SHIP,
    analysis: 'long-term',
    axes: { heading: 90, sea_state: [{ hs: 9, tp: 15 }] },
    sea: { spreading: 'none' },
    long_term: { probability: 1e-4 },
    cuts: 2,
  });
  const where = { response: 'roll', heading_deg: 90 };
  const [sea, wave] = [await run.row('short_term', where), await run.row('design_waves', where)];
  // Quadratic damping acts as √(8/π)·σ of the velocity in a sea, and as 8/(3π) of its amplitude in a regular wave.
  const velocityDegS = (Math.sqrt(8 / Math.PI) * sea.sigma * 2 * Math.PI) / sea.tz_response_s;
  const rollDeg = (velocityDegS * 3 * Math.PI) / (8 * wave.omega_rad_s);
  const perMetre = wave.value / wave.amplitude_m;
  const regular = await rollOf(SHIP, { heading: 90, omega: wave.omega_rad_s, wave_height: (2 * rollDeg) / perMetre });
  expectNear(regular.amplitude, perMetre, 1e-4);
});
