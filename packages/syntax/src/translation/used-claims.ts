// What a proved claim says at other values. It has its own variables, lists and definitions, and its names mean nothing
// in the goal that uses it. So each is replaced, and only a definition that means the same in both stays as it is.
//
// A replaced term has the value of the claim's own wherever both are defined, but one may be defined without the other.
// So an assumption is refused if it could be true here, and undefined in the claim.
import { functionNamed } from "../functions/table.js";
import { checkUnfolding, StepBudget } from "../size.js";
import { quote } from "../source.js";
import { comparison, naturalOf, variable, whole } from "../tree/build.js";
import { printExpression } from "../tree/print.js";
import { isTyped, isWhole, mayBeUndefined, scopeOf } from "../tree/sorts.js";
import type { Assertion, Condition, Definition, Expression, Proposition } from "../tree/tree.js";
import {
  bodyAt,
  byName,
  conjunctsOf,
  freshName,
  indicesOf,
  keyOfTerm,
  mapParts,
  mapTerms,
  type Node,
  nodesOf,
  partsOf,
  substitute,
  termsOf,
} from "../tree/walk.js";
import type { ForEach } from "./ledger.js";
import { namesOf, refuse } from "./subgoals.js";

type Terms = ReadonlyMap<string, Expression>;
/** For each index, a number that it is not below. */
type Bounds = ReadonlyMap<string, number>;

const bound = (name: string): Expression => ({ kind: "bound", name });
const keyOfDefinition = (definition: Definition | undefined): string | undefined =>
  JSON.stringify(definition, (field, value) => (field === "at" ? undefined : value));

/** A number that a whole term is not below, or NaN. */
function leastOf(term: Expression, bounds: Bounds): number {
  if (term.kind === "bound") return bounds.get(term.name) ?? Number.NaN;
  if (term.kind === "negate") return -Number(naturalOf(term.of));
  if (term.kind !== "add" && term.kind !== "multiply") return Number(naturalOf(term));
  const parts = term.of.map((part) => leastOf(part, bounds));
  const least =
    term.kind === "add"
      ? parts.reduce((a, b) => a + b)
      : parts.reduce((a, b) => (a < 0 || b < 0 ? Number.NaN : a * b));
  return [least, ...parts].every(Number.isSafeInteger) ? least : Number.NaN;
}

/** One use of a claim: `values` has a term for each of its letters. That for a list is its entry at `index`. */
export class ClaimAtValues {
  readonly #definitions: ReadonlyMap<string, Definition>;
  readonly #budget: StepBudget = new StepBudget();
  /** Further hypotheses: that the base is not negative, of each power in an assumption that becomes a root. */
  readonly #signs: Condition[] = [];

  constructor(
    readonly claim: Proposition,
    readonly values: Terms,
    readonly index: string,
    readonly scope: Proposition,
  ) {
    this.#definitions = byName(claim.definitions);
  }

