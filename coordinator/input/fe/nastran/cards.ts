/** The cards of a Nastran bulk data file, in small, large and free field. */
import { existsSync } from 'node:fs';
import { besideFile } from '../../files.js';
import { continues, nameOfMark, namesOfTail, REAL, splitBulkLine } from './lines.js';
import { fail, type Locus } from '../../place.js';
import { isInChain, readModelLines } from '../model-file.js';

export class Card implements Locus {
  /** Without the name and the continuation marks: eight for each small-field line. */
  readonly fields: string[] = [];

  constructor(
    readonly name: string,
    private readonly file: string,
    private readonly line: number,
  ) {}

  get label(): string {
    return `${this.file}:${this.line}: ${this.name}`;
  }

  text(field: number): string {
    return this.fields[field] ?? '';
  }

  /** `blank` is the value of an empty field; without it the field is required. */
  integer(field: number, blank?: number): number {
    const text = this.text(field);
    if (text === '' && blank !== undefined) return blank;
    return /^[+-]?\d{1,15}$/.test(text) ? Number(text) : this.refuse(field, 'a whole number');
  }

  real(field: number, blank?: number): number {
    const text = this.text(field);
    if (text === '' && blank !== undefined) return blank;
    const [, digits, exponent, short] = REAL.exec(text) ?? [];
    const value = Number(`${digits}e${exponent ?? short ?? 0}`);
    // Larger ones overflow in areas and moments.
    return Math.abs(value) < 1e50 ? value : this.refuse(field, 'a number');
  }

  /** A mass, density or size. */
  amount(field: number, blank?: number): number {
    const value = this.real(field, blank);
    return value >= 0 ? value : this.refuse(field, 'zero or more');
  }

  private refuse(field: number, wanted: string): never {
    const place = `field ${(field % 8) + 2}${field < 8 ? '' : ` of continuation ${Math.floor(field / 8)}`}`;
    const found = this.text(field) === '' ? 'empty' : `"${this.text(field).slice(0, 20)}"`;
    return fail(this, `${place} is ${found}, and must be ${wanted}. Check the value and its columns.`);
  }
}

const withoutRemark = (line: string): string => line.split('$', 1)[0].replaceAll('\u00a0', ' ').trimEnd().toUpperCase();

/** Holds each continuation to the line before it, since a deck that is sorted by its marks is not put together here. */
class Marks {
  tail = '';
  /** Marks whose continuation did not follow them, and continuations that followed no mark. */
  private readonly unanswered = new Set<string>();
  private readonly unasked = new Map<string, Locus>();

  /** `head` is null for the first line of a card. */
  next(head: string | null, tail: string, locus: Locus): void {
    const [given, wanted] = [nameOfMark(head ?? ''), namesOfTail(this.tail)];
    const refuse = (name: string, at: Locus): never =>
      fail(at, `continuation +${name} does not follow its card. Export the model unsorted.`);
    if (head === null) {
      for (const name of wanted.filter(Boolean)) {
        if (this.unasked.has(name)) refuse(name, this.unasked.get(name)!);
        this.unanswered.add(name);
      }
    } else if (given && !wanted.includes(given)) {
      if (wanted[0] || this.unanswered.has(given)) refuse(given, locus);
      this.unasked.set(given, locus);
    }
    this.tail = tail;
  }
}

/** Nastran looks beside the main file, and some pre-processors beside the including one. */
function includedPath(name: string, chain: string[], locus: Locus): string {
  const places = [besideFile(chain.at(-1)!, name), besideFile(chain[0], name)];
  const path = places.find((place) => existsSync(place));
  if (path && isInChain(path, chain)) fail(locus, `${name} includes itself. Remove this INCLUDE.`);
  return path ?? places[0];
}

function* cardsOf(chain: string[], namedAt?: Locus): Generator<Card, boolean> {
  const path = chain.at(-1)!;
  const lines = readModelLines(path, 'bulk data', namedAt);
  let card: Card | undefined;
  const marks = new Marks();
  const following = (n: number): string => {
    for (let next = n + 1; next < lines.length; next++)
      if (!/^\s*(\$|$)/.test(lines[next])) return withoutRemark(lines[next]);
    return '';
  };
  for (let n = lines.findIndex((line) => /^\s*BEGIN\s+BULK\s*(\$|$)/i.test(line)) + 1; n < lines.length; n++) {
    const line = withoutRemark(lines[n]);
    if (line === '') continue;
    const locus = { label: `${path}:${n + 1}` };
    if (/^\s*(INCLUDE\b|ENDDATA)/.test(line)) {
      if (card) yield card;
      card = undefined;
      marks.next(null, '', locus);
      if (/^\s*ENDDATA/.test(line)) return true;
      let rest = lines[n].trim().slice('INCLUDE'.length).trim();
      while (/^'[^']*$/.test(rest) && n + 1 < lines.length) rest += lines[++n].trim();
      const name = /^(?:'([^']+)'|"([^"]+)"|([^'"\s$]+))/.exec(rest)?.slice(1).join('');
      if (!name) fail(locus, "INCLUDE names no file. Write INCLUDE 'name.bdf'.");
      if (yield* cardsOf([...chain, includedPath(name, chain, locus)], locus)) return true;
      continue;
    }
    if (/^\s*BEGIN\b/.test(line))
      fail(locus, 'superelements and modules (BEGIN …) are not read. Export the model as one bulk data section.');
    const { head, fields, tail } = splitBulkLine(line, line.includes(',') ? following(n) : '');
    if (/^(=|GRID\*?[\s;]|C(QUAD|TRIA)\w\*?[\s;]|CONM2\*?[\s;])/.test(head))
      fail(locus, 'cannot split this line into fields. Use columns of 8 or 16, or commas, and no "=" replication.');
    const goesOn = continues(line, marks.tail);
    marks.next(goesOn ? head : null, tail, locus);
    if (goesOn) {
      // Half a large-field line counts as a whole one before a small-field line.
      while (card && !head.startsWith('*') && card.fields.length % 8 !== 0) card.fields.push('');
    } else {
      if (card) yield card;
      card = new Card(head.replace(/\s*\*$/, ''), path, n + 1);
    }
    for (const field of fields) card?.fields.push(field);
  }
  marks.next(null, '', { label: path });
  if (card) yield card;
  return false;
}

/** From BEGIN BULK, if there is one, to ENDDATA, with included files in their place. */
export const readCards = (path: string): Iterable<Card> => cardsOf([path]);

/** Cards of one kind by their number, which is their first field. */
export class Numbered {
  readonly cards = new Map<number, Card>();

  constructor(private readonly kind: string) {}

  add(card: Card, field = 0): void {
    const id = card.integer(field);
    const earlier = this.cards.get(id);
    if (!earlier) this.cards.set(id, card);
    else if (earlier.name !== card.name || earlier.fields.join() !== card.fields.join())
      fail(card, `${this.kind} ${id} is also defined at ${earlier.label}. Renumber or remove one.`);
  }

  get(id: number, user: Card): Card {
    return (
      this.cards.get(id) ?? fail(user, `${this.kind} ${id} is not defined. Add its card, or the file that has it.`)
    );
  }
}
