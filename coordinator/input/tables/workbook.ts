/**
 * Turns the sheets of an xlsx workbook into tab-separated lines, one to a row.
 * read-excel-file is asynchronous, and has no limit on what a workbook unpacks to or how many cells a sheet spans.
 */
import { posix } from 'node:path';
import { decodeText, MOST_TABLE_BYTES } from '../files.js';
import { fail, type Locus } from '../place.js';
import { checkSize } from './limits.js';
import { visitXml, type XmlVisitor } from './xml.js';
import { openZip } from './zip.js';

const MOST_UNPACKED_BYTES = 50e6;
const MOST_SHEETS = 500;

interface Sheet {
  name: string;
  hidden: boolean;
  lines(): string[];
}

type Visit = (path: string | undefined, visitor: XmlVisitor) => void;

function sharedStrings(visit: Visit, path: string | undefined): string[] {
  const strings: string[] = [];
  let [inText, inPhonetic] = [false, false];
  visit(path, {
    open(tag) {
      if (tag === 'si') strings.push('');
      inPhonetic ||= tag === 'rPh';
      inText = tag === 't' && !inPhonetic && strings.length > 0;
    },
    text: (text) => void (inText && (strings[strings.length - 1] += text)),
    close: (tag) => void ([inText, inPhonetic] = [false, inPhonetic && tag !== 'rPh']),
  });
  return strings;
}

/** For each cell style, whether it shows a date: a spreadsheet turns a typed 1.5 or 2-3 into one, stored as about 45,000. */
function dateStyles(visit: Visit, path: string | undefined): boolean[] {
  const dateFormats = new Set([14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47]);
  const styles: boolean[] = [];
  let inCellStyles = false;
  visit(path, {
    open(tag, attribute) {
      inCellStyles ||= tag === 'cellXfs';
      if (tag === 'xf' && inCellStyles) styles.push(dateFormats.has(Number(attribute('numFmtId'))));
      if (tag !== 'numFmt') return;
      const code = (attribute('formatCode') ?? '').slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\.|general/gi, '');
      if (/[dmyh]/i.test(code) && !/[0#]/.test(code)) dateFormats.add(Number(attribute('numFmtId')));
    },
    close: (tag) => void (inCellStyles &&= tag !== 'cellXfs'),
  });
  return styles;
}

interface Cell {
  type: string;
  isDate: boolean;
  isFormula: boolean;
  value: string;
}

function textOf({ type, isDate, isFormula, value }: Cell, strings: string[]): string {
  if (value === '') return isFormula && type !== 'str' ? 'a formula with no saved value' : '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd' || (type === 'n' && isDate)) return 'a date';
  // The zero keeps a stored 1.234 from being taken for a thousand.
  if (type === 'n') return String(Number(value)).replace(/\.\d{3}$/, '$&0');
  const text = (type === 's' ? (strings[Number(value)] ?? 'lost text') : value).slice(0, 1000);
  const plain = text.replace(/(\s|_x000D_)+/g, ' ').replaceAll('"', '”');
  return /^#\S/.test(plain) ? `"${plain}"` : plain;
}

const columnOf = (reference: string): number =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? 'A')].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1;

function sheetLines(visit: Visit, path: string, strings: string[], dates: boolean[], locus: Locus): string[] {
  const rows: string[][] = [];
  let [row, column, width, characters, inValue] = [-1, -1, 0, 0, false];
  let cell: Cell | undefined;
  visit(path, {
    open(tag, attribute) {
      inValue = tag === 'v' || tag === 't';
      if (tag === 'row') [row, column] = [Number(attribute('r') ?? row + 2) - 1, -1];
      else if (tag === 'f' && cell) cell.isFormula = true;
      else if (tag === 'c') {
        const reference = attribute('r');
        column = reference ? columnOf(reference) : column + 1;
        cell = { type: attribute('t') ?? 'n', isDate: dates[Number(attribute('s'))], isFormula: false, value: '' };
      }
    },
    text: (text) => void (inValue && cell && (cell.value += text)),
    close(tag) {
      inValue = false;
      const text = tag === 'c' && cell ? textOf(cell, strings) : '';
      if (text === '') return;
      if (!Number.isInteger(row) || row < 0) fail(locus, 'the workbook is damaged. Save or copy it again.');
      width = Math.max(width, column + 1);
      const count = Math.max(rows.length, row + 1);
      checkSize(locus, count, count * width);
      if ((characters += text.length) > MOST_TABLE_BYTES)
        fail(locus, `the sheet holds more than the limit of ${MOST_TABLE_BYTES / 1e6} MB. Thin it out.`);
      (rows[row] ??= [])[column] = text;
    },
  });
  return Array.from(rows, (cells?: string[]) => (cells ? cells.join('\t') + '\t'.repeat(width - cells.length) : ''));
}

export function openWorkbook(bytes: Buffer, locus: Locus): Sheet[] {
  const read = openZip(bytes, MOST_UNPACKED_BYTES, locus);
  const visit: Visit = (path, visitor) => {
    const content = path && (read(path) ?? fail(locus, `this is no whole xlsx workbook. Save it as xlsx or CSV.`));
    if (content) visitXml(decodeText(content), locus, visitor);
  };
  // Parts are looked up by their id or by their kind.
  const parts = new Map<string, string>();
  visit('xl/_rels/workbook.xml.rels', {
    open(_, attribute) {
      const target = attribute('Target') ?? '';
      for (const key of [attribute('Id'), attribute('Type')?.split('/').at(-1)])
        if (key) parts.set(key, target.startsWith('/') ? target.slice(1) : posix.join('xl', target));
    },
  });
  const [strings, dates] = [sharedStrings(visit, parts.get('sharedStrings')), dateStyles(visit, parts.get('styles'))];
  const sheets: Sheet[] = [];
  visit('xl/workbook.xml', {
    open(tag, attribute) {
      const path = tag === 'sheet' && parts.get(attribute('id') ?? '');
      if (!path) return;
      if (sheets.length >= MOST_SHEETS)
        fail(locus, `a workbook may have ${MOST_SHEETS} sheets. Save the sheet as CSV.`);
      const [name, hidden] = [attribute('name') ?? '', /hidden/i.test(attribute('state') ?? '')];
      sheets.push({ name, hidden, lines: () => sheetLines(visit, path, strings, dates, locus) });
    },
  });
  return sheets;
}
