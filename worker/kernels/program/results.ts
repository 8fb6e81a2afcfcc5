/** Turns what a program wrote into rows. */
import { parse } from 'csv-parse/sync';
import type { ResultColumns, ResultRow, ResultsFormat } from './program.js';

type Fields = Map<string, unknown>;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

function jsonRecords(text: string): Fields[] {
  return [JSON.parse(text) as unknown].flat().map((record) => {
    if (typeof record !== 'object' || record === null) throw new Error('they are no object or list of objects');
    return new Map(Object.entries(record));
  });
}

/** The header is the first line that names every column, so that a banner may come before it. */
function csvRecords(text: string, names: string[]): Fields[] {
  const lines = text.split('\n');
  for (const [at, line] of lines.entries()) {
    const delimiter = [',', ';', '\t'].find((candidate) => line.includes(candidate));
    const header = line
      .replace(/^\s*#/, '')
      .trim()
      .split(delimiter ?? / +/)
      .map((heading) => heading.trim().replace(/^"(.*)"$/, '$1'));
    if (!names.every((name) => header.includes(name))) continue;
    const body = lines.slice(at + 1).filter((row) => row.trim() !== '');
    const rows: string[][] =
      delimiter || header.length === 1
        ? parse(body.join('\n'), { delimiter, trim: delimiter !== '\t', relax_column_count: true })
        : body.map((row) => row.trim().split(/\s+/));
    return rows.map((cells, n) => {
      if (cells.length !== header.length)
        throw new Error(`row ${n + 1} has ${cells.length} values under ${header.length} headings`);
      return new Map(header.map((heading, c) => [heading, cells[c].trim()]));
    });
  }
  throw new Error(`no line is a header with ${names.join(', ')}`);
}

/** Other lines are passed over. Of a name that an iteration prints again and again, the last value stands. */
function nameValueRecord(text: string, columns: ResultColumns): Fields {
  const fields: Fields = new Map();
  for (const line of text.split('\n')) {
    const [, name, value] = /^([^\s=:]+)(?:\s*[=:]|\s)(.*)$/.exec(line.trim()) ?? [];
    // A unit may follow a number, but a second number would make it ambiguous.
    if (name)
      fields.set(name, columns[name] === 'number' ? value.trim().replace(/\s[\p{L}%°[(].*/u, '') : value.trim());
  }
  return fields;
}

function cellOf(value: unknown, name: string, type: ResultColumns[string]): ResultRow[string] {
  if (value === undefined) throw new Error(`they have no ${name}`);
  if (value === null || (value === '' && type === 'number')) return null;
  if (type === 'text' && typeof value !== 'object') return String(value);
  if (typeof value === 'number') return value;
  if (typeof value === 'string' && NUMBER.test(value.trim())) return Number(value.replace(/d/i, 'e'));
  throw new Error(`${name} is ${JSON.stringify(value).slice(0, 40)}, which is no ${type}`);
}

export function parseResults(raw: string, format: ResultsFormat, columns: ResultColumns): ResultRow[] {
  const text = raw.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const records = {
    json: () => jsonRecords(text),
    csv: () => csvRecords(text, Object.keys(columns)),
    'name-value': () => [nameValueRecord(text, columns)],
  }[format]();
  // Otherwise the case would be in neither table.
  if (records.length === 0) throw new Error('they have no rows');
  return records.map((fields) =>
    Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, cellOf(fields.get(name), name, type)])),
  );
}
