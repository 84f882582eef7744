(* Outcomes as sets of defectives, and pools as sets of units. The lower bounds for all procedures change one unit
   of an outcome at a time, which is easier on a function than on a list. *)
From GPTA Require Import Library Statements Sums.
Import ListNotations.
Open Scope R_scope.

(* Which units are defective. *)
Definition state := nat -> bool.
Definition none : state := fun _ => false.

(* The outcome w, but with the state b for unit u. *)
Definition set (u : nat) (b : bool) (w : state) : state := fun v => if Nat.eq_dec v u then b else w v.
Definition set2 (a b : nat) (x y : bool) (w : state) : state := set b y (set a x w).

(* v and w differ at most on the units of G. *)
Definition same_outside (G : pool) (v w : state) := forall u, ~ In u G -> v u = w u.

(* Proves two states equal, unit by unit. *)
Ltac by_units :=
  apply functional_extensionality; intro; unfold set2, set; repeat destruct Nat.eq_dec; congruence.

Lemma set_same u b w : set u b w u = b.
Proof. unfold set. now destruct Nat.eq_dec. Qed.

Lemma set_other u v b w : v <> u -> set u b w v = w v.
Proof. unfold set. now destruct Nat.eq_dec. Qed.

Lemma set_id u b w : w u = b -> set u b w = w.
Proof. intro. by_units. Qed.

Lemma set_set u b c w : set u b (set u c w) = set u b w.
Proof. by_units. Qed.

Lemma set_swap u v b c w : u <> v -> set u b (set v c w) = set v c (set u b w).
Proof. intro. by_units. Qed.

Lemma set2_first a b x y w : a <> b -> set2 a b x y w a = x.
Proof. intro. unfold set2. now rewrite set_other, set_same. Qed.

Lemma set2_second a b x y w : set2 a b x y w b = y.
Proof. apply set_same. Qed.

Lemma set2_set2 a b x y x' y' w : set2 a b x y (set2 a b x' y' w) = set2 a b x y w.
Proof. by_units. Qed.

Lemma same_outside_set G u b v w : In u G -> same_outside G v w -> same_outside G (set u b v) w.
Proof. intros Hu Hv x Hx. rewrite set_other by congruence. auto. Qed.

Lemma same_outside_two a b v w : same_outside [a; b] v w -> v = set2 a b (v a) (v b) w.
Proof.
  intro Same. extensionality u. unfold set2, set. do 2 (destruct Nat.eq_dec; [congruence|]).
  apply Same. simpl. intuition.
Qed.

(* Pools as sets. *)
Definition mem (u : nat) (G : pool) : bool := if in_dec Nat.eq_dec u G then true else false.
Definition inter (A G : pool) : pool := filter (fun u => mem u G) A.
Definition without (A G : pool) : pool := filter (fun u => negb (mem u G)) A.

Lemma mem_true u G : mem u G = true <-> In u G.
Proof. unfold mem. now destruct in_dec. Qed.

Lemma mem_false u G : mem u G = false <-> ~ In u G.
Proof. unfold mem. now destruct in_dec. Qed.

Lemma in_inter u A G : In u (inter A G) <-> In u A /\ In u G.
Proof. unfold inter. now rewrite filter_In, mem_true. Qed.

Lemma in_without u A G : In u (without A G) <-> In u A /\ ~ In u G.
Proof. unfold without. now rewrite filter_In, negb_true_iff, mem_false. Qed.

Lemma filter_split {X} (f : X -> bool) l : Permutation l (filter f l ++ filter (fun x => negb (f x)) l).
Proof. induction l as [|x l IH]; simpl; auto. destruct (f x); simpl; auto using Permutation_cons_app. Qed.

Lemma without_split A G : NoDup A -> NoDup G -> incl G A -> Permutation A (without A G ++ G).
Proof.
  intros DA DG Sub. rewrite Permutation_app_comm. etransitivity; [apply (filter_split (fun u => mem u G))|].
  apply Permutation_app_tail, NoDup_Permutation; auto using NoDup_filter.
  intro u. fold (inter A G). rewrite in_inter. intuition.
Qed.

(* G holds a defective: [is_positive] on a state. *)
Definition meets (G : pool) (w : state) : bool := existsb w G.

Lemma meets_true G w : meets G w = true <-> exists u, In u G /\ w u = true.
Proof. apply existsb_exists. Qed.

Lemma meets_at G w u : In u G -> w u = true -> meets G w = true.
Proof. intros. apply meets_true. eauto. Qed.

