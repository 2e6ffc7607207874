/** The binary arrays of mzML. Their terms are those of the PSI-MS vocabulary. */
import { inflateSync } from "node:zlib";
import { decodeLinear, decodePositiveIntegers, decodeShortLogged } from "./numpress";

/** The terms of an element by accession, each with the attributes of its `cvParam`. */
export type Terms = Map<string, Record<string, string | undefined>>;

const NUMBER_TYPES: [string, number, (bytes: Buffer, offset: number) => number][] = [
  ["MS:1000521", 4, (bytes, offset) => bytes.readFloatLE(offset)],
  ["MS:1000523", 8, (bytes, offset) => bytes.readDoubleLE(offset)],
  ["MS:1000519", 4, (bytes, offset) => bytes.readInt32LE(offset)],
  ["MS:1000522", 8, (bytes, offset) => Number(bytes.readBigInt64LE(offset))],
];
const NUMPRESS = [
  { alone: "MS:1002312", withZlib: "MS:1002746", decode: decodeLinear },
  { alone: "MS:1002313", withZlib: "MS:1002747", decode: decodePositiveIntegers },
  { alone: "MS:1002314", withZlib: "MS:1002748", decode: decodeShortLogged },
];
const ZLIB = "MS:1000574";
const KNOWN_COMPRESSIONS = new Set([
  ZLIB,
  "MS:1000576",
  ...NUMPRESS.flatMap(({ alone, withZlib }) => [alone, withZlib]),
]);
/** No spectrum or chromatogram has more points than this, whatever its length field says. */
const MOST_POINTS = 2e7;

/**
 * The numbers of one array. The declared length only checks them and limits how far they may inflate.
 * @throws RangeError with the cause, as the end of a sentence
 */
export function decodeArray(base64: string, terms: Terms, declaredLength: number): Float64Array {
  if (!(declaredLength >= 0 && declaredLength <= MOST_POINTS))
    throw new RangeError(`it declares ${declaredLength} values`);
  for (const [accession, { name = "" }] of terms) {
    if (/compression/i.test(name) && !KNOWN_COMPRESSIONS.has(accession)) throw new RangeError(`it uses ${name}`);
  }
  let bytes = Buffer.from(base64, "base64");
  const numpress = NUMPRESS.find(({ alone, withZlib }) => terms.has(alone) || terms.has(withZlib));
  if (bytes.length > 0 && (terms.has(ZLIB) || (numpress && terms.has(numpress.withZlib)))) {
    try {
      bytes = inflateSync(bytes, { maxOutputLength: 8 * declaredLength + 32 });
    } catch {
      throw new RangeError(`its compressed data do not unpack to the ${declaredLength} values declared`);
    }
  }
  const values = numpress && bytes.length > 0 ? Float64Array.from(numpress.decode(bytes)) : readNumbers(bytes, terms);
  if (values.length !== declaredLength) throw new RangeError(`it holds ${values.length} values, not ${declaredLength}`);
  if (!values.every(Number.isFinite)) throw new RangeError("a value is not a number");
  return values;
}

function readNumbers(bytes: Buffer, terms: Terms): Float64Array {
  if (bytes.length === 0) return new Float64Array();
  const type = NUMBER_TYPES.find(([accession]) => terms.has(accession));
  if (!type) throw new RangeError("its values are not 32-bit or 64-bit numbers");
  const [, size, read] = type;
  const values = new Float64Array(Math.floor(bytes.length / size));
  for (let index = 0; index < values.length; index++) values[index] = read(bytes, index * size);
  return values;
}
