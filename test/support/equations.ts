import { expect } from "vitest";

const math = require("mathjs/lib/browser/math.js"); // eslint-disable-line @typescript-eslint/no-require-imports

/** Every calculation that a report can show, worked out by mathjs from its printed equation, gives its printed value. */
export function expectStepsToHold(evaluation) {
  const steps = [...evaluation.results, ...evaluation.recoveries].flatMap((each) => each.calculation);
  expect(steps.length).toBeGreaterThan(0);
  for (const step of new Set(steps)) {
    const { expression, terms } = evaluation.equations[step.equation];
    const scope = Object.fromEntries(Object.entries(step.inputs).map(([name, input]) => [name, input.value ?? input]));
    expect(Object.keys(terms), step.equation).toEqual(expect.arrayContaining(Object.keys(scope)));
    const difference = Math.abs(math.evaluate(expression, scope) - step.value);
    expect(difference, step.equation).toBeLessThanOrEqual(1e-10 * Math.abs(step.value));
  }
}
