/** A named damage in still water. */
import { RAD_PER_DEG } from '../../../shared/conventions.js';
import type { Equilibrium } from '../../../shared/ship/equilibrium.js';
import { FloodingStages, type FloodingInput, type FloodingStage } from './stages.js';

export interface Flooded {
  flooded: string[];
  equilibrium: Equilibrium;
  /** A state with more heel, in which she may stay for long on the way. */
  earlier: { flooded: string[]; heelDeg: number } | null;
}

const NOTABLE_DEG = 0.5;

const heelDegOf = ({ equilibrium }: FloodingStage): number =>
  equilibrium.status === 'afloat' ? Math.abs(equilibrium.position.heelRad) / RAD_PER_DEG : Infinity;

export function floodToTheEnd(input: FloodingInput): Flooded {
  const stages = new FloodingStages(input).toTheEnd().flat();
  const final = stages.at(-1)!;
  const worst = stages.filter(({ lasting }) => lasting).reduce((a, b) => (heelDegOf(b) > heelDegOf(a) ? b : a));
  return {
    flooded: final.flooded,
    equilibrium: final.equilibrium,
    earlier:
      heelDegOf(worst) > heelDegOf(final) + NOTABLE_DEG ? { flooded: worst.flooded, heelDeg: heelDegOf(worst) } : null,
  };
}
