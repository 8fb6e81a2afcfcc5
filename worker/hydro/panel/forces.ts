import { COMPLEX_DOF, DOF } from '../../../shared/modes.js';
import { sinDeg } from '../../../shared/conventions.js';
import { complexAt, times, type Complex } from '../../../shared/numeric/complex.js';
import { fieldOf, type Wave, waveNumberOf } from '../../../shared/sea/wave.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { Workspace } from '../../simd/workspace.js';
import { EquationsOfMotion, SYSTEM, SYSTEM_ROW, WAVE_COLUMN, type Reader } from '../../response/equations-of-motion.js';
import { addWaveColumn, type PressureTable } from './frequency-table.js';
import type { PanelBody } from './panel-body.js';
import { runningSums } from './surface-sums.js';
import { addTankRows, type SloshingTank } from './tank.js';
import { ViscousLift } from './viscous-lift.js';

export interface SloshingLiquids {
  tanks: SloshingTank[];
  /** Of each sloshing mode, as a share of critical. */
  dampingRatio: number;
}

/** A hull in panels, from frequencies that have been solved. */
export class PanelSolver extends EquationsOfMotion {
  /** The parts' rows, then the probes'. */
  private readonly rows: Float64Array;
  private readonly spanForces: Float64Array;
  private readonly lift: ViscousLift | null;
  private wave: Wave | undefined;
  private encounter = 0;

  constructor(
    private readonly body: PanelBody,
    private readonly table: PressureTable,
    private readonly liquids: SloshingLiquids,
    keelShare: number,
  ) {
    super(new Workspace('panel'), body.ship, body.parts, keelShare);
    this.rows = new Float64Array(SYSTEM_ROW * body.rows.count);
    this.lift = table.hasSteadyFlow ? new ViscousLift(body.rows) : null;
    this.spanForces = new Float64Array(this.partForces.length);
  }

  sumForces(wave: Wave, encounter: number): void {
    const { body, table, rows, partForces } = this;
    const field = fieldOf((this.wave = wave));
    table.addRadiation(wave, encounter, rows.fill(0));
    table.addDiffraction(wave, rows);
    addWaveColumn(body.rows.ofHead(field.head), 1, rows);
    partForces.set(rows.subarray(0, partForces.length));
    body.lost?.addWaveForces(this.parts, waveNumberOf(wave), field.kx, sinDeg(wave.headingDeg), partForces);
    this.keepSymmetry(sinDeg(wave.headingDeg) === 0);
  }

  override solveMotions(omegaRadS: number, encounter: number, rollDamping: number, sides?: number): void {
    const { tanks, dampingRatio } = this.liquids;
    const { partForces, spanForces } = this;
    spanForces.fill(0);
    for (const tank of tanks) addTankRows(tank, tank.forces, encounter, dampingRatio, spanForces, SYSTEM_ROW);
    runningSums(spanForces, SYSTEM);
    for (let n = 0; n < spanForces.length; n++) partForces[n] += spanForces[n];
    if (this.lift && this.wave!.speedMS > 0) this.addLift(this.lift, this.wave!, encounter);
    this.encounter = encounter;
    this.keepSymmetry(false);
    super.solveMotions(omegaRadS, encounter, rollDamping, sides);
  }

  /** It is viscous, and so comes after the coefficients and the wave's forces have been read. */
  private addLift(lift: ViscousLift, wave: Wave, encounter: number): void {
    const { rows, partForces } = this;
    const added = new Float64Array(rows.length);
    lift.addRadiation(wave.speedMS, encounter, added);
    addWaveColumn(lift.ofWave(wave), wave.speedMS, added);
    for (let n = 0; n < rows.length; n++) rows[n] += added[n];
    for (let n = 0; n < partForces.length; n++) partForces[n] += added[n];
  }

  /** What vanishes by symmetry is made exactly zero, since the meshes of two tanks need not be mirror images. */
  private keepSymmetry(alongKeel: boolean): void {
    if (!this.ship.symmetric) return;
    for (let n = 0; n < this.partForces.length; n++) {
      const [lateral, column] = [Math.floor(n / SYSTEM_ROW) % 2, (n % SYSTEM_ROW) >> 1];
      if (column < DOF ? column % 2 !== lateral : lateral && alongKeel) this.partForces[n] = 0;
    }
  }

  /** Σ six complex values × the motions. */
  private respond(rows: Float64Array, at: number, side: number): Complex {
    const total: Complex = [0, 0];
    for (let n = 0; n < DOF; n++) {
      const term = times(complexAt(rows, at + n), complexAt(this.motions, DOF * side + n));
      total[0] += term[0];
      total[1] += term[1];
    }
    return total;
  }

  /** In kPa, moving with the hull. `side` is 0 for the wave, and 1 for a unit roll moment. */
  pressure(probe: number, side: number): Complex {
    const row = DOF * this.parts.length + probe;
    const total = this.respond(this.rows, (SYSTEM_ROW / 2) * row, side);
    for (let part = 0; part < 2; part++) {
      total[part] += (1 - side) * this.rows[SYSTEM_ROW * row + WAVE_COLUMN + part];
      for (let n = 0; n < DOF; n++)
        total[part] += this.body.risePressures[n][2 * row] * this.motions[COMPLEX_DOF * side + 2 * n + part];
    }
    return total;
  }

  override pressureAt(point: number, [, , zM]: Vector): Reader {
    return (_, side) => (zM > 0.01 ? [0, 0] : this.pressure(point, side));
  }

  /** On a tank's walls, in the wave. */
  wallPressures(tank: SloshingTank): Float64Array {
    const rows = new Float64Array(COMPLEX_DOF * tank.pressures.length);
    addTankRows(tank, tank.pressures, this.encounter, this.liquids.dampingRatio, rows, COMPLEX_DOF);
    const pressures = new Float64Array(2 * tank.pressures.length);
    tank.pressures.forEach((_, panel) => pressures.set(this.respond(rows, DOF * panel, 0), 2 * panel));
    return pressures;
  }
}
