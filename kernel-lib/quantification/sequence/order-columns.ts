/** The columns of `injections` that say whose a sample is. No calculation reads them; the test reports do. */
import { columnKey } from "./columns";

const HEADERS = {
  customer: "customer name, client, client name, kunde, auftraggeber",
  "customer address": "client address, customer contact, kundenadresse",
  order: "order number, order no, order nr, order id, job number, job no, auftrag, auftragsnummer",
  "report number": "report no, report nr, report id, berichtsnummer",
  sampled: "sampling date, date of sampling, date sampled, sampled on, probenahmedatum",
  "sampled by": "sampler, probenehmer",
  received: "receipt date, date of receipt, date received, received on, eingangsdatum",
  condition: "sample condition, condition on receipt",
  issued: "date of issue, issue date, report date",
};

export type OrderColumn = keyof typeof HEADERS;
export const ORDER_COLUMNS = Object.keys(HEADERS);

const NAMES = new Map(
  Object.entries(HEADERS).flatMap(([name, others]) =>
    [name, ...others.split(",")].map((header) => [columnKey(header), name as OrderColumn]),
  ),
);

/** @example orderColumnOf("Order no.") // "order" */
export const orderColumnOf = (header: string): OrderColumn | undefined => NAMES.get(columnKey(header));
