(* Yao and Hwang's conjecture: the root is clean, and its value is what pairwise testing costs beyond lam n. *)
From GPTA Require Import Library Statements Sums Costs Classes Ranges Theorem1
  DefectiveSets Slices Positions Root PolynomialSign Constants Room OpenGroups Rate Products Levels ValuedTests
    LastTerm.
Import ListNotations.
Open Scope R_scope.

Section AtTheRoot.
Context {W : EqualRisks}.
Notation n := how_many.
Notation p := (repeat (1 - q0) n).

Lemma equal_describes : describes p.
Proof.
  split; rewrite repeat_length; auto. intros u Hu.
  rewrite (nth_indep _ 0 (1 - q0)), nth_repeat by now rewrite repeat_length. simpl. ring.
Qed.

Lemma root_worth y t : worth everything (fun _ => y) -> identifies n t -> lam * INR n + y <= cost p t.
Proof.
  intros Worth Id. specialize (Worth t _ (root_position t Id)). unfold excess in Worth.
  rewrite (total_ext _ (fun w => _ - _) (fun w => INR (length (run t w)) - lam * INR n)) in Worth.
  - rewrite !total_everything, E_sub, !E_const, <- (cost_E p t equal_describes) in Worth. lra.
  - intros w Hw. rewrite (sum_ext _ (fun _ => 1)), sum_const by (intros u Hu; now rewrite all_settled).
    unfold units. rewrite length_seq. simpl. ring.
Qed.

Lemma root_clean : clean everything units [].
Proof.
  split; auto. cbn [app concat]. rewrite app_nil_r. split; [apply seq_NoDup | split; [easy|]].
  intros w v. rewrite !everything_true. intro Hw.
  split; [intro Hv; split; auto; intros u Out | intros (Same & _) u Bad].
  - specialize (Hw u). specialize (Hv u). destruct (v u), (w u); tauto.
  - destruct (in_dec Nat.eq_dec u units); auto. apply Hw. now rewrite <- Same.
Qed.

(* Lemma E9 at the root. *)
Lemma at_least_pairs t : identifies n t -> lam * INR n + mu * ell n <= cost p t.
Proof.
  intro Id. pose proof (root_worth _ t (clean_worth _ _ _ root_clean) Id) as Le.
  unfold value, units in Le. rewrite length_seq in Le. simpl in Le. lra.
Qed.

Lemma pairwise_closed_form m : pairwise_cost q0 m = lam * INR m + mu * ell m.
Proof.
  induction m as [[|[|m]] IH] using lt_wf_ind.
  - unfold ell. simpl. lra.
  - unfold ell, lam. simpl. field. nonzero.
  - change (pairwise_cost q0 (S (S m))) with (2 - q0 * q0 + (1 - q0) * pairwise_cost q0 (S m) +
      q0 * pairwise_cost q0 m).
    rewrite !IH, !S_INR by lia. unfold ell, lam, mu. simpl. field. nonzero.
Qed.
End AtTheRoot.

Theorem yao_hwang_conjecture : yao_hwang_conjecture_statement.
Proof.
  intros x Risk. assert (Pairs := fun n => in_pairs_nested _ _ (gpta_in_pairs (seq 0 n))). split.
  - intro Cheapest. apply pairs_best_only_in_range; auto. intro n.
    apply (cheapest_in_subclass (identifies n)); auto using nested_identifies.
  - intros ((Positive & _) & Golden & Half)%in_closed_range_q n. split; [now apply nested_identifies|]. intros t Id.
    set (W := Build_EqualRisks n (1 - x) Positive ltac:(lra) Half).
    rewrite equal_pairs_cost, (pairwise_closed_form (W := W)) by apply gpta_in_pairs.
    replace x with (1 - (1 - x)) by ring. exact (at_least_pairs (W := W) t Id).
Qed.
