(* Lists without repeats, and sums and products over lists. *)
From GPTA Require Import Library Statements.
Import ListNotations.
Open Scope R_scope.

Lemma nodup_app {X} (A B : list X) : NoDup (A ++ B) -> NoDup A /\ NoDup B /\ forall i, In i A -> ~ In i B.
Proof.
  induction A; simpl; intro H; [intuition constructor|]. inversion_clear H. rewrite in_app_iff in *.
  intuition (subst; eauto). constructor; auto.
Qed.

Lemma nodup_join (l m : pool) : NoDup l -> NoDup m -> (forall u, In u l -> ~ In u m) -> NoDup (l ++ m).
Proof. induction 1; simpl; intros; auto. constructor; [rewrite in_app_iff|]; firstorder. Qed.

Lemma perm_incl {X} (l m : list X) : Permutation l m -> incl m l.
Proof. intros Perm x. apply Permutation_in. now symmetry. Qed.

Lemma concat_perm (l m : list pool) : Permutation l m -> Permutation (concat l) (concat m).
Proof. intro. rewrite <- (map_id l), <- (map_id m), <- !flat_map_concat_map. now apply Permutation_flat_map. Qed.

(* A member can be brought to the front. *)
Lemma pull {X} (x : X) l : In x l -> exists r, Permutation l (x :: r).
Proof. intros (l1 & l2 & ->)%in_split. exists (l1 ++ l2). symmetry. apply Permutation_middle. Qed.

Lemma pull_either (a x : nat) l r : Permutation (a :: l) (x :: r) ->
  a = x /\ Permutation l r \/ exists s, Permutation l (x :: s) /\ Permutation r (a :: s).
Proof.
  intro Perm. assert (In x (a :: l)) as [-> | (s & Hs)%pull] by (rewrite Perm; now left).
  - left. split; auto. now apply Permutation_cons_inv in Perm.
  - right. exists s. split; auto. apply (Permutation_cons_inv (a := x)). rewrite <- Perm, Hs. constructor.
Qed.

(* Induction on the number of units. *)
Lemma pool_ind (P : list nat -> Prop) :
  (forall l, (forall m, (length m < length l)%nat -> P m) -> P l) -> forall l, P l.
Proof. apply (induction_ltof1 _ (@length nat)). Qed.

Section Sums.
Context {X : Type}.
Implicit Types (f h : X -> R) (l m : list X).

Lemma sum_le f h l : (forall x, In x l -> f x <= h x) -> sum f l <= sum h l.
Proof. induction l; simpl; intro H; [lra|]. apply Rplus_le_compat; auto. Qed.

Lemma sum_ext f h l : (forall x, In x l -> f x = h x) -> sum f l = sum h l.
Proof. induction l; simpl; intro H; f_equal; auto. Qed.

Lemma sum_const c l : sum (fun _ => c) l = INR (length l) * c.
Proof. induction l; cbn [sum length]; [simpl | rewrite S_INR]; lra. Qed.

Lemma sum_add f h l : sum (fun x => f x + h x) l = sum f l + sum h l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_sub f h l : sum (fun x => f x - h x) l = sum f l - sum h l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale c f l : sum (fun x => c * f x) l = c * sum f l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
Proof. intro H. apply sum_le in H. rewrite sum_const in H. lra. Qed.

Lemma sum_nonpos f l : (forall x, In x l -> f x <= 0) -> sum f l <= 0.
Proof. intro H. apply sum_le in H. rewrite sum_const in H. lra. Qed.

Lemma sum_member f l x : (forall y, 0 <= f y) -> In x l -> f x <= sum f l.
Proof.
  intro Nonneg. induction l as [|y l IH]; simpl; [easy|].
  pose proof (Nonneg y). pose proof (sum_nonneg f l (fun z _ => Nonneg z)). intros [-> | ?%IH]; lra.
Qed.

Lemma sum_app f l m : sum f (l ++ m) = sum f l + sum f m.
Proof. induction l; simpl; lra. Qed.

Lemma sum_perm f l m : Permutation l m -> sum f l = sum f m.
Proof. induction 1; simpl; lra. Qed.

Lemma sum_map {Y} (g : Y -> X) f (l : list Y) : sum f (map g l) = sum (fun y => f (g y)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma product_ext f h l : (forall x, In x l -> f x = h x) -> product f l = product h l.
Proof. induction l; simpl; intro H; f_equal; auto. Qed.

Lemma product_app f l m : product f (l ++ m) = product f l * product f m.
Proof. induction l as [|x l IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma product_perm f l m : Permutation l m -> product f l = product f m.
Proof. induction 1; simpl; try congruence. ring. Qed.

Lemma product_bounds f l : (forall x, In x l -> 0 < f x <= 1) -> 0 < product f l <= 1.
Proof.
  induction l as [|x l IH]; simpl; intro H; [lra|].
  assert (0 < f x <= 1) by auto. assert (0 < product f l <= 1) by auto. split; nra.
Qed.
End Sums.

Lemma sum_swap {X Y} (f : X -> Y -> R) l m : sum (fun x => sum (f x) m) l = sum (fun y => sum (fun x => f x y) l) m.
Proof. induction l as [|x l IH]; simpl; [rewrite sum_const; ring | now rewrite sum_add, IH]. Qed.
