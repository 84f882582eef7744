// What a reader needs before the claims. TeX stands between dollar signs.
import type { Paper } from "@gpta/verify/replay";

export const ABSTRACT: string = [
  "To find the defective units in a batch, one can test several at once: the test is positive if any of them is defective.",
  String.raw`The paper claims that when every unit’s risk lies between $\mathord{1-1/\sqrt2}\approx 29\%$ and $\mathord{(3-\sqrt5)/2}\approx 38\%$,`,
  "testing in pairs, lowest risks first, takes the fewest tests on average of all ordered nested procedures:",
  "those that take the units from the front, and narrow a positive pool down until they find a defective.",
  "It calls its procedure the generalized pairwise testing algorithm, or GPTA.",
].join(" ");

export const GLOSSARY: Paper["glossary"] = [
  {
    term: "The model",
    text: "Unit $i$ of $n$ is defective with probability $p_i = 1 - q_i$, independently of the others. A unit is one item to be classified, such as a sample.",
  },
  {
    term: "Pool",
    text: "A set of units that are tested together, also called a group. The test is positive exactly when one of them is defective.",
  },
  {
    term: "Procedure",
    text: "A rule that chooses each pool from the results so far, until every unit is classified. Its cost is the expected number of tests.",
  },
  {
    term: "In range",
    text: String.raw`Every $p_i$ has $1-1/\sqrt2 < p_i < (3-\sqrt5)/2$, which is about 0.2929 to 0.3820. The closed range includes the ends. Sorted means $p_1\le\dots\le p_n$.`,
  },
  {
    term: "Nested",
    text: "After a positive group, the next test is a part of that group, until a defective is found.",
  },
  {
    term: "Ordered nested",
    text: "A nested procedure whose every test is a run of units from the front: of the positive group if there is one, and else of the unclassified units. The paper writes ONP.",
  },
  {
    term: "GPTA",
    text: String.raw`The generalized pairwise testing algorithm. Test the first two units together. If they are positive, test the one with the smaller $p$; if that one is defective, the other goes back to the front. Its cost on the sorted units $i,\dots,n$ is $t_i$; $\Delta_i = t_i - t_{i+1}$; and $\Delta_{1:m}$ is $\Delta_1$ when $n = m$.`,
  },
  {
    term: "Two-ended",
    text: "The same round, but the pair is always the smallest $p$ with the second largest.",
  },
];
