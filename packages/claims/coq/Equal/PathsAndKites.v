(* Lemmas E4 and E5: what a path and a kite are worth. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate
  Factors Products.
Import ListNotations.
Open Scope R_scope.

(* {a, b} and {a, x} are positive. *)
Definition path (a b x : nat) (w : state) := (w a || w b) && (w a || w x).

(* {a, b, c} and {a, x} are positive. *)
Definition kite (a b c x : nat) (w : state) := (w a || w b || w c) && (w a || w x).

(** * Tactics for a factor whose few units are named and distinct *)

(* Goes through the states of all the units that the goal mentions. *)
Ltac each_outcome :=
  cbv beta iota delta [path kite all_positive forallb meets existsb];
  repeat match goal with |- context [?w ?u] => match type of w with state => destruct (w u) end end.

(* Proves an identity between conditions on an outcome. *)
Ltac truth_table := intros; each_outcome; reflexivity.

(* Proves that each unit of a given list is in another, or is not. *)
Ltac members :=
  let H := fresh in intros ? H; repeat destruct H as [<- | H]; solve [destruct H | outside | simpl; auto 7].

Ltac distinct := repeat (apply NoDup_cons; [outside|]); apply NoDup_nil.

Ltac is_local := intros ?v ?w Same; cbv beta delta [path kite]; rewrite !Same by (simpl; auto 7); reflexivity.

(* Writes a mean over the factor as a sum over its outcomes. *)
Ltac factor_mean :=
  intro; cbv beta iota delta [pay wipe fold_right path kite all_positive forallb]; cbn [length Nat.leb]; evaluate.

(* Proves [fits]. *)
Ltac fitting :=
  split; [distinct | split; [members | split]];
  [ intros ?v ?w Same; cbv beta; rewrite ?Same by outside; reflexivity
  | intros ?w Cond; split; [simpl; lia || easy|]; revert Cond; each_outcome; easy ].

(* Proves [pays], by opening the group e wherever cond holds. *)
Ltac opening e cond := exists e, cond; split; [|split; [solve [members]|]]; [fitting | factor_mean; in_q].
Ltac opening_nothing := opening (@nil nat) (fun _ : state => false).

(* Succeeds only on the goal for this test. *)
Ltac at_test X many := lazymatch goal with |- context [pays _ _ X many _] => idtac end.

(** * What each test pays *)

Section Paths.
Context {W : EqualRisks}.

Lemma path_local a b x : local [a; b; x] (path a b x).
Proof. is_local. Qed.

Lemma kite_local a b c x : local [a; b; c; x] (kite a b c x).
Proof. is_local. Qed.

Lemma path_undecided a b x : NoDup [a; b; x] -> undecided [a; b; x] (path a b x).
Proof.
  intro Dist. unpack Dist. exists b. split; [simpl; auto|]. intros w Bad. unfold path. rewrite Bad; simpl; auto.
Qed.

Lemma kite_undecided a b c x B : NoDup (a :: b :: B) -> undecided (a :: b :: B) (kite a b c x).
Proof.
  intro Dist. unpack Dist. exists b. split; [simpl; auto|]. intros w Bad. unfold kite. rewrite Bad; simpl; auto.
Qed.

Lemma pays_less B phi X many y z : pays B phi X many z -> y <= z -> pays B phi X many y.
Proof.
  intros (e & cond & Fits & Beside & Mean) Le. exists e, cond. repeat (split; auto). intro w.
  eapply Rle_trans; [|apply (Mean w)]. apply E_le. intros v _. unfold on. destruct (phi v); lra.
Qed.

(* The cheapest tests hold one outer unit of the factor, and units from outside. *)
Lemma path_pays a b x G many : let X := inter [a; b; x] G in
  NoDup [a; b; x] -> X <> [] -> (many = false -> length X <= 1)%nat ->
  pays [a; b; x] (path a b x) X many (99 / 100 * mu) \/
  many = true /\ length X = 1%nat /\ pays [a; b; x] (path a b x) X many (9 / 10 * mu).
Proof.
  intros X Dist. unpack Dist. unfold X, inter. cbn [filter].
  destruct (mem a G), (mem b G), (mem x G), many; cbn [length]; intros Met Few; try congruence;
    try (specialize (Few eq_refl); lia); clear Met Few.
  all: tryif first [at_test [b] true | at_test [x] true] then right; do 2 (split; [auto|]) else left.
  all: first [ at_test [b] true; opening [a; x] (fun w : state => w b)
             | at_test [x] true; opening [a; b] (fun w : state => w x)
             | opening_nothing ].
Qed.

(* The table of Lemma E5. *)
Lemma kite_pays a b c x G many : let X := inter [a; b; c; x] G in
  NoDup [a; b; c; x] -> X <> [] -> (many = false -> length X <= 1)%nat ->
  pays [a; b; c; x] (kite a b c x) X many (122 / 100 * mu) \/
  many = true /\ (X = [b] \/ X = [c]) /\ pays [a; b; c; x] (kite a b c x) X many (96 / 100 * mu).
Proof.
  intros X Dist. unpack Dist. unfold X, inter. cbn [filter].
  destruct (mem a G), (mem b G), (mem c G), (mem x G), many; cbn [length]; intros Met Few; try congruence;
    try (specialize (Few eq_refl); lia); clear Met Few.
  all: tryif first [at_test [b] true | at_test [c] true] then right; do 2 (split; [auto|]) else left.
  all: first [ at_test [a] false; opening [b; c] (fun w : state => negb (w a) && w x)
             | at_test [b; x] true; opening [a; c] (fun w : state => negb (w b) && w x)
             | at_test [c; x] true; opening [a; b] (fun w : state => negb (w c) && w x)
             | first [at_test [x] true | at_test [x] false]; opening [a; b; c] (fun w : state => w x)
             | opening [a; x] (fun w : state => w b || w c)
             | opening_nothing ].
Qed.

Lemma factored_worth Rs B phi F P y : factored Rs B phi F P -> local B phi -> undecided B phi ->
  (forall G, inter B G <> [] -> pays B phi (inter B G) (2 <=? length G)%nat y) ->
    worth Rs (fun _ => mu * INR (length P) + y).
Proof.
  intros Prod Local Spare Pays. destruct (factored_books _ _ _ _ _ Prod Local) as (Books & Out).
  eapply worth_le; [apply (factor_worth B phi y); eauto using factored_factor|]. intros w Hw. cbv beta.
  rewrite all_open_count; auto using Rle_refl.
Qed.

(* Lemma E4 (a). *)
Theorem path_worth Rs a b x F P : factored Rs [a; b; x] (path a b x) F P ->
  worth Rs (fun _ => mu * INR (length P) + 9 / 10 * mu).
Proof.
  intro Prod. destruct (factored_factor _ _ _ _ _ Prod) as (Dist & _).
  apply (factored_worth _ _ _ _ _ _ Prod); auto using path_local, path_undecided. intros G Met. pose proof mu_nonneg.
  destruct (path_pays a b x G (2 <=? length G)%nat) as [Pays | (_ & _ & Pays)]; auto using few_met.
  apply (pays_less _ _ _ _ _ _ Pays). lra.
Qed.

(* Lemma E5 (a). *)
Theorem kite_worth Rs a b c x F P : factored Rs [a; b; c; x] (kite a b c x) F P ->
  worth Rs (fun _ => mu * INR (length P) + 96 / 100 * mu).
Proof.
  intro Prod. destruct (factored_factor _ _ _ _ _ Prod) as (Dist & _).
  apply (factored_worth _ _ _ _ _ _ Prod); auto using kite_local, kite_undecided. intros G Met. pose proof mu_nonneg.
  destruct (kite_pays a b c x G (2 <=? length G)%nat) as [Pays | (_ & _ & Pays)]; auto using few_met.
  apply (pays_less _ _ _ _ _ _ Pays). lra.
Qed.

(* When the factor B is all that is unknown, only tests inside B matter. *)
Lemma lone_worth Rs B phi y : factored Rs B phi [] [] -> undecided B phi ->
  (forall g neg pos A, position (Test g neg pos) A Rs -> inter A g <> [] ->
    Permutation (inter A g) (inter B (inter A g)) ->
     total Rs (fun _ => y) <= excess (Test g neg pos) A Rs) -> worth Rs (fun _ => y).
Proof.
  intros Prod Spare Node. assert (Factor := factored_factor _ _ _ _ _ Prod).
  apply real_tests; [intros A Pos; now apply (undecided_leaf A Rs B phi)|]. intros g neg pos A Pos Nonempty Unsure.
  apply Node; auto. apply NoDup_Permutation; [apply (G_distinct Pos) | apply NoDup_filter, Factor|].
  intro u. rewrite (in_inter u B). pose proof (tests_unknown_units _ _ Pos (proj1 Prod) Unsure u) as Live.
  rewrite app_nil_r in Live. tauto.
Qed.

Lemma lone_met {g neg pos A Rs} B phi y : let G := inter A g in
  position (Test g neg pos) A Rs -> factor Rs B phi -> local B phi -> inter B G <> [] ->
  pays B phi (inter B G) (2 <=? length G)%nat y -> total Rs (fun _ => y) <= excess (Test g neg pos) A Rs.
Proof.
  intros G Pos Factor Local Met Pays. eapply Rle_trans; [|apply (factor_met B phi [] y); auto using books_nil; easy].
  apply total_le. intros. unfold opens. simpl. lra.
Qed.

(* Lemma E4 (b). *)
Theorem lone_path_worth Rs a b x : factored Rs [a; b; x] (path a b x) [] [] -> worth Rs (fun _ => 99 / 100 * mu).
Proof.
  intro Prod. assert (Factor := factored_factor _ _ _ _ _ Prod). assert (Dist := proj1 Factor).
  apply (lone_worth _ _ _ _ Prod); auto using path_undecided. intros g neg pos A Pos Nonempty Perm.
  assert (Met : inter [a; b; x] (inter A g) <> [])
    by (intro Nil; rewrite Nil in Perm; now apply Nonempty, Permutation_nil).
  apply (lone_met _ _ _ Pos Factor); auto using path_local.
  destruct (path_pays a b x (inter A g) _ Dist Met (few_met _ _ Dist)) as [Pays | (Many & One & _)]; auto.
  now rewrite (Permutation_length Perm), One in Many.
Qed.

(* The test {b, z} on a kite and one fresh unit z: a lone path if negative, two open pairs if positive. *)
Lemma kite_and_fresh {g neg pos A Rs} a b c x z : position (Test g neg pos) A Rs ->
  factored Rs [a; b; c; x; z] (kite a b c x) [] [] -> Permutation (inter A g) [b; z] ->
  total Rs (fun _ => 122 / 100 * mu) <= excess (Test g neg pos) A Rs.
Proof.
  intros Pos Prod Perm. assert (Factor := factored_factor _ _ _ _ _ Prod). assert (Dist := proj1 Factor). unpack Dist.
  set (B := [a; b; c; x; z]) in *.
  apply (test_inside B _ [b; z] (fun w => mu * (ind ((w a || w c) && (w a || w x)) +
    ind ((w b || w c) && (w b || w z))))
           (fun _ => 99 / 100 * mu) _ Pos Factor Perm); [members | | | unfold B; factor_mean; in_q].
  - set (phi := fun w : state => kite a b c x w && (w b || w z)).
    assert (Factor' : factor (after [b; z] true Rs) B phi).
    { apply (factored_factor _ _ _ [] []), (factored_after _ _ _ _ _ _ _ [] [] _ _ Prod);
        [easy | unfold phi; truth_table]. }
    eapply worth_le.
    + eapply open_groups_worth, (open_also _ B phi [b; z] (fun w => (w a || w c) && (w a || w x)));
        [exact Factor' | unfold phi; fitting | |].
      * apply (open_also _ B phi [a; x] (fun w => (w b || w c) && (w b || w z)) [] Factor');
          [unfold phi; fitting | apply books_nil | easy].
      * intros e u [<- | []]. revert u. members.
    + intros w Hw. unfold opens. cbn [sum snd]. rewrite Hw. simpl. lra.
  - apply (lone_path_worth _ a c x), (factored_after _ _ _ _ _ _ _ [b; z] [] _ _ Prod);
      [unfold B; permutation | truth_table].
Qed.

(* Lemma E5 (b). *)
Theorem lone_kite_worth Rs a b c x z : factored Rs [a; b; c; x] (kite a b c x) [z] [] ->
  worth Rs (fun _ => 122 / 100 * mu).
Proof.
  intro Prod. assert (Prod' : factored Rs [a; b; c; x; z] (kite a b c x) [] []) by exact Prod.
  assert (Factor := factored_factor _ _ _ _ _ Prod). assert (Factor' := factored_factor _ _ _ _ _ Prod').
  assert (Dist := proj1 Factor').
  apply (lone_worth _ _ _ _ Prod'); auto using kite_undecided. intros g neg pos A Pos Nonempty Perm.
  set (G := inter A g) in *.
  assert (Split : inter [a; b; c; x; z] G = inter [a; b; c; x] G ++ inter [z] G)
    by apply (filter_app _ [a; b; c; x] [z]).
  assert (Fresh : inter [z] G = [] \/ inter [z] G = [z]) by (simpl; destruct mem; auto). rewrite Split in Perm.
  destruct (list_eq_dec Nat.eq_dec (inter [a; b; c; x] G) []) as [Missed | Met].
  - rewrite Missed in *.
    destruct Fresh as [Z | Z]; rewrite Z in *; [now apply Permutation_sym, Permutation_nil in Perm|].
    apply (lone_met _ _ _ Pos Factor'); fold G; rewrite ?Split, ?(Permutation_length Perm); [is_local | easy|].
    unpack Dist. cbn [app]. opening [a; x] (fun w : state => w b || w c).
  - destruct (kite_pays a b c x G (2 <=? length G)%nat (proj1 Factor) Met (few_met _ _ (proj1 Factor)))
      as [Pays | (Many & X & _)].
    { apply (lone_met _ _ _ Pos Factor); auto using kite_local. }
    rewrite (Permutation_length Perm) in Many.
    destruct X as [X | X], Fresh as [Z | Z]; rewrite X, Z in *; try discriminate Many.
    + now apply (kite_and_fresh a b c x z).
    + apply (kite_and_fresh a c b x z); auto. apply (factored_equiv _ _ _ _ _ _ _ Prod'); [permutation | truth_table].
Qed.
End Paths.
