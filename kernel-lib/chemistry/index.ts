export type { Compound, Family, Formula } from "./compound";
export { PCDD_F } from "./dioxins";
export { compoundName, findCompound } from "./find-compound";
export { type Ion, ionCluster, ionRatio } from "./ions";
export { PAH } from "./pahs";
export { DIOXIN_LIKE_PCB, MARKER_PCB } from "./pcbs";
export { type Scheme, type TefSet, tefSet } from "./tef";
export { convert } from "./units";
