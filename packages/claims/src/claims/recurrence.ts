import { RECURRENCE_IS_THE_GPTA } from "../assumptions.js";
import type { Claim } from "../claim.js";

export const recurrence: Claim = {
  id: "recurrence",
  title: "The recurrence gives the GPTA's cost",
  where: "(2)",
  statement:
    "On sorted units, $t_i = 2 - q_i q_{i+1} + p_i t_{i+1} + q_i t_{i+2}$ equals, as a polynomial, the cost of running Definition 2 on all $2^n$ outcomes.",
  expected: "bounded",
  evidence: () => RECURRENCE_IS_THE_GPTA.backing,
};
