/** A solved frequency, held to laws that the panel equations do not use. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF } from '../../../shared/modes.js';
import { sum } from '../../../shared/numeric/arrays.js';
import type { Complex } from '../../../shared/numeric/complex.js';
import { MOTIONS } from '../../../shared/responses.js';
import { groupVelocityMS } from '../../../shared/sea/dispersion.js';
import { fieldOf, waveNumberOf, type Wave } from '../../../shared/sea/wave.js';
import type { Facet } from '../../../shared/ship/polygon.js';

/** Complex values on all panels: the six modes, and then each wave's diffraction. */
export interface SolvedFlows {
  facets: Facet[];
  mirrorY: boolean;
  omegaRadS: number;
  depthM: number | null;
  waves: Wave[];
  velocities: Float64Array[];
  potentials: Float64Array[];
}

/**
 * Of the hull's displaced and added mass. Sound hulls stay under 0.01, or 0.1 next to the bed. The water over a deck
 * that is awash has waves shorter than any panel, and takes that to 0.35 at single frequencies.
 */
const MOST_ERROR = { usual: 0.2, deckAwash: 1 };
/** Of the wetted area, in panels that face up and are less deep than wide. */
const LEAST_AWASH = 0.005;
/** Directions in a quarter circle, beyond those that the hull's length in waves calls for. */
const SPARE_DIRECTIONS = 2;

/** ∮ a·b dS, or with `sign` -1 that of b's conjugate. */
function integral(areasM2: Float64Array, a: Float64Array, b: Float64Array, sign = 1): Complex {
  let [re, im] = [0, 0];
  for (let i = 0, n = 0; i < areasM2.length; i++, n += 2) {
    re += areasM2[i] * (a[n] * b[n] - sign * a[n + 1] * b[n + 1]);
    im += areasM2[i] * (a[n + 1] * b[n] + sign * a[n] * b[n + 1]);
  }
  return [re, im];
}

/**
 * Each mode's damping over ρω, from the energy of its far field. That is Kochin's function ∮ (φ·∂ψ/∂n - ψ·∂φ/∂n) dS
 * of the plane waves ψ.
 */
function radiatedEnergies({ facets, mirrorY, omegaRadS, depthM, velocities, potentials }: SolvedFlows): number[] {
  const wave = { omegaRadS, headingDeg: 0, speedMS: 0, depthM };
  const [k, { decay, decaySlope }] = [waveNumberOf(wave), fieldOf(wave)];
  const reachM = facets.reduce((most, { centreM: [x, y] }) => Math.max(most, Math.sqrt(x * x + y * y)), 0);
  // Over a half circle. The opposite wave is the conjugate, and comes from the same four sums.
  const count = 2 * (Math.ceil((k * reachM) / 2) + SPARE_DIRECTIONS);
  const [kxs, kys] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from({ length: count }, (_, d) => k * part((Math.PI * (d + 0.5)) / count)),
  );
  const [sums, flows] = [new Float64Array(24 * count), new Float64Array(18)];
  facets.forEach(({ centreM: [x, y, z], normal: [nx, ny, nz], areaM2 }, i) => {
    if (mirrorY && y < 0) return;
    const [head, slope] = [areaM2 * decay(z), areaM2 * decaySlope(z) * nz];
    for (let mode = 0; mode < DOF; mode++) {
      flows[3 * mode] = potentials[mode][2 * i];
      flows[3 * mode + 1] = potentials[mode][2 * i + 1];
      flows[3 * mode + 2] = head * velocities[mode][2 * i];
    }
    for (let d = 0, at = 0; d < count; d++) {
      const cos = Math.cos(kxs[d] * x + kys[d] * y);
      const sin = Math.sin(kxs[d] * x + kys[d] * y);
      const across = head * (kxs[d] * nx + kys[d] * ny);
      const ofCos = slope * cos - across * sin;
      const ofSin = slope * sin + across * cos;
      for (let n = 0; n < 18; n += 3, at += 4) {
        sums[at] += flows[n] * ofCos - flows[n + 2] * cos;
        sums[at + 1] += flows[n + 1] * ofCos;
        sums[at + 2] += flows[n] * ofSin - flows[n + 2] * sin;
        sums[at + 3] += flows[n + 1] * ofSin;
      }
    }
  });
  const groupMS = groupVelocityMS(omegaRadS, depthM);
  return MOTIONS.map((_, mode) => {
    let squares = 0;
    for (let d = 0; d < count; d++) {
      for (let n = 0; n < 4; n++) {
        // The starboard half in one direction is the port half in the mirrored one: the conjugate of the last but d.
        const parity = (mode % 2 === 0 ? 1 : -1) * (n < 2 ? 1 : -1);
        const image = mirrorY ? parity * sums[24 * (count - 1 - d) + 4 * mode + n] : 0;
        squares += (sums[24 * d + 4 * mode + n] + image) ** 2;
      }
    }
    return (k * GRAVITY_M_S2 * squares) / (4 * count * omegaRadS * groupMS);
  });
}

