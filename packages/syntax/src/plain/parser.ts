// Formulas and polynomials share one grammar, because a parenthesis can open either.
import { and, type Comparison, compare, type Formula, not, or, Polynomial } from "@gpta/kernel";
import { divide, naturalOf } from "../arithmetic.js";
import { bounded, checkNesting } from "../size.js";
import type { Source } from "../source.js";
import { Ambiguities, startsFactor } from "./ambiguity.js";
import type { Token } from "./lexer.js";
import { Monomials } from "./monomials.js";
import { Tokens } from "./tokens.js";
import { objectionTo } from "./words.js";

type Value = Formula | Polynomial;

const COMPARISONS: readonly Comparison[] = ["<", "<=", "=", "!=", ">=", ">"];

/** Whether comparisons in a row, as in 0 < q <= 1, have only one meaning. */
export function isChain(signs: readonly Comparison[]): boolean {
  const has = (start: string): boolean => signs.some((sign) => sign.startsWith(start));
  return signs.length === 1 || !(has("!") || (has("<") && has(">")));
}

export class Parser {
  readonly tokens: Tokens;
  readonly #ambiguities: Ambiguities;
  readonly #monomials: Monomials = new Monomials();
  #variables: Set<string> = new Set();
  #depth = 0;

  constructor(source: Source, titles: boolean = false) {
    this.tokens = new Tokens(source, titles);
    this.#ambiguities = new Ambiguities(this.tokens);
  }

  /** The variables read since the last call. */
  takeVariables(): Set<string> {
    const variables = this.#variables;
    this.#variables = new Set();
    return variables;
  }

  formula(): Formula {
    return this.#asFormula(this.tokens.peek(), this.#implication());
  }

  polynomial(): Polynomial {
    return this.#asPolynomial(this.tokens.peek(), this.#sum());
  }

  /** A name as it stands, such as a relation's. */
  name(): string {
    const { kind } = this.tokens.peek();
    return kind === "name" || kind === "quoted" ? this.tokens.next().text : this.tokens.unexpected("a name");
  }

  /** Items between parentheses, with commas between them. */
  list<T>(item: () => T): T[] {
    const items: T[] = [];
    this.tokens.expect("(");
    if (this.tokens.take(")")) return items;
    do items.push(item());
    while (this.tokens.take(","));
    this.tokens.expect(")");
    return items;
  }

