import { closest, distance } from 'fastest-levenshtein';
import {
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
} from 'yaml';
import { InputError, messageOf } from '../../shared/errors.js';
import { besideFile, MOST_YAML_BYTES, type Inputs } from './files.js';

/** Somewhere in an input file that a message can name. */
export interface Locus {
  readonly label: string;
}

export function fail(locus: Locus, message: string): never {
  throw new InputError(`${locus.label}: ${message}`);
}

/** A remedy for a name that is not among the known ones. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none to choose from.';
  const nearest = closest(name.toLowerCase().slice(0, 100), known);
  const near = distance(name.toLowerCase().slice(0, 100), nearest) <= Math.max(2, nearest.length / 2);
  const choices = `${known.slice(0, 24).join(', ')}${known.length > 24 ? ', …' : ''}`;
  return near ? `Did you mean "${nearest}"?` : `The nearest is "${nearest}"; choose from ${choices}.`;
}

/** A key or item of a YAML file. One that is absent has the line of the nearest that is there. */
export class Place implements Locus {
  constructor(
    readonly file: string,
    private readonly source: { document: Document; lines: LineCounter },
    private readonly path: readonly PropertyKey[] = [],
  ) {}

  at(...keys: PropertyKey[]): Place {
    return new Place(this.file, this.source, [...this.path, ...keys]);
  }

  get label(): string {
    let node: unknown = this.source.document.contents;
    let offset = 0;
    for (const key of this.path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    }
    const name = this.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
    return `${this.file}:${this.source.lines.linePos(offset).line}${name ? `: ${name.slice(1)}` : ''}`;
  }

  resolve(path: string): string {
    return besideFile(this.file, path);
  }
}

const DEEPEST_NESTING = 40;

/** Checked before parsing, since the parser's time and stack grow with the depth. */
function tooDeepAt(text: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/#.*|"[^"\n]*"|[[\]{}]|(?:[-?] +){40}|:(?: +[^\s:,]+:){40}/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    if (depth > DEEPEST_NESTING || /^[-?:]/.test(token)) return index;
  }
  const indents: number[] = [];
  for (const { 1: blanks, index } of text.matchAll(/^( *)[^\s#]/gm)) {
    while (indents.length > 0 && indents.at(-1)! >= blanks.length) indents.pop();
    if (indents.push(blanks.length) > DEEPEST_NESTING) return index;
  }
  return undefined;
}

const MOST_ALIASES = 5000;
const MOST_VALUES = 1e6;

/** The parser's own search for a repeated key takes the square of the number of keys. */
function repeatedKeyAt(document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        if (!isScalar(key) || typeof key.value === 'symbol') continue;
        if (seen.size === seen.add(String(key.value)).size) offset ??= key.range?.[0];
      }
    },
  });
  return offset;
}

/** How many values a node stands for once its aliases are expanded; infinite if one holds itself, or they nest too deep. */
function expandedSize(node: unknown, anchors: Map<string, number>, depth = 0): number {
  if (isAlias(node)) return anchors.get(node.source) ?? 1;
  if (isPair(node)) return expandedSize(node.key, anchors, depth) + expandedSize(node.value, anchors, depth);
  if (!isNode(node)) return 0;
  if (depth > 2 * DEEPEST_NESTING) return Infinity;
  if (node.anchor) anchors.set(node.anchor, Infinity);
  const items: unknown[] = isCollection(node) ? node.items : [];
  const size = items.reduce<number>((total, item) => total + expandedSize(item, anchors, depth + 1), 1);
  if (node.anchor) anchors.set(node.anchor, size);
  return size;
}

export function readYaml(inputs: Inputs, path: string, namedAt?: Locus): { value: unknown; place: Place } {
  // Text copied from a web page brings no-break spaces.
  const text = inputs
    .readText(path, MOST_YAML_BYTES, namedAt?.label)
    .replace(/(?<=^|[:,-])[ \u00a0]+/gm, (blanks) => ' '.repeat(blanks.length));
  const lineOf = (offset: number): Locus => ({ label: `${path}:${text.slice(0, offset).split('\n').length}` });
  const deep = tooDeepAt(text);
  if (deep !== undefined) fail(lineOf(deep), `nested more than ${DEEPEST_NESTING} deep. Check the brackets.`);
  const surplus = [...text.matchAll(/[\s,[{]\*[^\s*]/g)].at(MOST_ALIASES);
  if (surplus) fail(lineOf(surplus.index), `a file may have ${MOST_ALIASES} aliases. Write the values out.`);
  const lines = new LineCounter();
  const document = parseDocument(text, {
    lineCounter: lines,
    prettyErrors: false,
    merge: true,
    logLevel: 'silent',
    uniqueKeys: false,
  });
  const [error] = document.errors;
  if (error)
    fail(lineOf(error.pos[0]), `this is not valid YAML (${error.message}). Check indentation, colons and brackets.`);
  if (expandedSize(document.contents, new Map()) > MOST_VALUES)
    fail(lineOf(0), `the aliases expand to more than ${MOST_VALUES / 1e6} million values. Write the values out.`);
  const repeated = repeatedKeyAt(document);
  if (repeated !== undefined)
    fail(lineOf(repeated), 'this is not valid YAML (Map keys must be unique). Remove one of the two.');
  try {
    return { value: document.toJS({ maxAliasCount: 1000 }), place: new Place(path, { document, lines }) };
  } catch (cause) {
    return fail(lineOf(0), `cannot expand the aliases (${messageOf(cause)}). Write the values out.`);
  }
}
