/** Placeholders: `{{name}}`, or `{{name:10.3f}}` for programs that read fixed columns. */
import type { CaseValues } from './program.js';

const PLACEHOLDER = /\{\{ *([\p{L}_][\p{L}\d_]*)(?::([^{}\s]*))? *\}\}/gu;
const FORMAT = /^(\d{0,2})(?:\.(\d\d?)([fe]))?$/;

export interface Placeholder {
  axis: string;
  format: string;
  offset: number;
}

export function placeholdersOf(text: string): Placeholder[] {
  return [...text.matchAll(PLACEHOLDER)].map(({ 1: axis, 2: format = '', index }) => ({ axis, format, offset: index }));
}

/** Throws if the value cannot stand there. */
export function formatValue(value: unknown, { axis, format, offset }: Placeholder, inArgument: boolean): string {
  const [valid, width, digits, style] = FORMAT.exec(format) ?? [];
  if (valid === undefined) throw new Error(`"${format}" is no format. Write one such as 10, .3f, 10.3f or 12.4e.`);
  if (typeof value !== 'number' && typeof value !== 'string') throw new Error(`the case has no value for ${axis}`);
  if (typeof value === 'string') {
    if (style) throw new Error(`${axis} holds text, and ${format} is for numbers. Remove the format.`);
    // A line break would add a line of its own to an input file, and a dash would make an option.
    if (/\p{Cc}/u.test(value)) throw new Error(`a value of ${axis} holds a control character. Keep it to one line.`);
    if (inArgument && offset === 0 && value.startsWith('-'))
      throw new Error(`"${value}" would be read as an option. Put the dashes in the argument, as in --{{${axis}}}.`);
  }
  const text =
    typeof value === 'number' && style ? value[style === 'f' ? 'toFixed' : 'toExponential'](+digits) : String(value);
  if (width && text.length > +width) throw new Error(`${text} does not fit ${axis}'s ${width} columns. Widen them.`);
  return text.padStart(+width);
}

/** In one pass, so that nothing in a value is taken for a placeholder. */
export function fill(text: string, values: CaseValues, inArgument: boolean): string {
  return text.replace(PLACEHOLDER, (_, axis: string, format: string | undefined, offset: number) =>
    formatValue(values[axis], { axis, format: format ?? '', offset }, inArgument),
  );
}
