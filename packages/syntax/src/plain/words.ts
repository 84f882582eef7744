// Juxtaposition is a product, so any word could pass for a factor. These lists and tests say which may not.

export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** Words of the syntax, in any letter case. */
export const KEYWORDS: ReadonlySet<string> = words("assume show and or not implies true false");

const FUNCTIONS: ReadonlySet<string> = words(`
  sin cos tan cot sec csc tg ctg sinh cosh tanh coth asin acos atan arcsin arccos arctan asinh acosh atanh
  exp log ln lg sqrt cbrt root pow abs sgn sign floor ceil round frac min max sum prod gcd lcm erf binom`);

const CONSTANTS: ReadonlySet<string> = words("pi π inf infty infinity oo nan");

const PROSE: ReadonlySet<string> = words(`
  if iff then else when whenever where unless for forall exists in is xor mod div`);

const SHORT_WORDS: ReadonlySet<string> = words("as at be by no of on so to");

const GREEK: ReadonlySet<string> = words(`
  alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega`);

/** A name without its index: `log` for `log2` and `log_10`. */
const stemOf = (name: string): string => /^[^\d_']*/.exec(name)![0].toLowerCase();

export const isFunction = (name: string): boolean => FUNCTIONS.has(stemOf(name));

/** Whether a name before a parenthesis looks more like a function than like a factor. */
export const looksCallable = (name: string): boolean => /^([fgh]|..+)$/u.test(stemOf(name));

/** Whether a name could be a word of prose, or a function that we do not know. */
export function isWord(name: string): boolean {
  const stem = stemOf(name);
  return SHORT_WORDS.has(name) || (stem.length > 2 && !GREEK.has(stem));
}

/** Why a name cannot be a variable unless it is quoted, if it cannot. */
export function objectionTo(name: string): string | undefined {
  const word = name.toLowerCase();
  if (CONSTANTS.has(word)) {
    return `"${name}" is not a rational number. Use another name, and assume bounds on it if it is a constant.`;
  }
  if (PROSE.has(word)) {
    return `"${name}" is not part of the syntax. Join comparisons with and, or, not and implies.`;
  }
  return undefined;
}
