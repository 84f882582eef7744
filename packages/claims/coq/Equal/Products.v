(* Positions that are products of one factor, fresh units and positive groups; a test inside the factor. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate
  Factors.
Import ListNotations.
Open Scope R_scope.

(* Every group of P holds a defective. *)
Definition all_positive (P : list pool) (w : state) : bool := forallb (fun e => meets e w) P.
Definition group (e : pool) := (2 <= length e <= 3)%nat.

(* The outcomes of the child for this result of the pool T. *)
Definition after (T : pool) (result : bool) := if result then positives T else negatives T.

(* Proves that two given lists are permutations of each other. *)
Ltac permutation :=
  apply (Permutation_count_occ Nat.eq_dec); intro; rewrite ?concat_app; cbn [concat app];
  repeat (rewrite count_occ_app || cbn [count_occ]); repeat destruct Nat.eq_dec; lia.

Lemma all_local P : local (concat P) (all_positive P).
Proof.
  intros v w Same. induction P as [|e P IH]; simpl in *; auto.
  rewrite IH, (meets_ext e v w); auto using in_or_app.
Qed.

Lemma all_perm P P' w : Permutation P P' -> all_positive P w = all_positive P' w.
Proof. intro Perm. apply eq_true_iff_eq. unfold all_positive. rewrite !forallb_forall. now setoid_rewrite Perm. Qed.

Section Products.
Context {W : EqualRisks}.

(* The units outside L are known, and psi is what is known of the units of L. *)
Definition exactly (Rs : state -> bool) (L : pool) (psi : state -> bool) := NoDup L /\ incl L units /\
  forall w v, Rs w = true -> (Rs v = true <-> same_outside L v w /\ psi v = true).

(* Known units aside, Rs is a product of the factor phi on B, the fresh units F and the positive groups P. *)
Definition factored Rs B (phi : state -> bool) F P :=
  exactly Rs (B ++ F ++ concat P) (fun w => phi w && all_positive P w) /\ Forall group P.

(* There are only fresh units and positive groups. *)
Definition clean Rs F P := factored Rs [] (fun _ => true) F P.

Lemma exactly_equiv Rs L psi L' psi' : exactly Rs L psi -> Permutation L L' -> (forall w, psi w = psi' w) ->
  exactly Rs L' psi'.
Proof.
  intros (Dist & Sub & Iff) Perm Same. split; [now rewrite <- Perm|]. split; [intro u; rewrite <- Perm; auto|].
  intros w v Hw. rewrite (Iff w v Hw), Same. unfold same_outside. now setoid_rewrite Perm.
Qed.

Lemma factored_equiv Rs B phi B' phi' F P : factored Rs B phi F P -> Permutation B B' -> (forall w, phi w = phi' w) ->
  factored Rs B' phi' F P.
Proof.
  intros (Exact & Sizes) Perm Same. split; auto. apply (exactly_equiv _ _ _ _ _ Exact); [now rewrite Perm|].
  intro. now rewrite Same.
Qed.

Lemma clean_perm Rs F P F' P' : clean Rs F P -> Permutation F F' -> Permutation P P' -> clean Rs F' P'.
Proof.
  intros (Exact & Sizes) PF PP. split; [|now rewrite <- PP].
  apply (exactly_equiv _ _ _ _ _ Exact); [simpl; apply Permutation_app; auto using concat_perm | intro;
    now apply all_perm].
Qed.

