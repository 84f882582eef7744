interface Store<Key, T> {
  has(key: Key): boolean;
  get(key: Key): T | undefined;
  set(key: Key, value: T): unknown;
}

/** What a `Map` or `WeakMap` holds for the key, computed and stored first if need be. */
export function cached<Key, T>(store: Store<Key, T>, key: Key, compute: () => T): T {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as T;
  const value = compute();
  store.set(key, value);
  return value;
}

/**
 * Remembers each result of a function, by a key that tells its arguments apart. By default the key is the only
 * argument, or the text of several, so do not hand the result straight to `map`. A function without arguments runs once.
 */
export function remembered<Args extends unknown[], T>(
  compute: (...args: Args) => T,
  keyOf: (...args: NoInfer<Args>) => unknown = (...args) => (args.length === 1 ? args[0] : args.join(";")),
): (...args: Args) => T {
  const known = new Map<unknown, T>();
  return (...args) => cached(known, keyOf(...args), () => compute(...args));
}
