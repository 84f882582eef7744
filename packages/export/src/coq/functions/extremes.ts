// The largest and the least: of several terms, or over a range. The absolute value is the larger of a and −a.
import { membersOf } from "./range.js";
import type { Topic } from "./topic.js";

type Name = "max" | "min";

const both = (text: (name: Name, is: string) => string): string => text("max", ">=") + text("min", "<=");

const definition = (name: Name): string => `
(** The ${name}imum of f m, f (m + 1), ..., f n. *)
Definition ${name}_over (m n : R) (f : R -> R) : R := if Rlt_dec n m then 0 else join_over R${name} (f m) m n f.`;

const lemmas = (name: Name, is: string): string => String.raw`
Lemma R${name}_cases a b : R${name} a b ${is} a /\ R${name} a b ${is} b /\ (R${name} a b = a \/ R${name} a b = b).
Proof. unfold R${name}. destruct (Rle_dec a b); lra. Qed.
Lemma R${name}_keeps a b c : a ${is} c -> R${name} a b ${is} c.
Proof. pose proof (R${name}_cases a b). lra. Qed.
Lemma whole_R${name} a b : whole a -> whole b -> whole (R${name} a b).
Proof. now apply R${name}_case. Qed.
Lemma ${name}_over_empty m n f : n < m -> ${name}_over m n f = 0.
Proof. intros h. unfold ${name}_over. now destruct (Rlt_dec n m). Qed.
Lemma ${name}_over_joins m n f : m <= n -> ${name}_over m n f = join_over R${name} (f m) m n f.
Proof. intros h. unfold ${name}_over. destruct (Rlt_dec n m); [lra | reflexivity]. Qed.
Lemma ${name}_over_written more m n f : n = m + IZR (Z.of_nat more) -> ${name}_over m n f = joined R${name} (f m) f m more.
Proof.
  intros h. rewrite ${name}_over_joins by (rewrite <- INR_IZR_INZ in h; pose proof (pos_INR more); lra).
  apply join_over_members; [now apply R${name}_case | exact h].
Qed.
Lemma ${name}_over_one m n f : whole m -> n = m -> ${name}_over m n f = f m.
Proof. intros _ ->. apply (${name}_over_written 0). simpl. ring. Qed.
Lemma ${name}_over_last m n n' f : whole m -> whole n' -> n = n' + 1 -> m <= n' ->
  ${name}_over m n f = R${name} (${name}_over m n' f) (f n).
Proof. intros hm hn -> h. rewrite !${name}_over_joins by lra. apply join_over_next; routine. Qed.
Lemma ${name}_over_more m n n' f more : whole m -> whole n -> m <= n -> n' = n + IZR (Z.of_nat more) ->
  ${name}_over m n' f = joined R${name} (${name}_over m n f) f n more.
Proof.
  intros hm hn h e. assert (0 <= IZR (Z.of_nat more)) by (apply IZR_le; lia).
  rewrite !${name}_over_joins by lra. apply join_over_more; routine.
Qed.
Lemma ${name}_over_same m n f g : whole m -> (forall k, whole k -> m <= k /\ k <= n -> f k = g k) ->
  ${name}_over m n f = ${name}_over m n g.
Proof.
  intros hm h. unfold ${name}_over. destruct (Rlt_dec n m); trivial. rewrite (h m) by routine. now apply join_over_same.
Qed.
(** The ${name}imum is one of the members. *)
Lemma ${name}_over_case (P : R -> Prop) m n f : whole m -> m <= n ->
  (forall k, whole k -> m <= k <= n -> P (f k)) -> P (${name}_over m n f).
Proof.
  intros hm h each. rewrite ${name}_over_joins by trivial. apply join_over_keeps; [trivial | apply each; routine |].
  intros. apply R${name}_case; auto.
Qed.
Lemma whole_${name}_over m n f : whole m -> (forall k, whole k -> whole (f k)) -> whole (${name}_over m n f).
Proof.
  intros. destruct (Rlt_le_dec n m); [rewrite ${name}_over_empty; routine | apply ${name}_over_case; auto].
Qed.`;

const member = (name: Name): string => `intros hj hm hn [first last]. apply Rle_ge in last. revert n hn last.
  refine (whole_induction _ j hj _ _).
  - destruct (whole_cases j m hj hm); [replace j with m by lra; rewrite ${name}_over_one; routine |].
    rewrite (${name}_over_last m j (j - 1)) by routine. apply R${name}_cases.
  - intros n hn h before. rewrite (${name}_over_last m (n + 1) n) by routine.
    pose proof (R${name}_cases (${name}_over m n (fun k => f k)) (f (n + 1))). lra.`;

const bound = (name: Name): string => `intros. now apply ${name}_over_case.`;

const facts = (name: Name) => (): string =>
  String.raw`repeat split; [repeat first [apply R${name}_cases | apply R${name}_keeps] .. |].
  repeat match goal with |- R${name} ?x ?y = _ \/ _ => apply (R${name}_case x y) end;
    repeat first [reflexivity | now left | right].`;

const writingOut =
  (name: Name) =>
  (count: number): string => {
    const value =
      count === 0 ? "0" : membersOf(count).reduce((left, right) => `R${name} (${left}) (${right})`);
    const proof =
      count === 0 ? `intros. apply ${name}_over_empty. lra` : `apply (${name}_over_written ${count - 1})`;
    return `m n f : n = m + ${count - 1} -> ${name}_over m n f = ${value}.\nProof. ${proof}. Qed.`;
  };

export const extremes: Topic = {
  spellings: { max: "Rmax", min: "Rmin", abs: "Rabs" },
  definitions: both(definition),

  lemmas: `${both(lemmas)}
Lemma whole_Rabs a : whole a -> whole (Rabs a).
Proof. intros [z ->]. rewrite <- abs_IZR. apply whole_IZR. Qed.
`,

  proofs: {
    definition_abs: "unfold Rabs, Rmax. destruct (Rcase_abs a), (Rle_dec a (- a)); lra.",
    facts_max: facts("max"),
    facts_min: facts("min"),
    lemma_max_member: member("max"),
    lemma_min_member: member("min"),
    lemma_max_bound: bound("max"),
    lemma_min_bound: bound("min"),
    lemma_max_bound_strict: bound("max"),
    lemma_min_bound_strict: bound("min"),
  },

  families: { max_over_members: writingOut("max"), min_over_members: writingOut("min") },

  cases: {
    is_whole: {
      Rabs: "| |- whole (Rabs _) => apply whole_Rabs",
      Rmax: "| |- whole (Rmax _ _) => apply whole_Rmax",
      Rmin: "| |- whole (Rmin _ _) => apply whole_Rmin",
      max_over: "| |- whole (max_over _ _ _) => apply whole_max_over; intros",
      min_over: "| |- whole (min_over _ _ _) => apply whole_min_over; intros",
    },
  },
};
