/** One line of bulk data as its fields, in small, large or free field, and the marks that tie it to the next. */

export const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ED]([+-]?\d+)|([+-]\d+))?$/;

export interface BulkLine {
  /** A card's name, or a continuation's mark. */
  head: string;
  fields: string[];
  /** The mark that names its continuation, from column 73. */
  tail: string;
}

const isFree = (text: string): boolean => /^\s*[^\s,]*\s*,/.test(text);
const isLarge = (head: string): boolean => head.startsWith('*') || (!head.startsWith('+') && head.includes('*'));

const withoutTabs = (text: string): string =>
  text.includes('\t')
    ? text.split('\t').reduce((line, part) => line.padEnd(8 * (Math.floor(line.length / 8) + 1)) + part)
    : text;

const headOf = (text: string): string => (isFree(text) ? text.split(',', 1)[0] : withoutTabs(text).slice(0, 8)).trim();

/** Empty for a bare + or *. */
export const nameOfMark = (mark: string): string => mark.trim().replace(/^[+*]\s*/, '');

/** Column 73 is no part of a mark's name, whatever it holds. Some writers start the name there all the same. */
export const namesOfTail = (tail: string): string[] => [tail.slice(1).trim(), nameOfMark(tail)];

/** Whether a line goes on with a card whose last line ended in `tail`. Its column 1 may be blank. */
export function continues(text: string, tail: string): boolean {
  const head = headOf(text);
  return head === '' || /^[+*]/.test(head) || (/^[\s\d]/.test(text) && namesOfTail(tail).includes(head));
}

/**
 * Whether the last field of a free-field line is a mark. Such a line may stop short of field 10 or run on past it, and
 * a mark such as +2 is also a number, so the line that follows has a say.
 */
function isMark(field: string, inField10: boolean, following: string): boolean {
  if (inField10 && (!REAL.test(field) || /^\+\d+$/.test(field))) return true;
  if (!(inField10 || /^[+*]/.test(field)) || following === '' || !continues(following, field)) return false;
  const name = nameOfMark(headOf(following));
  return name === '' ? !REAL.test(field) : namesOfTail(field).includes(name);
}

function splitFree(text: string, following: string): BulkLine {
  const [head, ...fields] = text.split(',').map((field) => field.trim());
  const count = isLarge(head) ? 4 : 8;
  // Two lines written as one keep both their marks.
  for (let at = count; at + 1 < fields.length; at += count)
    if (/^\+(\d*|[A-Z].*)$/.test(fields[at]) && fields[at] === fields[at + 1]) fields.splice(at, 2);
  const last = fields.findLastIndex((field) => field !== '');
  const tail = last >= 0 && isMark(fields[last], last === count, following) ? fields.splice(last)[0] : '';
  if (fields.length === count + 1 && fields[count] === '') fields.pop();
  while (fields.length === 0 || fields.length % count !== 0) fields.push('');
  return { head, fields, tail };
}

/** `following` is the next line that holds anything, or empty. */
export function splitBulkLine(text: string, following: string): BulkLine {
  if (isFree(text)) return splitFree(text, following);
  const [spaced, head] = [withoutTabs(text), headOf(text)];
  const width = isLarge(head) ? 16 : 8;
  const fields: string[] = [];
  for (let at = 8; at < 72; at += width) fields.push(spaced.slice(at, at + width).trim());
  return { head, fields, tail: spaced.slice(72, 80).trimEnd() };
}
