(* Hwang: a best Dorfman partition cuts the sorted units into consecutive pools. Take the pool that saves most. It saves
   more still if it trades its units for the safest ones, and gains more than the other pools lose. Go on with the
   rest. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges Chances.
Import ListNotations.
Open Scope R_scope.

(* The number of tests that follow a positive pool of k units. *)
Definition retests (k : nat) : R := if (k =? 1)%nat then 0 else INR k.

Lemma retests_nonneg k : 0 <= retests k.
Proof. unfold retests. destruct (k =? 1)%nat; [lra | apply pos_INR]. Qed.

Section Partitions.
Variable p : list R.
Hypothesis risks : Forall is_risk p.
Notation q := (q p).
Notation Q := (product q).

(* What a pool saves on its retests by being negative, and what it costs. *)
Definition saving (g : pool) : R := retests (length g) * Q g.
Definition pool_cost (g : pool) : R := 1 + retests (length g) - saving g.

Lemma dorfman_cost pools : NoDup (concat pools) -> cost p (dorfman pools) = sum pool_cost pools.
Proof.
  induction pools as [|g pools IH]; [intros _; apply cost_stop|]. intros (Distinct & Others%IH & _)%nodup_app.
  cbn [sum]. rewrite <- Others. unfold cost.
  rewrite (mean_difference p [(1 + retests (length g), []); (- retests (length g), g)] _ (tests (dorfman pools))).
  - unfold pool_cost, saving. simpl. ring.
  - now repeat constructor.
  - intro w. cbn [dorfman fold_right sum]. fold (dorfman pools). unfold all_good, retests. rewrite tests_step.
    destruct (is_positive g w); [|simpl; ring]. destruct g as [|i [|j g]]; rewrite ?one_by_one_tests; simpl; ring.
Qed.

(* A pool that saves c q_x trades its unit x for a safer unit u, of a pool that saves no more than it does. *)
Lemma trade c x u B B' : Permutation B (u :: B') -> q x <= q u -> saving B <= c * q x ->
  saving (x :: B') <= c * q u /\ pool_cost (x :: B') - c * q u <= pool_cost B - c * q x.
