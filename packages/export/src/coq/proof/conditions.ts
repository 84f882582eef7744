// Goes through a proposition about the user's terms beside its formula, and turns a proof of one into one of the other.
import { type Formula, not, or } from "@gpta/kernel";
import { multiply, printExpression, whole } from "@gpta/syntax";
import { applied } from "../statement/binders.js";
import { allOf, compared, type Prop, type PropOf } from "../statement/props.js";
import { type Lazy, unguarded } from "./facts.js";
import type { Run } from "./run.js";
import { conjoined, firstOf, NoProof, oneOf, partOf } from "./script.js";

function partsOf(formula: Formula, kind: "and" | "or", count: number): readonly Formula[] {
  if (formula.kind !== kind || formula.of.length !== count) throw new NoProof("a condition of another shape");
  return formula.of;
}

function denied(formula: Formula): Formula {
  if (formula.kind !== "not") throw new NoProof("a condition of another shape");
  return formula.of;
}

export class Conditions {
  constructor(readonly run: Run) {}

  /** A proof of the formula, from one of the proposition. */
  toKernel(prop: Prop, proof: string, formula: Formula): string {
    const { run } = this;
    return run.script.bind(this.#toKernel(prop, proof, formula), run.facts.typeOf(formula));
  }

  /** A proof of the proposition, from one of the formula. */
  toUser(formula: Formula, proof: string, prop: Prop): string {
    return this.run.stated(this.#toUser(formula, proof, prop), prop);
  }

  #link(prop: PropOf<"compare">, formula: Formula): string {
    const { obligations, values } = this.run;
    const link = values.link(prop);
    if (obligations.formula(link.formula) === obligations.formula(formula)) return link.proof;
    throw new NoProof(`that the kernel's formula is about ${printExpression(prop.left)}`);
  }

  #toKernel(prop: Prop, proof: string, formula: Formula): string {
    const { run } = this;
    const { facts } = run;
    const part = (of: readonly Prop[], i: number): string => run.stated(partOf(proof, i, of.length), of[i]!);
    switch (prop.kind) {
      case "compare":
      case "if-defined": {
        // With inline guards, the formula also says what its terms need.
        if (formula.kind === "or") {
          const { guards, inner } = unguarded(formula, formula.of.length - 1);
          return facts.guarded(guards, () => this.toKernel(prop, proof, inner));
        }
        if (formula.kind === "and") {
          const needs = formula.of.slice(0, -1).map((need) => facts.prove(need));
          return conjoined([...needs, this.toKernel(prop, proof, formula.of.at(-1)!)]);
        }
        if (prop.kind === "compare") return applied("proj1", this.#link(prop, formula), proof);
        return this.toKernel(
          prop.of,
          run.stated(applied(proof, this.prove(allOf(prop.needs))), prop.of),
          formula,
        );
      }
      case "defined":
        run.domains.learn(prop, () => proof);
        return this.toKernel(prop.of, part([...prop.needs, prop.of], prop.needs.length), formula);
      case "and": {
        const parts = partsOf(formula, "and", prop.of.length);
        return conjoined(prop.of.map((one, i) => this.toKernel(one, part(prop.of, i), parts[i]!)));
      }
      case "or": {
        const parts = partsOf(formula, "or", prop.of.length);
        const types = prop.of.map((one) => run.print(one, 84));
        return this.#cases(proof, types, (one, i) => this.toKernel(prop.of[i]!, one, parts[i]!));
      }
      case "not":
        return this.#supposing(denied(formula), (one) =>
          applied(proof, this.toUser(denied(formula), one, prop.of)),
        );
      case "implies": {
        const [denial, right] = partsOf(formula, "or", 2) as [Formula, Formula];
        return facts.guarded([denied(denial)], () => {
          const left = this.toUser(denied(denial), facts.prove(denied(denial)), prop.left);
          return this.toKernel(prop.right, run.stated(applied(proof, left), prop.right), right);
        });
      }
      default:
        throw new NoProof("a condition of another shape");
    }
  }

