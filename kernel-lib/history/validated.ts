/** What was validated, from a study or a method file, in the unit of the routine results. */
import { compoundName } from "../chemistry/find-compound";
import { convert, unitKind } from "../chemistry/units";
import { type Uncertainty, uncertaintyAt } from "../quantification/uncertainty";
import type { MethodContent } from "../standards/method-file/content";
import { withoutNoise } from "../statistics/compare";
import type { ValidationStudy } from "../validation/study";
import type { RoutineLimits } from "./history";

export type Validation = ValidationStudy | MethodContent;

interface Figures {
  unit: string;
  detection?: number | null;
  quantification?: number | null;
  reportingLimit?: number | null;
  uncertainty?: Uncertainty;
}

export interface Validated {
  limits: Pick<RoutineLimits, "validatedDetection" | "validatedQuantification" | "reportingLimit">;
  /** Expanded, in percent, as a result at that level would carry it. */
  uncertaintyAt(level: number): number | null;
  remarks: string[];
}

const isSame = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** @returns the figures, or why there are none */
function ofStudy({ summary, analytes }: ValidationStudy, compound: string, matrix: string): Figures | string {
  const own = summary.filter(({ analyte }) => compoundName(analyte) === compound);
  if (own.length === 0) return "It was not validated.";
  const fitting = own.filter((figures) => !matrix || !figures.matrix || isSame(figures.matrix, matrix));
  const advice = matrix ? `, not in ${matrix}` : '. Name one as the option "matrix"';
  if (fitting.length !== 1) return `It was validated in ${own.map((figures) => figures.matrix).join("; ")}${advice}.`;
  const [{ unit, verdict, reportingLimit, uncertainty }] = fitting;
  if (verdict === "fail") return "It failed its validation.";
  const { detection, quantification } = analytes[summary.indexOf(fitting[0])].limits;
  const levels = uncertainty.flatMap(({ level, expandedPercent: percent }) => (percent ? { level, percent } : []));
  return { unit, detection, quantification, reportingLimit, ...(levels.length > 0 && { uncertainty: levels }) };
}

function ofMethod(method: MethodContent, compound: string, matrix: string, unit: string): Figures | string {
  const [, own = {}] = Object.entries(method.compounds ?? {}).find(([name]) => compoundName(name) === compound) ?? [];
  const { reportingLimit, uncertainty = method.uncertainty, warning } = own;
  if (warning) return warning;
  if (reportingLimit === undefined && uncertainty === undefined) return "It was not validated.";
  if (matrix && method.matrix && !isSame(matrix, method.matrix)) return `It was validated in ${method.matrix}.`;
  return { unit: method.unit ?? unit, reportingLimit, uncertainty };
}

function figuresOf(source: Validation, compound: string, matrix: string, unit: string): Figures | string {
  const figures = "summary" in source ? ofStudy(source, compound, matrix) : ofMethod(source, compound, matrix, unit);
  if (typeof figures === "string" || figures.unit === unit) return figures;
  const isConvertible = unitKind(unit) !== "other" && unitKind(unit) === unitKind(figures.unit);
  return isConvertible ? figures : `It was validated in "${figures.unit}", which cannot be compared with "${unit}".`;
}

export function validatedOf(source: Validation | undefined, compound: string, matrix: string, unit: string): Validated {
  const found = source && figuresOf(source, compound, matrix, unit);
  const figures: Figures = typeof found === "object" ? found : { unit };
  const factor = figures.unit === unit ? 1 : convert(1, figures.unit, unit);
  const inUnit = (value?: number | null): number | null => (value == null ? null : withoutNoise(value * factor));
  const { uncertainty } = figures;
  return {
    limits: {
      validatedDetection: inUnit(figures.detection),
      validatedQuantification: inUnit(figures.quantification),
      reportingLimit: inUnit(figures.reportingLimit),
    },
    uncertaintyAt: (level) =>
      uncertainty === undefined ? null : (100 * uncertaintyAt(uncertainty, level / factor)) / (level / factor),
    remarks: typeof found === "string" ? [found] : [],
  };
}
