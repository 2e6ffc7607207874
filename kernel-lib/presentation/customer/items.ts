/** The particulars of a test report (ISO/IEC 17025, 7.8.2). What is owed and was not given is named, never invented. */
import { distinct, groupBy } from "../../collections";
import type { Evaluation } from "../../quantification/evaluation";
import type { OrderColumn } from "../../quantification/sequence/order-columns";
import { supplied } from "../report/samples";
import { escapeHtml } from "../text/escape";
import { capitalised } from "../text/words";
import { folded, type Order, type OrderedSample } from "./orders";

export interface Item {
  title: string;
  /** Empty if it was not given. */
  text: string;
  /** Where to give it, if the report must have it. */
  owed?: string;
}

const inColumn = (column: string): string => `the column "${column}"`;
const inLaboratory = (key: string): string => `"${key}" under "laboratory"`;

/** What the samples of an order say in a column. */
export function statedIn({ samples }: Order, column: OrderColumn): string {
  const texts = samples.flatMap(({ items }) => items[column] ?? []);
  return [...groupBy(texts, (text) => folded(text)).values()].map(([first]) => first).join("; ");
}

export function orderItems(order: Order, laboratory: Record<string, string>, issued: string | undefined): Item[] {
  const { name = "", address = "", signatory = "", ...further } = laboratory;
  const stated = (title: string, column: OrderColumn): Item => ({
    title,
    text: statedIn(order, column),
    owed: inColumn(column),
  });
  return [
    { title: "Laboratory", text: name, owed: inLaboratory("name") },
    stated("Customer", "customer"),
    { title: "Laboratory's address", text: address, owed: inLaboratory("address") },
    stated("Customer's address", "customer address"),
    stated("Report number", "report number"),
    { title: "Order", text: statedIn(order, "order") },
    { title: "Signatory", text: signatory, owed: inLaboratory("signatory") },
    { title: "Date of issue", text: issued ?? statedIn(order, "issued") },
    ...Object.entries(further).map(([key, text]) => ({ title: capitalised(key), text })),
  ];
}

export function sampleItems(sample: OrderedSample, { reportItems, exclusions }: Evaluation): Item[] {
  const { items } = sample;
  const isExcluded = (name: string): boolean =>
    exclusions.some(({ injection, compound }) => injection === name && !compound);
  const counted = { ...sample, injections: sample.injections.filter(({ injection }) => !isExcluded(injection)) };
  const stated = (column: string): string => supplied(counted, column) || supplied(sample, column);
  const days = distinct(counted.injections.flatMap(({ date }) => date?.slice(0, 10) ?? [])).sort();
  const ofMethod = reportItems.filter(({ column }) => column !== "description");
  const isIdentified = reportItems.some(({ column }) => column === "site");
  const further = ["matrix", "site", "sampling", "volume", "mass", "deviations"].filter(
    (name) => !ofMethod.some(({ column }) => column === name),
  );
  return [
    { title: "Description", text: stated("description"), owed: isIdentified ? undefined : inColumn("description") },
    { title: "Condition on receipt", text: items.condition ?? "" },
    { title: "Date of sampling", text: items.sampled ?? "", owed: inColumn("sampled") },
    { title: "Sampled by", text: items["sampled by"] ?? "" },
    { title: "Date of receipt", text: items.received ?? "", owed: inColumn("received") },
    { title: "Date of analysis", text: distinct([days[0], days.at(-1)]).join(" to "), owed: inColumn("date") },
    ...further.map((column) => ({ title: capitalised(column), text: stated(column) })),
    ...ofMethod.map(({ title, column }) => ({ title, text: stated(column), owed: inColumn(column) })),
  ];
}

/** Dates that cannot be in this order. Only those written like 2026-03-02 are compared: others are printed as typed. */
export function dateDoubts({ name, items, injections }: OrderedSample, issued = items.issued): string[] {
  const days = injections.flatMap(({ date }) => date ?? []).sort();
  const steps = Object.entries({ sampling: items.sampled, receipt: items.received, analysis: days[0], issue: issued })
    .map(([step, text = ""]) => ({ step, day: /^\d{4}-\d\d-\d\d/.exec(text)?.[0] ?? "" }))
    .filter(({ day }) => day);
  return steps
    .slice(1)
    .flatMap(({ step, day }, place) =>
      day < steps[place].day ? `${name}: the date of ${step} is before that of ${steps[place].step}.` : [],
    );
}

export const isMissing = ({ text, owed }: Item): boolean => owed !== undefined && text.trim() === "";

/** Two items a line. */
export function itemsHtml(items: readonly Item[]): string {
  const shown = items.filter((item) => item.text || isMissing(item));
  const entry = (item: Item): string =>
    isMissing(item) ? '<dd><span class="warning">▲ missing</span></dd>' : `<dd>${escapeHtml(item.text)}</dd>`;
  return `<dl>${shown.map((item) => `<dt>${escapeHtml(item.title)}</dt>${entry(item)}`).join("")}</dl>`;
}
