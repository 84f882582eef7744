// What is known at one place of a proof. A fact is proved only if it is used.
import { type Fact, type Formula, factsOf, not, Polynomial, type Proof, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { printFormula } from "@gpta/syntax";
import type { Obligations } from "../certificate/obligations.js";
import { applied } from "../statement/binders.js";
import { conjoined, firstOf, NoProof, oneOf, partOf, type Script } from "./script.js";

export type Lazy = () => string;

/** A formula of the kernel's without its first `count` guards, and those guards. */
export function unguarded(formula: Formula, count: number): { guards: Formula[]; inner: Formula } {
  if (count === 0 || formula.kind !== "or") return { guards: [], inner: formula };
  const guards = formula.of.slice(0, count).map((denial) => (denial.kind === "not" ? denial.of : denial));
  return { guards, inner: formula.of[count]! };
}

const ONE: Polynomial = Polynomial.constant(1);

/** A proof that the fact with the number `at` cannot hold, alone or beside fact 0, which is `known`. */
function refutation(fact: Fact, at: number, known: Fact | undefined): Proof | undefined {
  if (fact.kind === "or") {
    const cases = fact.cases.map(([one]) => refutation(one!, at + 1, known));
    return cases.every((one) => one !== undefined) ? { step: "cases", fact: at, cases } : undefined;
  }
  if (known?.kind === "or") return undefined;
  const leading = known?.polynomial.terms.find(({ variables }) => variables.length > 0);
  const alike = fact.polynomial.terms.find(({ variables }) => `${variables}` === `${leading?.variables}`);
  for (const sign of fact.kind === "=" ? [1n, -1n] : [1n]) {
    const used = [{ ...fact, at, weight: new Rational(sign) }];
    if (known && leading && alike)
      used.push({
        ...known,
        at: 0,
        weight: alike.coefficient.div(leading.coefficient).mul(new Rational(-sign)),
      });
    const total = Polynomial.sum(used.map((one) => one.polynomial.mul(Polynomial.constant(one.weight))));
    const rest = total.terms[0]?.coefficient.neg() ?? new Rational(0n);
    const [equations, signs] = [
      used.filter(({ kind }) => kind === "="),
      used.filter(({ kind }) => kind !== "="),
    ];
    if (!total.isConstant || rest.sign < 0 || signs.some(({ weight }) => weight.sign < 0)) continue;
    if (rest.sign === 0 && !signs.some(({ kind }) => kind === ">")) continue;
    const products = signs.map(({ weight, at }) => ({ weight, square: ONE, facts: [at] }));
    return {
      step: "sum",
      products: rest.sign > 0 ? [...products, { weight: rest, square: ONE, facts: [] }] : products,
      multiples: equations.map(({ weight, at }) => ({ times: Polynomial.constant(weight), fact: at })),
    };
  }
  return undefined;
}

export class Facts {
  /** For each supposition that is open, what has been learned under it. */
  readonly #frames: Map<string, unknown[]>[] = [new Map()];
  readonly #open: Set<string> = new Set();

  /** `values` names the list of the values of the kernel's variables. */
  constructor(
    readonly script: Script,
    readonly obligations: Obligations,
    readonly values: string,
  ) {}

  add<T>(key: string, entry: T): void {
    cached(this.#frames.at(-1)!, key, () => []).push(entry);
  }

  /** What has been added under a key, from the earliest on. */
  under<T>(key: string): T[] {
    return this.#frames.flatMap((frame) => (frame.get(key) ?? []) as T[]);
  }

  suppose(type: string, job: (hypothesis: string) => string): string {
    this.#frames.push(new Map());
    try {
      return this.script.suppose(type, job);
    } finally {
      this.#frames.pop();
    }
  }

  /** Runs a search, unless it is already under way. */
  searching(key: string, search: Lazy): string {
    return this.script.once(key, () => {
      if (this.#open.has(key)) throw new NoProof("a fact without itself");
      this.#open.add(key);
      try {
        return search();
      } finally {
        this.#open.delete(key);
      }
    });
  }

  typeOf(formula: Formula): string {
    return `holds ${this.values} ${this.obligations.formula(formula)}`;
  }

  /** A proof of `not g1 or … or F`, from one of F where the guards are known. */
  guarded(
    [guard, ...more]: readonly Formula[],
    job: Lazy,
    enter: (proof: string) => void = () => {},
  ): string {
    if (!guard) return job();
    const inside = this.suppose(this.typeOf(guard), (proof) => {
      this.know(guard, () => proof);
      enter(proof);
      return this.guarded(more, job, enter);
    });
    return applied("under_guard", this.values, this.obligations.formula(guard), inside);
  }

  /** A proof of F, from one of `not g1 or … or F`. */
  pastGuards(proof: string, guards: readonly Formula[]): string {
    return guards.reduce((rest, guard) => applied("past_guard", rest, this.prove(guard)), proof);
  }

  know(formula: Formula, proof: Lazy): void {
    const key = this.script.names.internal("known");
    const named = (): string => this.script.once(key, () => this.script.bind(proof(), this.typeOf(formula)));
    this.add(this.obligations.formula(formula), named);
    if (formula.kind === "compare") this.add("comparisons", { formula, proof: named });
    if (formula.kind === "and")
      for (const [i, part] of formula.of.entries())
        this.know(part, () => partOf(named(), i, formula.of.length));
    const denied = formula.kind === "not" ? formula.of : undefined;
    if (denied?.kind === "not")
      this.know(denied.of, () =>
        applied("not_not", this.values, this.obligations.formula(denied.of), named()),
      );
    if (denied?.kind === "or") {
      for (const [i, part] of denied.of.entries())
        this.know(not(part), () => `(fun _x => ${named()} ${oneOf("_x", i, denied.of.length)})`);
    }
  }

  /** A formula that is known, or that follows at once from one that is. */
  prove(formula: Formula): string {
    const name = this.obligations.formula(formula);
    const type = this.typeOf(formula);
    const ways = (): Lazy[] => {
      if (formula.kind === "and") return [() => conjoined(formula.of.map((part) => this.prove(part)))];
      if (formula.kind === "or")
        return formula.of.map((part, i) => () => oneOf(this.prove(part), i, formula.of.length));
      if (formula.kind === "not" && formula.of.kind !== "compare") return [];
      const comparisons = this.under<{ formula: Formula; proof: Lazy }>("comparisons");
      return [undefined, ...comparisons].map((known) => () => this.#follow(formula, known));
    };
    const what = (): string => printFormula(formula);
    return this.searching(name, () =>
      firstOf(what, [...this.under<Lazy>(name), () => this.script.bind(firstOf(what, ways()), type)]),
    );
  }

  #follow(formula: Formula, known: { formula: Formula; proof: Lazy } | undefined): string {
    const fact = known && factsOf(known.formula)[0];
    // Anything follows from a fact that its numbers alone make false, such as that a divisor of 0 is positive.
    const absurd = fact && fact.kind !== "or" ? refutation(fact, 0, undefined) : undefined;
    const proof = absurd ?? refutation(factsOf(formula, false)[0]!, known ? 1 : 0, fact);
    if (!proof) throw new NoProof();
    const hypotheses = known ? [known.proof()] : [];
    return applied(
      this.obligations.entails(known ? [known.formula] : [], formula, proof),
      this.values,
      ...hypotheses,
    );
  }
}
