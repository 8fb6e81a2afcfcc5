/** The case and cut that give each static load its extreme. */
import type { GirderLoad } from '../../shared/ship/girder-loads.js';
import type { RuleLoad } from '../../shared/ship/rule-loads.js';
import type { Row } from '../../shared/table/table.js';

interface Measure {
  name: string;
  unit: string;
  /** 1 seeks the greatest, -1 the least, and 0 the greatest magnitude. */
  side: number;
  of(load: GirderLoad, still: GirderLoad, axisZM: number): number;
  rule?: keyof Omit<RuleLoad, 'rule' | 'xM'>;
}

const waveVbm: Measure['of'] = (load, still) => load.vbmKNm - still.vbmKNm;
const waveVsf: Measure['of'] = (load, still) => load.vsfKN - still.vsfKN;

export const STATIC_MEASURES: Measure[] = [
  { name: 'total hogging', unit: 'kNm', side: 1, of: (load) => load.vbmKNm },
  { name: 'total sagging', unit: 'kNm', side: -1, of: (load) => load.vbmKNm },
  { name: 'total shear', unit: 'kN', side: 0, of: (load) => load.vsfKN },
  { name: 'wave hogging', unit: 'kNm', side: 1, of: waveVbm, rule: 'vbmHogKNm' },
  { name: 'wave sagging', unit: 'kNm', side: -1, of: waveVbm, rule: 'vbmSagKNm' },
  { name: 'wave shear +', unit: 'kN', side: 1, of: waveVsf, rule: 'vsfPosKN' },
  { name: 'wave shear -', unit: 'kN', side: -1, of: waveVsf, rule: 'vsfNegKN' },
  {
    name: 'wave horizontal moment',
    unit: 'kNm',
    side: 0,
    of: (load, still) => load.hbmKNm - still.hbmKNm,
    rule: 'hbmKNm',
  },
  {
    // The rule takes torsion about the baseline.
    name: 'wave torsion at baseline',
    unit: 'kNm',
    side: 0,
    rule: 'torsionKNm',
    of: (load, still, axisZM) => load.torsionKNm - still.torsionKNm - axisZM * (load.hsfKN - still.hsfKN),
  },
];

export interface GoverningLoad {
  size: number;
  value: number;
  xM: number;
  row: Row;
}

/** Under 1 kN or kNm is rounding; ties go to the first. */
export function governing(loads: (GoverningLoad | null)[]): GoverningLoad | null {
  return loads.reduce((worst, load) => (load && load.size > (worst?.size ?? 1) * (1 + 1e-9) ? load : worst), null);
}

/** One for each measure. `stills` are the loads of the cases' still water. */
export function governingLoads(
  cases: { row: Row; loads: GirderLoad[] }[],
  stills: GirderLoad[],
  axisZM: number,
): (GoverningLoad | null)[] {
  return STATIC_MEASURES.map((measure) =>
    governing(
      (stills.length > 0 ? cases : []).flatMap(({ row, loads }) =>
        loads.map((load, i) => {
          const value = measure.of(load, stills[i], axisZM);
          return { size: measure.side === 0 ? Math.abs(value) : measure.side * value, value, xM: load.xM, row };
        }),
      ),
    ),
  );
}
