import { evaluate } from "../../../kernel-lib/standards/evaluate";
import { iso12010 } from "../../../kernel-lib/standards/iso-12010";

export const IS = "Hexachloroundecane";
export const quantity = (value, unit) => ({ value, unit });

/** Adds an injection. `amounts` is [SCCP or null, internal standard, unit]; `humps` are areas by m/z. */
export function add(batch, injection, type, amounts, standardArea, humps, details = {}) {
  const [sccp, standard, unit] = amounts;
  const solution = `${injection} solution`;
  batch.injections.push({ injection, type, solution, details });
  if (sccp !== null) batch.amounts.push({ solution, compound: "SCCP", amount: sccp, unit });
  batch.amounts.push({ solution, compound: IS, amount: standard, unit });
  batch.peaks.push({ injection, compound: IS, area: standardArea });
  for (const [mz, area] of Object.entries(humps)) batch.peaks.push({ injection, compound: "SCCP", mz: +mz, area });
  return batch;
}

/**
 * Humps of `concentration` µg/ml beside an internal standard of area 1000, such that
 * concentration = 0.25 × ratio 327 + 0.2 × ratio 423. The ion 375 repeats 327, and 409 repeats 423.
 */
export function humps(concentration, heavyShare = 0.5) {
  const [light, heavy] = [4000 * concentration * (1 - heavyShare), 5000 * concentration * heavyShare];
  return { 327: light, 375: light, 409: heavy, 423: heavy };
}

/** Nine solutions C1 to C9 of three unnamed mixtures, exactly in one plane, and a litre "S" of 0.5 µg/l. */
export function exactBatch(sampleHumps = humps(0.5), heavyShares = [0.1, 0.5, 0.9]) {
  const batch = { injections: [], amounts: [], peaks: [] };
  [0.15, 0.6, 1].forEach((level, row) =>
    heavyShares.forEach((share, column) =>
      add(batch, `C${3 * row + column + 1}`, "calibration", [level, 0.1, "µg/ml"], 1000, humps(level, share)),
    ),
  );
  return add(batch, "S", "sample", [null, 0.1, "µg"], 1000, sampleHumps, { volume: quantity(1, "l") });
}

export function set(batch, injection, details) {
  Object.assign(batch.injections.find((row) => row.injection === injection).details, details);
  return batch;
}

/** Gives C1, C4, C7 the first details, C2, C5, C8 the second, and so on. */
export function nameMixtures(batch, details) {
  for (let index = 0; index < 9; index++) set(batch, `C${index + 1}`, details[index % 3]);
  return batch;
}

export function changePeaks(batch, applies, change) {
  for (const peak of batch.peaks.filter(applies)) Object.assign(peak, change);
  return batch;
}

export const run = (batch, options?) => evaluate(batch, iso12010, options);
export const checksOf = (evaluation, rule) => evaluation.checks.filter((check) => check.rule === rule);

/** The worst status of a rule; `undefined` if it was not applied. */
export function statusOf(evaluation, rule) {
  const statuses = checksOf(evaluation, rule).map((check) => check.status);
  return ["fail", "warning", "not-evaluated", "pass"].find((status) => statuses.includes(status));
}
