/** Turns a course, a damage and a sea into the task of one run. */
import { GRAVITY_M_S2, RAD_PER_DEG } from '../../../shared/conventions.js';
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import type { Ref, WithRefs } from '../../../shared/protocol/task.js';
import { MOTIONS } from '../../../shared/responses.js';
import type { IrregularSea, Seaway } from '../../../shared/sea/components.js';
import { baseFrequencies } from '../../../shared/sea/frequency-grid.js';
import { spreadHeadings } from '../../../shared/sea/headings.js';
import type { SeaState } from '../../../shared/sea/spectrum.js';
import type { Wave } from '../../../shared/sea/wave.js';
import type { Box } from '../../../shared/ship/compartment.js';
import { openToSea } from '../../../shared/ship/flooding.js';
import { beamNodesM, type Extras } from '../../../shared/time-responses.js';
import { kernels, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { WaveClimate } from '../../input/seas/sea.js';
import { arrangementAt, windageAt, type ShipSweep } from '../../input/sweep/ship-sweep.js';
import type { TimeSettings } from './settings.js';
import type { Row } from '../../../shared/table/table.js';
import type { StageEstimate } from '../analysis.js';
import type { Course, Floating } from '../linear/courses.js';
import type { Hydrodynamics } from '../linear/hydrodynamics.js';
import type { PanelStages } from '../linear/panel-stages.js';

export type Simulation = OutputOf<'simulation'>;
type Input = InputOf<'simulation'>;

export interface Voyage {
  /** Intact if there is a breach. */
  course: Course;
  breach: Box | null;
  /** 1 if the damage is to starboard, central or absent, and -1 if to port. */
  side: number;
  headingDeg: number;
  seaway: Seaway;
  series: boolean;
}

/** A short-crested sea needs more, to meet a sharp resonance from all its directions. */
const COMPONENTS = { longCrested: 200, shortCrested: 400 };

export function componentCount({ components }: TimeSettings, { spreading }: WaveClimate): number {
  return components ?? (spreading === null ? COMPONENTS.longCrested : COMPONENTS.shortCrested);
}

export function irregularSea(
  settings: TimeSettings,
  sea: WaveClimate,
  { hsM, tpS }: SeaState,
  seed: number,
): IrregularSea {
  return { hsM, tpS, seed, gamma: sea.gamma, spreading: sea.spreading, components: componentCount(settings, sea) };
}

/** Slamming and whipping take time, and by default a study of flooding goes without. */
export function extrasOf({ ship }: ShipSweep, settings: TimeSettings, holed: boolean, flooded: boolean): Extras {
  return {
    floodwater: holed || flooded,
    linear: !holed,
    elastic: settings.whipping ?? (!holed && ship.girder.length > 0),
  };
}

export function estimateRuns(
  sweep: ShipSweep,
  settings: TimeSettings,
  tasks: number,
  components: number,
  holed: boolean,
): StageEstimate {
  const perS = (1.2e-3 + 3e-6 * components) * (holed || extrasOf(sweep, settings, holed, false).elastic ? 2 : 1);
  return {
    name: 'simulations',
    tasks,
    seconds: 0.1 + perS * settings.duration_s,
    bytes: 14e3 + 300 * sweep.cutsM.length,
  };
}

const SPREAD_STEP_DEG = 15;

/** The waves between which a run interpolates the panel method's forces, and what names that set. */
function tabulatedWaves({ course, headingDeg, seaway }: Voyage): [key: string, list: () => Wave[]] {
  const [regular, spreading] = !seaway
    ? [[], null]
    : 'hsM' in seaway
      ? [null, seaway.spreading]
      : [[seaway.omegaRadS], null];
  const list = (): Wave[] =>
    spreadHeadings(headingDeg, spreading, SPREAD_STEP_DEG).flatMap((spread) =>
      (regular ?? baseFrequencies(course.floating.level.lengthM)).map((omegaRadS) => ({
        omegaRadS,
        headingDeg: spread.headingDeg,
        speedMS: course.speedMS,
      })),
    );
  return [JSON.stringify([course.case, headingDeg, regular, spreading]), list];
}

export class Simulator {
  private readonly panel: PanelStages | null;
  private readonly shared = new Map<
    Floating,
    { [Key in 'hullForm' | 'loadingCondition' | 'arrangement' | 'cutsM']: Ref<Input[Key]> }
  >();
  private readonly tables = new Map<Floating, Job<OutputOf<'immersion'>>>();

  constructor(
    private readonly model: Hydrodynamics,
    private readonly settings: TimeSettings,
  ) {
    this.panel = model.panel?.withCuts(this.summedCutsM(true)) ?? null;
  }

  /** The panel method's waves serve all runs, so they are summed at the beam's nodes if any may whip. */
  private summedCutsM(whips: boolean): number[] {
    const { ship, cutsM, panel } = this.model.sweep;
    const beam = (whips || panel) && this.settings.whipping !== false && ship.girder.length > 0;
    return sortedUnique([...cutsM, ...(beam ? beamNodesM(ship.hullForm.hull) : [])]);
  }

  private slams({ breach, seaway }: Pick<Voyage, 'breach' | 'seaway'>): boolean {
    return this.settings.slamming ?? (!breach && !!seaway);
  }

  private needsTable(voyage: Voyage): boolean {
    return this.slams(voyage) || this.settings.sections !== 'mean';
  }

  /** Solves the panel method's waves, and tabulates the sections' added mass against their immersion, where these voyages need it. */
  async prepare(voyages: Iterable<Voyage>): Promise<void> {
    const { run, sweep } = this.model;
    const withDamping = this.settings.sections === 'linear';
    const waves = new Map<string, [Floating, Wave][]>();
    for (const voyage of voyages) {
      const { floating } = voyage.course;
      const [key, own] = this.panel ? tabulatedWaves(voyage) : [];
      if (key && !waves.has(key))
        waves.set(
          key,
          own!().map((wave) => [floating, wave]),
        );
      if (this.tables.has(floating) || !this.needsTable(voyage)) continue;
      const input = {
        hullForm: run.artifact(sweep.ship.hullForm),
        position: floating.equilibrium.position,
        withDamping,
      };
      this.tables.set(
        floating,
        run.job(kernels.immersion, floating.case, () => input),
      );
    }
    await this.panel?.solve([...waves.values()].flat(), true);
    if (this.tables.size > 0) await run.stage('immersed sections', this.tables.size, this.tables.values());
  }

  private settingsOf(voyage: Voyage): WithRefs<Input['settings']> {
    const { settings } = this;
    const { sweep } = this.model;
    const { course, breach, headingDeg } = voyage;
    const { wind, initial_heel_deg: heelDeg, capsize_deg: capsizeDeg } = settings;
    const damaged = !!breach || course.floating.flooded.length > 0;
    const whipping = {
      girder: sweep.ship.girder,
      modes: settings.whipping_modes,
      dampingRatio: settings.structural_damping,
    };
    return {
      durationS: settings.duration_s,
      rampS: settings.ramp_s ?? null,
      sampleS: settings.sample_s ?? null,
      tolerance: settings.tolerance,
      free: MOTIONS.map((name) => settings.dofs.some((free) => free === name)),
      initialHeelRad: heelDeg === undefined ? null : heelDeg * RAD_PER_DEG,
      capsizeRad: capsizeDeg * RAD_PER_DEG,
      meanHeelRad: (settings.mean_heel_deg ?? (2 * capsizeDeg) / 3) * RAD_PER_DEG,
      dischargeCoefficient: settings.discharge_coefficient,
      openingAreaM2: settings.opening_area,
      drifts: settings.drift ?? (damaged && course.speedMS === 0),
      holdsHeading: settings.hold_heading,
      dragCoefficient: settings.drag_coefficient,
      squat: settings.squat,
      sections: settings.sections,
      wind: wind
        ? {
            speedMS: wind.speed_m_s,
            headingDeg: wind.heading ?? headingDeg,
            ...windageAt(sweep, course.floating.loading),
          }
        : null,
      heelingKNm: voyage.side * settings.heeling_moment_tm * GRAVITY_M_S2 + 0,
      reflection: settings.reflection,
      slamming: this.slams(voyage),
      whipping: extrasOf(sweep, settings, !!breach, damaged).elastic ? whipping : null,
    };
  }

  job(row: Row, voyage: Voyage): Job<Simulation> {
    const { run, sweep } = this.model;
    const { course, breach, headingDeg, seaway, series } = voyage;
    const { floating, speedMS } = course;
    if (!this.shared.has(floating)) {
      this.shared.set(floating, {
        hullForm: run.artifact(sweep.ship.hullForm),
        cutsM: run.artifact(sweep.cutsM),
        loadingCondition: run.artifact(openToSea(floating.loading, [], [])),
        arrangement: run.artifact(arrangementAt(sweep, floating.loading)),
      });
    }
    return run.job(kernels.simulation, row, () => ({
      ...this.shared.get(floating)!,
      ship: floating.levelRef,
      speedMS,
      headingDeg,
      seaway,
      series,
      damage: breach ? { breach, startsFlooded: this.settings.start === 'flooded' } : { flooded: floating.flooded },
      sections: floating.sections.map((job) => run.ref(job)),
      roll: run.ref(course.roll),
      summedCutsM: this.summedCutsM(extrasOf(sweep, this.settings, !!breach, false).elastic),
      panel: this.panel && this.panel.everyFrequency(floating),
      immersion: this.needsTable(voyage) ? run.ref(this.tables.get(floating)!) : null,
      settings: this.settingsOf(voyage),
    }));
  }
}
