/** The stack of a waste incinerator that keeps its limit, analysed under EN 1948-3. */
import { SAMPLING } from "../../standards/en-1948-3/tables";
import { contaminatedBlank, curvedCalibration, scale, SHARED_FAULTS } from "./faults";
import { dioxinFraction } from "./laboratory";
import type { Scenario } from "./scenario";
import { type DioxinSimulationOptions, simulate, type SimulatedDioxinBatch } from "./simulate";

/** In pg/m³. The figure of a total is that of its isomers without a TEF. */
// prettier-ignore
const PROFILE = {
  "2,3,7,8-TCDD": 2, "1,2,3,7,8-PeCDD": 8, "1,2,3,4,7,8-HxCDD": 7, "1,2,3,6,7,8-HxCDD": 14, "1,2,3,7,8,9-HxCDD": 10,
  "1,2,3,4,6,7,8-HpCDD": 80, OCDD: 140, "2,3,7,8-TCDF": 12, "1,2,3,7,8-PeCDF": 20, "2,3,4,7,8-PeCDF": 28,
  "1,2,3,4,7,8-HxCDF": 30, "1,2,3,6,7,8-HxCDF": 30, "1,2,3,7,8,9-HxCDF": 0.03, "2,3,4,6,7,8-HxCDF": 36,
  "1,2,3,4,6,7,8-HpCDF": 110, "1,2,3,4,7,8,9-HpCDF": 16, OCDF: 60,
  "Total TCDD": 70, "Total PeCDD": 110, "Total HxCDD": 150, "Total HpCDD": 75,
  "Total TCDF": 380, "Total PeCDF": 300, "Total HxCDF": 190, "Total HpCDF": 60,
};

export const stackGasScenario = (): Scenario => ({
  name: "Simulated stack gas",
  sampleName: "Run",
  fieldBlankName: "Control blank",
  blankName: "Extraction blank",
  hasSolventBlanks: false,
  fractions: [
    { ...dioxinFraction(SAMPLING, 400), suffix: "", prefix: "CS", levels: [0.1, 0.5, 2, 10, 40, 100], finalVolume: 40 },
  ],
  profile: Object.fromEntries(Object.entries(PROFILE).map(([analyte, picograms]) => [analyte, picograms / 1000])),
  unit: "ng/m³",
  picogramsPerUnit: 1000,
  background: { OCDD: 6, "1,2,3,4,6,7,8-HpCDD": 2.5, "Total HpCDD": 5 },
  takeSample(random) {
    const draw = (low: number, high: number): number => Number(random.uniform(low, high).toFixed(1));
    const [metered, celsius, pressure, moisture, oxygen] = [
      draw(8, 9.5),
      draw(18, 28),
      draw(97, 101),
      draw(2, 4),
      draw(8.5, 12),
    ];
    const dryStandard = metered * (273.15 / (273.15 + celsius)) * (pressure / 101.3) * (1 - moisture / 100);
    const details = {
      volume: { value: metered, unit: "m3" },
      temperature: { value: celsius, unit: "°C" },
      pressure: { value: pressure, unit: "kPa" },
      moisture: { value: moisture, unit: "%" },
      oxygen: { value: oxygen, unit: "%" },
      site: "Simulated incinerator stack",
      sampling: "Filter and condenser, six hours",
    };
    return { volume: (dryStandard * (21 - oxygen)) / (21 - 11), details };
  },
  preparation: { "clean-up": "Multilayer silica, then alumina", "gc column": "Polar", deviations: "None" },
  faults: {
    ...SHARED_FAULTS,
    "curved-calibration": curvedCalibration("slope-spread", "CS6"),
    "contaminated-blank": contaminatedBlank("extraction-blank-level"),
    "high-noise": {
      description: "Matrix raises the noise on the traces of 2,3,7,8-TCDD.",
      rule: "detection-limit",
      status: "fail",
      plant: (rows) => {
        for (const row of rows("2,3,7,8-TCDD"))
          Object.assign(row, { noise: row.height! / 1.5, area: null, height: undefined, sn: undefined });
      },
    },
    overload: {
      description: "There is far more OCDD than its label was chosen for.",
      rule: "mass-ratio",
      status: "warning",
      plant: (rows) => scale(rows("OCDD"), 20),
    },
    "over-limit": {
      description: "The plant's filter fails, and every congener rises fivefold.",
      rule: "emission-limit",
      status: "fail",
      plant: (rows) =>
        scale(
          rows().filter(({ compound }) => !compound.startsWith("13C")),
          5,
        ),
    },
  },
});

/**
 * A simulated batch for EN 1948-3, with its truth in dry gas at standard conditions and 11 % oxygen.
 * @example simulateStackGas({ samples: 3, noise: 0 }).truth
 */
export function simulateStackGas(options: DioxinSimulationOptions = {}): SimulatedDioxinBatch {
  return simulate(stackGasScenario(), options, "simulateStackGas");
}
