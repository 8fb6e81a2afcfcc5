import { omegaOfWaveLengthRadS } from '../../shared/sea/dispersion.js';
import { InputError } from '../../shared/errors.js';
import { evenlySpaced, smallest, sortedUnique } from '../../shared/numeric/arrays.js';
import { MOTIONS } from '../../shared/responses.js';
import { fromLevel } from '../../shared/ship/floating-body.js';
import { caseLabel, figure } from '../../shared/wording.js';
import { finishedManifest } from '../exchange/finished-run.js';
import { centreHeightM, type LevelAxes } from '../analyses/linear/level-axes.js';
import { caseFolder, writeFiles } from '../exchange/output-folder.js';
import { WAMIT } from '../input/raos/wamit-format.js';
import { inputFiles, STEM, weightRatio, type Waves } from '../exchange/wamit/input-files.js';
import { coefficientFile, stiffnessFile, waveFile } from '../exchange/wamit/result-files.js';
import { csvLine } from '../store/tables/csv.js';
import { LEVEL_AXES_FILE } from '../store/folder.js';
import { readKept } from '../store/kept-files.js';
import { readManifest } from '../store/manifest.js';
import { readPanelModel, type PanelModel } from '../store/panel-model.js';
import { openTable, type Selection } from '../store/tables/table-reader.js';
import type { Row } from '../../shared/table/table.js';
import { log, print } from './log.js';

export interface WamitFlags {
  out: string;
  ulen: number;
}

interface Exported {
  files: Record<string, string>;
  /** Of the waves at which viscous roll damping was linearised for the .4 file. */
  waveHeightM: number | null;
  warnings: string[];
}

async function rowsAtRest(
  folder: string,
  table: string,
  axes: LevelAxes,
  more: Selection['where'] = {},
): Promise<Row[]> {
  if (!readManifest(folder).tables[table]) return [];
  const where: Selection['where'] = {
    loading: (cell) => cell === axes.loading,
    damage: (cell) => cell === axes.damage,
    froude: (cell) => cell === 0,
    ...more,
  };
  const groups: Row[][] = [];
  for await (const rows of (await openTable(folder, table)).groups({ where })) groups.push(rows);
  return groups.flat();
}

/** Those of the results, or waves of 0.2 to 5 ship lengths from all round. */
function wavesOf(rows: Row[], lengthM: number): Waves {
  const valuesOf = (column: string): number[] => sortedUnique(rows.map((row) => Number(row[column])));
  if (rows.length > 0) return { omegasRadS: valuesOf('omega_rad_s').reverse(), headingsDeg: valuesOf('heading_deg') };
  const [highest, lowest] = [0.2, 5].map((ratio) => omegaOfWaveLengthRadS(ratio * lengthM));
  return { omegasRadS: evenlySpaced(highest, lowest, 30), headingsDeg: evenlySpaced(0, 330, 12) };
}

async function exportCondition(folder: string, axes: LevelAxes, ulenM: number, ship?: PanelModel): Promise<Exported> {
  const reference = { densityTM3: axes.waterDensityTM3, ulenM, centreHeightM: centreHeightM(axes) };
  const coefficients = await rowsAtRest(folder, 'coefficients', axes);
  const forces = await rowsAtRest(folder, 'wave_forces', axes);
  const raos = await rowsAtRest(folder, 'rao', axes, { response: (cell) => MOTIONS.some((name) => name === cell) });
  const waveHeightM = raos.length > 0 ? smallest(raos.map((row) => Number(row.wave_height_m))) : null;
  const motions = raos.filter((row) => row.wave_height_m === waveHeightM);
  const results = [
    { table: 'coefficients', name: `${STEM}.1`, text: coefficientFile(coefficients, reference) },
    { table: 'wave_forces', name: `${STEM}.3`, text: waveFile('force', forces, reference) },
    { table: 'rao', name: `${STEM}.4`, text: waveFile('motion', motions, reference) },
  ];
  const files = Object.fromEntries(results.flatMap(({ name, text }) => (text ? [[name, text]] : [])));
  const warnings = results.flatMap(({ table, name, text }) =>
    text ? [] : `There is no ${name}, since table ${table} has no rows at zero speed.`,
  );
  const condition = ship?.conditions.find(({ loading, damage }) => loading === axes.loading && damage === axes.damage);
  if (!ship || !condition) return { files, waveHeightM, warnings };

  const waves = wavesOf([...coefficients, ...forces, ...motions], ship.lengthM);
  Object.assign(files, inputFiles(ship, condition, waves, ulenM));
  files[`${STEM}.hst`] = stiffnessFile(condition.stiffness, reference);
  if (condition.liquids.length > 0)
    warnings.push(`${STEM}.1, .3 and .hst leave out the liquid in tanks, where WAMIT's own will include it.`);
  if (Math.abs(weightRatio(ship, condition) - 1) > 0.02)
    warnings.push("The mesh's buoyancy is over 2% from the weight. Use finer panels, and flooding: added-weight.");
  return { files, waveHeightM, warnings };
}

function conditionsOf(folder: string, ship?: PanelModel): LevelAxes[] {
  const conditions = ship
    ? ship.conditions.map((condition) => ({ ...ship, ...condition }))
    : (readKept(folder, readManifest(folder), LEVEL_AXES_FILE) as LevelAxes[] | undefined);
  if (conditions?.length) return conditions;
  throw new InputError(
    `${folder} holds no floating ship's transfer functions. Run a rao, short-term or long-term sweep.`,
  );
}

export async function wamit(folder: string, flags: WamitFlags): Promise<void> {
  const { counts } = finishedManifest(folder);
  const ship = readPanelModel(folder);
  const files = new Map<string, string>();
  const warned = new Map<string, string[]>();
  const index = [
    csvLine([
      'folder',
      'loading',
      'damage',
      'origin_x_m',
      'origin_y_m',
      'origin_z_m',
      'ulen_m',
      'density_kg_m3',
      'wave_height_m',
    ]),
  ];
  for (const [n, axes] of conditionsOf(folder, ship).entries()) {
    const { loading, damage } = axes;
    const subfolder = caseFolder(n, loading, damage);
    const exported = await exportCondition(folder, axes, flags.ulen, ship);
    for (const [name, text] of Object.entries(exported.files)) files.set(`${subfolder}/${name}`, text);
    for (const text of exported.warnings)
      warned.set(text, [...(warned.get(text) ?? []), caseLabel({ loading, damage })]);
    const [originM, density] = [fromLevel(axes, [0, 0, 0]), axes.waterDensityTM3 * WAMIT.kgPerT];
    index.push(
      csvLine([
        subfolder,
        loading,
        damage,
        ...originM,
        flags.ulen,
        Number(density.toPrecision(12)),
        exported.waveHeightM,
      ]),
    );
  }
  if (files.size === 0)
    throw new InputError(
      `${folder} has no results at zero speed. Add 0 to the froude axis, and keep the tables coefficients, wave_forces and rao.`,
    );

  files.set('conditions.csv', index.join(''));
  writeFiles(flags.out, 'wamit', files);
  if (counts.failed > 0)
    log.write('warning', `${counts.failed} tasks of the run failed, and their results are missing.`);
  for (const [text, [first, ...more]] of warned)
    log.write('warning', `${text} (${first}${more.length > 0 ? ` and ${more.length} more` : ''})`);
  print(
    `Wrote a folder for each of ${index.length - 1} conditions to ${flags.out}, with ULEN ${figure(flags.ulen)} m.`,
  );
  if (!ship) print('A strip run has no mesh. WAMIT\'s input files and the .hst file need "solver: panel".');
}
