/** Factor s of SOLAS II-1/7-2 for one set of breached compartments. */
import { largest, smallest } from '../../../shared/numeric/arrays.js';
import { wholeOf } from '../../../shared/ship/compartment.js';
import { floatShip, type Afloat, type Equilibrium } from '../../../shared/ship/equilibrium.js';
import { Floater } from '../../../shared/ship/floater.js';
import {
  clearanceM,
  crossFloodingS,
  floodInStages,
  waysIn,
  type Arrangement,
  type FloodingInput,
  type FloodingStage,
} from '../../../shared/ship/flooding.js';
import { girderLoads } from '../../../shared/ship/girder-loads.js';
import type { Lading, Opening, Ship, Tank } from '../../../shared/ship/ship.js';
import { finalFactor, intermediateFactor, momentFactor, type Stability } from '../../../shared/ship/solas.js';
import type { StillLoads } from '../strength/residual.js';
import { curveTowards, type Curve } from './stability-curve.js';

export interface SurvivalInput extends FloodingInput {
  rules: {
    type: Ship['type'];
    heelingTM: number;
    /** Part-filled states on the way to the first equilibrium. */
    phases: number;
  };
  gridM: number[];
}

export interface Survival {
  flooded: string[];
  equilibrium: Equilibrium;
  s: number;
  /** Null for a ship that is lost. */
  curve: Curve | null;
  still: StillLoads | null;
}

/**
 * The curve towards the list; for an upright ship, that of the side with the lower factor. Unless it is wanted
 * `whole`, it ends where more of it could not raise the factor.
 */
function judge(
  floater: Floater,
  equilibrium: Equilibrium,
  ways: Opening[],
  factor: (curve: Stability) => number,
  whole = false,
): { s: number; curve: Curve | null } {
  if (equilibrium.status !== 'afloat') return { s: 0, curve: null };
  const { heelRad } = equilibrium.position;
  const isEnough = (curve: Stability): boolean =>
    !whole && factor(curve) >= factor({ ...curve, gzMaxM: Infinity, rangeDeg: Infinity });
  const curves = (heelRad === 0 ? [1, -1] : [Math.sign(heelRad)]).map((side) =>
    curveTowards(
      floater,
      equilibrium,
      side,
      ways.filter((way) => !way.weathertight),
      isEnough,
    ),
  );
  return curves
    .map((curve) => ({ s: factor(curve), curve }))
    .reduce((a, b) => (b.s < a.s - 1e-9 || (b.curve.rangeDeg < a.curve.rangeDeg - 0.01 && b.s <= a.s) ? b : a));
}

/** These compartments, closed, with a share of the water that they hold in a stage. */
function partFilled(
  { compartments }: Arrangement,
  names: string[],
  { floater, equilibrium }: FloodingStage,
  share: number,
): Tank[] {
  const { vessel, slices } = floater;
  return compartments.flatMap(({ name, boxes, permeability }) => {
    if (!names.includes(name) || equilibrium.status !== 'afloat') return [];
    const waterT = new Floater(vessel, { weights: [], tanks: [], flooded: [{ boxes, permeability: 1 }] }).floodwaterT(
      equilibrium.position,
    );
    const fraction = (share * waterT) / vessel.waterDensityTM3 / wholeOf(slices, boxes).volume;
    return fraction > 1e-6 ? [{ name, boxes, permeability, fraction, densityTM3: vessel.waterDensityTM3 }] : [];
  });
}

const EQUALISATION_S = 600;

/** The share of the cross-flooding that is done in ten minutes. */
function equalisedShare({ vessel, arrangement }: SurvivalInput, first: FloodingStage, final: FloodingStage): number {
  const [before, after] = [first, final].map(({ equilibrium }) => (equilibrium as Afloat).position);
  const reached = arrangement.compartments.filter(
    ({ name }) => final.flooded.includes(name) && !first.flooded.includes(name),
  );
  const seconds = crossFloodingS(vessel, reached, waysIn(arrangement.openings, first.flooded), before, after);
  return 1 - Math.max(0, 1 - EQUALISATION_S / seconds) ** 2;
}

function judgeStages(input: SurvivalInput, stages: FloodingStage[], lollSide: number): Survival {
  const { vessel, arrangement, rules, gridM } = input;
  const { type } = rules;
  const [first, final] = [stages[0], stages[stages.length - 1]];
  const { flooded, equilibrium } = final;
  if (equilibrium.status !== 'afloat') return { flooded, equilibrium, s: 0, curve: null, still: null };

  const ways = waysIn(arrangement.openings, flooded);
  const opensRoRo = arrangement.compartments.some(({ name, kind }) => kind === 'ro-ro' && flooded.includes(name));
  const atEnd = (curve: Stability): number =>
    finalFactor(curve, type, opensRoRo) *
    (type === 'passenger' ? momentFactor(curve, equilibrium.displacementT, rules.heelingTM) : 1);
  const onTheWay = (curve: Stability): number => intermediateFactor(curve, type);
  // Water carried as weight adds to the displacement, which the lever must not count.
  const withWater = (base: Lading, water: Tank[], factor: typeof atEnd): number => {
    const floater = new Floater(vessel, { ...base, tanks: [...base.tanks, ...water] });
    const scale = floater.massT / equilibrium.displacementT;
    return judge(floater, floatShip(floater, lollSide), ways, (curve) =>
      factor({ ...curve, gzMaxM: scale * curve.gzMaxM }),
    ).s;
  };

  const { s, curve } = judge(final.floater, equilibrium, ways, atEnd, true);
  const drowned = largest(ways.map(({ pointM }) => -clearanceM(pointM, equilibrium.position, vessel.lengthM))) > 0;
  const factors = [
    drowned ? 0 : s,
    ...stages.slice(0, -1).map((stage) => judge(stage.floater, stage.equilibrium, ways, onTheWay).s),
  ];
  for (let phase = 1; phase <= rules.phases; phase++) {
    factors.push(
      withWater(
        { ...first.lading, flooded: [] },
        partFilled(arrangement, first.flooded, first, phase / (rules.phases + 1)),
        onTheWay,
      ),
    );
  }
  const share = stages.length > 1 ? equalisedShare(input, first, final) : 1;
  if (share < 1)
    factors.push(
      withWater(
        first.lading,
        partFilled(
          arrangement,
          flooded.filter((name) => !first.flooded.includes(name)),
          final,
          share,
        ),
        atEnd,
      ),
    );

  const loads = girderLoads(final.floater, equilibrium.position, gridM);
  return {
    flooded,
    equilibrium,
    s: smallest(factors),
    curve,
    still: {
      vbmKNm: new Float64Array(loads.map((load) => load.vbmKNm)),
      vsfKN: new Float64Array(loads.map((load) => load.vsfKN)),
    },
  };
}

/** A ship that lolls is judged on her worse side. */
export function survive(input: SurvivalInput): Survival {
  const stages = floodInStages(input, 1);
  const starboard = judgeStages(input, stages, 1);
  const lolls = stages.some(({ equilibrium }) => equilibrium.status === 'afloat' && equilibrium.lolls);
  const port = lolls || input.rules.phases > 0 ? judgeStages(input, floodInStages(input, -1), -1) : starboard;
  return port.s < starboard.s - 1e-6 ? port : starboard;
}
