import { gzipSync } from "node:zlib";

const [GZIP_HEADER, GZIP_TRAILER] = [10, 8];
const [VERSION, DEFLATED, FIRST_OF_JANUARY_1980] = [20, 8, 33];

/** Little-endian numbers, each of two or four bytes. */
function fields(...numbers: [bytes: 2 | 4, value: number][]): Buffer {
  return Buffer.concat(
    numbers.map(([bytes, value]) => {
      const buffer = Buffer.alloc(bytes);
      buffer.writeUIntLE(value, 0, bytes);
      return buffer;
    }),
  );
}

/** A ZIP archive of files with ASCII names, under 4 GB in all. Node's gzip gives the checksum along with the data. */
export function zipBytes(files: Iterable<[name: string, content: Uint8Array]>): Buffer {
  const [body, directory]: Buffer[][] = [[], []];
  let [offset, entries] = [0, 0];
  for (const [name, content] of files) {
    const gzip = gzipSync(content, { level: 2 });
    const data = gzip.subarray(GZIP_HEADER, -GZIP_TRAILER);
    const common = Buffer.concat([
      fields([2, VERSION], [2, 0], [2, DEFLATED], [2, 0], [2, FIRST_OF_JANUARY_1980]),
      fields([4, gzip.readUInt32LE(gzip.length - GZIP_TRAILER)], [4, data.length], [4, content.length]),
      fields([2, name.length], [2, 0]),
    ]);
    const header = Buffer.concat([fields([4, 0x04034b50]), common, Buffer.from(name)]);
    const place = fields([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    body.push(header, data);
    directory.push(fields([4, 0x02014b50], [2, VERSION]), common, place, Buffer.from(name));
    offset += header.length + data.length;
    entries++;
  }
  const listing = Buffer.concat(directory);
  const end = fields([4, 0x06054b50], [4, 0], [2, entries], [2, entries], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...body, listing, end]);
}
