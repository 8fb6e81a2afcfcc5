import { sum } from '../../../shared/numeric/arrays.js';
import { joinPanels, mirrorPanels, panelCount } from '../../../shared/ship/mesh.js';
import { meshShip, type MeshingInput, type PanelShip } from '../panel/panel-ship.js';
import { withLid } from '../panel/meshing/lid.js';
import { waterlineOf, type WaterlineEdge } from '../panel/waterline.js';
import { ringOffsetsM } from './lattice.js';
import { SurfaceGrid } from './surface-grid.js';
import { surfaceOutline } from './surface-outline.js';

export interface RankineShip extends PanelShip {
  /** The open water inside the outline of the free surface's grid, over the waterplane's area. */
  lidShare: number;
  /** Whether most of her breadth at the waterline faces straight ahead. */
  hasSquareBow: boolean;
  /** The most panels and cells of one solve. */
  unknowns: number;
}

const MOST_LID_SHARE = 0.15;
/** Within 15°, which a quarter of a round bow's breadth is. */
const STRAIGHT_AHEAD = 0.966;

function isSquare(waterline: WaterlineEdge[]): boolean {
  const breadthM = (cosine: number): number =>
    sum(waterline.flatMap(({ normalM }) => (normalM[0] > cosine * Math.hypot(...normalM) ? normalM[0] : [])));
  return breadthM(STRAIGHT_AHEAD) > breadthM(0) / 2;
}

/** Always from her sections, since derivatives along the hull need panels that meet. A ship under way has no mirror in x. */
export function meshUnderWay(input: MeshingInput): RankineShip {
  const meshed = meshShip({ ...input, mesh: null });
  const { panels, mirrorY, mirrorXM } = meshed.hull;
  const whole = mirrorXM === null ? null : joinPanels([panels, mirrorPanels(panels, 0, mirrorXM)]);
  const hull = whole ? withLid({ panels: whole, mirrorY, mirrorXM: null }) : meshed.hull;
  const waterline = waterlineOf(hull);
  const outline = surfaceOutline(waterline, input.sizeM);
  if (outline.lidShare > MOST_LID_SHARE)
    throw new RangeError(
      'the Rankine solver needs one hull, and this waterline has open water inside it, as between twin hulls. Use solver: panel',
    );
  const { centresM } = new SurfaceGrid(outline, ringOffsetsM(0, input.ship.lengthM, input.sizeM));
  const unknowns = panelCount(hull.panels) + centresM.length / (mirrorY ? 2 : 1);
  return { ...meshed, hull, lidShare: outline.lidShare, hasSquareBow: isSquare(waterline), unknowns };
}
