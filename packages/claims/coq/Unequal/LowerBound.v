(* Lemma U10, by induction on the procedure, and the lower bound that it gives at the root. *)
From GPTA Require Import Library Statements Sums Costs Classes DefectiveSets Slices Positions Root Estimates BestPairs
  Value Prices Books PairMoves Compensation OtherTests Triples.
Import ListNotations.
Open Scope R_scope.

Section Induction.
Context {M : Model} {N : Range M}.

(* Any test but a fresh triple in exact books falls under one of four cases. *)
Lemma always_balanced x g neg pos A Rs F P :
  position (Test g neg pos) A Rs -> books x A Rs F P ->
  (x = true -> incl (inter A g) F -> length (inter A g) <> 3%nat) -> @balanced M N x g neg pos A Rs F P.
Proof.
  intros Pos Books Other. pose proof (met_disjoint (g := g) Books) as D. set (G := inter A g) in *.
  destruct (le_lt_dec (length G) 1) as [Small | Large], (filter (touches G) P) as [|(a, b) J] eqn:Touched.
  - now apply (single_balanced Pos Books).
  - assert (Unit : forall e, In e ((a, b) :: J) -> exists u, G = [u] /\ In u (both e)).
    { rewrite <- Touched. intros e (_ & Touch%orb_true_iff)%filter_In. rewrite !mem_true in Touch. clear - Touch Small.
      destruct G as [|u [|]]; simpl in *; [tauto | exists u; intuition | lia]. }
    destruct (Unit _ (or_introl eq_refl)) as (u & Single & Hu).
    apply nodup_app in D as (_ & (_ & _ & Pairs)%(nodup_app (both (a, b))) & Free).
    assert (inter F G = []).
    { apply incl_l_nil. intros v Hv. apply (Free v Hv), (in_or_app (both (a, b))). apply in_inter, proj2 in Hv.
      rewrite Single in Hv. destruct Hv as [<- | []]. auto. }
    assert (J = []) as ->.
    { apply incl_l_nil. intros e He. apply (Pairs u Hu), in_flat_map. destruct (Unit e (or_intror He)) as (v & ? & ?).
      exists e. split; congruence. }
    destruct Hu as [<- | [<- | []]];
      [apply (retest_balanced Pos Books a b a b) | apply (retest_balanced Pos Books a b b a)]; auto.
  - destruct (Nat.eq_dec (length G) 2) as [Two|]; [|apply (other_balanced Pos Books); auto].
    destruct (ListDec.incl_dec Nat.eq_dec G F) as [Sub|]; [|now apply (other_balanced Pos Books)].
    assert (exists a b, Permutation G [a; b] /\ q b <= q a) as (a & b & Pair & Order).
    { clear - Two. destruct G as [|a [|b [|]]]; try easy. destruct (Rle_dec (q b) (q a)); [eauto|].
      exists b, a. split; [constructor | lra]. }
    now apply (fresh_pair_balanced Pos Books a b).
  - apply (other_balanced Pos Books); auto. fold G. now rewrite Touched.
Qed.

(* The gain is at most the potential, less r. *)
Definition bounded x t A Rs F P (r : R) : Prop :=
  total Rs (fun w => gain t A w + r) <= total Rs (Psi t A Rs) + total Rs (Phi x t Rs F P).

(* The step of the induction, once the inequality (B) is known. *)
Lemma by_children {x g neg pos A Rs F P} y F' P' r rn rp : let G := inter A g in
  let S := without F G in let O := filter (fun e => negb (touches G e)) P in
  position (Test g neg pos) A Rs -> books x A Rs F P ->
  bounded y neg (without A G) (negatives G Rs) S O rn -> bounded y pos A (positives G Rs) (F' ++ S) (P' ++ O) rp ->
  total Rs (fun w => @change M N x g neg pos A Rs F P y F' P' w + r - if meets G w then rp else rn) <= 0 ->
  bounded x (Test g neg pos) A Rs F P r.
Proof.
  cbv zeta. unfold bounded. intros Pos Books Neg Posi Balance. pose proof (total_le _ _ _ (gain_step Pos)) as Step.
  pose proof (yield_bounds Pos) as Yield. pose proof (total_le _ _ _ (change_bounds Pos Books y F' P')) as Change.
  unfold next_Psi in Yield. rewrite total_sub in Yield, Balance.
  rewrite total_add in Neg, Posi, Change, Yield, Step, Balance |- *.
  rewrite total_if in Change, Yield, Step, Balance. rewrite total_sub in Change. unfold negatives, positives in *. lra.
