(* Cases 1 to 3 of Lemma U10: the moves of testing in pairs, which keep exact books exact. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates Value Prices Yields Books.
Import ListNotations.
Open Scope R_scope.

Section PairMoves.
Context {M : Model} {N : Range M} {x g neg pos A Rs F P} (Pos : position (Test g neg pos) A Rs)
  (Books : books x A Rs F P).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Notation FG := (inter F G).
Notation S := (without F G).
Notation J := (filter (touches G) P).
Notation O := (filter (fun e => negb (touches G e)) P).
Notation yld := (yield g neg pos A Rs).
Notation goal := (@balanced M N x g neg pos A Rs F P).
Notation Reg := (value_regular x O).
Notation Split := (@value_split M N g A F P x).

Lemma yield_small w : (length G <= 1)%nat -> yld w = - sum (price t Rs w) G /\ yld w <= 0.
Proof.
  intros Small%Nat.leb_le. unfold yield. rewrite Small. split; auto.
  enough (0 <= sum (price t Rs w) G) by lra. apply sum_nonneg. intros. apply sigma_ind.
Qed.

(** * Case 1: one unit that is not pending, or none *)

Lemma single_balanced : (length G <= 1)%nat -> J = [] -> goal.
Proof.
  intros Small None. exists x, [], []. split; [auto | split; [easy | split]].
  { apply no_books. rewrite None.
    intros u w ([(_ & Hu)%in_inter | (e & [] & _)]%in_held & _)%in_inter (_ & Met)%andb_true_iff.
    destruct G as [|v [|]]; simpl in *; [easy | rewrite orb_false_r in Met; intuition congruence | lia]. }
  apply Rle_trans with (total Rs (fun w => yld w + (value x O S - value x O (FG ++ S)))).
  { apply total_le. intros w _. unfold change. rewrite Split, None. cbn [terms sum app]. destruct (meets G w); lra. }
  pose proof (fun w => yield_small w Small) as Yield. destruct (nodup_app _ _ (met_disjoint (g := g) Books)) as (D & _).
  assert (Sub : incl FG G) by now intros u ?%in_inter. pose proof (NoDup_incl_length D Sub) as Len.
  destruct FG as [|u [|]] eqn:Eq; cbn [app length] in *; [| |lia].
  { apply total_nonpos. intros w _. destruct (Yield w). lra. }
  assert (In u FG) as (Hu & Gu)%in_inter by (rewrite Eq; now left).
  destruct (bool_dec x true) as [X | X%not_true_is_false].
  2: { apply total_nonpos. intros w _. pose proof (unit_adds_little _ _ Reg X u S). destruct (Yield w). lra. }
  (* In exact books u is not spent, so its price pays. *)
  pose proof (fun b w => all_fresh _ _ _ _ _ Books X u b w Hu) as Free.
  pose proof (unit_costs_price _ _ Reg X u S) as Add.
  apply (total_by_slices [u]); [repeat constructor; auto | intros ? [<- | []]; now apply (G_in_units Pos) |].
  intros w _. cbn [E]. unfold on. destruct (Rs (set u true w)) eqn:R1, (Rs (set u false w)) eqn:R0;
    [| apply (Free false) in R1; rewrite set_set in R1; congruence |
     apply (Free true) in R0; rewrite set_set in R0; congruence | lra].
  pose proof (sum_member (price t Rs (set u false w)) G u (fun v => proj1 (sigma_ind v _)) Gu) as Paid.
  unfold price at 1 in Paid. replace (spent t Rs u (set u false w)) with false in Paid.
  - rewrite set_same in Paid. cbn [negb andb ind] in Paid.
    destruct (Yield (set u true w)) as (_ & ?), (Yield (set u false w)) as (-> & _).
    rewrite <- sigma_eq in Add. pose proof (q_range u). nra.
  - symmetry. apply not_true_is_false. intros (d & _ & Stands)%existsb_exists. unfold stands_in in Stands. unpack.
    destruct Stands as (((_ & Need) & Twin%(Free false)) & _). rewrite set_set, set_id in Twin; [congruence|].
    unfold set. now repeat destruct Nat.eq_dec.
Qed.

(** * Case 2: a pair of fresh units *)

Section FreshPair.
Variables a b : nat.
Hypothesis pair : Permutation G [a; b].
Hypothesis order : q b <= q a.
Hypothesis fresh : incl G F.
Hypothesis none_met : J = [].

Let Ha : In a G. Proof. rewrite pair. simpl. auto. Qed.
Let Hb : In b G. Proof. rewrite pair. simpl. auto. Qed.
Let Len : (2 <= length G)%nat. Proof. now rewrite (Permutation_length pair). Qed.
Let Ne : a <> b.
Proof. intros <-. assert (D := Permutation_NoDup pair (G_distinct Pos)). inversion_clear D. simpl in *. tauto. Qed.
Let Meets w : meets G w = w a || w b. Proof. rewrite (meets_perm _ _ w pair). simpl. now rewrite orb_false_r. Qed.
Let Flip : x = true -> forall u v w, Rs w = true -> Rs (set2 a b u v w) = true.
Proof. intros X u v w Hw. repeat apply (all_fresh _ _ _ _ _ Books X); auto. Qed.

Let f w :=
  (if meets G w then value x ((a, b) :: O) S + (damage (positives G Rs) (a, b) w + credit pos (a, b) w)
   else value x O S)
  - value x O (a :: b :: S).

(* On a free slice, (V2) pays for the pair. *)
Lemma fresh_pair_free eta : meets G eta = false -> Rs eta = true -> E G (on Rs (fun w => yld w + f w)) eta <= 0.
Proof.
  intros Base Free. rewrite (free_mean Pos), E_add, (E_perm _ _ f pair), E_two by auto.
  pose proof (yield_pair Pos Len eta Base a b Free pair) as Yield. pose proof Base as Good.
  rewrite Meets in Good. apply orb_false_iff in Good as (? & ?).
  replace (set b true eta) with (set2 a b false true eta) in Yield by by_units.
  assert (Reached : forall u v, Rs (set2 a b u v eta) = true).
  { intros u v. apply (free_slice Pos eta Base _ Free). repeat apply same_outside_set; auto. now intro. }
  unfold f, damage, credit. rewrite !intact_set2. unfold intact, positives. cbn [fst snd].
  rewrite !Reached, !Meets, !set2_first, !set2_second by auto. cbn [orb value negb andb ind].
  pose proof (pair_is_a_choice _ _ Reg a b S). pose proof (rho_eq a b). change (fun w => yld w) with yld.
  pose proof (f_equal (Rmult (value x O (b :: S) - value x O S)) (theta_eq a b)).
  destruct (settles pos b (set2 a b false true eta)); cbn [ind]; lra.
Qed.

(* Exact books have no tied slice here. Otherwise it can afford the damage and the credit. *)
Lemma fresh_pair_tied eta : meets G eta = false -> Rs eta = false -> E G (on Rs (fun w => yld w + f w)) eta <= 0.
Proof.
  intros Base Tied. destruct (bool_dec x true) as [X | X%not_true_is_false].
  { rewrite (E_perm _ _ _ pair). apply E_nonpos. intros w ->%same_outside_two. unfold on.
    destruct (Rs (set2 _ _ _ _ _)) eqn:Hw; [|lra]. apply (Flip X (eta a) (eta b)) in Hw.
    replace (set2 _ _ _ _ _) with eta in Hw by by_units. congruence. }
  assert (Upper : forall w, meets G w = true -> f w <= K + credit pos (a, b) w).
  { intros w Met. unfold f. rewrite Met, X. cbn [value]. pose proof (damage_bounds (positives G Rs) (a, b) w).
    destruct (theta_bounds a b) as (? & _). pose proof (generous_adds_little O b S).
    pose proof (generous_adds_little O a (b :: S)). nra. }
  apply (yield_tied Pos Len eta Base f Tied).
  - intros w _ _ Met. left. pose proof (Upper w Met). pose proof (credit_bounds pos a b w order).
    pose proof constants_bounds. lra.
  - intros d Hd (_ & Never%negb_true_iff)%andb_true_iff.
    pose proof (Upper _ (meets_at G _ d Hd (set_same d true eta))) as One.
    pose proof (fun u Hu => Upper _ (meets_at G _ u Hu (set_same u true (set d true eta)))) as Two.
    pose proof (fee_kappa Pos d _ (alone_added eta Base d Hd)). unfold credit in One, Two. cbn [fst snd] in One, Two.
    rewrite pair in Hd. destruct Hd as [<- | [<- | []]].
    + exists b. repeat split; auto. specialize (Two b Hb). rewrite set_same in One.
      rewrite (set_other b a), set_same in Two by auto.
      destruct (second_defective_pays b) as (? & _), (q_range b). cbn [ind negb andb] in *. nra.
    + exists a. repeat split; auto. specialize (Two a Ha). rewrite Never, andb_false_r in One. rewrite set_same in Two.
      destruct (second_defective_pays a) as (? & _), (q_range a). cbn [ind negb andb] in *. nra.
Qed.

Lemma fresh_pair_balanced : goal.
Proof.
  assert (Met : Permutation FG [a; b]).
  { rewrite <- pair. apply NoDup_Permutation; [apply (nodup_app _ _ (met_disjoint Books)) | apply (G_distinct Pos) |].
    intro u. rewrite (in_inter u F). intuition. }
  assert (Held : Permutation (held FG J) [a; b]) by (unfold held; now rewrite none_met, app_nil_r).
  exists x, [], [(a, b)]. split; [auto | split; [intro u; now rewrite Held | split]].
  - split; try easy.
    + change (NoDup [a; b]). rewrite <- pair. apply (G_distinct Pos).
    + intros ? ? [[= <- <-] | []]. repeat split; auto. intro u. rewrite <- pair. apply (G_in_units Pos).
    + intros ? ? w [[= <- <-] | []] (_ & Hw)%andb_true_iff. now rewrite <- Meets.
    + intros u w (Hu & _)%in_inter. now rewrite Held in Hu.
    + intros X e w [<- | []] (Hw & _)%andb_true_iff. unfold intact, positives. cbn [fst snd].
      now rewrite !Flip, !Meets, !set2_first, !set2_second.
  - apply Rle_trans with (total Rs (fun w => yld w + f w)).
    + apply total_le. intros w _. unfold change, f. rewrite Split, none_met.
      rewrite (any_order _ _ (value_regular _ _) (FG ++ S) _ (Permutation_app_tail S Met)). cbn [terms sum app].
      destruct (meets G w); lra.
    + apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base.
      destruct (Rs eta) eqn:Kind; auto using fresh_pair_free, fresh_pair_tied.
Qed.
End FreshPair.

(** * Case 3: one unit u of a pending pair, whose other unit is v *)

Lemma retest_balanced a b u v : G = [u] -> FG = [] -> J = [(a, b)] -> u = a /\ v = b \/ u = b /\ v = a -> goal.
Proof.
  intros Single None One Which. assert (In (a, b) J) as (He & _)%filter_In by (rewrite One; now left).
  destruct (ordered_pairs _ _ _ _ _ Books a b He) as (Order & Ne & Sub).
  assert (Meets : forall w, meets G w = w u) by (intro; rewrite Single; apply orb_false_r).
  pose proof (fun X w => all_intact _ _ _ _ _ Books X (a, b) w He) as Whole.
  exists x, [v], []. rewrite None, One. split; [auto | split; [intros ? [<- | []]; simpl; intuition | split]].
  { split; try easy; [repeat constructor; auto | |].
    - intros z w (Hz & _)%in_inter Out (_ & Bad)%andb_true_iff. rewrite Meets in Bad. simpl in Hz, Out.
      intuition congruence.
    - intros X ? z w [<- | []]. unfold positives. rewrite !Meets. intros (Intact%(Whole X) & Bad)%andb_true_iff.
      pose proof (intact_both _ _ _ _ _ _ Pos Intact). apply andb_true_iff in Intact as (? & ?). cbn [fst snd] in *.
      destruct Which as [(-> & ->) | (-> & ->)]; rewrite set_other, Bad, andb_true_r by auto;
        [replace (set b z w) with (set2 a b true z w) by by_units |
         replace (set a z w) with (set2 a b z true w) by by_units];
        now destruct z. }
  set (D z := value x O (z :: S) - value x O S).
  set (h (w : state) := ind (w u) * D v - theta a b * D b - damage Rs (a, b) w - credit t (a, b) w).
  apply Rle_trans with (total Rs h).
  { apply total_le. intros w _. destruct (yield_small w) as (_ & ?); [now rewrite Single|]. unfold change, h, D.
    rewrite Split, One, None, Meets. cbn [terms sum app value]. destruct (w u); cbn [ind]; lra. }
  apply (total_by_cells Rs a b); auto; [intro w; now apply (pairs_met _ _ _ _ _ Books)|]. intros w _.
  pose proof (q_decimal a). pose proof (q_decimal b). destruct (intact Rs (a, b) w) eqn:Intact.
  - (* The value changes by nothing in the mean if u is the safer unit. Otherwise the credit pays, by (V3). *)
    unfold on, h, damage, credit. rewrite !intact_set2, Intact, (intact_both _ _ _ _ _ _ Pos Intact).
    apply andb_true_iff in Intact as (R10 & R01). cbn [fst snd] in *. rewrite R10, R01.
    pose proof (f_equal (Rmult (D b)) (theta_eq a b)). pose proof (rho_eq a b).
    destruct Which as [(-> & ->) | (-> & ->)]; rewrite !set2_first, ?set2_second by auto; cbn [negb andb].
    + assert (0 <= rho a b * (q a * (1 - q b)))
        by (apply Rmult_le_pos; [now apply rho_bounds | apply Rmult_le_pos; lra]).
      destruct (settles t b _); cbn [ind]; lra.
    + replace (settles t b (set2 a b false true w)) with true;
        [pose proof (safer_unit_first _ _ Reg a b S Order); unfold D in *; cbn [ind]; lra|].
      cbn [settles]. rewrite (alone_pool Pos) by exact R01.
      assert (In b G) as (_ & ->%mem_true)%in_inter by (rewrite Single; now left). unfold alone.
      now rewrite Meets, set_same.
  - (* The books are not exact, and the damage pays. *)
    assert (Paid : forall y z, on Rs h (set2 a b y z w) <= 0).
    { intros y z. unfold on. destruct (Rs (set2 a b y z w)) eqn:Hw; [|lra]. unfold h, damage.
      rewrite intact_set2, Intact.
      destruct (bool_dec x true) as [X | X%not_true_is_false];
        [apply (Whole X) in Hw; rewrite intact_set2 in Hw; congruence|].
      pose proof (unit_adds_little _ _ Reg X v S) as Dv. pose proof (unit_adds_little _ _ Reg X b S) as Db.
      fold (D v) in Dv. fold (D b) in Db.
      pose proof (credit_bounds t a b (set2 a b y z w) Order).
      assert (0 <= theta a b * D b) by (apply Rmult_le_pos; [apply theta_bounds | lra]).
      destruct (set2 a b y z w u); cbn [ind negb]; lra. }
    assert (Cell : forall r s y z, 0 <= r -> 0 <= s -> r * s * on Rs h (set2 a b y z w) <= 0).
    { intros r s y z Hr Hs. rewrite <- (Rmult_0_r (r * s)). apply Rmult_le_compat_l; auto using Rmult_le_pos. }
    rewrite <- (Rplus_0_r 0), <- (Rplus_0_r 0) at 1. repeat apply Rplus_le_compat; apply Cell; lra.
Qed.
End PairMoves.
