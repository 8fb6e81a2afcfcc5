import { evenlySpaced } from '../../../shared/numeric/arrays.js';
import type { Capacity, StrengthSection } from '../../../shared/ship/cross-section.js';
import type { Breach } from '../damage/breach.js';
import { girderOf, standingElements, utilisations, type Demand, type StillLoads, type WaveLoads } from './residual.js';
import { SmithSection } from './smith.js';

export interface CheckInput {
  sections: StrengthSection[];
  gridM: number[];
  breach: Breach;
  still: StillLoads;
  wave: WaveLoads;
}

export interface Check {
  xM: number;
  load: number;
  capacity: number | null;
}

/** Hogging, sagging and shear, each at its worst place within the breach. */
export function checkBreach({ sections, gridM, breach, still, wave }: CheckInput): Check[] {
  const girder = girderOf(sections);
  const capacities = girder.damaged(breach);
  const xsM = [...breach.xM, ...gridM.filter((xM) => xM > breach.xM[0] && xM < breach.xM[1])];
  const demands = xsM.map((xM): Demand & { xM: number } => ({
    xM,
    ...girder.demand(gridM, xM, still, wave, capacities),
  }));
  return [0, 1, 2].map((mode) => {
    const worst = demands.reduce((a, b) => (utilisations(b)[mode] > utilisations(a)[mode] ? b : a));
    return { xM: worst.xM, load: worst.loads[mode], capacity: worst.capacities[mode] };
  });
}

export interface UltimateInput {
  section: Extract<StrengthSection, { steel: unknown }>;
  breach: Breach | null;
}

export interface Ultimate extends Capacity {
  /** Curvature in 1/m and moment in kNm, to three times first yield each way. */
  curve: [number, number][];
}

export function ultimateStrength({ section: { steel }, breach }: UltimateInput): Ultimate {
  const smith = new SmithSection(steel);
  const elements = breach ? standingElements(steel, breach) : steel.elements;
  const [sagging, hogging] = [-1, 1].map((side) => {
    const { yieldPerM, momentKNm } = smith.bending(elements);
    const points = evenlySpaced(0.05, 3, 60).map((yields): [number, number] => [
      side * yields * yieldPerM,
      momentKNm(side * yields * yieldPerM),
    ]);
    return points.filter(([, moment]) => moment !== 0);
  });
  return { ...smith.capacity(elements), curve: [...sagging.reverse(), [0, 0], ...hogging] };
}
