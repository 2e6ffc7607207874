/** The codes of two public databases. Their letters mean other things elsewhere, so they hold under their own headers only. */
import type { FlagMeaning } from "../options";

export type Meanings = ReadonlyMap<string, FlagMeaning | "below-lod" | "unknown">;

const each = <Meaning>(codes: string, meaning: Meaning): [string, Meaning][] =>
  codes.split(/\s+/).map((code) => [code, meaning]);

/** The column QFLAG of the ICES data centre. */
const ICES_FLAGS: Meanings = new Map([
  ["D", "below-lod"],
  ["Q", "below-loq"],
]);

/** The measure qualifiers of the US EPA's Water Quality Exchange. Those that report a fault stay unknown, and so mark. */
const PORTAL_FLAGS: Meanings = new Map([
  ...each("2-5B <2B CUG RNON", "not-detected" as const),
  ...each("DL IDL K", "below-lod" as const),
  ...each("LTGTE", "below-loq" as const),
  ...each("PK CKB CKBJ CKG CKJ", "empc" as const),
  ...each("EE GT", "over-range" as const),
  ...each("AC ALK ALT AP CC CON DI J-1 J-R L O RC REX RIN RNAF RP RR RV VS VVRR VVRR2", "quantified" as const),
  ...each("BT D D>T DT MDL PQL TR UDQ", "unknown" as const),
]);

/** What the flags under a header mean: the user's word first, then that of the database whose header it is. */
export function meaningsUnder(header: string, own: Record<string, FlagMeaning> = {}): Meanings {
  const agency = /qflag/i.test(header) ? ICES_FLAGS : /measure.?qualifier/i.test(header) ? PORTAL_FLAGS : [];
  return new Map([...agency, ...Object.entries(own)]);
}

/** ICES codes that cannot be mistaken, and so are read in any table. */
export const ICES_CONGENERS: Record<string, string> = {
  CDD1N: "12378-PeCDD",
  CDD4X: "123478-HxCDD",
  CDD6X: "123678-HxCDD",
  CDD9X: "123789-HxCDD",
  CDD6P: "1234678-HpCDD",
  CDDO: "OCDD",
  CDF2T: "2378-TCDF",
  CDFP2: "12378-PeCDF",
  CDF2N: "23478-PeCDF",
  CDFX1: "123478-HxCDF",
  CDF6X: "123678-HxCDF",
  CDF9X: "123789-HxCDF",
  CDF4X: "234678-HxCDF",
  CDF6P: "1234678-HpCDF",
  CDF9P: "1234789-HpCDF",
  CDFO: "OCDF",
};

/** ICES codes that hold in its own layout only: elsewhere TCDD may be a homologue, and FLU fluorene. */
export const ICES_NAMES: Record<string, string> = {
  TCDD: "2378-TCDD",
  ACNE: "Acenaphthene",
  ACNLE: "Acenaphthylene",
  FLE: "Fluorene",
  FLU: "Fluoranthene",
  PA: "Phenanthrene",
  PER: "Perylene",
  TRI: "Triphenylene",
  CHRTR: "Chrysene/Triphenylene",
  BBKF: "Benzo[b+k]fluoranthene",
  BBJF: "Benzo[b+j]fluoranthene",
  BBJKF: "Benzo[b+j+k]fluoranthene",
};

export function isIcesLayout(keys: string[]): boolean {
  return keys.includes("param") && keys.some((key) => /^(?:munit|qflag|tbl\w+id)$/.test(key));
}

/** In either database's layout the flags have their own columns, and other codes describe methods and places. */
export function isAgencyLayout(keys: string[]): boolean {
  return (isIcesLayout(keys) && keys.includes("qflag")) || keys.some((key) => key.endsWith("measurequalifiercode"));
}
