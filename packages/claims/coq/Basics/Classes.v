(* How the classes of procedures lie in each other: ordered ones and those in pairs are nested, and nested ones
   identify. The GPTA and testing one by one are in their classes, at the expected costs. *)
From GPTA Require Import Library Statements Sums Costs.
Import ListNotations.
Open Scope R_scope.

Lemma cheapest_in_subclass (large small : procedure -> Prop) p t :
  (forall u, small u -> large u) -> small t -> cheapest large p t -> cheapest small p t.
Proof. intros Sub Small (_ & Least). split; auto. Qed.

Lemma ordered_nested G B t : ordered G B t -> nested G B t.
Proof. induction 1; econstructor; eauto. Qed.

Lemma nested_nil t : nested [] [] t -> t = Stop.
Proof.
  inversion 1 as [|? ? ? ? ? Split|? ? ? ? ? ? Split|]; auto; apply Permutation_nil, app_eq_nil in Split; tauto.
Qed.

Lemma nested_perm L L' t : Permutation L L' -> nested [] L t -> nested [] L' t.
Proof.
  intros Perm Nested. inversion Nested as [|? A B ? ? Split|? A C ? ? ? Split|]; subst.
  - apply Permutation_nil in Perm as ->. constructor.
  - apply (nested_start _ A B); auto. now rewrite <- Perm.
  - apply Permutation_nil, app_eq_nil in Split. tauto.
Qed.

Lemma in_pairs_perm L L' t : Permutation L L' -> in_pairs L t -> in_pairs L' t.
Proof.
  intros Perm Pairs. destruct Pairs.
  - apply Permutation_nil in Perm as ->. constructor.
  - apply Permutation_length_1_inv in Perm as ->. constructor.
  - apply (pairs_round _ _ i j rest); auto. now rewrite <- Perm.
Qed.

Lemma in_pairs_nested L t : in_pairs L t -> nested [] L t.
Proof.
  induction 1 as [|i|L g i j rest ? ? ? Split Pair].
  - constructor.
  - apply (nested_start _ [i] []); try easy; repeat constructor.
  - apply (nested_start _ g rest); auto.
    + now rewrite Pair.
    + intros ->. now apply Permutation_length in Pair.
    + apply (nested_narrow _ [i] [j]); try easy; now apply nested_deduce.
Qed.

Lemma nested_within G B t : nested G B t -> within (G ++ B) t.
Proof.
  induction 1 as [|L A B neg pos Split|G A C B neg pos Split|].
  - exact I.
  - apply (within_incl (A ++ B)); [|now apply perm_incl].
    repeat split; eauto using within_incl, incl_appl, incl_appr, incl_refl.
  - apply (within_incl (A ++ C ++ B)); [|apply perm_incl; now rewrite Split, app_assoc].
    repeat split; eauto using within_incl, incl_appl, incl_appr, incl_refl.
  - simpl in *. eauto using within_incl, incl_tl, incl_refl.
Qed.

Lemma ordered_within G B t : ordered G B t -> within (G ++ B) t.
Proof. auto using nested_within, ordered_nested. Qed.

Lemma in_pairs_within L t : in_pairs L t -> within L t.
Proof. intro. now apply (nested_within []), in_pairs_nested. Qed.

(** * Nested procedures identify *)

Lemma in_outcomes n : forall w, In w (outcomes n) <-> length w = n.
Proof.
  induction n as [|n IH]; intro w; simpl.
  - destruct w; simpl; intuition congruence.
  - rewrite in_app_iff, !in_map_iff. split.
    + intros [(v & <- & Len%IH) | (v & <- & Len%IH)]; simpl; auto.
    + destruct w as [|[|] v]; [easy| |]; intros [= Len%IH]; eauto.
Qed.

Lemma negative_good A w i : is_positive A w = false -> In i A -> nth i w false = false.
Proof. induction A; simpl; [easy|]. intros (? & ?)%Bool.orb_false_elim [<- | ]; auto. Qed.

