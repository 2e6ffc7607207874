export { SCCP_INTERNAL_STANDARDS, SCCP_IONS, SCCP_RETENTION_RANGES, type SccpIon, type SccpIonPair } from "./ions";
export { SCCP_MIXTURES } from "./mixture-tables";
export { chlorineContent, meanChlorineNumber, sccpMixture, type SccpComponent, type SccpMixture } from "./mixtures";
