import { sinDeg } from '../../../shared/conventions.js';
import { combine, complexAt, type Complex } from '../../../shared/numeric/complex.js';
import { encounterOf, fieldOf, waveNumberOf, type Wave } from '../../../shared/sea/wave.js';
import { Workspace } from '../../simd/workspace.js';
import { MotionSolver, SYSTEM_ROW } from '../strip/motion-solver.js';
import { addWaveColumn, type FrequencyTable } from './frequency-table.js';
import type { PanelBody } from './panel-body.js';
import { addTankRows, type Tank } from './sloshing.js';

export interface Liquids {
  tanks: Tank[];
  /** Of each sloshing mode, as a share of critical. */
  dampingRatio: number;
}

/** The panel method, from frequencies that have been solved. */
export class PanelSolver extends MotionSolver {
  /** The parts' rows, then the probes'. */
  private readonly rows: Float64Array;
  private encounter = 0;

  constructor(
    private readonly body: PanelBody,
    private readonly table: FrequencyTable,
    private readonly liquids: Liquids,
    keelShare: number,
  ) {
    super(new Workspace(), body.ship, body.parts, keelShare);
    this.rows = new Float64Array(SYSTEM_ROW * body.rows.count);
  }

  sumForces(wave: Wave, encounter: number): void {
    const { body, table, rows, partForces } = this;
    const field = fieldOf(wave);
    table.addRadiation(wave, encounter, rows.fill(0));
    table.addDiffraction(wave, encounterOf(wave), rows);
    addWaveColumn(body.rows.ofHead(field.head), 1, rows);
    partForces.set(rows.subarray(0, partForces.length));
    body.lost?.addWaveForces(this.parts, waveNumberOf(wave), field.kx, sinDeg(wave.headingDeg), partForces);
    this.keepSymmetry(sinDeg(wave.headingDeg) === 0);
  }

  override solveMotions(omegaRadS: number, encounter: number, rollDamping: number): void {
    const { tanks, dampingRatio } = this.liquids;
    for (const tank of tanks) addTankRows(tank, tank.forces, encounter, dampingRatio, this.partForces, SYSTEM_ROW);
    this.encounter = encounter;
    this.keepSymmetry(false);
    super.solveMotions(omegaRadS, encounter, rollDamping);
  }

  /** What vanishes by symmetry is made exactly zero, since the meshes of two tanks need not be mirror images. */
  private keepSymmetry(alongKeel: boolean): void {
    if (!this.ship.symmetric) return;
    for (let n = 0; n < this.partForces.length; n++) {
      const [lateral, column] = [Math.floor(n / SYSTEM_ROW) % 2, (n % SYSTEM_ROW) >> 1];
      if (column < 6 ? column % 2 !== lateral : lateral && alongKeel) this.partForces[n] = 0;
    }
  }

  private respond(rows: Float64Array, at: number, side: number): Complex {
    return combine(
      ...[0, 1, 2, 3, 4, 5].map((n): [Complex, Complex] => [
        complexAt(rows, at + n),
        complexAt(this.motions, 6 * side + n),
      ]),
    );
  }

  /** In kPa, moving with the hull. `side` is 0 for the wave, and 1 for a unit roll moment. */
  pressure(probe: number, side: number): Complex {
    const row = 6 * this.parts.length + probe;
    const risen = this.body.risePressures.map((rows, n): [number, Complex] => [
      rows[2 * row],
      complexAt(this.motions, 6 * side + n),
    ]);
    return combine(
      [1, this.respond(this.rows, 7 * row, side)],
      [1 - side, complexAt(this.rows, 7 * row + 6)],
      ...risen,
    );
  }

  /** Likewise on a tank's walls, in the wave. */
  wallPressures(tank: Tank): Float64Array {
    const rows = new Float64Array(12 * tank.pressures.length);
    addTankRows(tank, tank.pressures, this.encounter, this.liquids.dampingRatio, rows, 12);
    return Float64Array.from(tank.pressures.flatMap((_, panel) => this.respond(rows, 6 * panel, 0)));
  }
}
