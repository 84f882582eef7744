import { type Field, PlanError, type ProcedureName } from "@gpta/core";

/** Refuses a search that would not end in reasonable time. `instead` is the procedure to suggest. */
export function refuseAbove(
  limit: number,
  n: number,
  search: string,
  instead: ProcedureName = "ordered-nested",
): void {
  if (n <= limit) return;
  throw new PlanError(
    `${search} stops at ${limit} units, and there are ${n}. The procedure that fits is ${instead}.`,
    { kind: "too-many-units", alternatives: [instead] },
  );
}

/** The least of one or more values. */
export function least<T>(field: Field<T>, values: readonly T[]): T {
  return values.reduce((a, b) => (field.compare(b, a) < 0 ? b : a));
}

/** The set of these members, written as bits. */
export function setOf(members: readonly number[]): number {
  return members.reduce((set, member) => set | (1 << member), 0);
}

/** The units of a set that is written as bits. */
export function unitsOf(set: number): number[] {
  return Array.from({ length: 32 - Math.clz32(set) }, (_, unit) => unit).filter((unit) => set & (1 << unit));
}

/** The subsets of a set that are not empty, the set itself first. */
export function subsetsOf(set: number): number[] {
  const subsets: number[] = [];
  for (let subset = set; subset > 0; subset = (subset - 1) & set) subsets.push(subset);
  return subsets;
}

/** For each unit, the first one with the same probability. Searches need not tell such units apart. */
export function kindsOf<T>(field: Field<T>, p: readonly T[]): number[] {
  return p.map((x) => p.findIndex((y) => field.compare(x, y) === 0));
}

/** Every order of the items, lazily. Equal items are not told apart. */
export function* orders(items: readonly number[]): Iterable<number[]> {
  if (items.length === 0) yield [];
  for (const first of new Set(items)) {
    for (const rest of orders(items.toSpliced(items.indexOf(first), 1))) yield [first, ...rest];
  }
}
