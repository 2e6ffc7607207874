import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { extractTrace } from "../../../kernel-lib/chromatography/extract-trace";
import { parseRun } from "../../../kernel-lib/loaders/raw/load-run";

const fixture = (name) => readFileSync(join(__dirname, "fixtures", name));
const term = (accession, value = "", more = "") => `<cvParam accession="MS:${accession}" value="${value}" ${more}/>`;
const base64 = (values) => Buffer.from(Float64Array.from(values).buffer).toString("base64");
const array = (kind, text) =>
  `<binaryDataArray><referenceableParamGroupRef ref="double"/>${kind}<binary>${text}</binary></binaryDataArray>`;
const target = (element, mz) => `<${element}><isolationWindow>${term(1000827, mz)}</isolationWindow></${element}>`;
const spectrum = (time, mz, intensity, more = "") =>
  `<spectrum id="t${time}" defaultArrayLength="${mz.length}">${more}<scan>${term(1000016, time, 'unitName="second"')}</scan>
   ${array(term(1000514), base64(mz))}${array(term(1000515), base64(intensity))}</spectrum>`;
const chromatogram = (
  more,
  { unit = 'unitAccession="UO:0000031"', length = 2, intensity = array(term(1000515), base64([5, 6])) } = {},
) =>
  `<chromatogram id="c" defaultArrayLength="${length}">${more}${intensity}${array(term(1000595, "", unit), base64([1, 2]))}</chromatogram>`;
const read = (...records) =>
  parseRun(
    Buffer.from(
      `<mzML><referenceableParamGroup id="double">${term(1000523)}</referenceableParamGroup><run>${records.join("")}</run></mzML>`,
    ),
    "run.mzML",
  );

test.each([
  ["plain", 0],
  ["zlib-32", 0],
  ["numpress-pic", 0],
  ["numpress-slof-zlib", 2e-4],
])("%s, as msconvert writes it, gives the planted values", (name, tolerance) => {
  const run = parseRun(fixture(`${name}.mzML`), `${name}.mzML`);
  const { time, intensity } = extractTrace(run, 202.1, { ppm: 1 });
  expect(time[11]).toBeCloseTo(65.5, 6);
  intensity.forEach((value, scan) =>
    expect(Math.abs(value / (200 + 37 * ((scan * 3) % 7)) - 1)).toBeLessThanOrEqual(tolerance),
  );
  expect(run.scans[11].mz[8]).toBeCloseTo(300 + 77 + 5 + 5, 4);
});

test("a gzipped file is read", () => {
  expect(parseRun(gzipSync(fixture("plain.mzML")), "a.mzML.gz")).toMatchObject({ name: "a", scans: { length: 12 } });
});

test("chromatograms carry their ion, and minutes become seconds", () => {
  const { traces } = read(
    chromatogram(""),
    chromatogram(target("precursor", 327)),
    chromatogram(target("precursor", 322) + target("product", 259)),
  );
  expect(traces.map(({ mz, precursorMz }) => [mz, precursorMz])).toEqual([
    [null, undefined],
    [327, undefined],
    [259, 322],
  ]);
  expect(traces[0]).toMatchObject({ time: [60, 120], intensity: [5, 6] });
});

test("product-ion scans between survey scans stay out of the traces", () => {
  const fragments = term(1000511, 2) + target("precursor", 202);
  const run = read(spectrum(1, [202], [10]), spectrum(2, [202], [999], fragments), spectrum(3, [202], [30]));
  expect(extractTrace(run, 202).intensity).toEqual([10, 30]);
  expect(run.notes[0].message).toMatch(/1 of 3 spectra were left out/);
});

test("reaction monitoring stored as spectra gives a trace for each transition", () => {
  const from = (mz) => term(1000511, 2) + term(1000583) + target("precursor", mz);
  const run = read(
    spectrum(1, [259], [1], from(322)),
    spectrum(2, [259], [2], from(324)),
    spectrum(3, [259], [3], from(322)),
  );
  expect(extractTrace(run, 259, { precursorMz: 322 }).intensity).toEqual([1, 3]);
  expect(() => extractTrace(run, 259)).toThrow(/several precursors: 322, 324/);
});

test("a pump's pressure and a spectrum without a time do not spoil the run", () => {
  const pressure = chromatogram("", { intensity: array(term(1000821), base64([90, 91])) });
  const run = read(pressure, spectrum(1, [202], [10]), spectrum("", [202], [5]));
  expect(run.traces).toMatchObject([{ mz: 202, intensity: [10] }]);
  expect(run.notes).toHaveLength(2);
});

describe("bad files", () => {
  const zipped = (bytes) => array(term(1000515) + term(1000574), deflateSync(bytes).toString("base64"));
  test.each([
    [{ length: 3 }, /chromatogram "c".*holds 2 values, not 3/],
    [{ length: 4e9 }, /declares 4000000000 values/],
    [{ unit: "" }, /time has no unit/],
    [{ intensity: "" }, /no chromatogram.*without intensities/],
    [{ intensity: zipped(Buffer.alloc(1e6)) }, /do not unpack to the 2 values/],
    [{ intensity: array(term(1000515) + term(1003780, "", 'name="zstd compression"'), "AAAA") }, /uses zstd/],
    [{ intensity: array(term(1000515), base64([1, NaN])) }, /not a number/],
  ])("a faulty array is refused (%#)", (fault, message) =>
    expect(() => read(chromatogram("", fault))).toThrow(message),
  );

  test("a cut file names the line", () => {
    expect(() => parseRun(fixture("plain.mzML").subarray(0, 3000), "cut.mzML")).toThrow(
      /cut\.mzML, line \d+.*cut short/,
    );
    expect(() => parseRun(gzipSync(fixture("plain.mzML")).subarray(0, 300), "cut.mzML.gz")).toThrow(/cut short/);
  });
});

test.each([
  ["stated", (low) => `<scanWindow>${term(1000501, low)}${term(1000500, low + 100)}</scanWindow>`],
  ["not stated", () => ""],
])("of two scan ranges that take turns, %s, a mass has points only in its own", (_, window) => {
  const run = read(
    ...Array.from({ length: 120 }, (_, time) => {
      const low = time % 2 ? 300 : 200;
      return spectrum(time, [low + 1 + (time % 47), low + 52, low + 99], [1, 1000 + time, 1], window(low));
    }),
  );
  const even = Array.from({ length: 60 }, (_, point) => 2 * point);
  for (const options of [{}, { ppm: 10 }])
    expect(extractTrace(run, 252, options)).toMatchObject({ time: even, intensity: even.map((time) => 1000 + time) });
  expect(extractTrace(run, 360).time).toEqual(even.map((time) => time + 1));
});
