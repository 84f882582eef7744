// The rules of differentiation for the four operations, and the mean value theorem. Each function adds its own rule.
import type { Topic } from "./topic.js";

const meanValue = (start: string): string => `intros derivable slope ${start}
  destruct (MVT_cor2 f f' a b h derivable) as [t [-> inside]]. specialize (slope t inside). nra.`;

export const derivative: Topic = {
  lemmas: String.raw`
Lemma derive_as f x d e : derivable_pt_lim f x d -> d = e -> derivable_pt_lim f x e.
Proof. now intros h <-. Qed.
Lemma derive_near f g x d r : 0 < r -> (forall t, Rabs (t - x) < r -> f t = g t) ->
  derivable_pt_lim g x d -> derivable_pt_lim f x d.
Proof.
  intros hr same h eps positive. destruct (h eps positive) as [delta close].
  exists (mkposreal _ (Rmin_pos _ _ (cond_pos delta) hr)). simpl. intros s nonzero small.
  apply Rmin_Rgt_l in small. rewrite !same; [now apply close | |].
  - replace (x - x) with 0 by ring. now rewrite Rabs_R0.
  - now replace (x + s - x) with s by ring.
Qed.
Lemma derive_same f g x d : (forall t, f t = g t) -> derivable_pt_lim g x d -> derivable_pt_lim f x d.
Proof. intros same. apply (derive_near f g x d 1); auto using Rlt_0_1. Qed.
Lemma derive_const c x : derivable_pt_lim (fun _ => c) x 0.
Proof. apply derivable_pt_lim_const. Qed.
Lemma derive_id x : derivable_pt_lim (fun t => t) x 1.
Proof. apply derivable_pt_lim_id. Qed.
Lemma derive_plus f g x d e :
  derivable_pt_lim f x d -> derivable_pt_lim g x e -> derivable_pt_lim (fun t => f t + g t) x (d + e).
Proof. apply derivable_pt_lim_plus. Qed.
Lemma derive_minus f g x d e :
  derivable_pt_lim f x d -> derivable_pt_lim g x e -> derivable_pt_lim (fun t => f t - g t) x (d - e).
Proof. apply derivable_pt_lim_minus. Qed.
Lemma derive_opp f x d : derivable_pt_lim f x d -> derivable_pt_lim (fun t => - f t) x (- d).
Proof. apply derivable_pt_lim_opp. Qed.
Lemma derive_mult f g x d e :
  derivable_pt_lim f x d -> derivable_pt_lim g x e -> derivable_pt_lim (fun t => f t * g t) x (d * g x + f x * e).
Proof. apply derivable_pt_lim_mult. Qed.
Lemma derive_scaled f c x d : derivable_pt_lim f x d -> derivable_pt_lim (fun t => f t / c) x (d / c).
Proof. intros h. eapply derive_as; [exact (derive_mult _ _ _ _ _ h (derive_const (/ c) x)) | unfold Rdiv; ring]. Qed.
Lemma derive_div f g x d e : g x <> 0 -> derivable_pt_lim f x d -> derivable_pt_lim g x e ->
  derivable_pt_lim (fun t => f t / g t) x (d / g x - f x * e / g x ^ 2).
Proof.
  intros h hf hg. eapply derive_as; [exact (derivable_pt_lim_div _ _ _ _ _ hf hg h) | unfold Rsqr; now field].
Qed.
Lemma derive_chain g f x d e :
  derivable_pt_lim g (f x) e -> derivable_pt_lim f x d -> derivable_pt_lim (fun t => g (f t)) x (e * d).
Proof. intros hg hf. exact (derivable_pt_lim_comp f g x d e hf hg). Qed.
Lemma derive_pow f n z m x d : Z.of_nat n = z -> pred n = m ->
  derivable_pt_lim f x d -> derivable_pt_lim (fun t => f t ^ n) x (IZR z * f x ^ m * d).
Proof. intros <- <-. rewrite <- INR_IZR_INZ. apply (derive_chain (fun y => y ^ n)), derivable_pt_lim_pow. Qed.
Ltac derive_step :=
  lazymatch goal with
  | |- derivable_pt_lim (fun _ => ?c) _ _ => apply (derive_const c)
  | |- derivable_pt_lim (fun t => t) _ _ => apply derive_id
  | |- derivable_pt_lim (fun t => @?f t + @?g t) _ _ => eapply (derive_plus f g)
  | |- derivable_pt_lim (fun t => @?f t - @?g t) _ _ => eapply (derive_minus f g)
  | |- derivable_pt_lim (fun t => - @?f t) _ _ => eapply (derive_opp f)
  | |- derivable_pt_lim (fun t => @?f t * @?g t) _ _ => eapply (derive_mult f g)
  | |- derivable_pt_lim (fun t => @?f t / @?g t) _ _ =>
    lazymatch g with fun _ => ?c => eapply (derive_scaled f c) | _ => eapply (derive_div f g) end
  | |- derivable_pt_lim (fun t => @?f t ^ ?n) _ _ =>
    let z := eval compute in (Z.of_nat n) in let m := eval compute in (pred n) in
    eapply (derive_pow f n z m); [reflexivity | reflexivity |]
  | |- _ = _ => unfold Rdiv; ring
  end; cbv beta.

Ltac take_apart := repeat match goal with h : _ /\ _ |- _ => destruct h end.
(** Uses what is known of each member of a sum, at the index that came last. *)
Ltac at_index :=
  lazymatch goal with hk : whole ?k, range : _ <= ?k /\ ?k <= _ |- _ =>
    repeat match goal with each : forall i, whole i -> _ |- _ => pose proof (each k hk range); revert each end; intros
  end; take_apart.
Lemma exp_square_plus_1 a : exp a ^ 2 + 1 <> 0.
Proof. nra. Qed.
(** Proves a rule's condition from the hypotheses that the term and its derivative are defined. *)
Ltac from_definedness :=
  solve [assumption | apply exp_neq_0 | apply exp_square_plus_1 | now left | lra
    | match goal with h : _ <> 0 |- _ <> 0 => let e := fresh in intro e; apply h; rewrite e; ring end].
(** Proves that the symbolic derivative is the derivative, where both terms are defined. *)
Ltac differentiate := cbv beta in *; take_apart; eapply derive_as; [solve [repeat derive] | solve [repeat derive]].

(** A function does not fall where its derivative is not negative. *)
Lemma rises_between f f' a b : a <= b ->
  (forall t, a <= t <= b -> derivable_pt_lim f t (f' t)) -> (forall t, a < t < b -> 0 <= f' t) -> f a <= f b.
Proof.
  intros h derivable slope. assert (f b - f a >= 0 * (b - a)); [| lra].
  apply (lemma_mean_value a b 0 f f'); auto using Rle_ge.
Qed.
(** The same steps inside the library. The given tactic knows the functions, and the last goal is an equation. *)
Ltac derive_by rules := eapply derive_as; [repeat first [rules | derive_step] | cbv beta iota].
`,

  proofs: {
    lemma_mean_value: meanValue("[h | ->]; [| lra]."),
    lemma_mean_value_strict: meanValue("h."),
  },
};
