(* Lemma E8: at a clean position, the tests that need the value of their children. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate
  Factors Products PathsAndKites Levels.
Import ListNotations.
Open Scope R_scope.

(* The number of groups of n units. *)
Definition count_size n (P : list pool) := length (filter (fun e => length e =? n)%nat P).

(* 2m + 3j + 5i: what the induction of Lemma E9 is on. *)
Definition weight (F : pool) P := (2 * length F + 3 * count_size 2 P + 5 * count_size 3 P)%nat.

Lemma count_size_perm n P P' : Permutation P P' -> count_size n P = count_size n P'.
Proof. unfold count_size. induction 1; simpl; repeat destruct (length _ =? n)%nat; simpl; congruence. Qed.

Lemma count_size_all P : Forall group P ->
  length P = (count_size 2 P + count_size 3 P)%nat /\ length (concat P) = (2 * count_size 2 P + 3 * count_size 3 P)%nat.
Proof.
  unfold count_size, group. induction 1 as [|e P Size _ IH]; [easy|]. cbn [filter concat length]. rewrite length_app.
  destruct (Nat.eqb_spec (length e) 2), (Nat.eqb_spec (length e) 3); cbn [length]; lia.
Qed.

Section ValuedTests.
Context {W : EqualRisks}.

Definition value (F : pool) (P : list pool) := mu * INR (length P) +
  mu * level (length F) (count_size 2 P) (count_size 3 P).

Lemma clean_after Rs B phi F P T b N Y F0 P0 : factored Rs B phi F P -> Permutation B (N ++ Y ++ F0 ++ concat P0) ->
  (forall w, phi w && eqb (meets T w) b = negb (meets N w) && forallb w Y && all_positive P0 w) -> Forall group P0 ->
  clean (after T b Rs) (F0 ++ F) (P0 ++ P).
Proof. intros. apply clean_factored. eauto using factored_after. Qed.

Lemma clean_rate Rs F P : clean Rs F P -> worth Rs (fun _ => mu * INR (length P)).
Proof.
  intro Clean. eapply worth_le; [now apply open_groups_worth, (factored_books _ _ _ _ _ Clean)|].
  intros w Hw. cbv beta. rewrite all_open_count; auto using Rle_refl.
Qed.

Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).

