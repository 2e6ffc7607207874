import { inflateRawSync } from "node:zlib";
import { checkLimit, limitOf } from "../limits";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = Buffer.from("PK\x01\x02", "latin1");
const DEFLATED = 8;
const STATED_ELSEWHERE = 0xffffffff;

/**
 * Refuses a zipped workbook that unpacks past the limit, before the workbook reader sees it. The sizes that an
 * archive states may be wrong, so each part is unpacked here with a cap. A damaged archive throws a plain error.
 */
export function checkUnpackedSize(bytes: Buffer, file: string): void {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error("The archive has no directory.");
  const statedStart = bytes.readUInt32LE(end + 16);
  let entry = statedStart === STATED_ELSEWHERE ? bytes.indexOf(DIRECTORY_ENTRY) : statedStart;
  let total = 0;
  for (let remaining = bytes.readUInt16LE(end + 8); remaining > 0; remaining--) {
    const statedSize = bytes.readUInt32LE(entry + 24);
    if (statedSize !== STATED_ELSEWHERE) checkLimit("unpacked", total + statedSize, file);
    const header = bytes.readUInt32LE(entry + 42);
    const data = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    const size =
      bytes.readUInt16LE(header + 8) === DEFLATED
        ? inflatedSize(bytes.subarray(data), limitOf("unpacked") - total)
        : Math.min(statedSize, bytes.length);
    total += size;
    checkLimit("unpacked", total, file);
    if (statedSize !== STATED_ELSEWHERE && size !== statedSize) throw new Error("A part has the wrong size.");
    const isBinarySheet = /sheet\d*\.bin$/.test(
      bytes.toString("latin1", entry + 46, entry + 46 + bytes.readUInt16LE(entry + 28)),
    );
    if (isBinarySheet) checkLimit("binaryWorkbook", total, file);
    entry += 46 + bytes.readUInt16LE(entry + 28) + bytes.readUInt16LE(entry + 30) + bytes.readUInt16LE(entry + 32);
  }
}

function inflatedSize(packed: Buffer, room: number): number {
  try {
    return inflateRawSync(packed, { maxOutputLength: room + 1 }).length;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return Infinity;
    throw error;
  }
}
