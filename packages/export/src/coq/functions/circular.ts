// The sine, the cosine, the tangent and π.
import { deriveByDefinition, deriveCase, type Topic } from "./topic.js";

export const circular: Topic = {
  spellings: { pi: "PI" },

  lemmas: `
Lemma known_sin a : a = 0 -> sin a = 0.
Proof. intros ->. apply sin_0. Qed.
Lemma known_cos a : a = 0 -> cos a = 1.
Proof. intros ->. apply cos_0. Qed.
Lemma derive_sin f x d : derivable_pt_lim f x d -> derivable_pt_lim (fun t => sin (f t)) x (cos (f x) * d).
Proof. apply derive_chain, derivable_pt_lim_sin. Qed.
Lemma derive_cos f x d : derivable_pt_lim f x d -> derivable_pt_lim (fun t => cos (f t)) x (- sin (f x) * d).
Proof. apply derive_chain, derivable_pt_lim_cos. Qed.

Definition sin_series (n : nat) (a : R) : R := partial_sum true (fun i => taylor_term (S (2 * i)) a) n.
Definition cos_series (n : nat) (a : R) : R := partial_sum true (fun i => taylor_term (2 * i) a) n.
Lemma sin_series_next n a : sin_series (S n) a = sin_series n a + (-1) ^ S n * taylor_term (S (2 * S n)) a.
Proof. apply partial_sum_next. Qed.
Lemma cos_series_next n a : cos_series (S n) a = cos_series n a + (-1) ^ S n * taylor_term (S (S (2 * n))) a.
Proof. replace (S (S (2 * n))) with (2 * S n)%nat by lia. apply partial_sum_next. Qed.
Lemma sin_series_at_0 n : sin_series n 0 = 0.
Proof. induction n; trivial. rewrite sin_series_next, taylor_term_at_0. lra. Qed.
Lemma cos_series_at_0 n : cos_series n 0 = 1.
Proof. induction n; trivial. rewrite cos_series_next, taylor_term_at_0. lra. Qed.
Lemma derive_sin_series n x : derivable_pt_lim (fun t => sin_series n t) x (cos_series n x).
Proof.
  induction n as [| n before]; [apply derive_id |]. eapply derive_same; [intro; apply sin_series_next |].
  derive_by ltac:(first [exact before | apply derive_taylor_term]). unfold cos_series. rewrite partial_sum_next. ring.
Qed.
Lemma derive_cos_series n x : derivable_pt_lim (fun t => cos_series (S n) t) x (- sin_series n x).
Proof.
  induction n as [| n before]; (eapply derive_same; [intro; apply cos_series_next |]).
  - derive_by ltac:(first [apply (derive_const 1) | apply derive_taylor_term]). unfold sin_series. simpl. ring.
  - derive_by ltac:(first [exact before | apply derive_taylor_term]). rewrite sin_series_next. cbn [pow]. ring.
Qed.
(** Each bound is the integral of the one before. *)
Lemma sin_from_cos n : (forall a, 0 <= a -> 0 <= (-1) ^ n * (cos_series n a - cos a)) ->
  forall a, 0 <= a -> 0 <= (-1) ^ n * (sin_series n a - sin a).
Proof.
  intros before a h. replace 0 with ((-1) ^ n * (sin_series n 0 - sin 0)) by (rewrite sin_series_at_0, sin_0; ring).
  apply (rises_between (fun t => (-1) ^ n * (sin_series n t - sin t)) (fun t => (-1) ^ n * (cos_series n t - cos t)));
    [lra | |]; intros t range; [| apply before; lra].
  derive_by ltac:(first [apply derive_sin_series | apply derivable_pt_lim_sin]). ring.
Qed.
Lemma cos_series_sign n a : 0 <= a -> 0 <= (-1) ^ n * (cos_series n a - cos a).
Proof.
  revert a. induction n as [| n before]; intros a h; [pose proof (COS_bound a); unfold cos_series; simpl; lra |].
  replace 0 with ((-1) ^ S n * (cos_series (S n) 0 - cos 0)) by (rewrite cos_series_at_0, cos_0; ring).
  apply (rises_between (fun t => (-1) ^ S n * (cos_series (S n) t - cos t)) (fun t => (-1) ^ n * (sin_series n t - sin t)));
    [lra | |]; intros t range; [| apply (sin_from_cos n before); lra].
  derive_by ltac:(first [apply derive_cos_series | apply derivable_pt_lim_cos]). cbn [pow]. ring.
Qed.
Lemma sin_series_bound n a : a >= 0 -> alternately n (sin a) (sin_series n a).
Proof. intros h. apply alternately_by_sign, (sin_from_cos n (cos_series_sign n)). lra. Qed.
Lemma cos_series_bound n a : alternately n (cos a) (cos_series n a).
Proof.
  apply alternately_by_sign. destruct (Rle_lt_dec 0 a); [now apply cos_series_sign |].
  replace (cos_series n a) with (cos_series n (- a)); [rewrite <- cos_neg; apply cos_series_sign; lra |].
  induction n as [| n before]; trivial. unfold cos_series in *.
  rewrite !partial_sum_next, before, taylor_term_opp, pow_1_even. ring.
Qed.
`,

  proofs: {
    facts_sin: "apply SIN_bound.",
    facts_cos: "apply COS_bound.",
    facts_pi: "pose proof PI2_3_2. pose proof PI_4. lra.",
    definition_tan: "reflexivity.",
    lemma_sin_cos: "rewrite <- (sin2_cos2 a). unfold Rsqr. ring.",
    lemma_sin_add: "intros ->. apply sin_plus.",
    lemma_sin_odd: "intros ->. apply sin_neg.",
    lemma_sin_positive: "intros []. now apply sin_gt_0.",
    lemma_sin_nonnegative: "intros []. now apply Rle_ge, sin_ge_0.",
    lemma_sin_taylor: (n) => `exact (sin_series_bound ${n} a).`,
    lemma_cos_add: "intros ->. apply cos_plus.",
    lemma_cos_even: "intros ->. apply cos_neg.",
    lemma_cos_positive: "intros. apply cos_gt_0; lra.",
    lemma_cos_nonnegative: "intros. apply Rle_ge, cos_ge_0; lra.",
    lemma_cos_taylor: (n) => `exact (cos_series_bound ${n} a).`,
    lemma_right_angle: "intros ->. exact (conj sin_PI2 cos_PI2).",
  },

  cases: {
    derive: {
      sin: deriveCase("sin", "eapply (derive_sin f)"),
      cos: deriveCase("cos", "eapply (derive_cos f)"),
      tan: deriveByDefinition("tan"),
    },
  },
};
