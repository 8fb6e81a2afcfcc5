import { largest } from '../../../shared/numeric/arrays.js';
import type { GirderLoad } from '../../../shared/ship/girder-loads.js';
import { draughtOfM } from '../../../shared/ship/position.js';
import { ruleLoad, rulesFor, type RuleLoad } from '../../../shared/ship/rule-loads.js';
import type { ShipSweep } from '../../input/sweep/ship-sweep.js';
import type { SummaryPart } from '../../store/manifest.js';
import type { Row } from '../../../shared/table/table.js';
import { caseLabel, figure } from '../../../shared/wording.js';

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

const MEASURES: Measure[] = [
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

/** Finds the case and cut that give each static load its extreme. */
export class GoverningLoads {
  private readonly worst = new Map<Measure, { size: number; value: number; xM: number; row: Row }>();

  constructor(private readonly sweep: ShipSweep) {}

  add(row: Row, loads: GirderLoad[], stills: GirderLoad[]): void {
    for (const measure of stills.length > 0 ? MEASURES : []) {
      loads.forEach((load, i) => {
        const value = measure.of(load, stills[i], this.sweep.ship.hullForm.torsionAxisZM);
        const size = measure.side === 0 ? Math.abs(value) : measure.side * value;
        // Under 1 kN or kNm is rounding; ties go to the first case.
        if (size > (this.worst.get(measure)?.size ?? 1) * (1 + 1e-9))
          this.worst.set(measure, { size, value, xM: load.xM, row });
      });
    }
  }

  summary(): SummaryPart {
    const { ruleShip, loadings } = this.sweep;
    const [rule] = rulesFor(ruleShip);
    const rows = MEASURES.flatMap((measure) => {
      const worst = this.worst.get(measure);
      if (!worst) return [];
      const draughtM = largest(
        loadings.filter(({ name }) => name === worst.row.loading).map(({ afloat }) => draughtOfM(afloat.position)),
      );
      const byRule = rule && measure.rule ? ruleLoad(rule, ruleShip, worst.xM, draughtM)[measure.rule] : null;
      const ratio = byRule ? Math.abs(worst.value / byRule).toFixed(2) : '–';
      return [[measure.name, figure(worst.value), measure.unit, figure(worst.xM), ratio, caseLabel(worst.row)]];
    });
    return {
      title: `Governing static loads${rule ? ` (rule ${rule})` : ''}`,
      columns: ['load', 'direct', 'unit', 'x m', 'direct/rule', 'governing case'],
      rows,
    };
  }
}
