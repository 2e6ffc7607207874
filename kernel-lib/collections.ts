/** The items by key, in the order in which each key first appears. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function distinct<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The item with the highest score; the first of equals. */
export function highest<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) if (best === undefined || score(item) > score(best)) best = item;
  return best;
}

/** The value that a map holds for a key, made and kept the first time that it is asked for. */
export function kept<Key, Value>(
  map: { get(key: Key): Value | undefined; has(key: Key): boolean; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = make();
  map.set(key, value);
  return value;
}

/** A function whose answers are kept, by the identity of its arguments. None of them may be optional. */
export function remembered<Keys extends [unknown, ...unknown[]], Value>(
  calculate: (...keys: Keys) => Value,
): (...keys: Keys) => Value {
  const root = new Map<unknown, unknown>();
  const last = calculate.length - 1;
  return (...keys) => {
    let map = root;
    for (let depth = 0; depth < last; depth++) map = kept(map, keys[depth], () => new Map()) as typeof root;
    return kept(map, keys[last], () => calculate(...keys)) as Value;
  };
}

/** The least and the greatest value, of a list of any length. */
export function extent(values: Iterable<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value) && !(value instanceof Date);
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether `value` is an object that has all of these fields. */
export function hasFields(value: unknown, ...fields: string[]): boolean {
  return isRecord(value) && fields.every((field) => field in value);
}
