import type { Expression } from "../tree/tree.js";
import type { Ambiguities } from "./ambiguity.js";
import type { Token } from "./lexer.js";
import type { Names } from "./names.js";
import type { Tokens } from "./tokens.js";

/** What the readers of atoms and functions need of the parser, which calls them. */
export interface Grammar {
  readonly tokens: Tokens;
  readonly names: Names;
  readonly ambiguities: Ambiguities;
  readonly variables: Map<string, Token>;
  readonly lastUses: Map<string, number>;
  expression(): Expression;
  term(): Expression;
  factor(): Expression;
  atom(): Expression;
  named(token: Token): Expression;
  enclosed(open: string, close: string): Expression;
  arguments(open?: string, close?: string): Expression[];
  seesExponent(): boolean;
  exponent(): Expression;
  nested<T>(read: () => T): T;
}
