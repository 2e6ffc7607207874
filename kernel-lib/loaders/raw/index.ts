export { loadRun } from "./load-run";
export { loadTargets } from "./load-targets";
export { writeRun } from "./write-run";
export { proposeTargets } from "./propose-targets";
