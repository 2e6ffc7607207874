/**
 * Classic netCDF (CDF-1, CDF-2 and CDF-5), the container of ANDI files.
 * Every length in the header is checked against the size of the file before anything is allocated.
 */
import { InputError } from "../../input-error";

export type Attributes = Map<string, string | number>;

export interface NetCdfVariable {
  attributes: Attributes;
  /** The values in row order. A value that was never written is NaN. */
  numbers(): Float64Array;
  /** A character variable, one text per row. */
  texts(): string[];
}

export interface NetCdf {
  attributes: Attributes;
  variables: Map<string, NetCdfVariable>;
}

interface ValueType {
  size: number;
  read(view: DataView, offset: number): number;
  /** What the format stores where nothing was written. Small integers have none here: theirs are plausible data. */
  fill?: number;
}

const CHARACTER = 2;
const TYPES: Record<number, ValueType> = {
  1: { size: 1, read: (view, offset) => view.getInt8(offset) },
  2: { size: 1, read: (view, offset) => view.getUint8(offset) },
  3: { size: 2, read: (view, offset) => view.getInt16(offset) },
  4: { size: 4, read: (view, offset) => view.getInt32(offset), fill: -2147483647 },
  5: { size: 4, read: (view, offset) => view.getFloat32(offset), fill: 9.969209968386869e36 },
  6: { size: 8, read: (view, offset) => view.getFloat64(offset), fill: 9.969209968386869e36 },
  7: { size: 1, read: (view, offset) => view.getUint8(offset) },
  8: { size: 2, read: (view, offset) => view.getUint16(offset) },
  9: { size: 4, read: (view, offset) => view.getUint32(offset) },
  10: { size: 8, read: (view, offset) => Number(view.getBigInt64(offset)) },
  11: { size: 8, read: (view, offset) => Number(view.getBigUint64(offset)) },
};
/** The record count of a file that was written as a stream. */
const UNKNOWN_RECORDS = 0xffffffff;

const padded = (length: number): number => Math.ceil(length / 4) * 4;
const textOf = (bytes: Buffer): string => bytes.toString("latin1").split("\0")[0].trim();

export function isNetCdf(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 3) === "CDF" && [1, 2, 5].includes(bytes[3]);
}

export function parseNetCdf(bytes: Buffer, file: string): NetCdf {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = bytes[3];
  let position = 4;

  function damaged(place: string, problem: string): never {
    throw new InputError({
      file,
      place,
      problem,
      remedy: "The file is cut short or damaged: copy or export it again.",
    });
  }
  function take(length: number): number {
    if (position + length > bytes.length)
      damaged(`byte ${position}`, "The netCDF header runs past the end of the file.");
    position += length;
    return position - length;
  }
  const integer = (wide: boolean): number => (wide ? Number(view.getBigUint64(take(8))) : view.getUint32(take(4)));
  const count = (): number => integer(version === 5);
  function text(length: number): string {
    const start = take(padded(length));
    return textOf(bytes.subarray(start, start + length));
  }
  function repeat<Item>(length: number, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (items.length < length) items.push(readItem());
    return items;
  }
  function list<Item>(tag: number, readItem: () => Item): Item[] {
    const found = integer(false);
    if (found !== tag && found !== 0) damaged(`byte ${position - 4}`, "The netCDF header is not in order.");
    return repeat(count(), readItem);
  }
  function valueType(): ValueType {
    return TYPES[integer(false)] ?? damaged(`byte ${position - 4}`, "The netCDF header names an unknown type.");
  }
  function attribute(): [string, string | number] {
    const [name, type, length] = [text(count()), valueType(), count()];
    if (type === TYPES[CHARACTER]) return [name, text(length)];
    const start = take(padded(length * type.size));
    return [name, length > 0 ? type.read(view, start) : NaN];
  }

  let records = count();
  const dimensions = list(10, () => ({ name: text(count()), length: count() }));
  const attributes = new Map(list(12, attribute));
  const layouts = list(11, () => {
    const name = text(count());
    const shape = repeat(count(), () => dimensions[count()]?.length ?? damaged(name, "A dimension is not defined."));
    const attributes = new Map(list(12, attribute));
    const type = valueType();
    count(); // The stored size is redundant, and wrong for large variables.
    const begin = integer(version !== 1);
    const isRecord = shape[0] === 0;
    const perSlab = shape.slice(isRecord ? 1 : 0).reduce((product, length) => product * length, 1);
    return { name, shape, attributes, type, begin, isRecord, perSlab, slabBytes: perSlab * type.size };
  });

  // Records interleave all record variables, each padded to four bytes unless it is the only one.
  const inRecords = layouts.filter((layout) => layout.isRecord);
  const recordBytes =
    inRecords.length === 1 ? inRecords[0].slabBytes : inRecords.reduce((sum, one) => sum + padded(one.slabBytes), 0);
  if (records === UNKNOWN_RECORDS && recordBytes > 0) {
    records = Math.max(0, Math.floor((bytes.length - inRecords[0].begin) / recordBytes));
  }

  const variables = new Map<string, NetCdfVariable>();
  for (const { name, shape, attributes, type, begin, isRecord, perSlab, slabBytes } of layouts) {
    const slabs = perSlab === 0 ? 0 : isRecord ? records : 1;
    const end = slabs === 0 ? 0 : begin + (isRecord ? (slabs - 1) * recordBytes : 0) + slabBytes;
    if (!(end <= bytes.length)) {
      damaged(`variable "${name}"`, `Its values should end at byte ${end}, but the file has ${bytes.length} bytes.`);
    }
    const offsetOf = (index: number): number =>
      begin + Math.floor(index / perSlab) * recordBytes + (index % perSlab) * type.size;
    const length = slabs === 0 ? 0 : slabs * perSlab;
    variables.set(name, {
      attributes,
      numbers() {
        const values = new Float64Array(length);
        for (let index = 0; index < length; index++) {
          const value = type.read(view, offsetOf(index));
          values[index] = value === type.fill ? NaN : value;
        }
        return values;
      },
      texts() {
        const rowLength = shape.at(-1) || 1;
        return Array.from({ length: length / rowLength }, (_, row) => {
          const start = offsetOf(row * rowLength);
          return textOf(bytes.subarray(start, start + rowLength));
        });
      },
    });
  }
  return { attributes, variables };
}
