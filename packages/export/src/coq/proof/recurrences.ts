// What holds of every term of a recurrence, by an induction along it: that it is defined, or that it is whole.
import {
  binding,
  type Definition,
  type Expression,
  isWhole,
  keyOfTerm,
  linear,
  mapParts,
  type Node,
  nodesOf,
  partsOf,
  substitute,
  termsOf,
  variable,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { applied } from "../statement/binders.js";
import { type Hypothesis, printRange } from "../statement/lines.js";
import type { Recurrence } from "../statement/meaning.js";
import {
  allOf,
  compared,
  mapProp,
  type Prop,
  plainly,
  substituteInProp,
  termsIn,
} from "../statement/props.js";
import { HOLE } from "../statement/terms.js";
import type { Aside, Run } from "./run.js";
import { firstOf, NoProof, partOf } from "./script.js";

type Call = Node<"call">;

const isWholeTerm = (term: Expression): Prop => ({ kind: "whole", term });
const termOf = ({ name }: Recurrence, index: Expression): Call => ({ kind: "call", name, args: [index] });
const recurrenceOf = ({ name }: Call, run: Run): Recurrence => run.terms.definitions.get(name) as Recurrence;
const EARLIER: string = "first [assumption | lra | is_whole]";

/** That the `claim` holds of each term. The tactics are for the starts and the formula, which has `_earlier`. */
function ofEveryTerm(
  recurrence: Recurrence,
  claim: (term: Call) => Prop,
  premises: readonly Hypothesis[],
  tactics: readonly string[],
  run: Run,
): Hypothesis {
  const { first, starts, index, shift } = recurrence;
  const n = run.terms.names.of("bound", index);
  const at = (position: Expression): string => run.print(claim(termOf(recurrence, position)));
  const holes = starts.reduce((rest) => `(conj _ ${rest})`, "I");
  const tactic = [
    `refine (every_term (fun _x => ${at(HOLE)}) ${first} ${starts.length} ${shift} ${holes} _)`,
    ...starts.map((_, i) => `- change (${at(whole(first + i))}). ${tactics[i]}`),
    `- intros ${n} _w _r _earlier. change (${n} >= ${run.terms.print(whole(first + starts.length - shift))}) in _r`,
    `  cbv beta in *. ${shift === 0 ? "rewrite Rplus_0_r in *. " : ""}${tactics.at(-1)}`,
  ];
  const prop = claim(termOf(recurrence, { kind: "bound", name: index }));
  const lemma = run.lemma(
    premises,
    `${printRange(n, first)}${run.print(prop)}`,
    termsIn(prop),
    tactic.join(".\n  "),
  );
  return {
    ranges: [{ index, from: first }],
    prop,
    proof: applied(lemma, ...premises.map(({ proof }) => proof)),
  };
}

const isTermOf = (name: string, term: Expression): term is Call => term.kind === "call" && term.name === name;

/** The needs, with "it is no later than `last`" for "this term of the recurrence is defined", also inside series. */
function asEarlier(needs: readonly Prop[], name: string, last: Expression): Prop[] {
  return needs.map((need) => {
    if (need.kind === "each") return { ...need, needs: asEarlier(need.needs, name, last) };
    const isOwn = need.kind === "domain" && isTermOf(name, need.term);
    return isOwn ? compared(need.term.args[0]!, "<=", last) : need;
  });
}

/** A tactic for the needs, from `_earlier` and a proof of what `asEarlier` makes of them. */
function fromEarlier(needs: readonly Prop[], name: string, proof: string, depth: number = 0): string {
  if (needs.length === 0) return "exact I";
  const tactics = needs.map((need, i) => {
    const part = partOf(proof, i, needs.length);
    if (need.kind === "each") {
      const member = `_x${depth} _w${depth} _r${depth}`;
      return `intros ${member}; ${fromEarlier(need.needs, name, `(${part} ${member})`, depth + 1)}`;
    }
    const isOwn = need.kind === "domain" && isTermOf(name, need.term);
    return isOwn ? `pose proof ${proof}; take_apart; apply _earlier; ${EARLIER}` : `exact ${part}`;
  });
  return tactics.reduceRight((rest, tactic) => `split; [${tactic} | ${rest}]`);
}

/** The terms that a need speaks of. Of a series, those are its ends and not its members. */
const termsNeeded = (need: Prop): readonly Expression[] =>
  need.kind === "each"
    ? [need.series.from, need.series.to, ...need.needs.flatMap(termsNeeded)]
    : termsIn(need);

/** The proposition as a subgoal has it, in whose copy of the formula other terms stand for those of the recurrence. */
function asInSubgoal(prop: Prop, name: string, formula: Expression, copy: Expression): Prop {
  const standIns = new Map<string, Expression>();
  function pair(term: Expression, other: Expression | undefined): void {
    if (!other) throw new NoProof();
    if (isTermOf(name, term)) standIns.set(keyOfTerm(term), other);
    else for (const [i, part] of partsOf(term).entries()) pair(part, partsOf(other)[i]);
  }
  pair(formula, copy);
  const replaced = (term: Expression): Expression =>
    standIns.get(keyOfTerm(term)) ?? mapParts(term, replaced);
  return mapProp(prop, replaced);
}

/** The record has subgoals that each formula is defined whatever the earlier terms are, and uses no others. */
export function recurrenceIsDefined(term: Call, run: Run): string {
  const recurrence = recurrenceOf(term, run);
  const { name, first, starts, index, shift, body } = recurrence;
  const { domains } = run.given.recurrences.get(name)!;
  const range = { index, from: first + starts.length - shift };
  const last = linear(1, { kind: "bound", name: index }, shift - 1);
  const stepNeeds = run.meaning.stepNeeds(recurrence);
  const needs = [...starts.map((start) => run.meaning.needs([start])), asEarlier(stepNeeds, name, last)];
  if (nodesOf(needs.flat().flatMap(termsNeeded), run.terms.definitions).some((node) => isTermOf(name, node)))
    throw new NoProof(`that each term of ${name} is defined`);

  function stepIn(aside: Aside, prop: Prop): Prop {
    const at = binding(index, variable(aside.variable!));
    return asInSubgoal(substituteInProp(prop, at), name, substitute(body, at), termsOf(aside.goal)[0]!);
  }

  function bySubgoal(prop: Prop, isStep: boolean): string {
    const asides = run.subgoals.filter(({ purpose, range: own }) => {
      const isFromThere =
        own?.kind === "compare" &&
        own.signs[0] === ">=" &&
        run.terms.print(own.terms[1]!) === run.terms.print(whole(range.from));
      return purpose === "defined" && (isStep ? isFromThere : !own);
    });
    const ways = asides.map((aside) => () => {
      const own = isStep ? stepIn(aside, prop) : prop;
      const proof = aside.prove(run, { kind: "defined", needs: [own], of: plainly(aside.goal) });
      return isStep ? `(fun _x _w _r => proj1 (${proof} _x _w _r))` : applied("proj1", proof);
    });
    return firstOf(
      () => `that each term of ${name} is defined`,
      isStep ? ways : [() => run.prove(prop), ...ways],
    );
  }

  const known = needs.map(allOf).map((prop, i): Hypothesis => {
    const isStep = i === starts.length;
    return { ranges: isStep ? [range] : [], prop, proof: bySubgoal(prop, isStep) };
  });
  const [n, count] = [run.terms.names.of("bound", index), domains.length];
  const step = fromEarlier(stepNeeds, name, `(_p${2 * count - 1} ${n} _w _r)`);
  const tactics = [
    ...starts.map((_, i) => `exact (proj2 _p${i} _p${count + i})`),
    `refine (proj2 (_p${count - 1} ${n} _w _r) _). ${step}`,
  ];
  const always = ofEveryTerm(
    recurrence,
    (one) => run.meaning.termIsDefined(one),
    [...domains, ...known],
    tactics,
    run,
  );
  return run.instance(always, term.args).proof;
}

/** The terms of recurrences on which a term's being whole rests. */
function wholeCallsIn(term: Expression, indices: readonly string[], run: Run): Call[] {
  const { scope } = run.meaning;
  const asLists = Array.from(scope.definitions, ([name, one]): [string, Definition] => [
    name,
    one.kind === "recurrence" ? { kind: "list", name } : one,
  ]);
  const without = { ...scope, definitions: new Map(asLists) };
  function visit(part: Expression): Call[] {
    if (isWhole(part, without, indices)) return [];
    if (part.kind === "series") throw new NoProof("that a series of a recurrence's terms is whole");
    return part.kind === "call" ? [part] : partsOf(part).flatMap(visit);
  }
  return visit(writtenOut(term, scope.definitions));
}

const wholesIn = (terms: readonly Expression[], run: Run): Hypothesis[] =>
  run.terms.freeIn(terms).variables.flatMap((name) => {
    const proof = run.given.wholes.get(name);
    return proof ? [{ ranges: [], prop: isWholeTerm(variable(name)), proof }] : [];
  });

function recurrenceIsWhole(recurrence: Recurrence, run: Run, open: readonly string[]): Hypothesis {
  const { name, starts, index, body } = recurrence;
  if (open.includes(name) || !run.meaning.isPlain(recurrence))
    throw new NoProof(`that each term of ${name} is whole`);
  const calls = [...starts, body].map((term) => wholeCallsIn(term, [index], run));
  const others = [...new Set(calls.flat().map((call) => recurrenceOf(call, run)))].filter(
    (one) => one.name !== name,
  );
  const { values } = run.given.recurrences.get(name)!;
  const premises = [
    ...values,
    ...others.map((other) => recurrenceIsWhole(other, run, [...open, name])),
    ...wholesIn([...starts, body], run),
  ];
  const tactics = calls.map((own, i) => {
    const known = own.map((call) => {
      const source =
        call.name === name ? "_earlier" : `_p${values.length + others.indexOf(recurrenceOf(call, run))}`;
      return `assert (${run.print(isWholeTerm(call))}) by (apply ${source}; ${EARLIER}). `;
    });
    const equation = i < starts.length ? `_p${i}` : `(_p${i} ${run.terms.names.of("bound", index)} _w _r)`;
    return `rewrite ${equation}. ${known.join("")}is_whole`;
  });
  return ofEveryTerm(recurrence, isWholeTerm, premises, tactics, run);
}

/** A proof for a term that is whole by its sort. */
export function wholeBySort(term: Expression, run: Run): string {
  const calls = wholeCallsIn(term, [], run).map((call) => ({
    ranges: [],
    ...run.instance(recurrenceIsWhole(recurrenceOf(call, run), run, []), call.args),
  }));
  const premises: Hypothesis[] = [...wholesIn([term], run), ...calls];
  const lemma = run.lemma(premises, run.print(isWholeTerm(term)), [term], "is_whole");
  return applied(lemma, ...premises.map(({ proof }) => proof));
}
