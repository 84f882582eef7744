// The lemmas that lead from a statement in its author's terms to the kernel's polynomials, and back.

export const QUOTIENTS: string = String.raw`
(** A term as a polynomial over a product of polynomials that are not zero. *)
Definition quotient : Type := Pol Q * list (Pol Q).
Definition poly_product : list (Pol Q) -> Pol Q := fold_right poly_mul (poly_int 1).
Definition product_at env : list (Pol Q) -> R := fold_right (fun p rest => poly_at env p * rest) 1.
Lemma poly_product_ok env l : poly_at env (poly_product l) = product_at env l.
Proof. induction l as [| p l h]; [apply poly_int_ok |]. simpl. now rewrite poly_mul_ok, h. Qed.
Lemma product_at_app env k l : product_at env (k ++ l) = product_at env k * product_at env l.
Proof. induction k as [| p k h]; simpl; [| rewrite h]; ring. Qed.
Definition is_quotient env (x : R) (f : quotient) : Prop :=
  product_at env (snd f) <> 0 /\ x * product_at env (snd f) = poly_at env (fst f).

Fixpoint without_factor (p : Pol Q) (l : list (Pol Q)) : option (list (Pol Q)) :=
  match l with [] => None | q :: l => if poly_same p q then Some l else option_map (cons q) (without_factor p l) end.
Lemma without_factor_ok env p l : forall k, without_factor p l = Some k -> product_at env l = poly_at env p * product_at env k.
Proof.
  induction l as [| q l h]; [discriminate |]. simpl. destruct (poly_same p q) eqn:e.
  - intros k [= <-]. now rewrite (poly_same_ok env _ _ e).
  - destruct (without_factor p l); [| discriminate]. intros k [= <-]. rewrite (h _ eq_refl). simpl. ring.
Qed.
(** The factors that only k has, those that only l has, and those of both. *)
Fixpoint split_factors (k l : list (Pol Q)) : list (Pol Q) * list (Pol Q) * list (Pol Q) :=
  match k with
  | [] => ([], l, [])
  | p :: k =>
    match without_factor p l with
    | Some l => let '(a, b, c) := split_factors k l in (a, b, p :: c)
    | None => let '(a, b, c) := split_factors k l in (p :: a, b, c)
    end
  end.
Lemma split_factors_ok env k : forall l, let '(a, b, c) := split_factors k l in
  product_at env k = product_at env a * product_at env c /\ product_at env l = product_at env b * product_at env c.
Proof.
  induction k as [| p k h]; intros l; simpl; [split; ring |].
  destruct (without_factor p l) as [m |] eqn:e; [rewrite (without_factor_ok env _ _ _ e); specialize (h m) | specialize (h l)];
    destruct (split_factors k _) as [[a b] c], h as [-> ->]; simpl; split; ring.
Qed.
Definition quotient_add (f g : quotient) : quotient :=
  let '(a, b, _) := split_factors (snd f) (snd g) in
  (poly_add (poly_mul (fst f) (poly_product b)) (poly_mul (fst g) (poly_product a)), a ++ snd g).
Definition quotient_mul (f g : quotient) : quotient := (poly_mul (fst f) (fst g), snd f ++ snd g).
Definition quotient_opp (f : quotient) : quotient := (poly_opp (fst f), snd f).
Definition quotient_of (p : Pol Q) : quotient := (p, []).
Definition quotient_inv (f : quotient) : quotient := (poly_product (snd f), [fst f]).
Definition quotient_var (k : positive) : quotient := quotient_of (poly_var k).

Lemma is_polynomial {env x} p : poly_at env p = x -> is_quotient env x (quotient_of p).
Proof. intros <-. split; [exact R1_neq_R0 | apply Rmult_1_r]. Qed.
Lemma is_atom env k : is_quotient env (BinList.nth 0 k env) (quotient_var k).
Proof. apply is_polynomial, poly_var_ok. Qed.
Lemma is_add {env x y f g} : is_quotient env x f -> is_quotient env y g -> is_quotient env (x + y) (quotient_add f g).
Proof.
  intros [h e] [k d]. unfold quotient_add. generalize (split_factors_ok env (snd f) (snd g)).
  destruct (split_factors _ _) as [[a b] c]. intros [u v]. split; cbn [fst snd]; rewrite product_at_app.
  - apply Rmult_integral_contrapositive_currified; [| exact k]. rewrite u in h. now apply Rmult_neq_0_reg in h.
  - rewrite poly_add_ok, !poly_mul_ok, !poly_product_ok, <- e, <- d, u, v. ring.
Qed.
Lemma is_mul {env x y f g} : is_quotient env x f -> is_quotient env y g -> is_quotient env (x * y) (quotient_mul f g).
Proof.
  intros [h e] [k d]. split; cbn [quotient_mul fst snd]; rewrite product_at_app.
  - now apply Rmult_integral_contrapositive_currified.
  - rewrite poly_mul_ok, <- e, <- d. ring.
Qed.
Lemma is_opp {env x f} : is_quotient env x f -> is_quotient env (- x) (quotient_opp f).
Proof. intros [h e]. split; [exact h |]. cbn [quotient_opp fst snd]. rewrite poly_opp_ok, <- e. ring. Qed.
Lemma is_inv {env x f} : is_quotient env x f -> x <> 0 -> is_quotient env (/ x) (quotient_inv f).
Proof.
  intros [h e] k. split; simpl; rewrite ?poly_product_ok, <- e, Rmult_1_r.
  - now apply Rmult_integral_contrapositive_currified.
  - now rewrite <- Rmult_assoc, Rinv_l, Rmult_1_l.
Qed.
Lemma is_equal {env x y f} : x = y -> is_quotient env y f -> is_quotient env x f.
Proof. now intros ->. Qed.

Fixpoint quotient_for (fs : list quotient) (e : expression) : quotient :=
  match e with
  | Int _ | Ratio _ _ => quotient_of (normal_form e)
  | Var k => BinList.nth (quotient_of (poly_int 0)) k fs
  | Plus a b => quotient_add (quotient_for fs a) (quotient_for fs b)
  | Minus a b => quotient_add (quotient_for fs a) (quotient_opp (quotient_for fs b))
  | Times a b => quotient_mul (quotient_for fs a) (quotient_for fs b)
  | Negative a => quotient_opp (quotient_for fs a)
  | Power a k => Nat.iter (N.to_nat k) (quotient_mul (quotient_for fs a)) (quotient_of (poly_int 1))
  end.
Definition are_quotients env := Forall2 (is_quotient env).
Definition no_leaf env : are_quotients env [] [] := Forall2_nil _.
Definition one_leaf {env x f xs fs} : is_quotient env x f -> are_quotients env xs fs -> are_quotients env (x :: xs) (f :: fs) :=
  @Forall2_cons _ _ _ _ _ _ _.
Lemma is_expression {env xs fs} e : are_quotients env xs fs -> is_quotient env (value_of xs e) (quotient_for fs e).
Proof.
  assert (tail : forall xs fs, are_quotients env xs fs -> are_quotients env (tl xs) (tl fs)).
  { intros ? ? []; [constructor | assumption]. }
  assert (far : forall k xs fs, are_quotients env xs fs -> are_quotients env (BinList.jump k xs) (BinList.jump k fs)).
  { induction k; simpl; auto. }
  intros h. induction e as [z | z d | k | | | | | a base k]; cbn [value_of quotient_for].
  - apply is_polynomial, poly_int_ok.
  - now apply is_polynomial.
  - revert xs fs h. induction k; simpl; auto. intros ? ? []; [apply is_polynomial, poly_int_ok | assumption].
  - now apply is_add.
  - now apply is_add, is_opp.
  - now apply is_mul.
  - now apply is_opp.
  - induction (N.to_nat k); [apply is_polynomial, poly_int_ok | now apply is_mul].
Qed.
Definition is_nothing (f : quotient) : bool := poly_same (fst f) (poly_int 0).
Lemma by_identity {env x y f} : is_quotient env (x - y) f -> is_nothing f = true -> x = y.
Proof.
  intros [h e] zero. rewrite (poly_same_ok env _ _ zero), poly_int_ok in e.
  apply Rminus_diag_uniq. now destruct (Rmult_integral _ _ e).
Qed.
`;

