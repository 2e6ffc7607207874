/** What a method must achieve: the standard's figures where it has them, and stated defaults where it has none. */
import type { Scheme } from "../chemistry/tef";
import type { Override, Range } from "../quantification/evaluation";
import type { Method, Rule } from "../quantification/method";
import { applyLimits } from "../quantification/overrides";

const DEFAULT = { standard: "Tracebook", clause: "default" };
const NEEDS_CALIBRATION = "a calibration with responses";
const NEEDS_LIMIT = "blanks or low spikes that scatter";

const GENERAL = {
  days: { ...DEFAULT, title: "Days with spikes", range: { min: 3 }, unit: "", severity: "warning" },
  blanks: { ...DEFAULT, title: "Blanks", range: { min: 6 }, unit: "", severity: "warning" },
  "calibration-levels": {
    ...DEFAULT,
    title: "Calibration levels",
    range: { min: 5 },
    unit: "",
    needs: NEEDS_CALIBRATION,
  },
  "calibration-span": {
    ...DEFAULT,
    title: "Highest standard over the lowest",
    range: {},
    unit: "",
    needs: NEEDS_CALIBRATION,
  },
  "back-calculation": {
    ...DEFAULT,
    title: "Error of the worst standard, read back",
    range: { min: -20, max: 20 },
    unit: "%",
    needs: NEEDS_CALIBRATION,
  },
  "response-factor-rsd": {
    ...DEFAULT,
    title: "Relative standard deviation of the response factors",
    range: {},
    unit: "%",
    needs: NEEDS_CALIBRATION,
  },
  "slope-rsd": {
    ...DEFAULT,
    title: "Relative standard deviation of the slope",
    range: {},
    unit: "%",
    needs: NEEDS_CALIBRATION,
  },
  lod: { ...DEFAULT, title: "Detection limit", range: {}, unit: "", needs: NEEDS_LIMIT },
  loq: { ...DEFAULT, title: "Quantification limit", range: {}, unit: "", needs: NEEDS_LIMIT },
  "spikes-found": {
    ...DEFAULT,
    title: "Spikes in which the analyte was found",
    range: { min: 100 },
    unit: "%",
    needs: "spiked samples",
  },
  recovery: { ...DEFAULT, title: "Mean recovery", range: { min: 70, max: 120 }, unit: "%", needs: "spiked samples" },
  repeatability: {
    ...DEFAULT,
    title: "Repeatability, CV",
    range: { max: 20 },
    unit: "%",
    needs: "replicate spikes within a day",
  },
  "intermediate-precision": {
    ...DEFAULT,
    title: "Intermediate precision, CV",
    range: { max: 25 },
    unit: "%",
    needs: "spikes on two days or more",
  },
  uncertainty: {
    ...DEFAULT,
    title: "Expanded uncertainty, k = 2",
    range: { max: 50 },
    unit: "%",
    needs: "spikes on two days or more",
  },
  "accuracy-profile": {
    ...DEFAULT,
    title: "Tolerance interval of the recovery, its worse end",
    range: {},
    unit: "%",
    needs: "spikes on three days or more, all found",
  },
  "matrix-effect": {
    ...DEFAULT,
    title: "Matrix effect on the recovery",
    range: { min: -20, max: 20 },
    unit: "%",
    severity: "warning",
    needs: "spikes at the same level in the reference matrix",
  },
  "z-score": { ...DEFAULT, title: "z score", range: { min: -2, max: 2 }, unit: "", severity: "warning" },
  "zeta-score": {
    ...DEFAULT,
    title: "Zeta score",
    range: { min: -2, max: 2 },
    unit: "",
    severity: "warning",
    needs: "the uncertainty of the assigned value, and spikes on two days or more",
  },
  "loq-share": {
    standard: "Legal limit",
    clause: "performance criteria",
    title: "LOQ in percent of the legal limit",
    range: { max: 30 },
    unit: "%",
    needs: NEEDS_LIMIT,
  },
  "uncertainty-at-limit": {
    standard: "Legal limit",
    clause: "performance criteria",
    title: "Expanded uncertainty at the legal limit, unless the law names another figure",
    range: { max: 50 },
    unit: "%",
    needs: "spikes within a factor of 3 of the legal limit, on two days or more",
  },
} satisfies Record<string, Rule>;

