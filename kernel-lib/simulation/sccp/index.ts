export type { PlantedSccpFault, SccpFault } from "./faults";
export type { SccpTruth } from "./sequence";
export { simulateSccpWater, type SccpSample, type SccpWaterOptions, type SimulatedSccpWater } from "./simulate";
