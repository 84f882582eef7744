// Juxtaposition is a product, so any word could pass for a factor. These lists and tests say which may not.

import { words } from "../words.js";

/** Words of the syntax, in any letter case. */
export const KEYWORDS: ReadonlySet<string> = words("assume show and or not implies iff true false");

const FUNCTIONS: ReadonlySet<string> = words(`
  sin cos tan cot sec csc tg ctg sinh cosh tanh coth asin acos atan arcsin arccos arctan asinh acosh atanh
  exp log ln lg sqrt cbrt root pow abs sgn sign floor ceil round frac min max sum prod gcd lcm erf binom`);

/** The functions of the language. */
export const BUILT_IN: ReadonlySet<string> = words("sqrt cbrt abs min max");

const CONSTANTS: ReadonlySet<string> = words("pi π inf infty infinity oo nan");

const PROSE: ReadonlySet<string> = words(`
  if then else when whenever where unless for forall exists in is xor mod div`);

const SHORT_WORDS: ReadonlySet<string> = words("as at be by no of on so to");

const GREEK: ReadonlySet<string> = words(`
  alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega`);

/** In ordinary lower-case letters: equation editors paste 𝑠𝑖𝑛 and 𝜋. */
const folded = (name: string): string => name.normalize("NFKC").toLowerCase();

/** A name without its index: `log` for `log2` and `log_10`. */
const stemOf = (name: string): string => /^[^\d_']*/.exec(folded(name))![0];

export const isFunction = (name: string): boolean => FUNCTIONS.has(stemOf(name));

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

/** Whether a name is as likely two or three letters side by side as one word. `xi` is, though it is Greek. */
export function mayBeLetters(name: string): boolean {
  const isKnownWord = isFunction(name) || (GREEK.has(stemOf(name)) && name !== "xi");
  return /^(\p{L}(_?\d+)?){2,3}$/u.test(name) && !isKnownWord;
}

/** Why a name cannot be a variable unless it is quoted, if it cannot. */
export function objectionTo(name: string): string | undefined {
  const word = folded(name);
  if (CONSTANTS.has(word)) {
    return `"${name}" is not a rational number. Use another name, and assume bounds on it if it is a constant.`;
  }
  if (word === "for" || word === "forall") {
    return `"${name}" is not part of the syntax here. Put it first, as in "show for all n >= 1: 2^n > n".`;
  }
  if (PROSE.has(word)) {
    return `"${name}" is not part of the syntax. Join comparisons with and, or, not and implies.`;
  }
  return undefined;
}
