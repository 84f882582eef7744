// An SMT-LIB script is stated as it was read: each `check-sat` says that its assertions, multiplied out, cannot all hold.
import { type Formula, variablesOf } from "@gpta/kernel";
import type { Problem } from "@gpta/syntax";
import { Obligations, type Preamble } from "../certificate/obligations.js";
import { formulaCondition } from "../certificate/polynomials.js";
import { type Binder, forAll, fun, listOf } from "../statement/binders.js";
import { plainly, printPremise } from "../statement/props.js";
import { type Glossary, Terms } from "../statement/terms.js";
import type { Theorems } from "./theorem.js";

export function expandedTheorems(
  problem: Problem,
  certificate: unknown,
  preamble: Preamble,
  glossary: Glossary,
): Theorems {
  const obligations = new Obligations(problem, certificate, preamble);
  const terms = new Terms(glossary, []);
  const nameOf = (variable: string): string => glossary.names.of("variable", variable);
  const print = (formula: Formula): string => printPremise(plainly(formulaCondition(formula)), terms);
  const theorems = problem.goals.map((goal, i) => {
    const own = new Set([...goal.variables, ...variablesOf([...goal.assume, goal.show])]);
    const binders = Array.from(own, (one): Binder => ({ name: nameOf(one), type: "R" }));
    const values = listOf(obligations.variables.map((one) => (own.has(one) ? nameOf(one) : "0")));
    return {
      name: `goal_${i + 1}`,
      title: `Line ${goal.line}: ${goal.name}`,
      statement: forAll(binders, [...goal.assume, goal.show].map(print).join(" ->\n  ")),
      proof: fun(binders, [], `${obligations.goals[i]} ${values}`),
    };
  });
  return { theorems, definitions: [], lemmas: [] };
}
