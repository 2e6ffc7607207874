/** What is said of a result that may be wrong because something about it was not understood. */
import type { Measurement } from "../../quantification/measurement";
import { worseOf } from "../../quantification/verdict";
import { quote } from "../reading";

export function doubt(result: Measurement, remark: string): void {
  result.status = worseOf(result.status ?? "pass", "warning");
  if (!result.remarks?.includes(remark)) (result.remarks ??= []).push(remark);
}

export function howToNameFlag(flag: string): string {
  const typed = /^\w+$/.test(flag) ? flag : quote(flag);
  return `Say what it means with the option flags: --flag ${typed}=not-detected, or below-loq, empc, quantified, not-evaluated.`;
}

export const unknownFlag = (flag: string): string =>
  `The flag ${quote(flag)} is not understood. ${howToNameFlag(flag)}`;

export const OVER_RANGE =
  "The result is flagged as above the calibration range, and no rerun replaces it. If the flag means something else, say so with the option flags (--flag E=quantified).";

export const UNEXPLAINED_RERUN =
  'There are results at two dilutions, though none is above the range, and the less diluted one was kept. If they are two samples, name the columns that tell them apart (--column sample="Sample+Dilution").';

export const unknownCongener = (name: string): string =>
  `${quote(name)} is not understood, and may be a congener. Say what it is with the option names: --name ${quote(`${name}=…`)}.`;

export const namelessColumn = (place: string): string =>
  `These figures have no sample's name, and may be limits, means or recoveries. Name them in the table, or leave them out (--ignore ${quote(place)}).`;

export const mayBeFlags = (header: string): string =>
  `${quote(header)} was read as a sample, but may hold this result's flag. If so, say it (--column flag=${quote(header)}); if not, put "Sample" before its name and fill any gaps with a dash.`;

export const twoUnits = (first: string, second: string): string =>
  `The table gives the result two units, ${first} and ${second}. Correct the one that is wrong.`;

export const BESIDE_UNITS =
  "The columns on both sides of the units were read as samples, but some may be limits or codes. Leave out those that are no samples (--ignore), or name the one that holds the results (--column value=…).";

export const HALF_THE_LIMIT =
  "The figure of a non-detect is half its detection limit, and may be a substitute. It was taken as the limit. If the limit is in the other column, name that (--column limit=…); if not, leave it out (--ignore).";

export const EMPC_BESIDE_VALUE =
  "The result has both a value and an EMPC, and the value was counted. Flag it EMPC, or leave the column of EMPC out (--ignore).";
