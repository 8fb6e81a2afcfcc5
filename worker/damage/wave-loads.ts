import { panelRuns, type PanelSettings } from '../hydro/panel/at-rest.js';
import { evenlySpaced, interpolate, largest } from '../../shared/numeric/arrays.js';
import { FIRST_LOAD, SECTION_LOADS, type SectionLoad } from '../../shared/responses.js';
import { baseFrequencies } from '../../shared/sea/frequency-grid.js';
import { crossingRateHz, mostProbableMax } from '../../shared/sea/short-term.js';
import type { SeaState } from '../../shared/sea/spectrum.js';
import type { FloatingEquilibrium } from '../../shared/ship/equilibrium.js';
import { ikedaShipOf, floatingBodyOf } from '../../shared/ship/floating-body.js';
import type { LoadingCondition, Ship } from '../../shared/ship/ship.js';
import { spectralMoments } from '../statistics/moments.js';
import type { WaveLoads } from '../strength/residual.js';
import { findRollMode } from '../response/roll-mode.js';
import { solveSection } from '../hydro/strip/section-solver.js';
import { stripTransfer } from '../response/transfer-functions.js';

export interface DamagedWaveInput {
  ship: Pick<Ship, 'hullForm' | 'bilgeKeels' | 'rollDamping'>;
  loadingCondition: LoadingCondition;
  afloat: FloatingEquilibrium;
  sea: SeaState & { gamma: number; durationH: number };
  factors: { hogging: number; sagging: number };
  gridM: number[];
  /** Left out for strip theory. */
  panel?: PanelSettings;
}

const HEADINGS_DEG = evenlySpaced(0, 330, 12);
const CUTS = 21;

/** The most probable maxima of a drifting ship in a long-crested sea, at the worst heading for each cut. */
export function damagedWaveLoads({
  ship,
  loadingCondition,
  afloat,
  sea,
  factors,
  gridM,
  panel,
}: DamagedWaveInput): WaveLoads {
  const { level, shapes } = floatingBodyOf(ship, loadingCondition, afloat, 'added-weight');
  const sections = shapes.map((shape) => solveSection(shape));
  const model =
    ship.rollDamping.kind === 'ikeda' ? { kind: 'ikeda' as const, ship: ikedaShipOf(ship, level) } : ship.rollDamping;
  const { viscous } = findRollMode(level, sections, 0, model);
  const cutsM = evenlySpaced(gridM[0], gridM[gridM.length - 1], CUTS);
  const input = { ship: level, sections, cutsM, named: [], probes: [], viscous };
  const grid = baseFrequencies(level.lengthM);
  const long = panel
    ? panelRuns({ ...input, hullForm: ship.hullForm, loadingCondition }, panel, HEADINGS_DEG, grid)
    : [];
  const shortRadS = grid.filter((omega) => omega > (long[0]?.omegaRadS.at(-1) ?? 0));
  const byHeading = HEADINGS_DEG.map((headingDeg, h) => {
    const course = { speedMS: 0, headingDeg, omegasRadS: shortRadS };
    const runs = [...long.slice(h, h + 1), stripTransfer({ ...input, course })];
    return spectralMoments({
      directions: [{ weight: 1, runs }],
      quadraticDamping: viscous.quadratic,
      gamma: sea.gamma,
      seas: [sea],
      orders: [0, 2],
    }).byOrder;
  });
  const envelope = (load: SectionLoad, factor: number): number[] => {
    const maxima = cutsM.map((_, cut) => {
      const r = FIRST_LOAD + SECTION_LOADS.indexOf(load) * CUTS + cut;
      return largest(
        byHeading.map(([m0, m2]) => mostProbableMax(m0[r], 3600 * sea.durationH * crossingRateHz(m0[r], m2[r]))),
      );
    });
    return gridM.map((xM) => factor * interpolate(cutsM, maxima, xM));
  };
  const larger = Math.max(factors.hogging, factors.sagging);
  return {
    hogKNm: envelope('vbm', factors.hogging),
    sagKNm: envelope('vbm', -factors.sagging),
    shearUpKN: envelope('vsf', larger),
    shearDownKN: envelope('vsf', -larger),
  };
}
