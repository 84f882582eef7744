// The smallest expressions: numbers, names, calls, and LaTeX's fractions.
import { decimal } from "../arithmetic.js";
import { spelledAs } from "../functions/table.js";
import { quote } from "../source.js";
import type { Expression } from "../tree/tree.js";
import { applied, latexArgument, readApplication, readSeries, readSigned } from "./applications.js";
import type { Grammar } from "./grammar.js";
import type { Token } from "./lexer.js";
import type { Tokens } from "./tokens.js";
import { objectionTo } from "./words.js";

/** An atom that starts with neither a name nor a parenthesis. */
export function readAtom(grammar: Grammar): Expression {
  const tokens: Tokens = grammar.tokens;
  const token = tokens.peek();
  if (token.kind === "number") {
    // A number past the limit on digits is refused here, at its place.
    if (tokens.next().text.length > 9 || /e/i.test(token.text)) decimal(token.text);
    grammar.ambiguities.checkNumber();
    return { kind: "number", text: token.text.replace("−", "-") };
  }
  const at = tokens.place;
  if (tokens.take("\\frac")) {
    grammar.ambiguities.checkDifferential();
    return { kind: "divide", dividend: latexArgument(grammar), divisor: latexArgument(grammar), at };
  }
  if (tokens.take("\\choose"))
    return applied(grammar, spelledAs("binom")!, [latexArgument(grammar), latexArgument(grammar)], at);
  if (tokens.sees("∞")) {
    const remedy =
      'Leave out a bound that is infinite, and bound a series by its sums up to n, with "for all n".';
    tokens.fail(token, `${quote(tokens.spellingOf(token))} is no number. ${remedy}`);
  }
  // TeX shows no braces, so they can only be passed over around one atom, as in `{x}^2`.
  if (token.inLatex && tokens.take("{")) {
    const inner = grammar.atom();
    if (!tokens.take("}")) tokens.fail(token, "TeX does not show these braces. Group with ( and ).");
    return inner;
  }
  if (tokens.sees("\\{"))
    tokens.fail(token, "these braces could group, or take the fractional part. Write (x), or x - floor(x).");
  if (tokens.sees("!")) tokens.fail(token, '"!" cannot stand here. For a negation, write "not".');
  return readSigned(grammar) ?? tokens.unexpected('a number, a variable or "("');
}

function call(grammar: Grammar, token: Token, arity: number): Expression {
  const { tokens } = grammar;
  const args = arity > 0 && tokens.sees("(") ? grammar.arguments() : [];
  if (args.length !== arity) {
    const count = `${arity} argument${arity === 1 ? "" : "s"}`;
    tokens.fail(token, `${quote(token.text)} takes ${count} in parentheses, but has ${args.length}.`);
  }
  return { kind: "call", name: token.text, args, at: tokens.source.placeOf(token.start) };
}

/** An atom that starts with the name that was read last. The text's own names come before those of the language. */
export function readName(grammar: Grammar, token: Token): Expression {
  const { tokens, names } = grammar;
  const name = token.text;
  if (names.isBound(name)) return { kind: "bound", name };
  const arity = names.arityOf(name);
  if (arity !== undefined) return call(grammar, token, arity);
  const isSettled = token.kind === "quoted" || names.declared.has(name);
  const known = isSettled ? undefined : (readSeries(grammar, token) ?? readApplication(grammar, token));
  if (known) return known;
  grammar.lastUses.set(name, tokens.index);
  if (isSettled) return { kind: "variable", name };
  const objection = !grammar.variables.has(name) && objectionTo(name);
  if (objection) tokens.fail(token, objection);
  grammar.ambiguities.checkVariable(token);
  if (!grammar.variables.has(name)) grammar.variables.set(name, token);
  return { kind: "variable", name };
}
