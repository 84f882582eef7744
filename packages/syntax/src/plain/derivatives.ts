// The definitions of f′ and f″, which a problem gets by using them.
import { quote, shorten } from "../source.js";
import { derivativeOf, NoDerivativeError } from "../tree/derivative.js";
import { printExpression } from "../tree/print.js";
import { checkLoops } from "../tree/ranges.js";
import type { Definition } from "../tree/tree.js";
import { byName, nodesOf } from "../tree/walk.js";
import type { Token } from "./lexer.js";
import type { Parser } from "./parser.js";
import { isName, isSymbol, type Tokens } from "./tokens.js";

/** Where each derivative is first used, by its name. */
export type Derivatives = ReadonlyMap<string, Token>;

const MOST_PRIMES: number = 4;

/** Defines the names such as `f'` that stand only before a parenthesis, and have no meaning of their own. */
export function declareDerivatives({ tokens, names }: Parser): Derivatives {
  const primed = [...tokens.all.entries()].filter(([, token]) => isName(token) && token.text.endsWith("'"));
  const variables = new Set(
    primed.flatMap(([i, { text }]) => (isSymbol(tokens.all[i + 1], "(") ? [] : [text])),
  );
  const derivatives = new Map<string, Token>();
  function isFunction(name: string, token: Token): boolean {
    if (names.isTaken(name) || variables.has(name)) return names.arityOf(name) === 1;
    if (!name.endsWith("'") || !isFunction(name.slice(0, -1), token)) return false;
    if (name.endsWith("'".repeat(MOST_PRIMES + 1)))
      tokens.fail(token, `this is past a limit: a derivative has an order above ${MOST_PRIMES}.`);
    names.define(name, 1);
    derivatives.set(name, token);
    return true;
  }
  for (const [, token] of primed) isFunction(token.text, token);
  return derivatives;
}

/** The definitions, followed by those of the derivatives. */
export function withDerivatives(
  tokens: Tokens,
  written: readonly Definition[],
  derivatives: Derivatives,
  integers: ReadonlySet<string>,
): readonly Definition[] {
  if (derivatives.size === 0) return written;
  // Until it is worked out, f′ stands for f, which uses the same names.
  const pending = [...derivatives].map(([name, token]): Definition => {
    const body = { kind: "call", name: name.slice(0, -1), args: [{ kind: "bound", name: "x" }] } as const;
    return { kind: "function", name, parameters: ["x"], body, at: tokens.source.placeOf(token.start) };
  });
  checkLoops({ file: tokens.source.name, definitions: [...written, ...pending] });
  const definitions = new Map(byName([...written, ...pending]));
  const begun = new Set<string>();

  function workOut(name: string): void {
    const token = derivatives.get(name);
    if (!token || begun.has(name)) return;
    begun.add(name);
    const base = name.slice(0, -1);
    for (const node of nodesOf([{ kind: "call", name: base, args: [] }], definitions))
      if (node.kind === "call") workOut(node.name);
    const definition = definitions.get(base)!;
    if (definition.kind !== "function")
      tokens.fail(
        token,
        `${quote(base)} is a sequence, and has no derivative. Choose another name for this.`,
      );
    tokens.source.at = token.start;
    try {
      definitions.set(name, derivativeOf(definition, { definitions, integers }));
    } catch (error) {
      if (!(error instanceof NoDerivativeError)) throw error;
      const through = shorten(printExpression(error.through), 80);
      tokens.fail(
        token,
        `${quote(name)} would need the derivative of ${through}, which may not exist. Define each smooth piece by itself.`,
      );
    }
  }

  for (const name of derivatives.keys()) workOut(name);
  return [...definitions.values()];
}
