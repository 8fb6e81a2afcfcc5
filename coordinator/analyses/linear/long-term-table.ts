import { largest, smallest } from '../../../shared/numeric/arrays.js';
import { MOTIONS, type Response } from '../../../shared/responses.js';
import { HydrostaticModel } from '../../../shared/ship/hydrostatic-model.js';
import { girderLoads, type GirderLoad } from '../../../shared/ship/girder-loads.js';
import { draughtOfM } from '../../../shared/ship/position.js';
import { hoggingAndSagging, ruleLoad, rulesFor } from '../../../shared/ship/rule-loads.js';
import type { OutputOf } from '../../../worker/index.js';
import type { SeaSweep } from '../../input/sweep/linear-sweep.js';
import type { ShipSweep } from '../../input/sweep/ship-sweep.js';
import type { SummaryPart } from '../../store/manifest.js';
import { caseColumns, realColumns, type Row, type TableSchema } from '../../../shared/table/table.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import type { Lifetime } from './lifetimes.js';
import { RESPONSE_COLUMNS } from './rao-tables.js';

export const TARGET_COLUMNS = { probability: 'key', return_period_years: 'real' } as const;

export const LONG_TERM: TableSchema = {
  name: 'long_term',
  columns: {
    ...caseColumns('loading', 'damage', 'froude'),
    ...RESPONSE_COLUMNS,
    ...TARGET_COLUMNS,
    value: 'real',
    unit: 'text',
    ...realColumns('hogging', 'sagging', 'still_water', 'total_hogging', 'total_sagging'),
    rule: 'text',
    ...realColumns('rule_hogging', 'rule_sagging'),
    weighting: 'text',
    target: 'text',
    design_hs_m: 'key',
    design_tz_s: 'key',
    design_heading_deg: 'key',
    ...realColumns('weibull_scale', 'weibull_shape'),
  },
};

/** The columns of vertical loads. In hogging the shear force is positive aft of midships and negative forward. */
function verticalColumns(sweep: ShipSweep, { name, xM }: Response, value: number, stills: GirderLoad[][]): Row {
  if (xM === null || (name !== 'vbm' && name !== 'vsf')) return {};
  const { ruleShip } = sweep;
  const sign = name === 'vsf' && xM > sweep.ship.hullForm.lengthM / 2 ? -1 : 1;
  const factors = hoggingAndSagging(ruleShip);
  const [hogging, sagging] = [sign * factors.hogging * value + 0, -sign * factors.sagging * value + 0];
  const still = stills.map((loads) => loads[sweep.cutsM.indexOf(xM)][name === 'vbm' ? 'vbmKNm' : 'vsfKN']);
  const [hogged, sagged] = sign > 0 ? [largest(still), smallest(still)] : [smallest(still), largest(still)];
  const [rule] = rulesFor(ruleShip);
  const load = rule && ruleLoad(rule, ruleShip, xM, ruleShip.draughtM);
  const byRule = !load
    ? []
    : name === 'vbm'
      ? [load.vbmHogKNm, load.vbmSagKNm]
      : sign > 0
        ? [load.vsfPosKN, load.vsfNegKN]
        : [load.vsfNegKN, load.vsfPosKN];
  return {
    hogging,
    sagging,
    still_water: still.length === 1 ? still[0] : null,
    total_hogging: hogged + hogging,
    total_sagging: sagged + sagging,
    rule: rule ?? null,
    rule_hogging: byRule[0] ?? null,
    rule_sagging: byRule[1] ?? null,
  };
}

/** For each target in turn, a row for every response. */
export function longTermRows(
  sweep: SeaSweep,
  lifetime: Lifetime,
  results: OutputOf<'longTerm'>,
  settings: { weighting: string; targets: object[] },
): Row[][] {
  const floatings = [...new Set(lifetime.terms.map(({ course }) => course.floating))];
  const { shipSweep } = sweep;
  const stills = floatings.map(({ loadingCondition, equilibrium }) =>
    shipSweep
      ? girderLoads(
          new HydrostaticModel(shipSweep.ship.hullForm, loadingCondition!),
          equilibrium!.position,
          shipSweep.cutsM,
        )
      : [],
  );
  return settings.targets.map((target, t) =>
    sweep.responses.map((response, r) => {
      const { value, probability, returnPeriodYears, governing } = results[r].levels[t];
      const term = governing && lifetime.terms[governing[0]];
      const heading = term?.headings.reduce((best, next) => (next.weight > best.weight * (1 + 1e-9) ? next : best));
      const state = term?.states[governing![1]];
      return {
        ...lifetime.case,
        response: response.name,
        x_m: response.xM,
        probability,
        return_period_years: returnPeriodYears,
        value,
        unit: response.unit,
        ...(shipSweep && verticalColumns(shipSweep, response, value, stills)),
        weighting: settings.weighting,
        target: 'probability' in target ? 'probability' : 'return_period',
        design_hs_m: state?.hsM ?? null,
        design_tz_s: state?.tzS ?? null,
        design_heading_deg: heading?.headingDeg ?? null,
        weibull_scale: results[r].weibull?.scale ?? null,
        weibull_shape: results[r].weibull?.shape ?? null,
      };
    }),
  );
}

