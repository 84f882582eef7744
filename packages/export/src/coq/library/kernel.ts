// The kernel's steps in Coq. Each is a function that checks, with a proof that what it accepts is true.

export const COMPARISONS: string = String.raw`
Inductive order_sign := Below | AtMost | Equal | Unequal | AtLeast | Above.
Definition compares (r : order_sign) (a b : R) : Prop :=
  match r with
  | Below => a < b | AtMost => a <= b | Equal => a = b | Unequal => a <> b | AtLeast => a >= b | Above => a > b
  end.
Definition opposite_sign (r : order_sign) : order_sign :=
  match r with
  | Below => AtLeast | AtMost => Above | Equal => Unequal | Unequal => Equal | AtLeast => Below | Above => AtMost
  end.
Lemma compares_or_not r a b : compares r a b \/ ~ compares r a b.
Proof.
  destruct r; simpl.
  - destruct (Rlt_dec a b); tauto.
  - destruct (Rle_dec a b); tauto.
  - apply Req_dec.
  - destruct (Req_dec a b); tauto.
  - destruct (Rge_dec a b); tauto.
  - destruct (Rgt_dec a b); tauto.
Qed.
Lemma compares_opposite r {a b} : ~ compares r a b -> compares (opposite_sign r) a b.
Proof.
  destruct r; simpl; [apply Rnot_lt_ge | apply Rnot_le_gt | trivial | destruct (Req_dec a b); tauto
    | apply Rnot_ge_lt | apply Rnot_gt_le].
Qed.
`;

