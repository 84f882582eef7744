(* Lemma E2: each open group adds mu to the excess. Only a fresh pair or triple has a negative room, and opening it
   makes up for that. A test that loses a group has room to pay for it. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups.
Import ListNotations.
Open Scope R_scope.

Section Step.
Context {W : EqualRisks}.

(* What a test leaves over, after opening its own pool: before and after the charge. *)
Definition surplus G Rs w := if free G Rs w then if_opened (length G) else if near G Rs w then if_tied (length G)
  else 1.
Definition slack G Rs L w := surplus G Rs w - charge G L w.

(* A pool of two or three units is opened on the positive outcomes of its free slices. *)
Definition opened G Rs : entry := (G, fun w => small (length G) && free G Rs w && meets G w).

Context {g neg pos A Rs L} (Pos : position (Test g neg pos) A Rs) (Books : books Rs L).
Notation G := (inter A g).
Notation k := (length G).
Notation L_neg := (map (child G false) L).
Notation L_pos := (opened G Rs :: map (child G true) L).

Lemma books_if_negative : books (negatives G Rs) L_neg.
Proof.
  replace (negatives G Rs) with (fun w => Rs w && eqb (meets G w) false); [now apply child_books|].
  extensionality w. unfold negatives. now destruct (meets G w).
Qed.

Lemma books_if_positive : books (positives G Rs) L_pos.
Proof.
  apply books_cons.
  - replace (positives G Rs) with (fun w => Rs w && eqb (meets G w) true); [now apply child_books|].
    extensionality w. unfold positives. now destruct (meets G w).
  - assert (Base : forall v w, same_outside G v w -> cleared G v = cleared G w).
    { intros v w Same. apply cleared_base; [|apply cleared_negative]. intros u Out. rewrite cleared_outside; auto. }
    split; [split; [apply (G_distinct Pos) | split; [apply (G_in_units Pos)|]]|]; unfold free.
    + intros w v (Free & _)%andb_true_iff Same. now rewrite (Base v w), Free.
    + intros w (((?%Nat.leb_le & ?%Nat.leb_le)%andb_true_iff & Free)%andb_true_iff & _)%andb_true_iff. split; auto.
      intros v Same. unfold positives. rewrite (free_slice Pos (cleared G w) (cleared_negative G w) v); auto.
      intros u Out. rewrite cleared_outside; auto.
  - intros y u w ((e, S) & <- & _)%in_map_iff (((_ & Small)%andb_true_iff & _)%andb_true_iff & _)%andb_true_iff _.
    unfold child. rewrite Small. simpl. rewrite in_without. tauto.
Qed.

(* The room and the open groups of the children cover the open groups here, but for those that are lost. *)
Lemma step_lost : total Rs (fun w => mu * opens L w + (surplus G Rs w - mu * sum (fun x => ind (lost G x w)) L)) <=
  total Rs (room G Rs) + total (positives G Rs) (fun w => mu * opens L_pos w) +
    total (negatives G Rs) (fun w => mu * opens L_neg w).
Proof.
  rewrite Rplus_assoc, <- total_children, <- total_add. apply Rminus_le. rewrite <- total_sub.
  eapply Rle_trans; [|apply (free_slice_share Pos (mu * ind (small k)))]. apply total_le. intros w Hw.
  assert (Kept : opens (map (child G (meets G w)) L) w + sum (fun x => ind (lost G x w)) L = opens L w).
  { unfold opens. rewrite sum_map, <- sum_add. apply sum_ext. intros x _. rewrite child_open. ring. }
  rewrite <- Kept. unfold surplus, room, if_opened, opens. cbn [sum opened snd].
  destruct (meets G w), (free G Rs w), (small k); cbn [andb ind]; lra.
Qed.

(* The same, with the charge in place of the losses. *)
Lemma step_charged : total Rs (fun w => mu * opens L w + slack G Rs L w) <=
  total Rs (room G Rs) + total (positives G Rs) (fun w => mu * opens L_pos w) +
    total (negatives G Rs) (fun w => mu * opens L_neg w).
Proof.
  eapply Rle_trans; [|apply step_lost]. apply Rminus_le. rewrite <- total_sub.
  eapply Rle_trans; [|apply (total_sum Rs _ L (fun x Hx => lost_le G Rs x (proj1 Books x Hx)))].
  apply total_le. intros w _. unfold slack, charge. rewrite <- sum_scale. clear.
  set (o := mu * opens L w). clearbody o. induction L; simpl; lra.
Qed.

(* A pinned group holds a defective of G from every outcome below w. *)
Lemma pinned_holds x w v : In x L -> pinned G x w = true -> Rs v = true -> (forall u, v u = true -> w u = true) ->
  exists u, In u G /\ In u (fst x) /\ v u = true.
Proof.
  destruct x as (e, S).
  intros Valid%(proj1 Books) ((Open & _)%andb_true_iff & Inside%negb_true_iff)%andb_true_iff Hv Below.
  cbn [fst snd] in *. destruct (valid_open _ _ _ w Valid Open) as (Hw & _). destruct (meets e v) eqn:Meets.
  - apply meets_true in Meets as (u & Hu & Bad). exists u. split; auto. destruct (in_dec Nat.eq_dec u G); auto.
    rewrite (meets_at _ w u) in Inside; [easy | now apply in_without | auto].
  - assert (Cleared : Rs (cleared e w) = true);
      [|rewrite (proj2 (proj2 Valid w Open)), cleared_negative in Cleared; easy || apply cleared_outside].
    apply (upward_slice _ _ _ Pos A v); auto using incl_refl; unfold cleared.
    + intros u Out. assert (Good : forall z, Rs z = true -> z u = false).
      { intros z Hz. apply not_true_is_false. now intros ?%(inside _ _ _ Pos z u Hz). }
      now rewrite (Good v), (Good w), andb_false_r.
    + intros u Bad. rewrite Below, (proj2 (mem_false u e)); auto. intro Hu. now rewrite (meets_at e v u) in Meets.
Qed.

Lemma covers_pool w : Rs w = true -> covers G L w G.
Proof. intros Hw x Hx Pinned. destruct (pinned_holds x w w) as (u & ? & ? & _); eauto. Qed.

Lemma pinned_tied x w : In x L -> pinned G x w = true -> free G Rs w = false.
Proof.
  intros Hx Pinned. apply not_true_is_false. intro Free.
  destruct (pinned_holds x w (cleared G w)) as (u & Hu & _ & Bad); auto.
  - now intros u (_ & ?)%andb_true_iff.
  - now rewrite (proj1 (meets_false G _) (cleared_negative G w)) in Bad.
Qed.

Lemma covers_near w d : w d = true -> Rs (set d true (cleared G w)) = true -> covers G L w [d].
Proof.
  intros Bad Sole x Hx Pinned. destruct (pinned_holds x w (set d true (cleared G w))) as (u & Hu & Ux & Vu); auto.
  - intro u. unfold set. destruct Nat.eq_dec; [congruence | now intros (_ & ?)%andb_true_iff].
  - exists u. split; auto. left. unfold set in Vu. destruct Nat.eq_dec; auto.
    now rewrite (proj1 (meets_false G _) (cleared_negative G w)) in Vu.
Qed.

Lemma covers_large w : Rs w = true -> free G Rs w = false -> (4 <= k)%nat -> exists d, covers G L w [d].
Proof.
  intros Hw Tied Large.
  destruct (meets G w) eqn:Result; [|unfold free in Tied; rewrite (cleared_base G w w) in Tied; easy || congruence].
  apply meets_true in Result as (d & Hd & Bad). exists d. intros x Hx ((_ & Closes)%andb_true_iff & _)%andb_true_iff.
  exists d. split; [now left|]. destruct (in_dec Nat.eq_dec d (fst x)); auto.
  unfold closes in Closes. rewrite (meets_at _ w d), leb_correct_conv in Closes; auto; [easy | now apply in_without].
Qed.

Lemma slack_free w : free G Rs w = true -> if_opened k <= slack G Rs L w.
Proof.
  intro Free. unfold slack, surplus. rewrite Free.
  enough (charge G L w <= kappa * INR (length (@nil nat))) by (simpl in *; lra).
  apply (charge_le _ Rs); auto. intros x Hx Pinned. now rewrite (pinned_tied x w) in Free.
Qed.

Lemma slack_tied w Z y : free G Rs w = false -> covers G L w Z ->
  y <= if_tied k - kappa -> y <= 1 - kappa * INR (length Z) -> y <= slack G Rs L w.
Proof.
  intros Tied Covers Near Far. unfold slack, surplus. rewrite Tied. destruct (near G Rs w) eqn:Kind.
  - apply existsb_exists in Kind as (d & _ & (Bad & Sole)%andb_true_iff).
    pose proof (charge_le _ _ _ _ _ Books (covers_near w d Bad Sole)). simpl in *. lra.
  - pose proof (charge_le _ _ _ _ _ Books Covers). lra.
Qed.

Lemma slack_large w : Rs w = true -> free G Rs w = false -> (4 <= k)%nat -> if_tied k - kappa <= slack G Rs L w.
Proof.
  intros Hw Tied Large. destruct (covers_large w) as (d & Covers); auto.
  apply (slack_tied w [d]); auto; simpl; pose proof (if_tied_le k); lra.
Qed.

(* The slack is never negative. *)
Lemma slack_nonneg w : Rs w = true -> (2 <= k)%nat -> 0 <= slack G Rs L w.
Proof.
  intros Hw Two. destruct (free G Rs w) eqn:Kind; [eapply Rle_trans; [apply if_opened_nonneg | now apply slack_free]|].
  assert (0 <= if_tied k - kappa) by (pose proof (if_tied_rises 2 k Two); assert (kappa <= if_tied 2) by in_q; lra).
  destruct (le_lt_dec 4 k) as [Large | Small]; [pose proof (slack_large w Hw Kind Large); lra|].
  apply (slack_tied w G); auto using covers_pool. assert (k = 2 \/ k = 3)%nat as [-> | ->] by lia; in_q.
Qed.

Lemma surplus_single w : (k <= 1)%nat -> mu <= surplus G Rs w.
Proof.
  intro One. unfold surplus.
  assert (k = 0 \/ k = 1)%nat as [-> | ->] by lia; destruct (free G Rs w), (near G Rs w); in_q.
Qed.

(* The step of Lemma E2. *)
Lemma books_step : total Rs (fun w => mu * opens L w) <=
  total Rs (room G Rs) + total (positives G Rs) (fun w => mu * opens L_pos w) +
    total (negatives G Rs) (fun w => mu * opens L_neg w).
Proof.
  destruct (le_lt_dec 2 k) as [Two | One].
  { eapply Rle_trans; [|apply step_charged]. apply total_le. intros w Hw. pose proof (slack_nonneg w Hw Two). lra. }
  eapply Rle_trans; [|apply step_lost]. apply total_le. intros w Hw.
  pose proof (surplus_single w ltac:(lia)). pose proof mu_nonneg. pose proof (le_INR k 1 ltac:(lia)).
  enough (sum (fun x => ind (lost G x w)) L <= INR k) by (simpl in *; nra).
  apply (few_groups Rs L w); auto. intros (e, S) Hx ((Open & _)%andb_true_iff & Gone)%andb_true_iff. split; auto.
  cbn [fst snd] in *. destruct (proj2 (proj1 Books _ Hx) w Open) as ((Size%Nat.leb_le & _) & _).
  destruct (inter e G) as [|u I] eqn:Common; [|exists u; apply and_comm, in_inter; rewrite Common; now left].
  assert (Len : length e = length (inter e G ++ without e G)) by apply Permutation_length, filter_split.
  unfold stays in Gone. rewrite Common in *. simpl app in Len. now rewrite <- Len, Size in Gone.
Qed.
End Step.

Section Rate.
Context {W : EqualRisks}.

(* Nothing is open at a leaf. *)
Lemma leaf_closed A Rs L w : position Stop A Rs -> books Rs L -> opens L w <= 0.
Proof.
  intros Pos (Valid & _). apply sum_nonpos. intros (e, S) Hx%Valid. apply (ind_le _ false). cbn [snd]. intro Open.
  destruct (proj2 Hx w Open) as (Size & _). destruct e as [|a [|b e]]; simpl in Size; try lia.
  rewrite <- Open. symmetry.
  apply (leaf_empty A Rs S _ _ a Pos (proj1 Hx)); [intros v Hv; now apply (valid_open _ _ _ v Hx) | now left|].
  intros v Bad. destruct Hx as ((Dist & _) & _). inversion_clear Dist.
  apply (meets_at _ v b); [|apply Bad]; simpl in *; auto.
Qed.

(* Lemma E2. *)
Theorem open_groups_worth Rs L : books Rs L -> worth Rs (fun w => mu * opens L w).
Proof.
  intros Books t. revert Rs L Books. induction t as [|g neg IHn pos IHp]; intros Rs L Books A Pos.
  - rewrite excess_stop. apply total_le. intros w _. pose proof (leaf_closed A Rs L w Pos Books). pose proof mu_nonneg.
    nra.
  - pose proof (IHn _ _ (books_if_negative (A := A) (g := g) Books) _ (position_negative Pos)).
    pose proof (IHp _ _ (books_if_positive Pos Books) _ (position_positive Pos)).
    pose proof (excess_room Pos). pose proof (books_step Pos Books). lra.
Qed.

(* Lemma E2, with the slack of the first test. *)
Lemma with_slack {g neg pos A Rs L} f : position (Test g neg pos) A Rs -> books Rs L ->
  total Rs f <= total Rs (fun w => mu * opens L w + slack (inter A g) Rs L w) ->
    total Rs f <= excess (Test g neg pos) A Rs.
Proof.
  intros Pos Books Le.
  pose proof (open_groups_worth _ _ (books_if_negative (A := A) (g := g) Books) _ _ (position_negative Pos)).
  pose proof (open_groups_worth _ _ (books_if_positive Pos Books) _ _ (position_positive Pos)).
  pose proof (excess_room Pos). pose proof (step_charged Pos Books). lra.
Qed.
End Rate.
