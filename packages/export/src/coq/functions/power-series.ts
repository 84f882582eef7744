// Partial sums of power series. At a given order, they compute to the very terms that the table writes.
import type { Topic } from "./topic.js";

export const powerSeries: Topic = {
  lemmas: `
Fixpoint factorial_Z (n : nat) : Z := match n with O => 1%Z | S k => (Z.of_nat n * factorial_Z k)%Z end.
Lemma factorial_Z_next n : IZR (factorial_Z (S n)) = INR (S n) * IZR (factorial_Z n).
Proof. rewrite INR_IZR_INZ. apply mult_IZR. Qed.
Lemma factorial_Z_positive n : 0 < IZR (factorial_Z n).
Proof. apply IZR_lt. induction n; cbn [factorial_Z]; lia. Qed.
(** a ^ k / divisor k, without an exponent or a divisor that is 1. *)
Definition monomial (divisor : nat -> Z) (k : nat) (a : R) : R :=
  match k with O => 1 | S O => a | _ => a ^ k / IZR (divisor k) end.
(** The terms number 0 to n. *)
Fixpoint partial_sum (alternates : bool) (member : nat -> R) (n : nat) : R :=
  match n with
  | O => member O
  | S k => if (if alternates then Nat.even k else false)
    then partial_sum alternates member k - member n else partial_sum alternates member k + member n
  end.
Lemma sign_by_parity n : (-1) ^ n = if Nat.even n then 1 else -1.
Proof.
  induction n as [| n before]; trivial. rewrite Nat.even_succ, <- Nat.negb_even. cbn [pow]. rewrite before.
  destruct (Nat.even n); simpl; ring.
Qed.
Lemma partial_sum_next alternates member n : partial_sum alternates member (S n) =
  partial_sum alternates member n + (if alternates then -1 else 1) ^ S n * member (S n).
Proof.
  cbn [partial_sum]. destruct alternates; [cbn [pow]; rewrite sign_by_parity; destruct (Nat.even n) | rewrite pow1]; ring.
Qed.
(** An alternating series lies above its limit at an even order, and below it at an odd one. *)
Definition alternately (n : nat) (limit partial : R) : Prop := if Nat.even n then limit <= partial else limit >= partial.
Lemma alternately_by_sign n limit partial : 0 <= (-1) ^ n * (partial - limit) -> alternately n limit partial.
Proof. unfold alternately. rewrite sign_by_parity. destruct (Nat.even n); lra. Qed.

Definition taylor_term : nat -> R -> R := monomial factorial_Z.
Lemma taylor_term_is k a : taylor_term k a = a ^ k / IZR (factorial_Z k).
Proof. destruct k as [| [| k]]; trivial; simpl; field. Qed.
Lemma taylor_term_at_0 k : taylor_term (S k) 0 = 0.
Proof. rewrite taylor_term_is. unfold Rdiv. cbn [pow]. ring. Qed.
Lemma taylor_term_nonnegative k a : 0 <= a -> 0 <= taylor_term k a.
Proof.
  intros h. rewrite taylor_term_is. apply Rmult_le_pos; [now apply pow_le |].
  apply Rlt_le, Rinv_0_lt_compat, factorial_Z_positive.
Qed.
Lemma taylor_term_opp k a : taylor_term k (- a) = (-1) ^ k * taylor_term k a.
Proof. rewrite !taylor_term_is. replace (- a) with (-1 * a) by ring. rewrite Rpow_mult_distr. unfold Rdiv. ring. Qed.
Lemma derive_taylor_term k x : derivable_pt_lim (fun t => taylor_term (S k) t) x (taylor_term k x).
Proof.
  eapply derive_same; [intro; apply taylor_term_is |].
  eapply derive_as; [apply derive_scaled, derivable_pt_lim_pow |].
  rewrite taylor_term_is, factorial_Z_next, S_INR. cbn [pred]. pose proof (pos_INR k). pose proof (factorial_Z_positive k).
  field. lra.
Qed.

(** a + a ^ 3 / 3 + a ^ 5 / 5 + ..., or the same with alternating signs. *)
Definition odd_series (alternates : bool) (n : nat) (a : R) : R :=
  partial_sum alternates (fun i => monomial Z.of_nat (S (2 * i)) a) n.
Lemma odd_series_next alternates n a : odd_series alternates (S n) a =
  odd_series alternates n a + (if alternates then -1 else 1) ^ S n * (a ^ S (2 * S n) / INR (S (2 * S n))).
Proof. unfold odd_series. now rewrite partial_sum_next, INR_IZR_INZ. Qed.
Lemma odd_series_at_0 alternates n : odd_series alternates n 0 = 0.
Proof. induction n as [| n before]; trivial. rewrite odd_series_next, before. unfold Rdiv. cbn [pow]. ring. Qed.
Lemma derive_odd_series (alternates : bool) n x : let q := (if alternates then -1 else 1) * x ^ 2 in q <> 1 ->
  derivable_pt_lim (fun t => odd_series alternates n t) x ((1 - q ^ S n) / (1 - q)).
Proof.
  intros q h. induction n as [| n before]; [eapply derive_as; [apply derive_id | field; lra] |].
  eapply derive_same; [intro; apply odd_series_next |].
  derive_by ltac:(first [exact before | apply derivable_pt_lim_pow]).
  cbn [pred]. rewrite pow_mult. change (q ^ S (S n)) with (q * q ^ S n).
  replace (q ^ S n) with ((if alternates then -1 else 1) ^ S n * (x ^ 2) ^ S n) by (symmetry; apply Rpow_mult_distr).
  field. split; [lra | now apply not_0_INR].
Qed.
`,
};