export const KERNEL: string = String.raw`
Inductive formula :=
| Compare (a : expression) (r : order_sign) (b : expression)
| AllOf (l : list formula) | AnyOf (l : list formula) | Not (f : formula).
Fixpoint all_hold (l : list Prop) : Prop :=
  match l with [] => True | [a] => a | a :: rest => a /\ all_hold rest end.
Fixpoint one_holds (l : list Prop) : Prop :=
  match l with [] => False | [a] => a | a :: rest => a \/ one_holds rest end.
Lemma all_hold_cons a l : all_hold (a :: l) <-> a /\ all_hold l.
Proof. destruct l; simpl; tauto. Qed.
Lemma one_holds_cons a l : one_holds (a :: l) <-> a \/ one_holds l.
Proof. destruct l; simpl; tauto. Qed.
Fixpoint holds (env : list R) (f : formula) : Prop :=
  match f with
  | Compare a r b => compares r (value_of env a) (value_of env b)
  | AllOf l => all_hold (map (holds env) l)
  | AnyOf l => one_holds (map (holds env) l)
  | Not f => ~ holds env f
  end.
#[local] Strategy expand [value_of BinList.nth BinList.jump hd tl holds compares all_hold one_holds map].
Fixpoint holds_or_not env f : holds env f \/ ~ holds env f.
Proof.
  destruct f as [a r b | l | l | f]; cbn [holds].
  - apply compares_or_not.
  - induction l as [| f l h]; [now left |]. pose proof (all_hold_cons (holds env f) (map (holds env) l)).
    specialize (holds_or_not env f). cbn [map]. tauto.
  - induction l as [| f l h]; [now right |]. pose proof (one_holds_cons (holds env f) (map (holds env) l)).
    specialize (holds_or_not env f). cbn [map]. tauto.
  - specialize (holds_or_not env f). tauto.
Qed.
Definition has_truth env (t : bool) f : Prop := if t then holds env f else ~ holds env f.

(** What a step may cite: a polynomial's sign, or that one of some formulas has the truth value t. *)
Inductive known :=
| IsPositive (p : Pol Q) | IsNonnegative (p : Pol Q) | IsZero (p : Pol Q) | OneOf (t : bool) (l : list formula).
Definition is_so env (k : known) : Prop :=
  match k with
  | IsPositive p => 0 < poly_at env p
  | IsNonnegative p => 0 <= poly_at env p
  | IsZero p => poly_at env p = 0
  | OneOf t l => Exists (has_truth env t) l
  end.
Definition fact_of (a : expression) (r : order_sign) (b : expression) : known :=
  match r with
  | Below => IsPositive (normal_form (b - a)) | AtMost => IsNonnegative (normal_form (b - a))
  | Above => IsPositive (normal_form (a - b)) | AtLeast => IsNonnegative (normal_form (a - b))
  | Equal => IsZero (normal_form (a - b)) | Unequal => OneOf true [Compare a Below b; Compare a Above b]
  end.
Lemma fact_of_ok env a r b : holds env (Compare a r b) -> is_so env (fact_of a r b).
Proof.
  destruct r; cbn [holds compares fact_of is_so]; rewrite ?normal_form_ok; cbn [value_of]; intros h.
  - now apply Rgt_minus.
  - now apply Rge_le, Rge_minus, Rle_ge.
  - now apply Rminus_diag_eq.
  - destruct (Rdichotomy _ _ h); [now left | now right; left].
  - now apply Rge_le, Rge_minus.
  - now apply Rgt_minus.
Qed.
Fixpoint facts_of (t : bool) (f : formula) : list known :=
  match f with
  | Compare a r b => [fact_of a (if t then r else opposite_sign r) b]
  | AllOf l => if t then flat_map (facts_of t) l else [OneOf t l]
  | AnyOf l => if t then [OneOf t l] else flat_map (facts_of t) l
  | Not f => facts_of (negb t) f
  end.
Lemma one_fact {P : known -> Prop} k : P k -> Forall P [k].
Proof. now constructor. Qed.
Lemma more_facts {P : known -> Prop} k l : Forall P k -> Forall P l -> Forall P (k ++ l).
Proof. intros. now apply Forall_app. Qed.
Fixpoint facts_of_ok env t f {struct f} : has_truth env t f -> Forall (is_so env) (facts_of t f).
Proof.
  destruct f as [a r b | l | l | f], t; cbn [facts_of has_truth holds]; intros h.
  - now apply one_fact, fact_of_ok.
  - now apply one_fact, fact_of_ok, compares_opposite.
  - induction l as [| f l rest]; [constructor |]. apply all_hold_cons in h.
    exact (more_facts _ _ (facts_of_ok env true f (proj1 h)) (rest (proj2 h))).
  - apply one_fact. induction l as [| f l rest]; [now elim h |].
    destruct (holds_or_not env f); [right | now left]. apply rest. intro. now apply h, all_hold_cons.
  - apply one_fact. induction l as [| f l rest]; [elim h |]. apply one_holds_cons in h.
    destruct h as [h | h]; [now left | right; exact (rest h)].
  - induction l as [| f l rest]; [constructor |].
    apply more_facts; [apply (facts_of_ok env false f) | apply rest]; intro; apply h, one_holds_cons; tauto.
  - exact (facts_of_ok env false f h).
  - apply (facts_of_ok env true f). destruct (holds_or_not env f); [assumption | contradiction].
Qed.
Definition fact_at (k : N) (facts : list known) : known := nth (N.to_nat k) facts (IsZero (poly_int 0)).
Lemma fact_at_ok {env facts} k : Forall (is_so env) facts -> is_so env (fact_at k facts).
Proof.
  intros h. unfold fact_at. destruct (nth_in_or_default (N.to_nat k) facts (IsZero (poly_int 0))) as [i | ->].
  - exact (proj1 (Forall_forall _ _) h _ i).
  - apply poly_int_ok.
Qed.

(** A step of a proof. If it accepts some facts, they cannot all hold. *)
Record step := Step {
  accepts : list known -> bool;
  refutes : forall env facts, accepts facts = true -> Forall (is_so env) facts -> False }.
Definition accepts_with (s : step) facts t f : bool := accepts s (facts ++ facts_of t f).
Lemma refutes_with {env s facts t f} :
  accepts_with s facts t f = true -> Forall (is_so env) facts -> has_truth env t f -> False.
Proof. intros a h k. exact (refutes s env _ a (more_facts _ _ h (facts_of_ok env t f k))). Qed.

(** A sum that is the zero polynomial, though each addend is at least 0 and one is above 0. *)
Inductive addend := Product (weight : Q) (square : expression) (cited : list N) | Multiple (e : expression) (k : N).
Definition fact_times (a b : known) : option known :=
  match a, b with
  | IsPositive p, IsPositive q => Some (IsPositive (poly_mul p q))
  | IsPositive p, IsNonnegative q | IsNonnegative p, (IsPositive q | IsNonnegative q) => Some (IsNonnegative (poly_mul p q))
  | _, _ => None
  end.
Definition fact_plus (a b : known) : option known :=
  match a, b with
  | IsNonnegative p, IsNonnegative q => Some (IsNonnegative (poly_add p q))
  | IsNonnegative p, IsPositive q | IsPositive p, (IsPositive q | IsNonnegative q) => Some (IsPositive (poly_add p q))
  | _, _ => None
  end.
Definition may_be_so env (k : option known) : Prop := match k with Some k => is_so env k | None => True end.
Definition combined (op : known -> known -> option known) (a b : option known) : option known :=
  match a, b with Some a, Some b => op a b | _, _ => None end.
Lemma fact_times_ok env a b : may_be_so env a -> may_be_so env b -> may_be_so env (combined fact_times a b).
Proof.
  destruct a as [[] |], b as [[] |]; try exact (fun _ _ => I); simpl; rewrite poly_mul_ok; intros h k.
  - now apply Rmult_lt_0_compat.
  - exact (Rmult_le_pos _ _ (Rlt_le _ _ h) k).
  - exact (Rmult_le_pos _ _ h (Rlt_le _ _ k)).
  - now apply Rmult_le_pos.
Qed.
Lemma fact_plus_ok env a b : may_be_so env a -> may_be_so env b -> may_be_so env (combined fact_plus a b).
Proof.
  destruct a as [[] |], b as [[] |]; try exact (fun _ _ => I); simpl; rewrite poly_add_ok;
    [apply Rplus_lt_0_compat | apply Rplus_lt_le_0_compat | apply Rplus_le_lt_0_compat | apply Rplus_le_le_0_compat].
Qed.
Definition positive_number (q : Q) : option known := if q_positive q then Some (IsPositive (Pc q)) else None.
Lemma positive_number_ok env q : may_be_so env (positive_number q).
Proof. unfold positive_number. destruct (q_positive q) eqn:h; [exact (q_positive_ok q h) | exact I]. Qed.
Definition square_of (p : Pol Q) : option known :=
  match p with
  | Pc q => if q_positive (q_mul q q) then positive_number (q_mul q q) else Some (IsNonnegative (poly_mul p p))
  | _ => Some (IsNonnegative (poly_mul p p))
  end.
Lemma square_of_ok env p : may_be_so env (square_of p).
Proof.
  assert (h : 0 <= poly_at env (poly_mul p p)) by (rewrite poly_mul_ok; apply Rle_0_sqr).
  destruct p as [q | |]; try exact h. unfold square_of.
  destruct (q_positive (q_mul q q)); [apply positive_number_ok | exact h].
Qed.
Definition addend_fact facts (a : addend) : option known :=
  match a with
  | Product w e l =>
    combined fact_times (positive_number w)
      (fold_right (fun k => combined fact_times (Some (fact_at k facts))) (square_of (normal_form e)) l)
  | Multiple e k =>
    match fact_at k facts with IsZero p => Some (IsNonnegative (poly_mul (normal_form e) p)) | _ => None end
  end.
Lemma addend_fact_ok env facts a : Forall (is_so env) facts -> may_be_so env (addend_fact facts a).
Proof.
  intros h. destruct a as [w e l | e k]; cbn [addend_fact].
  - apply fact_times_ok; [apply positive_number_ok |]. induction l as [| k l rest]; [apply square_of_ok |].
    exact (fact_times_ok env (Some _) _ (fact_at_ok k h) rest).
  - generalize (fact_at_ok k h). destruct (fact_at k facts); try exact (fun _ => I).
    simpl. rewrite poly_mul_ok. intros ->. rewrite Rmult_0_r. apply Rle_refl.
Qed.
Definition total_of facts (l : list addend) : option known :=
  fold_right (fun a => combined fact_plus (addend_fact facts a)) (Some (IsNonnegative (poly_int 0))) l.
Definition sum_accepts (l : list addend) facts : bool :=
  match total_of facts l with Some (IsPositive p) => poly_same p (poly_int 0) | _ => false end.
Lemma sum_refutes l env facts : sum_accepts l facts = true -> Forall (is_so env) facts -> False.
Proof.
  unfold sum_accepts. intros a h. assert (k : may_be_so env (total_of facts l)).
  { clear a. induction l as [| a l rest]; [right; symmetry; apply poly_int_ok |].
    exact (fact_plus_ok env _ _ (addend_fact_ok env facts a h) rest). }
  destruct (total_of facts l) as [[] |]; try discriminate. simpl in k.
  rewrite (poly_same_ok env _ _ a), poly_int_ok in k. exact (Rlt_irrefl _ k).
Qed.
Definition by_sum l : step := Step (sum_accepts l) (sum_refutes l).

Fixpoint each_accepts facts t (l : list formula) (steps : list step) : bool :=
  match l, steps with
  | [], [] => true
  | f :: l, s :: steps => accepts_with s facts t f && each_accepts facts t l steps
  | _, _ => false
  end.
Lemma each_refutes {env facts t l} steps :
  each_accepts facts t l steps = true -> Forall (is_so env) facts -> Exists (has_truth env t) l -> False.
Proof.
  intros a h one. revert steps a. induction one as [f l k | f l _ rest]; intros [| s steps] a; try discriminate;
    apply andb_prop in a; [exact (refutes_with (proj1 a) h k) | exact (rest _ (proj2 a))].
Qed.
Definition cases_accept k steps facts : bool :=
  match fact_at k facts with OneOf t l => each_accepts facts t l steps | _ => false end.
Lemma cases_refute k steps env facts : cases_accept k steps facts = true -> Forall (is_so env) facts -> False.
Proof.
  unfold cases_accept. intros a h. generalize (fact_at_ok k h).
  destruct (fact_at k facts); try discriminate. exact (each_refutes _ a h).
Qed.
Definition by_cases k steps : step := Step (cases_accept k steps) (cases_refute k steps).

Definition sign_accepts (e : expression) steps facts : bool :=
  each_accepts facts true [Compare e Below (Int 0); Compare e Equal (Int 0); Compare e Above (Int 0)] steps.
Lemma sign_refutes e steps env facts : sign_accepts e steps facts = true -> Forall (is_so env) facts -> False.
Proof.
  intros a h. apply (each_refutes _ a h).
  destruct (Rtotal_order (value_of env e) 0) as [k | [k | k]]; [| right | right; right]; left; exact k.
Qed.
Definition by_sign e steps : step := Step (sign_accepts e steps) (sign_refutes e steps).

Definition lemma_accepts f (s rest : step) facts : bool := accepts_with s facts false f && accepts_with rest facts true f.
Lemma lemma_refutes f s rest env facts : lemma_accepts f s rest facts = true -> Forall (is_so env) facts -> False.
Proof. intros a h. apply andb_prop in a. exact (refutes_with (proj1 a) h (refutes_with (proj2 a) h)). Qed.
Definition by_lemma f s rest : step := Step (lemma_accepts f s rest) (lemma_refutes f s rest).

Definition entails (given : list formula) (f : formula) : Prop :=
  forall env, fold_right (fun g (rest : Prop) => holds env g -> rest) (holds env f) given.
Lemma by_certificate s given f : accepts_with s (flat_map (facts_of true) given) false f = true -> entails given f.
Proof.
  intros a env. assert (h : Forall (is_so env) (flat_map (facts_of true) given) -> holds env f).
  { intros h. destruct (holds_or_not env f) as [k | k]; [exact k | elim (refutes_with a h k)]. }
  clear a. induction given as [| g given rest]; [exact (h (Forall_nil _)) |].
  intros k. apply rest. intros l. exact (h (more_facts _ _ (facts_of_ok env true g k) l)).
Qed.
`;

