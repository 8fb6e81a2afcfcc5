import { asciiLine } from '../../output-folder.js';
import { realText, type DeckFormat } from './deck.js';

const [STEPS, SUPPORTS] = ['loads.inp', 'supports.inp'];

const comment = (text: string): string => `** ${asciiLine(text, 120)}\n`;

/** A step for each case, whose forces replace those of the step before. */
export const CALCULIX: DeckFormat = {
  files: [STEPS, SUPPORTS],
  start: (remarks, supports) => ({
    [STEPS]: remarks.map(comment).join(''),
    [SUPPORTS]: [
      ...['*NSET, NSET=SEASWEEP_SUPPORTS', supports.map(([node]) => node).join(', '), '*BOUNDARY'],
      ...supports.flatMap(([node, axes]) => axes.map((axis) => `${node}, ${axis}, ${axis}`)),
      '',
    ].join('\n'),
  }),
  add: ({ id, course, label, forces }) => ({
    [STEPS]: [
      `${comment(`Case ${id}: ${label}, ${course}`)}*STEP\n*STATIC\n*CLOAD, OP=NEW\n`,
      ...forces.flatMap(({ node, force }) => force.map((value, axis) => `${node}, ${axis + 1}, ${realText(value)}\n`)),
      '*NODE FILE\nU\n*EL FILE\nS\n*END STEP\n',
    ].join(''),
  }),
};