export const LOGIC: string = String.raw`
Definition decided (a : Prop) : Prop := a \/ ~ a.
Definition decided_true : decided True := or_introl I.
Definition decided_false : decided False := or_intror (fun f => f).
Lemma decided_not {a} : decided a -> decided (~ a). Proof. unfold decided. tauto. Qed.
Lemma decided_and {a b} : decided a -> decided b -> decided (a /\ b). Proof. unfold decided. tauto. Qed.
Lemma decided_or {a b} : decided a -> decided b -> decided (a \/ b). Proof. unfold decided. tauto. Qed.
Lemma decided_implies {a b} : decided a -> decided b -> decided (a -> b). Proof. unfold decided. tauto. Qed.
Lemma by_contradiction {a} : decided a -> ~ ~ a -> a. Proof. unfold decided. tauto. Qed.
Lemma or_cases {a b} : a \/ b -> ~ a -> ~ b -> False. Proof. tauto. Qed.
Lemma not_and_cases {a b} : ~ (a /\ b) -> ~ ~ a -> ~ ~ b -> False. Proof. tauto. Qed.
Lemma implies_cases {a b : Prop} : (a -> b) -> ~ ~ a -> ~ b -> False. Proof. tauto. Qed.
Lemma not_or_left {a b} : ~ (a \/ b) -> ~ a. Proof. tauto. Qed.
Lemma not_or_right {a b} : ~ (a \/ b) -> ~ b. Proof. tauto. Qed.
Lemma not_implies_left {a b : Prop} : ~ (a -> b) -> ~ ~ a. Proof. tauto. Qed.
Lemma not_implies_right {a b : Prop} : ~ (a -> b) -> ~ b. Proof. tauto. Qed.
Lemma by_equal {a b : Prop} : a = b -> b -> a. Proof. now intros ->. Qed.
Lemma same_entries {x y : R} {k l} : x = y -> k = l -> x :: k = y :: l. Proof. now intros -> ->. Qed.
Lemma same_arguments f {k l} : k = l -> holds k f -> holds l f. Proof. now intros ->. Qed.

Lemma compares_difference r {a b} : compares r a b -> compares r (a - b) 0.
Proof.
  destruct r; [apply Rlt_minus | apply Rle_minus | apply Rminus_diag_eq | apply Rminus_eq_contra
    | apply Rge_minus | apply Rgt_minus].
Qed.
Lemma unequal_cases {a b} : a <> b -> ~ a < b -> ~ a > b -> False.
Proof. intros h. exact (or_cases (Rdichotomy _ _ h)). Qed.
Lemma positive_from_negative {x} : x < 0 -> 0 < - x. Proof. apply Ropp_0_gt_lt_contravar. Qed.
Lemma nonnegative_from_nonpositive {x} : x <= 0 -> 0 <= - x. Proof. intros. now apply Ropp_0_ge_le_contravar, Rle_ge. Qed.
Lemma signs_clash {x y j k} : 0 < x -> 0 <= y -> 0 < j -> 0 < k -> x * j + y * k = 0 -> False.
Proof.
  intros a b c d e. apply (Rlt_irrefl 0). rewrite <- e at 2.
  exact (Rplus_lt_le_0_compat _ _ (Rmult_lt_0_compat _ _ a c) (Rmult_le_pos _ _ b (Rlt_le _ _ d))).
Qed.
Lemma zero_clashes {x y j k} : x <> 0 -> y = 0 -> j <> 0 -> x * j + y * k = 0 -> False.
Proof. intros a -> b. rewrite Rmult_0_l, Rplus_0_r. now apply Rmult_integral_contrapositive_currified. Qed.
Lemma whole_positive p : 0 < IZR (Zpos p). Proof. now apply IZR_lt. Qed.
Lemma even_power_positive {x} k : x <> 0 -> 0 < x ^ (2 * k).
Proof. intros h. rewrite pow_sqr. now apply pow_lt, Rsqr_pos_lt. Qed.
Lemma base_nonzero {x k} : x ^ S k <> 0 -> x <> 0. Proof. intros h. now apply Rmult_neq_0_reg in h. Qed.
Lemma opposite_nonzero {x} : - x <> 0 -> x <> 0. Proof. intros h e. apply h. now rewrite e, Ropp_0. Qed.

Lemma sqrt_meaning x : 0 <= x -> 0 <= sqrt x /\ sqrt x ^ 2 = x.
Proof. intros h. exact (conj (sqrt_pos x) (pow2_sqrt x h)). Qed.
`;

