/** Factor s of SOLAS II-1/7-2 for one set of breached compartments. */
import { smallest } from '../../shared/numeric/arrays.js';
import type { Equilibrium } from '../../shared/ship/equilibrium.js';
import { clearanceM, waysIn } from '../../shared/ship/flooding.js';
import { girderLoads } from '../../shared/ship/girder-loads.js';
import type { Opening, Ship } from '../../shared/ship/ship.js';
import { criticalHsM, finalFactor, intermediateFactor, momentFactor, type Stability } from '../../shared/ship/solas.js';
import type { StillLoads } from '../strength/residual.js';
import { curveTowards, type StabilityCurve } from './stability-curve.js';
import { FloodingStages, type FloodingInput, type FloodingStage } from './stages.js';

export interface SurvivalInput extends FloodingInput {
  rules: {
    type: Ship['type'];
    heelingTM: number;
    /** Part-filled states on the way to the first equilibrium. */
    phases: number;
  };
  gridM: number[];
}

/** The rooms, position and curve are those in which the flooding ends. */
export interface Survival {
  flooded: string[];
  equilibrium: Equilibrium;
  s: number;
  /** The rooms open to the sea in the stage that set s, if that is an earlier one. */
  governing: string[] | null;
  /** The lowest sea that the GZ curve of a lasting stage stands for. */
  criticalHsM: number;
  /** Null for a ship that is lost. */
  curve: StabilityCurve | null;
  /** Of each lasting stage; none for a ship that is lost. */
  stills: StillLoads[];
  /** Whether every order in which doors may give way was tried. */
  complete: boolean;
}

interface Judged {
  stage: FloodingStage;
  s: number;
  hsM: number;
  curve: StabilityCurve | null;
}

/**
 * On the curve towards the list; for an upright ship, that of the side with the lower factor. The curve of a passing
 * stage ends where more of it could not raise the factor.
 */
function judge({ hullForm, arrangement, rules }: SurvivalInput, stage: FloodingStage, ways: Opening[]): Judged {
  const { statics, equilibrium, flooded, waterT, lasting } = stage;
  if (equilibrium.status !== 'afloat') return { stage, s: 0, hsM: 0, curve: null };
  const { type, heelingTM } = rules;
  const { position } = equilibrium;
  const opensRoRo = arrangement.compartments.some(({ name, kind }) => kind === 'ro-ro' && flooded.includes(name));
  // Water carried as weight adds to the displacement, which the lever must not count.
  const displacementT = statics.massT - waterT;
  const scaled = (curve: Stability): Stability => ({
    ...curve,
    gzMaxM: (statics.massT / displacementT) * curve.gzMaxM,
  });
  const factor = (curve: Stability): number =>
    lasting
      ? finalFactor(scaled(curve), type, opensRoRo) *
        (type === 'passenger' ? momentFactor(scaled(curve), displacementT, heelingTM) : 1)
      : intermediateFactor(scaled(curve), type);
  const isEnough = (curve: Stability): boolean =>
    !lasting && factor(curve) >= factor({ ...curve, gzMaxM: Infinity, rangeDeg: Infinity });
  const unprotected = ways.filter((way) => !way.weathertight);
  const { s, curve } = (position.heelRad === 0 ? [1, -1] : [Math.sign(position.heelRad)])
    .map((side) => curveTowards(statics, equilibrium, side, unprotected, isEnough))
    .map((curve) => ({ s: factor(curve), curve }))
    .reduce((a, b) => (b.s < a.s - 1e-9 || (b.curve.rangeDeg < a.curve.rangeDeg - 0.01 && b.s <= a.s) ? b : a));
  const drowned = lasting && ways.some(({ pointM }) => clearanceM(pointM, position, hullForm.lengthM) < 0);
  return { stage, s: drowned ? 0 : s, hsM: lasting ? criticalHsM(scaled(curve), type, opensRoRo) : Infinity, curve };
}

/**
 * The openings that end a stage's range. A connection that is under water at rest does not, since the flooding
 * through it is judged as further stages (Explanatory Notes to regulation 7-2, General 3). Nor, in passing, does a
 * duct to a room that is filling already.
 */
function waysOf({ hullForm, arrangement }: SurvivalInput, stage: FloodingStage, last: FloodingStage): Opening[] {
  const { equilibrium, flooded, lasting } = stage;
  return waysIn(arrangement.openings, flooded).filter(({ connects, crossFlooding, pointM }) => {
    if (!connects || equilibrium.status !== 'afloat') return true;
    const equalises = !lasting && crossFlooding && connects.every((room) => last.flooded.includes(room));
    return !equalises && clearanceM(pointM, equilibrium.position, hullForm.lengthM) >= 0;
  });
}

function judgePhases(input: SurvivalInput, flooding: FloodingStages): Judged[] {
  const [stages] = flooding.toTheEnd();
  const [{ flooded, equilibrium }, { phases }] = [stages[0], input.rules];
  if (equilibrium.status !== 'afloat') return [];
  const rooms = input.arrangement.compartments.filter(({ name }) => flooded.includes(name));
  return Array.from({ length: phases }, (_, n) => {
    const filling = rooms.map((room) => ({ room, share: (n + 1) / (phases + 1), at: equilibrium.position }));
    return judge(input, flooding.float([], filling), waysOf(input, stages[0], stages.at(-1)!));
  });
}

function stillLoads({ statics, equilibrium, lasting }: FloodingStage, gridM: number[]): StillLoads[] {
  if (!lasting || equilibrium.status !== 'afloat') return [];
  const loads = girderLoads(statics, equilibrium.position, gridM);
  return [
    {
      vbmKNm: new Float64Array(loads.map((load) => load.vbmKNm)),
      vsfKN: new Float64Array(loads.map((load) => load.vsfKN)),
    },
  ];
}

/** Progressive flooding may lower s and never raises it, so every state on the way counts. */
function surviveTowards(input: SurvivalInput, lollSide: number): Survival & { lolls: boolean } {
  const flooding = new FloodingStages(input, lollSide);
  const [final, { orders, complete }] = [flooding.final(), flooding.inAnyOrder()];
  const { flooded, equilibrium } = final;
  const lolls = orders.flat().some((stage) => stage.equilibrium.status === 'afloat' && stage.equilibrium.lolls);
  if (equilibrium.status !== 'afloat')
    return {
      flooded,
      equilibrium,
      s: 0,
      governing: null,
      criticalHsM: 0,
      curve: null,
      stills: [],
      complete: true,
      lolls,
    };
  const judged = [
    ...orders.flatMap((stages) => stages.map((stage) => judge(input, stage, waysOf(input, stage, stages.at(-1)!)))),
    ...judgePhases(input, flooding),
  ];
  const atEnd = judged.find(({ stage }) => stage === final)!;
  const worst = judged.reduce((a, b) => (b.s < a.s ? b : a), atEnd);
  return {
    flooded,
    equilibrium,
    s: worst.s,
    governing: worst === atEnd ? null : worst.stage.flooded,
    criticalHsM: smallest(judged.map(({ hsM }) => hsM)),
    curve: atEnd.curve,
    stills: orders.flat().flatMap((stage) => stillLoads(stage, input.gridM)),
    complete,
    lolls,
  };
}

/** A ship that lolls is judged on her worse side. */
export function survive(input: SurvivalInput): Survival {
  const starboard = surviveTowards(input, 1);
  const port = starboard.lolls || input.rules.phases > 0 ? surviveTowards(input, -1) : starboard;
  return port.s < starboard.s - 1e-6 ? port : starboard;
}
