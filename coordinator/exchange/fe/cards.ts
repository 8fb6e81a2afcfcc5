/** Load sets as Nastran text. */
import type { Vector } from '../../../shared/ship/vectors.js';
import { asciiLine } from '../output-folder.js';

const field = (text: string | number): string => String(text).padStart(16);
const real = (value: number): string => field((Math.abs(value) < 1e-99 ? 0 : value).toExponential(8).toUpperCase());

export const comment = (text: string): string => `$ ${asciiLine(text, 200)}\n`;

/** In large field, since eight columns would round the balance away. The system is the basic one. */
export function forceCard(set: number, id: number, force: Vector): string {
  return `FORCE*  ${field(set)}${field(id)}${field(0)}${field('1.0')}\n*       ${force.map(real).join('')}\n`;
}

/** Case control ends at column 72, takes "$" for a comment, and goes on to the next line after a comma. */
export function subcase(set: number, subtitle: string, label: string): string {
  const plain = (text: string): string => asciiLine(text, 58).replace(/[^\w .+()-]/g, '_');
  return `SUBCASE ${set}\n  SUBTITLE = ${plain(subtitle)}\n  LABEL = ${plain(label)}\n  LOAD = ${set}\n`;
}
