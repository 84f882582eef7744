(* Books, the potential Phi, and what the three cases of Lemma N4 share. The books record the free units and the
   pending pairs of a position. Phi bounds all that is still to be gained there: their value, a fixed allowance for each
   pair that a later test has damaged, and a credit for retesting the riskier unit of a pair. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions SideConditions Savings Pending.
Import ListNotations.
Open Scope R_scope.

Definition both (e : unit_pair) : pool := [fst e; snd e].

(* The pool G holds a unit of the pair e. *)
Definition touches (G : pool) (e : unit_pair) : bool := existsb (fun u => mem u G) (both e).

(* Either unit of e could be its only defective, given the rest of w. *)
Definition intact (Rs : state -> bool) (e : unit_pair) (w : state) : bool :=
  Rs (set2 (fst e) (snd e) true false w) && Rs (set2 (fst e) (snd e) false true w).

Lemma touches_true G e : touches G e = true <-> exists u, In u (both e) /\ In u G.
Proof. unfold touches. rewrite existsb_exists. now setoid_rewrite mem_true. Qed.

Lemma touches_false G e : touches G e = false <-> forall u, In u (both e) -> ~ In u G.
Proof. unfold touches. fold (meets (both e) (fun u => mem u G)). rewrite meets_false. now setoid_rewrite mem_false. Qed.

Lemma intact_set2 Rs a b x y w : intact Rs (a, b) (set2 a b x y w) = intact Rs (a, b) w.
Proof. unfold intact. simpl. now rewrite !set2_set2. Qed.

Section Books.
Context {M : Model} {N : Narrow M}.

(* Disjoint pairs, each with its safer unit first. *)
Record pairs (P : list unit_pair) : Prop := {
  pairs_distinct : NoDup P;
  pairs_disjoint : forall e e' u, In e P -> In e' P -> In u (both e) -> In u (both e') -> e = e';
  pairs_proper : forall a b, In (a, b) P -> a <> b /\ q b <= q a /\ incl [a; b] units }.

(* Each pending pair is positive, and a unit of A that is neither free nor pending is known to be defective. *)
Record books (A : pool) (Rs : state -> bool) (F : pool) (P : list unit_pair) : Prop := {
  books_pairs : pairs P;
  pairs_met : forall e w, In e P -> Rs w = true -> meets (both e) w = true;
  others_defective : forall u w, In u A -> ~ In u F -> (forall e, In e P -> ~ In u (both e)) ->
    Rs w = true -> w u = true }.

Lemma fewer_pairs P P' : pairs P -> NoDup P' -> incl P' P -> pairs P'.
Proof. intros [_ Disjoint Proper] D Sub. split; eauto. Qed.

(* The terms of Phi. *)
Definition damage Rs (e : unit_pair) w := K * ind (negb (intact Rs e w)).
Definition credit t (e : unit_pair) (w : state) := rho (fst e) (snd e) * ind (negb (w (fst e)) && settles t (snd e) w).
Definition term t Rs e w := damage Rs e w + credit t e w.
Definition Phi t Rs F P w := V P F + sum (fun e => term t Rs e w) P.

Lemma damage_bounds Rs e w : 0 <= damage Rs e w <= K.
Proof. unfold damage, K. destruct (intact Rs e w); simpl; lra. Qed.

Lemma credit_bounds t a b w : q b <= q a -> 0 <= credit t (a, b) w <= 1 / 3 - K.
Proof. intros Rho%rho_bounds. unfold credit. destruct (_ && _); simpl; lra. Qed.

Lemma Phi_nonneg t Rs F P w : pairs P -> 0 <= Phi t Rs F P w.
Proof.
  intro Pairs. apply Rplus_le_le_0_compat; [apply (V1 _ (V_regular P) 0%nat)|].
  apply sum_nonneg. intros (a, b) (_ & Order & _)%(pairs_proper P Pairs).
  apply Rplus_le_le_0_compat; [apply damage_bounds | now apply credit_bounds].
Qed.

(* A sum over Rs splits into the outcomes where (a, b) is damaged, and its triples. *)
Lemma total_by_triples t A Rs F P a b f : position t A Rs -> books A Rs F P -> In (a, b) P ->
  (forall w, Rs w = true -> intact Rs (a, b) w = false -> f w <= 0) ->
  (forall w, intact Rs (a, b) w = true -> Rs (set2 a b false false w) = false ->
     (1 - q a) * q b * f (set2 a b true false w) + q a * (1 - q b) * f (set2 a b false true w) +
     (1 - q a) * (1 - q b) * f (set2 a b true true w) <= 0) ->
  total Rs f <= 0.
Proof.
  intros Pos Books He Damaged Triple. destruct (pairs_proper P (books_pairs _ _ _ _ Books) a b He) as (Ne & _ & Sub).
  apply (total_by_slices [a; b]); auto; [repeat constructor; simpl; intuition|]. intros w _.
  destruct (intact Rs (a, b) w) eqn:Intact.
  - assert (R00 : Rs (set2 a b false false w) = false).
    { apply not_true_is_false. intros Met%(pairs_met _ _ _ _ Books (a, b) _ He).
      simpl in Met. now rewrite set2_first, set2_second in Met. }
    specialize (Triple w Intact R00). apply andb_true_iff in Intact as (R10 & R01). simpl in R10, R01.
    assert (R11 : Rs (set2 a b true true w) = true).
    { replace (set2 a b true true w) with (set b true (set2 a b true false w)) by by_units.
      apply Pos; auto. apply (inside _ _ _ Pos _ b R01), set2_second. }
    rewrite E_two. unfold on. rewrite R00, R10, R01, R11. lra.
  - apply E_nonpos. intros v Same. unfold on. destruct (Rs v) eqn:Hv; [|lra]. apply Damaged; auto.
    rewrite (same_outside_two a b v w Same). now rewrite intact_set2.
Qed.

Section Step.
Variables (g : pool) (neg pos : procedure) (A : pool) (Rs : state -> bool).
Notation G := (inter A g).

(* The left side of (∗), when the children get the books (Fn, Pn) and (Fp, Pp). *)
Definition change F P Fn Pn Fp Pp (w : state) : R :=
  count G pos w - 1 + (if meets G w then Phi pos (positives G Rs) Fp Pp w else Phi neg (negatives G Rs) Fn Pn w)
  - Phi (Test g neg pos) Rs F P w.
Definition balanced F P : Prop := exists Fn Pn Fp Pp,
  books (without A G) (negatives G Rs) Fn Pn /\ books A (positives G Rs) Fp Pp /\
  total Rs (change F P Fn Pn Fp Pp) <= 0.

(* The damage and credit of e in the child that w goes to. *)
Definition next_term e w := if meets G w then term pos (positives G Rs) e w else term neg (negatives G Rs) e w.
End Step.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation t := (Test g neg pos).

(* The first fact about a pair that stays pending. *)
Lemma credit_falls a b w : q b <= q a -> Rs w = true ->
  credit (if meets G w then pos else neg) (a, b) w <= credit t (a, b) w.
Proof.
  intros Order Hw. apply Rmult_le_compat_l; [now apply rho_bounds|]. apply ind_le.
  cbn [settles]. rewrite (meets_pool Pos) by auto. intros (-> & ->)%andb_true_iff. apply orb_true_r.
Qed.

(* The second fact: a pair whose triple gets one result stays intact. *)
Lemma term_falls a b w : q b <= q a -> Rs w = true ->
  (forall x y, meets G (set2 a b x y w) = meets G w) -> next_term g neg pos A Rs (a, b) w <= term t Rs (a, b) w.
Proof.
  intros Order Hw Result. pose proof (credit_falls a b w Order Hw).
  unfold next_term, term, damage, intact, positives, negatives. cbn [fst snd]. rewrite !Result.
  destruct (meets G w); cbn [negb]; rewrite !andb_true_r; lra.
Qed.

Lemma untouched_fall P w : pairs P -> (forall e, In e P -> touches G e = false) -> Rs w = true ->
  sum (fun e => next_term g neg pos A Rs e w) P <= sum (fun e => term t Rs e w) P.
Proof.
  intros Pairs Missed Hw. apply sum_le. intros (a, b) He. apply term_falls; auto; [now apply Pairs|].
  intros x y. apply meets_ext. intros u Hu. apply same_outside_set2. intro Hab.
  now apply (proj1 (touches_false G (a, b)) (Missed _ He) u).
Qed.

Lemma books_positive F P : books A Rs F P -> books A (positives G Rs) F P.
Proof.
  intros [Pairs Met Others]. split; auto.
  - intros e w He (Hw & _)%andb_true_iff. auto.
  - intros u w Hu Hf Hp (Hw & _)%andb_true_iff. auto.
Qed.

(* After a negative test, G leaves F, and the pairs that G meets leave P. *)
Lemma books_negative F P F' P' : books A Rs F P -> NoDup P' -> incl P' P ->
  (forall u, In u F -> In u F' \/ In u G) -> (forall e, In e P -> In e P' \/ touches G e = true) ->
  books (without A G) (negatives G Rs) F' P'.
Proof.
  intros [Pairs Met Others] D Sub KeepF KeepP. split.
  - now apply (fewer_pairs P).
  - intros e w He (Hw & _)%andb_true_iff. auto.
  - intros u w (Hu & Out)%in_without Hf Hp (Hw & Neg%negb_true_iff)%andb_true_iff.
    destruct (w u) eqn:Good; auto. rewrite <- Good. apply Others; auto; [intros [|]%KeepF; auto|].
    intros e He Hue. destruct (KeepP e He) as [He' | (x & Hxe & Hx)%touches_true]; [now apply (Hp e)|].
    assert (w x = false) by now apply (meets_false G).
    destruct (proj1 (meets_true _ _) (Met e w He Hw)) as (y & Hye & Bad).
    simpl in Hue, Hxe, Hye. intuition congruence.
Qed.
End Books.
