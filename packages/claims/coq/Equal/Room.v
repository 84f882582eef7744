(* The excess of a position: its tests, less lam for each unit that they settle. Lemma E1 says that one test adds at
   least its room to the excess. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants.
Import ListNotations.
Open Scope R_scope.

(* The base of the slice of w: the units of G are made good. *)
Definition cleared (G : pool) (w : state) : state := fun u => negb (mem u G) && w u.

Lemma cleared_outside G w : same_outside G (cleared G w) w.
Proof. intros u Out%mem_false. unfold cleared. now rewrite Out. Qed.

Lemma cleared_negative G w : meets G (cleared G w) = false.
Proof. apply meets_false. intros u Hu%mem_true. unfold cleared. now rewrite Hu. Qed.

Lemma cleared_base G v eta : same_outside G v eta -> meets G eta = false -> cleared G v = eta.
Proof.
  intros Same Base. apply (negative_unique G); auto using cleared_negative. intros u Out. rewrite cleared_outside; auto.
Qed.

Lemma same_refl G w : same_outside G w w.
Proof. now intro. Qed.

Lemma same_sym G v w : same_outside G v w -> same_outside G w v.
Proof. intros H u Out. symmetry. auto. Qed.

Lemma same_incl G H v w : incl G H -> same_outside G v w -> same_outside H v w.
Proof. intros Sub Same u Out. auto. Qed.

Section Room.
Context {W : EqualRisks}.

Lemma total_ext Rs f h : (forall w, Rs w = true -> f w = h w) -> total Rs f = total Rs h.
Proof. intro H. apply Rle_antisym; apply total_le; intros w ->%H; lra. Qed.

Lemma total_empty Rs f : (forall w, Rs w = false) -> total Rs f = 0.
Proof. intro H. rewrite <- (E_const units 0 none). apply E_ext. intros w _. unfold on. now rewrite H. Qed.

Lemma total_children G Rs f h :
  total Rs (fun w => if meets G w then f w else h w) = total (positives G Rs) f + total (negatives G Rs) h.
Proof. apply total_if. Qed.

(* D in the written proof. *)
Definition excess t A Rs := total Rs (fun w => INR (length (run t w)) - lam * sum (fun u => ind (settles t u w)) A).

(* Whatever tree is used on Rs, the excess is at least the total of f. *)
Definition worth Rs f := forall t A, position t A Rs -> total Rs f <= excess t A Rs.

Lemma excess_stop A Rs : excess Stop A Rs = total Rs (fun _ => 0).
Proof. apply total_ext. intros w _. simpl. rewrite sum_const. ring. Qed.

Lemma worth_le Rs f h : worth Rs h -> (forall w, Rs w = true -> f w <= h w) -> worth Rs f.
Proof. intros H Le t A Pos. eapply Rle_trans; [apply total_le, Le | now apply H]. Qed.

(* The slice of w is free. *)
Definition free (G : pool) (Rs : state -> bool) w := Rs (cleared G w).

(* One of the defectives of w in G would be enough. *)
Definition near (G : pool) (Rs : state -> bool) w := existsb (fun d => w d && Rs (set d true (cleared G w))) G.
Definition room G Rs w := if free G Rs w then if_free (length G) else if near G Rs w then if_tied (length G) else 1.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation c := (count G pos).

(* One test adds 1 - lam c to the excess of its children. *)
Lemma excess_count : total Rs (fun w => 1 - lam * c w) + excess pos A (positives G Rs) +
  excess neg (without A G) (negatives G Rs)
  <= excess (Test g neg pos) A Rs.
Proof.
  unfold excess. rewrite Rplus_assoc, <- total_children, <- total_add. apply total_le. intros w Hw.
  pose proof (gain_step Pos w Hw) as Step. pose proof lam_nonneg. unfold gain in Step.
  cbn [run length] in *. rewrite S_INR, (meets_pool Pos w Hw) in *. destruct (meets G w); nra.
Qed.

(* On a tied slice only eta + d is counted, and then all outcomes with d defective are near. *)
Lemma tied_room eta : G <> [] -> meets G eta = false -> Rs eta = false ->
  E G (on Rs (fun w => room G Rs w - (1 - lam * c w))) eta <= 0.
Proof.
  intros Nonempty Base Tied.
  destruct (one_count (pos := pos) (Rs := Rs) (A := A) (g := g) Pos eta Base Nonempty) as (d & Hd & Only).
  pose proof lam_nonneg as Lam. destruct (pull _ _ Hd) as (H & Perm).
  assert (Dist := Permutation_NoDup Perm (G_distinct Pos)). apply NoDup_cons_iff in Dist as (New & Dist).
  set (sole := Rs (set d true eta)).
  apply (Rle_trans _ (E G (fun v => ind (sole && v d) * (lam * (ind (negb (meets H v)) - Q H))) eta)).
  - apply E_le. intros v Same. unfold on, room, free, near. rewrite (cleared_base G v eta), Tied by auto.
    assert (Alone : alone G d v = negb (meets H v)).
    { unfold alone. rewrite (meets_perm _ _ _ Perm). simpl. rewrite set_same, meets_flip; auto.
      apply mem_false in New. now rewrite New. }
    destruct (sole && v d) eqn:Kind.
    + apply andb_true_iff in Kind as (Sole & Bad). assert (Hv : Rs v = true).
      { apply (upward_slice _ _ _ Pos G (set d true eta) v (G_in_A (A := A) (g := g)) Sole).
        - apply same_sym, same_outside_set, same_sym; auto.
        - intro u. unfold set. destruct Nat.eq_dec; [congruence|]. intro Hu. rewrite Same; auto.
          intro. now rewrite (meets_at G eta u) in Base. }
      rewrite Hv, (proj2 (existsb_exists _ _)) by (exists d; now rewrite Bad).
      specialize (Only v Same Hv (meets_at G v d Hd Bad)). rewrite Alone in Only.
      unfold if_tied. rewrite (Permutation_length Perm), Q_power. simpl. nra.
    + destruct (Rs v) eqn:Hv; [|simpl; lra]. assert (Meets := tied_slice (Rs := Rs) eta Base v Tied Same Hv).
      specialize (Only v Same Hv Meets). destruct (alone G d v) eqn:Al.
      * destruct (alone_defective G d v Meets Al) as (_ & Bad). unfold sole in Kind.
        now rewrite <- (alone_base G d v eta), set_set, set_id, Hv, Bad in Kind.
      * pose proof (if_tied_le (length G)). simpl in *. destruct existsb; nra.
  - rewrite (E_perm _ _ _ Perm). cbn [E].
    enough (Zero : forall b, E H (fun v => ind (sole && v d) * (lam * (ind (negb (meets H v)) - Q H))) (set d b eta) =
      0)
      by (rewrite !Zero; lra).
    intro b. rewrite (E_ext H _ (fun v => ind (sole && b) * (lam * (ind (negb (meets H v)) - Q H)))).
    + rewrite !E_scale, E_sub, E_negative, E_const by auto. ring.
    + intros v Same. now rewrite (Same d New), set_same.
Qed.

(* Lemma E1. *)
Lemma room_le : total Rs (room G Rs) <= total Rs (fun w => 1 - lam * c w).
Proof.
  pose proof lam_nonneg as Lam. destruct (list_eq_dec Nat.eq_dec G []) as [-> | Nonempty].
  { apply total_le. intros w Hw. unfold room, count, if_free. simpl. destruct free; lra. }
  apply Rminus_le. rewrite <- total_sub. apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)).
  intros eta Base. destruct (Rs eta) eqn:Kind; [|now apply tied_room].
  rewrite (free_mean Pos), (E_ext G _ (fun v => if_free (length G) - (1 - lam * c v))); auto.
  - rewrite !E_sub, E_scale, !E_const. destruct (free_count Pos eta Base Nonempty Kind) as (d & H & Perm & Bound).
    unfold if_free. rewrite (Permutation_length Perm). rewrite Q_power in Bound. simpl in *. nra.
  - intros v Same. unfold room, free. now rewrite (cleared_base G v eta), Kind.
