export { detectPeaks, integratePeak, type DetectPeaksOptions, type TracePeak } from "./detect-peaks";
export { extractTrace, totalIonTrace, type ExtractTraceOptions } from "./extract-trace";
export { integrateHump, type Hump } from "./hump";
export type { Noise } from "./noise";
export type { PeakLimits, Run, Scan, Trace, VendorPeak } from "./run";
export type { IonIntegration, RunIntegration, Target } from "./target";
