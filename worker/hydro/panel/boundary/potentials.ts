import type { Vector } from '../../../../shared/ship/vectors.js';
import type { HullMesh } from '../../../../shared/ship/mesh.js';
import { Workspace } from '../../../simd/workspace.js';
import { ClassSystem, systemBytes } from './class-system.js';
import { hullPartOf, type HullPart } from './hull-part.js';
import { Influence } from './influence.js';
import { weightedLidAreasM2 } from './lid.js';
import { inFours } from '../../../simd/singles.js';
import { splitBySymmetry } from './symmetry.js';
import { mostTableValues } from './wave-grid.js';

/** WebAssembly addresses 4 GiB. */
const MOST_WORKSPACE_BYTES = 4.2e9;
/** A panel's records and rows in the workspace, and its objects outside. */
const PANEL_BYTES = 2048;
/** The engine, its garbage and the compiled routines. */
export const THREAD_BYTES = 96e6;

function workspaceBytes(part: HullPart, inputs: number): number {
  const panels = part.facets.length;
  const systems = part.mirrors.length * systemBytes(panels, part.lid.length / 3, inputs);
  return systems + 4 * mostTableValues(part) + PANEL_BYTES * panels;
}

/** An upper estimate of a thread's memory while it solves for this many inputs, they and the results included. */
export function solverBytes(mesh: HullMesh, inputs: number): number {
  const part = hullPartOf(mesh);
  const valueBytes = 16 + 8 + 16;
  return THREAD_BYTES + workspaceBytes(part, inputs) + valueBytes * inputs * part.mirrors.length * part.facets.length;
}

function check(part: HullPart, omegaRadS: number, depthM: number | null, velocities: Float64Array[]): void {
  const panels = part.mirrors.length * part.facets.length;
  if (!(omegaRadS >= 0)) throw new Error(`the frequency must not be negative, and is ${omegaRadS} rad/s`);
  if (depthM !== null && (omegaRadS === 0 || omegaRadS === Infinity))
    throw new Error('zero and infinite frequency can be solved in deep water only');
  if (depthM !== null && !(depthM > part.draughtM && depthM < Infinity))
    throw new Error(`a depth of ${depthM} m leaves no water under a draught of ${part.draughtM.toPrecision(4)} m`);
  if (velocities.some(({ length }) => length !== 2 * panels))
    throw new Error(`each input needs a complex velocity for each of ${panels} panels`);
  const bytes = workspaceBytes(part, velocities.length);
  if (bytes > MOST_WORKSPACE_BYTES)
    throw new Error(
      `${panels} panels need ${(bytes / 1e9).toFixed(1)} GB, and a thread can address 4 GB: use a coarser mesh`,
    );
}

/** Where a row's equation holds, if it has one. */
function pointOf({ facets, lid }: HullPart, row: number): Vector | null {
  if (row < facets.length) return facets[row].areaM2 > 0 ? facets[row].centreM : null;
  const at = 3 * (row - inFours(facets.length));
  return at >= 0 && at < lid.length ? [lid[at], lid[at + 1], 0] : null;
}

/**
 * The potentials that have the given normal velocities, into the water, and radiate outwards with time factor e^(iωt).
 * Both are interleaved complex values at the centres of `allPanels(mesh)`. A depth of null is deep water, where the
 * frequency may also be 0 or infinite.
 */
export function solvePotentials(
  mesh: HullMesh,
  omegaRadS: number,
  depthM: number | null,
  velocities: Float64Array[],
): Float64Array[] {
  const part = hullPartOf(mesh);
  check(part, omegaRadS, depthM, velocities);
  const space = new Workspace('panel');
  const influence = new Influence(space, part, omegaRadS, depthM);
  const lidAreasM2 = weightedLidAreasM2(part, omegaRadS);
  const systems = splitBySymmetry(velocities, part.mirrors.length).flatMap((shares, symmetry) =>
    shares.length > 0 ? [new ClassSystem(space, part, symmetry, shares, lidAreasM2)] : [],
  );
  for (let row = 0; row < (systems.at(0)?.rows ?? 0); row++) {
    const point = pointOf(part, row);
    if (point) influence.evaluate(point, row < part.facets.length ? row : -1);
    for (const system of systems) system.setRow(row, point && influence);
  }
  const potentials = velocities.map(({ length }) => new Float64Array(length));
  for (const system of systems) system.solveInto(potentials);
  return potentials;
}
