import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DIOXIN_LIKE_PCB, MARKER_PCB, PAH, PCDD_F, compoundName, findCompound } from "../../kernel-lib/chemistry";
import { dioxinAt } from "../../kernel-lib/chemistry/dioxins";
import { compoundsIn, requireCompound, suggestCompound } from "../../kernel-lib/chemistry/find-compound";
import { KNOWN_PAH } from "../../kernel-lib/chemistry/pahs";

const SPELLINGS = {
  "2,3,7,8-TCDD": `2378-TCDD | 2,3,7,8-TetraCDD | 2378TCDD | 2.3.7.8 TeCDD | 2, 3, 7, 8 – T4CDD | X2378.TCDD | 1746-01-6
    | TCDD, 2,3,7,8- | TCDD (2,3,7,8) | 2,3,7,8-Tetrachlorodibenzo-p-dioxin | 2,3,7,8-Tetrachlordibenzodioxin | 2_3_7_8_tcdd
    | 2,3,7,8-tétrachlorodibenzo-p-dioxine | 2,3,7,8-Tetrachlorodibenzo[b,e][1,4]dioxin | 2,3,7,8-Cl4DD | CAS 1746-01-6
    | 2,3,7,8-Tetrachlorodibenzo-p-dioxin (TCDD) | 2,3,7,8-TCDD (Dioxin) | 2,3,7,8-Tetra CDD | 2,3,7,8-TCDD*`,
  "1,2,3,7,8-PeCDD": "12378-PCDD | 1,2,3,7,8-PnCDD | 12378 P5CDD | 1,2,3,7,8-Penta-CDD",
  "1,2,3,4,7,8,9-HpCDF": "1234789-HCDF | 1,2,3,4,7,8,9-Heptachlorodibenzofuran | 1234789-H7CDF",
  OCDD: "OctaCDD | 1,2,3,4,6,7,8,9-OCDD | Octachlorodibenzo-p-dioxin | O8CDD | Octachlorodibenzodioxin (OCDD)",
  OCDF: "ocdf | Octachlorodibenzofuran | 12346789-OCDF",
  "PCB 126": `PCB#126 | CB-126 | PCB126 | pcb_126 | PCB No. 126 | BZ#126 | PCB (126) | 57465-28-8 | 3,3',4,4',5-PeCB
    | 3,3’,4,4’,5-Pentachlorobiphenyl | 33'44'5-PeCB (#126) | PCB 126 (3,3',4,4',5-PeCB) | PeCB-126 | PCB 126 (non-ortho)
    | 3,3',4,4',5-Pentachlorobiphenyl (PCB 126) | 3,4,5,3',4'-PentaCB | PCB-126 (3,3',4,4',5)`,
  "PCB 77": "PCB-077 | 3,3',4,4'-TCB | 3,3',4,4'-TeCB (77)",
  "PCB 123": "2',3,4,4',5-PeCB | 2,3',4,4',5'-PeCB",
  "PCB 118": "2,3',4,4',5-PeCB",
  "PCB 209": "PCB#209 | DeCB-209",
  "13C12-PCB 28": "C13-PCB#28 | 13C-PCB 28 | PCB-28L | PCB 28 (13C12) | ¹³C₁₂-PCB 28 | PCB 28 13C | [13C12]PCB28",
  "13C12-PCB 60": "13C12-2,3,4,4'-TeCB (PCB 60)",
  "13C12-PCB 81": "C13-RS-PCB#81 | 13C-PCB81 (IS)",
  "13C12-1,2,3,7,8-PeCDD": "13C-12378-PeCDD | 13C12378-PeCDD | 13C12-12378-PeCDD | 1,2,3,7,8-PeCDD-13C12",
  "13C12-2,3,7,8-TCDD": "13C2378-TCDD | 13C-2,3,7,8-TCDD | 13C2,3,7,8-TCDD | ES 13C-2378-TCDD",
  "13C12-1,2,3,4-TCDD": "13C-1234-TCDD | 13C12-1,2,3,4-TCDD",
  "13C6-1,2,3,4-TCDD": "13C6-1234-TCDD",
  "37Cl4-2,3,7,8-TCDD": "37Cl-2378-TCDD",
  "13C12-OCDD": "13C-OCDD | 13C12OCDD",
  "Benzo[a]pyrene": "benzo(a)pyrene | Benzo(a)pyren | BaP | B[a]P | benzo-a-pyrène | 50-32-8 | Benzo(a)pyrene (BaP)",
  "Benzo[a]anthracene": "Benz[a]anthracene | Benz(a)anthracen",
  "Indeno[1,2,3-cd]pyrene": "Indeno(1,2,3-c,d)pyrene | indeno(123cd)pyrene",
  "Dibenzo[a,h]anthracene": "Dibenz(ah)anthracene",
  "Benzo[ghi]perylene": "Benzo(g,h,i)perylene",
  Naphthalene: "Naphthalin | naphtalène | Naftaleen",
  "Chrysene-d12": "chrysene D12 | d12-Chrysene | Chrysene (d12) | [2H12]Chrysene | 1719-03-5 | Chrysene-d12 (IS)",
  "Indeno[1,2,3-cd]pyrene-d12": "Indeno(1,2,3-cd)pyrene D12",
  "13C6-Chrysene": "Chrysene-13C6",
};

