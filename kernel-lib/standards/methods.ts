import type { Method } from "../quantification/method";
import { isotopeDilution } from "./isotope-dilution/method";

/** The methods that `evaluate` knows by id. */
export const METHODS: readonly Method[] = [
  // One line for each method.
  isotopeDilution,
];
