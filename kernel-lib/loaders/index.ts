export { type BatchTables, loadBatch } from "./batch/load-batch";
export { writeBatch } from "./batch/write-batch";
export { toDataFrame } from "./data-frame";
export { dataset } from "./dataset";
export { type InstrumentExport, loadExport } from "./exports/read-export";
export type { TableSource } from "./grid/open-table";
export type { ReadOptions } from "./options";
export { loadTable } from "./tables/load-table";
export * from "./raw";
