(* The bound on the first group of a cheapest ordered nested procedure. The procedure tests the group, and then a first
   part of it. Two rivals, built from its own pieces, must not be cheaper. *)
From GPTA Require Import Library Statements Sums Costs Chances.
Import ListNotations.
Open Scope R_scope.

(** * The first two tests of an ordered nested procedure *)

Lemma ordered_first_test L g neg pos : ordered [] L (Test g neg pos) ->
  exists B, L = g ++ B /\ g <> [] /\ ordered [] B neg /\ ordered g B pos.
Proof.
  intro Ordered. remember [] as G eqn:Empty in Ordered. remember (Test g neg pos) as t eqn:Root.
  destruct Ordered as [| |A|]; try easy.
  - injection Root as -> -> ->. eauto.
  - now destruct A.
Qed.

Lemma ordered_next_test G B t : ordered G B t -> G <> [] ->
  (exists i, G = [i]) \/
  exists A C neg pos, G = A ++ C /\ t = Test A neg pos /\ A <> [] /\ C <> [] /\ ordered C B neg /\
    ordered A (C ++ B) pos.
Proof. destruct 1 as [| |A C B neg pos|]; try easy; [right; now exists A, C, neg, pos | eauto]. Qed.

(** * The rivals. in_A is what follows once A is known to be positive, and so on. *)

Section Rivals.
Variable p : list R.
Notation Q := (product (q p)).

(* Testing A alone first saves a test if A is positive, and loses one if all are good. *)
Lemma first_part_first A C rest in_A in_C : NoDup (A ++ C) ->
  cost p (Test (A ++ C) rest (Test A in_C in_A)) = cost p (Test A (Test C rest in_C) in_A) + (1 - Q A - Q (A ++ C)).
Proof.
  intro Distinct. unfold cost.
  rewrite (mean_difference p [(1, []); (-1, A); (-1, A ++ C)] _ (tests (Test A (Test C rest in_C) in_A))).
  - simpl. ring.
  - repeat constructor; eauto using nodup_prefix.
  - intro w. simpl. unfold all_good. rewrite !tests_step, is_positive_app.
    destruct (is_positive A w), (is_positive C w); simpl; ring.
Qed.

(* Testing A and B together, and then C, saves a test if the first defective is in B or C, and loses one if all are
   good. *)
Lemma double_rotation A B C rest in_A in_B in_C : NoDup (A ++ B ++ C) ->
  cost p (Test (A ++ B ++ C) rest (Test A (Test B in_C in_B) in_A)) =
  cost p (Test (A ++ B) (Test C rest in_C) (Test A in_B in_A)) + (Q A - 2 * Q (A ++ B ++ C)).
Proof.
  intro Distinct. unfold cost. set (rival := Test (A ++ B) _ _).
  rewrite (mean_difference p [(1, A); (-2, A ++ B ++ C)] _ (tests rival)).
  - simpl. ring.
  - repeat constructor; eauto using nodup_prefix.
  - intro w. simpl. unfold all_good, rival. rewrite !tests_step, !is_positive_app.
    destruct (is_positive A w), (is_positive B w), (is_positive C w); simpl; ring.
Qed.
End Rivals.

Lemma all_but_last_good p g : Forall is_risk p -> product (q p) g <= product (q p) (removelast g).
Proof.
  intro Risks. destruct g as [|i g _] using rev_ind; [apply Rle_refl|]. rewrite removelast_last, product_app.
  pose proof (pool_may_be_good p Risks g). pose proof (pool_may_be_good p Risks [i]). nra.
Qed.

Theorem pool_size_bound : pool_size_bound_statement.
Proof.
  intros p g rest pos Risks ((L & Units & Nonempty & Rest & Search)%ordered_first_test & Least).
  assert (Distinct : NoDup g) by (apply (nodup_prefix g L); rewrite <- Units; apply seq_NoDup).
  rewrite Units in Least. clear Units.
  destruct (ordered_next_test _ _ _ Search Nonempty) as
    [(i & ->) | (A & C & in_C & in_A & -> & -> & NA & NC & OC & OA)].
  { simpl. lra. }
  assert (First : 1 - product (q p) A - product (q p) (A ++ C) <= 0).
  { specialize (Least (Test A (Test C rest in_C) in_A)). rewrite first_part_first, <- app_assoc in Least by easy.
    specialize (Least ltac:(auto using ordered_start)). lra. }
  pose proof (all_but_last_good p (A ++ C) Risks) as Longer.
  destruct (ordered_next_test _ _ _ OC NC) as [(i & ->) | (B & D & in_D & in_B & -> & -> & NB & ND & OD & OB)].
  - rewrite removelast_last in *. lra.
  - rewrite double_rotation in Least by easy. set (rival := Test (A ++ B) _ _) in Least.
    enough (Rival : ordered [] ((A ++ B ++ D) ++ L) rival) by (apply Least in Rival; lra).
    rewrite app_assoc, <- app_assoc. rewrite <- app_assoc in OA.
    apply ordered_start; auto using ordered_start, ordered_narrow. now intros (? & _)%app_eq_nil.
Qed.
