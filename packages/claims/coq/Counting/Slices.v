(* Weighted sums over sets of outcomes, and means over slices. A slice fixes the units outside a pool and draws
   those inside afresh. A sum is at most 0 if it is so on every slice: [total_by_slices]. *)
From GPTA Require Import Library Statements Sums DefectiveSets.
Import ListNotations.
Open Scope R_scope.

(* The units are 0 .. size - 1, and u is good with probability q u. From here on, [q] is this function. *)
Class Model := { size : nat; q : nat -> R; q_range : forall u, 0 <= q u <= 1 }.

(* The probability that all units of a pool are good. *)
Notation Q := (product q).

(* A set of outcomes is a predicate Rs. This is f on Rs, and 0 elsewhere. *)
Definition on (Rs : state -> bool) (f : state -> R) (w : state) : R := if Rs w then f w else 0.

Section Slices.
Context {M : Model}.
Definition units : pool := seq 0 size.

(* The mean of f, when the units of G are drawn afresh and the others are as in w. *)
Fixpoint E (G : pool) (f : state -> R) (w : state) : R :=
  match G with
  | [] => f w
  | u :: G => q u * E G f (set u false w) + (1 - q u) * E G f (set u true w)
  end.

Lemma Q_nonneg G : 0 <= Q G.
Proof. induction G as [|u G IH]; simpl; [lra|]. pose proof (q_range u). nra. Qed.

Lemma E_le G f h : forall w, (forall v, same_outside G v w -> f v <= h v) -> E G f w <= E G h w.
Proof.
  induction G as [|u G IH]; simpl; intros w Le; [now apply Le|].
  assert (Step : forall b, E G f (set u b w) <= E G h (set u b w)).
  { intro b. apply IH. intros v Same. apply Le. intros x Hx. simpl in Hx. rewrite Same, set_other; auto. }
  pose proof (Step true). pose proof (Step false). pose proof (q_range u). nra.
Qed.

Lemma E_ext G f h w : (forall v, same_outside G v w -> f v = h v) -> E G f w = E G h w.
Proof. intro H. apply Rle_antisym; apply E_le; intros v ->%H; lra. Qed.

Lemma E_const G c : forall w, E G (fun _ => c) w = c.
Proof. induction G; simpl; intro; [|rewrite !IHG]; ring. Qed.

Lemma E_add G f h : forall w, E G (fun v => f v + h v) w = E G f w + E G h w.
Proof. induction G; simpl; intro; [|rewrite !IHG]; ring. Qed.

Lemma E_sub G f h : forall w, E G (fun v => f v - h v) w = E G f w - E G h w.
Proof. induction G; simpl; intro; [|rewrite !IHG]; ring. Qed.

Lemma E_scale G c f : forall w, E G (fun v => c * f v) w = c * E G f w.
Proof. induction G; simpl; intro; [|rewrite !IHG]; ring. Qed.

Lemma E_nonpos G f w : (forall v, same_outside G v w -> f v <= 0) -> E G f w <= 0.
Proof. intro H. rewrite <- (E_const G 0 w). now apply E_le. Qed.

Lemma E_app G H f : forall w, E (G ++ H) f w = E G (E H f) w.
Proof. induction G; simpl; intro; now rewrite ?IHG. Qed.

Lemma E_perm G H f : Permutation G H -> forall w, E G f w = E H f w.
Proof.
  induction 1 as [|u G H _ IH|u v G|]; simpl; intro w; try congruence.
  destruct (Nat.eq_dec u v) as [->|Ne]; auto. rewrite !(set_swap u v) by auto. ring.
Qed.

Lemma E_two a b f w : E [a; b] f w =
  q a * q b * f (set2 a b false false w) + q a * (1 - q b) * f (set2 a b false true w) +
  (1 - q a) * q b * f (set2 a b true false w) + (1 - q a) * (1 - q b) * f (set2 a b true true w).
Proof. unfold set2. simpl. ring. Qed.

(* The probability that G is negative. *)
Lemma E_negative G : NoDup G -> forall w, E G (fun v => ind (negb (meets G v))) w = Q G.
Proof.
  induction 1 as [|u G New _ IH]; simpl; intro w; auto.
  rewrite (E_ext G _ (fun v => ind (negb (meets G v))) (set u false w)),
          (E_ext G _ (fun _ => 0) (set u true w)), IH, E_const; [ring| |];
    intros v Same; now rewrite (Same u New), set_same.
Qed.

(* The sum of f over the outcomes of Rs, each weighted by its probability. *)
Definition total (Rs : state -> bool) (f : state -> R) : R := E units (on Rs f) none.

Lemma total_le Rs f h : (forall w, Rs w = true -> f w <= h w) -> total Rs f <= total Rs h.
Proof. intro Le. apply E_le. intros w _. unfold on. destruct (Rs w) eqn:?; auto. lra. Qed.

Lemma total_nonpos Rs f : (forall w, Rs w = true -> f w <= 0) -> total Rs f <= 0.
Proof. intro Le. apply E_nonpos. intros w _. unfold on. destruct (Rs w) eqn:?; auto. lra. Qed.

Lemma total_add Rs f h : total Rs (fun w => f w + h w) = total Rs f + total Rs h.
Proof. unfold total. rewrite <- E_add. apply E_ext. intros w _. unfold on. destruct (Rs w); ring. Qed.

Lemma total_sub Rs f h : total Rs (fun w => f w - h w) = total Rs f - total Rs h.
Proof. unfold total. rewrite <- E_sub. apply E_ext. intros w _. unfold on. destruct (Rs w); ring. Qed.

Lemma total_sum {X} Rs (f : X -> state -> R) l :
  (forall x, In x l -> total Rs (f x) <= 0) -> total Rs (fun w => sum (fun x => f x w) l) <= 0.
Proof.
  induction l as [|x l IH]; simpl; intro H; [apply total_nonpos; intros; lra|].
  rewrite total_add, <- (Rplus_0_r 0). apply Rplus_le_compat; auto.
Qed.

Lemma total_if Rs (test : state -> bool) f h :
  total Rs (fun w => if test w then f w else h w) =
  total (fun w => Rs w && test w) f + total (fun w => Rs w && negb (test w)) h.
Proof.
  unfold total. rewrite <- E_add. apply E_ext. intros w _. unfold on. destruct (Rs w), (test w); simpl; ring.
Qed.

(* It is enough to bound the mean on each slice, named by its base eta. *)
Lemma total_by_slices G Rs f : NoDup G -> incl G units ->
  (forall eta, meets G eta = false -> E G (on Rs f) eta <= 0) -> total Rs f <= 0.
Proof.
  intros D Sub Slice. unfold total.
  rewrite (E_perm _ _ _ (without_split units G (seq_NoDup _ _) D Sub)), E_app.
  apply E_nonpos. intros eta Same. apply Slice, meets_false. intros u Hu. apply Same. rewrite in_without. tauto.
Qed.
End Slices.