/** The worst breach, as a share of the displaced and added mass of the flows in it. */
function worstBreach(flows: SolvedFlows): { share: number; symptom: string } {
  const { facets, omegaRadS, waves, velocities, potentials } = flows;
  const areasM2 = Float64Array.from(facets, (facet) => facet.areaM2);
  let [volumeM3, wettedM2] = [0, 0];
  const squaresM4 = [0, 0, 0];
  for (const { centreM, normal, areaM2 } of facets) {
    volumeM3 += centreM[2] * normal[2] * areaM2;
    wettedM2 += areaM2;
    for (let axis = 0; axis < 3; axis++) squaresM4[axis] += areaM2 * centreM[axis] ** 2;
  }
  const speedSquared = (flow: number): number => {
    if (flow < 3) return 1;
    if (flow < DOF) return (squaresM4[(flow + 1) % 3] + squaresM4[(flow + 2) % 3]) / wettedM2;
    // A wave's orbital speed, of which about a third is normal to the hull.
    return (3 * integral(areasM2, velocities[flow], velocities[flow], -1)[0]) / wettedM2;
  };
  const selfForces = potentials.map((potential, flow) => integral(areasM2, potential, velocities[flow], -1));
  const masses = selfForces.map(([re, im], flow) => Math.hypot(re, im) + Math.abs(volumeM3) * speedSquared(flow));

  let worst = { share: 0, symptom: '' };
  const note = (share: number, symptom: () => string): void => {
    if (!(share <= worst.share)) worst = { share: Number.isNaN(share) ? Infinity : share, symptom: symptom() };
  };
  const radiated = omegaRadS > 0 && omegaRadS < Infinity ? radiatedEnergies(flows) : [];
  MOTIONS.forEach((motion, mode) => {
    note(
      Math.abs(selfForces[mode][1] - (radiated[mode] ?? 0)) / masses[mode],
      () => `the damping in ${motion} is not the energy of the waves that she makes`,
    );
    for (let flow = mode + 1; flow < potentials.length; flow++) {
      const direct = integral(areasM2, potentials[flow], velocities[mode]);
      const reverse = integral(areasM2, potentials[mode], velocities[flow]);
      note(Math.hypot(direct[0] - reverse[0], direct[1] - reverse[1]) / Math.sqrt(masses[mode] * masses[flow]), () =>
        flow < DOF
          ? `the coefficients of ${motion} and ${MOTIONS[flow]} are not symmetric`
          : `the diffraction force in ${motion} at heading ${waves[flow - DOF].headingDeg}° is not that of Haskind's relation`,
      );
    }
  });
  return worst;
}

function hasDeckAwash(facets: Facet[]): boolean {
  const awash = facets.filter(({ centreM, normal, areaM2 }) => normal[2] > 0.7 && centreM[2] ** 2 < areaM2);
  return sum(awash.map(({ areaM2 }) => areaM2)) > LEAST_AWASH * sum(facets.map(({ areaM2 }) => areaM2));
}

/** Returns the share of the worst breach, and throws if that is too much. */
export function checkFlows(flows: SolvedFlows): number {
  const { share, symptom } = worstBreach(flows);
  if (share <= MOST_ERROR.usual || (share <= MOST_ERROR.deckAwash && hasDeckAwash(flows.facets))) return share;
  const bed = flows.depthM === null ? '' : ', or a keel very near the sea bed';
  throw new Error(
    `the panel method cannot solve ${flows.omegaRadS.toPrecision(3)} rad/s: ${symptom}. Try a smaller panel.size, and look ` +
      `for parts or gaps much thinner than a panel${bed}`,
  );
}
