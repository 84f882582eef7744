// TeX sets letters side by side as a product. This takes such names apart, where that is their only reading.
import { declarationsOf } from "./declarations.js";
import type { Token } from "./lexer.js";
import { isSymbol, type Tokens } from "./tokens.js";
import { factorsOf, mayBeLetters, objectionTo, spellingOfWord } from "./words.js";

/** In TeX a subscript is one character, so `a_ib_i` is two names. */
const ENTRIES: RegExp = /^([a-zA-Z]_[a-z\d]){2,}$/;

const LETTERS: RegExp = /^([a-zA-Z](_[a-z\d])?){2,}$/;

/** After these, it would be unclear how many of the letters they take. */
const TAKES_ONE: RegExp = /^(?:[\^√∛∜]|\\sqrt)$/;

function partsOf(token: Token): Token[] {
  let end = token.start;
  return factorsOf(token.text).map((text) => {
    end += text.length;
    return { ...token, text, start: end - text.length, end };
  });
}

/**
 * Makes a product of `np`, if it stands only in LaTeX, and n and p also stand by themselves. Any other such name is left
 * whole, for `checkVariables` to doubt.
 */
export function separateLetters(tokens: Tokens): void {
  const { all } = tokens;
  if (tokens.isStored || !all.some(({ inLatex }) => inLatex)) return;
  const { declared, defined, lists } = declarationsOf(all);
  const names = all.filter(({ kind }) => kind === "name" || kind === "quoted");
  const known = new Set(["e", ...names.map(({ text }) => text)]);
  const isSetByTex = (token: Token): boolean => !!token.inLatex && tokens.spellingOf(token) === token.text;
  const whole = new Set([...declared.keys(), ...defined.keys(), ...lists.keys()]);
  for (const [i, token] of all.entries()) {
    const before = all[isSymbol(all[i - 1], "-") ? i - 2 : i - 1];
    if (!isSetByTex(token) || TAKES_ONE.test(before?.text ?? "")) whole.add(token.text);
  }

  const isProduct = (name: string): boolean =>
    LETTERS.test(name) &&
    !whole.has(name) &&
    mayBeLetters(name.replace(/_./g, "")) &&
    !(spellingOfWord(name) || objectionTo(name)) &&
    factorsOf(name).every((factor) => known.has(factor));
  tokens.all = all.flatMap((token) =>
    token.kind === "name" && isSetByTex(token) && (ENTRIES.test(token.text) || isProduct(token.text))
      ? partsOf(token)
      : [token],
  );
}
