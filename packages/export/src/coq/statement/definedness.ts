// In Coq, x / 0 and the root of a negative number have values. So a statement says outright that its terms are defined.
import { conjunction, isSeries, named, node, print, type Term, ZERO } from "../term.js";

/** For a definition's name, that of the proposition that it is defined. One that always is has none. */
export type Domains = ReadonlyMap<string, string>;

const isNumber = ({ op }: Term): boolean => op === "number";
const isNonzeroNumber = (term: Term): boolean => isNumber(term) && Number(term.text) !== 0;

function ownConditions(term: Term, domains: Domains): Term[] {
  const last = term.args.at(-1)!;
  switch (term.op) {
    case "/":
    case "inverse":
      return isNonzeroNumber(last) ? [] : [node("!=", last, ZERO)];
    case "sqrt":
    case "root": {
      const isOdd = term.op === "root" && Number(term.args[0]!.text) % 2 === 1;
      return isOdd || isNumber(last) ? [] : [node("<=", ZERO, last)];
    }
    case "call": {
      const domain = domains.get(term.text);
      return domain === undefined ? [] : [named("call", domain, ...term.args)];
    }
    default:
      return [];
  }
}

function allConditions(term: Term, domains: Domains): Term[] {
  if (isSeries(term.op)) {
    const [from, below, fun] = term.args as [Term, Term, Term];
    const inside = conditionsOf(fun.args[0]!, domains);
    return inside.length === 0
      ? []
      : [node("all_range", from, below, named("fun", fun.text, conjunction(inside)))];
  }
  if (term.op === "implies") {
    const [guard, guarded] = term.args as [Term, Term];
    const inside = conditionsOf(guarded, domains);
    return [
      ...allConditions(guard, domains),
      ...(inside.length === 0 ? [] : [node("implies", guard, conjunction(inside))]),
    ];
  }
  return [...term.args.flatMap((arg) => allConditions(arg, domains)), ...ownConditions(term, domains)];
}

/** What has to hold for a term or a proposition to be defined, from the inside out and each once. */
export function conditionsOf(term: Term, domains: Domains): Term[] {
  return [
    ...new Map(allConditions(term, domains).map((condition) => [print(condition), condition])).values(),
  ];
}

/** That the proposition is defined, and holds. */
export function definedAndTrue(proposition: Term, domains: Domains): Term {
  if (proposition.op !== "implies") return conjunction([...conditionsOf(proposition, domains), proposition]);
  const [guard, guarded] = proposition.args as [Term, Term];
  return conjunction([
    ...conditionsOf(guard, domains),
    node("implies", guard, definedAndTrue(guarded, domains)),
  ]);
}
