import { decimal } from "../arithmetic.js";
import { checkNesting } from "../size.js";
import { quote } from "../source.js";
import { negate, whole } from "../tree/build.js";
import type { Condition, Expression } from "../tree/tree.js";
import { words } from "../words.js";
import { EXTENSIONS, type Operator, ofTheTable, STANDARD } from "./operators.js";
import type { SExpression, Shapes } from "./s-expressions.js";
import { type Macro, type Meaning, type Scope, Sorts } from "./scope.js";
import { Unspecified } from "./unspecified.js";
import { Builder, isReal, type Real, real, type Sort, sortOf, type Value } from "./values.js";

const RESERVED: ReadonlySet<string> = words("let ! _ as forall exists lambda match par");
const UNSUPPORTED: ReadonlySet<string> = words(`
  _ forall exists lambda match div mod rem to_int is_int tan sinh cosh tanh sec csc cot arcsin arccos select store`);

/** What a term can see. */
interface Frame {
  /** Each local name's values, the innermost last. */
  readonly locals: Map<string, Value[]>;
  /** How many of the script's names: a function's body sees only those older than the function. */
  readonly horizon: number;
  /** Whether only names and sorts are being checked. Each value is then the sample of its sort. */
  readonly isTrial?: boolean;
}

const SAMPLES: Readonly<Record<Sort, Value>> = { Real: real(whole(1)), Bool: { kind: "and", of: [] } };

/** A number past the limit on digits is refused here, at its place. */
function numberOf(text: string): Expression {
  if (text.length > 9) decimal(text);
  return { kind: "number", text };
}

const isHeadedBy = (term: SExpression, word: string): boolean =>
  term.kind === "list" && term.items[0]?.kind === "symbol" && term.items[0].text === word;

/** Works out what the terms of one script stand for. */
export class Terms {
  readonly build: Builder;
  readonly unspecified: Unspecified;
  readonly sorts: Sorts;
  readonly #shapes: Shapes;
  readonly #scope: Scope;
  #depth = 0;

  constructor(shapes: Shapes, scope: Scope) {
    this.#shapes = shapes;
    this.#scope = scope;
    this.build = new Builder(shapes.source.name);
    this.unspecified = new Unspecified(this.build);
    this.sorts = new Sorts(shapes, scope);
  }

