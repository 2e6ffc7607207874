import { expect, it } from "vitest";
import { withDecision, withoutDecision } from "../../kernel-lib/reviewing/decisions-file";

const LIMITS = { injection: "S 1", compound: "2,3,7,8-TCDD", action: "integrate", reason: "Tail", from: 1.5, to: 2.25 };
const EXCLUDE = { injection: "S 1", action: "exclude", reason: 'Grün, "trüb"' };
const fileOf = (text, encoding = "utf8") => ({
  name: "decisions.csv",
  bytes: Buffer.from(text, encoding),
  options: {},
});

it.each([
  [
    "semicolons, a column of the user's, and no last line end",
    "Grund;injection;Vial;action\r\nalt;S 0;7;exclude",
    LIMITS,
    'Grund;injection;Vial;action;compound;from (min);to (min)\r\nalt;S 0;7;exclude;;;\r\nTail;S 1;;integrate;"2,3,7,8-TCDD";1,5;2,25\r\n',
  ],
  [
    "seconds, and a decimal point among semicolons",
    "injection;compound;action;reason;from (s);to (s)\nS 0;X;integrate;a;10.5;20\n",
    LIMITS,
    'injection;compound;action;reason;from (s);to (s)\nS 0;X;integrate;a;10.5;20\nS 1;"2,3,7,8-TCDD";integrate;Tail;90;135\n',
  ],
  [
    "a title, and a field of two lines",
    'Batch 7\n\ninjection,action,reason\nS 0,exclude,"a\r\nb"\n',
    { ...EXCLUDE, reason: "=1+1" },
    'Batch 7\n\ninjection,action,reason\nS 0,exclude,"a\r\nb"\nS 1,exclude,\'=1+1\n',
  ],
  [
    "plain ASCII",
    "injection,action,reason\n",
    EXCLUDE,
    '\ufeffinjection,action,reason\nS 1,exclude,"Grün, ""trüb"""\n',
  ],
  [
    "Windows-1252",
    "injection;action;reason\nS 0;exclude;Öl\n",
    EXCLUDE,
    'injection;action;reason\nS 0;exclude;Öl\nS 1;exclude;"Grün, ""trüb"""\n',
    "latin1",
  ],
  [
    "UTF-16 and tabs",
    "\ufeffinjection\taction\treason\r\n",
    { ...EXCLUDE, reason: "Δ" },
    "\ufeffinjection\taction\treason\r\nS 1\texclude\tΔ\r\n",
    "utf16le",
  ],
])("adds a row to a file with %s", (_, before, decision, after, encoding = "utf8") => {
  expect(withDecision(fileOf(before, encoding), decision).toString(encoding)).toBe(after);
});

it("refuses what the file's code page cannot hold", () => {
  const file = fileOf("injection;action;reason\nS 0;exclude;Öl\n", "latin1");
  expect(() => withDecision(file, { ...EXCLUDE, reason: "Δ" })).toThrow("CSV UTF-8");
});

it("marks a withdrawn row, also one that spells its injection otherwise, and no other", () => {
  const file = fileOf("injection,action,reason\ns 1.d,exclude,a\nS 1,exclude,b\n");
  const withdraw = (reason) =>
    withoutDecision(file, { ...EXCLUDE, reason }, "no need", { injections: [{ injection: "S 1" }] });
  expect(String(withdraw("a"))).toBe("injection,action,reason,withdrawn\ns 1.d,exclude,a,no need\nS 1,exclude,b,\n");
  expect(() => withdraw("c")).toThrow("does not hold");
});

it.each(["#12", "*Well", "Note 3", "Well at the old gasworks"])(
  "takes no decision on %s for a footnote",
  (injection) => {
    const header = "injection,compound,action,reason\n";
    const decision = { injection, action: "exclude", reason: "Spilt" };
    const added = withDecision(fileOf(`${header}S 0,,exclude,Air\n* as the logbook says\n`), decision);
    expect(withoutDecision(fileOf(added), decision, "today", { injections: [] }).toString()).toContain(
      `${injection},,exclude,Spilt,today`,
    );
    expect(() => withDecision(fileOf(`${header}S 0,,exclude,Air\n${injection},,exlude,Spilt\n`), EXCLUDE)).toThrow(
      '"exlude" is not an action',
    );
  },
);
