(* Cases 5 and 6 of Lemma U10. A triple of fresh units loses less than generous books overstate. If it is positive, the
   rest is a debt, which the first test that meets the triple pays. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates Value Overstatement Prices
  Yields Books PairMoves Compensation.
Import ListNotations.
Open Scope R_scope.

Section Triples.
Context {M : Model} {N : Range M}.

(* All that Rs says of the three units B is that they are positive, and the debt y is small enough to be paid later. *)
Record triple (Rs : state -> bool) (B : pool) (y : R) : Prop := {
  three : NoDup B /\ length B = 3%nat /\ incl B units;
  factor : forall w v, Rs w = true -> same_outside B v w -> Rs v = meets B v;
  affordable : forall z, In z B -> y * (1 - Q B) <= due z }.

Lemma triple_perm Rs B C y : Permutation B C -> triple Rs B y -> triple Rs C y.
Proof.
  intros Perm [(D & Len & Sub) Factor Small]. split.
  - rewrite <- Perm at 1 2. repeat split; auto. intro u. rewrite <- Perm. apply Sub.
  - intros w v Hw Same. rewrite <- (meets_perm _ _ v Perm). apply (Factor w); auto. intro u. rewrite Perm. apply Same.
  - intro z. rewrite <- (product_perm q _ _ Perm), <- Perm. apply Small.
Qed.

Lemma triple_missed (result : bool -> bool) G Rs B y : (forall u, In u B -> ~ In u G) -> triple Rs B y ->
  triple (fun w => Rs w && result (meets G w)) B y.
Proof.
  intros Missed [Three Factor Small]. split; auto. intros w v (Hw & Result)%andb_true_iff Same.
  rewrite (Factor w v), (meets_ext G v w), Result; auto using andb_true_r. intros u Hu. apply Same. now intros ?%Missed.
Qed.

Lemma triple_leaf A Rs B y w : position Stop A Rs -> triple Rs B y -> Rs w <> true.
Proof.
  intros Pos [(D & Len & _) Factor _] Hw. destruct B as [|a [|b l]]; try easy.
  assert (Ne : a <> b) by (inversion_clear D; simpl in *; intuition).
  assert (Reached : forall k, Rs (set2 a b true k w) = true).
  { intro k. rewrite (Factor w); [simpl; now rewrite set2_first | auto |]. repeat apply same_outside_set; simpl; auto.
    now intro. }
  pose proof (f_equal (fun v => v b) (separates _ _ _ Pos _ _ (Reached true) (Reached false) eq_refl)) as Same.
  cbv beta in Same. now rewrite !set2_second in Same.
Qed.

Section Met.
Context {g neg pos A Rs F P} (Pos : position (Test g neg pos) A Rs) (Books : books false A Rs F P).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Notation J := (filter (touches G) P).
Notation generous := (@change M N false g neg pos A Rs F P false (inter F G) J).
Variables (a b c : nat) (y : R).
Hypothesis Triple : triple Rs [a; b; c] y.
Hypothesis met : In a G.
Hypothesis fresh : In a F.

Let Ne : a <> b /\ a <> c /\ b <> c.
Proof. destruct Triple as [(D & _) _ _]. do 2 (apply NoDup_cons_iff in D as (? & D)). simpl in *. intuition. Qed.

Let Positive w : Rs w = true -> w a || (w b || w c) = true.
Proof. intro Hw. rewrite (factor _ _ _ Triple w w) in Hw by easy. simpl in Hw. now rewrite orb_false_r in Hw. Qed.

Let at_ (i j k : bool) w := set c k (set b j (set a i w)).

Lemma at_units i j k w : at_ i j k w a = i /\ at_ i j k w b = j /\ at_ i j k w c = k.
Proof. destruct Ne as (? & ? & ?). unfold at_. now repeat rewrite ?set_same, ?set_other by auto. Qed.

Lemma by_factor f : (forall w, (forall i j k, Rs (at_ i j k w) = i || (j || k)) -> E [a; b; c] (on Rs f) w <= 0) ->
  total Rs f <= 0.
Proof.
  intro Slice. destruct Triple as [(D & _ & Sub) Factor _]. apply (total_by_slices _ _ _ D Sub). intros w _.
  assert (Same : forall i j k v, same_outside [a; b; c] v w -> same_outside [a; b; c] (at_ i j k w) v).
  { intros i j k v Same u Out. rewrite Same by auto. simpl in Out. unfold at_. rewrite !set_other; auto 6. }
  destruct (Rs (at_ true true true w)) eqn:All.
  - apply Slice. intros i j k. rewrite (Factor _ _ All); [|apply Same, Same; now intro].
    simpl. destruct (at_units i j k w) as (-> & -> & ->). now rewrite orb_false_r.
  - apply E_nonpos. intros v Outside. unfold on. destruct (Rs v) eqn:Hv; [|lra].
    rewrite (Factor v) in All by auto. simpl in All. now rewrite (proj1 (at_units _ _ _ _)) in All.
Qed.

(* Writes out the mean over the triple. *)
Ltac seven w := cbn [E]; repeat match goal with |- context [set c ?k (set b ?j (set a ?i w))] =>
  change (set c k (set b j (set a i w))) with (at_ i j k w) end.

(* A unit that a stands in for is the only defective of the triple. *)
Lemma spent_alone w : Rs w = true -> spent t Rs a w = true ->
  exists d, w d = true /\ meets [a; b; c] (set d false w) = false /\ settles t d w = false.
Proof.
  intros Hw (d & _ & Stands)%existsb_exists. unfold stands_in in Stands. unpack.
  destruct Stands as (((Bad & Need) & Twin) & Never).
  exists d. repeat split; auto. rewrite <- (factor _ _ _ Triple _ _ Twin); auto. intros u Out. symmetry.
  apply set_other.
  simpl in Out. auto.
Qed.

(* Case 6, for one unit. A test of a alone loses its price, except on one outcome of the triple. *)
Lemma unit_pays_debt : total Rs (fun w => y - price t Rs w a) <= 0.
Proof.
  apply by_factor. intros w Reached. destruct Ne as (? & ? & ?).
  assert (Spent : forall j k, j || k = true -> spent t Rs a (at_ false j k w) = true ->
    j && k = false /\ run t (at_ false j k w) = run t (at_ false false false w)).
  { intros j k Some (d & Bad & Rest & Never)%spent_alone; [|now rewrite Reached].
    rewrite <- (unsettled_flip t d false _ Never). simpl in Rest. rewrite !orb_false_iff in Rest.
    destruct Rest as (_ & Rb & Rc & _).
    destruct (at_units false j k w) as (_ & Eb & Ec). unfold set at 1 in Rb. unfold set at 1 in Rc. rewrite Eb in Rb.
    rewrite Ec in Rc.
    do 2 destruct Nat.eq_dec; subst; try easy; rewrite ?andb_false_r; split; auto; f_equal; unfold at_; by_units. }
  pose proof (Spent true true eq_refl) as S11. pose proof (Spent true false eq_refl) as S10.
  pose proof (Spent false true eq_refl) as S01.
  assert (Apart : run t (at_ false true false w) <> run t (at_ false false true w)).
  { intros Same%Pos; try now rewrite Reached. apply (f_equal (fun v => v c)) in Same. unfold at_ in Same.
    now rewrite !set_same in Same. }
  seven w.
  unfold on, price. rewrite !Reached, !(proj1 (at_units _ _ _ _)). cbn [orb negb andb ind].
  pose proof (affordable _ _ _ Triple a (or_introl eq_refl)) as Due. cbn [product] in Due.
  pose proof (price_covers_due a b) as Db. pose proof (price_covers_due a c) as Dc. rewrite <- sigma_eq in Db, Dc.
  assert (0 <= q a * sigma a * (q b * (1 - q c)))
    by (destruct (q_range a), (q_range b), (q_range c), (sigma_bounds a); do 2 apply Rmult_le_pos; lra).
  destruct (spent t Rs a (at_ false true true w)); [now destruct S11|].
  destruct (spent t Rs a (at_ false true false w)), (spent t Rs a (at_ false false true w)); cbn [negb ind]; try lra.
  destruct S10, S01; congruence.
Qed.

(* Case 6, for more. A larger pool loses beta where b and c are good, and gains at most the spread elsewhere. *)
Lemma pool_pays_debt x l : Permutation G (a :: x :: l) -> total Rs (fun w => generous w + y) <= 0.
Proof.
  intro Perm. assert (Large : (2 <= length G)%nat) by (rewrite (Permutation_length Perm); simpl; lia).
  set (margin (w : state) := if w b || w c then - spread a x else beta b c x).
  destruct (eps_spread a x) as (E1 & E2 & Sign & _), (beta_bounds a b c x b) as (Beta & _); auto.
  pose proof constants_bounds as Signs.
  assert (Upper : forall w, margin w <= beta b c x) by (intro w; unfold margin; destruct (_ || _); lra).
  assert (Mean : total Rs (fun w => y - margin w) <= 0).
  { apply by_factor. intros w Reached. seven w.
    unfold on, margin. rewrite !Reached, !(proj1 (proj2 (at_units _ _ _ _))), !(proj2 (proj2 (at_units _ _ _ _))).
    cbn [orb].
    pose proof (affordable _ _ _ Triple) as Due. pose proof (Due a ltac:(simpl; auto)).
    pose proof (Due b ltac:(simpl; auto)).
    pose proof (Due c ltac:(simpl; auto)). pose proof (beta_covers_due a b c x). cbn [product] in *. lra. }
  enough (Loses : total Rs (fun w => generous w + (margin w - @excess M N false F P)) <= 0).
  { eapply Rle_trans; [|rewrite <- (Rplus_0_r 0); apply (Rplus_le_compat _ _ _ _ Loses Mean)]. rewrite <- total_add.
    apply total_le. intros. unfold excess. lra. }
  apply (compensation Pos Books Large 0 0 margin); [lra | | intro w; specialize (Upper w); lra | |].
  - intros u v z _ _ _ _ _ _. pose proof (m_pair_bounds u v z). destruct (eps_spread u z) as (_ & _ & ? & _).
    repeat split; intros; lra.
  - intros d w Hd Hw Al. destruct (w b || w c) eqn:Other; [left | right].
    { unfold margin. rewrite Other. split; [lra|]. intro z. replace (_ || _) with true; [lra|].
      unfold set. do 2 destruct Nat.eq_dec; auto using orb_true_r. }
    pose proof (Positive w Hw) as Bad. rewrite Other, orb_false_r in Bad.
    assert (a = d) as <- by now apply (alone_true G d w).
    split; auto. exists x. split; [rewrite Perm; simpl; auto|]. split.
    { intros ->. pose proof (Permutation_NoDup Perm (G_distinct Pos)) as D. inversion_clear D. simpl in *. tauto. }
    intro v. eapply Rle_trans; [apply Upper|].
    assert (Fee : fee g neg pos A Rs w <= Rmax (rate a b) (rate a c)).
    { apply (fee_alone Pos a); auto; [apply Rmax_case; apply rate_bounds|]. intros d Nd Some%Positive.
      destruct (Nat.eq_dec d b) as [-> | ]; [apply Rmax_l|]. destruct (Nat.eq_dec d c) as [-> | ]; [apply Rmax_r|].
      destruct Ne as (? & ? & _). now rewrite !(set_other d), set_same, !set_other, Other in Some by auto. }
    apply (Rmult_le_compat_l (q x)) in Fee; [|apply q_range]. revert Fee.
    destruct (beta_bounds a b c x b) as (_ & ?), (beta_bounds a b c x c) as (_ & ?); auto. apply Rmax_case; lra.
  - intros eta Base Free. apply Rle_trans with 0;
      [|apply Rmult_le_pos; [apply Q_nonneg | pose proof (@drop_nonneg M N g A F P); lra]].
    rewrite (E_ext G margin (fun _ => - spread a x)), E_const.
    + destruct l as [|z l]; [pose proof (yield_pair Pos Large eta Base a x Free Perm); destruct (settles _ _ _); lra|].
      pose proof (yield_larger_pool Pos Large eta Base Free ltac:(rewrite (Permutation_length Perm); simpl; lia)).
      destruct (_ =? _); lra.
    + intros w Same. unfold margin. apply Positive in Free. rewrite (proj1 (meets_false _ _) Base a met) in Free.
      assert (Keep : forall u, eta u = true -> w u = true).
      { intros u Bad. rewrite Same; auto. intro Hu. now rewrite (meets_at G eta u) in Base. }
      cbn [orb] in Free. apply orb_true_iff in Free as [->%Keep | ->%Keep]; now rewrite ?orb_true_r.
Qed.

(* Case 6. *)
Lemma meeting_pays_debt : total Rs (fun w => generous w + y) <= 0.
Proof.
  destruct (pull a G met) as ([|x l] & Perm); [|now apply (pool_pays_debt x l)].
  eapply Rle_trans; [|apply unit_pays_debt]. apply total_le. intros w Le%(generous_le Pos Books).
  assert (None : J = []).
  { apply (fresh_misses_pairs Books). intro u. rewrite Perm. now intros [<- | []]. }
  rewrite None in Le at 2. destruct (@yield_small M N g neg pos A Rs w) as (Eq & _);
    [now rewrite (Permutation_length Perm)|].
  rewrite Eq, (sum_perm _ _ _ Perm) in Le. pose proof (@drop_nonneg M N g A F P). unfold excess in Le. cbn [sum] in Le.
  destruct (meets G w); cbn [ind negb] in Le; lra.
Qed.
End Met.

(* Case 5. A fresh triple is tested, with exact books. *)
Lemma fresh_triple_balanced g neg pos A Rs F P : let G := inter A g in position (Test g neg pos) A Rs ->
  books true A Rs F P ->
  incl G F -> length G = 3%nat -> exists y, triple (positives G Rs) G y /\
  total Rs (fun w => @change M N true g neg pos A Rs F P false (inter F G) (filter (touches G) P) w
    - if meets G w then y else 0) <= 0.
Proof.
  intros G Pos Books Sub Len. subst G. set (G := inter A g) in *.
  assert (Weight : 1 / 2 <= 1 - Q G <= 1).
  { pose proof (Q_nonneg G). split; [|lra]. clear - Len N. destruct G as [|a [|b [|c [|]]]]; try easy. simpl.
    pose proof (q_decimal a). pose proof (q_decimal b). pose proof (q_decimal c).
    assert (0 <= q b * q c <= 6 / 10) by nra.
    nra. }
  set (y := (overstated P F - triple_loss) / (1 - Q G)).
  assert (Eq : y * (1 - Q G) = overstated P F - triple_loss) by (unfold y; field; lra).
  assert (Flip : forall w v, Rs w = true -> same_outside G v w -> Rs v = true).
  { clear - Sub Books. induction G as [|u l IH]; intros w v Hw Same.
    - replace v with w; auto. extensionality u. symmetry. now apply Same.
    - apply incl_cons_inv in Sub as (Hu & Sub).
      apply (IH Sub (set u (v u) w)); [now apply (all_fresh _ _ _ _ _ Books)|].
      intros z Hz. unfold set. destruct Nat.eq_dec; [congruence|]. apply Same. simpl. intuition. }
  exists y. split; [split|].
  - repeat split; auto; [apply (G_distinct Pos) | apply (G_in_units Pos)].
  - intros w v (Hw & _)%andb_true_iff Same. unfold positives. now rewrite (Flip w v).
  - intros z Hz%Sub. pose proof (NoDup_incl_length (G_distinct Pos) Sub) as Many. fold G in Many. rewrite Len in Many.
    pose proof (overstated_with_three P F z Hz Many). unfold due. lra.
  - apply Rle_trans with
      (total Rs (fun w => yield g neg pos A Rs w + (overstated P F - y + y * ind (negb (meets G w))))).
    + apply total_le. intros w Le%(generous_le Pos Books). rewrite (fresh_misses_pairs Books Sub) in Le at 2.
      fold G in Le.
      pose proof (@drop_nonneg M N g A F P). change excess with (overstated P F) in Le. cbn [sum] in Le.
      destruct (meets G w); cbn [ind negb] in *; lra.
    + apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base. destruct (Rs eta) eqn:Free.
      * rewrite (free_mean Pos), !E_add, E_const, E_scale, (E_negative _ (G_distinct Pos)) by auto.
        pose proof (yield_larger_pool Pos ltac:(fold G; lia) eta Base Free ltac:(fold G; lia)) as Le. fold G in Le |- *.
        rewrite Len in Le.
        cbn [Nat.eqb] in Le. change (fun w => yield g neg pos A Rs w) with (yield g neg pos A Rs). lra.
      * apply E_nonpos. intros w Same. unfold on. destruct (Rs w) eqn:Hw; [|lra].
        rewrite (Flip w eta) in Free; auto; [easy|]. intros u Hu. symmetry. auto.
Qed.
End Triples.
