(* Lemma 8: at a clean position, the tests that need the value of their children. *)
Require Import Reals List Bool Lra Lia Permutation.
From GPTA Require Import Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate Factors Products PathsAndKites Levels.
Import ListNotations.
Open Scope R_scope.

Definition having n (P : list pool) := length (filter (fun e => length e =? n)%nat P).
Definition weight (F : pool) P := (2 * length F + 3 * having 2 P + 5 * having 3 P)%nat.

Lemma having_perm n P P' : Permutation P P' -> having n P = having n P'.
Proof. unfold having. induction 1; simpl; repeat destruct (length _ =? n)%nat; simpl; congruence. Qed.

Lemma having_all P : Forall group P ->
  length P = (having 2 P + having 3 P)%nat /\ length (concat P) = (2 * having 2 P + 3 * having 3 P)%nat.
Proof.
  unfold having, group. induction 1 as [|e P Size _ IH]; [easy|]. cbn [filter concat length]. rewrite app_length.
  destruct (Nat.eqb_spec (length e) 2), (Nat.eqb_spec (length e) 3); cbn [length]; lia.
Qed.

Section Usual.
Context {W : EqualRisks}.

Definition value (F : pool) (P : list pool) := mu * INR (length P) + mu * level (length F) (having 2 P) (having 3 P).

Lemma clean_after Rs B phi F P T b N Y F0 P0 : factored Rs B phi F P -> Permutation B (N ++ Y ++ F0 ++ concat P0) ->
  (forall w, phi w && eqb (meets T w) b = negb (meets N w) && forallb w Y && all_positive P0 w) -> Forall group P0 ->
  clean (after T b Rs) (F0 ++ F) (P0 ++ P).
Proof. intros. apply clean_factored. eauto using factored_after. Qed.

Lemma clean_rate Rs F P : clean Rs F P -> worth Rs (fun _ => mu * INR (length P)).
Proof.
  intro Clean. eapply worth_le; [now apply open_groups_worth, (factored_books _ _ _ _ _ Clean)|].
  intros w Hw. cbv beta. rewrite whole_opens; auto using Rle_refl.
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
  [permutation | logic | repeat constructor].
(* The same child, at its value. *)
Tactic Notation "lighter" uconstr(N) uconstr(Y) uconstr(F0) uconstr(P0) :=
  match goal with IH : forall _ _ _, clean _ _ _ -> _ |- _ => apply IH end;
  [becomes N Y F0 P0 | unfold weight, having; simpl; lia].
Ltac inside := match goal with Factor : factor _ _ _, Perm : Permutation _ ?T |- _ =>
  eapply (test_inside _ _ T _ _ _ Pos Factor Perm); [members | | |] end.
Ltac values := unfold value, having; cbn [app length filter Nat.eqb];
  repeat match goal with |- context [length (filter (fun e => length e =? ?n)%nat ?P)] => fold (having n P) end;
  rewrite ?S_INR; unfold pool in *.
(* Uses the inequality H between levels, times mu. *)
Ltac times_mu H := let Le := fresh in pose proof (Rmult_le_compat_l _ _ _ mu_nonneg H) as Le; cbn [plus] in Le.

Lemma if_free_two : if_free 2 = - mu * (1 - q0 ^ 2).
Proof. apply Rle_antisym; side. Qed.

Lemma single : if_free 1 = mu /\ if_tied 1 = mu.
Proof. unfold if_free, if_tied, lam. simpl. lra. Qed.

Lemma fresh_unit x F P : paid [x] (x :: F) P.
Proof.
  enter [x] []. inside.
  - eapply clean_rate. becomes [] [x] [] [].
  - eapply clean_rate. becomes [x] [] [] [].
  - mean. values. times_mu (proj2 (level_bounds (S (length F)) (having 2 P) (having 3 P))). rewrite (proj1 single). lra.
Qed.

Lemma fresh_pair x y F P : paid [x; y] (x :: y :: F) P.
Proof.
  enter [x; y] []. inside.
  - lighter [] [] [] [[x; y]].
  - lighter [x; y] [] [] [].
  - mean. values. times_mu (level_fresh_pair (length F) (having 2 P) (having 3 P)). rewrite if_free_two. lra.
Qed.

Lemma fresh_triple x y z F P : paid [x; y; z] (x :: y :: z :: F) P.
Proof.
  enter [x; y; z] []. inside.
  - lighter [] [] [] [[x; y; z]].
  - lighter [x; y; z] [] [] [].
  - mean. values. pose proof (level_fresh_triple (length F) (having 2 P) (having 3 P)) as Le.
    cbv [if_opened small Nat.leb andb ind] in Le. cbn [plus] in Le. lra.
Qed.

