// The hyperbolic functions, which the table writes as fractions in one exponential.
import { deriveByDefinition, type Topic } from "./topic.js";

export const hyperbolic: Topic = {
  proofs: {
    definition_sinh: "unfold sinh. rewrite exp_Ropp. lra.",
    definition_cosh: "unfold cosh. rewrite exp_Ropp. lra.",
    definition_tanh: "unfold tanh, sinh, cosh. rewrite exp_Ropp. pose proof (exp_pos a). field. split; nra.",
  },

  cases: {
    derive: {
      sinh: deriveByDefinition("sinh"),
      cosh: deriveByDefinition("cosh"),
      tanh: deriveByDefinition("tanh"),
    },
  },
};
