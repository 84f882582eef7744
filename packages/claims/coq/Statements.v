(* What is proved about Malinovsky and Skorniakov, arXiv:2506.15797v1, and every definition that it rests on.
   This file holds no proof. Each NAME_statement is proved in another file, as the theorem NAME. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals List Sorted Permutation.
Import ListNotations.
Open Scope R_scope.

(** * Procedures and their cost *)

(* Units are numbered from 0, where the paper counts from 1. A pool is a list of units. *)
Definition pool := list nat.

(* An outcome says of each unit whether it is defective. *)
Definition outcome := list bool.

(* All outcomes of n units. *)
Fixpoint outcomes (n : nat) : list outcome :=
  match n with
  | O => [[]]
  | S m => map (cons false) (outcomes m) ++ map (cons true) (outcomes m)
  end.

(* A pool is positive if it holds a defective. *)
Definition is_positive (g : pool) (w : outcome) : bool := existsb (fun i => nth i w false) g.

(* A procedure tests a pool, and goes on according to the result. *)
Inductive procedure := Stop | Test (g : pool) (if_negative if_positive : procedure).

(* The results of the tests that t makes on the outcome w. *)
Fixpoint results (t : procedure) (w : outcome) : list bool :=
  match t with
  | Stop => []
  | Test g neg pos => is_positive g w :: results (if is_positive g w then pos else neg) w
  end.

Fixpoint sum {X} (f : X -> R) (l : list X) : R := match l with [] => 0 | x :: l => f x + sum f l end.

Fixpoint product {X} (f : X -> R) (l : list X) : R := match l with [] => 1 | x :: l => f x * product f l end.

(* The list p holds each unit's probability of being defective. Units are independent. *)
Fixpoint probability (p : list R) (w : outcome) : R :=
  match p, w with
  | x :: p', b :: w' => (if b then x else 1 - x) * probability p' w'
  | _, _ => 1
  end.

Definition mean (p : list R) (f : outcome -> R) : R := sum (fun w => probability p w * f w) (outcomes (length p)).

Definition tests (t : procedure) (w : outcome) : R := INR (length (results t w)).

(* The cost is the expected number of tests. *)
Definition cost (p : list R) (t : procedure) : R := mean p (tests t).

(* t is in the class, and nothing in the class costs less. *)
Definition cheapest (class : procedure -> Prop) (p : list R) (t : procedure) : Prop :=
  class t /\ forall rival, class rival -> cost p t <= cost p rival.

(* The units 0 .. n - 1, in order. *)
Definition units_of (p : list R) : pool := seq 0 (length p).

(* The probability that unit i is good. *)
Definition q (p : list R) (i : nat) : R := 1 - nth i p 0.

Definition is_risk (x : R) : Prop := 0 < x < 1.

Definition in_range (x : R) : Prop := 1 - 1 / sqrt 2 < x < (3 - sqrt 5) / 2.

Definition in_closed_range (x : R) : Prop := 1 - 1 / sqrt 2 <= x <= (3 - sqrt 5) / 2.

(** * Classes of procedures *)

(* Any procedure at all for n units: its results tell any two outcomes apart. *)
Definition identifies (n : nat) (t : procedure) : Prop :=
  forall w v, In w (outcomes n) -> In v (outcomes n) -> results t w = results t v -> w = v.

(* [nested G B t]: t is a nested way to go on, when the group G is known to hold a defective (G is [] if no group is)
   and B are the other unclassified units. A test takes any part A of B, or any proper part A of G. *)
Inductive nested : pool -> pool -> procedure -> Prop :=
| nested_finish : nested [] [] Stop
| nested_start L A B neg pos : Permutation L (A ++ B) -> A <> [] ->
    nested [] B neg -> nested A B pos -> nested [] L (Test A neg pos)
| nested_narrow G A C B neg pos : Permutation G (A ++ C) -> A <> [] -> C <> [] ->
    nested C B neg -> nested A (C ++ B) pos -> nested G B (Test A neg pos)
| nested_deduce i B t : nested [] B t -> nested [i] B t.

(* Definition 1, an ordered nested procedure: as [nested], but each test takes a prefix. *)
Inductive ordered : pool -> pool -> procedure -> Prop :=
| ordered_finish : ordered [] [] Stop
| ordered_start A B neg pos : A <> [] ->
    ordered [] B neg -> ordered A B pos -> ordered [] (A ++ B) (Test A neg pos)
| ordered_narrow A C B neg pos : A <> [] -> C <> [] ->
    ordered C B neg -> ordered A (C ++ B) pos -> ordered (A ++ C) B (Test A neg pos)
| ordered_deduce i B t : ordered [] B t -> ordered [i] B t.

(* Testing in pairs, each pair chosen anew: test any two units i and j, and then i if they are positive.
   If i is defective, j is unclassified again. *)
Inductive in_pairs : pool -> procedure -> Prop :=
| pairs_none : in_pairs [] Stop
| pairs_last i : in_pairs [i] (Test [i] Stop Stop)
| pairs_round L g i j rest both_good i_good i_defective : Permutation L (i :: j :: rest) -> Permutation g [i; j] ->
    in_pairs rest both_good -> in_pairs rest i_good -> in_pairs (j :: rest) i_defective ->
    in_pairs L (Test g both_good (Test [i] i_good i_defective)).

(** * Three procedures *)

(* Test each unit of l alone, and then go on with next. *)
Definition one_by_one (l : pool) (next : procedure) : procedure := fold_right (fun i t => Test [i] t t) next l.

(* Definition 2, the generalized pairwise testing algorithm, for units listed by rising p. *)
Fixpoint gpta (l : pool) : procedure :=
  match l with
  | [] => Stop
  | [i] => Test [i] Stop Stop
  | i :: (j :: rest) as others => Test [i; j] (gpta rest) (Test [i] (gpta rest) (gpta others))
  end.

(* The second last unit of j :: l, or j if it is the only one, and the other units. *)
Fixpoint second_last (j : nat) (l : pool) : nat * pool :=
  match l with
  | [] | [_] => (j, l)
  | k :: l' => let (x, rest) := second_last k l' in (x, j :: rest)
  end.

(* Pair the first unit with the second last, or with the last if only two are left. Each round uses up some fuel. *)
Fixpoint two_ended_rounds (fuel : nat) (l : pool) : procedure :=
  match fuel, l with
  | S _, [i] => Test [i] Stop Stop
  | S f, i :: (k :: l') as others => let (j, rest) := second_last k l' in
      Test [i; j] (two_ended_rounds f rest) (Test [i] (two_ended_rounds f rest) (two_ended_rounds f others))
  | _, _ => Stop
  end.

(* The two-ended procedure, for units listed by rising p. *)
Definition two_ended_procedure (l : pool) : procedure := two_ended_rounds (length l) l.

(** * The paper's theorems *)

Definition theorem_2_statement : Prop := forall p, Sorted Rle p -> Forall in_range p ->
  forall t, cheapest (ordered [] (units_of p)) p t <-> t = gpta (units_of p).

Definition conjecture_1_statement : Prop := forall p, Sorted Rle p -> Forall in_closed_range p ->
  cheapest (ordered [] (units_of p)) p (gpta (units_of p)).

(* With equal p, the ways of testing in pairs differ only by swapping equal units. *)
Definition theorem_1_statement : Prop := forall x, is_risk x ->
  ((forall n, cheapest (nested [] (seq 0 n)) (repeat x n) (gpta (seq 0 n))) <-> in_closed_range x) /\
  (in_range x -> forall n t, cheapest (nested [] (seq 0 n)) (repeat x n) t <-> in_pairs (seq 0 n) t).

(* For any order and any probabilities, a cheapest ordered nested procedure does not start with a long group. *)
Definition pool_size_bound_statement : Prop := forall p g neg pos, Forall is_risk p ->
  cheapest (ordered [] (units_of p)) p (Test g neg pos) -> 1 / 3 <= product (q p) (removelast g).

(** * Nested procedures in any order *)

(* There is a cheapest nested procedure, and every one starts with two units. *)
Definition comment_1a_statement : Prop := forall p, Forall in_range p -> (2 <= length p)%nat ->
  (exists t, cheapest (nested [] (units_of p)) p t) /\
  forall t, cheapest (nested [] (units_of p)) p t -> exists i j neg pos, t = Test [i; j] neg pos.

Definition conjecture_2_adaptive_statement : Prop := forall p, Forall in_closed_range p ->
  exists t, in_pairs (units_of p) t /\ cheapest (nested [] (units_of p)) p t.

Definition two_ended_statement : Prop := forall p, Sorted Rle p -> Forall is_risk p ->
  cheapest (in_pairs (units_of p)) p (two_ended_procedure (units_of p)).

(* Wherever t tests a pair, it goes on, if that is positive, with the unit of smaller p. *)
Fixpoint retests_smaller (p : list R) (t : procedure) : Prop :=
  match t with
  | Stop => True
  | Test g neg pos => retests_smaller p neg /\ retests_smaller p pos /\
      (length g = 2%nat -> exists i a b, pos = Test [i] a b /\ In i g /\ forall j, In j g -> nth i p 0 <= nth j p 0)
  end.

Definition smaller_first_statement : Prop := forall p t, Forall in_range p ->
  cheapest (nested [] (units_of p)) p t -> retests_smaller p t.

(** * All procedures *)

Definition comment_1b_narrow_statement : Prop := forall p, Sorted Rle p ->
  Forall (fun x => 31 / 100 <= x <= (3 - sqrt 5) / 2) p ->
  cheapest (identifies (length p)) p (two_ended_procedure (units_of p)).

(* What any procedure t saves against the two-ended one. [hd (31 / 100) p] is the least p, if there is a unit. *)
Definition comment_1b_near_statement : Prop := forall p t, Sorted Rle p -> Forall in_closed_range p ->
  identifies (length p) t ->
  let saving := cost p (two_ended_procedure (units_of p)) - cost p t in
  saving <= 29 / 10 * Rmax 0 (31 / 100 - hd (31 / 100) p) /\ saving <= 1 / 20.

Definition yao_hwang_conjecture_statement : Prop := forall x, is_risk x ->
  (forall n, cheapest (identifies n) (repeat x n) (gpta (seq 0 n))) <-> in_closed_range x.

Definition ungar_cutoff_statement : Prop := forall x n, (3 - sqrt 5) / 2 <= x < 1 ->
  cheapest (identifies n) (repeat x n) (one_by_one (seq 0 n) Stop).

Definition kurtz_sidi_individual_statement : Prop := forall p, Sorted Rle p -> Forall is_risk p ->
  (2 <= length p)%nat -> 3 - q p 0 - q p 0 * q p 1 > 2 ->
  cheapest (identifies (length p)) p (one_by_one (units_of p) Stop).

Definition two_units_statement : Prop := forall p1 p2, is_risk p1 -> is_risk p2 -> p1 <= p2 ->
  exists t, cheapest (identifies 2) [p1; p2] t /\ cost [p1; p2] t = Rmin 2 (3 - (1 - p1) - (1 - p1) * (1 - p2)).

(* Dorfman's procedure tests each pool and then, if it is positive and not a single unit, each of its units. *)
Definition dorfman (pools : list pool) : procedure :=
  fold_right (fun g next => Test g next (match g with [_] => next | _ => one_by_one g next end)) Stop pools.

(* Of all partitions of sorted units into pools, one into consecutive pools is cheapest. *)
Definition hwang_partition_statement : Prop := forall p, Sorted Rle p -> Forall is_risk p ->
  exists best, concat best = units_of p /\ ~ In [] best /\
  forall pools, Permutation (concat pools) (units_of p) -> cost p (dorfman best) <= cost p (dorfman pools).

(** * The steps of the paper's proof: what each unit adds *)

(* The paper's t: the cost of the GPTA on the units from i on. *)
Definition suffix_cost (p : list R) (i : nat) : R := cost p (gpta (seq i (length p - i))).

(* The paper's Delta: what unit i adds to that cost. *)
Definition delta (p : list R) (i : nat) : R := suffix_cost p i - suffix_cost p (i + 1).

(* Equation (2). It holds for any p, as do the identities (6) and (11). *)
Definition recurrence_statement : Prop := forall p i,
  (i = length p -> suffix_cost p i = 0) /\ ((i + 1)%nat = length p -> suffix_cost p i = 1) /\
  ((i + 2 <= length p)%nat -> suffix_cost p i =
     2 - q p i * q p (i + 1) + (1 - q p i) * suffix_cost p (i + 1) + q p i * suffix_cost p (i + 2)).

(* Equation (6), where m units follow unit i. The paper writes the term j = 0 apart from the sum. *)
Definition lemma_1_i_statement : Prop := forall p,
  (forall i m, (i + m + 1 = length p)%nat -> delta p i =
     sum (fun j => (-1) ^ j * product (q p) (seq i j) * (2 - q p (i + j) * q p (i + j + 1))) (seq 0 m) +
     (-1) ^ m * product (q p) (seq i m)) /\
  suffix_cost p 0 = sum (delta p) (units_of p).

(* Equation (11). D m is the paper's Delta_{1:m}, and its q_m is [q p (m - 1)]. *)
Definition eq_11_statement : Prop := forall p m, (3 <= m <= length p)%nat ->
  let D m := delta (firstn m p) 0 in
  D m = D (m - 1)%nat + (-1) ^ m * product (q p) (seq 0 (m - 2)) * (1 - q p (m - 2) - q p (m - 2) * q p (m - 1)) /\
  (Nat.Odd m -> D m = D (m - 2)%nat +
     product (q p) (seq 0 (m - 3)) * (1 - 2 * q p (m - 3) + q p (m - 3) * q p (m - 2) * q p (m - 1))).

Definition lemma_1_ii_statement : Prop := forall p, Sorted Rle p -> Forall in_range p -> (2 <= length p)%nat ->
  delta p 0 < 1.

Definition step_2_statement : Prop := forall p, Sorted Rle p -> Forall in_range p -> (2 <= length p)%nat ->
  1 + suffix_cost p 1 > suffix_cost p 0.

(** * The steps of the paper's proof: searching a positive group *)

(* A prefix search is an alphabetic tree. *)
Inductive search := Leaf (i : nat) | Split (front back : search).

Fixpoint leaves (s : search) : pool := match s with Leaf i => [i] | Split a b => leaves a ++ leaves b end.

(* Test the front part, and go into it if it is positive. On reaching leaf j, go on with [after j]. *)
Fixpoint searching (s : search) (after : nat -> procedure) : procedure :=
  match s with
  | Leaf j => after j
  | Split a b => Test (leaves a) (searching b after) (searching a after)
  end.

Definition search_alone (s : search) : procedure := searching s (fun _ => Stop).

Fixpoint depth (s : search) (j : nat) : nat :=
  match s with
  | Leaf _ => 0
  | Split a b => S (if in_dec Nat.eq_dec j (leaves a) then depth a j else depth b j)
  end.

(* The expected number of tests, given that some unit is defective. *)
Definition cost_if_positive (p : list R) (t : procedure) : R :=
  mean p (fun w => if is_positive (units_of p) w then tests t w else 0) / (1 - product (q p) (units_of p)).

(* s is a cheapest prefix search of all the units. *)
Definition best_search (p : list R) (s : search) : Prop := leaves s = units_of p /\
  forall r, leaves r = units_of p -> cost_if_positive p (search_alone s) <= cost_if_positive p (search_alone r).

(* Whatever an ordered nested procedure does with a positive group is a prefix search. A search reaches the first
   defective j after [depth s j] tests, so its cost is its weighted depth. *)
Definition lemma_2_statement : Prop := forall p s, Forall is_risk p -> leaves s = units_of p ->
  let weight j := nth j p 0 * product (q p) (seq 0 j) / (1 - product (q p) (units_of p)) in
  let weighted_depth r := sum (fun j => weight j * INR (depth r j)) (units_of p) in
  (forall B t, ordered (units_of p) B t -> exists r after, leaves r = units_of p /\ t = searching r after) /\
  (forall after w j, find (fun i => nth i w false) (units_of p) = Some j ->
     tests (searching s after) w = INR (depth s j) + tests (after j) w) /\
  cost_if_positive p (search_alone s) = weighted_depth s /\
  (best_search p s <-> forall r, leaves r = units_of p -> weighted_depth s <= weighted_depth r).

Fixpoint siblings (i j : nat) (s : search) : Prop :=
  match s with
  | Leaf _ => False
  | Split a b => (a = Leaf i /\ b = Leaf j) \/ siblings i j a \/ siblings i j b
  end.

(* The units need not be sorted. *)
Definition lemma_3_statement : Prop := forall p s, let n := length p in
  Forall in_range p -> (3 <= n)%nat -> best_search p s ->
  siblings (n - 2) (n - 1) s /\ forall front back, s = Split front back -> (length (leaves front) <= n - 2)%nat.

Fixpoint without_last_leaf (s : search) : search :=
  match s with Leaf _ => s | Split a (Leaf _) => a | Split a b => Split a (without_last_leaf b) end.

(* Step 1 of Theorem 2, where the first group is units 0 to k - 1. The units need not be sorted. *)
Definition step_1_exchange_statement : Prop := forall p k s after rest,
  Forall in_range p -> (3 <= k <= length p)%nat -> best_search (firstn k p) s ->
  ordered [] (skipn k (units_of p)) rest ->
  (forall j, (j < k)%nat -> ordered [] (skipn (S j) (units_of p)) (after j)) ->
  let last := (k - 1)%nat in
  let T := Test (seq 0 k) rest (searching s after) in
  let T' := Test (seq 0 last) (Test [last] rest (after last)) (searching (without_last_leaf s) after) in
  let P := product (q p) (seq 0 (k - 2)) in
  let promised := P * (1 - 2 * q p (k - 2) * q p last) in
  ordered [] (units_of p) T /\ ordered [] (units_of p) T' /\
  cost p T - cost p T' = promised + P * q p (k - 2) * nth last p 0 * (INR (depth s last) - 2) /\
  0 < promised <= cost p T - cost p T'.

(* Whenever some unit is defective, the results of t point to one that is. *)
Definition isolates (p : list R) (t : procedure) : Prop := exists answer : list bool -> nat,
  forall w, In w (outcomes (length p)) -> is_positive (units_of p) w = true ->
    nth (answer (results t w)) w false = true.

(* On falling p, the best prefix search is the best way of all to isolate a defective. *)
Definition remark_2_statement : Prop := forall p s, Sorted Rge p -> Forall is_risk p -> best_search p s ->
  isolates p (search_alone s) /\
  forall t, isolates p t -> cost_if_positive p (search_alone s) <= cost_if_positive p t.
