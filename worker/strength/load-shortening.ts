/** The load-end shortening curves of the Common Structural Rules and UR S11A, annex 2. Lengths in mm, stresses in MPa. */
import type { Behaviour } from '../../shared/ship/cross-section.js';

type Stiffened = Extract<Behaviour, { kind: 'stiffener' }>;

const effective = (beta: number): number => (beta > 1.25 ? 2.25 / beta - 1.25 / beta ** 2 : 1);

/** The mean of the plate's and the stiffener's yield stress, by area. */
export function equivalentYieldMPa(behaviour: Behaviour): number {
  if (behaviour.kind !== 'stiffener') return behaviour.yieldMPa;
  const { webMm, flangeMm, yieldMPa } = behaviour.stiffener;
  const [plate, profile] = [
    behaviour.spacingMm * behaviour.thicknessMm,
    webMm[0] * webMm[1] + flangeMm[0] * flangeMm[1],
  ];
  return (behaviour.yieldMPa * plate + yieldMPa * profile) / (plate + profile);
}

function trippingMPa({ spacingMm: s, spanMm: l, thicknessMm: t, stiffener }: Stiffened, E: number): number {
  const [[hw, tw], [bf, tf]] = [stiffener.webMm, stiffener.flangeMm];
  const [ef, Af, Aw] = [hw + tf / 2, bf * tf, hw * tw];
  const torsion = (b: number, thickness: number): number =>
    b > 0 ? ((b * thickness ** 3) / 3) * (1 - (0.63 * thickness) / b) : 0;
  const flanged = ((bf ** 3 * tf * ef ** 2) / 12) * (stiffener.type === 'angle' ? (Af + 2.6 * Aw) / (Af + Aw) : 1);
  const Iw = stiffener.type === 'flat' ? (hw * tw) ** 3 / 36 : flanged;
  const c = 1 + (l / Math.PI) ** 2 / Math.sqrt(Iw * ((0.75 * s) / t ** 3 + hw / tw ** 3));
  return (
    (E / ((hw ** 3 * tw) / 3 + Af * ef ** 2)) *
    ((c * Math.PI ** 2 * Iw) / l ** 2 + 0.385 * (torsion(hw, tw) + torsion(bf, tf)))
  );
}

/** Beam-column buckling, tripping, and buckling of the web, at a strain of `ratio` times that of yield. */
export function stiffenerModesMPa(behaviour: Stiffened, E: number, ratio: number): [number, number, number] {
  const { spacingMm: s, spanMm: l, thicknessMm: t, yieldMPa: Rp, stiffener } = behaviour;
  const [[hw, tw], [bf, tf], Rs] = [stiffener.webMm, stiffener.flangeMm, stiffener.yieldMPa];
  const [Ap, As] = [s * t, hw * tw + bf * tf];
  const johnson = (elastic: number, Y: number): number =>
    elastic <= (Y * ratio) / 2 ? elastic / ratio : Y * (1 - (Y * ratio) / (4 * elastic));
  const beta = (s / t) * Math.sqrt((ratio * Rp) / E);
  const [plate, b1] = [effective(beta) * Ap, s / Math.max(beta, 1)];

  // Area, height of the centre over the plate's outer face, and own depth.
  const parts = [
    [b1 * t, t / 2, t],
    [hw * tw, t + hw / 2, hw],
    [bf * tf, t + hw + tf / 2, tf],
  ];
  const lp = parts.reduce((total, [area, z]) => total + area * z, 0) / (b1 * t + As);
  const I = parts.reduce((total, [area, z, depth]) => total + area * ((z - lp) ** 2 + depth ** 2 / 12), 0);
  const ls = t + hw + tf - lp;
  const RB = (Rp * b1 * t * lp + Rs * As * ls) / (b1 * t * lp + As * ls);

  const column = johnson((Math.PI ** 2 * E * I) / ((As + plate) * l * l), RB) * (As + plate);
  const tripping = As * johnson(trippingMPa(behaviour, E), Rs) + plate * Rp;
  const web =
    stiffener.type === 'flat'
      ? As * johnson(160000 * (tw / hw) ** 2, Rs)
      : (effective((hw / tw) * Math.sqrt((ratio * Rs) / E)) * hw * tw + bf * tf) * Rs;
  const scale = Math.min(ratio, 1) / (Ap + As);
  return [scale * column, scale * tripping, scale * (web + plate * Rp)];
}

/** The stress that an element carries in compression. */
export function compressionMPa(behaviour: Behaviour, E: number, ratio: number): number {
  const plastic = Math.min(ratio, 1) * behaviour.yieldMPa;
  if (behaviour.kind === 'corner' || ratio === 0) return plastic;
  if (behaviour.kind === 'stiffener') return Math.min(...stiffenerModesMPa(behaviour, E, ratio));
  // A panel that is longer than it is broad buckles as one of the same breadth that is square.
  const s = Math.min(behaviour.lengthMm, behaviour.breadthMm);
  const [aspect, beta] = [
    s / behaviour.breadthMm,
    (s / behaviour.thicknessMm) * Math.sqrt((ratio * behaviour.yieldMPa) / E),
  ];
  return plastic * Math.min(1, aspect * effective(beta) + 0.1 * (1 - aspect) * (1 + 1 / beta ** 2) ** 2);
}
