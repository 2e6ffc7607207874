export { plotSccpFound } from "./found";
export { plotSccpPlane } from "./plane";
export type { SccpPlotOptions } from "./series";
