/** HydroStar: keywords, with numbered nodes under COORDINATES and panels under PANEL TYPE 0 or 1. */
import { fortranNumber } from '../../../tables/numbers.js';
import { addFace, emptyMesh, failAt, meshLinesOf, Nodes, type MeshLine, type SourceMesh } from './source.js';

export const isHydroStar = (text: string): boolean =>
  /^[ \t]{0,80}COORDINATES\b/im.test(text) && /^[ \t]{0,80}PANEL\b/im.test(text);

export function readHydroStar(text: string, path: string): SourceMesh {
  const mesh = emptyMesh(true);
  const nodes = new Nodes(path);
  let readRow: ((line: MeshLine) => void) | undefined;
  let hullPanels: number[] | undefined;
  for (const line of meshLinesOf(text, path)) {
    const keyword = line.words[0].toUpperCase();
    const settings = line.words.map(fortranNumber).filter((value) => !Number.isNaN(value));
    const refuse = (message: string): never => failAt(path, line.number, message);
    if (keyword === 'ENDFILE') break;
    if (keyword.startsWith('END')) {
      readRow = undefined;
    } else if (keyword === 'COORDINATES') {
      readRow = (row) => nodes.add(row);
    } else if (keyword === 'PANEL') {
      const [type] = settings;
      if (type !== 0 && type !== 1)
        refuse('panels must be of TYPE 0, or of TYPE 1 if each row starts with its own number. Say which.');
      readRow = (row) => addFace(mesh, nodes.corners(row, type), path, row.number);
    } else if (readRow) {
      readRow(line);
    } else if (keyword.startsWith('SYMMETRY')) {
      const planes = settings[keyword === 'SYMMETRY' ? 0 : 1];
      if (![0, 1, 2].includes(planes))
        refuse('the symmetry must be 0, 1 (in y = 0) or 2 (in x = 0 too), as in SYMMETRY_BODY 1 1. Correct it.');
      [mesh.mirrorY, mesh.mirrorX] = [planes > 0, planes > 1];
    } else if (keyword === 'NBBODY' && settings[0] !== 1) {
      refuse('the file holds several bodies. Give a file with the ship alone.');
    } else if (keyword === 'NUMPANEL' && settings.length === 3) {
      hullPanels = settings.slice(1);
    }
  }
  // Panels outside the body's range belong to tanks, lids or the free surface.
  const [first, last] = hullPanels ?? [1, Infinity];
  if (mesh.faces.length <= last - first + 1) return mesh;
  const ofHull = <Item>(items: Item[]): Item[] => items.slice(Math.max(0, first - 1), last);
  const warnings = [`only panels ${first} to ${last} of ${mesh.faces.length} are taken as the hull, as NUMPANEL says.`];
  return { ...mesh, faces: ofHull(mesh.faces), places: ofHull(mesh.places), warnings };
}
