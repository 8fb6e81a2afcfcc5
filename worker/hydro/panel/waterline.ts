import { allPanels, type HullMesh } from '../../../shared/ship/mesh.js';
import { vectorBetween, type Vector } from '../../../shared/ship/vectors.js';
import { extentM, facesOf, sidesOf } from './meshing/tiling.js';

/** The side of a panel that lies in the water surface. */
export interface WaterlineEdge {
  panel: number;
  from: Vector;
  to: Vector;
  middleM: Vector;
  /** The level normal into the water, times the length. */
  normalM: Vector;
}

/** Of the hull's length. */
const IN_SURFACE_SHARE = 1e-6;

/** Of all panels, in no order. */
export function waterlineOf(mesh: HullMesh): WaterlineEdge[] {
  const faces = facesOf(allPanels(mesh));
  const toleranceM = IN_SURFACE_SHARE * extentM(faces).sizeM;
  return faces.flatMap((face, panel) =>
    sidesOf(face)
      .filter((side) => side.every(([, , zM]) => zM > -toleranceM))
      .map(([from, to]): WaterlineEdge => {
        const normalM: Vector = [from[1] - to[1], to[0] - from[0], 0];
        return { panel, from, to, middleM: vectorBetween(from, to, 0.5), normalM };
      }),
  );
}
