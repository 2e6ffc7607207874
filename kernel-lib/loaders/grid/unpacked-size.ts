import { inflateRawSync } from "node:zlib";
import { checkLimit, limitOf } from "../limits";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = Buffer.from("PK\x01\x02", "latin1");
const DEFLATED = 8;
const STATED_ELSEWHERE = 0xffffffff;

interface Part {
  name: string;
  statedSize: number;
  isDeflated: boolean;
  /** From the start of the part to the end of the archive. */
  data: Buffer;
}

/** A damaged archive throws a plain error. */
function* partsOf(bytes: Buffer): Generator<Part> {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error("The archive has no directory.");
  const statedStart = bytes.readUInt32LE(end + 16);
  let entry = statedStart === STATED_ELSEWHERE ? bytes.indexOf(DIRECTORY_ENTRY) : statedStart;
  for (let remaining = bytes.readUInt16LE(end + 8); remaining > 0; remaining--) {
    const header = bytes.readUInt32LE(entry + 42);
    yield {
      name: bytes.toString("latin1", entry + 46, entry + 46 + bytes.readUInt16LE(entry + 28)),
      statedSize: bytes.readUInt32LE(entry + 24),
      isDeflated: bytes.readUInt16LE(header + 8) === DEFLATED,
      data: bytes.subarray(header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28)),
    };
    entry += 46 + bytes.readUInt16LE(entry + 28) + bytes.readUInt16LE(entry + 30) + bytes.readUInt16LE(entry + 32);
  }
}

/**
 * Refuses a zipped workbook that unpacks past the limit, before the workbook reader sees it. The sizes that an
 * archive states may be wrong, so each part is unpacked here with a cap.
 */
export function checkUnpackedSize(bytes: Buffer, file: string): void {
  let total = 0;
  for (const { name, statedSize, isDeflated, data } of partsOf(bytes)) {
    if (statedSize !== STATED_ELSEWHERE) checkLimit("unpacked", total + statedSize, file);
    const size = isDeflated ? inflatedSize(data, limitOf("unpacked") - total) : Math.min(statedSize, bytes.length);
    total += size;
    checkLimit("unpacked", total, file);
    if (statedSize !== STATED_ELSEWHERE && size !== statedSize) throw new Error("A part has the wrong size.");
    if (/sheet\d*\.bin$/.test(name)) checkLimit("binaryWorkbook", total, file);
  }
}

/** One part of a workbook whose size has been checked; empty if there is no such part, or no archive. */
export function partText(bytes: Buffer, wanted: string): string {
  if (bytes.toString("latin1", 0, 2) !== "PK") return "";
  for (const { name, statedSize, isDeflated, data } of partsOf(bytes)) {
    if (name === wanted) return (isDeflated ? inflateRawSync(data) : data.subarray(0, statedSize)).toString("utf8");
  }
  return "";
}

function inflatedSize(packed: Buffer, room: number): number {
  try {
    return inflateRawSync(packed, { maxOutputLength: room + 1 }).length;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return Infinity;
    throw error;
  }
}
