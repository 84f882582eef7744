(* The side conditions for p from 0.35 to the cut-off, and Lemma N1: there, only a pair of free units can have a
   mean count above 1. The written proof for this folder is docs/proofs/comment-1b.md. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions.
Import ListNotations.
Open Scope R_scope.

(* Every q is in an interval that holds the narrow range. *)
Class Narrow (M : Model) := narrow_q : forall u, 61 / 100 <= q u <= 65 / 100.

(* A bound on what one unit adds to the saving. *)
Definition K := 7 / 40.

(* Exactly one unit of G is defective. *)
Definition sole (G : pool) (w : state) : bool := meets G w && existsb (fun d => alone G d w) G.

Lemma count_sole G pos w : meets G w = true -> count G pos w <= ind (sole G w).
Proof.
  unfold count, sole. intros ->. apply ind_le. intros (d & Hd & (Al & _)%andb_true_iff)%existsb_exists.
  apply existsb_exists. eauto.
Qed.

Section Narrow.
Context {M : Model} {N : Narrow M}.

(* What testing a and b as a pair saves, if a is retested. *)
Definition eps a b := q a * q b + q a - 1.

(* The probability that a is defective, given that the pair is positive. *)
Definition theta a b := (1 - q a) / (1 - q a * q b).

(* The rate of the credit for retesting b, when a is the safer unit. *)
Definition rho a b := (q a - q b) / (q a * (1 - q b)).

(* (C1) *)
Lemma eps_bound a b : eps a b <= K * (q a * q b).
Proof. pose proof (narrow_q a). pose proof (narrow_q b). unfold eps, K. nra. Qed.

(* (C2) *)
Lemma share_bound a b : 2 * K * (1 - q a * q b) <= (1 - q a) * q b.
Proof. pose proof (narrow_q a). pose proof (narrow_q b). unfold K. nra. Qed.

Lemma theta_eq a b : theta a b * (1 - q a * q b) = 1 - q a.
Proof. pose proof (narrow_q a). pose proof (narrow_q b). unfold theta. field. nra. Qed.

Lemma theta_bounds a b : 0 <= theta a b <= 1.
Proof.
  pose proof (narrow_q a). pose proof (narrow_q b). pose proof (theta_eq a b).
  assert (1 - q a < 1 - q a * q b) by nra. split; nra.
Qed.

Lemma rho_eq a b : rho a b * (q a * (1 - q b)) = q a - q b.
Proof. pose proof (narrow_q a). pose proof (narrow_q b). unfold rho. field. lra. Qed.

(* (C3) *)
Lemma rho_bounds a b : q b <= q a -> 0 <= rho a b <= 1 / 3 - K.
Proof.
  intro. pose proof (narrow_q a). pose proof (narrow_q b). pose proof (rho_eq a b). unfold K.
  assert (0 < q a * (1 - q b)) by nra.
  assert (q a - q b <= (1 / 3 - 7 / 40) * (q a * (1 - q b))) by nra. split; nra.
Qed.

(* (C6) and (C7) *)
Lemma count_bound_narrow d x y H : (1 + INR (2 + length H) * q d) * (q x * q y * Q H) <= 1.
Proof.
  pose proof (narrow_q d). pose proof (narrow_q x). pose proof (narrow_q y).
  assert (0 <= q x * q y <= 65 / 100 * (65 / 100)) by nra.
  induction H as [|u H IH]; [simpl; nra|]. cbn [length product]. rewrite Nat.add_succ_r, S_INR.
  assert (2 <= INR (2 + length H)) by (rewrite plus_INR; pose proof (pos_INR (length H)); simpl; lra).
  set (m := INR (2 + length H)) in *. pose proof (narrow_q u). pose proof (Q_nonneg H).
  assert (0 <= q x * q y * Q H) by nra. assert (2 * q d <= m * q d) by nra.
  assert ((1 + (m + 1) * q d) * q u <= 1 + m * q d) by nra. nra.
Qed.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation c := (count G pos).
Variable eta : state.
Hypothesis base : meets G eta = false.

(* Lemma A3 for a pair, with (C1). *)
Lemma free_pair_count : length G = 2%nat -> Rs eta = true -> E G c eta - 1 <= K * Q G.
Proof.
  intros Len Free. destruct (free_count Pos eta base) as (d & H & Perm & Bound); auto; [now destruct G|].
  rewrite (product_perm q _ _ Perm). rewrite (Permutation_length Perm) in Len.
  destruct H as [|e [|]]; try easy. pose proof (eps_bound e d). unfold eps in *. simpl in *. lra.
Qed.

(* Lemma N1, free slices. *)
Lemma free_large : (3 <= length G)%nat -> Rs eta = true -> E G c eta <= 1.
Proof.
  intros Len Free. destruct (free_count Pos eta base) as (d & H & Perm & Bound); auto; [now destruct G|].
  rewrite (Permutation_length Perm) in Len. destruct H as [|x [|y H]]; simpl in Len; try lia.
  pose proof (count_bound_narrow d x y H). cbn [product length plus] in *. lra.
Qed.

(* Lemma N1, tied slices. *)
Lemma tied_large : (2 <= length G)%nat -> Rs eta = false ->
  E G (on Rs (fun w => c w + ind (sole G w) / 2 - 1)) eta <= 0.
Proof.
  intros Len Tied. set (f := on Rs _).
  destruct (one_count Pos eta base) as (d & Hd & Only); [now destruct G|].
  destruct (pull d G Hd) as ([|x H] & Perm); [apply Permutation_length in Perm; simpl in Perm; lia|].
  assert (Hx : In x G) by (rewrite Perm; simpl; auto).
  assert (Ne : d <> x).
  { intros <-. assert (D := Permutation_NoDup Perm (G_distinct Pos)). inversion_clear D. simpl in *. tauto. }
  assert (Bound : forall v, same_outside G v eta -> f v <= ind (Rs v && (v d && alone G d v)) / 2).
  { intros v Same. unfold f, on. destruct (Rs v) eqn:Hv; [|simpl; lra].
    assert (Positive := tied_slice (Rs := Rs) eta base v Tied Same Hv).
    specialize (Only v Same Hv Positive). pose proof (ind_bounds (sole G v)).
    destruct (alone G d v) eqn:Al; [destruct (alone_defective G d v Positive Al) as (_ & ->) | rewrite andb_false_r];
      simpl in *; lra. }
  rewrite (E_perm _ (H ++ [d; x])), E_app by (rewrite Perm; apply (Permutation_app_comm [d; x])).
  apply E_nonpos. intros v Same. rewrite E_two.
  assert (Slice : forall y z, same_outside G (set2 d x y z v) eta).
  { intros y z. repeat apply same_outside_set; auto. intros u Out. apply Same. rewrite Perm in Out. simpl in Out. tauto.
    }
  assert (Good : forall z, f (set2 d x false z v) <= 0).
  { intro z. specialize (Bound _ (Slice false z)). rewrite set2_first, andb_false_r in Bound by auto. simpl in Bound.
    lra. }
  assert (Both : f (set2 d x true true v) <= - ind (Rs (set2 d x true false v))).
  { set (w := set2 d x true true v).
    assert (Wd : w d = true) by now apply set2_first. assert (Wx : w x = true) by apply set2_second.
    assert (Two : sole G w = false).
    { apply not_true_is_false. intros (_ & (u & _ & Al)%existsb_exists)%andb_true_iff.
      rewrite alone_true in Al. now rewrite (Al d), (Al x) in Ne. }
    pose proof (count_sole G pos w (meets_at G w d Hd Wd)) as Zero. unfold f, on. rewrite Two in *.
    assert (Up : ind (Rs (set2 d x true false v)) <= ind (Rs w)).
    { apply ind_le. intros Hv%(fun Hv => upward _ _ _ Pos _ x Hv (G_in_A x Hx)). unfold set2 in Hv.
      now rewrite set_set in Hv. }
    destruct (Rs w); simpl in *; lra. }
  assert (One : f (set2 d x true false v) <= ind (Rs (set2 d x true false v)) / 2).
  { eapply Rle_trans; [apply Bound, Slice|]. apply Rmult_le_compat_r; [lra|].
    apply ind_le. now intros (? & _)%andb_true_iff. }
  (* (C5) *)
  pose proof (narrow_q d). pose proof (narrow_q x). pose proof (Good true). pose proof (Good false).
  pose proof (ind_bounds (Rs (set2 d x true false v))).
  assert (q x * f (set2 d x false false v) + (1 - q x) * f (set2 d x false true v) <= 0) by nra.
  assert (q x * f (set2 d x true false v) + (1 - q x) * f (set2 d x true true v) <= 0) by nra. nra.
Qed.
End Narrow.
