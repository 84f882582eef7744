// Unrolls a statement's rules: a goal that fails at the end of a short derivation is false, whatever the invariants.
import {
  compare,
  type Formula,
  type Goal,
  type Judgement,
  LimitError,
  Polynomial,
  type Rule,
  substitute,
} from "@gpta/kernel";
import type { Context } from "../method.js";
import type { Probed } from "../statements/checkers.js";
import type { Deadline } from "../time.js";

/** Uses of rules in one derivation. */
const LONGEST: number = 12;
/** Partial derivations that are looked at, of each length. Their number grows exponentially. */
const MOST_VISITED: number = 2000;

/** Some uses of rules, and the conditions under which they derive what is wanted. */
interface Derivation {
  readonly rules: readonly string[];
  readonly conditions: readonly Formula[];
  /** What is still to be derived. */
  readonly wanted: readonly Judgement[];
}

/** Derives the first wanted judgement by a copy of the rule, whose variables' names start with the prefix. */
function extended(
  { rules, conditions, wanted: [first, ...rest] }: Derivation,
  rule: Rule,
  prefix: string,
): Derivation {
  const copy = (name: string): Polynomial => Polynomial.variable(`${prefix}${rules.length} ${name}`);
  const links = rule.derive.args.map((arg, i) => compare(arg.substitute(copy), "=", first!.args[i]!));
  const premises = rule.given.map(({ relation, args }) => ({
    relation,
    args: args.map((arg) => arg.substitute(copy)),
  }));
  return {
    rules: [...rules, rule.name],
    conditions: [...conditions, ...links, ...rule.assume.map((formula) => substitute(formula, copy))],
    wanted: [...premises, ...rest],
  };
}

/** Complete derivations of all that the goal is given, the shortest first. */
function* derivations(rules: readonly Rule[], goal: Goal, prefix: string): Iterable<Derivation> {
  let partial: Derivation[] = [{ rules: [], conditions: goal.assume, wanted: goal.given }];
  for (let length = 0; length <= LONGEST; length++) {
    yield* partial.filter(({ wanted }) => wanted.length === 0);
    const steps = partial.flatMap((one) =>
      rules
        .filter(({ derive }) => derive.relation === one.wanted[0]?.relation)
        .map((rule) => [one, rule] as const),
    );
    partial = steps.slice(0, MOST_VISITED).map(([one, rule]) => extended(one, rule, prefix));
  }
}

/** A point where the rules derive what the goal is given, its assumptions hold, and `show` does not. */
export async function failingDerivation(
  rules: readonly Rule[],
  goal: Goal & { readonly variables: readonly string[] },
  context: Context,
  deadline: Deadline,
): Promise<(Extract<Probed, { kind: "fails" }> & Pick<Derivation, "rules">) | undefined> {
  let prefix = "#";
  while (goal.variables.some((name) => name.startsWith(prefix))) prefix += "#";
  try {
    for (const { conditions, rules: used } of derivations(rules, goal, prefix)) {
      if (deadline.hasPassed) break;
      const answer = await context.probe({ name: goal.name, assume: conditions, show: goal.show }, deadline);
      if (answer.kind === "fails" && answer.checkedBy.length > 0)
        return { ...answer, rules: used.toReversed() };
    }
  } catch (error) {
    // A copy's name may be too long, or its polynomials past a limit. Then the search just ends.
    if (!(error instanceof RangeError || error instanceof LimitError)) throw error;
  }
  return undefined;
}
