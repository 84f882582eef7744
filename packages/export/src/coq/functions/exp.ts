// The exponential, and Euler's number.
import { deriveCase, type Topic } from "./topic.js";

export const exp: Topic = {
  spellings: { e: "exp 1" },

  lemmas: `
Lemma known_exp a : a = 0 -> exp a = 1.
Proof. intros ->. apply exp_0. Qed.
Lemma derive_exp f x d : derivable_pt_lim f x d -> derivable_pt_lim (fun t => exp (f t)) x (exp (f x) * d).
Proof. apply derive_chain, derivable_pt_lim_exp. Qed.

Definition exp_series (n : nat) (a : R) : R := partial_sum false (fun i => taylor_term i a) n.
(** The series over the exponential is 1 at 0, and its derivative has a plain sign. All bounds come from that. *)
Definition exp_ratio (n : nat) (a : R) : R := exp_series n a / exp a.
Lemma exp_ratio_at_0 n : exp_ratio n 0 = 1.
Proof.
  unfold exp_ratio, exp_series. rewrite exp_0. induction n; cbn [partial_sum]; [simpl | rewrite taylor_term_at_0]; lra.
Qed.
Lemma derive_exp_ratio n x : derivable_pt_lim (fun t => exp_ratio n t) x (- (taylor_term n x / exp x)).
Proof.
  assert (derivable_pt_lim (fun t => exp_series n t) x (exp_series n x - taylor_term n x)) as series.
  { unfold exp_series. induction n as [| n before]; cbn [partial_sum].
    - eapply derive_as; [apply (derive_const 1) | ring].
    - eapply derive_as; [exact (derive_plus _ _ _ _ _ before (derive_taylor_term n x)) | ring]. }
  eapply derive_as; [exact (derive_div _ _ _ _ _ (exp_neq_0 x) series (derivable_pt_lim_exp x)) |].
  cbv beta. field. apply exp_neq_0.
Qed.
Lemma exp_series_by_ratio n a : exp_series n a = exp_ratio n a * exp a.
Proof. unfold exp_ratio. field. apply exp_neq_0. Qed.
Lemma exp_ratio_term n t : 0 <= t -> forall u, 0 <= taylor_term n t / exp u.
Proof. intros h u. apply Rmult_le_pos; [now apply taylor_term_nonnegative | apply Rlt_le, Rinv_0_lt_compat, exp_pos]. Qed.
Lemma exp_series_below n a : a >= 0 -> exp a >= exp_series n a.
Proof.
  intros h. assert (- exp_ratio n 0 <= - exp_ratio n a) as falls.
  { apply (rises_between (fun t => - exp_ratio n t) (fun t => - - (taylor_term n t / exp t))); [lra | |]; intros t range.
    - apply derive_opp, derive_exp_ratio.
    - rewrite Ropp_involutive. apply exp_ratio_term. lra. }
  rewrite exp_ratio_at_0 in falls. rewrite exp_series_by_ratio. pose proof (exp_pos a). nra.
Qed.
Lemma exp_series_above n a : a >= 0 -> exp a <= exp_series n a + exp a * a ^ S n / IZR (factorial_Z (S n)).
Proof.
  intros h. assert (exp_ratio n 0 + taylor_term (S n) 0 <= exp_ratio n a + taylor_term (S n) a) as rises.
  { apply (rises_between (fun t => exp_ratio n t + taylor_term (S n) t)
      (fun t => - (taylor_term n t / exp t) + taylor_term n t)); [lra | |]; intros t range.
    - apply derive_plus; [apply derive_exp_ratio | apply derive_taylor_term].
    - assert (0 <= taylor_term n t / exp t) by (apply exp_ratio_term; lra). pose proof (exp_ineq1_le t).
      replace (taylor_term n t) with (taylor_term n t / exp t * exp t) at 2 by (field; apply exp_neq_0). nra. }
  rewrite exp_ratio_at_0, taylor_term_at_0, taylor_term_is in rises. rewrite exp_series_by_ratio.
  pose proof (exp_pos a). unfold Rdiv in *. nra.
Qed.
Lemma exp_series_negative n a : a <= 0 -> alternately n (exp a) (exp_series n a).
Proof.
  intros h. assert (- (-1) ^ n * exp_ratio n a <= - (-1) ^ n * exp_ratio n 0) as rises.
  { apply (rises_between (fun t => - (-1) ^ n * exp_ratio n t) (fun t => taylor_term n (- t) / exp t));
      [lra | |]; intros t range.
    - derive_by ltac:(apply derive_exp_ratio). rewrite taylor_term_opp. unfold Rdiv. ring.
    - apply exp_ratio_term. lra. }
  rewrite exp_ratio_at_0 in rises. apply alternately_by_sign. rewrite exp_series_by_ratio. pose proof (exp_pos a). nra.
Qed.
Lemma exp_series_odd n a : Nat.even n = false -> exp a >= exp_series n a.
Proof.
  intros odd. destruct (Rle_lt_dec a 0) as [h | h]; [| apply exp_series_below; lra].
  generalize (exp_series_negative n a h). unfold alternately. now rewrite odd.
Qed.
`,

  proofs: {
    facts_exp: "apply exp_pos.",
    definition_e: "reflexivity.",
    lemma_exp_add: "intros ->. apply exp_plus.",
    lemma_exp_multiple: "intros ->. now rewrite lemma_power_exp, ln_exp, Rmult_comm by apply exp_pos.",
    lemma_exp_rises: "intros [h | ->]; [now apply Rlt_le, exp_increasing | lra].",
    lemma_exp_rises_strictly: "apply exp_increasing.",
    lemma_exp_tangent: `replace (exp a) with (exp b * exp (a - b)) by (rewrite <- exp_plus; f_equal; ring).
  pose proof (exp_pos b). pose proof (exp_ineq1_le (a - b)). nra.`,
    lemma_exp_tangent_strict: `intros h. replace (exp a) with (exp b * exp (a - b)) by (rewrite <- exp_plus; f_equal; ring).
  pose proof (exp_pos b). assert (1 + (a - b) < exp (a - b)) by (apply exp_ineq1; lra). nra.`,
    lemma_exp_taylor_below: (n) =>
      n % 2 === 0 ? `exact (exp_series_below ${n} a).` : `exact (exp_series_odd ${n} a eq_refl).`,
    lemma_exp_taylor_above: (n) => `exact (exp_series_above ${n} a).`,
    lemma_exp_taylor_negative: (n) => `exact (exp_series_negative ${2 * n} a).`,
  },

  cases: { derive: { exp: deriveCase("exp", "eapply (derive_exp f)") } },
};
