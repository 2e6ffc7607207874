/** The title and the legend, above the panels. */
import { COLOUR } from "../figures/style";
import type { Layout, Shape, Trace } from "./attributes";
import { element, LINE_HEIGHT, plainText, segment, text, textWidth, wrapped } from "./elements";
import { barLook, markerAt } from "./marks";

const TITLE_SIZE = 12;
const KEY_WIDTH = 22;

/** The sample of a trace or a shape in the legend. */
function keyOf(entry: Trace & Partial<Shape>, x: number, y: number): string {
  const { type, mode = "lines", marker, line, fillcolor } = entry;
  const box = { x: x + 2, y: y - 4, width: KEY_WIDTH - 8, height: 9 };
  if (type === "bar") return element("rect", { ...box, ...barLook(marker) });
  if (fillcolor) return element("rect", { ...box, fill: fillcolor });
  return (
    (mode.includes("lines") ? segment(x, y, x + KEY_WIDTH - 4, y, line) : "") +
    (mode.includes("markers") ? markerAt([x + KEY_WIDTH / 2 - 2, y], marker, 0, 10) : "")
  );
}

export function headingOf(traces: Trace[], layout: Layout, width: number): { svg: string; height: number } {
  const parts: string[] = [];
  let y = LINE_HEIGHT / 2 + 2;
  const write = (label: string | undefined, size: number | undefined, look: Record<string, string>): void => {
    for (const line of wrapped(plainText(label), width, size)) {
      parts.push(text(line, 0, y, { "font-size": size, ...look }));
      y += LINE_HEIGHT + 1;
    }
  };
  write(layout.title?.text, TITLE_SIZE, { "font-weight": "bold" });
  write(layout.title?.subtitle?.text, undefined, { fill: COLOUR.grey });

  const entries = [
    ...traces.filter(({ name, showlegend }) => name && showlegend !== false),
    ...(layout.shapes ?? []).filter(({ name, showlegend }) => name && showlegend),
  ];
  let x = 0;
  for (const entry of (layout.showlegend ?? entries.length > 1) ? entries : []) {
    const name = plainText(entry.name);
    const needed = KEY_WIDTH + textWidth(name);
    if (x > 0 && x + needed > width) [x, y] = [0, y + LINE_HEIGHT];
    parts.push(keyOf(entry, x, y), text(name, x + KEY_WIDTH, y));
    x += needed + 8;
  }
  return { svg: parts.join(""), height: y + (x > 0 ? LINE_HEIGHT : 0) };
}
