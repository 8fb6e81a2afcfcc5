/** WAMIT's input for one condition, in the layout of version 7. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF, DOF_SQUARED, HEAVE, PITCH, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import { inRuns, sum } from '../../../shared/numeric/arrays.js';
import { joinPanels, mirrorPanels, panelCount, type Panels } from '../../../shared/ship/mesh.js';
import { enclosedVolumeM3 } from '../../../shared/ship/polygon.js';
import { wholeHull, type PanelCondition, type PanelModel } from '../../store/panel-model.js';
import { asciiLine } from '../output-folder.js';
import { surfacesOf } from '../panel-run.js';
import { WAMIT } from '../../input/raos/wamit-format.js';
import { periodOfS, realField } from './fields.js';

export const STEM = 'ship';
/** WAMIT names its results after this file, so with another stem they land beside ours and not on them. */
const FRC = 'wamit.frc';

export interface Waves {
  omegasRadS: number[];
  headingsDeg: number[];
}

const text = (...lines: (string | number)[]): string => `${lines.join('\n')}\n`;
const rows = (values: number[], width: number): string[] =>
  inRuns(values, width).map((run) => run.map(realField).join(''));

/** A flag mirrors tanks too, and only in a plane through the origin. Otherwise the images are written out. */
function hullPart(condition: PanelCondition): { panels: Panels; isx: boolean; isy: boolean } {
  if (condition.liquids.length > 0) return { panels: wholeHull(condition), isx: false, isy: false };
  const { mirrorY, mirrorXM } = condition.hull;
  const part = Float64Array.from(condition.hull.panels);
  const isx = mirrorXM !== null && Math.abs(mirrorXM) < 1e-7;
  const panels = mirrorXM === null || isx ? part : joinPanels([part, mirrorPanels(part, 0, mirrorXM)]);
  return { panels, isx, isy: mirrorY };
}

function gdf(title: string, condition: PanelCondition, ulenM: number): string {
  const { panels, isx, isy } = hullPart(condition);
  const all = joinPanels([panels, ...condition.liquids.map(({ walls }) => Float64Array.from(walls))]);
  const corners = inRuns([...all], 3).map((point) =>
    point.map((value) => (Math.abs(value) < 5e-7 ? 0 : value).toFixed(6).padStart(14)).join(''),
  );
  return text(
    title,
    `${ulenM} ${GRAVITY_M_S2}  ULEN GRAV`,
    `${+isx} ${+isy}  ISX ISY`,
    panelCount(all),
    corners.join('\n'),
  );
}

function pot(title: string, depthM: number | null, { omegasRadS, headingsDeg }: Waves): string {
  return text(
    ...[title, `${depthM ?? WAMIT.deepWaterM}  HBOT`, '1 1  IRAD IDIFF'],
    ...[`${omegasRadS.length}  NPER`, ...rows(omegasRadS.map(periodOfS), 5)],
    ...[`${headingsDeg.length}  NBETA`, ...rows(headingsDeg, 5)],
    ...['1  NBODY', `${STEM}.gdf`, '0.0 0.0 0.0 0.0  XBODY', '1 1 1 1 1 1  IMODE'],
  );
}

/** The mass is that of the solids, since WAMIT adds the liquid of internal tanks itself. */
function frc(title: string, densityTM3: number, { mass, rollDampings }: PanelCondition): string {
  const centreM = [mass[DOF * SWAY + YAW], mass[DOF * HEAVE + ROLL], mass[DOF * SURGE + PITCH]].map(
    (moment) => moment / mass[0],
  );
  const damping = new Array<number>(DOF_SQUARED).fill(0);
  damping[DOF * ROLL + ROLL] = rollDampings.find(({ froude }) => froude === 0)?.linear ?? 0;
  const matrix = (values: number[]): string[] =>
    rows(
      values.map((value) => value * WAMIT.kgPerT),
      DOF,
    );
  return text(
    ...[title, '1 0 1 1 0 0 0 0 0  IOPTN', `${realField(densityTM3 * WAMIT.kgPerT)}  RHO`],
    ...[`${centreM.map(realField).join('')}  XCG YCG ZCG`, '1  IMASS', ...matrix(mass)],
    ...['1  IDAMP', ...matrix(damping), '0  ISTIF', '0  NBETAH', '0  NFIELD'],
  );
}

function cfg(densityTM3: number, condition: PanelCondition): string {
  let last = panelCount(hullPart(condition).panels);
  const tanks = condition.liquids.map(({ walls, densityTM3: liquidTM3, surfaceZM }) => {
    const first = last + 1;
    last += panelCount(Float64Array.from(walls));
    return {
      NPTANK: `(${first}-${last})`,
      RHOTANK: (liquidTM3 / densityTM3).toFixed(6),
      ZTANKFS: surfaceZM.toFixed(6),
    };
  });
  // Few to a line, since lines are short.
  const lists = (['NPTANK', 'RHOTANK', 'ZTANKFS'] as const).flatMap((key) =>
    inRuns(tanks, 5).map((run) => `${key}=${run.map((tank) => tank[key]).join(' ')}`),
  );
  return text('ILOWHI=0', 'IALTFRC=2', 'IPERIN=1', 'IPEROUT=1', 'IRR=3', 'ILOG=1', 'ISOLVE=1', 'NUMHDR=0', ...lists);
}

/** Weight over buoyancy of what the files describe. WAMIT takes it to be 1. */
export function weightRatio({ waterDensityTM3 }: PanelModel, condition: PanelCondition): number {
  const levelsM = [0, ...condition.liquids.map(({ surfaceZM }) => surfaceZM)];
  const [hullM3, ...liquidsM3] = surfacesOf(condition).map((panels, n) =>
    Math.abs(enclosedVolumeM3(panels, levelsM[n])),
  );
  const liquidsT = sum(condition.liquids.map(({ densityTM3 }, n) => densityTM3 * liquidsM3[n]));
  return (condition.mass[0] + liquidsT) / (waterDensityTM3 * hullM3);
}

export function inputFiles(
  ship: PanelModel,
  condition: PanelCondition,
  waves: Waves,
  ulenM: number,
): Record<string, string> {
  const title = asciiLine(`seasweep: loading ${condition.loading}, damage ${condition.damage}`, 72);
  const files = {
    [`${STEM}.cfg`]: cfg(ship.waterDensityTM3, condition),
    [`${STEM}.pot`]: pot(title, ship.depthM, waves),
    [FRC]: frc(title, ship.waterDensityTM3, condition),
    [`${STEM}.gdf`]: gdf(title, condition, ulenM),
  };
  return { ...files, 'fnames.wam': text(...Object.keys(files)) };
}
