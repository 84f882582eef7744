(* The induction behind Theorem 2 and the mended Conjecture 2: in range, no search of a larger group beats a pair.

   Let W be any function of the unclassified units that rises by at most 1 for each unit, and is at most the cost of
   testing the first two as a pair. Then W is a lower bound, and only testing in pairs attains it. This file has one
   lemma for each step of a procedure. Theorem2.v chains them with the GPTA's cost for W, and NestedBound.v with the
   cost of the best pairs. *)
From GPTA Require Import Library Statements Sums Costs Ranges.
Import ListNotations.
Open Scope R_scope.

(* One induction serves both ranges: [strictly] says that the range is the open one. *)
Definition allowed (strictly : Prop) (a : R) : Prop := closed_q a /\ (strictly -> open_q a).

(* x is at least y. In the open range it is larger, unless P holds. *)
Definition above (strictly : Prop) (x y : R) (P : Prop) : Prop := y <= x /\ (strictly -> y < x \/ P).

Lemma above_attained (strictly : Prop) x y P : above strictly x y P -> strictly -> x <= y -> P.
Proof. intros (_ & Strict) [Less | Holds]%Strict Le; [lra | exact Holds]. Qed.

(* What the induction needs. [valid] are the lists of units that occur. [lists g A] says that the pool g may stand for
   the units A, and [best l t] is what is claimed of a procedure t that attains W l. *)
Record bound (p : list R) (strictly : Prop) (valid : pool -> Prop) (W : pool -> R)
    (lists : pool -> pool -> Prop) (best : pool -> procedure -> Prop) : Prop := {
  valid_cons : forall i l, valid (i :: l) -> allowed strictly (q p i) /\ ~ In i l /\ valid l;
  bound_nil : W [] = 0;
  bound_unit : forall i l, valid (i :: l) -> above strictly (1 + W l) (W (i :: l)) (l = []);
  bound_pair : forall i j l, valid (i :: j :: l) ->
    W (i :: j :: l) <= 2 - q p i * q p j + (1 - q p i) * W (j :: l) + q p i * W l;
  lists_perm : forall g A, lists g A -> Permutation g A;
  best_nil : best [] Stop;
  best_last : forall g i a b, lists g [i] -> best [] a -> best [] b -> best [i] (Test g a b);
  best_round : forall g h i j l a b c, lists g [i; j] -> lists h [i] -> best l a -> best l b -> best (j :: l) c ->
    best (i :: j :: l) (Test g a (Test h b c)) }.
Arguments valid_cons {p strictly valid W lists best}.
Arguments bound_nil {p strictly valid W lists best}.
Arguments bound_unit {p strictly valid W lists best}.
Arguments bound_pair {p strictly valid W lists best}.

Section Steps.
Context {p strictly valid W lists best} (Bound : bound p strictly valid W lists best).
Notation q := (q p).
Notation Q := (product q).
Notation U := (search_cost p).
Notation above := (above strictly).

Lemma valid_app A B : valid (A ++ B) -> valid B /\ 0 < Q A <= 1.
Proof.
  induction A as [|i A IH]; simpl; [split; [easy | lra]|].
  intros (((Range & _) & _) & _ & (Rest & Product)%IH)%(valid_cons Bound). repeat split; auto; nra.
Qed.

Lemma valid_nodup l : valid l -> NoDup l.
Proof. induction l as [|i l IH]; [constructor|]. intros ?%(valid_cons Bound). constructor; tauto. Qed.

Lemma valid_q i l : valid (i :: l) -> 0 < q i < 1.
Proof. now intros (((Range & _) & _) & _)%(valid_cons Bound). Qed.

(* Two or more units are all good at most half of the time. *)
Lemma group_half i j G B : valid (i :: j :: G ++ B) -> above 1 (2 * Q (i :: j :: G)) False.
Proof.
  intros ((Ci & Oi) & _ & ((Cj & Oj) & _ & (_ & Rest)%valid_app)%(valid_cons Bound))%(valid_cons Bound).
  assert (Fewer : Q (i :: j :: G) <= q i * q j).
  { assert (0 < q i * q j) by (apply Rmult_lt_0_compat; [apply Ci | apply Cj]). simpl. nra. }
  split; [pose proof (closed_q_half _ _ Ci Cj); lra|].
  intro Open. pose proof (open_q_half _ _ (Oi Open) (Oj Open)). lra.
Qed.

(* The claim about t, when G is known to hold a defective and B are the other units. For a group of two or more, the
   first half says that starting with G loses against W, and the second is the margin that larger groups need. *)
Definition invariant (G B : pool) (t : procedure) : Prop :=
  match G with
  | [] => above (cost p t) (W B) (best B t)
  | [i] => above (U G t) ((1 - q i) * W B) (best B t)
  | i :: j :: G' =>
      above (1 + U G t + Q G * W B) (W (G ++ B))
        (G' = [] /\ exists h b c, t = Test h b c /\ lists h [i] /\ best B b /\ best (j :: B) c) /\
      1 + W (j :: G' ++ B) - q i - Q G <= U G t + Q G * W B
  end.

