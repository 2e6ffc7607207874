export { loadHistory, type HistoryOptions } from "./load-history";
export { plotHistory, type HistoryPlotOptions } from "./plot-history";
export { historyTables } from "./tables";
