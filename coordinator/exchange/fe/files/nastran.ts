import { asciiLine } from '../../output-folder.js';
import { realText, type DeckFormat } from './deck.js';

const [BULK, SUBCASES, SUPPORTS] = ['loads.bdf', 'subcases.inc', 'supports.bdf'];

const field = (text: string | number): string => String(text).padStart(16);
const comment = (text: string): string => `$ ${asciiLine(text, 200)}\n`;
/** Case control ends at column 72, takes "$" for a comment, and goes on to the next line after a comma. */
const plain = (text: string): string => asciiLine(text, 58).replace(/[^\w .+()-]/g, '_');

/** Forces are in large field, and in the basic system. */
export const NASTRAN: DeckFormat = {
  files: [BULK, SUBCASES, SUPPORTS],
  start: (remarks, supports) => ({
    [BULK]: remarks.map(comment).join(''),
    [SUPPORTS]: supports.map(([node, axes]) => `SPC1,1,${axes.join('')},${node}\n`).join(''),
  }),
  add: ({ id, course, label, forces }) => ({
    [BULK]:
      comment(`Case ${id}: ${label}, ${course}`) +
      forces
        .map(
          ({ node, force }) =>
            `FORCE*  ${[id, node, 0, '1.0'].map(field).join('')}\n*       ${force.map(realText).map(field).join('')}\n`,
        )
        .join(''),
    [SUBCASES]: `SUBCASE ${id}\n  SUBTITLE = ${plain(course)}\n  LABEL = ${plain(label)}\n  LOAD = ${id}\n`,
  }),
};
