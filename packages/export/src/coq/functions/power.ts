// a^b for all reals. Where the language leaves it undefined, it is 0, so that the table's rewrites hold there too.
import type { Topic } from "./topic.js";

export const power: Topic = {
  definitions: String.raw`
(** b is p over an odd number. *)
Definition over_odd (b : R) (p : Z) : Prop := exists q : Z, Z.odd q = true /\ b * IZR q = IZR p.
(** (-1) ^ b is -1 or 1 for a fraction with an odd denominator, by its numerator. Otherwise it is given the value 0. *)
Definition minus_one_to (b : R) : R :=
  if ClassicalDedekindReals.sig_not_dec (exists p, Z.odd p = true /\ over_odd b p) then -1
  else if ClassicalDedekindReals.sig_not_dec (exists p, over_odd b p) then 1 else 0.
(** a ^ b, for real a and b. *)
Definition power (a b : R) : R :=
  if Rlt_dec 0 a then exp (b * ln a)
  else if Rlt_dec a 0 then minus_one_to b * exp (b * ln (- a))
  else if Req_EM_T b 0 then 1 else 0.
Definition power_defined (a b : R) : Prop := a > 0 \/ (a = 0 /\ b >= 0) \/ (a <> 0 /\ whole b).
(** An exponent without a real variable may also be a fraction with an odd denominator. *)
Definition typed_power_defined (a b : R) : Prop := power_defined a b \/ (a < 0 /\ exists p, over_odd b p).
`,

  lemmas: String.raw`
Lemma same_fraction b p q p' q' : b * IZR q = IZR p -> b * IZR q' = IZR p' -> (Z.odd p && Z.odd q' = Z.odd p' && Z.odd q)%bool.
Proof. intros e e'. rewrite <- !Z.odd_mul. f_equal. apply eq_IZR. rewrite !mult_IZR, <- e, <- e'. ring. Qed.
Lemma minus_one_to_odd b p : over_odd b p -> minus_one_to b = if Z.odd p then -1 else 1.
Proof.
  intros h. unfold minus_one_to. destruct (ClassicalDedekindReals.sig_not_dec _) as [some | none], (Z.odd p) eqn:parity; trivial.
  - elim some. intros [p' [odd [q' [hq' e']]]]. destruct h as [q [hq e]].
    generalize (same_fraction _ _ _ _ _ e e'). now rewrite parity, odd, hq.
  - elim none. now exists p.
  - destruct (ClassicalDedekindReals.sig_not_dec _) as [| no]; [trivial | elim no; now exists p].
Qed.
Lemma minus_one_to_even b p q : Z.odd p = true -> Z.odd q = false -> b * IZR q = IZR p -> minus_one_to b = 0.
Proof.
  intros hp hq e. assert (forall p', ~ over_odd b p') as never.
  { intros p' [q' [hq' e']]. generalize (same_fraction _ _ _ _ _ e e'). rewrite hp, hq, hq'. now destruct (Z.odd p'). }
  unfold minus_one_to. do 2 (destruct (ClassicalDedekindReals.sig_not_dec _) as [some | _]; [elim some; firstorder |]).
  reflexivity.
Qed.
Lemma over_odd_whole z : over_odd (IZR z) z.
Proof. exists 1%Z. split; [reflexivity | ring]. Qed.
Lemma minus_one_to_whole z : minus_one_to (IZR z) = if Z.odd z then -1 else 1.
Proof. apply minus_one_to_odd, over_odd_whole. Qed.

Lemma power_of_negative a b : a < 0 -> power a b = minus_one_to b * exp (b * ln (- a)).
Proof. intros h. unfold power. destruct (Rlt_dec 0 a), (Rlt_dec a 0); lra. Qed.
Lemma power_of_0 b : b <> 0 -> power 0 b = 0.
Proof. intros h. unfold power. destruct (Rlt_dec 0 0), (Req_EM_T b 0); lra. Qed.
Lemma power_to_0 a : power a 0 = 1.
Proof.
  unfold power. rewrite (minus_one_to_whole 0), !Rmult_0_l, exp_0. simpl.
  destruct (Rlt_dec 0 a), (Rlt_dec a 0), (Req_EM_T 0 0); lra.
Qed.
Lemma power_to_1 a : power a 1 = a.
Proof.
  destruct (Rtotal_order a 0) as [h | [-> | h]]; [| apply power_of_0; lra |].
  - rewrite power_of_negative, (minus_one_to_whole 1), Rmult_1_l, exp_ln; simpl; lra.
  - now rewrite lemma_power_exp, Rmult_1_l, exp_ln.
Qed.
Lemma power_split a b c : whole b -> whole c -> a <> 0 \/ b >= 0 /\ c >= 0 -> power a (b + c) = power a b * power a c.
Proof.
  intros hb hc defined. destruct (Rtotal_order a 0) as [h | [-> | h]].
  - destruct hb as [x ->], hc as [y ->]. rewrite !power_of_negative, Rmult_plus_distr_r, exp_plus by trivial.
    rewrite <- plus_IZR, !minus_one_to_whole, Z.odd_add. destruct (Z.odd x), (Z.odd y); simpl; ring.
  - destruct (Req_dec b 0) as [-> | h]; [rewrite power_to_0, Rplus_0_l; ring |].
    rewrite (power_of_0 b), (power_of_0 (b + c)); lra.
  - now rewrite !lemma_power_exp, Rmult_plus_distr_r, exp_plus.
Qed.
Lemma power_INR a n : power a (INR n) = a ^ n.
Proof.
  induction n as [| n before]; [apply power_to_0 |]. pose proof (pos_INR n).
  rewrite S_INR, power_split, before, power_to_1 by routine. simpl. ring.
Qed.
Lemma power_repeat a b n : b = IZR (Z.of_nat n) -> power a b = a ^ n.
Proof. intros ->. rewrite <- INR_IZR_INZ. apply power_INR. Qed.
Lemma power_opposite a b c : whole c -> b = - c -> power a b = 1 / power a c.
Proof.
  intros hc ->. destruct (Req_dec c 0) as [-> | h]; [rewrite Ropp_0, power_to_0; field |].
  destruct (Req_dec a 0) as [-> | nonzero]; [rewrite !power_of_0 by lra; unfold Rdiv; rewrite Rinv_0; ring |].
  assert (power a (- c) * power a c = 1) as e by (rewrite <- power_split, Rplus_opp_l by routine; apply power_to_0).
  rewrite <- e. field. nra.
Qed.
Lemma power_minus_INR a n : power a (- INR n) = / a ^ n.
Proof. rewrite (power_opposite a _ (INR n)), power_INR; routine. Qed.
Lemma power_reciprocal a b n : b = - IZR (Z.of_nat n) -> power a b = (1 / a) ^ n.
Proof. intros ->. rewrite <- INR_IZR_INZ, power_minus_INR, <- pow_inv. f_equal. lra. Qed.
Lemma power_of_product a b c : whole c -> power (a * b) c = power a c * power b c.
Proof.
  intros hc. destruct (whole_signed c hc) as [n [-> | ->]];
    now rewrite ?power_INR, ?power_minus_INR, Rpow_mult_distr, ?Rinv_mult.
Qed.
Lemma power_of_exp a b : power (exp a) b = exp (b * a).
Proof. now rewrite lemma_power_exp, ln_exp by apply exp_pos. Qed.
Lemma power_of_1 b : power 1 b = 1.
Proof. rewrite <- exp_0 at 1. now rewrite power_of_exp, Rmult_0_r, exp_0. Qed.
Lemma power_of_power a b c : whole c -> (a < 0 -> minus_one_to (b * c) = power (minus_one_to b) c) ->
  power a (b * c) = power (power a b) c.
Proof.
  intros hc sign. destruct (Rtotal_order a 0) as [h | [-> | h]].
  - rewrite !(power_of_negative a), power_of_product, power_of_exp, sign by trivial. do 2 f_equal. ring.
  - destruct (Req_dec b 0) as [-> | hb]; [now rewrite Rmult_0_l, power_to_0, power_of_1 |].
    destruct (Req_dec c 0) as [-> | nonzero]; [now rewrite Rmult_0_r, !power_to_0 |].
    rewrite (power_of_0 b), !power_of_0; auto using Rmult_integral_contrapositive_currified.
  - rewrite !(lemma_power_exp a), power_of_exp by trivial. f_equal. ring.
Qed.
Lemma power_over_odd a b p z : over_odd b p -> power a (b * IZR z) = power (power a b) (IZR z).
Proof.
  intros h. apply power_of_power; [routine | intros _]. rewrite (minus_one_to_odd b p h), (minus_one_to_odd _ (p * z)).
  - rewrite Z.odd_mul. destruct (Z.odd p); [| now rewrite power_of_1].
    rewrite power_of_negative, minus_one_to_whole, known_exp by (rewrite ?known_ln; lra). simpl. ring.
  - destruct h as [q [odd e]]. exists q. split; trivial. rewrite mult_IZR, <- e. ring.
Qed.
Lemma whole_power a b : whole a -> whole b -> b >= 0 -> whole (power a b).
Proof. intros ha hb h. destruct (whole_natural b hb h) as [n ->]. rewrite power_INR. routine. Qed.
Lemma power_defined_whole a b : whole b -> power_defined a b <-> a <> 0 \/ b >= 0.
Proof. intros h. unfold power_defined. split; [intros [| [| []]]; lra |]. destruct (Req_dec a 0); tauto. Qed.
Lemma power_defined_real a b : a > 0 \/ a = 0 /\ b >= 0 -> power_defined a b.
Proof. unfold power_defined. tauto. Qed.
Lemma power_defined_opposite a b c : whole c -> c >= 0 -> b = - c -> power_defined a b <-> power a c <> 0.
Proof.
  intros hc h ->. rewrite power_defined_whole by routine. destruct (Req_dec c 0) as [-> | nonzero]; [rewrite power_to_0; lra |].
  destruct (Req_dec a 0) as [-> | other]; [rewrite power_of_0; lra |].
  destruct (whole_natural c hc h) as [n ->]. rewrite power_INR. split; auto using pow_nonzero.
Qed.
Lemma typed_power_of a b : power_defined a b -> typed_power_defined a b.
Proof. now left. Qed.
Lemma typed_power_whole a b : whole b -> typed_power_defined a b -> power_defined a b.
Proof. intros hb [| [h _]]; trivial. apply power_defined_whole; routine. Qed.
Lemma pow_is_power : pow = fun a n => power a (IZR (Z.of_nat n)).
Proof. do 2 (apply FunctionalExtensionality.functional_extensionality; intro). symmetry. now apply power_repeat. Qed.
Lemma power_held a b e k d : whole e -> e >= 0 -> b = IZR (Z.of_nat k) * e + IZR (Z.of_nat d) ->
  power a b = power a e ^ k * a ^ d.
Proof.
  intros he h ->. destruct (whole_natural e he h) as [n ->].
  now rewrite <- !INR_IZR_INZ, <- mult_INR, <- plus_INR, !power_INR, pow_add, Nat.mul_comm, pow_mult.
Qed.

Lemma derive_power_base b x : x <> 0 -> derivable_pt_lim (fun t => power t b) x (b * power x b / x).
Proof.
  intros h. destruct (Rtotal_order x 0) as [sign | [| sign]]; [| contradiction |].
  - apply (derive_near _ (fun t => minus_one_to b * exp (b * ln (- t))) x _ (- x)); [lra | |].
    + intros t near. apply Rabs_def2 in near. apply power_of_negative. lra.
    + derive_by ltac:(first [eapply derive_exp | eapply (derive_ln (fun t => - t)); [lra |]]).
      rewrite power_of_negative by trivial. now field.
  - apply (derive_near _ (fun t => exp (b * ln t)) x _ x); [lra | |].
    + intros t near. apply Rabs_def2 in near. apply lemma_power_exp. lra.
    + derive_by ltac:(first [eapply derive_exp | now apply derivable_pt_lim_ln]).
      rewrite lemma_power_exp by trivial. now field.
Qed.
Lemma derive_power_real f b x d : f x <> 0 -> derivable_pt_lim f x d ->
  derivable_pt_lim (fun t => power (f t) b) x (b * power (f x) b / f x * d).
Proof. intros h. now apply (derive_chain (fun t => power t b)), derive_power_base. Qed.
Lemma derive_power_whole f b x d : whole b -> f x <> 0 \/ b - 1 >= 0 -> derivable_pt_lim f x d ->
  derivable_pt_lim (fun t => power (f t) b) x (b * power (f x) (b - 1) * d).
Proof.
  intros hb defined. apply (derive_chain (fun t => power t b)). destruct defined as [h | h].
  - eapply derive_as; [now apply derive_power_base |]. replace b with (b - 1 + 1) at 2 by ring.
    rewrite power_split, power_to_1 by routine. now field.
  - destruct (whole_natural (b - 1)) as [n e]; try routine. rewrite e, power_INR.
    replace b with (INR (S n)) by (rewrite S_INR; lra). eapply derive_same; [intro; apply power_INR |].
    apply derivable_pt_lim_pow.
Qed.
Ltac power_is_defined :=
  cbv beta; first [apply power_defined_whole; [is_whole |];
    first [assumption | apply typed_power_whole; [is_whole | assumption]] | lra].
Lemma derive_power f g x d e : f x > 0 -> derivable_pt_lim f x d -> derivable_pt_lim g x e ->
  derivable_pt_lim (fun t => power (f t) (g t)) x
    (g x * power (f x) (g x) / f x * d + power (f x) (g x) * ln (f x) * e).
Proof.
  intros h hf hg. destruct (derivable_continuous_pt f x (exist _ d hf) (f x) h) as [r [positive close]].
  apply (derive_near _ (fun t => exp (g t * ln (f t))) x _ r positive).
  - intros t near. apply lemma_power_exp. destruct (Req_dec x t) as [<- | other]; trivial.
    specialize (close t (conj (conj I other) near)). apply Rabs_def2 in close. lra.
  - derive_by ltac:(first [eassumption | eapply derive_exp | eapply (derive_ln f); [exact h |]]).
    rewrite lemma_power_exp by trivial. field. lra.
Qed.
`,

  proofs: {
    lemma_power_exp: "intros h. unfold power. now destruct (Rlt_dec 0 a).",
    lemma_power_positive: "intros h. rewrite lemma_power_exp by trivial. apply exp_pos.",
    lemma_power_of_zero: "intros -> h. apply power_of_0. lra.",
    lemma_power_zeroth: "intros ->. apply power_to_0.",
    lemma_power_add: "intros h ->. now rewrite !lemma_power_exp, Rmult_plus_distr_r, exp_plus.",
    lemma_power_add_whole: "apply power_split.",
    lemma_power_product_whole: "intros hn _ ->. now apply power_of_product.",
    lemma_power_rises_whole: `intros hn range h. destruct (whole_natural n hn h) as [c ->]. rewrite !power_INR.
  split; [now apply pow_le | now apply pow_incr].`,
    lemma_power_is_whole: "intros. now apply floor_whole, whole_power.",
  },

  cases: {
    derive: {
      // A definition may have put digits for a real exponent. The symbolic derivative then treats it as digits.
      power: `| |- context [power ?a (IZR ?z)] => let n := eval compute in (Z.to_nat z) in rewrite (power_repeat a (IZR z) n eq_refl)
  | h : context [power ?a (IZR ?z)] |- _ =>
    let n := eval compute in (Z.to_nat z) in rewrite (power_repeat a (IZR z) n eq_refl) in h
  | |- derivable_pt_lim (fun t => power (@?f t) (IZR ?z)) _ _ =>
    let n := eval compute in (Z.to_nat z) in eapply derive_same; [intro; exact (power_repeat _ (IZR z) n eq_refl) |]
  | |- derivable_pt_lim (fun t => power (@?f t) (@?g t)) _ _ =>
    lazymatch g with
    | fun _ => ?b => first [eapply (derive_power_whole f b); [is_whole | power_is_defined |] | eapply (derive_power_real f b)]
    | _ => eapply (derive_power f g)
    end`,
    },
  },
};
