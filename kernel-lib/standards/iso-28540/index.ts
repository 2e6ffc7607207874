export { iso28540 } from "./method";
export { roundPahResult } from "./rounding";
