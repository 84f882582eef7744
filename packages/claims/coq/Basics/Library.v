(* The parts of the standard library that the proofs use, in a form that Coq 8.16 to Rocq 9 all read. *)

(* Rocq 9 prefers "From Stdlib" to "From Coq", and "Abbreviation" to "Notation". Coq 8 knows neither. *)
#[export] Set Warnings "-deprecated-from-Coq,-notation-for-abbreviation".
From Coq Require Export Arith Reals List Bool Lra Lia Permutation Sorted FunctionalExtensionality Btauto Wf_nat.

(* These five came with Coq 8.20, which deprecates their older names. *)
Lemma length_app {X} (l m : list X) : length (l ++ m) = (length l + length m)%nat.
Proof. induction l; simpl; auto. Qed.

Lemma length_map {X Y} (f : X -> Y) l : length (map f l) = length l.
Proof. induction l; simpl; auto. Qed.

Lemma length_seq n start : length (seq start n) = n.
Proof. revert start. induction n; simpl; auto. Qed.

Lemma length_firstn {X} n (l : list X) : length (firstn n l) = Nat.min n (length l).
Proof. revert l. induction n; intros [|]; simpl; auto. Qed.

Lemma length_skipn {X} n (l : list X) : length (skipn n l) = (length l - n)%nat.
Proof. revert l. induction n; intros [|]; simpl; auto. Qed.
