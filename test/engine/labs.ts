import { expect } from "vitest";
import { dataset, loadBatch } from "../../kernel-lib/loaders";
import { evaluate } from "../../kernel-lib/standards";

export const quantity = (value, unit) => ({ value, unit });
export const PECDF = "2,3,4,7,8-PeCDF";
export const isNative = (compound) => !/^13C|-d\d+$|undecane$/.test(compound);

/** Gives each PAH the internal standard that ISO 28540 would choose, which a method without a standard cannot know. */
export function withReferences(batch) {
  const references = new Map(
    evaluate(batch, "iso-28540").results.map(({ analyte, reference }) => [analyte, reference]),
  );
  const amounts = batch.amounts.map((row) =>
    references.get(row.compound) ? { ...row, reference: references.get(row.compound) } : row,
  );
  // A marker of the resolution, and no analyte.
  return { ...batch, amounts, peaks: batch.peaks.filter(({ compound }) => compound !== "Benzo[e]pyrene") };
}

const loaded = (name) => loadBatch(dataset(name));
const PAH = {
  sample: "River downstream",
  analyte: "Phenanthrene",
  standard: "Phenanthrene-d10",
  other: "Chrysene",
  level: "Calibration 3",
  blank: "Blank 1",
  size: "full bottle",
};
const DIOXIN = { analyte: PECDF, standard: `13C12-${PECDF}`, other: "OCDD", level: "CS3", size: "volume" };

/** For each method a simulated batch that passes, with a sample, an analyte, its standard and an unrelated analyte. */
const SHIPPED = {
  "en-1948-3": { load: () => loaded("stack-gas"), ...DIOXIN, sample: "Run 1", blank: "Extraction blank 1" },
  "iso-16000-14": {
    load: () => loaded("indoor-air"),
    ...DIOXIN,
    sample: "Room 1",
    injection: "Room 1 DF",
    blank: "Blank 1 DF",
  },
  "iso-28540": { load: () => loaded("pah-water"), ...PAH },
  "iso-12010": {
    load: () => loaded("sccp-water"),
    sample: "Effluent",
    analyte: "SCCP",
    standard: "1,1,1,3,10,11-Hexachloroundecane",
    level: "CAL-5",
    blank: "Blank",
    size: "volume",
  },
  "isotope-dilution": {
    load: () => loaded("first-batch"),
    ...DIOXIN,
    sample: "Soil",
    blank: "Blank",
    size: "mass",
    settings: { per: "g" },
  },
  general: { load: () => withReferences(loaded("pah-water")), ...PAH, settings: { unit: "µg/l" } },
};
export const METHODS = Object.keys(SHIPPED);
export const CURVE_METHODS = METHODS.filter((method) => method !== "iso-12010");

const originals = new Map();

/** A copy of a method's batch, and the edits that an analyst would make to it. */
export function labOf(method, given = undefined) {
  const { load, settings, ...names } = SHIPPED[method];
  if (!given && !originals.has(method)) originals.set(method, JSON.stringify(load()));
  const batch = given ?? JSON.parse(originals.get(method));
  const lab = {
    injection: names.sample,
    ...names,
    method,
    batch,
    row: (name) => batch.injections.find(({ injection }) => injection === name),
    ofType: (type) => batch.injections.filter((row) => row.type === type).map(({ injection }) => injection),
    /** @param compounds a name, or a test of one */
    peaks(injections, compounds = () => true) {
      const isWanted = typeof compounds === "string" ? (name) => name === compounds : compounds;
      return batch.peaks.filter((peak) => [injections].flat().includes(peak.injection) && isWanted(peak.compound));
    },
    scale(peaks, factor) {
      for (const peak of peaks) for (const field of ["area", "height", "sn"]) if (peak[field]) peak[field] *= factor;
    },
    empty(peaks) {
      for (const peak of peaks)
        Object.assign(peak, { area: null, height: undefined, sn: undefined, rt: undefined, details: undefined });
    },
    drop: (peaks) => void (batch.peaks = batch.peaks.filter((peak) => !peaks.includes(peak))),
    state: (injections, details) =>
      [injections].flat().forEach((name) => (lab.row(name).details = { ...lab.row(name).details, ...details })),
    /** Injects again, right after the original unless `first`. */
    copy(name, as, { compounds = undefined, first = false, details = {}, ...changes } = {}) {
      const row = structuredClone(lab.row(name));
      const copy = { ...row, injection: as, ...changes, details: { ...row.details, ...details } };
      batch.injections.splice(first ? 0 : batch.injections.indexOf(lab.row(name)) + 1, 0, copy);
      batch.peaks.push(...lab.peaks(name, compounds).map((peak) => ({ ...structuredClone(peak), injection: as })));
      return lab.peaks(as);
    },
    /** The calibration once more, with the natives' response changed. */
    recalibrate(suffix, factor, changes = {}) {
      const copies = lab
        .ofType("calibration")
        .flatMap((name) => lab.copy(name, `${name} ${suffix}`, { first: true, ...changes }));
      lab.scale(
        copies.filter(({ compound }) => isNative(compound)),
        factor,
      );
    },
    /** Calibrations and their tests on 2 March, the rest on 3 March, where the batch has no dates. */
    dated() {
      const isEarly = ({ type, details }) => type === "calibration" || details?.test;
      for (const row of batch.injections) row.date ??= isEarly(row) ? "2026-03-02" : "2026-03-03";
      return lab;
    },
    evaluate(options = {}) {
      const evaluation = evaluate(batch, method, { ...options, settings: { ...settings, ...options.settings } });
      const result = (analyte = lab.analyte, sample = lab.sample) =>
        evaluation.results.find((row) => row.sample === sample && row.analyte === analyte);
      return {
        ...evaluation,
        result,
        problems: evaluation.checks.filter(({ status }) => status !== "pass"),
        /** The rules behind a result's status, each with its own. */
        missed: (analyte, sample) => [
          ...new Set(
            result(analyte, sample).problems?.map(
              (place) => `${evaluation.checks[place].rule} ${evaluation.checks[place].status}`,
            ),
          ),
        ],
        iTeq: (sample = lab.sample) => evaluation.teq.find((sum) => sum.sample === sample && sum.scheme === "i-tef"),
      };
    },
  };
  return lab;
}

const unedited = new Map();
export function before(method) {
  if (!unedited.has(method)) unedited.set(method, labOf(method).evaluate());
  return unedited.get(method);
}

export function expectRatio(found, expected, ratio = 1, digits = 9) {
  expect(found / expected).toBeCloseTo(ratio, digits);
}

/** The same states, values and limits for the same samples, in any order. */
export function expectSameResults(evaluation, expected, fields = ["value", "limit"]) {
  const keyOf = ({ sample, analyte }) => `${sample}: ${analyte}`;
  const found = new Map(evaluation.results.map((result) => [keyOf(result), result]));
  const differing = expected.results.filter((result) => {
    const other = found.get(keyOf(result));
    return (
      other?.state !== result.state ||
      fields.some((field) => Math.abs(other[field] - result[field]) > 1e-9 * result[field])
    );
  });
  expect(differing.map(keyOf)).toEqual([]);
}
