(* Lists of all ordered nested and of all nested procedures, proved to be complete. No claim needs them: the tests have
   Coq compute them, and compare them with what the enumerator lists. *)
From GPTA Require Import Library Statements.
Import ListNotations.
Close Scope R_scope.

(* The ways to cut a list into two parts, of which the first is not empty. *)
Fixpoint cuts_of (l : pool) : list (pool * pool) :=
  match l with
  | [] => []
  | i :: l => ([i], l) :: map (fun '(A, C) => (i :: A, C)) (cuts_of l)
  end.

Lemma in_cuts_of l : forall A C, In (A, C) (cuts_of l) <-> A <> [] /\ l = A ++ C.
Proof.
  induction l as [|i l IH]; intros A C; simpl; [destruct A; intuition discriminate|]. rewrite in_map_iff. split.
  - intros [[= <- <-] | ((A', C') & [= <- <-] & (_ & ->)%IH)]; easy.
  - destruct A as [|j [|k A]]; [easy| |]; intros (_ & [= -> ->]); [now left | right].
    exists (k :: A, C). split; auto. now apply IH.
Qed.

Fixpoint orders_of (l : pool) : list pool :=
  match l with
  | [] => [[]]
  | i :: l => flat_map (fun m => (i :: m) :: map (fun '(A, C) => A ++ i :: C) (cuts_of m)) (orders_of l)
  end.

Lemma in_orders_of l : forall m, In m (orders_of l) <-> Permutation l m.
Proof.
  induction l as [|i l IH]; intro m; cbn [orders_of].
  - split; [now intros [<- | []] | intros ->%Permutation_nil; now left].
  - rewrite in_flat_map. split.
    + intros (r & Perm%IH & [<- | ((A, C) & <- & (_ & ->)%in_cuts_of)%in_map_iff]); auto using Permutation_cons_app.
    + intro Perm. destruct (in_split i m) as (A & C & ->); [rewrite <- Perm; now left|].
      exists (A ++ C). split; [apply IH; eauto using Permutation_cons_app_inv|].
      destruct A as [|j A]; [now left | right].
      apply in_map_iff. exists (j :: A, C). split; auto. now apply in_cuts_of.
Qed.

Section Listing.
(* A class of procedures that test a prefix, after putting the units into one of the given orders. *)
Variables (class : pool -> pool -> procedure -> Prop) (orders : pool -> list pool).

Hypothesis same_length : forall l m, In m (orders l) -> length m = length l.
Hypothesis class_cases : forall G B t, class G B t <->
  G = [] /\ B = [] /\ t = Stop \/
  (exists A C neg pos, G = [] /\ In (A ++ C) (orders B) /\ A <> [] /\ class [] C neg /\ class A C pos /\
    t = Test A neg pos) \/
  (exists A C neg pos, In (A ++ C) (orders G) /\ A <> [] /\ C <> [] /\ class C B neg /\ class A (C ++ B) pos /\
    t = Test A neg pos) \/
  (exists i, G = [i] /\ class [] B t).

(* Every test of a prefix A, with everything that may follow, where C is the rest. *)
Definition tests_on (l : pool) (negs poss : pool -> pool -> list procedure) : list procedure :=
  flat_map (fun '(A, C) => flat_map (fun neg => map (Test A neg) (poss A C)) (negs A C)) (flat_map cuts_of (orders l)).

Lemma in_tests_on l negs poss t : In t (tests_on l negs poss) <->
  exists A C neg pos, In (A ++ C) (orders l) /\ A <> [] /\ In neg (negs A C) /\ In pos (poss A C) /\ t = Test A neg pos.
Proof.
  unfold tests_on. rewrite in_flat_map. split.
  - intros ((A, C) & (m & ? & (? & ->)%in_cuts_of)%in_flat_map & (neg & ? & (pos & <- & ?)%in_map_iff)%in_flat_map).
    now exists A, C, neg, pos.
  - intros (A & C & neg & pos & ? & ? & ? & ? & ->). exists (A, C). rewrite !in_flat_map.
    split; [exists (A ++ C); now rewrite in_cuts_of | exists neg; auto using in_map].
Qed.

Fixpoint listed (fuel : nat) (G B : pool) : list procedure :=
  match fuel, G with
  | O, _ => []
  | S f, [] => match B with [] => [Stop] | _ => tests_on B (fun _ C => listed f [] C) (listed f) end
  | S f, [_] => listed f [] B
  | S f, _ => tests_on G (fun _ C => match C with [] => [] | _ => listed f C B end) (fun A C => listed f A (C ++ B))
  end.

(* Each step classifies a unit, or else makes the group smaller. *)
Definition steps (G B : pool) : nat :=
  let n := length G + length B in 2 * n * n + match G with [] => n + 1 | _ => length G end.

Lemma in_listed fuel : forall G B t, steps G B < fuel -> In t (listed fuel G B) <-> class G B t.
Proof.
  induction fuel as [|f IH]; intros G B t Enough; [lia|].
  assert (Sizes : forall l A C, In (A ++ C) (orders l) -> length A + length C = length l).
  { intros l A C <-%same_length. now rewrite length_app. }
  assert (Start : forall A C, G = [] -> In (A ++ C) (orders B) -> A <> [] -> steps [] C < f /\ steps A C < f).
  { intros [|a A] C -> Size%Sizes; [easy|]. unfold steps in *. cbn [length] in *. rewrite <- Size in Enough. lia. }
  assert (Narrow : forall A C, In (A ++ C) (orders G) -> A <> [] -> C <> [] -> steps C B < f /\ steps A (C ++ B) < f).
  { intros [|a A] [|c C] Size%Sizes; try easy. unfold steps in *. rewrite length_app.
    destruct G; [easy|]. rewrite <- Size in Enough. cbn [length] in *. lia. }
  rewrite class_cases. split.
  - destruct G as [|i [|j G]]; [destruct B as [|b B]|..]; cbn [listed]; rewrite ?in_tests_on.
    + intros [<- | []]. auto.
    + intros (A & C & neg & pos & Order & NA & Neg & Pos & ->). destruct (Start A C) as (? & ?); auto.
      apply IH in Neg, Pos; auto. right. left. now exists A, C, neg, pos.
    + intros Rest%IH; [eauto 6 | unfold steps in *; cbn [length] in *; lia].
    + intros (A & [|c C] & neg & pos & Order & NA & Neg & Pos & ->); [easy|].
      destruct (Narrow A (c :: C)) as (? & ?); try easy.
      apply IH in Neg, Pos; auto. right. right. left. now exists A, (c :: C), neg, pos.
  - intros [(-> & -> & ->) | [(A & C & neg & pos & -> & Order & NA & Neg & Pos & ->) |
      [(A & C & neg & pos & Order & NA & NC & Neg & Pos & ->) | (i & -> & Rest)]]].
    + now left.
    + destruct (Start A C) as (? & ?); auto. destruct B; [apply Sizes in Order; now destruct A|].
      apply in_tests_on. exists A, C, neg, pos. now rewrite !IH.
    + destruct (Narrow A C) as (? & ?); auto. pose proof (Sizes _ _ _ Order) as Size.
      destruct A as [|a A], C as [|c C], G as [|i [|j G]]; try easy; [simpl in Size; lia|].
      apply in_tests_on. exists (a :: A), (c :: C), neg, pos. now rewrite !IH.
    + apply IH; auto. unfold steps in *. cbn [length] in *. lia.
Qed.
End Listing.

Definition all_ordered (l : pool) : list procedure := listed (fun l => [l]) (S (steps [] l)) [] l.
Definition all_nested (l : pool) : list procedure := listed orders_of (S (steps [] l)) [] l.

Theorem all_ordered_complete l t : In t (all_ordered l) <-> ordered [] l t.
Proof.
  apply in_listed; auto; [now intros ? ? [<- | []]|]. clear. intros G B t. split.
  - destruct 1; simpl; eauto 16.
  - intros [(-> & -> & ->) | [(A & C & neg & pos & -> & [-> | []] & ? & ? & ? & ->) |
      [(A & C & neg & pos & [-> | []] & ? & ? & ? & ? & ->) | (i & -> & ?)]]]; now constructor.
Qed.

Theorem all_nested_complete l t : In t (all_nested l) <-> nested [] l t.
Proof.
  apply in_listed; auto; [now intros ? ? <-%in_orders_of%Permutation_length|]. clear. intros G B t.
  setoid_rewrite in_orders_of. split.
  - destruct 1; eauto 16.
  - intros [(-> & -> & ->) | [(A & C & neg & pos & -> & ? & ? & ? & ? & ->) |
      [(A & C & neg & pos & ? & ? & ? & ? & ? & ->) | (i & -> & ?)]]]; econstructor; eauto.
Qed.
