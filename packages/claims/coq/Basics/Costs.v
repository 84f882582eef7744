(* The cost is a sum over all outcomes. As units are independent, it obeys one recurrence for each step of a nested
   procedure: [cost_start], [cost_narrow] and [cost_deduce]. *)
From GPTA Require Import Library Statements Sums.
Import ListNotations.
Open Scope R_scope.

(** * Means *)

Lemma mean_nil f : mean [] f = f [].
Proof. unfold mean. simpl. ring. Qed.

Lemma mean_cons x p f :
  mean (x :: p) f = (1 - x) * mean p (fun w => f (false :: w)) + x * mean p (fun w => f (true :: w)).
Proof.
  unfold mean. cbn [length outcomes]. rewrite sum_app, !sum_map, <- !sum_scale.
  f_equal; apply sum_ext; intros; simpl; ring.
Qed.

Lemma mean_ext p f g : (forall w, f w = g w) -> mean p f = mean p g.
Proof. intro Same. apply sum_ext. intros. now rewrite Same. Qed.

Lemma mean_const p c : mean p (fun _ => c) = c.
Proof. induction p as [|x p IH]; [apply mean_nil | rewrite mean_cons, IH; ring]. Qed.

Lemma mean_add p f g : mean p (fun w => f w + g w) = mean p f + mean p g.
Proof. unfold mean. rewrite <- sum_add. apply sum_ext. intros. ring. Qed.

Lemma mean_scale p c f : mean p (fun w => c * f w) = c * mean p f.
Proof. unfold mean. rewrite <- sum_scale. apply sum_ext. intros. ring. Qed.

(** * Independence *)

Definition agree_but (i : nat) (w v : outcome) : Prop := forall j, j <> i -> nth j w false = nth j v false.
Definition ignores {X} (i : nat) (f : outcome -> X) : Prop := forall w v, agree_but i w v -> f w = f v.

Lemma mean_good p : forall i f, ignores i f -> mean p (fun w => if nth i w false then 0 else f w) = q p i * mean p f.
Proof.
  unfold q. induction p as [|x p IH]; intros i f Ignores.
  - rewrite !mean_nil. destruct i; simpl; ring.
  - rewrite !mean_cons. destruct i; simpl.
    + rewrite mean_const, (mean_ext p (fun w => f (true :: w)) (fun w => f (false :: w))); [ring|].
      intro. apply Ignores. intros [|j]; simpl; congruence.
    + rewrite !IH; [ring| |]; intros w v Agree; apply Ignores; intros [|j] ?; simpl; auto.
Qed.

Lemma is_positive_ignores i g : ~ In i g -> ignores i (is_positive g).
Proof. intros Out w v Agree. induction g as [|j g IH]; simpl in *; auto. rewrite Agree, IH; auto. Qed.

Lemma is_positive_app A B w : is_positive (A ++ B) w = (is_positive A w || is_positive B w)%bool.
Proof. apply existsb_app. Qed.

Lemma is_positive_perm A B w : Permutation A B -> is_positive A w = is_positive B w.
Proof. induction 1; simpl; try congruence. now destruct (nth x w false), (nth y w false). Qed.

Lemma mean_negative p A f : NoDup A -> (forall i, In i A -> ignores i f) ->
  mean p (fun w => if is_positive A w then 0 else f w) = product (q p) A * mean p f.
Proof.
  induction 1 as [|i A New _ IH]; simpl; intro Ignores; [now rewrite Rmult_1_l|].
  rewrite Rmult_assoc, <- IH, <- mean_good; auto.
  - apply mean_ext. intro w. now destruct (nth i w false).
  - intros w v Agree. now rewrite (is_positive_ignores i A New w v Agree), (Ignores i (or_introl eq_refl) w v Agree).
Qed.

Lemma mean_positive p A f : NoDup A -> (forall i, In i A -> ignores i f) ->
  mean p (fun w => if is_positive A w then f w else 0) = (1 - product (q p) A) * mean p f.
Proof.
  intros Distinct Ignores. rewrite Rmult_minus_distr_r, <- mean_negative by auto.
  enough (mean p f = mean p (fun w => if is_positive A w then f w else 0) +
                     mean p (fun w => if is_positive A w then 0 else f w)) by lra.
  rewrite <- mean_add. apply mean_ext. intro w. destruct (is_positive A w); ring.
Qed.

(* t tests no unit outside l. *)
Fixpoint within (l : pool) (t : procedure) : Prop :=
  match t with
  | Stop => True
  | Test g neg pos => incl g l /\ within l neg /\ within l pos
  end.

Lemma within_incl l m t : within l t -> incl l m -> within m t.
Proof. induction t; simpl; intuition eauto using incl_tran. Qed.

Lemma tests_step g neg pos w : tests (Test g neg pos) w = 1 + if is_positive g w then tests pos w else tests neg w.
Proof. unfold tests. cbn [results length]. rewrite S_INR. destruct (is_positive g w); ring. Qed.

