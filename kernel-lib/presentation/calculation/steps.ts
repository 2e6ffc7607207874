import type { Quantity } from "../../quantification/batch";
import type { Equation, Step } from "../../quantification/evaluation";
import { captionHtml, notebookBlock } from "../tables/html";
import { escapeHtml, escapeTerminal } from "../text/escape";
import { formatExactOr } from "../text/numbers";
import { SIMULATED, withUnit } from "../text/words";
import type { Calculation } from "./calculation";
import { formulaHtml, formulaText, symbolHtml, type Substitutes } from "./formula";

/** Enough to follow a calculation with a pocket calculator. */
const WORKING_DIGITS = 5;
/** A number with no more digits than this was typed or exported, and is shown as it stands. */
const TYPED_DIGITS = 7;

function amountText(amount: number | Quantity): string {
  const value = typeof amount === "number" ? amount : amount.value;
  const text = formatExactOr(value, TYPED_DIGITS, WORKING_DIGITS);
  return typeof amount === "number" ? text : withUnit(text, amount.unit);
}

function substitutesOf({ inputs }: Step): Substitutes {
  const substitutes = new Map<string, string>();
  for (const symbol of Object.keys(inputs)) substitutes.set(symbol, amountText(inputs[symbol]));
  return substitutes;
}

/** `m = (100 pg × 5200) / (1.04 × 50000) = 10 pg`. Without its equation, the step's inputs are listed. */
export function stepText(step: Step, equation: Equation | undefined): string {
  const substitutes = substitutesOf(step);
  if (equation) return `${equation.symbol} = ${formulaText(equation.expression, substitutes)} = ${amountText(step)}`;
  return `${[...substitutes].map(([symbol, text]) => `${symbol} = ${text}`).join(", ")} → ${amountText(step)}`;
}

/** What the symbols of an equation mean. */
export function termsHtml({ terms }: Equation): string {
  return Object.entries(terms)
    .map(([symbol, meaning]) => `${symbolHtml(symbol)}: ${escapeHtml(meaning)}`)
    .join("; ");
}

/** The equation in symbols, then in numbers, then its value. */
export function stepHtml(step: Step, { symbol, expression }: Equation): string {
  const forms = [formulaHtml(expression), formulaHtml(expression, substitutesOf(step))];
  return [symbolHtml(symbol), ...forms, `<strong>${escapeHtml(amountText(step))}</strong>`].join(" =&nbsp;");
}

export function equationHeading({ title, source }: Equation): string {
  return source ? `${title} (${source})` : title;
}

/** A calculation as a notebook shows it. */
export function calculationHtml(calculation: Calculation): string {
  const items = calculation.steps.map((step) => {
    const equation = calculation.equations[step.equation];
    const explanation = [equation && termsHtml(equation), step.note && escapeHtml(step.note)].filter(Boolean);
    return [
      `<li style="margin-bottom:10px">${escapeHtml(equation ? equationHeading(equation) : step.equation)}`,
      `<div style="margin:5px 0">${equation ? stepHtml(step, equation) : escapeHtml(stepText(step, equation))}</div>`,
      ...explanation.map((html) => `<div style="font-size:90%">${html}</div>`),
      "</li>",
    ].join("");
  });
  const outcome = `<div>${escapeHtml(calculation.notes.join(" "))}</div>`;
  return notebookBlock(`${captionHtml(calculation, true)}<ol>${items.join("")}</ol>${outcome}`);
}

export function calculationText({ title, simulated, steps, equations, notes }: Calculation): string {
  const lines = steps.flatMap((step, index) => {
    const equation = equations[step.equation];
    const working = [
      equation && `${equation.symbol} = ${formulaText(equation.expression)}`,
      stepText(step, equation),
      step.note,
    ];
    const heading = `${index + 1}. ${equation ? equationHeading(equation) : step.equation}`;
    return [heading, ...working.filter(Boolean).map((line) => `   ${line}`)];
  });
  return [simulated ? `${title} · ${SIMULATED}` : title, ...lines, ...notes].map(escapeTerminal).join("\n");
}
