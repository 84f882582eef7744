(* Comment 1(b) on the narrow range. Lemma N4 is an induction on the tree: no procedure saves more than the best
   choice of pairs. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges NestedBound
  DefectiveSets Slices Positions Root SideConditions Savings Pending Books FreePair PendingUnit OtherTests.
Import ListNotations.
Open Scope R_scope.

Section Induction.
Context {M : Model} {N : Narrow M}.

(* (∗): one of the three cases applies. *)
Lemma always_balanced g neg pos A Rs F P :
  position (Test g neg pos) A Rs -> books A Rs F P -> balanced g neg pos A Rs F P.
Proof.
  intros Pos Books. set (G := inter A g). destruct (filter (touches G) P) as [|(a, b) J] eqn:Touched.
  - assert (Missed : forall e, In e P -> touches G e = false).
    { intros e He. apply not_true_is_false. intro. apply (in_nil (a := e)). now rewrite <- Touched, filter_In. }
    destruct (Nat.eq_dec (length G) 2) as [Two|]; [|now apply (other_test_balanced Pos)].
    destruct (ListDec.incl_dec Nat.eq_dec G F) as [Sub|]; [|now apply (other_test_balanced Pos)].
    assert (exists x y, Permutation G [x; y] /\ q y <= q x) as (x & y & Pair & Order).
    { destruct G as [|x [|y [|]]]; try easy. destruct (Rle_dec (q y) (q x)); [eauto|].
      exists y, x. split; [constructor | lra]. }
    now apply (free_pair_balanced _ _ _ _ _ _ _ x y).
  - destruct (le_lt_dec (length G) 1) as [Small|];
      [|apply (other_test_balanced Pos); fold G; rewrite ?Touched; easy || lia].
    assert (In (a, b) (filter (touches G) P)) as ((P' & Split)%pull & (u & Hu & Gu)%touches_true)%filter_In
      by (rewrite Touched; now left).
    assert (Single : G = [u]) by (destruct G as [|x [|]]; simpl in *; [easy | intuition congruence | lia]).
    destruct Hu as [<- | [<- | []]]; [apply (pending_unit_balanced Pos F P P' a b a b) |
      apply (pending_unit_balanced Pos F P P' a b b a)]; auto.
Qed.

(* Lemma N4. *)
Lemma gain_le_Phi t : forall A Rs F P, position t A Rs -> books A Rs F P ->
  total Rs (gain t A) <= total Rs (Phi t Rs F P).
Proof.
  induction t as [|g neg IHn pos IHp]; intros A Rs F P Pos Books.
  - apply total_le. intros w _. pose proof (Phi_nonneg Stop Rs F P w (books_pairs _ _ _ _ Books)).
    unfold gain. simpl. rewrite sum_const. lra.
  - destruct (always_balanced _ _ _ _ _ _ _ Pos Books) as (Fn & Pn & Fp & Pp & Bn & Bp & Balance).
    specialize (IHn _ _ _ _ (position_negative Pos) Bn). specialize (IHp _ _ _ _ (position_positive Pos) Bp).
    eapply Rle_trans; [apply total_le, (gain_step Pos)|]. unfold change in Balance.
    rewrite total_sub in Balance. rewrite total_add, total_if in *. unfold negatives, positives in *. lra.
Qed.

(* Lemma N4 at the root. *)
Theorem cost_at_least_pairs p t : describes p -> identifies (length p) t -> INR (length p) - sav units <= cost p t.
Proof.
  intros Desc Id. pose proof (root_gain p t Desc Id). rewrite <- (proj1 Desc) in Id.
  assert (Books : books units everything units []) by (repeat split; easy || constructor).
  pose proof (gain_le_Phi t _ _ _ _ (root_position t Id) Books) as Le.
  rewrite (total_everything (Phi _ _ _ _)) in Le. unfold Phi in Le. cbn [sum V] in Le. rewrite E_const in Le. lra.
Qed.
End Induction.

(* Some nested procedure saves sav: the best pairs, and then the other units one by one. *)
Lemma savings_attained {M : Model} p l : describes p -> NoDup l -> incl l units ->
  exists t, nested [] l t /\ cost p t <= INR (length l) - sav l.
Proof.
  intros (Size & Hq). induction l as [l IH] using pool_ind. intros Distinct Sub.
  destruct (sav_attained l) as [-> | (a & b & r & Perm & ->)].
  - exists (one_by_one l Stop).
    split; [apply ordered_nested, one_by_one_ordered | rewrite one_by_one_cost, cost_stop; lra].
  - apply (Permutation_NoDup Perm) in Distinct. rewrite (Permutation_length Perm) in *.
    assert (Sub' : incl (a :: b :: r) units) by (intro u; rewrite <- Perm; apply Sub).
    apply incl_cons_inv in Sub' as (Ha%in_seq & Sub_b). destruct (incl_cons_inv Sub_b) as (Hb%in_seq & Sub_r).
    assert (Db : NoDup (b :: r)) by now inversion Distinct.
    destruct (IH (b :: r)) as (tb & Nb & Cb); auto.
    destruct (IH r) as (tr & Nr & Cr); [simpl; lia | now inversion Db | auto |].
    exists (Test [a; b] tr (Test [a] tr tb)). split.
    + apply (nested_start _ [a; b] r); try easy. apply (nested_narrow _ [a] [b]); try easy; now apply nested_deduce.
    + rewrite (cost_pair p a b r tr tb Distinct (nested_within _ _ _ Nr) (nested_within _ _ _ Nb)).
      unfold Statements.q. rewrite <- !Hq by lia. unfold with_pair, eps. cbn [length] in *. rewrite !S_INR in *.
      pose proof (q_range a). nra.
Qed.

(* No procedure beats some nested one, and no nested one beats the two-ended procedure. *)
Theorem comment_1b_narrow : comment_1b_narrow_statement.
Proof.
  intros p Order Range. fold upper_end in Range. pose proof upper_end_facts as (_ & Upper).
  destruct (two_ended_cheapest_nested p (units_of p)) as (Nested & Least);
    [apply seq_NoDup | now apply sorted_by_risk | |].
  { apply units_closed. revert Range. apply Forall_impl. intros x Hx. unfold in_closed_range. fold lower_end upper_end.
    pose proof lower_end_facts. lra. }
  split; [now apply nested_identifies|]. intros t Id.
  assert (Close : forall u, 61 / 100 <= 1 - nth u p (35 / 100) <= 65 / 100).
  { intro u. apply (nth_Forall (fun x => 61 / 100 <= 1 - x <= 65 / 100)); [|lra]. revert Range. apply Forall_impl.
    intros. lra. }
  assert (Bounds : forall u, 0 <= 1 - nth u p (35 / 100) <= 1) by (intro u; specialize (Close u); lra).
  set (M := model_of p _ Bounds). assert (Describes : @describes M p) by apply model_describes.
  pose proof (cost_at_least_pairs (M := M) (N := Close) p t Describes Id) as Lower.
  destruct (savings_attained (M := M) p units Describes (seq_NoDup _ _) (incl_refl _))
    as (paired & Paired%Least & Cost).
  unfold units in Cost at 1. rewrite length_seq in Cost. change size with (length p) in Cost. lra.
Qed.
