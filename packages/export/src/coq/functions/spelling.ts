// How a function of the language is applied in Coq.
import { type Expression, functionNamed, type Node, naturalOf } from "@gpta/syntax";
import { coqNameOf } from "./index.js";

/** The words of the application. */
export function spelling({ name, args }: Node<"apply">, argument: (term: Expression) => string): string[] {
  if (name === "root" && naturalOf(args[1]!) === 2n) return ["sqrt", argument(args[0]!)];
  const [head, [first, ...rest]] = [coqNameOf(name), args.map(argument)];
  if (functionNamed(name).arity !== "several") return [...head.split(" "), ...args.map(argument)];
  if (rest.length === 0) return [first!];
  return [
    head,
    rest.slice(0, -1).reduce((left, right) => `(${head} ${left} ${right})`, first!),
    rest.at(-1)!,
  ];
}
