import { quote, type Source } from "../source.js";
import {
  ACCENTED,
  COMMAND,
  LABEL,
  MARK,
  PUNCTUATION,
  SPACING,
  standardOf,
  suffixOf,
} from "./latex-commands.js";
import { isFunction, KEYWORDS, spellingOfWord } from "./words.js";

export interface Token {
  /** A `symbol` is an operator or a keyword; a `title` is free text, as after `rule`; `end` ends a line. */
  readonly kind: "number" | "name" | "quoted" | "superscript" | "symbol" | "title" | "end";
  /** In its standard spelling: `<=` for `≤`. The bars of an absolute value are `|(` and `)|`, and `[` is `(`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether its line has LaTeX, in which letters side by side are a product, and spaces mean nothing. */
  inLatex?: boolean;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  implies: "==> => -> ⇒ ⟹ →",
  iff: "<==> <=> <-> ⇔ ⟺ ↔",
  forall: "∀",
  ":=": ":= ≔",
  "<=": "<= ≤ ⩽ ≦",
  ">=": ">= ≥ ⩾ ≧",
  "!=": "!= <> ≠",
  "=": "== =",
  "^": "** ^",
  "*": "* · ⋅ × ∗ ∙",
  "/": "/ ÷ ∕",
  "-": "- − – ‐ ‑",
  and: "&& ∧",
  or: "|| ∨",
  not: "¬",
  "(": "( [",
  ")": ") ]",
};

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(SPELLINGS).flatMap(([symbol, all]) =>
    all.split(" ").map((one) => [one, symbol] as const),
  ),
  ...[..."<>+{},:!√∛∜⌊⌋⌈⌉∈∞", ".."].map((symbol) => [symbol, symbol] as const),
]);

/** The longest spelling first. */
const SYMBOL: RegExp = new RegExp(
  [...SYMBOLS.keys()]
    .sort((a, b) => b.length - a.length)
    .map((written) => written.replace(/[|^*+(){}.[\]]/g, "\\$&"))
    .join("|"),
  "y",
);

/** Runs of symbols that would otherwise get a message about their parts. */
const MISSPELT: RegExp = /=<|\/\/|\.\.\.|!!|\\[|%\\]/y;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/=</, 'For "at most", write <=.'],
  [/\/\//, "Start a comment with #."],
  [/\.\.\.|…|⋯|dots|[∑∏]/, "Write a sum as sum(k = 1..n, 1/k), and a product as product(k = 1..n, k)."],
  [/%/, "For five percent, write 0.05."],
  [
    /^\\mathbb$|[ℕℤℝ]/,
    'For whole numbers, write "integer n" or "for all n >= 1:". Give anything else a plain name.',
  ],
  [/^\\(approx|sim|simeq)$|[≈∼]/, "Say how close the sides are, as in |x - 0.693| < 0.001."],
  [/^\\(equiv|[pb]?mod|mid)$|≡/, 'For "3 divides n", write floor(n/3) = n/3. For a definition, write =.'],
  [/^\\(int|lim|exists|sup|inf)$|[∫∃]/, 'The language has no integrals, limits or "there is".'],
  [/^\\partial$|∂/, "Define f(x) with let, and write f'(x)."],
  [/^\\(sum|prod)$/, "Give its range as _{k=1}^{n}, in this order."],
  [/^\\begin$/, 'Paste one formula. Write cases with min, max or abs, or as goals with "implies".'],
  [/^\\text$/, 'Leave words out, and put "for all n >= 1:" before the formula.'],
  [/^\\\|$|‖/, "Put commas between arguments, as in D(p, q), and write abs(x) for a norm."],
  [/^&$/, 'Join comparisons with "and".'],
  [/[¼-¾⅐-⅞]/, "Write a fraction as 1/2."],
  [
    /^_$/,
    "Put a subscript right after its name, before any exponent, and write a number without separators.",
  ],
  [/^\\\\$/, 'Give each formula a line of its own, or join them with "and".'],
  [/^\\(pm|mp)$|[±∓]/, "Write one goal for each sign."],
  [/!!/, "Write a double factorial as product(k = 1..n, 2k - 1), and a repeated one as (n!)!."],
  [/\\/, "This piece of LaTeX is not read. Write it in the plain syntax."],
  [/;/, "Put commas between arguments, give each assume and show its own line, and start a comment with #."],
  [/\uFFFD/, "Save the file as UTF-8."],
];

