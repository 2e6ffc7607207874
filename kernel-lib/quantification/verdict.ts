export type Verdict = "pass" | "warning" | "fail";
export type Status = Verdict | "not-evaluated";

/** The worse of two. Missing evidence is not a pass: `not-evaluated` counts as a warning. */
export function worseOf(first: Status, second: Status): Verdict {
  if (first === "fail" || second === "fail") return "fail";
  return first === "pass" && second === "pass" ? "pass" : "warning";
}
