export * from "./iso-12010";
export { evaluate } from "./evaluate";
export { isotopeDilution } from "./isotope-dilution/method";
