/** Stores the meshes, the matrices and the design waves' load cases of a panel run. */
import type { Vector } from '../../../shared/ship/vectors.js';
import { kernels, type OutputOf } from '../../../worker/index.js';
import { arrangementAt } from '../../input/sweep/ship-sweep.js';
import { PANEL_MODEL_FILE } from '../../store/folder.js';
import type { LoadCase, PanelCondition, PanelModel } from '../../store/panel-model.js';
import type { Row } from '../../../shared/table/table.js';
import type { Course } from './courses.js';
import type { Hydrodynamics } from './hydrodynamics.js';
import { solvePressures } from './pressure-tables.js';

/** A design wave, with its row of `long_term`. */
interface Designed {
  course: Course;
  wave: NonNullable<OutputOf<'design'>[number]['levels'][number]['wave']>;
  row: Row;
}

function loadCase({ course, wave, row }: Designed, pressures: OutputOf<'panelPressures'>[number]): LoadCase {
  const { headingDeg, omegaRadS, amplitudeM, phaseRad } = wave;
  const atPeak = (values: Float64Array): number[] =>
    Array.from({ length: values.length / 2 }, (_, n) =>
      Number(
        (amplitudeM * (values[2 * n] * Math.cos(phaseRad) + values[2 * n + 1] * Math.sin(phaseRad))).toPrecision(7),
      ),
    );
  const field = atPeak(pressures.field);
  return {
    froude: course.case.froude,
    response: String(row.response),
    xM: row.x_m as number | null,
    probability: row.probability as number | null,
    returnPeriodYears: row.return_period_years as number | null,
    value: Number(row.value),
    unit: String(row.unit),
    headingDeg,
    omegaRadS,
    amplitudeM,
    hullKPa: atPeak(pressures.hullKPa),
    liquidsKPa: pressures.liquidsKPa.map(atPeak),
    loads: pressures.loads.map(atPeak),
    field: { linear: field.slice(0, 3) as Vector, angular: field.slice(3) as Vector },
  };
}

/** Does nothing for strip theory. */
export async function keepPanelModel(model: Hydrodynamics, designed: Designed[] = []): Promise<void> {
  const { run, sweep, panel, courses } = model;
  if (!panel) return;
  const { depthM } = panel.options;
  const floatings = [...new Set(courses.map(({ floating }) => floating))];
  const jobs = floatings.map((floating) => run.job(kernels.panelMatrices, floating.case, () => panel.bodyOf(floating)));
  if (designed.length === 0) await run.stage('panel matrices', jobs.length, jobs);
  const requests = designed.map(({ course, wave: { omegaRadS, headingDeg, rollDamping } }) => ({
    course,
    rollDamping,
    wave: { omegaRadS, headingDeg, speedMS: course.speedMS, depthM },
  }));
  const resultOf = await solvePressures(model, 'design pressures', requests);

  const conditions = floatings.flatMap((floating, n): PanelCondition[] => {
    const [meshed, matrices] = [panel.meshOf(floating), run.result(jobs[n])];
    if (!meshed || !matrices) return [];
    const { hull, liquids, solids } = meshed;
    const flooded = arrangementAt(sweep, floating.loading).compartments.filter(({ name }) =>
      floating.flooded.includes(name),
    );
    const names = [...floating.loadingCondition.tanks, ...flooded].map(({ name }) => name);
    return [
      {
        ...floating.case,
        position: floating.level.position,
        centreM: floating.level.centreM,
        solids,
        hull: { panels: [...hull.panels], mirrorY: hull.mirrorY, mirrorXM: hull.mirrorXM },
        liquids: liquids.map(({ index, densityTM3, surfaceZM, walls }) => ({
          name: names[index],
          densityTM3,
          surfaceZM,
          walls: [...walls],
        })),
        mass: [...matrices.mass],
        stiffness: [...matrices.stiffness],
        rollDampings: courses
          .filter((course) => course.floating === floating)
          .map(({ case: { froude }, roll }) => ({ froude, linear: run.result(roll)?.viscous.linear ?? 0 })),
        cases: designed.flatMap((own, d) => {
          const pressures = own.course.floating === floating && resultOf(d);
          return pressures ? [loadCase(own, pressures)] : [];
        }),
      },
    ];
  });
  const { lengthM, waterDensityTM3, loadAxisZM, torsionAxisZM } = sweep.ship.hullForm;
  const stored: PanelModel = {
    lengthM,
    waterDensityTM3,
    depthM,
    loadAxisZM,
    torsionAxisZM,
    cutsM: sweep.cutsM,
    conditions,
  };
  run.keep(PANEL_MODEL_FILE, stored);
}
