/** STL. The stored normals are ignored: many programs leave them zero. */
import type { Vector } from '../../../../../shared/ship/vectors.js';
import { fail } from '../../../place.js';
import { fortranNumber } from '../../../tables/numbers.js';
import { addFace, emptyMesh, failAt, MOST_FACES, quoted, type SourceMesh } from './source.js';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const countOf = (bytes: Uint8Array): number => (bytes.length < HEADER_BYTES ? 0 : viewOf(bytes).getUint32(80, true));

/** By the size, since a binary header may begin with "solid" too. Some programs add a few bytes at the end. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  const spareBytes = bytes.length - HEADER_BYTES - TRIANGLE_BYTES * countOf(bytes);
  return countOf(bytes) > 0 && spareBytes >= 0 && spareBytes < TRIANGLE_BYTES;
}

export function readBinaryStl(bytes: Uint8Array, path: string): SourceMesh {
  const [view, count, file] = [viewOf(bytes), countOf(bytes), { label: path }];
  if (!isBinaryStl(bytes))
    fail(
      file,
      `this is not text, nor a whole binary STL: its ${bytes.length} bytes do not fit the ${count} triangles that its header counts. Export or copy it again.`,
    );
  if (count > MOST_FACES)
    fail(file, `has ${count} triangles, and a mesh may have ${MOST_FACES}. Export a coarser one.`);
  const mesh: SourceMesh = { ...emptyMesh(false), placeName: 'triangle' };
  for (let n = 0; n < count; n++) {
    const at = HEADER_BYTES + TRIANGLE_BYTES * n;
    const corners = [12, 24, 36].map(
      (corner) => [0, 4, 8].map((axis) => view.getFloat32(at + corner + axis, true)) as Vector,
    );
    if (!corners.every((corner) => corner.every(Number.isFinite)))
      fail(file, `triangle ${n + 1} has a corner that is not a number. Export the mesh again.`);
    addFace(mesh, corners, path, n + 1);
  }
  return mesh;
}

export const isTextStl = (text: string): boolean => /\bouter\s{1,20}loop\b/i.test(text.slice(0, 10_000));

export function readTextStl(text: string, path: string): SourceMesh {
  const mesh = emptyMesh(false);
  let [line, facetLine] = [1, 1];
  /** The coordinates of the open loop, and how many its vertices so far call for. */
  let values: number[] | null = null;
  let wanted = 0;
  let previous = '';
  for (const [word] of text.matchAll(/\n|\S+/g)) {
    if (word === '\n') {
      line++;
    } else if (values && values.length < wanted) {
      // Only blanks part the numbers here, so a comma inside one is its decimal mark.
      const value = fortranNumber(word.replace(/,$/, '').replace(',', '.'));
      if (Number.isNaN(value))
        failAt(
          path,
          line,
          `a vertex needs three numbers, but here is ${quoted(word)}. Correct it, or export the mesh again.`,
        );
      values.push(value);
    } else {
      const keyword = word.toLowerCase();
      if (values && keyword === 'vertex' && wanted < 9) wanted += 3;
      else if (values && keyword === 'endloop' && wanted === 9) {
        addFace(mesh, [values.slice(0, 3), values.slice(3, 6), values.slice(6)] as Vector[], path, facetLine);
        values = null;
      } else if (values)
        failAt(
          path,
          line,
          `a facet has three vertices of three numbers and then "endloop", but here is ${quoted(word)}. Export the mesh again.`,
        );
      else if (keyword === 'facet') facetLine = line;
      else if (keyword === 'loop' && previous === 'outer') [values, wanted] = [[], 0];
      else if (keyword === 'endloop') failAt(path, line, 'this facet lacks its "outer loop". Export the mesh again.');
      previous = keyword;
    }
  }
  if (values) failAt(path, line, 'the file ends inside a facet. Export or copy it again.');
  return mesh;
}
