export type {
  Amount,
  Batch,
  Decision,
  Details,
  Injection,
  InjectionType,
  Note,
  Peak,
  Quantity,
  Role,
  Source,
} from "./batch";
export type {
  Check,
  CompoundCalibration,
  Conformity,
  DecisionRule,
  Equation,
  Evaluation,
  Exclusion,
  Override,
  Repeat,
  Range,
  Recovery,
  Result,
  Status,
  Step,
  Teq,
  TeqGroup,
  Verdict,
} from "./evaluation";
export { nativeMass, relativeResponseFactor, standardRecovery } from "./isotope-dilution";
export type { Measurement, State } from "./measurement";
export type { EvaluateOptions, Method } from "./method";
export { checksOf } from "./status";
export { teq, type TeqShare, type TeqSum, teqShares } from "./teq";
export type { TeqOptions } from "./teq-terms";
