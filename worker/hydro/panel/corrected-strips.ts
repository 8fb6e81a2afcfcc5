import { COMPLEX_DOF, DOF } from '../../../shared/modes.js';
import { GRAVITY_M_S2, wrapDeg } from '../../../shared/conventions.js';
import { smallest, sortedUnique } from '../../../shared/numeric/arrays.js';
import { complexAt, polar, times } from '../../../shared/numeric/complex.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { buildBody } from '../../response/rigid-body.js';
import { SYSTEM_ROW, WAVE_COLUMN } from '../../response/equations-of-motion.js';
import type { LinearShip } from '../solver.js';
import { StripSolver } from '../strip/forces.js';
import { addWaveColumn, blendAt, type PressureTable } from './frequency-table.js';
import type { PanelShip } from './panel-ship.js';
import { shellProbesOf, type ShellProbe } from './waterline.js';

/** A wave whose frequency is further than this share from those solved gets no correction. */
const FURTHEST = 0.1;

/** Of one solved wave, as complex rows. */
interface Correction {
  omegaRadS: number;
  /** The panels' forces less the strips'. */
  gaps: Float64Array;
  /** The diffracted wave at each probe, with the phase of the incident one there taken out. */
  diffracted: Float64Array;
}

/**
 * Strip theory plus its difference from a method of panels, for any wave. That difference is small and smooth, so it can
 * be interpolated in frequency and heading where the forces themselves cannot.
 */
export class CorrectedSolver extends StripSolver {
  private readonly byHeading = new Map<string, Correction[]>();
  private readonly headingsBySpeed = new Map<number, number[]>();
  private readonly shell: ShellProbe[];
  /** The parts' rows, then the probes'. */
  private readonly panelRows: Float64Array;
  /** The pressure of a metre of water, as the panels have it. */
  private readonly metreKPa: number;
  private last: { wave: Wave; corrections: [Correction, number][] } | undefined;

  constructor(
    private readonly table: PressureTable,
    { ship, sections, cutsM, probes }: LinearShip,
    { hull, volumeRatio }: PanelShip,
  ) {
    super(ship, sections, buildBody(ship, sections, cutsM), 0, probes);
    [this.highestRadS, this.hasSteadyFlow] = [table.highestRadS, !!table.hasSteadyFlow];
    this.shell = shellProbesOf(hull);
    this.metreKPa = (GRAVITY_M_S2 * ship.waterDensityTM3) / volumeRatio;
    this.panelRows = new Float64Array(this.partForces.length + SYSTEM_ROW * this.shell.length);
    this.ownWaves = { points: this.shell, elevations: (motions) => this.elevations(motions) };
  }

  private correctionOf(wave: Wave): Correction {
    const { panelRows, partForces, shell, metreKPa } = this;
    super.sumForces(wave, encounterOf(wave));
    this.table.addDiffraction(wave, panelRows.fill(0));
    const [field, rows] = [fieldOf(wave), partForces.length / SYSTEM_ROW];
    const gaps = new Float64Array(2 * rows);
    for (let n = 0; n < gaps.length; n++) {
      const at = SYSTEM_ROW * (n >> 1) + WAVE_COLUMN + (n % 2);
      gaps[n] = panelRows[at] - partForces[at];
    }
    const diffracted = shell.flatMap(({ pointM: [xM, yM, zM] }, n) => {
      const whole = complexAt(panelRows, (SYSTEM_ROW * (rows + n) + WAVE_COLUMN) / 2);
      const [re, im] = times(whole, polar(1 / metreKPa, field.kx * xM + field.ky * yM));
      return [re - field.decay(zM), im];
    });
    return { omegaRadS: wave.omegaRadS, gaps, diffracted: Float64Array.from(diffracted) };
  }

  private correctionsAt(headingDeg: number, speedMS: number): Correction[] {
    const [{ byHeading }, key] = [this, `${headingDeg} ${speedMS}`];
    if (byHeading.has(key)) return byHeading.get(key)!;
    const alike = this.table.waves.filter((wave) => wave.headingDeg === headingDeg && wave.speedMS === speedMS);
    const corrections = sortedUnique(alike.map((wave) => wave.omegaRadS)).map((omegaRadS) =>
      this.correctionOf({ omegaRadS, headingDeg, speedMS }),
    );
    return byHeading.set(key, corrections).get(key)!;
  }

