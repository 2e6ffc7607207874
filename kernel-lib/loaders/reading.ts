import type { Note } from "../quantification/batch";
import { checkReadOptions, type ReadOptions } from "./options";
import { withProfile } from "./profile";

export interface Where {
  file?: string;
  place?: string;
}

const MOST_NOTES = 200;

/** One call of a loader: its options, and what it has skipped or guessed so far. */
export class Reading {
  readonly options: ReadOptions;
  private entries = new Map<string, { note: Note; count: number }>();
  private unlisted = 0;

  constructor(options: ReadOptions = {}) {
    checkReadOptions(options);
    this.options = withProfile(options);
  }

  /** Returns a function that takes back the notes made from now on, for an attempt that may be given up. */
  checkpoint(): () => void {
    const { unlisted } = this;
    const entries = new Map([...this.entries].map(([key, entry]) => [key, { ...entry }]));
    return () => Object.assign(this, { entries, unlisted });
  }

  skipped(where: Where, message: string): void {
    this.add("skipped", where, message);
  }

  guessed(where: Where, message: string): void {
    this.add("guessed", where, message);
  }

  /** A message that came up at many places of a file is listed once, at the first of them. */
  notes(): Note[] {
    const notes = [...this.entries.values()].map(({ note, count }) =>
      count > 1 && note.place ? { ...note, place: `${note.place} and ${count - 1} more` } : note,
    );
    if (this.unlisted > 0) notes.push({ kind: "skipped", message: `${this.unlisted} further notes are not listed.` });
    return notes;
  }

  private add(kind: Note["kind"], { file, place }: Where, message: string): void {
    const key = `${file}\n${message}`;
    const entry = this.entries.get(key);
    if (entry) {
      if (entry.note.place !== place) entry.count++;
    } else if (this.entries.size >= MOST_NOTES) {
      this.unlisted++;
    } else {
      this.entries.set(key, { note: { kind, ...(file && { file }), ...(place && { place }), message }, count: 1 });
    }
  }
}

/** A file's text as a message quotes it: on one line, without control characters, and short. */
export function quote(text: string | number): string {
  const line = String(text)
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, " ");
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

/** The first few of a list, quoted. */
export function quoteList(texts: readonly string[], most = 12): string {
  const more = texts.length > most ? ` and ${texts.length - most} more` : "";
  return texts.slice(0, most).map(quote).join(", ") + more;
}
