(* Lemma E3: a factor of a position is worth what the first test that meets it has to pay. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate.
Import ListNotations.
Open Scope R_scope.

(* phi looks only at the units of B. *)
Definition local (B : pool) (phi : state -> bool) := forall v w, (forall u, In u B -> v u = w u) -> phi v = phi w.

(* As [cleared], in a form that computes. *)
Definition wipe (X : pool) (w : state) : state := fold_right (fun u => set u false) w X.

Lemma wipe_cleared X w : wipe X w = cleared X w.
Proof.
  apply eq_sym, cleared_base.
  - induction X as [|x X IH]; [easy|]. intros u (Ne & Out)%not_in_cons. simpl. rewrite set_other; auto.
  - apply meets_false. induction X as [|x X IH]; [easy|]. intros u Hu. simpl. unfold set.
    destruct Nat.eq_dec; auto. apply IH. destruct Hu; congruence.
Qed.

Lemma cleared_inter B G w u : In u B -> cleared (inter B G) w u = cleared G w u.
Proof. intro Hu. unfold cleared. do 2 f_equal. apply eq_true_iff_eq. rewrite !mem_true, in_inter. tauto. Qed.

Section Factors.
Context {W : EqualRisks}.

Lemma factor_holds Rs B phi w : factor Rs B phi -> Rs w = true -> phi w = true.
Proof. intros (_ & _ & Shape) Hw. now rewrite <- (Shape w w). Qed.

(* The group e of the factor phi may be opened wherever cond holds. *)
Definition fits (B : pool) (phi : state -> bool) (e : pool) (cond : state -> bool) :=
  NoDup e /\ incl e B /\ (forall v w, same_outside e v w -> cond v = cond w) /\
  forall w, cond w = true -> (2 <= length e <= 3)%nat /\ phi w = meets e w.

Lemma open_also Rs B phi e cond L : factor Rs B phi -> fits B phi e cond -> books Rs L -> avoids e L ->
  books Rs ((e, fun w => Rs w && cond w) :: L).
Proof.
  intros (_ & Sub & Shape) (Dist & Part & Fixed & Cell) Books Out. apply books_cons; eauto.
  assert (In_R : forall w v, Rs w && cond w = true -> same_outside e v w -> cond v = true /\ Rs v = meets e v).
  { intros w v (Hw & Cond)%andb_true_iff Same. rewrite <- (Fixed v w Same) in Cond.
    rewrite (Shape w v); eauto using same_incl. split; auto. now apply Cell. }
  split; [repeat split; eauto using incl_tran|].
  - intros w v Open Same. destruct (In_R w v Open Same) as (-> & ->). apply andb_true_r.
  - intros w Open. split; [apply andb_true_iff in Open; now apply (Cell w) | intros v Same; now apply (In_R w v)].
Qed.

(* The slack of a test that has the units X in the factor, and none of them in an open group. *)
Definition pay (phi : state -> bool) (X : pool) (many : bool) w :=
  if many then
    if phi (wipe X w) then 0
    else if (2 <=? length X)%nat && negb (existsb (fun d => w d && phi (set d true (wipe X w))) X) then 1 - kappa
    else if_tied 2
  else mu.

Lemma pay_le {g neg pos A Rs} B phi L w : let G := inter A g in let X := inter B G in
  position (Test g neg pos) A Rs -> factor Rs B phi -> local B phi -> books Rs L -> avoids X L -> X <> [] ->
  Rs w = true -> pay phi X (2 <=? length G)%nat w <= slack G Rs L w.
Proof.
  intros G X Pos Factor Local Books Out Nonempty Hw.
  assert (Len : length G = (length (without G X) + length X)%nat).
  { rewrite <- length_app.
    apply Permutation_length, without_split; [apply (G_distinct Pos) | apply NoDup_filter, Factor|].
    now intros u ?%in_inter. }
  assert (One : (1 <= length X)%nat) by (destruct X; simpl; easy || lia).
  assert (Narrow : forall Z, covers G L w Z -> covers G L w (without Z X)).
  { intros Z Covers x Hx Pinned. destruct (Covers x Hx Pinned) as (u & ? & ?). exists u. rewrite in_without. eauto. }
  assert (Charge : forall Z n, covers G L w Z -> (length Z <= n)%nat -> charge G L w <= kappa * INR n).
  { intros Z n Covers%(charge_le _ _ _ _ _ Books) Le%le_INR. pose proof kappa_nonneg. nra. }
  assert (Others := Narrow _ (covers_pool Pos Books w Hw)). fold G in Others.
  unfold pay. destruct (Nat.leb_spec 2 (length G)) as [Many | Single].
  2: { pose proof (Charge _ 0%nat Others ltac:(lia)).
       assert (mu <= surplus G Rs w) by (apply surplus_single; fold G; lia). unfold slack. simpl in *. lra. }
  rewrite wipe_cleared, (Local _ (cleared G w)) by apply cleared_inter.
  destruct (phi (cleared G w)) eqn:Needed; [now apply (slack_nonneg Pos)|].
  assert (Tied : free G Rs w = false) by (apply not_true_is_false; intros ?%(factor_holds _ _ _ _ Factor); congruence).
  unfold slack, surplus. rewrite Tied. destruct (near G Rs w) eqn:Near.
  - apply existsb_exists in Near as (d & Hd & (Bad & Sole)%andb_true_iff).
    assert (Enough := factor_holds _ _ _ _ Factor Sole).
    assert (Xd : In d X).
    { apply in_inter. split; auto. destruct (in_dec Nat.eq_dec d B); auto.
      rewrite (Local _ (cleared G w)) in Enough; [congruence | intros; apply set_other; congruence]. }
    rewrite (proj2 (existsb_exists _ _)), andb_false_r.
    + assert (None : (length (without [d] X) <= 0)%nat) by (apply mem_true in Xd; simpl; now rewrite Xd).
      pose proof (Charge _ _ (Narrow _ (covers_near Pos Books w d Bad Sole)) None). pose proof (if_tied_rises 2 _ Many).
      simpl in *. lra.
    + exists d. rewrite Bad, (Local _ (set d true (cleared G w))); auto.
      intros u Hu. unfold set. destruct Nat.eq_dec; auto. now apply cleared_inter.
  - assert (if_tied 2 <= 1 - 2 * kappa) by in_q. pose proof kappa_nonneg.
    destruct (le_lt_dec 4 (length G)) as [Large | Small].
    + destruct (covers_large (L := L) w Hw Tied Large) as (d & Covers). pose proof (Charge _ 1%nat Covers (le_n _)).
      destruct andb; simpl in *; lra.
    + destruct (Nat.leb_spec 2 (length X)).
      * pose proof (Charge _ 1%nat Others ltac:(lia)). destruct andb; simpl in *; lra.
      * pose proof (Charge _ 2%nat Others ltac:(lia)). simpl in *; lra.
Qed.

(* That slack, and a group opened beside X, come to y on average. *)
Definition pays B phi X many y := exists e cond, fits B phi e cond /\ (forall u, In u e -> ~ In u X) /\
  forall w, E B (on phi (fun v => y - (mu * ind (cond v) + pay phi X many v))) w <= 0.

Lemma factor_met {g neg pos A Rs} B phi L y : let G := inter A g in
  position (Test g neg pos) A Rs -> factor Rs B phi -> local B phi -> books Rs L -> avoids B L -> inter B G <> [] ->
  pays B phi (inter B G) (2 <=? length G)%nat y ->
    total Rs (fun w => mu * opens L w + y) <= excess (Test g neg pos) A Rs.
Proof.
  intros G Pos Factor Local Books Out Met (e & cond & Fits & Beside & Mean).
  assert (Books' : books Rs ((e, fun w => Rs w && cond w) :: L)).
  { apply (open_also _ B phi); auto. intros x u Hx Ux Hu%Fits. now apply (Out x u). }
  apply (with_slack _ Pos Books'). rewrite total_add.
  eapply Rle_trans; [apply Rplus_le_compat_l, (factor_le _ _ _ _ _ Factor Mean)|]. rewrite <- total_add.
  apply total_le. intros w Hw. unfold opens. cbn [sum snd]. rewrite Hw.
  assert (Avoids : avoids (inter B G) ((e, fun w => Rs w && cond w) :: L)).
  { intros x u [<- | Hx] Ux; auto. intros (Hu & _)%in_inter. now apply (Out x u). }
  pose proof (pay_le B phi _ w Pos Factor Local Books' Avoids Met Hw). unfold G. simpl andb. lra.
Qed.

(* The factor has two outcomes at least. *)
Definition undecided B (phi : state -> bool) :=
  exists u, In u B /\ forall w, (forall x : nat, In x B -> x <> u -> w x = true) -> phi w = true.
Lemma undecided_leaf A Rs B phi f h : position Stop A Rs -> factor Rs B phi -> undecided B phi ->
  total Rs f <= total Rs h.
Proof.
  intros Pos Factor (u & Hu & Spare). apply total_le. intros w Hw. now rewrite (leaf_empty A Rs Rs B phi u) in Hw.
Qed.

Lemma few_met B G : NoDup B -> (2 <=? length G)%nat = false -> (length (inter B G) <= 1)%nat.
Proof.
  intros Dist Single%Nat.leb_gt. enough (length (inter B G) <= length G)%nat by lia.
  apply NoDup_incl_length; [now apply NoDup_filter | now intros u ?%in_inter].
Qed.

(* Lemma E3. *)
Theorem factor_worth B phi y : local B phi -> undecided B phi ->
  (forall G, inter B G <> [] -> pays B phi (inter B G) (2 <=? length G)%nat y) ->
  forall Rs L, factor Rs B phi -> books Rs L -> avoids B L -> worth Rs (fun w => mu * opens L w + y).
Proof.
  intros Local Spare Pays Rs L Factor Books Out t. revert Rs L Factor Books Out.
  induction t as [|g neg IHn pos IHp]; intros Rs L Factor Books Out A Pos; [now apply (undecided_leaf A Rs B phi)|].
  set (G := inter A g).
  destruct (list_eq_dec Nat.eq_dec (inter B G) []) as [Missed | Met]; [|apply (factor_met B phi); auto].
  assert (Apart : forall u, In u G -> ~ In u B)
    by (intros u ? ?; apply (in_nil (a := u)); now rewrite <- Missed, in_inter).
  assert (Still : forall keep : bool -> bool, factor (fun w => Rs w && keep (meets G w)) B phi).
  { intro keep. destruct Factor as (? & ? & Shape). repeat split; auto. intros w v (Hw & Result)%andb_true_iff Same.
    now rewrite (Shape w v), (meets_same B G v w), Result, andb_true_r. }
  assert (Out' : avoids B (opened G Rs :: map (child G true) L)).
  { intros x u [<- | Hx]; [apply Apart | now apply (child_avoids G B true L)]. }
  specialize (IHn _ _ (Still negb) (books_if_negative Books) (child_avoids G B false L Out) _ (position_negative Pos)).
  specialize (IHp _ _ (Still (fun b => b)) (books_if_positive Pos Books) Out' _ (position_positive Pos)).
  pose proof (excess_room Pos). pose proof (books_step Pos Books).
  pose proof (total_children G Rs (fun _ => y) (fun _ => y)) as Split.
  rewrite (total_ext Rs _ (fun _ => y)) in Split by (intros; now destruct meets).
  rewrite total_add in *. unfold negatives, positives, G in *. lra.
Qed.
End Factors.
