/** A finite-element model as far as loads need it: nodes, shells and masses. */
import { facetOf } from '../../../shared/ship/polygon.js';
import type { Vector } from '../../../shared/ship/vectors.js';

/** The model's units in ours, and where its origin lies in ship coordinates. */
export interface ModelPlacement {
  lengthM: number;
  massT: number;
  originM: Vector;
}

/** What a concentrated mass has beyond a mass at its node. */
export interface OffsetMass {
  node: number;
  massT: number;
  offsetM: Vector;
  /** The rows of its inertia tensor about its own centre. */
  inertiaTM2: Vector[];
}

/** In ship coordinates. Nodes are counted from 0 in the order of their numbers. */
export interface FeModel {
  path: string;
  ids: number[];
  pointsM: Vector[];
  /** Three or four nodes each. An element with midside nodes is several of these. */
  shells: number[][];
  massesT: Float64Array;
  offsetMasses: OffsetMass[];
  /** The median Young's modulus of the shells in the model's own units, or 0. */
  modulus: number;
  warnings: string[];
}

export function lump({ massesT }: FeModel, nodes: number[], massT: number): void {
  for (const node of nodes) massesT[node] += massT / nodes.length;
}

/** With `midsides` it is split into corner triangles round their polygon, so that every node takes a share. */
export function addShell(model: FeModel, corners: number[], midsides: number[] | null, massTM2: number): void {
  const parts = midsides
    ? [...corners.map((corner, n) => [corner, midsides[n], midsides.at(n - 1)!]), midsides]
    : [corners];
  for (const part of parts) {
    const nodes = [...new Set(part)];
    const areaM2 = nodes.length < 3 ? 0 : facetOf(nodes.map((node) => model.pointsM[node])).areaM2;
    if (areaM2 > 0) model.shells.push(nodes);
    lump(model, nodes, massTM2 * areaM2);
  }
}

/** Of those that are given; else 0. */
export function medianModulus(moduli: number[]): number {
  const given = moduli.filter((modulus) => modulus > 0).sort((a, b) => a - b);
  return given[given.length >> 1] ?? 0;
}
