import { correctArithmetic } from "./arithmetic";
import { correctCells } from "./cells";
import { replace, type Internal } from "./internals";
import { correctStatistics } from "./statistics";

/** Whatever comes of simulated data is labelled so too. */
function passOnSimulated(prototype: Internal): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== "function" || name === "constructor") continue;
    replace(prototype, name, (self, parameters, original) => {
      const result = original(...parameters);
      if (self.$simulated && (result?.ndim || result?.colDict)) result.$simulated = true;
      return result;
    });
  }
}

/** Corrects danfo in place, once, so that every frame derived from one of ours behaves as ours do. */
export function correctDanfo(danfo: Internal): void {
  const frame = Object.getPrototypeOf(danfo.DataFrame.prototype);
  if (frame.$corrected) return;
  frame.$corrected = true;
  const prototypes = {
    frame,
    series: Object.getPrototypeOf(danfo.Series.prototype),
    groups: Object.getPrototypeOf(new danfo.DataFrame({ key: [1] }).groupby(["key"])),
    utils: danfo.Utils.prototype,
  };
  correctCells(prototypes);
  correctArithmetic(prototypes);
  correctStatistics(prototypes);
  [prototypes.frame, prototypes.series, prototypes.groups].forEach(passOnSimulated);
}
