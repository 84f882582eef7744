// Conditions and expressions share one grammar, because a parenthesis can open either.
import type { Comparison } from "@gpta/kernel";
import { spelledAs } from "../functions/table.js";
import { checkNesting } from "../size.js";
import { quote } from "../source.js";
import { whole } from "../tree/build.js";
import type { Condition, Expression } from "../tree/tree.js";
import { isNumeric, nodesOf, variablesIn } from "../tree/walk.js";
import { Ambiguities, startsFactor } from "./ambiguity.js";
import { applied, isMadeBy } from "./applications.js";
import { readAtom, readName } from "./atoms.js";
import { checkChain, type Gap, isChain, type Side } from "./chains.js";
import type { Grammar } from "./grammar.js";
import { readInterval } from "./intervals.js";
import type { Token } from "./lexer.js";
import { Names } from "./names.js";
import { isName, isSymbol, type Tokens } from "./tokens.js";

type Value = Condition | Expression;

const COMPARISONS: readonly Comparison[] = ["<", "<=", "=", "!=", ">=", ">"];
const CONDITIONS: ReadonlySet<string> = new Set(["compare", "and", "or", "not", "implies", "iff"]);

const isCondition = (value: Value): value is Condition => CONDITIONS.has(value.kind);
const negated = (of: Expression, isNegative: boolean): Expression =>
  isNegative ? { kind: "negate", of } : of;
const productOf = (of: Expression[]): Expression => (of.length === 1 ? of[0]! : { kind: "multiply", of });

