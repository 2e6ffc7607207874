import { withOrigin } from "../origin";
import { loadBatch as plainLoadBatch } from "./batch/load-batch";

export const loadBatch = withOrigin(plainLoadBatch);
export type { BatchTables, LoadBatchOptions } from "./batch/load-batch";
export { saveCalibration } from "./batch/saved-calibration";
export { writeBatch } from "./batch/write-batch";
export { toDataFrame } from "./data-frame";
export { dataset } from "./dataset";
export { compareWithVendor, type VendorComparison } from "./exports/compare-with-vendor";
export { type InstrumentExport, loadExport } from "./exports/read-export";
export type { TableSource } from "./grid/open-table";
export type { ReadOptions } from "./options";
export { loadResults } from "./results/load-results";
export type { ResultSample, ResultTable, StatedTotal } from "./results/result-table";
export { loadTable } from "./tables/load-table";
export * from "./raw";
export { loadStudy } from "./load-study";
