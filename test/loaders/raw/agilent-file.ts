/** A simulated DATA.MS. Each scan is [milliseconds, [[m/z, intensity], ...]], with its masses rising. */
export function agilentFile(scans, { sample = "Simulated 1", date = "20 May 21   1:20 pm", selected = false } = {}) {
  const header = Buffer.alloc(0x200);
  header.write("\x012\0\0\x11GC / MS DATA FILE", "latin1");
  header.write(String.fromCharCode(sample.length) + sample, 0x18, "latin1");
  header.write(String.fromCharCode(date.length) + date, 0xb2, "latin1");
  header.writeUInt16BE(header.length / 2 + 1, 0x10a);
  header.writeUInt32BE(scans.length, 0x116);
  const index = Buffer.alloc(12 * scans.length);
  let offset = header.length;
  const records = scans.map(([milliseconds, pairs], scan) => {
    const record = Buffer.alloc(28 + 4 * pairs.length);
    record.writeUInt16BE(record.length / 2, 0);
    record.writeUInt32BE(milliseconds, 2);
    record[9] = selected ? 3 : 1;
    record.writeUInt16BE(pairs.length, 12);
    let total = 0;
    pairs.toReversed().forEach(([mz, intensity], pair) => {
      const power = [0, 1, 2].find((one) => intensity < 16384 * 8 ** one) ?? 3;
      record.writeUInt16BE(Math.round(20 * mz), 18 + 4 * pair);
      record.writeUInt16BE((power << 14) | Math.min(16383, Math.floor(intensity / 8 ** power)), 20 + 4 * pair);
      total += Math.floor(intensity);
    });
    record.writeUInt32BE(total, record.length - 4);
    [offset / 2 + 1, milliseconds, total].forEach((value, field) => index.writeUInt32BE(value, 12 * scan + 4 * field));
    offset += record.length;
    return record;
  });
  header.writeUInt32BE(offset / 2 + 1, 0x104);
  return Buffer.concat([header, ...records, index]);
}
