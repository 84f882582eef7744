(* In range, every cheapest nested procedure retests the smaller p of a positive pair.

   It tests in pairs, by NestedBound.v. Retesting i of the pair i, j rather than j costs p_i D_j - p_j D_i more, where
   D_x is what unit x adds to the least cost of the other units. That is positive if p_j < p_i: the cost of a procedure
   is linear in p_j, and even at p_j = 0 the unit wastes some tests. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges NestedBound.
Import ListNotations.
Open Scope R_scope.

Section SmallerFirst.
Variable p : list R.
Notation q := (q p).
Notation risky := (fun i => 0 < q i < 1).

(** * Costs that a nested procedure can have *)

Definition attainable (l : pool) (x : R) : Prop := exists t, nested [] l t /\ cost p t = x.

Lemma attainable_in_pairs l t : in_pairs l t -> attainable l (cost p t).
Proof. exists t. auto using in_pairs_nested. Qed.

Lemma attainable_perm l m x : Permutation l m -> attainable l x -> attainable m x.
Proof. intros Perm (t & ? & ?). exists t. eauto using nested_perm. Qed.

Lemma attainable_single i l good defective : NoDup (i :: l) -> attainable l good -> attainable l defective ->
  attainable (i :: l) (1 + (1 - q i) * defective + q i * good).
Proof.
  intros Distinct (a & A & <-) (b & B & <-). exists (Test [i] a b). split.
  - apply (nested_start _ [i] l); try easy. now apply nested_deduce.
  - rewrite (cost_start p [i] l), (cost_deduce p i l); [simpl; ring | ..]; auto; now apply (nested_within []).
Qed.

(* A round on the pair i, j that retests i, with the costs of what follows its three results. *)
Definition round (i j : nat) (both_good i_good i_defective : R) : R :=
  2 - q i * q j + (1 - q i) * i_defective + q i * (q j * both_good + (1 - q j) * i_good).

Lemma attainable_round i j l x y z : NoDup (i :: j :: l) ->
  attainable l x -> attainable l y -> attainable (j :: l) z -> attainable (i :: j :: l) (round i j x y z).
Proof.
  intros Distinct (a & A & <-) (b & B & <-) (c & C & <-). exists (Test [i; j] a (Test [i] b c)). split.
  - apply (nested_start _ [i; j] l); try easy. apply (nested_narrow _ [i] [j]); try easy; now apply nested_deduce.
  - apply (cost_round p i j l); auto; now apply (nested_within []).
Qed.

Lemma round_cost g i j l a b c : Permutation g [i; j] -> NoDup (i :: j :: l) ->
  in_pairs l a -> in_pairs l b -> in_pairs (j :: l) c ->
  cost p (Test g a (Test [i] b c)) = round i j (cost p a) (cost p b) (cost p c).
Proof. intros Pair **. rewrite (cost_perm _ _ _ _ _ Pair). apply (cost_round p i j l); auto using in_pairs_within. Qed.

(** * A riskier unit adds less than in proportion to its p *)

Section Replacing.
Variables i j : nat.
Hypothesis riskier : q i < q j.

(* From a procedure of cost x for j :: l, build one with i in the place of j, and one without j. *)
Definition replaceable (l : pool) (x : R) : Prop := exists with_i without,
  attainable (i :: l) with_i /\ attainable l without /\ (1 - q j) * with_i + (q j - q i) * without < (1 - q i) * x.

Lemma replaceable_perm l m x : Permutation l m -> replaceable l x -> replaceable m x.
Proof. intros Perm (u & v & ? & ? & ?). exists u, v. eauto 6 using attainable_perm. Qed.

Lemma replace_first b l x y z : NoDup (i :: b :: l) -> risky b ->
  attainable l x -> attainable l y -> attainable (b :: l) z -> replaceable (b :: l) (round j b x y z).
Proof.
  intros Distinct Risk X Y Z. exists (round i b x y z), (1 + (1 - q b) * y + q b * x). split; [|split].
  - now apply attainable_round.
  - apply attainable_single; auto. now inversion Distinct.
  - unfold round. assert (0 < (q j - q i) * (1 - q b)) by nra. lra.
Qed.

Lemma replace_second a l x y z : NoDup (i :: a :: l) -> risky a ->
  attainable l x -> attainable l y -> replaceable l z -> replaceable (a :: l) (round a j x y z).
Proof.
  intros Distinct Risk X Y (u & v & U & V & Less). exists (round a i x y u), (1 + (1 - q a) * v + q a * x).
  split; [|split].
  - apply (attainable_perm _ _ _ (perm_swap i a l)), attainable_round; auto. now rewrite perm_swap.
  - apply attainable_single; auto. now inversion Distinct.
  - unfold round. assert (0 < (q j - q i) * (1 - q a)) by nra. apply (Rmult_lt_compat_l (1 - q a)) in Less; lra.
Qed.

Lemma replace_later a b l x y z : NoDup (i :: a :: b :: l) -> risky a -> risky b ->
  replaceable l x -> replaceable l y -> replaceable (b :: l) z -> replaceable (a :: b :: l) (round a b x y z).
Proof.
  intros Distinct RiskA RiskB (u1 & v1 & ? & ? & X) (u2 & v2 & ? & ? & Y) (u3 & v3 & U3 & ? & Z).
  assert (Move : Permutation (a :: b :: i :: l) (i :: a :: b :: l)) by (symmetry; apply (Permutation_middle [a; b])).
  exists (round a b u1 u2 u3), (round a b v1 v2 v3). split; [|split].
  - apply (attainable_perm _ _ _ Move), attainable_round; auto; [now rewrite Move|].
    revert U3. apply attainable_perm, perm_swap.
  - apply attainable_round; auto. now inversion Distinct.
  - apply (Rmult_lt_compat_l (q a * q b)) in X; [|nra]. apply (Rmult_lt_compat_l (q a * (1 - q b))) in Y; [|nra].
    apply (Rmult_lt_compat_l (1 - q a)) in Z; [|lra]. unfold round. lra.
Qed.

Lemma in_pairs_replaceable L t : in_pairs L t -> forall l, Permutation L (j :: l) ->
  NoDup L -> ~ In i L -> Forall risky L -> replaceable l (cost p t).
Proof.
  induction 1 as [|k|L g a b rest t1 t2 t3 Split Pair P1 IH1 P2 IH2 P3 IH3]; intros l Units.
  - now apply Permutation_length in Units.
  - apply Permutation_length_1_inv in Units as [= _ ->]. intros _ _ _. rewrite cost_single.
    exists (cost p (Test [i] Stop Stop)), (cost p Stop). repeat split; try apply attainable_in_pairs; try constructor.
    rewrite cost_single, cost_stop. lra.
  - apply (Permutation_trans (Permutation_sym Split)) in Units.
    intros Distinct%(Permutation_NoDup Split) New Risks%(Permutation_Forall Split). rewrite Split in New.
    rewrite (round_cost g a b rest) by easy.
    assert (Fresh : NoDup (i :: l)).
    { apply (NoDup_remove_1 [i] l j). simpl. rewrite <- Units. now constructor. }
    apply attainable_in_pairs in P1, P2, P3.
    apply NoDup_cons_iff in Distinct as (_ & Distinct). apply Forall_cons_iff in Risks as (RiskA & Risks).
    apply not_in_cons in New as (_ & New).
    assert (In j (a :: b :: rest)) as [-> | [-> | (rest' & Later)%pull]] by (rewrite Units; now left).
    + apply Permutation_cons_inv in Units. rewrite <- Units in Fresh.
      apply (replaceable_perm _ _ _ Units), replace_first; auto. now apply Forall_inv in Risks.
    + rewrite perm_swap in Units. apply Permutation_cons_inv in Units. rewrite <- Units in Fresh.
      apply (replaceable_perm _ _ _ Units), replace_second; auto.
    + rewrite Later in Units. symmetry in Units. apply (Permutation_cons_app_inv [a; b]), Permutation_sym in Units.
      rewrite <- Units in Fresh. specialize (IH3 (b :: rest') ltac:(now rewrite Later, perm_swap) Distinct New Risks).
      apply NoDup_cons_iff in Distinct as (_ & Distinct). apply Forall_cons_iff in Risks as (RiskB & Risks).
      apply not_in_cons in New as (_ & New). apply (replaceable_perm _ _ _ Units), replace_later; auto.
Qed.

(* So a round that retests the riskier unit can be beaten. *)
Lemma other_unit_is_better l x y t : NoDup (i :: j :: l) -> Forall risky (i :: j :: l) ->
  attainable l x -> attainable l y -> in_pairs (j :: l) t ->
  exists better, attainable (i :: j :: l) better /\ better < round i j x y (cost p t).
Proof.
  intros Distinct (RiskI & Risks)%Forall_cons_iff X Y Pairs. pose proof (Forall_inv Risks) as RiskJ.
  destruct (in_pairs_replaceable _ _ Pairs l) as (u & v & U & V & Less); auto; [now inversion Distinct ..|].
  exists (round j i x (Rmin y v) u). split.
  - apply (attainable_perm _ _ _ (perm_swap i j l)), attainable_round; auto;
      [now rewrite perm_swap | now apply Rmin_case].
  - pose proof (Rmult_le_compat_l (q i * (1 - q j)) _ _ ltac:(simpl in *; nra) (Rmin_l y v)).
    pose proof (Rmult_le_compat_l (q j - q i) _ _ ltac:(lra) (Rmin_r y v)). unfold round. lra.
Qed.
End Replacing.

(** * Every round of a cheapest procedure *)

(* What follows a round is reached with positive probability, so it is cheapest too. *)
Lemma cheapest_retests_smaller L t : in_pairs L t -> NoDup L -> Forall risky L ->
  (forall x, attainable L x -> cost p t <= x) -> retests_smaller p t.
Proof.
  induction 1 as [|k|L g i j rest t1 t2 t3 Split Pair P1 IH1 P2 IH2 P3 IH3]; try easy.
  rewrite Split. intros Distinct Risks Least. rewrite (round_cost g i j rest) in Least by easy.
  specialize (fun x X => Least x (attainable_perm _ _ _ (Permutation_sym Split) X)) as Beats. clear Least.
  pose proof (fun x y z X Y Z => Beats _ (attainable_round i j rest x y z Distinct X Y Z)) as Parts.
  unfold round in Parts.
  assert (A1 := attainable_in_pairs _ _ P1). assert (A2 := attainable_in_pairs _ _ P2).
  assert (A3 := attainable_in_pairs _ _ P3).
  assert (Smaller : q j <= q i).
  { apply Rnot_lt_le. intro Riskier.
    destruct (other_unit_is_better i j Riskier rest _ _ t3 Distinct Risks A1 A2 P3) as (x & ?%Beats & ?). lra. }
  inversion_clear Distinct as [|? ? _ DistinctJ]. inversion DistinctJ as [|? ? _ DistinctRest]; subst.
  inversion_clear Risks as [|? ? RiskI RisksJ]. inversion RisksJ as [|? ? RiskJ RisksRest]; subst.
  repeat split; try easy.
  - apply IH1; auto. intros x X. specialize (Parts _ _ _ X A2 A3). apply (Rmult_le_reg_l (q i * q j)); [nra | lra].
  - apply IH2; auto. intros y Y. specialize (Parts _ _ _ A1 Y A3).
    apply (Rmult_le_reg_l (q i * (1 - q j))); [nra | lra].
  - apply IH3; auto. intros z Z. specialize (Parts _ _ _ A1 A2 Z). apply (Rmult_le_reg_l (1 - q i)); lra.
  - intros _. exists i, t2, t3. repeat split; [rewrite Pair; now left|].
    intro k. rewrite Pair. unfold Statements.q in Smaller. intros [<- | [<- | []]]; lra.
Qed.
End SmallerFirst.

Theorem smaller_first : smaller_first_statement.
Proof.
  intros p t Range Cheapest. pose proof (units_open p Range) as Open. apply (cheapest_retests_smaller p (units_of p)).
  - apply (cheapest_nested_in_pairs p); [apply seq_NoDup | easy | easy].
  - apply seq_NoDup.
  - apply Forall_forall. intros i Unit. now apply Open.
  - intros x (rival & Nested & <-). now apply Cheapest.
Qed.
