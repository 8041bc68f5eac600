// Recomputes Table 10 from runs.parquet with DuckDB, and compares the generated LaTeX with it.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";

const out = process.argv[2];
const db = await (await DuckDBInstance.create()).connect();
const query = `select instance, avg(best) from read_parquet($1) where study = 'variants'
  group by instance, algorithm order by any_value(dimension), instance, algorithm`;
const means = (await db.runAndReadAll(query, [`${out}/runs.parquet`])).getRows().map((row) => row[1].toFixed(2));
const printed = readFileSync(`${out}/paper/tables/table10.tex`, "utf8")
  .split("\n")
  .filter((line) => /KP\d/.test(line) && line.includes("ours"))
  .flatMap((line) => line.match(/\d+\.\d\d/g));
if (means.length !== 200 || means.join() !== printed.join()) {
  console.error("DuckDB:", means.join(" "), "\nTable 10:", printed.join(" "));
  process.exit(1);
}
console.log(`DuckDB recomputed all ${means.length} cells of Table 10`);
