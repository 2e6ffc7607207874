/** What a workbook says about its cells that the workbook reader does not pass on. */
import type * as Xlsx from "@e965/xlsx";
import { partText } from "./unpacked-size";

/** A number format that applies where a condition holds. */
export interface ConditionalFormat {
  ranges: Xlsx.Range[];
  format: string;
  /** As `C2<=$D2`, written for the first cell of the ranges. Empty if it is of another kind. */
  condition: string;
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };
const OPERATORS: Record<string, string> = {
  lessThan: "<",
  lessThanOrEqual: "<=",
  equal: "=",
  notEqual: "<>",
  greaterThan: ">",
  greaterThanOrEqual: ">=",
};

const unescaped = (text: string): string => text.replace(/&(lt|gt|quot|apos|amp);/g, (_, name) => ENTITIES[name]);

function attribute(xml: string, name: string): string {
  return unescaped(new RegExp(String.raw`\s${name}="([^"]*)"`).exec(xml)?.[1] ?? "");
}

/** The text from each opening of an element to its end, or to the next one. */
function elements(xml: string, name: string): string[] {
  return xml
    .split(new RegExp(String.raw`<(?:\w{1,20}:)?${name}(?=[\s>/])`))
    .slice(1)
    .map((rest) => rest.split(`${name}>`, 1)[0]);
}

/** The sheets that an OpenDocument spreadsheet hides by their style. */
export function hiddenSheetsOfOds(bytes: Buffer): string[] {
  const xml = partText(bytes, "content.xml");
  const styles = elements(xml, "style").filter((style) => attribute(style, "table:display") === "false");
  const hidden = styles.map((style) => attribute(style, "style:name"));
  const openings = xml.match(/<table:table\s[^<>]*/g) ?? [];
  return openings
    .filter((tag) => hidden.includes(attribute(tag, "table:style-name")))
    .map((tag) => attribute(tag, "table:name"));
}

/** A program that writes formulas without calculating them asks for that to be done when the workbook is opened. */
export function awaitsCalculation(bytes: Buffer): boolean {
  return /fullCalcOnLoad="(?:1|true)"/.test(partText(bytes, "xl/workbook.xml"));
}

export function conditionalFormats(xlsx: typeof Xlsx, bytes: Buffer, sheet: string): ConditionalFormat[] {
  const formats = elements(partText(bytes, "xl/styles.xml"), "dxf").map((style) => attribute(style, "formatCode"));
  if (!formats.some(Boolean)) return [];
  const entry = elements(partText(bytes, "xl/workbook.xml"), "sheet").find((tag) => attribute(tag, "name") === sheet);
  const links = elements(partText(bytes, "xl/_rels/workbook.xml.rels"), "Relationship");
  const target = attribute(
    links.find((link) => attribute(link, "Id") === attribute(entry ?? "", "r:id")) ?? "",
    "Target",
  );
  const xml = partText(bytes, target.startsWith("/") ? target.slice(1) : `xl/${target}`);

  return elements(xml, "conditionalFormatting").flatMap((group) => {
    const ranges = attribute(group, "sqref").split(" ").filter(Boolean).map(xlsx.utils.decode_range);
    return elements(group, "cfRule").flatMap((rule) => {
      const format = formats[Number(attribute(rule, "dxfId") || NaN)];
      if (!format || ranges.length === 0) return [];
      const formula = unescaped(/formula>([^<]*)/.exec(rule)?.[1] ?? "");
      const operator = OPERATORS[attribute(rule, "operator")];
      const comparison = operator ? `${xlsx.utils.encode_cell(ranges[0].s)}${operator}${formula}` : "";
      const type = attribute(rule, "type");
      return { ranges, format, condition: type === "cellIs" ? comparison : type === "expression" ? formula : "" };
    });
  });
}

/** Whether a condition holds at a cell; `undefined` for anything but a comparison of cells and constants. */
export function holdsAt(
  xlsx: typeof Xlsx,
  { condition, ranges: [{ s: start }] }: ConditionalFormat,
  data: Xlsx.CellObject[][],
  row: number,
  column: number,
): boolean | undefined {
  const operand = (text = ""): unknown => {
    const [, fixedColumn, letters, fixedRow, digits] = /^(\$?)([A-Z]{1,3})(\$?)(\d+)$/.exec(text) ?? [];
    if (!letters)
      return /^".*"$/.test(text) ? text.slice(1, -1) : /^-?[\d.]+(?:e-?\d+)?$/i.test(text) ? Number(text) : undefined;
    const down = Number(digits) - 1 + (fixedRow ? 0 : row - start.r);
    return data[down]?.[xlsx.utils.decode_col(letters) + (fixedColumn ? 0 : column - start.c)]?.v ?? "";
  };
  const [, left, operator, right] = /^([^<>=]+)(<=|>=|<>|[<>=])(.+)$/.exec(condition) ?? [];
  const [first, second] = [operand(left?.trim()), operand(right?.trim())];
  if (first === undefined || second === undefined) return undefined;
  if (typeof first === "number" && typeof second === "number") {
    return operator.includes(first < second ? "<" : first > second ? ">" : "=");
  }
  const isSame = String(first).toLowerCase() === String(second).toLowerCase();
  return operator === "=" ? isSame : operator === "<>" ? !isSame : undefined;
}
