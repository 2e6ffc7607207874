import { createHmac, randomUUID } from "node:crypto";

export type Channel = "shell" | "control" | "iopub";

/** A message of the Jupyter protocol, as the browser's WebSocket carries it. */
export interface Message {
  channel: Channel;
  header: { msg_id: string; msg_type: string; session: string };
  parent_header: Partial<Message["header"]>;
  metadata: object;
  content: Record<string, unknown>;
}

const DELIMITER = "<IDS|MSG>";

export function newMessage(channel: Channel, type: string, content: Message["content"]): Message {
  const about = { username: "", version: "5.3", date: new Date().toISOString() };
  const header = { msg_id: randomUUID(), msg_type: type, session: "tracebook", ...about };
  return { channel, header, parent_header: {}, metadata: {}, content };
}

function signature(parts: (string | Buffer)[], key: string): string {
  return parts.reduce((hash, part) => hash.update(part), createHmac("sha256", key)).digest("hex");
}

/** The signed frames of a message, for ZeroMQ. */
export function toFrames({ header, parent_header, metadata, content }: Message, key: string): string[] {
  const parts = [header, parent_header, metadata, content].map((part) => JSON.stringify(part ?? {}));
  return [DELIMITER, signature(parts, key), ...parts];
}

/** The message in some frames, or `undefined` if the holder of the key did not sign them. */
export function fromFrames(channel: Channel, frames: Buffer[], key: string): Message | undefined {
  const start = frames.findIndex((frame) => frame.length === DELIMITER.length && String(frame) === DELIMITER);
  const parts = frames.slice(start + 2, start + 6);
  if (start < 0 || String(frames[start + 1]) !== signature(parts, key)) return undefined;
  const [header, parent_header, metadata, content] = parts.map((part) => JSON.parse(String(part)));
  return { channel, header, parent_header, metadata, content };
}
