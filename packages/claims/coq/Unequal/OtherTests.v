(* Case 4 of Lemma U10: a test that is no move of testing in pairs, and no fresh triple in exact books. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates Value Overstatement Prices
  Yields Books Compensation.
Import ListNotations.
Open Scope R_scope.

Section OtherTests.
Context {M : Model} {N : Range M} {x g neg pos A Rs F P} (Pos : position (Test g neg pos) A Rs)
  (Books : books x A Rs F P).
Notation G := (inter A g).
Notation FG := (inter F G).
Notation J := (filter (touches G) P).
Notation yld := (yield g neg pos A Rs).
Notation drop := (@drop M N g A F P).
Notation excess := (@excess M N x F P).
Hypothesis large : (2 <= length G)%nat.

(* What the test must lose. *)
Let m := Rmax 0 excess.

(* Lemma U8, for that loss. *)
Lemma loss_bounds : 0 <= m <= mu_max - gap /\ (x = false -> m = 0) /\ (incl G F -> (3 <= length G)%nat -> m <=
  m_three) /\
  forall u v, In (u, v) J \/ In (v, u) J -> m <= m_pair v.
Proof.
  pose proof constants_bounds. assert (Le : forall c, 0 <= c -> overstated P F <= c -> m <= c).
  { intros c ? ?. apply Rmax_lub; auto. unfold Compensation.excess, overstated in *. destruct x; lra. }
  split; [split; [apply Rmax_l | apply Le, overstated_always; lra] | split; [|split]].
  - unfold m, Compensation.excess. intros ->. apply Rmax_left. lra.
  - intros Sub Len. pose proof (NoDup_incl_length (G_distinct Pos) Sub). apply Le; [lra|].
    destruct F as [|z l] eqn:Eq; [simpl in *; lia|]. pose proof (q_within z).
    eapply Rle_trans; [apply (overstated_with_three _ _ z); [now left | lia] | lra].
  - intros u v [(He & _)%filter_In | (He & _)%filter_In];
      destruct (ordered_pairs _ _ _ _ _ Books _ _ He) as (Order & _);
      (apply Le; [apply (m_pair_bounds u v u)|]);
      (eapply Rle_trans; [apply (overstated_with_pending _ _ _ _ He Order)|]);
        unfold m_pair; lra.
Qed.

Lemma met_cases y : In y G -> In y (held F P) -> In y FG \/ exists e, In e J /\ In y (both e).
Proof.
  intros Gy [| (e & He & Hy)]%in_held; [left; now apply in_inter | right]. exists e. rewrite filter_In.
  repeat split; auto.
  apply mem_true in Gy. unfold touches. destruct Hy as [-> | [-> | []]]; rewrite Gy; auto using orb_true_r.
Qed.

(* On a free slice, G is fresh or meets a pair. *)
Lemma fresh_or_meets_pair eta : meets G eta = false -> Rs eta = true ->
  incl G F /\ J = [] \/ 1 <= INR (length J) /\ m <= m_three.
Proof.
  destruct loss_bounds as (_ & _ & _ & Pending).
  intros Base Free. pose proof met_cases as Cases. destruct J as [|(a, b) l]; [left; split; auto | right].
  - intros u Hu. destruct (Cases u Hu) as [?%in_inter | (e & [] & _)]; [|tauto].
    destruct (in_dec Nat.eq_dec u (held F P)) as [|Out]; auto. rewrite (meets_at G eta u Hu) in Base; [easy|].
    apply (others_defective _ _ _ _ _ Books); auto. now apply G_in_A in Hu.
  - split; [apply (le_INR 1); simpl; lia|].
    eapply Rle_trans; [apply (Pending a b); simpl; auto | apply (m_pair_bounds a b a)].
Qed.

Hypothesis other : incl G F -> J = [] -> length G <> 2%nat /\ (x = true -> length G <> 3%nat).

(* The share s meets the conditions (c) and (a) of Lemma U9. *)
Let fits s :=
  (forall eta, meets G eta = false -> Rs eta = true -> E G yld eta + m <= Q G * (INR (length J) * s + drop)) /\
  forall u v y, In (u, v) J \/ In (v, u) J -> In u G -> In y G -> y <> u -> y <> v -> In y (held F P) ->
    q u * q y * s <= spread u y + m_pair v - least_fall u v y /\ (x = false -> s <= K).

Lemma share_for_two_units : length G = 2%nat -> exists s, fits s.
Proof.
  intro Two. destruct loss_bounds as (Range & Zero & Three & Pending). pose proof (@drop_nonneg M N g A F P) as Drop.
  pose proof constants_bounds as Signs. pose proof fresh_or_meets_pair as Slices.
  assert (exists a b, Permutation G [a; b]) as (a & b & Pair)
    by (clear - Two; destruct G as [|a [|b [|]]]; try easy; eauto).
  assert (Weight : 0 < q a * q b) by (pose proof (q_decimal a); pose proof (q_decimal b); apply Rmult_lt_0_compat; lra).
  set (r := (spread a b + m) / (q a * q b)).
  assert (Eq : q a * q b * r = spread a b + m)
    by (unfold r; field; pose proof (q_decimal a); pose proof (q_decimal b); lra).
  destruct (eps_spread a b) as (? & ? & Sign & Cap).
  assert (Rate : 0 <= r) by (apply (Rmult_le_reg_l _ _ _ Weight); lra). clearbody r.
  exists (if length J =? 1 then r - drop else r / 2). split.
  - intros eta Base Free. destruct (Slices eta Base Free) as [(Sub & None) | (Many & _)]; [now destruct other|].
    pose proof (yield_pair Pos large eta Base a b Free Pair). apply Rle_trans with (Q G * r).
    { rewrite (product_perm q _ _ Pair). simpl. destruct (settles _ _ _); lra. }
    apply Rmult_le_compat_l; [apply Q_nonneg|]. destruct (length J) as [|[|n]]; cbn [Nat.eqb]; [simpl in *; lra..|].
    rewrite !S_INR. pose proof (Rmult_le_pos _ _ (pos_INR n) Rate). lra.
  - intros u v y He Gu Gy Nu Nv Held. assert (Same : q u * q y = q a * q b /\ spread u y = spread a b).
    { rewrite Pair in Gu, Gy. destruct Gu as [<- | [<- | []]], Gy as [<- | [<- | []]]; try easy.
      unfold spread. rewrite Rabs_minus_sym. split; ring. }
    pose proof (Pending u v He). destruct (m_pair_bounds u v y) as (_ & ? & _), Same as (Same & ->). split.
    2: { intros Null%Zero. assert (r <= K) by (apply (Rmult_le_reg_l _ _ _ Weight); lra). destruct (_ =? _); lra. }
    destruct (Nat.eqb_spec (length J) 1) as [One|]; [|rewrite Same; lra].
    enough (least_fall u v y <= q u * q y * drop) by (rewrite Same in *; lra).
    assert (Free : In y FG).
    { destruct (met_cases y Gy Held) as [| (e & InJ & Hy)]; auto. clear - One He InJ Hy Nu Nv.
      destruct J as [|e' [|]]; try easy.
      destruct InJ as [<- | []], He as [[-> | []] | [-> | []]]; simpl in Hy; intuition congruence. }
    destruct He as [He | He]; pose proof He as (Order%(ordered_pairs _ _ _ _ _ Books)%proj1 & _)%filter_In;
      apply (least_fall_holds _ _ _ _ _ _ Order); auto using drop_mixed, Rle_refl.
Qed.

Lemma share_for_more_units : length G <> 2%nat -> exists s, fits s.
Proof.
  intro More. destruct loss_bounds as (Range & Zero & Three & Pending). pose proof (@drop_nonneg M N g A F P) as Drop.
  pose proof constants_bounds as Signs. pose proof fresh_or_meets_pair as Slices.
  set (r := Rmax 0 (m - triple_loss)).
  assert (Rate : 0 <= r /\ m - triple_loss <= r) by (split; [apply Rmax_l | apply Rmax_r]).
  exists (17 / 4 * r). split.
  - intros eta Base Free. pose proof (yield_larger_pool Pos large eta Base Free ltac:(lia)) as Yield.
    specialize (Slices eta Base Free).
    assert (0 <= Q G * (INR (length J) * (17 / 4 * r) + drop))
      by (apply Rmult_le_pos; [apply Q_nonneg | pose proof (pos_INR (length J)); nra]).
    destruct (Nat.eqb_spec (length G) 3) as [Len|];
      [|destruct Slices as [(Sub & _) | ]; [specialize (Three Sub ltac:(lia))|]; lra].
    destruct Slices as [(Sub & None) | (Many & _)].
    { rewrite Zero; [lra|]. apply not_true_is_false. intro X. now destruct (other Sub None) as (_ & []). }
    assert (Weight : 236 / 1000 <= Q G).
    { clear - Len N. destruct G as [|a [|b [|c [|]]]]; try easy. simpl. pose proof (q_decimal a).
      pose proof (q_decimal b).
      pose proof (q_decimal c). assert (3819 / 10000 <= q b * q c) by nra. nra. }
    apply Rle_trans with (236 / 1000 * (17 / 4 * r)); [lra | apply Rmult_le_compat; try lra]. clear - Many Drop Rate.
    nra.
  - intros u v y He _ _ _ _ _. split; [|intro X; unfold r; rewrite (Zero X), Rmax_left; lra].
    pose proof (Pending u v He). pose proof (m_pair_bounds u v y). destruct (eps_spread u y) as (_ & _ & ? & _).
    assert (Le : q u * q y <= 501 / 1000) by (clear - N; pose proof (q_decimal u); pose proof (q_decimal y); nra).
    apply (Rmult_le_compat_r r) in Le; [|lra]. revert Le. unfold r. apply Rmax_case_strong; intros; lra.
Qed.

Lemma other_balanced : @balanced M N x g neg pos A Rs F P.
Proof.
  destruct loss_bounds as (Range & _ & _ & Pending). assert (exists s, fits s) as (s & Free & Cells).
  { destruct (Nat.eq_dec (length G) 2); auto using share_for_two_units, share_for_more_units. }
  exists false, FG, J. split; [easy | split; [easy | split; [apply (generous_books Books)|]]].
  eapply Rle_trans; [|apply (compensation Pos Books large s m (fun _ => m)); auto].
  - apply total_le. intros w _. pose proof (Rmax_r 0 excess). unfold m. lra.
  - intros u v y He. split; eauto.
  - pose proof (second_defective_pays 0%nat). intros. lra.
  - left. split; intros; lra.
  - intros eta. rewrite E_const. auto.
Qed.
End OtherTests.
