export { validationStudy } from "./validation-study";
export type { ValidationOptions } from "./options";
export type { LegalLimit, LegalLimits } from "./legal-limits";
export type { StudyData, StudyRow } from "./study-data";
export type { AnalyteValidation, Linearity, SpikeLevel, StudyLimits, ValidatedFigures, ValidationStudy } from "./study";
export { methodOfStudy, type StudyMethodOptions } from "./method-of-study";
