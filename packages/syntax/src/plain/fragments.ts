// Single expressions and conditions, as a certificate or a program writes them.
import { Source } from "../source.js";
import type { Condition, Definition, Expression, Proposition } from "../tree/tree.js";
import { Parser } from "./parser.js";

export function arityOf(definition: Definition): number {
  return definition.kind === "function" ? definition.parameters.length : 1;
}

/** Reads all of a text with one of the parser's readers. */
export function readWholeText<T>(parser: Parser, what: string, read: () => T): T {
  const result = read();
  parser.tokens.endLine();
  return parser.tokens.done ? result : parser.tokens.unexpected(`the end of the ${what}`);
}

function readFragment<T>(
  text: string,
  what: string,
  definitions: readonly Definition[],
  read: (parser: Parser) => T,
): T {
  const source = new Source(text, what);
  return source.read(() => {
    const parser = new Parser(source);
    for (const definition of definitions) parser.names.define(definition.name, arityOf(definition));
    return readWholeText(parser, what, () => read(parser));
  });
}

/** Reads one expression, which may use a proposition's definitions, or throws a `ProblemError`. */
export function readExpression(text: string, scope?: Pick<Proposition, "definitions">): Expression {
  return readFragment(text, "expression", scope?.definitions ?? [], (parser) => parser.expression());
}

/** Reads one condition, which may use a proposition's definitions, or throws a `ProblemError`. */
export function readCondition(text: string, scope?: Pick<Proposition, "definitions">): Condition {
  return readFragment(text, "condition", scope?.definitions ?? [], (parser) => parser.condition());
}
