(* The identities for the GPTA's cost: the recurrence (2), its closed form (6), and (11). *)
From GPTA Require Import Library Statements Sums Costs Classes.
Import ListNotations.
Open Scope R_scope.

Theorem recurrence : recurrence_statement.
Proof.
  intros p i. unfold suffix_cost. repeat split; intro Size.
  - replace (length p - i)%nat with 0%nat by lia. apply cost_stop.
  - replace (length p - i)%nat with 1%nat by lia. apply cost_single.
  - set (m := (length p - (i + 2))%nat).
    replace (length p - i)%nat with (S (S m)) by lia. replace (length p - (i + 1))%nat with (S m) by lia.
    rewrite !(Nat.add_comm i). apply (gpta_cost p i (S i)), (seq_NoDup (S (S m))).
Qed.

(* The right side of (6), for unit i and m units after it, where unit u is good with probability f u. *)
Definition closed_form (f : nat -> R) (i m : nat) : R :=
  sum (fun j => (-1) ^ j * product f (seq i j) * (2 - f (i + j)%nat * f (i + j + 1)%nat)) (seq 0 m) +
  (-1) ^ m * product f (seq i m).

Lemma closed_form_first f i m : closed_form f i (S m) = 2 - f i * f (i + 1)%nat - f i * closed_form f (S i) m.
Proof.
  unfold closed_form. cbn [seq sum]. rewrite <- (seq_shift m 0), sum_map.
  erewrite (sum_ext _ (fun j => - f i * ((-1) ^ j * product f (seq (S i) j)
    * (2 - f (S i + j)%nat * f (S i + j + 1)%nat)))).
  - rewrite sum_scale, Nat.add_0_r. simpl. ring.
  - intros j _. rewrite Nat.add_succ_r. simpl. ring.
Qed.

Lemma closed_form_last f m :
  closed_form f 0 (S m) = closed_form f 0 m + (-1) ^ m * product f (seq 0 m) * (1 - f m - f m * f (S m)).
Proof. unfold closed_form. rewrite seq_S, sum_app, product_app. simpl. rewrite Nat.add_1_r. ring. Qed.

Lemma delta_closed_form p m : forall i, (i + m + 1 = length p)%nat -> delta p i = closed_form (q p) i m.
Proof.
  induction m as [|m IH]; intros i Size; destruct (recurrence p i) as (_ & Last & Step).
  - unfold delta, closed_form. rewrite Last, (proj1 (recurrence p (i + 1)%nat)) by lia. simpl. ring.
  - rewrite closed_form_first, <- IH by lia. unfold delta. rewrite Step, !(Nat.add_comm _ 1), (Nat.add_comm i 2) by lia.
    simpl. ring.
Qed.

Theorem lemma_1_i : lemma_1_i_statement.
Proof.
  intro p. split; [intros i m; apply delta_closed_form|].
  enough (forall m i, (i + m = length p)%nat -> suffix_cost p i = sum (delta p) (seq i m)) by (unfold units_of; auto).
  induction m as [|m IH]; intros i Size; simpl.
  - apply recurrence. lia.
  - rewrite <- IH by lia. unfold delta. rewrite Nat.add_1_r. ring.
Qed.

Lemma q_firstn m : forall p i, (i < m)%nat -> q (firstn m p) i = q p i.
Proof.
  unfold q. induction m as [|m IH]; intros [|x p] [|i] Less; simpl; auto; try lia. apply IH. lia.
Qed.

(* Delta of the first m + 1 units alone. *)
Lemma delta_firstn p m : (m < length p)%nat -> delta (firstn (S m) p) 0 = closed_form (q p) 0 m.
Proof.
  intro Size. rewrite (delta_closed_form _ m) by (rewrite length_firstn; lia).
  assert (Same : forall j, (j <= m)%nat -> product (q (firstn (S m) p)) (seq 0 j) = product (q p) (seq 0 j)).
  { intros j Le. apply product_ext. intros u ?%in_seq. apply q_firstn. lia. }
  unfold closed_form. rewrite Same by lia. f_equal. apply sum_ext. intros j ?%in_seq.
  now rewrite Same, !q_firstn by lia.
Qed.

Theorem eq_11 : eq_11_statement.
Proof.
  intros p [|[|[|m]]] Size; try lia. cbv beta zeta. cbn [Nat.sub]. rewrite Nat.sub_0_r, !delta_firstn by lia. split.
  - rewrite (closed_form_last _ (S m)). cbn [pow]. ring.
  - intros (k & Odd). assert (Sign : (-1) ^ m = 1) by (replace m with (2 * (k - 1))%nat by lia; apply pow_1_even).
    rewrite !closed_form_last, seq_S, product_app. simpl. rewrite Sign. ring.
Qed.
