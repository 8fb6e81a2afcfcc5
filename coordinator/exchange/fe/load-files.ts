/** The files of `fe-loads`, written one case at a time. */
import { SECTION_LOADS } from '../../../shared/responses.js';
import { type Vector, lengthOf } from '../../../shared/ship/vectors.js';
import { figure } from '../../../shared/wording.js';
import { FORCE_UNITS_KN } from '../../input/model-units.js';
import { csvLine } from '../../store/tables/csv.js';
import { loadCaseLabel, type LoadCase, type PanelCondition, type PanelModel } from '../../store/panel-model.js';
import type { Row } from '../../../shared/table/table.js';
import { OutputFolder } from '../output-folder.js';
import { comment, forceCard, subcase } from './cards.js';
import type { CheckedLoads } from './checks.js';
import type { Loader } from './nodal-loads.js';
import { pressureVtk } from './vtk.js';
import { forceAt } from './wrench.js';

export interface NumberedCase {
  /** Also its load set and its subcase. */
  id: number;
  condition: PanelCondition;
  wave: LoadCase;
  row: Row;
}

/** Numbers run over all of a run's design waves, so that a case keeps its own when others are left out. */
export function numberCases({ conditions }: PanelModel, firstId: number): NumberedCase[] {
  return conditions
    .flatMap((condition) => condition.cases.map((wave) => ({ condition, wave })))
    .map(({ condition, wave }, n) => {
      const row = {
        case: firstId + n,
        loading: condition.loading,
        damage: condition.damage,
        froude: wave.froude,
        response: wave.response,
        x_m: wave.xM,
        probability: wave.probability,
        return_period_years: wave.returnPeriodYears,
        value: wave.value,
        unit: wave.unit,
        heading_deg: wave.headingDeg,
        omega_rad_s: wave.omegaRadS,
        amplitude_m: wave.amplitudeM,
      };
      return { id: firstId + n, condition, wave, row };
    });
}

const courseLabel = ({ condition, wave }: NumberedCase): string =>
  `Fn ${figure(wave.froude)} ${condition.loading} ${condition.damage}`;
const vtkName = ({ id }: NumberedCase): string => `pressures/case-${id}.vtk`;

const [CASES, BULK, SUBCASES, FORCES, SECTIONS] = [
  'cases.csv',
  'loads.bdf',
  'subcases.inc',
  'nodal-forces.csv',
  'section-loads.csv',
];

export class LoadFiles {
  private readonly out: OutputFolder;

  /** Without `forceUnit` there are only pressures. */
  constructor(
    folder: string,
    private readonly ship: PanelModel,
    cases: NumberedCase[],
    private readonly forceUnit?: string,
  ) {
    const nodal = forceUnit ? [BULK, SUBCASES, FORCES, SECTIONS] : [];
    this.out = new OutputFolder(folder, 'fe-loads', [CASES, ...nodal, ...cases.map(vtkName)]);
    if (!forceUnit) return;
    this.out.append(BULK, comment(`Wave loads from seasweep, in ${forceUnit}, in the basic system.`));
    this.out.append(BULK, comment('Inertia is included and still water is not. Each set is in balance.'));
    this.out.append(FORCES, csvLine(['case', 'node', ...['fx', 'fy', 'fz'].map((name) => `${name}_${forceUnit}`)]));
    this.out.append(SECTIONS, csvLine(['case', 'response', 'x_m', 'design_wave', 'uncorrected', 'nodal', 'unit']));
  }

  addPressures(numbered: NumberedCase): void {
    const { id, condition, wave } = numbered;
    const title = `Case ${id}: ${loadCaseLabel(wave)}, ${courseLabel(numbered)}`;
    this.out.append(vtkName(numbered), pressureVtk(title, this.ship.lengthM, condition, wave));
  }

  addForces(numbered: NumberedCase, { structure }: Loader, { forces, before, after }: CheckedLoads): void {
    const { id, wave } = numbered;
    const loaded = structure.model.ids
      .map((node, n) => ({
        node,
        force: forceAt(forces, n).map((kN) => kN / FORCE_UNITS_KN[this.forceUnit!]) as Vector,
      }))
      // Nastran refuses a force with no direction.
      .filter(({ force }) => lengthOf(force) > 1e-30);
    this.out.append(BULK, comment(`Case ${id}: ${loadCaseLabel(wave)}, ${courseLabel(numbered)}`));
    this.out.append(BULK, loaded.map(({ node, force }) => forceCard(id, node, force)).join(''));
    this.out.append(SUBCASES, subcase(id, courseLabel(numbered), loadCaseLabel(wave)));
    this.out.append(FORCES, loaded.map(({ node, force }) => csvLine([id, node, ...force])).join(''));
    const lines = SECTION_LOADS.flatMap((name, n) =>
      this.ship.cutsM.map((xM, cut) =>
        csvLine([id, name, xM, ...[wave, before, after].map(({ loads }) => loads[cut][n]), n < 3 ? 'kN' : 'kNm']),
      ),
    );
    this.out.append(SECTIONS, lines.join(''));
  }

  finish(summary: Row[]): void {
    this.out.append(
      CASES,
      [Object.keys(summary[0]), ...summary.map((row) => Object.values(row))].map(csvLine).join(''),
    );
  }
}
