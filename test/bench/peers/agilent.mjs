// `extract 74,77 file...` prints what agilent.py prints. `integrate cache folder` prints the areas of a raw batch.
import { createRequire } from "node:module";

const { extractTrace, loadBatch, loadRun } = createRequire(import.meta.url)("../../..");
const [work, setting, ...paths] = process.argv.slice(2);

function sumsOf(path) {
  const run = loadRun(path);
  return setting.split(",").flatMap((ion) => {
    const { time, intensity } = extractTrace(run, Number(ion));
    return [0, 1].map((power) => intensity.reduce((sum, value, point) => sum + value * time[point] ** power, 0));
  });
}

if (work === "integrate") process.env.TRACEBOOK_CACHE = setting;
const answer = work === "extract" ? paths.flatMap(sumsOf) : loadBatch(paths[0]).peaks.map((row) => row.area ?? 0);
console.log(JSON.stringify(answer));
