/** The saxen parser, with a limit on nesting and our messages. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fail, type Locus } from '../place.js';

type Decode = (text: string) => string;
interface SaxParser {
  on(event: 'openTag', handle: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): void;
  on(event: 'text', handle: (text: string, decode: Decode) => void): void;
  on(event: 'closeTag' | 'cdata' | 'error', handle: (text: string) => void): void;
  parse(xml: string): void;
}

/** Tags and attributes come without their namespace prefix. */
export interface XmlVisitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const DEEPEST_NESTING = 40;
const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Its CommonJS build can load on demand in synchronous code, but the package does not export it. */
function newParser(): SaxParser {
  const load = createRequire(import.meta.url);
  const saxen = load(join(dirname(load.resolve('saxen/package.json')), 'dist', 'index.cjs')) as {
    Parser: new () => SaxParser;
  };
  return new saxen.Parser();
}

/** Entities that the document defines are never expanded. */
export function visitXml(xml: string, locus: Locus, visitor: XmlVisitor): void {
  const parser = newParser();
  const damaged = (): never => fail(locus, 'the workbook is damaged. Save or copy it again.');
  let depth = 0;
  parser.on('openTag', (name, attributesOf, decode) => {
    if (++depth > DEEPEST_NESTING)
      fail(locus, `the workbook is nested more than ${DEEPEST_NESTING} deep. Save it again.`);
    visitor.open?.(local(name), (wanted) => {
      const attributes = attributesOf();
      const key = wanted in attributes ? wanted : Object.keys(attributes).find((key) => local(key) === wanted);
      return key && decode(attributes[key]);
    });
  });
  parser.on('closeTag', (name) => {
    depth--;
    visitor.close?.(local(name));
  });
  parser.on('text', (text, decode) => visitor.text?.(decode(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', damaged);
  parser.parse(xml);
  if (depth !== 0) damaged();
}
