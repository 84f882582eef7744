// The texts of the table, as trees.
import { cached } from "@gpta/support";
import { readCondition, readExpression } from "../plain/fragments.js";
import type { Condition, Expression } from "../tree/tree.js";
import { type Node, type Substitution, substitute, substituteIn } from "../tree/walk.js";
import { functionNamed } from "./table.js";

const terms: Map<string, Expression> = new Map();
const conditions: Map<string, Condition> = new Map();

/** A tree without its places, which are not the user's. */
export const withoutPlaces = <T>(tree: T): T =>
  JSON.parse(JSON.stringify(tree, (field, value) => (field === "at" ? undefined : value)));

function lettersFor(args: readonly Expression[], value?: Expression): Substitution {
  const values = new Map(args.map((arg, i) => [`a_${i + 1}`, arg]));
  for (const [letter, term] of [
    ["a", args[0]],
    ["b", args[1]],
    ["y", value],
  ] as const)
    if (term) values.set(letter, term);
  return { kind: "variable", values };
}

/** A term of the table, with the arguments for a and b, and the value for y. */
export function termFrom(text: string, args: readonly Expression[], value?: Expression): Expression {
  return substitute(
    cached(terms, text, () => withoutPlaces(readExpression(text))),
    lettersFor(args, value),
  );
}

/** The same for a condition. */
export function conditionFrom(text: string, args: readonly Expression[], value?: Expression): Condition {
  return substituteIn(
    cached(conditions, text, () => withoutPlaces(readCondition(text))),
    lettersFor(args, value),
  );
}

/** What a function is in terms of others, if the table says so. */
export function definitionOf({ name, args }: Node<"apply">): Expression | undefined {
  const { definition } = functionNamed(name);
  return definition === undefined ? undefined : termFrom(definition, args);
}
