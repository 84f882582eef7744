(* The two procedures that beat pairs outside the range: testing one by one above it, and a triple below it. *)
From GPTA Require Import Library Statements Classes.
Import ListNotations.
Open Scope R_scope.

(* Test all three units at once. If they are positive, test the first, and then the second. *)
Definition triple_first : procedure :=
  (Test [0; 1; 2] Stop (Test [0] (Test [1] Stop (Test [2] Stop Stop)) (gpta [1; 2])))%nat.

Lemma triple_first_ordered : ordered [] (seq 0 3) triple_first.
Proof.
  apply (ordered_start [0; 1; 2]%nat []); [easy | constructor |].
  apply (ordered_narrow [0%nat] [1; 2]%nat []); try easy; [|apply ordered_deduce, gpta_ordered].
  apply (ordered_narrow [1%nat] [2%nat] []); try easy; apply ordered_deduce;
    [constructor | apply (gpta_ordered [2%nat])].
Qed.

Lemma triple_first_identifies : identifies 3 triple_first.
Proof. apply nested_identifies, ordered_nested, triple_first_ordered. Qed.

(* Turns the cost of a given procedure on given units into its sum over all outcomes. *)
Ltac all_outcomes := cbv -[Rplus Rmult Rminus Rdiv Rlt Rle IZR].

(* What the two rivals save against pairs. Each saving changes its sign at one end of the range. *)
Lemma one_by_one_saves x :
  cost [x; x] (gpta (seq 0 2)) - cost [x; x] (one_by_one (seq 0 2) Stop) = 1 - (1 - x) - (1 - x) * (1 - x).
Proof. all_outcomes. ring. Qed.

Lemma triple_first_saves x :
  cost [x; x; x] (gpta (seq 0 3)) - cost [x; x; x] triple_first = (1 - x) * (2 * ((1 - x) * (1 - x)) - 1).
Proof. all_outcomes. ring. Qed.
