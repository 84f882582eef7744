(* Two procedures that share their parts differ, outcome by outcome, by a number of tests that depends only on which of
   a few pools are negative. So their costs can be compared without knowing what the parts cost: see
   [mean_difference]. *)
From GPTA Require Import Library Statements Sums Costs Ranges.
Import ListNotations.
Open Scope R_scope.

Definition all_good (g : pool) (w : outcome) : R := if is_positive g w then 0 else 1.

Lemma mean_all_good p g : NoDup g -> mean p (all_good g) = product (q p) g.
Proof. intro. unfold all_good. rewrite mean_negative, mean_const; [ring | easy | now intros ? ? ? ?]. Qed.

(* A term (c, g) counts c on the outcomes where g is negative. The term (c, []) is a constant. *)
Lemma mean_difference p (terms : list (R * pool)) f h : Forall (fun '(_, g) => NoDup g) terms ->
  (forall w, f w = h w + sum (fun '(c, g) => c * all_good g w) terms) ->
  mean p f = mean p h + sum (fun '(c, g) => c * product (q p) g) terms.
Proof.
  intros Distinct Difference. rewrite (mean_ext _ _ _ Difference), mean_add. f_equal. clear Difference.
  induction Distinct as [|(c, g) terms ? _ IH]; simpl; [apply mean_const|].
  now rewrite mean_add, mean_scale, mean_all_good, IH.
Qed.

Lemma nodup_prefix (A B : pool) : NoDup (A ++ B) -> NoDup A.
Proof. apply nodup_app. Qed.

Section Risks.
Variable p : list R.
Hypothesis risks : Forall is_risk p.

Lemma unit_may_be_good i : 0 < q p i <= 1.
Proof.
  unfold q. destruct (lt_dec i (length p)) as [Unit|].
  - destruct (Forall_unit _ p i risks Unit). lra.
  - rewrite nth_overflow by lia. lra.
Qed.

Lemma pool_may_be_good g : 0 < product (q p) g <= 1.
Proof. apply product_bounds. auto using unit_may_be_good. Qed.

Lemma pool_may_be_positive g : g <> [] -> incl g (units_of p) -> product (q p) g < 1.
Proof.
  destruct g as [|i g]; [easy|]. intros _ (Unit%in_units & _)%incl_cons_inv.
  destruct (Forall_unit _ p i risks Unit), (pool_may_be_good g). simpl. unfold q at 1. nra.
Qed.

Lemma mean_monotone f h : (forall w, In w (outcomes (length p)) -> f w <= h w) -> mean p f <= mean p h.
Proof.
  intro Below. apply sum_le. intros w Hw%Below. apply Rmult_le_compat_l; auto. clear Below Hw. revert w.
  induction risks as [|x p' (? & ?) Rest IH]; intros [|b w]; simpl; try lra. specialize (IH Rest w). destruct b; nra.
Qed.
End Risks.

(* Among finitely many candidates, one is least. *)
Lemma least_exists {X} (f : X -> R) (P : X -> Prop) (candidates : list X) :
  (forall x, P x \/ ~ P x) -> (forall x, P x -> In x candidates) -> (exists x, P x) ->
  exists best, P best /\ forall x, P x -> f best <= f x.
Proof.
  intros Decide Listed (some & Some).
  enough (exists best, P best /\ forall x, P x -> In x candidates -> f best <= f x) as (best & ? & ?) by eauto.
  clear Listed. induction candidates as [|y l (best & Best & Least)]; [now exists some|].
  destruct (Decide y) as [Py|]; [destruct (Rle_dec (f y) (f best))|].
  - exists y. split; auto. intros x Px [-> | Hx%Least]; auto; lra.
  - exists best. split; auto. intros x Px [-> | Hx]; auto; lra.
  - exists best. split; auto. intros x Px [-> | Hx]; [easy | auto].
Qed.
