/** A CalculiX input file as its keywords, each with its options and lines of data. */
import { existsSync } from 'node:fs';
import { besideFile } from '../../files.js';
import { fail, type Locus } from '../../place.js';
import { isInChain, readModelLines } from '../model-file.js';

export interface DataLine extends Locus {
  fields: string[];
}

/** Names are in capitals and without blanks, as CalculiX reads them. */
export interface Keyword extends Locus {
  name: string;
  options: Map<string, string>;
  lines: DataLine[];
}

function* linesOf(chain: string[], namedAt?: Locus): Generator<DataLine> {
  const path = chain.at(-1)!;
  for (const [n, line] of readModelLines(path, 'an input file', namedAt).entries()) {
    const [locus, squeezed] = [{ label: `${path}:${n + 1}` }, line.replace(/\s/g, '').toUpperCase()];
    if (squeezed === '' || squeezed.startsWith('**')) continue;
    if (!squeezed.startsWith('*INCLUDE')) {
      yield { ...locus, fields: squeezed.replace(/,+$/, '').split(',') };
      continue;
    }
    const name =
      /INPUT\s*=\s*"?([^"]*[^"\s])/i.exec(line)?.[1] ?? fail(locus, 'names no file. Write *INCLUDE, INPUT=name.inp.');
    // CalculiX looks in the folder of the job.
    const included = besideFile(chain[0], name);
    if (isInChain(included, chain)) fail(locus, `${name} includes itself. Remove this *INCLUDE.`);
    // The model may name our own files before they are written.
    if (!/(^|[/\\])(loads|supports)\.inp$/.test(name) || existsSync(included))
      yield* linesOf([...chain, included], locus);
  }
}

/** Up to the first step. */
export function readKeywords(path: string): Keyword[] {
  const keywords: Keyword[] = [];
  for (const line of linesOf([path])) {
    const [head, ...rest] = line.fields;
    if (head === '*STEP') break;
    if (!head.startsWith('*')) keywords.at(-1)?.lines.push(line);
    else {
      const options = new Map(rest.map((option) => [option.split('=')[0], option.split('=')[1] ?? '']));
      keywords.push({ label: `${line.label}: ${head}`, name: head.slice(1), options, lines: [] });
    }
  }
  return keywords;
}

/** `blank` is the value of an empty field; without it the field is required. */
export function numberAt(line: DataLine, field: number, blank?: number): number {
  const text = line.fields[field] ?? '';
  if (text === '' && blank !== undefined) return blank;
  const value = /^[+-]?(\d+\.?\d*|\.\d+)([ED][+-]?\d+)?$/.test(text) ? Number(text.replace('D', 'E')) : NaN;
  // Larger ones overflow in areas and moments.
  return Math.abs(value) < 1e50
    ? value
    : fail(line, `value ${field + 1} is "${text.slice(0, 20)}", and must be a number. Check its commas.`);
}
