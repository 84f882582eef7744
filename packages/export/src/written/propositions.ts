// The proof of one `show` line of a plain problem, with what its translation cleared and introduced.
import {
  type Certificate,
  type Formula,
  type Obligation,
  obligations,
  type Proof,
  substitute,
  variablesOf,
} from "@gpta/kernel";

import {
  byName,
  type Clearing,
  type Condition,
  nodesOf,
  type Part,
  type Proposition,
  type Reason,
  type Translation,
  termsOf,
} from "@gpta/syntax";
import { type Block, display, type Phrase, paragraph, separated } from "./document.js";
import { Notation, power, product, variable } from "./notation.js";
import { type Premise, writeRefutation } from "./refutation.js";
import { definitionsOf } from "./statements.js";

type Parts = Pick<Translation, "plan" | "statement" | "rules" | "goals">;

function statementOf(proposition: Proposition): Block[] {
  const { assumptions, hints, goal } = proposition;
  const terms = [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition));
  const called = new Set(
    nodesOf(terms, byName(proposition.definitions)).flatMap((term) =>
      term.kind === "call" ? [term.name] : [],
    ),
  );
  return [
    { kind: "section", title: [`Statement of line ${proposition.line}`] },
    ...definitionsOf({ definitions: proposition.definitions.filter(({ name }) => called.has(name)) }),
    ...(assumptions.length === 0
      ? [paragraph("For all real values,")]
      : [paragraph("For all real values, if"), ...assumptions.map((one) => display(one)), paragraph("then")]),
    display(goal),
  ];
}

function comparisonsIn(formula: Formula): Formula[] {
  if (formula.kind === "compare") return [formula];
  return formula.kind === "not" ? comparisonsIn(formula.of) : formula.of.flatMap(comparisonsIn);
}

function originOf(reason: Reason | undefined): Phrase[] {
  switch (reason?.kind) {
    case "hint":
      return ["the hint, shown above"];
    case "range":
      return ["the range of the induction"];
    case "requirement":
      return reason.isProved ? ["shown above"] : ["since ", reason.requirement.within, " is defined"];
    case "meaning":
      return ["the meaning of ", reason.of.term];
    case "assumption":
      return reason.index ? ["assumed, at the index ", reason.index] : ["assumed"];
    default:
      return ["assumed"];
  }
}

class PropositionWriter {
  readonly #taken: readonly string[];
  readonly #due: readonly Obligation[];
  readonly #n: string;

  constructor(
    readonly proposition: Proposition,
    readonly parts: Parts,
    readonly certificate: Pick<Certificate, "invariants" | "proofs">,
  ) {
    this.#n = proposition.goal.forAll?.index ?? "";
    this.#taken = [...proposition.variables, ...proposition.definitions.map(({ name }) => name), this.#n];
    this.#due = obligations(parts.statement, certificate.invariants);
  }

