/** The parts of parquetjs-lite that we use; it brings no types. */
declare module 'parquetjs-lite/lib/compression.js' {
  export function deflate(codec: 'SNAPPY', bytes: Uint8Array): Uint8Array;
}

declare module 'parquetjs-lite/modules/thrift-lite/compact_protocol.js' {
  export default class CompactProtocol {
    writeByte(byte: number): void;
    writeVarint32(value: number): void;
    writeI64(value: number): void;
    writeString(value: string | Uint8Array): void;
  }
}

declare module 'parquetjs-lite/gen-nodejs/parquet_types.js' {
  export interface Struct {
    write(protocol: object): void;
  }
  type Structs =
    | 'PageHeader'
    | 'DataPageHeader'
    | 'DictionaryPageHeader'
    | 'ColumnMetaData'
    | 'ColumnChunk'
    | 'Statistics'
    | 'ColumnOrder'
    | 'TypeDefinedOrder'
    | 'RowGroup'
    | 'SchemaElement'
    | 'KeyValue'
    | 'FileMetaData';
  type Enums = 'Type' | 'ConvertedType' | 'FieldRepetitionType' | 'Encoding' | 'PageType' | 'CompressionCodec';
  const thrift: Record<Structs, new (fields: object) => Struct> & Record<Enums, Record<string, number>>;
  export default thrift;
}
