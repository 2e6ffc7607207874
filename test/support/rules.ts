/** The ids of the rules that a standard or a law sets. Our own limits are tested in test/engine/own-limits.test.ts. */
export const printedRules = (rules) => Object.keys(rules).filter((id) => rules[id].standard !== "Tracebook");
