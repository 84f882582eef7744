(* That the theorems of Statements.v say something: their hypotheses can hold, and wrong variants of them are false.
   This file holds no proof. Each NAME_statement is proved in another file, as the theorem NAME. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals List Sorted.
From GPTA Require Import Statements.
Import ListNotations.
Open Scope R_scope.

(** * The hypotheses can hold *)

(* There are sorted units of every number from 0.31 to the cut-off, and so in each of the wider ranges. *)
Definition ranges_are_inhabited_statement : Prop := forall n, exists p, length p = n /\ Sorted Rle p /\
  Forall (fun x => 31 / 100 <= x <= (3 - sqrt 5) / 2) p /\
  Forall in_range p /\ Forall in_closed_range p /\ Forall is_risk p.

(* Unequal p, of which one is below 0.31, and a procedure that is not the two-ended one. *)
Definition comment_1b_near_applies_statement : Prop := exists p t, Sorted Rle p /\ Forall in_closed_range p /\
  identifies (length p) t /\ nth 0 p 0 < 31 / 100 < nth 1 p 0 /\ t <> two_ended_procedure (units_of p).

(* An equal p may lie in the range, below it, or above it. *)
Definition equal_risks_are_inhabited_statement : Prop := exists below inside above,
  is_risk below /\ ~ in_closed_range below /\ is_risk inside /\ in_range inside /\ in_closed_range inside /\
  is_risk above /\ ~ in_closed_range above /\ (3 - sqrt 5) / 2 <= above < 1.

(* The condition of Kurtz and Sidi can hold although one unit is below the cut-off. *)
Definition kurtz_sidi_applies_statement : Prop := exists p, Sorted Rle p /\ Forall is_risk p /\
  (2 <= length p)%nat /\ 3 - q p 0 - q p 0 * q p 1 > 2 /\ in_range (nth 0 p 0).

Definition pool_size_bound_applies_statement : Prop := exists p g neg pos, Forall is_risk p /\
  cheapest (ordered [] (units_of p)) p (Test g neg pos) /\ removelast g <> [].

Definition smaller_first_applies_statement : Prop := exists p t, Forall in_range p /\ ~ Sorted Rle p /\
  cheapest (nested [] (units_of p)) p t.

(* For Lemmas 2 and 3, and Remark 2. *)
Definition best_searches_exist_statement : Prop := forall n, (1 <= n)%nat -> exists p s, length p = n /\
  Sorted Rge p /\ Forall is_risk p /\ Forall in_range p /\ leaves s = units_of p /\ best_search p s.

Definition step_1_exchange_applies_statement : Prop := exists p k s after rest,
  Forall in_range p /\ (3 <= k <= length p)%nat /\ best_search (firstn k p) s /\
  ordered [] (skipn k (units_of p)) rest /\
  forall j, (j < k)%nat -> ordered [] (skipn (S j) (units_of p)) (after j).

(** * The controls: each theorem is false after a small change *)

Definition up_to_39 (x : R) : Prop := 1 - 1 / sqrt 2 < x <= 39 / 100.

Definition down_to_29 (x : R) : Prop := 29 / 100 <= x < (3 - sqrt 5) / 2.

(* On units that are not sorted, [delta] is still formula (6). *)
Definition lemma_1_ii_fails_unsorted_statement : Prop :=
  ~ forall p, Forall in_range p -> (2 <= length p)%nat -> delta p 0 < 1.

Definition lemma_1_ii_fails_up_to_39_statement : Prop :=
  ~ forall p, Sorted Rle p -> Forall up_to_39 p -> (2 <= length p)%nat -> delta p 0 < 1.

Definition step_2_fails_up_to_39_statement : Prop :=
  ~ forall p, Sorted Rle p -> Forall up_to_39 p -> (2 <= length p)%nat -> 1 + suffix_cost p 1 > suffix_cost p 0.

Definition theorem_2_fails_up_to_39_statement : Prop := ~ forall p, Sorted Rle p -> Forall up_to_39 p ->
  forall t, cheapest (ordered [] (units_of p)) p t <-> t = gpta (units_of p).

Definition theorem_2_fails_down_to_29_statement : Prop := ~ forall p, Sorted Rle p -> Forall down_to_29 p ->
  forall t, cheapest (ordered [] (units_of p)) p t <-> t = gpta (units_of p).

Definition theorem_2_fails_on_closed_range_statement : Prop := ~ forall p, Sorted Rle p -> Forall in_closed_range p ->
  forall t, cheapest (ordered [] (units_of p)) p t <-> t = gpta (units_of p).

Definition comment_1b_narrow_fails_down_to_25_statement : Prop := ~ forall p, Sorted Rle p ->
  Forall (fun x => 25 / 100 <= x <= (3 - sqrt 5) / 2) p ->
  cheapest (identifies (length p)) p (two_ended_procedure (units_of p)).

Definition comment_1b_near_fails_down_to_25_statement : Prop := ~ forall p t, Sorted Rle p ->
  Forall (fun x => 25 / 100 <= x <= (3 - sqrt 5) / 2) p -> identifies (length p) t ->
  cost p (two_ended_procedure (units_of p)) - cost p t <= 1 / 20.

Definition yao_hwang_conjecture_fails_down_to_292_statement : Prop := ~ forall x, is_risk x ->
  (forall n, cheapest (identifies n) (repeat x n) (gpta (seq 0 n))) <-> 292 / 1000 <= x <= (3 - sqrt 5) / 2.