(* The test T is paid for at the clean position (F, P), if all lighter clean positions have their value. *)
Definition paid T F P := clean Rs F P -> Permutation G T ->
  (forall Rs' F' P', clean Rs' F' P' -> (weight F' P' < weight F P)%nat -> worth Rs' (fun _ => value F' P')) ->
  total Rs (fun _ => value F P) <= excess (Test g neg pos) A Rs.

(* Makes a factor of the fresh units F0 and the groups P0. *)
Tactic Notation "enter" uconstr(F0) uconstr(P0) :=
  intros (Prod & _)%(clean_factored _ F0 P0) Perm IH; cbn [app concat] in Prod;
  pose proof (factored_factor _ _ _ _ _ Prod) as Factor; unpack (proj1 Factor); pose proof mu_nonneg as Mu.

(* The child in which N is good, Y is defective, and F0 and P0 are fresh and positive. *)
Tactic Notation "becomes" uconstr(N) uconstr(Y) uconstr(F0) uconstr(P0) :=
  match goal with Prod : factored _ _ _ _ _ |- _ => apply (clean_after _ _ _ _ _ _ _ N Y F0 P0 Prod) end;
  [permutation | truth_table | repeat constructor].

(* The same child, at its value. *)
Tactic Notation "lighter" uconstr(N) uconstr(Y) uconstr(F0) uconstr(P0) :=
  match goal with IH : forall _ _ _, clean _ _ _ -> _ |- _ => apply IH end;
  [becomes N Y F0 P0 | unfold weight, count_size; simpl; lia].
Ltac inside := match goal with Factor : factor _ _ _, Perm : Permutation _ ?T |- _ =>
  eapply (test_inside _ _ T _ _ _ Pos Factor Perm); [members | | |] end.
Ltac values := unfold value, count_size; cbn [app length filter Nat.eqb];
  repeat match goal with |- context [length (filter (fun e => length e =? ?n)%nat ?P)] => fold (count_size n P) end;
  rewrite ?S_INR; unfold pool in *.

(* Uses the inequality H between levels, times mu. *)
Ltac times_mu H := let Le := fresh in pose proof (Rmult_le_compat_l _ _ _ mu_nonneg H) as Le; cbn [plus] in Le.

Lemma if_free_two : if_free 2 = - mu * (1 - q0 ^ 2).
Proof. apply Rle_antisym; in_q. Qed.

Lemma room_single : if_free 1 = mu /\ if_tied 1 = mu.
Proof. unfold if_free, if_tied, lam. simpl. lra. Qed.

Lemma fresh_unit x F P : paid [x] (x :: F) P.
Proof.
  enter [x] []. inside.
  - eapply clean_rate. becomes [] [x] [] [].
  - eapply clean_rate. becomes [x] [] [] [].
  - factor_mean. values. times_mu (proj2 (level_bounds (S (length F)) (count_size 2 P) (count_size 3 P))).
    rewrite (proj1 room_single). lra.
Qed.

Lemma fresh_pair x y F P : paid [x; y] (x :: y :: F) P.
Proof.
  enter [x; y] []. inside.
  - lighter [] [] [] [[x; y]].
  - lighter [x; y] [] [] [].
  - factor_mean. values. times_mu (level_fresh_pair (length F) (count_size 2 P) (count_size 3 P)). rewrite if_free_two.
    lra.
Qed.

Lemma fresh_triple x y z F P : paid [x; y; z] (x :: y :: z :: F) P.
Proof.
  enter [x; y; z] []. inside.
  - lighter [] [] [] [[x; y; z]].
  - lighter [x; y; z] [] [] [].
  - factor_mean. values. pose proof (level_fresh_triple (length F) (count_size 2 P) (count_size 3 P)) as Le.
    cbv [if_opened small Nat.leb andb ind] in Le. cbn [plus] in Le. lra.
Qed.

(* If positive, open {y, z, t} where x is good. *)
Lemma fresh_four x y z t F P : paid [x; y; z; t] (x :: y :: z :: t :: F) P.
Proof.
  enter [x; y; z; t] []. set (T := [x; y; z; t]) in *.
  apply (test_inside _ _ T (fun w => mu * INR (length P) + mu * ind (negb (w x))) (fun _ => mu * INR (length P))
    _ Pos Factor Perm);
    [easy | | |].
  - assert (Prod' : factored (after T true Rs) T (meets T) F P)
      by (apply (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod); [easy | unfold T; truth_table]).
    destruct (factored_books _ _ _ _ _ Prod') as (Books & Out); [exact (meets_ext T)|]. eapply worth_le.
    + eapply open_groups_worth, (open_also _ T (meets T) [y; z; t] (fun w => negb (w x)));
        [exact (factored_factor _ _ _ _ _ Prod') | unfold T; fitting | exact Books|].
      intros e u He Ue Hu. apply (Out e u He Ue). now right.
    + intros w Hw. pose proof (all_open_count _ P w Hw) as Opens. unfold opens in *. cbn [sum snd].
      rewrite Opens, Hw. simpl andb. unfold pool. lra.
  - apply (clean_rate _ F P). unfold T in *. becomes [x; y; z; t] [] [] [].
  - unfold T. factor_mean. values. times_mu (level_four (4 + length F) (count_size 2 P) (count_size 3 P) ltac:(lia)).
    assert (69 / 100 * mu <= if_free 4 + mu * q0 * (1 - q0 ^ 3)) by in_q. lra.
Qed.

Lemma pair_unit a b F P : paid [a] F ([a; b] :: P).
Proof.
  enter [] [[a; b]]. inside.
  - lighter [] [a] [b] [].
  - lighter [a] [b] [] [].
  - factor_mean. values. times_mu (level_pair_unit (length F) (count_size 2 P) (count_size 3 P)).
    destruct room_single as (-> & ->). lra.
Qed.

Lemma triple_unit a b c F P : paid [a] F ([a; b; c] :: P).
Proof.
  enter [] [[a; b; c]]. inside.
  - lighter [] [a] [b; c] [].
  - lighter [a] [] [] [[b; c]].
  - factor_mean. values. times_mu (level_triple_unit (length F) (count_size 2 P) (count_size 3 P)).
    destruct room_single as (-> & ->). lra.
Qed.

(* The level may be replaced by a larger one. *)
Lemma raise_level F P y t : level (length F) (count_size 2 P) (count_size 3 P) <= y ->
  total Rs (fun _ => mu * INR (length P) + mu * y) <= t -> total Rs (fun _ => value F P) <= t.
Proof. intro Le. apply Rle_trans, total_le. intros _ _. times_mu Le. unfold value. lra. Qed.

(* The groups that the test misses add the same to both sides, and cancel. *)
Ltac numbers := factor_mean; cbn [app length]; rewrite ?S_INR; unfold pool;
  try lazymatch goal with |- ?t <= 0 => lazymatch t with context [INR ?n] =>
    lazymatch eval pattern (INR n) in t with ?f _ => apply (Rle_trans _ (f 0)); [right; ring|] end end end;
  cbv beta; in_q.

Lemma two_of_triple a b c F P : paid [a; b] F ([a; b; c] :: P).
Proof.
  enter [] [[a; b; c]]. apply (raise_level _ _ 1); [apply level_bounds|]. inside.
  - eapply clean_rate. becomes [] [] [c] [[a; b]].
  - eapply clean_rate. becomes [a; b] [c] [] [].
  - numbers.
Qed.

(* If positive, this leaves a path. *)
Lemma pair_and_fresh a b x F P : paid [a; x] (x :: F) ([a; b] :: P).
Proof.
  enter [x] [[a; b]]. apply (raise_level _ _ (1 / (1 + q0))); [apply level_pair; unfold count_size; simpl; lia|].
  inside.
  - apply (path_worth _ a b x F P), (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod); [permutation | truth_table].
  - eapply clean_rate. becomes [a; x] [b] [] [].
  - numbers.
Qed.

(* If positive, this leaves a kite. *)
Lemma triple_and_fresh a b c x F P : paid [a; x] (x :: F) ([a; b; c] :: P).
Proof.
  enter [x] [[a; b; c]].
  assert (Kite : factored (after [a; x] true Rs) [a; b; c; x] (kite a b c x) F P)
    by (apply (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod); [permutation | truth_table]).
  assert (Pair : worth (after [a; x] false Rs) (fun _ => value F ([b; c] :: P))) by lighter [a; x] [] [] [[b; c]].
  revert Pair. unfold value at 1. change (count_size 2 ([b; c] :: P)) with (S (count_size 2 P)).
  change (count_size 3 ([b; c] :: P)) with (count_size 3 P).
  assert (Level : level (length (x :: F)) (count_size 2 ([a; b; c] :: P)) (count_size 3 ([a; b; c] :: P)) =
                  level (S (length F)) (count_size 2 P) (S (count_size 3 P))) by reflexivity.
  destruct (count_size_all P (proj2 Prod)) as (Groups & _). destruct (count_size 3 P) as [|i]; intro Pair.
  - assert (length F = 1%nat /\ length P = 0%nat \/ level (S (length F)) (count_size 2 P) 1 = 52 / 100)
      as [(One & ->%length_zero_iff_nil) | Usual].
    { destruct (count_size 2 P); auto. destruct (length F) as [|[|]]; auto. }
    + destruct F as [|z [|]]; try easy. apply (raise_level _ _ (68 / 100)); [apply Rle_refl|].
      inside; [apply (lone_kite_worth _ _ _ _ _ _ Kite) | exact Pair | cbn [level]; numbers].
    + apply (raise_level _ _ (52 / 100)); [lra|].
      inside; [apply (kite_worth _ _ _ _ _ _ _ Kite) | exact Pair | cbn [level]; numbers].
  - apply (raise_level _ _ (40 / 100)); [rewrite Level; apply Rle_refl|].
    inside; [apply (kite_worth _ _ _ _ _ _ _ Kite) | |].
    + apply (worth_le _ (fun _ => mu * INR (length ([b; c] :: P)) + mu * (40 / 100)) _ Pair). intros _ _.
      times_mu (level_group (length F) (S (count_size 2 P)) (S i) ltac:(lia)). unfold pool in *. lra.
    + numbers.
Qed.
End ValuedTests.
