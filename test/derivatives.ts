// Checks each derivative that a written proof displays against a difference quotient of the function that it displays.
import type { Block, WrittenProof } from "@gpta/export";
import { type Definition, definitionOf, type Expression, printExpression } from "@gpta/syntax";

const STEP: number = 1e-6;
const TOLERANCE: number = 1e-4;

const FUNCTIONS: Readonly<Record<string, (...args: number[]) => number>> = {
  exp: Math.exp,
  ln: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  atan: Math.atan,
  power: Math.pow,
  max: Math.max,
  min: Math.min,
  floor: Math.floor,
  pi: () => Math.PI,
  root: (a, degree) => a! ** (1 / degree!),
};

/** A proof says that the `slope`, such as f'(t), is the `value`. */
export interface Derivative {
  readonly slope: Extract<Expression, { kind: "call" }>;
  readonly value: Expression;
  readonly definitions: ReadonlyMap<string, Definition>;
}

/** `hidden` are the definitions that a proof does not show. */
export function derivativesIn(proof: WrittenProof, hidden: readonly Definition[] = []): Derivative[] {
  const definitions = new Map(hidden.map((one) => [one.name, one]));
  function within(block: Block): Derivative[] {
    const own = block.text.flatMap((phrase): Derivative[] => {
      if (typeof phrase === "string") return [];
      if ("definition" in phrase) definitions.set(phrase.definition.name, phrase.definition);
      if (!("condition" in phrase) || phrase.condition.kind !== "compare") return [];
      const { terms, signs } = phrase.condition;
      const [slope, value] = terms as [Expression, Expression];
      const isSlope = slope.kind === "call" && slope.name.endsWith("'") && !definitions.has(slope.name);
      return isSlope && signs[0] === "=" ? [{ slope, value, definitions: new Map(definitions) }] : [];
    });
    return [...own, ...(block.kind === "part" ? block.blocks.flatMap(within) : [])];
  }
  return proof.flatMap(within);
}

/** Throws unless the two agree at each of several points where both are defined. */
export function checkDerivative({ slope, value, definitions }: Derivative): void {
  const variables = new Map<string, number>();
  let draws = 0;

  function call(name: string, args: readonly number[]): number {
    const definition = definitions.get(name);
    if (definition?.kind !== "function") return Number.NaN;
    return at(definition.body, new Map(definition.parameters.map((one, i) => [one, args[i]!])));
  }

  function at(term: Expression, bound: ReadonlyMap<string, number> = new Map()): number {
    const of = (part: Expression): number => at(part, bound);
    switch (term.kind) {
      case "number":
        return Number(term.text);
      case "variable":
        if (!variables.has(term.name)) variables.set(term.name, 0.1 + ((++draws * Math.SQRT2) % 1) * 2.5);
        return variables.get(term.name)!;
      case "bound":
        return bound.get(term.name)!;
      case "add":
        return term.of.reduce((sum, one) => sum + of(one), 0);
      case "multiply":
        return term.of.reduce((product, one) => product * of(one), 1);
      case "negate":
        return -of(term.of);
      case "divide":
        return of(term.dividend) / of(term.divisor);
      case "apply": {
        const definition = definitionOf(term);
        return definition ? of(definition) : FUNCTIONS[term.name]!(...term.args.map(of));
      }
      case "call":
        return call(term.name, term.args.map(of));
      case "series":
        return Number.NaN;
    }
  }

  const text = `${printExpression(slope)} = ${printExpression(value)}`;
  const errors = Array.from({ length: 200 }, () => {
    variables.clear();
    draws++;
    const [name, point, shown] = [slope.name.slice(0, -1), at(slope.args[0]!), at(value)];
    const quotient = (call(name, [point + STEP]) - call(name, [point - STEP])) / (2 * STEP);
    return Math.abs(shown) > 1e3 ? Number.NaN : Math.abs(quotient - shown) / (1 + Math.abs(shown));
  }).filter(Number.isFinite);
  if (errors.length === 0) throw new Error(`hardly defined: ${text}`);
  if (Math.max(...errors) > TOLERANCE) throw new Error(`not the derivative: ${text}`);
}
