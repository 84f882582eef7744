// Remembers how each polynomial of a statement was written, so that the statement is stored in that notation and
// not expanded. Nothing here is trusted: the stored text is read back and expanded, and that is what the kernel gets.
import type { Formula, Hypotheses, Judgement, Polynomial, Rule, Statement, Term } from "@gpta/kernel";
import {
  type Condition,
  type Expression,
  powerOf,
  type WrittenBlock,
  type WrittenJudgement,
  type WrittenStatement,
} from "@gpta/syntax";

/** The operations that made a polynomial. */
interface Origin {
  readonly operation: "add" | "subtract" | "multiply";
  readonly operands: readonly Polynomial[];
}

/** A relation's parameters, and the sentence that says what it means. */
export interface Meaning {
  readonly relation: string;
  readonly parameters: readonly string[];
  readonly meaning: string;
}

const origins: WeakMap<Polynomial, Origin> = new WeakMap();
const meanings: WeakMap<Judgement, Meaning> = new WeakMap();

export function writtenAs(
  value: Polynomial,
  operation: Origin["operation"],
  operands: readonly Polynomial[],
): Polynomial {
  if (!origins.has(value) && !operands.includes(value)) origins.set(value, { operation, operands });
  return value;
}

export function explainedBy(judgement: Judgement, meaning: Meaning): Judgement {
  meanings.set(judgement, meaning);
  return judgement;
}

/** The same rules, where the relations are read in another sense. `sentences` has the new one of each, by name. */
export function reinterpreted(rules: readonly Rule[], sentences: Readonly<Record<string, string>>): Rule[] {
  return rules.map(({ derive, ...rule }) => ({
    ...rule,
    derive: explainedBy({ ...derive }, { ...meanings.get(derive)!, meaning: sentences[derive.relation]! }),
  }));
}

const number = (value: bigint | number): Expression => ({ kind: "number", text: `${value}` });
const isNumber = (term: Expression, text: string): boolean => term.kind === "number" && term.text === text;

function sumOf(addends: readonly Expression[]): Expression {
  const flat = addends
    .flatMap((term) => (term.kind === "add" ? term.of : term))
    .filter((term) => !isNumber(term, "0"));
  return flat.length > 1 ? { kind: "add", of: flat } : (flat[0] ?? number(0));
}

/** Numbers come first, factors of 1 are left out, and a factor that is repeated at once becomes a power. */
function productOf(factors: readonly Expression[]): Expression {
  const flat = factors
    .flatMap((term) => (term.kind === "multiply" ? term.of : term))
    .filter((term) => !isNumber(term, "1"));
  if (flat.some((term) => isNumber(term, "0"))) return number(0);
  const runs: { base: Expression; count: number }[] = [];
  for (const factor of flat.toSorted((a, b) => Number(b.kind === "number") - Number(a.kind === "number"))) {
    const last = runs.at(-1);
    if (factor.kind === "variable" && last?.base.kind === "variable" && last.base.name === factor.name)
      last.count++;
    else runs.push({ base: factor, count: 1 });
  }
  const of = runs.map(({ base, count }): Expression => (count > 1 ? powerOf(base, number(count)) : base));
  return of.length > 1 ? { kind: "multiply", of } : (of[0] ?? number(1));
}

const negated = (term: Expression): Expression => (isNumber(term, "0") ? term : { kind: "negate", of: term });

function termAsWritten({ coefficient: { numerator, denominator }, variables }: Term): Expression {
  const size = number(numerator < 0n ? -numerator : numerator);
  const factor: Expression =
    denominator === 1n ? size : { kind: "divide", dividend: size, divisor: number(denominator) };
  const product = productOf([factor, ...variables.map((name): Expression => ({ kind: "variable", name }))]);
  return numerator < 0n ? negated(product) : product;
}

function expressionOf(value: Polynomial): Expression {
  const origin = origins.get(value);
  if (!origin) return sumOf(value.terms.map(termAsWritten));
  const operands = origin.operands.map(expressionOf);
  if (origin.operation === "multiply") return productOf(operands);
  return sumOf(operands.map((term, i) => (origin.operation === "subtract" && i > 0 ? negated(term) : term)));
}

function conditionOf(formula: Formula): Condition {
  if (formula.kind === "compare")
    return { kind: "compare", terms: [formula.left, formula.right].map(expressionOf), signs: [formula.is] };
  if (formula.kind === "not") return { kind: "not", of: conditionOf(formula.of) };
  return { kind: formula.kind, of: formula.of.map(conditionOf) };
}

const judgementOf = ({ relation, args }: Judgement): WrittenJudgement => ({
  relation,
  args: args.map(expressionOf),
});

const blockOf = ({ name, given, assume }: Hypotheses): WrittenBlock => ({
  name,
  definitions: [],
  given: given.map(judgementOf),
  assume: assume.map(conditionOf),
});

/** The statement as its code writes it, with a sentence on each relation. */
export function asWritten({ rules, goals }: Statement): WrittenStatement {
  const explained = rules.flatMap(({ derive }) => meanings.get(derive) ?? []);
  return {
    definitions: [],
    relations: [...new Map(explained.map((one) => [one.relation, one])).values()],
    rules: rules.map((rule) => ({ ...blockOf(rule), derive: judgementOf(rule.derive) })),
    goals: goals.map((goal) => ({ ...blockOf(goal), show: conditionOf(goal.show) })),
    invariants: [],
  };
}
