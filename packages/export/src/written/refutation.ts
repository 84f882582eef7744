// One of the kernel's proofs, in words. Each fact that it cites gets a name, and each sum is an identity in those names.
import {
  type Fact,
  type Formula,
  factsOf,
  formulasOf,
  holds,
  type Literal,
  not,
  type Proof,
  variablesOf,
} from "@gpta/kernel";
import type { Expression } from "@gpta/syntax";
import { type Block, type Phrase, paragraph, separated } from "./document.js";
import {
  equation,
  freeStem,
  type Notation,
  power,
  powersOf,
  product,
  scaled,
  sum,
  variable,
  ZERO,
} from "./notation.js";

type Step<Kind extends Proof["step"]> = Extract<Proof, { step: Kind }>;

/** A formula that holds, and why. */
export interface Premise {
  readonly formula: Formula;
  readonly origin: readonly Phrase[];
}

interface Added {
  readonly fact: Fact;
  readonly origin?: readonly Phrase[];
}

/** A fact, which has a name once it has been shown. */
interface Known extends Added {
  readonly name?: Expression;
}

/** Where a step stands: under which facts, and in which case, such as [1, 2]. */
interface Place {
  readonly facts: readonly Known[];
  readonly path: readonly number[];
}

/** The numbers of the facts that a proof cites. */
function citedBy(proof: Proof): number[] {
  switch (proof.step) {
    case "sum":
      return [...proof.products.flatMap(({ facts }) => facts), ...proof.multiples.map(({ fact }) => fact)];
    case "cases":
      return [proof.fact, ...proof.cases.flatMap(citedBy)];
    case "sign":
      return proof.cases.flatMap(citedBy);
    case "lemma":
      return [proof.proof, proof.rest].flatMap(citedBy);
    case "resolution":
      return proof.clauses.flatMap((clause) =>
        clause.by === "fact" ? [clause.fact] : clause.by === "proof" ? citedBy(clause.proof) : [],
      );
  }
}

class Refutation {
  readonly blocks: Block[] = [];
  readonly #notation: Notation;
  readonly #stem: string;
  #facts = 0;
  #claims = 0;

  constructor(notation: Notation) {
    this.#notation = notation;
    this.#stem = freeStem("FGHK", notation.taken);
  }

