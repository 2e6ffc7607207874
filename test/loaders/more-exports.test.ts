import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadBatch, loadExport, loadResults } from "../../kernel-lib/loaders";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import { fileOf, folderOf, lines, notesOf, refusal, resultsOf } from "./files";
import SECOND_PARSER from "./fixtures/export-areas.json";

const textOf = (name) => readFileSync(join(__dirname, "fixtures/tables", name), "utf8");
const [CHEMSTATION, SHIMADZU, TRACEFINDER] = [
  "chemstation-report.txt",
  "shimadzu-by-compound.txt",
  "tracefinder-matrix.csv",
].map(textOf);
const peaksOf = ({ peaks }) =>
  peaks.map(({ injection, compound, area, manual }) => `${injection} ${compound} ${area}${manual ? " by hand" : ""}`);

describe.each([
  ["chemstation", CHEMSTATION, ["run07 Pyrene-d10 48000", "run07 Pyrene 9600 by hand"]],
  [
    "shimadzu-by-compound",
    SHIMADZU,
    ["cal1 Pyrene 1000", "cal1 Pyrene-d10 5000", "cal2 Pyrene 2100", "cal2 Pyrene-d10 5100"],
  ],
  [
    "tracefinder",
    TRACEFINDER,
    ["run01 Pyrene 1000", "run01 Pyrene-d10 5000", "run02 Pyrene null", "run02 Pyrene-d10 5100"],
  ],
])("%s", (format, text, expected) => {
  it.each([
    ["as it is", text],
    ["in UTF-16 with Windows' line ends", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["with semicolons", text.replace(format === "tracefinder" ? /,/g : /\t/g, ";")],
    [
      "with the other decimal mark",
      text.replace(/(?<=\b19|\b[015]?0)[.,](?=\d)/g, (mark) =>
        format === "tracefinder" ? mark : mark === "." ? "," : ".",
      ),
    ],
  ])("is read %s", (_, content) => {
    const exported = loadExport(fileOf(content));
    expect([exported.format, peaksOf(exported)]).toEqual([format, expected]);
  });
});

describe("ChemStation's reports", () => {
  it("make a batch, one for each run", () => {
    const batch = loadBatch(
      folderOf({
        "injections.csv": lines("injection,type,solution", "run07,calibration,L1", "run08,sample,added"),
        "amounts.csv": lines(
          "solution,compound,amount,unit",
          "L1,Pyrene,10,ng/ml",
          "L1,Pyrene-d10,50,ng/ml",
          "added,Pyrene-d10,50,ng",
        ),
        "peaks/a.txt": CHEMSTATION,
        "peaks/b.txt": CHEMSTATION.replace("run07", "run08").replace(
          "9600m   10.00 ng/ml    ",
          "4800     5.00 ng/ml #  ",
        ),
      }),
    );
    expect(peaksOf(batch).slice(1)).toEqual([
      "run07 Pyrene 9600 by hand",
      "run08 Pyrene-d10 48000",
      "run08 Pyrene 4800",
    ]);
    expect(batch.peaks.map(({ doubt }) => doubt)).toEqual([
      undefined,
      undefined,
      undefined,
      expect.stringMatching(/qualifier/),
    ]);
    expect(batch.amounts).toHaveLength(3);
  });

  it.each(["9,600m   10.00 ng/ml", "9 600m   10.00 ng/ml", "9.600   10.00 ng/ml", "96"])(
    "are refused with the response %s",
    (end) =>
      expect(refusal(() => loadExport(fileOf(CHEMSTATION.replace(/9600m.*/, end))))).toMatch(
        /line 12: .* not a whole line/,
      ),
  );
});

it("takes TraceFinder's areas for no concentrations, and its amounts for no areas", () => {
  expect(refusal(() => loadResults(fileOf(TRACEFINDER)))).toMatch(
    /export of peaks \(tracefinder\), without concentrations/,
  );
  const amounts = fileOf(TRACEFINDER.replace("Area", "Sample Amount"));
  expect(resultsOf(loadResults(amounts))).toEqual(["run01 | Pyrene | 1000", "run02 | Pyrene | nd null"]);
  expect(refusal(() => loadExport(amounts))).toMatch(/no peak areas/);
  expect(notesOf(loadExport(fileOf(TRACEFINDER.replace("Count:,2", "Count:,3"))))).toMatch(
    /announces 3 samples but holds 2/,
  );
});

describeWithReferenceData("real exports have the areas that a second parser finds", () => {
  it.each(Object.entries(SECOND_PARSER))("%s", (file, expected) => {
    const { peaks } = loadExport(referenceFile(file));
    const plain = (name) => name.toLowerCase().replace(/ \(entry \d+\)$|[^a-z0-9]/g, "");
    const listing = peaks.map(({ injection, compound, area }) => `${injection} ${plain(compound)} ${area ?? 0}`).sort();
    expect({
      peaks: peaks.length,
      sum: peaks.reduce((sum, { area }) => sum + area, 0),
      sha256: createHash("sha256").update(listing.join("\n")).digest("hex"),
    }).toEqual(expected);
  });
});
