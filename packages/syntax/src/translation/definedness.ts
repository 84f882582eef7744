// The subgoals that say that a series or a recurrence is defined, where it is not written out. `t = t` is true exactly
// where the term t is defined.
import { add, comparison, linear, multiply, negate, whole } from "../tree/build.js";
import { mayBeUndefined, type Scope } from "../tree/sorts.js";
import type { Condition, Definition, Expression } from "../tree/tree.js";
import { bodiesOf, type Definitions, freshName, mapParts, type Node, nodesOf } from "../tree/walk.js";
import type { ForEach } from "./ledger.js";

export type Recurrence = Extract<Definition, { kind: "recurrence" }>;

export const calling = (name: string): Expression => ({ kind: "call", name, args: [] });
const isDefined = (term: Expression): Condition => comparison(term, "=", term);

export function membersAreDefined(series: Node<"series">, definitions: Definitions): ForEach | undefined {
  const { index, from, to, of } = series;
  if (!mayBeUndefined(of, definitions)) return undefined;
  const range: Condition = {
    kind: "compare",
    terms: [from, { kind: "bound", name: index }, to],
    signs: ["<=", "<="],
  };
  return { purpose: "defined", each: { name: index, isWhole: true }, assume: [range], show: isDefined(of) };
}

/** Whether the recurrence uses itself in the members of a series, directly or not. */
export function recursInSeries({ name }: Recurrence, definitions: Definitions): boolean {
  const members = nodesOf([calling(name)], definitions).flatMap((node) =>
    node.kind === "series" ? [node.of] : [],
  );
  return nodesOf(members, definitions).some((node) => node.kind === "call" && node.name === name);
}

/** Each term is defined whatever the earlier ones are, and uses no others. By strong induction, all are then defined. */
export function recurrenceIsDefined(
  recurrence: Recurrence,
  scope: Scope & { variables: ReadonlySet<string> },
): ForEach[] {
  const { name, first, starts, index, shift, body } = recurrence;
  const { definitions, variables } = scope;
  const isOwn = (node: Expression): node is Node<"call"> => node.kind === "call" && node.name === name;
  const others = nodesOf(bodiesOf(recurrence)).flatMap((node) =>
    node.kind === "call" && node.name !== name ? [calling(node.name)] : [],
  );
  // One that comes back to itself through another definition is not followed.
  if (nodesOf(others, definitions).some(isOwn))
    return [{ purpose: "defined", assume: [], show: { kind: "or", of: [] } }];

  // A list has any values, and its entries are defined from 0 on. So this is defined just from `first` to `last`.
  const list = freshName(name, new Set([...definitions.keys(), ...variables]));
  const entry = (at: Expression): Expression => ({ kind: "call", name: list, args: [at] });
  function withAnyTerms(term: Expression, last: Expression): Expression {
    const inner = mapParts(term, (part) => withAnyTerms(part, last));
    if (!isOwn(inner)) return inner;
    const at = inner.args[0]!;
    return add([entry(linear(1, at, -first)), multiply([whole(0), entry(add([last, negate(at)]))])]);
  }

  const common = { purpose: "defined", definitions: [{ kind: "list", name: list }] } as const;
  const n: Expression = { kind: "bound", name: index };
  const step: ForEach = {
    ...common,
    each: { name: index, isWhole: true },
    assume: [comparison(n, ">=", whole(first + starts.length - shift))],
    show: isDefined(withAnyTerms(body, linear(1, n, shift - 1))),
  };
  const firstTerms = starts.flatMap((start, i): ForEach[] =>
    mayBeUndefined(start, definitions)
      ? [{ ...common, assume: [], show: isDefined(withAnyTerms(start, whole(first + i - 1))) }]
      : [],
  );
  return [...firstTerms, step];
}
