// Why each modelling step holds, as the page shows it beside the claims that assume it. TeX stands between dollar signs.

export const ARGUMENTS = {
  recurrenceIsTheGpta:
    "The GPTA tests units $i$ and $i+1$ together, and tests unit $i$ alone if they are positive, which has probability " +
    "$1 - q_i q_{i+1}$. If unit $i$ is good, both units are then classified, and the units from $i+2$ on remain. If it is " +
    "defective, nothing is known about unit $i+1$, so the units from $i+1$ on remain, with their probabilities unchanged.",
  rulesAreTheOrderedProcedures:
    "An ordered nested procedure first tests some units from the front. If they are good, it goes on with the rest. If " +
    "not, it tests a front part of the group, and then searches that part if it is positive, or else the other part, " +
    "until one unit is left. That unit is the first defective. Nothing is known about the units behind it, so an ordered " +
    "nested procedure on those follows. There is a rule for each of these moves, and it adds up the tests by their probabilities.",
  nestedSearchesReorder:
    "List the units of a positive group so that each subset that the search may test stands before the rest of its " +
    "group. This is possible because the subsets are nested. In that order every test of the search takes a prefix, and " +
    "the search finds the first defective. The rules ask for no particular order, so they derive it.",
  equalUnitsReorder:
    "When all units have the same $p$, swapping two unclassified units, or two units of the positive group, changes no " +
    "probability. So before each test the chosen units can be swapped to the front, and the cost stays the same.",
  rulesAreThePairProcedures:
    "A round on two units takes one test, and a second if the pair is positive. It uses up both units if the retested " +
    "one is good, and only that one if it is defective. One rule makes this move for any pair, and one for the two-ended " +
    "pair. Beside the cost, both carry the same bound $G(m, L)$, where $L$ lists the $q$'s from the largest down and $c$ " +
    "is the smallest: $G(0, L) = 0$, $G(1, L) = c$, and $G(m, a :: L) = 1 + (1 - a)\\,G(m - 1, L) + a\\,G(m - 2, L)$.",
  costsDescribeTheRivals:
    "A procedure's search splits its first group into two parts. One rival tests the first part alone, and then the " +
    "second. If the second part is split again, the other rival joins its first half to the first part. Both reuse the " +
    "procedure's own searches and all that follows them, so only the number of tests before each search differs.",
} as const;
