// What statements need and the standard library lacks, each with the lemmas that proofs use.

export const ROOT: string = String.raw`
Lemma root_exists (k : nat) (x : R) : {y | 0 <= y /\ y ^ S k = Rabs x}.
Proof.
  pose proof (Rabs_pos x) as h. assert (one : 1 <= Rabs x + 1) by (rewrite <- (Rplus_0_l 1) at 1; now apply Rplus_le_compat_r).
  destruct (IVT_cor (fun y => y ^ S k - Rabs x) 0 (Rabs x + 1)) as [y [[low _] e]].
  - apply (continuity_minus (fun y => y ^ S k) (fun _ => Rabs x)); [| now apply continuity_const].
    apply derivable_continuous, derivable_pow.
  - exact (Rle_trans _ _ _ Rle_0_1 one).
  - rewrite pow_ne_zero, Rminus_0_l, Ropp_mult_distr_l_reverse, <- Ropp_0 by discriminate.
    apply Ropp_le_contravar, Rmult_le_pos, Rge_le, Rge_minus, Rle_ge; [exact h |].
    apply (Rle_trans _ ((Rabs x + 1) ^ 1)); [rewrite pow_1; left; apply Rlt_plus_1 |].
    apply Rle_pow; [exact one | apply le_n_S, Nat.le_0_l].
  - exists y. split; [exact low | now apply Rminus_diag_uniq].
Qed.

(** The k-th root of x, with the sign of x. *)
Definition root (k : nat) (x : R) : R :=
  let y := proj1_sig (root_exists (pred k) x) in if Rle_dec 0 x then y else - y.
`;

export const ROOT_LEMMAS: string = String.raw`
Lemma even_root_meaning k x : 0 <= x -> 0 <= root (S k) x /\ root (S k) x ^ S k = x.
Proof.
  intros h. unfold root. cbn [pred]. destruct (root_exists k x) as [y [low e]], (Rle_dec 0 x); [| contradiction].
  cbn [proj1_sig]. now rewrite e, Rabs_pos_eq.
Qed.
Lemma odd_root_meaning k x : root (S (2 * k)) x ^ S (2 * k) = x.
Proof.
  destruct (Rle_dec 0 x) as [h | h]; [now apply even_root_meaning |]. unfold root. cbn [pred].
  destruct (root_exists (2 * k) x) as [y [low e]], (Rle_dec 0 x); [contradiction |]. cbn [proj1_sig].
  replace (- y) with (-1 * y) by ring. rewrite Rpow_mult_distr, pow_1_odd, e, Rabs_left by now apply Rnot_le_lt. ring.
Qed.
`;

/** A sum, a product, or that each of their terms is defined. */
function series(name: string, type: string, empty: string, sign: string, comment: string) {
  return {
    definition: `
(** ${comment} *)
Fixpoint ${name} (from below : nat) (f : nat -> ${type}) : ${type} :=
  match below with
  | O => ${empty}
  | S k => if Nat.leb from k then ${name} from k f ${sign} f k else ${empty}
  end.
`,
    lemmas: `
Lemma ${name}_step f {a b} : (a <= b)%nat -> ${name} a (S b) f = (${name} a b f ${sign} f b).
Proof. intros h. simpl. now rewrite (proj2 (Nat.leb_le _ _) h). Qed.
Lemma ${name}_empty f {a b} : (b <= a)%nat -> ${name} a b f = ${empty}.
Proof. intros h. destruct b; [reflexivity |]. simpl. now rewrite (proj2 (Nat.leb_gt _ _) h). Qed.
Lemma ${name}_same a b f g : (forall k, (a <= k < b)%nat -> f k = g k) -> ${name} a b f = ${name} a b g.
Proof.
  induction b as [| b rest]; intros h; [reflexivity |]. simpl. destruct (Nat.leb_spec a b) as [low |]; [| reflexivity].
  rewrite (h b (conj low (le_n _))), rest; [reflexivity |]. intros k [i j]. exact (h k (conj i (le_S _ _ j))).
Qed.
`,
  };
}

type Series = Readonly<{ definition: string; lemmas: string }>;

export const SUM: Series = series("sum_range", "R", "0", "+", "The sum of f k for from <= k < below.");
export const PRODUCT: Series = series(
  "product_range",
  "R",
  "1",
  "*",
  "The product of f k for from <= k < below.",
);
export const EACH: Series = series("all_range", "Prop", "True", "/\\", "f k holds for from <= k < below.");

export const FACTORIAL: string = `
Lemma factorial_as_product k : INR (fact k) = product_range 1 (S k) (fun j => INR j).
Proof.
  induction k as [| k rest]; [reflexivity |].
  now rewrite (product_range_step _ (le_n_S _ _ (Nat.le_0_l k))), <- rest, <- mult_INR, Nat.mul_comm.
Qed.
`;

/** For a sum whose lower limit rises with n. */
export const SUM_DROP: string = `
Lemma sum_range_drop f {a b} : (S a <= b)%nat -> sum_range (S a) b f = sum_range a b f - f a.
Proof.
  induction 1 as [| b h rest].
  - rewrite (sum_range_step f (le_n a)), !(sum_range_empty f (le_n _)). ring.
  - rewrite (sum_range_step f h), (sum_range_step f (Nat.lt_le_incl _ _ h)), rest. ring.
Qed.
`;

export const EACH_DROP: string = `
Lemma all_range_drop f {a b} : (S a <= b)%nat -> all_range a b f -> all_range (S a) b f.
Proof.
  induction 1 as [| b h rest]; [now rewrite (all_range_empty f (le_n _)) |].
  rewrite (all_range_step f h), (all_range_step f (Nat.lt_le_incl _ _ h)). tauto.
Qed.
`;

export const EARLIER_TERMS: string = `
(** The first n terms of the sequence in which each is the rule's value on those before it. *)
Fixpoint first_terms {A} (nothing : A) (rule : (nat -> A) -> nat -> A) (n k : nat) : A :=
  match n with
  | O => nothing
  | S n => if Nat.ltb k n then first_terms nothing rule n k else rule (first_terms nothing rule n) n
  end.
Definition by_earlier_terms {A} (nothing : A) rule (n : nat) : A := rule (first_terms nothing rule n) n.
`;

export const EARLIER_TERMS_LEMMAS: string = `
Lemma by_earlier_terms_step {A} (nothing : A) rule n :
  (forall f g n, (forall k, (k < n)%nat -> f k = g k) -> rule f n = rule g n) ->
  by_earlier_terms nothing rule n = rule (by_earlier_terms nothing rule) n.
Proof.
  intros same. apply same. induction n as [| n rest]; intros k h; [inversion h |]. simpl.
  destruct (Nat.ltb_spec k n) as [low | high]; [now apply rest | now rewrite (Nat.le_antisymm _ _ high (le_S_n _ _ h))].
Qed.
Ltac same_by h :=
  repeat first [ reflexivity | apply h; Lia.lia
    | (apply sum_range_same || apply product_range_same || apply all_range_same); intros | progress f_equal ].
`;