export type CriterionId = keyof typeof GENERAL;

interface StandardCriteria {
  rules: Partial<Record<CriterionId, Pick<Rule, "clause" | "range"> & Partial<Rule>>>;
  /** The limit on the LOD or LOQ is divided by the congener's factor in this scheme. */
  tefScheme?: Scheme;
  /** The LOQ is at least this multiple of the mean blank. */
  blankMultiple?: number;
  /** The standard defines its limits by the blanks. */
  prefersBlanks?: boolean;
  /** The standard has a calibration of its own, which is no curve of one response. */
  hasNoCurve?: boolean;
}

/** A figure from a standard's scope is an expectation, not a "shall": missing it is a warning. */
const BY_METHOD: Record<string, StandardCriteria> = {
  "iso-16000-14": {
    rules: {
      blanks: { clause: "8.6 g", range: { min: 10 }, severity: "fail" },
      "calibration-levels": { clause: "8.6 f", range: { min: 5 } },
      "calibration-span": { clause: "8.6 f", range: { min: 100 } },
      "response-factor-rsd": { clause: "8.6 f", range: { max: 15 } },
      loq: {
        clause: "8.6 g",
        title: "Quantification limit times the WHO 2005 TEF",
        range: { max: 0.5 },
        unit: "pg/m³",
      },
      "intermediate-precision": { clause: "1", range: { max: 25 }, severity: "warning" },
      uncertainty: { clause: "1", range: { max: 50 }, severity: "warning" },
    },
    tefScheme: "who-2005",
    blankMultiple: 3,
    prefersBlanks: true,
  },
  "en-1948-3": {
    rules: {
      "calibration-levels": { clause: "7.3 f", range: { min: 5 } },
      "calibration-span": { clause: "7.3 f", range: { min: 100 } },
      "slope-rsd": { clause: "7.3 f", range: { max: 10 } },
      lod: { clause: "7.3 h", title: "Detection limit times the I-TEF", range: { max: 0.5 }, unit: "pg/m³" },
    },
    tefScheme: "i-tef",
  },
  "iso-28540": {
    rules: {
      "calibration-levels": { clause: "10.1", range: { min: 5 } },
      recovery: { clause: "9.1", range: { min: 70, max: 110 }, severity: "warning" },
      loq: {
        clause: "clause 1 for drinking water",
        range: { max: 0.005 },
        second: { clause: "clause 1 for surface water", range: { max: 0.01 } },
        unit: "µg/l",
        severity: "warning",
      },
    },
  },
  "iso-12010": {
    rules: {
      loq: { clause: "1", range: { max: 0.1 }, unit: "µg/l", severity: "warning" },
      uncertainty: { clause: "3", range: { max: 50, exclusive: true }, severity: "warning" },
    },
    hasNoCurve: true,
  },
};

export interface Criteria extends Omit<StandardCriteria, "rules"> {
  rules: Record<CriterionId, Rule>;
  overrides: Override[];
  /** The method's standard sets some of the criteria. */
  hasStandard: boolean;
}

/** The criteria of a method, with the laboratory's own limits. A rule without any limit does not apply. */
export function criteriaOf(method: Method | undefined, own: Partial<Record<CriterionId, Range>> | undefined): Criteria {
  const { rules: standardRules = {}, ...choices } = (method && BY_METHOD[method.id]) ?? {};
  const stated: Record<string, Rule> = { ...GENERAL };
  for (const [id, rule] of Object.entries(standardRules))
    stated[id] = { ...stated[id], standard: method?.standard, ...rule };

  const overrides: Override[] = [];
  const rules = applyLimits(
    { id: "The study", rules: stated },
    { limits: own as Record<string, Range> },
    overrides,
    "criteria",
  );
  for (const { subject } of overrides) {
    rules[subject] = { ...rules[subject], standard: "Laboratory", clause: "own criterion", severity: "fail" };
  }
  return {
    ...choices,
    rules: rules as Criteria["rules"],
    overrides,
    hasStandard: Object.keys(standardRules).length > 0,
  };
}

export function applies({ range }: Rule): boolean {
  return range.min !== undefined || range.max !== undefined;
}
