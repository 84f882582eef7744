// An induction on n: the first cases, the invariant, the base, the step, and what follows from them.
import { Polynomial } from "@gpta/kernel";
import {
  comparison,
  linear,
  printCondition,
  type Translation,
  variable,
  variablesIn,
  whole,
} from "@gpta/syntax";
import { inWords, type Labels, shown } from "./citations.js";
import { display, type Flow, listed, part, say } from "./document.js";
import { type Fact, factsFor } from "./facts.js";
import { InductionInvariant } from "./invariants.js";
import type { Notation } from "./notation.js";
import type { Parts, ProvedPart } from "./parts.js";
import { chained, isWord, joined, tidy } from "./terms.js";

type Run = readonly ProvedPart[];

/** The runs of a proof, which tell what it uses, and its text. That is written later, since it numbers its formulas. */
export interface Outline {
  readonly runs: readonly Parts[];
  /** The goal `isFresh` if the reader has seen no formula since it. */
  write(isFresh: boolean): Flow;
}

interface Writer {
  readonly labels: Labels;
  notationOf(run: Run): Notation;
  partsOf(run: Run, notation: Notation, given?: readonly Fact[]): Parts;
}

const givenIn = (run: Run) => run.at(-1)!.due.assume[0]!;

/** The sentence that says how each sum and product grows in the step. */
function unfoldingsIn(step: Run, n: string): Flow {
  const equations = step.at(-1)!.steps.flatMap((one) => {
    if (one.kind !== "rewrite" || one.rule !== "held" || one.term.kind !== "series") return [];
    const [left, right] = [tidy(one.term), tidy(one.to)];
    return variablesIn([left]).has(n) && right.kind !== "series" ? [comparison(left, "=", right)] : [];
  });
  return equations.length > 0 ? say`Here ${listed(chained(equations).map(inWords))}. ` : [];
}

function invariantOf(translation: Translation, step: Run, last: Run, writer: Writer): InductionInvariant {
  // The step may use names, such as q(n + 1), that suit the invariant.
  const names = step.at(-1)!.steps.filter(({ kind, term }) => kind === "rewrite" && term.kind === "call");
  const notation = writer.notationOf([{ ...last.at(-1)!, steps: [...last.at(-1)!.steps, ...names] }]);
  const facts = factsFor(notation, givenIn(last), true, { kind: "step" });
  const isFree = !writer.partsOf(last, notation, facts).usedBefore.some((fact) => facts.includes(fact));
  return new InductionInvariant(translation, givenIn(last), notation, isFree);
}

/** The `runs` are those of the two rules, of each first case, and of the goal. */
export function inductionOf(translation: Translation, runs: readonly Run[], writer: Writer): Outline {
  const { labels, notationOf, partsOf } = writer;
  const [start, step, early, last] = [runs[0]!, runs[1]!, runs.slice(2, -1), runs.at(-1)!];
  const { from } = translation.plan.induction!;
  const name = translation.proposition.goal.forAll!.index;
  const n = { term: variable(name), value: Polynomial.variable(name) };
  const next = { term: linear(1, n.term, 1), value: n.value.add(Polynomial.constant(1)) };
  const first = { term: whole(from), value: Polynomial.constant(from) };
  const at = (is: "=" | ">=", value: number): Flow => inWords(comparison(n.term, is, whole(value)));

  const invariant = invariantOf(translation, step, last, writer);
  const atN = invariant.written(notationOf(last), givenIn(last), n);
  const conditions = factsFor(atN, givenIn(last), true, { kind: "step" }).map(({ formula, truth }) =>
    atN.condition(formula, truth),
  );
  const { due, reasons } = last.at(-1)!;
  const isGoal =
    reasons.every(({ kind }) => kind !== "premise") &&
    printCondition(joined("and", conditions)) === printCondition(atN.condition(due.show));

  function assuming(run: Run, notation: Notation, name: string): { facts: Fact[]; parts: Parts } {
    const source = { kind: "given", name, isWhole: conditions.length === 1 } as const;
    const facts = factsFor(invariant.written(notation, givenIn(run), n), givenIn(run), true, source);
    return { facts, parts: partsOf(run, notation, facts) };
  }
  const deriving = (run: Run, index: typeof n): Notation =>
    invariant.written(notationOf(run), run.at(-1)!.due.show, index);
  const firsts = early.map((run) => partsOf(run, notationOf(run)));
  const base = partsOf(start, deriving(start, first));
  const onward = assuming(step, deriving(step, next), "the induction hypothesis");
  const end = assuming(last, notationOf(last), "the result of the induction");

  /** An invariant of several parts has a number for each. */
  function numbered(): Flow {
    const own = conditions.map(() => labels.next());
    for (const parts of [base, onward.parts]) parts.labelParts(own);
    return conditions.flatMap((condition, i) => {
      for (const { facts, parts } of [onward, end]) parts.citations.name(facts[i]!, own[i]!);
      return say`${i > 0 && ","}${{ ...display({ condition }), label: own[i]! }}`;
    });
  }

  function inductively(): Flow {
    const opening = isGoal
      ? say`${early.length > 0 ? say`For ${at(">=", from)}, we` : "We"} use induction on ${n.term}. `
      : say`We show by induction that for all ${at(">=", from)}, ${conditions.length > 1 ? numbered() : shown(conditions[0]!)}. `;
    const proofs = [
      part("Base:", say`${at("=", from)}.`, base.proof(true)),
      part("Step:", say`from ${n.term} to ${next.term}.`, [
        ...unfoldingsIn(step, name),
        ...onward.parts.proof(true),
      ]),
    ];
    return say`${opening}${proofs}${isGoal ? end.parts.preliminaries : part("Conclusion.", [], end.parts.proof(false))}`;
  }

  /** Without an invariant, the induction only shows that the terms are defined. */
  function directly(): Flow {
    const defined = [...base.preliminaries, ...onward.parts.preliminaries];
    const why =
      defined.length > 0 && part(undefined, say`By induction, all terms are defined.`, defined, true);
    return say`${early.length > 0 && say`Now let ${at(">=", from)}. `}${why}${end.parts.proof(false)}`;
  }

  return {
    runs: [...firsts, base, onward.parts, end.parts],
    write: () => [
      ...firsts.map((parts, i) =>
        part("Case", say`${at("=", early[i]![0]!.n as number)}.`, parts.proof(true)),
      ),
      ...(isWord(joined("and", conditions), true) ? directly() : inductively()),
    ],
  };
}
