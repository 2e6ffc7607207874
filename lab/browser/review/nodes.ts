/** What a review holds only ever becomes text: nothing here parses HTML. */
import type { Status } from "../../../kernel-lib/quantification/evaluation";
import { STATUS_WORDS } from "../../../kernel-lib/presentation/text/words";

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(name, String(value));
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => filled(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param name lets the button keep the focus when it is made anew */
export function button(text: string, onclick: () => void, name = text): HTMLButtonElement {
  return Object.assign(html("button", { type: "button", "data-name": name }, text), { onclick });
}

export const markOf = (status: Status): string => STATUS_WORDS[status][0];

export const badge = (status: Status): HTMLElement => html("span", { "data-status": status }, STATUS_WORDS[status]);

export const faint = (text: string): HTMLElement | undefined =>
  text ? html("div", { class: "faint" }, text) : undefined;

export const section = (title: string, ...children: Child[]): HTMLElement =>
  html("section", { "aria-label": title }, html("div", { class: "heading" }, title), ...children);

export const row = (tag: "td" | "th", ...cells: Child[]): HTMLElement =>
  html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));

export const short = (value: number): string => String(Number(value.toPrecision(3)));

/** Round values between two ends. */
export function ticks(low: number, high: number, most = 5): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (factor * power) <= most) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(Math.floor(high / step) - first + 1 || 0, 2 * most);
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(10)));
}

export const pointsOf = (points: number[][]): string =>
  points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
