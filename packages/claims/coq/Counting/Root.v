(* From the definitions of Statements.v to those of Positions.v: a procedure that identifies is a position, and its
   mean gain is n less its cost. *)
From GPTA Require Import Library Statements Sums Costs Classes DefectiveSets Slices Positions.
Import ListNotations.
Open Scope R_scope.

Definition state_of (w : outcome) : state := fun u => nth u w false.

Lemma run_results t w : run t (state_of w) = results t w.
Proof.
  induction t as [|g neg IHn pos IHp]; simpl; auto.
  change (meets g (state_of w)) with (is_positive g w). destruct (is_positive g w); congruence.
Qed.

Section Root.
Context {M : Model}.

(* The mean over lists of results is the mean over states. *)
Lemma mean_E p : forall w f, (forall i, (i < length p)%nat -> q (length w + i) = 1 - nth i p 0) ->
  mean p (fun v => f (state_of (w ++ v))) = E (seq (length w) (length p)) f (state_of w).
Proof.
  induction p as [|x p IH]; intros w f Hq; [now rewrite mean_nil, app_nil_r|].
  assert (Step : forall b, mean p (fun v => f (state_of (w ++ b :: v))) =
                           E (seq (S (length w)) (length p)) f (set (length w) b (state_of w))).
  { intro b. assert (Len : length (w ++ [b]) = S (length w)) by (rewrite length_app; simpl; lia).
    replace (set (length w) b (state_of w)) with (state_of (w ++ [b])).
    - rewrite <- Len, <- IH; [apply mean_ext; intro; now rewrite <- app_assoc|].
      intros i Hi. rewrite Len, Nat.add_succ_comm. apply (Hq (S i)). simpl. lia.
    - extensionality u. unfold set, state_of. destruct Nat.eq_dec as [->|Ne]; [apply nth_middle|].
      destruct (lt_dec u (length w)); [now apply app_nth1 | now rewrite !nth_overflow by lia]. }
  rewrite mean_cons, !Step. specialize (Hq 0%nat ltac:(simpl; lia)). rewrite Nat.add_0_r in Hq.
  simpl in *. rewrite Hq. ring.
Qed.

(* The model has the probabilities p. *)
Definition describes (p : list R) := size = length p /\ forall u, (u < length p)%nat -> q u = 1 - nth u p 0.

Lemma cost_E p t : describes p -> cost p t = E units (fun w => INR (length (run t w))) none.
Proof.
  intros (Size & Hq). unfold units. rewrite Size.
  replace none with (state_of []) by (extensionality u; now destruct u).
  rewrite <- (mean_E p []) by exact Hq. apply mean_ext. intro. unfold tests. now rewrite run_results.
Qed.

(* The outcomes at the root: all sets of units. (The test is decided by an axiom of the real numbers.) *)
Definition stray_dec (w : state) u : {w (size + u)%nat = false} + {w (size + u)%nat <> false} := bool_dec _ _.
Definition everything (w : state) : bool :=
  if ClassicalDedekindReals.sig_forall_dec _ (stray_dec w) then false else true.

Lemma everything_true w : everything w = true <-> forall u, w u = true -> In u units.
Proof.
  unfold everything, units. setoid_rewrite in_seq.
  destruct ClassicalDedekindReals.sig_forall_dec as [(u & Stray%not_false_is_true) | Clean]; split; try easy.
  - intro H. apply H in Stray. lia.
  - intros _ u Bad. destruct (lt_dec u size); [lia|].
    specialize (Clean (u - size)%nat). replace (size + (u - size))%nat with u in Clean by lia. congruence.
Qed.

Lemma everything_outcome w : everything w = true -> exists v, In v (outcomes size) /\ w = state_of v.
Proof.
  rewrite everything_true. unfold units. intro Sub. exists (map w (seq 0 size)).
  assert (Len : length (map w (seq 0 size)) = size) by now rewrite length_map, length_seq.
  split; [now apply in_outcomes|]. extensionality u. unfold state_of. destruct (lt_dec u size).
  - rewrite (nth_indep _ false (w 0%nat)), map_nth, seq_nth by lia. reflexivity.
  - rewrite nth_overflow by lia. apply not_true_is_false. intros Hu%Sub%in_seq. lia.
Qed.

Lemma root_position t : identifies size t -> position t units everything.
Proof.
  intro Id. split.
  - apply seq_NoDup.
  - apply incl_refl.
  - intros w u Hw. now apply everything_true.
  - intros w u Hw Hu. rewrite everything_true in *. intro x. unfold set. destruct Nat.eq_dec; [congruence|auto].
  - intros _w _v (w & Hw & ->)%everything_outcome (v & Hv & ->)%everything_outcome.
    rewrite !run_results. intro Same. f_equal. now apply Id.
Qed.

Lemma total_everything f : total everything f = E units f none.
Proof.
  apply E_ext. intros w Same. unfold on. rewrite (proj2 (everything_true w)); auto.
  intros u Bad. destruct (in_dec Nat.eq_dec u units) as [|Out]; auto. now rewrite Same in Bad.
Qed.

(* Lemma A1, at the root: every unit is settled, or it could be flipped without changing the run. *)
Lemma all_settled t w u : identifies size t -> everything w = true -> In u units -> settles t u w = true.
Proof.
  intros Pos%root_position Hw Hu. apply not_false_is_true. intros Same%(unsettled_flip t u (negb (w u))).
  apply Pos in Same; auto.
  - apply (f_equal (fun v => v u)) in Same. rewrite set_same in Same. now destruct (w u).
  - rewrite everything_true in *. intro x. unfold set. destruct Nat.eq_dec; [congruence|auto].
Qed.

(* Lemma A1 in the mean. *)
Lemma root_gain p t : describes p -> identifies (length p) t ->
  INR (length p) - cost p t <= total everything (gain t units).
Proof.
  intros Desc Id. rewrite (cost_E p t Desc). destruct Desc as (Size & _). rewrite <- Size in *.
  rewrite <- (E_const units (INR size) none), <- E_sub, <- total_everything.
  apply total_le. intros w Hw. unfold gain.
  assert (All : sum (fun _ => 1) units <= sum (fun u => ind (settles t u w)) units).
  { apply sum_le. intros u Hu. rewrite all_settled; auto. apply Rle_refl. }
  rewrite sum_const in All. unfold units in All at 1. rewrite length_seq in All. lra.
Qed.
End Root.

(* The model of p. Units out of range, which never matter, get the probability [default]. *)
Lemma nth_Forall (P : R -> Prop) p default u : Forall P p -> P default -> P (nth u p default).
Proof.
  intros All Hd. destruct (nth_in_or_default u p default) as [Hu | ->]; auto. now apply (proj1 (Forall_forall P p)).
Qed.

Definition model_of p default (range : forall u, 0 <= 1 - nth u p default <= 1) : Model :=
  {| size := length p; q u := 1 - nth u p default; q_range := range |}.
Lemma model_describes p default range : @describes (model_of p default range) p.
Proof. split; auto. intros u Hu. simpl. now rewrite (nth_indep p default 0). Qed.
