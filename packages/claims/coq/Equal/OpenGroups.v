(* Books of open groups, for Lemma E2. A positive pair or triple is open where no other test has said anything about
   it. Here are the books of a test's children, and the charge for the groups that the test loses. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room.
Import ListNotations.
Open Scope R_scope.

(* A group, and the outcomes at which it is open. *)
Definition entry : Type := pool * (state -> bool).

(* The number of groups that are open at w, and of those that hold u. *)
Definition opens (L : list entry) w := sum (fun x => ind (snd x w)) L.
Definition holders (L : list entry) u w := sum (fun x => ind (snd x w && mem u (fst x))) L.

(* No group of L holds a unit of B. *)
Definition avoids (B : pool) (L : list entry) := forall x u, In x L -> In u (fst x) -> ~ In u B.

Lemma meets_split e G w : meets G w = meets (without G e) w || meets (inter e G) w.
Proof.
  apply eq_true_iff_eq. rewrite orb_true_iff, !meets_true. setoid_rewrite in_without. setoid_rewrite in_inter.
  split; [intros (u & ? & ?); destruct (in_dec Nat.eq_dec u e); eauto | intros [(u & ? & ?) | (u & ? & ?)];
    intuition eauto].
Qed.

Lemma meets_same B H v w : same_outside B v w -> (forall u, In u H -> ~ In u B) -> meets H v = meets H w.
Proof. intros Same Out. apply meets_ext. auto. Qed.

(* Draws one unit of a mean. *)
Lemma E_draw {W : EqualRisks} u G f (F : bool -> state -> R) h : ~ In u G -> (forall v, f v = F (v u) v) ->
  (forall b w, E G (F b) w = h b) -> forall w, E (u :: G) f w = q0 * h false + (1 - q0) * h true.
Proof.
  intros New Same Rest w. cbn [E q equal_model]. rewrite <- (Rest false (set u false w)), <- (Rest true (set u true w)).
  f_equal; f_equal; apply E_ext; intros v Hv; now rewrite Same, (Hv u New), set_same.
Qed.

(* Computes the mean in a goal E B f w <= 0, when the units of B are named and distinct. *)
Ltac draws :=
  lazymatch goal with
  | |- E [] _ _ = _ => cbv beta iota delta [E]; reflexivity
  | |- E (?u :: _) _ _ = _ => eapply E_draw;
      [ outside
      | let v := fresh in intro v; cbv beta iota delta [on meets existsb];
        repeat (rewrite set_same || rewrite set_other by congruence); generalize (v u); intro; reflexivity
      | intros ? ?; draws ]
  end.
Ltac evaluate := eapply Rle_trans; [right; draws | cbv beta; cbn [orb andb negb ind]].

Section Books.
Context {W : EqualRisks}.

(* Rs is a product, and its factor on the units B is phi. *)
Definition factor (Rs : state -> bool) (B : pool) (phi : state -> bool) :=
  NoDup B /\ incl B units /\ forall w v, Rs w = true -> same_outside B v w -> Rs v = phi v.

(* An inequality between totals can be checked on the outcomes of one factor. *)
Lemma factor_le Rs B phi f h : factor Rs B phi ->
  (forall w, E B (on phi (fun v => f v - h v)) w <= 0) -> total Rs f <= total Rs h.
Proof.
  intros (Dist & Sub & Shape) Le. apply Rminus_le. rewrite <- total_sub. apply (total_by_slices B); auto.
  intros eta _. apply Rnot_lt_le. intro More. apply (Rlt_not_le _ _ More), E_nonpos. intros w Same.
  unfold on. destruct (Rs w) eqn:Hw; [exfalso|lra]. apply (Rlt_not_le _ _ More).
  erewrite E_ext; [apply Le|]. intros v Same'. unfold on. rewrite (Shape w v); auto. intros u Out.
  rewrite Same', Same; auto.
Qed.

(* At a leaf, no factor has two outcomes. *)
Lemma leaf_empty A Rs S B phi u : position Stop A Rs -> factor S B phi -> (forall w, S w = true -> Rs w = true) ->
  In u B -> (forall w, (forall x, In x B -> x <> u -> w x = true) -> phi w = true) -> forall w, S w = false.
Proof.
  intros Pos (_ & _ & Shape) Sub Hu Spare w. apply not_true_is_false. intro Hw.
  set (v := fun b => set u b (fun x => mem x B || w x)).
  assert (Both : forall b, Rs (v b) = true).
  { intro b. apply Sub. rewrite (Shape w); auto.
    - apply Spare. intros x Hx%mem_true Ne. unfold v. now rewrite set_other, Hx.
    - apply same_outside_set; auto. now intros x ->%mem_false. }
  assert (Same : v true u = v false u) by now rewrite (separates _ _ _ Pos (v true) (v false)).
  unfold v in Same. now rewrite !set_same in Same.
Qed.

(* e is open on whole cells: there, Rs says of e only that it is positive. *)
Definition valid (Rs : state -> bool) (x : entry) := let (e, S) := x in
  factor S e (meets e) /\
  forall w, S w = true -> (2 <= length e <= 3)%nat /\ forall v, same_outside e v w -> Rs v = meets e v.

(* The groups that are open at any one outcome are disjoint. *)
Definition books Rs L := (forall x, In x L -> valid Rs x) /\ forall u w, holders L u w <= 1.

Lemma valid_open Rs e S w : valid Rs (e, S) -> S w = true -> Rs w = true /\ meets e w = true.
Proof.
  intros ((_ & _ & Shape) & Cell) Open. destruct (Cell w Open) as (_ & ->); [|apply same_refl].
  rewrite <- (Shape w w); auto using same_refl.
Qed.

Lemma books_nil Rs : books Rs [].
Proof. split; [easy|]. intros. unfold holders. simpl. lra. Qed.

Lemma books_cons Rs L e S : books Rs L -> valid Rs (e, S) ->
  (forall x u w, In x L -> S w = true -> snd x w = true -> In u (fst x) -> ~ In u e) -> books Rs ((e, S) :: L).
Proof.
  intros (Valid & Apart) New Out. split; [intros x [<- | Hx]; auto|]. intros u w. specialize (Apart u w).
  unfold holders in *. simpl. destruct (S w && mem u e) eqn:Here; simpl; [|lra].
  apply andb_true_iff in Here as (Open & Hu%mem_true).
  enough (sum (fun x : entry => ind (snd x w && mem u (fst x))) L <= 0) by (unfold entry in *; lra).
  apply sum_nonpos. intros x Hx. apply (ind_le _ false). intros (Ox & Ux%mem_true)%andb_true_iff.
  now apply (Out x u w) in Ux.
Qed.

Section Children.
Variable G : pool.

(* The group e is closed at w, if G meets it. *)
Definition closes e w := (length G <=? 3)%nat || negb (meets (without G e) w).

(* What is left of e is open again. *)
Definition stays e w := (2 <=? length (without e G))%nat && negb (meets (inter e G) w).

(* What becomes of an entry after each result. *)
Definition child (result : bool) (x : entry) : entry := let (e, S) := x in
  if result && negb (length G <=? 3)%nat then (e, fun w => S w && meets (without G e) w)
  else (without e G, fun w => S w && (stays e w && eqb (meets G w) result)).

(* The group is closed, and nothing of it is open again. *)
Definition lost (x : entry) w := snd x w && closes (fst x) w && negb (stays (fst x) w).

(* The group is closed, and all its defectives are in G. *)
Definition pinned (x : entry) w := snd x w && closes (fst x) w && negb (meets (without (fst x) G) w).

(* The charge for a pinned group. *)
Definition rate e := if (length (without e G) =? 2)%nat then mu / (q0 * q0) else kappa.
Definition charge L w := sum (fun x => rate (fst x) * ind (pinned x w)) L.

Lemma child_within b x : incl (fst (child b x)) (fst x) /\ forall w, snd (child b x) w = true -> snd x w = true.
Proof.
  destruct x as (e, S). unfold child. destruct andb; simpl; split; try apply incl_filter; try easy;
    now intros w (? & _)%andb_true_iff.
Qed.

Lemma child_open x w : ind (snd (child (meets G w) x) w) = ind (snd x w) - ind (lost x w).
Proof.
  destruct x as (e, S). unfold child, lost, closes. cbn [fst snd]. pose proof (meets_split e G w) as Split.
  destruct (length G <=? 3)%nat, (meets G w) eqn:Result; simpl; rewrite ?Result; unfold stays;
    destruct (S w), (meets (without G e) w), (meets (inter e G) w), (2 <=? length (without e G))%nat; simpl in *;
      easy || lra.
Qed.

Lemma child_valid Rs b x : valid Rs x -> valid (fun w => Rs w && eqb (meets G w) b) (child b x).
Proof.
  destruct x as (e, S). intros ((Dist & Sub & Shape) & Cell). unfold child.
  destruct (b && negb (length G <=? 3)%nat) eqn:Kind.
  - apply andb_true_iff in Kind as (-> & _).
    assert (Fixed : forall v w, same_outside e v w -> meets (without G e) v = meets (without G e) w).
    { intros v w Same. apply (meets_same e); auto. now intros u ?%in_without. }
    split; [repeat split; auto|].
    + intros w v (Open & Other)%andb_true_iff Same. now rewrite (Shape w v), (Fixed v w), Other, andb_true_r.
    + intros w (Open & Other)%andb_true_iff. destruct (Cell w Open) as (Size & In_R). split; auto.
      intros v Same. now rewrite In_R, (meets_split e G), (Fixed v w), Other, andb_true_r.
  - assert (Part : incl (without e G) e) by apply incl_filter.
    assert (Fixed : forall v w, stays e w && eqb (meets G w) b = true -> same_outside (without e G) v w ->
      stays e v = true /\ eqb (meets G v) b = true /\ meets e v = meets (without e G) v).
    { intros v w (Stays & Result)%andb_true_iff Same. rewrite (meets_split G e v).
      assert (Out : forall u, In u G -> ~ In u (without e G)) by (intros u ? ?%in_without; tauto).
      unfold stays in *.
      rewrite (meets_same _ G v w Same), (meets_same _ (inter e G) v w Same), (meets_same _ (inter G e) v w Same);
        try (intros u ?%in_inter; apply Out; tauto); auto.
      repeat split; auto. apply andb_true_iff in Stays as (_ & Good%negb_true_iff).
      rewrite (proj2 (meets_false (inter G e) w)); [apply orb_false_r|].
      intros u ?%in_inter. apply (proj1 (meets_false _ _) Good), in_inter. tauto. }
    split; [repeat split; [now apply NoDup_filter | eauto using incl_tran |]|].
    + intros w v (Open & Stays)%andb_true_iff Same. destruct (Fixed v w Stays Same) as (-> & -> & <-).
      rewrite andb_true_r. eauto using same_incl.
    + intros w (Open & Stays)%andb_true_iff. destruct (Cell w Open) as (Size & In_R). split.
      * apply andb_true_iff in Stays as ((Two%Nat.leb_le & _)%andb_true_iff & _).
        pose proof (NoDup_incl_length (NoDup_filter _ Dist) Part). unfold without in *. lia.
      * intros v Same. destruct (Fixed v w Stays Same) as (_ & -> & <-). rewrite andb_true_r. eauto using same_incl.
Qed.

Lemma child_books Rs b L : books Rs L -> books (fun w => Rs w && eqb (meets G w) b) (map (child b) L).
Proof.
  intros (Valid & Apart). split; [intros y (x & <- & Hx)%in_map_iff; auto using child_valid|].
  intros u w. eapply Rle_trans; [|apply (Apart u w)]. unfold holders. rewrite sum_map. apply sum_le. intros x _.
  apply ind_le. rewrite !andb_true_iff, !mem_true. destruct (child_within b x). intuition.
Qed.

Lemma child_avoids B b L : avoids B L -> avoids B (map (child b) L).
Proof. intros Out y u (x & <- & Hx)%in_map_iff Hu. apply (Out x u Hx). now apply (child_within b x). Qed.

(* In a cell, the weight lost is at most rate / mu times the pinned weight. *)
Lemma lost_le Rs x : valid Rs x -> total Rs (fun w => mu * ind (lost x w) - rate (fst x) * ind (pinned x w)) <= 0.
Proof.
  destruct x as (e, S). intro Valid. assert (Open := fun w => valid_open Rs e S w Valid).
  destruct Valid as ((Dist & Sub & Shape) & Cell). unfold lost, pinned. cbn [fst snd].
  assert (Size : (2 <= length e <= 3)%nat \/ forall w, S w = false).
  { destruct (le_dec 2 (length e)), (le_dec (length e) 3); auto; right; intro w; apply not_true_is_false; intros ?%Cell;
      lia. }
  destruct Size as [Size | Never]; [|apply total_nonpos; intros w _; rewrite Never; simpl; lra].
  set (S' := fun w => S w && closes e w).
  assert (Factor : factor S' e (meets e)).
  { repeat split; auto. intros w v (Hw & Closes)%andb_true_iff Same. unfold S', closes in *.
    rewrite (Shape w v), (meets_same e (without G e) v w), Closes, andb_true_r; auto. now intros u ?%in_without. }
  apply (Rle_trans _ (total S' (fun w => mu * ind (negb (stays e w)) - rate e * ind (negb (meets (without e G) w))))).
  { apply E_le. intros w _. specialize (Open w). unfold on, S'.
    destruct (S w); [destruct Open as (-> & _); auto | destruct (Rs w)]; destruct (closes e w); simpl; lra. }
  eapply Rle_trans; [apply (factor_le _ _ _ _ (fun _ => 0) Factor) | apply total_nonpos; intros; lra].
  intro w. unfold stays, rate, without, inter. clear - Dist Size.
  destruct e as [|a [|b [|c [|]]]]; simpl in Size; try lia; unpack Dist; cbn [filter];
    repeat destruct (mem _ G); cbn [negb length Nat.leb Nat.eqb]; evaluate; in_q.
Qed.

Lemma rate_le e : 0 <= rate e <= kappa.
Proof.
  unfold rate. destruct Nat.eqb; split; try in_q. pose proof mu_nonneg. pose proof q0_pos. pose proof golden.
  apply by_difference.
  replace (kappa - mu / (q0 * q0)) with (mu * (q0 * q0 + q0 - 1) / (q0 * q0)) by (unfold kappa; field; lra).
  apply Rle_mult_inv_pos; nra.
Qed.

(* Each unit is in at most one open group. *)
Lemma few_groups Rs L w Z (event : entry -> bool) : books Rs L ->
  (forall x, In x L -> event x = true -> snd x w = true /\ exists u, In u Z /\ In u (fst x)) ->
  sum (fun x => ind (event x)) L <= INR (length Z).
Proof.
  intros (_ & Apart) Holds. apply (Rle_trans _ (sum (fun u => holders L u w) Z)).
  - unfold holders. rewrite sum_swap. apply sum_le. intros x Hx.
    destruct (event x) eqn:Event; [|apply sum_nonneg; intros; apply ind_bounds].
    destruct (Holds x Hx Event) as (Open & u & Hu & Ux%mem_true).
    eapply Rle_trans; [|apply (sum_member _ Z u); auto; intro; apply ind_bounds]. cbv beta. rewrite Open, Ux.
    apply Rle_refl.
  - rewrite <- (Rmult_1_r (INR _)), <- sum_const. apply sum_le. auto.
Qed.

(* Z holds a unit of each group that is pinned at w. *)
Definition covers L w (Z : pool) := forall x, In x L -> pinned x w = true -> exists u, In u Z /\ In u (fst x).
Lemma charge_le Rs L w Z : books Rs L -> covers L w Z -> charge L w <= kappa * INR (length Z).
Proof.
  intros Books Covers. apply (Rle_trans _ (kappa * sum (fun x => ind (pinned x w)) L)).
  - rewrite <- sum_scale. apply sum_le. intros x _. apply Rmult_le_compat_r; [apply ind_bounds | apply rate_le].
  - apply Rmult_le_compat_l; [apply kappa_nonneg|]. apply (few_groups Rs L w); auto. intros x Hx Pinned. split; auto.
    unfold pinned in Pinned. rewrite !andb_true_iff in Pinned. tauto.
Qed.
End Children.
End Books.
