(* The last term: mu times [level], at a clean position with m fresh units, j pairs and i triples. Lemma E6. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices PolynomialSign Constants.
Open Scope R_scope.

Section Levels.
Context {W : EqualRisks}.

(* Pairwise testing of m units costs lam m + mu ell m. *)
Definition ell m := (1 - (- q0) ^ m) / (1 + q0).
Definition level (m j i : nat) : R :=
  match i, j, m with
  | 0, 0, _ => ell m
  | 0, _, _ => 1 / (1 + q0)
  | 1, 0, 0 => 1
  | 1, 0, 2 => 68 / 100
  | 1, _, _ => 52 / 100
  | _, _, _ => 40 / 100
  end.

Lemma sign_power m : - q0 ^ m <= (- q0) ^ m <= q0 ^ m.
Proof. pose proof q0_pos. induction m; simpl; nra. Qed.

Lemma tail_power k m : (k <= m)%nat -> - q0 ^ k <= (- q0) ^ m <= q0 ^ k.
Proof. intro Le. pose proof (sign_power m). pose proof (power_falls k m Le). lra. Qed.

Lemma ell_le k m y : (k <= m)%nat -> (1 + q0 ^ k) / (1 + q0) <= y -> ell m <= y.
Proof.
  intro Le. apply Rle_trans. pose proof (tail_power k m Le). pose proof q0_pos.
  apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat|]; lra.
Qed.

Lemma ell_bounds m : 0 <= ell m <= 1.
Proof.
  split; [|destruct m; [unfold ell | apply (ell_le 1); [lia|]]; in_q].
  pose proof (tail_power 0 m ltac:(lia)). pose proof q0_pos. apply Rle_mult_inv_pos; simpl in *; lra.
Qed.

Lemma inverse_bounds : 58 / 100 <= 1 / (1 + q0) <= 62 / 100.
Proof. split; in_q. Qed.

Ltac cases m j i := pose proof inverse_bounds; destruct i as [|[|i]], j as [|j]; cbn [level plus]; try lia;
  repeat (match goal with |- context [match ?n with O => _ | S _ => _ end] => is_var n; destruct n end; try lia).

Lemma level_bounds m j i : 0 <= level m j i <= 1.
Proof. cases m j i; try lra. apply ell_bounds. Qed.

Lemma level_group m j i : (1 <= j + i)%nat -> 40 / 100 <= level m j i.
Proof. intro. cases m j i; lra. Qed.

Lemma level_four m j i : (4 <= m + 2 * j + 3 * i)%nat -> level m j i <= 69 / 100.
Proof.
  intro. cases m j i; try lra.
  assert (m = 4 \/ 5 <= m)%nat as [-> | Five] by lia; [unfold ell | apply (ell_le 5 _ _ Five)]; in_q.
Qed.

Lemma level_pair m j i : (1 <= j \/ 2 <= i)%nat -> level m j i <= 1 / (1 + q0).
Proof. intro. cases m j i; lra. Qed.

Lemma level_triples m j i : (2 <= i)%nat -> level m j i <= 40 / 100.
Proof. intro. cases m j i; lra. Qed.

(* The four inequalities of Lemma E6, one for each test whose children are both clean. *)
Lemma level_pair_unit m j i : (1 - q0 ^ 2) * level m (S j) i <=
  q0 * (1 - q0) * level m j i + (1 - q0) * level (S m) j i.
Proof. cases m j i; try in_q. right. unfold ell. simpl. field. nonzero. Qed.

Lemma level_fresh_pair m j i : level (2 + m) j i <= q0 ^ 2 * level m j i + (1 - q0 ^ 2) * level m (S j) i.
Proof. cases m j i; try in_q. right. unfold ell. simpl. field. nonzero. Qed.

Lemma level_triple_unit m j i :
  (1 - q0 ^ 3) * level m j (S i) <= q0 * (1 - q0 ^ 2) * (1 + level m (S j) i) + (1 - q0) * level (2 + m) j i.
Proof.
  destruct (Nat.eq_dec (m + j + i) 0).
  { assert (m = 0 /\ j = 0 /\ i = 0)%nat as (-> & -> & ->) by lia. cbn [level plus]. unfold ell. in_q. }
  pose proof (level_four m j (S i) ltac:(lia)). pose proof (level_group m (S j) i ltac:(lia)).
  pose proof (level_bounds (2 + m) j i).
  assert (0 <= 1 - q0 ^ 3) by in_q. assert (0 <= q0 * (1 - q0 ^ 2)) by in_q. assert (0 <= 1 - q0) by in_q.
  assert ((1 - q0 ^ 3) * (69 / 100) <= q0 * (1 - q0 ^ 2) * (140 / 100)) by in_q. nra.
Qed.

Lemma level_fresh_triple m j i : mu * level (3 + m) j i <=
  if_opened 3 + mu * (q0 ^ 3 * level m j i + (1 - q0 ^ 3) * level m j (S i)).
Proof.
  assert (Long : forall k, (k = 1 \/ 3 <= k)%nat ->
    mu * ell (3 + k) <= if_opened 3 + mu * (q0 ^ 3 * ell k + (1 - q0 ^ 3) * (52 / 100))).
  { intros k Hk.
    assert (Power : (- q0) ^ k <= q0 ^ 4).
    { assert (k = 1 \/ k = 3 \/ 4 <= k)%nat as [-> | [-> | Four%tail_power]] by lia; [in_q | in_q | lra]. }
    assert (Worst : mu * (1 - q0 ^ 3) / (1 + q0) + 2 * mu * q0 ^ 3 / (1 + q0) * q0 ^ 4 <=
      if_opened 3 + mu * (1 - q0 ^ 3) * (52 / 100)) by in_q.
    assert (Weight : 0 <= 2 * mu * q0 ^ 3 / (1 + q0)) by in_q.
    apply (Rmult_le_compat_l _ _ _ Weight) in Power. unfold ell. cbn [plus pow] in *. lra. }
  cases m j i; try (apply Long; lia); try (unfold ell; in_q).
  (* Three fresh units: the tie at the lower end of the range. *)
  apply by_difference. pose proof half. pose proof q0_pos.
  apply (Rle_trans _ (q0 * (1 - 2 * (q0 * q0)))); [nra|].
  right. unfold ell, if_opened, if_free, lam, mu. simpl. field. nonzero.
Qed.
End Levels.
