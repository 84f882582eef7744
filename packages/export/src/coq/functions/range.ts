// What sums, products and extremes share: the members of a range are joined one by one.
import type { Topic } from "./topic.js";

export const range: Topic = {
  definitions: `
Fixpoint join_members (join : R -> R -> R) (start m : R) (f : R -> R) (count : nat) : R :=
  match count with O => start | S c => join (join_members join start m f c) (f (m + INR c)) end.
(** Joins f m, f (m + 1), ..., f n to the start. *)
Definition join_over (join : R -> R -> R) (start m n : R) (f : R -> R) : R :=
  join_members join start m f (nat_of (n - m + 1)).
`,

  lemmas: String.raw`
Lemma join_over_empty join start m n f : n < m -> join_over join start m n f = start.
Proof. intros h. unfold join_over. rewrite nat_of_small by lra. reflexivity. Qed.
Lemma join_over_next join start m n f : whole (n - m) -> m <= n + 1 ->
  join_over join start m (n + 1) f = join (join_over join start m n f) (f (n + 1)).
Proof.
  intros hw h. destruct (whole_natural (n - m + 1)) as [c e]; try routine. unfold join_over.
  replace (n + 1 - m + 1) with (INR (S c)) by (rewrite S_INR; lra). rewrite e, !nat_of_INR. cbn [join_members].
  do 2 f_equal. lra.
Qed.
Lemma join_over_members more join start m n f : join start (f m) = f m -> n = m + IZR (Z.of_nat more) ->
  join_over join start m n f = joined join (f m) f m more.
Proof.
  intros first ->. unfold join_over. rewrite <- INR_IZR_INZ.
  replace (m + INR more - m + 1) with (INR (S more)) by (rewrite S_INR; lra). rewrite nat_of_INR.
  induction more as [| c before]; [simpl; now rewrite Rplus_0_r |].
  cbn [joined]. now rewrite <- before, <- INR_IZR_INZ.
Qed.
Fixpoint joined (join : R -> R -> R) (start : R) (f : R -> R) (n : R) (more : nat) : R :=
  match more with O => start | S c => join (joined join start f n c) (f (n + IZR (Z.of_nat more))) end.
Lemma join_over_more join start m n n' f more : whole m -> whole n -> m <= n + 1 -> n' = n + IZR (Z.of_nat more) ->
  join_over join start m n' f = joined join (join_over join start m n f) f n more.
Proof.
  intros hm hn h ->. induction more as [| c before]; [simpl; now rewrite Rplus_0_r |]. pose proof (pos_INR c).
  cbn [joined]. rewrite <- before, <- !INR_IZR_INZ, S_INR, <- Rplus_assoc. apply join_over_next; routine.
Qed.
(** Induction on the upper end of a range, from the empty one on. *)
Lemma range_induction (P : R -> Prop) m : whole m -> (forall n, n < m -> P n) ->
  (forall n, whole n -> m <= n + 1 -> P n -> P (n + 1)) -> forall n, whole n -> P n.
Proof.
  intros hm empty step n hn. destruct (Rlt_le_dec n m); [now apply empty |].
  apply (whole_induction P (m - 1)); try routine; [apply empty; lra | intros; apply step; routine].
Qed.
Lemma member_in_range m n c : whole m -> (c < nat_of (n - m + 1))%nat -> whole (m + INR c) /\ m <= m + INR c <= n.
Proof.
  intros hm h. pose proof (pos_INR c). split; [routine |]. destruct (base_Int_part (n - m + 1)) as [below _].
  assert (Z.of_nat c + 1 <= Int_part (n - m + 1))%Z as fits by (unfold nat_of in h; lia).
  apply IZR_le in fits. rewrite plus_IZR, <- INR_IZR_INZ in fits. lra.
Qed.
(** What holds at the start, and is kept by each member, holds at the end. *)
Lemma range_invariant (P : nat -> Prop) m n : whole m -> P O ->
  (forall c, whole (m + INR c) -> m <= m + INR c <= n -> P c -> P (S c)) -> P (nat_of (n - m + 1)).
Proof.
  intros hm start step. assert (forall c, (c <= nat_of (n - m + 1))%nat -> P c); [| auto].
  induction c as [| c before]; intros h; [exact start |].
  destruct (member_in_range m n c hm h). apply step; trivial. apply before. lia.
Qed.
Lemma join_over_related (P : R -> R -> Prop) join join' start start' m n f g : whole m -> P start start' ->
  (forall k x y, whole k -> m <= k <= n -> P x y -> P (join x (f k)) (join' y (g k))) ->
  P (join_over join start m n f) (join_over join' start' m n g).
Proof.
  intros hm h step. unfold join_over. pattern (nat_of (n - m + 1)). apply range_invariant; trivial.
  intros c. apply step.
Qed.
Lemma join_over_keeps (P : R -> Prop) join start m n f : whole m -> P start ->
  (forall k x, whole k -> m <= k <= n -> P x -> P (join x (f k))) -> P (join_over join start m n f).
Proof. intros hm h step. apply (join_over_related (fun x _ => P x) join join start start m n f f); auto. Qed.
Lemma join_over_same join start m n f g : whole m -> (forall k, whole k -> m <= k <= n -> f k = g k) ->
  join_over join start m n f = join_over join start m n g.
Proof. intros hm h. apply join_over_related; trivial. intros k x y hk range ->. now rewrite h. Qed.
Lemma join_over_split join start m j n f :
  (forall x, join x start = x) -> (forall x y z, join (join x y) z = join x (join y z)) ->
  whole m -> whole j -> whole n -> m <= j + 1 -> j <= n ->
  join_over join start m n f = join (join_over join start m j f) (join_over join start (j + 1) n f).
Proof.
  intros neutral associative hm hj hn first second. apply Rle_ge in second. revert n hn second.
  refine (whole_induction _ j hj _ _).
  - now rewrite (join_over_empty _ _ (j + 1)), neutral by lra.
  - intros n hn h before. now rewrite !join_over_next, before by routine.
Qed.
`,
};

