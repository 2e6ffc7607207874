/** Rooms with treated wood and PCB sealants, analysed under ISO 16000-14. */
import { MARKER_PCB } from "../../chemistry/pcbs";
import { labelOf } from "../../standards/dioxins/tables";
import {
  ANNEX_F,
  PCB_QUANTIFICATION,
  PCB_RECOVERY_STANDARDS,
  PCB_SAMPLING,
  PCDD_F_SAMPLING,
} from "../../standards/iso-16000-14/tables";
import { contaminate, contaminatedBlank, curvedCalibration, SHARED_FAULTS } from "./faults";
import { dioxinFraction } from "./laboratory";
import type { Fraction, Scenario } from "./scenario";
import { type DioxinSimulationOptions, simulate, type SimulatedDioxinBatch } from "./simulate";

/** In fg/m³. The figure of a total is that of its isomers without a TEF. */
// prettier-ignore
const PROFILE = {
  "2,3,7,8-TCDD": 0.3, "1,2,3,7,8-PeCDD": 18, "1,2,3,4,7,8-HxCDD": 22, "1,2,3,6,7,8-HxCDD": 110, "1,2,3,7,8,9-HxCDD": 45,
  "1,2,3,4,6,7,8-HpCDD": 750, OCDD: 1200, "2,3,7,8-TCDF": 70, "1,2,3,7,8-PeCDF": 35, "2,3,4,7,8-PeCDF": 48,
  "1,2,3,4,7,8-HxCDF": 60, "1,2,3,6,7,8-HxCDF": 42, "1,2,3,7,8,9-HxCDF": 0.25, "2,3,4,6,7,8-HxCDF": 38,
  "1,2,3,4,6,7,8-HpCDF": 420, "1,2,3,4,7,8,9-HpCDF": 36, OCDF: 310,
  "Total TCDD": 120, "Total PeCDD": 210, "Total HxCDD": 520, "Total HpCDD": 560,
  "Total TCDF": 900, "Total PeCDF": 610, "Total HxCDF": 480, "Total HpCDF": 330,
  "PCB 77": 40e3, "PCB 81": 3e3, "PCB 126": 1e3, "PCB 169": 2.5, "PCB 105": 300e3, "PCB 114": 25e3, "PCB 118": 1200e3,
  "PCB 123": 15e3, "PCB 156": 60e3, "PCB 157": 8e3, "PCB 167": 30e3, "PCB 189": 3e3,
  "PCB 28": 6e6, "PCB 52": 10e6, "PCB 101": 6e6, "PCB 138": 1.4e6, "PCB 153": 2e6, "PCB 180": 0.3e6,
};

const MARKERS = Object.fromEntries(MARKER_PCB.map(({ name }) => [name, labelOf(name)]));
const TABLE_2 = [...Object.values(PCB_QUANTIFICATION), ...Object.keys(PCB_SAMPLING["6"]), ...PCB_RECOVERY_STANDARDS];

const PCB_FRACTION: Fraction = {
  suffix: "PCB",
  prefix: "PS",
  quantification: { ...PCB_QUANTIFICATION, ...MARKERS },
  sampling: PCB_SAMPLING["6"],
  spikes: Object.fromEntries([
    ...TABLE_2.map((name) => [name, 3600]),
    ...Object.values(MARKERS).map((name) => [name, 100_000]),
  ]),
  recoveryStandards: PCB_RECOVERY_STANDARDS,
  levels: ANNEX_F.pcb,
  finalVolume: 100,
};

export const indoorAirScenario = (): Scenario => ({
  name: "Simulated indoor air",
  sampleName: "Room",
  fieldBlankName: "Field blank",
  blankName: "Blank",
  hasSolventBlanks: true,
  fractions: [
    { ...dioxinFraction(PCDD_F_SAMPLING, 25), suffix: "DF", prefix: "CS", levels: ANNEX_F.pcddF, finalVolume: 10 },
    PCB_FRACTION,
  ],
  profile: PROFILE,
  unit: "fg/m³",
  picogramsPerUnit: 0.001,
  background: { OCDD: 1.5, "PCB 77": 18, "PCB 105": 90, "PCB 118": 300, "PCB 28": 900, "PCB 52": 1200, "PCB 101": 800 },
  blankCount: 12,
  takeSample(random) {
    const volume = Number(random.uniform(170, 200).toFixed(1));
    const details = {
      volume: { value: volume, unit: "m3" },
      temperature: { value: Number(random.uniform(19, 24).toFixed(1)), unit: "°C" },
      pressure: { value: Number(random.uniform(99, 102).toFixed(1)), unit: "kPa" },
      site: "Simulated school building",
      "filter efficiency": { value: 99.9, unit: "%" },
    };
    return { volume, details };
  },
  preparation: {
    "extraction time": { value: 20, unit: "h" },
    "storage time": { value: 6, unit: "d" },
    "storage temperature": { value: -18, unit: "°C" },
    "clean-up": "Multilayer silica, then alumina",
    "gc column": "Polar for PCDD/F, non-polar for PCB",
    "cycle time": { value: 0.8, unit: "s" },
    "mass error": { value: 1.2, unit: "ppm" },
    deviations: "None",
  },
  faults: {
    ...SHARED_FAULTS,
    "curved-calibration": curvedCalibration("response-factor-spread", "CS5"),
    "contaminated-blank": contaminatedBlank("blank-level"),
    "carry-over": {
      description: "The syringe carries OCDD over into the toluene.",
      rule: "solvent-blank-signal",
      status: "fail",
      strikes: "solvent blank",
      plant: (rows, batch) => contaminate(rows("OCDD"), batch, 0.02),
    },
  },
});

/**
 * A simulated batch for ISO 16000-14, with its truth: dioxin and PCB fractions, marker PCBs and homologue totals.
 * @example simulateIndoorAir({ seed: 7, samples: 3, faults: ["interference"] }).batch
 */
export function simulateIndoorAir(options: DioxinSimulationOptions = {}): SimulatedDioxinBatch {
  return simulate(indoorAirScenario(), options, "simulateIndoorAir");
}
