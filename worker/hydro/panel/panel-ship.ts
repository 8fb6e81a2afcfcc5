/** A floating ship as the panel method takes her. */
import { sum } from '../../../shared/numeric/arrays.js';
import { hydrostatics } from '../../../shared/ship/hydrostatics.js';
import { liquidsAt, type FloodingMethod, type FloatingBody } from '../../../shared/ship/floating-body.js';
import { liquidBlocks } from '../../../shared/ship/liquids.js';
import type { MassBlock } from '../../../shared/ship/mass.js';
import {
  allPanels,
  clearsSeaBed,
  panelCount,
  polygonsOf,
  type HullMesh,
  type LiquidMesh,
  type Panels,
} from '../../../shared/ship/mesh.js';
import type { LoadingCondition, HullForm } from '../../../shared/ship/ship.js';
import { boundsOfAll } from '../../../shared/ship/vectors.js';
import { meshHull } from './meshing/hull.js';
import { meshLiquid } from './meshing/liquid.js';
import { bilgeWidthM, longestSideM, refinedMesh, wetMesh } from './meshing/user-mesh.js';
import { separatePools } from './meshing/pools.js';
import { summedVolumeM3 } from './surface-sums.js';

export interface MeshingInput {
  hullForm: HullForm;
  loadingCondition: LoadingCondition;
  flooding: FloodingMethod;
  ship: FloatingBody;
  /** The user's own, in ship coordinates. */
  mesh: Panels | null;
  /** The longest side of a panel. */
  sizeM: number;
  depthM: number | null;
}

export interface MeshedLiquid extends LiquidMesh {
  /** Its place among the tanks' contents and then the flooded spaces. */
  index: number;
  /** With which the mesh holds the liquid's true mass. */
  densityTM3: number;
  surfaceZM: number;
}

export interface PanelShip {
  hull: HullMesh;
  /** The mesh's volume over the hull's. The water's density is divided by it, so that the mesh floats her. */
  volumeRatio: number;
  /** The longest side of the user's panels, if they had to be split. */
  coarsestM: number | null;
  /** How wide the user's panels are at a square bilge, or 0. Ours are crowded there. */
  bilgeM: number;
  draughtM: number;
  /** Liquids with no free surface included. */
  solids: MassBlock[];
  liquids: MeshedLiquid[];
}

export function meshShip({
  hullForm,
  loadingCondition,
  flooding,
  ship,
  mesh: userMesh,
  sizeM,
  depthM,
}: MeshingInput): PanelShip {
  const given = userMesh && wetMesh(userMesh, ship);
  const coarsestM = given && longestSideM(given) > sizeM ? longestSideM(given) : null;
  const hull = !given ? meshHull(hullForm, ship, sizeM) : coarsestM ? refinedMesh(given, sizeM) : given;
  const draughtM = -boundsOfAll(polygonsOf(hull.panels)).low[2];
  if (depthM !== null && !clearsSeaBed(draughtM, depthM))
    throw new Error(
      `the ship touches the sea bed: as meshed she draws ${draughtM.toFixed(2)} m in ${depthM} m of water. Raise water_depth`,
    );

  const [solids, liquids] = [[...loadingCondition.weights], [] as MeshedLiquid[]];
  liquidsAt(hullForm, loadingCondition, ship.position, flooding).carried.forEach((liquid, index) => {
    const blocks = liquidBlocks(liquid, hullForm.lengthM / 2);
    const mesh = liquid.free && blocks.length > 0 ? meshLiquid(liquid, ship) : null;
    if (!mesh || panelCount(mesh.surface) < 2) return void solids.push(...blocks);
    const densityTM3 = -sum(blocks.map(({ massT }) => massT)) / summedVolumeM3(mesh.walls, mesh.surface[2]);
    return void liquids.push(
      ...separatePools(mesh).map((pool) => ({ ...pool, index, densityTM3, surfaceZM: mesh.surface[2] })),
    );
  });
  const volumeRatio = summedVolumeM3(allPanels(hull), 0) / hydrostatics(hullForm, ship.position).volumeM3;
  return { hull, volumeRatio, coarsestM, bilgeM: given ? bilgeWidthM(hull) : 0, draughtM, solids, liquids };
}
