(* Equal p: the constants, and how inequalities in q alone are decided. Pairwise testing costs lam = 1 - mu for each
   unit in the long run. The written proof for this folder is docs/proofs/yao-hwang.md. *)
From GPTA Require Import Library Statements Sums PolynomialSign DefectiveSets Slices.
Import ListNotations.
Open Scope R_scope.

(* Every unit is good with probability q0. *)
Class EqualRisks := { how_many : nat; q0 : R; q0_pos : 0 < q0; golden : 1 <= q0 * q0 + q0; half : 2 * (q0 * q0) <= 1 }.

Section Constants.
Context {W : EqualRisks}.

Lemma q0_range : 617 / 1000 <= q0 <= 985 / 1393.
Proof. pose proof q0_pos. pose proof golden. pose proof half. split; nra. Qed.

Lemma q0_unit (u : nat) : 0 <= q0 <= 1.
Proof. pose proof q0_range. lra. Qed.

Global Instance equal_model : Model := {| size := how_many; q _ := q0; q_range := q0_unit |}.

(* What pairwise testing saves for each unit in the long run. *)
Definition mu := (q0 * q0 + q0 - 1) / (1 + q0).
Definition lam := 1 - mu.

(* The charge for a pinned group. *)
Definition kappa := mu * (1 + q0) / q0.

(* Lower bounds for the mean of 1 - lam c on a free and on a tied slice, when the pool has k units. *)
Definition if_free k := 1 - lam * (1 + INR (pred k) * q0) * q0 ^ pred k.
Definition if_tied k := 1 - lam * q0 ^ pred k.

(* A pool of two or three units is opened when positive. *)
Definition small k := ((2 <=? k) && (k <=? 3))%nat.
Definition if_opened k := if_free k + mu * ind (small k) * (1 - q0 ^ k).

Lemma mu_nonneg : 0 <= mu.
Proof. pose proof q0_pos. pose proof golden. apply Rle_mult_inv_pos; lra. Qed.

Lemma Q_power G : Q G = q0 ^ length G.
Proof. induction G as [|u G IH]; simpl; [|now rewrite <- IH]; reflexivity. Qed.

Lemma power_falls m n : (m <= n)%nat -> 0 < q0 ^ n <= q0 ^ m.
Proof.
  pose proof q0_range. induction 1; [split; [apply pow_lt|]; lra|]. simpl. nra.
Qed.

Lemma by_difference a b : 0 <= b - a -> a <= b.
Proof. lra. Qed.
End Constants.

(* Proves 0 < a fraction in q0, and that such fractions are not zero. *)
Ltac by_sign :=
  lazymatch goal with W : EqualRisks |- 0 < ?t =>
    let e := reify (@q0 W) t in apply (positive_by_taylor _ (@q0_range W) e); vm_compute; reflexivity end.
Ltac nonzero := repeat split; apply Rgt_not_eq; unfold Rgt; by_sign.

(* Proves an inequality in q0 alone: strict, or an identity, or strict after dividing by mu. *)
Ltac in_q :=
  apply by_difference;
  cbv [if_opened if_free if_tied small kappa lam mu pred INR Nat.leb andb ind];
  lazymatch goal with W : EqualRisks |- 0 <= ?t =>
    let e := reify (@q0 W) t in apply (nonneg_by_taylor _ (@q0_range W) e golden); vm_compute; reflexivity end.

(* Splits a hypothesis NoDup [a; b; ...] into a <> b and so on. *)
Ltac unpack H :=
  let D := fresh in pose proof H as D; cbn [app concat] in D;
  repeat (let N := fresh in apply NoDup_cons_iff in D as (N & D); repeat apply not_in_cons in N as (? & N); clear N);
  clear D.

(* Proves that a unit is not in a given list. *)
Ltac outside := repeat (apply not_in_cons; split; [congruence|]); apply in_nil.

Section Conditions.
Context {W : EqualRisks}.

Lemma lam_nonneg : 0 <= lam.
Proof. in_q. Qed.

Lemma kappa_nonneg : 0 <= kappa.
Proof. in_q. Qed.

Lemma if_tied_rises k l : (k <= l)%nat -> if_tied k <= if_tied l.
Proof. intro. pose proof (power_falls (pred k) (pred l) ltac:(lia)). pose proof lam_nonneg. unfold if_tied. nra. Qed.

Lemma if_tied_le k : if_tied k <= 1.
Proof. pose proof (power_falls 0 (pred k) ltac:(lia)). pose proof lam_nonneg. unfold if_tied. nra. Qed.

Lemma if_opened_large k : (5 <= k)%nat -> mu <= if_opened k.
Proof.
  intro Large. replace (if_opened k) with (if_free k) by (do 4 (destruct k; [lia|]); unfold if_opened; simpl; ring).
  induction Large as [|[|k] Le IH]; [in_q | lia |]. unfold if_free in *. cbn [pred pow] in *. rewrite S_INR.
  assert (4 <= INR k) by (replace 4 with (INR 4) by (simpl; ring); apply le_INR; lia).
  pose proof q0_range. pose proof (power_falls 0 k ltac:(lia)). pose proof lam_nonneg.
  assert (2 <= INR k * q0) by nra. assert ((1 + (INR k + 1) * q0) * q0 <= 1 + INR k * q0) by nra.
  assert (0 <= lam * q0 ^ k) by nra. nra.
Qed.

Lemma if_opened_nonneg k : 0 <= if_opened k.
Proof. do 5 (destruct k; [in_q|]). apply (Rle_trans _ mu); [apply mu_nonneg | apply if_opened_large; lia]. Qed.
End Conditions.