Qed.

Lemma excess_room : total Rs (room G Rs) + excess pos A (positives G Rs) + excess neg (without A G) (negatives G Rs)
  <= excess (Test g neg pos) A Rs.
Proof. pose proof excess_count. pose proof room_le. lra. Qed.

(* The positive outcomes are the share 1 - q^k of a free slice. *)
Lemma free_slice_share y : total Rs (fun w => y * ind (free G Rs w) * (1 - q0 ^ length G - ind (meets G w))) <= 0.
Proof.
  apply (total_by_slices _ _ _ (G_distinct Pos) (G_in_units Pos)). intros eta Base.
  rewrite (E_ext G _ (fun v => y * ind (Rs eta) * (ind (negb (meets G v)) - Q G))).
  - rewrite E_scale, E_sub, E_negative, E_const by apply (G_distinct Pos). lra.
  - intros v Same. unfold on, free. rewrite (cleared_base G v eta), Q_power by auto. destruct (Rs eta) eqn:Kind.
    + rewrite (free_slice Pos eta Base v) by auto. destruct (meets G v); simpl; ring.
    + destruct (Rs v); simpl; ring.
Qed.
End Room.

Section Foregone.
Context {W : EqualRisks}.

(* A test whose result is certain only adds to the excess. *)
Lemma real_tests Rs f :
  (forall A, position Stop A Rs -> total Rs f <= total Rs (fun _ => 0)) ->
  (forall g neg pos A, position (Test g neg pos) A Rs -> inter A g <> [] ->
     ~ (forall w, Rs w = true -> meets (inter A g) w = true) -> total Rs f <= excess (Test g neg pos) A Rs) ->
  worth Rs f.
Proof.
  intros Leaf Node t. induction t as [|g neg IHn pos IHp]; intros A Pos; [rewrite excess_stop; eauto|].
  apply Rnot_lt_le. intro Less. set (G := inter A g).
  assert (Certain : forall b, (forall w, Rs w = true -> meets G w = b /\ count G pos w <= 1) -> False).
  { intros b Sure. pose proof (excess_count Pos) as Step. fold G in Step.
    assert (0 <= total Rs (fun w => 1 - lam * count G pos w)).
    { rewrite <- (E_const units 0 none). apply E_le. intros w _. unfold on. destruct (Rs w) eqn:Hw; [|lra].
      destruct (Sure w Hw). pose proof lam_nonneg. pose proof mu_nonneg. unfold lam in *. nra. }
    assert (Pn := position_negative Pos). assert (Pp := position_positive Pos). fold G in Pn, Pp.
    assert ((if b then positives else negatives) G Rs = Rs /\
      forall w, (if b then negatives else positives) G Rs w = false)
      as (Same & Empty).
    { split; [extensionality w | intro w]; destruct b; unfold positives, negatives;
        destruct (Rs w) eqn:Hw; auto; now rewrite (proj1 (Sure w Hw)). }
    destruct b; rewrite Same in *; [apply IHp in Pp; unfold excess at 2 in Step | apply IHn in Pn;
      unfold excess at 1 in Step];
      rewrite (total_empty _ _ Empty) in Step; lra. }
  apply (Rlt_not_le _ _ Less), Node; auto; fold G.
  - intro Nil. apply (Certain false). intros w _. rewrite Nil. split; auto. apply count_small. auto.
  - intro Sure. apply (Certain true). auto using count_positive.
Qed.
End Foregone.
