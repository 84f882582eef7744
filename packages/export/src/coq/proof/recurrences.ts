import { type Expression, type Node, nodesOf } from "@gpta/syntax";
import type { Run } from "./run.js";
import { NoProof } from "./script.js";

export function recurrenceIsDefined(term: Node<"call">, _run: Run): string {
  throw new NoProof(`that ${term.name} is defined`);
}

export const recurrenceIsWhole = {
  termsIn: (term: Expression, run: Run): Expression[] =>
    nodesOf([term]).filter(
      (node) => node.kind === "call" && run.terms.definitions.get(node.name)!.kind === "recurrence",
    ),
  prove(term: Node<"call">, _run: Run): string {
    throw new NoProof(`that ${term.name} is whole`);
  },
};
