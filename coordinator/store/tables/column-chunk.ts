/**
 * Decodes chosen rows of a column chunk, where hyparquet would decode them all. It knows only what
 * `shared/table/column-pages.ts` writes: perhaps a dictionary, then one page whose levels and indices are plain runs.
 */
import { snappyUncompress, type ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { readPlain } from 'hyparquet/src/plain.js';
import type { Cell } from '../../../shared/table/table.js';

/** In place of a value's position or dictionary index. */
const NULL = -1;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function uncompress(bytes: Uint8Array, size: number): Uint8Array {
  const page = new Uint8Array(size);
  snappyUncompress(bytes, page);
  return page;
}

/**
 * Looks up ascending places in runs. Runs of one byte are definition levels, and give a row's position among the
 * values; runs of two give that position's dictionary index.
 */
function lookUp(runs: Uint8Array, valueBytes: 1 | 2, places: Int32Array): Int32Array {
  const found = new Int32Array(places.length);
  let at = 0;
  let end = 0;
  let value = 0;
  let nulls = 0;
  for (let n = 0; n < places.length; n++) {
    const place = places[n];
    while (end <= place) {
      let header = runs[at] & 127;
      for (let shift = 7; runs[at++] > 127; shift += 7) header |= (runs[at] & 127) << shift;
      if (header & 1 || at + valueBytes > runs.length) throw new Error('a Parquet page is damaged');
      value = valueBytes === 1 ? runs[at] : runs[at] | (runs[at + 1] << 8);
      at += valueBytes;
      end += header >> 1;
      if (value === 0) nulls += header >> 1;
    }
    if (valueBytes === 1) found[n] = value === 0 ? NULL : place - nulls;
    else found[n] = place === NULL ? NULL : value;
  }
  return found;
}

export class ColumnChunk {
  private readonly dictionary: Cell[] | undefined;
  private readonly compressed: Uint8Array;
  private readonly pageBytes: number;
  private page: [levels: Uint8Array, values: Uint8Array] | undefined;

  constructor(
    bytes: Uint8Array,
    private readonly metadata: ColumnMetaData,
  ) {
    const reader = { view: viewOf(bytes), offset: 0 };
    let header = parquetHeader(reader);
    if (header.dictionary_page_header) {
      const compressed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
      const view = viewOf(uncompress(compressed, header.uncompressed_page_size));
      const entries = readPlain(
        { view, offset: 0 },
        metadata.type,
        header.dictionary_page_header.num_values,
        undefined,
      );
      this.dictionary = Array.from(entries, (entry) =>
        entry instanceof Uint8Array ? decoder.decode(entry) : Number(entry),
      );
      header = parquetHeader(reader);
    }
    [this.compressed, this.pageBytes] = [bytes.subarray(reader.offset), header.uncompressed_page_size];
  }

  private split(): [levels: Uint8Array, values: Uint8Array] {
    const page = uncompress(this.compressed, this.pageBytes);
    const end = 4 + viewOf(page).getUint32(0, true);
    return [page.subarray(4, end), page.subarray(end)];
  }

  /** Where each row's cell is: in the dictionary, or else among the values. */
  private placesOf(rows: Int32Array): Int32Array {
    const [levels, values] = (this.page ??= this.split());
    const positions = this.metadata.statistics?.null_count === 0n ? rows : lookUp(levels, 1, rows);
    // The first byte is the indices' width.
    return this.dictionary ? lookUp(values.subarray(1), 2, positions) : positions;
  }

  /** The cells of ascending rows. */
  cells(rows: Int32Array): Cell[] {
    const [{ dictionary }, places] = [this, this.placesOf(rows)];
    const [values, flags] = [viewOf(this.page![1]), this.metadata.type === 'BOOLEAN'];
    const cells = new Array<Cell>(rows.length);
    for (let n = 0; n < places.length; n++) {
      const place = places[n];
      if (place === NULL) cells[n] = null;
      else if (dictionary) cells[n] = dictionary[place];
      else if (flags) cells[n] = ((values.getUint8(place >> 3) >> (place & 7)) & 1) === 1;
      else cells[n] = values.getFloat64(8 * place, true);
    }
    return cells;
  }

  /** Those of the ascending rows whose cells pass. A dictionary's entries are tested once, and often settle it. */
  narrow(rows: Int32Array, test: (cell: Cell) => boolean): Int32Array {
    if (!this.dictionary) {
      const cells = this.cells(rows);
      return rows.filter((_, n) => test(cells[n]));
    }
    const passes = this.dictionary.map((entry) => test(entry));
    // Shifted by one for NULL. Without nulls any answer will do, and this one does not spoil the shortcuts.
    const verdicts = Uint8Array.from(
      [this.metadata.statistics?.null_count === 0n ? passes[0] : test(null), ...passes],
      Number,
    );
    if (!verdicts.includes(0)) return rows;
    if (!verdicts.includes(1)) return new Int32Array();
    const places = this.placesOf(rows);
    let count = 0;
    for (let n = 0; n < places.length; n++) if (verdicts[places[n] + 1]) places[count++] = rows[n];
    return places.subarray(0, count);
  }
}
