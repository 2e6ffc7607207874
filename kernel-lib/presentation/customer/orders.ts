/** Which samples go into one test report, and which field blanks may stand beside them. */
import { distinct, groupBy, kept, remembered } from "../../collections";
import { InputError } from "../../input-error";
import type { Injection } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import { type OrderColumn, orderColumnOf } from "../../quantification/sequence/order-columns";

export interface OrderedSample {
  name: string;
  injections: Injection[];
  /** What the columns of its order say. */
  items: Partial<Record<OrderColumn, string>>;
  fieldBlanks: OrderedSample[];
  /** The field blanks that serve it, and are not shown since they may be another customer's. */
  withheld: string[];
}

export interface Order {
  /** Its report number, or else its order or its one sample. */
  name: string;
  samples: OrderedSample[];
}

/** A sample has one owner. */
const IDENTIFYING: readonly OrderColumn[] = ["customer", "order", "report number"];
const meaningOf = remembered(orderColumnOf);
export const folded = (text = ""): string => text.toLowerCase().replace(/\s+/g, " ");

function cellsOf(rows: readonly Injection[]): { column: OrderColumn; text: string }[] {
  return rows.flatMap(({ details = {} }) =>
    Object.entries(details).flatMap(([header, value]) => {
      const [column, text] = [meaningOf(header), typeof value === "object" ? "" : String(value).trim()];
      return column && text ? { column, text } : [];
    }),
  );
}

/** A column `order` that is filled in for standards too is the order of injection. */
function isRunOrder({ injections }: Evaluation): boolean {
  const standards = injections.filter(({ type }) => type === "calibration" || type === "check");
  return standards.some(({ details }) => typeof details?.order === "number");
}

function samplesOf(evaluation: Evaluation, type: Injection["type"]): OrderedSample[] {
  const hasRunOrder = isRunOrder(evaluation);
  const rows = evaluation.injections
    .filter((row) => row.type === type)
    .map((row) => (hasRunOrder ? { ...row, details: { ...row.details, order: "" } } : row));
  return [...groupBy(rows, ({ sample, injection }) => sample || injection)].map(([name, injections]) => {
    const items = [...groupBy(cellsOf(injections), ({ column }) => column)].map(([column, cells]) => {
      const texts = distinct(cells.map(({ text }) => text));
      if (!IDENTIFYING.includes(column)) return [column, texts.join("; ")];
      if (distinct(texts.map((text) => folded(text))).length === 1) return [column, texts[0]];
      const problem = `Its injections give more than one ${column}: ${texts.join("; ")}.`;
      throw new InputError({ place: `sample "${name}"`, problem, remedy: "Keep the one that is right." });
    });
    return { name, injections, items: Object.fromEntries(items), fieldBlanks: [], withheld: [] };
  });
}

/** Whether any sample has a customer, an order or a report number. */
export function namesCustomers(evaluation: Evaluation): boolean {
  return samplesOf(evaluation, "sample").some(({ items }) => IDENTIFYING.some((column) => items[column]));
}

const ownerOf = ({ items }: OrderedSample): string => folded(items.customer ?? items.order ?? items["report number"]);
const seriesOf = ({ injections }: OrderedSample): string =>
  folded(String(injections.find(({ details }) => details?.series !== undefined)?.details?.series ?? ""));

/**
 * A field blank stands beside the samples that it serves, if it names their customer or order. One that names none
 * does so only if all those samples are of one owner: otherwise it may come from another customer's site.
 */
function attachFieldBlanks(evaluation: Evaluation, samples: readonly OrderedSample[]): void {
  const blanks = samplesOf(evaluation, "field blank");
  const serving = new Map<string, string[]>();
  for (const { injections, blanks: names } of blanks.length > 0 ? evaluation.sequence : [])
    for (const injection of injections) kept(serving, injection, () => []).push(...names);
  for (const blank of blanks) {
    const served = samples.filter((sample) =>
      // An evaluation of the first version does not say what serves what.
      evaluation.savedAsVersion === 1
        ? seriesOf(sample) === seriesOf(blank)
        : sample.injections.some(({ injection }) => serving.get(injection)?.includes(blank.name)),
    );
    const stated = IDENTIFYING.filter((column) => blank.items[column]);
    const isOwnerless = stated.length === 0 && distinct(served.map(ownerOf)).length > 1;
    for (const sample of served) {
      if (isOwnerless) sample.withheld.push(blank.name);
      else if (stated.every((column) => folded(sample.items[column]) === folded(blank.items[column])))
        sample.fieldBlanks.push(blank);
    }
  }
}

function refuseSharedNumbers(samples: readonly OrderedSample[]): void {
  for (const [number, own] of groupBy(samples, ({ items }) => folded(items["report number"]))) {
    const other = number && own.find(({ items }) => folded(items.customer) !== folded(own[0].items.customer));
    if (!other) continue;
    throw new InputError({
      place: `samples "${own[0].name}" and "${other.name}"`,
      problem: `They have the report number ${other.items["report number"]}, but not the same customer.`,
      remedy: "Give each customer a report number of its own, and name the customer for every sample.",
    });
  }
}

/** Two firms, or two branches, may have one name and count their orders alike. */
function refuseSeveralAddresses(samples: readonly OrderedSample[]): void {
  const keyOf = ({ items }: OrderedSample): string => folded(items["customer address"]).replace(/[^\p{L}\p{N}]/gu, "");
  const addressed = samples.filter(keyOf);
  const other = addressed.find((sample) => keyOf(sample) !== keyOf(addressed[0]));
  if (!other) return;
  throw new InputError({
    place: `samples "${addressed[0].name}" and "${other.name}"`,
    problem: "They would share a report, but their customer's address is not the same.",
    remedy: "Correct the address, or give each a report number of its own.",
  });
}

/** Samples share a report if they have the same customer and the same report number or, without one, the same order. */
export function ordersOf(evaluation: Evaluation, per: "order" | "sample"): Order[] {
  const samples = samplesOf(evaluation, "sample");
  refuseSharedNumbers(samples);
  attachFieldBlanks(evaluation, samples);
  const keyOf = ({ name, items }: OrderedSample): string => {
    const column = per === "order" && (["report number", "order"] as const).find((one) => items[one]);
    return JSON.stringify(column ? [folded(items.customer), column, folded(items[column])] : [name]);
  };
  const measured = new Set(evaluation.results.map(({ sample }) => sample));
  return [...groupBy(samples, keyOf).values()]
    .filter((own) => own.some(({ name }) => measured.has(name)))
    .map((own) => {
      refuseSeveralAddresses(own);
      const [{ name, items }] = own;
      return { name: (per === "order" && (items["report number"] ?? items.order)) || name, samples: own };
    });
}
