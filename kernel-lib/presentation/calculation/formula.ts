/** An equation's expression for reading: in symbols, or with numbers in their place. */
import type { MathNode } from "mathjs";
import { remembered } from "../../collections";
import { escapeHtml } from "../text/escape";

/** What stands in for each symbol. A symbol without an entry stays a symbol. */
export type Substitutes = ReadonlyMap<string, string>;

const GREEK = new Map(
  Object.entries({
    alpha: "α",
    beta: "β",
    gamma: "γ",
    delta: "δ",
    Delta: "Δ",
    eta: "η",
    mu: "μ",
    rho: "ρ",
    phi: "φ",
    sigma: "σ",
    theta: "θ",
  }),
);
const OPERATORS: Record<string, string> = { "*": "×", "-": "−" };
const SYMBOL = /(?<![\w.])[\p{L}_][\p{L}\d_]*/gu;

/** `rho_ex` as ρ with the subscript "ex". */
export function symbolHtml(symbol: string): string {
  const [base, ...subscripts] = symbol.split("_").map((part) => escapeHtml(GREEK.get(part) ?? part));
  return `<i>${base}</i>${subscripts.length ? `<sub>${subscripts.join(",")}</sub>` : ""}`;
}

function bracketedIfNeeded(text: string, isPowerBase: boolean, isDivisor = false): string {
  return text.startsWith("-") || (isPowerBase && /[ e]/.test(text)) || (isDivisor && text.includes("/"))
    ? `(${text})`
    : text;
}

/** An expression cut at its symbols, each with the text before it and what it stands next to. */
const piecesOf = remembered((expression: string) => {
  const texts = expression.split(SYMBOL).map((text) => text.replace(/\s*\*\s*/g, " × "));
  const symbols = (expression.match(SYMBOL) ?? []).map((symbol, index) => ({
    symbol,
    after: texts[index + 1],
    isPowerBase: texts[index + 1].trimStart().startsWith("^"),
    isDivisor: texts[index].trimEnd().endsWith("/"),
  }));
  return { start: texts[0], symbols };
});

/** The expression on one line of plain text. */
export function formulaText(expression: string, substitutes: Substitutes = new Map()): string {
  const { start, symbols } = piecesOf(expression);
  let line = start;
  for (const { symbol, after, isPowerBase, isDivisor } of symbols) {
    const text = substitutes.get(symbol);
    line += (text === undefined ? symbol : bracketedIfNeeded(text, isPowerBase, isDivisor)) + after;
  }
  return line;
}

const trees = new Map<string, MathNode>();

function parse(expression: string): MathNode {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- mathjs is heavy, so it is loaded on first use
  const mathjs = require("mathjs/lib/browser/math.js") as typeof import("mathjs");
  if (!trees.has(expression)) trees.set(expression, mathjs.parse(expression));
  return trees.get(expression)!;
}

interface Branch {
  type: string;
  name: string;
  op: string;
  content: Branch;
  args: Branch[];
}

function fractionHtml(above: string, below: string): string {
  const bar = "border-bottom:1px solid";
  const rows = `<span style="display:block;${bar};padding:0 3px">${above}</span><span style="display:block;padding:0 3px">${below}</span>`;
  return `<span style="display:inline-block;vertical-align:middle;text-align:center">${rows}</span>`;
}

/** Brackets around a fraction are as tall as it is. */
function inBrackets(html: string): string {
  const tall = (bracket: string): string =>
    `<span style="font-size:220%;font-weight:100;line-height:1;vertical-align:middle">${bracket}</span>`;
  return html.includes("inline-block") ? `${tall("(")}${html}${tall(")")}` : `(${html})`;
}

function branchHtml(branch: Branch, substitutes: Substitutes, isPowerBase = false): string {
  const inner = (child: Branch): string => branchHtml(child, substitutes);
  const bare = (child: Branch): string => inner(child.type === "ParenthesisNode" ? child.content : child);
  if (branch.type === "SymbolNode") {
    const text = substitutes.get(branch.name);
    return text === undefined ? symbolHtml(branch.name) : escapeHtml(bracketedIfNeeded(text, isPowerBase));
  }
  if (branch.type === "ParenthesisNode") {
    // The bar of a fraction already holds it together.
    return branch.content.op === "/" && !isPowerBase ? inner(branch.content) : inBrackets(inner(branch.content));
  }
  if (branch.type === "FunctionNode") {
    return `${branch.name === "sqrt" ? "√" : escapeHtml(branch.name)}(${branch.args.map(inner).join(", ")})`;
  }
  if (branch.type !== "OperatorNode") return escapeHtml(formulaText(String(branch), substitutes));
  const [left, right] = branch.args;
  const operator = OPERATORS[branch.op] ?? escapeHtml(branch.op);
  if (!right) return operator + inner(left);
  if (branch.op === "/") return fractionHtml(bare(left), bare(right));
  if (branch.op === "^") return `${branchHtml(left, substitutes, true)}<sup>${bare(right)}</sup>`;
  return `${inner(left)} ${operator} ${inner(right)}`;
}

/** The expression typeset with fractions and subscripts, in plain HTML that needs no font, script or style sheet. */
export function formulaHtml(expression: string, substitutes: Substitutes = new Map()): string {
  return branchHtml(parse(expression) as unknown as Branch, substitutes);
}
