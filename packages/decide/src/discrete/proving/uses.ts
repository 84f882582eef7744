// Instances of lemmas and of claims as trees, and the plan's texts for them.
import {
  type Claim,
  type Condition,
  type Expression,
  type LemmaInstance,
  printCondition,
  printExpression,
} from "@gpta/syntax";

/** An instance of a lemma. A function among its terms has the goal's `index` for its argument. */
export interface Use {
  readonly lemma: string;
  readonly with: Readonly<Record<string, Expression>>;
  readonly order?: number;
  /** Whether it applies another claim that has a list, which is a function too. */
  readonly hasList?: boolean;
  readonly claim?: Omit<Claim, "show"> & { readonly show: Condition };
  /** A `sign` comes before the terms that need it to be defined. A `spare` is offered only if the others fall short. */
  readonly role?: "sign" | "spare";
  /** Whether its hypotheses are proved, or stay a part of the fact. By default the sample points choose. */
  readonly hypotheses?: "proved" | "kept";
}

export const use = (lemma: string, terms: Use["with"], more: Partial<Use> = {}): Use => ({
  lemma,
  with: terms,
  ...more,
});

export const sign = (lemma: string, terms: Use["with"], more: Partial<Use> = {}): Use =>
  use(lemma, terms, { role: "sign", ...more });

export const spare = (lemma: string, terms: Use["with"], more: Partial<Use> = {}): Use =>
  use(lemma, terms, { role: "spare", ...more });

/** A claim, which becomes a subgoal, at some values of its letters. */
export const claim = (show: Condition, letters: Omit<Claim, "show"> = {}, values: Use["with"] = {}): Use =>
  use("claim", values, { claim: { ...letters, show } });

/** Instances with one key say the same. */
export const keyOfUse = ({ lemma, with: terms, claim }: Use): string =>
  [lemma, ...Object.values(terms).map(printExpression), claim && printCondition(claim.show)].join("; ");

/** The telescoping lemma, for some sums over one range and their multipliers. */
export function telescoping(
  is: ">" | ">=" | "=",
  { from, to }: { readonly from: Expression; readonly to: Expression },
  sums: readonly (readonly [multiplier: Expression, member: Expression])[],
  g: Expression,
): Use {
  const letters = sums.flatMap(([c, f], i) => [[`c_${i + 1}`, c] as const, [`f_${i + 1}`, f] as const]);
  const lemma = { ">": "telescoping-strict", ">=": "telescoping", "=": "telescoping-equal" }[is];
  return use(lemma, { m: from, n: to, ...Object.fromEntries(letters), g }, { order: sums.length });
}

/** A way to a proof: some instances, to which the laws of their terms are added. */
export type Idea = readonly Use[];

/** What a plan holds for the uses. There is one instance for each, in their order. */
export function written(uses: readonly Use[], index: string): { claims: Claim[]; lemmas: LemmaInstance[] } {
  const claims: Claim[] = [];
  function nameOf({ lemma, claim }: Use): string {
    if (!claim) return lemma;
    const show = printCondition(claim.show);
    const earlier = claims.findIndex((one) => one.show === show);
    return `claim ${earlier >= 0 ? earlier : claims.push({ ...claim, show }) - 1}`;
  }
  const lemmas = uses.map(
    (one): LemmaInstance => ({
      lemma: nameOf(one),
      with: Object.fromEntries(
        Object.entries(one.with).map(([letter, term]) => [letter, printExpression(term)]),
      ),
      ...(!one.claim && (one.hasList || ["f", "f_1"].some((letter) => letter in one.with)) && { index }),
      ...(one.order !== undefined && { order: one.order }),
      ...(one.hypotheses === "proved" && { hypotheses: "proved" }),
    }),
  );
  return { claims, lemmas };
}
