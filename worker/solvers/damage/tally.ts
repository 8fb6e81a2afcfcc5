import { clamp, sum } from '../../../shared/numeric/arrays.js';
import type { StrengthSection } from '../../../shared/ship/cross-section.js';
import { girderOf, type StillLoads, type WaveLoads } from '../strength/residual.js';
import { outcomesOf, type Breach, type SetKey, type Target } from './breach.js';
import { forEachBreach, REPLICATES, takesWorstLowerEdge, type Portion } from './models.js';

export interface BreachesInput {
  target: Target;
  portion: Portion;
}

/** Every set of compartments that a portion's breaches may flood. */
export function listSets({ target, portion }: BreachesInput): SetKey[] {
  const sets = new Set<SetKey>();
  forEachBreach(target, portion, (breach) => {
    for (const { flooded } of outcomesOf(target, breach, takesWorstLowerEdge(portion)).choices) sets.add(flooded);
  });
  return [...sets];
}

export interface TallyInput extends BreachesInput {
  sets: { key: SetKey; s: number; still: StillLoads | null; wave: WaveLoads | null }[];
  strength: { sections: StrengthSection[]; gridM: number[]; ruleWave: WaveLoads | null } | null;
  /** For each compartment, the oil that leaves it through its side and through its bottom. */
  outflowsM3: [side: number, bottom: number][];
}

/** Sums of the breaches' weights, alone and times s, r and r·s. */
export type Sums = [weight: number, s: number, r: number, rs: number];

export interface Tally {
  replicates: Sums[];
  sets: [SetKey, Sums][];
  /** By the breach's centre, in equal parts of the subdivision length. */
  along: Sums[];
  /** Pairs of outflow and weight. */
  outflows: [number, number][];
}

const PARTS_ALONG = 40;
const noSums = (): Sums => [0, 0, 0, 0];

/** Returns what gives r. The girder is whole outside the breach, where the flooded set alone decides. */
function residualFactor({ strength }: TallyInput): (set: TallyInput['sets'][number], breach: Breach) => number {
  if (!strength) return () => 0;
  const { gridM } = strength;
  const girder = girderOf(strength.sections);
  const whole = new Map<SetKey, number>();
  return ({ key, still, wave: own }, breach) => {
    const wave = own ?? strength.ruleWave;
    if (!still || !wave) return 0;
    if (!whole.has(key)) whole.set(key, girder.factor(gridM, gridM, still, wave));
    const inBreachM = [...breach.xM, ...gridM.filter((xM) => xM > breach.xM[0] && xM < breach.xM[1])];
    return Math.min(whole.get(key)!, girder.factor(gridM, inBreachM, still, wave, girder.damaged(breach)));
  };
}

/** Each breach counts for the choice of lower edge that has the least s. */
export function tally(input: TallyInput): Tally {
  const { target, portion, outflowsM3 } = input;
  const [aftM, foreM] = [target.zones[0].xM[0], target.zones[target.zones.length - 1].xM[1]];
  const known = new Map(input.sets.map((set) => [set.key, set]));
  const residual = residualFactor(input);
  const [sets, outflows] = [new Map<SetKey, Sums>(), new Map<number, number>()];
  const [replicates, along] = [REPLICATES, PARTS_ALONG].map((length) => Array.from({ length }, noSums));

  forEachBreach(target, portion, (breach, weight, replicate) => {
    const { opened, choices } = outcomesOf(target, breach, takesWorstLowerEdge(portion));
    const worst = choices.reduce((a, b) => (known.get(b.flooded)!.s < known.get(a.flooded)!.s - 1e-9 ? b : a));
    const set = known.get(worst.flooded)!;
    const r = residual(set, { ...breach, zM: [worst.edgeM, breach.zM[1]] });
    const centre = (clamp(breach.xM[0], aftM, foreM) + clamp(breach.xM[1], aftM, foreM)) / 2;
    const part = Math.min(PARTS_ALONG - 1, Math.floor((PARTS_ALONG * (centre - aftM)) / (foreM - aftM)));
    for (const sums of [
      replicates[replicate],
      along[part],
      sets.get(set.key) ?? sets.set(set.key, noSums()).get(set.key)!,
    ]) {
      sums[0] += weight;
      sums[1] += weight * set.s;
      sums[2] += weight * r;
      sums[3] += weight * r * set.s;
    }
    if (outflowsM3.length === 0) return;
    const fromBelow = !('side' in breach.across) && breach.zM[0] <= 0;
    const lostM3 =
      opened === '' ? 0 : sum(opened.split(',').map((compartment) => outflowsM3[Number(compartment)][+fromBelow]));
    outflows.set(lostM3, weight + (outflows.get(lostM3) ?? 0));
  });
  return { replicates, along, sets: [...sets], outflows: [...outflows] };
}
