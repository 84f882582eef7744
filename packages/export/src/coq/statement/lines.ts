// The hypotheses and the conclusion of a theorem: the lines of the problem, and the equations of its recurrences.
import {
  type Assertion,
  type Expression,
  type IndexRange,
  indicesOf,
  linear,
  type Node,
  type Proposition,
  substituteIn,
  termsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { type Binder, forAll } from "./binders.js";
import { Meaning, type Recurrence } from "./meaning.js";
import { allOf, compared, type Prop, printPremise, printProp } from "./props.js";
import { type Glossary, Terms } from "./terms.js";

/** A proposition that holds for each value of some whole indices, which are `bound` names. */
export interface Line {
  readonly ranges: readonly IndexRange[];
  readonly prop: Prop;
}

/** A line with the name of its proof. */
export interface Hypothesis extends Line {
  readonly proof: string;
}

/** For each start of a recurrence, and last for its formula. */
export interface Equations {
  readonly values: readonly Hypothesis[];
  /** When each term is defined, unless all plainly are. */
  readonly domains: readonly Hypothesis[];
}

/** All that a proof may assume. */
export interface Given {
  /** One for each of the proposition's. */
  readonly assumptions: readonly Hypothesis[];
  /** That each of these variables is whole. */
  readonly wholes: ReadonlyMap<string, string>;
  readonly recurrences: ReadonlyMap<string, Equations>;
}

export const printRange = (name: string, from: number): string =>
  `forall ${name} : R, whole ${name} -> ${name} >= ${from} -> `;

export function printLine({ ranges, prop }: Line, terms: Terms): string {
  if (ranges.length === 0) return printPremise(prop, terms);
  const indices = ranges.map(({ index, from }) => printRange(terms.names.of("bound", index), from));
  return `(${indices.join("")}${printProp(prop, terms, prop.kind === "and" ? 94 : 200)})`;
}

/** The meaning of terms where the goal's indices are whole variables. */
export function meaningFor({ integers = [], goal }: Proposition, terms: Terms): Meaning {
  const ranges = indicesOf(goal);
  const indices = new Map(ranges.map(({ index, from }) => [` ${index}`, from]));
  return new Meaning(terms, [...integers, ...ranges.map(({ index }) => index)], indices);
}

/** That a goal is true, where its indices are variables. */
export function goalOf(proposition: Proposition, terms: Terms): Prop {
  const values = new Map(indicesOf(proposition.goal).map(({ index }) => [index, variable(index)]));
  return meaningFor(proposition, terms).isTrue(
    substituteIn(proposition.goal.condition, { kind: "bound", values }),
  );
}

function equationsOf(recurrence: Recurrence, meaning: Meaning): Equations {
  const { name, first, starts, index, shift, body } = recurrence;
  const at = (position: Expression): Node<"call"> => ({ kind: "call", name, args: [position] });
  const cases = [
    ...starts.map((start, i) => ({ ranges: [], term: at(whole(first + i)), value: start })),
    {
      ranges: [{ index, from: first + starts.length - shift }],
      term: at(linear(1, { kind: "bound", name: index }, shift)),
      value: body,
    },
  ];
  const proof = (): string => meaning.terms.names.internal("equation");
  const domains = (meaning.isPlain(recurrence) ? [] : cases).map(({ ranges, term, value }): Hypothesis => {
    const left = meaning.termIsDefined(term);
    const right = allOf(ranges.length > 0 ? meaning.stepNeeds(recurrence) : meaning.needs([value]));
    const of: Prop[] = [
      { kind: "implies", left, right },
      { kind: "implies", left: right, right: left },
    ];
    return { ranges, prop: { kind: "and", of, role: "iff" }, proof: proof() };
  });
  const values = cases.map(({ ranges, term, value }) => ({
    ranges,
    prop: compared(term, "=", value),
    proof: proof(),
  }));
  return { values, domains };
}

/** The statement of one `show` line. */
export class Statement {
  readonly terms: Terms;
  readonly binders: readonly Binder[];
  /** What the first binders stand for. */
  readonly free: ReturnType<Terms["freeIn"]>;
  readonly given: Given;
  /** In the order of the text. */
  readonly hypotheses: readonly Hypothesis[];
  readonly goal: Prop;

  /** `more` are other terms that its proof has. If it `isStrict`, each term of an assumption is taken to be defined. */
  constructor(
    readonly proposition: Proposition,
    glossary: Glossary,
    more: readonly Expression[] = [],
    isStrict: boolean = false,
  ) {
    const { names } = glossary;
    const { assumptions, hints, goal, integers = [] } = proposition;
    const terms = new Terms(glossary, proposition.definitions);
    const meaning = new Meaning(terms, integers);
    const lines = [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition));
    const all = [...lines, ...proposition.variables.map(variable), ...more];
    const { variables, sequences } = terms.freeIn(all);
    // These get their own spelling, if an index or a parameter has the same.
    for (const name of [...variables, ...indicesOf(goal).map(({ index }) => index)])
      names.of("variable", name);
    const recurrences = sequences.filter((one) => one.kind === "recurrence");

    function assumed(assertion: Assertion): Hypothesis {
      const ranges = indicesOf(assertion);
      const indices = new Map(ranges.map(({ index, from }) => [index, from]));
      const prop = meaning[isStrict ? "isStrictlyTrue" : "isTrue"](assertion.condition, indices);
      return { ranges, prop, proof: names.internal("assumed") };
    }

    const wholes = new Map(
      variables.filter((name) => integers.includes(name)).map((name) => [name, names.internal("whole")]),
    );
    const equations = new Map(recurrences.map((one) => [one.name, equationsOf(one, meaning)]));
    this.terms = terms;
    this.given = { assumptions: assumptions.map(assumed), wholes, recurrences: equations };
    this.goal = goalOf(proposition, terms);
    this.free = { variables, sequences };
    this.binders = [...terms.bindersOf(all), ...meaning.predicatesOf(all)];
    this.hypotheses = [
      ...Array.from(
        wholes,
        ([name, proof]): Hypothesis => ({
          ranges: [],
          prop: { kind: "whole", term: variable(name) },
          proof,
        }),
      ),
      ...[...equations.values()].flatMap(({ values, domains }) => [...values, ...domains]),
      ...this.given.assumptions,
    ];
  }

  get text(): string {
    const { terms } = this;
    const hypotheses = this.hypotheses.map((line) => printLine(line, terms));
    return forAll(
      this.binders,
      [...hypotheses, printGoal(this.proposition, this.goal, terms)].join(" ->\n  "),
    );
  }
}

export function printGoal({ goal }: Proposition, prop: Prop, terms: Terms): string {
  const indices = indicesOf(goal).map(({ index, from }) =>
    printRange(terms.names.of("variable", index), from),
  );
  const isIff = prop.kind === "and" && prop.role === "iff";
  return indices.join("") + printProp(prop, terms, isIff ? 94 : 200);
}
