(* Sobel: for two units, no procedure at all beats both the pair and testing one by one. A pool can split the four
   outcomes in only three ways, and what is left after that is bounded by counting. *)
From GPTA Require Import Library Statements Costs Classes.
Import ListNotations.
Open Scope R_scope.

Definition tells_apart (t : procedure) (w v : outcome) : Prop := results t w <> results t v.

Lemma tells_apart_later g neg pos w v result : is_positive g w = result -> is_positive g v = result ->
  tells_apart (Test g neg pos) w v -> tells_apart (if result then pos else neg) w v.
Proof. unfold tells_apart. simpl. intros -> ->. congruence. Qed.

Lemma tests_nonneg t w : 0 <= tests t w.
Proof. apply pos_INR. Qed.

Lemma two_outcomes t w v : tells_apart t w v -> 1 <= tests t w /\ 1 <= tests t v.
Proof. destruct t; [easy|]. split; apply (le_INR 1), le_n_S, Nat.le_0_l. Qed.

(* Of three outcomes, two need a second test. *)
Lemma three_outcomes t u v w : tells_apart t u v -> tells_apart t u w -> tells_apart t v w ->
  2 <= tests t u /\ 2 <= tests t v \/ 2 <= tests t u /\ 2 <= tests t w \/ 2 <= tests t v /\ 2 <= tests t w.
Proof.
  destruct t as [|g neg pos]; [easy|]. rewrite !tests_step. intros UV UW VW.
  assert (Again : forall x y r, tells_apart (Test g neg pos) x y -> is_positive g x = r -> is_positive g y = r ->
    1 <= tests (if r then pos else neg) x /\ 1 <= tests (if r then pos else neg) y).
  { eauto using two_outcomes, tells_apart_later. }
  destruct (is_positive g u) eqn:U, (is_positive g v) eqn:V, (is_positive g w) eqn:W;
    first [destruct (Again u v _ UV U V) | destruct (Again u w _ UW U W) | destruct (Again v w _ VW V W)]; lra.
Qed.

Local Notation none := [false; false].
Local Notation first := [true; false].
Local Notation second := [false; true].
Local Notation both := [true; true].

Lemma pool_of_two g :
  is_positive g none = false /\ is_positive g both = (is_positive g first || is_positive g second)%bool.
Proof.
  induction g as [|[|[|[|i]]] g (None & Both)]; simpl; auto. split; auto. now rewrite Bool.orb_true_r.
Qed.

Section TwoUnits.
Variables p1 p2 : R.
Hypothesis risk1 : is_risk p1.
Hypothesis risk2 : is_risk p2.
Hypothesis sorted : p1 <= p2.
Let pair_cost := 3 - (1 - p1) - (1 - p1) * (1 - p2).

Lemma cost_of_two t : cost [p1; p2] t =
  (1 - p1) * (1 - p2) * tests t none + p1 * (1 - p2) * tests t first +
  (1 - p1) * p2 * tests t second + p1 * p2 * tests t both.
Proof. unfold cost. rewrite !mean_cons, !mean_nil. ring. Qed.

Lemma cost_at_least t a b c d : a <= tests t none -> b <= tests t first -> c <= tests t second -> d <= tests t both ->
  (1 - p1) * (1 - p2) * a + p1 * (1 - p2) * b + (1 - p1) * p2 * c + p1 * p2 * d <= cost [p1; p2] t.
Proof.
  intros. rewrite cost_of_two. destruct risk1, risk2.
  repeat apply Rplus_le_compat; apply Rmult_le_compat_l; auto; apply Rmult_le_pos; lra.
Qed.

Lemma two_units_bound t : tells_apart t none first -> tells_apart t none second -> tells_apart t none both ->
  tells_apart t first second -> tells_apart t first both -> tells_apart t second both ->
  2 <= cost [p1; p2] t \/ pair_cost <= cost [p1; p2] t.
Proof.
  induction t as [|g neg IH pos _]; [easy|]. intros NF NS NB FS FB SB.
  pose proof (cost_at_least (Test g neg pos)) as Bound. rewrite !tests_step in Bound.
  pose proof (tells_apart_later g neg pos) as Later. destruct (pool_of_two g) as (N & B). rewrite N, B in Bound.
  destruct (is_positive g first) eqn:F, (is_positive g second) eqn:S; simpl in B, Bound.
  - (* The pool holds both units. Of its three positive outcomes, at most one is settled by the second test. *)
    apply (Later _ _ _ F S) in FS. apply (Later _ _ _ F B) in FB. apply (Later _ _ _ S B) in SB.
    pose proof (tests_nonneg neg none). destruct (two_outcomes _ _ _ FS), (two_outcomes _ _ _ FB). unfold pair_cost.
    destruct (three_outcomes _ _ _ _ FS FB SB) as [(? & ?) | [(? & ?) | (? & ?)]].
    + lapply (Bound 1 3 3 2); [intro Cost | lra]. do 3 (specialize (Cost ltac:(lra))). destruct risk1, risk2.
      destruct (Rle_dec p1 (1 / 2)); [right | left]; nra.
    + lapply (Bound 1 3 2 3); [intro Cost | lra]. do 3 (specialize (Cost ltac:(lra))). right. lra.
    + lapply (Bound 1 2 3 3); [intro Cost | lra]. do 3 (specialize (Cost ltac:(lra))). right. lra.
  - (* It holds the first unit only, so every outcome needs a second test. *)
    destruct (two_outcomes _ _ _ (Later _ _ _ N S NS)), (two_outcomes _ _ _ (Later _ _ _ F B FB)).
    left. eapply Rle_trans; [|apply (Bound 2 2 2 2)]; lra.
  - (* It holds the second unit only. *)
    destruct (two_outcomes _ _ _ (Later _ _ _ N F NF)), (two_outcomes _ _ _ (Later _ _ _ S B SB)).
    left. eapply Rle_trans; [|apply (Bound 2 2 2 2)]; lra.
  - (* It holds neither, so the test is wasted. *)
    assert (cost [p1; p2] neg <= cost [p1; p2] (Test g neg pos)) by (rewrite (cost_of_two neg); apply Bound; lra).
    destruct IH; [apply (Later _ _ false); assumption .. | left | right]; lra.
Qed.
End TwoUnits.

Theorem two_units : two_units_statement.
Proof.
  intros p1 p2 Risk1 Risk2 Sorted. set (least := Rmin _ _).
  assert (Attained : exists t, ordered [] (seq 0 2) t /\ cost [p1; p2] t = least).
  { unfold least. apply Rmin_case.
    - exists (one_by_one (seq 0 2) Stop). split; [apply one_by_one_ordered|]. rewrite one_by_one_cost, cost_stop. simpl.
      ring.
    - exists (gpta (seq 0 2)). split; [apply gpta_ordered|]. rewrite cost_of_two. unfold tests. simpl. ring. }
  destruct Attained as (t & Ordered & Cost). exists t. repeat split; auto using nested_identifies, ordered_nested.
  intros rival Identifies. rewrite Cost.
  destruct (two_units_bound p1 p2 Risk1 Risk2 Sorted rival); [intros Same%Identifies; simpl; auto 6; easy .. | |].
  - eauto using Rle_trans, Rmin_l.
  - eauto using Rle_trans, Rmin_r.
Qed.
