(* Prefix searches are what an ordered nested procedure does with a positive group. A best one exists.
   Lemma 2: the cost of a search is its weighted depth. *)
From GPTA Require Import Library Statements Sums Costs Ranges Chances.
Import ListNotations.
Open Scope R_scope.

Lemma leaves_nonempty s : leaves s <> [].
Proof. induction s; simpl; [easy|]. now intros (? & _)%app_eq_nil. Qed.

Lemma leaves_length s : (1 <= length (leaves s))%nat.
Proof. pose proof (leaves_nonempty s). destruct (leaves s); [easy | simpl; lia]. Qed.

(** * Searches and ordered nested procedures *)

(* After each unit j of G, [after j] is an ordered nested procedure for the units behind j, and then B. *)
Fixpoint goes_on (after : nat -> procedure) (G B : pool) : Prop :=
  match G with
  | [] => True
  | j :: G' => ordered [] (G' ++ B) (after j) /\ goes_on after G' B
  end.

Lemma goes_on_app after A C B : goes_on after (A ++ C) B <-> goes_on after A (C ++ B) /\ goes_on after C B.
Proof. induction A; simpl; rewrite <- ?app_assoc; tauto. Qed.

Lemma searching_ordered after s : forall B, goes_on after (leaves s) B -> ordered (leaves s) B (searching s after).
Proof.
  induction s as [j|a IHa b IHb]; intro B; simpl.
  - intros (? & _). now apply ordered_deduce.
  - intros (? & ?)%goes_on_app. apply ordered_narrow; auto using leaves_nonempty.
Qed.

Lemma searching_ext s f h : (forall j, In j (leaves s) -> f j = h j) -> searching s f = searching s h.
Proof. induction s; simpl; intro Same; [auto | f_equal; auto using in_or_app]. Qed.

(* Conversely, an ordered nested procedure has no other way to go on from a positive group. *)
Lemma ordered_searches G B t : ordered G B t -> G <> [] -> NoDup G ->
  exists s after, leaves s = G /\ t = searching s after.
Proof.
  induction 1 as [| |A C B neg pos NA NC _ IHn _ IHp|i B t _ _]; try easy; intros _.
  - intros (DA & DC & Apart)%nodup_app.
    destruct (IHp NA DA) as (a & after_a & <- & ->), (IHn NC DC) as (b & after_b & <- & ->).
    exists (Split a b), (fun j => if in_dec Nat.eq_dec j (leaves a) then after_a j else after_b j).
    split; auto. simpl. f_equal; apply searching_ext; intros j ?; destruct in_dec as [Front|]; try easy.
    now apply Apart in Front.
  - now exists (Leaf i), (fun _ => t).
Qed.

(** * A best search exists *)

Fixpoint trees (labels : pool) (height : nat) : list search :=
  match height with
  | O => []
  | S h => map Leaf labels ++ flat_map (fun a => map (Split a) (trees labels h)) (trees labels h)
  end.

Lemma in_trees labels h : forall s, incl (leaves s) labels -> (length (leaves s) <= h)%nat -> In s (trees labels h).
Proof.
  induction h as [|h IH]; intros s Labels Size; [pose proof (leaves_length s); lia|].
  apply in_or_app. destruct s as [i|a b]; simpl in Labels, Size.
  - left. apply in_map, Labels. now left.
  - right. apply incl_app_inv in Labels as (? & ?). rewrite length_app in Size.
    pose proof (leaves_length a). pose proof (leaves_length b).
    apply in_flat_map. exists a. split; [|apply in_map]; apply IH; auto; lia.
Qed.

Lemma search_exists i G : exists s, leaves s = i :: G.
Proof.
  revert i. induction G as [|j G IH]; intro i; [now exists (Leaf i)|].
  destruct (IH j) as (s & <-). now exists (Split (Leaf i) s).
Qed.

Theorem best_search_exists p : p <> [] -> exists s, best_search p s.
Proof.
  intro Nonempty. apply least_exists with (candidates := trees (units_of p) (length (units_of p))).
  - intro s. destruct (list_eq_dec Nat.eq_dec (leaves s) (units_of p)); auto.
  - intros s <-. auto using in_trees, incl_refl.
  - destruct p; [easy | apply search_exists].
Qed.

(** * A search finds the first defective *)

Definition first_defective (G : pool) (w : outcome) : option nat := find (fun i => nth i w false) G.

Lemma first_defective_app A B w :
  first_defective (A ++ B) w = if is_positive A w then first_defective A w else first_defective B w.
Proof. induction A as [|i A IH]; simpl; auto. now destruct (nth i w false). Qed.

Lemma first_defective_in G w j : first_defective G w = Some j -> In j G.
Proof. apply find_some. Qed.

