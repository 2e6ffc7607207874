/** SVG as text. Every attribute and every word is escaped here. */
import { COLOUR } from "../figures/style";
import { escapeHtml } from "../text/escape";
import type { Line } from "./attributes";

export type Attributes = Record<string, string | number | undefined>;

export const FONT_SIZE = 11;
export const LINE_HEIGHT = 14;
/** Text cannot be measured without a browser. This is a generous mean for a sans-serif font. */
const CHARACTER_WIDTH = 0.56;

const DASHES: Record<string, string> = { dash: "6 4", dot: "2 3", dashdot: "6 3 2 3", longdash: "11 4" };
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">" };

export const pixels = (value: number): number => Math.round(value * 10) / 10;

export function element(name: string, attributes: Attributes, content = ""): string {
  let opening = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) opening += ` ${key}="${typeof value === "number" ? pixels(value) : escapeHtml(value)}"`;
  }
  return content ? `${opening}>${content}</${name}>` : `${opening}/>`;
}

export function stroke({ color = COLOUR.black, width = 1.5, dash = "" }: Line = {}): Attributes {
  return { stroke: width > 0 ? color : "none", "stroke-width": width, "stroke-dasharray": DASHES[dash] };
}

export function segment(x1: number, y1: number, x2: number, y2: number, line?: Line): string {
  return element("line", { x1, y1, x2, y2, ...stroke(line) });
}

/** What a figure's label says, without its tags and entities. */
export function plainText(label: unknown): string {
  return String(label ?? "")
    .replace(/<br>/g, " ")
    .replace(/<\/?(?:b|i|sub|sup)>/g, "")
    .replace(/&(amp|lt|gt);|&#(\d{1,4});/g, (_, name, code) => (name ? ENTITIES[name] : String.fromCharCode(code)));
}

export function textWidth(words: string, size = FONT_SIZE): number {
  return words.length * size * CHARACTER_WIDTH;
}

/** Plain text whose middle is at the height `y`, turned by `angle` about that point. */
export function text(words: string, x: number, y: number, more: Attributes = {}, angle = 0): string {
  const transform = angle ? `rotate(${angle} ${pixels(x)} ${pixels(y)})` : undefined;
  return words.trim() ? element("text", { x, y, dy: "0.35em", transform, ...more }, escapeHtml(words)) : "";
}

export function wrapped(words: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of words.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