Lemma tests_ignores i l t : within l t -> ~ In i l -> ignores i (tests t).
Proof.
  intros Within Out w v Agree. induction t as [|g neg IHn pos IHp]; auto. destruct Within as (Sub & Wn & Wp).
  rewrite !tests_step, IHn, IHp, (is_positive_ignores i g) with (v := v); auto.
Qed.

(** * The recurrences *)

Section Costs.
Variable p : list R.
Notation q := (q p).
Notation Q := (product q).

(* The expected number of tests, counted only on the outcomes where G holds a defective. So nothing is divided. *)
Definition search_cost (G : pool) (t : procedure) : R := mean p (fun w => if is_positive G w then tests t w else 0).

Lemma cost_perm g h neg pos : Permutation g h -> cost p (Test g neg pos) = cost p (Test h neg pos).
Proof. intro Perm. apply mean_ext. intro w. now rewrite !tests_step, (is_positive_perm g h). Qed.

Lemma search_cost_pool G g h neg pos : Permutation g h ->
  search_cost G (Test g neg pos) = search_cost G (Test h neg pos).
Proof. intro Perm. apply mean_ext. intro w. now rewrite !tests_step, (is_positive_perm g h). Qed.

Lemma cost_stop : cost p Stop = 0.
Proof. apply (mean_const p 0). Qed.

Lemma cost_start A B neg pos : NoDup (A ++ B) -> within B neg ->
  cost p (Test A neg pos) = 1 + search_cost A pos + Q A * cost p neg.
Proof.
  intros (DA & _ & Apart)%nodup_app Within. unfold cost, search_cost.
  rewrite <- mean_negative by eauto using tests_ignores. rewrite <- (mean_const p 1), <- !mean_add.
  apply mean_ext. intro w. rewrite tests_step. destruct (is_positive A w); ring.
Qed.

Lemma cost_deduce i B t : NoDup (i :: B) -> within B t -> search_cost [i] t = (1 - q i) * cost p t.
Proof.
  intros (Di & _ & Apart)%(nodup_app [i]) Within. unfold search_cost.
  rewrite mean_positive by eauto using tests_ignores. simpl. now rewrite Rmult_1_r.
Qed.

Lemma cost_narrow A C B neg pos : NoDup (A ++ C ++ B) -> within (C ++ B) neg ->
  search_cost (A ++ C) (Test A neg pos) = 1 - Q A * Q C + search_cost A pos + Q A * search_cost C neg.
Proof.
  intros Distinct Within. destruct (nodup_app _ _ Distinct) as (DA & _ & Apart).
  rewrite app_assoc in Distinct. apply nodup_app in Distinct as (DAC & _).
  replace (1 - Q A * Q C) with ((1 - Q (A ++ C)) * mean p (fun _ => 1)) by (rewrite mean_const, product_app; ring).
  unfold search_cost. rewrite <- mean_positive, <- mean_negative; auto; [| |now intros ? ? ? ?].
  - rewrite <- !mean_add. apply mean_ext. intro w. rewrite tests_step, is_positive_app.
    destruct (is_positive A w), (is_positive C w); simpl; ring.
  - intros i Hi w v Agree. rewrite (tests_ignores i _ neg Within (Apart i Hi) w v Agree).
    rewrite (is_positive_ignores i C) with (v := v); auto. intro. apply (Apart i Hi), in_or_app. auto.
Qed.

(* A test whose result changes nothing. *)
Lemma cost_blind g t : cost p (Test g t t) = 1 + cost p t.
Proof.
  rewrite <- (mean_const p 1). unfold cost. rewrite <- mean_add. apply mean_ext. intro w.
  rewrite tests_step. now destruct (is_positive g w).
Qed.

Lemma cost_single i : cost p (Test [i] Stop Stop) = 1.
Proof. rewrite cost_blind, cost_stop. ring. Qed.

(* One round of testing in pairs. *)
Lemma cost_round i j l both_good i_good i_defective : NoDup (i :: j :: l) ->
  within l both_good -> within l i_good -> within (j :: l) i_defective ->
  cost p (Test [i; j] both_good (Test [i] i_good i_defective)) =
  2 - q i * q j + (1 - q i) * cost p i_defective + q i * (q j * cost p both_good + (1 - q j) * cost p i_good).
Proof.
  intros Distinct W1 W2 W3. rewrite (cost_start [i; j] l) by auto.
  change (search_cost [i; j]) with (search_cost ([i] ++ [j])). rewrite (cost_narrow [i] [j] l); auto.
  - rewrite (cost_deduce i (j :: l)), (cost_deduce j l); auto; [simpl; ring | now inversion Distinct].
  - apply (within_incl _ _ _ W2), incl_tl, incl_refl.
Qed.

(* The same, when one procedure follows whenever i is good. This is the shape of equation (2). *)
Lemma cost_pair i j l i_good i_defective : NoDup (i :: j :: l) -> within l i_good -> within (j :: l) i_defective ->
  cost p (Test [i; j] i_good (Test [i] i_good i_defective)) =
  2 - q i * q j + (1 - q i) * cost p i_defective + q i * cost p i_good.
Proof. intros. rewrite (cost_round i j l) by auto. ring. Qed.
End Costs.
