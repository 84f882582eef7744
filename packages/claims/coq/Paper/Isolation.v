(* Remark 2, of Garey and Hwang: on falling p, no way to isolate a defective beats the best prefix search.

   Let a procedure have k ways to end within d tests. Each names one unit, so it ends that soon only if one of k units
   is defective, and no k units are likelier to hold a defective than the first k. But some prefix search has the first
   k units within depth d, for every d at once. That search is at least as likely to have ended after any number of
   tests. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges Chances PrefixSearches.
Import ListNotations.
Open Scope R_scope.

(** * A search isolates a defective *)

Fixpoint leaf_at (s : search) (path : list bool) : nat :=
  match s with
  | Leaf i => i
  | Split a b => if hd false path then leaf_at a (tl path) else leaf_at b (tl path)
  end.

Lemma search_isolates s w :
  is_positive (leaves s) w = true -> nth (leaf_at s (results (search_alone s) w)) w false = true.
Proof.
  induction s as [i|a IHa b IHb]; simpl; [now rewrite Bool.orb_false_r|].
  rewrite is_positive_app. destruct (is_positive (leaves a) w); auto.
Qed.

(** * A prefix search in the shape of any procedure *)

Section Shape.
Open Scope nat_scope.

(* The lists of results with which t can end within d tests. *)
Fixpoint endings (d : nat) (t : procedure) : list (list bool) :=
  match t, d with
  | Stop, _ => [[]]
  | Test _ _ _, O => []
  | Test _ neg pos, S d' => map (cons false) (endings d' neg) ++ map (cons true) (endings d' pos)
  end.

Lemma in_endings w t : forall d, length (results t w) <= d -> In (results t w) (endings d t).
Proof.
  induction t as [|g neg IHn pos IHp]; intros [|d] Soon; simpl in *; auto; [lia|].
  apply le_S_n in Soon. destruct (is_positive g w); auto using in_or_app, in_map.
Qed.

(* The leaves of s at depth d or less. *)
Fixpoint shallow (d : nat) (s : search) : pool :=
  match s, d with
  | Leaf i, _ => [i]
  | Split _ _, O => []
  | Split a b, S d' => shallow d' a ++ shallow d' b
  end.

Lemma shallow_leaf j s : forall d, In j (shallow d s) -> In j (leaves s).
Proof. induction s; intros [|d]; simpl; rewrite ?in_app_iff; intuition eauto. Qed.

Lemma shallow_deeper j s : forall d, In j (shallow d s) -> In j (shallow (S d) s).
Proof.
  induction s as [|a IHa b IHb]; intros [|d]; try easy. intros [?%IHa | ?%IHb]%in_app_or; apply in_or_app; auto.
Qed.

Lemma shallow_depth j s : NoDup (leaves s) -> forall d, In j (shallow d s) -> depth s j <= d.
Proof.
  induction s as [|a IHa b IHb]; [simpl; lia|]. intros (Da & Db & Apart)%nodup_app [|d]; [easy|].
  intros Shallow%in_app_or. apply le_n_S. destruct in_dec as [Front | Back], Shallow as [Shallow | Shallow]; auto.
  - apply shallow_leaf in Shallow. now apply Apart in Front.
  - now apply shallow_leaf in Shallow.
Qed.

(* The search is built level by level, so we work with lists of procedures and of searches. *)
Definition ends (d : nat) (level : list procedure) : nat := length (flat_map (endings d) level).
Definition next_level : list procedure -> list procedure :=
  flat_map (fun t => match t with Stop => [] | Test _ neg pos => [neg; pos] end).

Lemma next_level_length level : 2 * ends 0 level + length (next_level level) = 2 * length level.
Proof. unfold ends. induction level as [|[] level IH]; simpl in *; lia. Qed.

Lemma ends_next_level d level : ends (S d) level = ends 0 level + ends d (next_level level).
Proof.
  unfold ends. induction level as [|[] level IH]; auto; cbn [flat_map next_level app]; fold next_level;
    rewrite !length_app, IH; simpl; rewrite ?length_app, ?length_map; fold (next_level level); lia.
Qed.

(* Joining neighbours halves a list of searches, and puts each leaf at most one level deeper. *)
Lemma join_neighbours m : forall row, length row <= 2 * m -> exists joined,
  length joined <= m /\ flat_map leaves joined = flat_map leaves row /\
  forall d, incl (flat_map (shallow d) row) (flat_map (shallow (S d)) joined).
Proof.
  induction m as [|m IH]; intros [|a [|b row]] Size; simpl in Size; try lia.
  1, 2: exists []; repeat split; auto using incl_refl, Nat.le_0_l.
  - exists [a]. repeat split; [simpl; lia|]. intros d j. cbn [flat_map]. rewrite !app_nil_r. apply shallow_deeper.
  - destruct (IH row) as (joined & ? & Leaves & Deeper); [lia|]. exists (Split a b :: joined). repeat split.
    + simpl. lia.
    + simpl. now rewrite Leaves, app_assoc.
    + intro d. cbn [flat_map]. rewrite app_assoc. apply incl_app_app; [apply incl_refl | apply Deeper].
Qed.

Lemma row_of_leaves l : flat_map leaves (map Leaf l) = l /\ forall d, flat_map (shallow d) (map Leaf l) = l.
Proof.
  induction l as [|i l (Leaves & Shallow)]; [easy|]. split; [simpl; now rewrite Leaves|].
  intro d. cbn [map flat_map]. rewrite Shallow. now destruct d.
Qed.

Lemma firstn_add (l : pool) j k : firstn (j + k) l = firstn j l ++ firstn k (skipn j l).
Proof. revert l. induction j; intros [|i l]; simpl; rewrite ?firstn_nil; congruence. Qed.

(* Each procedure that stops at once becomes a leaf, for the first units. The others come from the next level. *)
Lemma row_in_shape h : forall level l, length l <= ends h level -> exists row,
  length row <= length level /\ flat_map leaves row = l /\
  forall d, incl (firstn (ends d level) l) (flat_map (shallow d) row).
Proof.
  induction h as [|h IH]; intros level l Room; pose proof (next_level_length level) as Halves.
  - exists (map Leaf l). destruct (row_of_leaves l) as (-> & Shallow). rewrite length_map. repeat split; [lia|].
    intro d. rewrite Shallow. rewrite <- (firstn_skipn (ends d level) l) at 2. apply incl_appl, incl_refl.
  - rewrite ends_next_level in Room. set (k := ends 0 level) in *.
    destruct (IH (next_level level) (skipn k l)) as (below & ? & Leaves & Shape); [rewrite length_skipn; lia|].
    destruct (join_neighbours (length level - k) below) as (joined & ? & Same & Deeper); [lia|].
    exists (map Leaf (firstn k l) ++ joined). destruct (row_of_leaves (firstn k l)) as (First & Shallow). repeat split.
    + rewrite length_app, length_map, length_firstn. lia.
    + now rewrite flat_map_app, First, Same, Leaves, firstn_skipn.
    + intro d. rewrite flat_map_app, Shallow. destruct d as [|d]; [apply incl_appl, incl_refl|].
      rewrite ends_next_level, firstn_add. apply incl_app_app; [apply incl_refl | eapply incl_tran; auto].
Qed.

Lemma search_in_shape t h l : l <> [] -> length l <= length (endings h t) ->
  exists s, leaves s = l /\ forall d, incl (firstn (length (endings d t)) l) (shallow d s).
Proof.
  intros Nonempty Room.
  destruct (row_in_shape h [t] l) as ([|s [|]] & Size & <- & Shape); simpl in *; try easy; try lia.
  - unfold ends. simpl. now rewrite app_nil_r.
  - exists s. split; [now rewrite app_nil_r|]. intro d. specialize (Shape d). unfold ends in Shape. simpl in Shape.
    now rewrite !app_nil_r in *.
Qed.

Lemma tests_bounded t : exists h, forall w, length (results t w) <= h.
Proof.
  induction t as [|g neg (m & IHn) pos (n & IHp)]; [now exists 0|]. exists (S (m + n)). intro w.
  specialize (IHn w). specialize (IHp w). simpl. destruct (is_positive g w); lia.
Qed.
End Shape.

(** * The chance to be still testing *)

Lemma falling_units p : Sorted Rge p -> StronglySorted (fun i j => q p i <= q p j) (units_of p).
Proof.
  intro Falling. apply Sorted_StronglySorted in Falling; [|exact Rge_trans].
  induction Falling as [|x p _ IH Greatest]; [constructor|]. unfold units_of in *. simpl. rewrite <- seq_shift.
  constructor.
  - induction IH; constructor; auto. now apply Forall_map.
  - apply Forall_map, Forall_forall. intros j ?%in_units. pose proof (Forall_unit _ p j Greatest). unfold q. simpl.
    intuition lra.
Qed.

Section Isolation.
Variable p : list R.
Hypothesis risks : Forall is_risk p.
Hypothesis falling : Sorted Rge p.
Notation Q := (product (q p)).
Notation units := (units_of p).

(* No k units are likelier to hold a defective than the k riskiest. *)
Lemma riskiest_prefix l : StronglySorted (fun i j => q p i <= q p j) l ->
  forall k g, NoDup g -> incl g l -> (length g <= k)%nat -> Q (firstn k l) <= Q g.
Proof.
  induction 1 as [|u l _ IH Riskiest]; intros k [|x g] Distinct Sub Size; try now apply pool_may_be_good.
  { now destruct (Sub x (or_introl eq_refl)). }
  destruct k as [|k]; [easy|].
  assert (exists y g', Permutation (x :: g) (y :: g') /\ ~ In u g') as (y & g' & Split & Out).
  { destruct (in_dec Nat.eq_dec u g) as [Member|]; [|now exists x, g].
    destruct (pull u (x :: g)) as (g' & Split); [now right|]. exists u, g'. rewrite Split in Distinct.
    now inversion Distinct. }
  rewrite (product_perm _ _ _ Split). rewrite Split in Distinct, Size.
  destruct (incl_cons_inv (incl_tran (perm_incl _ _ Split) Sub)) as (Member & Others).
  apply Rmult_le_compat; [now apply Rlt_le, unit_may_be_good | now apply Rlt_le, pool_may_be_good | |].
  - destruct Member as [<- | Member]; [lra|]. now apply (proj1 (Forall_forall _ _) Riskiest).
  - apply IH; [now inversion Distinct | | now apply le_S_n]. intros i Hi. now destruct (Others i Hi) as [<- |].
Qed.

(* Some unit is defective, and t makes more than d tests. *)
Definition still_testing (t : procedure) (d : nat) (w : outcome) : R :=
  if is_positive units w then if (d <? length (results t w))%nat then 1 else 0 else 0.

Lemma search_cost_by_levels t h : (forall w, length (results t w) <= h)%nat ->
  search_cost p units t = sum (fun d => mean p (still_testing t d)) (seq 0 h).
Proof.
  intro Bounded. transitivity (mean p (fun w => if is_positive units w then INR (min (length (results t w)) h) else 0)).
  { apply mean_ext. intro w. now rewrite min_l. }
  clear Bounded. induction h as [|h IH].
  - simpl. rewrite <- (mean_const p 0) at 1. apply mean_ext. intro w. rewrite Nat.min_0_r. now destruct is_positive.
  - rewrite seq_S, sum_app, <- IH. cbn [sum plus]. rewrite Rplus_0_r, <- mean_add. apply mean_ext. intro w.
    unfold still_testing. destruct is_positive; [|ring].
    destruct (Nat.ltb_spec h (length (results t w))); [rewrite !min_r, S_INR by lia | rewrite !min_l by lia]; ring.
Qed.

Lemma mean_positive_outside g : NoDup g -> mean p (fun w => all_good g w + -1 * all_good units w) = Q g - Q units.
Proof. intro. rewrite mean_add, mean_scale, !mean_all_good by (easy || apply seq_NoDup). ring. Qed.

Lemma any_procedure_is_slow t d : isolates p t ->
  Q (firstn (length (endings d t)) units) - Q units <= mean p (still_testing t d).
Proof.
  intros (answer & Right). set (answers := map answer (endings d t)).
  set (named := filter (fun i => if in_dec Nat.eq_dec i answers then true else false) units).
  assert (Named : forall i, In i named <-> In i units /\ In i answers).
  { intro i. unfold named. rewrite filter_In. destruct in_dec; intuition easy. }
  assert (Distinct : NoDup named) by apply NoDup_filter, seq_NoDup.
  apply Rle_trans with (Q named - Q units).
  - apply Rplus_le_compat_r, riskiest_prefix; auto using falling_units; [now intros i ?%Named|].
    rewrite <- (length_map answer). apply NoDup_incl_length; auto. now intros i ?%Named.
  - rewrite <- mean_positive_outside by easy. apply mean_monotone; auto. intros w Outcome. specialize (Right w Outcome).
    unfold all_good, still_testing. destruct (is_positive units w); [|destruct is_positive; lra].
    destruct (Nat.ltb_spec d (length (results t w))); [destruct is_positive; lra|].
    replace (is_positive named w) with true; [lra|]. symmetry. apply existsb_exists. exists (answer (results t w)).
    split; auto. apply Named. split; [|now apply in_map, in_endings].
    apply in_units, Nat.nle_gt. apply in_outcomes in Outcome as <-. intros Beyond.
    rewrite nth_overflow in Right by easy. now discriminate Right.
Qed.

Lemma search_is_quick s d k : leaves s = units -> incl (firstn k units) (shallow d s) ->
  mean p (still_testing (search_alone s) d) <= Q (firstn k units) - Q units.
Proof.
  intros Leaves Shallow. assert (Distinct : NoDup (leaves s)) by (rewrite Leaves; apply seq_NoDup).
  assert (Split : units = firstn k units ++ skipn k units) by now rewrite firstn_skipn.
  rewrite <- mean_positive_outside by (apply (nodup_prefix _ (skipn k units)); now rewrite <- Split, <- Leaves).
  apply mean_monotone; auto. intros w _. unfold all_good, still_testing.
  pose proof (is_positive_app (firstn k units) (skipn k units) w) as Positive. rewrite <- Split in Positive.
  destruct (is_positive (firstn k units) w) eqn:Early; [rewrite Positive|].
  2: { destruct (d <? _)%nat, (is_positive units w); lra. }
  destruct (first_defective_exists _ _ Early) as (j & First).
  rewrite (INR_eq _ _ (search_alone_tests s w j Distinct ltac:(now rewrite Leaves, Split, first_defective_app, Early))).
  apply first_defective_in, Shallow, shallow_depth, Nat.ltb_ge in First as ->; simpl; auto. lra.
Qed.

(* A procedure that isolates has at least as many endings as there are units. *)
Lemma enough_endings t h : isolates p t -> (forall w, length (results t w) <= h)%nat ->
  (length units <= length (endings h t))%nat.
Proof.
  intros Slow%(any_procedure_is_slow t h) Bounded. set (k := length (endings h t)) in *.
  rewrite (mean_ext p _ (fun _ => 0)), mean_const in Slow.
  2: { intro w. unfold still_testing. rewrite (proj2 (Nat.ltb_ge _ _) (Bounded w)). now destruct is_positive. }
  apply Nat.nlt_ge. intro Few. rewrite <- (firstn_skipn k units) in Slow at 2. rewrite product_app in Slow.
  pose proof (pool_may_be_good p risks (firstn k units)). enough (Q (skipn k units) < 1) by nra.
  apply pool_may_be_positive; auto.
  - intros Empty%length_zero_iff_nil. rewrite length_skipn in Empty. lia.
  - rewrite <- (firstn_skipn k units) at 2. apply incl_appr, incl_refl.
Qed.

Lemma some_search_no_worse t : p <> [] -> isolates p t ->
  exists s, leaves s = units /\ search_cost p units (search_alone s) <= search_cost p units t.
Proof.
  intros Nonempty Isolates. destruct (tests_bounded t) as (h & Bounded).
  destruct (search_in_shape t h units) as (s & Leaves & Shape); [now destruct p | now apply enough_endings|].
  exists s. split; auto. destruct (tests_bounded (search_alone s)) as (h' & Bounded').
  rewrite !(search_cost_by_levels _ (h + h')) by (intro w; specialize (Bounded w); specialize (Bounded' w); lia).
  apply sum_le. intros d _. eauto using Rle_trans, search_is_quick, any_procedure_is_slow.
Qed.
End Isolation.

Theorem remark_2 : remark_2_statement.
Proof.
  intros p s Falling Risks Best. pose proof (best_search_nonempty _ _ Best) as Nonempty.
  destruct Best as (Leaves & Least). split.
  - exists (leaf_at s). intros w _. rewrite <- Leaves. apply search_isolates.
  - intros t Isolates.
    destruct (some_search_no_worse p Risks Falling t Nonempty Isolates) as (r & Beaten%Least & NoWorse).
    apply (Rle_trans _ _ _ Beaten). now apply cost_if_positive_le.
Qed.
