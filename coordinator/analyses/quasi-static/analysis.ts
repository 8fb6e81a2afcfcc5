import type { OutputOf } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import { readQuasiStaticSweep, type QuasiStaticSweep } from './keys.js';
import { SHIP_KEYS } from '../../input/sweep/ship-sweep.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import type { Analysis } from '../analysis.js';
import {
  equilibriumRow,
  equilibriumTable,
  estimateFlooding,
  floatConditions,
  leaveOutLost,
  noteAssumedWeights,
} from '../conditions.js';
import { sayLeftOut } from '../left-out.js';
import { RULE_LOADS, warnOfRuleScope, writeRuleLoads } from '../rule-loads.js';
import { listCases, type Case } from './cases.js';
import { GoverningLoads } from './governing-loads.js';
import { GZ, writeGzCurves } from './gz-curves.js';
import { caseLabel } from '../../../shared/wording.js';

const WAVE = ['heading_deg', 'wave_height_m', 'wave_length_m', 'crest'] as const;
const CASE = caseColumns('loading', 'damage', ...WAVE);

const GIRDER_LOADS: TableSchema = {
  name: 'girder_loads',
  columns: {
    ...CASE,
    x_m: 'key',
    ...realColumns('vsf_kN', 'vbm_kNm', 'hsf_kN', 'hbm_kNm', 'torsion_kNm', 'deflection_mm'),
    ...realColumns('vsf_wave_kN', 'vbm_wave_kNm', 'stress_deck_mpa', 'stress_keel_mpa'),
  },
};
const TRANSVERSE_LOADS: TableSchema = {
  name: 'transverse_loads',
  columns: { ...CASE, y_m: 'key', ...realColumns('shear_kN', 'moment_kNm') },
};
function girderBlock(row: Row, { loads }: OutputOf<'quasiStatic'>, still: OutputOf<'quasiStatic'> | undefined): Block {
  const column = (key: keyof (typeof loads)[number]): (number | null)[] => loads.map((load) => load[key]);
  const waveOnly = (key: 'vsfKN' | 'vbmKNm'): number[] | null =>
    still?.loads.length ? loads.map((load, i) => load[key] - still.loads[i][key]) : null;
  return {
    ...row,
    x_m: column('xM'),
    vsf_kN: column('vsfKN'),
    vbm_kNm: column('vbmKNm'),
    hsf_kN: column('hsfKN'),
    hbm_kNm: column('hbmKNm'),
    torsion_kNm: column('torsionKNm'),
    deflection_mm: column('deflectionMm'),
    vsf_wave_kN: waveOnly('vsfKN'),
    vbm_wave_kNm: waveOnly('vbmKNm'),
    stress_deck_mpa: column('stressDeckMPa'),
    stress_keel_mpa: column('stressKeelMPa'),
  };
}

async function solve(run: Run, sweep: QuasiStaticSweep, count: number): Promise<void> {
  const conditions = await floatConditions(run, sweep, sweep.damages);
  leaveOutLost(run, conditions);
  const { cases, stills } = listCases(run, sweep, conditions);
  function* withStillWater(): Generator<Case> {
    yield* cases();
    if (!sweep.waveHeightsM.includes(0)) yield* stills;
  }
  function* mapCases<Item>(source: Iterable<Case>, itemsOf: (item: Case) => Item[]): Generator<Item> {
    for (const item of source) yield* itemsOf(item);
  }
  const blocks = (
    source: Iterable<Case>,
    blocksOf: (item: Case, result: OutputOf<'quasiStatic'>) => Block[],
  ): Generator<Block> =>
    mapCases(source, (item) => [run.result(item.job)].flatMap((result) => (result ? blocksOf(item, result) : [])));

  await run.stage(
    'equilibria',
    count,
    mapCases(withStillWater(), ({ job }) => [job]),
  );
  const governing = new GoverningLoads(sweep);
  await run.table(
    equilibriumTable(...WAVE),
    blocks(withStillWater(), ({ row, still, job }, result) => {
      if (result.equilibrium.status !== 'afloat' && job.task?.id !== still.task?.id) {
        run.warn('The ship is lost on a wave, and has no loads there.', caseLabel(row));
        sayLeftOut(run, caseLabel(row), `she ${result.equilibrium.status} on the wave`);
      }
      governing.add(row, result.loads, run.result(still)?.loads ?? []);
      return [{ ...row, ...equilibriumRow(result.equilibrium) }];
    }),
  );
  await run.table(
    GIRDER_LOADS,
    blocks(cases(), ({ row, still }, result) =>
      result.loads.length > 0 ? [girderBlock(row, result, run.result(still))] : [],
    ),
  );
  await run.table(
    TRANSVERSE_LOADS,
    blocks(cases(), ({ row }, { transverse }) =>
      transverse.map(({ yM, shearKN, momentKNm }) => ({ ...row, y_m: yM, shear_kN: shearKN, moment_kNm: momentKNm })),
    ),
  );
  await writeGzCurves(run, sweep, conditions);
  if (run.wants(RULE_LOADS)) warnOfRuleScope(run, sweep);
  await writeRuleLoads(run, sweep);
  run.summary.push(governing.summary());
  noteAssumedWeights(run, sweep);
}

export const quasiStatic: Analysis = {
  axes: ['loading', 'damage', 'heading', 'wave_height', 'wave_length', 'crest'],
  keys: [...SHIP_KEYS, 'quasi_static'],
  tables: [GIRDER_LOADS, TRANSVERSE_LOADS, GZ, RULE_LOADS].map(({ name }) => name),
  plan(source) {
    const sweep = readQuasiStaticSweep(source);
    const conditions = sweep.loadings.length * sweep.damages.length;
    const cases =
      conditions *
      sweep.headingsDeg.length *
      sweep.waveHeightsM.length *
      sweep.waveLengths.length *
      sweep.crests.length;
    const tasks = cases + (sweep.waveHeightsM.includes(0) ? 0 : conditions);
    const oblique = sweep.smith || sweep.headingsDeg.some((headingDeg) => headingDeg % 180 !== 0);
    return {
      cases,
      rows: 5 * cases * sweep.cutsM.length,
      stages: [
        estimateFlooding(sweep, sweep.damages),
        {
          name: 'equilibria',
          tasks,
          seconds: (oblique ? 0.012 : 0.002) * (sweep.elastic ? 4 : 1),
          bytes: 300 + 150 * sweep.cutsM.length,
        },
        {
          name: 'GZ curves',
          tasks: +sweep.tables.includes(GZ.name) * conditions,
          seconds: 1e-4 * sweep.heelsDeg.length,
          bytes: 50 * sweep.heelsDeg.length,
        },
      ],
      execute: (run) => solve(run, sweep, tasks),
    };
  },
};
