/** From any format's conventions to ours. */
import { cosDeg, RAD_PER_DEG, sinDeg, wrapDeg } from '../../../shared/conventions.js';
import { DOF, isRotation } from '../../../shared/modes.js';
import { polar } from '../../../shared/numeric/complex.js';
import { MOTIONS, SECTION_LOADS } from '../../../shared/responses.js';
import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { fail, type Locus } from '../place.js';
import type { FileCurve, FileRao } from './file-rao.js';
import { fileToWater, isMotion, type RaoFrame } from './frame.js';

/** One response in our conventions. */
export interface Rao extends Locus {
  name: FileRao['name'];
  xM: number | null;
  /** In water axes: the point that moves, or that a load is taken about. */
  pointM: Vector;
  /** For each heading, pairs of real and imaginary parts by frequency. */
  values: Float64Array[];
}

/** The responses of one condition at one speed, by rising heading. */
export interface RaoSet {
  grids: { headingDeg: number; omegasRadS: number[] }[];
  raos: Rao[];
}

interface Setting {
  frame: RaoFrame;
  depthM: number | null;
  /** A point that lies this near another is taken as the same, where the files lack what would move it. */
  slackM: number;
  /** Overrides the format's own. */
  phaseSign?: 1 | -1;
  warnings: string[];
}

const modeOf = ({ name }: { name: string }): number =>
  [...MOTIONS, ...SECTION_LOADS].findIndex((listed) => listed === name) % DOF;
export const responseLabel = ({ name, xM }: { name: string; xM: number | null }): string =>
  xM === null ? name : `${name} at x = ${xM} m`;

/** By our headings, rising. Of 0° and 360° the first is kept. */
function curvesOf({ curves, conventions }: FileRao): FileCurve[] {
  const turned = curves.map((curve) => ({
    ...curve,
    headingDeg: wrapDeg(curve.headingDeg + conventions.headingOffsetDeg),
  }));
  return turned
    .sort((a, b) => a.headingDeg - b.headingDeg)
    .filter((curve, h) => curve.headingDeg !== turned[h - 1]?.headingDeg);
}

/** Our axes, units and signs, and the wave's phase at G. */
function turn(rao: FileRao, curve: FileCurve, { frame, depthM, phaseSign }: Setting): Float64Array {
  const { conventions } = rao;
  const scale =
    rao.scale * (modeOf(rao) % 3 < 2 ? conventions.forward : 1) * (isMotion(rao) ? 1 : conventions.loadSign!);
  const [xM, yM] =
    conventions.origin === 'ours' ? frame.centreM : fileToWater(rao, frame.originM, [...rao.wavePointM, 0]);
  // A crest reaches G later by this distance, and against that later wave every response leads more.
  const downWaveM =
    (frame.centreM[0] - xM) * cosDeg(curve.headingDeg) + (frame.centreM[1] - yM) * sinDeg(curve.headingDeg);
  const values = new Float64Array(2 * curve.omegasRadS.length);
  curve.omegasRadS.forEach((omegaRadS, f) => {
    const phaseRad = (phaseSign ?? conventions.phaseSign) * curve.phasesDeg[f] * RAD_PER_DEG;
    values.set(polar(scale * curve.amplitudes[f], phaseRad + waveNumberRadM(omegaRadS, depthM) * downWaveM), 2 * f);
  });
  return values;
}

type Placed = Rao & { offsetM: Vector };

/** From the file's point to ours: G, or the axis of a section load. */
function place(rao: FileRao, { frame }: Setting): Pick<Placed, 'xM' | 'pointM' | 'offsetM'> {
  const ours = rao.conventions.origin === 'ours';
  const fromM = fileToWater(rao, frame.originM, rao.pointM);
  const xM = isMotion(rao) ? null : ours ? fromM[0] : Number(fromM[0].toFixed(6));
  const axisZM = frame.axesZM?.[rao.name === 'torsion' ? 'torsion' : 'load'];
  const toM: Vector =
    xM === null ? frame.centreM : axisZM === undefined ? [xM, 0, fromM[2]] : frame.toWater([xM, 0, axisZM]);
  if (ours) return { xM, pointM: toM, offsetM: [0, 0, 0] };
  return { xM, pointM: toM, offsetM: [xM === null ? toM[0] - fromM[0] : 0, toM[1] - fromM[1], toM[2] - fromM[2]] };
}

/** A translation gains rotation × offset, and a moment gains force × offset. Null for a motion that cannot be moved. */
function move(rao: Placed, all: Map<string, Placed>, { slackM, warnings }: Setting): Rao | null {
  const [mode, moves] = [modeOf(rao), isMotion(rao)];
  if (moves === isRotation(mode)) return rao;
  const [next, last] = [(mode + 1) % 3, (mode + 2) % 3];
  const terms = [
    { axis: next, leverM: rao.offsetM[last] },
    { axis: last, leverM: -rao.offsetM[next] },
  ].map(({ axis, leverM }) => {
    const name = moves ? MOTIONS[3 + axis] : SECTION_LOADS[axis];
    return { name, leverM, other: all.get(responseLabel({ name, xM: rao.xM })) };
  });
  const lacking = terms.find(({ other, leverM }) => !other && Math.abs(leverM) > slackM);
  if (lacking) {
    const by = `${Math.abs(lacking.leverM).toFixed(2)} m`;
    warnings.push(
      moves
        ? `${rao.label}: ${rao.name} is left out, since moving it ${by} to G needs ${lacking.name}. Add that file.`
        : `${rao.name} stays about the files' own point, since moving it to the ship's axis needs ${lacking.name} at the same cut.`,
    );
    return moves ? null : { ...rao, pointM: rao.pointM.map((value, n) => value - rao.offsetM[n]) as Vector };
  }
  const values = rao.values.map((curve, h) =>
    curve.map((value, i) =>
      terms.reduce(
        (total, { other, leverM }) => total + (other?.values[h][i] ?? 0) * leverM * (moves ? RAD_PER_DEG : 1),
        value,
      ),
    ),
  );
  return { ...rao, values };
}

/** Axes, headings, phase sense, the wave's reference point, the point of motions and moments, units and load signs. */
export function convert(files: FileRao[], setting: Setting): RaoSet {
  const grids = curvesOf(files[0]).map(({ headingDeg, omegasRadS }) => ({ headingDeg, omegasRadS }));
  const placed = new Map<string, Placed>();
  for (const file of files) {
    const curves = curvesOf(file);
    const rao = { label: file.label, name: file.name, ...place(file, setting) };
    const differs = ({ headingDeg, omegasRadS }: FileCurve, h: number): boolean =>
      headingDeg !== grids[h].headingDeg || omegasRadS.join() !== grids[h].omegasRadS.join();
    if (curves.length !== grids.length || curves.some(differs))
      fail(
        file,
        `${responseLabel(rao)} has other headings or frequencies than ${files[0].name} in ${files[0].label}. Give whole files of one run.`,
      );
    const twin = placed.get(responseLabel(rao));
    if (twin)
      fail(
        file,
        `${responseLabel(rao)} at this speed is also in ${twin.label}. Name only one, or give each its loading.`,
      );
    placed.set(responseLabel(rao), { ...rao, values: curves.map((curve) => turn(file, curve, setting)) });
  }
  return { grids, raos: [...placed.values()].flatMap((rao) => move(rao, placed, setting) ?? []) };
}
