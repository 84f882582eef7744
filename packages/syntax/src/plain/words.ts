// Juxtaposition is a product, so any word could pass for a factor. These lists and tests say which may not.

import { type Spelled, spelledAs } from "../functions/table.js";
import { words } from "../words.js";

/** What a stored statement starts with. */
export const STATEMENT_HEADER: string = "gpta-statement";

/** Words of the syntax, in any letter case. */
export const KEYWORDS: ReadonlySet<string> = words("assume show and or not implies iff true false");

/** Functions that people know, whether the language has them or not. */
const FUNCTIONS: ReadonlySet<string> = words(`
  sin cos tan cot sec csc tg ctg sinh cosh tanh coth asin acos atan arcsin arccos arctan asinh acosh atanh
  exp log ln lg sqrt cbrt root pow abs sgn sign floor ceil round frac min max sum prod gcd lcm erf binom`);

const CONSTANTS: ReadonlySet<string> = words("π inf infty infinity oo nan");

const PROSE: ReadonlySet<string> = words(`
  if then else when whenever where unless for forall exists in is xor mod div`);

const SHORT_WORDS: ReadonlySet<string> = words("as at be by no of on so to");

const GREEK: ReadonlySet<string> = words(`
  alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega`);

/** Each Greek letter by its name in LaTeX. */
export const GREEK_LETTERS: ReadonlyMap<string, string> = new Map(
  `alpha:α beta:β gamma:γ delta:δ epsilon:ε varepsilon:ε zeta:ζ eta:η theta:θ vartheta:ϑ iota:ι kappa:κ lambda:λ mu:μ
  nu:ν xi:ξ pi:π rho:ρ sigma:σ tau:τ upsilon:υ phi:φ varphi:φ chi:χ psi:ψ omega:ω
  Gamma:Γ Delta:Δ Theta:Θ Lambda:Λ Xi:Ξ Pi:Π Sigma:Σ Phi:Φ Psi:Ψ Omega:Ω`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

/** In ordinary lower-case letters: equation editors paste 𝑠𝑖𝑛 and 𝜋. */
const folded = (name: string): string => name.normalize("NFKC").toLowerCase();

/** A name without its index: `log` for `log2` and `log_10`. */
const stemOf = (name: string): string => /^[^\d_']*/.exec(folded(name))![0];

/** The function or constant of the table that a name spells, as `Sin`, `𝜋` and `log_b` do. */
export function spellingOfWord(name: string): Spelled | undefined {
  const word = name.length > 1 && /^\w+$/.test(name) ? name.toLowerCase() : name.normalize("NFKC");
  return spelledAs(word) ?? spelledAs(/^[a-z]+_(?=(?:\d*|\p{L})$)/u.exec(word)?.[0] ?? "");
}

/** Whether a name is that of a function, or starts like one, as `log2` does. */
export const isFunction = (name: string): boolean =>
  FUNCTIONS.has(stemOf(name)) || !!spellingOfWord(name)?.function.arity;

/** Greek letters that are hardly ever functions. */
const WEIGHTS: ReadonlySet<string> = words("alpha eps epsilon kappa lambda");

/** Whether a name before a parenthesis looks more like a function than like a factor. */
export function looksCallable(name: string): boolean {
  const stem = stemOf(name);
  return /^[ΓΦ]/.test(name) || (/^([fgh]|..+)$/u.test(stem) && !WEIGHTS.has(stem));
}

/** Whether a name could be a word of prose, or a function that we do not know. */
export function isWord(name: string): boolean {
  const stem = stemOf(name);
  return SHORT_WORDS.has(name) || (stem.length > 2 && !GREEK.has(stem));
}

/** The names of which this one could be the product. */
export const factorsOf = (name: string): string[] => name.match(/\p{L}\p{M}*(?:_\p{L}|[\d_]*)'*/gu) ?? [];

/** Short names that are words in any letter case, though they look like products. */
const ABBREVIATIONS: ReadonlySet<string> = words(`
  se sp ppv npv tp fp tn fn tpr fpr tnr fnr fdr lr ct cq sd std avg amt err est obs old end lhs rhs lb ub lo hi
  pr re im df ph kg cm mm km ml hr qty pct cnt idx src dst tmp`);

/** Whether a name is as likely letters side by side as one word: `xy`, `npq`, `abcd` and `xi`, but not `tax` or `Δx`. */
export function mayBeLetters(name: string): boolean {
  if (!/^(\p{L}(_?\d+)?'*){2,}$/u.test(name) || /^Δ/.test(name)) return false;
  const letters = folded(name).replace(/\P{L}/gu, "");
  if (isFunction(name) || ABBREVIATIONS.has(stemOf(name)) || (GREEK.has(stemOf(name)) && name !== "xi"))
    return false;
  if (letters.length === 2 || /\d\p{L}/u.test(name)) return true;
  if (letters.length === 3 && /^[a-zα-ω][^aeiou]+$/.test(letters)) return true;
  const codes = [...letters].map((letter) => letter.codePointAt(0)!);
  return Math.max(...codes) - Math.min(...codes) < letters.length;
}

/** Whether a name is a word that could be mistyped. `rateA` and `rate2` differ from `rate` on purpose. */
export const isMisspellable = (name: string): boolean =>
  /^\p{L}\p{Ll}{2,29}(_\p{Ll}{2,29})?$/u.test(name) && !GREEK.has(folded(name));

/** Cyrillic and Greek letters, each before the Latin one that it looks like. */
const HOMOGLYPHS: ReadonlyMap<string, string> = new Map(
  `аa сc еe іi јj оo рp ѕs хx уy АA ВB СC ЕE НH КK МM ОO РP ТT ХX οo ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX`
    .split(" ")
    .map((pair) => [pair[0]!, pair[1]!]),
);

/** The same for names that a reader would take for one: ϵ, ε and `epsilon`, or `x_1` and `x1`. */
export function lookOf(name: string): string {
  const [, stem = "", rest = ""] = /^([^\d_']*)(.*)$/s.exec(name.normalize("NFKC"))!;
  const letters = GREEK_LETTERS.get(stem === "eps" ? "epsilon" : stem) ?? stem;
  return (
    [...letters].map((letter) => HOMOGLYPHS.get(letter) ?? letter).join("") + rest.replace(/^_(?=\d)/, "")
  );
}

/** Why a name cannot be a variable unless it is quoted, if it cannot. */
export function objectionTo(name: string): string | undefined {
  const word = folded(name);
  const spelled = spellingOfWord(name);
  if (CONSTANTS.has(word) || (spelled?.function.arity === 0 && !spelled.meantBeside)) {
    return `"${name}" is no variable unless it is declared. Leave out a bound that is infinite, or add the line "real ${name}".`;
  }
  if (word === "for" || word === "forall") {
    return `"${name}" is not part of the syntax here. Put it first, with "all" and a colon, as in "show for all n >= 1: 2^n > n".`;
  }
  if (PROSE.has(word)) {
    return `"${name}" is not part of the syntax. Join comparisons with and, or, not and implies.`;
  }
  return undefined;
}
