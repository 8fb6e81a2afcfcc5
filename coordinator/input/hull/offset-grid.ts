/** The classic table of half-breadths, by station and waterline. */
import { isNumeric } from '../tables/cells.js';
import { fail, type Locus } from '../place.js';
import type { HullSpec } from '../ship/ship-schema.js';
import { isBlank, isMonotonic, labelNumber, type Matrix } from '../tables/matrix.js';
import { lineOf, type Table } from '../tables/table.js';
import { converted, lengthUnitIn, UNITS } from '../tables/units.js';

export interface OffsetPoint extends Locus {
  x: number;
  y: number;
  z: number;
  contour?: string;
}

const FRACTIONS: Record<string, number> = { '¼': 0.25, '½': 0.5, '¾': 0.75, '1/4': 0.25, '1/2': 0.5, '3/4': 0.75 };
const WATERLINE = /(?<![a-z])(z|w\.?l|waterlines?|heights?)(?![a-z])/i;
const STATION = /(?<![a-z])(x|st|sta|stn|stations?|fr|frames?|sections?)(?![a-z])/i;
const COORDINATE = /^[xz][\s=]/i;
const BASELINE = /^(base ?(line)?|b\.?l\.?)$/i;

/** NaN for a label with no number, such as AP. The dash of WL-1 is no sign. */
function labelValue(label: string, matrix: Matrix, locus: Locus): number {
  if (isNumeric(label)) return labelNumber(label, matrix, locus);
  if (BASELINE.test(label)) return 0;
  const [, whole, fraction] =
    /^(?:[a-z.]+[-_]|[a-z. =]*)(-?\d+(?:[.,]\d+)?)?? ?([¼½¾]|[13]\/[24])?[a-z .()[\]]*$/i.exec(label.slice(0, 40)) ??
    [];
  if (!whole && !fraction) return NaN;
  const value = whole ? labelNumber(whole, matrix, locus) : 0;
  return value + (value < 0 ? -1 : 1) * (fraction ? FRACTIONS[fraction] : 0);
}

interface Axis {
  /** Empty strings in a grid without labels. */
  labels: string[];
  values: number[];
}

/** A list is in the file's order. A range runs from the least label to the greatest, or from the first row to the last. */
function statedPositions(
  { values }: Axis,
  stated: NonNullable<HullSpec['stations']>,
  key: string,
  locus: Locus,
): number[] {
  const numbered = values.every(Number.isFinite);
  if (!Array.isArray(stated)) {
    if (!numbered && values.some(Number.isFinite)) fail(locus, `not all ${key} are numbered. Give ${key} as a list.`);
    const steps = numbered ? values : values.map((_, i) => i);
    const [least, most] = [Math.min(...steps), Math.max(...steps)];
    return steps.map((step) => stated.from + ((stated.to - stated.from) * (step - least)) / (most - least));
  }
  if (stated.length !== values.length)
    fail(locus, `the grid has ${values.length} ${key}, but ${key} lists ${stated.length}. Give one for each.`);
  const byLabel = stated.map((_, i) => i).sort((a, b) => values[a] - values[b]);
  const sorted = byLabel.map((i) => stated[i]);
  const mayFall = key === 'stations' && byLabel.every((place, i) => place === i);
  if (numbered && !(isMonotonic(sorted) && (mayFall || sorted[1] > sorted[0])))
    fail(locus, `the list of ${key} does not follow their labels. Give it in the order of the file.`);
  return stated;
}

function isTransposed(corner: string, down: Axis, across: Axis, spec: HullSpec): boolean {
  const named = (axis: Axis, pattern: RegExp): boolean => axis.labels.some((label) => pattern.test(label));
  if (named(across, WATERLINE) || named(down, STATION)) return false;
  if (named(down, WATERLINE) || named(across, STATION)) return true;
  const listed = Array.isArray(spec.stations) ? spec.stations.length : 0;
  if (listed && down.labels.length !== across.labels.length) return listed === across.labels.length;
  const span = ({ values }: Axis): number => Math.max(...values) - Math.min(...values);
  const [station, waterline] = [corner.search(STATION), corner.search(WATERLINE)];
  if (station < 0 !== waterline < 0) return station < 0;
  if (!spec.stations && !spec.waterlines) return span(across) > span(down);
  // A corner names the rows first. Without one, stations outnumber waterlines.
  return station >= 0 ? waterline < station : across.labels.length > down.labels.length;
}

const MOST_LINES = 2000;

