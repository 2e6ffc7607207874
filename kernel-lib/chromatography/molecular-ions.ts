/** The molecular ions of the chlorinated compounds and their homologue groups. */
import type { Compound } from "../chemistry/compound";
import { PCDD_F } from "../chemistry/dioxins";
import { compoundsIn, homologueOfTotal } from "../chemistry/find-compound";
import { type Ion, ionCluster } from "../chemistry/ions";
import { DIOXIN_LIKE_PCB, MARKER_PCB } from "../chemistry/pcbs";

/** A compound, the first of a co-elution, or any isomer of a homologue total. */
function representativeOf(name: string): Compound | undefined {
  const homologue = homologueOfTotal(name);
  if (!homologue) return compoundsIn(name)[0];
  return [...PCDD_F, ...DIOXIN_LIKE_PCB, ...MARKER_PCB].find((compound) => compound.homologue === homologue);
}

/** The ions of the molecular cluster that are worth monitoring, the strongest first; none for an unknown name. */
export function molecularIons(name: string): Ion[] {
  const compound = representativeOf(name);
  if (!compound || compound.label === "13C") return [];
  return ionCluster(compound)
    .filter((ion) => ion.abundance >= 25)
    .sort((a, b) => b.abundance - a.abundance);
}

/** The theoretical ratio of two masses, if both are molecular ions of the compound or group. */
export function isomerRatio(name: string, firstMz: number, secondMz: number): number | undefined {
  const ions = molecularIons(name);
  const [first, second] = [firstMz, secondMz].map((mz) => ions.find((ion) => Math.abs(ion.mz - mz) < 0.95));
  return first && second && first.abundance / second.abundance;
}
