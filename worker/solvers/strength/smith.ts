/** Ultimate bending by Smith's method: plane sections, and each element on its own load-shortening curve. */
import { largest, sum } from '../../../shared/numeric/arrays.js';
import {
  elasticProperties,
  type Capacity,
  type CrossSection,
  type Element,
} from '../../../shared/ship/cross-section.js';
import { compressionMPa, equivalentYieldMPa } from './load-shortening.js';

/** Curves are tabulated in steps of the yield strain over this, and hold their last value. */
const STEPS_PER_YIELD = 64;
const TABLE_STEPS = 12 * STEPS_PER_YIELD;
/** Softening elements count with this share of E in the search for the axis, which then finds only stable states. */
const LEAST_STIFFNESS = 0.01;

export class SmithSection {
  private readonly curves: Float64Array[];
  private readonly yieldsMPa: number[];

  /** Unless the axis `turns`, it stays horizontal and the section carries a horizontal moment too. */
  constructor(
    readonly steel: CrossSection,
    private readonly turns = true,
  ) {
    this.yieldsMPa = steel.behaviours.map(equivalentYieldMPa);
    this.curves = steel.behaviours.map((behaviour) =>
      Float64Array.from({ length: TABLE_STEPS + 1 }, (_, i) =>
        compressionMPa(behaviour, steel.eMPa, i / STEPS_PER_YIELD),
      ),
    );
  }

  /** Returns the curvature of first yield, and what gives the moment at a curvature; hogging is positive. */
  bending(elements: Element[]): { yieldPerM: number; momentKNm(curvaturePerM: number): number } {
    const { eMPa } = this.steel;
    const { areaM2, neutralAxisM } = elasticProperties(elements);
    const centreYM = sum(elements.map((element) => element.areaM2 * element.yM)) / areaM2;
    const ys = Float64Array.from(elements, ({ yM }) => yM - centreYM);
    const zs = Float64Array.from(elements, ({ zM }) => zM - neutralAxisM);
    const toleranceMN = 1e-6 * sum(elements.map((element) => element.areaM2 * this.yieldsMPa[element.behaviour]));
    // The strain is curvature × (z + lift + tilt·y); the last axis is the next one's start.
    let [lift, tilt] = [0, 0];

    const momentKNm = (curvature: number): number => {
      for (let step = 0; step < 200; step++) {
        let force = 0,
          forceY = 0,
          forceZ = 0,
          k = 0,
          kY = 0,
          kYY = 0;
        for (let i = 0; i < elements.length; i++) {
          const { areaM2: area, behaviour } = elements[i];
          const yieldMPa = this.yieldsMPa[behaviour];
          const ratio = (curvature * (zs[i] + lift + tilt * ys[i]) * eMPa) / yieldMPa;
          let stress = Math.min(ratio, 1) * yieldMPa;
          let slope = ratio < 1 ? 1 : 0;
          if (ratio < 0) {
            const at = Math.min(-ratio * STEPS_PER_YIELD, TABLE_STEPS - 1e-9);
            const curve = this.curves[behaviour];
            const rise = curve[(at | 0) + 1] - curve[at | 0];
            stress = -curve[at | 0] - (at - (at | 0)) * rise;
            slope = (rise * STEPS_PER_YIELD) / yieldMPa;
          }
          const stiffness = area * Math.max(slope, LEAST_STIFFNESS);
          force += area * stress;
          forceY += area * stress * ys[i];
          forceZ += area * stress * zs[i];
          k += stiffness;
          kY += stiffness * ys[i];
          kYY += stiffness * ys[i] * ys[i];
        }
        const determinant = k * kYY - kY * kY;
        const turns = this.turns && determinant > 1e-9 * k * k;
        if (Math.abs(force) <= toleranceMN && (!turns || Math.abs(forceY) <= toleranceMN * this.steel.halfBreadthM))
          return 1000 * forceZ;
        // Shorter steps break a cycle between two kinks.
        const scale = (step < 10 ? 1 : step < 40 ? 0.5 : 0.15) / (eMPa * curvature);
        lift -= scale * (turns ? (kYY * force - kY * forceY) / determinant : force / k);
        tilt -= turns ? (scale * (k * forceY - kY * force)) / determinant : 0;
      }
      // No stable state: the section has collapsed.
      [lift, tilt] = [0, 0];
      return 0;
    };
    return {
      yieldPerM: 1 / largest(elements.map(({ behaviour }, i) => (eMPa * Math.abs(zs[i])) / this.yieldsMPa[behaviour])),
      momentKNm,
    };
  }

  /** Steps up the curve until it has clearly fallen or gone flat, then looks more closely round its peak. */
  private ultimateKNm(elements: Element[], side: number): number {
    const { yieldPerM, momentKNm } = this.bending(elements);
    let [best, bestAt] = [0, 0];
    const tryAt = (yields: number): number => {
      const moment = side * momentKNm(side * yields * yieldPerM);
      if (moment > best) [best, bestAt] = [moment, yields];
      return moment;
    };
    for (
      let yields = 0.1;
      yields < 40 && (yields < 3 || yields < 1.3 * bestAt);
      yields += yields < 3 ? 0.1 : 0.1 * yields
    ) {
      if (tryAt(yields) < 0.9 * best) break;
    }
    for (const step of [0.02, 0.004])
      for (let n = -4, centre = bestAt; n <= 4; n++) if (n !== 0 && centre + n * step > 0) tryAt(centre + n * step);
    return best;
  }

  capacity(elements = this.steel.elements): Capacity {
    const bends = new Set(elements.map(({ zM }) => zM)).size > 1;
    const [hogKNm, sagKNm] = [1, -1].map((side) => (bends ? this.ultimateKNm(elements, side) : 0));
    return { hogKNm, sagKNm, shearKN: sum(elements.map((element) => element.shearKN)) };
  }
}