  /** The solved headings on either side, if they are near; or else the nearest. */
  private headingsAbout({ headingDeg, speedMS }: Wave): [headingDeg: number, share: number][] {
    const { headingsBySpeed, table } = this;
    if (!headingsBySpeed.has(speedMS))
      headingsBySpeed.set(
        speedMS,
        sortedUnique(table.waves.flatMap((wave) => (wave.speedMS === speedMS ? wave.headingDeg : []))),
      );
    const known = headingsBySpeed.get(speedMS)!;
    const [before, after] = [1, -1].map((side) => {
      const offsDeg = known.map((other) => wrapDeg(side * (headingDeg - other)));
      return { deg: known[offsDeg.indexOf(smallest(offsDeg))], offDeg: smallest(offsDeg) };
    });
    const spanDeg = before.offDeg + after.offDeg;
    if (spanDeg > 0 && spanDeg <= 30)
      return [
        [before.deg, after.offDeg / spanDeg],
        [after.deg, before.offDeg / spanDeg],
      ];
    return known.length === 0 ? [] : [[(before.offDeg <= after.offDeg ? before : after).deg, 1]];
  }

  override sumForces(wave: Wave, encounter: number, incident = true): void {
    const { partForces, panelRows, parts } = this;
    const corrections = this.headingsAbout(wave).flatMap(([headingDeg, weight]) =>
      blendAt(this.correctionsAt(headingDeg, wave.speedMS), wave.omegaRadS)
        .filter(([{ omegaRadS }]) => Math.abs(omegaRadS - wave.omegaRadS) < FURTHEST * Math.max(omegaRadS, 0.25))
        .map(([correction, share]): [Correction, number] => [correction, weight * share]),
    );
    this.last = { wave, corrections };
    const beyond = Math.max(1, Math.abs(encounter) / this.highestRadS);
    const reachedRadS = encounter / beyond;
    super.sumForces(wave, reachedRadS, incident);
    this.table.addRadiation(wave, reachedRadS, panelRows.fill(0));
    for (let n = 0; n < partForces.length; n++) panelRows[n] -= partForces[n];
    if (beyond > 1) super.sumForces(wave, encounter, incident);

    for (let row = 0; row < DOF * parts.length; row++) {
      const { surgeMass } = parts[Math.floor(row / DOF)];
      for (let mode = 0, n = SYSTEM_ROW * row; mode < DOF; mode++, n += 2) {
        // Strip theory carries its added mass in surge with the ship's own.
        const carried = reachedRadS ** 2 * surgeMass[DOF * (row % DOF) + mode];
        // Beyond the mesh's reach the difference keeps its added mass, and its damping dies away.
        partForces[n] += (panelRows[n] - carried) * beyond ** 2;
        partForces[n + 1] += panelRows[n + 1] / beyond;
      }
    }
    for (const [{ gaps }, share] of corrections) addWaveColumn(gaps, share, partForces);
  }

  /** A wave that is too short for the mesh has none. */
  private elevations(motions: Float64Array): Float64Array {
    const { panelRows, partForces, shell, metreKPa } = this;
    const { wave, corrections } = this.last!;
    const [{ kx, ky }, values] = [fieldOf(wave), new Float64Array(2 * shell.length)];
    for (const [{ diffracted }, share] of corrections)
      for (let n = 0; n < values.length; n++) values[n] += share * diffracted[n];
    for (let n = 0; n < shell.length && corrections.length > 0; n++) {
      let [re, im] = times(complexAt(values, n), polar(1, -kx * shell[n].pointM[0] - ky * shell[n].pointM[1]));
      for (let m = 0, at = partForces.length + SYSTEM_ROW * n; m < COMPLEX_DOF; m += 2, at += 2) {
        re += (panelRows[at] * motions[m] - panelRows[at + 1] * motions[m + 1]) / metreKPa;
        im += (panelRows[at] * motions[m + 1] + panelRows[at + 1] * motions[m]) / metreKPa;
      }
      [values[2 * n], values[2 * n + 1]] = [re, im];
    }
    return values;
  }
}
