// The small steps between the user's conditions and the kernel's formulas.

export const LOGIC: string = String.raw`
Lemma or_map {a b c d : Prop} : a \/ b -> (a -> c) -> (b -> d) -> c \/ d.
Proof. tauto. Qed.
Lemma under_guard env g {a : Prop} : (holds env g -> a) -> ~ holds env g \/ a.
Proof. destruct (holds_or_not env g); tauto. Qed.
Lemma past_guard {g a : Prop} : ~ g \/ a -> g -> a.
Proof. tauto. Qed.
Lemma not_not env g : ~ ~ holds env g -> holds env g.
Proof. destruct (holds_or_not env g); tauto. Qed.
Lemma by_equal {a b : Prop} : a = b -> b -> a.
Proof. now intros ->. Qed.
Lemma iff_equal {a b c : Prop} : a = b -> (b <-> c) -> (a <-> c).
Proof. now intros ->. Qed.
Lemma same_entries {x y : R} {k l} : x = y -> k = l -> x :: k = y :: l.
Proof. now intros -> ->. Qed.
Lemma same_arguments f {k l} : k = l -> holds k f -> holds l f.
Proof. now intros ->. Qed.
Lemma nonzero_equal {x y : R} : x = y -> y <> 0 -> x <> 0.
Proof. now intros ->. Qed.
Lemma nonzero_base x k : x ^ S k <> 0 -> x <> 0.
Proof. intros h. exact (proj1 (Rmult_neq_0_reg _ _ h)). Qed.
Lemma one_over x : x <> 0 -> 1 / x * x = 1.
Proof. intros h. now field. Qed.
Lemma inverse_unique x w : w * x = 1 -> / x = w.
Proof.
  intros h. rewrite <- (Rmult_1_l (/ x)), <- h. field. intros ->. rewrite Rmult_0_r in h. now apply R1_neq_R0.
Qed.
Lemma inverse_product x y : / (x * y) = 1 / x * (1 / y).
Proof. unfold Rdiv. now rewrite !Rmult_1_l, Rinv_mult. Qed.
Lemma inverse_power x k : / x ^ k = (1 / x) ^ k.
Proof. unfold Rdiv. now rewrite Rmult_1_l, pow_inv. Qed.
`;

export const INDICES: string = String.raw`
Lemma whole_number z : whole (IZR z).
Proof. now exists z. Qed.
Lemma whole_equal {x y : R} : x = y -> whole y -> whole x.
Proof. now intros ->. Qed.
Lemma next_or_same m n : whole m -> whole n -> m <= n -> m = n \/ m + 1 <= n.
Proof. intros a b [h | h]; [right; now apply whole_gap | now left]. Qed.
Lemma first_case (P : R -> Prop) z : P (IZR z) -> (forall n, whole n -> n >= IZR (z + 1) -> P n) ->
  forall n, whole n -> n >= IZR z -> P n.
Proof.
  intros first rest n w h. destruct (next_or_same _ _ (whole_number z) w (Rge_le _ _ h)) as [<- | k]; [exact first |].
  apply (rest n w). rewrite plus_IZR. now apply Rle_ge.
Qed.

Lemma power_defined_negative a b : whole b -> b < 0 -> (power_defined a b <-> a <> 0).
Proof. intros w h. rewrite (power_defined_whole a b w). split; [intros [k | k]; [exact k | lra] | now left]. Qed.

(** P holds at each whole number from m to n. *)
Definition throughout (m n : R) (P : R -> Prop) : Prop := forall k, whole k -> m <= k /\ k <= n -> P k.
Lemma throughout_none m n P : n < m -> throughout m n P.
Proof. intros h k _ r. lra. Qed.
Lemma throughout_one m (P : R -> Prop) : P m -> throughout m m P.
Proof. intros h k _ r. now replace k with m by lra. Qed.
Lemma throughout_within m n a b P : throughout m n P -> m <= a -> b <= n -> throughout a b P.
Proof. intros h l u k w r. apply (h k w). lra. Qed.
Lemma throughout_next m n k (P : R -> Prop) : throughout m n P -> whole n -> k = n + 1 -> P k -> throughout m k P.
Proof.
  intros h w -> last j v r. destruct (Rle_or_lt j n) as [l | l]; [apply (h j v); lra |].
  apply (whole_gap _ _ w v) in l. now replace j with (n + 1) by lra.
Qed.

(** The induction along a recurrence that has [count] starts. *)
Fixpoint holds_from (P : R -> Prop) (z : Z) (count : nat) : Prop :=
  match count with O => True | S count => P (IZR z) /\ holds_from P (z + 1) count end.
Lemma every_term (P : R -> Prop) first count shift : holds_from P first count ->
  (forall n, whole n -> n >= IZR (first + Z.of_nat count - shift) ->
    (forall k, whole k -> k >= IZR first -> k < n + IZR shift -> P k) -> P (n + IZR shift)) ->
  forall x, whole x -> x >= IZR first -> P x.
Proof.
  intros starts step x [z ->] h. apply Rge_le, le_IZR in h. pattern z. revert z h. apply Zlt_lower_bound_ind.
  intros z earlier h. destruct (Z_lt_le_dec z (first + Z.of_nat count)) as [low | high].
  - clear step earlier. revert first starts h low. induction count as [| count rest]; intros first starts h low; [lia |].
    destruct starts as [one more], (Z.eq_dec z first) as [-> | other]; [exact one | apply (rest _ more); lia].
  - replace z with (z - shift + shift)%Z by lia. rewrite plus_IZR. apply step; [apply whole_number | apply IZR_ge; lia |].
    intros k [j ->] l u. rewrite <- plus_IZR in u. apply Rge_le, le_IZR in l. apply lt_IZR in u. apply earlier. lia.
Qed.

(** A power with a number for its exponent is written with ^, and any other with [power]. These see through that. *)
Ltac plain_powers := cbv beta; generalize pow_is_power; generalize pow; intros ? ->.
Ltac up_to_powers h := generalize h; plain_powers; exact (fun k => k).
Ltac same_powers := plain_powers; reflexivity.
`;
