// Sums over a range.
import { unfoldingLemmas, writingOut } from "./range.js";
import type { Topic } from "./topic.js";

/** The sums become one, and then the lemma for one sum applies. */
const telescoping = (lemma: string) => (): string =>
  `intros. rewrite <- !sum_over_scale, <- ?sum_over_plus. now apply ${lemma}.`;

export const sum: Topic = {
  definitions: `
(** f m + f (m + 1) + ... + f n *)
Definition sum_over (m n : R) (f : R -> R) : R := join_over Rplus 0 m n f.
`,

  lemmas: String.raw`${unfoldingLemmas("sum", "+", 0)}
Lemma sum_over_drop m m' n f : whole m -> whole n -> m' = m + 1 -> m <= n -> sum_over m' n f = sum_over m n f - f m.
Proof. intros. rewrite (sum_over_first m m'); routine. Qed.
Lemma whole_sum_over m n f : whole m -> (forall k, whole k -> whole (f k)) -> whole (sum_over m n f).
Proof. intros hm h. apply (join_over_keeps whole); auto using whole_IZR, whole_plus. Qed.
Lemma sum_over_scale c m n f : sum_over m n (fun k => c * f k) = c * sum_over m n f.
Proof. unfold sum_over, join_over. induction (nat_of _) as [| i before]; simpl; rewrite ?before; ring. Qed.
Lemma sum_over_plus m n f g : sum_over m n (fun k => f k + g k) = sum_over m n f + sum_over m n g.
Proof. unfold sum_over, join_over. induction (nat_of _) as [| i before]; simpl; rewrite ?before; ring. Qed.
Lemma telescope_at_least m n f g : whole m -> whole n ->
  (forall k, whole k -> m <= k <= n -> f k >= g (k + 1) - g k) -> m <= n + 1 -> sum_over m n f >= g (n + 1) - g m.
Proof.
  intros hm hn each h. replace (n + 1) with (m + INR (nat_of (n - m + 1))) by (rewrite INR_nat_of; routine).
  unfold sum_over, join_over. pattern (nat_of (n - m + 1)). apply range_invariant; trivial.
  - simpl. rewrite Rplus_0_r. lra.
  - intros c hk range before. specialize (each _ hk range). rewrite S_INR, <- Rplus_assoc. simpl. lra.
Qed.
Lemma telescope_above m n f g : whole m -> whole n ->
  (forall k, whole k -> m <= k <= n -> f k > g (k + 1) - g k) -> m <= n -> sum_over m n f > g (n + 1) - g m.
Proof.
  intros hm hn each h. rewrite (sum_over_first m (m + 1)) by routine.
  assert (f m > g (m + 1) - g m) by (apply each; routine).
  assert (sum_over (m + 1) n f >= g (n + 1) - g (m + 1)); [| lra].
  apply telescope_at_least; try routine. intros. apply Rgt_ge, each; routine.
Qed.
Lemma telescope_equal m n f g : whole m -> whole n ->
  (forall k, whole k -> m <= k <= n -> f k = g (k + 1) - g k) -> m <= n + 1 -> sum_over m n f = g (n + 1) - g m.
Proof.
  intros hm hn each h. apply Rge_antisym.
  - apply telescope_at_least; trivial. intros. now apply Req_ge, each.
  - assert (sum_over m n (fun k => -1 * f k) >= - g (n + 1) - - g m) as opposite.
    { apply (telescope_at_least m n _ (fun k => - g k)); trivial. intros. rewrite each by trivial. lra. }
    rewrite sum_over_scale in opposite. lra.
Qed.
Lemma derive_sum_over m n (f : R -> R -> R) f' x : whole m ->
  (forall k, whole k -> m <= k /\ k <= n -> derivable_pt_lim (fun t => f t k) x (f' k)) ->
  derivable_pt_lim (fun t => sum_over m n (f t)) x (sum_over m n f').
Proof.
  intros hm each. unfold sum_over, join_over. pattern (nat_of (n - m + 1)). apply range_invariant; trivial.
  - apply (derive_const 0).
  - intros c hk range before. exact (derive_plus _ _ _ _ _ before (each _ hk range)).
Qed.
`,

  proofs: {
    lemma_telescoping: telescoping("telescope_at_least"),
    lemma_telescoping_strict: telescoping("telescope_above"),
    lemma_telescoping_equal: telescoping("telescope_equal"),
    lemma_sum_empty: "intros _ _. apply sum_over_empty.",
    lemma_sum_split: "intros. apply join_over_split; intros; routine.",
    lemma_sum_shift: `intros _ _ _. unfold sum_over, join_over. replace (n + j - (m + j)) with (n - m) by ring.
  induction (nat_of _) as [| c before]; simpl; [| rewrite before; do 2 f_equal]; ring.`,
    lemma_sum_reverse: `intros hm hn. destruct (Rlt_le_dec n m); [now rewrite !sum_over_empty |]. symmetry.
  rewrite (telescope_equal m n _ (fun k => - sum_over m (m + n - k) f)); try routine.
  - rewrite (sum_over_empty m (m + n - (n + 1))) by lra. replace (m + n - m) with n by ring. now ring_simplify.
  - intros k hk range. rewrite (sum_over_last m (m + n - k) (m + n - (k + 1))); routine.`,
  },

  families: { sum_over_members: writingOut("sum", "+", 0) },

  cases: {
    is_whole: { sum_over: "| |- whole (sum_over _ _ _) => apply whole_sum_over; intros" },
    derive: {
      sum_over: `| |- derivable_pt_lim (fun t => sum_over ?m ?n (@?f t)) _ _ =>
    eapply (derive_sum_over m n f); [first [is_whole | from_definedness] | intros ? ? ?; at_index; cbv beta]
  | |- _ = _ => match goal with |- context [sum_over ?m ?n ?f] => match goal with |- context [sum_over m n ?g] =>
    assert_fails (constr_eq f g); rewrite (sum_over_same m n f g) by (intros; solve [is_whole | repeat derive]) end end`,
    },
  },
};
