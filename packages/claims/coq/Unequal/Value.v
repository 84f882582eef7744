(* The value of fresh units and pending pairs, beyond the prices. It is exact or generous. A pending pair is valued as
   if its safer unit were retested, which gives the other unit back with probability theta. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Estimates BestPairs.
Import ListNotations.
Open Scope R_scope.

Notation unit_pair := (nat * nat)%type.

Section Value.
Context {M : Model} {N : Range M}.

(* What a pair really saves. *)
Definition saving a b := q a * q b + q a - 1.

(* The written proof has W for the exact value, and V for the generous one. F holds the fresh units, and P the pending
   pairs. *)
Fixpoint value (exact : bool) (P : list unit_pair) (F : pool) : R :=
  match P with
  | [] => if exact then sav saving F - sum mu F + gap else sav eps F
  | (a, b) :: P => theta a b * value exact P (b :: F) + (1 - theta a b) * value exact P F
  end.

(* Order does not matter; then (V1) for each kind of value, (V2) and (V3). *)
Record regular (exact : bool) (f : pool -> R) : Prop := {
  any_order : forall l m, Permutation l m -> f l = f m;
  unit_costs_price : exact = true -> forall a l, f l - mu a <= f (a :: l);
  unit_adds_little : exact = false -> forall a l, 0 <= f l /\ 0 <= f (a :: l) - f l <= K;
  pair_is_a_choice : forall a b l, f l + eps a b + (1 - q a) * (f (b :: l) - f l) <= f (a :: b :: l);
  safer_unit_first : forall a b l, q b <= q a ->
    (1 - q b) * (f (a :: l) - f l) - (1 - q a) * (f (b :: l) - f l) <= eps a b - eps b a }.

Lemma exact_regular : regular true (value true []).
Proof.
  split; try discriminate; cbn [value sum].
  - intros l m Perm. now rewrite (sav_perm _ l m), (sum_perm _ l m).
  - intros _ a l. pose proof (sav_rises saving a l). lra.
  - intros a b l. pose proof (sav_upper saving _ a b l (Permutation_refl _)) as Le. rewrite eps_eq.
    unfold with_pair, saving at 1 in Le. lra.
  - intros a b l Order. rewrite !eps_eq. pose proof (q_decimal a).
    epose proof (sav_turn saving (3 / 10) (171 / 100) _ _ _ a b l Order). nra.
    Unshelve. all: unfold saving; [> lra | intros x y | intros x y z ?; pose proof (q_decimal z)];
      pose proof (q_decimal x); pose proof (q_decimal y); repeat split; nra.
Qed.

Lemma generous_regular : regular false (value false []).
Proof.
  assert (Signs : 0 <= 33 / 1000 /\ 0 <= 1 / 2) by lra. pose proof (fun u => inv_bounds _ (q_decimal u)) as Inv.
  assert (Small : forall a b, eps a b <= q a * (33 / 1000)).
  { intros a b. apply Rmult_le_compat_l; [apply q_range|]. destruct (Inv a), (Inv b). lra. }
  assert (Gentle : forall a b x, q b <= q a ->
    eps a x - eps b x <= 1 / 2 * (q a - q b) /\ eps x a - eps x b <= q x * (1 / 2) * (q a - q b)).
  { intros a b x Order. destruct (Inv a), (Inv b), (Inv x) as (_ & ?), (q_range x). unfold eps.
    assert (inv (q a) * inv (q b) >= 1 / 3) by nra.
    assert (inv (q b) - inv (q a) >= (q a - q b) / 3) by (rewrite inv_sub by apply q_range; nra). split; nra. }
  split; try discriminate; cbn [value].
  - apply sav_perm.
  - intros _ a l. pose proof (sav_nonneg eps l). pose proof (sav_rises eps a l).
    pose proof (sav_slowly eps _ _ Signs Small a l). pose proof constants_bounds. lra.
  - intros a b l. pose proof (sav_upper eps _ a b l (Permutation_refl _)). unfold with_pair in *. lra.
  - intros a b l Order. eapply Rle_trans; [apply (sav_turn eps _ _ Signs Small Gentle a b l Order)|].
    destruct (eps_slope a b) as (x & -> & ?), (eps_slope b a) as (y & -> & ?). pose proof (q_decimal a). nra.
Qed.

(* Lemma U6. *)
Lemma value_regular x P : regular x (value x P).
Proof.
  induction P as [|(u, v) P [R0 Rx R1 R2 R3]]; [destruct x; [apply exact_regular | apply generous_regular]|].
  assert (Swap : forall a l, value x P (v :: a :: l) = value x P (a :: v :: l)) by (intros; apply R0; constructor).
  destruct (theta_bounds u v) as (Theta & _). split; cbn [value].
  - intros l m Perm. now rewrite (R0 l m), (R0 _ _ (perm_skip v Perm)).
  - intros X a l. rewrite Swap. pose proof (Rx X a l). pose proof (Rx X a (v :: l)). nra.
  - intros X a l. rewrite Swap. pose proof (R1 X a l). pose proof (R1 X a (v :: l)). repeat split; nra.
  - intros a b l. rewrite (R0 (v :: a :: b :: l) _ (Permutation_middle [a; b] l v)), Swap. cbn [app].
    pose proof (R2 a b l). pose proof (R2 a b (v :: l)). nra.
  - intros a b l Order. rewrite !Swap. pose proof (R3 a b l Order). pose proof (R3 a b (v :: l) Order). nra.
Qed.

Lemma value_perm x P P' F F' : Permutation P P' -> Permutation F F' -> value x P F = value x P' F'.
Proof.
  intros Pairs ->%(any_order _ _ (value_regular x P)). revert F'.
  induction Pairs as [|(a, b) P P' _ IH|(a, b) (a', b') P|]; cbn [value]; intro F'; try congruence.
  rewrite (any_order _ _ (value_regular x P) _ _ (perm_swap b b' F')). ring.
Qed.

Definition generous_adds_little P := unit_adds_little _ _ (value_regular false P) eq_refl.

(* More units or pairs do not lower the generous value. *)
Lemma generous_rises J P H : forall F, value false P F <= value false (J ++ P) (H ++ F).
Proof.
  intro F. apply Rle_trans with (value false P (H ++ F)).
  - induction H as [|u H IH]; cbn [app]; [lra|]. pose proof (generous_adds_little P u (H ++ F)). lra.
  - induction J as [|(a, b) J IH]; cbn [app value]; [lra|]. destruct (theta_bounds a b) as (? & _).
    pose proof (generous_adds_little (J ++ P) b (H ++ F)). nra.
Qed.
End Value.
