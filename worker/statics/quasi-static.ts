import { cosDeg } from '../../shared/conventions.js';
import { evenlySpaced, interpolate, largest, sum } from '../../shared/numeric/arrays.js';
import { floatShip, type Equilibrium } from '../../shared/ship/equilibrium.js';
import { HydrostaticModel } from '../../shared/ship/hydrostatic-model.js';
import { girderLoads, type GirderLoad } from '../../shared/ship/girder-loads.js';
import type { HoledGirder } from '../../shared/ship/girder-section.js';
import { hullEndsM } from '../../shared/ship/hull.js';
import type { GirderSection, LoadingCondition, HullForm } from '../../shared/ship/ship.js';
import { elasticLine, girderAlong } from './elastic-line.js';
import { frozenWater, type FrozenWave } from './frozen-wave.js';
import { transverseLoads, type TransverseLoad } from './transverse-loads.js';

export interface QuasiStaticInput {
  hullForm: HullForm;
  loadingCondition: LoadingCondition;
  /** Null is still water. */
  wave: FrozenWave | null;
  cutsM: number[];
  girder: GirderSection[];
  /** What a breach leaves of it. */
  holed: HoledGirder | null;
  /** Whether the buoyancy follows the bent hull. */
  elastic: boolean;
}

interface CutResult extends GirderLoad {
  deflectionMm: number | null;
  /** From vertical bending; tension is positive. */
  stressDeckMPa: number | null;
  stressKeelMPa: number | null;
}

export interface QuasiStaticResult {
  equilibrium: Equilibrium;
  /** Empty for a ship that is lost. */
  loads: CutResult[];
  /** Only in a beam wave. */
  transverse: TransverseLoad[];
}

const FIELDS = 200;
/** Floating and bending agree once the elastic line moves by less than this share of its largest deflection. */
const ELASTIC_TOLERANCE = 1e-5;

/** Floats the hull, bends it, and with `elastic` floats it again until the two agree (Aitken's relaxation). */
function floatAndBend(
  { hullForm, loadingCondition, wave, girder, holed, elastic }: QuasiStaticInput,
  xsM: number[],
): { statics: HydrostaticModel; equilibrium: Equilibrium; lineM?: number[] } {
  let assumedM = xsM.map(() => 0);
  const liftM = (xM: number): number => interpolate(xsM, assumedM, xM);
  const statics = new HydrostaticModel(
    hullForm,
    loadingCondition,
    wave || elastic ? frozenWater(hullForm, wave, elastic ? liftM : undefined) : undefined,
  );
  let [relaxation, before] = [1, [] as number[]];
  for (let step = 0; step < 100; step++) {
    const equilibrium = floatShip(statics);
    if (equilibrium.status !== 'afloat' || girder.length === 0) return { statics, equilibrium };
    const lineM = elasticLine(
      girder,
      holed,
      xsM,
      girderLoads(statics, equilibrium.position, xsM).map((load) => load.vbmKNm),
    );
    const gap = lineM.map((value, i) => value - assumedM[i]);
    if (!elastic || largest(gap.map(Math.abs)) <= ELASTIC_TOLERANCE * largest(lineM.map(Math.abs)) + 1e-9) {
      return { statics, equilibrium, lineM };
    }
    const change = before.map((value, i) => gap[i] - value);
    if (step > 0)
      relaxation *= -sum(change.map((value, i) => value * before[i])) / sum(change.map((value) => value ** 2));
    assumedM = assumedM.map((value, i) => value + relaxation * gap[i]);
    before = gap;
  }
  throw new Error('the bent hull did not settle; check the unit of the girder stiffness');
}

export function solveQuasiStatic(input: QuasiStaticInput): QuasiStaticResult {
  const { hullForm, wave, cutsM, girder, holed } = input;
  const xsM = evenlySpaced(...hullEndsM(hullForm.hull), FIELDS + 1);
  const { statics, equilibrium, lineM } = floatAndBend(input, xsM);
  if (equilibrium.status !== 'afloat') return { equilibrium, loads: [], transverse: [] };
  const deckM3 = girderAlong(girder, holed, (section) => section.modulusDeckM3);
  const keelM3 = girderAlong(girder, holed, (section) => section.modulusKeelM3);
  const stressMPa = (momentKNm: number, modulusM3: number | null): number | null =>
    modulusM3 && momentKNm / modulusM3 / 1000;
  const loads = girderLoads(statics, equilibrium.position, cutsM).map((load) => ({
    ...load,
    deflectionMm: lineM ? 1000 * interpolate(xsM, lineM, load.xM) : null,
    stressDeckMPa: stressMPa(load.vbmKNm, deckM3(load.xM)),
    stressKeelMPa: stressMPa(-load.vbmKNm, keelM3(load.xM)),
  }));
  const transverse = wave && cosDeg(wave.headingDeg) === 0 ? transverseLoads(statics, equilibrium.position) : [];
  return { equilibrium, loads, transverse };
}
