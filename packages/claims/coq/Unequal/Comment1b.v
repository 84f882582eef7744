(* Comment 1(b) for unequal p. The written proof is docs/proofs/comment-1b.md. *)
From GPTA Require Import Library Statements Classes Ranges NestedBound Slices Root Estimates BestPairs Value LowerBound.
Import ListNotations.
Open Scope R_scope.

(* The bound, for any [low] that is at most the least p. *)
Lemma saving_bound low p t : 1 - 1 / sqrt 2 <= low <= 31 / 100 -> Sorted Rle p ->
  Forall (fun x => low <= x <= (3 - sqrt 5) / 2) p -> identifies (length p) t ->
  cost p (two_ended_procedure (units_of p)) <= cost p t + 29 / 10 * (31 / 100 - low).
Proof.
  intros Low Order Within Id. fold lower_end upper_end in *. pose proof lower_end_facts.
  pose proof upper_end_facts.
  assert (Closed : forall x, low <= x <= upper_end -> in_closed_range x).
  { intros x Hx. unfold in_closed_range. fold lower_end upper_end. lra. }
  destruct (two_ended_cheapest_nested p (units_of p)) as (_ & Least);
    [apply seq_NoDup | now apply sorted_by_risk | apply units_closed; revert Within; now apply Forall_impl |].
  assert (Each : forall u, low <= nth u p (1 / 3) <= upper_end) by (intro u; apply (nth_Forall _ _ _ _ Within); lra).
  assert (Bounds : forall u, 0 <= 1 - nth u p (1 / 3) <= 1) by (intro u; specialize (Each u); lra).
  set (M := model_of p _ Bounds). assert (Desc : @describes M p) by apply model_describes.
  assert (Dip : 0 <= 31 / 100 - low <= 172 / 10000) by lra.
  assert (Limits : forall u, 1 <= q u + q u * q u /\ q u <= 69 / 100 + (31 / 100 - low)).
  { intro u. specialize (Each u). split; [now apply in_closed_range_q, Closed | simpl; lra]. }
  pose proof (cost_at_least_pairs (N := Build_Range M _ Dip Limits) p t Desc Id) as Lower.
  destruct (saving_attained p units Desc (seq_NoDup _ _) (incl_refl _)) as (paired & Paired%Least & Cost).
  unfold units in Cost at 1. rewrite length_seq in Cost. change (@size M) with (length p) in Cost.
  unfold gap in Lower. cbn [dip] in Lower. lra.
Qed.

Theorem comment_1b_narrow : comment_1b_narrow_statement.
Proof.
  intros p Order Within. pose proof lower_end_facts. unfold lower_end in *. split.
  - apply nested_identifies, (two_ended_cheapest_nested p (units_of p)); [apply seq_NoDup | now apply sorted_by_risk |].
    apply units_closed. revert Within. apply Forall_impl. unfold in_closed_range. intros. lra.
  - intros t Id. pose proof (saving_bound (31 / 100) p t ltac:(lra) Order Within Id). lra.
Qed.

Theorem comment_1b_near : comment_1b_near_statement.
Proof.
  intros p t Order Within Id saving. pose proof lower_end_facts as (_ & End). unfold lower_end in End. split.
  - set (least := hd (31 / 100) p). assert (Least : 1 - 1 / sqrt 2 <= least /\ Forall (Rle least) p).
    { subst least. destruct p as [|x p]; simpl; [split; [lra | constructor]|]. split; [apply (Forall_inv Within)|].
      constructor; [lra | now apply Sorted_extends; [exact Rle_trans|]]. }
    destruct Least as (Low & Above). pose proof (Rmin_l least (31 / 100)). pose proof (Rmin_r least (31 / 100)).
    enough (saving <= 29 / 10 * (31 / 100 - Rmin least (31 / 100)))
      by (unfold Rmin, Rmax in *; repeat destruct Rle_dec; lra).
    apply (saving_bound (Rmin least (31 / 100))) in Id; [unfold saving; lra | apply Rmin_case_strong; lra | auto |].
    rewrite Forall_forall in *. intros x Hx. specialize (Above x Hx). destruct (Within x Hx). lra.
  - pose proof (saving_bound (1 - 1 / sqrt 2) p t ltac:(lra) Order Within Id). unfold saving. lra.
Qed.