/** The lemmas that write a series out, or take its first or last member off. */
export function unfoldingLemmas(name: "sum" | "product", sign: "+" | "*", start: 0 | 1): string {
  const over = `${name}_over`;
  return String.raw`
Lemma ${over}_empty m n f : n < m -> ${over} m n f = ${start}.
Proof. apply join_over_empty. Qed.
Lemma ${over}_one m n f : whole m -> n = m -> ${over} m n f = f m.
Proof. intros _ ->. apply (join_over_members 0); simpl; ring. Qed.
Lemma ${over}_next m n f : whole m -> whole n -> m <= n + 1 -> ${over} m (n + 1) f = ${over} m n f ${sign} f (n + 1).
Proof. intros. apply join_over_next; routine. Qed.
Lemma ${over}_last m n n' f : whole m -> whole n' -> n = n' + 1 -> m <= n -> ${over} m n f = ${over} m n' f ${sign} f n.
Proof. intros hm hn ->. now apply ${over}_next. Qed.
Lemma ${over}_first m m' n f : whole m -> whole n -> m' = m + 1 -> m <= n -> ${over} m n f = f m ${sign} ${over} m' n f.
Proof. intros hm hn -> h. rewrite <- (${over}_one m m f) by trivial. apply join_over_split; intros; routine. Qed.
Lemma ${over}_more m n n' f more : whole m -> whole n -> m <= n + 1 -> n' = n + IZR (Z.of_nat more) ->
  ${over} m n' f = joined ${sign === "+" ? "Rplus" : "Rmult"} (${over} m n f) f n more.
Proof. apply join_over_more. Qed.
Lemma ${over}_same m n f g : whole m -> (forall k, whole k -> m <= k /\ k <= n -> f k = g k) -> ${over} m n f = ${over} m n g.
Proof. apply join_over_same. Qed.
`;
}

/** The text of the first members of a range from m on. */
export const membersOf = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => (i === 0 ? "f m" : `f (m + ${i})`));

/** The family that writes out a sum or a product of `count` members. */
export const writingOut =
  (name: "sum" | "product", sign: "+" | "*", start: 0 | 1) =>
  (count: number): string => {
    const value = count === 0 ? start : membersOf(count).join(` ${sign} `);
    const proof =
      count === 0 ? "intros. apply join_over_empty. lra" : `apply (join_over_members ${count - 1}). ring`;
    return `m n f : n = m + ${count - 1} -> ${name}_over m n f = ${value}.\nProof. ${proof}. Qed.`;
  };
