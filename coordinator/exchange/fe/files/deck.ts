/** How load cases are written for one solver. */
import type { Vector } from '../../../../shared/ship/vectors.js';

export interface LoadSet {
  id: number;
  course: string;
  label: string;
  /** By node number, in the model's units. */
  forces: { node: number; force: Vector }[];
}

/** A node, and the axes along which it is held, counted from 1. */
export type Support = [node: number, axes: number[]];

/** Each gives what is to be appended to its files, by their names. */
export interface DeckFormat {
  files: string[];
  start(remarks: string[], supports: Support[]): Record<string, string>;
  add(set: LoadSet): Record<string, string>;
}

/** Nine digits, since fewer would round the balance away. */
export const realText = (value: number): string => (Math.abs(value) < 1e-99 ? 0 : value).toExponential(8).toUpperCase();
