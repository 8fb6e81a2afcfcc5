/** The only module that knows parquetjs-lite. It supplies the schema, the footer and Thrift; the pages are ours. */
import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { ColumnBuffer } from './column-pages.js';
import type { ColumnType, TableSchema } from './table.js';

interface Envelope {
  offset: number;
  rowCount: number;
  rowGroups: object[];
  writeHeader(): void;
  writeSection(bytes: Uint8Array): void;
  writeFooter(metadata: Record<string, string>): void;
}
type Struct = new (fields: object) => object;

const load = createRequire(import.meta.url);
const { ParquetSchema } = load('parquetjs-lite/lib/schema.js') as { ParquetSchema: Struct };
const { ParquetEnvelopeWriter } = load('parquetjs-lite/lib/writer.js') as {
  ParquetEnvelopeWriter: new (
    schema: object,
    write: (bytes: Uint8Array) => void,
    close: null,
    offset: 0,
    options: object,
  ) => Envelope;
};
const { serializeThrift } = load('parquetjs-lite/lib/util.js') as { serializeThrift(struct: object): Buffer };
const { deflate } = load('parquetjs-lite/lib/compression.js') as { deflate(codec: 'SNAPPY', bytes: Buffer): Buffer };
const thrift = load('parquetjs-lite/gen-nodejs/parquet_types.js') as Record<
  'PageHeader' | 'DataPageHeader' | 'DictionaryPageHeader' | 'ColumnMetaData' | 'ColumnChunk' | 'RowGroup',
  Struct
> &
  Record<'Type' | 'Encoding' | 'PageType' | 'CompressionCodec', Record<string, number>>;

const STORED_AS: Record<ColumnType, string> = {
  text: 'UTF8',
  key: 'DOUBLE',
  real: 'DOUBLE',
  integer: 'INT64',
  flag: 'BOOLEAN',
};

const LEAST_PACKED_BYTES = 2000;

/** Computed doubles do not compress and small pages gain little, so they go out as one Snappy literal, which costs nothing. */
function snappyLiteral(bytes: Buffer): Buffer[] {
  const head: number[] = [];
  let length = bytes.length;
  for (; length > 127; length >>>= 7) head.push((length & 127) | 128);
  const last = bytes.length - 1;
  return [Buffer.of(...head, length, 62 << 2, last & 255, (last >> 8) & 255, last >> 16), bytes];
}

/** A Parquet file that appears under its name only when it is whole. */
export class ParquetFile {
  private readonly draftPath: string;
  private readonly file: number;
  private readonly envelope: Envelope;

  constructor(
    private readonly path: string,
    schema: TableSchema,
  ) {
    const fields = Object.entries(schema.columns).map(([name, type]) => [
      name,
      { type: STORED_AS[type], optional: true },
    ]);
    this.draftPath = join(dirname(path), `.${basename(path, '.parquet')}.tmp`);
    this.file = openSync(this.draftPath, 'w');
    const write = (bytes: Uint8Array): void => writeFileSync(this.file, bytes);
    this.envelope = new ParquetEnvelopeWriter(
      new ParquetSchema(Object.fromEntries(fields) as object),
      write,
      null,
      0,
      {},
    );
    this.envelope.writeHeader();
  }

  get rows(): number {
    return this.envelope.rowCount;
  }

  writeRowGroup(columns: ColumnBuffer[], rows: number): void {
    const start = this.envelope.offset;
    const chunks = columns.map((column) => this.writeColumn(column, rows));
    const size = this.envelope.offset - start;
    this.envelope.rowGroups.push(new thrift.RowGroup({ columns: chunks, num_rows: rows, total_byte_size: size }));
    this.envelope.rowCount += rows;
  }

  private writeColumn(column: ColumnBuffer, rows: number): object {
    const { envelope } = this;
    const { PLAIN, PLAIN_DICTIONARY, RLE } = thrift.Encoding;
    const { dictionary, data } = column.takePages();
    const start = envelope.offset;
    let uncompressedBytes = 0;
    const writePage = (bytes: Buffer, fields: object): void => {
      const parts =
        column.type === 'real' || bytes.length < LEAST_PACKED_BYTES ? snappyLiteral(bytes) : [deflate('SNAPPY', bytes)];
      const compressed = parts.reduce((total, part) => total + part.length, 0);
      const sizes = { uncompressed_page_size: bytes.length, compressed_page_size: compressed };
      const header = serializeThrift(new thrift.PageHeader({ ...sizes, ...fields }));
      for (const part of [header, ...parts]) envelope.writeSection(part);
      uncompressedBytes += header.length + bytes.length;
    };
    const encoding = dictionary ? PLAIN_DICTIONARY : PLAIN;
    if (dictionary) {
      const header = new thrift.DictionaryPageHeader({ num_values: dictionary.count, encoding });
      writePage(dictionary.bytes, { type: thrift.PageType.DICTIONARY_PAGE, dictionary_page_header: header });
    }
    const dataOffset = envelope.offset;
    const levels = { definition_level_encoding: RLE, repetition_level_encoding: RLE };
    const header = new thrift.DataPageHeader({ num_values: rows, encoding, ...levels });
    writePage(data, { type: thrift.PageType.DATA_PAGE, data_page_header: header });
    const metadata = new thrift.ColumnMetaData({
      type: thrift.Type[column.type === 'text' ? 'BYTE_ARRAY' : STORED_AS[column.type]],
      encodings: [encoding, RLE],
      path_in_schema: [column.name],
      codec: thrift.CompressionCodec.SNAPPY,
      num_values: rows,
      total_uncompressed_size: uncompressedBytes,
      total_compressed_size: envelope.offset - start,
      data_page_offset: dataOffset,
      dictionary_page_offset: dictionary ? start : undefined,
    });
    return new thrift.ColumnChunk({ file_offset: start, meta_data: metadata });
  }

  finish(metadata: Record<string, string>): void {
    this.envelope.writeFooter(metadata);
    fsyncSync(this.file);
    closeSync(this.file);
    renameSync(this.draftPath, this.path);
  }
}
