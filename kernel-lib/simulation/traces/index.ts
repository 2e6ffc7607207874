export { simulateTrace, type SimulatedHump, type SimulatedPeak, type TraceRecipe } from "./simulate-trace";