export const PIECES: string = String.raw`
Lemma abs_as_max x : Rabs x = Rmax x (- x).
Proof.
  unfold Rabs. destruct (Rcase_abs x) as [h | h]; symmetry; [apply Rmax_right | apply Rmax_left];
    apply (Rle_trans _ 0); auto with real.
Qed.
Fixpoint extreme_of (pick : R -> R -> R) x l : R := match l with [] => x | y :: l => pick x (extreme_of pick y l) end.
Lemma extreme_meaning pick (bounds : R -> R -> Prop) :
  (forall x, bounds x x) -> (forall x y z, bounds x y -> bounds y z -> bounds x z) ->
  (forall x y, bounds (pick x y) x /\ bounds (pick x y) y /\ (pick x y = x \/ pick x y = y)) ->
  forall l x, let v := extreme_of pick x l in all_hold (map (bounds v) (x :: l)) /\ one_holds (map (eq v) (x :: l)).
Proof.
  intros same through picks. induction l as [| y l rest]; intros x; [exact (conj (same x) eq_refl) |].
  destruct (rest y) as [all one], (picks x (extreme_of pick y l)) as [a [b c]]. cbn [extreme_of]. split.
  - split; [exact a |]. change (all_hold (map (bounds (pick x (extreme_of pick y l))) (y :: l))).
    revert all. generalize (y :: l). intros k. induction k as [| z k next]; [trivial |].
    intros [d e]%all_hold_cons. apply all_hold_cons. exact (conj (through _ _ _ b d) (next e)).
  - destruct c as [c | c]; [now left | right; rewrite c; exact one].
Qed.
Definition min_meaning := extreme_meaning Rmin Rle Rle_refl Rle_trans (fun x y =>
  conj (Rmin_l x y) (conj (Rmin_r x y) (Rmin_case x y (fun v => v = x \/ v = y) (or_introl eq_refl) (or_intror eq_refl)))).
Definition max_meaning := extreme_meaning Rmax (fun v x => x <= v) Rle_refl (fun x y z a b => Rle_trans z y x b a) (fun x y =>
  conj (Rmax_l x y) (conj (Rmax_r x y) (Rmax_case x y (fun v => v = x \/ v = y) (or_introl eq_refl) (or_intror eq_refl)))).
`;

