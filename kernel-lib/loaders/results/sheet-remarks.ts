/** What the titles, footnotes and legends of a sheet say about its results. */
import { meansNoValue } from "../cells/number-text";
import { unitsMentioned } from "../cells/unit-text";
import { filledTexts, range, type Grid } from "../grid/grid";
import { soundsLikeFlag } from "./flag-columns";
import { readFlags } from "./flags";

interface Remark {
  text: string;
  /** In the file, from 0. */
  row: number;
}

const ROWS_SEARCHED = 200;
/** A legend's entry may be parted over a flag's cell and that of its meaning. */
const MOST_CELLS_OF_PROSE = 3;
const UNSEEN_NOTATION =
  /\b(?:italic|bold|colou?r|red\b|gr[ae]y\b|shad|underlin|highlight|kursiv|half|halbe|moitié|substitut|replaced|set (?:to|at|equal)|(?:reported|given|entered|shown) a[st]\b)|1\/2|½|\/ ?2\b/i;

export class SheetRemarks {
  private texts: Remark[] | undefined;
  private readonly answers = new Map<string, string | undefined>();

  readonly sheet: Grid;

  constructor(view: Grid) {
    this.sheet = view.transposed ?? view;
  }

  /** The cells at the top and the foot of the sheet; those of a short row also joined. */
  cells(): Remark[] {
    const { sheet } = this;
    const foot = range(Math.max(ROWS_SEARCHED, sheet.height - ROWS_SEARCHED), sheet.height);
    return (this.texts ??= [...range(0, Math.min(ROWS_SEARCHED, sheet.height)), ...foot].flatMap((row) => {
      const texts = filledTexts(sheet, row);
      const joined = texts.length > 1 && texts.length <= MOST_CELLS_OF_PROSE ? [texts.join(" ")] : [];
      return [...texts, ...joined].map((text) => ({ text: text.slice(0, 1000), row }));
    }));
  }

  /** The footnote to a mark, if it speaks of limits, identification or a unit. */
  footnoteOn(mark: string): string | undefined {
    return this.find(`footnote ${mark}`, (text) => {
      const rest = text.slice(mark.length).trim();
      return text.startsWith(mark) && (soundsLikeFlag(rest) || unitsMentioned(rest).length > 0) ? text : undefined;
    });
  }

  /** The entry of a legend by which a flag, or a word such as `n.b.`, means that nothing was quantified. */
  legendOf(flag: string): string | undefined {
    return this.find(`legend ${flag}`, (text) =>
      text.split(/[;,] (?=\S{1,5} ?[=:])/).find((entry) => {
        const rest = entry.startsWith(flag) ? entry.slice(flag.length) : "";
        const meaning = /^(?: ?[=:–-] ?| )(\p{L}.*)/u.exec(rest)?.[1];
        if (!meaning || meansNoValue(flag)) return meaning && /\p{L}/u.test(flag) && soundsLikeFlag(meaning);
        const { verdict, unknown } = readFlags(meaning.replace(/\s*[(,;].*|\.$/, ""));
        // An estimate or a trace is below the quantification limit, and counts all the same.
        return verdict && !unknown?.length && !(verdict === "below-loq" && /^[JjT]$/.test(flag));
      }),
    );
  }

  /** A sentence by which non-detects stand as plain figures: in italics, say, or as half their limit. */
  onUnseenNonDetects(): Remark | undefined {
    return this.cells().find(
      ({ text }) => UNSEEN_NOTATION.test(text) && !/TEQ|bound/i.test(text) && soundsLikeFlag(text),
    );
  }

  private find(question: string, answerIn: (text: string) => string | undefined): string | undefined {
    if (!this.answers.has(question))
      this.answers.set(
        question,
        this.cells()
          .map(({ text }) => answerIn(text))
          .find(Boolean),
      );
    return this.answers.get(question);
  }
}
