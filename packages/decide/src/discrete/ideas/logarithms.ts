// A comparison of positive products becomes one of sums, by the logarithms of its sides.
import { add, apply, comparison, divide, type Expression, multiply, nodesOf, whole } from "@gpta/syntax";
import { isApplied } from "../algebra/families.js";
import { minus } from "../algebra/normal-form.js";
import { asInequality, type Goal, given, isAnalytic, nodesIn } from "../proving/goal.js";
import { claim, type Idea, type Use, use } from "../proving/uses.js";

const isProduct = (node: Expression): boolean => node.kind === "series" && node.name === "product";

/** The logarithm of a term, taken apart as far as its products and powers. `uses` gets the instances that say so. */
function logarithmOf(term: Expression, uses: Use[]): Expression {
  const inner = (part: Expression): Expression => logarithmOf(part, uses);
  if (
    !nodesOf([term]).some(
      (node) => isProduct(node) || isApplied(node, "exp") || (isApplied(node, "power") && isAnalytic(node)),
    )
  )
    return apply("ln", term);
  // The laws of the product's sign give this.
  if (term.kind === "series" && isProduct(term)) return { ...term, name: "sum", of: apply("ln", term.of) };
  if (term.kind === "multiply") {
    const [a, b] = [term.of[0]!, multiply(term.of.slice(1))];
    uses.push(use("ln-product", { a, b, c: term }));
    return add([inner(a), inner(b)]);
  }
  if (term.kind === "divide") {
    uses.push(use("ln-product", { a: term, b: term.divisor, c: term.dividend }));
    return minus(inner(term.dividend), inner(term.divisor));
  }
  const [a, b] = term.kind === "apply" ? (term.args as [Expression, Expression]) : [term, term];
  if (isApplied(term, "exp")) {
    uses.push(use("ln-exp", { a, b: term }));
    return a;
  }
  const isRoot = isApplied(term, "root");
  if (!isRoot && !isApplied(term, "power")) return apply("ln", term);
  uses.push(use("ln-power", isRoot ? { a: term, b, c: a } : { a, b, c: term }));
  return isRoot ? divide(inner(a), b) : multiply([b, inner(a)]);
}

export function* byLogarithms(goal: Goal): Iterable<Idea> {
  const inequality = asInequality(goal.show);
  if (!inequality || inequality.is === "=" || goal.isStep || !nodesIn(goal.show).some(isProduct)) return;
  const { larger, is, smaller } = inequality;
  const product = nodesIn(goal.show).find(isProduct)!;
  if (goal.signOf(product) === ">=") {
    yield [claim(goal.provided(given([comparison(product, ">", whole(0))], goal.show)))];
    return;
  }
  const uses: Use[] = [use(is === ">" ? "ln-rises" : "ln-rises-strictly", { a: larger, b: smaller })];
  const inLogarithms = comparison(logarithmOf(larger, uses), is, logarithmOf(smaller, uses));
  if (nodesIn(inLogarithms).some(isProduct) || !goal.always(comparison(smaller, ">", whole(0)))) return;
  if (goal.seems(inLogarithms)) yield [...uses, claim(goal.provided(inLogarithms))];
}
