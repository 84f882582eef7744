// Short names for the long terms that a proof repeats.
import { cached } from "@gpta/support";
import {
  type Definition,
  type Expression,
  linear,
  mapParts,
  nodesOf,
  type Proposition,
  substitute,
  termsOf,
  variable,
  variablesIn,
  whole,
} from "@gpta/syntax";
import { display, type Flow, listed, mapFlow, say } from "./document.js";
import { textOf } from "./formulas.js";
import { freeName, integerOf, lengthOf, spellingOf, tidy, withIndex } from "./terms.js";

/** A term needs no name unless it is longer than this. */
const SHORT: number = 18;
/** A term that is no series needs none unless it stands this often in the proof. */
const OFTEN: number = 3;
/** In an induction on n, a name is also used at these numbers, and at n plus these. */
const FIRST_INDICES: readonly number[] = [0, 1, 2, 3, 4];
const OFFSETS: readonly number[] = [-1, 2, 1, 0];
/** Longer definitions get a line each. */
const LONGEST_SENTENCE: number = 70;

/** The proof, where each series of the goal has the index that the author gave it, and exp(1) is e if the goal has that. */
export function asTheAuthorWrites({ goal }: Proposition, proof: Flow): Flow {
  const nodes = nodesOf(termsOf(goal.condition));
  const series = nodes.filter((node) => node.kind === "series");
  const indices = new Map(series.reverse().map((one) => [spellingOf(tidy(one)), one.index]));
  const e = nodes.find((node) => node.kind === "apply" && node.name === "e");
  function respelled(term: Expression): Expression {
    if (e && term.kind === "apply" && term.name === "exp" && integerOf(term.args[0]!) === 1n) return e;
    const index = term.kind === "series" && indices.get(spellingOf(term));
    const isFree = index && !nodesOf([term]).some((node) => "name" in node && node.name === index);
    return mapParts(isFree ? withIndex(term, index) : term, respelled);
  }
  return e || indices.size > 0 ? mapFlow(proof, respelled) : proof;
}

/** The name for a term, and what it makes of each instance. In an induction on n, it is a function of n. */
function abbreviation(term: Expression, name: string, n: string | undefined) {
  const call = (...args: Expression[]): Expression => ({ kind: "call", name, args });
  if (n === undefined || !variablesIn([term]).has(n)) {
    const definition: Definition = { kind: "function", name, parameters: [], body: term };
    return { definition, instances: new Map([[spellingOf(term), call()]]) };
  }
  const at = (index: Expression): Expression =>
    substitute(term, { kind: "variable", values: new Map([[n, index]]) });
  const definition: Definition = {
    kind: "function",
    name,
    parameters: [n],
    body: at({ kind: "bound", name: n }),
  };
  const indices = [
    ...FIRST_INDICES.map((one) => whole(one)),
    ...OFFSETS.map((one) => linear(1, variable(n), one)),
  ];
  return {
    definition,
    instances: new Map(indices.map((index) => [spellingOf(tidy(at(index))), call(index)])),
  };
}

/** The terms, each as the proof first spells it. */
function inSpellingOf(proof: Flow, terms: ReadonlyMap<string, Expression>): Expression[] {
  const first = new Map<string, Expression>();
  mapFlow(proof, (term) => {
    for (const node of nodesOf([term]))
      if (node.kind === "series") cached(first, spellingOf(node), () => node);
    return term;
  });
  return Array.from(terms, ([key, term]) => first.get(key) ?? term);
}

/** The proof, with names for some of the terms, and a first sentence that defines them. The names become `taken`. */
export function abbreviated(
  proof: Flow,
  terms: readonly Expression[],
  n: string | undefined,
  taken: Set<string>,
): Flow {
  let flow = proof;
  const definitions: Definition[] = [];
  const long = terms.filter((term) => lengthOf(term) > SHORT && term.kind !== "divide");
  const isNext = (term: Expression): boolean =>
    n !== undefined &&
    long.some((other) => {
      const next = abbreviation(other, "", n).instances.get(spellingOf(term));
      return next?.kind === "call" && next.args[0]?.kind === "add" && lengthOf(other) < lengthOf(term);
    });
  const distinct = new Map(long.filter((term) => !isNext(term)).map((term) => [spellingOf(term), term]));
  const spelled = inSpellingOf(proof, distinct);
  for (const term of spelled.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const name = freeName(term.kind === "series" ? `${term.name[0]!.toUpperCase()}TUV` : "uvwz", taken);
    const { definition, instances } = abbreviation(term, name, n);
    let count = 0;
    function shorten(one: Expression): Expression {
      const short = one.kind === term.kind ? instances.get(spellingOf(one)) : undefined;
      if (short) count++;
      return short ?? mapParts(one, shorten);
    }
    const shorter = mapFlow(flow, shorten);
    if (count < (term.kind === "series" ? 2 : OFTEN) && (count === 0 || lengthOf(term) < 3 * SHORT)) continue;
    flow = shorter;
    taken.add(name);
    definitions.push(definition);
  }
  if (definitions.length === 0) return proof;
  const phrases = definitions.map((definition) => ({ definition }));
  const isBrief = phrases.map(textOf).join().length <= LONGEST_SENTENCE;
  const lines = isBrief
    ? listed(phrases.map((one) => [one]))
    : listed(
        phrases.map((one) => [display(one)]),
        ", ",
      );
  const opening = say`Write ${lines}. `;
  return [...opening, ...flow];
}
