(* A verified test of the sign of a fraction of polynomials on [0.617, 985/1393], which holds the range of q. It
   expands each polynomial around the upper end, where the margins are least, and bounds Horner's scheme from below. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import QArith Qreals Qminmax Reals List Lra.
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

(* The coefficients of p (top - y), as a polynomial in y. *)
Fixpoint taylor (p : list Q) : list Q := match p with [] => [] | a :: p => padd [a] (pmul [top; -1 # 1] (taylor p)) end.

Definition above_zero (p : list Q) : bool := match 0 ?= low (taylor p) with Lt => true | _ => false end.
Definition is_zero (p : list Q) : bool := forallb (fun a => Qeq_bool a 0) p.

(* Long division, with the highest coefficient first. Nothing is proved of it: [divide] multiplies back. *)
Fixpoint trim (p : list Q) : list Q := match p with a :: p' => if Qeq_bool a 0 then trim p' else p | [] => [] end.
Fixpoint long_division (steps : nat) (p r : list Q) : list Q :=
  match steps, p, r with
  | S n, a :: p', b :: r' => let c := Qred (a / b) in c :: long_division n (padd p' (map (Qmult (- c)) r')) r
  | _, _, _ => []
  end.

(* p / r, if nothing remains. *)
Definition divide (p r : list Q) : option (list Q) :=
  let r' := trim (rev r) in
  let s := rev (long_division (S (length p) - length r') (rev p) r') in
  if is_zero (padd p (pmul [-1 # 1] (pmul s r))) then Some s else None.

(* A numerator and a denominator. A sum keeps one of the two denominators where it can, so that degrees stay low. *)
Definition fraction : Type := list Q * list Q.
Definition fadd '((a, b) : fraction) '((c, d) : fraction) : fraction :=
  match divide b d with
  | Some s => (padd a (pmul s c), b)
  | None => match divide d b with
            | Some s => (padd (pmul s a) c, d)
            | None => (padd (pmul a d) (pmul c b), pmul b d)
            end
  end.
Definition fmul '((a, b) : fraction) '((c, d) : fraction) : fraction := (pmul a c, pmul b d).
Definition constant (z : Z) : fraction := ([z # 1], [1]).

Inductive expr :=
  Var | Num (z : Z) | Add (a b : expr) | Opp (a : expr) | Mul (a b : expr) | Inv (a : expr) | Pow (a : expr) (n : nat).

(* None, if e divides by something that is not shown to be positive. *)
Fixpoint expand (e : expr) : option fraction :=
  match e with
  | Var => Some ([0; 1], [1])
  | Num z => Some (constant z)
  | Add a b => match expand a, expand b with Some f, Some g => Some (fadd f g) | _, _ => None end
  | Opp a => option_map (fmul (constant (-1))) (expand a)
  | Mul a b => match expand a, expand b with Some f, Some g => Some (fmul f g) | _, _ => None end
  | Inv a => match expand a with Some (n, d) => if above_zero n then Some (d, n) else None | None => None end
  | Pow a n => option_map (fun f => Nat.iter n (fmul f) (constant 1)) (expand a)
  end.

(* The numerator is zero, or positive, or positive after dividing by q^2 + q - 1, which is zero at the cut-off. *)
Definition not_below_zero (e : expr) : bool :=
  match expand e with
  | Some (n, _) =>
      if is_zero n then true else above_zero (match divide n [-1 # 1; 1; 1] with Some s => s | None => n end)
  | None => false
  end.

Open Scope R_scope.
Fixpoint horner (p : list Q) (y : R) : R := match p with [] => 0 | a :: p => Q2R a + y * horner p y end.
Fixpoint denote (e : expr) (x : R) : R :=
  match e with
  | Var => x
  | Num z => IZR z
  | Add a b => denote a x + denote b x
  | Opp a => - denote a x
  | Mul a b => denote a x * denote b x
  | Inv a => / denote a x
  | Pow a n => denote a x ^ n
  end.

Lemma Q2R_whole z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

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

Lemma horner_zero p x : is_zero p = true -> horner p x = 0.
Proof.
  induction p as [|a p IH]; [easy|]. intros (Zero%Qeq_bool_eq%Qeq_eqR & Rest)%andb_prop. cbn [horner].
  rewrite Zero, (IH Rest), Q2R_whole. ring.
Qed.

Lemma horner_divide p r s x : divide p r = Some s -> horner p x = horner s x * horner r x.
Proof.
  unfold divide. destruct is_zero eqn:Zero; [|easy]. intro Same. apply (horner_zero _ x) in Zero.
  rewrite horner_add, !horner_mul in Zero. cbn [horner] in Zero. rewrite Q2R_whole in Zero.
  replace (rev (long_division _ _ _)) with s in Zero by congruence. lra.
Qed.

Section OnTheInterval.
Variable x : R.
Hypothesis Range : 617 / 1000 <= x <= 985 / 1393.

Lemma horner_positive p : above_zero p = true -> 0 < horner p x.
Proof.
  unfold above_zero. destruct Qcompare eqn:Low; try easy. intros _. apply Qlt_alt, Qlt_Rlt in Low.
  rewrite Q2R_whole in Low. rewrite <- horner_taylor. apply (Rlt_le_trans _ _ _ Low), low_le. unfold Q2R. simpl. lra.
Qed.

(* The fraction f has the value v at x, and a positive denominator. *)
Definition has_value (f : fraction) (v : R) := 0 < horner (snd f) x /\ horner (fst f) x = v * horner (snd f) x.

Lemma constant_value z : has_value (constant z) (IZR z).
Proof. unfold has_value. cbn [constant fst snd horner]. rewrite !Q2R_whole. lra. Qed.

Lemma fadd_value f g u v : has_value f u -> has_value g v -> has_value (fadd f g) (u + v).
Proof.
  destruct f as (a, b), g as (c, d). unfold has_value, fadd. cbn [fst snd]. intros (B & A) (D & C).
  destruct (divide b d) eqn:Left; [|destruct (divide d b) eqn:Right]; cbn [fst snd];
    rewrite horner_add, !horner_mul, A, C; (split; [auto using Rmult_lt_0_compat|]);
    [rewrite (horner_divide _ _ _ x Left) | rewrite (horner_divide _ _ _ x Right) |]; ring.
Qed.

Lemma fmul_value f g u v : has_value f u -> has_value g v -> has_value (fmul f g) (u * v).
Proof.
  destruct f as (a, b), g as (c, d). unfold has_value, fmul. cbn [fst snd]. intros (B & A) (D & C).
  rewrite !horner_mul, A, C. split; [now apply Rmult_lt_0_compat | ring].
Qed.

Lemma expand_value e : match expand e with Some f => has_value f (denote e x) | None => True end.
Proof.
  induction e as [| |a IHa b IHb|a IHa|a IHa b IHb|a IHa|a IHa n]; cbn [expand denote];
    try (destruct (expand a) as [f|]; [|exact I]); try (destruct (expand b) as [g|]; [|exact I]); cbn [option_map].
  - unfold has_value. cbn [fst snd horner]. rewrite !Q2R_whole. lra.
  - apply constant_value.
  - now apply fadd_value.
  - replace (- denote a x) with (-1 * denote a x) by ring. auto using fmul_value, constant_value.
  - now apply fmul_value.
  - destruct f as (n, d), IHa as (D & N), above_zero eqn:Above; [|exact I]. apply horner_positive in Above.
    split; auto. cbn [fst snd] in *. rewrite N in *. field. intros Zero. rewrite Zero in Above. lra.
  - induction n; [apply constant_value | now apply fmul_value].
Qed.

Theorem positive_by_taylor e : match expand e with Some (n, _) => above_zero n | None => false end = true ->
  0 < denote e x.
Proof.
  pose proof (expand_value e) as Value. destruct (expand e) as [(n, d)|]; [|easy]. intros Above%horner_positive.
  destruct Value as (D & N). cbn [fst snd] in *. nra.
Qed.

Theorem nonneg_by_taylor e : 1 <= x * x + x -> not_below_zero e = true -> 0 <= denote e x.
Proof.
  unfold not_below_zero. pose proof (expand_value e) as Value. destruct (expand e) as [(n, d)|]; [|easy].
  destruct Value as (D & N). cbn [fst snd] in *. intros Golden Test.
  enough (0 <= horner n x) by (clear Range Golden; nra).
  destruct (is_zero n) eqn:Zero; [rewrite horner_zero by easy; lra|]. apply horner_positive in Test.
  destruct divide eqn:Divides; [|lra]. rewrite (horner_divide _ _ _ x Divides). apply Rmult_le_pos; [lra|].
  cbn [horner]. rewrite !Q2R_whole. lra.
Qed.
End OnTheInterval.

(* The expression for the term t. It fails if t has another variable than x. *)
Ltac reify x t :=
  lazymatch t with
  | IZR ?z => constr:(Num z)
  | ?a + ?b => let a := reify x a in let b := reify x b in constr:(Add a b)
  | ?a - ?b => let a := reify x a in let b := reify x b in constr:(Add a (Opp b))
  | - ?a => let a := reify x a in constr:(Opp a)
  | ?a * ?b => let a := reify x a in let b := reify x b in constr:(Mul a b)
  | ?a / ?b => let a := reify x a in let b := reify x b in constr:(Mul a (Inv b))
  | ?a ^ ?n => let a := reify x a in constr:(Pow a n)
  | x => constr:(Var)
  end.
