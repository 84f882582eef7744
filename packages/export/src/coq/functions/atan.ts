// The arctangent.
import { deriveCase, type Topic } from "./topic.js";

export const atan: Topic = {
  lemmas: `
Lemma known_atan a : a = 0 -> atan a = 0.
Proof. intros ->. apply atan_0. Qed.
Lemma derive_atan f x d : derivable_pt_lim f x d -> derivable_pt_lim (fun t => atan (f t)) x (1 / (1 + f x ^ 2) * d).
Proof. apply derive_chain. eapply derive_as; [apply derivable_pt_lim_atan | lra]. Qed.
Lemma atan_series_bound n a : a >= 0 -> alternately n (atan a) (odd_series true n a).
Proof.
  intros h. apply alternately_by_sign.
  replace 0 with ((-1) ^ n * (odd_series true n 0 - atan 0)) by (rewrite odd_series_at_0, atan_0; ring).
  apply (rises_between (fun t => (-1) ^ n * (odd_series true n t - atan t)) (fun t => (t ^ 2) ^ S n / (1 + t ^ 2)));
    [lra | |]; intros t range.
  - derive_by ltac:(first [apply derivable_pt_lim_atan | apply (derive_odd_series true); nra]).
    rewrite Rpow_mult_distr. change ((-1) ^ S n) with (-1 * (-1) ^ n). rewrite sign_by_parity.
    destruct (Nat.even n); field; nra.
  - apply Rmult_le_pos; [apply pow_le | apply Rlt_le, Rinv_0_lt_compat]; nra.
Qed.
`,

  proofs: {
    lemma_atan_range: "pose proof (atan_bound a). lra.",
    lemma_atan_tan: `pose proof (lemma_cos_positive _ (lemma_atan_range a)). rewrite <- (tan_atan a) at 2. unfold tan. field. lra.`,
    lemma_atan_odd: "intros ->. apply atan_opp.",
    lemma_atan_reciprocal: `intros h e. replace b with (/ a) by (apply (Rmult_eq_reg_l a); [rewrite e; field |]; lra).
  rewrite atan_inv; lra.`,
    lemma_atan_add: `intros small e. pose proof (lemma_atan_range a) as ra. pose proof (lemma_atan_range b) as rb.
  pose proof (lemma_cos_positive _ ra). pose proof (lemma_cos_positive _ rb).
  assert (cos (atan a + atan b) = cos (atan a) * cos (atan b) * (1 - a * b)) as cosine
    by (rewrite cos_plus, !lemma_atan_tan; ring).
  assert (0 < cos (atan a + atan b)) as positive by (rewrite cosine; repeat apply Rmult_lt_0_compat; lra).
  rewrite <- (atan_tan (atan a + atan b)).
  - f_equal. unfold tan. rewrite cosine, sin_plus, !lemma_atan_tan. apply (Rmult_eq_reg_r (1 - a * b)); [| lra].
    rewrite e. field. lra.
  - split; apply Rnot_le_lt; intros far; [rewrite <- cos_neg in positive |];
      apply (Rlt_not_le _ _ positive), cos_le_0; lra.`,
    lemma_atan_taylor: (n) => `exact (atan_series_bound ${n} a).`,
    lemma_machin: `assert (atan (5 / 12) = atan (1 / 5) + atan (1 / 5)) by (apply lemma_atan_add; lra).
  assert (atan (120 / 119) = atan (5 / 12) + atan (5 / 12)) by (apply lemma_atan_add; lra).
  assert (atan (120 / 119) = atan 1 + atan (1 / 239)) by (apply lemma_atan_add; lra).
  pose proof atan_1. lra.`,
  },

  cases: { derive: { atan: deriveCase("atan", "eapply (derive_atan f)") } },
};
