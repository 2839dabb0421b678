/** Joining what two people have changed in one document, each from the same start. */

export interface Keyed {
  /** Stays the same through a renaming. It never leaves the page. */
  key: string;
}

let keysGiven = 0;
export const newKey = () => `k${++keysGiven}`;

export const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isKeyedList = (value: unknown): value is Keyed[] =>
  Array.isArray(value) && value.every((each) => isRecord(each) && "key" in each);

const byKey = (list: Keyed[]) => Object.fromEntries(list.map((each) => [each.key, each]));

/** Where both changed one thing, mine stands, and `clashes` has the fields and keys down to it. */
export function merge<T>(base: T, mine: T, theirs: T): { merged: T; clashes: string[][] } {
  const clashes: string[][] = [];

  function join(was: unknown, own: unknown, other: unknown, path: string[]): unknown {
    if (isSame(own, was)) return other;
    if (isSame(other, was) || isSame(other, own)) return own;
    if (isKeyedList(was) && isKeyedList(own) && isKeyedList(other))
      return Object.values(joinParts(byKey(was), byKey(own), byKey(other), path));
    if (isRecord(was) && isRecord(own) && isRecord(other)) return joinParts(was, own, other, path);
    clashes.push(path);
    return own;
  }

  type Parts = Record<string, unknown>;
  function joinParts(was: Parts, own: Parts, other: Parts, path: string[]): Parts {
    const parts = Object.keys({ ...own, ...other }).map((name) => [
      name,
      join(was[name], own[name], other[name], [...path, name]),
    ]);
    return Object.fromEntries(parts.filter(([, part]) => part !== undefined));
  }

  return { merged: join(base, mine, theirs, []) as T, clashes };
}

/** Gives a fetched thing the key that one of its name has in `known`, the earliest first. */
export function keyFinder<Item extends Keyed>(known: Item[], nameOf: (item: Item) => string) {
  const keys = new Map(known.toReversed().map((each) => [nameOf(each).trim(), each.key]));
  const given = new Set<string>();
  return (name: string): string => {
    const found = keys.get(name);
    const key = found && !given.has(found) ? found : newKey();
    given.add(key);
    return key;
  };
}
