(* Lemma 3: in range, a best search keeps its last two units together, since otherwise one rotation makes it cheaper.
   Step 1 of Theorem 2: so it pays to leave the last unit out of a first group of three or more. *)
From GPTA Require Import Library Statements Sums Costs Ranges Chances PrefixSearches.
Import ListNotations.
Open Scope R_scope.

(* [last_pair y z G s]: the search s has the leaves G, and then y and z, which are siblings. *)
Inductive last_pair (y z : nat) : pool -> search -> Prop :=
| pair_here : last_pair y z [] (Split (Leaf y) (Leaf z))
| pair_behind a G b : last_pair y z G b -> last_pair y z (leaves a ++ G) (Split a b).

Lemma last_pair_leaves y z G s : last_pair y z G s -> leaves s = (G ++ [y]) ++ [z].
Proof. induction 1 as [|a G b _ IH]; simpl; auto. now rewrite IH, !app_assoc. Qed.

(** * Lemma 3 *)

Section Rotation.
Variable p : list R.
Notation Q := (product (q p)).
Let price s := search_cost p (leaves s) (search_alone s).
Let units_in_range := Forall (fun i => open_q (q p i)).

Lemma search_alone_within s : within (leaves s) (search_alone s).
Proof. induction s; simpl; intuition eauto using within_incl, incl_appl, incl_appr, incl_refl. Qed.

Lemma price_split a b : NoDup (leaves a ++ leaves b) ->
  price (Split a b) = 1 - Q (leaves a) * Q (leaves b) + price a + Q (leaves a) * price b.
Proof. intro. apply (cost_narrow p _ _ []); rewrite app_nil_r; [easy | apply search_alone_within]. Qed.

(* 0.71 is a little more than the largest q in range, which is 1 / sqrt 2. *)
Lemma group_in_range s : units_in_range (leaves s) -> 0 < Q (leaves s) < 71 / 100.
Proof.
  induction s as [i|a IHa b IHb]; simpl.
  - intros (? & _ & ?)%Forall_inv. nra.
  - intros (?%IHa & ?%IHb)%Forall_app. rewrite product_app. nra.
Qed.

(* Turning ((a b) z) into (a (b z)) lifts a and lowers z. And z is less likely than a to hold the first defective. *)
Lemma rotation_gains a b z : let s := Split (Split a b) (Leaf z) in
  NoDup (leaves s) -> units_in_range (leaves s) -> price (Split a (Split b (Leaf z))) < price s.
Proof.
  intros s Distinct ((A%group_in_range & B%group_in_range)%Forall_app & (? & ? & _)%Forall_inv)%Forall_app.
  simpl in Distinct. pose proof (nodup_prefix _ _ Distinct). assert (Regrouped := Distinct).
  rewrite <- app_assoc in Regrouped. pose proof (proj1 (proj2 (nodup_app _ _ Regrouped))).
  unfold s. rewrite !price_split by easy. simpl. rewrite !product_app. simpl.
  assert (0 < 1 - q p z < 39 / 100) by nra. assert (0 < Q (leaves b) * (1 - q p z) < 28 / 100) by nra.
  assert (Q (leaves a) * (Q (leaves b) * (1 - q p z)) < 1 - Q (leaves a)) by nra. lra.
Qed.

Lemma last_pair_or_cheaper b : forall a, let s := Split a b in NoDup (leaves s) -> units_in_range (leaves s) ->
  (exists y z G, last_pair y z G s) \/ exists r, leaves r = leaves s /\ price r < price s.
Proof.
  induction b as [z|b _ c IH]; intros a s Distinct Range.
  - destruct a as [y|a b]; [left; exists y, z, []; constructor | right].
    exists (Split a (Split b (Leaf z))). split; [apply app_assoc | now apply rotation_gains].
  - apply Forall_app in Range as (A%group_in_range & Range).
    destruct (IH b) as [(y & z & G & Pair) | (r & Leaves & Cheaper)]; [now apply nodup_app in Distinct | easy | |].
    + left. exists y, z, (leaves a ++ G). now constructor.
    + right. exists (Split a r). split; [simpl; now rewrite Leaves|].
      unfold s. rewrite (price_split a r), (price_split a), Leaves by now rewrite ?Leaves. nra.
Qed.
End Rotation.

Lemma in_range_risks p : Forall in_range p -> Forall is_risk p.
Proof. apply Forall_impl. auto using in_closed_range_risk, in_range_closed. Qed.

