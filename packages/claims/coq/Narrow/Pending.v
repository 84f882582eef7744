(* The value of free units and pending pairs, and Lemma N3. A pending pair has tested positive. It is valued as if
   its safer unit were retested, which gives the other unit back with probability theta. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices SideConditions Savings.
Import ListNotations.
Open Scope R_scope.

Notation unit_pair := (nat * nat)%type.

Section Pending.
Context {M : Model} {N : Narrow M}.

(* The value of the pending pairs P and the free units F. *)
Fixpoint V (P : list unit_pair) (F : pool) : R :=
  match P with
  | [] => sav F
  | (a, b) :: P => theta a b * V P (b :: F) + (1 - theta a b) * V P F
  end.

Lemma regular_shift f u : regular f -> regular (fun l => f (u :: l)).
Proof.
  intro Reg. assert (Swap : forall a l, f (u :: a :: l) = f (a :: u :: l)) by (intros; apply Reg; constructor).
  split.
  - intros l m Perm. apply Reg. now constructor.
  - intros a l. rewrite Swap. apply Reg.
  - intros a b l. rewrite (V0 f Reg (u :: a :: b :: l) _ (Permutation_middle [a; b] l u)), Swap. apply Reg.
  - intros a b l. rewrite !Swap. apply Reg.
Qed.

Lemma regular_average f h x : 0 <= x <= 1 -> regular f -> regular h -> regular (fun l => x * f l + (1 - x) * h l).
Proof.
  intros Hx Rf Rh. split.
  - intros l m Perm. now rewrite (V0 f Rf l m), (V0 h Rh l m).
  - intros a l. pose proof (V1 f Rf a l). pose proof (V1 h Rh a l). repeat split; nra.
  - intros a b l. pose proof (V2 f Rf a b l). pose proof (V2 h Rh a b l). nra.
  - intros a b l Order. pose proof (V3 f Rf a b l Order). pose proof (V3 h Rh a b l Order). nra.
Qed.

(* Lemma N3: V is regular. *)
Lemma V_regular P : regular (V P).
Proof.
  induction P as [|(a, b) P IH]; [apply sav_regular|].
  apply (regular_average (fun l => V P (b :: l)) (V P)); auto using theta_bounds, regular_shift.
Qed.

(* Lemma N3: the order of the pairs does not matter. *)
Lemma V_perm P P' : Permutation P P' -> forall F, V P F = V P' F.
Proof.
  induction 1 as [|(a, b) P P' _ IH|(a, b) (a', b') P|]; simpl; intro F; try congruence.
  rewrite (V0 _ (V_regular P) _ _ (perm_swap b b' F)). ring.
Qed.

(* Lemma N3: deleting units or pairs does not raise V. *)
Lemma V_fewer_units keep P F : V P (filter keep F) <= V P F.
Proof.
  rewrite (V0 _ (V_regular P) F _ (filter_split keep F)), (V0 _ (V_regular P) _ _ (Permutation_app_comm _ _)).
  induction (filter (fun u => negb (keep u)) F) as [|u l IH]; simpl; [lra|].
  pose proof (V1 _ (V_regular P) u (l ++ filter keep F)). lra.
Qed.

Lemma V_fewer_pairs keep P : forall F, V (filter keep P) F <= V P F.
Proof.
  induction P as [|(a, b) P IH]; simpl; intro F; [lra|].
  pose proof (theta_bounds a b). pose proof (IH F). pose proof (IH (b :: F)). pose proof (V1 _ (V_regular P) b F).
  destruct (keep (a, b)); simpl; nra.
Qed.
End Pending.
