// Whole numbers, as reals.
import type { Topic } from "./topic.js";

export const wholeNumbers: Topic = {
  definitions: `
Definition whole (x : R) : Prop := exists z : Z, x = IZR z.
(** A whole number as a natural one, or 0 if it is negative. *)
Definition nat_of (x : R) : nat := Z.to_nat (Int_part x).
`,

  lemmas: String.raw`
Lemma whole_IZR z : whole (IZR z).
Proof. now exists z. Qed.
Lemma whole_INR n : whole (INR n).
Proof. rewrite INR_IZR_INZ. apply whole_IZR. Qed.
Lemma whole_plus a b : whole a -> whole b -> whole (a + b).
Proof. intros [x ->] [y ->]. rewrite <- plus_IZR. apply whole_IZR. Qed.
Lemma whole_opp a : whole a -> whole (- a).
Proof. intros [x ->]. rewrite <- opp_IZR. apply whole_IZR. Qed.
Lemma whole_minus a b : whole a -> whole b -> whole (a - b).
Proof. intros. now apply whole_plus, whole_opp. Qed.
Lemma whole_mult a b : whole a -> whole b -> whole (a * b).
Proof. intros [x ->] [y ->]. rewrite <- mult_IZR. apply whole_IZR. Qed.
Lemma whole_pow a n : whole a -> whole (a ^ n).
Proof. intros [x ->]. rewrite pow_IZR. apply whole_IZR. Qed.
Lemma whole_decimal p q : (p mod Z.pos q = 0)%Z -> whole (Q2R (QArith_base.Qmake p q)).
Proof.
  intros h. exists (p / Z.pos q)%Z. apply Z.div_exact in h; [| discriminate].
  unfold Q2R. cbn [QArith_base.Qnum QArith_base.Qden]. rewrite h at 1. rewrite mult_IZR. field. now apply not_0_IZR.
Qed.
Ltac whole_step :=
  lazymatch goal with
  | h : whole ?x |- whole ?x => exact h
  | |- whole (IZR _) => apply whole_IZR
  | |- whole (INR _) => apply whole_INR
  | |- whole (Q2R _) => apply whole_decimal; reflexivity
  | |- whole (_ + _) => apply whole_plus
  | |- whole (_ - _) => apply whole_minus
  | |- whole (- _) => apply whole_opp
  | |- whole (_ * _) => apply whole_mult
  | |- whole (_ ^ _) => apply whole_pow
  end.
(** Closes a side condition: that a polynomial is whole, or a linear fact. *)
Ltac routine := solve [repeat whole_step | assumption | lra].

Lemma whole_gap m n : whole m -> whole n -> m < n -> m + 1 <= n.
Proof. intros [x ->] [y ->] h. apply lt_IZR in h. rewrite <- plus_IZR. apply IZR_le. lia. Qed.
Lemma whole_cases m n : whole m -> whole n -> m <= n \/ m >= n + 1.
Proof. intros hm hn. destruct (Rle_lt_dec m n); [now left | right]. now apply Rle_ge, whole_gap. Qed.
Lemma Int_part_at a z : IZR z <= a < IZR z + 1 -> Int_part a = z.
Proof. intros h. unfold Int_part. rewrite <- (tech_up a (z + 1)); rewrite ?plus_IZR; [lia | lra | lra]. Qed.
Lemma nat_of_IZR z : nat_of (IZR z) = Z.to_nat z.
Proof. unfold nat_of. rewrite (Int_part_at _ z); [reflexivity | lra]. Qed.
Lemma nat_of_INR n : nat_of (INR n) = n.
Proof. rewrite INR_IZR_INZ, nat_of_IZR. apply Nat2Z.id. Qed.
Lemma INR_nat_of x : whole x -> x >= 0 -> INR (nat_of x) = x.
Proof. intros [z ->] h. rewrite nat_of_IZR, INR_IZR_INZ, Z2Nat.id; [reflexivity | apply le_IZR; lra]. Qed.
Lemma nat_of_small x : x < 1 -> nat_of x = O.
Proof.
  intros h. assert (Int_part x < 1)%Z by (apply lt_IZR; destruct (base_Int_part x); lra). unfold nat_of. lia.
Qed.
Lemma whole_natural x : whole x -> x >= 0 -> exists n, x = INR n.
Proof. intros. exists (nat_of x). now rewrite INR_nat_of. Qed.
Lemma whole_signed x : whole x -> exists n, x = INR n \/ x = - INR n.
Proof.
  intros h. destruct (Rle_lt_dec 0 x); [destruct (whole_natural x) as [n e] | destruct (whole_natural (- x)) as [n e]];
    try routine; exists n; lra.
Qed.

Lemma whole_induction (P : R -> Prop) s : whole s -> P s ->
  (forall n, whole n -> n >= s -> P n -> P (n + 1)) -> forall n, whole n -> n >= s -> P n.
Proof.
  intros hs start step n hn h. destruct (whole_natural (n - s)) as [c e]; try routine.
  replace n with (s + INR c) by lra. clear e. induction c as [| c before].
  - now rewrite Rplus_0_r.
  - rewrite S_INR, <- Rplus_assoc. pose proof (pos_INR c). apply step; routine.
Qed.
`,

  proofs: {
    lemma_whole_split: "apply whole_cases.",
    lemma_equal_values: "now intros ->.",
  },
};
