// For messages alone. No theorem rests on this file.
import type { Polynomial, Term } from "../polynomial.js";

const MOST_TERMS: number = 4;
const MOST_CHARACTERS: number = 60;

function termText({ coefficient, variables }: Term): string {
  const powers = [...new Set(variables)].map((name) => {
    const power = variables.lastIndexOf(name) - variables.indexOf(name) + 1;
    return power === 1 ? name : `${name}^${power}`;
  });
  const size = `${coefficient.sign < 0 ? coefficient.neg() : coefficient}`;
  const factors = size === "1" && powers.length > 0 ? powers : [size, ...powers];
  const text = factors.join(" ");
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

/** The first few terms of a polynomial that is not zero, such as `2 x^2 y - 1/3`. */
export function excerpt({ terms }: Polynomial): string {
  const shown = terms.slice(0, MOST_TERMS).map((term, i) => {
    if (term.coefficient.sign < 0) return `${i === 0 ? "-" : " - "}${termText(term)}`;
    return `${i === 0 ? "" : " + "}${termText(term)}`;
  });
  return shown.join("") + (terms.length > MOST_TERMS ? ` + … (${terms.length} terms)` : "");
}