Lemma first_defective_exists G w : is_positive G w = true -> exists j, first_defective G w = Some j.
Proof. induction G as [|i G IH]; simpl; [easy|]. destruct (nth i w false); eauto. Qed.

Lemma searching_tests s after w j : NoDup (leaves s) -> first_defective (leaves s) w = Some j ->
  tests (searching s after) w = INR (depth s j) + tests (after j) w.
Proof.
  induction s as [i|a IHa b IHb]; cbn [leaves searching depth].
  - simpl. destruct (nth i w false); intros _ [= ->]. ring.
  - intros (Da & Db & Apart)%nodup_app. rewrite first_defective_app, tests_step, S_INR.
    destruct (is_positive (leaves a) w); intro First; pose proof (first_defective_in _ _ _ First).
    + destruct in_dec; [|easy]. rewrite IHa by easy. ring.
    + destruct in_dec as [[]%Apart|]; [easy|]. rewrite IHb by easy. ring.
Qed.

Lemma search_alone_tests s w j : NoDup (leaves s) -> first_defective (leaves s) w = Some j ->
  tests (search_alone s) w = INR (depth s j).
Proof. intros. unfold search_alone. rewrite (searching_tests s _ w j) by easy. apply Rplus_0_r. Qed.

(** * Lemma 2 *)

(* Unit j is the first defective with probability p_j q_0 ... q_{j-1}. *)
Lemma mean_by_first_defective p f value n : (forall w j, first_defective (seq 0 n) w = Some j -> f w = value j) ->
  mean p (fun w => if is_positive (seq 0 n) w then f w else 0) =
  sum (fun j => nth j p 0 * product (q p) (seq 0 j) * value j) (seq 0 n).
Proof.
  induction n as [|n IH]; [intros _; apply (mean_const p 0)|]. pose proof (seq_NoDup (S n) 0) as Distinct.
  rewrite seq_S in *. cbn [plus] in *. intro Value. setoid_rewrite first_defective_app in Value.
  rewrite (mean_difference p [(value n, seq 0 n); (- value n, seq 0 n ++ [n])] _
    (fun w => if is_positive (seq 0 n) w then f w else 0)).
  - rewrite IH, sum_app.
    + simpl. rewrite product_app. simpl. unfold q. ring.
    + intros w j First. apply Value. replace (is_positive (seq 0 n) w) with true; auto.
      symmetry. apply existsb_exists. exists j. now apply find_some in First.
  - repeat constructor; auto using seq_NoDup.
  - intro w. specialize (Value w n). unfold all_good. simpl in *. rewrite is_positive_app. simpl.
    destruct (is_positive (seq 0 n) w), (nth n w false); simpl; try ring. rewrite Value by easy. ring.
Qed.

Theorem lemma_2 : lemma_2_statement.
Proof.
  intros p s _ Leaves weight weighted_depth.
  assert (Cost : forall r, leaves r = units_of p -> cost_if_positive p (search_alone r) = weighted_depth r).
  { intros r Units. unfold cost_if_positive, weighted_depth, weight, units_of in *.
    rewrite (mean_by_first_defective p _ (fun j => INR (depth r j))).
    - unfold Rdiv. rewrite Rmult_comm, <- sum_scale. apply sum_ext. intros. ring.
    - intros w j. rewrite <- Units. apply search_alone_tests. rewrite Units. apply seq_NoDup. }
  split; [|split; [|split; [auto | split]]].
  - intros B t Ordered.
    apply (ordered_searches _ _ _ Ordered); [rewrite <- Leaves; apply leaves_nonempty | apply seq_NoDup].
  - intros after w j. rewrite <- Leaves. apply searching_tests. rewrite Leaves. apply seq_NoDup.
  - intros (_ & Least) r ?. rewrite <- !Cost; auto.
  - intro Least. split; auto. intros r ?. rewrite !Cost; auto.
Qed.

(* The chance of a positive group is the same for all procedures, so it can be left out of a comparison. *)
Lemma cost_if_positive_le p t u : Forall is_risk p -> p <> [] ->
  cost_if_positive p t <= cost_if_positive p u <-> search_cost p (units_of p) t <= search_cost p (units_of p) u.
Proof.
  intros Risks Nonempty. assert (Positive : 0 < / (1 - product (q p) (units_of p))).
  { apply Rinv_0_lt_compat, Rgt_minus, pool_may_be_positive; auto using incl_refl. now destruct p. }
  unfold cost_if_positive, search_cost, Rdiv. split; [apply Rmult_le_reg_r | apply Rmult_le_compat_r]; lra.
Qed.

Lemma best_search_nonempty p s : best_search p s -> p <> [].
Proof. intros (Leaves & _) ->. now apply leaves_nonempty in Leaves. Qed.