Qed.

(* What Lemma U10 says of t, without a debt and with one. *)
Definition potential_bounds_gain t := forall A Rs F P, position t A Rs ->
  (forall x, books x A Rs F P -> bounded x t A Rs F P 0) /\
  (forall B r, books false A Rs F P -> incl B F -> triple Rs B r -> bounded false t A Rs F P r).

Section Step.
Context {g neg pos A Rs} (Pos : position (Test g neg pos) A Rs) (IHn : potential_bounds_gain neg) (IHp :
  potential_bounds_gain pos).
Notation G := (inter A g).
Notation t := (Test g neg pos).

Let Neg F P := IHn _ _ F P (position_negative Pos).
Let Posi F P := IHp _ _ F P (position_positive Pos).
Let Child {x F P} (Books : books x A Rs F P) y F' P' := child_books (g := g) Books (fun r => r) y A F' P' (incl_refl A).

(* Without a debt: Case 5, or one of Cases 1 to 4. *)
Lemma step_plain x F P : books x A Rs F P -> bounded x t A Rs F P 0.
Proof.
  intro Books.
  assert (x = true /\ incl G F /\ length G = 3%nat \/ (x = true -> incl G F -> length G <> 3%nat))
    as [(-> & Sub & Three) | Other].
  { clear. destruct x, (ListDec.incl_dec Nat.eq_dec G F), (Nat.eq_dec (length G) 3); intuition easy. }
  - destruct (fresh_triple_balanced _ _ _ _ _ _ _ Pos Books Sub Three) as (r & Triple & Balance).
    apply (by_children false (inter F G) (filter (touches G) P) 0 0 r Pos Books).
    + now apply Neg, (negative_books Books).
    + apply (proj2 (Posi _ _) G); auto; [apply (Child Books); [easy | easy | apply (generous_books Books)]|].
      intros u Hu. apply in_or_app, or_introl, in_inter. auto.
    + eapply Rle_trans; [|apply Balance]. apply total_le. intros. lra.
  - destruct (always_balanced _ _ _ _ _ _ _ _ Pos Books Other) as (y & F' & P' & Mode & Part & New & Balance).
    apply (by_children y F' P' 0 0 0 Pos Books);
      [now apply Neg, (negative_books Books) | now apply Posi, (Child Books) |].
    eapply Rle_trans; [|apply Balance]. apply total_le. intros w _. destruct (meets _ w); lra.
Qed.

(* With a debt: Case 6 if G meets the triple, and otherwise both children keep it. *)
Lemma step_debt F P B r : books false A Rs F P -> incl B F -> triple Rs B r -> bounded false t A Rs F P r.
Proof.
  intros Books Sub Triple. destruct (meets B (fun u => mem u G)) eqn:Met.
  - apply meets_true in Met as (a & Ha & Ga%mem_true). destruct (pull a B Ha) as (l & Perm).
    apply (triple_perm _ _ _ _ Perm) in Triple. destruct (three _ _ _ Triple) as (_ & Len & _).
    destruct l as [|b [|c [|]]]; try easy. apply (by_children false (inter F G) (filter (touches G) P) r 0 0 Pos Books).
    + now apply Neg, (negative_books Books).
    + apply Posi, (Child Books); [easy | easy | apply (generous_books Books)].
    + eapply Rle_trans; [|apply (meeting_pays_debt Pos Books a b c r); auto]. apply total_le. intros w _.
      destruct (meets _ w); lra.
  - rewrite meets_false in Met. setoid_rewrite mem_false in Met.
    assert (Kept : incl B (without F G)) by (intros u Hu; apply in_without; auto).
    destruct (always_balanced _ _ _ _ _ _ _ _ Pos Books ltac:(easy)) as ([|] & F' & P' & Mode & Part & New & Balance);
      [now specialize (Mode eq_refl)|].
    apply (by_children false F' P' r r r Pos Books).
    + apply (proj2 (Neg _ _) B); [now apply (negative_books Books) | auto | now apply (triple_missed negb)].
    + apply (proj2 (Posi _ _) B);
        [now apply (Child Books) | now apply incl_appr | now apply (triple_missed (fun r => r))].
    + eapply Rle_trans; [|apply Balance]. apply total_le. intros w _. destruct (meets _ w); lra.
Qed.
End Step.

