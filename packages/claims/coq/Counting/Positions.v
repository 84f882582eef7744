(* Counting what one test can settle. The written proof is docs/proofs/counting.md.

   A procedure that identifies must settle every unit. A negative test settles its whole pool, and a positive one at
   most a sole defective. Of the outcomes that differ only inside the pool, at most one can owe that to this test, or
   two of them would reach the same leaf. So the mean count of a test is small, whatever came before. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices.
Import ListNotations.
Open Scope R_scope.

(* As [results], on a set of defectives. *)
Fixpoint run (t : procedure) (w : state) : list bool :=
  match t with
  | Stop => []
  | Test g neg pos => meets g w :: run (if meets g w then pos else neg) w
  end.

(* Some pool on the run holds u and no other defective. *)
Fixpoint settles (t : procedure) (u : nat) (w : state) : bool :=
  match t with
  | Stop => false
  | Test g neg pos => mem u g && alone g u w || settles (if meets g w then pos else neg) u w
  end.

Lemma meets_flip g u b w : mem u g && alone g u w = false -> meets g (set u b w) = meets g w.
Proof.
  intros [Out%mem_false | Other%negb_false_iff]%andb_false_iff.
  - apply meets_ext. intros x Hx. apply set_other. congruence.
  - apply meets_true in Other as (x & Hx & Bad).
    destruct (Nat.eq_dec x u) as [->|Ne]; [now rewrite set_same in Bad|]. rewrite set_other in Bad by auto.
    rewrite !(meets_at g _ x); auto. now rewrite set_other.
Qed.

(* A unit that is not settled can be flipped without changing the run. *)
Lemma unsettled_flip t u b w : settles t u w = false -> run t (set u b w) = run t w.
Proof.
  induction t as [|g neg IHn pos IHp]; simpl; auto. intros (Here & Later)%orb_false_iff.
  rewrite meets_flip by auto. destruct (meets g w); f_equal; auto.
Qed.

(* The units of A that t settles on w, less its tests. *)
Definition gain (t : procedure) (A : pool) (w : state) : R :=
  sum (fun u => ind (settles t u w)) A - INR (length (run t w)).

(* What a test of G settles that its positive child does not: all of G if it is negative, or else a sole defective. *)
Definition count (G : pool) (pos : procedure) (w : state) : R :=
  if meets G w then ind (existsb (fun d => alone G d w && negb (settles pos d w)) G) else INR (length G).

(* The outcomes of Rs that go to each child. *)
Definition negatives (G : pool) (Rs : state -> bool) (w : state) := Rs w && negb (meets G w).
Definition positives (G : pool) (Rs : state -> bool) (w : state) := Rs w && meets G w.

Lemma count_positive G pos w : meets G w = true -> count G pos w <= 1.
Proof. unfold count. intros ->. apply ind_bounds. Qed.

Lemma count_small G pos w : (length G <= 1)%nat -> count G pos w <= 1.
Proof. intro Len. unfold count. destruct (meets G w); [apply ind_bounds | now apply (le_INR _ 1)]. Qed.

Lemma count_at G pos d w : In d G -> w d = true -> count G pos w <= ind (alone G d w && negb (settles pos d w)).
Proof.
  intros Hd Bad. unfold count. rewrite (meets_at G w d) by auto. apply ind_le. intros (e & _ & He)%existsb_exists.
  replace d with e; auto. apply andb_true_iff in He as (Al & _). symmetry. now apply (alone_true G e w).
Qed.

Section Positions.
Context {M : Model}.

(* A point in a procedure. t is the rest of the tree, A holds the units that no negative test has cleared, and Rs the
   outcomes that get here. *)
Record position (t : procedure) (A : pool) (Rs : state -> bool) : Prop := {
  distinct : NoDup A;
  in_units : incl A units;
  inside : forall w u, Rs w = true -> w u = true -> In u A;
  upward : forall w u, Rs w = true -> In u A -> Rs (set u true w) = true;
  separates : forall w v, Rs w = true -> Rs v = true -> run t w = run t v -> w = v }.

(* Rs is closed under making any units of A defective. *)
Lemma upward_slice t A Rs : position t A Rs -> forall G w v, incl G A -> Rs w = true ->
  same_outside G v w -> (forall u, w u = true -> v u = true) -> Rs v = true.
Proof.
  intro Pos. induction G as [|u G IH]; intros w v Sub Hw Same More.
  - replace v with w; auto. extensionality u. symmetry. now apply Same.
  - apply incl_cons_inv in Sub as (Hu & Sub). apply (IH (set u (v u) w)); auto.
    + destruct (v u) eqn:Hv; [now apply Pos|]. rewrite set_id; auto.
      apply not_true_is_false. intros Bad%More. congruence.
    + intros x Hx. unfold set. destruct Nat.eq_dec; [congruence|]. apply Same. simpl. intuition.
    + intro x. unfold set. destruct Nat.eq_dec; [congruence|auto].
Qed.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation c := (count G pos).

(* G is the first pool, without the units that are cleared. *)
Lemma G_distinct : NoDup G.
Proof. apply NoDup_filter, Pos. Qed.

Lemma G_in_A : incl G A.
Proof. apply incl_filter. Qed.

Lemma G_in_units : incl G units.
Proof. apply (incl_tran G_in_A), Pos. Qed.

Lemma meets_inter w : (forall u, w u = true -> In u A) -> meets g w = meets G w.
Proof.
  intro In_A. apply eq_true_iff_eq. rewrite !meets_true.
  split; intros (u & Hu & Bad); exists u; rewrite in_inter in *; intuition.
Qed.

Lemma meets_pool w : Rs w = true -> meets g w = meets G w.
Proof. intro Hw. apply meets_inter. intro u. now apply Pos. Qed.

Lemma alone_pool u w : Rs w = true -> alone g u w = alone G u w.
Proof.
  intro Hw. unfold alone. rewrite meets_inter; auto.
  intro x. unfold set. destruct Nat.eq_dec; [easy|]. now apply Pos.
Qed.

(* The two children are positions. *)
Lemma position_negative : position neg (without A G) (negatives G Rs).
Proof.
  unfold negatives. split.
  - apply NoDup_filter, Pos.
  - intros u (Hu & _)%in_without. now apply Pos.
  - intros w u (Hw & Neg%negb_true_iff)%andb_true_iff Bad. apply in_without. split; [now apply (inside _ _ _ Pos w)|].
    intro Hu. now rewrite (meets_at G w u) in Neg.
  - intros w u (Hw & Neg)%andb_true_iff (Hu & Out)%in_without. rewrite (upward _ _ _ Pos), meets_flip; auto.
    apply mem_false in Out. now rewrite Out.
  - intros w v (Hw & Nw%negb_true_iff)%andb_true_iff (Hv & Nv%negb_true_iff)%andb_true_iff Same.
    apply Pos; auto. simpl. now rewrite !meets_pool, Nw, Nv, Same.
Qed.

Lemma position_positive : position pos A (positives G Rs).
Proof.
  unfold positives. split; try apply Pos.
  - intros w u (Hw & _)%andb_true_iff. now apply Pos.
  - intros w u (Hw & (x & Hx & Bad)%meets_true)%andb_true_iff Hu. rewrite (upward _ _ _ Pos) by auto.
    apply (meets_at G _ x Hx). unfold set. now destruct Nat.eq_dec.
  - intros w v (Hw & Pw)%andb_true_iff (Hv & Pv)%andb_true_iff Same.
    apply Pos; auto. simpl. now rewrite !meets_pool, Pw, Pv, Same.
Qed.

(* Lemma A1, the step. *)
Lemma gain_step w : Rs w = true ->
  gain (Test g neg pos) A w <= c w - 1 + if meets G w then gain pos A w else gain neg (without A G) w.
Proof.
  intro Hw. unfold gain, count. cbn [run length settles]. rewrite S_INR, meets_pool by auto.
  assert (Split := without_split A G (distinct _ _ _ Pos) G_distinct G_in_A).
  rewrite (sum_perm _ _ _ Split), sum_app.
  set (here := fun t u => ind (mem u g && alone g u w || settles t u w)).
  assert (Outside : forall t, sum (here t) (without A G) <= sum (fun u => ind (settles t u w)) (without A G)).
  { intro t. apply sum_le. intros u (Hu & Out)%in_without. rewrite in_inter in Out.
    unfold here. rewrite (proj2 (mem_false u g)) by tauto. apply Rle_refl. }
  destruct (meets G w) eqn:Result.
  - rewrite (sum_perm _ _ _ Split), sum_app, <- sum_unique.
    + enough (sum (here pos) G <= sum (fun u => ind (alone G u w && negb (settles pos u w)) + ind (settles pos u w)) G)
        as Inside by (rewrite sum_add in Inside; specialize (Outside pos); unfold here in *; lra).
      apply sum_le. intros u _. unfold here. rewrite alone_pool by auto.
      destruct (mem u g), (alone G u w), (settles pos u w); simpl; lra.
    + apply G_distinct.
    + intros x y _ _ (Hx & _)%andb_true_iff (Hy & _)%andb_true_iff. now apply (alone_unique G x y w).
  - assert (Inside : sum (here neg) G <= sum (fun _ => 1) G) by (apply sum_le; intros; apply ind_bounds).
    rewrite sum_const in Inside. specialize (Outside neg). unfold here in *. lra.
Qed.

(* From here on, eta is the base of a slice. *)
Variable eta : state.
Hypothesis base : meets G eta = false.

(* A slice is free if its base is in Rs, and then all of it is. Otherwise it is tied, and G is positive throughout. *)
Lemma free_slice v : Rs eta = true -> same_outside G v eta -> Rs v = true.
Proof.
  intros Free Same. apply (upward_slice _ _ _ Pos G eta v G_in_A Free Same). intros u Bad.
  rewrite Same; auto. intro Hu. now rewrite (meets_at G eta u) in base.
Qed.

Lemma free_mean f : Rs eta = true -> E G (on Rs f) eta = E G f eta.
Proof. intro Free. apply E_ext. intros v Same. unfold on. now rewrite free_slice. Qed.

Lemma tied_slice v : Rs eta = false -> same_outside G v eta -> Rs v = true -> meets G v = true.
Proof.
  intros Tied Same Hv. destruct (meets G v) eqn:Neg; auto.
  rewrite (negative_unique G v eta) in Hv by auto. congruence.
Qed.

(* The test is counted on eta + d. *)
Definition counted (d : nat) : bool := Rs (set d true eta) && negb (settles pos d (set d true eta)).

(* Lemma A2. *)
Lemma counted_unique d e : In d G -> In e G -> counted d = true -> counted e = true -> d = e.
Proof.
  assert (Good := proj1 (meets_false G eta) base).
  assert (Run : forall u, In u G -> counted u = true ->
    positives G Rs (set u true eta) = true /\ run pos (set u true eta) = run pos eta).
  { intros u Hu (Reached & Unsettled%negb_true_iff)%andb_true_iff. split.
    - unfold positives. rewrite Reached. apply (meets_at G _ u Hu), set_same.
    - rewrite <- (unsettled_flip pos u false _ Unsettled), set_set, set_id; auto. }
  intros Hd He Cd Ce. destruct (Run d Hd Cd) as (Rd & Run_d), (Run e He Ce) as (Re & Run_e).
  assert (Same : set d true eta = set e true eta) by (apply position_positive; congruence).
  destruct (Nat.eq_dec d e) as [|Ne]; auto. apply (f_equal (fun w => w d)) in Same.
  now rewrite set_same, set_other, Good in Same.
Qed.

(* Lemma A2, as it is used: among the positive outcomes of the slice, only eta + d can have a count. *)
Lemma one_count : G <> [] -> exists d, In d G /\
  forall v, same_outside G v eta -> Rs v = true -> meets G v = true -> c v <= ind (alone G d v).
Proof.
  intro Nonempty.
  assert (exists d, In d G /\ forall e, In e G -> counted e = true -> e = d) as (d & Hd & Only).
  { destruct (existsb counted G) eqn:Any.
    - apply existsb_exists in Any as (d & Hd & Cd). eauto using counted_unique.
    - destruct G as [|d G']; [easy|]. exists d. split; [now left|].
      intros e He Ce. now rewrite (proj1 (meets_false _ counted) Any e He) in Ce. }
  exists d. split; auto. intros v Same Hv Positive. unfold count. rewrite Positive.
  apply ind_le. intros (e & He & (Al & Unsettled)%andb_true_iff)%existsb_exists. rewrite <- (Only e); auto.
  destruct (alone_defective G e v Positive Al) as (_ & Bad).
  unfold counted. now rewrite <- (alone_base G e v eta), set_set, set_id, Hv.
Qed.

(* Lemma A3. *)
Lemma free_count : G <> [] -> Rs eta = true ->
  exists d H, Permutation G (d :: H) /\ E G c eta <= (1 + INR (length H) * q d) * Q H.
Proof.
  intros (d & (H & Perm)%pull & Only)%one_count Free. exists d, H. split; auto.
  assert (D := Permutation_NoDup Perm G_distinct). apply NoDup_cons_iff in D as (New & D).
  assert (Bound : forall b : bool, E H c (set d b eta) <= (if b then 1 else 1 + INR (length H)) * Q H).
  { intro b. rewrite <- (E_negative H D (set d b eta)), <- E_scale. apply E_le. intros v Same.
    assert (Hd : v d = b) by now rewrite (Same d New), set_same.
    assert (Slice : same_outside G v eta).
    { intros u Out. rewrite Perm in Out. simpl in Out. rewrite Same, set_other; auto. }
    assert (Meets := fun w => meets_perm _ _ w Perm).
    assert (Alone : alone G d v = negb (meets H v)).
    { unfold alone. rewrite Meets. simpl. rewrite set_same, meets_flip; auto. apply mem_false in New. now rewrite New. }
    specialize (Only v Slice (free_slice v Free Slice)). rewrite Alone in Only.
    unfold count in *. rewrite Meets in *. simpl meets in *. rewrite Hd in *.
    rewrite (Permutation_length Perm). cbn [length]. rewrite S_INR.
    destruct b, (meets H v); simpl in *; try specialize (Only eq_refl); lra. }
  rewrite (E_perm _ _ _ Perm). simpl.
  pose proof (Bound true). pose proof (Bound false). pose proof (q_range d). simpl in *. nra.
Qed.
End Positions.
