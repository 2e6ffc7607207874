import { compoundsIn } from "../../chemistry/find-compound";
import { molecularIons } from "../../chromatography/molecular-ions";
import type { DefaultIons } from "../../chromatography/target";
import { DIAGNOSTIC_IONS } from "./tables";

/** The diagnostic ions of Table 4. A labelled PAH, or one that the table lacks, is measured by its molecular ion. */
export function pahIons(name: string): DefaultIons | undefined {
  const [compound] = compoundsIn(name);
  if (compound?.family !== "pah") return undefined;
  const masses = DIAGNOSTIC_IONS[compound.name] ?? molecularIons(name).map((ion) => Math.round(ion.mz));
  return { ions: masses.map((mz) => ({ mz })) };
}