describe("findCompound", () => {
  it.each(Object.entries(SPELLINGS))("finds %s", (name, spellings) => {
    for (const spelling of [name, ...spellings.split("|")]) expect(findCompound(spelling)?.name, spelling).toBe(name);
  });

  it.each(
    `TCDD | HxCDD | Total TCDD | Total OCDD | OCDDs | Σ OCDD | other TCDD | non-2,3,7,8-TCDD | 2,3,7,8-TCDD TEQ
    | 1,2,3,7,8-TCDD | 2,3,7,8-PeCDD | 2,3,4,7,8-PeCDD | 2,3,5,8-TCDD | 2,3,7,8-TBDD | 7,8-TCDD | 2,3,7,8-TCDD IS
    | 2,3,7,8-TCDD % | PCB 0 | PCB 210 | PCB 1260 | PCB 12/6 | PCB 12,6 | PCB 156/157 | PBDE 126 | PCN 126 | OH-PCB 126
    | PCB 126 (2,3',4,4',5-PeCB) | 2,3',4,4',5-PeCB (126) | 2,2',4,4',6-PeCB (126) | HxCB-126 | PCB 126 (recovery) | PCB 113C
    | Flu | Fluorine | Benzo[c]pyrene | Methylchrysene | Chrysene-d10 | Benzofluoranthene | 1746-01-7 | constructor`
      .split("|")
      .map((name) => name.trim()),
  )("takes %s for no compound", (name) => expect(findCompound(name)).toBeUndefined());

  it("keeps other congeners apart from the toxic ones", () => {
    expect(findCompound("1,3,6,8-TCDD")?.name).toBe("1,3,6,8-TCDD");
    expect(findCompound("Benzo(e)pyrene")?.name).toBe("Benzo[e]pyrene");
  });

  it("knows 75 dioxins and 135 furans", () => {
    const patterns = Array.from({ length: 255 }, (_, bits) =>
      [..."12346789"].filter((_, place) => (bits + 1) & (1 << place)).join(""),
    );
    expect(patterns.filter((positions) => dioxinAt(positions, "D"))).toHaveLength(75);
    expect(patterns.filter((positions) => dioxinAt(positions, "F"))).toHaveLength(135);
  });

  it("gives each PCB homologue its number of isomers", () => {
    const isomers = Array(10).fill(0);
    for (let number = 1; number <= 209; number++) isomers[findCompound(`PCB ${number}`).formula.Cl - 1]++;
    expect(isomers).toEqual([3, 12, 24, 42, 46, 42, 24, 12, 3, 1]);
  });

  it("lists the analytes, with CAS numbers whose check digits hold", () => {
    expect([PCDD_F, DIOXIN_LIKE_PCB, MARKER_PCB, PAH].map((list) => list.length)).toEqual([17, 12, 6, 16]);
    for (const { name, cas } of [...PCDD_F, ...DIOXIN_LIKE_PCB, ...MARKER_PCB, ...KNOWN_PAH].filter((c) => c.cas)) {
      const [check, ...digits] = [...cas.replaceAll("-", "")].reverse().map(Number);
      expect(digits.reduce((sum, digit, place) => sum + digit * (place + 1), 0) % 10, name).toBe(check);
      expect(findCompound(cas).name).toBe(name);
    }
  });
});

describe("compoundName", () => {
  it.each([
    ["PCB#66/70", "PCB 66/70"],
    ["PCBs 156 + 157", "PCB 156/157"],
    ["PCB-156/PCB-157", "PCB 156/157"],
    ["13C-PCB 156/157", "13C12-PCB 156/157"],
    ["123478/123479-HxCDF", "1,2,3,4,7,8-HxCDF/1,2,3,4,7,9-HxCDF"],
    ["Benzo(b+k)fluoranthene", "Benzo[b]fluoranthene/Benzo[k]fluoranthene"],
    ["Chrysene + Triphenylene", "Chrysene/Triphenylene"],
    ["Summe TetraCDD", "Total TCDD"],
    ["Σ HxCDF", "Total HxCDF"],
    ["PeCDDs", "Total PeCDD"],
    ["Total Hepta-Furans", "Total HpCDF"],
    ["HxCB, total", "Total HxCB"],
    ["Total PCDD", "Total PCDD"],
    ["Sum 6 PCB", "Sum 6 PCB"],
    ["PCDD/F", "PCDD/F"],
    ["sccps", "SCCP"],
    [" Toluene ", "Toluene"],
  ])("reads %s as %s", (typed, name) => {
    expect(compoundName(typed)).toBe(name);
    expect(compoundName(name)).toBe(name);
  });

  it("names the members of a co-elution", () => {
    expect(compoundsIn("PCB 156/157").map((member) => member.name)).toEqual(["PCB 156", "PCB 157"]);
  });

  it("is stable on any text", () => {
    const pieces = fc.constantFrom(..."13C 12 PCB TCDD 2,3,7,8 - / ( ) d12 Total Chrysene 126 L '".split(" "), " ");
    const names = fc.oneof(fc.string({ unit: "grapheme" }), fc.string({ unit: pieces }));
    fc.assert(
      fc.property(names, (name) => compoundName(compoundName(name)) === compoundName(name)),
      { seed: 1, numRuns: 3000 },
    );
  });
});

it("suggests the nearest name, and none for an unrelated one", () => {
  expect(suggestCompound("Benzo(a)pyrenne")).toBe("Benzo[a]pyrene");
  expect(suggestCompound("Moisture")).toBeUndefined();
  expect(() => requireCompound("2378-TCCD")).toThrow("Did you mean 2,3,7,8-TCDD?");
});
