// Readings that the syntax fixes, but that the writer may not expect. A goal can be proved for the wrong reason.
import { isSymbol } from "./ambiguity.js";
import type { Token } from "./lexer.js";

const MOST_NOTES: number = 5;

/** `xy^2 >= 0` is true of one variable, and false of a product. */
function joinedNames(names: ReadonlySet<string>): string[] {
  return [...names].flatMap((name) => {
    const factors = name.match(/\p{L}[\d_]*/gu) ?? [];
    const known = factors.filter((factor) => names.has(factor)).length;
    const isProduct = factors.length > 1 && known >= (factors.length === 2 ? 1 : factors.length);
    return isProduct ? [`${name} is one variable. For the product, write ${factors.join(" ")}.`] : [];
  });
}

/** `u(x + 1) + u(y - 1) = u(x + y)` is true of a factor, and false of a function. */
function possibleCalls(tokens: readonly Token[], names: ReadonlySet<string>): string[] {
  const calls = new Set(names);
  for (const [i, { kind, text }] of tokens.entries()) {
    if (kind === "name" && !isSymbol(tokens[i + 1], "(")) calls.delete(text);
  }
  return [...calls].map((name) => `${name}(…) is read as ${name} times (…), and not as a function.`);
}

function lookalikes(names: ReadonlySet<string>): string[] {
  const first = new Map<string, string>();
  return [...names].flatMap((name) => {
    const twin = first.get(name.normalize("NFKC"));
    first.set(name.normalize("NFKC"), twin ?? name);
    return twin
      ? [`${twin} and ${name} are different variables. If they are one, type it the same way.`]
      : [];
  });
}

export function notesOn(tokens: readonly Token[]): string[] {
  const names = new Set(tokens.filter(({ kind }) => kind === "name").map(({ text }) => text));
  return [...joinedNames(names), ...possibleCalls(tokens, names), ...lookalikes(names)].slice(0, MOST_NOTES);
}
