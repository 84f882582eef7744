// The factorial.
import type { Topic } from "./topic.js";

export const factorial: Topic = {
  definitions: "Definition factorial (a : R) : R := product_over 1 a (fun k => k).",

  lemmas: `
Lemma whole_factorial a : whole (factorial a).
Proof. apply whole_product_over; intros; routine. Qed.
Lemma factorial_at_least_1 a : 1 <= factorial a.
Proof. apply (join_over_keeps (fun x => 1 <= x)); try routine. intros. nra. Qed.
`,

  proofs: {
    definition_factorial: "reflexivity.",
    lemma_factorial_zero: "intros _ ->. apply product_over_empty. lra.",
    lemma_factorial_next: "intros. unfold factorial. rewrite product_over_next; routine.",
    lemma_factorial_rises: `intros hm hn [first second]. split; [apply factorial_at_least_1 |].
  apply Rle_ge in second. revert n hn second. refine (whole_induction _ m hm _ _); [lra |].
  intros n hn h before. rewrite lemma_factorial_next by routine. pose proof (factorial_at_least_1 n). nra.`,
  },

  cases: { is_whole: { factorial: "| |- whole (factorial _) => apply whole_factorial" } },
};
