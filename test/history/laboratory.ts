import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { evaluate } from "../../kernel-lib/standards";

export const METHOD = { extends: "general", unit: "ng/l", settings: { model: "response-factor" } };
export const dayAt = (index) => new Date(Date.UTC(2026, 0, 1 + index)).toISOString().slice(0, 10);
export const upTo = (length) => Array.from({ length }, (_, index) => index);
const LEVELS = [5, 10, 20, 50, 100];

/**
 * A simulated day of atrazine in 1 l of water, with 50 ng of its label. Figures are what the instrument finds: `checks`
 * in percent off 50 ng/ml, `blanks` and `samples` in ng/l, `spikes` as [added, found].
 */
export function batchOn(date, figures = {}) {
  const { checks = [0], blanks = [0.5], spikes = [], samples = [30], recovery = 90, factor = 1 } = figures;
  const { calibrated = date, standard = () => 1, details = {}, sampleName = "Water" } = figures;
  const batch = { name: date, simulated: true, injections: [], amounts: [], peaks: [] };
  const solutions = new Set();
  function inject(injection, type, amount, found) {
    const isExtract = type !== "calibration" && type !== "check";
    const [unit, share] = isExtract ? ["ng", recovery / 100] : ["ng/ml", 1];
    const solution = `${amount} ${unit}`;
    if (!solutions.has(solution)) {
      solutions.add(solution);
      if (amount) batch.amounts.push({ solution, compound: "Atrazine", amount, unit, reference: "Atrazine-d5" });
      const standards = { solution, amount: 50, unit };
      batch.amounts.push({ ...standards, compound: "Atrazine-d5", role: "extraction", reference: "Pyrene-d10" });
      batch.amounts.push({ ...standards, compound: "Pyrene-d10", role: "recovery" });
    }
    batch.injections.push({
      ...{ injection, type, solution, date: type === "calibration" ? calibrated : date },
      details: { ...details, ...(isExtract && { volume: { value: 1, unit: "l" } }) },
    });
    batch.peaks.push(
      { injection, compound: "Atrazine", area: found === null ? null : 1000 * factor * found * share },
      { injection, compound: "Atrazine-d5", area: 50_000 * share },
      { injection, compound: "Pyrene-d10", area: 50_000 },
    );
  }
  for (const level of LEVELS) inject(`Level ${level}`, "calibration", level, level * standard());
  checks.forEach((percent, at) => inject(`Check ${at + 1}`, "check", 50, 50 + percent / 2));
  blanks.forEach((found, at) => inject(`Blank ${at + 1}`, "blank", 0, found));
  spikes.forEach(([added, found], at) => inject(`Spike ${at + 1}`, "spiked", added, found));
  samples.forEach((found, at) => inject(`${sampleName} ${at + 1}`, "sample", 0, found));
  return batch;
}

export const evaluationOn = (date, figures = {}, method = METHOD) => evaluate(batchOn(date, figures), method);
export const daysOf = (length, figuresOn, method = METHOD) =>
  upTo(length).map((day) => evaluationOn(dayAt(day), figuresOn(day), method));

/** @param time when it was saved, in seconds */
export function save(folder, name, content, time = 1000) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  utimesSync(path, time, time);
}
