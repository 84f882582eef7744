(* Lemma U9. A test that may damage pending pairs loses enough to pay for that, and for a change to generous books. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates Value Prices Yields Books.
Import ListNotations.
Open Scope R_scope.

Section Compensation.
Context {M : Model} {N : Range M} {x g neg pos A Rs F P} (Pos : position (Test g neg pos) A Rs)
  (Books : books x A Rs F P).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Notation FG := (inter F G).
Notation J := (filter (touches G) P).
Notation yld := (yield g neg pos A Rs).
Notation S := (without F G).
Notation O := (filter (fun e => negb (touches G e)) P).
Notation fees := (fee g neg pos A Rs).
Notation generous := (@change M N x g neg pos A Rs F P false FG J).

Lemma generous_books : books false (inter (held FG J) A) (positives G Rs) FG J.
Proof.
  split; try easy;
    [apply (met_disjoint Books) | intros a b (? & _)%filter_In; now apply Books | | now intros u w ?%in_inter].
  intros a b w (? & _)%filter_In (? & _)%andb_true_iff. now apply (pairs_met _ _ _ _ _ Books).
Qed.

(* What the generous value falls by if the test is negative, and what the test must lose. *)
Definition drop := value false P F - value false O S.
Definition excess := value false P F - value x P F.

Lemma drop_nonneg : 0 <= drop.
Proof. pose proof (generous_rises J O FG S) as Rises. rewrite <- value_split in Rises. unfold drop. lra. Qed.

Lemma drop_mixed a b y : In (a, b) J -> In y FG -> theta a b * eps y b <= drop.
Proof.
  intros (J' & Pairs)%pull (H' & Units)%pull. pose proof (generous_rises J' ((a, b) :: O) H' (y :: S)) as Rises.
  rewrite (value_perm _ (J' ++ _) (J ++ O) (H' ++ _) (FG ++ S)), <- value_split in Rises
    by (rewrite ?Pairs, ?Units; symmetry; apply Permutation_middle).
  cbn [value] in Rises. rewrite (any_order _ _ (value_regular _ _) _ _ (perm_swap y b S)) in Rises. unfold drop.
  pose proof (pair_is_a_choice _ _ (value_regular false O) y b S). pose proof (generous_adds_little O b S).
  pose proof (generous_adds_little O y S).
  assert (0 <= (1 - q y) * (value false O (b :: S) - value false O S))
    by (pose proof (q_range y); apply Rmult_le_pos; lra).
  destruct (theta_bounds a b) as (? & _). nra.
Qed.

Lemma generous_le w : Rs w = true -> generous w <= yld w + excess - drop * ind (negb (meets G w)) +
  sum (fun e => (if meets G w then damage (positives G Rs) e w else 0) - damage Rs e w) J.
Proof.
  intro Hw. unfold change, excess, drop. rewrite <- value_split.
  enough ((if meets G w then terms pos (positives G Rs) J w else 0) <= terms t Rs J w +
    sum (fun e => (if meets G w then damage (positives G Rs) e w else 0) - damage Rs e w) J)
    by (destruct (meets G w); cbn [ind negb]; lra).
  assert (Sub : incl J P) by apply incl_filter. unfold terms.
  induction J as [|(a, b) l IH]; [destruct (meets G w); simpl; lra|]. apply incl_cons_inv in Sub as (He & Sub%IH).
  destruct (ordered_pairs _ _ _ _ _ Books a b He) as (Order & _).
  pose proof (credit_falls Pos a b w Order Hw). pose proof (credit_bounds t a b w Order). cbn [sum].
  destruct (meets G w); lra.
Qed.

Hypothesis large : (2 <= length G)%nat.

(* u is the only defective of G, and is needed. *)
Definition lone u (w : state) := mem u G && w u && alone G u w && negb (Rs (set u false w)).
Definition first_good (w : state) : nat := hd 0%nat (filter (fun u => negb (w u)) G).

Lemma lone_true u w : lone u w = true <-> In u G /\ w u = true /\ alone G u w = true /\ Rs (set u false w) = false.
Proof. unfold lone. rewrite !andb_true_iff, negb_true_iff, mem_true. tauto. Qed.

Lemma first_good_spec d w : w d = true -> alone G d w = true -> In (first_good w) G /\ first_good w <> d.
Proof.
  intros Bad Al. enough (In (first_good w) G /\ negb (w (first_good w)) = true) as (? & ?%negb_true_iff)
    by intuition congruence.
  apply (filter_In (fun u => negb (w u))). unfold first_good. pose proof (G_distinct Pos) as D.
  rewrite alone_true in Al.
  destruct G as [|u [|v l]]; simpl in large; try lia. cbn [filter].
  destruct (w u) eqn:Bu, (w v) eqn:Bv; try now left. rewrite (Al u), (Al v) in D by (simpl; auto).
  inversion_clear D. simpl in *. tauto.
Qed.

Let lones w := sum (fun u => ind (lone u w)) (flat_map both J).

Lemma lones_cases w : lones w = 0 \/ lones w = 1 /\ exists u, ~ In u F /\ lone u w = true.
Proof.
  destruct (nodup_app _ _ (met_disjoint (g := g) Books)) as (_ & D & Apart). unfold lones. rewrite sum_unique; auto.
  - destruct (existsb _ _) eqn:Any; auto. apply existsb_exists in Any as (u & Hu & Lone). right. split; auto.
    exists u. split; auto. intro Free. apply (Apart u); auto. apply in_inter. now apply lone_true in Lone.
  - intros u v _ _ (Gu & Bad & _)%lone_true (_ & _ & Al & _)%lone_true. rewrite alone_true in Al. auto.
Qed.

(* Each pair of J gives s on each negative outcome, and takes Z where it holds a lone unit. The test then loses
   [margin], the written proof's f. The hypotheses [cells], [tied] and [free] are its (a), (b) and (c). *)
Section Shares.
Variables (s m : R) (margin : state -> R).
Hypothesis m_range : 0 <= m <= mu_max - gap.
Hypothesis cells : forall u v y, In (u, v) J \/ In (v, u) J -> In u G -> In y G -> y <> u -> y <> v ->
  In y (held F P) ->
  m <= m_pair v /\ q u * q y * s <= spread u y + m_pair v - least_fall u v y /\ (x = false -> s <= K).

Let Z w := (1 - q (first_good w) - m) / q (first_good w) - fees w.
Let paid e w := (if meets G w then damage (positives G Rs) e w else s) - damage Rs e w
  - Z w * (ind (lone (fst e) w) + ind (lone (snd e) w)).

Lemma Z_eq w : q (first_good w) * (fees w + Z w) = 1 - q (first_good w) - m.
Proof. pose proof (q_decimal (first_good w)). unfold Z. field. lra. Qed.

Lemma Z_nonneg u w : 0 <= Z w * ind (lone u w).
Proof.
  destruct (lone u w) eqn:Lone; simpl; [|lra]. apply lone_true in Lone as (_ & _ & Fee%(fee_kappa Pos) & _).
  pose proof (Z_eq w). pose proof (q_decimal (first_good w)).
  destruct (second_defective_pays (first_good w)) as (_ & ? & _). nra.
Qed.

(* A pair (u, v) with u in G can afford its share and its change of damage. *)
Lemma unit_compensated u v : In (u, v) J \/ In (v, u) J -> In u G -> u <> v -> incl [u; v] units ->
  (forall w, Rs w = true -> w u || w v = true) ->
  (x = true -> forall w, Rs w = true -> intact Rs (u, v) w = true) -> total Rs (paid (u, v)) <= 0.
Proof.
  intros He Gu Ne Sub Met Whole. apply (total_by_cells Rs u v); auto. intros w R00.
  pose proof (intact_both _ _ _ u v w Pos) as Up. pose proof (fun X => Whole X (set2 u v false true w)) as Whole'.
  unfold on, paid, damage. rewrite !intact_set2 in *. unfold intact, positives in *. cbn [fst snd] in *.
  rewrite (meets_set2 G u v true false), (meets_set2 G u v false true), (meets_set2 G u v true true),
    (proj2 (mem_true u G)) by auto.
  set (Y y z := Z (set2 u v y z w) * (ind (lone u (set2 u v y z w)) + ind (lone v (set2 u v y z w)))).
  fold (Y true false) (Y false true) (Y true true). destruct (q_range u), (q_range v).
  assert (Taken : 0 <= q u * (1 - q v) * Y false true /\ 0 <= (1 - q u) * q v * Y true false /\
    0 <= (1 - q u) * (1 - q v) * Y true true).
  { unfold Y. repeat split; (apply Rmult_le_pos; [apply Rmult_le_pos; lra|]); rewrite Rmult_plus_distr_l;
      apply Rplus_le_le_0_compat; apply Z_nonneg. }
  destruct (meets G (set2 u v false false w)) eqn:Rest; [|destruct (mem v G) eqn:Gv]; cbn [andb orb];
    rewrite ?andb_true_r.
  (* G has a defective outside the pair, or holds both its units: the test is positive, and the damage stays. *)
  1, 2: clear - Taken; repeat destruct (Rs _); lra.
  (* So it does if u cannot be good. *)
  destruct (Rs (set2 u v false true w)) eqn:R01; [|clear - Taken; repeat destruct (Rs _); cbn [andb negb ind]; lra].
  (* Otherwise (N6) pays if the pair is intact, and its damage pays if it is not. *)
  set (w1 := set2 u v true false w) in *.
  assert (Base : set u false w1 = set2 u v false false w) by (unfold w1; by_units).
  assert (Lone : lone u w1 = true)
    by (apply lone_true; unfold alone; rewrite Base, Rest; unfold w1; now rewrite set2_first).
  destruct (first_good_spec u w1) as (Gy & Ny); try now apply lone_true. set (y := first_good w1) in *.
  assert (Nv : y <> v) by (apply mem_false in Gv; congruence).
  destruct (cells u v y) as (Margin & Small & Damaged); auto.
  { destruct (in_dec Nat.eq_dec y (held F P)) as [|Out]; auto. rewrite (meets_at G _ y Gy) in Rest; [easy|].
    pose proof (others_defective _ _ _ _ _ Books y _ (G_in_A y Gy) Out R01) as Bad. unfold set2 in *.
    now rewrite !set_other in * by auto. }
  assert (Fee : fees w1 <= rate u v).
  { apply (fee_alone Pos u); [now apply lone_true | apply rate_bounds |]. rewrite Base. intros d Nd Bad%Met.
    destruct (Nat.eq_dec d v) as [-> | ]; [lra|]. now rewrite !set_other, set2_first, set2_second in Bad by auto. }
  assert (Cell : q u * (1 - q v) * s + (1 - q u) * K <= (1 - q u) * q v * Y true false).
  { eapply Rle_trans; [apply (pair_affords_share u v y s m Margin Small)|].
    apply Rmult_le_compat_l; [apply Rmult_le_pos; lra|].
    unfold Y, Z. fold w1. rewrite Lone. unfold lone. rewrite Gv. fold y. simpl. lra. }
  assert (x = false -> 0 <= q u * (1 - q v) * (K - s)) as Pays by (intros ?%Damaged; repeat apply Rmult_le_pos; lra).
  clear - Taken Cell Pays Up Whole'. clearbody Y. destruct x; [specialize (Whole' eq_refl) | specialize (Pays eq_refl)];
    destruct (Rs w1), (Rs (set2 u v true true w));
    cbn [andb negb ind] in *; try (now specialize (Up eq_refl)); try (now specialize (Whole' eq_refl)); lra.
Qed.

Lemma pair_compensated e : In e J -> total Rs (paid e) <= 0.
Proof.
  destruct e as (a, b). intro InJ. pose proof InJ as (He & Touch)%filter_In.
  destruct (ordered_pairs _ _ _ _ _ Books a b He) as (_ & Ne & Sub).
  pose proof (fun w => pairs_met _ _ _ _ _ Books a b w He) as Met.
  pose proof (fun X w => all_intact _ _ _ _ _ Books X _ w He) as Whole.
  apply orb_true_iff in Touch as [Ga%mem_true | Gb%mem_true]; [apply unit_compensated; auto|].
  apply Rle_trans with (total Rs (paid (b, a))).
  - apply total_le. intros w _. unfold paid, damage. rewrite !(intact_swap _ a b) by auto. cbn [fst snd]. lra.
  - apply unit_compensated; auto; [intros u Hu; apply Sub; simpl in *; tauto | intro; rewrite orb_comm; auto |].
    intros X w. rewrite <- intact_swap; auto.
Qed.

Hypothesis small : forall w, margin w <= 3 / 10.
Hypothesis tied : forall d w, In d G -> Rs w = true -> alone G d w = true ->
  margin w <= m /\ (forall y, margin (set y true w) <= m) \/
  In d F /\ exists y, In y G /\ y <> d /\ forall v, margin v <= 1 - q y - q y * fees w.
Hypothesis free : forall eta, meets G eta = false -> Rs eta = true ->
  E G yld eta + E G margin eta <= Q G * (INR (length J) * s + drop).

Let f w := margin w + Z w * lones w - (INR (length J) * s + drop) * ind (negb (meets G w)).

Lemma compensation_tied eta : meets G eta = false -> Rs eta = false -> E G (on Rs (fun w => yld w + f w)) eta <= 0.
Proof.
  intros Base Tied. apply (yield_tied Pos large eta Base f Tied).
  - intros w _ _ Met. unfold f. rewrite Met. pose proof (small w). cbn [ind negb].
    destruct (lones_cases w) as [-> | (-> & u & _ & (_ & _ & Al & _)%lone_true)]; [left; lra | right; split; eauto].
    pose proof (Z_eq w). pose proof (q_decimal (first_good w)). enough (fees w + Z w <= 7 / 10) by lra. nra.
  - intros d Hd (Hw & _)%andb_true_iff. set (w := set d true eta) in *. assert (Bad : w d = true) by apply set_same.
    pose proof (alone_added eta Base d Hd) as Al. fold w in Al.
    assert (Two : forall y, In y G -> y <> d -> f (set y true w) = margin (set y true w)).
    { intros y Gy Ny. unfold f. rewrite (meets_at G _ _ Gy (set_same _ _ _)).
      destruct (lones_cases (set y true w)) as [-> | (_ & u & _ & (_ & _ & Only & _)%lone_true)]; [simpl; ring|].
      rewrite alone_true in Only. elim Ny. rewrite (Only _ Gy (set_same _ _ _)). symmetry. apply Only; auto.
      now rewrite set_other by auto. }
    unfold f at 1. rewrite (meets_at G w d Hd Bad). cbn [ind negb].
    destruct (tied d w Hd Hw Al) as [(One & More) | (Free & y & Gy & Ny & All)].
    + destruct (first_good_spec d w Bad Al) as (Gy & Ny). exists (first_good w). rewrite Two by auto.
      repeat split; auto.
      specialize (More (first_good w)). pose proof (Z_eq w). pose proof (fee_kappa Pos d w Al).
      destruct (second_defective_pays (first_good w)) as (_ & ? & _), (q_range (first_good w)).
      destruct (lones_cases w) as [-> | (-> & _)]; nra.
    + exists y. rewrite Two by auto. repeat split; auto. pose proof (All w). pose proof (All (set y true w)).
      destruct (q_range y).
      destruct (lones_cases w) as [-> | (_ & u & Out & (_ & _ & Only & _)%lone_true)]; [nra|].
      rewrite alone_true in Only. now rewrite <- (Only d) in Out.
Qed.

Lemma compensation_free eta : meets G eta = false -> Rs eta = true -> E G (on Rs (fun w => yld w + f w)) eta <= 0.
Proof.
  intros Base Free. rewrite (free_mean Pos), E_add by auto.
  rewrite (E_ext G f (fun w => margin w - (INR (length J) * s + drop) * ind (negb (meets G w)))).
  - rewrite E_sub, E_scale, (E_negative G (G_distinct Pos)). specialize (free eta Base Free). lra.
  - intros w Same. unfold f. destruct (lones_cases w) as [-> | (_ & u & _ & (Hu & _ & Al & Tied)%lone_true)]; [lra|].
    rewrite (alone_base G u w eta) in Tied by auto. congruence.
Qed.

(* Lemma U9. *)
Lemma compensation : total Rs (fun w => generous w + (margin w - excess)) <= 0.
Proof.
  apply Rle_trans with (total Rs (fun w => (yld w + f w) + sum (fun e => paid e w) J)).
  - apply total_le. intros w Le%generous_le. eapply Rle_trans; [apply Rplus_le_compat_r, Le|]. unfold f, lones, paid.
    clear. induction J as [|(a, b) l IH]; cbn [sum length flat_map both app fst snd]; [simpl; lra | rewrite S_INR].
    destruct (meets G w); cbn [ind negb] in *; lra.
  - rewrite total_add, <- (Rplus_0_r 0). apply Rplus_le_compat; [|apply total_sum, pair_compensated].
    apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base.
    destruct (Rs eta) eqn:Kind; auto using compensation_free, compensation_tied.
Qed.
End Shares.
End Compensation.
