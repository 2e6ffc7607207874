import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect } from "vitest";
import { referenceFile } from "../support/reference-data";

/** Every number agrees with its counterpart to a relative tolerance. */
export function expectClose(found, expected, tolerance = 1e-10) {
  const [left, right] = [[found].flat(2), [expected].flat(2)];
  expect(left).toHaveLength(right.length);
  left.forEach((value, index) => {
    expect(value).toBeTypeOf("number");
    expect(Math.abs(value - right[index]), `${value} against ${right[index]}`).toBeLessThanOrEqual(
      tolerance * Math.abs(right[index]),
    );
  });
}

/** A value rounds to a figure as it was printed. */
export function expectPrinted(found, printed: string) {
  expect(found.toFixed(printed.split(".")[1]?.length ?? 0)).toBe(printed);
}

/** The rows of a reference table, as text. */
export const referenceRows = (name) =>
  Papa.parse(readFileSync(referenceFile(`reference/${name}.csv`), "utf8"), { header: true, skipEmptyLines: true }).data;

/** Every number anywhere in a result. */
export const numbersIn = (value) =>
  typeof value === "number"
    ? [value]
    : Object.values(typeof value === "object" ? (value ?? {}) : {}).flatMap(numbersIn);

/** The example of DIN 32645. */
export const DIN = {
  x: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5],
  y: [3060, 3522, 3707, 4280, 5058, 5510, 5703, 6205, 7156, 7178],
};
export const DIN_BLANKS = [2003, 1901, 2212, 1976, 2279, 1853, 2165, 2108, 2368, 1943];