Lemma best_search_last_pair p s m : Forall in_range p -> length p = S (S m) -> best_search p s ->
  last_pair m (S m) (seq 0 m) s.
Proof.
  intros Range Size Best. pose proof (best_search_nonempty _ _ Best) as Nonempty. destruct Best as (Leaves & Least).
  destruct s as [i|a b]; [unfold units_of in Leaves; now rewrite Size in Leaves|].
  destruct (last_pair_or_cheaper p b a) as [(y & z & G & Pair) | (r & Same & Cheaper)].
  - rewrite Leaves. apply seq_NoDup.
  - rewrite Leaves. apply Forall_forall. intros i ?%in_units. now apply in_range_q, Forall_unit.
  - rewrite (last_pair_leaves _ _ _ _ Pair) in Leaves. unfold units_of in Leaves. rewrite Size, !seq_S in Leaves.
    now apply app_inj_tail in Leaves as ((-> & ->)%app_inj_tail & ->).
  - rewrite Same, Leaves in *. apply Least, cost_if_positive_le in Same; auto using in_range_risks. lra.
Qed.

Theorem lemma_3 : lemma_3_statement.
Proof.
  intros p s n Range Size Best. pose proof (best_search_last_pair p s (n - 2) Range ltac:(lia) Best) as Pair.
  replace (n - 1)%nat with (S (n - 2)) by lia. split.
  - clear Best. induction Pair; simpl; auto.
  - intros front back ->. pose proof (length_seq (n - 2) 0) as Length.
    remember (Split front back) as s eqn:Root. destruct Pair; injection Root as <- <-; [simpl; lia|].
    rewrite length_app in Length. lia.
Qed.

(** * Step 1 *)

Section Exchange.
Variables (y z : nat) (after : nat -> procedure).

Lemma without_last_behind a G b : last_pair y z G b -> without_last_leaf (Split a b) = Split a (without_last_leaf b).
Proof. now destruct 1. Qed.

Lemma without_last_leaves G s : last_pair y z G s -> leaves (without_last_leaf s) = G ++ [y].
Proof.
  induction 1 as [|a G b Pair IH]; auto. rewrite (without_last_behind _ _ _ Pair). simpl. now rewrite IH, app_assoc.
Qed.

(* Without z, unit y is found one test sooner, and the units before it as before. *)
Lemma without_last_tests G s w : last_pair y z G s -> is_positive (G ++ [y]) w = true ->
  tests (searching s after) w = tests (searching (without_last_leaf s) after) w + all_good G w.
Proof.
  unfold all_good. induction 1 as [|a G b Pair IH].
  - cbn [app searching leaves without_last_leaf]. rewrite tests_step. intros ->. simpl. ring.
  - rewrite (without_last_behind _ _ _ Pair), <- app_assoc, !(is_positive_app (leaves a)).
    cbn [searching]. rewrite !tests_step. destruct (is_positive (leaves a) w); simpl; [|intros ->%IH]; lra.
Qed.

