/** The one reader of tables with named columns. */
import { SEPARATORS, splitLine, splitRows, type CellRow } from './cells.js';
import { MOST_TABLE_BYTES, type Inputs } from './files.js';
import { decimalMarkOf, parseNumber } from './numbers.js';
import { fail, suggest, type Locus } from './place.js';

/** Factors to the project's units. */
const UNITS = {
  length: { m: 1, metres: 1, meters: 1, mm: 0.001, cm: 0.01, ft: 0.3048, feet: 0.3048, in: 0.0254 },
  mass: { t: 1, tonne: 1, tonnes: 1, mt: 1, te: 1, kg: 0.001 },
  time: { s: 1, sec: 1 },
  number: { '%': 1 },
  text: {},
} satisfies Record<string, Record<string, number>>;

export interface Column {
  kind: keyof typeof UNITS;
  optional?: boolean;
  /** Other names, in lower case and without blanks or punctuation. */
  aliases?: string[];
}

type Value<C extends Column> =
  (C['kind'] extends 'text' ? string : number) | (C['optional'] extends true ? undefined : never);
export type Records<Columns extends Record<string, Column>> = ({
  [Key in keyof Columns]: Value<Columns[Key]>;
} & Locus)[];

interface Match {
  key: string;
  /** Undefined for a unit that is not known. */
  factor: number | undefined;
}

const squeeze = (text: string): string => text.toLowerCase().replace(/[^a-z0-9%]/g, '');

function matchHeading(heading: string, columns: Record<string, Column>): Match | undefined {
  const [, stem, bracketed] = /^(.*?)\s*[([](.*)[)\]]$/.exec(heading.slice(0, 200)) ?? [heading, heading, undefined];
  const [, shorter, suffix] = /^(.*)[\s_/,]([a-z%]+)$/i.exec(stem.slice(0, 200)) ?? [];
  for (const [key, { kind, aliases = [] }] of Object.entries(columns)) {
    const names = [squeeze(key), ...aliases];
    const units = new Map<string, number>(Object.entries(UNITS[kind]));
    const unit = squeeze(bracketed ?? '');
    if (names.includes(squeeze(stem)))
      return { key, factor: unit === '' || kind === 'number' || kind === 'text' ? 1 : units.get(unit) };
    if (shorter && names.includes(squeeze(shorter)) && units.has(squeeze(suffix)))
      return { key, factor: units.get(squeeze(suffix)) };
  }
  return undefined;
}

const HEADER_SEARCH_LINES = 200;

interface Header {
  line: number;
  separator: string;
  headings: string[];
  matches: (Match | undefined)[];
}

