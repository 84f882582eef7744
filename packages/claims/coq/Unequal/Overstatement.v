(* How far the generous value is above the exact one: by the price of a unit that is left alone at the end. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Estimates BestPairs Value.
Import ListNotations.
Open Scope R_scope.

Section Overstatement.
Context {M : Model} {N : Range M}.

(* The written proof's l_n: roughly, the probability that testing n units in pairs leaves one alone at the end. *)
Definition left_alone (n : nat) : R := nth n [0; 10000; 3100; 7980; 4965; 7098; 5780; 6713; 6137] 6550 / 10000.

Lemma left_alone_bounds n : 0 <= left_alone n <= 1 /\ ((3 <= n)%nat -> left_alone n <= 798 / 1000) /\
  (forall a, (1 - q a) * left_alone (S (S n)) + q a * left_alone (S n) <= left_alone (S (S (S n)))).
Proof.
  do 10 (try destruct n as [|n]); unfold left_alone; cbn [nth]; repeat split; intros; try pose proof (q_decimal a);
    lia || lra.
Qed.

Lemma least_unit l : l <> [] -> exists y r, Permutation l (y :: r) /\ forall u, In u r -> q y <= q u.
Proof.
  induction l as [|a [|b l] IH]; [easy | now exists a, [] | intros _]. destruct IH as (y & r & Perm & Least); [easy|].
  destruct (Rle_dec (q a) (q y)); [exists a, (y :: r) | exists y, (a :: r)];
    (split; [rewrite Perm; auto; constructor|]);
    intros u [<- | ?%Least]; lra.
Qed.

(* If y is a riskiest unit, some best pair has it second, or leaves it alone. *)
Lemma best_pair y l : l <> [] -> (forall u, In u l -> q y <= q u) ->
  (exists a r, Permutation l (a :: r) /\ sav eps (y :: l) <= with_pair eps (sav eps) a y r) \/
  (exists a b r, Permutation l (a :: b :: r) /\ sav eps (y :: l) = with_pair eps (sav eps) a b (y :: r)).
Proof.
  intros Some Least. destruct (sav_cases eps y l) as [-> | [(a & r & Perm & ->) | [(a & r & Perm & ->) | ]]]; auto;
    left.
  - destruct l as [|a r]; [easy|]. exists a, r. split; auto. unfold with_pair. destruct (eps_slope a y) as (x & -> & ?).
    pose proof (Least a (or_introl eq_refl)). pose proof (sav_nonneg eps r). pose proof (sav_nonneg eps (y :: r)).
    pose proof (q_range a). nra.
  - exists a, r. split; auto. assert (Order : q y <= q a) by (apply Least; rewrite Perm; now left).
    pose proof (safer_unit_first _ _ generous_regular a y r Order) as Turn. cbn [value] in Turn. unfold with_pair. lra.
  - exists a, r. split; [auto | lra].
Qed.

Definition overstated P F := value false P F - value true P F.

Lemma sav_short e l : (length l <= 1)%nat -> sav e l = 0.
Proof. intro. destruct (sav_attained e l) as [| (a & b & r & Perm%Permutation_length & _)]; auto. simpl in *. lia. Qed.

(* The exact value can keep z to the end, while the generous one has y in its place. *)
Definition ahead z y l := sav eps (y :: l) + inv (q z) - inv (q y) - value true [] (z :: l) + gap.

Lemma ahead_one z y a : q y <= q a -> ahead z y [a] <= (1 - q a) * (q z - inv (q y)).
Proof.
  intro Order. destruct (best_pair y [a]) as [(b & r & Perm & Best) | (b & c & r & Perm%Permutation_length & _)];
    try easy.
  { now intros u [<- | []]. }
  apply Permutation_length_1_inv in Perm as [= -> ->]. pose proof (pair_is_a_choice _ _ exact_regular a z []) as Le.
  unfold ahead. rewrite (any_order _ _ exact_regular _ _ (perm_swap a z [])). set (W := value true [] [a; z]) in *.
  unfold with_pair in Best. cbn [value sum] in Le. rewrite !(sav_short _ []), !(sav_short _ [_]) in * by auto.
  unfold eps at 2 in Best. unfold eps, mu in Le. lra.
Qed.

(* The induction of Lemma U7. *)
Lemma ahead_bound z l : forall y, q z <= q y -> (forall u, In u l -> q y <= q u) ->
  ahead z y l <= left_alone (S (length l)) * (mu_max - (h - q z)).
Proof.
  set (T := mu_max - (h - q z)). pose proof (q_decimal z) as Rz.
  assert (Top : forall y, q z - inv (q y) <= T)
    by (intro y; pose proof (mu_bounds y); pose proof (q_within y); unfold T, mu in *; lra).
  assert (Sign : 0 <= T) by (pose proof (Top z); pose proof (mu_bounds z); unfold mu in *; lra).
  induction l as [l IH] using pool_ind. intros y Zy Least. destruct l as [|a [|b l']] eqn:Eq.
  { unfold ahead, left_alone. cbn [value sum length nth]. rewrite !sav_short by auto. specialize (Top y). unfold mu.
    lra. }
  { specialize (Least a (or_introl eq_refl)). eapply Rle_trans; [now apply ahead_one|]. unfold left_alone.
    cbn [length nth].
    clear IH. specialize (Top y). pose proof (q_decimal a). destruct (Rle_dec (69 / 100) (q a)); [nra|].
    destruct (inv_bounds _ (q_decimal y)) as (Inv & Range). pose proof (mu_bounds y) as (_ & _ & Mu). unfold mu in Mu.
    assert (q z - inv (q y) <= T - 34 / 100 * (69 / 100 - q a)) by (pose proof dip_range; unfold T, h in *; lra).
    assert (q z - inv (q y) <= 1 / 10) by (clear Mu Top; nra). clear Mu Inv Range. nra. }
  assert (Long : (2 <= length l)%nat) by (rewrite Eq; simpl; lia). rewrite <- Eq in *. clear Eq a b l'.
  (* Both values test a first. It is paired with b in the exact one, and the two children are ahead by x1 and x2. *)
  assert (Step : forall a b r y1 y2, Permutation l (a :: b :: r) -> q z <= q y1 -> q z <= q y2 ->
    (forall u, In u (b :: r) -> q y1 <= q u) -> (forall u, In u r -> q y2 <= q u) ->
    sav eps (y :: l) + inv (q z) - inv (q y) <=
      eps a b + (1 - q a) * (sav eps (y1 :: b :: r) + inv (q z) - inv (q y1)) +
      q a * (sav eps (y2 :: r) + inv (q z) - inv (q y2)) -> ahead z y l <= left_alone (S (length l)) * T).
  { intros a b r y1 y2 Perm Z1 Z2 L1 L2 Best. rewrite (Permutation_length Perm) in *. pose proof (q_range a).
    apply IH in L1, L2; auto; try (simpl; lia). destruct (left_alone_bounds (length r)) as (_ & _ & Share).
    specialize (Share a). apply (Rmult_le_compat_r T) in Share; auto.
    apply (Rmult_le_compat_l (1 - q a)) in L1; [|lra]. apply (Rmult_le_compat_l (q a)) in L2; [|lra].
    pose proof (pair_is_a_choice _ _ exact_regular a b (z :: r)) as Le.
    rewrite (any_order _ _ exact_regular _ _ (perm_swap z b r)) in Le.
    unfold ahead in *. rewrite (any_order _ _ exact_regular (z :: l) (a :: b :: z :: r)); [cbn [length] in *; lra|].
    rewrite Perm. apply (Permutation_middle [a; b]). }
  destruct (best_pair y l) as [(a & m & Perm & Best) | (a & b & r & Perm & Best)];
    [now intros ->; simpl in Long; lia | auto | |].
  - destruct (least_unit m) as (b & r & Pm & Lb);
      [intros ->; rewrite (Permutation_length Perm) in Long; simpl in Long; lia|].
    rewrite Pm in Perm. setoid_rewrite Perm in Least. pose proof (Least b ltac:(simpl; auto)).
    apply (Step a b r y b); auto using in_cons; try lra. unfold with_pair in Best.
    rewrite (sav_perm _ _ _ Pm), (sav_perm _ _ _ (perm_skip y Pm)) in Best. unfold eps at 2 in Best. unfold eps at 2.
    lra.
  - setoid_rewrite Perm in Least. apply (Step a b r y y); auto using in_cons. rewrite Best. unfold with_pair.
    rewrite (sav_perm _ _ _ (perm_swap y b r)). lra.
Qed.

(* Lemma U7. *)
Lemma overstated_by_unit l z : In z l -> overstated [] l + gap <= left_alone (length l) * (mu_max - (h - q z)) /\
  (length l = 2%nat -> overstated [] l + gap <= 53 / 100 * (q z - 618 / 1000)).
Proof.
  intro Hz. destruct (least_unit l) as (y & r & Perm & Least); [now intros ->|].
  assert (q y <= q z) by (rewrite Perm in Hz; destruct Hz as [<- | ]; [lra | auto]).
  replace (overstated [] l + gap) with (ahead y y r)
    by (unfold overstated, ahead; rewrite !(value_perm _ [] [] l (y :: r)) by auto; cbn [value]; ring).
  rewrite (Permutation_length Perm). cbn [length]. split.
  - eapply Rle_trans; [apply ahead_bound; auto; lra|]. apply Rmult_le_compat_l; [apply left_alone_bounds | lra].
  - destruct r as [|a [|]]; try easy. intros _. eapply Rle_trans; [apply ahead_one, Least; now left|].
    pose proof (q_decimal a). destruct (mu_bounds y) as (? & (_ & ?) & _). fold (mu y). nra.
Qed.

Lemma overstated_by_size l : overstated [] l + gap <= left_alone (length l) * mu_max.
Proof.
  destruct l as [|z l]; [unfold overstated, left_alone, value, sav; simpl; lra|].
  eapply Rle_trans; [apply (proj1 (overstated_by_unit (z :: l) z (or_introl eq_refl)))|].
  apply Rmult_le_compat_l; [apply left_alone_bounds | pose proof (q_within z); lra].
Qed.

Lemma overstated_step a b P F :
  overstated ((a, b) :: P) F = theta a b * overstated P (b :: F) + (1 - theta a b) * overstated P F.
Proof. unfold overstated. cbn [value]. ring. Qed.

(* Pending pairs only give units back. *)
Lemma overstated_more_pairs J P c : forall F, (forall l, overstated P (l ++ F) <= c) -> overstated (J ++ P) F <= c.
Proof.
  induction J as [|(a, b) J IH]; intros F All; [apply (All [])|]. cbn [app]. rewrite overstated_step.
  destruct (theta_bounds a b) as (? & _). pose proof (IH F All). enough (overstated (J ++ P) (b :: F) <= c) by nra.
  apply IH. intro l. specialize (All (l ++ [b])). now rewrite <- app_assoc in All.
Qed.

(* Lemma U8, first part. *)
Lemma overstated_always P F : overstated P F <= mu_max - gap.
Proof.
  rewrite <- (app_nil_r P). apply overstated_more_pairs. intro l. pose proof (overstated_by_size (l ++ F)).
  pose proof constants_bounds.
  destruct (left_alone_bounds (length (l ++ F))) as (? & _). nra.
Qed.

(* Lemma U8, second part. *)
Lemma overstated_with_three P F z : In z F -> (3 <= length F)%nat -> overstated P F <= m_three - 798 / 1000 * (h - q z).
Proof.
  intros Hz Len. rewrite <- (app_nil_r P). apply overstated_more_pairs. intro l.
  destruct (overstated_by_unit (l ++ F) z) as (? & _); auto with datatypes.
  destruct (left_alone_bounds (length (l ++ F))) as (_ & Three & _).
  rewrite length_app in Three at 1. specialize (Three ltac:(lia)). pose proof (mu_bounds z). pose proof (q_within z).
  apply (Rmult_le_compat_r (mu_max - (h - q z))) in Three; unfold m_three; lra.
Qed.

(* Lemma U8, third part. *)
Lemma overstated_with_pending P F a b : In (a, b) P -> q b <= q a -> overstated P F <= m_pair b.
Proof.
  intros (J & Perm)%pull Theta%theta_bounds. unfold overstated.
  rewrite !(value_perm _ P (J ++ [(a, b)]) F F) by (auto; rewrite Perm; apply Permutation_cons_append).
  apply (overstated_more_pairs J [(a, b)]). intro l. generalize (l ++ F). clear - Theta. intro l.
  rewrite overstated_step.
  pose proof (overstated_by_size l) as Gone.
  destruct (overstated_by_unit (b :: l) b (or_introl eq_refl)) as (Back & Two).
  pose proof (q_within b) as Rb. pose proof dip_range as Dip. cbn [length] in *. set (t := theta a b) in *.
  assert (Mean : forall x y, overstated [] (b :: l) + gap <= x -> overstated [] l + gap <= y ->
    t * x + (1 - t) * y <= m_pair b + gap ->
    t * overstated [] (b :: l) + (1 - t) * overstated [] l <= m_pair b).
  { intros x y Hx Hy. apply (Rmult_le_compat_l t) in Hx; [|lra]. apply (Rmult_le_compat_l (1 - t)) in Hy; lra. }
  destruct (Nat.eq_dec (length l) 1) as [One | Other].
  - rewrite One in *. apply (Mean _ _ (Two eq_refl) Gone). clear - Theta Rb Dip.
    unfold left_alone, m_pair, gap, mu_max, h in *.
    cbn [nth]. nra.
  - apply (Mean _ _ Back Gone). assert (Ends : forall t, t = 519 / 1000 \/ t = 62 / 100 ->
      t * (left_alone (S (length l)) * (mu_max - (h - q b))) + (1 - t) * (left_alone (length l) * mu_max) <=
        m_pair b + gap).
    { clear - Other Rb Dip. revert Other. generalize (length l). unfold m_pair, gap, mu_max, h, left_alone in *.
      intros n Other t [-> | ->]; do 10 (try destruct n as [|n]); cbn [nth]; lia || lra. }
    assert (Range : 519 / 1000 <= t <= 62 / 100) by lra.
    generalize (Ends _ (or_introl eq_refl)), (Ends _ (or_intror eq_refl)).
    generalize (left_alone (S (length l)) * (mu_max - (h - q b))), (left_alone (length l) * mu_max). clear - Range.
    intros x y ? ?. destruct (Rle_dec x y); nra.
Qed.
End Overstatement.
