export interface Binder {
  readonly name: string;
  readonly type: "R" | "R -> R" | "R -> Prop";
}

/** Such as ` (x y : R) (p : R -> R)`. */
export function printBinders(binders: readonly Binder[]): string {
  const pieces = binders.map(({ name, type }, i) => {
    const opening = binders[i - 1]?.type === type ? " " : " (";
    return opening + name + (binders[i + 1]?.type === type ? "" : ` : ${type})`);
  });
  return pieces.join("");
}

export const forAll = (binders: readonly Binder[], body: string): string =>
  binders.length === 0 ? body : `forall${printBinders(binders)},\n  ${body}`;

/** A function of the variables, and then of the hypotheses, whose types Coq knows. */
export function fun(binders: readonly Binder[], hypotheses: readonly string[], body: string): string {
  const all = printBinders(binders) + hypotheses.map((name) => ` ${name}`).join("");
  return all === "" ? body : `fun${all} =>\n  ${body}`;
}

export const listOf = (items: readonly string[]): string => `[${items.join("; ")}]`;

/** A function at its arguments, each of which is a name or in parentheses. */
export const applied = (head: string, ...args: readonly string[]): string =>
  args.length === 0 ? head : `(${[head, ...args].join(" ")})`;
