import { expect, it } from "vitest";
import { ionCluster, ionRatio } from "../../kernel-lib/chemistry";

// ISO 16000-14, Tables D.1 and D.2: an isomer, the ion, its native and labelled mass, its relative abundance.
const ANNEX_D = `2378-TCDF M 303.9016 315.9417 78; 2378-TCDF M+2 305.8986 317.9387 100
2378-TCDD M 319.8965 331.9368 78; 2378-TCDD M+2 321.8936 333.9339 100
12378-PeCDF M 337.8627 349.9029 63; 12378-PeCDF M+2 339.8597 351.9000 100; 12378-PeCDF M+4 341.8568 353.8970 64
12378-PeCDD M 353.8576 365.8978 63; 12378-PeCDD M+2 355.8546 367.8949 100; 12378-PeCDD M+4 357.8518 369.8920 64
123478-HxCDF M+2 373.8207 385.8610 100; 123478-HxCDF M+4 375.8178 387.8581 80; 123478-HxCDD M+2 389.8156 401.8559 100
1234678-HpCDF M+2 407.7818 419.8220 100; 1234678-HpCDF M+4 409.7788 421.8191 80
1234678-HpCDD M+2 423.7767 435.8169 100; 1234678-HpCDD M+4 425.7737 437.8140 80
OCDF M+2 441.7428 453.7831 88; OCDF M+4 443.7398 455.7801 100; OCDD M+2 457.7377 469.7780 88; OCDD M+4 459.7348 471.7750 100
PCB77 M 289.9224 301.9626 78; PCB77 M+2 291.9194 303.9597 100; PCB77 M+4 293.9165 305.9567 48
PCB126 M 323.8834 335.9236 63; PCB126 M+2 325.8804 337.9207 100; PCB126 M+4 327.8775 339.9177 64
PCB169 M+2 359.8415 371.8817 100; PCB169 M+4 361.8385 373.8788 80; PCB189 M+2 393.8025 405.8428 100; PCB189 M+4 395.7995 407.8398 96`
  .split(/[;\n]/)
  .map((row) => row.trim().split(" "));

it.each(ANNEX_D)("computes %s %s as Annex D prints it", (compound, ion, nativeMass, labelledMass, abundance) => {
  const [native, labelled] = [compound, `13C12-${compound}`].map((name) =>
    ionCluster(name).find((each) => each.name === ion),
  );
  expect(Math.abs(native.mz - Number(nativeMass))).toBeLessThan(0.00025);
  expect(Math.abs(labelled.mz - Number(labelledMass))).toBeLessThan(0.00025);
  // Table D.1 misprints seven chlorines as 80 %; Table D.2 has the right 96 % for HpCB.
  const expected = compound.includes("HpCD") && ion === "M+4" ? 96 : Number(abundance);
  expect(Math.abs(native.abundance - expected)).toBeLessThan(1.4);
});

it("gives the ratio of two ions named by nominal or exact mass", () => {
  // Six chlorines: (6 p⁵ q) / (15 p⁴ q²) = 0.4 p/q
  expect(ionRatio("123478-HxCDD", 390, 391.8127)).toBeCloseTo((0.4 * 0.7576) / 0.2424, 12);
  expect(() => ionRatio("2378-TCDD", 320, 257)).toThrow("m/z 257 is no molecular ion of 2,3,7,8-TCDD");
});

it("counts deuterium and chlorine-37", () => {
  expect(ionCluster("Chrysene-d12")).toEqual([
    { name: "M", mz: expect.closeTo(18 * 12 + 12 * 2.0141018, 5), abundance: 100 },
  ]);
  expect(ionCluster("37Cl4-2378-TCDD").map((ion) => ion.mz)).toEqual([expect.closeTo(327.8847, 4)]);
  expect(() => ionCluster("13C-Chrysene")).toThrow("how many atoms");
});
