(* In range, the two-ended procedure is a cheapest nested one, and in the open range every cheapest one tests in pairs.

   A nested search is a prefix search once each tested part is listed before the rest of its group. The bound of
   TwoEnded.v does not depend on the order of the units, so the steps of Searches.v apply in that order. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges Searches TwoEnded.
Import ListNotations.
Open Scope R_scope.

Section AnyOrder.
(* c is the smallest q. *)
Variables (p : list R) (strictly : Prop) (c : R).
Hypothesis c_allowed : allowed strictly c.
Notation W := (pairs_bound c p).
Notation invariant := (@invariant p strictly W (@Permutation nat) in_pairs).

Definition units_in_range (l : pool) : Prop :=
  NoDup l /\ Forall (fun i => allowed strictly (q p i)) l /\ Forall (fun i => c <= q p i < 1) l.

Lemma units_in_range_perm l m : Permutation l m -> units_in_range l -> units_in_range m.
Proof. intro Perm. unfold units_in_range. now rewrite Perm. Qed.

Lemma pairs_are_a_bound : bound p strictly units_in_range W (@Permutation nat) in_pairs.
Proof.
  destruct c_allowed as ((Risk & Golden & _) & Strict). split.
  - intros i l. unfold units_in_range. rewrite NoDup_cons_iff, !Forall_cons_iff. tauto.
  - apply pairs_bound_nil.
  - intros i l (_ & _ & Usable). destruct (pairs_bound_unit c Risk p i l Usable) as (Le & Less). split; auto.
    intros (_ & ? & _)%Strict. destruct l; [now right | left; now apply Less].
  - intros i j l (_ & _ & Usable). now apply pairs_bound_pair.
  - easy.
  - constructor.
  - intros g i a b ->%Permutation_sym%Permutation_length_1_inv ->%in_pairs_nested%nested_nil
      ->%in_pairs_nested%nested_nil.
    constructor.
  - intros g h i j l a b d Pair ->%Permutation_sym%Permutation_length_1_inv. now apply pairs_round.
Qed.

Lemma invariant_perm G B B' t : Permutation B B' -> invariant G B t -> invariant G B' t.
Proof.
  intro Perm. assert (Same : forall A, W (A ++ B') = W (A ++ B)) by (intro; apply pairs_bound_perm; now rewrite Perm).
  assert (Best := fun A u => in_pairs_perm _ _ u (Permutation_app_head A Perm)).
  pose proof (Same []) as Same0. pose proof (Best []) as Best0. simpl in Same0, Best0.
  destruct G as [|i [|j G]]; unfold Searches.invariant, above; rewrite Same0; [intuition auto .. |].
  rewrite Same, (Same (j :: G) : W (j :: G ++ B') = _). intros ((Le & Strict) & Margin). repeat split; auto.
  intros [Less | (-> & h & a & b & -> & ? & ? & ?%(Best [j]))]%Strict; eauto 10.
Qed.

Lemma nested_invariant G B t : nested G B t -> units_in_range (G ++ B) ->
  exists G', Permutation G G' /\ invariant G' B t.
Proof.
  assert (Nonempty : forall A A' : pool, Permutation A A' -> A <> [] -> A' <> []).
  { intros A A' Perm Some ->. now apply Some, Permutation_nil, Permutation_sym. }
  assert (Suffix := fun A B Valid => proj1 (valid_app pairs_are_a_bound A B Valid)).
  induction 1 as [|L A B neg pos Split NA Neg IHn _ IHp|G A C B neg pos Split NA NC Neg IHn _ IHp|i B t Rest IH];
    intro Valid.
  - exists []. split; auto. apply (step_finish pairs_are_a_bound).
  - apply (units_in_range_perm _ _ Split) in Valid.
    destruct (IHn (Suffix _ _ Valid)) as (? & ->%Permutation_nil & Later), (IHp Valid) as (A' & PA & Search).
    exists []. split; auto. apply (invariant_perm [] (A' ++ B)); [now rewrite Split, PA|].
    apply (step_start pairs_are_a_bound); eauto; [|apply (nested_within _ _ _ Neg)].
    revert Valid. apply units_in_range_perm. now rewrite PA.
  - apply (units_in_range_perm _ (A ++ C ++ B)) in Valid; [|now rewrite Split, app_assoc].
    destruct (IHn (Suffix _ _ Valid)) as (C' & PC & Later), (IHp Valid) as (A' & PA & Search).
    exists (A' ++ C'). split; [now rewrite Split, PA, PC|]. apply (step_narrow pairs_are_a_bound); eauto.
    + revert Valid. apply units_in_range_perm. now rewrite PA, PC.
    + apply (within_incl _ _ _ (nested_within _ _ _ Neg)), perm_incl. now rewrite PC.
    + revert Search. apply invariant_perm. now rewrite PC.
  - destruct (IH (Suffix [i] _ Valid)) as (? & ->%Permutation_nil & Later). exists [i]. split; auto.
    apply (step_deduce pairs_are_a_bound); auto. apply (nested_within _ _ _ Rest).
Qed.
End AnyOrder.

(* A nested procedure costs at least the two-ended one, and in the open range more, unless it tests in pairs. *)
Lemma nested_above_two_ended p strictly l t : NoDup l -> by_risk p l ->
  (forall i, In i l -> allowed strictly (q p i)) ->
  nested [] l t -> above strictly (cost p t) (cost p (two_ended_procedure l)) (in_pairs l t).
Proof.
  intros Distinct Order Allowed Nested. destruct (list_eq_dec Nat.eq_dec l []) as [-> | Nonempty].
  - apply nested_nil in Nested as ->. split; [apply Rle_refl | right; constructor].
  - destruct (two_ended_attains p l) as (r & Member & Usable & ->); auto; [now intros i ((? & _) & _)%Allowed|].
    destruct (nested_invariant p strictly _ (Allowed r Member) _ _ _ Nested) as (? & ->%Permutation_nil & Above); auto.
    split; [|split]; auto. now apply Forall_forall.
Qed.

Lemma two_ended_cheapest_nested p l : NoDup l -> by_risk p l -> (forall i, In i l -> closed_q (q p i)) ->
  cheapest (nested [] l) p (two_ended_procedure l).
Proof.
  intros Distinct Order Closed. split; [apply in_pairs_nested, two_ended_in_pairs|]. intros t Nested.
  apply (nested_above_two_ended p False); auto. split; [auto | easy].
Qed.

Lemma cheapest_nested_exists p l : NoDup l -> (forall i, In i l -> closed_q (q p i)) ->
  exists t, in_pairs l t /\ cheapest (nested [] l) p t.
Proof.
  intros Distinct Closed. destruct (by_risk_exists p l) as (m & Perm & Order). exists (two_ended_procedure m).
  assert (Pairs := in_pairs_perm _ _ _ (Permutation_sym Perm) (two_ended_in_pairs m)).
  repeat split; auto using in_pairs_nested. intros t Nested%(nested_perm _ _ _ Perm).
  apply two_ended_cheapest_nested; auto; [now rewrite <- Perm | intro i; rewrite <- Perm; auto].
Qed.

Lemma cheapest_nested_in_pairs p l t : NoDup l -> (forall i, In i l -> open_q (q p i)) ->
  cheapest (nested [] l) p t -> in_pairs l t.
Proof.
  intros Distinct Open (Nested & Least). destruct (by_risk_exists p l) as (m & Perm & Order).
  apply (in_pairs_perm _ _ _ (Permutation_sym Perm)), (above_attained True (cost p t) (cost p (two_ended_procedure m)));
    auto.
  - apply nested_above_two_ended; [now rewrite <- Perm | easy | | now apply (nested_perm l)].
    intro i. rewrite <- Perm. intros Range%Open. split; auto using open_q_closed.
  - apply Least, (nested_perm _ _ _ (Permutation_sym Perm)), in_pairs_nested, two_ended_in_pairs.
Qed.

Theorem conjecture_2_adaptive : conjecture_2_adaptive_statement.
Proof. intros p Closed. apply cheapest_nested_exists; [apply seq_NoDup | now apply units_closed]. Qed.

Theorem comment_1a : comment_1a_statement.
Proof.
  intros p Open Two. split.
  - destruct (conjecture_2_adaptive p) as (t & _ & Cheapest); eauto using Forall_impl, in_range_closed.
  - intros t Pairs%cheapest_nested_in_pairs; [|apply seq_NoDup | now apply units_open].
    rewrite <- (length_seq (length p) 0) in Two. fold (units_of p) in Two.
    destruct Pairs as [| |L g i j ? ? ? ? _ Pair]; simpl in Two; try lia.
    apply Permutation_sym, Permutation_length_2_inv in Pair as [-> | ->]; eauto.
Qed.
