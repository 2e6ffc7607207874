import { wrongArgument } from "../arguments";
import { isList } from "../../collections";
import { cellText, isMeasurement } from "../tables/cells";
import { escapeMarkdown, escapeTerminal } from "../text/escape";
import { listOf, withUnit } from "../text/words";
import { displayBundle } from "../kernel-display";

const PROSE_DIGITS = 3;

function inProse(value: unknown): string {
  if (isList(value)) return listOf(Array.from(value, inProse), 30) || "none";
  const text = cellText(value, PROSE_DIGITS);
  const hasNumber = isMeasurement(value) && /\d/.test(text);
  return hasNumber ? withUnit(text, value.unit) : text;
}

/**
 * A paragraph of Markdown with computed values in it, so that prose cannot go stale. Numbers get three significant
 * digits (for others, pass `formatNumber(x, 5)`), a list reads `a, b and c`, and a result comes with its unit.
 * @example say`The mean recovery is **${mean} %**, and $s_r$ is ${repeatabilitySd} ng/l.`
 */
export function say(text: TemplateStringsArray | string, ...values: unknown[]): void {
  // The raw text keeps the backslashes of formulas.
  const pieces = typeof text === "string" ? [text] : text?.raw?.map((piece) => piece.replaceAll("\\`", "`"));
  if (!pieces) throw wrongArgument("a sentence", text, "say`The mean is ${mean} pg.`");
  const sentence = (escape: (text: string) => string): string =>
    pieces
      .map((piece, index) => (index === 0 ? "" : escape(inProse(values[index - 1]))) + piece)
      .join("")
      .replace(/\n[ \t]+/g, "\n")
      .trim();
  displayBundle({ "text/markdown": sentence(escapeMarkdown), "text/plain": sentence(escapeTerminal) });
}
