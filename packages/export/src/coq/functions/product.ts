// Products over a range.
import { unfoldingLemmas, writingOut } from "./range.js";
import type { Topic } from "./topic.js";

export const product: Topic = {
  definitions: `
(** The product of f m, f (m + 1), ..., f n. *)
Definition product_over (m n : R) (f : R -> R) : R := join_over Rmult 1 m n f.
`,

  lemmas: `${unfoldingLemmas("product", "*", 1)}
Lemma whole_product_over m n f : whole m -> (forall k, whole k -> whole (f k)) -> whole (product_over m n f).
Proof. intros hm h. apply (join_over_keeps whole); auto using whole_IZR, whole_mult. Qed.
`,

  proofs: {
    lemma_product_empty: "intros _ _. apply product_over_empty.",
    lemma_product_split: "intros. apply join_over_split; intros; routine.",
    lemma_product_rises: `intros hm _ each. apply (join_over_related (fun x y => 0 <= x <= y)); try routine.
  intros k x y hk range h. specialize (each k hk range). split; [apply Rmult_le_pos | apply Rmult_le_compat]; lra.`,
    lemma_product_ln: String.raw`intros hm _ each. apply (join_over_related (fun x y => x > 0 /\ ln x = y)); trivial.
  - rewrite ln_1. lra.
  - intros k x y hk range [h <-]. specialize (each k hk range). split; [now apply Rmult_lt_0_compat | now apply ln_mult].`,
  },

  families: { product_over_members: writingOut("product", "*", 1) },

  cases: {
    is_whole: { product_over: "| |- whole (product_over _ _ _) => apply whole_product_over; intros" },
  },
};
