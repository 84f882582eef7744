// Roots. The square root is Coq's own.
import { deriveCase, type Topic } from "./topic.js";

function facts(degree: number): string {
  if (degree === 2) return "intros h. split; [apply Rle_ge, sqrt_pos | apply pow2_sqrt; lra].";
  if (degree % 2 === 1) return `apply root_pow; [discriminate | now left].`;
  return "intros h. split; [now apply root_nonnegative | apply root_pow; [discriminate | now right]].";
}

export const root: Topic = {
  definitions: `
(** An odd root of a negative number is negative. *)
Definition root (a : R) (degree : nat) : R := power a (1 / INR degree).
`,

  lemmas: String.raw`
Lemma reciprocal_of_degree n : n <> O -> 1 / INR n * IZR (Z.of_nat n) = 1.
Proof. intros h. rewrite <- INR_IZR_INZ. field. now apply not_0_INR. Qed.
Lemma root_pow a n : n <> O -> Z.odd (Z.of_nat n) = true \/ a >= 0 -> root a n ^ n = a.
Proof.
  intros h defined. pose proof (reciprocal_of_degree n h) as e. rewrite <- (power_repeat _ _ n eq_refl). unfold root.
  destruct defined; [rewrite <- (power_over_odd _ _ 1) by now exists (Z.of_nat n) | rewrite <- power_of_power by routine];
    rewrite e; apply power_to_1.
Qed.
Lemma root_nonnegative a n : a >= 0 -> root a n >= 0.
Proof.
  intros h. unfold root, power. pose proof (exp_pos (1 / INR n * ln a)).
  destruct (Rlt_dec 0 a), (Rlt_dec a 0), (Req_EM_T (1 / INR n) 0); lra.
Qed.
Lemma root_sqrt a : root a 2 = sqrt a.
Proof.
  destruct (Rlt_dec a 0) as [h | h%Rnot_lt_ge].
  - unfold root. rewrite power_of_negative, (minus_one_to_even _ 1 2), sqrt_neg_0; trivial; simpl; lra.
  - rewrite <- (root_pow a 2) at 2; auto. symmetry. now apply sqrt_pow2, Rge_le, root_nonnegative.
Qed.
Lemma reduced_odd p q : Z.gcd p q = 1%Z -> Z.odd q = false -> Z.odd p = true.
Proof.
  intros reduced parity. destruct (Z.gcd_bezout _ _ _ reduced) as [u [v one]]. apply (f_equal Z.odd) in one.
  rewrite Z.odd_add, !Z.odd_mul, parity in one. now destruct (Z.odd p), (Z.odd u), (Z.odd v).
Qed.
Lemma even_in_Z n : Nat.even n = negb (Z.odd (Z.of_nat n)).
Proof.
  induction n as [| n before]; trivial.
  now rewrite Nat.even_succ, Nat2Z.inj_succ, Z.odd_succ, <- Nat.negb_even, before, <- Z.negb_odd.
Qed.
Lemma root_zero a n : n <> O -> Z.odd (Z.of_nat n) = true \/ a >= 0 -> root a n = 0 <-> a = 0.
Proof.
  intros h defined. pose proof (root_pow a n h defined) as e. split; intros zero.
  - rewrite <- e, zero. apply pow_i. lia.
  - destruct (Req_dec (root a n) 0) as [| nonzero]; trivial. elim (pow_nonzero _ n nonzero). lra.
Qed.
Lemma typed_power_root a b p q : Z.gcd p (Z.of_nat q) = 1%Z -> (1 <? q)%nat = true -> b = IZR p / IZR (Z.of_nat q) ->
  typed_power_defined a b <-> (if Nat.even q then a >= 0 else True) /\ (if (p <? 0)%Z then root a q <> 0 else True).
Proof.
  intros reduced h e. apply Nat.ltb_lt in h. assert (0 < IZR (Z.of_nat q)) by (apply IZR_lt; lia).
  assert (b * IZR (Z.of_nat q) = IZR p) as times by (rewrite e; field; lra). clear e.
  assert (q <> O) as degree by lia. pose proof (root_zero a q degree) as zero. rewrite even_in_Z.
  assert (if (p <? 0)%Z then b < 0 else b >= 0) as sign.
  { destruct (Z.ltb_spec p 0) as [sign | sign]; [apply IZR_lt in sign | apply IZR_le in sign]; nra. }
  assert (whole b -> exists p', over_odd b p') as of_whole by (intros [z ->]; exists z; apply over_odd_whole).
  assert ((exists p', over_odd b p') <-> Z.odd (Z.of_nat q) = true) as odd.
  { split; [| now exists p, (Z.of_nat q)]. intros [p' [q' [hq' e']]]. destruct (Z.odd (Z.of_nat q)) eqn:parity; trivial.
    generalize (same_fraction _ _ _ _ _ times e'). rewrite (reduced_odd _ _ reduced parity), hq', parity.
    now destruct (Z.odd p'). }
  unfold typed_power_defined, power_defined. rewrite odd in *. clear reduced times odd degree h.
  destruct (Rtotal_order a 0) as [side | [side | side]], (Z.odd (Z.of_nat q)), (p <? 0)%Z; cbn [negb];
    rewrite ?zero by (auto; lra); clear zero; intuition (discriminate || lra).
Qed.
Lemma power_root a b p q : Z.gcd p (Z.of_nat q) = 1%Z -> (1 <? q)%nat = true -> b = IZR p / IZR (Z.of_nat q) ->
  power a b = power (root a q) (IZR p).
Proof.
  intros reduced h ->. assert (1 / INR q * IZR (Z.of_nat q) = 1) as e by (apply reciprocal_of_degree; now intros ->).
  unfold root.
  replace (IZR p / IZR (Z.of_nat q)) with (1 / INR q * IZR p) by (rewrite INR_IZR_INZ; lra).
  destruct (Z.odd (Z.of_nat q)) eqn:parity; [apply (power_over_odd _ _ 1); now exists (Z.of_nat q) |].
  pose proof (reduced_odd _ _ reduced parity) as odd.
  apply power_of_power; [routine | intros _].
  rewrite (minus_one_to_even (1 / INR q) 1 (Z.of_nat q)), (minus_one_to_even _ p (Z.of_nat q)), power_of_0; trivial.
  - apply not_0_IZR. now intros ->.
  - rewrite (Rmult_comm _ (IZR p)), Rmult_assoc, e. ring.
Qed.
Lemma derive_sqrt f x d : sqrt (f x) <> 0 -> derivable_pt_lim f x d ->
  derivable_pt_lim (fun t => sqrt (f t)) x (1 / (2 * sqrt (f x)) * d).
Proof.
  intros h. apply derive_chain. eapply derive_as; [apply derivable_pt_lim_sqrt | lra].
  apply Rnot_le_lt. intro. now apply h, sqrt_neg_0.
Qed.
Lemma derive_root f n z m x d : Z.of_nat n = z -> n = S m -> Z.odd z = true \/ f x >= 0 -> root (f x) n <> 0 ->
  derivable_pt_lim f x d -> derivable_pt_lim (fun t => root (f t) n) x (1 / (IZR z * root (f x) n ^ m) * d).
Proof.
  intros <- -> defined h. apply (derive_chain (fun t => root t (S m))).
  pose proof (root_pow (f x) (S m) (Nat.neq_succ_0 m) defined) as e. rewrite <- INR_IZR_INZ.
  eapply derive_as; [apply derive_power_base; rewrite <- e; now apply pow_nonzero |].
  fold (root (f x) (S m)). rewrite <- e at 2. cbn [pow]. field. auto using pow_nonzero, not_0_INR.
Qed.
`,

  proofs: { facts_root: facts },

  cases: {
    derive: {
      sqrt: deriveCase("sqrt", "eapply (derive_sqrt f)"),
      root: `| |- derivable_pt_lim (fun t => root (@?f t) ?n) _ _ =>
    let z := eval compute in (Z.of_nat n) in let m := eval compute in (pred n) in
    eapply (derive_root f n z m); [reflexivity | reflexivity | first [now left | right] | |]`,
    },
  },
};
