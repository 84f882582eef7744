(* For any probabilities, no way of choosing pairs beats the two-ended procedure.

   A round takes one test, and a second exactly when it finds a defective. So testing in pairs costs the sum of the p's,
   plus the number of rounds, plus the q of a unit that is left alone at the end. The last two terms are least when
   the units of smallest p are the retested ones, and the unit of largest p is the one left alone. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges.
Import ListNotations.
Open Scope R_scope.

(** * Sorting the q's *)

Notation falling := (StronglySorted Rge).

Fixpoint insert (a : R) (l : list R) : list R :=
  match l with
  | [] => [a]
  | b :: r => if Rle_dec b a then a :: l else b :: insert a r
  end.

Definition sort : list R -> list R := fold_right insert [].

Lemma insert_perm a l : Permutation (insert a l) (a :: l).
Proof. induction l as [|b l IH]; simpl; [|destruct Rle_dec]; auto. rewrite IH. constructor. Qed.

Lemma insert_falling a l : falling l -> falling (insert a l).
Proof.
  induction 1 as [|b l Rest IH Largest]; simpl; [repeat constructor|].
  destruct Rle_dec; constructor; auto using SSorted_cons.
  - constructor; [lra|]. revert Largest. apply Forall_impl. intros. lra.
  - rewrite insert_perm. constructor; [lra | easy].
Qed.

Lemma insert_swap a b l : insert a (insert b l) = insert b (insert a l).
Proof. induction l; simpl; repeat (destruct Rle_dec; simpl); try lra; try congruence; now replace b with a by lra. Qed.

Lemma sort_perm l : Permutation (sort l) l.
Proof. induction l as [|a l IH]; simpl; auto. now rewrite insert_perm, IH. Qed.

Lemma sort_falling l : falling (sort l).
Proof. induction l; simpl; auto using SSorted_nil, insert_falling. Qed.

Lemma sort_unique l m : Permutation l m -> sort l = sort m.
Proof. induction 1; simpl; try congruence. apply insert_swap. Qed.

Lemma sort_by_risk p l : by_risk p l -> sort (map (q p) l) = map (q p) l.
Proof.
  induction 1 as [|i l _ IH Largest]; simpl; auto. rewrite IH. destruct Largest; simpl; auto. now destruct Rle_dec.
Qed.

Lemma by_risk_exists p l : exists m, Permutation l m /\ by_risk p m.
Proof.
  destruct (Permutation_map_inv (q p) l (sort_perm (map (q p) l))) as (m & Sorted & Perm). exists m. split; auto.
  generalize (sort_falling (map (q p) l)). rewrite Sorted. clear. induction m as [|i m IH]; [constructor|].
  intros (Rest%IH & Largest)%StronglySorted_inv. constructor; auto.
  change (Forall (Rge (q p i)) (map (q p) m)) in Largest.
  rewrite Forall_map in Largest. revert Largest. apply Forall_impl. intros. lra.
Qed.

(** * The number of rounds *)

Section Rounds.
(* The smallest q. *)
Variable c : R.
Hypothesis c_risk : 0 < c < 1.
Notation usable := (fun a => c <= a < 1).

(* The expected number of rounds that use up m units, if the retested units have the q's of l in turn. A unit that is
   left alone counts c. *)
Fixpoint rounds (l : list R) (m : nat) : R :=
  match m, l with
  | O, _ => 0
  | S (S k as m'), a :: l => 1 + (1 - a) * rounds l m' + a * rounds l k
  | S _, _ => c
  end.

Lemma rounds_0 l : rounds l 0 = 0.
Proof. now destruct l. Qed.

Lemma rounds_1 l : rounds l 1 = c.
Proof. now destruct l. Qed.

Lemma rounds_step a l k : rounds (a :: l) (S (S k)) = 1 + (1 - a) * rounds l (S k) + a * rounds l k.
Proof. reflexivity. Qed.

Ltac unroll := rewrite ?rounds_step, ?rounds_1, ?rounds_0.

Lemma rounds_rise l : Forall usable l -> forall m, rounds l m <= rounds l (S m).
Proof.
  induction 1 as [|a l ? _ IH]; intros [|[|m]]; try (simpl; lra); unroll; [nra|].
  pose proof (IH m). pose proof (IH (S m)). nra.
Qed.

(* In range, one more unit adds at most c. *)
Lemma rounds_rise_slowly l : 1 <= c + c * c -> Forall usable l -> forall m, rounds l (S m) <= c + rounds l m.
Proof.
  induction 2 as [|a l ? _ IH]; intros [|[|m]]; try (simpl; lra); unroll; [nra|].
  pose proof (IH m). pose proof (IH (S m)). nra.
Qed.

Lemma rounds_rise_strictly l : 1 < c + c * c -> Forall usable l -> forall m, rounds l (S (S m)) < c + rounds l (S m).
Proof.
  induction 2 as [|a l ? Rest IH]; intros [|m]; try (simpl; lra); unroll; [nra|].
  pose proof (IH m). pose proof (rounds_rise_slowly l ltac:(lra) Rest m). nra.
Qed.

Lemma rounds_tail a l l' m : usable a -> (forall k, (k < m)%nat -> rounds l k <= rounds l' k) ->
  rounds (a :: l) m <= rounds (a :: l') m.
Proof.
  destruct m as [|[|m]]; intros ? Le; unroll; try lra. pose proof (Le m ltac:(lia)). pose proof (Le (S m) ltac:(lia)).
  nra.
Qed.

(* Retesting a unit out of turn does not help. *)
Lemma rounds_in_turn a l : Forall usable l -> forall m, rounds (insert a l) m <= rounds (a :: l) m.
Proof.
  induction 1 as [|b l ? _ IH]; intro m; cbn [insert]; [lra|]. destruct Rle_dec; [lra|].
  apply Rle_trans with (rounds (b :: a :: l) m); [apply rounds_tail; auto|].
  destruct m as [|[|[|[|m]]]]; unroll; nra.
Qed.

Lemma rounds_shift l : Forall usable l -> forall a m, usable a -> falling (a :: l) -> (m <= S (length l))%nat ->
  rounds (a :: l) m <= rounds l m.
Proof.
  induction 1 as [|b l ? Rest IH]; intros a m ? (Falling & Largest)%StronglySorted_inv Size.
  - destruct m as [|[|m]]; simpl in *; lra || lia.
  - apply Rle_trans with (rounds (a :: l) m).
    + apply rounds_tail; auto. intros. apply IH; auto. simpl in Size. lia.
    + apply Forall_inv in Largest. destruct m as [|[|m]]; unroll; try lra. pose proof (rounds_rise l Rest m). nra.
Qed.

(* One more unit to choose from does not hurt. *)
Lemma rounds_more_choice a l : usable a -> Forall usable l -> falling l ->
  forall m, (m <= S (length l))%nat -> rounds (insert a l) m <= rounds l m.
Proof.
  induction 2 as [|b l ? Rest IH]; intros Falling m Size; pose proof (insert_falling a _ Falling); cbn [insert] in *.
  - apply rounds_shift; auto.
  - destruct Rle_dec; [apply rounds_shift; auto|].
    apply rounds_tail; auto. intros. apply IH; [now inversion Falling | simpl in Size; lia].
Qed.

(** * The bound *)

Variable p : list R.
Notation q := (q p).
Notation usable_units := (Forall (fun i => usable (q i))).

Definition pairs_bound (l : pool) : R := sum (fun i => 1 - q i) l + rounds (sort (map q l)) (length l).

Lemma pairs_bound_nil : pairs_bound [] = 0.
Proof. unfold pairs_bound. simpl. ring. Qed.

Lemma pairs_bound_perm l m : Permutation l m -> pairs_bound l = pairs_bound m.
Proof.
  intro Perm. unfold pairs_bound.
  now rewrite (sum_perm _ _ _ Perm), (sort_unique _ _ (Permutation_map q Perm)), (Permutation_length Perm).
Qed.

Lemma sort_usable l : usable_units l -> Forall usable (sort (map q l)).
Proof. now rewrite sort_perm, Forall_map. Qed.

Lemma pairs_bound_cons i l m : usable_units (i :: l) -> (m <= S (length l))%nat ->
  rounds (sort (map q (i :: l))) m <= rounds (sort (map q l)) m.
Proof.
  intros (Qi & Rest)%Forall_cons_iff Size. apply rounds_more_choice; auto using sort_usable, sort_falling.
  fold (sort (map q l)). now rewrite sort_perm, length_map.
Qed.

(* In range, one more unit adds at most one test, and in the open range less, unless it is the only one. *)
Lemma pairs_bound_unit i l : usable_units (i :: l) ->
  (1 <= c + c * c -> pairs_bound (i :: l) <= 1 + pairs_bound l) /\
  (1 < c + c * c -> l <> [] -> pairs_bound (i :: l) < 1 + pairs_bound l).
Proof.
  intro Usable. pose proof (pairs_bound_cons i l _ Usable (le_n _)) as Choice.
  apply Forall_cons_iff in Usable as (Qi & Rest%sort_usable). unfold pairs_bound. cbn [sum length]. split; intro Golden.
  - pose proof (rounds_rise_slowly _ Golden Rest (length l)). lra.
  - destruct l as [|j l]; [easy|]. pose proof (rounds_rise_strictly _ Golden Rest (length l)). cbn [length] in *. lra.
Qed.

(* No first pair beats the bound: put the partner back into the list, and then the retested unit into its place. *)
Lemma pairs_bound_pair i j l : usable_units (i :: j :: l) ->
  pairs_bound (i :: j :: l) <= 2 - q i * q j + (1 - q i) * pairs_bound (j :: l) + q i * pairs_bound l.
Proof.
  intros (Qi & Rest)%Forall_cons_iff. pose proof (pairs_bound_cons j l (length l) Rest ltac:(lia)) as Partner.
  pose proof (rounds_in_turn (q i) _ (sort_usable _ Rest) (S (S (length l)))) as Retested.
  rewrite rounds_step in Retested.
  unfold pairs_bound. change (sort (map q (i :: j :: l))) with (insert (q i) (sort (map q (j :: l)))).
  cbn [sum length]. nra.
Qed.

Lemma pairs_cost_at_least l t : in_pairs l t -> NoDup l -> usable_units l -> pairs_bound l <= cost p t.
Proof.
  induction 1 as [|i|L g i j rest a b d Split Pair Pa IHa Pb IHb Pd IHd]; intros Distinct Usable.
  - rewrite pairs_bound_nil, cost_stop. lra.
  - apply Forall_inv in Usable. rewrite cost_single. unfold pairs_bound. simpl in *. lra.
  - rewrite Split in Distinct, Usable.
    rewrite (pairs_bound_perm _ _ Split), (cost_perm p _ _ _ _ Pair), (cost_round p i j rest)
      by auto using in_pairs_within.
    pose proof (pairs_bound_pair i j rest Usable).
    apply NoDup_cons_iff in Distinct as (_ & Distinct). apply Forall_cons_iff in Usable as (Qi & Usable).
    specialize (IHd Distinct Usable).
    apply NoDup_cons_iff in Distinct as (_ & Distinct). apply Forall_cons_iff in Usable as (Qj & Usable).
    specialize (IHa Distinct Usable). specialize (IHb Distinct Usable).
    assert (pairs_bound rest <= q j * cost p a + (1 - q j) * cost p b) by nra. nra.
Qed.
End Rounds.

(** * The two-ended procedure attains the bound *)

Lemma second_last_spec l : forall k j rest, second_last k l = (j, rest) ->
  Permutation (k :: l) (j :: rest) /\ (rest <> [] -> last rest 0%nat = last (k :: l) 0%nat) /\
  forall c f m, (m <= length l)%nat -> rounds c (map f rest) m = rounds c (map f (k :: l)) m.
Proof.
  induction l as [|x [|y l] IH]; intros k j rest Taken.
  1, 2: injection Taken as <- <-; repeat split; try easy; intros c f [|[|m]]; simpl; auto; lia.
  change (second_last k (x :: y :: l)) with (let (a, r) := second_last x (y :: l) in (a, k :: r)) in Taken.
  destruct (second_last x (y :: l)) as (a, r) eqn:Inner. injection Taken as <- <-.
  destruct (IH _ _ _ Inner) as (Perm & Last & Same). repeat split.
  - rewrite Perm. constructor.
  - intros _. destruct r; [now apply Permutation_length in Perm | now apply Last].
  - intros c f [|[|m]] Size; auto. rewrite 2 (map_cons f k), !rounds_step, !Same; auto; simpl in *; lia.
Qed.

Lemma two_ended_rounds_in_pairs fuel : forall l, (length l <= fuel)%nat -> in_pairs l (two_ended_rounds fuel l).
Proof.
  induction fuel as [|fuel IH]; intros [|i [|k l]] Size; simpl in *; try lia; try constructor.
  destruct (second_last k l) as (j, rest) eqn:Taken. destruct (second_last_spec _ _ _ _ Taken) as (Perm & _).
  assert (Length := Permutation_length Perm). simpl in Length.
  apply (pairs_round _ _ i j rest); auto; [| |apply (in_pairs_perm _ _ _ Perm)]; apply IH; simpl; lia.
Qed.

Lemma two_ended_in_pairs l : in_pairs l (two_ended_procedure l).
Proof. now apply two_ended_rounds_in_pairs. Qed.

(* The partners come from the far end, where no retest needs them, and only the last unit is ever left alone. *)
Lemma two_ended_rounds_cost p c fuel : forall l, (length l <= fuel)%nat -> NoDup l ->
  (l <> [] -> q p (last l 0%nat) = c) ->
  cost p (two_ended_rounds fuel l) = sum (fun i => 1 - q p i) l + rounds c (map (q p) l) (length l).
Proof.
  induction fuel as [|fuel IH]; intros [|i [|k l]] Size Distinct Last; simpl in Size; try lia.
  1, 2: simpl; rewrite cost_stop; ring.
  - simpl in *. rewrite cost_single, Last by easy. ring.
  - cbn [two_ended_rounds]. destruct (second_last k l) as (j, rest) eqn:Taken.
    destruct (second_last_spec _ _ _ _ Taken) as (Perm & Keeps & Same). injection (Permutation_length Perm) as Length.
    assert (Distinct' := Permutation_NoDup (perm_skip i Perm) Distinct). specialize (Last ltac:(easy)).
    rewrite (cost_pair p i j rest _ _ Distinct').
    + rewrite !IH; auto; try (simpl; lia).
      * rewrite <- Length, Same by easy.
        rewrite (sum_perm _ _ _ (perm_skip i Perm)), (sum_perm _ _ _ Perm), (map_cons _ i).
        cbn [length sum]. rewrite rounds_step. ring.
      * now do 2 apply NoDup_cons_iff, proj2 in Distinct'.
      * now intros ->%Keeps.
      * now inversion Distinct.
    + apply in_pairs_within, two_ended_rounds_in_pairs. lia.
    + apply in_pairs_within, (in_pairs_perm _ _ _ Perm), two_ended_rounds_in_pairs. simpl. lia.
Qed.

Lemma by_risk_last p l : by_risk p l -> l <> [] ->
  In (last l 0%nat) l /\ Forall (fun i => q p (last l 0%nat) <= q p i) l.
Proof.
  induction 1 as [|i [|j l] _ IH Largest]; intro Nonempty; [easy | simpl; auto using Rle_refl |].
  destruct IH as (Member & Least); [easy|]. split; [now right|]. constructor; auto.
  now apply (proj1 (Forall_forall _ _) Largest).
Qed.

(* On sorted units, the two-ended procedure costs the bound, taken with the q of its riskiest unit r. *)
Lemma two_ended_attains p l : l <> [] -> NoDup l -> by_risk p l -> (forall i, In i l -> q p i < 1) ->
  exists r, In r l /\ Forall (fun i => q p r <= q p i < 1) l /\
    cost p (two_ended_procedure l) = pairs_bound (q p r) p l.
Proof.
  intros Nonempty Distinct Order Risks. destruct (by_risk_last p l Order Nonempty) as (Member & Least).
  exists (last l 0%nat). repeat split; auto.
  - rewrite Forall_forall in *. auto.
  - unfold pairs_bound. rewrite sort_by_risk by easy. now apply two_ended_rounds_cost.
Qed.

Theorem two_ended : two_ended_statement.
Proof.
  intros p Order%sorted_by_risk Risks. split; [apply two_ended_in_pairs|]. intros t Pairs.
  assert (Range : forall i, In i (units_of p) -> 0 < q p i < 1).
  { intros i Hi%in_units. destruct (Forall_unit _ p i Risks Hi). unfold q. lra. }
  destruct (list_eq_dec Nat.eq_dec (units_of p) []) as [Empty | Nonempty].
  - rewrite Empty in *. apply in_pairs_nested, nested_nil in Pairs as ->. apply Rle_refl.
  - destruct (two_ended_attains p _ Nonempty (seq_NoDup _ _) Order) as (r & Member & Usable & ->); [apply Range|].
    apply pairs_cost_at_least; auto. apply seq_NoDup.
Qed.
