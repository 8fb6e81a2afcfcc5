// The simulator's model computed the plain way: a cosine for each wave at each point, and memory by convolution.
import { MACHINERY } from '../../worker/time-domain/simulator.js';
import { FILTER_DAMPING } from '../../worker/time-domain/linear/memory-fit.js';
import { evenCount, resolvedCount } from '../../worker/time-domain/forces/sea.js';

class PlainSea {
  constructor(components, outlines) {
    Object.assign(this, { components, outlines });
    this.resolved = Math.min(components.length, evenCount(resolvedCount(components, outlines)));
    this.phasors = new Float64Array(2 * evenCount(components.length));
    this.shifted = this.phasors;
    this.pressures = new Float64Array(6 * outlines.xsM.length);
    this.surface = new Float64Array(4 * outlines.xsM.length);
  }

  /** Σ term(wave, phase) over the first `count` waves, at a level distance from G. */
  sum(count, along, across, term) {
    let total = 0;
    for (let j = 0; j < count; j++) {
      const wave = this.waves[j];
      total += wave.amplitude * term(wave, wave.phase - wave.kx * along - wave.ky * across);
    }
    return total;
  }

  /** It has no steep waves, and so is never asked to move them. */
  shift() {}

  advance(motion) {
    const { timeS, ramp, state, speedMS, cosTrim } = motion;
    this.waves = this.components.map(({ amplitudeM, omegaRadS: omega, headingDeg, phaseRad }, j) => {
      const [k, heading, amplitude] = [omega ** 2 / 9.81, (headingDeg * Math.PI) / 180, ramp * amplitudeM];
      const travelled = (speedMS * timeS + state[0]) * Math.cos(heading) + state[1] * Math.sin(heading);
      const phase = omega * timeS - k * travelled + phaseRad;
      this.phasors[j] = amplitude * Math.cos(phase);
      this.phasors[this.phasors.length / 2 + j] = amplitude * Math.sin(phase);
      return { amplitude, omega, k, phase, kx: k * Math.cos(heading - state[5]), ky: k * Math.sin(heading - state[5]) };
    });
    this.outlines.xsM.forEach((x, s) => {
      const terms = [
        (_, phase) => Math.cos(phase),
        ({ kx }, phase) => kx * Math.sin(phase),
        ({ omega }, phase) => -omega * Math.sin(phase),
        ({ omega }, phase) => -omega * omega * Math.cos(phase),
      ];
      terms.forEach((term, n) => (this.surface[4 * s + n] = this.sum(this.resolved, x * cosTrim, 0, term)));
      this.pressures.set(this.integrate(motion, x, this.outlines.lines[s]), 6 * s);
    });
  }

  integrate(motion, x, lines) {
    const { cosHeel, sinHeel, cosTrim, sinTrim } = motion;
    const totals = [0, 0, 0, 0, 0, 0];
    const pointAt = (shipY, shipZ) => {
      const [y, z] = [shipY * cosHeel - shipZ * sinHeel, shipY * sinHeel + shipZ * cosHeel];
      const height = motion.heightOfM(x, shipY, shipZ);
      const along = x * cosTrim + z * sinTrim;
      const depth = this.sum(this.resolved, along, y, (_, phase) => Math.cos(phase)) - height;
      const wave = ({ k }, phase) => Math.exp(-k * depth) * Math.cos(phase);
      return { y, z, depth, head: depth > 0 ? this.sum(this.resolved, along, y, wave) - height : 0 };
    };
    const between = (a, b, t) => Object.fromEntries(Object.keys(a).map((key) => [key, a[key] + t * (b[key] - a[key])]));
    for (const { share, points } of lines) {
      const all = points.flatMap((y, i) => (i % 2 === 0 ? [pointAt(y, points[i + 1])] : []));
      for (let i = 1; i < all.length; i++) {
        let [a, b] = [all[i - 1], all[i]];
        if (a.depth <= 0 && b.depth <= 0) continue;
        if (a.depth <= 0 || b.depth <= 0) {
          const crossing = { ...between(a, b, a.depth / (a.depth - b.depth)), head: 0 };
          [a, b] = a.depth <= 0 ? [crossing, b] : [a, crossing];
        }
        const [dy, dz] = [b.y - a.y, b.z - a.z];
        [a, between(a, b, 0.5), b].forEach(({ y, z, depth, head }, n) => {
          const column = depth / cosTrim;
          const values = [
            -head * dz,
            head * dy,
            head * (y * dy + z * dz),
            ...[1, y, z + column / 2].map((v) => v * column * dy),
          ];
          values.forEach((value, m) => (totals[m] += (share * value * (n === 1 ? 4 : 1)) / 6));
        });
      }
    }
    return totals;
  }

  gauge(along, across) {
    const terms = [(_, phase) => Math.cos(phase), ({ omega }, phase) => -omega * Math.sin(phase)];
    return terms.map((term) => this.sum(this.waves.length, along, across, term));
  }
}

const [LAG_S, LAGS] = [0.1, 900];

class ConvolvedMemory {
  size = 0;
  past = [];

  constructor({ polesRadS, parts }) {
    const [zeta, root] = [FILTER_DAMPING, Math.sqrt(1 - FILTER_DAMPING ** 2)];
    const impulses = Array.from({ length: LAGS }, (_, n) =>
      polesRadS.flatMap((pole) => {
        const angle = pole * n * LAG_S;
        const size = pole * Math.exp(-zeta * angle) * (n === 0 ? LAG_S / 2 : LAG_S);
        const sine = Math.sin(root * angle) / root;
        return [size * sine, size * (Math.cos(root * angle) - zeta * sine)];
      }),
    );
    const kernelOf = (row, mode) =>
      impulses.map((states) => states.reduce((total, state, m) => total + state * row[mode * states.length + m], 0));
    this.kernels = parts.flatMap(({ outputs }) =>
      outputs.map((row) => [0, 1, 2, 3, 4, 5].map((mode) => kernelOf(row, mode))),
    );
  }

  /** Every call is remembered, and replaces those for later times. */
  advance(timeS, velocity) {
    const { past } = this;
    const later = past.splice(past.findLastIndex(([at]) => at < timeS) + 1).filter(([at]) => at > timeS);
    past.push([timeS, [...velocity]]);
    this.lagged = [];
    for (let n = 0, i = past.length - 1; n < LAGS && timeS - n * LAG_S > past[0][0]; n++) {
      while (past[i - 1][0] > timeS - n * LAG_S) i--;
      const [[from, before], [to, after]] = [past[i - 1], past[i]];
      this.lagged.push(
        before.map((value, mode) => value + ((after[mode] - value) * (timeS - n * LAG_S - from)) / (to - from)),
      );
    }
    past.push(...later);
  }

  add(first, forces) {
    for (let i = 6 * first; i < forces.length; i++)
      this.kernels[i].forEach((kernel, mode) =>
        this.lagged.forEach((velocity, n) => (forces[i] -= kernel[n] * velocity[mode])),
      );
  }
}

export const PLAIN = {
  ...MACHINERY,
  sea: (components, outlines) => new PlainSea(components, outlines),
  memory: (fit) => new ConvolvedMemory(fit),
};
