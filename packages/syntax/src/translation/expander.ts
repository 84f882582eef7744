// The trusted step from terms to fractions of polynomials. Terms have no free `bound` name here: arguments and indices
// are substituted first. Wherever the ledger's facts hold, a term's fraction is the term's value.
import { compare, LimitError, Polynomial, type Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { decimal } from "../arithmetic.js";
import type { Rewrite } from "../functions/function.js";
import { functionNamed } from "../functions/table.js";
import { conditionFrom, definitionOf } from "../functions/template.js";
import { problemLimits } from "../limits.js";
import { checkUnfolding, StepBudget, sizeOf } from "../size.js";
import { quote, TranslationError } from "../source.js";
import { comparison, divide, multiply, whole } from "../tree/build.js";
import { printExpression } from "../tree/print.js";
import { isTyped, isWhole } from "../tree/sorts.js";
import type { Condition, Expression } from "../tree/tree.js";
import { bodyAt, type Node, nodeCount, nodesOf, termsOf } from "../tree/walk.js";
import { Formulas, isEvident } from "./formulas.js";
import {
  constantOf,
  type Fraction,
  inverted,
  keyOf,
  keyOfPolynomial,
  negative,
  ONE,
  over1,
  raised,
  sum,
  times,
  ZERO,
} from "./fraction.js";
import { Ledger } from "./ledger.js";
import type { Requirement } from "./record.js";
import { Sequences } from "./sequences.js";
import type { Setting, Terms } from "./terms.js";

/** The form `polynomial` has met a term that needs another. */
export class NotPolynomialError extends TranslationError {}

export class Expander implements Terms {
  readonly ledger: Ledger;
  readonly formulas: Formulas = new Formulas(this);
  readonly sequences: Sequences = new Sequences(this);
  readonly #budget: StepBudget = new StepBudget();
  readonly #leaves: Map<string, Fraction> = new Map();
  /** The term that the user wrote, for one that it was rewritten to. */
  readonly #written: Map<Expression, Expression> = new Map();
  /** Parts in all the powers of sums so far. */
  #expanded = 0;
  #depth = 0;

  constructor(readonly setting: Setting) {
    this.ledger = new Ledger(setting.variables, setting.oweSubgoal);
  }

  get writeOut(): number {
    return this.setting.writeOut;
  }

  isWhole(term: Expression): boolean {
    return isWhole(term, this.setting);
  }

  isTyped(term: Expression): boolean {
    return this.setting.guards === "strict" || isTyped(term, this.setting);
  }

  constantOf(term: Expression): Rational | undefined {
    return constantOf(this.operand(term));
  }

  value(term: Expression): Fraction {
    checkUnfolding(++this.#depth);
    const value = this.ledger.recall(term)?.value ?? this.#compute(term);
    this.#budget.spend(1);
    this.#budget.spendOn(value.top);
    this.#depth--;
    return value;
  }

  /** The value of a term that will be met again. */
  operand(term: Expression): Fraction {
    const value = this.value(term);
    this.ledger.remember(term, { term, value });
    return value;
  }

  /** The value as one polynomial: a new variable, if it has a denominator. */
  polynomial(term: Expression): Polynomial {
    const value = this.value(term);
    if (value.bottom.size === 0) return value.top;
    const key = `quotient ${keyOf(value)}`;
    const { named, own } = this.#newVariable(key, term);
    this.ledger.stateOnce(key, () => {
      const equation = this.formulas.compare({ term, value: own }, "=", { term, value });
      this.ledger.assume(equation, { kind: "meaning", of: named, condition: comparison(term, "=", term) });
    });
    return own.top;
  }

  /** The value of a term by way of another that equals it. */
  rewritten(term: Expression, { rule, to }: Rewrite): Fraction {
    this.#budget.spend(nodeCount(to));
    this.ledger.steps.push({ kind: "rewrite", term, rule, to });
    return this.value(to);
  }

  /** The value of the first term with this key. */
  shared(key: string, term: Expression, compute: () => Fraction): Fraction {
    const earlier = this.ledger.recall(key);
    if (earlier) this.ledger.steps.push({ kind: "same", term, as: earlier.term });
    const valued = earlier ?? { term, value: compute() };
    this.ledger.remember(key, valued);
    return valued.value;
  }

  /** A new variable of which nothing is known. */
  unknown(key: string, term: Expression): Fraction {
    this.ledger.isRelaxed = true;
    return this.#variableFor(key, term).own;
  }

  /** The term `within` needs a condition of the table on some arguments. This gives the requirement's key. */
  require(
    kind: Requirement["kind"],
    text: string,
    args: readonly Expression[],
    within: Expression,
  ): string | undefined {
    const values = args.map((arg) => this.operand(arg));
    const condition = conditionFrom(text, args);
    const formula = this.formulas.total(condition);
    if (values.some(constantOf) && isEvident(formula)) return undefined;
    this.#leavePolynomials(within);
    // What is only enough is not recorded as true, so no other function may share it.
    const used = new Set(nodesOf(termsOf(condition)));
    const keys =
      kind === "enough"
        ? args.map((arg, i) => this.#keyOfArgument(arg, values[i]!))
        : values.filter((_, i) => used.has(args[i]!)).map(keyOf);
    const key = [kind === "enough" && "name" in within ? within.name : "", text, ...keys].join(" ");
    this.ledger.require(key, { kind, condition, within: this.#asWritten(within) }, formula);
    return key;
  }

  /** A term is defined at both of two arguments with one key, or at neither. (-1)^(1/3) is, and (-1)^(1/3 + 0y) is not. */
  #keyOfArgument(term: Expression, value: Fraction): string {
    return `${this.isTyped(term) ? "" : "real"}${keyOf(value)}`;
  }

  #asWritten(term: Expression): Expression {
    return this.#written.get(term) ?? term;
  }

  #leavePolynomials(term: Expression): void {
    if (this.setting.form !== "polynomial") return;
    const written = this.#asWritten(term);
    const cause = `${quote(printExpression(written))} is not a polynomial, and only a plain problem may have such a term. Use a variable, and assume what you know of it.`;
    throw new NotPolynomialError("unsupported", this.setting.file, written.at, cause);
  }

  #newVariable(key: string, term: Expression) {
    this.#leavePolynomials(term);
    const { named, polynomial } = this.ledger.variable(key, this.#asWritten(term));
    return { named, own: over1(polynomial) };
  }

  #variableFor(key: string, term: Expression) {
    const made = this.#newVariable(key, term);
    this.ledger.steps.push({ kind: "variable", term, variable: made.named.variable });
    return made;
  }

  #compute(term: Expression): Fraction {
    switch (term.kind) {
      case "number":
        return cached(this.#leaves, `number ${term.text}`, () =>
          over1(Polynomial.constant(decimal(term.text))),
        );
      case "variable":
        return cached(this.#leaves, `variable ${term.name}`, () => over1(Polynomial.variable(term.name)));
      case "bound":
        throw new TranslationError(
          "invalid",
          this.setting.file,
          term.at,
          `nothing binds ${quote(term.name)}.`,
        );
      case "add":
        return sum(term.of.map((addend) => this.value(addend)));
      case "negate":
        return negative(this.value(term.of));
      case "multiply":
        return term.of.map((factor) => this.value(factor)).reduce(times);
      case "divide":
        return times(this.value(term.dividend), this.#reciprocal(term.divisor, this.#asWritten(term)));
      case "apply":
        return this.#apply(term);
      case "call":
        return this.#call(term);
      case "series":
        return this.sequences.series(term, term);
    }
  }

  /** How many times a term repeats its first argument as a factor, if that is a number that may be written out. */
  #repeats(term: Expression): { base: Expression; count: bigint } | undefined {
    if (term.kind !== "apply" || !functionNamed(term.name).isRepeatedProduct) return undefined;
    const count = this.constantOf(term.args[1]!);
    if (count?.denominator !== 1n || count.sign < 0 || count.numerator > this.writeOut) return undefined;
    const repeat = { base: term.args[0]!, count: count.numerator };
    this.ledger.steps.push({ kind: "repeat", term, ...repeat });
    return repeat;
  }

  /** 1 over a term, factor by factor. */
  #reciprocal(term: Expression, within: Expression): Fraction {
    if (term.kind === "multiply")
      return term.of.map((factor) => this.#reciprocal(factor, within)).reduce(times);
    const repeat = this.#repeats(term);
    if (repeat && repeat.count > 0n) return raised(this.#reciprocal(repeat.base, within), repeat.count);
    const value = this.value(term);
    const { top, bottom } = value;
    const nonzero = compare(top, "!=", ZERO.top);
    this.ledger.clearings.push({
      formula: nonzero,
      left: term,
      right: whole(0),
      factors: [...bottom.values()],
    });
    if (top.isConstant && !top.isZero) return inverted(value);
    this.#leavePolynomials(within);
    const key = keyOfPolynomial(top);
    const requirement = (kind: Requirement["kind"], is: "!=" | ">"): Requirement => ({
      kind,
      condition: comparison(term, is, whole(0)),
      within,
    });
    const isPositive = this.setting.form === "positive";
    const stronger: [Requirement, typeof nonzero] = [
      requirement("positive", ">"),
      compare(top, ">", ZERO.top),
    ];
    this.ledger.require(
      `nonzero ${key}`,
      requirement("nonzero", "!="),
      nonzero,
      isPositive ? stronger : undefined,
    );
    // The facts now contradict each other, so any value will do.
    if (top.isZero) return ZERO;
    if (this.setting.form !== "reciprocals") return inverted(value);
    const quotient = divide(whole(1), term);
    const { named, own } = this.#newVariable(`reciprocal ${key}`, quotient);
    this.ledger.stateOnce(`reciprocal ${key}`, () => {
      const condition = comparison(multiply([quotient, term]), "=", whole(1));
      this.ledger.assume(compare(own.top.mul(top), "=", ONE.top), { kind: "meaning", of: named, condition });
    });
    return own;
  }

  #apply(term: Node<"apply">): Fraction {
    const repeat = this.#repeats(term);
    if (repeat) return this.#raise(this.value(repeat.base), repeat.count);
    const { indices = [], rewrite, asSeries, isRepeatedProduct } = functionNamed(term.name);
    for (const [i, least] of indices.entries()) this.sequences.requireIndex(term.args[i]!, least, term);
    const definition = definitionOf(term);
    if (definition) for (const arg of term.args) this.operand(arg);
    const simpler = definition ? { rule: "definition", to: definition } : rewrite?.(term.args, this);
    if (simpler && !term.args.includes(simpler.to)) this.#written.set(simpler.to, this.#asWritten(term));
    if (simpler) return this.rewritten(term, simpler);
    if (asSeries) return this.sequences.series(asSeries(term.args[0]!), term);
    return (isRepeatedProduct ? this.sequences.power(term) : undefined) ?? this.#opaque(term);
  }

  #raise(base: Fraction, count: bigint): Fraction {
    const value = raised(base, count);
    if (value.top.terms.length > 1) this.#expanded += sizeOf(value.top);
    if (this.#expanded <= problemLimits.problemSize) return value;
    throw new LimitError(`written out, the powers have over ${problemLimits.problemSize} parts`);
  }

  /** A new variable for a function's value, with what its file requires and states. */
  #opaque(term: Node<"apply">): Fraction {
    const { ledger } = this;
    const { name, args } = term;
    const { domain, facts, isDetermined } = functionNamed(name);
    const key = `${name} ${args.map((arg) => keyOf(this.operand(arg))).join(" ")}`;
    const region = domain?.(args, this);
    const [kind, text] =
      region && "is" in region ? (["domain", region.is] as const) : (["enough", region?.includes] as const);
    const required = text && this.require(kind, text, args, term);
    const { named, own } = this.#variableFor(key, term);
    ledger.remember(term, { term, value: own });
    // Where the domain has not been required, the facts are stated only for within it.
    const isWithin = !required || (kind === "domain" && ledger.isRequired(required));
    ledger.isRelaxed ||= !isDetermined || !isWithin;
    if (!facts) return own;
    const inside = conditionFrom(facts(args), args, term);
    const condition: Condition = isWithin
      ? inside
      : { kind: "implies", left: conditionFrom(text!, args), right: inside };
    ledger.stateOnce(`${key} ${isWithin}`, () =>
      ledger.assume(this.formulas.total(condition), { kind: "meaning", of: named, condition }),
    );
    return own;
  }

  #call(term: Node<"call">): Fraction {
    const definition = this.setting.definitions.get(term.name)!;
    if (definition.kind === "list") return this.sequences.entry(term);
    if (definition.kind === "recurrence") return this.sequences.recurrence(term, definition);
    // An argument has to be defined even if the body does not use it.
    const keys = term.args.map((arg) => this.#keyOfArgument(arg, this.operand(arg)));
    const unfold = (): Fraction =>
      this.shared(`call ${JSON.stringify(term.name)} ${keys.join(" ")}`, term, () =>
        this.rewritten(term, { rule: "let", to: bodyAt(definition, term.args) }),
      );
    const { derivativeOf } = definition;
    if (derivativeOf === undefined) return unfold();
    // The body is the derivative only where both it and the function are defined, so no assumption vouches for them.
    this.ledger.isRelaxed = true;
    return this.ledger.inMode("owed", () => {
      this.value({ ...term, name: derivativeOf });
      return unfold();
    });
  }
}