/** The line and separator that give the most known column names. */
function findHeader(lines: string[], columns: Record<string, Column>): Header {
  let best: Header = { line: 1, separator: ',', headings: [], matches: [] };
  const score = ({ matches }: Header): number => new Set(matches.flatMap((match) => match?.key ?? [])).size;
  const required = Object.values(columns).filter((column) => !column.optional).length;
  for (const [i, line] of lines.slice(0, HEADER_SEARCH_LINES).entries()) {
    // A header that covers the needed columns is final once numbers follow it.
    if (score(best) >= required && /^\W*\d/.test(line)) break;
    for (const separator of SEPARATORS) {
      const headings = splitLine(line.slice(0, 5000).replace(/^\s*#\s*/, ''), separator);
      const header = { line: i + 1, separator, headings, matches: headings.map((text) => matchHeading(text, columns)) };
      const unknown = (candidate: Header): number => candidate.headings.length - score(candidate);
      if (score(header) > score(best) || (score(header) === score(best) && unknown(header) < unknown(best)))
        best = header;
    }
  }
  return best;
}

function checkHeader(inputs: Inputs, path: string, header: Header, columns: Record<string, Column>): void {
  const locus = { label: `${path}:${header.line}` };
  const found = header.matches.flatMap((match) => match?.key ?? []);
  const required = Object.keys(columns).filter((key) => !columns[key].optional);
  const missing = required.filter((key) => !found.includes(key));
  if (missing.length > 0) {
    fail(locus, `no column ${missing.join(', ')}. Start the table with a header such as: ${required.join(',')}`);
  }
  header.matches.forEach((match, i) => {
    const heading = header.headings[i];
    if (!match) {
      const absent = Object.keys(columns).filter((key) => !found.includes(key));
      const hint = absent.length > 0 ? ` ${suggest(heading, absent)}` : '';
      if (heading !== '') inputs.warnings.push(`${locus.label}: column "${heading}" is not used.${hint}`);
    } else if (match.factor === undefined) {
      fail(
        locus,
        `the unit of "${heading}" is not known. Use one of ${Object.keys(UNITS[columns[match.key].kind]).join(', ')}.`,
      );
    } else if (found.indexOf(match.key) !== found.lastIndexOf(match.key)) {
      fail(locus, `two columns give ${match.key}. Remove or rename one.`);
    }
  });
}

const isTotal = ({ cells }: CellRow): boolean =>
  /^((grand|sub) ?-?)?(totals?|sum|summe|gesamt)\s*:?$/i.test(cells.find((cell) => cell !== '') ?? '');

/** Takes the units from a row of nothing but units under the header, and returns whether it was one. */
function readUnitRow(header: Header, { cells }: CellRow, columns: Record<string, Column>): boolean {
  const matches = header.matches.map(
    (match, i) => match && matchHeading(`${match.key} (${squeeze(cells[i] ?? '')})`, columns),
  );
  if (cells.some((cell) => /\d/.test(cell)) || matches.some((match) => match && match.factor === undefined))
    return false;
  header.matches = matches.map((match, i) => (squeeze(cells[i] ?? '') === '' ? header.matches[i] : match));
  return true;
}

export function readRecords<const Columns extends Record<string, Column>>(
  inputs: Inputs,
  path: string,
  namedAt: Locus,
  columns: Columns,
): Records<Columns> {
  const lines = inputs.readText(path, MOST_TABLE_BYTES, namedAt.label).split('\n');
  const header = findHeader(lines, columns);
  checkHeader(inputs, path, header, columns);
  const isHeaderAgain = ({ cells }: CellRow): boolean => header.headings.every((heading, i) => heading === cells[i]);
  const rows = splitRows(path, lines, header.line + 1, header.separator).filter(
    (row) => !isTotal(row) && !isHeaderAgain(row),
  );
  if (rows.length > 0 && readUnitRow(header, rows[0], columns)) rows.shift();
  if (rows.length === 0) fail({ label: `${path}:${header.line}` }, 'the table has no rows. Add them under the header.');

  const numeric = header.matches.flatMap((match, i) => (match && columns[match.key].kind !== 'text' ? [i] : []));
  const mark = decimalMarkOf(
    rows.flatMap(({ cells }) => numeric.map((i) => cells[i] ?? '')),
    header.separator,
  );
  return rows.map(({ line, cells }) => {
    const record: Record<string, string | number> & Locus = { label: `${path}:${line}` };
    if (cells.slice(header.headings.length).some((cell) => cell !== '')) {
      fail(
        record,
        `${cells.length} values under ${header.headings.length} headings. Quote values that hold the separator.`,
      );
    }
    header.matches.forEach((match, i) => {
      if (!match) return;
      const [{ kind, optional }, cell = ''] = [columns[match.key], cells[i]];
      if (cell === '')
        return optional ? undefined : fail(record, `${match.key} is empty. Fill it in, or remove the row.`);
      if (kind === 'text') return void (record[match.key] = cell);
      if (!mark && cell.includes(',')) {
        fail(record, `"${cell}" is ambiguous. Write ${match.key} with a decimal point and no thousands separator.`);
      }
      const value = parseNumber(cell, mark ?? '.');
      if (Number.isNaN(value))
        fail(record, `${match.key} is "${cell.slice(0, 40)}". Write a number, such as 12${mark ?? '.'}5.`);
      // Rounding gives 1234 mm the very bits of 1.234 m.
      record[match.key] = match.factor === 1 ? value : Number((value * match.factor!).toPrecision(15));
    });
    return record;
  }) as Records<Columns>;
}
