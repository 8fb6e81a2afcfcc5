/** NEMOH: "2" and a symmetry flag, numbered nodes up to a row that starts with 0, then panels up to another. */
import {
  addFace,
  emptyMesh,
  failAt,
  firstLines,
  meshLinesOf,
  Nodes,
  type MeshLine,
  type SourceMesh,
} from './source.js';

function headerOf(text: string, path: string): MeshLine | undefined {
  const lines = firstLines(text, path, 6);
  const at = lines.findIndex(({ values }) => values.length > 0);
  const [head, node] = [lines[at]?.values ?? [], lines[at + 1]?.values ?? []];
  return head.length === 2 && head[0] === 2 && Number.isInteger(head[1]) && node.length > 2 ? lines[at] : undefined;
}

export const isNemoh = (text: string, path: string): boolean => headerOf(text, path) !== undefined;

export function readNemoh(text: string, path: string): SourceMesh {
  const header = headerOf(text, path)!;
  const [, flag] = header.values;
  if (flag !== 0 && flag !== 1) failAt(path, header.number, 'the symmetry flag must be 0 or 1. Correct it.');
  const mesh = { ...emptyMesh(true), mirrorY: flag === 1 };
  const nodes = new Nodes(path);
  let endedBlocks = 0;
  for (const line of meshLinesOf(text, path)) {
    if (line.number <= header.number) continue;
    if (line.values[0] === 0) endedBlocks++;
    else if (endedBlocks === 0) nodes.add(line);
    else if (endedBlocks === 1) addFace(mesh, nodes.corners(line), path, line.number);
    else if (line.values.length > 0)
      failAt(
        path,
        line.number,
        'there are numbers after the row of zeros that ends the panels. Remove one or the other; nodes count from 1.',
      );
  }
  return mesh;
}
