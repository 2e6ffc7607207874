import { ionCluster } from "../../../kernel-lib/chemistry";
import { evaluate } from "../../../kernel-lib/standards";

export const ISO = "iso-16000-14";
export const EN = "en-1948-3";
export const [TCDD, TCDF, PECDD, OCDD] = ["2,3,7,8-TCDD", "2,3,7,8-TCDF", "1,2,3,7,8-PeCDD", "OCDD"];
export const label = (name) => `13C12-${name}`;
export const SAMPLING = label("1,2,3,7,8-PeCDF");
export const quantity = (value, unit) => ({ value, unit });

/**
 * A batch in which every response factor is 1, every standard is 100 pg and fully recovered, and every native of the
 * sample "S" is 100 pg in 10 m³. A picogram gives an area of 1000 and a height of 100, summed over two ions.
 */
export function smallBatch(method, levels = [1, 3, 10, 30, 100]) {
  const natives = [TCDD, TCDF, PECDD, OCDD, ...(method === ISO ? ["PCB 126", "PCB 118"] : [])];
  const others = [
    "1,2,3,4-TCDD",
    "1,2,3,7,8,9-HxCDD",
    "1,2,3,7,8-PeCDF",
    method === ISO ? "PCB 111" : "2,3,4,7,8-PeCDF",
  ];
  const standards = [...natives, ...others].map(label);
  const batch = { injections: [], amounts: [], peaks: [] };

  const small = {
    batch,
    natives,
    injection: (name) => batch.injections.find(({ injection }) => injection === name),
    rows: (name, compound) => batch.peaks.filter((row) => row.injection === name && row.compound === compound),
    /** Replaces a compound's rows by those of this many picograms. */
    put(injection, compound, picograms, like = compound) {
      small.drop((row) => row.injection === injection && row.compound === compound);
      const ions = ionCluster(like)
        .sort((a, b) => b.abundance - a.abundance)
        .slice(0, 2)
        .sort((a, b) => a.mz - b.mz);
      for (const { mz, abundance } of ions) {
        const share = abundance / (ions[0].abundance + ions[1].abundance);
        const peak = picograms
          ? { area: 1000 * picograms * share, height: 100 * picograms * share, sn: 1000, rt: 30 }
          : { area: null };
        batch.peaks.push({
          injection,
          compound,
          mz,
          noise: 10 * share,
          points: 15,
          valley: 0,
          valleyOfTaller: 0,
          ...peak,
        });
      }
    },
    drop: (isDropped) => (batch.peaks = batch.peaks.filter((row) => !isDropped(row))),
    set: (name, compound, fields) => small.rows(name, compound).forEach((row) => Object.assign(row, fields)),
    scale(name, compound, factor) {
      for (const row of small.rows(name, compound))
        Object.assign(row, { area: row.area * factor, height: row.height * factor });
    },
    /** Loses a native with its label, so that its result stays the same. */
    recover: (native, percent, name = "S") =>
      [native, label(native)].forEach((each) => small.scale(name, each, percent / 100)),
    add(injection, type, picograms, details = {}, solution = "spikes", standard = 100) {
      batch.injections.push({ injection, type, solution, date: "2026-03-02", details });
      for (const native of natives) small.put(injection, native, picograms);
      for (const name of standards) small.put(injection, name, standard);
    },
    state: (solution, compound, amount, unit = "pg") => batch.amounts.push({ solution, compound, amount, unit }),
    evaluate: (options) => evaluate(batch, method, options),
  };

  levels.forEach((level, index) => {
    const name = `CS${index + 1}`;
    for (const native of natives) small.state(name, native, level, "pg/µl");
    for (const standard of standards) small.state(name, standard, 10, "pg/µl");
    small.add(name, "calibration", level, {}, name, 10);
  });
  for (const standard of standards) small.state("spikes", standard, 100);
  small.add("S", "sample", 100, { volume: quantity(10, "m3") });
  return small;
}

export const resultOf = ({ results }, analyte, sample = "S") =>
  results.find((row) => row.sample === sample && row.analyte === analyte);

export const checkOf = ({ checks }, rule, subject) =>
  checks.find((row) => row.rule === rule && (!subject || row.subject === subject));
