// Single expressions and conditions, as a certificate or a program writes them.
import { Source } from "../source.js";
import type { Condition, Expression, Proposition } from "../tree/tree.js";
import { arityOf } from "./definitions.js";
import { Parser } from "./parser.js";
import { Tokens } from "./tokens.js";
import { spellingOfWord } from "./words.js";

type Scope = Pick<Proposition, "definitions"> & Partial<Pick<Proposition, "variables">>;

/** Reads all of a text with one of the parser's readers. */
export function readWholeText<T>(parser: Parser, what: string, read: () => T): T {
  const result = read();
  parser.tokens.endLine();
  return parser.tokens.done ? result : parser.tokens.unexpected(`the end of the ${what}`);
}

function readFragment<T>(
  text: string,
  what: string,
  scope: Scope | undefined,
  read: (parser: Parser) => T,
): T {
  const source = new Source(text, what);
  return source.read(() => {
    // With a scope, the text is part of a plan or a point. Those are not trusted, so no reading of them can do harm.
    const parser = new Parser(new Tokens(source, { stored: scope !== undefined }));
    const { names } = parser;
    names.isEuler = true;
    for (const name of scope?.variables ?? [])
      if (spellingOfWord(name)?.meantBeside) names.declared.set(name, "real");
    for (const definition of scope?.definitions ?? []) names.define(definition.name, arityOf(definition));
    return readWholeText(parser, what, () => read(parser));
  });
}

/** Reads one expression, which may use a proposition's definitions, or throws a `ProblemError`. */
export function readExpression(text: string, scope?: Scope): Expression {
  return readFragment(text, "expression", scope, (parser) => parser.expression());
}

/** Reads one condition, which may use a proposition's definitions, or throws a `ProblemError`. */
export function readCondition(text: string, scope?: Scope): Condition {
  return readFragment(text, "condition", scope, (parser) => parser.condition());
}
