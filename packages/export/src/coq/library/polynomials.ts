/** Expressions as data, and their normal forms, which are those of Coq's `ring`. */
export const POLYNOMIALS: string = `
(** Arithmetic as data. [Var k] is entry k of a list of reals, counted from 1. *)
Inductive expression :=
| Int (z : Z) | Ratio (z : Z) (d : positive) | Var (k : positive)
| Plus (a b : expression) | Minus (a b : expression) | Times (a b : expression)
| Over (a : expression) (d : positive) | Negative (a : expression) | Power (a : expression) (k : N).
Declare Scope expression_scope.
Bind Scope expression_scope with expression.
Delimit Scope expression_scope with expression.
Infix "+" := Plus : expression_scope.
Infix "-" := Minus : expression_scope.
Infix "*" := Times : expression_scope.
Infix "^" := Power : expression_scope.
Notation "- a" := (Negative a) : expression_scope.

Fixpoint value_of (env : list R) (e : expression) : R :=
  match e with
  | Int z => IZR z
  | Ratio z d => IZR z / IZR (Zpos d)
  | Var k => BinList.nth 0 k env
  | Plus a b => value_of env a + value_of env b
  | Minus a b => value_of env a - value_of env b
  | Times a b => value_of env a * value_of env b
  | Over a d => value_of env a / IZR (Zpos d)
  | Negative a => - value_of env a
  | Power a k => value_of env a ^ N.to_nat k
  end.

Definition q_lowest (q : Q) : Q := match Qden q with xH => q | _ => Qred q end.
Definition q_add a b := q_lowest (Qplus a b).
Definition q_mul a b := q_lowest (Qmult a b).
Lemma q_lowest_ok q : Q2R (q_lowest q) = Q2R q.
Proof. unfold q_lowest. destruct (Qden q); trivial; apply Qeq_eqR, Qred_correct. Qed.
Lemma q_morphism : ring_morph 0 1 Rplus Rmult Rminus Ropp eq 0%Q 1%Q q_add q_mul Qminus Qopp Qeq_bool Q2R.
Proof.
  split; intros; unfold q_add, q_mul; rewrite ?q_lowest_ok.
  - apply Rmult_0_l.
  - apply Rinv_r, R1_neq_R0.
  - apply Q2R_plus.
  - apply Q2R_minus.
  - apply Q2R_mult.
  - apply Q2R_opp.
  - now apply Qeq_eqR, Qeq_bool_eq.
Qed.
Definition q_positive (q : Q) : bool := Z.ltb 0 (Qnum q).
Lemma q_positive_ok q : q_positive q = true -> 0 < Q2R q.
Proof. intros h. apply Rdiv_lt_0_compat; apply IZR_lt; [now apply Z.ltb_lt | reflexivity]. Qed.

Definition poly_at : list R -> Pol Q -> R := Pphi 0 Rplus Rmult Q2R.
Definition poly_add : Pol Q -> Pol Q -> Pol Q := Padd 0%Q q_add Qeq_bool.
Definition poly_mul : Pol Q -> Pol Q -> Pol Q := Pmul 0%Q 1%Q q_add q_mul Qeq_bool.
Definition poly_opp : Pol Q -> Pol Q := Popp Qopp.
Definition poly_var : positive -> Pol Q := mk_X 0%Q 1%Q.
Definition poly_same : Pol Q -> Pol Q -> bool := Peq Qeq_bool.
Definition real_ext := Eq_ext Rplus Rmult Ropp.
Definition real_ring := Rth_ARth (Eqsth R) real_ext RTheory.
Definition poly_add_ok env p q : poly_at env (poly_add p q) = poly_at env p + poly_at env q :=
  Padd_ok (Eqsth R) real_ext real_ring q_morphism q p env.
Definition poly_mul_ok env p q : poly_at env (poly_mul p q) = poly_at env p * poly_at env q :=
  Pmul_ok (Eqsth R) real_ext real_ring q_morphism p q env.
Definition poly_opp_ok env p : poly_at env (poly_opp p) = - poly_at env p :=
  Popp_ok (Eqsth R) real_ext real_ring q_morphism p env.
Definition poly_var_ok env k : poly_at env (poly_var k) = BinList.nth 0 k env :=
  eq_sym (mkX_ok (Eqsth R) real_ext real_ring q_morphism k env).
Definition poly_same_ok env p q (h : poly_same p q = true) : poly_at env p = poly_at env q :=
  Peq_ok (Eqsth R) real_ext q_morphism p q h env.
Definition poly_int (z : Z) : Pol Q := Pc (Qmake z 1).
Lemma poly_int_ok env z : poly_at env (poly_int z) = IZR z.
Proof. change (IZR z * / 1 = IZR z). rewrite Rinv_1. apply Rmult_1_r. Qed.
Lemma poly_over_ok env d : poly_at env (Pc (Qmake 1 d)) = / IZR (Zpos d).
Proof. apply Rmult_1_l. Qed.
Definition poly_pow (p : Pol Q) (k : nat) : Pol Q := Nat.iter k (poly_mul p) (poly_int 1).
Lemma poly_pow_ok env p k : poly_at env (poly_pow p k) = poly_at env p ^ k.
Proof. induction k as [| k h]; [apply poly_int_ok |]. simpl. now rewrite poly_mul_ok, <- h. Qed.

Fixpoint normal_form (e : expression) : Pol Q :=
  match e with
  | Int z => poly_int z
  | Ratio z d => Pc (Qmake z d)
  | Var k => poly_var k
  | Plus a b => poly_add (normal_form a) (normal_form b)
  | Minus a b => poly_add (normal_form a) (poly_opp (normal_form b))
  | Times a b => poly_mul (normal_form a) (normal_form b)
  | Over a d => poly_mul (normal_form a) (Pc (Qmake 1 d))
  | Negative a => poly_opp (normal_form a)
  | Power a k => poly_pow (normal_form a) (N.to_nat k)
  end.
Lemma normal_form_ok env e : poly_at env (normal_form e) = value_of env e.
Proof.
  induction e; cbn [normal_form value_of]; unfold Rminus;
    [apply poly_int_ok | reflexivity | apply poly_var_ok | rewrite poly_add_ok | rewrite poly_add_ok, poly_opp_ok
    | rewrite poly_mul_ok | rewrite poly_mul_ok, poly_over_ok; unfold Rdiv | rewrite poly_opp_ok | rewrite poly_pow_ok]; congruence.
Qed.
`;
