import { COMPLEX_DOF, DOF } from '../../../shared/modes.js';
import { sinDeg } from '../../../shared/conventions.js';
import type { Complex } from '../../../shared/numeric/complex.js';
import { fieldOf, type Wave, waveNumberOf } from '../../../shared/sea/wave.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { Workspace } from '../../simd/workspace.js';
import { EquationsOfMotion, SYSTEM, SYSTEM_ROW, WAVE_COLUMN, type Reader } from '../../response/equations-of-motion.js';
import { addWaveColumn, type PressureTable } from './frequency-table.js';
import type { PanelBody } from './panel-body.js';
import { runningSums } from './surface-sums.js';
import { addTankForces, type SloshingTank } from './tank.js';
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
    for (const tank of tanks) addTankForces(tank, encounter, dampingRatio, spanForces, SYSTEM_ROW);
    runningSums(spanForces, SYSTEM);
    for (let n = 0; n < spanForces.length; n++) partForces[n] += spanForces[n];
    if (this.lift && this.wave!.speedMS > 0) this.addLift(this.lift, this.wave!, encounter);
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

  /** In kPa, moving with the hull. `side` is 0 for the wave, and 1 for a unit roll moment. `share` scales the waves' part. */
  pressure(probe: number, side: number, share = 1): Complex {
    const row = DOF * this.parts.length + probe;
    const { rows, motions, body } = this;
    const at = SYSTEM_ROW * row;
    let re = share * (1 - side) * rows[at + WAVE_COLUMN];
    let im = share * (1 - side) * rows[at + WAVE_COLUMN + 1];
    for (let n = 0, from = COMPLEX_DOF * side; n < DOF; n++, from += 2) {
      const a = share * rows[at + 2 * n] + body.risePressures[n][2 * row];
      const b = share * rows[at + 2 * n + 1];
      re += a * motions[from] - b * motions[from + 1];
      im += a * motions[from + 1] + b * motions[from];
    }
    return [re, im];
  }

  override pressureAt(point: number, [, , zM]: Vector, atItsDepth = false): Reader {
    const { facets, probes } = this.body.rows;
    const aboveM = atItsDepth ? zM - facets[probes[point]].centreM[2] : 0;
    return (wave, side) => (zM > 0.01 ? [0, 0] : this.pressure(point, side, Math.exp(waveNumberOf(wave) * aboveM)));
  }
}
