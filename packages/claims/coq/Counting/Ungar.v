(* The cut-offs of Ungar, and of Kurtz and Sidi: if no pair pays, no test has a mean count above 1, and so nothing
   beats testing one by one. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges DefectiveSets Slices Positions Root.
Import ListNotations.
Open Scope R_scope.

Section Ungar.
Context {M : Model}.
Hypothesis beyond : forall u v, u <> v -> q u + q u * q v <= 1.

(* The bound of Lemma A3 is at most 1. *)
Lemma count_bound_beyond d H : ~ In d H -> (1 + INR (length H) * q d) * Q H <= 1.
Proof.
  induction H as [|u H IH]; intro New; [simpl; lra|]. apply not_in_cons in New as (Ne & New%IH).
  cbn [length product]. rewrite S_INR.
  pose proof (beyond u d (not_eq_sym Ne)). pose proof (q_range u). pose proof (q_range d).
  pose proof (pos_INR (length H)). pose proof (Q_nonneg H).
  assert (0 <= INR (length H) * q d) by nra.
  assert ((1 + (INR (length H) + 1) * q d) * q u <= 1 + INR (length H) * q d) by nra. nra.
Qed.

Lemma count_at_most_one g neg pos A Rs : position (Test g neg pos) A Rs ->
  total Rs (fun w => count (inter A g) pos w - 1) <= 0.
Proof.
  intro Pos. destruct (list_eq_dec Nat.eq_dec (inter A g) []) as [-> | Nonempty].
  { apply total_nonpos. intros w _. apply Rle_minus, count_small. auto. }
  apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base. destruct (Rs eta) eqn:Kind.
  - rewrite (free_mean Pos), E_sub, E_const by auto.
    destruct (free_count Pos eta Base Nonempty Kind) as (d & H & Perm & Bound).
    assert (D := Permutation_NoDup Perm (G_distinct Pos)). apply NoDup_cons_iff in D as (New%count_bound_beyond & _).
    lra.
  - apply E_nonpos. intros v Same. unfold on. destruct (Rs v) eqn:Hv; [|lra].
    apply Rle_minus, count_positive, (tied_slice (Rs := Rs) eta); auto.
Qed.

(* No position gains anything. *)
Lemma no_gain t : forall A Rs, position t A Rs -> total Rs (gain t A) <= 0.
Proof.
  induction t as [|g neg IHn pos IHp]; intros A Rs Pos.
  - apply total_nonpos. intros w _. unfold gain. simpl. rewrite sum_const. lra.
  - eapply Rle_trans; [apply total_le, (gain_step Pos)|]. rewrite total_add, total_if.
    specialize (IHn _ _ (position_negative Pos)). specialize (IHp _ _ (position_positive Pos)).
    pose proof (count_at_most_one _ _ _ _ _ Pos). unfold negatives, positives in *. lra.
Qed.
End Ungar.

Lemma one_by_one_cheapest p : Forall is_risk p ->
  (forall u v, (u < length p)%nat -> (v < length p)%nat -> u <> v -> Statements.q p u * (1 + Statements.q p v) <= 1) ->
  cheapest (identifies (length p)) p (one_by_one (units_of p) Stop).
Proof.
  intros Risks Beyond. split; [apply nested_identifies, ordered_nested, one_by_one_ordered|]. intros t Id.
  unfold units_of. rewrite one_by_one_cost, cost_stop, length_seq.
  assert (Bounds : forall u, 0 <= 1 - nth u p 1 <= 1).
  { intro u. apply (nth_Forall (fun x => 0 <= 1 - x <= 1)); [|lra]. revert Risks. apply Forall_impl. intros x (? & ?).
    lra. }
  set (M := model_of p 1 Bounds). pose proof (root_gain (M := M) p t (model_describes _ _ _) Id).
  enough (total (M := M) (everything (M := M)) (gain t (units (M := M))) <= 0) by lra.
  apply no_gain; [|now apply root_position]. intros u v Ne. simpl. pose proof (Bounds u).
  destruct (le_lt_dec (length p) u); [rewrite (nth_overflow p (n := u)) by easy; lra|].
  destruct (le_lt_dec (length p) v); [rewrite (nth_overflow p (n := v)) by easy; lra|].
  rewrite !(nth_indep p 1 0) by easy. specialize (Beyond u v ltac:(easy) ltac:(easy) Ne). unfold Statements.q in Beyond.
  lra.
Qed.

Theorem ungar_cutoff : ungar_cutoff_statement.
Proof.
  intros x n Range. fold upper_end in Range. pose proof upper_end_facts.
  generalize (one_by_one_cheapest (repeat x n)). unfold units_of. rewrite repeat_length. intro Cheapest. apply Cheapest.
  - apply Forall_repeat. split; lra.
  - intros u v Hu Hv _. rewrite !q_repeat by easy. nra.
Qed.

(* The condition on the two largest q's passes to any two units. *)
Theorem kurtz_sidi_individual : kurtz_sidi_individual_statement.
Proof.
  intros p Order Risks Two Safest. apply one_by_one_cheapest; auto. intros u v Hu Hv Ne.
  assert (Falling := sorted_q p Order). pose proof (Falling 0%nat 1%nat ltac:(lia)).
  assert (Positive : forall i, (i < length p)%nat -> 0 < Statements.q p i).
  { intros i Hi. destruct (Forall_unit _ p i Risks Hi). unfold Statements.q. lra. }
  pose proof (Positive u Hu). pose proof (Positive v Hv). destruct (lt_dec u v).
  - pose proof (Falling 0%nat u ltac:(lia)). pose proof (Falling 1%nat v ltac:(lia)). nra.
  - pose proof (Falling 1%nat u ltac:(lia)). pose proof (Falling 0%nat v ltac:(lia)). nra.
Qed.
