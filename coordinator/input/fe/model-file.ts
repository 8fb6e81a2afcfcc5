/** The files of a model. `chain` has those that are open, from the main file to the one that is read. */
import { existsSync, realpathSync } from 'node:fs';
import { decodeText, Inputs } from '../files.js';
import { fail, type Locus } from '../place.js';

const MOST_MODEL_BYTES = 500e6;

/** `format` is what the user should export instead of a binary file. */
export function readModelLines(path: string, format: string, namedAt?: Locus): string[] {
  const text = decodeText(new Inputs(path).readBytes(path, MOST_MODEL_BYTES, namedAt?.label));
  if (text.includes('\0')) fail({ label: `${path}:1` }, `this is not a text file. Export the model as ${format}.`);
  return text.split(/\r\n?|\n/);
}

export const isInChain = (path: string, chain: string[]): boolean =>
  existsSync(path) && chain.some((open) => realpathSync(open) === realpathSync(path));
