import { expect, it } from "vitest";
import { nativeMass, relativeResponseFactor, standardRecovery } from "../../kernel-lib/quantification";

it("follows the equations", () => {
  const calibration = { nativeArea: 220, labelledArea: 1000, nativeAmount: 2, labelledAmount: 10 };
  expect(relativeResponseFactor(calibration)).toBeCloseTo(0.22 / 0.2, 12);
  expect(nativeMass({ nativeArea: 330, labelledArea: 600, labelledMass: 100, responseFactor: 1.1 })).toBeCloseTo(
    50,
    12,
  );
  const recovery = { area: 600, addedMass: 100, referenceArea: 1200, referenceMass: 200, responseFactor: 1.25 };
  expect(standardRecovery(recovery)).toBeCloseTo(80, 12);
});

it("names the argument that would give Infinity or NaN", () => {
  const sample = { nativeArea: 1, labelledArea: 0, labelledMass: 1, responseFactor: 1 };
  expect(() => nativeMass(sample)).toThrow("labelledArea");
  expect(() => nativeMass({ ...sample, labelledArea: 1, responseFactor: undefined })).toThrow("responseFactor");
});
