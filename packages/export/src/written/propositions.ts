// The proof of one `show` line: its claims, its induction, its lemmas with their premises, and the goal itself.
import { decodeCertificate, obligations } from "@gpta/kernel";
import {
  type Condition,
  comparison,
  conjunctsOf,
  type Expression,
  indicesOf,
  type LemmaUse,
  mapTerms,
  type PlannedProof,
  type Proposition,
  termsOf,
  variable,
  variablesIn,
} from "@gpta/syntax";
import { abbreviated, asTheAuthorWrites } from "./abbreviations.js";
import { asserted, enclosed, inWords, Labels } from "./citations.js";
import { after, type Block, capitalised, type Flow, isBlock, ledBy, listed, part, say } from "./document.js";
import type { Fact } from "./facts.js";
import { inductionOf, type Outline } from "./induction.js";
import { introductionOf, isMeanValue, type Premise } from "./lemmas.js";
import { Notation } from "./notation.js";
import { Parts, type ProvedPart } from "./parts.js";
import { chained, isSame, tidied, tidy } from "./terms.js";

/** What a proof takes over from the one that it stands in. */
interface Setting {
  readonly labels: Labels;
  /** The claims with proofs of their own that the text has cited, by their titles. */
  readonly used: Map<string, Proposition>;
  /** The claims so far. Those within claim 2 have the `prefix` "2.". */
  readonly claims: { readonly prefix: string; count: number };
  /** The names that a lemma's function must not have: those of the author, and those of the proofs around this one. */
  readonly functions: ReadonlySet<string>;
  /** The variables of the proof around this one, which abbreviates the terms that have no others. */
  readonly outer?: ReadonlySet<string>;
}

/** The terms that have a variable of their own, in a proof and in those of its subgoals. */
const namedTermsIn = ({ translation: { rules, goals }, subgoals }: PlannedProof): Expression[] => [
  ...[...new Set([...goals, ...rules].map(({ variables }) => variables))]
    .flat()
    .map(({ term }) => tidy(term)),
  ...subgoals.flatMap(namedTermsIn),
];

/** Whether a goal only says that terms are defined. */
const isDefinedness = (condition: Condition): boolean =>
  conjunctsOf(condition).every(
    (one) => one.kind === "compare" && one.signs.join() === "=" && isSame(one.terms[0]!, one.terms[1]!),
  );

class PropositionProof {
  readonly #planned: PlannedProof;
  readonly #setting: Setting;
  /** The parts of each run of the translation, with the main one last. */
  readonly #runs: ProvedPart[][];
  /** What the text calls each of the plan's claims. */
  readonly #claims: Map<string, string> = new Map();
  /** The subgoals that have been proved in the text. */
  readonly #proved: Set<number> = new Set();
  /** The setting for the proofs of the subgoals. */
  readonly #inner: Setting & { readonly functions: Set<string>; readonly outer: ReadonlySet<string> };

  constructor(planned: PlannedProof, setting: Setting) {
    const { variables, goal } = planned.translation.proposition;
    const outer = new Set([...variables, ...indicesOf(goal).map(({ index }) => index)]);
    this.#inner = { ...setting, outer, functions: new Set([...setting.functions, ...outer]) };
    const { rules, goals, statement } = planned.translation;
    const { invariants, proofs } = decodeCertificate(planned.certificate);
    const due = obligations(statement, invariants);
    const parts = [...rules, ...goals].map((one, i) => ({ ...one, due: due[i]!, proof: proofs[i]! }));
    const ordered = [...parts.slice(rules.length), ...parts.slice(0, rules.length)];
    [this.#planned, this.#setting] = [planned, setting];
    this.#runs = [...new Set(parts.map(({ variables }) => variables))].map((variables) =>
      ordered.filter((one) => one.variables === variables),
    );
  }

