import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { METHODS } from "./labs";
import { campaign } from "./slips";

/** What nothing in a batch can reveal, by the words with which docs/accuracy.md lists it. */
const UNSEEN = {
  "Two samples swapped": /^swap of sample and sample$/,
  "A dilution that is wrong or left out": /^dilution$/,
  "A wrong mass or volume that is still a likely one": /^(mass|volume)$/,
  "A stated mean blank or limit": /^stated limit$/,
  "Two SCCP standards swapped": /^swap of calibration and (calibration|check)$/,
};
const ONLY_UNDER = {
  "A wrong mass or volume that is still a likely one": ["isotope-dilution", "general"],
  "Two SCCP standards swapped": ["iso-12010"],
};
const SLIPS = { "iso-16000-14": 100, "en-1948-3": 150, "iso-12010": 600 };

describe("one slip of the hand in a passing batch", () => {
  it.each(METHODS)("leaves no result that it moved with a pass under %s", { timeout: 600_000 }, (method) => {
    const count = SLIPS[method] ?? 250;
    const { moved, silent } = campaign(method, 1, count);
    const unseen = Object.entries(UNSEEN).filter(([words]) => ONLY_UNDER[words]?.includes(method) ?? true);
    expect(silent.filter(({ kind }) => !unseen.some(([, kinds]) => kinds.test(kind)))).toEqual([]);
    expect(moved).toBeGreaterThan(count / 4);
  });

  it.each(Object.keys(UNSEEN))("is listed in the manual where it cannot be seen: %s", (words) => {
    expect(readFileSync(new URL("../../docs/accuracy.md", import.meta.url), "utf8")).toContain(words);
  });
});
