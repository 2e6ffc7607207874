export type { PahFault, PlantedPahFault } from "./faults";
export { type PahWaterOptions, type SimulatedPahWater, simulatePahWater } from "./simulate";
export type { PahSample, PahTruth } from "./waters";
export { simulateRoutine, type RoutineOptions } from "./routine";
