(* The controls of Controls.v. Each fails on two or three units, against one of the rivals of Rivals.v. *)
From GPTA Require Import Library Statements Controls Classes Ranges Rivals.
Import ListNotations.
Open Scope R_scope.

(* Proves that a given p lies between the ends of one of the ranges. *)
Ltac between_ends :=
  unfold up_to_39, down_to_29, in_range, in_closed_range, is_risk; fold lower_end upper_end;
  pose proof lower_end_facts; pose proof upper_end_facts; lra.

Theorem lemma_1_ii_fails_unsorted : lemma_1_ii_fails_unsorted_statement.
Proof.
  intro Claim. absurd (delta [38 / 100; 30 / 100; 30 / 100] 0 < 1); [all_outcomes; lra|].
  apply Claim; [repeat apply Forall_cons; auto; between_ends | simpl; auto].
Qed.

Theorem lemma_1_ii_fails_up_to_39 : lemma_1_ii_fails_up_to_39_statement.
Proof.
  intro Claim. absurd (delta (repeat (39 / 100) 2) 0 < 1); [all_outcomes; lra|].
  apply Claim; [apply repeat_sorted, Rle_refl | apply Forall_repeat; between_ends | auto].
Qed.

Theorem step_2_fails_up_to_39 : step_2_fails_up_to_39_statement.
Proof.
  intro Claim. apply lemma_1_ii_fails_up_to_39. intros p Order Range Two. specialize (Claim p Order Range Two).
  unfold delta. simpl. lra.
Qed.

(* Theorem 2 fails on any range where another ordered nested procedure costs no more than the GPTA. *)
Lemma theorem_2_fails (range : R -> Prop) x n rival : range x -> ordered [] (seq 0 n) rival ->
  rival <> gpta (seq 0 n) ->
  cost (repeat x n) rival <= cost (repeat x n) (gpta (seq 0 n)) ->
  ~ forall p, Sorted Rle p -> Forall range p ->
    forall t, cheapest (ordered [] (units_of p)) p t <-> t = gpta (units_of p).
Proof.
  intros Range Ordered Other Le Claim.
  specialize (Claim _ (repeat_sorted _ x n (Rle_refl x)) (Forall_repeat _ x n Range)).
  unfold units_of in Claim. rewrite repeat_length in Claim. destruct (proj2 (Claim _) eq_refl) as (_ & Least).
  apply Other, Claim. split; auto. intros t Ht%Least. lra.
Qed.

Theorem theorem_2_fails_up_to_39 : theorem_2_fails_up_to_39_statement.
Proof.
  refine (theorem_2_fails _ (39 / 100) 2 _ _ (one_by_one_ordered _) _ _); [between_ends | discriminate |].
  pose proof (one_by_one_saves (39 / 100)). cbn [repeat]. lra.
Qed.

Theorem theorem_2_fails_down_to_29 : theorem_2_fails_down_to_29_statement.
Proof.
  refine (theorem_2_fails _ (29 / 100) 3 _ _ triple_first_ordered _ _); [between_ends | discriminate |].
  pose proof (triple_first_saves (29 / 100)). cbn [repeat]. lra.
Qed.

(* A tie at the upper end. *)
Theorem theorem_2_fails_on_closed_range : theorem_2_fails_on_closed_range_statement.
Proof.
  refine (theorem_2_fails _ upper_end 2 _ _ (one_by_one_ordered _) _ _); [between_ends | discriminate |].
  pose proof (one_by_one_saves upper_end). pose proof upper_end_facts. cbn [repeat]. lra.
Qed.

Theorem comment_1b_narrow_fails_down_to_25 : comment_1b_narrow_fails_down_to_25_statement.
Proof.
  intro Claim. destruct (Claim (repeat (1 / 4) 3)) as (_ & Least);
    [apply repeat_sorted, Rle_refl | apply Forall_repeat; between_ends |].
  specialize (Least _ triple_first_identifies). pose proof (triple_first_saves (1 / 4)).
  change (two_ended_procedure _) with (gpta (seq 0 3)) in Least. cbn [repeat] in Least. lra.
Qed.

Theorem comment_1b_near_fails_down_to_25 : comment_1b_near_fails_down_to_25_statement.
Proof.
  intro Claim. specialize (Claim (repeat (1 / 4) 3) triple_first (repeat_sorted _ _ _ (Rle_refl _))).
  specialize (Claim ltac:(apply Forall_repeat; between_ends) triple_first_identifies).
  pose proof (triple_first_saves (1 / 4)). change (two_ended_procedure _) with (gpta (seq 0 3)) in Claim.
  cbn [repeat] in Claim. lra.
Qed.

Theorem yao_hwang_conjecture_fails_down_to_292 : yao_hwang_conjecture_fails_down_to_292_statement.
Proof.
  intro Claim. destruct (Claim (292 / 1000)) as (_ & Cheapest); [between_ends|].
  destruct (Cheapest ltac:(between_ends) 3%nat) as (_ & Least).
  specialize (Least _ triple_first_identifies). pose proof (triple_first_saves (292 / 1000)). cbn [repeat] in Least.
  lra.
Qed.