(* If positive, open {y, z, t} where x is good. *)
Lemma fresh_four x y z t F P : paid [x; y; z; t] (x :: y :: z :: t :: F) P.
Proof.
  enter [x; y; z; t] []. set (T := [x; y; z; t]) in *.
  apply (test_inside _ _ T (fun w => mu * INR (length P) + mu * ind (negb (w x))) (fun _ => mu * INR (length P)) _ Pos Factor Perm);
    [easy | | |].
  - assert (Prod' : factored (after T true Rs) T (meets T) F P)
      by (apply (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod); [easy | unfold T; logic]).
    destruct (factored_books _ _ _ _ _ Prod') as (Books & Out); [exact (meets_ext T)|]. eapply worth_le.
    + eapply open_groups_worth, (open_also _ T (meets T) [y; z; t] (fun w => negb (w x)));
        [exact (factored_factor _ _ _ _ _ Prod') | unfold T; fitting | exact Books|].
      intros e u He Ue Hu. apply (Out e u He Ue). now right.
    + intros w Hw. pose proof (whole_opens _ P w Hw) as Opens. unfold opens in *. cbn [sum snd].
      rewrite Opens, Hw. simpl andb. unfold pool. lra.
  - apply (clean_rate _ F P). unfold T in *. becomes [x; y; z; t] [] [] [].
  - unfold T. mean. values. times_mu (level_four (4 + length F) (having 2 P) (having 3 P) ltac:(lia)).
    assert (69 / 100 * mu <= if_free 4 + mu * q0 * (1 - q0 ^ 3)) by side. lra.
Qed.

Lemma pair_unit a b F P : paid [a] F ([a; b] :: P).
Proof.
  enter [] [[a; b]]. inside.
  - lighter [] [a] [b] [].
  - lighter [a] [b] [] [].
  - mean. values. times_mu (level_pair_unit (length F) (having 2 P) (having 3 P)). destruct single as (-> & ->). lra.
Qed.

Lemma triple_unit a b c F P : paid [a] F ([a; b; c] :: P).
Proof.
  enter [] [[a; b; c]]. inside.
  - lighter [] [a] [b; c] [].
  - lighter [a] [] [] [[b; c]].
  - mean. values. times_mu (level_triple_unit (length F) (having 2 P) (having 3 P)). destruct single as (-> & ->). lra.
Qed.

(* The level may be replaced by a larger one. *)
Lemma raise F P y t : level (length F) (having 2 P) (having 3 P) <= y ->
  total Rs (fun _ => mu * INR (length P) + mu * y) <= t -> total Rs (fun _ => value F P) <= t.
Proof. intro Le. apply Rle_trans, total_le. intros _ _. times_mu Le. unfold value. lra. Qed.

Ltac numbers := mean; cbn [app length]; rewrite ?S_INR; unfold pool; side.

Lemma two_of_triple a b c F P : paid [a; b] F ([a; b; c] :: P).
Proof.
  enter [] [[a; b; c]]. apply (raise _ _ 1); [apply level_bounds|]. inside.
  - eapply clean_rate. becomes [] [] [c] [[a; b]].
  - eapply clean_rate. becomes [a; b] [c] [] [].
  - numbers.
Qed.

Lemma pair_and_fresh a b x F P : paid [a; x] (x :: F) ([a; b] :: P).
Proof.
  enter [x] [[a; b]]. apply (raise _ _ (1 / (1 + q0))); [apply level_pair; unfold having; simpl; lia|]. inside.
  - apply (path_worth _ a b x F P), (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod); [permutation | logic].
  - eapply clean_rate. becomes [a; x] [b] [] [].
  - numbers.
Qed.

Lemma triple_and_fresh a b c x F P : paid [a; x] (x :: F) ([a; b; c] :: P).
Proof.
  enter [x] [[a; b; c]].
  assert (Kite : factored (after [a; x] true Rs) [a; b; c; x] (kite a b c x) F P)
    by (apply (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod); [permutation | logic]).
  assert (Pair : worth (after [a; x] false Rs) (fun _ => value F ([b; c] :: P))) by lighter [a; x] [] [] [[b; c]].
  revert Pair. unfold value at 1. change (having 2 ([b; c] :: P)) with (S (having 2 P)). change (having 3 ([b; c] :: P)) with (having 3 P).
  assert (Level : level (length (x :: F)) (having 2 ([a; b; c] :: P)) (having 3 ([a; b; c] :: P)) =
                  level (S (length F)) (having 2 P) (S (having 3 P))) by reflexivity.
  destruct (having_all P (proj2 Prod)) as (Groups & _). destruct (having 3 P) as [|i]; intro Pair.
  - assert (length F = 1%nat /\ length P = 0%nat \/ level (S (length F)) (having 2 P) 1 = 52 / 100)
      as [(One & ->%length_zero_iff_nil) | Usual].
    { destruct (having 2 P); auto. destruct (length F) as [|[|]]; auto. }
    + destruct F as [|z [|]]; try easy. apply (raise _ _ (68 / 100)); [apply Rle_refl|].
      inside; [apply (lone_kite_worth _ _ _ _ _ _ Kite) | exact Pair | cbn [level]; numbers].
    + apply (raise _ _ (52 / 100)); [lra|]. inside; [apply (kite_worth _ _ _ _ _ _ _ Kite) | exact Pair | cbn [level]; numbers].
  - apply (raise _ _ (40 / 100)); [rewrite Level; apply Rle_refl|]. inside; [apply (kite_worth _ _ _ _ _ _ _ Kite) | |].
    + apply (worth_le _ (fun _ => mu * INR (length ([b; c] :: P)) + mu * (40 / 100)) _ Pair). intros _ _.
      times_mu (level_group (length F) (S (having 2 P)) (S i) ltac:(lia)). unfold pool in *. lra.
    + numbers.
Qed.
End Usual.
