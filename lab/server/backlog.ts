import { type Message, newMessage } from "../client/messages";

export const MOST_BACKLOG_CHARACTERS = 20_000_000;
const NOTICE = "\nThe connection was lost while this cell wrote a lot, and some output is missing. Run it again.\n";

/** What a kernel says to a browser whose connection has dropped, kept until it is back. */
export class Backlog {
  readonly messages: Message[] = [];
  private characters = 0;
  /** The requests whose output has been cut. */
  private readonly cut = new Set<string | undefined>();

  /** Above the cap, output is left out and the cell says so. What ends a cell is always kept, so none stays busy. */
  add(message: Message): void {
    const isOutput = ["stream", "display_data", "update_display_data"].includes(message.header.msg_type);
    if (isOutput && this.characters <= MOST_BACKLOG_CHARACTERS)
      this.characters += JSON.stringify(message.content).length;
    if (!isOutput || this.characters <= MOST_BACKLOG_CHARACTERS) return void this.messages.push(message);
    const { parent_header, header } = message;
    if (this.cut.has(parent_header.msg_id)) return;
    this.cut.add(parent_header.msg_id);
    const notice = newMessage("iopub", "stream", { name: "stderr", text: NOTICE });
    this.messages.push({ ...notice, header: { ...notice.header, session: header.session }, parent_header });
  }
}
