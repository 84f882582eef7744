// Every step that is argued in prose. Each is a matter of modelling, never an inequality or an identity.

import { fractions, suffixCosts } from "@gpta/core";
import { bestNested, enumerate } from "@gpta/enumerate";
import { polynomials, unitVariables } from "./algebra.js";
import { ARGUMENTS } from "./arguments.js";
import type { Assumption } from "./claim.js";
import { derivationCheck } from "./derivations/check.js";
import { exchangeIdentities } from "./derivations/exchanges.js";
import { deriveNested } from "./derivations/nested.js";
import { deriveOrdered } from "./derivations/ordered.js";
import { deriveTwoEnded } from "./derivations/two-ended.js";
import { show } from "./evidence/examples.js";
import { identities } from "./evidence/identities.js";
import { tested } from "./evidence/tested.js";
import { ANY_RISK } from "./evidence/vectors.js";
import { OPEN } from "./region.js";
import { nestedRules } from "./rules/nested.js";
import { orderedRules } from "./rules/ordered.js";
import { twoEndedRules } from "./rules/two-ended.js";
import { costPolynomial, firstUnits, gptaTree } from "./trees.js";

export const RECURRENCE_IS_THE_GPTA: Assumption = {
  text: "Recurrence (2) describes the GPTA on sorted units.",
  argument: ARGUMENTS.recurrenceIsTheGpta,
  backing: identities(
    "Recurrence (2), beside Definition 2 run on every outcome",
    { from: 1, usual: 8, most: 11 },
    (n) => [
      [
        ["Recurrence (2)", suffixCosts(polynomials, unitVariables(n))[0]!],
        ["Running the GPTA on every outcome", costPolynomial(n, gptaTree(firstUnits(n)))],
      ],
    ],
  ),
};

export const RULES_ARE_THE_ORDERED_PROCEDURES: Assumption = {
  text: "The rules derive every ordered nested procedure, with its cost.",
  argument: ARGUMENTS.rulesAreTheOrderedProcedures,
  backing: derivationCheck(
    "Every ordered nested procedure, derived by the rules",
    () => orderedRules(OPEN),
    { from: 1, usual: 4, most: 5 },
    deriveOrdered,
  ),
};

export const NESTED_SEARCHES_REORDER: Assumption = {
  text: "A nested search can be reordered into a prefix search, so the rules derive every nested procedure, with its cost.",
  argument: ARGUMENTS.nestedSearchesReorder,
  backing: derivationCheck(
    "Nested procedures on any subsets, reordered and derived by the rules",
    () => nestedRules(OPEN),
    { from: 1, usual: 5, most: 5 },
    deriveNested,
  ),
};

export const EQUAL_UNITS_REORDER: Assumption = {
  text: "With equal p, a nested procedure can be reordered into an ordered one by swapping units.",
  argument: ARGUMENTS.equalUnitsReorder,
  backing: tested({
    what: "With equal p, the best nested procedure beside the best ordered one",
    domain: { ...ANY_RISK, equal: true },
    sizes: { from: 1, usual: 5, most: 7 },
    random: () => 4,
    objection(p) {
      const [nested, { best }] = [bestNested(fractions, p).cost, enumerate(p, { method: "first-round" })];
      return nested.equals(best)
        ? undefined
        : [`The best nested procedure costs ${show(nested)}, and the best ordered one ${show(best)}.`];
    },
  }),
};

export const RULES_ARE_THE_PAIR_PROCEDURES: Assumption = {
  text: "The rules derive every way of choosing pairs, and the two-ended one, each with its cost and the same recurrence G.",
  argument: ARGUMENTS.rulesAreThePairProcedures,
  backing: derivationCheck(
    "Ways of choosing pairs, derived by the rules",
    twoEndedRules,
    { from: 1, usual: 7, most: 9 },
    deriveTwoEnded,
  ),
};

export const COSTS_DESCRIBE_THE_RIVALS: Assumption = {
  text: "The recurrences for starting and splitting a group describe a procedure and its two rivals.",
  argument: ARGUMENTS.costsDescribeTheRivals,
  backing: identities(
    "Each rival, built and run on every outcome, beside its formula",
    { from: 2, usual: 5, most: 7 },
    exchangeIdentities,
  ),
};
