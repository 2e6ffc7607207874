import type { DefaultIons } from "../../chromatography/target";
import { SCCP_INTERNAL_STANDARDS, SCCP_IONS, SCCP_RETENTION_RANGES } from "./ions";

/** The four humps over the ranges of Table 5, and the ions of the internal standards of Table 6. */
export function paraffinIons(compound: string): DefaultIons | undefined {
  if (compound === "SCCP") {
    const ions = SCCP_IONS.map((mz) => {
      const [from, to] = SCCP_RETENTION_RANGES[mz].range;
      return { mz, from, to };
    });
    return { ions };
  }
  const standard = SCCP_INTERNAL_STANDARDS.find(({ name }) => name.toLowerCase() === compound.toLowerCase());
  return standard && { ions: [{ mz: standard.quantifier }, { mz: standard.qualifier }], standard: true };
}
