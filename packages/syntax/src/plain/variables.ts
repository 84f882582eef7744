// Any unknown name passes for a real variable. This raises the doubts about those that were meant as something else.
//
// What is proved of a variable holds of any term in its place. So where the other reading only puts a term there,
// the doubt waits for the verdict, and a goal that is proved is not refused.
import { cached } from "@gpta/support";
import { quote } from "../source.js";
import type { Condition, Definition } from "../tree/tree.js";
import { bodiesOf, byName, type Definitions, termsOf, variablesIn } from "../tree/walk.js";
import type { Token } from "./lexer.js";
import type { Parser } from "./parser.js";
import { isSymbol, type Tokens } from "./tokens.js";
import { factorsOf, isFunction, isMisspellable, lookOf, mayBeLetters } from "./words.js";

/** What a text has, beside its variables. */
export interface Surroundings {
  readonly definitions: readonly Definition[];
  /** The parameters of definitions, and the indices of each `for all`, sum and product. */
  readonly indices: ReadonlySet<string>;
  readonly assumed: readonly Condition[];
}

const ROOT_SIGN: RegExp = /^[√∛∜]$/;

const declaring = (name: string): string => `For a variable of its own, add the line "real ${name}".`;

/** The names that TeX would set as a product. It takes `\mathrm{Se}` and `p_{min}` as one. */
function namesInLatex(tokens: Tokens): Set<string> {
  const isProduct = (token: Token): boolean =>
    factorsOf(tokens.spellingOf(token).replace(/^\\.*|_?\{.*|_\\.*|\^.*/, "")).length > 1;
  return new Set(
    tokens.all
      .filter((token) => token.kind === "name" && token.inLatex && isProduct(token))
      .map(({ text }) => text),
  );
}

/** A word, and all that is left of it without one letter. Two words that share one of these differ by one slip. */
function slipsOf(word: string): string[] {
  const lower = word.toLowerCase();
  return [lower, ...Array.from(lower, (_, i) => lower.slice(0, i) + lower.slice(i + 1))];
}

class Variables {
  readonly #tokens: Tokens;
  /** Where each variable first stands that is neither declared nor always quoted. */
  readonly #unsettled: ReadonlyMap<string, Token>;
  readonly #definitions: Definitions;
  readonly #indices: ReadonlySet<string>;
  readonly #assumed: ReadonlySet<string>;
  /** Every name that has a meaning. */
  readonly #known: ReadonlySet<string>;
  /** The indices of each name's tokens. */
  readonly #uses: Map<string, number[]> = new Map();

  constructor(
    { tokens, names, variables, lastUses }: Parser,
    { definitions, indices, assumed }: Surroundings,
  ) {
    this.#tokens = tokens;
    this.#unsettled = variables;
    this.#definitions = byName(definitions);
    this.#indices = indices;
    this.#assumed = variablesIn(assumed.flatMap(termsOf));
    this.#known = new Set([
      ...lastUses.keys(),
      ...names.declared.keys(),
      ...this.#definitions.keys(),
      ...indices,
    ]);
    for (const [i, { kind, text }] of tokens.all.entries())
      if (kind === "name" || kind === "quoted") cached(this.#uses, text, () => []).push(i);
  }

  #usesOf(name: string): readonly number[] {
    return this.#uses.get(name) ?? [];
  }

  /** Whether a power, a factorial or a root sign would take only one end of the name, if it were a product. */
  #isSplit(name: string): boolean {
    const { all } = this.#tokens;
    return this.#usesOf(name).some((i) => {
      const [before, after] = [all[i - 1], all[i + 1]!];
      const isRaised = after.kind === "superscript" || isSymbol(after, "^") || isSymbol(after, "!");
      const isSigned = isSymbol(before, "-") || isSymbol(before, "+");
      const isExponent = isSymbol(isSigned ? all[i - 2] : before, "^");
      return isRaised || isExponent || ROOT_SIGN.test(before?.text ?? "");
    });
  }

  /** `abc` beside a, b and c; `xy^2`; `nx` under `for all n`; and any `pq` in LaTeX. */
  checkProducts(): void {
    const tokens = this.#tokens;
    const inLatex = namesInLatex(tokens);
    const letterCounts = new Map<string, number>();
    for (const name of this.#known)
      for (const letter of mayBeLetters(name) ? factorsOf(name) : [name])
        letterCounts.set(letter, (letterCounts.get(letter) ?? 0) + 1);
    const lists = [...this.#definitions.values()]
      .filter(({ kind }) => kind === "list")
      .map(({ name }) => name);

    for (const name of [...this.#unsettled.keys(), ...lists]) {
      const factors = factorsOf(name);
      const token = this.#usesOf(name)
        .map((i) => tokens.all[i]!)
        .find(({ kind }) => kind === "name");
      if (factors.length < 2 || !token) continue;
      const isVariable = this.#unsettled.has(name);
      const isLetters = isVariable && mayBeLetters(name);
      const hasIndex = !this.#assumed.has(name) && factors.some((factor) => this.#indices.has(factor));
      const remedy = isVariable ? declaring(name) : `For one name, write \`${name}\`.`;
      const cause = `${quote(name)} could be one name, or a product. For the product, write ${factors.join(" ")}. ${remedy}`;
      const reading = `${name} is read as one name.`;
      if (
        inLatex.has(name) ||
        factors.every((factor) => this.#known.has(factor)) ||
        (isLetters && (hasIndex || this.#isSplit(name)))
      )
        tokens.doubt(token, cause, reading);
      else if (isLetters && factors.some((factor) => letterCounts.get(factor)! > 1))
        tokens.doubtUnlessProved(token, cause, reading);
    }
  }

  /** `P(a + b) = P(a - c) + P(b + c)` is true of a factor, and false of a function. */
  checkCall(name: string, token: Token): void {
    const tokens = this.#tokens;
    const uses = this.#usesOf(name);
    if (uses.length === 0 || !uses.every((i) => isSymbol(tokens.all[i + 1], "("))) return;
    const cause = `${quote(`${name}(…)`)} could be a function, or a product. Define the function with "let", or for the product write ${name}*(…).`;
    tokens.doubt(token, cause, `${name}(…) is read as ${name} times (…).`);
  }

  /** In `x <= 5 kg` and `x < 1 always`, the word may be a remark. */
  checkRemark(name: string, token: Token): void {
    const tokens = this.#tokens;
    const [use, second] = this.#usesOf(name);
    const before = tokens.all[use! - 1];
    const isLast =
      before?.kind === "number" && before.end < token.start && tokens.all[use! + 1]!.kind === "end";
    if (!isLast || second !== undefined || !/^\p{L}{2,}$/u.test(name)) return;
    const cause = `${quote(name)} could be a remark, or a factor. Put # before a remark, and write ${before.text}*${name} for the product.`;
    tokens.doubt(token, cause, `${name} is read as a factor.`);
  }

  /** `x2` beside x may be a square that was pasted, unless there is an `x1` too. `n2^n` may be a product. */
  checkLostExponent(name: string, token: Token): void {
    const [, stem, digit] = /^(\p{L})([2-9])$/u.exec(name) ?? [];
    if (!stem || !this.#known.has(stem) || this.#known.has(`${stem}1`)) return;
    const cause = `${quote(name)} could be one variable, or have lost a sign. Write ${stem}^${digit} or ${stem}*${digit}. ${declaring(name)}`;
    const reading = `${name} is read as one variable.`;
    if (this.#indices.has(stem) && !this.#assumed.has(name)) this.#tokens.doubt(token, cause, reading);
    else this.#tokens.doubtUnlessProved(token, cause, reading);
  }

  /** `t3` or `f_3` beside t(n) and f(x). In `let x(0) = x_0`, the name can only be a variable. */
  checkEntry(name: string, token: Token): void {
    const [, stem = "", index] = /^(.+?)_?(\d+)$/u.exec(name) ?? [];
    const definition = this.#definitions.get(stem);
    if (!definition || (definition.kind === "function" && definition.parameters.length !== 1)) return;
    const own = definition.kind === "recurrence" ? definition.starts : bodiesOf(definition);
    if (variablesIn(own).has(name)) return;
    const cause = `${quote(name)} could be a variable, or a value of ${stem}. For the value, write ${stem}(${index}). ${declaring(name)}`;
    this.#tokens.doubtUnlessProved(
      token,
      cause,
      `${name} is read as a variable, and not as ${stem}(${index}).`,
    );
  }

  /** `a_3` or `a_m` beside `let a_n = n^2`, which defines one name. */
  checkInstance(name: string, token: Token): void {
    const [, stem, subscript] = /^([^_]+)_(\d+|\p{L})$/u.exec(name) ?? [];
    if (!stem) return;
    for (const letter of "ijklmn") {
      const definition = this.#definitions.get(`${stem}_${letter}`);
      if (!definition || !variablesIn(bodiesOf(definition)).has(letter)) continue;
      if (variablesIn(bodiesOf(definition)).has(name)) continue;
      const cause = `${quote(name)} could be a variable, or ${definition.name} at ${letter} = ${subscript}. For that, write "let ${stem}(${letter}) = …" and ${stem}(${subscript}). ${declaring(name)}`;
      this.#tokens.doubtUnlessProved(token, cause, `${name} is read as a variable.`);
    }
  }

  /** `lnx`, `nlogn` and `sqrt2`. */
  checkFunction(name: string, token: Token): void {
    const [, letters = "", digits] = /^([a-z]{2,8})(\d*)$/.exec(name) ?? [];
    const [stem, argument] = digits ? [letters, digits] : [letters.slice(0, -1), letters.slice(-1)];
    if (name === "cost" || !(digits || this.#known.has(argument))) return;
    const factor = isFunction(stem) || !this.#known.has(stem.slice(0, 1)) ? "" : stem.slice(0, 1);
    const applied = stem.slice(factor.length);
    if (!isFunction(applied)) return;
    const spelling = `${factor} ${applied}(${argument})`.trim();
    const cause = `${quote(name)} could be one variable, or hold a function. For the function, write ${spelling}. ${declaring(name)}`;
    const reading = `${name} is read as one variable.`;
    const isVarying = this.#indices.has(argument) && !this.#assumed.has(name);
    if (isVarying || this.#isSplit(name)) this.#tokens.doubt(token, cause, reading);
    else this.#tokens.doubtUnlessProved(token, cause, reading);
  }

  #doubtTwins(first: string, second: string, likeness: string, doubt: "doubt" | "doubtUnlessProved"): void {
    const name = this.#unsettled.has(second) ? second : first;
    const token = this.#unsettled.get(name);
    if (!token) return;
    const cause = `${quote(first)} and ${quote(second)} ${likeness}. If they are one, type it the same way. ${declaring(name)}`;
    this.#tokens[doubt](token, cause, `${first} and ${second} are read as two names.`);
  }

  /** ε and ϵ, `x_1` and `x1`, or a Latin and a Cyrillic a. */
  checkLookalikes(): void {
    const firsts = new Map<string, string>();
    for (const name of this.#known) {
      const first = cached(firsts, lookOf(name), () => name);
      if (first !== name) this.#doubtTwins(first, name, "are different names that look alike", "doubt");
    }
  }

  /** `\phi` and `\varphi` are both φ here, though TeX sets them as two letters. */
  checkVariants(name: string): void {
    const tokens = this.#tokens;
    const commands = this.#usesOf(name)
      .map((i) => tokens.all[i]!)
      .filter((token) => tokens.spellingOf(token).startsWith("\\"));
    const isVariant = (token: Token): boolean => tokens.spellingOf(token).startsWith("\\var");
    const other = commands.find((token) => isVariant(token) !== isVariant(commands[0]!));
    if (!other) return;
    const both = [commands[0]!, other].map((token) => quote(tokens.spellingOf(token))).join(" and ");
    const cause = `${both} could be two names, or two spellings of one. Use only one of them, or another letter.`;
    tokens.doubt(other, cause, `${both} are read as one name.`);
  }

  /** `rate` and `rtae`, where one of them stands only once. */
  checkSpellings(): void {
    const firsts = new Map<string, string>();
    for (const name of [...this.#known].filter(isMisspellable)) {
      for (const slip of slipsOf(name)) {
        const first = cached(firsts, slip, () => name);
        const isRare = [first, name].some((one) => this.#usesOf(one).length === 1);
        // An index or a parameter takes many values, so a proof for one fixed value says nothing of it.
        const both = [first, name];
        const isVarying =
          both.some((one) => this.#indices.has(one)) && !both.some((one) => this.#assumed.has(one));
        if (first !== name && isRare && Math.max(first.length, name.length) > 3)
          this.#doubtTwins(
            first,
            name,
            "differ by a slip of the pen",
            isVarying ? "doubt" : "doubtUnlessProved",
          );
      }
    }
  }
}

/** Raises every doubt about the variables of a text that the parser has read. */
export function checkVariables(parser: Parser, surroundings: Surroundings): void {
  const variables = new Variables(parser, surroundings);
  variables.checkLookalikes();
  for (const [name, token] of parser.variables) {
    variables.checkFunction(name, token);
    variables.checkVariants(name);
    variables.checkCall(name, token);
    variables.checkRemark(name, token);
    variables.checkLostExponent(name, token);
    variables.checkEntry(name, token);
    variables.checkInstance(name, token);
  }
  variables.checkProducts();
  variables.checkSpellings();
}
