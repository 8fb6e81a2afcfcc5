import { evenlySpaced, largest, smallest } from '../../../shared/numeric/arrays.js';
import { allPanels, facetsOf, type HullMesh } from '../../../shared/ship/mesh.js';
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

/** A panel of the top row, with its centroid. The side is 1 for port, and -1 for starboard. */
export interface ShellProbe {
  panel: number;
  side: number;
  pointM: Vector;
}

const PROBES_PER_SIDE = 24;
/** An edge that faces less to the side than this belongs to a transom or a square bow. */
const LEAST_SIDEWAYS = 0.2;

/** Along the outside of each side from aft to fore, and closer at the ends, where the flare is. */
export function shellProbesOf(mesh: HullMesh): ShellProbe[] {
  const [edges, facets] = [waterlineOf(mesh), facetsOf(allPanels(mesh))];
  return [-1, 1].flatMap((side) => {
    const facing = edges.filter(({ normalM }) => side * normalM[1] > LEAST_SIDEWAYS * Math.hypot(...normalM));
    const isBehind = ({ middleM: [xM, yM] }: WaterlineEdge, { from, to }: WaterlineEdge): boolean =>
      (from[0] - xM) * (to[0] - xM) <= 0 && side * (from[1] - yM) > 0 && side * (to[1] - yM) > 0;
    const probes = facing
      .filter((edge) => !facing.some((other) => isBehind(edge, other)))
      .map(({ panel }) => ({ panel, side, pointM: facets[panel].centreM }));
    const xsM = probes.map(({ pointM }) => pointM[0]);
    const nearest = evenlySpaced(0, Math.PI, probes.length > 0 ? PROBES_PER_SIDE : 0).map((angle) => {
      const wantedM = smallest(xsM) + ((largest(xsM) - smallest(xsM)) * (1 - Math.cos(angle))) / 2;
      const offsM = xsM.map((xM) => Math.abs(xM - wantedM));
      return probes[offsM.indexOf(smallest(offsM))];
    });
    return [...new Set(nearest)];
  });
}
