(* Books, the potential Phi, and what the cases of the step share. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions Estimates Value Prices.
Import ListNotations.
Open Scope R_scope.

Definition both (e : unit_pair) : pool := [fst e; snd e].
Definition held F P : pool := F ++ flat_map both P.

(* The pool G holds a unit of the pair e. *)
Definition touches (G : pool) (e : unit_pair) : bool := mem (fst e) G || mem (snd e) G.

(* Either unit of e could be its only defective, given the rest of w. *)
Definition intact (Rs : state -> bool) (e : unit_pair) (w : state) : bool :=
  Rs (set2 (fst e) (snd e) true false w) && Rs (set2 (fst e) (snd e) false true w).

Lemma intact_set2 Rs a b x y w : intact Rs (a, b) (set2 a b x y w) = intact Rs (a, b) w.
Proof. unfold intact. simpl. now rewrite !set2_set2. Qed.

Lemma intact_swap Rs a b w : a <> b -> intact Rs (a, b) w = intact Rs (b, a) w.
Proof. intro. unfold intact, set2. cbn [fst snd]. now rewrite !(set_swap b a), andb_comm by auto. Qed.

Lemma untouched G e x y w : touches G e = false -> meets G (set2 (fst e) (snd e) x y w) = meets G w.
Proof. intros (Ha & Hb)%orb_false_iff. unfold set2. rewrite !meets_flip; auto; now rewrite ?Ha, ?Hb. Qed.

Lemma held_app F F' P P' : Permutation (held (F ++ F') (P ++ P')) (held F P ++ held F' P').
Proof.
  unfold held. rewrite flat_map_app, <- !app_assoc. apply Permutation_app_head.
  rewrite !app_assoc. apply Permutation_app_tail, Permutation_app_comm.
Qed.

Lemma in_held u F P : In u (held F P) <-> In u F \/ exists e, In e P /\ In u (both e).
Proof. unfold held. now rewrite in_app_iff, in_flat_map. Qed.

Section Books.
Context {M : Model} {N : Range M}.

(* The fresh units and the pending pairs are disjoint. Each pair is positive and has its safer unit first, and every
   other unit of A is defective. In exact books each fresh unit can be flipped, and each pair is intact. *)
Record books (exact : bool) (A : pool) (Rs : state -> bool) (F : pool) (P : list unit_pair) : Prop := {
  disjoint : NoDup (held F P);
  ordered_pairs : forall a b, In (a, b) P -> q b <= q a /\ a <> b /\ incl [a; b] units;
  pairs_met : forall a b w, In (a, b) P -> Rs w = true -> w a || w b = true;
  others_defective : forall u w, In u A -> ~ In u (held F P) -> Rs w = true -> w u = true;
  all_fresh : exact = true -> forall u b w, In u F -> Rs w = true -> Rs (set u b w) = true;
  all_intact : exact = true -> forall e w, In e P -> Rs w = true -> intact Rs e w = true }.

Definition damage Rs e w := K * ind (negb (intact Rs e w)).
Definition credit t (e : unit_pair) (w : state) := rho (fst e) (snd e) * ind (negb (w (fst e)) && settles t (snd e) w).
Definition terms t Rs P w := sum (fun e => damage Rs e w + credit t e w) P.
(* The value, and the damage and the credit of each pending pair. The books are exact if x is true. *)
Definition Phi x t Rs F P w := value x P F + terms t Rs P w.

Lemma damage_bounds Rs e w : 0 <= damage Rs e w <= K.
Proof. unfold damage. pose proof constants_bounds. destruct (intact Rs e w); simpl; lra. Qed.

Lemma credit_bounds t a b w : q b <= q a -> 0 <= credit t (a, b) w <= 1 / 4.
Proof. intros Rho%rho_bounds. unfold credit. destruct (_ && _); simpl; lra. Qed.

(* Lemma U10, at a leaf. *)
Lemma Phi_leaf x A Rs F P w : position Stop A Rs -> books x A Rs F P -> Rs w = true -> 0 <= Phi x Stop Rs F P w.
Proof.
  intros Pos Books Hw. apply Rplus_le_le_0_compat.
  2: { apply sum_nonneg. intros (a, b) (Order & _)%(ordered_pairs _ _ _ _ _ Books).
       apply Rplus_le_le_0_compat; [apply damage_bounds | now apply credit_bounds]. }
  destruct x; [|apply (generous_adds_little P 0%nat)].
  assert (One : forall v v' u, Rs v = true -> Rs v' = true -> v u = v' u)
    by (intros v v' u Hv Hv'; now rewrite (separates _ _ _ Pos v v')).
  destruct F as [|u F]; [destruct P as [|(a, b) P]|].
  - unfold value, BestPairs.sav. pose proof constants_bounds. simpl. lra.
  - apply (all_intact _ _ _ _ _ Books eq_refl (a, b)), andb_true_iff in Hw as (R10 & R01); [|now left].
    specialize (One _ _ b R10 R01). now rewrite !set2_second in One.
  - pose proof (fun b => all_fresh _ _ _ _ _ Books eq_refl u b w (or_introl eq_refl) Hw) as Free.
    specialize (One _ _ u (Free true) (Free false)). now rewrite !set_same in One.
Qed.

(* A sum over Rs splits by the three outcomes of a pair that is positive. *)
Lemma total_by_cells Rs a b f : a <> b -> incl [a; b] units -> (forall w, Rs w = true -> w a || w b = true) ->
  (forall w, Rs (set2 a b false false w) = false -> q a * (1 - q b) * on Rs f (set2 a b false true w) +
    (1 - q a) * q b * on Rs f (set2 a b true false w) + (1 - q a) * (1 - q b) * on Rs f (set2 a b true true w) <= 0) ->
  total Rs f <= 0.
Proof.
  intros Ne Sub Met Cells. apply (total_by_slices [a; b]); auto; [repeat constructor; simpl; intuition|]. intros w _.
  assert (R00 : Rs (set2 a b false false w) = false).
  { apply not_true_is_false. intros Bad%Met. now rewrite set2_first, set2_second in Bad. }
  specialize (Cells w R00). rewrite E_two. unfold on at 1. rewrite R00. lra.
Qed.

Lemma intact_both t A Rs a b w : position t A Rs -> intact Rs (a, b) w = true -> Rs (set2 a b true true w) = true.
Proof.
  intros Pos (R10 & R01)%andb_true_iff.
  replace (set2 a b true true w) with (set b true (set2 a b true false w)) by by_units.
  apply Pos; auto. apply (inside _ _ _ Pos _ b R01), set2_second.
Qed.

(** * A test. It meets the fresh units FG and the pairs J, and misses the fresh units S and the pairs O. *)

Context {x g neg pos A Rs F P} (Pos : position (Test g neg pos) A Rs) (Books : books x A Rs F P).
Notation G := (inter A g).
Notation t := (Test g neg pos).
Notation FG := (inter F G).
Notation S := (without F G).
Notation J := (filter (touches G) P).
Notation O := (filter (fun e => negb (touches G e)) P).

Lemma held_split : Permutation (held F P) (held FG J ++ held S O).
Proof.
  rewrite <- held_app. apply Permutation_app; [apply filter_split | apply Permutation_flat_map, filter_split].
Qed.

Lemma met_disjoint : NoDup (held FG J).
Proof. apply (nodup_app _ (held S O)). rewrite <- held_split. apply Books. Qed.

Lemma fresh_misses_pairs : incl G F -> J = [].
Proof.
  intro Sub. apply incl_l_nil. intros e He. destruct (nodup_app _ _ met_disjoint) as (_ & _ & Apart).
  pose proof He as (_ & [Gu%mem_true | Gu%mem_true]%orb_true_iff)%filter_In;
    apply (Apart _ (proj2 (in_inter _ _ _) (conj (Sub _ Gu) Gu))), in_flat_map; exists e; simpl; auto.
Qed.

Lemma value_split y : value y P F = value y (J ++ O) (FG ++ S).
Proof. apply value_perm; apply filter_split. Qed.

(* Books for a child: S and O stay, and FG and J are replaced by F' and P'. *)
Lemma child_books (result : bool -> bool) y A' F' P' : let Rs' w := Rs w && result (meets G w) in
  incl A' A -> (y = true -> x = true) -> incl (held F' P') (held FG J) -> books y (inter (held FG J) A') Rs' F' P' ->
  books y A' Rs' (F' ++ S) (P' ++ O).
Proof.
  intros Rs' Sub Mode Part [D Ordered Met Others Free Intact].
  destruct Books as [D0 Ordered0 Met0 Others0 Free0 Intact0].
  rewrite held_split in D0. apply nodup_app in D0 as (_ & D0 & Apart). split.
  - rewrite held_app. apply nodup_join; auto.
  - intros a b [| (? & _)%filter_In]%in_app_or; auto.
  - intros a b w [| (? & _)%filter_In]%in_app_or; auto. intros (? & _)%andb_true_iff. auto.
  - intros u w Hu. rewrite held_app, in_app_iff. intros Out Hw. destruct (in_dec Nat.eq_dec u (held FG J)).
    + apply Others; auto. now apply in_inter.
    + apply andb_true_iff in Hw as (Hw & _). apply Others0; auto. rewrite held_split, in_app_iff. tauto.
  - intros Y u b w [| (Hu & Out%mem_false)%in_without]%in_app_or; auto. intros (Hw & Result)%andb_true_iff.
    unfold Rs'. rewrite Free0, meets_flip; auto. now rewrite Out.
  - intros Y e w [| (He & Missed%negb_true_iff)%filter_In]%in_app_or; auto. intros (Hw & Result)%andb_true_iff.
    unfold intact, Rs'. rewrite !untouched, Result, !andb_true_r by auto. now apply Intact0; auto.
Qed.

Lemma no_books y B Rs' : (forall u w, In u B -> Rs' w = true -> w u = true) -> books y B Rs' [] [].
Proof. intro. split; try easy; auto. constructor. Qed.

(* After a negative test, the other unit of each pair of J is defective. *)
Lemma negative_books y : (y = true -> x = true) -> books y (without A G) (negatives G Rs) S O.
Proof.
  intro Mode. apply (child_books negb y _ [] []); auto; [apply incl_filter | easy | apply no_books].
  intros u w (Hu%in_held & (_ & Out)%in_without)%in_inter (Hw & Neg%negb_true_iff)%andb_true_iff.
  destruct Hu as [Hu%in_inter | ((a, b) & (He & Touch)%filter_In & Hu)]; [tauto|].
  apply (pairs_met _ _ _ _ _ Books a b w He), orb_true_iff in Hw. rewrite meets_false in Neg.
  apply orb_true_iff in Touch. rewrite !mem_true in Touch. pose proof (Neg a). pose proof (Neg b). simpl in *.
  intuition congruence.
Qed.

Lemma credit_falls a b w : q b <= q a -> Rs w = true ->
  credit (if meets G w then pos else neg) (a, b) w <= credit t (a, b) w.
Proof.
  intros Order Hw. apply Rmult_le_compat_l; [now apply rho_bounds|]. apply ind_le.
  cbn [settles]. rewrite (meets_pool Pos) by auto. intros (-> & ->)%andb_true_iff. apply orb_true_r.
Qed.

(* The change in the potential, without the terms of O. *)
Definition change y F' P' w := yield g neg pos A Rs w - value x P F - terms t Rs J w +
  if meets G w then value y (P' ++ O) (F' ++ S) + terms pos (positives G Rs) P' w else value y O S.

(* The inequality (B) of Lemma U10, without a debt: the positive child can be given books that satisfy it. *)
Definition balanced : Prop := exists y F' P', (y = true -> x = true) /\ incl (held F' P') (held FG J) /\
  books y (inter (held FG J) A) (positives G Rs) F' P' /\ total Rs (change y F' P') <= 0.

Lemma change_bounds y F' P' w : Rs w = true -> yield g neg pos A Rs w - Phi x t Rs F P w +
  (if meets G w then Phi y pos (positives G Rs) (F' ++ S) (P' ++ O) w else Phi y neg (negatives G Rs) S O w)
  <= change y F' P' w.
Proof.
  intro Hw.
  assert (Missed : (if meets G w then terms pos (positives G Rs) O w else terms neg (negatives G Rs) O w) <=
    terms t Rs O w).
  { pose proof (fun a b Order => credit_falls a b w Order Hw) as Falls.
    destruct (meets G w) eqn:Met; apply sum_le; intros (a, b) (He & Missed%negb_true_iff)%filter_In;
      (apply Rplus_le_compat; [|now apply Falls, Books]); unfold damage, intact, positives, negatives;
      rewrite !untouched, Met, !andb_true_r by auto; lra. }
  unfold change, Phi, terms in *. rewrite (sum_perm _ P _ (filter_split (touches G) P)), !sum_app.
  destruct (meets G w); lra.
Qed.
End Books.
