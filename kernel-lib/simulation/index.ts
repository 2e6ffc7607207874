export * from "./traces";
export * from "./dioxins";
export * from "./sccp";
export { simulateValidationStudy, type PlantedAnalyte, type StudyDesign } from "./validation-study";
export * from "./pah";
export { simulateTriazines, type TriazineOptions } from "./triazines/simulate";
