(* Theorem 1, of Yao and Hwang: with equal p, pairs are the best nested procedure exactly in the range. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges NestedBound Rivals.
Import ListNotations.
Open Scope R_scope.

(* The cost of pairwise testing, for n units that are good with probability a. *)
Fixpoint pairwise_cost (a : R) (n : nat) : R :=
  match n with
  | O => 0
  | S O => 1
  | S (S k as m) => 2 - a * a + (1 - a) * pairwise_cost a m + a * pairwise_cost a k
  end.

(* With equal p, the choice of pairs does not matter. *)
Lemma equal_pairs_cost x n t : in_pairs (seq 0 n) t -> cost (repeat x n) t = pairwise_cost (1 - x) n.
Proof.
  intro Pairs. rewrite <- (length_seq n 0) at 2. set (p := repeat x n).
  assert (Equal : Forall (fun i => q p i = 1 - x) (seq 0 n))
    by (apply Forall_forall; intros i ?%in_seq; now apply q_repeat).
  generalize (seq_NoDup n 0). revert Equal.
  induction Pairs as [|i|L g i j rest a b c Split Pair Pa IHa Pb IHb Pc IHc];
    [intros; apply cost_stop | intros; apply cost_single|].
  rewrite Split, (cost_perm p _ _ _ _ Pair). intros Equal Distinct.
  rewrite (cost_round p i j rest) by auto using in_pairs_within.
  apply Forall_cons_iff in Equal as (-> & Equal). apply NoDup_cons_iff in Distinct as (_ & Distinct).
  rewrite IHc by easy.
  apply Forall_cons_iff in Equal as (-> & Equal). apply NoDup_cons_iff in Distinct as (_ & Distinct).
  rewrite IHa, IHb by easy.
  cbn [length pairwise_cost]. ring.
Qed.

Lemma equal_pairs_cheapest x n t : in_closed_range x -> in_pairs (seq 0 n) t ->
  cheapest (nested [] (seq 0 n)) (repeat x n) t.
Proof.
  intros Closed Pairs. destruct (conjecture_2_adaptive _ (Forall_repeat _ x n Closed)) as (best & Best & _ & Least).
  unfold units_of in *. rewrite repeat_length in *. split; [now apply in_pairs_nested|].
  now rewrite (equal_pairs_cost x n t), <- (equal_pairs_cost x n best).
Qed.

Lemma pairs_best_only_in_range x : is_risk x ->
  (forall n, cheapest (nested [] (seq 0 n)) (repeat x n) (gpta (seq 0 n))) -> in_closed_range x.
Proof.
  unfold is_risk. intros Risk Cheapest. apply in_closed_range_q.
  pose proof (proj2 (Cheapest 2%nat) _ (ordered_nested _ _ _ (one_by_one_ordered _))) as Two.
  pose proof (proj2 (Cheapest 3%nat) _ (ordered_nested _ _ _ triple_first_ordered)) as Three.
  pose proof (one_by_one_saves x). pose proof (triple_first_saves x). cbn [repeat] in *. repeat split; nra.
Qed.

Theorem theorem_1 : theorem_1_statement.
Proof.
  intros x Risk. split; [split|].
  - now apply pairs_best_only_in_range.
  - auto using equal_pairs_cheapest, gpta_in_pairs.
  - intros Open n t. split; [|now apply equal_pairs_cheapest, in_range_closed].
    apply cheapest_nested_in_pairs; [apply seq_NoDup|]. intros i ?%in_seq. rewrite q_repeat by easy.
    now apply in_range_q.
Qed.
