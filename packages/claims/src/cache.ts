interface Store<Key, T> {
  get(key: Key): T | undefined;
  set(key: Key, value: T): unknown;
}

/** What a `Map` or `WeakMap` holds for the key, computed and stored first if need be. */
export function cached<Key, T>(store: Store<Key, T>, key: Key, compute: () => T): T {
  const value = store.get(key) ?? compute();
  store.set(key, value);
  return value;
}

/** Remembers each result of a function, by the text of its arguments. */
export function once<Args extends unknown[], T>(compute: (...args: Args) => T): (...args: Args) => T {
  const known = new Map<string, T>();
  return (...args) => cached(known, args.join(";"), () => compute(...args));
}
