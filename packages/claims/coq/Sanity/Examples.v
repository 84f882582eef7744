(* Units that meet the hypotheses of each theorem, as Controls.v states. *)
From GPTA Require Import Library Statements Controls Classes Ranges NestedBound Theorem2 PrefixSearches Rivals.
Import ListNotations.
Open Scope R_scope.

Lemma typical : in_range (36 / 100).
Proof. apply in_range_decimal. lra. Qed.

#[local] Hint Resolve typical in_range_closed in_closed_range_risk Forall_repeat repeat_length repeat_sorted
  Rle_refl : core.

Theorem ranges_are_inhabited : ranges_are_inhabited_statement.
Proof.
  intro n. exists (repeat (36 / 100) n). repeat split; auto. apply Forall_repeat. destruct typical. lra.
Qed.

Theorem comment_1b_near_applies : comment_1b_near_applies_statement.
Proof.
  exists [30 / 100; 33 / 100; 36 / 100], triple_first. repeat apply conj; simpl; try lra.
  - repeat (apply Sorted_cons || apply HdRel_cons); auto; lra.
  - repeat apply Forall_cons; auto; apply in_range_closed, in_range_decimal; lra.
  - apply triple_first_identifies.
  - discriminate.
Qed.

Theorem equal_risks_are_inhabited : equal_risks_are_inhabited_statement.
Proof.
  exists (1 / 4), (36 / 100), (1 / 2). unfold is_risk, in_range, in_closed_range. fold lower_end upper_end.
  pose proof lower_end_facts. pose proof upper_end_facts. repeat split; lra.
Qed.

Theorem kurtz_sidi_applies : kurtz_sidi_applies_statement.
Proof.
  exists [36 / 100; 1 / 2]. unfold q, is_risk. simpl. repeat apply conj; try apply typical; repeat constructor; lra.
Qed.

Theorem pool_size_bound_applies : pool_size_bound_applies_statement.
Proof.
  exists (repeat (36 / 100) 2), [0; 1]%nat, Stop, (Test [0%nat] Stop (gpta [1%nat])). split; [auto | split; [|easy]].
  apply (conjecture_1 (repeat (36 / 100) 2)); auto.
Qed.

Theorem smaller_first_applies : smaller_first_applies_statement.
Proof.
  assert (Open : Forall in_range [36 / 100; 30 / 100]) by (repeat apply Forall_cons; auto; apply in_range_decimal; lra).
  destruct (comment_1a _ Open) as ((t & Cheapest) & _); [easy|]. exists [36 / 100; 30 / 100], t. do 2 (split; auto).
  intros (_ & Order%HdRel_inv)%Sorted_inv. lra.
Qed.

Theorem best_searches_exist : best_searches_exist_statement.
Proof.
  intros n Some. destruct (best_search_exists (repeat (36 / 100) n)) as (s & Best); [now destruct n|].
  exists (repeat (36 / 100) n), s. repeat apply conj; try apply Best; auto. apply repeat_sorted. lra.
Qed.

Theorem step_1_exchange_applies : step_1_exchange_applies_statement.
Proof.
  set (p := repeat (36 / 100) 4). destruct (best_search_exists (firstn 3 p)) as (s & Best); [easy|].
  exists p, 3%nat, s, (fun j => gpta (skipn (S j) (units_of p))), (gpta (skipn 3 (units_of p))).
  split; [now apply Forall_repeat|]. split; [simpl; lia|]. auto using gpta_ordered.
Qed.
