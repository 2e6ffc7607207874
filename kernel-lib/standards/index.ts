export * from "./iso-28540";
export * from "./en-1948-3";
export * from "./iso-16000-14";
export * from "./iso-12010";
import { withOrigin } from "../origin";
import { evaluate as plainEvaluate } from "./evaluate";

export const evaluate = withOrigin(plainEvaluate);
export { general } from "./general/method";
export { isotopeDilution } from "./isotope-dilution/method";
export { integrateRun, type IntegrateRunOptions } from "./integrate-run";
export type { MethodCompound, MethodContent } from "./method-file/content";
export { loadMethod, type MethodLike } from "./method-file/load-method";
export { methodTargets } from "./method-file/targets";
