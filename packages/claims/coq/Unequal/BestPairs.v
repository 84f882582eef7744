(* [sav e]: what the best choice of pairs gains, if the pair (a, b) gains e a b. *)
From GPTA Require Import Library Statements Sums Slices.
Import ListNotations.
Open Scope R_scope.

(* The largest of 0 and the values f x r, over the ways to take one x out of l and leave r. *)
Fixpoint best (f : nat -> pool -> R) (l : pool) : R :=
  match l with
  | [] => 0
  | x :: l' => Rmax (f x l') (best (fun y r => f y (x :: r)) l')
  end.

Lemma best_nonneg l : forall f, 0 <= best f l.
Proof. induction l; simpl; intro; [lra|]. eapply Rle_trans; [apply IHl | apply Rmax_r]. Qed.

Lemma best_upper x l : In x l -> forall f, exists r, Permutation l (x :: r) /\ f x r <= best f l.
Proof.
  induction l as [|y l IH]; [easy|]. intros [-> | Hx] f; simpl.
  - exists l. split; auto using Rmax_l.
  - destruct (IH Hx (fun z r => f z (y :: r))) as (r & Perm & Le). exists (y :: r). split.
    + rewrite Perm. constructor.
    + eapply Rle_trans; [apply Le | apply Rmax_r].
Qed.

Lemma best_attained l : forall f, best f l = 0 \/ exists x r, Permutation l (x :: r) /\ best f l = f x r.
Proof.
  induction l as [|y l IH]; simpl; intro f; auto. apply Rmax_case; [eauto|].
  destruct (IH (fun z r => f z (y :: r))) as [Zero | (x & r & Perm & Eq)]; auto.
  right. exists x, (y :: r). split; auto. rewrite Perm. constructor.
Qed.

Section Savings.
Context {M : Model}.
Variable e : nat -> nat -> R.

(* The saving when (a, b) is tested first, the units r are left, and f is the saving afterwards. *)
Definition with_pair (f : pool -> R) a b r := e a b + (1 - q a) * f (b :: r) + q a * f r.
Fixpoint sav_upto (fuel : nat) (l : pool) : R :=
  match fuel with
  | O => 0
  | S fuel => best (fun a => best (with_pair (sav_upto fuel) a)) l
  end.
Definition sav (l : pool) : R := sav_upto (length l) l.

Lemma sav_upto_attained k l : sav_upto (S k) l = 0 \/
  exists a b r, Permutation l (a :: b :: r) /\ sav_upto (S k) l = with_pair (sav_upto k) a b r.
Proof.
  simpl. destruct (best_attained l (fun a => best (with_pair (sav_upto k) a))) as [| (a & m & Perm & ->)]; auto.
  destruct (best_attained m (with_pair (sav_upto k) a)) as [| (b & r & Perm' & ->)]; auto.
  right. exists a, b, r. now rewrite <- Perm'.
Qed.

Lemma sav_upto_upper k l a b r : Permutation l (a :: b :: r) ->
  exists s, Permutation r s /\ with_pair (sav_upto k) a b s <= sav_upto (S k) l.
Proof.
  intro Perm. simpl.
  destruct (best_upper a l ltac:(rewrite Perm; now left) (fun a => best (with_pair (sav_upto k) a))) as (m & Pm & Le).
  rewrite Perm in Pm. apply Permutation_cons_inv in Pm.
  destruct (best_upper b m ltac:(rewrite <- Pm; now left) (with_pair (sav_upto k) a)) as (s & Ps & Le').
  rewrite <- Pm in Ps. apply Permutation_cons_inv in Ps. exists s. split; auto. lra.
Qed.

Lemma sav_upto_nonneg k l : 0 <= sav_upto k l.
Proof. destruct k; [apply Rle_refl | apply best_nonneg]. Qed.

(* Neither the order of the units nor spare fuel matters. *)
Lemma sav_upto_le k : forall j l m, Permutation l m -> (length m <= j)%nat -> sav_upto k l <= sav_upto j m.
Proof.
  induction k as [|k IH]; intros j l m Perm Len; [apply sav_upto_nonneg|].
  destruct (sav_upto_attained k l) as [-> | (a & b & r & Pl & ->)]; [apply sav_upto_nonneg|].
  rewrite Perm in Pl. rewrite (Permutation_length Pl) in Len. destruct j as [|j]; [easy|].
  destruct (sav_upto_upper j m a b r Pl) as (s & Ps & Le). simpl in Len. rewrite (Permutation_length Ps) in Len.
  pose proof (IH j r s Ps ltac:(lia)). pose proof (IH j _ _ (perm_skip b Ps) ltac:(simpl; lia)).
  pose proof (q_range a). unfold with_pair in *. nra.
Qed.

Lemma sav_upto_eq k l m : Permutation l m -> (length l <= k)%nat -> sav_upto k l = sav m.
Proof. intros Perm Len. apply Rle_antisym; apply sav_upto_le; auto. now symmetry. Qed.

(* The definition of sav, in the form that is used. *)
Lemma sav_perm l m : Permutation l m -> sav l = sav m.
Proof. intro Perm. now apply sav_upto_eq. Qed.

Lemma sav_nonneg l : 0 <= sav l.
Proof. apply sav_upto_nonneg. Qed.

Lemma sav_upper l a b r : Permutation l (a :: b :: r) -> with_pair sav a b r <= sav l.
Proof.
  intro Perm. destruct (sav_upto_upper (length l) l a b r Perm) as (s & Ps & Le).
  apply Permutation_length in Perm. simpl in Perm. rewrite (Permutation_length Ps) in Perm. symmetry in Ps.
  unfold with_pair in *.
  now rewrite (sav_upto_eq _ l l), (sav_upto_eq _ s r), (sav_upto_eq _ (b :: s) (b :: r)) in Le by (auto; simpl; lia).
Qed.

Lemma sav_attained l : sav l = 0 \/ exists a b r, Permutation l (a :: b :: r) /\ sav l = with_pair sav a b r.
Proof.
  rewrite <- (sav_upto_eq (S (length l)) l l) by auto.
  destruct (sav_upto_attained (length l) l) as [| (a & b & r & Perm & ->)]; auto.
  right. exists a, b, r. split; auto. apply Permutation_length in Perm. simpl in Perm. unfold with_pair.
  now rewrite (sav_upto_eq _ r r), (sav_upto_eq _ (b :: r) (b :: r)) by (auto; simpl; lia).
Qed.

(* The best pair of a :: l starts with a, ends with a, or leaves a alone. *)
Lemma sav_cases a l :
  sav (a :: l) = 0 \/
  (exists y r, Permutation l (y :: r) /\ sav (a :: l) = with_pair sav a y r) \/
  (exists x r, Permutation l (x :: r) /\ sav (a :: l) = with_pair sav x a r) \/
  (exists x y r, Permutation l (x :: y :: r) /\ sav (a :: l) = with_pair sav x y (a :: r)).
Proof.
  destruct (sav_attained (a :: l)) as [| (x & y & r & Perm & Eq)]; auto. right.
  apply pull_either in Perm as [(<- & Perm) | (s & Pl & Perm)]; [left; eauto | right].
  symmetry in Perm. apply pull_either in Perm as [(<- & Perm) | (s' & Ps & Pr)]; [left | right].
  - exists x, r. now rewrite <- Perm at 1.
  - exists x, y, s'. split; [now rewrite <- Ps|]. rewrite Eq. unfold with_pair.
    now rewrite (sav_perm _ _ Pr), (sav_perm _ _ (perm_skip y Pr)).
Qed.

(* A pair of l may be tested first on a :: l too. *)
Lemma sav_aside a l x y r : Permutation l (x :: y :: r) -> with_pair sav x y (a :: r) <= sav (a :: l).
Proof. intro Perm. apply sav_upper. rewrite Perm. apply (Permutation_middle [x; y]). Qed.

Lemma with_pair_aside a x y r :
  with_pair sav x y (a :: r) = e x y + (1 - q x) * sav (a :: y :: r) + q x * sav (a :: r).
Proof. unfold with_pair. now rewrite (sav_perm _ _ (perm_swap a y r)). Qed.

(* Lemma U6: D_a >= 0. *)
Lemma sav_rises a l : sav l <= sav (a :: l).
Proof.
  induction l as [l IH] using pool_ind.
  destruct (sav_attained l) as [-> | (x & y & r & Perm & ->)]; [apply sav_nonneg|].
  pose proof (sav_aside a _ _ _ _ Perm) as Le. rewrite with_pair_aside in Le.
  rewrite (Permutation_length Perm) in IH. pose proof (IH r ltac:(simpl; lia)).
  pose proof (IH (y :: r) ltac:(simpl; lia)).
  pose proof (q_range x). unfold with_pair. nra.
Qed.

Variables Dmax Lip : R.
Hypothesis signs : 0 <= Dmax /\ 0 <= Lip.
Hypothesis small : forall a b, e a b <= q a * Dmax.
Hypothesis gentle : forall a b x, q b <= q a ->
  e a x - e b x <= Lip * (q a - q b) /\ e x a - e x b <= q x * Lip * (q a - q b).

(* Lemma U6: D_a <= Dmax. *)
Lemma sav_slowly a l : sav (a :: l) <= sav l + Dmax.
Proof.
  destruct signs as (Sign & _). induction l as [l IH] using pool_ind.
  destruct (sav_cases a l) as [-> | [(y & r & Perm & ->) | [(x & r & Perm & ->) | (x & y & r & Perm & ->)]]];
    try rewrite (Permutation_length Perm) in IH.
  - pose proof (sav_nonneg l). lra.
  - rewrite (sav_perm _ _ Perm). pose proof (sav_rises y r). pose proof (small a y). pose proof (q_range a).
    unfold with_pair in *. nra.
  - rewrite (sav_perm _ _ Perm). pose proof (sav_rises x r). pose proof (small x a). pose proof (q_range x).
    pose proof (IH r ltac:(simpl; lia)). unfold with_pair in *. nra.
  - rewrite with_pair_aside. pose proof (sav_upper _ _ _ _ Perm). pose proof (q_range x).
    pose proof (IH r ltac:(simpl; lia)). pose proof (IH (y :: r) ltac:(simpl; lia)). unfold with_pair in *. nra.
Qed.

(* Lemma U6: D_a - D_b <= Lip (q a - q b). *)
Lemma sav_exchange a b l : q b <= q a -> sav (a :: l) <= sav (b :: l) + Lip * (q a - q b).
Proof.
  intro Order. destruct signs as (_ & Sign). induction l as [l IH] using pool_ind.
  destruct (sav_cases a l) as [-> | [(y & r & Perm & ->) | [(x & r & Perm & ->) | (x & y & r & Perm & ->)]]];
    try rewrite (Permutation_length Perm) in IH.
  - pose proof (sav_nonneg (b :: l)). nra.
  - pose proof (sav_upper _ _ _ _ (perm_skip b Perm)). pose proof (sav_rises y r).
    destruct (gentle a b y Order) as (? & _).
    unfold with_pair in *. nra.
  - pose proof (sav_upper (b :: l) x b r ltac:(rewrite Perm; constructor)). pose proof (q_range x).
    pose proof (IH r ltac:(simpl; lia)). destruct (gentle a b x Order) as (_ & ?). unfold with_pair in *. nra.
  - pose proof (sav_aside b _ _ _ _ Perm) as Le. rewrite with_pair_aside in *. pose proof (q_range x).
    pose proof (IH r ltac:(simpl; lia)). pose proof (IH (y :: r) ltac:(simpl; lia)). nra.
Qed.

(* Lemma U6: the bound that gives (V3). *)
Lemma sav_turn a b l : q b <= q a ->
  (1 - q b) * (sav (a :: l) - sav l) - (1 - q a) * (sav (b :: l) - sav l) <= (q a - q b) * (Dmax + (1 - q a) * Lip).
Proof.
  intro Order. pose proof (sav_slowly a l). pose proof (sav_exchange a b l Order). pose proof (q_range a). nra.
Qed.
End Savings.
