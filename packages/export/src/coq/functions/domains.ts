// Where a function is defined. For all but the power, its file says that in our own language.
import {
  conditionFrom,
  type Expression,
  functionNamed,
  isTyped,
  type Node,
  naturalOf,
  nodesOf,
  type Scope,
} from "@gpta/syntax";
import { decimalParts } from "../statement/numbers.js";
import { type Prop, plainly } from "../statement/props.js";

/** What is plain to see of the arguments. */
export interface Shapes {
  readonly scope: Scope;
  isWhole(term: Expression): boolean;
  isAtLeast(term: Expression, least: number): boolean;
}

/** The wider domain of a power whose exponent has no real variable, where a negative number has odd roots. */
export const TYPED: string = "typed_power_defined";
export const UNTYPED: string = "power_defined";

const isPositiveNumber = (term: Expression): boolean =>
  term.kind === "number" && decimalParts(term.text).digits > 0n;

/** What the function needs of arguments that are defined. What is plainly so is left out. */
export function domainOf(term: Node<"apply">, shapes: Shapes): Prop[] {
  const [a, b] = term.args as [Expression, Expression];
  const domain = functionNamed(term.name).domain?.(term.args, shapes);
  if (!domain) return [];
  if ("is" in domain)
    return isPositiveNumber(a) && /^a >=? 0$/.test(domain.is)
      ? []
      : [plainly(conditionFrom(domain.is, term.args))];
  if (naturalOf(b) !== undefined || (shapes.isWhole(b) && shapes.isAtLeast(b, 0))) return [];
  // With a negative exponent, the record takes it for known that the opposite power is not 0.
  if (isPositiveNumber(a) && nodesOf([b]).every(({ kind }) => kind !== "negate" && kind !== "call"))
    return [];
  return [
    { kind: "domain", predicate: isTyped(b, shapes.scope) && !shapes.isWhole(b) ? TYPED : UNTYPED, term },
  ];
}
