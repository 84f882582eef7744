// Short names for the long terms that a proof repeats.
import {
  type Definition,
  type Expression,
  keyOfTerm,
  linear,
  mapParts,
  mapTerms,
  substitute,
  variable,
  variablesIn,
} from "@gpta/syntax";
import { type Block, type Flow, isBlock, listed, type Phrase, say } from "./document.js";
import { freeName, lengthOf, tidy } from "./terms.js";

/** A term needs no name unless it is longer than this. */
const SHORT: number = 18;
/** A term that is no series needs none unless it stands this often in the proof. */
const OFTEN: number = 3;

function mapFlow<Item extends Phrase | Block>(
  flow: readonly Item[],
  change: (term: Expression) => Expression,
): Item[] {
  function mapped(item: Phrase | Block): Phrase | Block {
    if (typeof item === "string" || "definition" in item) return item;
    if ("condition" in item) return { ...item, condition: mapTerms(item.condition, change) };
    if (!isBlock(item)) return change(item);
    return {
      ...item,
      text: mapFlow(item.text, change),
      ...(item.kind === "part" && { blocks: mapFlow(item.blocks, change) }),
      ...(item.kind === "display" &&
        item.identity?.left && { identity: { left: change(item.identity.left) } }),
    };
  }
  return flow.map(mapped) as Item[];
}

/** The name for a term, and what it makes of each instance. In an induction on n, it is a function of n. */
function abbreviation(term: Expression, name: string, n: string | undefined) {
  const call = (...args: Expression[]): Expression => ({ kind: "call", name, args });
  if (n === undefined || !variablesIn([term]).has(n)) {
    const definition: Definition = { kind: "function", name, parameters: [], body: term };
    return { definition, instances: new Map([[keyOfTerm(term), call()]]) };
  }
  const at = (index: Expression): Expression =>
    substitute(term, { kind: "variable", values: new Map([[n, index]]) });
  const definition: Definition = {
    kind: "function",
    name,
    parameters: [n],
    body: at({ kind: "bound", name: n }),
  };
  const indices = [0, 1].map((offset) => linear(1, variable(n), offset));
  return {
    definition,
    instances: new Map(indices.map((index) => [keyOfTerm(tidy(at(index))), call(index)])),
  };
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
  for (const term of long.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const name = freeName(term.kind === "series" ? `${term.name[0]!.toUpperCase()}TUV` : "uvwz", taken);
    const { definition, instances } = abbreviation(term, name, n);
    let count = 0;
    function shorten(one: Expression): Expression {
      const short = one.kind === term.kind ? instances.get(keyOfTerm(one)) : undefined;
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
  const opening = say`Write ${listed(definitions.map((definition) => [{ definition }]))}. `;
  return [...opening, ...flow];
}
