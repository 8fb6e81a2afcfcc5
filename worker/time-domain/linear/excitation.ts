import { RAD_PER_DEG } from '../../../shared/conventions.js';
import { DOF } from '../../../shared/modes.js';
import { polar, times } from '../../../shared/numeric/complex.js';
import type { WaveComponent } from '../../../shared/sea/components.js';
import { isLowEncounter } from '../../../shared/sea/transfer.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { breadthCurveM } from '../../../shared/ship/hull.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { SimulationInput } from '../input.js';
import type { LinearModel } from './linear-model.js';
import type { MemoryModel } from './memory-fit.js';
import type { RowTable, RowTables } from '../row-tables.js';
import type { SeaSurface } from '../forces/sea.js';
import { fittedForces } from './underway-fit.js';

/** Transfer functions are solved at yaw angles this far apart, when the ship first comes near each. */
const YAW_STEP_DEG = 5;

/** Rows that give linear responses from a sea's phasors. `values` lists one component's, as complex pairs. */
export function phasorRows(
  { phasors }: SeaSurface,
  components: WaveComponent[],
  count: number,
  values: (component: WaveComponent, index: number) => ArrayLike<number>,
): Float64Array[] {
  const rows = Array.from({ length: count }, () => new Float64Array(phasors.length));
  components.forEach((component, j) => {
    const responses = values(component, j);
    for (let r = 0; r < count; r++) {
      rows[r][j] = responses[2 * r];
      rows[r][phasors.length / 2 + j] = -responses[2 * r + 1];
    }
  });
  return rows;
}

/**
 * Returns what gives the row for the reflected and radiated waves at a point of the shell near the breach. They are
 * those of the intact ship's linear motions, and fade from the side to the centreline.
 */
export function sideWaves(
  { hullForm, ship, speedMS }: SimulationInput,
  model: LinearModel,
  sea: SeaSurface,
  components: WaveComponent[],
): (pointM: Vector) => Float64Array {
  const sides = components.map(({ omegaRadS, headingDeg }) => {
    const wave = { omegaRadS, headingDeg, speedMS };
    model.response(wave);
    return [-1, 1].map((side) => model.sideWave(wave, side));
  });
  const breadthAtM = breadthCurveM(hullForm.hull);
  return ([xM, yM]) => {
    const share = Math.min(1, (2 * Math.abs(yM)) / breadthAtM(xM + ship.centreM[0])) || 0;
    return phasorRows(sea, components, 1, (wave, j) =>
      times(sides[j][+(yM > 0)], polar(share, fieldOf({ ...wave, speedMS }).kx * (model.sideXM - xM))),
    )[0];
  };
}

/** Linear responses to the waves as she meets them at her present yaw. */
export class YawedResponses {
  private readonly byYaw = new Map<number, RowTable>();

  /** `values` gives `count` complex responses to one wave. */
  constructor(
    private readonly sea: SeaSurface,
    private readonly components: WaveComponent[],
    private readonly tables: RowTables,
    private readonly count: number,
    private readonly values: (wave: Omit<Wave, 'speedMS'>, isResolved: boolean) => ArrayLike<number>,
  ) {}

  private rowsAt(node: number): RowTable {
    const { sea, byYaw } = this;
    const key = node % (360 / YAW_STEP_DEG);
    if (!byYaw.has(key)) {
      const rows = phasorRows(sea, this.components, this.count, ({ omegaRadS, headingDeg }, j) =>
        this.values({ omegaRadS, headingDeg: headingDeg - key * YAW_STEP_DEG }, j < sea.resolved),
      );
      byYaw.set(key, this.tables.add(rows, true));
    }
    return byYaw.get(key)!;
  }

  /** Adds those from `first` on, which is a multiple of 6. */
  add(yawRad: number, out: Float64Array, first = 0): void {
    const steps = yawRad / (YAW_STEP_DEG * RAD_PER_DEG);
    for (let node = Math.floor(steps); node < steps + 1; node++) {
      const share = 1 - Math.abs(steps - node);
      if (share > 1e-9) this.rowsAt(node).addProducts(this.sea.shifted, share, out, first);
    }
  }
}

/**
 * The linear wave forces on each part, and her own waves along the shell if she is to have them. A solver's forces at
 * speed are not quite those of any memory, so what the fit misses at the motions of linear theory joins the wave's force.
 */
export function waveResponses(
  { speedMS, settings }: SimulationInput,
  model: LinearModel,
  fit: MemoryModel,
  sea: SeaSurface,
  components: WaveComponent[],
  tables: RowTables,
): { excitation: YawedResponses; atShell: YawedResponses | null } {
  const motionsIn = (wave: Wave): Float64Array =>
    model.response(wave).motions.map((value, n) => (settings.free[n >> 1] ? value : 0));
  const forcesOf = (wave: Wave, isResolved: boolean): Float64Array => {
    const motions = fit.restoring && motionsIn(wave);
    const forces = model.excitation(wave, !isResolved);
    if (!motions) return forces;
    const [solved, fitted] = [model.radiated(motions), fittedForces(model, fit, encounterOf(wave), speedMS, motions)];
    // Where she keeps pace with a wave, linear theory's motions are only bounded.
    const share = +!isLowEncounter(wave.omegaRadS, encounterOf(wave));
    return forces.map((force, n) => force + share * (solved[n] - fitted[n]));
  };
  const ownWaves = settings.steepWaves === 'own-waves' ? model.ownWaves : null;
  return {
    excitation: new YawedResponses(sea, components, tables, DOF * model.parts.length, (wave, isResolved) =>
      forcesOf({ ...wave, speedMS }, isResolved),
    ),
    atShell:
      ownWaves &&
      new YawedResponses(sea, components, tables, ownWaves.points.length, (wave, isResolved) =>
        isResolved
          ? ownWaves.elevations(motionsIn({ ...wave, speedMS }))
          : new Float64Array(2 * ownWaves.points.length),
      ),
  };
}