Lemma last_pair_deep G s : last_pair y z G s -> G <> [] -> ~ In z G -> 2 <= INR (depth s z).
Proof.
  intros [|a G' b Pair] Nonempty Last; [easy|]. apply (le_INR 2). simpl.
  destruct in_dec; [destruct Last; auto using in_or_app | destruct Pair; simpl; lia].
Qed.

(* The rival saves 1 test if y is the first defective and d - 1 if z is, and loses 1 if all are good. *)
Lemma exchange_saves p G s rest : last_pair y z G s -> NoDup (leaves s) ->
  cost p (Test (leaves s) rest (searching s after)) -
  cost p (Test (G ++ [y]) (Test [z] rest (after z)) (searching (without_last_leaf s) after)) =
  product (q p) G * (1 - 2 * q p y * q p z + q p y * (1 - q p z) * (INR (depth s z) - 2)).
Proof.
  intros Pair Distinct. pose proof (fun w => searching_tests s after w z Distinct) as Last.
  rewrite (last_pair_leaves _ _ _ _ Pair) in Distinct, Last |- *. set (d := INR (depth s z)) in *. unfold cost.
  erewrite (mean_difference p [(1, G); (d - 2, G ++ [y]); (- d, (G ++ [y]) ++ [z])]) with
    (h := tests (Test (G ++ [y]) (Test [z] rest (after z)) (searching (without_last_leaf s) after))).
  - simpl. rewrite !product_app. simpl. ring.
  - repeat constructor; eauto using nodup_prefix.
  - intro w. specialize (Last w). rewrite first_defective_app in Last. simpl sum. unfold all_good.
    rewrite !tests_step, (is_positive_app _ [z]). destruct (is_positive (G ++ [y]) w) eqn:Result.
    + rewrite (without_last_tests G s w Pair Result). unfold all_good. simpl. ring.
    + rewrite is_positive_app in Result. apply Bool.orb_false_elim in Result as (-> & _). simpl in *.
      destruct (nth z w false); simpl; [rewrite Last by easy|]; ring.
Qed.
End Exchange.

Lemma skipn_seq k : forall i n, skipn k (seq i n) = seq (i + k) (n - k).
Proof.
  induction k as [|k IH]; intros i [|n]; simpl; auto; [now rewrite Nat.add_0_r | now rewrite IH, Nat.add_succ_r].
Qed.

Lemma goes_on_units after n k : (k <= n)%nat ->
  (forall j, (j < k)%nat -> ordered [] (seq (S j) (n - S j)) (after j)) -> goes_on after (seq 0 k) (seq k (n - k)).
Proof.
  induction k as [|k IH]; intros Size After; [easy|]. rewrite seq_S. apply goes_on_app. split; [|simpl; auto].
  replace ([(0 + k)%nat] ++ _) with (seq k (n - k)) by now replace (n - k)%nat with (S (n - S k)) by lia.
  apply IH; auto. lia.
Qed.

Lemma ordered_first_group s n k rest after : (k <= n)%nat -> leaves s = seq 0 k -> ordered [] (seq k (n - k)) rest ->
  (forall j, (j < k)%nat -> ordered [] (seq (S j) (n - S j)) (after j)) ->
  ordered [] (seq 0 n) (Test (seq 0 k) rest (searching s after)).
Proof.
  intros Size Leaves Rest After%goes_on_units; auto. replace n with (k + (n - k))%nat at 1 by lia.
  rewrite seq_app, <- Leaves in *. apply ordered_start; auto using leaves_nonempty, searching_ordered.
Qed.

Theorem step_1_exchange : step_1_exchange_statement.
Proof.
  intros p [|[|m]] s after rest Range Size Best; try lia.
  replace (S (S m) - 1)%nat with (S m) by lia. replace (S (S m) - 2)%nat with m by lia.
  unfold units_of. setoid_rewrite skipn_seq. cbn [plus]. intros Rest After. cbv zeta.
  assert (Pair : last_pair m (S m) (seq 0 m) s).
  { apply (best_search_last_pair (firstn (S (S m)) p)); [|now apply firstn_length_le|easy].
    rewrite <- (firstn_skipn (S (S m)) p) in Range. now apply Forall_app in Range. }
  assert (Leaves : leaves s = seq 0 (S (S m))) by (rewrite !seq_S; now apply last_pair_leaves).
  split; [|split].
  - now apply ordered_first_group.
  - apply ordered_first_group; [lia | rewrite seq_S; now apply (without_last_leaves _ (S m)) | | auto].
    replace (length p - S m)%nat with (S (length p - S (S m))) by lia.
    apply (ordered_start [S m]); [easy | easy | apply ordered_deduce, After; lia].
  - rewrite <- Leaves, (seq_S m). cbn [plus].
    rewrite (exchange_saves _ _ _ _ _ _ _ Pair) by (rewrite Leaves; apply seq_NoDup).
    replace (nth (S m) p 0) with (1 - q p (S m)) by (unfold q; ring). split; [ring|].
    assert (Deep : 2 <= INR (depth s (S m))).
    { apply (last_pair_deep _ _ _ _ Pair); [destruct m; [lia | easy] | rewrite in_seq; lia]. }
    assert (Y : open_q (q p m)) by (apply in_range_q, Forall_unit; auto; lia).
    assert (Z : open_q (q p (S m))) by (apply in_range_q, Forall_unit; auto; lia).
    pose proof (open_q_half _ _ Y Z). destruct Y as (? & _), Z as (? & _).
    destruct (pool_may_be_good p (in_range_risks p Range) (seq 0 m)) as (? & _).
    assert (0 <= q p m * (1 - q p (S m)) * (INR (depth s (S m)) - 2)) by (repeat apply Rmult_le_pos; lra).
    split; [apply Rmult_lt_0_compat | apply Rmult_le_compat_l]; lra.
Qed.