(* Lemma U10. *)
Lemma gain_le_potential t : potential_bounds_gain t.
Proof.
  induction t as [|g neg IHn pos IHp]; intros A Rs F P Pos.
  - split; [intros x Books | intros B r _ _ Triple]; unfold bounded; rewrite <- total_add; apply total_le; intros w Hw.
    + pose proof (Phi_leaf _ _ _ _ _ w Pos Books Hw). pose proof (Psi_leaf A Rs w). unfold gain. simpl.
      rewrite sum_const. lra.
    + destruct (triple_leaf _ _ _ _ w Pos Triple Hw).
  - split; [intro x; now apply step_plain | now apply step_debt].
Qed.

Lemma mean_worth l : incl l units -> E units (worth l) none = sum mu l.
Proof.
  unfold worth. induction l as [|u l IH]; cbn [sum]; [intros _; apply E_const|].
  intros ((H & Perm)%pull & Sub)%incl_cons_inv. rewrite E_add, IH, E_scale, <- sigma_eq by auto.
  rewrite (E_perm _ (H ++ [u])), E_app, (E_ext H _ (fun _ => q u)), E_const; [ring| |].
  - intros v _. simpl. rewrite !set_same. simpl. ring.
  - rewrite Perm. apply (Permutation_app_comm [u]).
Qed.

(* The root has exact books, with all units fresh. *)
Theorem cost_at_least_pairs p t : describes p -> identifies (length p) t ->
  INR (length p) - sav saving units - gap <= cost p t.
Proof.
  intros Desc Id. pose proof (root_gain p t Desc Id). rewrite <- (proj1 Desc) in Id.
  assert (Books : books true units everything units []).
  { split; unfold held; rewrite ?app_nil_r; try easy; [apply seq_NoDup|]. intros _ u b w Hu.
    rewrite !everything_true. intros Sub v. unfold set. destruct Nat.eq_dec; [congruence | auto]. }
  pose proof (proj1 (gain_le_potential t _ _ _ _ (root_position t Id)) _ Books) as Le.
  unfold bounded in Le. rewrite total_add, (total_everything (fun _ => 0)), E_const in Le.
  pose proof (total_le everything (Psi t units everything) _ (fun w _ => Psi_upper t units everything w)) as Prices.
  rewrite (total_everything (worth _)), mean_worth in Prices by apply incl_refl.
  rewrite (total_everything (Phi _ _ _ _ _)) in Le. unfold Phi in Le. cbn [terms sum value] in Le.
  rewrite E_const in Le.
  lra.
Qed.

(* A nested procedure saves that much. *)
Lemma saving_attained p l : describes p -> NoDup l -> incl l units ->
  exists t, nested [] l t /\ cost p t <= INR (length l) - sav saving l.
Proof.
  intros (Size & Hq). induction l as [l IH] using pool_ind. intros Distinct Sub.
  destruct (sav_attained saving l) as [-> | (a & b & r & Perm & ->)].
  - exists (one_by_one l Stop).
    split; [apply ordered_nested, one_by_one_ordered | rewrite one_by_one_cost, cost_stop; lra].
  - apply (Permutation_NoDup Perm) in Distinct. rewrite (Permutation_length Perm) in *.
    assert (Sub' : incl (a :: b :: r) units) by (intro u; rewrite <- Perm; apply Sub).
    apply incl_cons_inv in Sub' as (Ha%in_seq & Sub_b). destruct (incl_cons_inv Sub_b) as (Hb%in_seq & Sub_r).
    assert (Db : NoDup (b :: r)) by now inversion Distinct.
    destruct (IH (b :: r)) as (tb & Nb & Cb); auto.
    destruct (IH r) as (tr & Nr & Cr); [simpl; lia | now inversion Db | auto |].
    exists (Test [a; b] tr (Test [a] tr tb)). split.
    + apply (nested_start _ [a; b] r); try easy. apply (nested_narrow _ [a] [b]); try easy; now apply nested_deduce.
    + rewrite (cost_pair p a b r tr tb Distinct (nested_within _ _ _ Nr) (nested_within _ _ _ Nb)).
      unfold Statements.q. rewrite <- !Hq by lia. unfold with_pair, saving at 1. cbn [length] in *.
      rewrite !S_INR in *. pose proof (q_range a) as Range.
      apply (Rmult_le_compat_l (q a)) in Cr; [|lra]. apply (Rmult_le_compat_l (1 - q a)) in Cb; lra.
Qed.
End Induction.
