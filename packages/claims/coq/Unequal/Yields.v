(* The mean yield of a pool of two units or more, on a free slice and on a tied one. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates Prices.
Import ListNotations.
Open Scope R_scope.

Section Yields.
Context {M : Model} {N : Range M}.

Lemma more_units d B H : 5 / 2 * q d <= B -> Q H * (B + INR (length H) * q d) <= B.
Proof.
  intro Big. pose proof (q_decimal d). induction H as [|u H IH]; [simpl; lra|]. cbn [length product]. rewrite S_INR.
  pose proof (q_decimal u). pose proof (Q_nonneg H).
  assert (0 <= INR (length H) * q d) by (pose proof (pos_INR (length H)); nra).
  assert (Le : q u * (B + INR (length H) * q d + q d) <= B + INR (length H) * q d) by (clear IH; nra).
  apply (Rmult_le_compat_l (Q H)) in Le; lra.
Qed.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation c := (count G pos).
Notation y := (yield g neg pos A Rs).
Notation fees := (fee g neg pos A Rs).
Hypothesis large : (2 <= length G)%nat.

Lemma yield_large w : y w = c w - 1 - earned g pos A Rs w + fees w.
Proof. unfold yield. destruct (Nat.leb_spec (length G) 1); [lia | auto]. Qed.

Lemma fee_charge w : fees w <= charge g pos A Rs w.
Proof. apply (fee_le Pos); [apply constants_bounds | intros; apply rate_bounds]. Qed.

(* The fee on an outcome with one defective u in G is the rate for a unit d that could stand in for u. *)
Lemma fee_alone u k w : alone G u w = true -> 0 <= k ->
  (forall d, d <> u -> Rs (set d true (set u false w)) = true -> rate u d <= k) -> fees w <= k.
Proof.
  rewrite alone_true. intros Al Sign Rates. eapply Rle_trans; [apply (fee_le Pos k w Sign)|].
  - intros v d Hv. unfold twins. unpack. rewrite Nat.eqb_neq. intros (Bad & Twins). rewrite (Al v) in * by auto.
    intuition.
  - enough (sum (fun v => ind (charged g pos A Rs w v)) G <= 1) by nra. apply (sum_ind_one _ _ u (G_distinct Pos)).
    intros v Hv. unfold charged. unpack. intuition.
Qed.

Lemma fee_kappa u w : alone G u w = true -> fees w <= kappa.
Proof. intro Al. apply (fee_alone u); auto; [apply constants_bounds | intros; apply rate_bounds]. Qed.

Lemma charge_none w : (forall u, In u G -> charged g pos A Rs w u = true -> False) -> charge g pos A Rs w = 0.
Proof.
  intro None. unfold charge. rewrite (sum_ext _ (fun _ => 0)), sum_const; [ring|].
  intros u Hu. specialize (None u Hu). destruct (charged _ _ _ _ w u); simpl; tauto.
Qed.

Lemma yield_positive w : meets G w = true -> y w <= c w - 1 + tau * ind (crowded G Rs w) + fees w.
Proof.
  intro Met. rewrite yield_large. unfold earned. pose proof (ind_bounds (cashed g pos A Rs w)).
  enough (0 <= worth G w) by nra. apply sum_nonneg. intros. apply sigma_ind.
Qed.

(* At most two units of an outcome are charged. *)
Lemma charge_two w : charge g pos A Rs w <= 2 * kappa.
Proof.
  pose proof constants_bounds as (_ & Sign & _). destruct (existsb (charged g pos A Rs w) G) eqn:Any.
  2: { rewrite charge_none; [lra|]. intros u Hu. now rewrite (proj1 (meets_false _ _) Any u Hu). }
  apply existsb_exists in Any as (u & Hu & (_ & Chargeable)%andb_true_iff).
  assert (exists x, alone G x (set u false w) = true) as (x & Al).
  { apply orb_true_iff in Chargeable as [Base | (x & _ & Hx)%existsb_exists]; [|unpack; exists x; tauto].
    exists u. unfold alone. now rewrite set_set. }
  destruct (pull u G Hu) as (H & Perm). pose proof (Permutation_NoDup Perm (G_distinct Pos)) as D.
  apply NoDup_cons_iff in D as (New & D). unfold charge. rewrite (sum_perm _ _ _ Perm). cbn [sum].
  pose proof (ind_bounds (charged g pos A Rs w u)).
  enough (sum (fun v => ind (charged g pos A Rs w v)) H <= 1) by nra. apply (sum_ind_one _ _ x D).
  intros v Hv. unfold charged. unpack. intros ((Bad & _) & _). rewrite alone_true in Al.
  apply Al; [rewrite Perm; now right | rewrite set_other; congruence].
Qed.

Variable eta : state.
Hypothesis base : meets G eta = false.
Notation cnt := (@counted pos Rs eta).
Let Good := proj1 (meets_false G eta) base.

Lemma alone_added d : In d G -> alone G d (set d true eta) = true.
Proof. intro Hd. unfold alone. now rewrite set_set, set_id, base by auto. Qed.

Lemma slice_added d : In d G -> same_outside G (set d true eta) eta.
Proof. intro. apply same_outside_set; auto. now intro. Qed.

Lemma count_cases w : same_outside G w eta -> Rs w = true -> meets G w = true ->
  c w = 0 \/ exists d, In d G /\ cnt d = true /\ w = set d true eta.
Proof.
  intros Same Hw Met. unfold count. rewrite Met. destruct (existsb _ G) eqn:Any; [right | now left].
  apply existsb_exists in Any as (d & Hd & (Al & Never)%andb_true_iff). exists d.
  destruct (alone_defective G d w Met Al) as (_ & Bad).
  assert (Eq : w = set d true eta) by now rewrite <- (alone_base G d w eta), set_set, set_id.
  repeat split; auto. unfold counted. now rewrite <- Eq, Hw.
Qed.

(** * Free slices *)

(* On a free slice nothing is charged, and G is not crowded. *)
Lemma yield_free_point w : Rs eta = true -> same_outside G w eta ->
  y w <= c w - 1 - ind (cashed g pos A Rs w) * worth G w.
Proof.
  intros Free Same. assert (In_R : forall u, In u G -> Rs (set u false w) = true).
  { intros u Hu. apply (free_slice Pos eta base); auto. now apply same_outside_set. }
  pose proof (fee_charge w) as Fee. rewrite yield_large. rewrite charge_none in Fee; [unfold earned|].
  - replace (crowded G Rs w) with false; [simpl; lra|]. symmetry. apply not_true_is_false.
    intros ((d & Hd & Bad)%meets_true & All)%crowded_true. destruct (All d Hd Bad). rewrite In_R in *; easy.
  - intros u Hu. unfold charged. now rewrite In_R, andb_false_r.
Qed.

(* No unit but d is counted, and S is part of the prices of the others. *)
Lemma yield_free d H S : Rs eta = true -> Permutation G (d :: H) -> (forall x, In x G -> cnt x = true -> x = d) ->
  S <= sum sigma H -> S <= 1 -> E G y eta <= Q H * (1 + INR (length H) * q d - mu d - S) - 1.
Proof.
  intros Free Perm Only Part Small. assert (Hd : In d G) by (rewrite Perm; now left).
  assert (D := Permutation_NoDup Perm (G_distinct Pos)). apply NoDup_cons_iff in D as (New & D).
  assert (Bound : forall b : bool, E H y (set d b eta) <=
    (1 - S + ind (negb b) * (INR (length H) - sigma d)) * Q H - 1).
  { intro b. rewrite <- (E_negative H D (set d b eta)), <- E_scale.
    match goal with |- _ <= E H ?f ?w - 1 =>
      replace (E H f w - 1) with (E H (fun v => f v - 1) w) by now rewrite E_sub, E_const end.
    apply E_le. intros v Same. assert (Vd : v d = b) by now rewrite (Same d New), set_same.
    assert (Slice : same_outside G v eta).
    { intros x Out. rewrite Perm in Out. simpl in Out. rewrite Same, set_other; auto. }
    eapply Rle_trans; [now apply yield_free_point|]. assert (Hv := free_slice Pos eta base v Free Slice).
    assert (Worth : meets H v = false -> worth G v = sigma d * ind (negb b) + sum sigma H).
    { rewrite meets_false. intro Rest. unfold worth. rewrite (sum_perm _ _ _ Perm). cbn [sum]. rewrite Vd. f_equal.
      apply sum_ext. intros u ->%Rest. simpl. ring. }
    pose proof (meets_perm _ _ v Perm) as Meets. simpl in Meets. rewrite Vd in Meets. destruct (meets G v) eqn:Met.
    - destruct (count_cases v Slice Hv Met) as [-> | (x & Hx & Cx & Eq)].
      + assert (0 <= worth G v) by (apply sum_nonneg; intros; apply sigma_ind).
        destruct (cashed _ _ _ _ v), b, (meets H v); cbn [ind negb]; try easy; lra.
      + assert (x = d) as -> by auto. pose proof (count_positive G pos v Met).
        assert (Rest : meets H v = false).
        { apply meets_false. intros z Hz. rewrite Eq, set_other by congruence. apply Good. rewrite Perm. now right. }
        replace (cashed g pos A Rs v) with true.
        * rewrite Worth, Rest by auto. rewrite Eq, set_same in Vd. subst b. cbn [ind negb]. lra.
        * symmetry. apply orb_true_iff, or_intror, existsb_exists. exists d. split; auto.
          apply andb_true_iff in Cx as (_ & Never).
          now rewrite Eq, Never, set_same, alone_added, set_set, set_id, Free by auto.
    - symmetry in Meets. apply orb_false_iff in Meets as (-> & Rest). unfold count, cashed.
      rewrite Met, Worth, Rest, (Permutation_length Perm) by auto. cbn [length ind negb orb]. rewrite S_INR. lra. }
  rewrite (E_perm _ _ _ Perm), <- sigma_eq. cbn [E]. destruct (q_range d). pose proof (Bound false) as Good_d.
  specialize (Bound true). apply (Rmult_le_compat_l (q d)) in Good_d; auto.
  apply (Rmult_le_compat_l (1 - q d)) in Bound; cbn [ind negb] in *; lra.
Qed.

Lemma some_counted : exists d, In d G /\ forall x, In x G -> cnt x = true -> x = d.
Proof.
  destruct (existsb cnt G) eqn:Any.
  - apply existsb_exists in Any as (d & Hd & Cd). exists d. split; auto. intros x Hx Cx.
    now apply (counted_unique Pos eta base).
  - destruct G as [|d G']; [simpl in large; lia|]. exists d. split; [now left|].
    intros e He Ce. now rewrite (proj1 (meets_false _ cnt) Any e He) in Ce.
Qed.

(* Lemma U4, for two units. *)
Lemma yield_pair a b : Rs eta = true -> Permutation G [a; b] ->
  E G y eta <= if settles pos b (set b true eta) then eps b a else eps a b.
Proof.
  intros Free Perm. assert (Hb : In b G) by (rewrite Perm; simpl; auto).
  assert (Pair : forall u d, Permutation G [d; u] -> (forall x, In x G -> cnt x = true -> x = d) ->
    E G y eta <= eps u d).
  { intros u d Order Only. pose proof (sigma_bounds u). unfold tau in *. rewrite eps_eq, <- (sigma_eq u).
    eapply Rle_trans; [apply (yield_free d [u] (sigma u)); auto|]; simpl; lra. }
  destruct (settles pos b (set b true eta)) eqn:Settled; apply Pair; [auto | | rewrite Perm; constructor |].
  - intros x Hx. rewrite Perm in Hx. destruct Hx as [| [<- | []]]; auto. unfold counted.
    now rewrite Settled, andb_false_r.
  - intros x Hx Cx. apply (counted_unique Pos eta base); auto. unfold counted.
    now rewrite Settled, (free_slice Pos eta base _ Free (slice_added b Hb)).
Qed.

(* Lemma U4, for three units or more. *)
Lemma yield_larger_pool : Rs eta = true -> (3 <= length G)%nat -> E G y eta <=
  - (if length G =? 3 then triple_loss else m_three).
Proof.
  intros Free Len. destruct some_counted as (d & (H & Perm)%pull & Only). rewrite (Permutation_length Perm) in Len |- *.
  destruct H as [|a [|b H]]; simpl in Len; try lia. pose proof (sum_nonneg sigma H (fun u _ => proj1 (sigma_bounds u))).
  pose proof (sigma_bounds a). pose proof (sigma_bounds b). pose proof (sigma_bounds d). unfold tau in *.
  eapply Rle_trans; [apply (yield_free d _ (sigma a + sigma b) Free Perm Only); cbn [sum]; lra|].
  pose proof (triple_loses a b d) as Triple. destruct H as [|x H]; [simpl; lra|].
  set (B := 1 + 2 * q d - mu d - sigma a - sigma b) in *. pose proof (q_decimal d).
  assert (Big : 656 / 1000 + 1828 / 1000 * q d <= B) by (unfold B; rewrite <- sigma_eq; clear Triple; nra).
  assert (Rest : 5 / 2 * q d <= B + q d) by lra.
  apply (more_units d _ H), (Rmult_le_compat_l (q x)) in Rest; [|apply q_range].
  apply (fourth_unit_loses x), (Rle_trans _ _ _ Rest), (Rmult_le_compat_l (q a * q b)) in Big;
    [|apply Rmult_le_pos; apply q_range].
  assert (Two : 38 / 100 <= q a * q b) by (clear - N; pose proof (q_decimal a); pose proof (q_decimal b); nra).
  apply (Rmult_le_compat_r (m_three - triple_loss)) in Two; [|pose proof constants_bounds; lra].
  cbn [length product Nat.eqb]. rewrite !S_INR. unfold B in *. lra.
Qed.

(** * Tied slices *)

(* Lemma U5. A further charge f is affordable if it is small on each outcome, and on the counted outcome and one above
   it. *)
Lemma yield_tied f : Rs eta = false ->
  (forall w, same_outside G w eta -> Rs w = true -> meets G w = true ->
     f w <= 31 / 100 \/ f w + fees w <= 1 /\ exists d, alone G d w = true) ->
  (forall d, In d G -> cnt d = true -> exists x, In x G /\ x <> d /\
     q x * (fees (set d true eta) + f (set d true eta)) + (1 - q x) * f (set x true (set d true eta)) <= 1 - q x) ->
  E G (on Rs (fun w => y w + f w)) eta <= 0.
Proof.
  intros Tied Small Near. set (h := on Rs _). pose proof constants_bounds as (Tau & Sign & _).
  assert (Cases : forall w, same_outside G w eta -> h w <= 0 \/ exists d, In d G /\ cnt d = true /\ w = set d true eta).
  { intros w Same. unfold h, on. destruct (Rs w) eqn:Hw; [|left; lra].
    assert (Met := tied_slice (Rs := Rs) eta base w Tied Same Hw).
    destruct (count_cases w Same Hw Met) as [Zero|]; auto. left.
    pose proof (yield_positive w Met). pose proof (charge_two w). pose proof (fee_charge w).
    destruct (Small w Same Hw Met) as [| (? & d & Al)]; destruct (crowded G Rs w) eqn:Crowded; cbn [ind] in *;
      unfold kappa, tau in *; try lra.
    destruct (alone_defective G d w Met Al) as (Hd & Bad). apply crowded_true in Crowded as (_ & All).
    destruct (All d Hd Bad).
    congruence. }
  destruct (existsb cnt G) eqn:Any.
  2: { apply E_nonpos. intros w [| (d & Hd & Cd & _)]%Cases; auto.
       now rewrite (proj1 (meets_false _ cnt) Any d Hd) in Cd. }
  apply existsb_exists in Any as (d & Hd & Cd). destruct (Near d Hd Cd) as (x & Hx & Ne & Bound).
  assert (Rd : Rs (set d true eta) = true) by now apply andb_true_iff in Cd.
  set (w1 := set d true eta) in *. set (w2 := set x true w1) in *.
  assert (R2 : Rs w2 = true) by (apply Pos; auto; now apply G_in_A in Hx).
  assert (B1 : w1 d = true) by apply set_same. assert (B2 : w2 x = true) by apply set_same.
  assert (Back : set x false w1 = w1) by (apply set_id; unfold w1; rewrite set_other; auto).
  assert (Al := alone_added d Hd). fold w1 in Al.
  assert (Y1 : y w1 <= fees w1).
  { pose proof (meets_at G w1 d Hd B1) as Met. pose proof (yield_positive w1 Met) as Le.
    pose proof (count_positive G pos w1 Met).
    destruct (crowded G Rs w1) eqn:Crowded;
      [apply crowded_true in Crowded as (_ & All); destruct (All d Hd B1); congruence|].
    cbn [ind] in Le. lra. }
  assert (Y2 : y w2 <= -1).
  { pose proof (meets_at G w2 x Hx B2) as Met. pose proof (yield_positive w2 Met) as Le.
    assert (Down : Rs (set x false w2) = true) by (unfold w2; now rewrite set_set, Back).
    destruct (crowded G Rs w2) eqn:Crowded;
      [apply crowded_true in Crowded as (_ & All); destruct (All x Hx B2); congruence|].
    assert (Two : forall u, In u G -> w2 u = true -> u = x \/ u = d).
    { intros u Hu. unfold w2, w1, set. repeat destruct Nat.eq_dec; auto. now rewrite Good. }
    pose proof (fee_charge w2) as Fee. rewrite charge_none in Fee.
    - pose proof (count_at G pos x w2 Hx B2) as Cx. unfold alone in Cx. unfold w2 at 2 in Cx.
      rewrite set_set, Back, (meets_at G w1 d Hd B1) in Cx. cbn [ind negb andb] in *. lra.
    - intros u Hu. unfold charged. unpack. intros ((Bad & Need) & Chargeable).
      destruct (Two u Hu Bad) as [-> | ->]; [congruence|].
      assert (Eq : set d false w2 = set x true eta) by (pose proof (Good d Hd); unfold w2, w1; by_units).
      rewrite Eq in Chargeable. apply orb_true_iff in Chargeable as [Base | (z & Hz & Rest)%existsb_exists].
      + now rewrite (meets_at G _ x Hx (set_same _ _ _)) in Base.
      + unpack. destruct Rest as ((_ & Alz) & Not). rewrite alone_true in Alz.
        rewrite <- (Alz x Hx (set_same _ _ _)), set_set, set_id in Not by auto. congruence. }
  destruct (pull x G Hx) as (H' & Perm).
  rewrite (E_perm _ (H' ++ [x])), E_app by (rewrite Perm; apply (Permutation_app_comm [x])).
  apply E_nonpos. intros v Same. cbn [E]. pose proof (q_range x).
  assert (Slice : forall b, same_outside G (set x b v) eta).
  { intro b. apply same_outside_set; auto. intros u Out. apply Same. rewrite Perm in Out. simpl in Out. tauto. }
  destruct (Cases _ (Slice false)) as [Low | (e & He & Ce & Eq)].
  - destruct (Cases _ (Slice true)) as [High | (e & He & Ce & Eq)]; [nra|].
    rewrite (counted_unique Pos eta base e d) in Eq by auto. apply (f_equal (fun w => w x)) in Eq.
    now rewrite set_same, set_other, Good in Eq.
  - rewrite (counted_unique Pos eta base e d) in Eq by auto. rewrite <- (set_set x true false v), Eq.
    fold w1 w2. unfold h, on. rewrite Rd, R2. nra.
Qed.
End Yields.
