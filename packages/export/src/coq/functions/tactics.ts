// The tactics that follow the shape of a term. Each is put together from the cases for the functions that a file uses.
import type { Tactic } from "./topic.js";

const indented = (cases: readonly string[]): string => cases.map((one) => `  ${one}\n`).join("");

export const TACTICS: Readonly<Record<Tactic, (cases: readonly string[]) => string>> = {
  is_whole: (cases) => `(** Proves that a term is whole, by its sort. *)
Ltac is_whole := solve [repeat first [whole_step | lazymatch goal with
${indented(cases)}  | |- whole ?x => let y := eval red in x in change (whole y)
  end]].`,

  derive: (cases) => `(** Applies the rule of differentiation for the outermost operation. *)
Ltac derive := first [derive_step | match goal with
${indented(cases)}  | |- forall _, _ => intro
  | |- _ => from_definedness
  end].`,
};