Proof.
  intros Split Safer. unfold pool_cost, saving. rewrite (Permutation_length Split), (product_perm _ _ _ Split).
  cbn [length product]. rewrite !(Rmult_comm (q _)), <- !Rmult_assoc. set (d := _ * Q B').
  assert (0 <= d) by (apply Rmult_le_pos; [apply retests_nonneg | now apply Rlt_le, pool_may_be_good]).
  pose proof (unit_may_be_good p risks x). intro. assert (d <= c) by nra. split; nra.
Qed.

(* The pool that saves most has A as the units that it may still trade, and saves c Q(A). It can get the safest unit
   u. *)
Lemma take_safest c A others u l : A <> [] -> by_risk p (u :: l) -> Permutation (A ++ concat others) (u :: l) ->
  Forall (fun B => saving B <= c * Q A) others ->
  exists A' others', length A = S (length A') /\ length others' = length others /\
    Permutation (A' ++ concat others') l /\
    Forall (fun B => saving B <= c * q u * Q A') others' /\
    sum pool_cost others' - c * q u * Q A' <= sum pool_cost others - c * Q A.
Proof.
  intros Nonempty (_ & Safest)%StronglySorted_inv Units Most.
  destruct (in_app_or A (concat others) u) as
    [(A' & Split)%pull | (B & (rest & Pools)%pull & (B' & Split)%pull)%in_concat].
  - rewrite Units. now left.
  - exists A', others. rewrite Rmult_assoc. change (q u * Q A') with (Q (u :: A')).
    rewrite <- (product_perm _ _ _ Split).
    rewrite Split in Units. apply Permutation_cons_inv in Units. repeat split; auto using Rle_refl.
    now rewrite Split.
  - destruct A as [|x A']; [easy|]. exists A', ((x :: B') :: rest).
    rewrite (concat_perm _ _ Pools) in Units. cbn [concat] in Units. rewrite Split in Units.
    symmetry in Units. apply Permutation_cons_app_inv in Units.
    assert (Safer : q x <= q u) by (apply (proj1 (Forall_forall _ _) Safest); rewrite Units; now left).
    rewrite Pools in Most. apply Forall_cons_iff in Most as (MostB & Most). simpl in MostB.
    destruct (trade (c * Q A') x u B B' Split Safer) as (Still & Gain); [lra|].
    assert (0 <= c * Q A').
    { pose proof (unit_may_be_good p risks x). pose proof (pool_may_be_good p risks B).
      pose proof (retests_nonneg (length B)). assert (0 <= saving B) by (unfold saving; nra). nra. }
    rewrite (sum_perm _ _ _ Pools), (Permutation_length Pools). repeat split.
    + rewrite Units. symmetry. apply Permutation_middle.
    + constructor; [lra|]. revert Most. apply Forall_impl. simpl. intros. nra.
    + simpl. unfold pool in *. lra.
Qed.

(* So it can get the k safest units. *)
Lemma take_prefix k : forall c A others l, length A = k -> by_risk p l -> Permutation (A ++ concat others) l ->
  Forall (fun B => saving B <= c * Q A) others ->
  exists prefix l' others', l = prefix ++ l' /\ length prefix = k /\ by_risk p l' /\
    length others' = length others /\ Permutation (concat others') l' /\
    sum pool_cost others' - c * Q prefix <= sum pool_cost others - c * Q A.
Proof.
  induction k as [|k IH]; intros c A others l Size Rising Units Most.
  - destruct A; [|easy]. exists [], l, others. auto 7 using Rle_refl.
  - destruct l as [|u l]; [apply Permutation_length in Units; now destruct A|].
    destruct (take_safest c A others u l) as (A' & traded & ? & <- & ? & ? & ?); auto; [now destruct A|].
    apply StronglySorted_inv in Rising as (Rising & _).
    destruct (IH (c * q u) A' traded l) as (prefix & l' & others' & -> & <- & ? & ? & ? & ?); auto; [lia|].
    exists (u :: prefix), l', others'. repeat split; auto. simpl. lra.
Qed.

Lemma saves_most (pools : list pool) : pools <> [] ->
  exists A others, Permutation pools (A :: others) /\ Forall (fun B => saving B <= saving A) others.
Proof.
  intro Nonempty.
  destruct (least_exists (fun g => - saving g) (fun g => In g pools) pools) as (A & (others & Split)%pull & Most).
  - intro g. destruct (in_dec (list_eq_dec Nat.eq_dec) g pools); auto.
  - easy.
  - destruct pools as [|g]; [easy | exists g; now left].
  - exists A, others. split; auto. apply Forall_forall. intros B ?. apply Ropp_le_cancel, Most. rewrite Split.
    now right.
Qed.

Definition cuts (l : pool) (pools : list pool) : Prop := concat pools = l /\ ~ In [] pools.

Lemma consecutive_no_worse m : forall (pools : list pool) l,
  length pools = m -> by_risk p l -> Permutation (concat pools) l ->
  exists better, cuts l better /\ sum pool_cost better <= sum pool_cost pools.
Proof.
  induction m as [|m IH]; intros pools l Count Rising Units.
  - destruct pools; [|easy]. apply Permutation_nil in Units as ->. exists []. now split; [|right].
  - destruct (saves_most pools) as (A & others & Split & Most); [now destruct pools|].
    rewrite (concat_perm _ _ Split) in Units. rewrite (sum_perm _ _ _ Split). apply Permutation_length in Split.
    destruct (take_prefix _ _ A others l eq_refl Rising Units Most) as
      (prefix & l' & others' & -> & Size & ? & ? & ? & Gain).
    destruct (IH others' l') as (better & (<- & ?) & ?); auto; [simpl in Split; unfold pool in *; lia|].
    assert (Better : sum pool_cost (prefix :: better) <= sum pool_cost (A :: others)).
    { simpl. unfold pool_cost at 1 3, saving. rewrite Size. lra. }
    destruct prefix as [|i prefix].
    + exists better. split; [easy|]. revert Better. simpl. unfold pool_cost at 1, saving. simpl. lra.
    + exists ((i :: prefix) :: better). repeat split; auto. now intros [|].
Qed.
End Partitions.

(* The first unit is a pool of its own, or joins the first pool of the others. *)
Fixpoint all_cuts (l : pool) : list (list pool) :=
  match l with
  | [] => [[]]
  | i :: l' => flat_map (fun pools => [[i] :: pools; (i :: hd [] pools) :: tl pools]) (all_cuts l')
  end.

Lemma in_all_cuts l : forall pools, cuts l pools -> In pools (all_cuts l).
Proof.
  unfold cuts. induction l as [|i l IH]; intros [|[|j g] pools] (Units & Nonempty); simpl in *; try tauto; try easy.
  injection Units as -> <-. apply in_flat_map. destruct g as [|k g].
  - exists pools. simpl. auto 7.
  - exists ((k :: g) :: pools). split; [apply IH|]; simpl; intuition easy.
Qed.

Theorem hwang_partition : hwang_partition_statement.
Proof.
  intros p Rising%sorted_by_risk Risks. pose proof (seq_NoDup (length p) 0 : NoDup (units_of p)) as Distinct.
  pose proof (fun pools => consecutive_no_worse p Risks _ pools _ eq_refl Rising) as NoWorse.
  destruct (least_exists (sum (pool_cost p)) (cuts (units_of p)) (all_cuts (units_of p))) as
    (best & (Units & ?) & Least).
  - intro pools. unfold cuts.
    destruct (list_eq_dec Nat.eq_dec (concat pools) (units_of p)), (in_dec (list_eq_dec Nat.eq_dec) [] pools); tauto.
  - apply in_all_cuts.
  - destruct (NoWorse [units_of p]) as (pools & ? & _); eauto. simpl. now rewrite app_nil_r.
  - exists best. repeat split; auto. intros pools Partition.
    destruct (NoWorse pools Partition) as (better & ?%Least & ?).
    rewrite !dorfman_cost by now rewrite ?Partition, ?Units. lra.
Qed.