  #say({ path }: Place, text: readonly Phrase[], lead?: string): void {
    this.blocks.push({ kind: "paragraph", text, depth: path.length, ...(lead && { lead }) });
  }

  #show({ path }: Place, ...text: Phrase[]): void {
    this.blocks.push({ kind: "display", text, depth: path.length });
  }

  /** Names and shows those of the new facts that the proof cites, or all of them, and then writes the proof. */
  writeWith(place: Place, added: readonly Added[], proof: Proof, showsAll: boolean): void {
    const cited = citedBy(proof);
    const known = added.map((one, i): Known => {
      const at = place.facts.length + i;
      // The cases that follow at once say all that such a fact says.
      const isSplitNow = proof.step === "cases" && cited.lastIndexOf(at) === 0 && proof.cases.length > 1;
      return isSplitNow || !(showsAll || cited.includes(at))
        ? one
        : { ...one, name: this.#introduce(place, one) };
    });
    this.#write({ ...place, facts: [...place.facts, ...known] }, proof);
  }

  #introduce(place: Place, { fact, origin }: Added): Expression {
    const name = variable(`${this.#stem}_${++this.#facts}`);
    const condition = this.#notation.fact(fact);
    const named: Phrase[] =
      condition.kind === "compare"
        ? [
            {
              condition: {
                ...condition,
                terms: [name, ...condition.terms],
                signs: ["=", ...condition.signs],
              },
            },
          ]
        : [name, ": ", { condition }];
    this.#show(place, ...named, ...(origin ? ["  (", ...origin, ")"] : []));
    return name;
  }

  #write(place: Place, proof: Proof): void {
    if (proof.step === "sum") this.#sum(place, proof);
    else if (proof.step === "lemma") this.#lemma(place, proof);
    else if (proof.step === "resolution") this.#resolution(place, proof);
    else if (proof.step === "sign") this.#sign(place, proof);
    else this.#split(place, proof);
  }

  #sign(place: Place, { of, cases }: Step<"sign">): void {
    this.#say(place, ["There are three cases, by the sign of ", this.#notation.polynomial(of), "."]);
    const signs: Fact[][] = [
      [{ kind: ">", polynomial: of.neg() }],
      [{ kind: "=", polynomial: of }],
      [{ kind: ">", polynomial: of }],
    ];
    this.#cases(place, signs, cases);
  }

  #split(place: Place, proof: Step<"cases">): void {
    const known = place.facts[proof.fact]!;
    const cases = known.fact.kind === "or" ? known.fact.cases : [];
    const [only, second] = cases;
    if (!only) this.#say(place, ["But ", known.name!, " cannot hold."]);
    else if (second) {
      const source = known.name ? [", by ", known.name] : known.origin ? [" (", ...known.origin, ")"] : [];
      this.#say(place, [`One of ${cases.length} cases holds`, ...source, "."]);
      this.#cases(place, cases, proof.cases);
    } else if (only.length === 1) {
      // A choice of one fact was shown as that fact.
      this.#write({ ...place, facts: [...place.facts, { ...known, fact: only[0]! }] }, proof.cases[0]!);
    } else {
      this.#say(place, ["By ", known.name!, ","]);
      this.writeWith(
        place,
        only.map((fact) => ({ fact })),
        proof.cases[0]!,
        false,
      );
    }
  }

  #cases(place: Place, cases: readonly (readonly Fact[])[], proofs: readonly Proof[]): void {
    for (const [i, facts] of cases.entries()) {
      const inner = { ...place, path: [...place.path, i + 1] };
      this.#say(inner, [], `Case ${inner.path.join(".")}.`);
      this.writeWith(
        inner,
        facts.map((fact) => ({ fact })),
        proofs[i]!,
        true,
      );
    }
  }

  #sum(place: Place, { products, multiples }: Step<"sum">): void {
    const nameOf = (fact: number): Expression => place.facts[fact]!.name!;
    const nonnegative = products.map(({ weight, square, facts }) => {
      const number = square.isConstant ? square.terms[0]?.coefficient : undefined;
      const factors = powersOf(facts, nameOf);
      if (!number)
        return {
          term: scaled(weight, [power(this.#notation.polynomial(square), 2), ...factors]),
          isPositive: false,
        };
      return {
        term: scaled(weight.mul(number).mul(number), factors),
        isPositive: facts.every((fact) => place.facts[fact]!.fact.kind === ">"),
      };
    });
    const vanishing = multiples.map(({ times, fact }) =>
      times.terms.length === 1
        ? this.#notation.multiple(times.terms[0]!, [nameOf(fact)])
        : product([this.#notation.polynomial(times), nameOf(fact)]),
    );
    const positive = nonnegative.find(({ isPositive }) => isPositive)!.term;
    const terms = [...nonnegative.map(({ term }) => term), ...vanishing];
    const identity = equation(sum(terms), ZERO);
    const reason = [positive, ` is positive${terms.length > 1 ? " and no term is negative" : ""}.`];
    if (
      terms.length <= 3 &&
      products.every(({ square }) => square.isConstant) &&
      multiples.every(({ times }) => times.isConstant)
    ) {
      this.#say(place, ["But ", identity, ", though ", ...reason]);
      return;
    }
    this.#say(place, ["But multiplying out shows that"]);
    this.#show(place, identity);
    this.#say(place, ["though ", ...reason]);
  }

  #lemma(place: Place, { claim, proof, rest }: Step<"lemma">): void {
    const number = ++this.#claims;
    const facts = (truth: boolean): { fact: Fact }[] => factsOf(claim, truth).map((fact) => ({ fact }));
    this.#say(
      place,
      [{ condition: this.#notation.formula(claim) }, ". For suppose not."],
      `Claim ${number}.`,
    );
    this.writeWith(place, facts(false), proof, false);
    this.#say(place, [`So claim ${number} holds, and we go on with it.`]);
    this.writeWith(place, facts(true), rest, false);
  }

  #resolution(place: Place, { propositions, clauses }: Step<"resolution">): void {
    const stem = freeStem("PQAB", this.#notation.taken);
    const formulas = formulasOf(propositions, "propositions");
    const literal = (one: Literal): Phrase[] => [
      ...(one < 0 ? ["not "] : []),
      variable(`${stem}_${Math.abs(one)}`),
    ];
    const join = (literals: readonly Literal[], kind: "and" | "or"): Phrase[] =>
      literals.length === 0
        ? [kind === "and" ? "true" : "false"]
        : separated(literals.map(literal), ` ${kind} `);
    this.#say(place, ["Name these propositions."]);
    for (const [i, one] of propositions.entries()) {
      this.#show(
        place,
        ...literal(i + 1),
        ": ",
        ...(one.kind === "compare" ? [{ condition: this.#notation.formula(one) }] : join(one.of, one.kind)),
      );
    }
    for (const [i, clause] of clauses.entries()) {
      const say = (...why: Phrase[]): void =>
        this.#say(place, [...join(clause.literals, "or"), ...why], `Clause ${i + 1}.`);
      if (clause.by === "fact") say(", which is what is known of ", place.facts[clause.fact]!.name!, ".");
      else if (clause.by === "definition")
        say(", by the definition of ", ...literal(Math.abs(clause.literals[0]!)), ".");
      else if (clause.by === "propagation")
        say(
          `, by ${clause.hints.length === 1 ? "clause" : "the clauses"} ${clause.hints.map((hint) => hint + 1).join(", ")}, in this order.`,
        );
      else {
        say(". For suppose not.");
        const negations = clause.literals.flatMap((one) =>
          factsOf(one > 0 ? not(formulas[one - 1]!) : formulas[-one - 1]!),
        );
        this.writeWith(
          place,
          negations.map((fact) => ({ fact })),
          clause.proof,
          false,
        );
      }
    }
    this.#say(place, ["The last clause is a contradiction."]);
  }
}

function isSame(a: Formula, b: Formula): boolean {
  return (
    a.kind === "compare" && b.kind === "compare" && JSON.stringify(factsOf(a)) === JSON.stringify(factsOf(b))
  );
}

/** A proof by contradiction that the premises give the conclusion. The kernel has to have accepted it. */
export function writeRefutation(
  premises: readonly Premise[],
  conclusion: Formula,
  proof: Proof,
  notation: Notation,
): Block[] {
  if (
    variablesOf([conclusion]).length === 0 &&
    holds(conclusion, ({ terms }) => terms[0]?.coefficient.sign ?? 0)
  )
    return [paragraph("This is plainly so.")];
  const same = premises.find(({ formula }) => isSame(formula, conclusion));
  if (same) return [paragraph("This is known (", ...same.origin, ").")];
  const refutation = new Refutation(notation);
  const all = [...premises, { formula: not(conclusion), origin: ["supposed"] }];
  const facts = all.flatMap(({ formula, origin }) => factsOf(formula).map((fact) => ({ fact, origin })));
  refutation.writeWith({ facts: [], path: [] }, facts, proof, false);
  return [
    paragraph(isAbsurd(conclusion) ? "Suppose that all the assumptions hold." : "Suppose not."),
    ...refutation.blocks,
  ];
}

export const isAbsurd = (formula: Formula): boolean => formula.kind === "or" && formula.of.length === 0;