  get blocks(): Block[] {
    const all = [...this.parts.rules, ...this.parts.goals].map((part, i) => ({
      part,
      due: this.#due[i]!,
      proof: this.certificate.proofs[i]!,
    }));
    const step = this.parts.rules[1];
    // The first cases, the start, the step, and the goal; each after what it requires.
    const rank = ({ n, variables, purpose }: Part): number => {
      if (n !== "any") return purpose.kind === "start" ? 1 : 0;
      return variables !== step!.variables ? 4 : purpose.kind === "step" ? 3 : 2;
    };
    const ordered = all.toSorted((a, b) => rank(a.part) - rank(b.part));
    return [
      ...statementOf(this.proposition),
      { kind: "subsection", title: ["Proof"] },
      ...(step ? this.#induction(step) : []),
      ...ordered.flatMap(({ part, due, proof }, i) => {
        const isFirst = ordered[i - 1]?.part.variables !== part.variables;
        return this.#part(part, due, proof, { lead: all.length > 1 ? `Part ${i + 1}.` : undefined, isFirst });
      }),
    ];
  }

  #induction(step: Part): Block[] {
    const notation = new Notation(this.#taken, step.variables);
    const { relation, args } = this.parts.statement.rules[1]!.given[0]!;
    const { parameters, holds } = this.certificate.invariants.find((one) => one.relation === relation)!;
    const invariant = substitute(holds, (name) => args[parameters.indexOf(name)]!);
    const [n, { from }] = [variable(this.#n), this.parts.plan.induction!];
    const range: Condition = {
      kind: "compare",
      terms: [n, { kind: "number", text: `${from}` }],
      signs: [">="],
    };
    return [
      paragraph(
        "We show by induction that for each ",
        { condition: range },
        ", this invariant is defined and holds:",
      ),
      display({ condition: notation.formula(invariant) }),
      ...abbreviationsOf(notation, "Here", variablesOf([invariant])),
    ];
  }

  #at({ n }: Part): Phrase[] {
    if (typeof n !== "number") return [];
    return [
      " at ",
      {
        condition: {
          kind: "compare",
          terms: [variable(this.#n), { kind: "number", text: `${n}` }],
          signs: ["="],
        },
      },
    ];
  }

  #purposeOf(part: Part): Phrase[] {
    const { purpose } = part;
    const given = part.n === "any" ? [", given the invariant at ", variable(this.#n)] : this.#at(part);
    if (purpose.kind === "start") return ["The invariant holds", ...given, "."];
    if (purpose.kind === "step")
      return [
        "The invariant holds at ",
        { kind: "add", of: [variable(this.#n), { kind: "number", text: "1" }] },
        ...given,
        ".",
      ];
    if (purpose.kind !== "requirement") return [`The ${purpose.kind} holds`, ...given, "."];
    const { condition: needed, within } = purpose.requirement;
    const guards =
      purpose.guards.length === 0
        ? []
        : [
            " where ",
            ...separated(
              purpose.guards.map((condition) => [{ condition }]),
              " and ",
            ),
          ];
    return [{ condition: needed }, ...guards, ...given, ". So ", within, " is defined."];
  }

  #clearingsOf(formula: Formula, { clearings }: Part): Clearing[] {
    const comparisons = new Set(comparisonsIn(formula));
    return clearings.filter((clearing) => clearing.factors.length > 0 && comparisons.has(clearing.formula));
  }

  #part(
    part: Part,
    { assume, show }: Obligation,
    proof: Proof,
    { lead, isFirst }: { lead: string | undefined; isFirst: boolean },
  ): Block[] {
    const notation = new Notation(this.#taken, part.variables);
    const multipliers = (formula: Formula): Phrase[] =>
      separated(
        this.#clearingsOf(formula, part).map(({ factors }) => [
          product(factors.map((one) => power(notation.polynomial(one.polynomial), one.exponent))),
        ]),
        " and by ",
      );
    const given = part.n === "any" ? 1 : 0;
    const premises = assume.map((formula, i): Premise => {
      const by = multipliers(formula);
      const origin = i < given ? ["the invariant"] : originOf(part.reasons[i - given]);
      return { formula, origin: by.length === 0 ? origin : [...origin, ", multiplied by ", ...by] };
    });
    const by = multipliers(show);
    const cleared =
      by.length === 0
        ? ["Multiplied out"]
        : ["With the denominators cleared, by multiplying both sides by ", ...by];
    return [
      ...(lead ? [{ kind: "paragraph", lead, text: this.#purposeOf(part) } as const] : []),
      ...(isFirst
        ? abbreviationsOf(
            notation,
            "Write",
            part.variables.map((one) => one.variable),
          )
        : []),
      paragraph(...cleared, ", we have to show"),
      display({ condition: notation.formula(show) }),
      ...writeRefutation(premises, show, proof, notation),
    ];
  }
}

function abbreviationsOf({ abbreviations }: Notation, word: string, variables: readonly string[]): Block[] {
  const lines = Array.from(abbreviations).flatMap(([name, line]) =>
    variables.includes(name) ? [display(line)] : [],
  );
  return lines.length === 0 ? [] : [paragraph(word), ...lines];
}

export function writeProposition(
  proposition: Proposition,
  parts: Parts,
  certificate: Pick<Certificate, "invariants" | "proofs">,
): Block[] {
  return new PropositionWriter(proposition, parts, certificate).blocks;
}