export const RESOLUTION: string = `
(** Clauses over numbered formulas. Each is proved by a step, or by unit propagation from earlier clauses. *)
Inductive clause := Proved (l : list Z) (s : step) | Propagated (l : list Z) (hints : list positive).
Definition literal_formula (table : list formula) (z : Z) : formula :=
  match z with
  | Zpos k => BinList.nth (AllOf []) k table
  | Zneg k => Not (BinList.nth (AllOf []) k table)
  | Z0 => AllOf []
  end.
Definition all_fail env table (l : list Z) : Prop := forall z, In z l -> ~ holds env (literal_formula table z).
Definition clauses_hold env table (store : PositiveMap.t (list Z)) : Prop :=
  forall k l, PositiveMap.find k store = Some l -> ~ all_fail env table l.
Definition open_literals (failed l : list Z) : list Z := filter (fun z => negb (existsb (Z.eqb z) failed)) l.
Lemma open_literals_ok env table failed l :
  all_fail env table failed -> all_fail env table (open_literals failed l) -> all_fail env table l.
Proof.
  intros h k z i. destruct (existsb (Z.eqb z) failed) eqn:e.
  - apply existsb_exists in e. destruct e as [y [j e]]. apply Z.eqb_eq in e. subst. exact (h _ j).
  - apply k, filter_In. now rewrite e.
Qed.
Fixpoint propagates (store : PositiveMap.t (list Z)) (failed : list Z) (hints : list positive) : bool :=
  match hints with
  | [] => false
  | k :: hints =>
    match option_map (open_literals failed) (PositiveMap.find k store) with
    | Some [] => true
    | Some [Zpos z] => propagates store (Zneg z :: failed) hints
    | Some [Zneg z] => propagates store (Zpos z :: failed) hints
    | _ => false
    end
  end.
Lemma propagates_ok env table store hints : clauses_hold env table store ->
  forall failed, propagates store failed hints = true -> ~ all_fail env table failed.
Proof.
  intros all. induction hints as [| k hints rest]; [discriminate |]. intros failed a h. cbn [propagates] in a.
  destruct (PositiveMap.find k store) as [l |] eqn:e; [| discriminate]. cbn [option_map] in a.
  pose proof (fun o => all k l e (open_literals_ok env table failed l h o)) as some.
  destruct (open_literals failed l) as [| [| z | z] [|]]; try discriminate; [now apply some | |];
    apply (rest _ a); intros y [<- | i]; try exact (h _ i); intros t; apply some; intros x [<- | []]; simpl in *; tauto.
Qed.
Definition literals_of (c : clause) : list Z := match c with Proved l _ | Propagated l _ => l end.
Definition clause_follows table facts store (c : clause) : bool :=
  match c with
  | Proved l s => accepts_with s facts false (AnyOf (map (literal_formula table) l))
  | Propagated l hints => propagates store l hints
  end.
Lemma clause_follows_ok env table facts store c : clause_follows table facts store c = true ->
  Forall (is_so env) facts -> clauses_hold env table store -> ~ all_fail env table (literals_of c).
Proof.
  intros a h all. destruct c as [l s | l hints]; [| exact (propagates_ok _ _ _ _ all _ a)].
  intros k. apply (refutes_with a h). clear a. simpl in k. induction l as [| z l rest]; [exact (fun f => f) |].
  intros one. apply one_holds_cons in one. destruct one as [one | one]; [exact (k z (or_introl eq_refl) one) |].
  exact (rest (fun y i => k y (or_intror i)) one).
Qed.
Fixpoint clauses_accept table store (next : positive) (clauses : list clause) facts : bool :=
  match clauses with
  | [] => false
  | c :: clauses =>
    clause_follows table facts store c &&
    match literals_of c with
    | [] => true
    | l => clauses_accept table (PositiveMap.add next l store) (Pos.succ next) clauses facts
    end
  end.
Lemma clauses_refute table clauses env facts :
  clauses_accept table (PositiveMap.empty _) 1 clauses facts = true -> Forall (is_so env) facts -> False.
Proof.
  intros a h. assert (all : clauses_hold env table (PositiveMap.empty _)).
  { intros k l. now rewrite PositiveMap.gempty. }
  revert a all. generalize (PositiveMap.empty (list Z)) 1%positive.
  induction clauses as [| c clauses rest]; [discriminate |]. intros store next a all.
  apply andb_prop in a. destruct a as [a b]. pose proof (clause_follows_ok env _ _ _ _ a h all) as new.
  destruct (literals_of c); [now apply new |]. apply (rest _ _ b). intros k found.
  rewrite PositiveMapAdditionalFacts.gsspec. destruct (PositiveMap.E.eq_dec k next); [now intros [= <-] | apply all].
Qed.
Definition by_resolution table clauses : step := Step _ (clauses_refute table clauses).
`;