export const INDICES: string = String.raw`
(** The whole number k is a m + b. *)
Definition is_linear (m k a b : nat) : Prop := k = (a * m + b)%nat.
Definition linear_number m k : is_linear m k 0 k := eq_refl.
Lemma linear_variable m : is_linear m m 1 0. Proof. red. ring. Qed.
Lemma linear_successor {m i a b} : is_linear m i a b -> is_linear m (S i) a (S b).
Proof. intros ->. red. ring. Qed.
Lemma linear_add {m i j a b c d} : is_linear m i a b -> is_linear m j c d -> is_linear m (i + j) (a + c) (b + d).
Proof. intros -> ->. red. ring. Qed.
Lemma linear_mul {m i j a b c d} : is_linear m i a b -> is_linear m j c d -> (a * c = 0)%nat ->
  is_linear m (i * j) (a * d + b * c) (b * d).
Proof. intros -> -> e. red. rewrite <- (Nat.add_0_l (_ + b * d)), <- (Nat.mul_0_l (m * m)), <- e. ring. Qed.
Lemma linear_sub {m i j a b c d} : is_linear m i a b -> is_linear m j c d -> (Nat.leb c a && Nat.leb d b = true)%bool ->
  is_linear m (i - j) (a - c) (b - d).
Proof.
  intros -> -> e. apply andb_prop in e. destruct e as [h%Nat.leb_le k%Nat.leb_le]. apply Nat.add_sub_eq_r.
  rewrite <- (Nat.sub_add _ _ h) at 2. rewrite <- (Nat.sub_add _ _ k) at 2. ring.
Qed.
Lemma linear_at_most {m i j a b c d} : is_linear m i a b -> is_linear m j c d -> (Nat.leb a c && Nat.leb b d = true)%bool ->
  (i <= j)%nat.
Proof.
  intros -> -> e. apply andb_prop in e. destruct e as [h%Nat.leb_le k%Nat.leb_le].
  now apply Nat.add_le_mono; [apply Nat.mul_le_mono_r |].
Qed.
Lemma linear_sub_zero m {i j} : (i <= j)%nat -> is_linear m (i - j) 0 0.
Proof. apply Nat.sub_0_le. Qed.
Lemma linear_same {m i j a b} : is_linear m i a b -> is_linear m j a b -> i = j.
Proof. now intros -> ->. Qed.
Lemma linear_real {m i a b} : is_linear m i a b -> INR i = IZR (Z.of_nat a) * INR m + IZR (Z.of_nat b).
Proof. intros ->. now rewrite plus_INR, mult_INR, <- !INR_IZR_INZ. Qed.
Lemma linear_power x {m i a b} : is_linear m i a b -> x ^ i = (x ^ m) ^ a * x ^ b.
Proof. intros ->. now rewrite pow_add, Nat.mul_comm, pow_mult. Qed.

Lemma by_first_case (G : nat -> Prop) a : G a -> (forall n, (S a <= n)%nat -> G n) -> forall n, (a <= n)%nat -> G n.
Proof. intros h rest n [| m k]; [exact h | now apply rest, le_n_S]. Qed.
Lemma by_induction (G P : nat -> Prop) a : P a -> (forall m, P (a + m)%nat -> G (a + m)%nat /\ P (S (a + m))) ->
  forall n, (a <= n)%nat -> G n.
Proof.
  intros start next n h. rewrite <- (Nat.sub_add _ _ h), Nat.add_comm. apply next.
  induction (n - a)%nat as [| m k]; [now rewrite Nat.add_0_r | rewrite Nat.add_succ_r; now apply next].
Qed.
`;
