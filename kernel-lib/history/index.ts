export type { History } from "./history";
export { simulateRoutine, type RoutineOptions } from "./simulate-routine";
