/** Integrations as rows of a batch's `peaks` table, and what a reviewer must be told about them. */
import type { Note, Peak } from "../quantification/batch";
import { DETECTION_SN } from "./detect-peaks";
import { sumOf } from "./signal";
import { inMinutes, type IonIntegration } from "./target";

export function peakRow(injection: string, ion: IonIntegration, isQuantifier: boolean): Peak {
  const { compound, kind, mz, peaks, noise, hiddenBelow, doubt, saturated } = ion;
  const details = { ...ion.details };
  if (noise && noise.window !== "before") details["noise window"] = noise.window;
  if (noise?.flat) details["noise window"] = "flat";
  const row: Peak = {
    injection,
    compound,
    mz: Number(mz.toFixed(4)),
    ...(kind !== "hump" && { ion: isQuantifier ? "quantifier" : "qualifier" }),
    area: peaks.length > 0 ? sumOf(peaks.map((peak) => peak.area)) : null,
    ...(noise && { noise: noise.peakToPeak }),
    ...(hiddenBelow && { noise: hiddenBelow / DETECTION_SN }),
    ...("manual limits" in details && { manual: true }),
    ...(saturated && { saturated }),
    ...(doubt && { doubt: `${doubt[0].toUpperCase()}${doubt.slice(1)}.` }),
    ...(Object.keys(details).length > 0 && { details }),
  };
  if (peaks.length === 0) return row;

  row.height = sumOf(peaks.map((peak) => peak.height));
  const ratios = peaks.flatMap((peak) => peak.sn ?? []);
  if (ratios.length > 0) row.sn = Math.max(...ratios);
  if (kind === "total") {
    return {
      ...row,
      details: { ...details, "first rt": inMinutes(peaks[0].apex), "last rt": inMinutes(peaks[peaks.length - 1].apex) },
    };
  }
  const [{ apex, width, points, valley, valleyOfTaller, valleyOfOwn = valley, resolution }] = peaks;
  row.rt = apex / 60;
  if (kind === "hump") return row;
  // The quantifier speaks for the chromatography: a faint qualifier's width and neighbours are mostly noise.
  const shape = { width, points, valley, valleyOfTaller, ...(resolution !== undefined && { resolution }) };
  const own = valleyOfOwn < valley && { details: { ...details, "own valley": { value: valleyOfOwn, unit: "%" } } };
  return isQuantifier ? { ...row, ...shape, ...own } : row;
}

export function notesOf(ions: IonIntegration[], file: string): Note[] {
  const messages = ions.flatMap(({ compound, mz, details, doubt, saturated }) => {
    const subject = `${compound}, m/z ${Number(mz.toFixed(4))}`;
    const why = details.reason ? `Reason: ${details.reason}` : "No reason was given.";
    return [
      ...("manual limits" in details ? [`${subject}: integrated by hand, ${details["manual limits"]}. ${why}`] : []),
      ...(details.remark && !doubt?.includes(String(details.remark)) ? [`${subject}: ${details.remark}.`] : []),
      ...(doubt ? [`${subject}: ${doubt}.`] : []),
      ...(saturated ? [`${subject}: its top is flat, so the detector was overloaded and the area is too small.`] : []),
    ];
  });
  const short = ions.filter(({ kind, noise }) => kind !== "hump" && noise?.window === "short");
  if (short.length > 0) {
    const compounds = [...new Set(short.map((ion) => ion.compound))].join("; ");
    messages.push(`No signal-free window of ten peak widths was found, so S/N may be too high for: ${compounds}.`);
  }
  return messages.map((message) => ({ kind: "guessed", file, message }));
}
