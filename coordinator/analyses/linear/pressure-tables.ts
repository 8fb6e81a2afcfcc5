/** Pressure on every panel of the hull. */
import { dampingInRegularWave } from '../../../shared/sea/transfer.js';
import type { Wave } from '../../../shared/sea/wave.js';
import { directionInShip, fromLevel } from '../../../shared/ship/floating-body.js';
import { allPanels, facetsOf } from '../../../shared/ship/mesh.js';
import { kernels, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import { caseColumns, realColumns, type Block, type TableSchema } from '../../../shared/table/table.js';
import type { Course, Floating } from './courses.js';
import type { Hydrodynamics } from './hydrodynamics.js';
import { frequencyOf } from './panel-plan.js';
import { toPolar, wavesOf } from './rao-tables.js';

export const PANELS: TableSchema = {
  name: 'panels',
  columns: {
    ...caseColumns('loading', 'damage'),
    panel: 'integer',
    ...realColumns('x_m', 'y_m', 'z_m', 'normal_x', 'normal_y', 'normal_z', 'area_m2'),
  },
};
export const PRESSURE_RAO: TableSchema = {
  name: 'pressure_rao',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_height_m', 'wave_length_m', 'omega_rad_s'),
    omega_e_rad_s: 'key',
    panel: 'integer',
    ...realColumns('amplitude', 'phase_deg'),
    unit: 'text',
  },
};

interface PressureRequest {
  course: Course;
  wave: Wave;
  /** Beyond the linear part. */
  rollDamping: number;
}

/** Keeps a task's result to some megabytes. */
const WAVES_PER_TASK = 48;

/** Waves that are met at one frequency share a solve. Returns what reads each request's result. */
export async function solvePressures(
  { run, panel }: Hydrodynamics,
  stage: string,
  requests: PressureRequest[],
): Promise<(request: number) => OutputOf<'panelPressures'>[number] | undefined> {
  const open = new Map<string, PressureRequest[]>();
  const places = requests.map((request) => {
    const { course, wave } = request;
    const key = JSON.stringify([course.floating.case, frequencyOf(wave)]);
    if ((open.get(key)?.length ?? WAVES_PER_TASK) === WAVES_PER_TASK) open.set(key, []);
    return { group: open.get(key)!, index: open.get(key)!.push(request) - 1 };
  });
  const caseOf = ({ course, wave, rollDamping }: PressureRequest): InputOf<'panelPressures'>['cases'][number] => {
    const { linear, keelShare } = run.need(course.roll).viscous;
    return { wave, rollDamping: linear + rollDamping, keelShare };
  };
  const jobs = new Map<PressureRequest[], Job<OutputOf<'panelPressures'>>>();
  for (const group of new Set(places.map((place) => place.group))) {
    const [{ floating }, { wave }] = [group[0].course, group[0]];
    const row = { ...floating.case, omega_rad_s: wave.omegaRadS };
    jobs.set(
      group,
      run.job(kernels.panelPressures, row, () => ({ ...panel!.bodyOf(floating), cases: group.map(caseOf) })),
    );
  }
  if (jobs.size > 0) await run.stage(stage, jobs.size, jobs.values(), panel!.taskBytes(WAVES_PER_TASK));
  return (request) => run.result(jobs.get(places[request].group)!)?.[places[request].index];
}

function panelBlock({ panel }: Hydrodynamics, floating: Floating): Block[] {
  const [meshed, { level }] = [panel!.meshOf(floating), floating];
  if (!meshed) return [];
  const facets = facetsOf(allPanels(meshed.hull));
  const points = facets.map(({ centreM }) => fromLevel(level, centreM));
  const normals = facets.map(({ normal }) => directionInShip(level, normal));
  const columns = [...'xyz'].flatMap((axis, n) => [
    [`${axis}_m`, points.map((point) => point[n])],
    [`normal_${axis}`, normals.map((normal) => normal[n])],
  ]);
  return [
    {
      ...floating.case,
      panel: facets.map((_, n) => n + 1),
      area_m2: facets.map(({ areaM2 }) => areaM2),
      ...(Object.fromEntries(columns) as Block),
    },
  ];
}

export async function writePressures(model: Hydrodynamics): Promise<void> {
  const { run, sweep, panel, courses } = model;
  if (!panel) return;
  await run.table(
    PANELS,
    [...new Set(courses.map(({ floating }) => floating))].flatMap((floating) => panelBlock(model, floating)),
  );
  if (!panel.options.pressures || !run.wants(PRESSURE_RAO)) return;
  const requests = courses
    .flatMap((course) => {
      const quadratic = run.result(course.roll)?.viscous.quadratic ?? 0;
      return sweep.headingsDeg.flatMap((headingDeg) =>
        sweep.waveHeightsM.flatMap((heightM) =>
          [...wavesOf(model, course, headingDeg)].map(({ columns, transfer, frequency }) => ({
            course,
            columns: { ...columns, wave_height_m: heightM },
            wave: {
              omegaRadS: transfer.omegaRadS[frequency],
              headingDeg,
              speedMS: course.speedMS,
              depthM: panel.options.depthM,
            },
            rollDamping: dampingInRegularWave(transfer, frequency, quadratic, heightM / 2),
          })),
        ),
      );
    })
    .filter(({ wave }) => panel.resolves(wave));
  const resultOf = await solvePressures(model, 'pressures', requests);
  function* blocks(): Generator<Block> {
    for (const [n, { columns }] of requests.entries()) {
      const values = resultOf(n)?.hullKPa;
      if (!values) continue;
      const [amplitude, phase_deg, ones] = [0, 0, 1].map((value) => new Float64Array(values.length / 2).fill(value));
      toPolar(values, ones, amplitude, phase_deg);
      yield { ...columns, panel: Array.from(ones, (_, i) => i + 1), amplitude, phase_deg, unit: 'kPa/m' };
    }
  }
  await run.table(PRESSURE_RAO, blocks());
}
