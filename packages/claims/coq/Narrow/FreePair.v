(* Lemma N4, Case 1: the test is a pair of free units. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions SideConditions Savings Pending Books.
Import ListNotations.
Open Scope R_scope.

Section FreePair.
Context {M : Model} {N : Narrow M} {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation c := (count G pos).
Variables (F S : pool) (P : list unit_pair) (a b : nat).
Hypothesis Books : books A Rs F P.
Hypothesis G_pair : Permutation G [a; b].
Hypothesis F_split : Permutation F (a :: b :: S).
Hypothesis order : q b <= q a.
Hypothesis missed : forall e, In e P -> touches G e = false.

Let Ha : In a G. Proof. rewrite G_pair. simpl. auto. Qed.
Let Hb : In b G. Proof. rewrite G_pair. simpl. auto. Qed.
Let Ne : a <> b.
Proof. intros <-. assert (D := Permutation_NoDup G_pair (G_distinct Pos)). inversion_clear D. simpl in *. tauto. Qed.
Let meets_pair w : meets G w = w a || w b.
Proof. rewrite (meets_perm _ _ w G_pair). simpl. now rewrite orb_false_r. Qed.

(* If positive, the pair becomes pending. *)
Lemma free_pair_books : books A (positives G Rs) S ((a, b) :: P).
Proof.
  destruct (books_positive (g := g) F P Books) as [[D Disjoint Proper] Met Others].
  assert (Apart : forall e u, In e P -> In u (both e) -> ~ In u (both (a, b))).
  { intros e u He Hu. change (both (a, b)) with [a; b]. rewrite <- G_pair. now apply (touches_false G e); auto. }
  split; [split| |].
  - constructor; auto. intro He. apply (Apart _ a He); now left.
  - intros e e' u [<- | He] [<- | He'] Hu Hu'; eauto; exfalso; eapply Apart; eauto.
  - intros x y [[= <- <-] | He]; auto. repeat split; auto. intro u. rewrite <- G_pair. apply (G_in_units Pos).
  - intros e w [<- | He] Hw; auto. apply andb_true_iff in Hw as (_ & Hw). now rewrite (meets_perm _ _ w G_pair) in Hw.
  - intros u w Hu Hs Hp. apply Others; auto using in_cons.
    specialize (Hp (a, b) (or_introl eq_refl)). rewrite F_split. simpl in *. tauto.
Qed.

(* The change, without the old pairs. *)
Let h w := c w - 1 + (if meets G w then V ((a, b) :: P) S + term pos (positives G Rs) (a, b) w else V P S)
           - V P (a :: b :: S).

Lemma free_pair_change w : Rs w = true -> change g neg pos A Rs F P S P S ((a, b) :: P) w <= h w.
Proof.
  intro Hw. pose proof (untouched_fall Pos P w (books_pairs _ _ _ _ Books) missed Hw) as Old.
  unfold change, h, Phi, next_term in *. rewrite (V0 _ (V_regular P) _ _ F_split). cbn [sum]. destruct (meets G w); lra.
Qed.

Variable eta : state.
Hypothesis base : meets G eta = false.
Notation at_ x y := (set2 a b x y eta).

Let meets_at_ x y : meets G (at_ x y) = x || y.
Proof. now rewrite meets_pair, set2_first, set2_second. Qed.
Let reached x y : Rs eta = true -> Rs (at_ x y) = true.
Proof. intro Free. apply (free_slice Pos eta base _ Free). repeat apply same_outside_set; auto. now intro. Qed.

(* Count and credit on the positive outcomes of a free slice. *)
Lemma free_pair_counts : Rs eta = true ->
  (1 - q a) * q b * c (at_ true false) + q a * (1 - q b) * (c (at_ false true) + credit pos (a, b) (at_ false true))
  <= q a * (1 - q b).
Proof.
  intro Free. pose proof (count_at G pos a (at_ true false) Ha (set2_first _ _ _ _ _ Ne)) as Ca.
  pose proof (count_at G pos b (at_ false true) Hb (set2_second _ _ _ _ _)) as Cb.
  assert (One := counted_unique Pos eta base a b Ha Hb). unfold counted in One.
  assert (Good := proj1 (meets_false G eta) base). pose proof (Good a Ha). pose proof (Good b Hb).
  replace (set a true eta) with (at_ true false) in One by by_units.
  replace (set b true eta) with (at_ false true) in One by by_units. rewrite !reached in One by auto.
  unfold credit. cbn [fst snd]. rewrite set2_first by auto.
  pose proof (narrow_q a). pose proof (narrow_q b). pose proof (rho_eq a b).
  assert (0 < (1 - q a) * q b) by nra. assert (0 < q a * (1 - q b)) by nra.
  pose proof (ind_bounds (alone G a (at_ true false))). pose proof (ind_bounds (alone G b (at_ false true))).
  destruct (settles pos a (at_ true false)), (settles pos b (at_ false true)); cbn [negb andb] in *;
    rewrite ?andb_true_r, ?andb_false_r in *; cbn [ind] in *; [nra | nra | nra | tauto].
Qed.

(* On a free slice, (V2) pays for the pair. *)
Lemma free_pair_free : Rs eta = true -> E G (on Rs h) eta <= 0.
Proof.
  intro Free. rewrite (free_mean Pos), (E_perm _ _ _ G_pair), E_two by auto.
  assert (Intact : forall x y, damage (positives G Rs) (a, b) (at_ x y) = 0).
  { intros x y. unfold damage. rewrite intact_set2. unfold intact, positives. cbn [fst snd].
    rewrite !reached, !meets_at_ by auto. simpl. ring. }
  assert (NoCredit : forall y, credit pos (a, b) (at_ true y) = 0).
  { intro y. unfold credit. cbn [fst snd]. rewrite set2_first by auto. simpl. ring. }
  assert (C00 : c (at_ false false) = 2).
  { unfold count. rewrite meets_at_, (Permutation_length G_pair). simpl. ring. }
  assert (C11 : c (at_ true true) <= 0).
  { eapply Rle_trans; [apply (count_at G pos a _ Ha), set2_first, Ne|]. unfold alone.
    rewrite meets_pair, (set_other a b), set2_second, orb_true_r by auto. apply Rle_refl. }
  unfold h, term. rewrite !meets_at_, !Intact, !NoCredit, C00. cbn [orb V].
  pose proof (free_pair_counts Free). pose proof (V2 _ (V_regular P) a b S). unfold eps in *.
  pose proof (f_equal (Rmult (V P (b :: S) - V P S)) (theta_eq a b)).
  assert ((1 - q a) * (1 - q b) * c (at_ true true) <= 0); [|lra].
  pose proof (narrow_q a). pose proof (narrow_q b). assert (0 < (1 - q a) * (1 - q b)) by nra. nra.
Qed.

(* On a tied slice, Lemma N1 pays for the damage and the credit. *)
Lemma free_pair_tied : Rs eta = false -> E G (on Rs h) eta <= 0.
Proof.
  intro Tied. assert (Len : (2 <= length G)%nat) by now rewrite (Permutation_length G_pair).
  pose proof (tied_large Pos eta base Len Tied) as Lemma4. set (f := on Rs _) in Lemma4.
  enough (Le : E G (on Rs h) eta <= E G (fun w => 2 / 3 * f w) eta) by (rewrite E_scale in Le; lra).
  apply E_le. intros w Same. unfold f, on. destruct (Rs w) eqn:Hw; [|lra].
  assert (Positive := tied_slice (Rs := Rs) eta base w Tied Same Hw). unfold h, term. rewrite Positive. cbn [V].
  pose proof (count_sole G pos w Positive). pose proof (damage_bounds (positives G Rs) (a, b) w).
  pose proof (credit_bounds pos a b w order). pose proof (theta_bounds a b).
  pose proof (V1 _ (V_regular P) b S). pose proof (V1 _ (V_regular P) a (b :: S)). nra.
Qed.
End FreePair.

Lemma free_pair_balanced {M : Model} {N : Narrow M} g neg pos A Rs F P a b :
  position (Test g neg pos) A Rs -> books A Rs F P -> Permutation (inter A g) [a; b] -> q b <= q a ->
  incl (inter A g) F -> (forall e, In e P -> touches (inter A g) e = false) -> balanced g neg pos A Rs F P.
Proof.
  intros Pos Books Pair Order Sub Missed.
  assert (exists S, Permutation F (a :: b :: S)) as (S & Split).
  { destruct (pull a F) as (F' & Pa); [apply Sub; rewrite Pair; now left|].
    destruct (pull b F') as (S & Pb); [|exists S; now rewrite <- Pb].
    assert (In b (a :: F')) as [<- | ]; auto; [rewrite <- Pa; apply Sub; rewrite Pair; simpl; auto|].
    assert (D := Permutation_NoDup Pair (G_distinct Pos)). inversion_clear D. simpl in *. tauto. }
  exists S, P, S, ((a, b) :: P). split; [|split].
  - apply (books_negative F P); auto using incl_refl; [apply Books|].
    intro u. rewrite Split, Pair. simpl. tauto.
  - now apply (free_pair_books Pos F).
  - eapply Rle_trans; [apply total_le, (free_pair_change Pos F S P a b); auto|].
    apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base.
    destruct (Rs eta) eqn:Kind; [eapply (free_pair_free Pos) | eapply (free_pair_tied Pos)]; eauto.
Qed.