  #notationOf(run: readonly ProvedPart[]): Notation {
    const { plan, proposition } = this.#planned.translation;
    return new Notation(proposition.definitions, run.at(-1), plan.form === "positive");
  }

  #partsOf(run: readonly ProvedPart[], notation: Notation, given: readonly Fact[] = []): Parts {
    const { labels, functions: names } = this.#inner;
    const titleOf = ({ instance, title, used }: LemmaUse): string => {
      if (used) this.#setting.used.set(title, used.proposition);
      return this.#claims.get(instance.lemma) ?? title;
    };
    const introduce = (use: LemmaUse): Flow => {
      const premises = use.subgoals.flatMap((number) => this.#premise(number, isMeanValue(use)));
      return introductionOf(use, { title: titleOf(use), premises, notation, names });
    };
    return new Parts(run, notation, given, { labels, lemmas: { titleOf, introduce } });
  }

  /** A subgoal, unless it has been proved already. Only a derivative is simplified: a reader must see other premises whole. */
  #premise(number: number, hasDerivative: boolean = false): Premise[] {
    if (this.#proved.has(number)) return [];
    this.#proved.add(number);
    const { proposition, inherited } = this.#planned.translation.subgoals[number]!;
    const own = new PropositionProof(this.#planned.subgoals[number]!, this.#inner);
    const range = chained(proposition.assumptions.slice(inherited).map(({ condition }) => tidied(condition)));
    // The sides stay where they are: the left one may be a derivative.
    const goal = mapTerms(proposition.goal.condition, (term) => tidy(term));
    if (isDefinedness(goal)) return [{ range, goal, onlyDefines: true, proof: () => own.#definedness() }];
    const [run, more] = own.#runs as [ProvedPart[], ProvedPart[]?];
    const { show } = run.at(-1)!.due;
    if (more || show.kind !== "compare")
      return [{ range, goal, onlyDefines: false, proof: () => own.text() }];
    const notation = own.#notationOf(run);
    if (hasDerivative) notation.shorten(show);
    const { left, right } = notation.sidesOf(show);
    const proof = (): Flow => own.text(notation);
    return [{ range, goal: comparison(left, show.is, right), onlyDefines: false, proof }];
  }

  /** Why the terms are defined. Empty if that is evident. */
  #definedness(): Flow {
    const { subgoals, plan } = this.#planned.translation;
    if (plan.induction || subgoals.length > 0) return this.text();
    const [run] = this.#runs as [ProvedPart[]];
    const parts = this.#partsOf(run, this.#notationOf(run));
    return parts.isSelfEvident ? parts.preliminaries : parts.proof(false);
  }

  /** The whole proof. A `notation` is for one without an induction. */
  text(notation?: Notation): Flow {
    const { plan, proposition, subgoals } = this.#planned.translation;
    const { runs, write } = plan.induction
      ? inductionOf(this.#planned.translation, this.#runs, {
          labels: this.#setting.labels,
          notationOf: (run) => this.#notationOf(run),
          partsOf: (run, notation, given) => this.#partsOf(run, notation, given),
        })
      : this.#direct(notation);
    const used = new Set(runs.flatMap(({ lemmas }) => lemmas.map(({ instance }) => instance.lemma)));
    const numbers = subgoals.map((_, i) => i);
    const claims = numbers.filter((i) => used.has(`claim ${i}`));
    const counter = this.#setting.claims;
    for (const i of claims) this.#claims.set(`claim ${i}`, `claim ${counter.prefix}${++counter.count}`);
    const before = [
      ...claims.map((i) => this.#claim(i)),
      ...numbers.filter((i) => subgoals[i]!.purpose === "defined").flatMap((i) => this.#defined(i)),
    ];
    const isWithin = (term: Expression, names?: ReadonlySet<string>): boolean =>
      !!names && [...variablesIn([term])].every((name) => names.has(name));
    const terms = namedTermsIn(this.#planned).filter(
      (term) => isWithin(term, this.#inner.outer) && !isWithin(term, this.#setting.outer),
    );
    const n = plan.induction && proposition.goal.forAll!.index;
    const main = write(before.length === 0);
    const flow = say`${before}${claims.length > 0 && main.some(isBlock) && "Now to the main point. "}${main}`;
    return abbreviated(asTheAuthorWrites(proposition, flow), terms, n, this.#setting.labels.names);
  }

  #claim(number: number): Block {
    const planned = this.#planned.subgoals[number]!;
    const prefix = `${this.#claims.get(`claim ${number}`)!.replace("claim ", "")}.`;
    const goal = asserted({
      ...planned.proposition.goal,
      condition: tidied(planned.proposition.goal.condition),
    });
    const { variables } = this.#planned.translation.proposition;
    const letters = planned.proposition.variables.filter((name) => !variables.includes(name));
    const isWhole = (name: string): boolean => !!planned.proposition.integers?.includes(name);
    const sorted = listed(letters.map((name) => say`${isWhole(name) ? "whole" : "real"} ${variable(name)}`));
    const opening = letters.length > 0 ? say`for all ${sorted}, ` : typeof goal[0] !== "string" && "we have ";
    const text = capitalised(say`${opening}${goal}`);
    const proof = new PropositionProof(planned, { ...this.#inner, claims: { prefix, count: 0 } }).text();
    return part(`Claim ${prefix}`, say`${text}.`, ledBy("Proof.", proof));
  }

  /** That a series or a recurrence is defined, unless that is evident. */
  #defined(number: number): Flow {
    const [premise] = this.#premise(number);
    const proof = premise?.proof() ?? [];
    if (proof.length === 0) return [];
    const where = after(" for ", listed(premise!.range.map(inWords)));
    return [part(undefined, say`The term ${termsOf(premise!.goal)[0]} is defined${where}.`, proof, true)];
  }

  #direct(notation?: Notation): Outline {
    const [run] = this.#runs as [ProvedPart[]];
    const parts = this.#partsOf(run, notation ?? this.#notationOf(run));
    // A claim within a proof says "if" itself.
    const premises = (this.#setting.outer ? [] : run.at(-1)!.reasons).flatMap((one) =>
      one.kind === "premise" ? [enclosed(tidied(one.condition))] : [],
    );
    const opening = premises.length > 0 && say`Suppose that ${listed(premises)}. `;
    return { runs: [parts], write: (isFresh) => say`${opening}${parts.proof(isFresh)}` };
  }
}

/** The variables of a proof, and those of its subgoals. */
function variablesOf({ translation: { proposition }, subgoals }: PlannedProof): string[] {
  const indices = indicesOf(proposition.goal).map(({ index }) => index);
  return [...proposition.variables, ...indices, ...subgoals.flatMap(variablesOf)];
}

/** The text of a proof, and the earlier claims that it cites. */
export function proofOf(planned: PlannedProof): { text: Flow; used: ReadonlyMap<string, Proposition> } {
  const names = [...variablesOf(planned), ...planned.proposition.definitions.map(({ name }) => name)];
  const setting: Setting = {
    labels: new Labels(new Set(names)),
    used: new Map(),
    claims: { prefix: "", count: 0 },
    functions: new Set(names),
  };
  return { text: new PropositionProof(planned, setting).text(), used: setting.used };
}
