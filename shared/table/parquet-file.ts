/** A Parquet file from whole column pages. parquetjs-lite supplies the format's structures and Thrift. */
import thrift, { type Struct } from 'parquetjs-lite/gen-nodejs/parquet_types.js';
import CompactProtocol from 'parquetjs-lite/modules/thrift-lite/compact_protocol.js';
import { joinBytes } from '../bytes.js';
import { lengthBytes, type ColumnBuffer } from './column-pages.js';
import { expandedBytes, snappy, varint, type Stretch } from './snappy.js';
import type { ColumnType, TableSchema } from './table.js';

const MAGIC = Buffer.from('PAR1');
const STORED_AS: Record<ColumnType, number> = {
  text: thrift.Type.BYTE_ARRAY,
  key: thrift.Type.DOUBLE,
  real: thrift.Type.DOUBLE,
  integer: thrift.Type.INT64,
  flag: thrift.Type.BOOLEAN,
};

/** The library calls the deprecated `new Buffer` for every byte, which takes a stack trace: half of a table's time. */
class ByteProtocol extends CompactProtocol {
  readonly bytes: number[] = [];

  override writeByte(byte: number): void {
    this.bytes.push(byte);
  }

  override writeVarint32(value: number): void {
    this.bytes.push(...varint(value >>> 0));
  }

  /** Ours are never negative. */
  override writeI64(value: number): void {
    this.bytes.push(...varint(2 * value));
  }

  override writeString(value: string | Uint8Array): void {
    const bytes = typeof value === 'string' ? Buffer.from(value) : value;
    this.writeVarint32(bytes.length);
    for (let i = 0; i < bytes.length; i++) this.bytes.push(bytes[i]);
  }
}

function serialize(struct: Struct): Uint8Array {
  const protocol = new ByteProtocol();
  struct.write(protocol);
  return new Uint8Array(protocol.bytes);
}

function schemaElements({ columns }: TableSchema): Struct[] {
  const fields = Object.entries(columns).map(([name, type]) => ({
    name,
    type: STORED_AS[type],
    repetition_type: thrift.FieldRepetitionType.OPTIONAL,
    converted_type: type === 'text' ? thrift.ConvertedType.UTF8 : undefined,
  }));
  return [{ name: 'root', num_children: fields.length }, ...fields].map((field) => new thrift.SchemaElement(field));
}

class ParquetFile {
  readonly pieces: Uint8Array[] = [];
  offset = 0;

  write(bytes: Uint8Array): void {
    this.offset += bytes.length;
    this.pieces.push(bytes);
  }

  writeColumn(column: ColumnBuffer, rows: number): Struct {
    const { PLAIN, PLAIN_DICTIONARY, RLE } = thrift.Encoding;
    const { dictionary, data, nulls, bounds } = column.takePages();
    const start = this.offset;
    let uncompressedBytes = 0;
    const writePage = (stretches: Stretch[], fields: object): void => {
      const pieces = snappy(stretches);
      const sizes = {
        uncompressed_page_size: expandedBytes(stretches),
        compressed_page_size: pieces.reduce((total, piece) => total + piece.length, 0),
      };
      const header = serialize(new thrift.PageHeader({ ...sizes, ...fields }));
      for (const piece of [header, ...pieces]) this.write(piece);
      uncompressedBytes += header.length + sizes.uncompressed_page_size;
    };
    const encoding = dictionary ? PLAIN_DICTIONARY : PLAIN;
    if (dictionary) {
      const header = new thrift.DictionaryPageHeader({ num_values: dictionary.count, encoding });
      writePage([dictionary], { type: thrift.PageType.DICTIONARY_PAGE, dictionary_page_header: header });
    }
    const dataOffset = this.offset;
    const levels = { definition_level_encoding: RLE, repetition_level_encoding: RLE };
    const header = new thrift.DataPageHeader({ num_values: rows, encoding, ...levels });
    writePage(data, { type: thrift.PageType.DATA_PAGE, data_page_header: header });
    const metadata = new thrift.ColumnMetaData({
      type: STORED_AS[column.type],
      encodings: [encoding, RLE],
      path_in_schema: [column.name],
      codec: thrift.CompressionCodec.SNAPPY,
      num_values: rows,
      total_uncompressed_size: uncompressedBytes,
      total_compressed_size: this.offset - start,
      data_page_offset: dataOffset,
      dictionary_page_offset: dictionary ? start : undefined,
      statistics: new thrift.Statistics({ null_count: nulls, min_value: bounds?.[0], max_value: bounds?.[1] }),
    });
    return new thrift.ColumnChunk({ file_offset: start, meta_data: metadata });
  }
}

/** A file of one row group, or of none if there are no rows. It empties the columns. */
export function parquetFile(
  schema: TableSchema,
  columns: ColumnBuffer[],
  rows: number,
  metadata: Record<string, string>,
): Uint8Array {
  const file = new ParquetFile();
  file.write(MAGIC);
  const chunks = (rows > 0 ? columns : []).map((column) => file.writeColumn(column, rows));
  const group = new thrift.RowGroup({ columns: chunks, num_rows: rows, total_byte_size: file.offset - MAGIC.length });
  // Without it, readers may not trust the bounds.
  const order = new thrift.ColumnOrder({ TYPE_ORDER: new thrift.TypeDefinedOrder({}) });
  const footer = serialize(
    new thrift.FileMetaData({
      version: 1,
      created_by: 'seasweep',
      schema: schemaElements(schema),
      num_rows: rows,
      row_groups: rows > 0 ? [group] : [],
      column_orders: Object.keys(schema.columns).map(() => order),
      key_value_metadata: Object.entries(metadata).map(([key, value]) => new thrift.KeyValue({ key, value })),
    }),
  );
  return joinBytes([...file.pieces, footer, lengthBytes(footer.length), MAGIC]);
}
