// A statement as cvc5 and as Coq's Interval take it. Both are handed each derivative, and neither has to show that the
// terms are defined.
import { Rational } from "@gpta/kernel";
import {
  apply,
  bodyAt,
  byName,
  definitionOf,
  type Expression,
  generalised,
  linksIn,
  mapParts,
  mapTerms,
  multiply,
  naturalOf,
  type Proposition,
} from "@gpta/syntax";
import type { Peer } from "../peers.js";

type Link = ReturnType<typeof linksIn>[number];

/** The single comparisons of the assumptions and of the goal, with the functions that the peer `knows`. */
function linksOf(original: Proposition, knows: readonly string[]) {
  const { variables, definitions, assumptions, goal } = generalised(original);
  function plain(term: Expression): Expression {
    const definition = term.kind === "call" ? byName(definitions).get(term.name) : undefined;
    if (term.kind === "call" && definition?.kind === "function") return plain(bodyAt(definition, term.args));
    const meaning = term.kind === "apply" && !knows.includes(term.name) && definitionOf(term);
    return meaning ? plain(meaning) : mapParts(term, plain);
  }
  return {
    variables,
    assumed: assumptions.flatMap(({ condition }) => linksIn(mapTerms(condition, plain))),
    shown: linksIn(mapTerms(goal.condition, plain)),
  };
}

/** How a peer writes a number, and an operation on what it has written. */
interface Notation {
  number(value: Rational): string;
  operation(name: string, args: readonly string[]): string;
  wholePower(base: string, count: number): string;
}

function written(term: Expression, notation: Notation): string {
  const of = (name: string, args: readonly Expression[]): string =>
    notation.operation(
      name,
      args.map((arg) => written(arg, notation)),
    );
  if (term.kind === "number") {
    const [units, decimals = ""] = term.text.split(".");
    return notation.number(new Rational(BigInt(units + decimals), 10n ** BigInt(decimals.length)));
  }
  if (term.kind === "variable") return `v_${term.name}`;
  if (term.kind === "add" || term.kind === "multiply") return of(term.kind === "add" ? "+" : "*", term.of);
  if (term.kind === "negate") return of("-", [term.of]);
  if (term.kind === "divide") return of("/", [term.dividend, term.divisor]);
  if (term.kind !== "apply") throw new Error(`The peers have no ${term.kind}.`);
  const [a, b] = term.args as [Expression, Expression];
  if (term.name === "root" && naturalOf(b) === 2n) return of("sqrt", [a]);
  if (term.name !== "power") return of(term.name, term.args);
  const count = naturalOf(b);
  if (count !== undefined) return notation.wholePower(written(a, notation), Number(count));
  return of("exp", [multiply([b, apply("ln", a)])]);
}

export const CVC5: Peer = {
  name: "cvc5",
  command: "cvc5",
  ending: ".smt2",
  startSeconds: 0,
  easy: "show exp(x) > 0",
  input(proposition) {
    const { variables, assumed, shown } = linksOf(proposition, ["abs", "tan"]);
    // It has no logarithm, so each is a new variable.
    const logarithms = new Map<string, string>();
    const names: Record<string, string> = { pi: "real.pi", atan: "arctan", "!=": "distinct" };
    const notation: Notation = {
      number: ({ numerator, denominator }) => `(/ ${numerator}.0 ${denominator}.0)`,
      wholePower: (base, count) => `(* 1.0 1.0${` ${base}`.repeat(count)})`,
      operation(name, args) {
        if (name !== "ln")
          return args.length > 0 ? `(${names[name] ?? name} ${args.join(" ")})` : names[name]!;
        if (!logarithms.has(args[0]!)) logarithms.set(args[0]!, `ln_${logarithms.size}`);
        return logarithms.get(args[0]!)!;
      },
    };
    const formula = ({ terms, signs }: Link): string =>
      notation.operation(
        signs[0]!,
        terms.map((term) => written(term, notation)),
      );
    const assertions = [...assumed.map(formula), `(not (and true ${shown.map(formula).join(" ")}))`];
    return [
      "(set-logic QF_NRAT)",
      ...[...variables.map((name) => `v_${name}`), ...logarithms.values()].map(
        (name) => `(declare-const ${name} Real)`,
      ),
      ...Array.from(logarithms, ([argument, name]) => `(assert (= (exp ${name}) ${argument}))`),
      ...assertions.map((one) => `(assert ${one})`),
      "(check-sat)\n",
    ].join("\n");
  },
  hasProved(output) {
    if (output.includes("Parse Error")) throw new Error(`cvc5 cannot read a statement: ${output}`);
    return output.trim() === "unsat";
  },
};

const COQ_NAMES: Record<string, string> = { pi: "PI", abs: "Rabs", max: "Rmax", min: "Rmin", "!=": "<>" };

const COQ: Notation = {
  number: ({ numerator, denominator }) =>
    denominator === 1n ? `${numerator}` : `(${numerator} / ${denominator})`,
  wholePower: (base, count) => `(${base} ^ ${count})`,
  operation(name, args) {
    const own = COQ_NAMES[name] ?? name;
    return `(${args.length > 1 && !/^\w/.test(own) ? args.join(` ${own} `) : [own, ...args].join(" ")})`;
  },
};

export const INTERVAL: Peer = {
  name: "Coq's Interval",
  command: "coqc",
  ending: ".v",
  startSeconds: 2,
  easy: "show exp(1) > 2",
  input(proposition) {
    const { variables, assumed, shown } = linksOf(proposition, ["abs", "tan"]);
    const names = variables.map((name) => `v_${name}`);
    const formula = ({ terms, signs }: Link): string =>
      COQ.operation(
        signs[0]!,
        terms.map((term) => written(term, COQ)),
      );
    // The tactic compares one term with 0.
    const goal = ({ terms, signs }: Link): string => {
      const [left, right] = terms.map((term) => written(term, COQ));
      if (signs[0] === "=") return `(0 <= ${left} - ${right} <= 0)`;
      return COQ.operation(signs[0]!, [`(${left} - ${right})`, "0"]);
    };
    const bisection = names.map((name) => `, i_bisect ${name}`).join("");
    const options = `i_prec 100${bisection}${names[0] ? `, i_taylor ${names[0]}` : ""}`;
    const claim = [...assumed.map(formula), shown.map(goal).join(" /\\ ")].join(" -> ");
    return `From Coq Require Import Reals.
From Interval Require Import Tactic.
Open Scope R_scope.
Goal ${names.map((name) => `forall ${name} : R, `).join("")}${claim}.
intros; tryif (repeat split; interval with (${options})) then idtac "proved" else idtac "failed".
Admitted.
`;
  },
  hasProved(output) {
    if (output.includes("Error") && !output.includes("Interval"))
      throw new Error(`Coq cannot read a statement: ${output}`);
    return output.startsWith("proved");
  },
};
