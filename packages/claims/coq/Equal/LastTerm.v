(* Lemma E9: every clean position is worth its value, by going through the shapes of the first test. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate
  Factors Products Levels SlackTests ValuedTests.
Import ListNotations.
Open Scope R_scope.

Section Shapes.
Context {W : EqualRisks} {g : pool} {neg pos : procedure} {A Rs} (Pos : position (Test g neg pos) A Rs).
Notation G := (inter A g).
Notation k := (length G).
Notation paid := (@paid W g neg pos A Rs).
Hypothesis Nonempty : G <> [].
Hypothesis Unsure : ~ (forall w, Rs w = true -> meets G w = true).

Lemma paid_perm (T F : pool) (P : list pool) F' P' : Permutation G T -> Permutation F F' -> Permutation P P' ->
  paid T F' P' -> paid G F P.
Proof.
  intros PT PF PP Paid Clean _. unfold ValuedTests.paid, value, weight in *.
  rewrite (Permutation_length PF), (Permutation_length PP), !(count_size_perm _ _ _ PP). eauto using clean_perm.
Qed.

Lemma paid_regroup T F P e e' : Permutation e e' -> paid T F (e' :: P) -> paid T F (e :: P).
Proof.
  intros Perm Paid Clean. assert (Same : forall n, count_size n (e :: P) = count_size n (e' :: P)).
  { intro n. unfold count_size. simpl. rewrite (Permutation_length Perm). now destruct Nat.eqb. }
  unfold ValuedTests.paid, value, weight in *. rewrite !Same. eauto using clean_regroup.
Qed.

Lemma fresh_first F P X : clean Rs F P -> NoDup X -> incl X F -> Permutation F (X ++ without F X).
Proof. intros (((Dist & _)%(nodup_app F) & _) & _) DX Sub. rewrite Permutation_app_comm. now apply without_split. Qed.

Lemma pool_unknown F P : clean Rs F P -> incl G (F ++ concat P).
Proof. intros (Exact & _). apply (tests_unknown_units _ _ Pos Exact Unsure). Qed.

Lemma unknown_count F P X : clean Rs F P -> NoDup X -> incl X (F ++ concat P) ->
  (length X <= length F + 2 * count_size 2 P + 3 * count_size 3 P)%nat.
Proof. intros (_ & (_ & Len)%count_size_all) Dist Le%(NoDup_incl_length Dist). rewrite length_app in Le. lia. Qed.

Lemma group_not_inside F P e : clean Rs F P -> In e P -> exists u, In u (without e G).
Proof.
  intros Clean (_ & Factor)%(clean_group Clean). destruct (without e G) as [|u r] eqn:Rest; [|exists u; now left].
  destruct Unsure. intros w Hw. apply (factor_holds _ _ _ _ Factor), meets_true in Hw as (u & Hu & Bad).
  apply (meets_at _ w u); auto.
  destruct (in_dec Nat.eq_dec u G); auto. destruct (in_nil (a := u)). now rewrite <- Rest, in_without.
Qed.

Lemma paid_by_slack F P y : (clean Rs F P -> level (length F) (count_size 2 P) (count_size 3 P) <= y /\
  total Rs (fun _ => y * mu) <= total Rs (slack G Rs (all_open Rs P))) -> paid G F P.
Proof.
  intros Slack Clean _ _. destruct (Slack Clean) as (Level & Le). apply (raise_level _ _ y); auto.
  rewrite (Rmult_comm mu y). now apply (by_slack Pos Clean).
Qed.

(* The pool meets no group, one group, or more. *)
Lemma no_group F P : (k <= 4)%nat -> (forall u, In u G -> ~ In u (concat P)) -> paid G F P.
Proof.
  intros Small Apart Clean. apply (paid_perm G F P (G ++ without F G) P); auto.
  { apply (fresh_first F P); auto; [apply (G_distinct Pos)|].
    intros u Hu. destruct (in_app_or _ _ _ (pool_unknown F P Clean u Hu)); auto. now apply Apart in Hu. }
  generalize (without F G), Nonempty, Small. generalize G at 1 2 3 4.
  intros [|x [|y [|z [|t [|]]]]] F' ? Len; simpl in Len; try easy; try lia;
    [apply fresh_unit | apply fresh_pair | apply fresh_triple | apply fresh_four]; auto.
Qed.

Lemma one_group F P e : (k <= 3)%nat -> cuts G e -> (forall u, In u G -> ~ In u (concat P)) -> paid G F (e :: P).
Proof.
  intros Small Cuts Apart. destruct (Nat.eq_dec k 3) as [Three | Less].
  { apply (paid_by_slack _ _ (69 / 100)). intro Clean. split; [|now apply (three_cutting Clean e P)].
    destruct (group_not_inside _ _ e Clean (or_introl eq_refl)) as (u & (Hu & Out)%in_without).
    apply level_four. eapply Nat.le_trans; [|apply (unknown_count _ _ (u :: G) Clean)]; [simpl; lia | |].
    - constructor; auto. apply (G_distinct Pos).
    - apply incl_cons; [simpl; auto using in_or_app | now apply pool_unknown]. }
  intro Clean. destruct (clean_group Clean e (or_introl eq_refl)) as (Size & De & _). assert (DG := G_distinct Pos).
  assert (Split : Permutation G (inter e G ++ without G e)).
  { etransitivity; [apply (filter_split (fun u => mem u e))|].
    apply Permutation_app_tail, NoDup_Permutation; try now apply NoDup_filter.
    intro u. fold (inter G e). rewrite (in_inter u G), (in_inter u e). tauto. }
  apply (paid_perm _ F _ (without G e ++ without F (without G e)) (e :: P) Split); auto.
  { apply (fresh_first _ _ _ Clean); [now apply NoDup_filter|]. intros u (Hu & Out)%in_without.
    pose proof (pool_unknown _ _ Clean u Hu) as Live. simpl in Live. rewrite !in_app_iff in Live. specialize (Apart u).
    tauto. }
  apply (paid_regroup _ _ _ e (inter e G ++ without e G)); [apply filter_split|].
  apply Permutation_length in Split. rewrite length_app in Split. pose proof (without_lengths e G) as Len.
  unfold cuts, group in *.
  generalize (without F (without G e)). intro F'.
  destruct (inter e G) as [|a [|b [|]]], (without e G) as [|c [|d [|]]], (without G e) as [|x [|]]; cbn [length] in *;
    try lia;
    [apply pair_unit | apply pair_and_fresh | apply triple_unit | apply triple_and_fresh | apply two_of_triple]; auto.
Qed.

Lemma two_groups F P e e' : (k <= 3)%nat -> cuts G e -> cuts G e' -> paid G F (e :: e' :: P).
Proof.
  intros Small Cuts Cuts' Clean. destruct (cuts_at _ _ Cuts) as (u & Hu & Gu), (cuts_at _ _ Cuts') as (v & Hv & Gv).
  assert (Out : ~ In v e).
  { destruct Clean as (((_ & (_ & _ & Apart)%(nodup_app e) & _)%(nodup_app F) & _) & _). intros Out%Apart.
    apply Out, in_or_app. auto. }
  assert (Two : (length [u; v] <= k)%nat).
  { apply NoDup_incl_length; [repeat constructor; simpl; intuition congruence | intros x [<- | [<- | []]]; auto]. }
  destruct (clean_group Clean e) as (Size & _), (clean_group Clean e') as (Size' & _); simpl; auto. simpl in Two.
  unfold group in *.
  assert (Paid := fun y => cutting_two Pos Clean e e' y ltac:(lia) (in_eq _ _) (in_cons _ _ _ (in_eq _ _))
                             ltac:(congruence) Cuts Cuts').
  assert (length e = 3 /\ length e' = 3 \/ length e = 2 \/ length e' = 2)%nat as [(Le & Le') | Pair] by lia.
  - apply (paid_by_slack _ _ (40 / 100)); auto. intros _. split; auto.
    apply level_triples. unfold count_size. simpl. rewrite Le, Le'. simpl. lia.
  - apply (paid_by_slack _ _ (1 / (1 + q0))); auto. intros _. split; auto.
    apply level_pair. left. unfold count_size. simpl.
    destruct (Nat.eqb_spec (length e) 2), (Nat.eqb_spec (length e') 2); simpl; lia.
Qed.

(* Lemmas E7 and E8 cover every pool. *)
Lemma always_paid F P : paid G F P.
Proof.
  destruct (le_lt_dec 5 k) as [Large | Small].
  { apply (paid_by_slack _ _ 1). intro Clean. rewrite Rmult_1_l.
    split; [apply level_bounds | now apply (large_pool Pos Clean)]. }
  set (met := fun e : pool => existsb (fun u => mem u G) e). intro Clean.
  assert (Cuts : forall e, In e (filter met P) -> cuts G e).
  { intros e (He & (u & Hu & Gu%mem_true)%existsb_exists)%filter_In. split; [|now apply (without_shorter e G u)].
    destruct (group_not_inside F P e Clean He) as (v & Hv). destruct (without e G); simpl; easy || lia. }
  assert (Apart : forall u, In u G -> ~ In u (concat (filter (fun e => negb (met e)) P))).
  { intros u Gu%mem_true (e & (_ & Missed%negb_true_iff)%filter_In & Hu)%in_concat.
    now rewrite (proj1 (meets_false e _) Missed u) in Gu. }
  apply (paid_perm G F P F _ (Permutation_refl _) (Permutation_refl _) (filter_split met P)); auto. clear Clean.
  destruct (filter met P) as [|e J]; [apply no_group; auto; lia|]. destruct (Nat.eq_dec k 4) as [Four | Less].
  - apply (paid_by_slack _ _ (69 / 100)). intro Clean.
    split; [|apply (four_cutting Pos Clean e); simpl; auto using in_eq].
    apply level_four. rewrite <- Four at 1. apply unknown_count; auto using pool_unknown. apply (G_distinct Pos).
  - destruct J as [|e' J]; [apply one_group | apply two_groups]; auto using in_eq, in_cons; lia.
Qed.
End Shapes.

Section LastTerm.
Context {W : EqualRisks}.

Lemma clean_leaf A Rs F P : position Stop A Rs -> clean Rs F P ->
  total Rs (fun _ => value F P) <= total Rs (fun _ => 0).
Proof.
  intros Pos Clean. destruct F as [|x F]; [destruct P as [|e P]|].
  - apply total_le. intros _ _. unfold value. simpl. unfold ell. simpl. lra.
  - apply total_le. intros w Hw. pose proof (leaf_closed A Rs _ w Pos (clean_books Clean)) as Closed.
    rewrite all_open_count in Closed by auto. pose proof (lt_0_INR (length (e :: P)) (Nat.lt_0_succ _)).
    unfold pool in *. lra.
  - apply (clean_factored _ [x] []) in Clean as (Factor%factored_factor & _).
    apply (undecided_leaf _ _ _ _ _ _ Pos Factor). exists x. simpl. auto.
Qed.

(* Lemma E9. *)
Theorem clean_worth Rs F P : clean Rs F P -> worth Rs (fun _ => value F P).
Proof.
  remember (weight F P) as n eqn:Weight. revert Rs F P Weight. induction n as [n IH] using lt_wf_ind.
  intros Rs F P -> Clean.
  apply real_tests; [intros A Pos; now apply (clean_leaf A)|]. intros g neg pos A Pos Nonempty Unsure.
  apply (always_paid Pos Nonempty Unsure); eauto.
Qed.
End LastTerm.
