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

/** Up to this length a list is quicker to search than a set is to make, and cheaper to copy than to give room to grow. */
const SHORT = 12;

export function distinct<Item>(items: Iterable<Item>): Item[] {
  if (!Array.isArray(items) || items.length > SHORT) return [...new Set(items)];
  const found: Item[] = [];
  for (const item of items) if (!found.includes(item)) found.push(item);
  // The copy has no spare room.
  return found.slice();
}

/** What `pick` gives for the items, without `undefined` and `null`. Several times quicker than `flatMap`. */
export function picked<Item, Value>(items: Iterable<Item>, pick: (item: Item) => Value | null | undefined): Value[] {
  const values: Value[] = [];
  for (const item of items) {
    const value = pick(item);
    if (value != null) values.push(value);
  }
  return values;
}

/** Adds an item to the list under a key. A short list is replaced, since `push` would leave room for sixteen more. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [item]);
  else if (list.length < SHORT) lists.set(key, list.concat([item]));
  else list.push(item);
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
    return (map.get(keys[last]) ?? kept(map, keys[last], () => calculate(...keys))) as Value;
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
