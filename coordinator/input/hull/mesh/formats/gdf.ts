/** WAMIT's low-order GDF: a title, ULEN and GRAV, ISX and ISY, the panel count, then 12 numbers for each panel. */
import { inRuns } from '../../../../../shared/numeric/arrays.js';
import type { Vector } from '../../../../../shared/ship/vectors.js';
import {
  addFace,
  emptyMesh,
  failAt,
  firstLines,
  meshLinesOf,
  quoted,
  type MeshLine,
  type SourceMesh,
} from './source.js';

const GRAVITY_FT_S2 = 32.2;

/** The three lines after the title, which may be missing, or hold numbers itself. */
function headerOf(text: string, path: string): MeshLine[] | undefined {
  const lines = firstLines(text, path, 10);
  const isFlag = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= 2;
  const at = lines.findIndex(
    ({ values }, i) =>
      values.length >= 2 &&
      i + 2 < lines.length &&
      lines[i + 1].values.length === 2 &&
      lines[i + 1].values.every(isFlag) &&
      Number.isInteger(lines[i + 2].values[0]),
  );
  return at < 0 ? undefined : lines.slice(at, at + 3);
}

export const isGdf = (text: string, path: string): boolean => headerOf(text, path) !== undefined;

/** ULEN scales WAMIT's results, not the coordinates. GRAV is in their unit, and so gives away feet. */
export function readGdf(text: string, path: string): SourceMesh {
  const [scales, flags, counts] = headerOf(text, path)!;
  const [count] = counts.values;
  if (counts.values.length > 1)
    failAt(
      path,
      counts.number,
      'this is a higher-order GDF (NPATCH and IGDEF), which holds no panels. Give a low-order one, such as the _low.gdf that WAMIT writes.',
    );
  if (flags.values.some((flag) => flag !== 0 && flag !== 1))
    failAt(path, flags.number, 'ISX and ISY must each be 0 or 1. Correct them.');
  const mesh: SourceMesh = {
    ...emptyMesh(true),
    mirrorX: flags.values[0] === 1,
    mirrorY: flags.values[1] === 1,
    unit: Math.abs(scales.values[1] - GRAVITY_FT_S2) < 0.3 ? 'ft' : null,
  };
  let pending: number[] = [];
  let [panelLine, lastLine] = [0, counts.number];
  for (const { number, words, values } of meshLinesOf(text, path)) {
    if (number <= counts.number) continue;
    for (const value of values) {
      if (mesh.faces.length >= count)
        failAt(
          path,
          number,
          `there are more numbers than the ${count} panels of line ${counts.number} need. Correct that count; decimals need points.`,
        );
      if (pending.push(value) === 1) panelLine = number;
      if (pending.length < 12) continue;
      addFace(mesh, inRuns(pending, 3) as Vector[], path, panelLine);
      pending = [];
    }
    if (values.length < words.length && mesh.faces.length < count)
      failAt(path, number, `${quoted(words[values.length])} is not a number. Correct it.`);
    lastLine = number;
  }
  if (mesh.faces.length < count)
    failAt(
      path,
      lastLine,
      `the file ends after ${mesh.faces.length} of the ${count} panels that line ${counts.number} counts. Correct that count, or copy the file again.`,
    );
  return mesh;
}