  #toUser(formula: Formula, proof: string, prop: Prop): string {
    const { run } = this;
    const { facts } = run;
    const typed = (one: string, part: Formula): string => run.script.bind(one, facts.typeOf(part));
    switch (prop.kind) {
      case "compare": {
        if (formula.kind === "compare" || formula.kind === "not")
          return applied("proj2", this.#link(prop, formula), proof);
        // With inline guards, the formula also says what its terms need.
        const count = formula.of.length;
        facts.know(formula, () => proof);
        const own =
          formula.kind === "and"
            ? partOf(proof, count - 1, count)
            : facts.pastGuards(proof, unguarded(formula, count - 1).guards);
        return this.toUser(formula.of.at(-1)!, typed(own, formula.of.at(-1)!), prop);
      }
      case "defined":
        facts.know(formula, () => proof);
        return conjoined([
          ...prop.needs.map((need) => this.prove(need)),
          this.toUser(formula, proof, prop.of),
        ]);
      case "if-defined":
        return this.#ifDefined(prop, () => this.toUser(formula, proof, prop.of));
      case "and": {
        const parts = partsOf(formula, "and", prop.of.length);
        const each = parts.map((one, i) =>
          this.toUser(one, typed(partOf(proof, i, parts.length), one), prop.of[i]!),
        );
        return conjoined(each);
      }
      case "or": {
        const parts = partsOf(formula, "or", prop.of.length);
        const types = parts.map((one) => facts.typeOf(one));
        return this.#cases(proof, types, (one, i) => this.toUser(parts[i]!, one, prop.of[i]!));
      }
      case "not":
        return facts.suppose(run.print(prop.of), (one) =>
          applied(proof, this.toKernel(prop.of, one, denied(formula))),
        );
      case "implies": {
        const [denial, right] = partsOf(formula, "or", 2) as [Formula, Formula];
        return facts.suppose(run.print(prop.left), (one) => {
          const left = this.toKernel(prop.left, one, denied(denial));
          run.knowBoth(denied(denial), left, prop.left);
          return this.toUser(right, typed(applied("past_guard", proof, left), right), prop.right);
        });
      }
      default:
        throw new NoProof("a condition of another shape");
    }
  }

  #supposing(formula: Formula, job: (proof: string) => string): string {
    return this.run.facts.suppose(this.run.facts.typeOf(formula), job);
  }

  #ifDefined({ needs }: PropOf<"defined" | "if-defined">, job: Lazy): string {
    const { run } = this;
    return run.facts.suppose(run.print(allOf(needs)), (proof) => {
      run.domains.learnNeeds(needs, () => proof);
      return job();
    });
  }

  /** From an `or` of these types to an `or` of what the job makes of each. */
  #cases(
    proof: string,
    types: readonly string[],
    job: (proof: string, at: number) => string,
    at: number = 0,
  ): string {
    if (at >= types.length) return proof;
    if (at === types.length - 1) return job(proof, at);
    const { facts } = this.run;
    const first = facts.suppose(types[at]!, (one) => job(one, at));
    const rest = facts.suppose(types.slice(at + 1).join(" \\/ "), (one) =>
      this.#cases(one, types, job, at + 1),
    );
    return applied("or_map", proof, first, rest);
  }

  /** A proposition that the kernel's facts say, or that a term's being defined does. */
  prove(prop: Prop): string {
    const { run } = this;
    if ((prop.kind === "and" || prop.kind === "or") && prop.of.length === 1) return this.prove(prop.of[0]!);
    const text = run.print(prop);
    return run.facts.searching(text, () =>
      run.script.bind(
        firstOf(() => text, [...run.facts.under<Lazy>(text), ...this.#waysTo(prop)]),
        text,
      ),
    );
  }

  #waysTo(prop: Prop): Lazy[] {
    const { run } = this;
    const byFormula = (): string => {
      const formula = this.#formulaOf(prop);
      return this.toUser(formula, run.facts.prove(formula), prop);
    };
    switch (prop.kind) {
      case "compare":
        return [byFormula, () => this.#byFactors(prop)];
      case "and":
        return [() => conjoined(prop.of.map((part) => this.prove(part)))];
      case "defined":
        return [() => conjoined([...prop.needs, prop.of].map((part) => this.prove(part)))];
      case "if-defined":
        return [() => this.#ifDefined(prop, () => this.prove(prop.of))];
      case "or":
        return [...prop.of.map((part, i) => () => oneOf(this.prove(part), i, prop.of.length)), byFormula];
      case "not":
      case "implies":
        return [byFormula];
      default:
        return run.domains.waysTo(prop);
    }
  }

  /** A divisor that is a product or a power was required not to be 0 factor by factor. */
  #byFactors({ left, is, right }: PropOf<"compare">): string {
    const { run } = this;
    if (is !== "!=" || run.terms.print(right) !== "0") throw new NoProof();
    const nonzero = (term: typeof left): string => this.prove(compared(term, "!=", whole(0)));
    if (left.kind === "multiply") {
      const [first, last] = [multiply(left.of.slice(0, -1)), left.of.at(-1)!];
      return applied("Rmult_integral_contrapositive_currified _ _", nonzero(first), nonzero(last));
    }
    const power = run.values.asPower(left);
    if (!power) throw new NoProof();
    return applied(
      "nonzero_equal",
      power.proof,
      applied("pow_nonzero _", `${power.count}`, nonzero(power.base)),
    );
  }

  /** The formula that the record would have for it, where no guard is inline. */
  #formulaOf(prop: Prop): Formula {
    switch (prop.kind) {
      case "compare":
        return this.run.steps.cleared(prop.left, prop.is, prop.right).formula;
      case "and":
      case "or":
        return { kind: prop.kind, of: prop.of.map((part) => this.#formulaOf(part)) };
      case "not":
        return not(this.#formulaOf(prop.of));
      case "implies":
        return or(not(this.#formulaOf(prop.left)), this.#formulaOf(prop.right));
      case "defined":
      case "if-defined":
        return this.#formulaOf(prop.of);
      default:
        throw new NoProof("a condition of another shape");
    }
  }
}
