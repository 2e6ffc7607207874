import { readFileSync } from "node:fs";
import { join } from "node:path";

export const fixture = (name) => join(__dirname, "fixtures", name);

/** A simulated batch of worked/worked.py, with what that script made of it. */
export function worked(name) {
  const { injections, amounts, peaks, ...expected } = JSON.parse(readFileSync(fixture(`${name}.json`), "utf8"));
  const batch = {
    simulated: true,
    injections: injections.map(([injection, type, solution, litres, extract, dilution]) => ({
      ...{ injection, type, solution },
      details: {
        ...(litres && { volume: { value: litres, unit: "l" } }),
        ...(extract && { "final volume": { value: extract, unit: "ml" }, dilution }),
      },
    })),
    amounts: amounts.map(([solution, compound, amount, unit]) => ({ solution, compound, amount, unit })),
    peaks: peaks.map(([injection, compound, mz, area, rt]) => ({ injection, compound, mz, area, ...(rt && { rt }) })),
  };
  return { batch, expected };
}

export const resultOf = ({ results }, sample, analyte) =>
  results.find((result) => result.sample === sample && result.analyte === analyte);
export const checkOf = ({ checks }, rule, sample, subject) =>
  checks.find((check) => check.rule === rule && check.sample === sample && check.subject === subject);