  /** Whether a variable, or a definition with all that it rests on, is the same in the claim and in the goal. */
  #staysItself(term: Expression): boolean {
    const { claim, scope, values, index } = this;
    const inGoal = byName(scope.definitions);
    return nodesOf([term], this.#definitions).every((node) => {
      this.#budget.spend(1);
      if (node.kind !== "variable" && node.kind !== "call") return true;
      const isValue = (own: Expression): boolean => keyOfTerm(values.get(node.name)!) === keyOfTerm(own);
      if (node.kind === "variable")
        return isValue(node) && !claim.integers?.includes(node.name) === !scope.integers?.includes(node.name);
      const definition = this.#definitions.get(node.name)!;
      if (keyOfDefinition(definition) !== keyOfDefinition(inGoal.get(node.name))) return false;
      return definition.kind !== "list" || isValue({ ...node, args: [variable(index)] });
    });
  }

  #isKept = (call: Node<"call">): boolean => this.#staysItself({ ...call, args: [] });

  /** The term in the goal's names. `bindings` are for its `bound` names, and no new index may be among the `taken`. */
  #carry(term: Expression, bindings: Terms, taken: ReadonlySet<string>, depth: number = 0): Expression {
    checkUnfolding(depth);
    this.#budget.spend(1);
    if (term.kind === "variable") return this.values.get(term.name)!;
    if (term.kind === "bound") return bindings.get(term.name) ?? term;
    const inner = (part: Expression): Expression => this.#carry(part, bindings, taken, depth + 1);
    if (term.kind === "series") {
      const index = freshName(term.index, taken);
      const inside = new Map([...bindings, [term.index, bound(index)]]);
      const of = this.#carry(term.of, inside, new Set([...taken, index]), depth + 1);
      return { ...term, index, from: inner(term.from), to: inner(term.to), of };
    }
    if (term.kind !== "call" || this.#isKept(term)) return mapParts(term, inner);
    const definition = this.#definitions.get(term.name)!;
    if (definition.kind === "list") {
      const values = new Map([[this.index, inner(term.args[0]!)]]);
      return substitute(this.values.get(term.name)!, { kind: "variable", values });
    }
    if (definition.kind === "function" && definition.derivativeOf === undefined)
      return inner(bodyAt(definition, term.args));
    return refuse(this.scope, `a claim about ${quote(term.name)}, which is not the same in this goal`);
  }

  /** Refuses a part of an assumption that could be defined here, and undefined in the claim. */
  #checkAssumed(term: Expression, bounds: Bounds, depth: number = 0): void {
    checkUnfolding(depth);
    this.#budget.spend(1);
    const fail = (): never =>
      refuse(this.scope, `values at which ${quote(printExpression(term))} may be undefined in its claim`);
    const definition = term.kind === "call" ? this.#definitions.get(term.name) : undefined;
    if (term.kind === "call" && !this.#isKept(term)) {
      // An entry needs an index in range, and a function needs even the arguments that it does not use.
      const isSafe =
        definition!.kind === "list"
          ? leastOf(term.args[0]!, bounds) >= 0
          : !term.args.some((arg) => mayBeUndefined(arg, this.#definitions));
      if (!isSafe) fail();
    }
    // A negative number has the power 1/3, but no power y where y is 1/3. A derivative may hide such a power.
    const isDerivative = definition?.kind === "function" && definition.derivativeOf !== undefined;
    const isPower = term.kind === "apply" && functionNamed(term.name).isRepeatedProduct;
    for (const exponent of isDerivative ? partsOf(term) : isPower ? partsOf(term).slice(1) : []) {
      const [here, scope] = [this.#carry(exponent, new Map(), new Set(bounds.keys())), scopeOf(this.scope)];
      const becomesRoot = isTyped(here, scope) && !isWhole(here, scope, bounds.keys());
      if (!becomesRoot || isTyped(exponent, scopeOf(this.claim))) continue;
      const base = partsOf(term)[0]!;
      if (isDerivative || nodesOf([base]).some(({ kind }) => kind === "bound")) fail();
      this.#signs.push(comparison(this.#carry(base, new Map(), namesOf(this.scope)), ">=", whole(0)));
    }
    const inside = term.kind === "series" && new Map([...bounds, [term.index, leastOf(term.from, bounds)]]);
    for (const [i, part] of partsOf(term).entries())
      this.#checkAssumed(part, inside && i === 2 ? inside : bounds, depth + 1);
    if (term.kind === "call" && definition?.kind === "function" && !isDerivative)
      this.#checkAssumed(bodyAt(definition, term.args), bounds, depth + 1);
  }

  #condition({ condition }: Assertion, bindings: Terms): Condition {
    const taken = new Set([...namesOf(this.scope), this.index, ...bindings.keys()]);
    return mapTerms(condition, (term) => this.#carry(term, bindings, taken));
  }

  /** The claim's assumptions: those with `for all` as premises, and the others as hypotheses. */
  assumptions(): { premises: ForEach[]; hypotheses: Condition[] } {
    const { goal, assumptions } = this.claim;
    const premises: ForEach[] = [];
    const hypotheses = indicesOf(goal).map(({ index, from }) =>
      comparison(this.values.get(index)!, ">=", whole(from)),
    );
    for (const assumption of assumptions) {
      const { forAll, condition } = assumption;
      const bounds = new Map(forAll ? [[forAll.index, forAll.from]] : []);
      for (const term of termsOf(condition)) this.#checkAssumed(term, bounds);
      const carried = this.#condition(
        assumption,
        new Map(forAll ? [[forAll.index, bound(forAll.index)]] : []),
      );
      if (forAll) {
        const assume = [comparison(bound(forAll.index), ">=", whole(forAll.from))];
        premises.push({
          purpose: "premise",
          each: { name: forAll.index, isWhole: true },
          assume,
          show: carried,
        });
      } else hypotheses.push(...conjunctsOf(carried));
    }
    return { premises, hypotheses: [...hypotheses, ...this.#signs] };
  }

  goal(): Condition {
    const { goal } = this.claim;
    return this.#condition(
      goal,
      new Map(indicesOf(goal).map(({ index }) => [index, this.values.get(index)!])),
    );
  }

  /** Whether the goal is defined here wherever it is in the claim. A list's term may be undefined, and a root may be lost. */
  get keepsDefinedness(): boolean {
    const { claim, scope, values } = this;
    const wholes = [...(claim.integers ?? []), ...indicesOf(claim.goal).map(({ index }) => index)];
    return [...values].every(([name, value]) =>
      this.#definitions.has(name)
        ? this.#isKept({ kind: "call", name, args: [] })
        : !wholes.includes(name) || isTyped(value, scopeOf(scope)),
    );
  }
}
