import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { governingLoads } from '../../statics/governing-loads.js';
import type { QuasiStaticResult } from '../../statics/quasi-static.js';
import { equilibriumRow, equilibriumTable } from '../../tables/equilibrium.js';
import { builtIn } from '../built-in.js';

const WAVE = ['heading_deg', 'wave_height_m', 'wave_length_m', 'crest'] as const;
const CASE = caseColumns('loading', 'damage', ...WAVE);

export const WAVE_EQUILIBRIUM = equilibriumTable(...WAVE);
export const GIRDER_LOADS: TableSchema = {
  name: 'girder_loads',
  columns: {
    ...CASE,
    x_m: 'key',
    ...realColumns('vsf_kN', 'vbm_kNm', 'hsf_kN', 'hbm_kNm', 'torsion_kNm', 'deflection_mm'),
    ...realColumns('vsf_wave_kN', 'vbm_wave_kNm', 'stress_deck_mpa', 'stress_keel_mpa'),
  },
};
export const TRANSVERSE_LOADS: TableSchema = {
  name: 'transverse_loads',
  columns: { ...CASE, y_m: 'key', ...realColumns('shear_kN', 'moment_kNm') },
};

function girderBlock(row: Row, { loads }: QuasiStaticResult, still: QuasiStaticResult | null): Block {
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

export interface StaticTablesInput {
  /** Of one floating condition. */
  cases: { row: Row; result: QuasiStaticResult }[];
  still: QuasiStaticResult | null;
  torsionAxisZM: number;
}

/** Lays out a range of cases. Returns their governing loads, and those in which she is lost. */
export const staticTablesKernel = builtIn({
  name: 'static-tables',
  stage: null,
  writes: true,
  run({ cases, still, torsionAxisZM }: StaticTablesInput, outputs) {
    outputs.table(
      WAVE_EQUILIBRIUM,
      cases.map(({ row, result }) => ({ ...row, ...equilibriumRow(result.equilibrium) })),
    );
    outputs.table(
      GIRDER_LOADS,
      cases.flatMap(({ row, result }) => (result.loads.length > 0 ? [girderBlock(row, result, still)] : [])),
    );
    outputs.table(
      TRANSVERSE_LOADS,
      cases.flatMap(({ row, result }) =>
        result.transverse.map(({ yM, shearKN, momentKNm }) => ({
          ...row,
          y_m: yM,
          shear_kN: shearKN,
          moment_kNm: momentKNm,
        })),
      ),
    );
    return {
      governing: governingLoads(
        cases.map(({ row, result }) => ({ row, loads: result.loads })),
        still?.loads ?? [],
        torsionAxisZM,
      ),
      lost: cases.flatMap(
        ({
          row,
          result: {
            equilibrium: { status },
          },
        }) => (status === 'afloat' ? [] : { row, status }),
      ),
    };
  },
});
