export type { DioxinFault, PlantedDioxinFault } from "./faults";
export { simulateIndoorAir } from "./indoor-air";
export type { DioxinSimulationOptions, DioxinTruth, SimulatedDioxinBatch } from "./simulate";
export { simulateStackGas } from "./stack-gas";