  #asFormula(start: Token, value: Value): Formula {
    if (!(value instanceof Polynomial)) return value;
    if (this.tokens.sees(",")) this.tokens.unexpected("a comparison");
    const hint = this.tokens.sees("implies") ? ' For "at least", write >=.' : "";
    return this.tokens.fail(start, `this is a number, where a comparison such as x > 0 is needed.${hint}`);
  }

  #asPolynomial(start: Token, value: Value): Polynomial {
    if (value instanceof Polynomial) return value;
    return this.tokens.fail(start, 'this is true or false, where a number is needed. Is an "and" missing?');
  }

  #nested<T>(read: () => T): T {
    checkNesting(++this.#depth);
    const value = read();
    this.#depth--;
    return value;
  }

  #implication(): Value {
    const start = this.tokens.peek();
    const value = this.#junction("or");
    if (!this.tokens.sees("implies")) return value;
    const premise = this.#asFormula(start, value);
    this.tokens.next();
    const conclusion = this.#nested(() => this.formula());
    return bounded(or(not(premise), conclusion));
  }

  #junction(kind: "and" | "or"): Value {
    const of: Formula[] = [];
    do {
      const start = this.tokens.peek();
      const value = kind === "or" ? this.#junction("and") : this.#comparison();
      if (of.length === 0 && !this.tokens.sees(kind)) return value;
      of.push(this.#asFormula(start, value));
    } while (this.tokens.take(kind));
    return bounded({ kind, of });
  }

  #comparison(): Value {
    const { tokens } = this;
    if (tokens.take("not")) {
      const start = tokens.peek();
      const operand = this.#nested(() => this.#comparison());
      return bounded(not(this.#asFormula(start, operand)));
    }
    const start = tokens.peek();
    let left = this.#sum();
    const links: Formula[] = [];
    const signs = new Set<Comparison>();
    for (;;) {
      const sign = COMPARISONS.find((candidate) => tokens.sees(candidate));
      if (!sign) break;
      const token = tokens.next();
      if (links.length > 0 && !isChain([...signs, sign])) {
        tokens.fail(token, 'comparisons in a row must point one way, without !=. Join them with "and".');
      }
      signs.add(sign);
      const right = this.polynomial();
      links.push(compare(this.#asPolynomial(start, left), sign, right));
      left = right;
    }
    return links.length === 0 ? left : bounded(links.length === 1 ? links[0]! : { kind: "and", of: links });
  }

  #sum(): Value {
    const { tokens } = this;
    const addends: Polynomial[] = [];
    do {
      const start = tokens.peek();
      const value = this.#product();
      if (addends.length === 0 && !tokens.sees("+") && !tokens.sees("-")) return value;
      addends.push(this.#asPolynomial(start, value));
    } while (tokens.sees("+") || tokens.sees("-"));
    return Polynomial.sum(addends);
  }

  /** Takes any signs, and says whether they make a minus. */
  #signs(): boolean {
    let isNegative = false;
    while (this.tokens.sees("+") || this.tokens.sees("-"))
      isNegative = isNegative !== (this.tokens.next().text === "-");
    return isNegative;
  }

  #product(): Value {
    const { tokens } = this;
    const start = tokens.peek();
    let isNegative = this.#signs();
    let first = tokens.index;
    let value = this.#power();
    if (start !== tokens.all[first]) value = this.#asPolynomial(tokens.all[first]!, value);
    let slash: Token | undefined;
    while (tokens.sees("*") || tokens.sees("/") || startsFactor(tokens.peek())) {
      const left = this.#asPolynomial(start, value);
      if (startsFactor(tokens.peek())) {
        this.#ambiguities.checkProduct({ first, last: tokens.index - 1 });
        if (slash) this.#checkFraction(slash, tokens.all[first]!);
        slash = undefined;
      } else {
        const operator = tokens.next();
        slash = operator.text === "/" ? operator : undefined;
        isNegative = isNegative !== this.#signs();
      }
      first = tokens.index;
      const factor = tokens.peek();
      const right = this.#asPolynomial(factor, this.#power());
      value = slash
        ? divide(left, right, (cause) => tokens.fail(factor, cause))
        : this.#monomials.multiply(left, right);
    }
    return isNegative ? this.#asPolynomial(start, value).neg() : value;
  }

  /** Only its spacing shows that `1/2 x` is half of x. */
  #checkFraction(slash: Token, divisor: Token): void {
    if (slash.end === divisor.start && this.tokens.peek(-1).end < this.tokens.peek().start) return;
    this.tokens.fail(slash, "it is unclear where this divisor ends. For 1/2x, write (1/2)x or x/2.");
  }

  #power(): Value {
    const tokens: Tokens = this.tokens;
    const start = tokens.peek();
    const base = this.#atom();
    const isRaised = (): boolean => tokens.sees("^") || tokens.peek().kind === "superscript";
    if (!isRaised()) return base;
    const mark = tokens.next();
    if (mark.kind === "superscript" && tokens.peek(-2).end < mark.start) {
      tokens.fail(mark, "this exponent stands apart from its base. Remove the space.");
    }
    const at = mark.kind === "superscript" ? mark : tokens.peek();
    const exponent = naturalOf(at === mark ? this.#monomials.number(mark.text) : this.#exponent());
    if (exponent === undefined || (at.text === "1" && tokens.sees("/"))) {
      tokens.fail(at, "an exponent must be a whole number, 0 or more: any other power is not polynomial.");
    }
    if (isRaised()) tokens.fail(tokens.peek(), "a power of a power is unclear. Write (x^2)^3 or x^(2^3).");
    tokens.source.at = mark.start;
    return this.#monomials.power(this.#asPolynomial(start, base), exponent);
  }

  #exponent(): Polynomial {
    const { tokens } = this;
    if (tokens.take("{")) {
      const inner = this.#nested(() => this.polynomial());
      tokens.expect("}");
      return inner;
    }
    const isNegative = this.#signs();
    const value = this.#asPolynomial(tokens.peek(), this.#atom());
    return isNegative ? value.neg() : value;
  }

  #atom(): Value {
    const tokens: Tokens = this.tokens;
    const token = tokens.peek();
    if (token.kind === "number") {
      this.#ambiguities.checkNumber(tokens.next());
      return this.#monomials.number(token.text);
    }
    if (token.kind === "name" || token.kind === "quoted") {
      const objection = token.kind === "name" && objectionTo(token.text);
      if (objection) tokens.fail(token, objection);
      this.#variables.add(tokens.next().text);
      return this.#monomials.variable(token.text);
    }
    if (tokens.take("true")) return and();
    if (tokens.take("false")) return or();
    if ((tokens.sees("and") || tokens.sees("or")) && tokens.peek(1).start === token.end) {
      const kind = tokens.next().text === "and" ? "and" : "or";
      return bounded({ kind, of: this.#nested(() => this.list(() => this.formula())) });
    }
    if (!tokens.take("(")) tokens.unexpected('a number, a variable or "("');
    checkNesting(++this.#depth);
    const inner = this.#implication();
    this.#depth--;
    if (tokens.peek().kind === "end" || tokens.sees("show") || tokens.sees("assume")) {
      tokens.fail(token, 'this parenthesis is never closed. Add a ")".');
    }
    tokens.expect(")");
    return inner;
  }
}
