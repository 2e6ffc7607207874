export { plotIntegration, type PlotIntegrationOptions } from "./plot-integration";
export { plotTrace, type PlotTraceOptions } from "./plot-trace";
