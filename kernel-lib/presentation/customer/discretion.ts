/**
 * Keeps one customer's names out of another's report. A report prints no message of a check at all. The free text that
 * it does print, remarks and statements, goes through here.
 */
import { distinct, remembered } from "../../collections";
import type { Injection } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import { orderColumnOf } from "../../quantification/sequence/order-columns";
import { folded, type Order } from "./orders";

export interface Discretion {
  /** Whether a text names no sample, injection, customer or file but the order's own. */
  allows(text: string): boolean;
  /** Whether the source of a legal limit names other customers only, as a permit may. */
  isOthers(source: string): boolean;
  /** The evaluation's statements, as far as they concern the order. */
  statements: string[];
}

const BASIS = /^Concentrations of (.+) refer to (.+)$/s;
const OTHER_BASIS = /^Unless stated otherwise, concentrations refer to /;
const meaningOf = remembered(orderColumnOf);

function namesIn({ injection, sample, details = {} }: Injection): string[] {
  const isNaming = (header: string): boolean =>
    ["customer", "order", "report number"].includes(meaningOf(header) ?? "") || header === "series";
  return [
    injection,
    sample ?? "",
    ...Object.keys(details)
      .filter(isNaming)
      .map((header) => String(details[header])),
  ];
}

function customersIn({ details = {} }: Injection): string[] {
  const headers = Object.keys(details).filter((header) => meaningOf(header) === "customer");
  return headers.map((header) => folded(String(details[header])).trim()).filter(Boolean);
}

/** As a whole word. A short number is a name only in quotes, or it would be found in any figure. */
function mentions(text: string, name: string): boolean {
  if (/^\d{1,3}$/.test(name)) return text.includes(`"${name}"`);
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!/[\p{L}\p{N}]/u.test((text[at - 1] ?? "") + (text[at + name.length] ?? ""))) return true;
  }
  return false;
}

const isListed = (name: string, statement: string): boolean =>
  `, ${BASIS.exec(statement)?.[1] ?? ""}, `.includes(`, ${name}, `);

/** The reference conditions of a concentration are stated for lists of samples, of which only the order's stay. */
function withOwnBases(statements: readonly string[], names: readonly string[]): string[] {
  const listed = (statement: string): string[] => names.filter((name) => isListed(name, statement));
  const isAllListed = new Set(statements.flatMap(listed)).size === names.length;
  return statements.flatMap((statement) => {
    if (OTHER_BASIS.test(statement)) return isAllListed ? [] : statement;
    const [basis, own] = [BASIS.exec(statement)?.[2], listed(statement)];
    if (basis === undefined) return statement;
    if (own.length === names.length) return `Concentrations refer to ${basis}`;
    return own.length > 0 ? `Concentrations of ${own.join(", ")} refer to ${basis}` : [];
  });
}

export function createDiscretion({ injections, statements, provenance }: Evaluation): (order: Order) => Discretion {
  const files = [provenance.batch, ...provenance.sources.map(({ name }) => name)];
  const all = distinct([...injections.flatMap(namesIn), ...files]).filter(Boolean);
  const mentioned = remembered((text: string) => all.filter((name) => mentions(text, name)));
  const customers = distinct(injections.flatMap(customersIn));
  const customersOf = remembered((source: string) => customers.filter((name) => mentions(folded(source), name)));
  return ({ samples }) => {
    const withBlanks = samples.flatMap((sample) => [sample, ...sample.fieldBlanks]);
    const own = new Set(withBlanks.flatMap((sample) => sample.injections.flatMap(namesIn)));
    const allows = (text: string): boolean => mentioned(text).every((name) => own.has(name));
    const isOthers = (source: string): boolean => {
      const named = customersOf(source);
      const longest = named.filter((name) => !named.some((other) => other !== name && other.includes(name)));
      return longest.length > 0 && !samples.some(({ items }) => longest.includes(folded(items.customer)));
    };
    const isBasis = (text: string): boolean => BASIS.test(text) || OTHER_BASIS.test(text);
    const names = samples.map(({ name }) => name);
    const allowed = statements.filter((text) => isBasis(text) || allows(text));
    const blanks = distinct(samples.flatMap(({ fieldBlanks }) => fieldBlanks.map(({ name }) => name)));
    const ofBlanks = blanks.flatMap((name) =>
      statements
        .filter((text) => isListed(name, text))
        .map((text) => `Concentrations of ${name} refer to ${BASIS.exec(text)![2]}`),
    );
    return { allows, isOthers, statements: [...withOwnBases(allowed, names), ...ofBlanks] };
  };
}