  /** The value of a term that stands in a command. */
  read(term: SExpression, sort: Sort): Value {
    return this.#ofSort(
      term,
      this.#value(term, { locals: new Map(), horizon: Number.POSITIVE_INFINITY }),
      sort,
    );
  }

  condition(term: SExpression): Condition {
    return this.read(term, "Bool") as Condition;
  }

  /** Names that are being bound side by side. */
  newNames(symbols: readonly SExpression[]): string[] {
    const names = new Set<string>();
    for (const at of symbols) {
      const name = this.#shapes.symbol(at);
      if (STANDARD.has(name) || (at.kind === "symbol" && RESERVED.has(name))) {
        this.#shapes.fail(at, `${quote(name)} already has a meaning in SMT-LIB. Choose another name.`);
      }
      if (names.has(name)) this.#shapes.fail(at, `${quote(name)} is bound twice. Choose another name.`);
      names.add(name);
    }
    return [...names];
  }

  define(at: SExpression, meaning: Meaning): void {
    const name = this.newNames([at])[0]!;
    if (this.#scope.find(name))
      this.#shapes.fail(at, `${quote(name)} is already declared. Choose another name.`);
    this.#scope.add(name, meaning);
  }

  /** The body is checked now, since the function may never be used. */
  defineFunction(at: SExpression, macro: Macro): void {
    const locals = new Map(macro.parameters.map(([name, sort]) => [name, [SAMPLES[sort]]]));
    const value = this.#value(macro.body, { locals, horizon: Number.POSITIVE_INFINITY, isTrial: true });
    this.#ofSort(macro.body, value, macro.sort);
    this.define(at, macro);
  }

  #ofSort(at: SExpression, value: Value, sort: Sort): Value {
    if (sortOf(value) === sort) return value;
    return this.#shapes.fail(at, `this term is ${sortOf(value)}, where a ${sort} term is needed.`);
  }

  #value(term: SExpression, frame: Frame): Value {
    this.#shapes.source.at = term.start;
    this.build.spend(term.kind === "list" ? 1 : 1 + (term.text.length >> 4));
    if (term.kind === "number") return frame.isTrial ? SAMPLES.Real : real(numberOf(term.text));
    if (term.kind !== "list") return this.#apply(term, term, [], frame);
    checkNesting(++this.#depth);
    const [head, ...operands] = term.items;
    if (!head || operands.length === 0) {
      this.#shapes.fail(term, "parentheses need a function and its arguments. Remove them, or add those.");
    }
    let value: Value;
    if (isHeadedBy(term, "let")) value = this.#let(term, frame);
    else if (isHeadedBy(term, "!")) value = this.#annotated(operands, frame);
    else if (isHeadedBy(term, "as")) value = this.#qualified(term, term, [], frame);
    else if (isHeadedBy(head!, "as")) value = this.#qualified(term, head!, operands, frame);
    else value = this.#apply(term, head!, operands, frame);
    this.#depth--;
    return value;
  }

  /** `(as x Real)` is x, which has to be of that sort. */
  #qualified(term: SExpression, head: SExpression, operands: readonly SExpression[], frame: Frame): Value {
    const [, name, sort] = this.#shapes.form(head, "as NAME SORT");
    return this.#ofSort(head, this.#apply(term, name!, operands, frame), this.sorts.read(sort!));
  }

  /** Solvers print thousands of `let`s inside each other, so these take no level of nesting. */
  #let(outermost: SExpression, frame: Frame): Value {
    const bound: Value[][] = [];
    let term = outermost;
    while (isHeadedBy(term, "let")) {
      const [, bindings, body] = this.#shapes.form(term, "let BINDINGS TERM");
      const pairs = this.#shapes.list(bindings!).map((binding) => this.#shapes.form(binding, "NAME TERM"));
      // The bindings are parallel: none of them sees another.
      const values = pairs.map((pair) => this.#value(pair[1]!, frame));
      for (const [i, name] of this.newNames(pairs.map((pair) => pair[0]!)).entries()) {
        const stack = frame.locals.get(name) ?? [];
        frame.locals.set(name, stack);
        stack.push(values[i]!);
        bound.push(stack);
      }
      this.build.spend(1);
      term = body!;
    }
    const value = this.#value(term, frame);
    for (const stack of bound) stack.pop();
    return value;
  }

  #annotated([term, ...attributes]: readonly SExpression[], frame: Frame): Value {
    const value = this.#value(term!, frame);
    this.build.spend(attributes.length);
    for (const [i, attribute] of attributes.entries()) {
      if (attribute.kind !== "keyword") {
        if (attributes[i - 1]?.kind !== "keyword")
          this.#shapes.expected(attribute, "an attribute such as :named");
      } else if (attribute.text === ":named" && !frame.isTrial) {
        this.define(attributes[i + 1] ?? attribute, { value, isVariable: false });
      }
    }
    return value;
  }

  #apply(term: SExpression, head: SExpression, operands: readonly SExpression[], frame: Frame): Value {
    const shapes: Shapes = this.#shapes;
    if (head.kind === "other") shapes.expected(head, "a symbol, or a number such as 0.001");
    const name = shapes.symbol(head);
    const operator = this.#operator(head, name, frame);
    const { least, most = Number.POSITIVE_INFINITY } = operator;
    if (operands.length < least || operands.length > most) {
      const count = `${least === most ? "" : "at least "}${least} argument${least === 1 ? "" : "s"}`;
      shapes.fail(head, `${quote(name)} takes ${count}, but has ${operands.length}.`);
    }
    const values = operands.map((operand) => this.#value(operand, frame));
    shapes.source.at = term.start;
    for (const value of values) if (isReal(value)) this.build.spend(value.length - 1);
    const result = operator.apply({
      build: this.build,
      unspecified: this.unspecified,
      values,
      real: (i) => this.#ofSort(operands[i]!, values[i]!, "Real") as Real,
      condition: (i) => this.#ofSort(operands[i]!, values[i]!, "Bool") as Condition,
      fail: (cause) => shapes.fail(term, cause),
    });
    return frame.isTrial ? SAMPLES[sortOf(result)] : result;
  }

  #operator(at: SExpression, name: string, frame: Frame): Operator {
    const constant = (value: Value): Operator => ({ least: 0, most: 0, apply: () => value });
    const isReserved = at.kind === "symbol" && RESERVED.has(name);
    const local = frame.locals.get(name)?.at(-1);
    if (local && !isReserved) return constant(local);
    const found = this.#scope.find(name);
    if (found && found.position < frame.horizon && !isReserved) {
      const { meaning, position } = found;
      if ("value" in meaning) return constant(meaning.value);
      if ("body" in meaning) return this.#macro(meaning, position, frame);
    }
    const builtIn = STANDARD.get(name) ?? EXTENSIONS.get(name) ?? ofTheTable(name);
    if (builtIn) return builtIn;
    // To the standard, -1 is a symbol. z3 takes it as a number.
    if (at.kind === "symbol" && /^-\d+(\.\d+)?$/.test(name)) {
      return constant(real(negate(numberOf(name.slice(1)))));
    }
    const cause = UNSUPPORTED.has(name)
      ? "is outside QF_NRA. Use real arithmetic, with no quantifiers."
      : "is not declared here. Declare it before its use, and outside any level that has been popped.";
    return this.#shapes.fail(at, `${quote(name)} ${cause}`);
  }

  #macro({ parameters, sort, body }: Macro, horizon: number, { isTrial }: Frame): Operator {
    return {
      least: parameters.length,
      most: parameters.length,
      apply: (call) => {
        const locals = new Map<string, Value[]>(
          parameters.map(([name, wanted], i) => [
            name,
            [wanted === "Real" ? call.real(i) : call.condition(i)],
          ]),
        );
        if (isTrial) return SAMPLES[sort];
        return this.#ofSort(body, this.#value(body, { locals, horizon }), sort);
      },
    };
  }
}
