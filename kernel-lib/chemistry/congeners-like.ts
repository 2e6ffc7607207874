import { PCDD_F } from "./dioxins";
import { compoundsIn, homologueOfTotal, similarCompounds } from "./find-compound";
import { plainText } from "./native-spellings";
import { DIOXIN_LIKE_PCB, pcbAt } from "./pcbs";

const OTHER_CLASS = /bd[def]|pbb|pcn|brom|13 ?c|teq|total|sum/;
const DIOXIN_WORDS = /cd[df]|(?:chl|clor|\d,?\d,?\d).*(?:dio[xs]|furan)|2\W?3\W?7\W?8(?!\d)/;
const PCB_WORDS = /cb|pbc|bz|iupac|bi(?:ph|f)en|^#?\d+$/;

/**
 * The congeners with a toxic equivalency factor that a name which is not understood may stand for. It is wider than a
 * "did you mean": it serves to doubt a sum that lacks one of them, never to choose one.
 * @example congenersLike("PCB 126 (2nd column)") // ["PCB 126"]
 */
export function congenersLike(name: string): string[] {
  if (compoundsIn(name).length > 0 || homologueOfTotal(name)) return [];
  const text = plainText(name.slice(0, 200));
  if (OTHER_CLASS.test(text)) return [];
  const all = [...PCDD_F, ...DIOXIN_LIKE_PCB].map((compound) => compound.name);
  const similar = similarCompounds(name, all);
  if (similar.length > 0) return similar;

  if (DIOXIN_WORDS.test(text)) {
    const [isDioxin, isFuran] = [/cdd|dio[xs]/.test(text), /cdf|furan/.test(text)];
    const ofFamily = PCDD_F.filter(({ family }) => isDioxin === isFuran || (family === "pcdd") === isDioxin);
    const positions = /\d(?:\W?\d){3,}/.exec(text)?.[0].replace(/\D/g, "");
    const homologue = homologueOfTotal(`Total ${text}`);
    const closest = ofFamily.filter((compound) =>
      homologue ? compound.homologue === homologue : compound.name.replace(/\D/g, "") === positions,
    );
    return (closest.length > 0 || homologue ? closest : ofFamily).map((compound) => compound.name);
  }
  if (!PCB_WORDS.test(text)) return [];
  const numbered = (text.match(/\d+/g) ?? []).map((digits) => `PCB ${Number(digits)}`);
  const structure = pcbAt(/(?:[2-6]'?,){3,}[2-6]'?/.exec(text)?.[0] ?? "")?.name;
  return all.filter((congener) => numbered.includes(congener) || congener === structure);
}