/** In metres. Stated stations and waterlines are in the ship's axes already; `toShip` moves all else there. */
export function gridPoints(
  table: Table,
  matrix: Matrix,
  spec: HullSpec,
  lengthM: number,
  toShip: (axis: number, valueM: number) => number,
): OffsetPoint[] {
  let { rows } = matrix;
  const locus = lineOf(table, rows[0].line);
  if (Math.max(rows.length, rows[0].cells.length) > MOST_LINES + 2)
    fail(locus, `a grid may have ${MOST_LINES} stations and as many waterlines. Thin it out.`);
  // Of a station's number and its x, the x counts.
  if (/^x\b/i.test(rows[0].cells[1]) && !/\d/.test(rows[0].cells[1]))
    rows = rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) }));
  const axisOf = (labels: string[]): Axis => ({
    labels,
    values: labels.map((label) => labelValue(label, matrix, locus)),
  });
  const [corner, ...tops] = rows[0].cells;
  let [down, across] = [axisOf(rows.slice(1).map(({ cells }) => cells[0])), axisOf(tops)];
  const hasText = corner === '' || rows[0].cells.some((cell) => /\p{L}/u.test(cell) && !isNumeric(cell));
  // A matrix of nothing but numbers fills its corner with 0.
  const isWhole =
    Array.isArray(spec.stations) &&
    Array.isArray(spec.waterlines) &&
    spec.stations.length * spec.waterlines.length === rows.length * rows[0].cells.length;
  if (hasText || (!isWhole && /^[0.,]+$/.test(corner) && isMonotonic(down.values) && isMonotonic(across.values))) {
    rows = rows.slice(1).map(({ line, cells }) => ({ line, cells: cells.slice(1) }));
  } else {
    if (!spec.stations || !spec.waterlines)
      fail(
        locus,
        'the table has no labels. For a grid give stations and waterlines beside offsets; for a list, columns: [x, y, z].',
      );
    [down, across] = [rows, rows[0].cells].map((items) => axisOf(items.map(() => '')));
  }
  const empty = across.labels.find((_, i) => rows.every(({ cells }) => cells[i] === ''));
  if (empty !== undefined) fail(locus, `the column "${empty}" has no half-breadths. Fill it in, or remove it.`);
  const transposed = isTransposed(corner, down, across, spec);
  const titled = lengthUnitIn(matrix.titles.filter((title) => /half|offsets|unit|dimension/i.test(title)).join(' '));
  const cornerFactor = lengthUnitIn(corner);
  const factor = spec.unit ? UNITS.length[spec.unit] : (titled ?? cornerFactor ?? 1);

  const positions = (axis: Axis, key: 'stations' | 'waterlines', index: number): number[] => {
    const stated = spec[key];
    const statedUnit = (label: string): number | undefined =>
      lengthUnitIn(label) ?? (axis === down ? cornerFactor : undefined);
    const placed = stated
      ? statedPositions(axis, stated, key, locus)
      : axis.values.map((value, i) => toShip(index, converted(value, statedUnit(axis.labels[i]) ?? factor)));
    const sorted = axis.values.toSorted((a, b) => a - b);
    const isCount = sorted.every((value, i) => i === 0 || [0.25, 0.5, 1].includes(value - sorted[i - 1]));
    const fitsLength = index === 0 && Math.abs((Math.max(...placed) - Math.min(...placed)) / lengthM - 1) < 1e-3;
    const isMeasured = (label: string): boolean =>
      statedUnit(label) !== undefined ||
      COORDINATE.test(label) ||
      BASELINE.test(label) ||
      spec.unit !== undefined ||
      (index === 0 ? /\bx\b/i : /\bz\b/i).test(corner) ||
      (isNumeric(label) && (!isCount || fitsLength || ((titled ?? cornerFactor) !== undefined && index > 0)));
    if (!stated && !(axis.labels.every(isMeasured) && placed.every(Number.isFinite))) {
      fail(
        locus,
        `the labels ${axis.labels.slice(0, 3).join(', ')} … may number the ${key} or measure them. Give ${key}: { from, to } or a list, in metres, or unit if they are lengths.`,
      );
    }
    if (new Set(placed).size < placed.length || !placed.every(Number.isFinite))
      fail(locus, `two ${key} have the same label or place. Correct one.`);
    return placed;
  };
  const xsM = positions(transposed ? across : down, 'stations', 0);
  const zsM = positions(transposed ? down : across, 'waterlines', 2);
  const upwards = zsM.map((_, j) => j).sort((a, b) => zsM[a] - zsM[b]);
  return xsM.flatMap((x, i) => {
    const cells = upwards.map((j) => {
      const row = rows[transposed ? j : i];
      return { ...lineOf(table, row.line), text: row.cells[transposed ? i : j], z: zsM[j] };
    });
    const [first, last] = [
      cells.findIndex(({ text }) => !isBlank(text)),
      cells.findLastIndex(({ text }) => !isBlank(text)),
    ];
    // Under the first value the section has no breadth, and above the last it has ended.
    return cells.slice(0, Math.max(1, last + 1)).map((cell, j) => {
      if (j > first && first >= 0 && isBlank(cell.text))
        fail(cell, `the half-breadth at x = ${x}, z = ${cell.z} is missing. Fill it in, with 0 if there is no hull.`);
      const y = isBlank(cell.text) ? 0 : matrix.numberIn(cell.text, 'a half-breadth', cell);
      return { label: cell.label, x, y: converted(y, factor) * (spec.scale ?? 1), z: cell.z };
    });
  });
}