Lemma clean_regroup Rs F P e e' : clean Rs F (e :: P) -> Permutation e e' -> clean Rs F (e' :: P).
Proof.
  intros (Exact & Sizes) Perm. split.
  - apply (exactly_equiv _ _ _ _ _ Exact); simpl; [now rewrite Perm | intro; now rewrite (meets_perm _ _ _ Perm)].
  - inversion_clear Sizes. constructor; auto. unfold group. now rewrite <- Perm.
Qed.

Lemma clean_factored Rs F0 P0 F P : clean Rs (F0 ++ F) (P0 ++ P) <->
  factored Rs (F0 ++ concat P0) (all_positive P0) F P /\ Forall group P0.
Proof.
  unfold clean, factored. rewrite Forall_app.
  assert (All : forall w, all_positive (P0 ++ P) w = all_positive P0 w && all_positive P w)
    by (intro; apply forallb_app).
  split; [intros (Exact & ? & ?); split; auto | intros ((Exact & ?) & ?)]; split; auto;
    apply (exactly_equiv _ _ _ _ _ Exact); try permutation; intro; now rewrite All.
Qed.

Lemma factored_factor Rs B phi F P : factored Rs B phi F P -> factor Rs B phi.
Proof.
  intros (((DB & _ & Apart)%nodup_app & Sub & Iff) & _). repeat split; [auto | intros u Hu; auto using in_or_app|].
  intros w v Hw Same. destruct (proj1 (Iff w w Hw) Hw) as (_ & (_ & All)%andb_true_iff).
  apply eq_true_iff_eq. rewrite (Iff w v Hw), (all_local P v w), All, andb_true_r.
  - split; [easy|]. split; auto. apply (same_incl B); auto using incl_appl, incl_refl.
  - intros u Hu. apply Same. intros Out%Apart. auto using in_or_app.
Qed.

Lemma factored_group Rs B phi F P e : factored Rs B phi F P -> local B phi -> In e P ->
  group e /\ factor Rs e (meets e).
Proof.
  intros (Exact & Sizes) Local (P' & Perm)%pull. rewrite Perm in Sizes. split; [now inversion Sizes|].
  assert (Exact' : exactly Rs (e ++ B ++ F ++ concat P') (fun w => meets e w && (phi w && all_positive P' w))).
  { apply (exactly_equiv _ _ _ _ _ Exact); [rewrite (concat_perm _ _ Perm); permutation|].
    intro. rewrite (all_perm _ _ _ Perm). simpl. btauto. }
  destruct Exact' as ((De & _ & Apart)%nodup_app & Sub & Iff).
  repeat split; [auto | intros u Hu; auto using in_or_app|].
  intros w v Hw Same. destruct (proj1 (Iff w w Hw) Hw) as (_ & (_ & All)%andb_true_iff).
  apply eq_true_iff_eq. rewrite (Iff w v Hw), (all_local P' v w), (Local v w), All, andb_true_r;
    try (intros u Hu; apply Same; intros Out%Apart; rewrite !in_app_iff in Out; tauto).
  split; [easy|]. split; auto. apply (same_incl e); auto using incl_appl, incl_refl.
Qed.

(* The books in which all the groups of P are open. *)
Definition all_open (Rs : state -> bool) (P : list pool) : list entry := map (fun e => (e, Rs)) P.
Lemma all_open_count Rs P w : Rs w = true -> opens (all_open Rs P) w = INR (length P).
Proof. intro Hw. unfold opens, all_open. rewrite sum_map. simpl. rewrite Hw, sum_const. apply Rmult_1_r. Qed.

Lemma all_open_avoids Rs B P : (forall u, In u B -> ~ In u (concat P)) -> avoids B (all_open Rs P).
Proof. intros Apart x u (e & <- & He)%in_map_iff Ux Hu. apply (Apart u Hu), in_concat. eauto. Qed.

Lemma factored_books Rs B phi F P : factored Rs B phi F P -> local B phi ->
  books Rs (all_open Rs P) /\ avoids B (all_open Rs P).
Proof.
  intros Prod Local. assert (Groups := fun e => factored_group _ _ _ _ _ e Prod Local).
  destruct Prod as (((_ & (_ & Dist & _)%nodup_app & Apart)%nodup_app & _) & _).
  split; [|apply all_open_avoids; intros u Out%Apart; auto using in_or_app]. clear Apart.
  induction P as [|e P IH]; [apply books_nil|]. apply nodup_app in Dist as (_ & Dist & Apart).
  destruct (Groups e (or_introl eq_refl)) as (Size & Factor). apply books_cons.
  - apply IH; auto using in_cons.
  - split; auto. intros w Hw. split; auto. intro v. now apply Factor.
  - intros x u w Hx _ _. now apply (all_open_avoids Rs e P).
Qed.

(* After a test, the units N are known to be good and the units Y to be defective. *)
Lemma factored_after Rs B phi F P T b N Y B' phi' : factored Rs B phi F P -> Permutation B (N ++ Y ++ B') ->
  (forall w, phi w && eqb (meets T w) b = negb (meets N w) && forallb w Y && phi' w) ->
    factored (after T b Rs) B' phi' F P.
Proof.
  intros Prod Perm Logic. destruct (factored_equiv _ _ _ _ phi _ _ Prod Perm (fun _ => eq_refl)) as (Exact & Sizes).
  split; auto.
  set (L := B' ++ F ++ concat P).
  replace ((N ++ Y ++ B') ++ F ++ concat P) with ((N ++ Y) ++ L) in Exact by now rewrite <- !app_assoc.
  destruct Exact as ((_ & Dist & Apart)%nodup_app & Sub & Iff). split; auto.
  split; [intros u Hu; auto using in_or_app|].
  assert (After : forall w, after T b Rs w = Rs w && eqb (meets T w) b).
  { intro w. destruct b; unfold after, positives, negatives; now destruct (meets T w). }
  intros w v. rewrite !After. intros (Hw & Result)%andb_true_iff.
  assert (Read : forall z, Rs z && eqb (meets T z) b = true <-> same_outside ((N ++ Y) ++ L) z w /\
    (forall u, In u N -> z u = false) /\ (forall u, In u Y -> z u = true) /\ phi' z && all_positive P z = true).
  { intro z. specialize (Logic z). apply eq_iff_eq_true in Logic.
    rewrite !andb_true_iff, negb_true_iff, meets_false, forallb_forall in Logic.
    rewrite andb_true_iff, (Iff w z Hw), !andb_true_iff. tauto. }
  destruct (proj1 (Read w)) as (_ & Nw & Yw & _); [now rewrite Hw|]. rewrite Read. split.
  - intros (Same & Nv & Yv & Rest). split; auto. intros u Out.
    destruct (in_dec Nat.eq_dec u N); [now rewrite Nv, Nw|]. destruct (in_dec Nat.eq_dec u Y); [now rewrite Yv, Yw|].
    apply Same. rewrite !in_app_iff. tauto.
  - intros (Same & Rest). repeat split; auto; [apply (same_incl L); auto using incl_appr, incl_refl | |];
      intros u Hu; rewrite Same; auto using in_or_app.
Qed.

(* A test that is not sure to be positive holds no known unit. *)
Lemma tests_unknown_units {g neg pos A Rs} L psi : position (Test g neg pos) A Rs -> exactly Rs L psi ->
  ~ (forall w, Rs w = true -> meets (inter A g) w = true) -> incl (inter A g) L.
Proof.
  intros Pos (_ & _ & Iff) Unsure u Hu. destruct (in_dec Nat.eq_dec u L) as [|Out]; auto. destruct Unsure. intros w Hw.
  apply (meets_at _ w u Hu). destruct (proj1 (Iff w (set u true w) Hw)) as (Same & _).
  - apply Pos; auto. now apply in_inter in Hu.
  - rewrite <- (Same u Out). apply set_same.
Qed.

(* A test of T inside a factor, given what its children are worth. *)
Lemma test_inside {g neg pos A Rs} B phi T f_pos f_neg y : position (Test g neg pos) A Rs -> factor Rs B phi ->
  Permutation (inter A g) T -> incl T B -> worth (after T true Rs) f_pos -> worth (after T false Rs) f_neg ->
  (forall w, E B (on phi (fun v => y - ((if phi (wipe T v) then if_free (length T) else if_tied (length T))
                                        + if meets T v then f_pos v else f_neg v))) w <= 0) ->
  total Rs (fun _ => y) <= excess (Test g neg pos) A Rs.
Proof.
  intros Pos Factor Perm Sub Wp Wn Mean. eapply Rle_trans; [apply (factor_le _ _ _ _ _ Factor Mean)|].
  assert (Pp := position_positive Pos). assert (Pn := position_negative Pos). pose proof (excess_room Pos) as Step.
  assert (Meets : meets (inter A g) = meets T) by (extensionality w; now apply meets_perm).
  rewrite total_add, total_children. unfold after, positives, negatives in *. rewrite Meets in *. apply Wp in Pp.
  apply Wn in Pn.
  enough (total Rs (fun v => if phi (wipe T v) then if_free (length T) else if_tied (length T)) <=
    total Rs (room (inter A g) Rs)) by lra.
  apply total_le. intros w Hw. unfold room, free.
  rewrite (Permutation_length Perm), wipe_cleared, (cleared_base (inter A g) w (cleared T w)).
  - rewrite (proj2 (proj2 Factor) w (cleared T w)); eauto using same_incl, cleared_outside.
    pose proof (if_tied_le (length T)). destruct (phi (cleared T w)), (near (inter A g) Rs w); lra.
  - intro u. rewrite Perm. apply same_sym, cleared_outside.
  - rewrite Meets. apply cleared_negative.
Qed.
End Products.