(* Two outcomes with the same results, and a defective in G, agree on every unit that was unclassified. *)
Lemma nested_classifies G B t : nested G B t -> forall w v,
  (G <> [] -> is_positive G w = true /\ is_positive G v = true) -> results t w = results t v ->
  forall i, In i (G ++ B) -> nth i w false = nth i v false.
Proof.
  induction 1 as [|L A B neg pos Split _ _ IHn _ IHp|G A C B neg pos Split NA _ _ IHn _ IHp|k B t _ IH];
    intros w v Known Same i Hi; simpl in *.
  - easy.
  - injection Same as First Later. rewrite <- First in Later. rewrite Split in Hi.
    destruct (is_positive A w) eqn:Result; [apply IHp; auto|].
    apply in_app_or in Hi as [Hi | Hi]; [rewrite !(negative_good A); auto | now apply IHn].
  - injection Same as First Later. rewrite <- First in Later. rewrite Split, <- app_assoc in Hi.
    destruct (is_positive A w) eqn:Result; [apply IHp; auto|].
    apply in_app_or in Hi as [Hi | Hi]; [rewrite !(negative_good A); auto | apply IHn; auto]. intros _.
    rewrite !(is_positive_perm _ _ _ Split), !is_positive_app, Result, <- First in Known. apply Known.
    intros ->. apply Permutation_nil, app_eq_nil in Split. tauto.
  - destruct Hi as [<- | Hi]; [|now apply IH]. rewrite !Bool.orb_false_r in Known. destruct Known; [easy | congruence].
Qed.

Lemma nested_identifies n t : nested [] (seq 0 n) t -> identifies n t.
Proof.
  intros Nested w v Hw%in_outcomes Hv%in_outcomes Same. apply (nth_ext w v false false); [congruence|].
  intros i Hi. apply (nested_classifies _ _ _ Nested); try easy. apply in_seq. lia.
Qed.

(** * Testing one by one, and the GPTA *)

Lemma one_by_one_ordered l : ordered [] l (one_by_one l Stop).
Proof. induction l as [|i l IH]; [constructor|]. apply (ordered_start [i] l); try easy. now constructor. Qed.

Lemma one_by_one_tests l next w : tests (one_by_one l next) w = INR (length l) + tests next w.
Proof.
  induction l as [|i l IH]; cbn [length]; [simpl; ring|]. simpl one_by_one. rewrite tests_step, S_INR, IH.
  destruct (is_positive [i] w); ring.
Qed.

Lemma one_by_one_cost p l next : cost p (one_by_one l next) = INR (length l) + cost p next.
Proof. unfold cost. now rewrite (mean_ext p _ _ (one_by_one_tests l next)), mean_add, mean_const. Qed.

(* The induction that follows the GPTA. *)
Lemma pairwise_ind (P : list nat -> Prop) :
  P [] -> (forall i, P [i]) -> (forall i j l, P l -> P (j :: l) -> P (i :: j :: l)) -> forall l, P l.
Proof.
  intros Zero One More l. enough (P l /\ forall i, P (i :: l)) by tauto.
  induction l as [|j l (IH & IHcons)]; auto.
Qed.

Lemma gpta_ordered l : ordered [] l (gpta l).
Proof.
  induction l as [|i|i j l IH IHj] using pairwise_ind; [constructor | apply (one_by_one_ordered [i]) |].
  apply (ordered_start [i; j] l); try easy. apply (ordered_narrow [i] [j]); try easy; now apply ordered_deduce.
Qed.

Lemma gpta_in_pairs l : in_pairs l (gpta l).
Proof. induction l as [|i|i j l IH IHj] using pairwise_ind; try constructor. now apply (pairs_round _ _ i j l). Qed.

Lemma gpta_within l : within l (gpta l).
Proof. apply in_pairs_within, gpta_in_pairs. Qed.

(* Equation (2), for any list of distinct units. *)
Lemma gpta_cost p i j l : NoDup (i :: j :: l) ->
  cost p (gpta (i :: j :: l)) = 2 - q p i * q p j + (1 - q p i) * cost p (gpta (j :: l)) + q p i * cost p (gpta l).
Proof. intro Distinct. apply (cost_pair p i j l _ (gpta (j :: l)) Distinct); apply gpta_within. Qed.
