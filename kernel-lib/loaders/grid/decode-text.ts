import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../../input-error";
import { quote, type Reading } from "../reading";

/** Bytes 0x80 to 0x9F of Windows-1252. Some releases of Node decode that code page as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const UTF_8_OR_HIGH_BYTE = /[\xc2-\xc5\xce][\x80-\xbf]|\xe2[\x80-\xbf]{2}|[\x80-\xff]/g;
const SNIFFED_BYTES = 4096;
/** 定量报告, the title of ChemStation's report in Chinese, as the code page GBK writes it. */
const CHINESE_REPORT = Buffer.from("b6a8c1bfb1a8b8e6", "hex");

/**
 * The text of a file: UTF-8 or UTF-16 with or without a byte-order mark, the encoding that an XML file declares,
 * otherwise Windows-1252.
 */
export function decodeText(bytes: Buffer, file: string, reading: Reading): string {
  const wide = utf16Order(bytes);
  if (wide) return tidy(decodeAs(wide, bytes, file));
  refuseBinary(bytes, file);
  if (isAscii(bytes)) return withoutNul(bytes.toString("latin1"));
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (reading.options.encoding && !marked) return tidy(decodeAs(reading.options.encoding, bytes, file));
  if (isUtf8(bytes)) return tidy(bytes.toString("utf8"));
  if (bytes.subarray(0, SNIFFED_BYTES).includes(CHINESE_REPORT)) return tidy(decodeAs("gbk", bytes, file));

  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 100))?.[1];
  if (declared && !/^utf/i.test(declared)) return tidy(decodeAs(declared, bytes, file));

  // A file that was edited in two programs may hold some of its letters in UTF-8.
  const text = bytes
    .toString("latin1", marked ? 3 : 0)
    .replace(UTF_8_OR_HIGH_BYTE, (found) =>
      found.length > 1 ? Buffer.from(found, "latin1").toString("utf8") : windows1252(found),
    );
  const first = text.search(/[\u0080-\uffff]/);
  const example = /[^\t\r\n,;"]*[\u0080-\uffff][^\t\r\n,;"]*/.exec(text.slice(Math.max(0, first - 20), first + 20));
  reading.guessed(
    { file },
    `The text is not UTF-8 and was read as Windows-1252, which gives ${quote(example?.[0] ?? "")}. ` +
      "If that is garbled, name the code page with the option encoding (--encoding windows-1250).",
  );
  return tidy(text);
}

/** Text as it is compared: accents composed, and the spaces and invisible marks of pasted text made plain. */
export function tidy(text: string): string {
  return withoutNul(text)
    .normalize("NFC")
    .replace(/[\u00a0\u2007\u2009\u202f\u3000]/g, " ")
    .replace(/[\ufeff\u200b\u00ad]/g, "");
}

function withoutNul(text: string): string {
  return text.includes("\0") ? text.replaceAll("\0", "") : text;
}

function windows1252(character: string): string {
  return WINDOWS_1252[character.charCodeAt(0) - 0x80] ?? character;
}

function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (odd > start.length / 3 && even === 0) return "utf-16le";
  return even > start.length / 3 && odd === 0 ? "utf-16be" : undefined;
}

function decodeAs(encoding: string, bytes: Buffer, file: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    const text = decoder.decode(bytes);
    return decoder.encoding === "windows-1252" ? text.replace(/[\x80-\x9f]/g, windows1252) : text;
  } catch {
    throw new InputError({
      file,
      problem: `The encoding ${quote(encoding)} is not known.`,
      remedy: "Name one such as windows-1250, windows-1251, shift_jis or gbk, or save the file as UTF-8.",
    });
  }
}

function refuseBinary(bytes: Buffer, file: string): void {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const isPdf = start.toString("latin1", 0, 5) === "%PDF-";
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (!isPdf && controls <= Math.max(4, start.length / 50)) return;
  throw new InputError({
    file,
    problem: isPdf ? "This is a PDF document, not a table." : "This is neither a text file nor a workbook.",
    remedy: "Export the table as CSV, tab-separated text or an Excel workbook.",
  });
}
