(* A verified test of the sign of a polynomial on [0.617, 985/1393], which holds the range of q. It expands the
   polynomial around the upper end, where the margins are least, and bounds Horner's scheme from below. *)
Require Import QArith Qreals Qminmax Reals List Lra.
Import ListNotations.

Definition top : Q := 985 # 1393.
Definition width : Q := 91 # 1000.

(* A polynomial is the list of its coefficients, the constant first. *)
Fixpoint padd (p r : list Q) : list Q :=
  match p, r with a :: p, b :: r => Qred (a + b) :: padd p r | [], _ => r | _, [] => p end.
Fixpoint pmul (p r : list Q) : list Q :=
  match p with [] => [] | a :: p => padd (map (Qmult a) r) (0%Q :: pmul p r) end.

(* A lower bound of the polynomial on [0, width]. *)
Fixpoint low (p : list Q) : Q := match p with [] => 0 | a :: p => Qred (a + width * Qmin 0 (low p)) end.

Inductive expr := Var | Num (z : Z) | Add (a b : expr) | Opp (a : expr) | Mul (a b : expr) | Pow (a : expr) (n : nat).
Fixpoint expand (e : expr) : list Q :=
  match e with
  | Var => [0%Q; 1%Q]
  | Num z => [z # 1]
  | Add a b => padd (expand a) (expand b)
  | Opp a => pmul [-1 # 1] (expand a)
  | Mul a b => pmul (expand a) (expand b)
  | Pow a n => Nat.iter n (pmul (expand a)) [1%Q]
  end.

(* The coefficients of p (top - y), as a polynomial in y. *)
Fixpoint taylor (p : list Q) : list Q := match p with [] => [] | a :: p => padd [a] (pmul [top; -1 # 1] (taylor p)) end.

Open Scope R_scope.
Fixpoint horner (p : list Q) (y : R) : R := match p with [] => 0 | a :: p => Q2R a + y * horner p y end.
Fixpoint denote (e : expr) (x : R) : R :=
  match e with
  | Var => x
  | Num z => IZR z
  | Add a b => denote a x + denote b x
  | Opp a => - denote a x
  | Mul a b => denote a x * denote b x
  | Pow a n => denote a x ^ n
  end.

Lemma horner_add p y : forall r, horner (padd p r) y = horner p y + horner r y.
Proof.
  induction p as [|a p IH]; intros [|b r]; cbn [padd horner]; try ring.
  rewrite IH, (Qeq_eqR _ _ (Qred_correct _)), Q2R_plus. ring.
Qed.

Lemma horner_mul p r y : horner (pmul p r) y = horner p y * horner r y.
Proof.
  induction p as [|a p IH]; cbn [pmul horner]; [ring|]. rewrite horner_add. cbn [horner]. rewrite IH.
  enough (horner (map (Qmult a) r) y = Q2R a * horner r y) as -> by (unfold Q2R at 2; simpl; ring).
  clear. induction r; cbn [map horner]; rewrite ?IHr, ?Q2R_mult; ring.
Qed.

Lemma horner_expand e x : horner (expand e) x = denote e x.
Proof.
  induction e; cbn [expand denote]; rewrite ?horner_add, ?horner_mul, ?IHe, ?IHe1, ?IHe2;
    try solve [cbn [horner]; unfold Q2R; simpl; field].
  induction n; simpl; [unfold Q2R; simpl; field|]. now rewrite horner_mul, IHe, <- IHn.
Qed.

Lemma horner_taylor p x : horner (taylor p) (Q2R top - x) = horner p x.
Proof.
  induction p as [|a p IH]; cbn [taylor]; auto. rewrite horner_add, horner_mul, IH. cbn [horner].
  replace (Q2R (-1 # 1)) with (-1) by (unfold Q2R; simpl; field). ring.
Qed.

Lemma low_le p y : 0 <= y <= Q2R width -> Q2R (low p) <= horner p y.
Proof.
  intro Range. assert (Zero : Q2R 0 = 0) by (unfold Q2R; simpl; ring).
  induction p as [|a p IH]; cbn [low horner]; [lra|]. rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_plus, Q2R_mult.
  pose proof (Qle_Rle _ _ (Q.le_min_l 0 (low p))). pose proof (Qle_Rle _ _ (Q.le_min_r 0 (low p))). nra.
Qed.

Theorem positive_by_taylor e x : 617 / 1000 <= x <= 985 / 1393 ->
  (0 ?= low (taylor (expand e)))%Q = Lt -> 0 < denote e x.
Proof.
  intros Range Low%Qlt_alt%Qlt_Rlt. rewrite <- horner_expand, <- horner_taylor. eapply Rlt_le_trans; [|apply low_le].
  - unfold Q2R at 1 in Low. simpl Qnum in Low at 1. lra.
  - unfold Q2R. simpl. lra.
Qed.

Ltac reify t :=
  lazymatch t with
  | IZR ?z => constr:(Num z)
  | ?a + ?b => let a := reify a in let b := reify b in constr:(Add a b)
  | ?a - ?b => let a := reify a in let b := reify b in constr:(Add a (Opp b))
  | - ?a => let a := reify a in constr:(Opp a)
  | ?a * ?b => let a := reify a in let b := reify b in constr:(Mul a b)
  | ?a ^ ?n => let a := reify a in constr:(Pow a n)
  | _ => constr:(Var)
  end.

(* Proves 0 < a polynomial in one variable, given the range of that variable. *)
Ltac polynomial range :=
  lazymatch goal with |- 0 < ?t =>
    let e := reify t in apply (positive_by_taylor e _ range); vm_compute; reflexivity end.
