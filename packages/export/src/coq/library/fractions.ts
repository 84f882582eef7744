/** Terms as quotients of polynomials, and the comparison that is left when their denominators are cleared. */
export const FRACTIONS: string = String.raw`
(** A polynomial over a product of polynomials. *)
Definition fraction : Type := Pol Q * list (Pol Q).
Definition product_at env (l : list (Pol Q)) : R := fold_right (fun p rest => poly_at env p * rest) 1 l.
Definition times_all (p : Pol Q) (l : list (Pol Q)) : Pol Q := fold_right poly_mul p l.
Lemma times_all_ok env p l : poly_at env (times_all p l) = poly_at env p * product_at env l.
Proof. induction l as [| q l h]; simpl; [| rewrite poly_mul_ok, h]; ring. Qed.
Lemma product_app env k l : product_at env (k ++ l) = product_at env k * product_at env l.
Proof. induction k as [| q k h]; simpl; [| rewrite h]; ring. Qed.
Fixpoint without (p : Pol Q) (l : list (Pol Q)) : option (list (Pol Q)) :=
  match l with [] => None | q :: l => if poly_same p q then Some l else option_map (cons q) (without p l) end.
Lemma without_ok env p l : forall k, without p l = Some k -> product_at env l = poly_at env p * product_at env k.
Proof.
  induction l as [| q l h]; [discriminate |]. simpl. destruct (poly_same p q) eqn:e.
  - intros k [= <-]. now rewrite (poly_same_ok env _ _ e).
  - destruct (without p l) as [j |]; [| discriminate]. intros k [= <-]. simpl. rewrite (h j eq_refl). ring.
Qed.
Fixpoint uncommon (k l : list (Pol Q)) : list (Pol Q) * list (Pol Q) :=
  match k with
  | [] => ([], l)
  | p :: k => match without p l with Some l => uncommon k l | None => let (a, b) := uncommon k l in (p :: a, b) end
  end.
Lemma uncommon_ok env k : forall l, exists c,
  product_at env k = c * product_at env (fst (uncommon k l)) /\ product_at env l = c * product_at env (snd (uncommon k l)).
Proof.
  induction k as [| p k h]; intros l; simpl; [exists 1; split; ring |]. destruct (without p l) as [j |] eqn:e.
  - destruct (h j) as [c [a b]]. exists (poly_at env p * c). rewrite (without_ok env _ _ _ e), a, b. split; ring.
  - destruct (h l) as [c [a b]]. exists c. destruct (uncommon k l). simpl in *. rewrite a, b. split; ring.
Qed.

(** The real x is this fraction. *)
Definition stands env (x : R) (f : fraction) : Prop :=
  product_at env (snd f) <> 0 /\ x * product_at env (snd f) = poly_at env (fst f).
Lemma stands_whole env x p : x = poly_at env p -> stands env x (p, []).
Proof. intros ->. split; [apply R1_neq_R0 | apply Rmult_1_r]. Qed.
Definition fraction_add (f g : fraction) : fraction :=
  let (a, b) := uncommon (snd f) (snd g) in (poly_add (times_all (fst f) b) (times_all (fst g) a), snd f ++ b).
Definition fraction_mul (f g : fraction) : fraction := (poly_mul (fst f) (fst g), snd f ++ snd g).
Definition fraction_opp (f : fraction) : fraction := (poly_opp (fst f), snd f).
Lemma stands_add env x y f g : stands env x f -> stands env y g -> stands env (x + y) (fraction_add f g).
Proof.
  intros [nf ef] [ng eg]. unfold fraction_add. destruct (uncommon_ok env (snd f) (snd g)) as [c [k l]].
  destruct (uncommon (snd f) (snd g)) as [a b]. unfold stands. cbn [fst snd] in *.
  rewrite product_app, poly_add_ok, !times_all_ok, <- ef, <- eg. split; [| rewrite k, l; ring].
  rewrite l in ng. exact (Rmult_integral_contrapositive_currified _ _ nf (proj2 (Rmult_neq_0_reg _ _ ng))).
Qed.
Lemma stands_mul env x y f g : stands env x f -> stands env y g -> stands env (x * y) (fraction_mul f g).
Proof.
  intros [nf ef] [ng eg]. unfold stands. cbn [fraction_mul fst snd]. rewrite product_app, poly_mul_ok, <- ef, <- eg.
  split; [now apply Rmult_integral_contrapositive_currified | ring].
Qed.
Lemma stands_opp env x f : stands env x f -> stands env (- x) (fraction_opp f).
Proof. intros [n e]. split; [exact n |]. cbn [fraction_opp fst snd]. rewrite poly_opp_ok, <- e. ring. Qed.

(** The fraction for an expression whose variables stand for these fractions. *)
Fixpoint fraction_of (leaves : list fraction) (e : expression) : fraction :=
  match e with
  | Int _ | Ratio _ _ => (normal_form e, [])
  | Var k => BinList.nth (poly_int 0, []) k leaves
  | Plus a b => fraction_add (fraction_of leaves a) (fraction_of leaves b)
  | Minus a b => fraction_add (fraction_of leaves a) (fraction_opp (fraction_of leaves b))
  | Times a b => fraction_mul (fraction_of leaves a) (fraction_of leaves b)
  | Over a d => fraction_mul (fraction_of leaves a) (Pc (Qmake 1 d), [])
  | Negative a => fraction_opp (fraction_of leaves a)
  | Power a k => Nat.iter (N.to_nat k) (fraction_mul (fraction_of leaves a)) (poly_int 1, [])
  end.
Lemma stands_entry env k : forall xs leaves, Forall2 (stands env) xs leaves ->
  stands env (BinList.nth 0 k xs) (BinList.nth (poly_int 0, []) k leaves).
Proof.
  assert (tail : forall xs l, Forall2 (stands env) xs l -> Forall2 (stands env) (tl xs) (tl l))
    by (intros ? ? []; [constructor | assumption]).
  assert (jump : forall j xs l, Forall2 (stands env) xs l -> Forall2 (stands env) (BinList.jump j xs) (BinList.jump j l))
    by (induction j; simpl; auto).
  induction k; simpl; auto. intros ? ? []; [apply stands_whole; symmetry; apply poly_int_ok | assumption].
Qed.
Lemma stands_value env xs leaves e : Forall2 (stands env) xs leaves -> stands env (value_of xs e) (fraction_of leaves e).
Proof.
  intros h. induction e; cbn [value_of fraction_of].
  - apply stands_whole. symmetry. apply poly_int_ok.
  - now apply stands_whole.
  - now apply stands_entry.
  - now apply stands_add.
  - now apply stands_add, stands_opp.
  - now apply stands_mul.
  - apply stands_mul, stands_whole; [assumption | symmetry; apply poly_over_ok].
  - now apply stands_opp.
  - induction (N.to_nat k); [apply stands_whole; symmetry; apply poly_int_ok | now apply stands_mul].
Qed.
#[local] Strategy opaque [fraction_of stands].
Definition fraction_var (k : positive) : fraction := (poly_var k, []).
Lemma stands_variable env k : stands env (BinList.nth 0 k env) (fraction_var k).
Proof. apply stands_whole. symmetry. apply poly_var_ok. Qed.
Lemma stands_equal {env x y f} : x = y -> stands env y f -> stands env x f.
Proof. now intros ->. Qed.

(** The reciprocal of a fraction. A top that is a number does not become a factor. *)
Definition fraction_inv (f : fraction) : fraction :=
  match fst f with Pc q => (times_all (Pc (Qinv q)) (snd f), []) | p => (times_all (poly_int 1) (snd f), [p]) end.
Lemma stands_inverse {env x f} : stands env x f -> x <> 0 -> stands env (/ x) (fraction_inv f).
Proof.
  intros [n e] h. pose proof (Rmult_integral_contrapositive_currified _ _ h n) as top. rewrite e in top.
  assert (any : stands env (/ x) (times_all (poly_int 1) (snd f), [fst f])).
  { split; cbn [fst snd product_at fold_right]; rewrite Rmult_1_r; [exact top |].
    rewrite times_all_ok, poly_int_ok, <- e. now field. }
  unfold fraction_inv. destruct (fst f) as [q | |]; try exact any. apply stands_whole. rewrite times_all_ok.
  change (poly_at env (Pc (/ q)%Q)) with (Q2R (/ q)). change (poly_at env (Pc q)) with (Q2R q) in *.
  rewrite Q2R_inv, <- e; [now field |]. intros z. apply top. rewrite (Qeq_eqR _ _ z). apply Rmult_0_l.
Qed.

(** The factors that make a product positive, if those that are listed as positive are. *)
Definition odd_factors (positives : list expression) (l : list (Pol Q)) : list (Pol Q) :=
  let known := map normal_form positives in
  fold_right (fun p rest =>
    if existsb (poly_same p) known then rest else match without p rest with Some k => k | None => p :: rest end) [] l.
Lemma odd_factors_ok env positives l : Forall (fun e => value_of env e > 0) positives ->
  product_at env l <> 0 -> 0 < product_at env l * product_at env (odd_factors positives l).
Proof.
  intros all. induction l as [| p l h]; intros n; [simpl; rewrite Rmult_1_r; apply Rlt_0_1 |].
  destruct (Rmult_neq_0_reg _ _ n) as [np nl]. specialize (h nl). unfold odd_factors in *. cbn [fold_right] in *.
  change (product_at env (p :: l)) with (poly_at env p * product_at env l). destruct (existsb _ _) eqn:e.
  - apply existsb_exists in e. destruct e as [q [i e]]. apply in_map_iff in i. destruct i as [a [<- i]].
    rewrite Rmult_assoc, (poly_same_ok env _ _ e), normal_form_ok.
    exact (Rmult_lt_0_compat _ _ (proj1 (Forall_forall _ _) all _ i) h).
  - destruct (without _ _) as [k |] eqn:w.
    + rewrite (without_ok env _ _ _ w) in h. apply (Rlt_le_trans _ _ _ h). right. ring.
    + apply (Rlt_le_trans _ _ _ (Rmult_lt_0_compat _ _ (Rsqr_pos_lt _ np) h)). right. unfold Rsqr, product_at. simpl. ring.
Qed.
Lemma compares_scaled r x y a b m : match r with Equal | Unequal => m <> 0 | _ => 0 < m end ->
  (x - y) * m = a - b -> (compares r x y <-> compares r a b).
Proof.
  intros h e. assert (same : m <> 0 -> (x = y <-> a = b)).
  { intros n. split; intros k; apply Rminus_diag_uniq; [| apply (Rmult_eq_reg_r m); trivial]; rewrite ?e, k in *;
      [rewrite <- e |]; ring. }
  assert (less : forall x y a b, 0 < m -> (x - y) * m = a - b -> (x < y <-> a < b)).
  { clear. intros x y a b p e. split; intros k; apply Rminus_lt; apply Rlt_minus in k.
    - rewrite <- e, <- (Rmult_0_l m). now apply Rmult_lt_compat_r.
    - apply (Rmult_lt_reg_r m); [exact p | now rewrite e, Rmult_0_l]. }
  assert (back : (y - x) * m = b - a) by (rewrite <- (Ropp_minus_distr a), <- e; ring).
  assert (most : forall x y, x <= y <-> ~ y < x) by (split; [apply Rle_not_lt | apply Rnot_lt_le]).
  assert (least : forall x y, x >= y <-> ~ x < y) by (split; [apply Rge_not_lt | apply Rnot_lt_ge]).
  destruct r; simpl; unfold Rgt; rewrite ?most, ?least; try tauto;
    now rewrite ?(less x y a b h e), ?(less y x b a h back).
Qed.

(** Whether a comparison of polynomials is that of a fraction with 0. *)
Definition clears (f : fraction) (positives : list expression) (g : formula) : bool :=
  match g with
  | Compare a (Equal | Unequal) b => poly_same (fst f) (normal_form (a - b))
  | Compare a _ b => poly_same (times_all (fst f) (odd_factors positives (snd f))) (normal_form (a - b))
  | _ => false
  end.
Definition sign_of (g : formula) : order_sign := match g with Compare _ r _ => r | _ => Equal end.
Lemma cleared env x y f positives g : stands env (x - y) f -> clears f positives g = true ->
  Forall (fun e => value_of env e > 0) positives -> (compares (sign_of g) x y <-> holds env g).
Proof.
  intros [n e] c all. destruct g as [a r b | | |]; try discriminate. pose proof (odd_factors_ok env _ _ all n) as p.
  destruct r; cbn [clears] in c; apply (poly_same_ok env) in c; rewrite ?times_all_ok, normal_form_ok, <- e, ?Rmult_assoc in c;
    (eapply compares_scaled; [| exact c]; assumption).
Qed.
Definition is_polynomial (f : fraction) (e : expression) : bool :=
  poly_same (fst f) (times_all (normal_form e) (snd f)).
Lemma stands_polynomial {env x f} e : stands env x f -> is_polynomial f e = true -> x = value_of env e.
Proof.
  intros [n h] c. apply (poly_same_ok env) in c. rewrite times_all_ok, normal_form_ok, <- h in c.
  exact (Rmult_eq_reg_r _ _ _ c n).
Qed.
`;
