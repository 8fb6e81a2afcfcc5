// node duckdb-export.js PARTS CONDITION CSV: prints the seconds of the query alone.
import { DuckDBInstance } from '@duckdb/node-api';

const [parts, condition, csv] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create()).connect();
const startMs = performance.now();
await connection.run(`COPY (SELECT * FROM read_parquet('${parts}') WHERE ${condition}) TO '${csv}'`);
console.log((performance.now() - startMs) / 1000);
