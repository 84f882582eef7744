// An SMT-LIB script is stated as it was read: each `check-sat` says that its assertions, multiplied out, cannot all hold.

import { variablesOf } from "@gpta/kernel";
import type { Problem } from "@gpta/syntax";
import { Obligations } from "../certificate/obligations.js";
import { formulaTerm } from "../certificate/polynomials.js";
import type { Names } from "../names.js";
import { type Binder, forAll, fun } from "../statement/binders.js";
import { listOf, name, premise, print, type Term } from "../term.js";
import type { Theorems } from "./theorem.js";

export function expandedTheorems(problem: Problem, certificate: unknown, names: Names): Theorems {
  const obligations = new Obligations(problem, certificate, names);
  const variable = (one: string): Term => name(names.of("variable", one));
  const theorems = problem.goals.map((goal, i) => {
    const own = new Set([...goal.variables, ...variablesOf([...goal.assume, goal.show])]);
    const binders = Array.from(own, (one): Binder => ({ name: variable(one).text, type: "R" }));
    const lines = [
      ...goal.assume.map((formula) => premise(formulaTerm(formula, variable))),
      print(formulaTerm(goal.show, variable)),
    ];
    const values = listOf(obligations.variables.map((one) => (own.has(one) ? variable(one).text : "0")));
    return {
      name: `goal_${i + 1}`,
      title: `Line ${goal.line}: ${goal.name}`,
      statement: forAll(binders, lines.join(" ->\n  ")),
      proof: fun(binders, [], `${obligations.goals[i]} ${values}`),
    };
  });
  return { theorems, definitions: [], lemmas: obligations.sentences };
}
