(* Lemma N4, Case 3: any other test. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions SideConditions Savings Pending Books.
Import ListNotations.
Open Scope R_scope.

Section OtherTests.
Context {M : Model} {N : Narrow M} {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Notation c := (count G pos).
Variables (F : pool) (P : list unit_pair).
Hypothesis Books : books A Rs F P.
Notation J := (filter (touches G) P).
Notation P' := (filter (fun e => negb (touches G e)) P).
Notation negative w := (ind (negb (meets G w))).
Hypothesis not_pending_unit : (length G <= 1)%nat -> J = [].
Hypothesis not_free_pair : length G = 2%nat -> incl G F -> J <> [].

Let Pairs := books_pairs _ _ _ _ Books.

(* e is intact at w, and G has no defective outside e. *)
Definition exposed (e : unit_pair) w := intact Rs e w && negb (meets G (set2 (fst e) (snd e) false false w)).

(* u is the only defective of G, and the slice of w is tied. *)
Definition lone u (w : state) := mem u G && w u && alone G u w && negb (Rs (set u false w)).
Definition lone_in (l : pool) w := existsb (fun u => lone u w) l.

Lemma lone_true u w : lone u w = true <-> In u G /\ w u = true /\ alone G u w = true /\ Rs (set u false w) = false.
Proof. unfold lone. rewrite !andb_true_iff, negb_true_iff, mem_true. tauto. Qed.

(* The change in the terms of a pair that G meets. *)
Lemma touched_change a b w : q b <= q a -> Rs w = true ->
  (if meets G w then term pos (positives G Rs) (a, b) w else 0) <=
  term t Rs (a, b) w + K * (ind (exposed (a, b) w) - negative w).
Proof.
  intros Order Hw. unfold exposed. cbn [fst snd].
  assert (Outside : meets G (set2 a b false false w) = true -> forall v, same_outside [a; b] v w -> meets G v = true).
  { intros (x & Hx & Bad)%meets_true v Same. apply (meets_at G v x Hx).
    unfold set2, set in Bad. do 2 (destruct Nat.eq_dec; [easy|]). rewrite Same; auto. simpl. intuition. }
  destruct (meets G (set2 a b false false w)).
  - assert (Positive : meets G w = true) by now apply Outside.
    assert (Falls := term_falls Pos a b w Order Hw). unfold next_term in Falls. rewrite Positive in *.
    specialize (Falls (fun x y => Outside eq_refl _ (same_outside_set2 a b x y w))). rewrite andb_false_r.
    cbn [ind negb]. lra.
  - pose proof (credit_falls Pos a b w Order Hw). pose proof (credit_bounds t a b w Order).
    pose proof (damage_bounds (positives G Rs) (a, b) w). unfold term. unfold damage at 2.
    destruct (meets G w), (intact Rs (a, b) w); cbn [ind negb andb]; lra.
Qed.

Lemma other_test_change w : Rs w = true ->
  change g neg pos A Rs F P (without F G) P' F P w <= c w - 1 + sum (fun e => K * (ind (exposed e w) - negative w)) J.
Proof.
  intro Hw.
  assert (Untouched : sum (fun e => next_term g neg pos A Rs e w) P' <= sum (fun e => term t Rs e w) P').
  { apply (untouched_fall Pos); auto.
    - apply (fewer_pairs P); auto using incl_filter. apply NoDup_filter, Pairs.
    - now intros e (_ & Missed%negb_true_iff)%filter_In. }
  assert (Touched : sum (fun e => if meets G w then term pos (positives G Rs) e w else 0) J <=
                    sum (fun e => term t Rs e w + K * (ind (exposed e w) - negative w)) J).
  { apply sum_le. intros (a, b) (He & _)%filter_In. apply touched_change; auto. now apply Pairs. }
  assert (Value : V P' (without F G) <= V P F) by (eapply Rle_trans; [apply V_fewer_units | apply V_fewer_pairs]).
  rewrite sum_add in Touched. unfold change, Phi, next_term in *.
  rewrite !(sum_perm _ P _ (filter_split (touches G) P)), !sum_app.
  destruct (meets G w); [|rewrite sum_const in Touched]; lra.
Qed.

(* The new damage of a pair is paid for by the outcomes where it holds a lone unit. *)
Lemma exposed_paid e : In e J -> total Rs (fun w => K * ind (exposed e w) - ind (lone_in (both e) w) / 2) <= 0.
Proof.
  destruct e as (a, b). intros (He & (u & Hu & Gu)%touches_true)%filter_In.
  destruct (pairs_proper P Pairs a b He) as (Ne & _).
  apply (total_by_triples t A Rs F P a b); auto.
  - intros w _ Damaged. unfold exposed. rewrite Damaged. destruct (lone_in _ w); simpl; lra.
  - intros w Intact R00. unfold exposed. rewrite !intact_set2, Intact. cbn [fst snd]. rewrite !set2_set2.
    set (Y x y := ind (lone_in (both (a, b)) (set2 a b x y w))). fold (Y true false) (Y false true) (Y true true).
    pose proof (narrow_q a). pose proof (narrow_q b).
    assert (0 <= (1 - q a) * q b * Y true false) by (apply Rmult_le_pos; [nra | apply ind_bounds]).
    assert (0 <= q a * (1 - q b) * Y false true) by (apply Rmult_le_pos; [nra | apply ind_bounds]).
    assert (0 <= (1 - q a) * (1 - q b) * Y true true) by (apply Rmult_le_pos; [nra | apply ind_bounds]).
    destruct (meets G (set2 a b false false w)) eqn:Rest; cbn [ind negb andb]; [lra|].
    assert (Lone : forall x y, set2 a b x y w u = true -> set u false (set2 a b x y w) = set2 a b false false w ->
      Y x y = 1).
    { intros x y Bad Base. unfold Y. replace (lone_in _ _) with true; auto. symmetry. apply existsb_exists.
      exists u. rewrite lone_true. unfold alone. now rewrite Base, Rest. }
    pose proof (share_bound a b). pose proof (share_bound b a).
    destruct Hu as [<- | [<- | []]]; cbn [fst snd] in *.
    + rewrite (Lone true false) by (now apply set2_first || by_units). lra.
    + rewrite (Lone false true) by (apply set2_second || by_units). lra.
Qed.

Lemma lone_once w : sum (fun e => ind (lone_in (both e) w)) J <= ind (lone_in G w).
Proof.
  rewrite sum_unique.
  - apply ind_le. intros (e & _ & (u & _ & Lone)%existsb_exists)%existsb_exists.
    apply existsb_exists. exists u. split; auto. now apply lone_true in Lone.
  - apply NoDup_filter, Pairs.
  - intros e e' (He & _)%filter_In (He' & _)%filter_In.
    intros (u & Hu & (Gu & Bad & _)%lone_true)%existsb_exists (u' & Hu' & (_ & _ & Al & _)%lone_true)%existsb_exists.
    apply (pairs_disjoint P Pairs e e' u); auto. rewrite alone_true in Al. now rewrite (Al u).
Qed.

(* What is left to bound on each slice. *)
Let h w := c w - 1 + ind (lone_in G w) / 2 - INR (length J) * K * negative w.

Lemma other_test_tied eta : (2 <= length G)%nat -> meets G eta = false -> Rs eta = false -> E G (on Rs h) eta <= 0.
Proof.
  intros Len Base Tied. eapply Rle_trans; [|apply (tied_large Pos eta Base Len Tied)].
  apply E_le. intros w Same. unfold on, h. destruct (Rs w) eqn:Hw; [|lra].
  assert (Positive := tied_slice (Rs := Rs) eta Base w Tied Same Hw).
  enough (ind (lone_in G w) <= ind (sole G w)) by (rewrite Positive; cbn [ind negb]; lra).
  apply ind_le. intros (u & Hu & (_ & _ & Al & _)%lone_true)%existsb_exists.
  unfold sole. rewrite Positive. apply existsb_exists. eauto.
Qed.

(* A pair on a free slice is not inside F, so it meets a pending pair. *)
Lemma free_pair_touches eta : length G = 2%nat -> meets G eta = false -> Rs eta = true -> J <> [].
Proof.
  intros Len Base Free Empty. apply not_free_pair; auto. intros u Hu.
  destruct (in_dec Nat.eq_dec u F) as [|Out]; auto. rewrite (meets_at G eta u Hu) in Base; [easy|].
  apply (others_defective _ _ _ _ Books); auto; [now apply G_in_A in Hu|]. intros e He Hue.
  apply (in_nil (a := e)). rewrite <- Empty, filter_In, touches_true. eauto.
Qed.

Lemma other_test_free eta : (2 <= length G)%nat -> meets G eta = false -> Rs eta = true -> E G (on Rs h) eta <= 0.
Proof.
  intros Len Base Free. rewrite (free_mean Pos) by auto.
  rewrite (E_ext G h (fun w => c w - 1 - INR (length J) * K * negative w)).
  - rewrite !E_sub, E_const, E_scale, (E_negative G (G_distinct Pos)).
    pose proof (Q_nonneg G). pose proof (pos_INR (length J)). destruct (Nat.eq_dec (length G) 2) as [Two | More].
    + pose proof (free_pair_count Pos eta Base Two Free). pose proof (free_pair_touches eta Two Base Free).
      assert (1 <= INR (length J)) by (apply (le_INR 1); destruct J; simpl; [easy | lia]). unfold K in *. nra.
    + pose proof (free_large Pos eta Base ltac:(lia) Free). unfold K. nra.
  - intros w Same. unfold h. destruct (lone_in G w) eqn:Lone; cbn [ind]; [|lra].
    apply existsb_exists in Lone as (u & Hu & (_ & _ & Al & Tied)%lone_true).
    rewrite (alone_base G u w eta) in Tied by auto. congruence.
Qed.

Lemma other_test_balanced : balanced g neg pos A Rs F P.
Proof.
  exists (without F G), P', F, P. split; [|split; [now apply books_positive|]].
  { apply (books_negative F P); auto using incl_filter; [apply NoDup_filter, Pairs| |].
    - intros u Hu. rewrite in_without. destruct (in_dec Nat.eq_dec u G); auto.
    - intros e He. rewrite filter_In. destruct (touches G e); auto. }
  eapply Rle_trans; [apply total_le, other_test_change|]. destruct (le_lt_dec (length G) 1) as [Small | Large].
  { rewrite not_pending_unit by auto. apply total_nonpos. intros w _. pose proof (count_small G pos w Small). simpl.
    lra. }
  apply Rle_trans with (total Rs (fun w => h w +
    sum (fun e => K * ind (exposed e w) - ind (lone_in (both e) w) / 2) J)).
  - apply total_le. intros w _. pose proof (lone_once w). unfold h.
    enough (sum (fun e => K * (ind (exposed e w) - negative w)) J =
            sum (fun e => K * ind (exposed e w) - ind (lone_in (both e) w) / 2) J +
            sum (fun e => ind (lone_in (both e) w)) J / 2 - INR (length J) * K * negative w) by lra.
    generalize J. intro l. induction l as [|e l IH]; cbn [sum length]; [simpl | rewrite S_INR]; lra.
  - rewrite total_add, <- (Rplus_0_r 0). apply Rplus_le_compat; [|apply total_sum, exposed_paid].
    apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base.
    destruct (Rs eta) eqn:Kind; auto using other_test_free, other_test_tied.
Qed.
End OtherTests.
