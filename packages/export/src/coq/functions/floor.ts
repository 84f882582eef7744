// Rounding down and up.
import type { Topic } from "./topic.js";

export const floor: Topic = {
  definitions: `
Definition floor (a : R) : R := IZR (Int_part a).
Definition ceil (a : R) : R := - floor (- a).
`,

  lemmas: String.raw`
Lemma whole_floor a : whole (floor a).
Proof. apply whole_IZR. Qed.
Lemma known_floor a z : IZR z <= a /\ a < IZR z + 1 -> floor a = IZR z.
Proof. intros h. unfold floor. now rewrite (Int_part_at a z). Qed.
Lemma floor_whole a : whole a -> floor a = a.
Proof. intros [z ->]. apply known_floor. lra. Qed.
Lemma whole_of_floor a : floor a = a -> whole a.
Proof. intros <-. apply whole_floor. Qed.
`,

  proofs: {
    facts_floor: "unfold floor. destruct (base_Int_part a). lra.",
    definition_ceil: "reflexivity.",
  },

  cases: { is_whole: { floor: "| |- whole (floor _) => apply whole_floor" } },
};
