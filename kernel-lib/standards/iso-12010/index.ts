export type { SccpIon, SccpIonPair } from "./ions";
export { SCCP_MIXTURES, type SccpComponent, type SccpMixture } from "./mixture-tables";
export { chlorineContent, meanChlorineNumber, sccpMixture } from "./mixtures";
export { iso12010 } from "./method";
export { fitSccpRegression, predictSccp, sccpCalibration, type SccpRegressionOptions } from "./explore";
export type { SccpPoint, SccpRegression } from "./regression";
export type { SccpCalibration } from "./tables";
