(* Lemma N4, Case 2: the test is one unit u of a pending pair, whose other unit is v. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions SideConditions Savings Pending Books.
Import ListNotations.
Open Scope R_scope.

Section PendingUnit.
Context {M : Model} {N : Narrow M} {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Variables (F : pool) (P P' : list unit_pair) (a b u v : nat).
Hypothesis Books : books A Rs F P.
Hypothesis G_unit : G = [u].
Hypothesis P_split : Permutation P ((a, b) :: P').
Hypothesis which : u = a /\ v = b \/ u = b /\ v = a.

Let Pairs := books_pairs _ _ _ _ Books.
Let He : In (a, b) P. Proof. rewrite P_split. now left. Qed.
Let Sub : incl P' P. Proof. intros e H. rewrite P_split. now right. Qed.
Let Distinct : ~ In (a, b) P' /\ NoDup P'. Proof. apply NoDup_cons_iff. rewrite <- P_split. apply Pairs. Qed.
Let Pairs' : pairs P'. Proof. now apply (fewer_pairs P). Qed.
Let Hu : In u (both (a, b)). Proof. simpl. intuition. Qed.
Let meets_unit w : meets G w = w u. Proof. rewrite G_unit. apply orb_false_r. Qed.

Lemma pending_unit_negative : books (without A G) (negatives G Rs) F P'.
Proof.
  apply (books_negative F P); try tauto. intro e. rewrite P_split. intros [<- | ]; auto.
  right. apply touches_true. exists u. rewrite G_unit. simpl In at 2. auto.
Qed.

Lemma pending_unit_positive : books A (positives G Rs) (v :: F) P'.
Proof.
  destruct (books_positive (g := g) F P Books) as [_ Met Others]. split; auto.
  intros x w Hx (Nv & Hf)%not_in_cons Hp Hw. destruct (Nat.eq_dec x u) as [-> | Nu].
  - apply andb_true_iff in Hw as (_ & Hw). now rewrite meets_unit in Hw.
  - apply Others; auto. intro e. rewrite P_split. intros [<- | ]; auto. simpl. intuition congruence.
Qed.

(* The change, without the count and the other pairs. *)
Let D x := V P' (x :: F) - V P' F.
Let h (w : state) := ind (w u) * D v - theta a b * D b - term t Rs (a, b) w.

Lemma pending_unit_change w : Rs w = true -> change g neg pos A Rs F P F P' (v :: F) P' w <= h w.
Proof.
  intro Hw. assert (Missed : forall e, In e P' -> touches G e = false).
  { intros e He'. apply touches_false. rewrite G_unit. intros x Hx [<- | []].
    now rewrite (pairs_disjoint P Pairs e (a, b) u) in He' by auto. }
  pose proof (untouched_fall Pos P' w Pairs' Missed Hw) as Old.
  assert (count G pos w <= 1) by (apply count_small; now rewrite G_unit).
  unfold change, h, D, Phi, next_term in *. rewrite (V_perm _ _ P_split), (sum_perm _ _ _ P_split), meets_unit in *.
  cbn [sum V]. destruct (w u); cbn [ind]; lra.
Qed.

(* Where the pair is damaged, the damage pays. *)
Lemma pending_unit_damaged w : intact Rs (a, b) w = false -> h w <= 0.
Proof.
  intro Damaged. destruct (pairs_proper P Pairs a b He) as (_ & Order & _).
  pose proof (V1 _ (V_regular P') v F). pose proof (V1 _ (V_regular P') b F).
  pose proof (theta_bounds a b). pose proof (credit_bounds t a b w Order).
  unfold h, D, term, damage. rewrite Damaged. destruct (w u); cbn [ind negb]; nra.
Qed.

(* On a triple, the value changes by nothing in the mean if u is the safer unit. Otherwise the credit pays, by (V3). *)
Lemma pending_unit_triple w : intact Rs (a, b) w = true ->
  (1 - q a) * q b * h (set2 a b true false w) + q a * (1 - q b) * h (set2 a b false true w) +
  (1 - q a) * (1 - q b) * h (set2 a b true true w) <= 0.
Proof.
  intro Intact. destruct (pairs_proper P Pairs a b He) as (Ne & Order & _).
  pose proof (f_equal (Rmult (D b)) (theta_eq a b)). pose proof (rho_eq a b).
  unfold h, term, damage, credit. rewrite !intact_set2, Intact. cbn [fst snd].
  destruct which as [(-> & ->) | (-> & ->)]; rewrite !set2_first, ?set2_second by auto; cbn [negb andb].
  - destruct (settles t b _); cbn [ind]; lra.
  - assert (Isolated : settles t b (set2 a b false true w) = true).
    { apply andb_true_iff in Intact as (_ & R01). cbn [settles]. rewrite (alone_pool Pos) by exact R01.
      assert (In b G) as (_ & ->%mem_true)%in_inter by (rewrite G_unit; now left).
      unfold alone. now rewrite meets_unit, set_same. }
    rewrite Isolated. pose proof (V3 _ (V_regular P') a b F Order). unfold D in *. cbn [ind]. lra.
Qed.

Lemma pending_unit_balanced : balanced g neg pos A Rs F P.
Proof.
  exists F, P', (v :: F), P'. split; [apply pending_unit_negative | split; [apply pending_unit_positive|]].
  eapply Rle_trans; [apply total_le, pending_unit_change|].
  apply (total_by_triples t A Rs F P a b); auto using pending_unit_damaged, pending_unit_triple.
Qed.
End PendingUnit.
