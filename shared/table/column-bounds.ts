/** The bounds of a column chunk, by the rules of `ColumnOrder` in the format's parquet.thrift. */

/** The lower and the upper bound, in Parquet's plain encoding but without a text's length. */
export type ColumnBounds = [Uint8Array, Uint8Array];

/** Every reader parses the whole footer, so long text is cut. */
const LONGEST_BOUND_LETTERS = 64;

/** The least and the greatest value; NaN if any value is. */
export function rangeOf(values: Float64Array): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= min && value <= max) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return [min, max];
}

/** A bound of zero must cover both zeros. */
export function doubleBounds([min, max]: [number, number]): ColumnBounds {
  const bytesOf = (value: number): Uint8Array => {
    const bytes = Buffer.allocUnsafe(8);
    bytes.writeDoubleLE(value);
    return bytes;
  };
  return [bytesOf(min === 0 ? -0 : min), bytesOf(max === 0 ? 0 : max)];
}

export function integerBounds([min, max]: [number, number]): ColumnBounds {
  const bytesOf = (value: number): Uint8Array => new Uint8Array(BigInt64Array.of(BigInt(value)).buffer);
  return [bytesOf(min), bytesOf(max)];
}

/** Cuts between letters, since a bound must be valid UTF-8. An upper bound's last letter is raised. */
function shortened(text: Buffer, upper: boolean): Uint8Array {
  if (text.length <= LONGEST_BOUND_LETTERS) return text;
  const letters = [...text.toString('utf8', 0, 4 * LONGEST_BOUND_LETTERS)].slice(0, LONGEST_BOUND_LETTERS);
  const start = Buffer.from(letters.join(''));
  if (!upper || start.length === text.length) return start;
  const last = letters.findLastIndex((letter) => letter !== '\u{10ffff}');
  if (last < 0) return text;
  // Surrogates are no letters.
  const next = letters[last] === '\ud7ff' ? '\ue000' : String.fromCodePoint(letters[last].codePointAt(0)! + 1);
  return Buffer.from(letters.slice(0, last).join('') + next);
}

/** In the order of UTF-8's bytes, which is not that of JavaScript's strings. */
export function textBounds(texts: Buffer[]): ColumnBounds {
  const min = texts.reduce((least, text) => (text.compare(least) < 0 ? text : least));
  const max = texts.reduce((greatest, text) => (text.compare(greatest) > 0 ? text : greatest));
  return [shortened(min, false), shortened(max, true)];
}
