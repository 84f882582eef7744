(* Lemma 1(ii), Step 2, Theorem 2 and Conjecture 1. The GPTA's cost is a bound in the sense of Searches.v. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges Searches.
Import ListNotations.
Open Scope R_scope.

Section SortedUnits.
Variables (p : list R) (strictly : Prop).
Notation q := (q p).
Notation T l := (cost p (gpta l)).

(* Distinct units in range, by rising p. *)
Fixpoint sorted_units (l : pool) : Prop :=
  match l with
  | [] => True
  | i :: l => allowed strictly (q i) /\ ~ In i l /\ Forall (fun j => q j <= q i) l /\ sorted_units l
  end.

Lemma sorted_units_nodup l : sorted_units l -> NoDup l.
Proof. induction l; simpl; constructor; tauto. Qed.

(* Equation (10). *)
Lemma cube_bound a : allowed strictly a -> above strictly 1 (2 - 2 * a + a * (a * a)) False.
Proof.
  assert (Factor : 1 - (2 - 2 * a + a * (a * a)) = (1 - a) * (a + a * a - 1)) by ring.
  intros ((Range & Golden & _) & Strict). split; [nra|]. intros (_ & Golden' & _)%Strict. left. nra.
Qed.

(* Lemma 1(ii). The induction needs the lower bound too, as each Delta falls when the next one rises. *)
Lemma delta_bounds l : forall i, sorted_units (i :: l) ->
  2 - q i - q i * q i <= T (i :: l) - T l /\ above strictly (1 + T l) (T (i :: l)) (l = []).
Proof.
  induction l as [|j l IH]; intros i Units.
  - cbn [gpta]. rewrite cost_single, cost_stop. destruct Units as (((_ & Golden & _) & _) & _). repeat split; auto; lra.
  - rewrite gpta_cost by now apply sorted_units_nodup.
    destruct Units as (Ai & _ & Order%Forall_inv & Rest). destruct (IH j Rest) as (Lower & Upper & _).
    destruct (cube_bound _ Ai) as (Cube & StrictCube). destruct Ai as ((Qi & _) & _), Rest as (((Qj & _) & _) & _).
    assert (Squares : q j * q j <= q i * q i) by nra.
    assert (2 - q i * q j - q i * (T (j :: l) - T l) <= 2 - 2 * q i + q i * (q i * q i)) by nra.
    repeat split; [nra | lra |]. intros [Less | []]%StrictCube. left. lra.
Qed.

Lemma gpta_bound : bound p strictly sorted_units (fun l => T l) eq (fun l t => t = gpta l).
Proof.
  split.
  - simpl. tauto.
  - apply cost_stop.
  - intros i l. apply delta_bounds.
  - intros i j l Units. right. now apply gpta_cost, sorted_units_nodup.
  - now intros g A ->.
  - reflexivity.
  - now intros g i a b -> -> ->.
  - now intros g h i j l a b c -> -> -> -> ->.
Qed.

Lemma ordered_invariant G B t : ordered G B t -> sorted_units (G ++ B) ->
  @invariant p strictly (fun l => T l) eq (fun l t => t = gpta l) G B t.
Proof.
  induction 1 as [|A B neg pos NA Neg IHn _ IHp|A C B neg pos NA NC Neg IHn _ IHp|i B t Rest IH]; intro Units.
  - apply (step_finish gpta_bound).
  - apply (step_start gpta_bound); auto; [apply (ordered_within _ _ _ Neg) |
      apply IHn, (valid_app gpta_bound A _ Units)].
  - rewrite <- app_assoc in Units.
    apply (step_narrow gpta_bound); auto; [apply (ordered_within _ _ _ Neg) |
      apply IHn, (valid_app gpta_bound A _ Units)].
  - apply (step_deduce gpta_bound); auto; [apply (ordered_within _ _ _ Rest) | apply IH, Units].
Qed.

Lemma all_units_sorted : Sorted Rle p -> Forall in_closed_range p -> (strictly -> Forall in_range p) ->
  sorted_units (units_of p).
Proof.
  intros Order%sorted_by_risk Closed Open. assert (Distinct : NoDup (units_of p)) by apply seq_NoDup.
  assert (Allowed : forall i, In i (units_of p) -> allowed strictly (q i)).
  { split; auto using units_closed, units_open. }
  induction Order; simpl in *; [easy|]. inversion_clear Distinct. do 3 (split; auto).
Qed.
End SortedUnits.

Lemma open_units_sorted p : Sorted Rle p -> Forall in_range p -> sorted_units p True (units_of p).
Proof. intros Order Open. apply all_units_sorted; auto. revert Open. apply Forall_impl, in_range_closed. Qed.

Theorem lemma_1_ii : lemma_1_ii_statement.
Proof.
  intros p Order Open Two. generalize (open_units_sorted p Order Open). unfold delta, suffix_cost, units_of.
  destruct (length p) as [|[|n]]; [lia | lia |]. intro Units.
  destruct (delta_bounds p True (seq 1 (S n)) 0%nat Units) as (_ & _ & Strict). destruct (Strict I) as [Less | [=]].
  change (cost p (gpta (0%nat :: seq 1 (S n))) - cost p (gpta (seq 1 (S n))) < 1). lra.
Qed.

Theorem step_2 : step_2_statement.
Proof.
  intros p Order Open Two. pose proof (lemma_1_ii p Order Open Two) as Less. unfold delta in Less. simpl in Less. lra.
Qed.

Theorem conjecture_1 : conjecture_1_statement.
Proof.
  intros p Order Closed. split; [apply gpta_ordered|]. intros t Ordered.
  apply (ordered_invariant p False _ _ _ Ordered). now apply all_units_sorted.
Qed.

Theorem theorem_2 : theorem_2_statement.
Proof.
  intros p Order Open t. split.
  - intros (Ordered & Least).
    apply (above_attained _ _ _ _ (ordered_invariant p True _ _ _ Ordered (open_units_sorted p Order Open)) I).
    apply Least, gpta_ordered.
  - intros ->. apply conjecture_1; auto. revert Open. apply Forall_impl, in_range_closed.
Qed.
