import { evenlySpaced } from '../../shared/numeric/arrays.js';
import type { Capacity, StrengthSection } from '../../shared/ship/cross-section.js';
import type { Breach } from '../../shared/ship/zones.js';
import { HoledSection, standingElements } from './holed-section.js';
import { girderOf, strengthUtilisation, type Loads } from './residual.js';
import { smithOf } from './smith.js';

export interface CheckInput extends Loads {
  sections: StrengthSection[];
  breach: Breach;
}

export interface Check {
  xM: number;
  load: number;
  capacity: number | null;
}

/** Hogging, sagging and shear, each at its worst place within the breach. */
export function checkBreach(input: CheckInput): Check[] {
  const demands = girderOf(input.sections).demandsWithin(input.breach, input);
  return [0, 1, 2].map((mode) => {
    const worst = demands.reduce((a, b) => (strengthUtilisation(b, mode) > strengthUtilisation(a, mode) ? b : a));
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
  const smith = smithOf(steel);
  const elements = breach ? standingElements(steel, breach) : steel.elements;
  const [sagging, hogging] = [-1, 1].map((side) => {
    const { yieldPerM, momentKNm } = smith.bending(elements);
    const points = evenlySpaced(0.05, 3, 60).map((yields): [number, number] => [
      side * yields * yieldPerM,
      momentKNm(side * yields * yieldPerM),
    ]);
    return points.filter(([, moment]) => moment !== 0);
  });
  const section = new HoledSection(steel);
  return { ...(breach ? section.capacity(breach) : section.intact), curve: [...sagging.reverse(), [0, 0], ...hogging] };
}
