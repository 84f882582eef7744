// The conclusion of an instance of a lemma: one of the table, a claim, an assumption, or a recurrence's equation.
import {
  allLemmas,
  type Claim,
  derivative,
  type Expression,
  indicesOf,
  type LemmaUse,
  mapParts,
  substitute,
  variable,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { lemmaFor } from "../functions/index.js";
import { applied } from "../statement/binders.js";
import { printRange, type Statement } from "../statement/lines.js";
import { Meaning } from "../statement/meaning.js";
import {
  allOf,
  compared,
  mapProp,
  type Prop,
  plainly,
  substituteInProp,
  termsIn,
} from "../statement/props.js";
import type { Aside, Proved, Run } from "./run.js";
import { NoProof, partOf } from "./script.js";

/** What a plan may apply, beside the table and the problem's own lines. */
export interface Lemmas {
  /** The plan's claims. Each proof takes the claim's variables, that the whole ones are whole, and then its indices. */
  readonly claims: readonly (Proved & { readonly claim: Claim })[];
  /** The claims of a paper, by `ID N`. */
  readonly used: ReadonlyMap<string, { readonly statement: Statement; readonly proof: string }>;
  /** That n is at least the start of the induction. */
  readonly range?: Proved | undefined;
}

const putting = (name: string, value: Expression) =>
  ({ kind: "variable", values: new Map([[name, value]]) }) as const;

const functionOf = (index: string, body: Expression, run: Run): string =>
  `(fun ${run.terms.argument(variable(index))} : R => ${run.terms.print(body)})`;

/** A premise of a lemma of the table, as a type with its proof. */
function premise(
  { variable: name, isWhole, range, goal, prove }: Aside,
  run: Run,
  shown?: { type: string; proof: string },
) {
  const each = run.terms.argument(variable(name!));
  const given = `forall ${each} : R, ${isWhole ? `whole ${each} -> ` : ""}${run.print(plainly(range!), 94)}`;
  return {
    type: `(${given} -> ${shown?.type ?? run.print(plainly(goal))})`,
    proof: shown?.proof ?? prove(run, plainly(goal)),
  };
}

/** The premise that a function has its symbolic derivative, from the subgoal that both are defined. */
function differentiable(
  aside: Aside,
  index: string,
  [body, slope]: readonly [Expression, Expression],
  run: Run,
) {
  const point = variable(aside.variable!);
  const [value, rate] = [body, slope].map((term) => substitute(term, putting(index, point))) as [
    Expression,
    Expression,
  ];
  const needs = new Meaning(run.terms, run.given.wholes.keys()).needs([value, rate]);
  const type = `derivable_pt_lim ${functionOf(index, body, run)} ${run.terms.argument(point)} ${run.terms.argument(rate)}`;
  const wholes = run.terms.freeIn([value]).variables.filter((name) => run.given.wholes.has(name));
  const premises: Prop[] = [
    ...wholes.map((name): Prop => ({ kind: "whole", term: variable(name) })),
    allOf(needs),
  ];
  const lemma = run.lemma(
    premises.map((prop) => ({ ranges: [], prop })),
    type,
    [point, value, rate],
    "differentiate",
  );
  const defined = aside.prove(run, { kind: "defined", needs: [allOf(needs)], of: plainly(aside.goal) });
  const each = run.terms.argument(point);
  const args = [
    ...wholes.map((name) => run.given.wholes.get(name)!),
    partOf(applied(defined, each, "_r"), 0, 2),
  ];
  return premise(aside, run, { type, proof: `(fun ${each} _r => ${applied(lemma, ...args)})` });
}

function fromTable({ instance, letters, hypotheses, conclusion, subgoals }: LemmaUse, run: Run): Proved {
  const { lemma, order, index = "" } = instance;
  const { name, letters: wanted } = lemmaFor(lemma, order);
  const derived = wanted.find((letter) => letter.endsWith("'"))?.slice(0, -1);
  const body = derived === undefined ? undefined : letters.get(derived)!;
  const slope = body && derivative(body, { kind: "variable", name: index }, run.meaning.scope);
  const terms = wanted.map((letter) => {
    const term = letters.get(letter) ?? slope!;
    return /^[fg]/.test(letter) ? functionOf(index, term, run) : run.terms.argument(term);
  });
  const wholes = wanted
    .filter((letter) => /^[i-n]/.test(letter))
    .map((letter) => run.whole(letters.get(letter)!));
  const premises = subgoals.map((number, i) =>
    body && i === 0
      ? differentiable(run.subgoals[number]!, index, [body, slope!], run)
      : premise(run.subgoals[number]!, run),
  );
  const [conditions, prop] = [hypotheses.map(plainly), plainly(conclusion)];
  const type = [
    ...premises.map((one) => one.type),
    ...[...conditions, prop].map((one) => run.print(one, 94)),
  ].join(" -> ");
  const entry = allLemmas().find((one) => one.name === lemma)!;
  const hasPowers = /\^\D/.test(("holds" in entry ? entry : entry.atOrder(order!)).holds);
  const stated = run.script.bind(
    run.cast(applied(name, ...terms, ...wholes), hasPowers ? "power a b" : terms.join()),
    type,
  );
  const proofs = [...premises.map((one) => one.proof), ...conditions.map((one) => run.prove(one))];
  return { prop, proof: run.stated(applied(stated, ...proofs), prop) };
}

/** The last right side of an `implies`, whose left sides are known here. */
function concluded({ prop, proof }: Proved, run: Run): Proved {
  if (prop.kind !== "implies") return { prop, proof };
  return concluded(
    { prop: prop.right, proof: run.stated(applied(proof, run.prove(prop.left)), prop.right) },
    run,
  );
}

const inRange = (value: Expression, from: number, run: Run): string[] => [
  run.terms.argument(value),
  run.whole(value),
  run.prove(compared(value, ">=", whole(from))),
];

function fromClaim(
  { claim, prop, proof }: Lemmas["claims"][number],
  { letters }: LemmaUse,
  run: Run,
): Proved {
  const { reals = [], integers = [], forAll = [] } = claim;
  const args = [
    ...[...reals, ...integers].map((name) => run.terms.argument(letters.get(name)!)),
    ...integers.map((name) => run.whole(letters.get(name)!)),
    ...forAll.flatMap(({ index, from }) => inRange(letters.get(index)!, from, run)),
  ];
  const filled = substituteInProp(prop, { kind: "variable", values: letters });
  return concluded(
    { prop: filled, proof: run.stated(run.cast(applied(proof, ...args), run.print(prop)), filled) },
    run,
  );
}

/** The theorem for a claim of a paper has its own variables, lists and definitions. */
function fromUsedClaim(
  statement: Statement,
  theorem: string,
  { instance, letters, subgoals }: LemmaUse,
  run: Run,
): Proved {
  const { definitions } = statement.terms;
  const index = instance.index ?? "";
  const termFor = (name: string): Expression => letters.get(name) ?? whole(0);
  function filled(term: Expression): Expression {
    if (term.kind === "variable") return termFor(term.name);
    const inner = mapParts(term, filled);
    const isEntry = inner.kind === "call" && definitions.get(inner.name)!.kind === "list";
    return isEntry ? substitute(termFor(inner.name), putting(index, inner.args[0]!)) : inner;
  }
  const carried = (prop: Prop): Prop => mapProp(prop, (term) => filled(writtenOut(term, definitions)));
  const { variables, sequences } = statement.free;
  const equations = sequences.flatMap(({ kind, name }) => {
    const own = kind === "list" ? { values: [], domains: [] } : run.given.recurrences.get(name);
    if (!own) throw new NoProof(`that ${name} is the recurrence of the claim that is used`);
    return [...own.values, ...own.domains].map(({ proof }) => proof);
  });
  const head = applied(
    theorem,
    ...variables.map((name) => run.terms.argument(termFor(name))),
    ...sequences.map(({ kind, name }) =>
      kind === "list" ? functionOf(index || "i", termFor(name), run) : run.terms.names.of("sequence", name),
    ),
    ...statement.binders.slice(variables.length + sequences.length).map(({ name }) => name),
    ...[...statement.given.wholes.keys()].map((name) => run.whole(termFor(name))),
    ...equations,
  );
  const asides = subgoals.map((number) => run.subgoals[number]!);
  const assumed = statement.given.assumptions.map(({ ranges: [range], prop }) => {
    if (!range) return { type: run.print(carried(prop), 94), proof: run.prove(carried(prop)) };
    const aside = asides.shift()!;
    const each = variable(aside.variable!);
    const target = substituteInProp(carried(prop), { kind: "bound", values: new Map([[range.index, each]]) });
    return {
      type: `(${printRange(run.terms.argument(each), range.from)}${run.print(target)})`,
      proof: aside.prove(run, target),
    };
  });
  const prop = carried(statement.goal);
  const indices = indicesOf(statement.proposition.goal).flatMap(({ index, from }) =>
    inRange(termFor(index), from, run),
  );
  const names = assumed.map((_, i) => `_a${i}`);
  const general =
    assumed.length === 0
      ? applied(head, ...indices)
      : `(fun ${names.join(" ")} => ${applied(head, ...names, ...indices)})`;
  const own = [...statement.hypotheses.map((one) => one.prop), statement.goal].flatMap(termsIn);
  const hasPowers = statement.terms.hasPowers(own) || run.terms.hasPowers([...letters.values()]);
  const unfolding = `${statement.terms.unfolding(own)}; ${run.terms.unfolding([...letters.values()])}`;
  const cast = hasPowers
    ? `ltac:(generalize ${general}; ${unfolding}; plain_powers; exact (fun _x => _x))`
    : general;
  const stated = run.script.bind(
    cast,
    [...assumed.map(({ type }) => type), run.print(prop, 94)].join(" -> "),
  );
  return concluded(
    { prop, proof: run.stated(applied(stated, ...assumed.map(({ proof }) => proof)), prop) },
    run,
  );
}

/** Its hypotheses have to be known. */
export function useLemma(use: LemmaUse, { claims, used }: Lemmas, run: Run): Proved {
  const [, kind, which = ""] = /^(claim|assumption|recurrence|uses) (.+)$/s.exec(use.instance.lemma) ?? [];
  if (kind === undefined) return fromTable(use, run);
  if (kind === "claim") return fromClaim(claims[Number(which)]!, use, run);
  if (kind === "uses") {
    const { statement, proof } = used.get(`${use.used!.id} ${use.used!.number}`)!;
    return fromUsedClaim(statement, proof, use, run);
  }
  const line =
    kind === "assumption"
      ? run.given.assumptions[Number(which)]!
      : run.given.recurrences.get(which)!.values.at(-1)!;
  return run.instance(
    line,
    line.ranges.map(({ index }) => use.letters.get(index)!),
  );
}
