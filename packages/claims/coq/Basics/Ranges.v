(* The range as inequalities in q = 1 - p, without square roots, and what sorting says of the q's. *)
From GPTA Require Import Library Statements.
Import ListNotations.
Open Scope R_scope.

Definition lower_end : R := 1 - 1 / sqrt 2.
Definition upper_end : R := (3 - sqrt 5) / 2.

Lemma lower_end_facts : 2 * ((1 - lower_end) * (1 - lower_end)) = 1 /\ 2928 / 10000 < lower_end < 2929 / 10000.
Proof.
  assert (Square := sqrt_sqrt 2 ltac:(lra)). assert (Positive := sqrt_lt_R0 2 ltac:(lra)). unfold lower_end.
  replace (1 / sqrt 2) with (sqrt 2 / 2) by (rewrite <- Square at 2; field; lra). repeat split; nra.
Qed.

Lemma upper_end_facts :
  (1 - upper_end) + (1 - upper_end) * (1 - upper_end) = 1 /\ 3819 / 10000 < upper_end < 3820 / 10000.
Proof.
  assert (Square := sqrt_sqrt 5 ltac:(lra)). assert (Positive := sqrt_lt_R0 5 ltac:(lra)). unfold upper_end.
  repeat split; nra.
Qed.

Definition open_q (a : R) : Prop := 0 < a < 1 /\ 1 < a + a * a /\ 2 * (a * a) < 1.
Definition closed_q (a : R) : Prop := 0 < a < 1 /\ 1 <= a + a * a /\ 2 * (a * a) <= 1.

Lemma in_range_q x : in_range x -> open_q (1 - x).
Proof.
  unfold in_range. fold lower_end upper_end. pose proof lower_end_facts. pose proof upper_end_facts.
  intro. repeat split; nra.
Qed.

Lemma in_closed_range_q x : in_closed_range x <-> closed_q (1 - x).
Proof.
  unfold in_closed_range, closed_q. fold lower_end upper_end. pose proof lower_end_facts. pose proof upper_end_facts.
  split; intro; repeat split; nra.
Qed.

Lemma open_q_closed a : open_q a -> closed_q a.
Proof. unfold open_q, closed_q. lra. Qed.

Lemma in_range_closed x : in_range x -> in_closed_range x.
Proof. unfold in_range, in_closed_range. lra. Qed.

Lemma in_closed_range_risk x : in_closed_range x -> is_risk x.
Proof. intros (Bounds & _)%in_closed_range_q. unfold is_risk. lra. Qed.

(* Decimal bounds that are enough for a given p to be in range. *)
Lemma in_range_decimal x : 2929 / 10000 <= x <= 3819 / 10000 -> in_range x.
Proof. unfold in_range. fold lower_end upper_end. pose proof lower_end_facts. pose proof upper_end_facts. lra. Qed.

(* In range, two units are both good less than half of the time. *)
Lemma open_q_half a b : open_q a -> open_q b -> 2 * (a * b) < 1.
Proof. unfold open_q. pose proof (Rle_0_sqr (a - b)). unfold Rsqr in *. lra. Qed.

Lemma closed_q_half a b : closed_q a -> closed_q b -> 2 * (a * b) <= 1.
Proof. unfold closed_q. pose proof (Rle_0_sqr (a - b)). unfold Rsqr in *. lra. Qed.

Lemma in_units p i : In i (units_of p) <-> (i < length p)%nat.
Proof. unfold units_of. rewrite in_seq. lia. Qed.

Lemma Forall_unit (P : R -> Prop) p i : Forall P p -> (i < length p)%nat -> P (nth i p 0).
Proof. intro All. now apply Forall_nth. Qed.

Lemma units_open p : Forall in_range p -> forall i, In i (units_of p) -> open_q (q p i).
Proof. intros Open i Hi%in_units. now apply in_range_q, Forall_unit. Qed.

Lemma units_closed p : Forall in_closed_range p -> forall i, In i (units_of p) -> closed_q (q p i).
Proof. intros Closed i Hi%in_units. now apply in_closed_range_q, Forall_unit. Qed.

Lemma Forall_repeat {X} (P : X -> Prop) x n : P x -> Forall P (repeat x n).
Proof. induction n; simpl; auto. Qed.

Lemma repeat_sorted (order : R -> R -> Prop) x n : order x x -> Sorted order (repeat x n).
Proof. intro. induction n as [|[|n] IH]; simpl; auto. Qed.

Lemma q_repeat x n i : (i < n)%nat -> q (repeat x n) i = 1 - x.
Proof. intro. unfold q. now rewrite (nth_indep _ 0 x), nth_repeat by now rewrite repeat_length. Qed.

Lemma sorted_q p : Sorted Rle p -> forall i j, (i <= j < length p)%nat -> q p j <= q p i.
Proof.
  intro Rising. apply Sorted_StronglySorted in Rising; [|exact Rle_trans]. unfold q.
  induction Rising as [|x p _ IH Least]; intros [|i] [|j] Order; simpl in *; try lia.
  - lra.
  - pose proof (Forall_unit _ p j Least ltac:(lia)). lra.
  - apply IH. lia.
Qed.

(* The units of l are listed by rising p. *)
Definition by_risk (p : list R) : pool -> Prop := StronglySorted (fun i j => q p j <= q p i).

Lemma sorted_by_risk p : Sorted Rle p -> by_risk p (units_of p).
Proof.
  intro Rising. enough (forall m k, (k + m = length p)%nat -> by_risk p (seq k m)) by (unfold units_of; auto).
  induction m as [|m IH]; intros k End; constructor; [apply IH; lia|].
  apply Forall_forall. intros j ?%in_seq. apply sorted_q; auto. lia.
Qed.
