export { simulateTrace, type SimulatedHump, type SimulatedPeak, type TraceRecipe } from "./simulate-trace";
export { simulateRuns, type SimulatedRuns, type SimulateRunsOptions } from "./simulate-runs";
