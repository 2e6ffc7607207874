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