const SUPERSCRIPTS: string = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: string = "₀₁₂₃₄₅₆₇₈₉";
const BLANK: RegExp = /(?:[\t\p{Zs}]+|#[^\n\v\f\x85\u2028\u2029]*)/uy;
const LINE_BREAK: RegExp = /[\n\v\f\x85\u2028\u2029]/y;
const NUMBER: RegExp = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/y;
const RAISED_POINT: RegExp = /0·\d|\d+·0/y;
// Modifier letters and the ordinals ª and º are raised, so they are exponents and not parts of a name.
const NAME: RegExp =
  /(?![ªº])[\p{Lu}\p{Ll}\p{Lo}](?:(?![ªº]|_\{)[\p{Lu}\p{Ll}\p{Lo}\p{M}\d_]){0,200}(?:_\{\w+\}|_(?=\{)|[₀-₉]*)['′’″]*/uy;
const NAME_END: RegExp = /(?: ?_\{\w+\}| ?_[a-zA-Z\d]| ?_(?=\{))?'*/y;
const NUMBER_SET: RegExp = /[ℕℤℝ]/y;
const BAR: RegExp = /[|∣]/y;
const ROOT_DEGREE: RegExp = /\s*\[\s*\d+\s*\]/y;
/** In `\frac12`, the first digit is the whole numerator, and likewise in `\binom nk`. */
const FIRST_CHARACTER: RegExp = / *(?:\d(?=\d)|[a-zA-Z](?=[a-zA-Z\d]))/y;
const QUOTED: RegExp = /`(?:[^`\p{Cc}\uFFFD]|``){1,200}`(?!`)/uy;
const SUPERSCRIPT: RegExp = /(?:ⁿ[⁺⁻]|⁻)?[⁰¹²³⁴-⁹]+|ⁿ/y;
const TITLE: RegExp = /[^#`\p{Cc}\u2028\u2029]+/uy;

const digitsOf = (text: string, digits: string): string => [...text].map((c) => digits.indexOf(c)).join("");

function standardName(written: string): string {
  if (/^\w+$/.test(written)) return written;
  return written
    .replace(/[{} ]/g, "")
    .replace(/[₀-₉]+/, (index) => `_${digitsOf(index, SUBSCRIPTS)}`)
    .replace(/[′’]/g, "'")
    .replaceAll("″", "''");
}

function standardExponent(written: string): string {
  const signs = written.replace("ⁿ", "n").replace("⁺", "+").replace("⁻", "-");
  return signs.replace(/[⁰¹²³⁴-⁹]+/, (digits) => digitsOf(digits, SUPERSCRIPTS));
}

/** Whether a value can end with this token. After any other, a line goes on in the next one. */
function closes({ kind, text }: Token): boolean {
  return kind !== "symbol" || [")", "}", "\\}", ")|", "⌋", "⌉", "!", "true", "false"].includes(text);
}

class Lexer {
  readonly #source: Source;
  readonly #titles: boolean;
  readonly #tokens: Token[] = [];
  #at = 0;
  #hasLatex = false;
  /** Where the line's first token is. */
  #lineStart = 0;
  /** For the line, and for each bracket that is open in it, how many bars are open there. */
  #bars: number[] = [0];
  /** Those brackets, as they are written, with the index of each one's token. */
  #brackets: { written: string; index: number }[] = [];

  constructor(source: Source, titles: boolean) {
    this.#source = source;
    this.#titles = titles;
  }

  run(): Token[] {
    const { text } = this.#source;
    while (this.#at < text.length) {
      this.#hasLatex ||= text[this.#at] === "$" || text[this.#at] === "\\";
      const blank =
        text[this.#at] === " "
          ? " "
          : (this.#match(BLANK) ?? this.#match(SPACING) ?? (this.#hasLatex && this.#match(PUNCTUATION)));
      if (blank) this.#at += blank.length;
      else if (this.#match(LINE_BREAK)) this.#lineBreak();
      else if (!(this.#title() || this.#bar() || this.#symbol() || this.#word() || this.#command()))
        this.#refuse();
    }
    const last = this.#tokens.at(-1);
    if (last && last.kind !== "end") this.#endLine(last.end);
    return this.#tokens;
  }

  #match(pattern: RegExp, at: number = this.#at): string | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.#source.text) ? this.#source.text.slice(at, pattern.lastIndex) : undefined;
  }

  #add(kind: Token["kind"], written: string, standard: string = written): true {
    if (kind === "name" && [...standard].length > 200) {
      this.#source.fail(this.#at, "this name is longer than 200 characters. Shorten it.");
    }
    if (kind === "symbol" && /^[({⌊⌈]$/.test(standard)) this.#open(written);
    if (kind === "symbol" && /^[)}⌋⌉]$/.test(standard)) this.#close(written);
    if (kind === "symbol" && standard === "|(") this.#bars.push(this.#bars.pop()! + 1);
    if (kind === "symbol" && standard === ")|") this.#bars.push(this.#bars.pop()! - 1);
    this.#tokens.push({ kind, text: standard, start: this.#at, end: this.#at + written.length });
    this.#at += written.length;
    return true;
  }

  #open(bracket: string): void {
    this.#bars.push(0);
    this.#brackets.push({ written: bracket, index: this.#tokens.length });
  }

  #close(bracket: string): void {
    const opened = this.#brackets.pop();
    if (!opened) return;
    this.#bars.pop();
    const isInterval = this.#tokens[opened.index - 1]?.text === "∈";
    if (isInterval || (opened.written === "[") === (bracket === "]")) return;
    const remedy = "Close it with its own kind, and write an interval as 0 <= x < 1.";
    this.#source.fail(this.#at, `${quote(bracket)} cannot close ${quote(opened.written)}. ${remedy}`);
  }

  #followsValue(): boolean {
    const last = this.#tokens.at(-1);
    if (last === undefined || last.kind === "end") return false;
    return closes(last) && !(this.#source.text[last.start] === "\\" && isFunction(last.text));
  }

  #lineBreak(): void {
    if (this.#bars.length === 1 && this.#followsValue()) this.#endLine(this.#at);
    if (this.#lineStart === this.#tokens.length) this.#hasLatex = false;
    this.#at++;
  }

  #endLine(at: number): void {
    if (this.#hasLatex) for (const token of this.#tokens.slice(this.#lineStart)) token.inLatex = true;
    this.#tokens.push({ kind: "end", text: "", start: at, end: at });
    this.#bars = [0];
    this.#brackets = [];
    this.#hasLatex = false;
    this.#lineStart = this.#tokens.length;
  }

  /** The name of a rule or a goal, or the sentence on a relation. */
  #title(): boolean {
    const [first, last] = [this.#tokens[this.#lineStart], this.#tokens.at(-1)];
    if (!this.#titles || first?.kind !== "name") return false;
    const isName = first === last && (first.text === "rule" || first.text === "goal");
    const isSentence = first.text === "relation" && last?.kind === "symbol" && last.text === ":";
    const written = (isName || isSentence) && this.#match(TITLE);
    if (!written) return false;
    if (isName && [...written.trim()].length > 200) {
      this.#source.fail(this.#at, "this name is longer than 200 characters. Shorten it.");
    }
    return this.#add("title", written, written.trim());
  }

  /** After a value, a bar closes if one is open, and else two of them mean "or". Any other bar opens. */
  #bar(): boolean {
    const written = this.#match(BAR);
    if (!written) return false;
    if (!this.#followsValue()) return this.#add("symbol", written, "|(");
    if (this.#bars.at(-1)! > 0) return this.#add("symbol", written, ")|");
    return this.#source.text.startsWith("||", this.#at) ? false : this.#add("symbol", written, "|(");
  }

  #symbol(): boolean {
    const written = this.#match(MISSPELT) ? undefined : this.#match(SYMBOL);
    return written ? this.#add("symbol", written, SYMBOLS.get(written)) : false;
  }

  #word(): boolean {
    const number = this.#match(NUMBER);
    if (number && this.#match(RAISED_POINT))
      this.#source.fail(this.#at, "this dot could be a decimal point. Write . or * for it.");
    if (number) return this.#add("number", number);
    if (this.#tokens.at(-1)?.text === "∈" && this.#match(NUMBER_SET)) return false;
    const name = this.#match(NAME);
    if (name && KEYWORDS.has(name.toLowerCase())) return this.#add("symbol", name, name.toLowerCase());
    if (name) return this.#name(name, name);
    const quoted = this.#match(QUOTED);
    if (quoted) return this.#add("quoted", quoted, quoted.slice(1, -1).replaceAll("``", "`"));
    const raised = this.#match(SUPERSCRIPT);
    return raised ? this.#add("superscript", raised, standardExponent(raised)) : false;
  }

  /** A name, with any label and mark that follow it. */
  #name(written: string, name: string): true {
    const after = this.#at + written.length;
    const label = (name.endsWith("_") && this.#match(LABEL, after)) || "";
    const mark = this.#match(MARK, after + label.length) ?? "";
    return this.#add("name", written + label + mark, standardName(name) + suffixOf(label, mark));
  }

  /** Turns `{a \over b}` into `\frac{a}{b}`, and `{n \choose k}` into `\choose{n}{k}`. */
  #infix(written: string, prefix: string): true {
    const opened = this.#brackets.at(-1);
    if (opened?.written !== "{")
      this.#source.fail(this.#at, `${quote(written)} needs braces of its own, as in {n ${written} k}.`);
    const brace = this.#tokens[opened.index]!;
    this.#tokens.splice(opened.index, 0, { ...brace, text: prefix, end: brace.start });
    this.#add("symbol", written, "}");
    return this.#add("symbol", "", "{");
  }

  #command(): boolean {
    const written = this.#match(ACCENTED) ?? this.#match(COMMAND);
    const standard = written && standardOf(written);
    if (!standard) return false;
    if (standard.text === "\\over") return this.#infix(written, "\\frac");
    if (standard.text === "\\choose") return this.#infix(written, standard.text);
    const after = this.#at + written.length;
    const end = standard.kind === "name" ? this.#match(NAME_END, after)! : "";
    const degree = standard.text === "\\sqrt" && this.#match(ROOT_DEGREE, after);
    if (standard.kind === "name") this.#name(written + end, standard.text + end);
    else this.#add("symbol", written, degree ? "\\root" : standard.text);
    if (degree) this.#add("number", degree, degree.replace(/\D/g, ""));
    const hasTwoArguments =
      standard.text === "\\frac" ||
      (standard.kind === "name" && spellingOfWord(standard.text)?.function.arity === 2);
    const first = hasTwoArguments && !end && this.#match(FIRST_CHARACTER);
    return first ? this.#add(/\d/.test(first) ? "number" : "name", first, first.trim()) : true;
  }

  #refuse(): never {
    const character = String.fromCodePoint(this.#source.text.codePointAt(this.#at)!);
    const written = this.#match(MISSPELT) ?? this.#match(COMMAND) ?? character;
    const hint = HINTS.find(([pattern]) => pattern.test(written))?.[1] ?? "Remove it, or type it again.";
    return this.#source.fail(this.#at, `${quote(written)} cannot stand here. ${hint}`);
  }
}

/** The tokens of a text. Each line that holds any has an `end`; with `titles`, lines may start a block. */
export function tokenize(source: Source, titles: boolean): Token[] {
  return new Lexer(source, titles).run();
}
