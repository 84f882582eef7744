// The binomial coefficient. Its falling product makes sense for any real a, and most laws hold there too.
import type { Topic } from "./topic.js";

function falling(count: number): string {
  const factors = Array.from({ length: count }, (_, i) => (i === 0 ? "a" : `(a - ${i})`));
  const divisor = factors.reduce((product, _, i) => product * BigInt(i + 1), 1n);
  return `a b : b = ${count} -> binom a b = ${factors.join(" * ") || 1} / ${divisor}.
Proof. intros ->. exact (binom_falling ${count} a). Qed.`;
}

export const binom: Topic = {
  definitions: `
(** The binomial coefficient a (a - 1) ... (a - b + 1) / b!, which is 0 for a negative b. *)
Definition binom (a b : R) : R := if Rlt_dec b 0 then 0 else product_over 1 b (fun i => (a - i + 1) / i).
`,

  lemmas: `
Lemma binom_negative a b : b < 0 -> binom a b = 0.
Proof. intros h. unfold binom. now destruct (Rlt_dec b 0). Qed.
Lemma binom_zero a : binom a 0 = 1.
Proof. unfold binom. destruct (Rlt_dec 0 0); [| apply product_over_empty]; lra. Qed.
Lemma binom_step a k : whole k -> k >= 0 -> binom a (k + 1) = binom a k * (a - k) / (k + 1).
Proof.
  intros hk h. unfold binom. destruct (Rlt_dec (k + 1) 0), (Rlt_dec k 0); try lra.
  rewrite product_over_next by routine. field. lra.
Qed.
Lemma binom_below a k : whole k -> (a + 1 - k) * binom (a + 1) k = (a + 1) * binom a k.
Proof.
  intros hk. destruct (Rlt_dec k 0) as [h | h%Rnot_lt_ge]; [rewrite !binom_negative by lra; ring |].
  revert k hk h. refine (whole_induction _ 0 (whole_IZR 0) _ _); [rewrite !binom_zero; ring |].
  intros k hk h before. rewrite !binom_step, (Rmult_comm (binom (a + 1) k)), before by routine. field. lra.
Qed.
Lemma binom_pascal a k : whole k -> binom (a + 1) (k + 1) = binom a k + binom a (k + 1).
Proof.
  intros hk. destruct (whole_cases k (-1)); try routine.
  - rewrite (binom_negative a k) by lra. destruct (Rlt_le_dec (k + 1) 0).
    + rewrite !binom_negative; lra.
    + replace (k + 1) with 0 by lra. rewrite !binom_zero. ring.
  - rewrite !binom_step, (Rmult_comm (binom (a + 1) k)), binom_below by routine. field. lra.
Qed.
Lemma whole_binom n k : whole n -> whole k -> whole (binom n k).
Proof.
  intros hn hk. revert k hk n hn. refine (range_induction _ 0 (whole_IZR 0) _ _).
  { intros. rewrite binom_negative; routine. }
  intros k hk h before n hn. assert (whole (binom 0 (k + 1))) as start.
  { destruct (whole_cases k (-1)); try routine; [replace (k + 1) with 0 by lra; rewrite binom_zero; routine |].
    rewrite lemma_binom_outside; routine. }
  destruct hn as [z ->]. induction z as [| z above | z below] using Z.peano_ind; trivial.
  - rewrite succ_IZR, binom_pascal by trivial. apply whole_plus; auto using whole_IZR.
  - replace (IZR z) with (IZR (Z.pred z) + 1) in below by (rewrite <- succ_IZR; f_equal; lia).
    set (y := IZR (Z.pred z)) in *. replace (binom y (k + 1)) with (binom (y + 1) (k + 1) - binom y k).
    + apply whole_minus; [exact below | apply before, whole_IZR].
    + rewrite binom_pascal by trivial. ring.
Qed.

Fixpoint falling_product (a : R) (count : nat) : R :=
  match count with O => 1 | S O => a | S c => falling_product a c * (a - IZR (Z.of_nat c)) end.
Lemma falling_product_next a c : falling_product a (S c) = falling_product a c * (a - INR c).
Proof. destruct c; [simpl; ring | now rewrite INR_IZR_INZ]. Qed.
Lemma binom_falling c a : binom a (IZR (Z.of_nat c)) = falling_product a c / IZR (factorial_Z c).
Proof.
  rewrite <- INR_IZR_INZ. induction c as [| c before]; [simpl; rewrite binom_zero; field |].
  pose proof (pos_INR c). pose proof (factorial_Z_positive c).
  rewrite falling_product_next, factorial_Z_next, S_INR, binom_step, before by routine. field. lra.
Qed.
Fixpoint falling_Z (n : Z) (count : nat) : Z :=
  match count with O => 1%Z | S c => ((n - Z.of_nat c) * falling_Z n c)%Z end.
Definition binom_Z (n k : Z) : Z :=
  if (k <? 0)%Z then 0%Z else (falling_Z n (Z.to_nat k) / factorial_Z (Z.to_nat k))%Z.
Lemma known_binom a b n k v : a = IZR n -> b = IZR k -> binom_Z n k = v -> binom a b = IZR v.
Proof.
  intros -> -> <-. unfold binom_Z. destruct (Z.ltb_spec k 0) as [| h]; [now apply binom_negative, IZR_lt |].
  destruct (whole_binom (IZR n) (IZR k)) as [v e]; try routine. rewrite e. f_equal.
  rewrite <- (Z2Nat.id k h), binom_falling in e. revert e. generalize (Z.to_nat k). intros c e.
  assert (falling_product (IZR n) c = IZR (falling_Z n c)) as same.
  { clear. induction c as [| c before]; trivial. rewrite falling_product_next, before. cbn [falling_Z].
    rewrite mult_IZR, minus_IZR, INR_IZR_INZ. ring. }
  pose proof (factorial_Z_positive c) as positive. apply Z.div_unique_exact; [apply lt_IZR in positive; lia |].
  apply eq_IZR. rewrite mult_IZR, <- e, same. field. lra.
Qed.
`,

  proofs: {
    lemma_binom_pascal: "intros. now apply binom_pascal.",
    lemma_binom_next: `intros hk _ _. destruct (whole_cases k (-1)); try routine.
  - rewrite (binom_negative n k) by lra. destruct (Rlt_le_dec (k + 1) 0); [rewrite binom_negative | replace (k + 1) with 0 at 1]; lra.
  - rewrite binom_step by routine. field. lra.`,
    lemma_binom_below: "intros. now apply binom_below.",
    lemma_binom_absorption: `intros. rewrite binom_pascal, Rmult_plus_distr_l, lemma_binom_next by trivial. ring.`,
    lemma_binom_symmetry: `intros hk hn h. destruct (Rlt_le_dec k 0), (Rlt_le_dec n k);
    try (rewrite !lemma_binom_outside by routine; reflexivity).
  pose proof (factorial_at_least_1 k). pose proof (factorial_at_least_1 (n - k)).
  apply (Rmult_eq_reg_r (factorial k * factorial (n - k))); [| nra].
  rewrite <- Rmult_assoc, lemma_binom_factorials, <- (lemma_binom_factorials (n - k) n) by routine.
  replace (n - (n - k)) with k by ring. ring.`,
    lemma_binom_factorials: `intros hk hn [first last]. apply Rle_ge in first. revert k hk first last.
  refine (whole_induction _ 0 (whole_IZR 0) _ _).
  - intros _. rewrite binom_zero, (lemma_factorial_zero 0), Rminus_0_r by routine. ring.
  - intros k hk h before last. rewrite <- before, binom_step, lemma_factorial_next by routine.
    replace (n - k) with (n - (k + 1) + 1) by ring. rewrite lemma_factorial_next by routine. field. lra.`,
    lemma_binom_edge: `intros hk hn h [-> | ->]; [apply binom_zero |].
  rewrite lemma_binom_symmetry by trivial. replace (n - n) with 0 by ring. apply binom_zero.`,
    lemma_binom_outside: `intros hk hn h [below | above]; [now apply binom_negative |].
  apply whole_gap, Rle_ge in above; trivial. revert k hk above. refine (whole_induction _ (n + 1) _ _ _); [routine | |].
  - rewrite binom_step by trivial. field. lra.
  - intros k hk above before. rewrite binom_step, before by routine. field. lra.`,
    lemma_binom_positive: `intros hk hn range. apply Rle_ge. rewrite <- (Rplus_0_l 1).
  apply whole_gap; [routine | now apply whole_binom |]. pose proof (lemma_binom_factorials k n hk hn range).
  pose proof (factorial_at_least_1 n). pose proof (factorial_at_least_1 k). pose proof (factorial_at_least_1 (n - k)).
  apply (Rmult_lt_reg_r (factorial k)), (Rmult_lt_reg_r (factorial (n - k))); lra.`,
    lemma_binom_nonnegative: `intros hk hn h. destruct (Rlt_le_dec k 0), (Rlt_le_dec n k);
    try (rewrite lemma_binom_outside by routine; lra).
  assert (binom n k >= 1) by now apply lemma_binom_positive. lra.`,
  },

  families: { binom_falling: falling },

  cases: { is_whole: { binom: "| |- whole (binom _ _) => apply whole_binom" } },
};