/** `byLifetime` holds the rows of one target. */
export function summariseLongTerm(sweep: SeaSweep, byLifetime: Row[][], level: string): SummaryPart[] {
  const number = (row: Row, column: string): number | null => row[column] as number | null;
  const labelOf = ({ loading, damage, froude }: Row): string => caseLabel({ loading, damage, froude });
  const offMidshipsM = (row: Row): number => Math.abs(number(row, 'x_m')! - sweep.lengthM / 2);
  const holds = (name: string): boolean => byLifetime.some((rows) => rows.some((row) => row.response === name));
  const midships = (holds('vbm') ? byLifetime : []).map((rows) =>
    rows.filter((row) => row.response === 'vbm').reduce((a, b) => (offMidshipsM(b) < offMidshipsM(a) ? b : a)),
  );
  const ratio = (row: Row, side: string): string =>
    row[`rule_${side}`] ? (number(row, side)! / number(row, `rule_${side}`)!).toFixed(2) : '–';
  const { ruleShip, loadings = [] } = sweep.shipSweep ?? {};
  const rule = ruleShip && rulesFor(ruleShip)[0];
  const deepestM = largest(loadings.map(({ afloat }) => draughtOfM(afloat.position)));
  const governing = ['vbm', 'vsf', 'hbm', 'hsf', 'torsion'].filter(holds).map((name) => {
    const worst = byLifetime
      .flat()
      .filter((row) => row.response === name)
      .reduce((a, b) => (number(b, 'value')! > number(a, 'value')! ? b : a));
    const load = rule && ruleLoad(rule, ruleShip, number(worst, 'x_m')!, deepestM);
    const meanKN = worst.rule_hogging
      ? Math.abs(number(worst, 'rule_hogging')! - number(worst, 'rule_sagging')!) / 2
      : null;
    const byRule = name === 'hbm' ? load?.hbmKNm : meanKN;
    return [
      name,
      figure(number(worst, 'value')),
      String(worst.unit),
      figure(number(worst, 'x_m')),
      byRule ? (number(worst, 'value')! / byRule).toFixed(2) : '–',
      labelOf(worst),
    ];
  });
  const parts = [
    {
      title: `Midship vertical bending moment at ${level}, kNm (x = ${figure(number(midships[0] ?? {}, 'x_m'))} m${rule ? `; rule ${rule}` : ''})`,
      columns: ['case', 'linear', 'hogging', 'sagging', 'still water', 'hog/rule', 'sag/rule'],
      rows: midships.map((row) => [
        labelOf(row),
        ...['value', 'hogging', 'sagging', 'still_water'].map((column) => figure(number(row, column))),
        ...[ratio(row, 'hogging'), ratio(row, 'sagging')],
      ]),
    },
    {
      title: `Largest wave loads along the hull at ${level}`,
      columns: ['load', 'amplitude', 'unit', 'x m', 'over rule', 'governing case'],
      rows: governing,
    },
  ];
  return parts.filter(({ rows }) => rows.length > 0);
}

/** Imported RAOs may hold nothing else. `rows` are those of one target. */
export function summariseMotions(rows: Row[], level: string): SummaryPart[] {
  const worst = MOTIONS.flatMap((name) =>
    rows
      .filter((row) => row.response === name)
      .sort((a, b) => Number(b.value) - Number(a.value))
      .slice(0, 1),
  );
  const cells = worst.map(({ response, value, unit, loading, damage, froude }) => [
    ...[String(response), figure(Number(value)), String(unit)],
    caseLabel({ loading, damage, froude }),
  ]);
  const columns = ['motion', 'amplitude', 'unit', 'governing case'];
  return cells.length > 0 ? [{ title: `Largest motions at ${level}`, columns, rows: cells }] : [];
}
