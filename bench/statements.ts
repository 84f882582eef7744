// Statements as books print them: how many get a certificate with no rewriting, and whether any verdict is wrong.

import { formsOf, translateInduction } from "@gpta/syntax";
import type { Figure } from "./measure.js";
import { hasSpacer, spacerProves } from "./spacer.js";
import { type BookStatement, readStatements } from "./statement-sets.js";
import { certified, decideAll, figuresOfVerdicts, propositionOf, share } from "./verdicts.js";

const TIMEOUT_SECONDS: number = 10;

/** Spacer gets our translation, in each of its first two forms, and the full time for each. */
function isProvedBySpacer(statement: BookStatement): boolean {
  const proposition = propositionOf(statement);
  return formsOf(proposition)
    .slice(0, 2)
    .some((form) =>
      spacerProves(translateInduction(proposition, { form, hints: [] }).statement, TIMEOUT_SECONDS),
    );
}

export async function* measure(): AsyncIterable<Figure> {
  const all = await decideAll(readStatements(), TIMEOUT_SECONDS);
  const unaided = all.filter(({ isTrue, hasHint }) => isTrue && !hasHint);
  const inductions = unaided.filter(({ isForAll }) => isForAll);
  yield { ...share("true, with no hint: certified", unaided, certified), atLeast: 90 };
  yield { ...share("of those, for all n: certified", inductions, certified), atLeast: 90 };
  yield share(
    "of those, held out: certified",
    unaided.filter(({ set }) => set === "held-out"),
    certified,
  );
  yield share(
    "true, with a hint: certified",
    all.filter(({ isTrue, hasHint }) => isTrue && hasHint),
    certified,
  );
  yield* figuresOfVerdicts(all);
  if (hasSpacer())
    yield share(
      "for all n, with no hint: proved by Spacer, with no certificate",
      inductions,
      isProvedBySpacer,
    );
}
