import { quote, type Source } from "../source.js";
import { KEYWORDS } from "./words.js";

export interface Token {
  /** A `symbol` is an operator or a keyword; a `title` is what follows `rule` or `goal`; `end` ends a line. */
  readonly kind: "number" | "name" | "quoted" | "superscript" | "symbol" | "title" | "end";
  /** In its standard spelling: `<=` for `≤`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  implies: "==> => -> ⇒ ⟹ →",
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
};

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(SPELLINGS).flatMap(([symbol, all]) =>
    all.split(" ").map((one) => [one, symbol] as const),
  ),
  ...[..."<>+(){},:"].map((symbol) => [symbol, symbol] as const),
]);

/** The longest spelling first. */
const SYMBOL: RegExp = new RegExp(
  [...SYMBOLS.keys()]
    .sort((a, b) => b.length - a.length)
    .map((written) => written.replace(/[|^*+(){}]/g, "\\$&"))
    .join("|"),
  "y",
);

const BOTH_WAYS: string = 'For an equivalence, show "implies" in both directions.';

/** Runs of symbols that would otherwise get a message about their parts. */
const MISSPELT: RegExp = /<==?>|<->|=<|\/\//y;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^<.+>$/, BOTH_WAYS],
  [/=</, 'For "at most", write <=.'],
  [/\/\//, "Start a comment with #."],
  [/[|∣]/, "An absolute value is not polynomial: for |x| < 1, write -1 < x < 1."],
  [/[√∛]/, "A root is not polynomial: for √x, use a variable r, and assume r >= 0 and r^2 = x."],
  [/!/, 'A factorial is not polynomial. For a negation, write "not".'],
  [/%/, "For five percent, write 0.05."],
  [/[[\]]/, "Group with ( and ), and write an index as x_1 and an interval as 0 <= x <= 1."],
  [/[∈∞]/, "Write an interval as 0 <= x <= 1, and leave out an end that is infinite."],
  [/[⇔⟺↔]/, BOTH_WAYS],
  [/∀/, "Every goal is about all real values of its variables, so leave this out."],
  [/[¼-¾⅐-⅞]/, "Write a fraction as 1/2."],
  [/[⁻⁺ⁿ]/, "An exponent must be a whole number, 0 or more."],
  [/[\\$]/, "Write the formula without LaTeX, as in x^2/2 <= y."],
  [/;/, "Put each assume and show on a line of its own, and start a comment with #."],
  [/\uFFFD/, "Save the file as UTF-8."],
];

const SUPERSCRIPTS: string = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: string = "₀₁₂₃₄₅₆₇₈₉";
const BLANK: RegExp = /(?:[\t\p{Zs}]+|#[^\n\v\f\x85\u2028\u2029]*)/uy;
const LINE_BREAK: RegExp = /[\n\v\f\x85\u2028\u2029]/y;
const NUMBER: RegExp = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?/y;
const RAISED_POINT: RegExp = /0·\d|\d+·0/y;
// Modifier letters and the ordinals ª and º are raised, so they are exponents and not parts of a name.
const NAME: RegExp =
  /(?![ªº])[\p{Lu}\p{Ll}\p{Lo}](?:(?![ªº]|_\{)[\p{Lu}\p{Ll}\p{Lo}\p{M}\d_]){0,200}(?:_\{\w+\}|[₀-₉]*)['′’]*/uy;
const QUOTED: RegExp = /`(?:[^`\p{Cc}\uFFFD]|``){1,200}`(?!`)/uy;
const SUPERSCRIPT: RegExp = /[⁰¹²³⁴-⁹]+/y;
const TITLE: RegExp = /[^#`\p{Cc}\u2028\u2029]+/uy;

const digitsOf = (text: string, digits: string): string => [...text].map((c) => digits.indexOf(c)).join("");

function standardName(written: string): string {
  if (/^\w+$/.test(written)) return written;
  return written
    .replace(/[{}]/g, "")
    .replace(/[₀-₉]+/, (index) => `_${digitsOf(index, SUBSCRIPTS)}`)
    .replace(/[′’]/g, "'");
}

/** Whether a value can end with this token. After any other, a line goes on in the next one. */
function closes({ kind, text }: Token): boolean {
  return kind !== "symbol" || [")", "}", "true", "false"].includes(text);
}

/** The tokens of a text. Each line that holds any has an `end`; with `titles`, lines may start a block. */
export function tokenize(source: Source, titles: boolean): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let [at, open] = [0, 0];

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
  }

  function add(kind: Token["kind"], written: string, standard: string = written): true {
    if ((kind === "name" || kind === "title") && standard.length > 200 && [...standard].length > 200) {
      source.fail(at, "this name is longer than 200 characters. Shorten it.");
    }
    tokens.push({ kind, text: standard, start: at, end: at + written.length });
    at += written.length;
    return true;
  }

  function title(): boolean {
    const before = tokens.at(-2);
    const last = tokens.at(-1);
    const opens =
      last?.kind === "name" && /^(rule|goal)$/.test(last.text) && (before?.kind ?? "end") === "end";
    const written = opens && match(TITLE);
    return written ? add("title", written, written.trim()) : false;
  }

  function word(): boolean {
    const number = match(NUMBER);
    if (number && match(RAISED_POINT))
      source.fail(at, "this dot could be a decimal point. Write . or * for it.");
    if (number) return add("number", number);
    const name = match(NAME);
    if (name && KEYWORDS.has(name.toLowerCase())) return add("symbol", name, name.toLowerCase());
    if (name) return add("name", name, standardName(name));
    const quoted = match(QUOTED);
    if (quoted) return add("quoted", quoted, quoted.slice(1, -1).replaceAll("``", "`"));
    const raised = match(SUPERSCRIPT);
    return raised ? add("superscript", raised, digitsOf(raised, SUPERSCRIPTS)) : false;
  }

  function symbol(): boolean {
    const written = match(MISSPELT) ? undefined : match(SYMBOL);
    if (written === "(") open++;
    if (written === ")") open--;
    return written ? add("symbol", written, SYMBOLS.get(written)) : false;
  }

  while (at < text.length) {
    const blank = text[at] === " " ? " " : match(BLANK);
    if (blank) at += blank.length;
    else if (match(LINE_BREAK)) {
      const last = tokens.at(-1);
      if (last && last.kind !== "end" && open <= 0 && closes(last)) add("end", "");
      at++;
    } else if (!((titles && title()) || symbol() || word())) {
      const written = match(MISSPELT) ?? String.fromCodePoint(text.codePointAt(at)!);
      const hint = HINTS.find(([pattern]) => pattern.test(written))?.[1] ?? "Remove it, or type it again.";
      source.fail(at, `${quote(written)} cannot stand here. ${hint}`);
    }
  }
  const last = tokens.at(-1);
  if (last && last.kind !== "end") tokens.push({ kind: "end", text: "", start: last.end, end: last.end });
  return tokens;
}
