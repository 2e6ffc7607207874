import { describe, expect, it } from "vitest";
import { dataset } from "../../../kernel-lib/loaders";
import { tracebook } from "../../support/command-line";
import { MASSHUNTER_ACROSS } from "../../loaders/export-samples";
import { fileOf, lines } from "../../loaders/files";

const json = (...words) => JSON.parse(tracebook(["read", ...words, "--json"]).stdout);

describe("tracebook read", () => {
  it("gives an export's peaks, a raw file's traces in seconds, and a folder's batch", () => {
    const { format, peaks } = json(fileOf(MASSHUNTER_ACROSS));
    expect([format, peaks[0]]).toMatchObject(["masshunter", { injection: "01", compound: "Pyrene", area: 1000 }]);
    const run = json(fileOf(lines("time (min),m/z 202", "1,5", "2,6", "3,7")));
    expect(run.traces).toMatchObject([{ mz: 202, time: [60, 120, 180], intensity: [5, 6, 7] }]);
    expect(run).not.toHaveProperty("scans");
    expect(json(dataset("first-batch"))).toMatchObject({ format: "batch", simulated: true });
  });

  it("shows the table and what was skipped, without a file's control characters", () => {
    const { status, stdout } = tracebook([
      "read",
      fileOf(lines("Report 12", "sample;analyte;value (pg)", "A\x1b[2J;OCDD;<0,5")),
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/read as a table of results[^]*OCDD.*< 0.5[^]*skipped: table.csv, row 1: "Report 12"/);
    expect(stdout).not.toContain("\x1b");
  });

  it("refuses an ambiguous number with status 2, and takes the options that settle it", () => {
    const path = fileOf(lines("Kod;analyte;value", "A;OCDD;1,730", "B;OCDD;2"));
    const refused = tracebook(["read", path, "--column", "sample=Kod"]);
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("--decimal comma")]);
    const { results } = json(
      path,
      "--column",
      "sample=Kod",
      "--decimal",
      "comma",
      "--unit",
      "pg",
      "--delimiter",
      "semicolon",
    );
    expect(results[0]).toMatchObject({ sample: "A", value: 1.73, unit: "pg" });
  });
});