Lemma meets_false G w : meets G w = false <-> forall u, In u G -> w u = false.
Proof.
  split.
  - intros Neg u Hu. destruct (w u) eqn:Bad; auto. now rewrite (meets_at G w u) in Neg.
  - intro Good. apply not_true_is_false. intros (u & Hu & Bad)%meets_true. now rewrite Good in Bad.
Qed.

Lemma meets_ext G v w : (forall u, In u G -> v u = w u) -> meets G v = meets G w.
Proof. intro H. induction G as [|u G IH]; simpl in *; auto. rewrite H, IH; auto. Qed.

Lemma meets_perm G H w : Permutation G H -> meets G w = meets H w.
Proof. intro Perm. apply eq_true_iff_eq. rewrite !meets_true. now setoid_rewrite Perm. Qed.

Lemma meets_set2 G a b x y w : a <> b ->
  meets G (set2 a b x y w) = meets G (set2 a b false false w) || x && mem a G || y && mem b G.
Proof.
  intro Ne. apply eq_true_iff_eq. rewrite !orb_true_iff, !andb_true_iff, !meets_true, !mem_true. split.
  - intros (u & Hu & Bad). destruct (Nat.eq_dec u b) as [-> | Nb]; [rewrite set2_second in Bad; auto|].
    destruct (Nat.eq_dec u a) as [-> | Na]; [rewrite set2_first in Bad; auto|].
    left. left. exists u. unfold set2 in *. rewrite !set_other in * by auto. auto.
  - intros [[(u & Hu & Bad) | (-> & Ha)] | (-> & Hb)].
    + exists u. split; auto. unfold set2, set in *. now repeat destruct Nat.eq_dec.
    + exists a. auto using set2_first.
    + exists b. auto using set2_second.
Qed.

(* Each slice has one outcome on which G is negative: its base. *)
Lemma negative_unique G v w : same_outside G v w -> meets G v = false -> meets G w = false -> v = w.
Proof.
  rewrite !meets_false. intros Same Hv Hw. apply functional_extensionality. intro u.
  destruct (in_dec Nat.eq_dec u G); auto. now rewrite Hv, Hw.
Qed.

(* No unit of G other than d is defective. *)
Definition alone (G : pool) (d : nat) (w : state) : bool := negb (meets G (set d false w)).

Lemma alone_true G d w : alone G d w = true <-> forall u, In u G -> w u = true -> u = d.
Proof.
  unfold alone. rewrite negb_true_iff, meets_false. unfold set.
  split; intros H u Hu; specialize (H u Hu); destruct Nat.eq_dec; try congruence.
  destruct (w u); tauto.
Qed.

Lemma alone_defective G d w : meets G w = true -> alone G d w = true -> In d G /\ w d = true.
Proof. intros (u & Hu & Bad)%meets_true Al. rewrite alone_true in Al. now rewrite <- (Al u). Qed.

Lemma alone_unique G d e w : meets G w = true -> alone G d w = true -> alone G e w = true -> d = e.
Proof. intros Pos Hd He. destruct (alone_defective G d w Pos Hd). rewrite alone_true in He. auto. Qed.

Lemma alone_base G d v w : same_outside G v w -> meets G w = false -> In d G -> alone G d v = true ->
  set d false v = w.
Proof. intros Same Neg Hd Al%negb_true_iff. apply (negative_unique G); auto using same_outside_set. Qed.

(* The indicator of b. *)
Definition ind (b : bool) : R := if b then 1 else 0.

Lemma ind_bounds b : 0 <= ind b <= 1.
Proof. destruct b; simpl; lra. Qed.

Lemma ind_le a b : (a = true -> b = true) -> ind a <= ind b.
Proof. destruct a, b; simpl; intuition (lra || discriminate). Qed.

(* Events that exclude each other add up to their union. *)
Lemma sum_unique {X} (f : X -> bool) l : NoDup l ->
  (forall x y, In x l -> In y l -> f x = true -> f y = true -> x = y) ->
  sum (fun x => ind (f x)) l = ind (existsb f l).
Proof.
  induction 1 as [|x l New _ IH]; simpl; intro One; auto. rewrite IH by auto.
  destruct (f x) eqn:Hx, (existsb f l) eqn:Hl; simpl; try lra.
  apply existsb_exists in Hl as (y & Hy & Fy). rewrite (One x y) in New; tauto.
Qed.

Lemma sum_ind_one (f : nat -> bool) l x : NoDup l -> (forall u, In u l -> f u = true -> u = x) ->
  sum (fun u => ind (f u)) l <= 1.
Proof. intros D One. rewrite sum_unique; [apply ind_bounds | auto |]. intros u v Hu Hv ?%One ?%One; congruence. Qed.
