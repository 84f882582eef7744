import type { Invariant } from "./certificate.js";
import { type Formula, substitute } from "./formula.js";
import { Rejection } from "./rejection.js";
import type { Hypotheses, Judgement, Statement } from "./statement.js";

/** For all real values of the variables: if every `assume` holds, so does `show`. */
export interface Obligation {
  readonly name: string;
  readonly assume: readonly Formula[];
  readonly show: Formula;
}

/**
 * What the invariants leave to prove: each rule keeps them, so by induction they hold of all
 * that is derived; and they give each goal. One obligation for each rule, then for each goal.
 */
export function obligations(statement: Statement, invariants: readonly Invariant[]): Obligation[] {
  const byRelation = new Map(invariants.map((invariant) => [invariant.relation, invariant]));

  function invariantOf({ relation, args }: Judgement): Formula {
    const reject = (cause: string): never => {
      throw new Rejection("invariant", `invariant ${relation}`, cause);
    };
    const { parameters, holds } = byRelation.get(relation) ?? reject("it is missing");
    if (parameters.length !== args.length) reject(`it needs ${args.length} parameters`);
    const values = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    if (values.size !== args.length) reject("a parameter is repeated");
    // A stray variable would be captured by the rule, and mean something else in each one.
    return substitute(holds, (variable) => values.get(variable) ?? reject(`${variable} is not a parameter`));
  }

  const hypotheses = ({ given, assume }: Hypotheses): Formula[] => [...given.map(invariantOf), ...assume];
  if (byRelation.size !== invariants.length)
    throw new Rejection("invariant", "invariants", "one is repeated");
  return [
    ...statement.rules.map((rule) => ({
      name: `rule ${rule.name}`,
      assume: hypotheses(rule),
      show: invariantOf(rule.derive),
    })),
    ...statement.goals.map((goal) => ({
      name: `goal ${goal.name}`,
      assume: hypotheses(goal),
      show: goal.show,
    })),
  ];
}
