// The proof of one `show` line: its claims, its induction, its lemmas with their premises, and the goal itself.
import { decodeCertificate, obligations } from "@gpta/kernel";
import {
  type Condition,
  conjunctsOf,
  type LemmaUse,
  mapTerms,
  type PlannedProof,
  termsOf,
  variable,
} from "@gpta/syntax";
import { abbreviated } from "./abbreviations.js";
import { asserted, inWords, type Labels } from "./citations.js";
import { after, type Block, capitalised, type Flow, listed, part, say } from "./document.js";
import type { Fact } from "./facts.js";
import { inductionOf, type Outline } from "./induction.js";
import { introductionOf, type Premise } from "./lemmas.js";
import { Notation } from "./notation.js";
import { Parts, type ProvedPart } from "./parts.js";
import { chained, isSame, tidy } from "./terms.js";

/** What a proof shares with those of its subgoals. */
export interface Shared {
  readonly labels: Labels;
  /** The names that are taken. An abbreviation adds its own. */
  readonly names: Set<string>;
  /** How many claims have been stated. */
  claims: number;
}

const tidied = (condition: Condition): Condition => mapTerms(condition, (term) => tidy(term));

/** Whether a goal only says that terms are defined. */
const isDefinedness = (condition: Condition): boolean =>
  conjunctsOf(condition).every(
    (one) => one.kind === "compare" && one.signs.join() === "=" && isSame(one.terms[0]!, one.terms[1]!),
  );

class PropositionProof {
  readonly #planned: PlannedProof;
  readonly #shared: Shared;
  /** The parts of each run of the translation, with the main one last. */
  readonly #runs: ProvedPart[][];
  /** What the text calls each of the plan's claims. */
  readonly #claims: Map<string, string> = new Map();
  /** The subgoals that have been proved in the text. */
  readonly #proved: Set<number> = new Set();

  /** The names that a lemma's function must not have: those of the author, and those of the proofs around this one. */
  readonly #functions: Set<string>;

  constructor(planned: PlannedProof, shared: Shared, functions: ReadonlySet<string> = shared.names) {
    this.#functions = new Set([...functions, ...planned.translation.proposition.variables]);
    const { rules, goals, statement } = planned.translation;
    const { invariants, proofs } = decodeCertificate(planned.certificate);
    const due = obligations(statement, invariants);
    const parts = [...rules, ...goals].map((one, i) => ({ ...one, due: due[i]!, proof: proofs[i]! }));
    const ordered = [...parts.slice(rules.length), ...parts.slice(0, rules.length)];
    [this.#planned, this.#shared] = [planned, shared];
    this.#runs = [...new Set(parts.map(({ variables }) => variables))].map((variables) =>
      ordered.filter((one) => one.variables === variables),
    );
    for (const name of planned.translation.proposition.variables) shared.names.add(name);
  }

  #notationOf(run: readonly ProvedPart[]): Notation {
    const { plan, proposition } = this.#planned.translation;
    return new Notation(proposition.definitions, run.at(-1), plan.form === "positive");
  }

  #partsOf(run: readonly ProvedPart[], notation: Notation, given: readonly Fact[] = []): Parts {
    const [{ labels }, names] = [this.#shared, this.#functions];
    const titleOf = (use: LemmaUse): string => this.#claims.get(use.instance.lemma) ?? use.title;
    const introduce = (use: LemmaUse): Flow => {
      const premises = use.subgoals.flatMap((number) => this.#premise(number));
      return introductionOf(use, { title: titleOf(use), premises, notation, names });
    };
    return new Parts(run, notation, given, { labels, lemmas: { titleOf, introduce } });
  }

  /** A subgoal, unless it has been proved already. */
  #premise(number: number): Premise[] {
    if (this.#proved.has(number)) return [];
    this.#proved.add(number);
    const { proposition, inherited } = this.#planned.translation.subgoals[number]!;
    const own = new PropositionProof(this.#planned.subgoals[number]!, this.#shared, this.#functions);
    const range = chained(proposition.assumptions.slice(inherited).map(({ condition }) => tidied(condition)));
    const goal = tidied(proposition.goal.condition);
    if (isDefinedness(goal)) return [{ range, goal, onlyDefines: true, proof: () => own.#definedness() }];
    const [run, more] = own.#runs as [ProvedPart[], ProvedPart[]?];
    const { show } = run.at(-1)!.due;
    if (more || show.kind !== "compare")
      return [{ range, goal, onlyDefines: false, proof: () => own.text() }];
    const notation = own.#notationOf(run);
    notation.shorten(show);
    const condition = notation.condition(show);
    const proof = (): Flow => own.text(notation);
    return [{ range, goal: condition.kind === "compare" ? condition : goal, onlyDefines: false, proof }];
  }

  /** Why the terms are defined. Empty if that is evident. */
  #definedness(): Flow {
    const { subgoals, plan } = this.#planned.translation;
    if (plan.induction || subgoals.length > 0) return this.text();
    const [run] = this.#runs as [ProvedPart[]];
    const parts = this.#partsOf(run, this.#notationOf(run));
    return parts.isSelfEvident ? parts.preliminaries : parts.proof;
  }

  /** The whole proof. A `notation` is for one without an induction. */
  text(notation?: Notation): Flow {
    const { plan, proposition, subgoals } = this.#planned.translation;
    const { runs, write } = plan.induction
      ? inductionOf(this.#planned.translation, this.#runs, {
          labels: this.#shared.labels,
          notationOf: (run) => this.#notationOf(run),
          partsOf: (run, notation, given) => this.#partsOf(run, notation, given),
        })
      : this.#direct(notation);
    const used = new Set(runs.flatMap(({ lemmas }) => lemmas.map(({ instance }) => instance.lemma)));
    const numbers = subgoals.map((_, i) => i);
    const claims = numbers.filter((i) => used.has(`claim ${i}`));
    for (const i of claims) this.#claims.set(`claim ${i}`, `claim ${++this.#shared.claims}`);
    const before = [
      ...claims.map((i) => this.#claim(i)),
      ...numbers.filter((i) => subgoals[i]!.purpose === "defined").flatMap((i) => this.#defined(i)),
    ];
    const terms = this.#runs.flatMap(([first]) => first!.variables.map(({ term }) => tidy(term)));
    const n = plan.induction && proposition.goal.forAll!.index;
    return abbreviated([...before, ...write()], terms, n, this.#shared.names);
  }

  #claim(number: number): Block {
    const planned = this.#planned.subgoals[number]!;
    const lead = `${this.#claims.get(`claim ${number}`)!.replace("c", "C")}.`;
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
    return part(lead, say`${text}.`, new PropositionProof(planned, this.#shared, this.#functions).text());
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
    return { runs: [parts], write: () => parts.proof };
  }
}

export const proofOf = (planned: PlannedProof, shared: Shared): Flow =>
  new PropositionProof(planned, shared).text();
