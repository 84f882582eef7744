// The natural logarithm, and the logarithm of a to the base b.
import { deriveCase, type Topic } from "./topic.js";

const tangent = (
  lemma: string,
  is: string,
): string => `intros. assert (exp (ln a) ${is} exp (ln b) * (1 + ln a - ln b)) as tangent.
  { ${lemma} }
  rewrite !exp_ln in tangent; lra.`;

export const ln: Topic = {
  definitions: `
(** The logarithm of a to the base b. *)
Definition log (a b : R) : R := ln a / ln b.
`,

  lemmas: String.raw`
Lemma known_ln a : a = 1 -> ln a = 0.
Proof. intros ->. apply ln_1. Qed.
Lemma derive_ln f x d : f x > 0 -> derivable_pt_lim f x d -> derivable_pt_lim (fun t => ln (f t)) x (1 / f x * d).
Proof. intros h. apply derive_chain. eapply derive_as; [now apply derivable_pt_lim_ln | lra]. Qed.

(** What the series of the logarithm leaves out. *)
Definition ln_rest (n : nat) (z : R) : R := ln (1 + z) - ln (1 - z) - 2 * odd_series false n z.
Lemma ln_rest_at_0 n : ln_rest n 0 = 0.
Proof. unfold ln_rest. rewrite odd_series_at_0, Rplus_0_r, Rminus_0_r. ring. Qed.
Lemma derive_ln_rest n z : 0 <= z < 1 -> derivable_pt_lim (fun t => ln_rest n t) z (2 * (z ^ 2) ^ S n / (1 - z ^ 2)).
Proof.
  intros h. unfold ln_rest.
  derive_by ltac:(first [apply (derive_odd_series false n z); cbv iota; nra
    | eapply (derive_ln (fun t => 1 + t)); [lra |] | eapply (derive_ln (fun t => 1 - t)); [lra |]]).
  rewrite (Rmult_1_l (z ^ 2)). field. nra.
Qed.
Lemma ln_rest_bounds n z : 0 <= z < 1 ->
  0 <= ln_rest n z <= 2 / (1 - z ^ 2) * (z ^ S (2 * S n) / INR (S (2 * S n))).
Proof.
  intros h. assert (forall t, 0 <= (t ^ 2) ^ S n) as even by (intro; apply pow_le; nra). split.
  - rewrite <- (ln_rest_at_0 n) at 1. eapply (rises_between (ln_rest n)); [lra | intros; apply derive_ln_rest; lra |].
    intros t range. specialize (even t). apply Rmult_le_pos; [lra | apply Rlt_le, Rinv_0_lt_compat; nra].
  - set (gap t := 2 / (1 - z ^ 2) * (t ^ S (2 * S n) / INR (S (2 * S n))) - ln_rest n t).
    assert (gap 0 <= gap z) as rises.
    { apply (rises_between gap (fun t => 2 * (t ^ 2) ^ S n * (/ (1 - z ^ 2) - / (1 - t ^ 2)))); [lra | |]; intros t range.
      - unfold gap. derive_by ltac:(first [apply derivable_pt_lim_pow | apply (derive_ln_rest n); lra]).
        cbn [pred]. rewrite pow_mult. field. repeat split; try nra. now apply not_0_INR.
      - specialize (even t). assert (/ (1 - t ^ 2) <= / (1 - z ^ 2)) by (apply Rinv_le_contravar; nra).
        apply Rmult_le_pos; lra. }
    unfold gap in rises. rewrite ln_rest_at_0, pow_i in rises by lia. lra.
Qed.
Lemma ln_rest_at n a b : 0 < b <= a -> let z := (a - b) / (a + b) in
  0 <= z < 1 /\ ln_rest n z = ln a - ln b - 2 * odd_series false n z.
Proof.
  intros h z. assert (0 < / (a + b)) by (apply Rinv_0_lt_compat; lra).
  assert (1 + z = a * (2 * / (a + b))) as above by (unfold z; field; lra).
  assert (1 - z = b * (2 * / (a + b))) as below by (unfold z; field; lra).
  split; [nra |]. unfold ln_rest. rewrite above, below, (ln_mult a), (ln_mult b); lra.
Qed.
Lemma ln_series_below n a b : 0 < b <= a -> ln a - ln b >= 2 * odd_series false n ((a - b) / (a + b)).
Proof. intros h. destruct (ln_rest_at n a b h) as [range e]. pose proof (ln_rest_bounds n _ range). lra. Qed.
Lemma ln_series_above n a b : 0 < b <= a -> ln a - ln b <= 2 * odd_series false n ((a - b) / (a + b))
  + ((a - b) / (a + b)) ^ S (2 * n) * (a - b) ^ 2 / (IZR (4 * Z.of_nat n + 6) * a * b).
Proof.
  intros h. destruct (ln_rest_at n a b h) as [range e]. destruct (ln_rest_bounds n _ range) as [_ bound].
  rewrite e in bound. apply (Rplus_le_reg_r (- (2 * odd_series false n ((a - b) / (a + b))))).
  apply (Rle_trans _ _ _ bound), Req_le. replace (S (2 * S n)) with (S (2 * n) + 2)%nat by lia.
  rewrite pow_add, plus_INR, S_INR, mult_INR, plus_IZR, mult_IZR, <- INR_IZR_INZ. change (INR 2) with (1 + 1).
  pose proof (pos_INR n). field. repeat split; nra.
Qed.
`,

  proofs: {
    definition_log: "reflexivity.",
    lemma_exp_ln: "intros h ->. now apply exp_ln.",
    lemma_ln_exp: "intros ->. apply ln_exp.",
    lemma_ln_product: "intros ha hb ->. now apply ln_mult.",
    lemma_ln_power: "intros h ->. now rewrite lemma_power_exp, ln_exp.",
    lemma_ln_rises: "intros [h [above | ->]]; [now apply Rlt_le, ln_increasing | lra].",
    lemma_ln_rises_strictly: "intros []. now apply ln_increasing.",
    lemma_ln_tangent: tangent("apply lemma_exp_tangent.", ">="),
    lemma_ln_tangent_strict: tangent(
      "apply lemma_exp_tangent_strict. intros same. now apply ln_inv in same.",
      ">",
    ),
    lemma_ln_series_below: (n) => `exact (ln_series_below ${n} a b).`,
    lemma_ln_series_above: (n) => `exact (ln_series_above ${n} a b).`,
  },

  cases: {
    derive: {
      ln: deriveCase("ln", "eapply (derive_ln f)"),
      log: "| |- derivable_pt_lim (fun t => log (@?f t) (@?g t)) _ _ => eapply derive_same; [intro; apply definition_log |]",
    },
  },
};
