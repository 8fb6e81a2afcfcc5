/** Files that give a hull section by section: PDSTRIP's, VERES's, and blocks headed by x and a count. */
import { isNumeric, separatorOf, splitRows, type CellRow } from '../tables/cells.js';
import { numberReader, parseNumber } from '../tables/numbers.js';
import { fail, type Locus } from '../place.js';
import type { OffsetPoint } from './offset-grid.js';
import { lineOf, type Table } from '../tables/table.js';

export interface Sections {
  /** In the file's own axes and unit. */
  points: OffsetPoint[];
  /** Where the format has x run aft from midships: the length between perpendiculars. */
  aftwardLength?: number;
  endsAtWaterline?: boolean;
}

const wordsOf = (line: string): string[] => line.match(/[^\s,]+/g) ?? [];
const CUT_SHORT = 'Check the counts, and that the file is whole.';

/** Reads as Fortran does: a record starts on a new line, takes as many lines as it needs, and may end in a remark. */
class FreeFormat {
  constructor(
    private readonly table: Table,
    private line: number,
  ) {}

  get locus(): Locus {
    return lineOf(this.table, this.line);
  }

  get atEnd(): boolean {
    while (this.table.lines[this.line]?.trim() === '') this.line++;
    return this.line >= this.table.lines.length;
  }

  read(count: number, what: string): number[] {
    const values: number[] = [];
    while (values.length < count) {
      if (this.atEnd) fail(this.locus, `the file ends before ${what}. ${CUT_SHORT}`);
      for (const word of wordsOf(this.table.lines[this.line++])) {
        const value = parseNumber(word, '.');
        if (Number.isNaN(value) && values.length >= count) break;
        if (Number.isNaN(value))
          fail(this.locus, `"${word.slice(0, 30)}" stands where ${what} should. Write a number.`);
        values.push(value);
      }
    }
    return values;
  }

  exactly(count: number, what: string): number[] {
    const values = this.read(count, what);
    return values.length === count ? values : fail(this.locus, `there are more numbers than ${what}. ${CUT_SHORT}`);
  }
}

const countOf = (value: number, locus: Locus): number =>
  Number.isInteger(value) && value > 0 ? value : fail(locus, `${value} is no count of points. ${CUT_SHORT}`);

function readPdstrip(table: Table): Sections | undefined {
  const start = table.lines.findIndex((line) => line.trim() !== '');
  const [count, symmetric] = wordsOf(table.lines[start] ?? '');
  if (!/^\d+$/.test(count) || !/^\.?(t|f|true|false)\.?$/i.test(symmetric)) return undefined;
  const file = new FreeFormat(table, start + 1);
  const points: OffsetPoint[] = [];
  for (let section = 1; section <= Number(count); section++) {
    const [x, size, gaps] = file.read(3, `the head of section ${section}`);
    const { locus } = file;
    if (gaps !== 0)
      fail(locus, 'PDSTRIP sections with gaps are not read. Give the hull as x,y,z with a contour column.');
    const values = file.exactly(2 * countOf(size, locus), `the ${size} y and ${size} z of section ${section}`);
    for (let i = 0; i < size; i++) points.push({ ...locus, x, y: values[i], z: values[size + i] });
  }
  if (!file.atEnd && isNumeric(wordsOf(table.lines.findLast((line) => line.trim() !== '')!)[0] ?? ''))
    fail(file.locus, `the file goes on after its ${count} sections. Correct the count in its first line.`);
  return { points, endsAtWaterline: true };
}

const VERES_TITLE_LINES = 4;

function readVeres(table: Table): Sections | undefined {
  const head = table.lines
    .slice(VERES_TITLE_LINES, VERES_TITLE_LINES + 20)
    .map(wordsOf)
    .filter((words) => words.length > 0);
  const shape = head.slice(0, 5).map((words) => (words.every(isNumeric) ? words.length : 0));
  if (shape.join() !== '1,1,1,1,2') return undefined;
  const file = new FreeFormat(table, VERES_TITLE_LINES);
  const [aftwardLength] = file.exactly(1, 'the length');
  const points: OffsetPoint[] = [];
  while (!file.atEnd) {
    const [section, x, size] = file.exactly(3, "a section's number, x and count");
    for (let i = countOf(size, file.locus); i > 0; i--) {
      const [y, z] = file.exactly(2, `a point of section ${section}`);
      points.push({ ...file.locus, x, y, z });
    }
  }
  return { points, aftwardLength };
}

function readBlocks(table: Table): Sections | undefined {
  const separator = separatorOf(table);
  const rows = splitRows(table.path, table.lines, 1, separator);
  const isPoint = (row?: CellRow): boolean =>
    row?.cells.filter((cell) => cell !== '').length === 2 && row.cells.slice(0, 2).every(isNumeric);
  const start = rows.findIndex(({ cells }) => isNumeric(cells[0]) && isNumeric(cells[1] ?? ''));
  if (start < 0 || !/^\d+$/.test(rows[start].cells[1]) || !isPoint(rows[start + 1]) || !isPoint(rows[start + 2]))
    return undefined;
  const numberIn = numberReader(
    rows.slice(start).flatMap(({ cells }) => cells.slice(0, 2)),
    separator,
  );
  const pairOf = ({ line, cells }: CellRow): number[] =>
    [0, 1].map((i) => numberIn(cells[i] ?? '', 'a value', lineOf(table, line)));
  const points: OffsetPoint[] = [];
  for (let at = start; at < rows.length;) {
    const [locus, [x, size]] = [lineOf(table, rows[at].line), pairOf(rows[at])];
    if (isPoint(rows[at]) !== isPoint(rows[start])) fail(locus, `a section should begin here. ${CUT_SHORT}`);
    const block = rows.slice(at + 1, (at += 1 + countOf(size, locus)));
    if (block.length < size || !block.every(isPoint))
      fail(locus, `this section does not have ${size} rows of y and z. ${CUT_SHORT}`);
    for (const row of block) {
      const [y, z] = pairOf(row);
      points.push({ ...lineOf(table, row.line), x, y, z });
    }
  }
  return { points };
}

/** Undefined for any other layout. */
export const sectionsOf = (table: Table): Sections | undefined =>
  readPdstrip(table) ?? readVeres(table) ?? readBlocks(table);
