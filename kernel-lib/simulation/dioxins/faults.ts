/** Things that go wrong in a dioxin laboratory, planted in a finished batch. */
import type { Batch, InjectionType, Peak } from "../../quantification/batch";

/** `carry-over` is for indoor air only; `high-noise`, `overload` and `over-limit` are for stack gas only. */
export type DioxinFault =
  | "low-recovery"
  | "interference"
  | "sampling-loss"
  | "co-elution"
  | "retention-shift"
  | "excused-recovery"
  | "missing-standard"
  | "few-points"
  | "calibration-drift"
  | "curved-calibration"
  | "contaminated-blank"
  | "low-resolution"
  | "carry-over"
  | "high-noise"
  | "overload"
  | "over-limit";

export interface PlantedDioxinFault {
  fault: DioxinFault;
  /** `null` where it concerns the whole batch. */
  sample: string | null;
  description: string;
  /** The rule that should catch it, and with what outcome. */
  rule: string;
  status: "warning" | "fail";
}

export interface Fault extends Omit<PlantedDioxinFault, "fault" | "sample"> {
  /** It befalls the first injection of this type that holds its compound. Default: a sample. */
  strikes?: InjectionType | "batch";
  plant(rows: (compound?: string) => Peak[], batch: Batch): void;
}

export function scale(rows: readonly Peak[], factor: number): void {
  for (const row of rows.filter(({ area }) => area)) {
    for (const field of ["area", "height", "sn"] as const) if (row[field]) row[field] *= factor;
  }
}

/** Gives `rows` the peaks that their compound has in the first sample, times a factor. */
export function contaminate(rows: readonly Peak[], batch: Batch, factor: number): void {
  const samples = new Set(batch.injections.filter(({ type }) => type === "sample").map(({ injection }) => injection));
  for (const row of rows) {
    const source = batch.peaks.find(
      ({ injection, compound, mz }) => samples.has(injection) && compound === row.compound && mz === row.mz,
    )!;
    row.area = source.area! * factor;
    if (!source.height) continue;
    const height = source.height * factor;
    Object.assign(row, { height, sn: height / row.noise!, rt: source.rt, points: source.points });
  }
}

/** A loss takes the native with its label, and the total and the sampling standard that depend on that label. */
function lose(rows: (compound: string) => Peak[], compounds: string[], factor: number): void {
  scale(
    compounds.flatMap((compound) => rows(compound)),
    factor,
  );
}

/** The faults that both methods catch under the same rule. */
export const SHARED_FAULTS: Partial<Record<DioxinFault, Fault>> = {
  "low-recovery": {
    description: "Most of the HxCDD is lost in the clean-up, with its labels.",
    rule: "extraction-recovery",
    status: "fail",
    plant: (rows) => {
      const natives = ["1,2,3,4,7,8-HxCDD", "1,2,3,6,7,8-HxCDD"];
      lose(rows, [...natives, ...natives.map((name) => `13C12-${name}`), "1,2,3,7,8,9-HxCDD", "Total HxCDD"], 0.18);
    },
  },
  interference: {
    description: "Another compound adds to the lighter ion of 2,3,4,7,8-PeCDF.",
    rule: "ion-ratio",
    status: "fail",
    plant: (rows) => scale(rows("2,3,4,7,8-PeCDF").slice(0, 1), 1.45),
  },
  "sampling-loss": {
    description: "The sampling standard 13C12-1,2,3,7,8-PeCDF is blown through the sorbent.",
    rule: "sampling-recovery",
    status: "fail",
    plant: (rows) => scale(rows("13C12-1,2,3,7,8-PeCDF"), 0.4),
  },
  "co-elution": {
    description: "1,2,3,7,8-PeCDD runs into a neighbouring isomer.",
    rule: "co-elution",
    status: "fail",
    plant: (rows) => {
      scale(rows("1,2,3,7,8-PeCDD"), 1.3);
      for (const row of rows("1,2,3,7,8-PeCDD")) Object.assign(row, { valley: 85, valleyOfTaller: 45 });
    },
  },
  "retention-shift": {
    description: "A peak twelve seconds late is taken for 1,2,3,6,7,8-HxCDF.",
    rule: "retention",
    status: "fail",
    plant: (rows) => rows("1,2,3,6,7,8-HxCDF").forEach((row) => (row.rt! += 0.2)),
  },
  "excused-recovery": {
    description: "Most of the OCDF, which hardly counts in the TEQ, stays on the column with its label.",
    rule: "extraction-recovery-hepta-octa",
    status: "warning",
    plant: (rows) => lose(rows, ["OCDF", "13C12-OCDF"], 0.37),
  },
  "missing-standard": {
    description: "13C12-2,3,7,8-TCDF was not integrated.",
    rule: "input",
    status: "fail",
    plant: (rows) => {
      for (const row of rows("13C12-2,3,7,8-TCDF"))
        Object.assign(row, { area: null, height: undefined, sn: undefined, rt: undefined });
    },
  },
  "few-points": {
    description: "The cycle is too slow in the window of OCDD.",
    rule: "points-per-peak",
    status: "fail",
    plant: (rows) => rows("OCDD").forEach((row) => (row.points = 7)),
  },
  "calibration-drift": {
    description: "The response factor of 2,3,7,8-TCDD has fallen by a third since the calibration.",
    rule: "calibration-check",
    status: "fail",
    strikes: "check",
    plant: (rows) => scale(rows("2,3,7,8-TCDD"), 0.67),
  },
  "low-resolution": {
    description: "The mass spectrometer is tuned to a resolution of 4000.",
    rule: "mass-resolution",
    status: "fail",
    strikes: "batch",
    plant: (_, batch) => batch.injections.forEach(({ details }) => (details!["mass resolution"] = 4000)),
  },
};

export function curvedCalibration(rule: string, highestLevel: string): Fault {
  return {
    description: "The detector saturates on OCDD in the strongest calibration solution.",
    rule,
    status: "fail",
    strikes: "batch",
    plant: (rows) =>
      scale(
        rows("OCDD").filter(({ injection }) => injection === highestLevel),
        0.4,
      ),
  };
}

export function contaminatedBlank(rule: string): Fault {
  return {
    description: "Glassware brings 1,2,3,4,6,7,8-HpCDF into the laboratory's blank.",
    rule,
    status: "fail",
    strikes: "blank",
    plant: (rows, batch) => contaminate([...rows("1,2,3,4,6,7,8-HpCDF"), ...rows("Total HpCDF")], batch, 0.8),
  };
}
