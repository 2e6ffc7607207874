export * from "./iso-28540";
export * from "./en-1948-3";
export * from "./iso-16000-14";
export * from "./iso-12010";
export { evaluate } from "./evaluate";
export { general } from "./general/method";
export { isotopeDilution } from "./isotope-dilution/method";
export { integrateRun, type IntegrateRunOptions } from "./integrate-run";