export class Parser implements Grammar {
  readonly tokens: Tokens;
  readonly names: Names = new Names();
  readonly ambiguities: Ambiguities;
  /** Where each variable first stands, unless it is declared or always quoted. */
  readonly variables: Map<string, Token> = new Map();
  /** The index of the token after the latest use of each real variable. */
  readonly lastUses: Map<string, number> = new Map();
  #depth = 0;
  /** Those of the side of a comparison that is being read. */
  #gaps: Gap[] = [];
  /** Whether that side has had a closing bar with a factor right after it. */
  #hasInnerBar = false;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    this.ambiguities = new Ambiguities(this.tokens, this.names);
  }

  condition(): Condition {
    return this.#asCondition(this.tokens.peek(), this.#equivalence());
  }

  expression(): Expression {
    return this.#asExpression(this.tokens.peek(), this.#sum());
  }

  /** A product, with no sum around it. */
  term(): Expression {
    return this.#asExpression(this.tokens.peek(), this.#product());
  }

  /** One factor, with its exponent. */
  factor(): Expression {
    return this.#asExpression(this.tokens.peek(), this.#power());
  }

  /** One factor, without an exponent. */
  atom(): Expression {
    return this.nested(() => this.#asExpression(this.tokens.peek(), this.#atom()));
  }

  /** What a name means that is part of a token, as the b of `log_b` and the n of `xⁿ` are. */
  named(token: Token): Expression {
    return readName(this, token);
  }

  /** An expression between two brackets or bars. */
  enclosed(open: string, close: string): Expression {
    const tokens: Tokens = this.tokens;
    const start = tokens.peek();
    tokens.expect(open);
    const inner = this.nested(() => this.expression());
    if (tokens.take(close)) return inner;
    const remedy = 'Add a "|", or write abs(…). For "3 divides n", write floor(n/3) = n/3.';
    if (close === ")|") tokens.fail(start, `this bar is never closed. ${remedy}`);
    return tokens.unexpected(quote(close));
  }

  arguments(open: string = "(", close: string = ")"): Expression[] {
    const { tokens } = this;
    const argument = (): Expression => {
      const [before, token] = [tokens.peek(-2), tokens.peek()];
      const isJoined = before.kind === "number" && token.kind === "number" && before.end + 1 === token.start;
      if (isJoined && /^0\d/.test(token.text)) tokens.refuseComma(tokens.index - 1);
      return this.expression();
    };
    return this.nested(() => this.list(argument, open, close));
  }

  seesExponent(): boolean {
    return this.tokens.sees("^") || this.tokens.peek().kind === "superscript";
  }

  /** An exponent, from its `^` on. */
  exponent(): Expression {
    const mark = this.tokens.next();
    const exponent = mark.kind === "superscript" ? this.#superscript(mark) : this.#exponent();
    if (!this.seesExponent()) return exponent;
    return this.tokens.fail(this.tokens.peek(), "a power of a power is unclear. Write (x^2)^3 or x^(2^3).");
  }

  /** A name as it stands, such as a relation's. */
  name(): string {
    return isName(this.tokens.peek()) ? this.tokens.next().text : this.tokens.unexpected("a name");
  }

  /** Items between brackets, with commas between them. */
  list<T>(item: () => T, open: string = "(", close: string = ")"): T[] {
    const items: T[] = [];
    this.tokens.expect(open);
    if (this.tokens.take(close)) return items;
    do items.push(item());
    while (this.tokens.take(","));
    this.tokens.expect(close);
    return items;
  }

  nested<T>(read: () => T): T {
    const gaps = this.#gaps;
    checkNesting(++this.#depth);
    this.#gaps = [];
    const value = read();
    this.#gaps = gaps;
    this.#depth--;
    return value;
  }

  #asCondition(start: Token, value: Value): Condition {
    if (isCondition(value)) return value;
    if (this.tokens.sees(",")) this.tokens.unexpected("a comparison");
    if (this.tokens.sees("{")) this.tokens.unexpected("an operator");
    const hint = this.tokens.sees("implies") ? ' For "at least", write >=.' : "";
    return this.tokens.fail(start, `this is a number, where a comparison such as x > 0 is needed.${hint}`);
  }

  #asExpression(start: Token, value: Value): Expression {
    if (!isCondition(value)) return value;
    return this.tokens.fail(start, 'this is true or false, where a number is needed. Is an "and" missing?');
  }

  #equivalence(): Value {
    const { tokens } = this;
    const start = tokens.peek();
    const value = this.#implication();
    if (!tokens.sees("iff")) return value;
    const left = this.#asCondition(start, value);
    const word = tokens.next();
    const right = this.#asCondition(tokens.peek(), this.#implication());
    if (tokens.sees("iff")) {
      tokens.fail(
        word,
        '"iff" in a row has two readings. Write (A iff B) and (B iff C), or (A iff B) iff C.',
      );
    }
    return { kind: "iff", left, right };
  }

  #implication(): Value {
    const { tokens } = this;
    const start = tokens.peek();
    const value = this.#junction("or");
    if (!tokens.sees("implies")) return value;
    const left = this.#asCondition(start, value);
    tokens.next();
    const right = this.nested(() => this.#asCondition(tokens.peek(), this.#implication()));
    if (tokens.sees("iff")) {
      const remedy = "Write (A implies B) iff C, or A implies (B iff C).";
      tokens.fail(tokens.peek(), `"implies" before "iff" has two readings. ${remedy}`);
    }
    return { kind: "implies", left, right };
  }

  #junction(kind: "and" | "or"): Value {
    const of: Condition[] = [];
    do {
      const start = this.tokens.peek();
      const value = kind === "or" ? this.#junction("and") : this.#comparison();
      if (of.length === 0 && !this.tokens.sees(kind)) return value;
      of.push(this.#asCondition(start, value));
    } while (this.tokens.take(kind));
    return { kind, of };
  }

  #comparison(): Value {
    const { tokens } = this;
    if (tokens.take("not")) {
      return { kind: "not", of: this.nested(() => this.#asCondition(tokens.peek(), this.#comparison())) };
    }
    const terms: Expression[] = [];
    const sides: Side[] = [];
    const signs: Comparison[] = [];
    const kinds = new Set<Comparison>();
    for (;;) {
      const first = tokens.index;
      this.#gaps = [];
      const value = this.#sum();
      if (terms.length === 0 && tokens.sees("∈"))
        return readInterval(this)(this.#asExpression(tokens.all[first]!, value));
      const sign = COMPARISONS.find((candidate) => tokens.sees(candidate));
      if (!sign && terms.length === 0) return value;
      this.#hasInnerBar = false;
      terms.push(this.#asExpression(tokens.all[first]!, value));
      sides.push({ first, last: tokens.index - 1, gaps: this.#gaps });
      if (!sign) break;
      this.#checkSign(terms.at(-1)!, sign, [...kinds]);
      tokens.next();
      signs.push(sign);
      kinds.add(sign);
    }
    checkChain(tokens, sides);
    return { kind: "compare", terms, signs };
  }

  #checkSign(left: Expression, sign: Comparison, earlier: readonly Comparison[]): void {
    const { tokens } = this;
    const [before, token] = [tokens.peek(-1), tokens.peek()];
    if (!isChain([...earlier, sign])) {
      tokens.fail(token, 'comparisons in a row must point one way, without !=. Join them with "and".');
    }
    const isTight = before.end === token.start && tokens.source.text[token.start] === "!";
    const isWholeHere = (): boolean =>
      this.names.hasIndex || [...variablesIn([left])].some((name) => this.names.isInteger(name));
    if (isTight && isWholeHere()) {
      tokens.fail(token, 'this could be a factorial. Write "n != 1" or "n! = 1", with the space.');
    }
    if (isTight && isNumeric(left)) {
      const cause = 'this could be a factorial. Write "3 != 6" or "3! = 6", with the space.';
      tokens.doubt(token, cause, '!= is read as "is not equal to".');
    }
  }

  #sum(): Value {
    const { tokens } = this;
    const of: Expression[] = [];
    do {
      const start = tokens.peek();
      const isSignOfNext = tokens.peek(-1).end < start.start && start.end === tokens.peek(1).start;
      if (of.length > 0 && tokens.sees("-") && isSignOfNext) {
        this.#gaps.push({ before: tokens.index - 1, after: tokens.index });
      }
      const value = this.#product();
      if (of.length === 0 && !tokens.sees("+") && !tokens.sees("-")) return value;
      of.push(this.#asExpression(start, value));
    } while (tokens.sees("+") || tokens.sees("-"));
    return { kind: "add", of };
  }

  /** Takes any signs, and says whether they make a minus. */
  #signs(): boolean {
    let isNegative = false;
    while (this.tokens.sees("+") || this.tokens.sees("-"))
      isNegative = isNegative !== (this.tokens.next().text === "-");
    return isNegative;
  }

  #continuesProduct(): boolean {
    return this.tokens.sees("*") || this.tokens.sees("/") || startsFactor(this.tokens.peek());
  }

  #product(): Value {
    const { tokens } = this;
    const start = tokens.index;
    const isNegative = this.#signs();
    let first = tokens.index;
    const value = this.#power();
    if (first === start && !this.#continuesProduct()) return value;
    let last = this.#asExpression(tokens.all[first]!, value);
    let factors = [last];
    let slash: Token | undefined;
    let divisions = 0;
    while (this.#continuesProduct()) {
      if (startsFactor(tokens.peek())) this.#checkJuxtaposition(first, last, slash);
      const operator = startsFactor(tokens.peek()) ? undefined : tokens.next();
      slash = operator?.text === "/" ? operator : undefined;
      const hasMinus = this.#signs();
      first = tokens.index;
      last = this.#asExpression(tokens.peek(), this.#power());
      if (slash) {
        checkNesting(this.#depth + ++divisions);
        const at = tokens.source.placeOf(slash.start);
        factors = [{ kind: "divide", dividend: productOf(factors), divisor: negated(last, hasMinus), at }];
      } else factors.push(negated(last, hasMinus));
    }
    return negated(productOf(factors), isNegative);
  }

  /** Checks a `factor`, whose tokens start at `first`, before the next one follows it with no operator. */
  #checkJuxtaposition(first: number, factor: Expression, slash: Token | undefined): void {
    const { tokens } = this;
    const [before, after] = [tokens.peek(-1), tokens.peek()];
    const base = isMadeBy("^", factor) ? factor.args[0]! : factor;
    const isPlainName =
      "args" in base ? base.args.length === 0 : base.kind === "variable" || base.kind === "bound";
    this.ambiguities.checkProduct({ first, last: tokens.index - 1, isName: isPlainName });
    const isSpaced = before.end < after.start;
    if (isSpaced) this.#gaps.push({ before: first, after: tokens.index });
    const hasConstant = (): boolean =>
      nodesOf([factor]).some((node) => node.kind === "apply" && node.args.length === 0);
    if (slash && (!isNumeric(factor) || hasConstant())) {
      const cause = "it is unclear where this divisor ends. For a/b c, write a/(b c) or (a/b) c.";
      tokens.doubt(slash, cause, "a/b c is read as (a/b) c.");
    }
    // Only its spacing shows that `1/2 x` is half of x.
    if (slash && !(isSpaced && slash.end === tokens.all[first]!.start)) {
      tokens.fail(slash, "it is unclear where this divisor ends. For 1/2x, write (1/2)x or 1/(2x).");
    }
    const isBar = (token: Token): boolean =>
      token.kind === "symbol" && token.end === token.start + 1 && token.text.includes("|");
    if (isBar(after) && !isBar(before) && this.#hasInnerBar) {
      tokens.fail(after, "it is unclear which bars belong together. Write abs(…) for them.");
    }
    this.#hasInnerBar ||= isBar(before) && !isBar(after);
  }

  #power(): Value {
    const tokens: Tokens = this.tokens;
    const start = tokens.peek();
    let value = this.#atom();
    if (tokens.sees("!")) {
      value = applied(this, spelledAs("!")!, [this.#asExpression(start, value)], tokens.place);
      tokens.next();
    }
    if (!this.seesExponent()) return value;
    const base = this.#asExpression(start, value);
    const first = tokens.index + (tokens.sees("^") ? 1 : 0);
    const at = tokens.source.placeOf(tokens.all[first]!.start);
    const exponential = base.kind === "apply" && isName(start) && spelledAs(`${base.name}^`);
    if (!exponential && start.kind !== "number") this.ambiguities.checkLabel();
    const exponent = this.exponent();
    if (!exponential) return applied(this, spelledAs("^")!, [base, exponent], at);
    this.ambiguities.checkExponential(first);
    return applied(this, exponential, [exponent], at);
  }

  #superscript(mark: Token): Expression {
    const { tokens } = this;
    if (tokens.peek(-2).end < mark.start) {
      tokens.fail(mark, "this exponent stands apart from its base. Remove the space.");
    }
    const [, letter, sign, digits] = /^(n?)([+-]?)(\d*)$/.exec(mark.text)!;
    const number = negated(whole(BigInt(digits!)), sign === "-");
    if (!letter) return number;
    const n: Expression = this.named({ ...mark, kind: "name", text: letter });
    return digits ? { kind: "add", of: [n, number] } : n;
  }

  #exponent(): Expression {
    const { tokens } = this;
    if (tokens.sees("{")) return this.enclosed("{", "}");
    const isNegative = this.#signs();
    const token = tokens.peek();
    const value = this.#asExpression(token, this.#atom());
    const next = tokens.peek();
    if (token.kind === "number" && token.text === "1" && isSymbol(next, "/")) {
      tokens.fail(token, "it is unclear where this exponent ends. For x^1/2, write x^(1/2) or x/2.");
    }
    if (token.inLatex && token.kind === "number" && /^\d\d+$/.test(token.text)) {
      const [joint, apart] = [`x^{${token.text}}`, `x^${token.text[0]} \\cdot ${token.text.slice(1)}`];
      const cause = `TeX raises only the first digit of this exponent. Write ${joint} or ${apart}.`;
      tokens.doubt(token, cause, `the exponent is read as ${token.text}.`);
    }
    if (
      token.kind === "number" &&
      next.start === token.end &&
      isName(next) &&
      (this.names.isBound(next.text) || this.names.isInteger(next.text))
    ) {
      const [joint, apart] = [`x^(${token.text}${next.text})`, `x^${token.text}*${next.text}`];
      tokens.fail(token, `it is unclear where this exponent ends. Write ${joint} or ${apart}.`);
    }
    return negated(value, isNegative);
  }

  #atom(): Value {
    const tokens: Tokens = this.tokens;
    const token = tokens.peek();
    if (isName(token)) return readName(this, tokens.next());
    if (tokens.take("true")) return { kind: "and", of: [] };
    if (tokens.take("false")) return { kind: "or", of: [] };
    if ((tokens.sees("and") || tokens.sees("or")) && tokens.peek(1).start === token.end) {
      const kind = tokens.next().text === "and" ? "and" : "or";
      return { kind, of: this.nested(() => this.list(() => this.condition())) };
    }
    const first = tokens.index;
    if (!tokens.take("(")) return readAtom(this);
    const inner = this.nested(() => this.#equivalence());
    if (tokens.peek().kind === "end" || tokens.sees("show") || tokens.sees("assume")) {
      tokens.fail(token, 'this parenthesis is never closed. Add a ")".');
    }
    tokens.expect(")");
    if (tokens.spellingOf(token) === "[") this.ambiguities.checkBrackets(first);
    return inner;
  }
}
