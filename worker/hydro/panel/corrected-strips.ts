import { DOF } from '../../../shared/modes.js';
import { wrapDeg } from '../../../shared/conventions.js';
import { smallest, sortedUnique } from '../../../shared/numeric/arrays.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { buildBody } from '../../response/rigid-body.js';
import { SYSTEM_ROW, WAVE_COLUMN } from '../../response/equations-of-motion.js';
import type { LinearShip } from '../solver.js';
import { StripSolver } from '../strip/forces.js';
import { addWaveColumn, blendAt, type PressureTable } from './frequency-table.js';

/** A wave whose frequency is further than this share from those solved gets no correction. */
const FURTHEST = 0.1;

/**
 * Strip theory plus its difference from a method of panels, for any wave. That difference is small and smooth, so it can
 * be interpolated in frequency and heading where the forces themselves cannot.
 */
export class CorrectedSolver extends StripSolver {
  private readonly byHeading = new Map<string, { omegaRadS: number; gaps: Float64Array }[]>();
  private readonly panelForces: Float64Array;

  constructor(
    private readonly table: PressureTable,
    { ship, sections, cutsM, probes }: LinearShip,
  ) {
    super(ship, sections, buildBody(ship, sections, cutsM), 0, probes);
    [this.highestRadS, this.hasSteadyFlow] = [table.highestRadS, !!table.hasSteadyFlow];
    this.panelForces = new Float64Array(this.partForces.length);
  }

  private gapsAt(headingDeg: number, speedMS: number): { omegaRadS: number; gaps: Float64Array }[] {
    const { byHeading, panelForces, partForces } = this;
    const key = `${headingDeg} ${speedMS}`;
    if (byHeading.has(key)) return byHeading.get(key)!;
    const alike = this.table.waves.filter((wave) => wave.headingDeg === headingDeg && wave.speedMS === speedMS);
    const gaps = sortedUnique(alike.map((wave) => wave.omegaRadS)).map((omegaRadS) => {
      const wave = { omegaRadS, headingDeg, speedMS };
      super.sumForces(wave, encounterOf(wave));
      this.table.addDiffraction(wave, panelForces.fill(0));
      const at = (n: number): number => SYSTEM_ROW * (n >> 1) + WAVE_COLUMN + (n % 2);
      return {
        omegaRadS,
        gaps: Float64Array.from(
          { length: (2 * partForces.length) / SYSTEM_ROW },
          (_, n) => panelForces[at(n)] - partForces[at(n)],
        ),
      };
    });
    return byHeading.set(key, gaps).get(key)!;
  }

  /** The solved headings on either side, if they are near; or else the nearest. */
  private headingsAbout({ headingDeg, speedMS }: Wave): [headingDeg: number, share: number][] {
    const known = [
      ...new Set(this.table.waves.filter((wave) => wave.speedMS === speedMS).map((wave) => wave.headingDeg)),
    ];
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
    const { partForces } = this;
    const corrections = this.headingsAbout(wave).flatMap(([headingDeg, weight]) =>
      blendAt(this.gapsAt(headingDeg, wave.speedMS), wave.omegaRadS)
        .filter(([{ omegaRadS }]) => Math.abs(omegaRadS - wave.omegaRadS) < FURTHEST * Math.max(omegaRadS, 0.25))
        .map(([{ gaps }, share]) => ({ gaps, share: weight * share })),
    );
    const beyond = Math.max(1, Math.abs(encounter) / this.highestRadS);
    const radiationGaps = this.radiationGapsAt(wave, encounter / beyond);
    super.sumForces(wave, encounter, incident);
    for (const { gaps, share } of corrections) addWaveColumn(gaps, share, partForces);

    for (let n = 0; n < partForces.length; n++) {
      // Beyond the mesh's reach the difference keeps its added mass, and its damping dies away.
      partForces[n] += radiationGaps[n] * (n % 2 === 0 ? beyond ** 2 : 1 / beyond);
    }
  }

  private radiationGapsAt(wave: Wave, encounter: number): Float64Array {
    const { panelForces, partForces, parts } = this;
    super.sumForces(wave, encounter);
    this.table.addRadiation(wave, encounter, panelForces.fill(0));
    return panelForces.map((force, n) => {
      const [row, column] = [Math.floor(n / SYSTEM_ROW), (n % SYSTEM_ROW) >> 1];
      if (column === DOF) return 0;
      // Strip theory carries its added mass in surge with the ship's own.
      const carried =
        n % 2 === 0 ? encounter ** 2 * parts[Math.floor(row / DOF)].surgeMass[DOF * (row % DOF) + column] : 0;
      return force - partForces[n] - carried;
    });
  }
}