(* Starting with any group loses against W. *)
Lemma group_loses G B t : G <> [] -> valid (G ++ B) -> invariant G B t -> W (G ++ B) <= 1 + U G t + Q G * W B.
Proof.
  destruct G as [|i [|j G]]; [easy| |]; intros _ Valid.
  - intros (Found & _). destruct (bound_unit Bound i B Valid) as (Adds & _). simpl. lra.
  - now intros ((Loses & _) & _).
Qed.

Lemma step_finish : invariant [] [] Stop.
Proof. split; [rewrite cost_stop, (bound_nil Bound); lra | right; apply Bound]. Qed.

Lemma step_deduce i B t : valid (i :: B) -> within B t -> invariant [] B t -> invariant [i] B t.
Proof.
  intros Valid Within (Le & Strict). pose proof (valid_q _ _ Valid). simpl.
  rewrite (cost_deduce p i B) by auto using valid_nodup. split; [nra|].
  intros [Less | Best]%Strict; [left; nra | now right].
Qed.

Lemma step_start g A B neg pos : lists g A -> A <> [] -> valid (A ++ B) -> within B neg ->
  invariant [] B neg -> invariant A B pos -> invariant [] (A ++ B) (Test g neg pos).
Proof.
  intros Lists Nonempty Valid Within (Le & Strict) Pos. simpl.
  rewrite (cost_perm p g A), (cost_start p A B) by (auto using valid_nodup; now apply Bound).
  destruct (valid_app _ _ Valid) as (_ & QA). pose proof (group_loses _ _ _ Nonempty Valid Pos) as Loses.
  assert (Later : Q A * W B <= Q A * cost p neg) by nra. split; [lra|].
  intro Open. destruct (Strict Open) as [Less | BestNeg]; [left; nra|].
  destruct A as [|i [|j A]]; [easy| |].
  - (* One unit alone is best only if it is the last. *)
    destruct Pos as (Found & [Less | BestPos]%(fun H => H Open)), (bound_unit Bound i B Valid) as (Adds & Last);
      [left; simpl in *; lra|].
    destruct (Last Open) as [Less | ->]; [left; simpl in *; lra | right; now apply Bound].
  - destruct (proj2 (proj1 Pos) Open) as [Less | (-> & h & b & c & -> & ? & ? & ?)];
      [left; lra | right; now apply Bound].
Qed.

Lemma step_narrow g A C B neg pos : lists g A -> A <> [] -> C <> [] -> valid (A ++ C ++ B) -> within (C ++ B) neg ->
  invariant C B neg -> invariant A (C ++ B) pos -> invariant (A ++ C) B (Test g neg pos).
Proof.
  intros Lists NA NC Valid Within Neg Pos.
  assert (Cost : U (A ++ C) (Test g neg pos) = 1 - Q A * Q C + U A pos + Q A * U C neg).
  { rewrite (search_cost_pool p _ g A) by now apply Bound. apply (cost_narrow p A C B); auto using valid_nodup. }
  destruct (valid_app _ _ Valid) as (ValidC & QA). destruct (valid_app _ _ ValidC) as (_ & QC).
  assert (LosesC := group_loses _ _ _ NC ValidC Neg). apply (Rmult_le_compat_l (Q A)) in LosesC; [|lra].
  destruct A as [|i [|j A]]; [easy| |].
  - destruct C as [|j C]; [easy|]. cbn [app] in *. unfold invariant. rewrite Cost.
    pose proof (bound_pair Bound _ _ _ Valid) as Pair. pose proof (valid_q _ _ Valid) as Qi.
    destruct Pos as (Found & StrictPos). split; [|simpl in *; lra]. destruct C as [|k C].
    + (* One unit, then one: the move of the GPTA. *)
      destruct Neg as (Other & StrictNeg). simpl in *. split; [nra|]. intro Open.
      destruct (StrictPos Open), (StrictNeg Open); [left; nra ..|]. right. eauto 8.
    + (* One unit, then many: this loses q_i (1 - 2 Q). *)
      destruct Neg as (_ & Margin), (group_half _ _ _ _ ValidC) as (Half & StrictHalf).
      apply (Rmult_le_compat_l (q i)) in Margin; [|lra].
      change (Q (i :: ?l)) with (q i * Q l) in *. change (Q []) with 1 in *. cbn [app] in *.
      split; [nra|]. intros [Less | []]%StrictHalf. left. nra.
  - (* Many units first: this loses 1 - Q A - Q A * Q C. *)
    destruct (group_half _ _ _ _ Valid) as (Half & StrictHalf), Pos as ((LosesA & _) & Margin).
    unfold invariant. cbn [app]. rewrite <- !app_assoc. change (i :: j :: A ++ C) with ((i :: j :: A) ++ C).
    rewrite Cost, product_app. cbn [app] in *. set (QA' := Q (i :: j :: A)) in *.
    assert (QA' * Q C <= QA') by nra. repeat split; [lra | | lra]. intros [Less | []]%StrictHalf. left. lra.
Qed.
End Steps.
