(* Lemmas U1 to U3. A good unit is worth its price until it is cleared, or spent: it stands in for a defective that is
   never settled. [yield] is what a test gains beyond the prices, after a fee for each use of a spent unit. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates.
Import ListNotations.
Open Scope R_scope.

(* Splits every conjunction of booleans that is known or wanted to be true. *)
Ltac unpack := rewrite ?andb_true_iff, ?negb_true_iff in *.

(* d is needed in w, u could stand in for it, and t never settles d. *)
Definition stands_in t (Rs : state -> bool) u d (w : state) : bool :=
  w d && negb (Rs (set d false w)) && Rs (set u true (set d false w)) && negb (settles t d w).

(* The pool g holds two defectives or more, and each of them is needed. *)
Definition crowded g (Rs : state -> bool) (w : state) : bool :=
  meets g w && forallb (fun d => negb (w d) || negb (Rs (set d false w) || alone g d w)) g.

(* The number of such pools on the run of w. *)
Fixpoint crowds t Rs w : R :=
  match t with
  | Stop => 0
  | Test g neg pos => ind (crowded g Rs w) + crowds (if meets g w then pos else neg) Rs w
  end.

Lemma crowded_true g Rs w : crowded g Rs w = true <->
  meets g w = true /\ forall d, In d g -> w d = true -> Rs (set d false w) = false /\ alone g d w = false.
Proof.
  unfold crowded. rewrite andb_true_iff, forallb_forall. apply and_iff_compat_l.
  split; intros H d Hd; specialize (H d Hd); destruct (w d), (Rs _), (alone g d w); simpl in *; intuition.
Qed.

Lemma crowded_rises g (Rs Rs' : state -> bool) w : (forall v, Rs' v = true -> Rs v = true) ->
  ind (crowded g Rs w) <= ind (crowded g Rs' w).
Proof.
  intro Sub. apply ind_le. rewrite !crowded_true. intros (Met & All). split; auto. intros d Hd Bad.
  destruct (All d Hd Bad). split; auto. apply not_true_is_false. intros ?%Sub. congruence.
Qed.

Lemma crowds_nonneg t Rs w : 0 <= crowds t Rs w.
Proof. induction t; simpl; [lra|]. pose proof (ind_bounds (crowded g Rs w)). destruct (meets g w); lra. Qed.

Lemma crowds_rise t (Rs Rs' : state -> bool) w : (forall v, Rs' v = true -> Rs v = true) -> crowds t Rs w <=
  crowds t Rs' w.
Proof.
  intro Sub. induction t as [|g ? ? ? ?]; simpl; [lra|]. pose proof (crowded_rises g _ _ w Sub).
  destruct (meets g w); lra.
Qed.

(* If t settles neither b nor x but notices the two together, some pool holds just these two defectives. *)
Lemma crowds_gain t (Rs Rs' : state -> bool) x w l : NoDup l -> (forall v, Rs' v = true -> Rs v = true) ->
  Rs (set x false w) = true -> Rs' (set x false w) = false -> settles t x w = false -> forall f,
  (forall b, f b = true -> Rs' (set b false w) = false /\ settles t b w = false /\
    run t (set x false (set b false w)) <> run t w) ->
  crowds t Rs w + sum (fun b => ind (f b)) l <= crowds t Rs' w.
Proof.
  intros D Sub Was Nx. induction t as [|g neg IHn pos IHp]; cbn [crowds settles run].
  { intros _ f All. enough (sum (fun b => ind (f b)) l <= 0) by lra. apply sum_nonpos. intros b _.
    specialize (All b). destruct (f b); [now destruct All | simpl; lra]. }
  intros (Hx & Lx)%orb_false_iff f All. set (same b := eqb (meets g (set x false (set b false w))) (meets g w)).
  rewrite (sum_ext _ (fun b => ind (f b && negb (same b)) + ind (f b && same b))), sum_add
    by (intros b _; destruct (f b), (same b); simpl; lra).
  assert (Later : crowds (if meets g w then pos else neg) Rs w + sum (fun b => ind (f b && same b)) l <=
    crowds (if meets g w then pos else neg) Rs' w).
  { unfold same. destruct (meets g w); [apply IHp | apply IHn]; auto;
      intros b ((? & (_ & ?)%orb_false_iff & Differ)%All & Same%eqb_prop)%andb_true_iff; rewrite Same in Differ;
      intuition congruence. }
  assert (Here : forall b, f b && negb (same b) = true ->
    forall d, In d g /\ w d = true <-> d = x \/ d = b).
  { intros b ((_ & (Hb & _)%orb_false_iff & _)%All & Split%negb_true_iff%eqb_false_iff)%andb_true_iff d.
    assert (Rest : meets g (set x false (set b false w)) = false).
    { apply not_true_is_false. intro Met. apply Split. rewrite Met. apply meets_true in Met as (v & Hv & Bad).
      symmetry. apply (meets_at g w v Hv). unfold set in Bad. now repeat destruct Nat.eq_dec. }
    assert (Met : meets g w = true) by (destruct (meets g w); congruence). rewrite meets_false in Rest.
    apply (meets_flip _ _ false) in Hx, Hb. rewrite Met, meets_true in Hx, Hb.
    destruct Hx as (b' & Gb & Bb), Hb as (x' & Gx & Bx).
    pose proof (conj (Rest _ Gb) (Rest _ Gx)) as Both. specialize (Rest d). clear - Rest Gb Bb Gx Bx Both.
    unfold set in *.
    repeat destruct Nat.eq_dec; subst; intuition congruence. }
  assert (Two : forall b, f b && negb (same b) = true -> b <> x).
  { intros b Hb ->. specialize (Here x Hb). rewrite (proj2 (mem_true x g)), (proj2 (alone_true g x w)) in Hx;
      [easy | intros d ? ?; specialize (Here d); tauto | apply Here; auto]. }
  rewrite sum_unique at 1; [|auto|].
  2: { intros b d _ _ Hb Hd. pose proof (Here b Hb d). pose proof (Here d Hd d). specialize (Two d Hd). intuition. }
  pose proof (crowded_rises g _ _ w Sub). destruct (existsb _ l) eqn:Any; cbn [ind]; [|lra].
  apply existsb_exists in Any as (b & _ & Hb). specialize (Here b Hb). specialize (Two b Hb).
  apply andb_true_iff in Hb as ((Nb & _)%All & _). destruct (proj2 (Here x)), (proj2 (Here b)); auto.
  replace (crowded g Rs w) with false; [replace (crowded g Rs' w) with true; [simpl; lra|]|]; symmetry.
  - apply crowded_true. split; [now apply (meets_at g w x)|]. intros d Hd Bad. split.
    + now destruct (proj1 (Here d)) as [-> | ->].
    + apply not_true_is_false. rewrite alone_true. intro Al. now rewrite (Al b), (Al x) in Two.
  - apply not_true_is_false. intros (_ & Crowded)%crowded_true. destruct (Crowded x); congruence.
Qed.

Section Prices.
Context {M : Model} {N : Range M}.

(* u stands in for some unit. *)
Definition spent t Rs u w : bool := existsb (fun d => stands_in t Rs u d w) units.
Definition price t Rs (w : state) u : R := sigma u * ind (negb (w u) && negb (spent t Rs u w)).
Definition worth G (w : state) := sum (fun u => sigma u * ind (negb (w u))) G.
(* What the good units are still worth at w, less a charge for each crowded pool to come. *)
Definition Psi t A Rs w : R := sum (price t Rs w) A - tau * crowds t Rs w.

Lemma sigma_ind u b : 0 <= sigma u * ind b <= sigma u.
Proof. pose proof (sigma_bounds u). destruct b; simpl; lra. Qed.

Lemma Psi_leaf A Rs w : 0 <= Psi Stop A Rs w.
Proof.
  unfold Psi. simpl. enough (0 <= sum (price Stop Rs w) A) by lra. apply sum_nonneg. intros. apply sigma_ind.
Qed.

Lemma Psi_upper t A Rs w : Psi t A Rs w <= worth A w.
Proof.
  unfold Psi. pose proof (crowds_nonneg t Rs w). pose proof constants_bounds as (Tau & _).
  enough (sum (price t Rs w) A <= worth A w) by nra.
  apply sum_le. intros u _. apply Rmult_le_compat_l; [apply sigma_bounds|]. apply ind_le.
  now intros (? & _)%andb_true_iff.
Qed.

Section Definitions.
Variables (g : pool) (neg pos : procedure) (A : pool) (Rs : state -> bool).
Notation G := (inter A g).

Definition next_Psi w :=
  if meets G w then Psi pos A (positives G Rs) w else Psi neg (without A G) (negatives G Rs) w.

(* eta misses G; or it has one defective x there, and u is not counted in its slice. *)
Definition chargeable u (eta : state) : bool :=
  negb (meets G eta) || existsb (fun x => eta x && alone G x eta && negb (@counted pos Rs (set x false eta) u)) G.
Definition charged (w : state) u : bool := w u && negb (Rs (set u false w)) && chargeable u (set u false w).
Definition charge w := kappa * sum (fun u => ind (charged w u)) G.

(* eta + d is an outcome where u is spent and used again, and eta + u is its twin. The twin pays a fee. *)
Definition twins u d (eta : state) : bool :=
  negb (u =? d) && negb (eta u) && negb (eta d) && negb (Rs eta) && Rs (set d true eta) && Rs (set u true eta) &&
  negb (settles (Test g neg pos) d (set d true eta)) && chargeable u eta.
Definition fee (w : state) := sum (fun u => sum (fun d => rate u d * ind (w u && twins u d (set u false w))) units) G.

(* On a negative outcome, and on the counted outcome of a free slice, the good units of G give up their prices. *)
Definition cashed (w : state) : bool :=
  negb (meets G w) || existsb (fun x => w x && alone G x w && Rs (set x false w) && negb (settles pos x w)) G.
Definition earned w := ind (cashed w) * worth G w - tau * ind (crowded G Rs w).
Definition yield w :=
  if (length G <=? 1)%nat then - sum (price (Test g neg pos) Rs w) G else count G pos w - 1 - earned w + fee w.
End Definitions.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Notation c := (count G pos).

Lemma unsettled_here d w : Rs w = true -> settles t d w = false ->
  meets G (set d false w) = meets G w /\ settles (if meets G w then pos else neg) d w = false.
Proof.
  intros Hw. cbn [settles]. rewrite (meets_pool Pos), (alone_pool Pos) by auto. intros (Here & Later)%orb_false_iff.
  split; auto. apply meets_flip. destruct (mem d G) eqn:Hd; auto.
  apply mem_true, in_inter, proj2, mem_true in Hd. now rewrite Hd in Here.
Qed.

Lemma price_falls t' Rs' w u : (forall d, stands_in t Rs u d w = true -> stands_in t' Rs' u d w = true) ->
  price t' Rs' w u <= price t Rs w u.
Proof.
  intro Stays. apply Rmult_le_compat_l; [apply sigma_bounds|]. apply ind_le. unpack. intros (Good & Fresh).
  split; auto. apply not_true_is_false. intros (d & Hd & ?%Stays)%existsb_exists.
  apply not_true_iff_false in Fresh. apply Fresh, existsb_exists. eauto.
Qed.

(* A spent unit stays spent until it is cleared. *)
Lemma price_positive w u : Rs w = true -> meets G w = true -> price pos (positives G Rs) w u <= price t Rs w u.
Proof.
  intros Hw Met. apply price_falls. intro d. unfold stands_in, positives. unpack. intros (((Bad & ->) & ->) & Never).
  destruct (unsettled_here d w Hw Never) as (Same & Later). rewrite Met in *. repeat split; auto.
  apply meets_true in Same as (x & Hx & Bx). apply (meets_at G _ x Hx). unfold set at 1. now destruct Nat.eq_dec.
Qed.

Lemma price_negative w u : Rs w = true -> meets G w = false -> ~ In u G ->
  price neg (negatives G Rs) w u <= price t Rs w u.
Proof.
  intros Hw Met Out%mem_false. apply price_falls. intro d. unfold stands_in, negatives. unpack.
  intros (((Bad & ->) & ->) & Never). destruct (unsettled_here d w Hw Never) as (Same & Later). rewrite Met in *.
  repeat split; auto. rewrite meets_flip; auto. now rewrite Out.
Qed.

Lemma crowds_step w : Rs w = true -> crowds t Rs w <=
  ind (crowded G Rs w) + crowds (if meets G w then pos else neg) Rs w.
Proof.
  intro Hw. cbn [crowds]. rewrite (meets_pool Pos) by auto. apply Rplus_le_compat_r, ind_le.
  rewrite !crowded_true, (meets_pool Pos) by auto. intros (Met & All). split; auto. intros d (_ & Hd)%in_inter.
  rewrite <- (alone_pool Pos) by auto. now apply All.
Qed.

Let Sub_pos v : positives G Rs v = true -> Rs v = true. Proof. now intros (? & _)%andb_true_iff. Qed.
Let Sub_neg v : negatives G Rs v = true -> Rs v = true. Proof. now intros (? & _)%andb_true_iff. Qed.

(* Lemma U1, for a negative test. *)
Lemma Psi_negative w : Rs w = true -> meets G w = false ->
  Psi neg (without A G) (negatives G Rs) w <= Psi t A Rs w - sum (price t Rs w) G.
Proof.
  intros Hw Met. unfold Psi. pose proof (crowds_step w Hw) as Step. unfold crowded in Step. rewrite Met in Step.
  pose proof (crowds_rise neg _ _ w Sub_neg). pose proof constants_bounds as (Tau & _).
  rewrite (sum_perm _ A _ (without_split A G (distinct _ _ _ Pos) (G_distinct Pos) G_in_A)), sum_app.
  assert (sum (price neg (negatives G Rs) w) (without A G) <= sum (price t Rs w) (without A G)).
  { apply sum_le. intros u (_ & Out)%in_without. now apply price_negative. }
  cbn [ind andb] in Step. nra.
Qed.

(* Lemma U1, for a positive test. *)
Lemma Psi_positive w : Rs w = true -> meets G w = true ->
  Psi pos A (positives G Rs) w <= Psi t A Rs w + tau * ind (crowded G Rs w).
Proof.
  intros Hw Met. unfold Psi. pose proof (crowds_step w Hw) as Step. rewrite Met in Step.
  pose proof (crowds_rise pos _ _ w Sub_pos). pose proof constants_bounds as (Tau & _).
  pose proof (sum_le _ _ A (fun u _ => price_positive w u Hw Met)). nra.
Qed.

Notation twin := (twins g neg pos A Rs).
Let owed (w : state) u := sum (fun d => sigma u * ind (w d && twin u d (set d false w))) units.

Let owed_nonneg w u : 0 <= owed w u.
Proof. apply sum_nonneg. intros. apply sigma_ind. Qed.

(* A good unit still has its price, or owes it, or stands in for a unit where it cannot be charged. *)
Let stuck w u d := negb (w u) && stands_in t Rs u d w && negb (chargeable g pos A Rs u (set d false w)).

Lemma worth_covered w : Rs w = true -> worth G w <=
  sum (price t Rs w) G + sum (owed w) G + tau * sum (fun u => sum (fun d => ind (stuck w u d)) units) G.
Proof.
  intro Hw. rewrite <- sum_scale, <- !sum_add. apply sum_le. intros u _. pose proof (owed_nonneg w u).
  pose proof (sigma_bounds u). unfold price. set (n := sum (fun d => ind (stuck w u d)) units).
  assert (0 <= n) by (apply sum_nonneg; intros; apply ind_bounds).
  destruct (w u) eqn:Good, (spent t Rs u w) eqn:Spent; cbn [ind negb andb]; try nra.
  apply existsb_exists in Spent as (d & Hd & Stands). destruct (chargeable g pos A Rs u (set d false w)) eqn:Open.
  - enough (sigma u <= owed w u) by nra. unfold stands_in in Stands. unpack.
    destruct Stands as (((Bad & Need) & Twin) & Never).
    eapply Rle_trans; [|apply (sum_member _ units d); auto; intro; apply sigma_ind]. cbv beta. unfold twins.
    rewrite set_set, (set_id d true w), set_same, set_other, (proj2 (Nat.eqb_neq u d)), Good, Bad, Need, Hw, Twin,
      Never, Open by congruence.
    simpl. lra.
  - enough (1 <= n) by nra. eapply Rle_trans; [|apply (sum_member _ units d); auto; intro; apply ind_bounds].
    unfold stuck. rewrite Good, Stands, Open. simpl. lra.
Qed.

(* On the counted outcome of a free slice, each such unit makes a later pool crowded. *)
Lemma stuck_makes_crowds w x : Rs w = true -> In x G -> w x = true -> alone G x w = true -> Rs (set x false w) = true ->
  settles pos x w = false ->
  crowds pos Rs w + sum (fun u => sum (fun d => ind (stuck w u d)) units) G <= crowds pos (positives G Rs) w.
Proof.
  intros Hw Hx Bad Al Free Never. assert (Met := meets_at G w x Hx Bad). set (eta b := set x false (set b false w)).
  assert (Stuck : forall u b, stuck w u b = true -> w u = false /\ Rs (set b false w) = false /\
    settles pos b w = false /\ meets G (eta b) = false /\ @counted pos Rs (eta b) u = true).
  { intros u b. unfold stuck, stands_in. unpack. intros ((Good & ((Bb & Need) & _) & Nb) & (_ & Shut)%orb_false_iff).
    apply (unsettled_here b w Hw), proj2 in Nb. rewrite Met in Nb. assert (Ne : x <> b) by congruence.
    apply (proj1 (meets_false _ _)) with (u := x) in Shut; auto.
    assert (Al' : alone G x (set b false w) = true).
    { rewrite alone_true in *. intros v Hv. unfold set. destruct Nat.eq_dec; [easy | auto]. }
    rewrite set_other, Bad, Al' in Shut by auto. apply negb_false_iff in Shut. apply negb_true_iff in Al'. auto. }
  rewrite sum_swap, (sum_ext _ (fun b => ind (existsb (fun u => stuck w u b) G))).
  2: { intros b _. apply sum_unique; [apply (G_distinct Pos)|].
       intros u v Hu Hv (_ & _ & _ & Base & Cu)%Stuck (_ & _ & _ & _ & Cv)%Stuck.
       now apply (counted_unique Pos _ Base). }
  apply (crowds_gain pos _ _ x); auto; [apply seq_NoDup | |]; unfold positives.
  { apply negb_true_iff in Al. now rewrite Al, andb_false_r. }
  intros b (u & Hu & (Good & -> & Nb & Base & (Twin & Nu%negb_true_iff)%andb_true_iff)%Stuck)%existsb_exists.
  repeat split; auto. fold (eta b). intro Run.
  enough (Same : set u true (eta b) = w) by (now rewrite <- Same, set_same in Good).
  apply (position_positive Pos); unfold positives.
  - rewrite Twin. apply (meets_at G _ u Hu), set_same.
  - now rewrite Hw.
  - rewrite <- (unsettled_flip pos u false _ Nu), set_set, set_id; auto. now apply (meets_false G).
Qed.

(* Lemma U3. *)
Lemma Psi_step w : Rs w = true -> next_Psi g neg pos A Rs w <= Psi t A Rs w - earned g pos A Rs w + sum (owed w) G.
Proof.
  intro Hw. unfold next_Psi, earned, cashed. pose proof (worth_covered w Hw) as Covered.
  pose proof constants_bounds as (Tau & _).
  destruct (meets G w) eqn:Met; [destruct (existsb _ G) eqn:Counted|]; cbn [negb orb ind].
  - apply existsb_exists in Counted as (x & Hx & Counted). unpack. destruct Counted as (((Bad & Al) & Free) & Never).
    pose proof (stuck_makes_crowds w x Hw Hx Bad Al Free Never). pose proof (crowds_step w Hw) as Step.
    rewrite Met in Step.
    unfold Psi. rewrite !(sum_perm _ A _ (without_split A G (distinct _ _ _ Pos) (G_distinct Pos) G_in_A)), !sum_app.
    pose proof (sum_le _ _ (without A G) (fun u _ => price_positive w u Hw Met)).
    enough (sum (price pos (positives G Rs) w) G <= 0) by nra. apply sum_nonpos. intros u Hu. unfold price.
    replace (spent pos (positives G Rs) u w) with true; [rewrite andb_false_r; cbn [ind]; lra|]. symmetry.
    apply existsb_exists. exists x. split; [now apply (G_in_units Pos)|]. unfold stands_in, positives.
    apply negb_true_iff in Al. rewrite Bad, Al, Never, andb_false_r, (upward _ _ _ Pos), (meets_at G _ u);
      auto using set_same. now apply G_in_A in Hu.
  - pose proof (Psi_positive w Hw Met). pose proof (sum_nonneg (owed w) G (fun u _ => owed_nonneg w u)). lra.
  - pose proof (Psi_negative w Hw Met). pose proof (ind_bounds (crowded G Rs w)).
    enough (sum (fun u => sum (fun d => ind (stuck w u d)) units) G <= 0) by nra.
    apply sum_nonpos. intros u _. apply sum_nonpos. intros d _. unfold stuck, chargeable.
    replace (meets G (set d false w)) with false; [rewrite andb_false_r; simpl; lra|]. symmetry.
    apply meets_false. intros v Hv. unfold set. destruct Nat.eq_dec; auto. now apply (meets_false G).
Qed.

(* Lemma U2, first part. What is owed on an outcome is paid by its twin. *)
Lemma twins_pay u d : In u units -> In d units -> total Rs (fun w =>
  sigma u * ind (w d && twin u d (set d false w)) - rate u d * ind (w u && twin u d (set u false w))) <= 0.
Proof.
  intros Hu Hd. pose proof (rate_eq u d) as Bound. rewrite <- sigma_eq in Bound. destruct (Nat.eq_dec u d) as [<- | Ne].
  { apply total_nonpos. intros w _. unfold twins. rewrite Nat.eqb_refl, andb_false_r. simpl. lra. }
  apply (total_by_slices [u; d]); [repeat constructor; simpl; intuition | intros x [<- | [<- | []]]; auto |].
  intros w _. rewrite E_two. unfold on. rewrite !set2_first, !set2_second by auto.
  replace (set d false (set2 u d false true w)) with (set2 u d false false w) by by_units.
  replace (set u false (set2 u d true false w)) with (set2 u d false false w) by by_units.
  replace (twin u d (set d false (set2 u d true true w))) with false
    by (unfold twins; now rewrite set_other, set2_first, andb_false_r by auto).
  replace (twin u d (set u false (set2 u d true true w))) with false
    by (unfold twins; now rewrite (set_other u d), set2_second, andb_false_r by auto).
  destruct (twin u d (set2 u d false false w)) eqn:Twins; cbn [andb ind].
  - unfold twins in Twins. unpack. destruct Twins as ((((_ & R01) & R10) & _) & _).
    replace (set d true _) with (set2 u d false true w) in R01 by by_units.
    replace (set u true _) with (set2 u d true false w) in R10 by by_units.
    rewrite R01, R10. repeat destruct (Rs _); lra.
  - repeat destruct (Rs _); lra.
Qed.

(* Lemma U2, second part. A twin is charged once for each of its units, as in Lemma A2. *)
Lemma twin_once w u :
  sum (fun d => ind (w u && twin u d (set u false w))) units <= ind (charged g pos A Rs w u).
Proof.
  rewrite sum_unique.
  - apply ind_le. intros (d & _ & Twins)%existsb_exists. unfold twins, charged in *. unpack. tauto.
  - apply seq_NoDup.
  - set (eta := set u false w). intros d e _ _. unfold twins. unpack.
    intros (_ & (((((_ & Gd) & _) & Rd) & _) & Nd) & _) (_ & (((((_ & Ge) & _) & Re) & _) & Ne) & _).
    assert (Same : set d true eta = set e true eta).
    { apply Pos; auto. rewrite <- (unsettled_flip t d false _ Nd), <- (unsettled_flip t e false _ Ne), !set_set.
      now rewrite (set_id d), (set_id e). }
    destruct (Nat.eq_dec d e); auto. apply (f_equal (fun v => v d)) in Same.
    rewrite set_same, set_other in Same; congruence.
Qed.

Lemma fee_le k w : 0 <= k -> (forall u d, In u G -> w u && twin u d (set u false w) = true -> rate u d <= k) ->
  fee g neg pos A Rs w <= k * sum (fun u => ind (charged g pos A Rs w u)) G.
Proof.
  intros Sign Rates. rewrite <- sum_scale. apply sum_le. intros u Hu.
  eapply Rle_trans; [|apply Rmult_le_compat_l, twin_once; auto]. rewrite <- sum_scale. apply sum_le. intros d _.
  specialize (Rates u d Hu). destruct (_ && _); simpl; [specialize (Rates eq_refl)|]; lra.
Qed.

(* Lemmas U1 to U3 together: the yield bounds what a test gains beyond the prices. *)
Theorem yield_bounds :
  total Rs (fun w => c w - 1 + next_Psi g neg pos A Rs w - Psi t A Rs w) <= total Rs (yield g neg pos A Rs).
Proof.
  unfold yield. destruct (Nat.leb_spec (length G) 1) as [Small | Large].
  { apply total_le. intros w Hw. pose proof (count_small G pos w Small). unfold next_Psi.
    destruct (meets G w) eqn:Met; [|pose proof (Psi_negative w Hw Met); lra].
    pose proof (Psi_positive w Hw Met) as Le. destruct G as [|u [|]]; [easy | | simpl in Small; lia].
    unfold crowded, alone, price in *. cbn [meets existsb forallb sum] in *. rewrite orb_false_r in Met.
    rewrite Met, set_same, orb_true_r in *. cbn [negb andb orb ind] in *. lra. }
  set (moved w := sum (fun u => sum (fun d =>
    sigma u * ind (w d && twin u d (set d false w)) - rate u d * ind (w u && twin u d (set u false w))) units) G).
  assert (Moved : total Rs moved <= 0).
  { apply total_sum. intros u Hu%(G_in_units Pos). apply total_sum. intros d Hd. now apply twins_pay. }
  apply Rle_trans with (total Rs (fun w => (c w - 1 - earned g pos A Rs w + fee g neg pos A Rs w) + moved w));
    [|rewrite (total_add Rs _ moved); lra].
  apply total_le. intros w Hw. pose proof (Psi_step w Hw).
  enough (moved w = sum (owed w) G - fee g neg pos A Rs w) by lra.
  unfold fee. rewrite <- sum_sub. apply sum_ext. intros u _. apply sum_sub.
Qed.
End Prices.
