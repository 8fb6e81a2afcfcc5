/** What the mesh readers share: their result, and lines of numbers as Fortran programs write them. */
import type { Vector } from '../../../../../shared/ship/vectors.js';
import { fortranNumber } from '../../../tables/numbers.js';
import { fail } from '../../../place.js';

export const MOST_FACES = 500_000;
const LONGEST_LINE = 10_000;

/** A file's faces in its own axes and unit. */
export interface SourceMesh {
  faces: Vector[][];
  /** Where each face is in the file: its line, or in a binary file its number. */
  places: number[];
  placeName: 'line' | 'triangle';
  /** The file holds one side of the plane x = 0, or y = 0. */
  mirrorX: boolean;
  mirrorY: boolean;
  /** The format puts z = 0 in the waterline. */
  zFromWaterline: boolean;
  /** Null where the file does not tell. */
  unit: 'ft' | null;
  warnings: string[];
}

export function emptyMesh(zFromWaterline: boolean): SourceMesh {
  return {
    faces: [],
    places: [],
    placeName: 'line',
    mirrorX: false,
    mirrorY: false,
    zFromWaterline,
    unit: null,
    warnings: [],
  };
}

export function failAt(path: string, line: number, message: string): never {
  return fail({ label: `${path}:${line}` }, message);
}

export function addFace(mesh: SourceMesh, corners: Vector[], path: string, line: number): void {
  if (mesh.faces.length >= MOST_FACES) failAt(path, line, `a mesh may have ${MOST_FACES} faces. Export a coarser one.`);
  mesh.faces.push(corners);
  mesh.places.push(line);
}

export const quoted = (word: string): string => `"${word.slice(0, 30).replace(/\p{C}/gu, '?')}"`;

export interface MeshLine {
  number: number;
  words: string[];
  /** The words up to the first that is no number. */
  values: number[];
}

/** Without blank lines and comments. */
export function* meshLinesOf(text: string, path: string): Generator<MeshLine, void> {
  for (let [at, number] = [0, 1]; at < text.length; number++) {
    const end = text.indexOf('\n', at) + 1 || text.length;
    const line = text.slice(at, end);
    at = end;
    if (line === '\n') continue;
    if (line.length > LONGEST_LINE)
      failAt(path, number, 'this line is too long for a mesh file. Give each panel its own line.');
    // In fixed columns a minus sign may be all that parts two numbers.
    const words = line
      .replace(/[!#].*/s, '')
      .replace(/(?<=\d)(?=-\d*\.)/g, ' ')
      .match(/[^\s,;]+/g);
    if (!words) continue;
    const values = words.map(fortranNumber);
    const firstText = values.findIndex(Number.isNaN);
    yield { number, words, values: firstText < 0 ? values : values.slice(0, firstText) };
  }
}

export function firstLines(text: string, path: string, count: number): MeshLine[] {
  const lines: MeshLine[] = [];
  for (const line of meshLinesOf(text, path)) if (lines.push(line) === count) break;
  return lines;
}

/** For formats that number their nodes, and list a panel by those numbers. */
export class Nodes {
  private readonly points = new Map<number, Vector>();

  constructor(private readonly path: string) {}

  add({ number, words, values }: MeshLine): void {
    const [id, ...point] = values;
    if (words.length !== 4 || point.length !== 3 || !Number.isInteger(id))
      failAt(
        this.path,
        number,
        `a node is its number and x, y and z, but here is ${quoted(words.join(' '))}. Correct the line; decimals need points.`,
      );
    if (this.points.has(id)) failAt(this.path, number, `node ${id} is given twice. Renumber one of them.`);
    if (this.points.size >= 4 * MOST_FACES)
      failAt(this.path, number, 'there are too many nodes. Export a coarser mesh.');
    this.points.set(id, point as Vector);
  }

  /** `skip` leading numbers are not nodes. A fourth node 0 that does not exist marks a triangle. */
  corners({ number, words, values }: MeshLine, skip = 0): Vector[] {
    const ids = values.slice(skip);
    if (values.length < words.length || ids.length < 3 || ids.length > 4)
      failAt(
        this.path,
        number,
        `a panel needs ${skip ? 'its number and ' : ''}three or four node numbers, but here is ${quoted(words.join(' '))}. Correct the line.`,
      );
    if (ids[3] === 0 && !this.points.has(0)) ids.pop();
    return ids.map(
      (id) => this.points.get(id) ?? failAt(this.path, number, `there is no node ${id}. Add it, or correct the panel.`),
    );
  }
}
