import { quote } from "../source.js";
import type { Tokens } from "./tokens.js";
import { STATEMENT_HEADER } from "./words.js";

/**
 * Version 1 has expanded rules and goals. Version 2 adds definitions, sentences, invariants and plain problems. Version 3
 * adds more functions and whole numbers, and its e is Euler's number unless it is declared.
 */
const VERSIONS: readonly string[] = ["1", "2", "3"];

/** Text written by hand may leave the header out. */
export function readHeader(tokens: Tokens): number | undefined {
  if (!tokens.source.text.startsWith(STATEMENT_HEADER, tokens.peek().start)) return undefined;
  for (const part of ["gpta", "-", "statement"]) tokens.expect(part);
  const version = tokens.next();
  if (!VERSIONS.includes(version.text)) {
    tokens.fail(
      version,
      `this release reads versions 1 to ${VERSIONS.length}, not ${quote(version.text)}. Use a newer gpta.`,
    );
  }
  tokens.endLine();
  return Number(version.text);
}
