import { quote } from "../source.js";
import type { Tokens } from "./tokens.js";
import { STATEMENT_HEADER } from "./words.js";

/** Version 1 has expanded rules and goals. Version 2 adds definitions, sentences, invariants and plain problems. */
const VERSIONS: readonly string[] = ["1", "2"];

/** Text written by hand may leave the header out. */
export function readHeader(tokens: Tokens): void {
  if (!tokens.source.text.startsWith(STATEMENT_HEADER, tokens.peek().start)) return;
  for (const part of ["gpta", "-", "statement"]) tokens.expect(part);
  const version = tokens.next();
  if (!VERSIONS.includes(version.text)) {
    tokens.fail(
      version,
      `this release reads versions ${VERSIONS.join(" and ")}, not ${quote(version.text)}. Use a newer gpta.`,
    );
  }
  tokens.endLine();
}
