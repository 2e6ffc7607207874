import { writeFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { InputError } from "../../kernel-lib/input-error";
import { loadBatch, loadResults, loadTable } from "../../kernel-lib/loaders";
import { readAnything } from "../../kernel-lib/loaders/read-anything";
import * as samples from "./export-samples";
import { fileOf, lines, workbook } from "./files";

const SEED = 20260302;
const RUNS = Number(process.env.TRACEBOOK_PROPERTY_RUNS ?? 60);
const WIDE = [
  ["Sample", "A", "", "B"],
  ["Congener", "Result", "Q", "Result"],
  ["2,3,7,8-TCDD", 0.5, "J", "<0,1"],
  ["OCDD", 12, "U", "ND"],
  ["TEQ", 1, "", 2],
];
const FILES = {
  ...samples,
  long: lines("sample,analyte,value,unit,flag,LOQ", "A,2,3,7,8-TCDD,0.5,pg/g,J,0.1", 'B,"OCDD",,pg/g,U,1.5'),
  rows: lines("sample;date;OCDD (pg);Q;OCDF (pg);Q", "A;02.03.2026;1,5;;<0,1;", "B;03.03.2026;1.730;J;2;U"),
  columns: Papa.unparse(WIDE),
  workbook: workbook({ Data: WIDE }),
  injections: lines("injection,type,solution,date,volume (l)", "A,sample,S,13/03/2026,1.5"),
  amounts: lines("solution,compound,amount,unit,role", "S,OCDD,1.5,pg,recovery"),
  peaks: lines("injection,compound,area,rt (s),manual", "A,OCDD,15,600,yes"),
};

const position = fc.nat(1e6);
const piece = fc.oneof(
  fc.constantFrom(",", ";", "\t", "\n", '"', "<", ".", "0", "-", " ", "µ", "\0").map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 4 }),
);
/** Each damage is a function from bytes to bytes. */
const damage = fc.oneof(
  position.map((at) => (bytes) => bytes.subarray(0, at % (bytes.length + 1))),
  fc.tuple(position, fc.nat(12), piece).map(([at, removed, added]) => (bytes) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + removed)]);
  }),
  fc.tuple(position, position, fc.constantFrom(/(\n)/, /([,;\t\n])/)).map(([first, second, separator]) => (bytes) => {
    const parts = bytes.toString("latin1").split(separator);
    const [a, b] = [first % parts.length, second % parts.length];
    [parts[a], parts[b]] = [parts[b], parts[a]];
    return Buffer.from(parts.join(""), "latin1");
  }),
);

it.each(Object.keys(FILES))(
  "cut off or scrambled, %s is read into finite numbers or refused in words",
  (name) => {
    const path = fileOf("");
    let refused = 0;
    const finite = (_, value) => {
      if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
      return value;
    };
    fc.assert(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 4 }), (damages) => {
        writeFileSync(
          path,
          damages.reduce((bytes, apply) => apply(bytes), Buffer.from(FILES[name])),
        );
        for (const load of [readAnything, loadResults, loadBatch]) {
          try {
            JSON.stringify(load(path), finite);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            expect(error.message).toMatch(/table\.csv/);
            expect(error.remedy).not.toBe("");
            refused += Number(load === readAnything);
          }
        }
      }),
      { seed: SEED, numRuns: RUNS },
    );
    expect(refused).toBeGreaterThan(0);
  },
  600_000,
);

it("reads back any text that another CSV writer wrote", () => {
  const path = fileOf("");
  const text = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n|ü<') }).map((inner) => `x${inner}x`);
  fc.assert(
    fc.property(
      fc.array(fc.record({ first: text, second: text }), { minLength: 1 }),
      fc.constantFrom(",", ";", "\t"),
      (rows, delimiter) => {
        writeFileSync(path, Papa.unparse(rows, { delimiter }));
        expect(loadTable(path, { delimiter })).toEqual(rows);
      },
    ),
    { seed: SEED, numRuns: 3 * RUNS },
  );
});

it("reads numbers as any locale writes them, or refuses them: never as another number", () => {
  const path = fileOf("");
  const value = fc.tuple(fc.nat(99_999_999), fc.nat(5)).map(([digits, decimals]) => Number(`${digits}e-${decimals}`));
  let read = 0;
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1, maxLength: 4 }),
      fc.constantFrom("en", "de", "fr", "de-CH"),
      fc.boolean(),
      (values, locale, useGrouping) => {
        const { format } = new Intl.NumberFormat(locale, { useGrouping, maximumFractionDigits: 5 });
        writeFileSync(path, lines("n;x", ...values.map((x) => `1;${format(x)}`)));
        let rows;
        try {
          rows = loadTable(path);
        } catch (error) {
          expect(error.message).toMatch(/may be .* or .*--decimal/);
          return;
        }
        expect(rows.map(({ x }) => x)).toEqual(values);
        read++;
      },
    ),
    { seed: SEED, numRuns: 5 * RUNS },
  );
  expect(read).toBeGreaterThan(4 * RUNS);
});
