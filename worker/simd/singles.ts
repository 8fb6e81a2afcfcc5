import type { Address, Workspace } from './workspace.js';

/** The SIMD routines take rows, columns and panels four at a time. */
export const inFours = (count: number): number => 4 * Math.ceil(count / 4);

/** Room for single-precision numbers, set to zero. */
export const reserveSingles = (space: Workspace, count: number): Address => space.reserve(Math.ceil(count / 2));

export const viewSingles = (space: Workspace, address: Address, count: number): Float32Array =>
  new Float32Array(space.view(address, 0).buffer, address, count);

export function storeSingles(space: Workspace, values: ArrayLike<number>): Address {
  const address = reserveSingles(space, values.length);
  viewSingles(space, address, values.length).set(values);
  return address;
}
