import { compoundName } from "../../chemistry/find-compound";
import type { Status } from "../../quantification/evaluation";
import { describe, wrongArgument } from "../arguments";
import { cellText } from "../tables/cells";
import { notebookBlock, STATUS_CSS } from "../tables/html";
import { escapeHtml, escapeTerminal } from "../text/escape";
import { withUnit } from "../text/words";
import { displayBundle } from "../kernel-display";

/** A number, a word or name, yes or no, or a list of them in any order. */
export type Answer = number | string | boolean | readonly (number | string)[];

export interface AnswerOptions {
  /** How far a number may be off, as a fraction of the expected one. Default 0.01. */
  tolerance?: number;
  /** The unit in which the answer is wanted. */
  unit?: string;
  /** The usual mistakes: the answer that each leads to, and what to tell the learner. */
  mistakes?: readonly { answer: Answer; hint: string }[];
  /** For any other wrong answer. */
  hint?: string;
}

function plainWords(text: string): string {
  return compoundName(text.trim()).toLowerCase().replace(/\s+/g, "");
}

function agrees(answer: unknown, expected: unknown, tolerance: number): boolean {
  if (Array.isArray(expected)) {
    const given = [answer].flat();
    const isGiven = (wanted: unknown): boolean => given.some((item) => agrees(item, wanted, tolerance));
    const isWanted = (item: unknown): boolean => expected.some((wanted) => agrees(item, wanted, tolerance));
    return expected.every(isGiven) && given.every(isWanted);
  }
  if (typeof expected === "number") {
    const number = typeof answer === "string" && answer.trim() ? Number(answer) : answer;
    const allowed = Math.abs(expected) * (tolerance + 1e-12) || 1e-12;
    return typeof number === "number" && Math.abs(number - expected) <= allowed;
  }
  if (typeof expected === "boolean") return answer === expected || agrees(answer, expected ? "yes" : "no", 0);
  return ["string", "number"].includes(typeof answer) && plainWords(String(answer)) === plainWords(String(expected));
}

/** The slips that any calculation invites. */
function generalHint(answer: unknown, expected: Answer, tolerance: number): string | undefined {
  if (typeof expected !== "number") return undefined;
  if (typeof answer !== "number") {
    return Number.isFinite(Number(answer)) ? undefined : `A plain number is wanted, and this is ${describe(answer)}.`;
  }
  if (Number.isNaN(answer)) return "The calculation gave no number. Is a name misspelt, or a value missing?";
  if (agrees(-answer, expected, tolerance)) return "The size is right. Check the sign.";
  const decades = Math.round(Math.log10(answer / expected));
  if (decades !== 0 && agrees(answer / 10 ** decades, expected, tolerance)) {
    const cause = Math.abs(decades) === 2 ? "Percent or fraction?" : "Check the units.";
    return `The digits are right, but it is ${10 ** Math.abs(decades)} times too ${decades > 0 ? "large" : "small"}. ${cause}`;
  }
  if (agrees(1 / answer, expected, tolerance)) return "That is the reciprocal. Is a ratio upside down?";
  return undefined;
}

function mark(answer: unknown, expected: Answer, options: AnswerOptions): [Status, string] {
  const { tolerance = 0.01, unit, mistakes = [], hint } = options;
  if (answer == null || answer === "") {
    return ["not-evaluated", "Not solved yet. Put your answer in the cell above and run it again."];
  }
  const given = withUnit(cellText(answer), typeof answer === "number" ? unit : undefined);
  if (agrees(answer, expected, tolerance)) return ["pass", `✓ Correct: ${given}.`];
  const mistake = mistakes.find((usual) => agrees(answer, usual.answer, tolerance));
  const advice =
    mistake?.hint ?? generalHint(answer, expected, tolerance) ?? hint ?? "Have another look and try again.";
  return ["warning", `✗ Not yet: you have ${given}. ${advice}`];
}

/**
 * Tells a learner whether an exercise is solved, and never gives the answer away. An answer that is still
 * `undefined` or `null` is unsolved; neither that nor a wrong answer stops the notebook.
 * @example checkAnswer(mass, 51.6, { unit: "pg", mistakes: [{ answer: 53.7, hint: "Divide by the response factor." }] })
 */
export function checkAnswer(answer: unknown, expected: Answer | null | undefined, options: AnswerOptions = {}): void {
  if (expected == null || Number.isNaN(expected)) {
    throw wrongArgument("the right answer as the second argument", expected, "checkAnswer(mine, 51.6)");
  }
  const [status, text] = mark(answer, expected, options);
  const style = `${STATUS_CSS[status]};padding:6px 10px`;
  displayBundle({
    "text/html": notebookBlock(`<div style="${style}">${escapeHtml(text)}</div>`),
    "text/plain": escapeTerminal(text),
  });
}
