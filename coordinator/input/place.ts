import { closest, distance } from 'fastest-levenshtein';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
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
  for (const { 0: token, index } of text.matchAll(/#.*|"[^"\n]*"|[[\]{}]|(?:[-?] +){40}/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    if (depth > DEEPEST_NESTING || /^[-?]/.test(token)) return index;
  }
  return undefined;
}

export function readYaml(inputs: Inputs, path: string, namedAt?: Locus): { value: unknown; place: Place } {
  const text = inputs.readText(path, MOST_YAML_BYTES, namedAt?.label);
  const lineOf = (offset: number): Locus => ({ label: `${path}:${text.slice(0, offset).split('\n').length}` });
  const deep = tooDeepAt(text);
  if (deep !== undefined) fail(lineOf(deep), `nested more than ${DEEPEST_NESTING} deep. Check the brackets.`);
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, merge: true, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) {
    const remedy =
      error.code === 'DUPLICATE_KEY' ? 'Remove one of the two.' : 'Check indentation, colons and brackets.';
    fail(lineOf(error.pos[0]), `this is not valid YAML (${error.message}). ${remedy}`);
  }
  try {
    return { value: document.toJS({ maxAliasCount: 1000 }), place: new Place(path, { document, lines }) };
  } catch (cause) {
    return fail(lineOf(0), `cannot expand the aliases (${messageOf(cause)}). Write the values out.`);
  }
}
