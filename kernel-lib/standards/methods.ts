import type { Method } from "../quantification/method";
import { en1948_3 } from "./en-1948-3";
import { general } from "./general/method";
import { iso16000_14 } from "./iso-16000-14";
import { iso28540 } from "./iso-28540/method";
import { iso12010 } from "./iso-12010/method";
import { isotopeDilution } from "./isotope-dilution/method";

/** The methods that `evaluate` knows by id. */
export const METHODS: readonly Method[] = [
  // One line for each method.
  iso16000_14,
  en1948_3,
  iso28540,
  iso12010,
  isotopeDilution,
  general,
];

/** The method files in the package's folder `methods`. */
export const SHIPPED_FILES = ["epa-1613b"];

export const METHOD_IDS = [...METHODS.map(({ id }) => id), ...SHIPPED_FILES];
