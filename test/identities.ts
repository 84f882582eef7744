// Checks the identities that a written proof displays, with none of the code that wrote or lowered them. Both sides are
// multiplied out exactly, at several points. A function that is no polynomial gets arbitrary values, so that an
// equation such as sqrt(x)^2 = x cannot hide a wrong term.
import { createHash } from "node:crypto";
import type { Block, WrittenProof } from "@gpta/export";
import { Rational } from "@gpta/kernel";
import { type Definition, definitionOf, type Expression, printExpression } from "@gpta/syntax";

const POINTS: number = 3;
const [ZERO, ONE] = [new Rational(0n), new Rational(1n)];

/** The values that a proof may take for granted. */
const KNOWN: Readonly<Record<string, Rational>> = {
  "exp 0": ONE,
  "ln 1": ZERO,
  "sin 0": ZERO,
  "cos 0": ONE,
  "atan 0": ZERO,
};

const count = (length: bigint): Rational[] =>
  Array.from({ length: Math.max(Number(length), 0) }, (_, i) => new Rational(BigInt(i)));
const sum = (all: readonly Rational[]): Rational => all.reduce((a, b) => a.add(b), ZERO);
const product = (all: readonly Rational[]): Rational => all.reduce((a, b) => a.mul(b), ONE);
const extreme = (all: readonly Rational[], sign: number): Rational =>
  all.reduce((a, b) => (b.sub(a).sign === sign ? b : a));

function decimal(text: string): Rational {
  const [, digits, fraction = "", exponent = "0"] = /^(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text)!;
  const shift = BigInt(exponent) - BigInt(fraction.length);
  const value = BigInt(digits + fraction);
  return shift < 0n ? new Rational(value, 10n ** -shift) : new Rational(value * 10n ** shift);
}

/** Each variable is a small whole number here, so that sums and recurrences can be written out. */
class Point {
  readonly #terms: Map<string, Rational> = new Map();

  constructor(
    readonly seed: number,
    readonly definitions: ReadonlyMap<string, Definition>,
  ) {}

  #arbitrary(key: string, size: number = 60_000): Rational {
    const hash = createHash("sha256").update(`${this.seed} ${key}`).digest();
    return new Rational(BigInt(3 + (hash.readUInt16BE() % size)));
  }

  #apply(name: string, args: readonly Rational[]): Rational {
    const [a, b] = args as [Rational, Rational];
    const key = [name, ...args].join(" ");
    const areSmall = args.every((one) => one.denominator === 1n && one.numerator ** 2n < 1e6);
    if (name === "max" || name === "min") return extreme(args, name === "max" ? 1 : -1);
    if (name === "floor" && a.denominator === 1n) return a;
    if (name === "floor") return new Rational(a.numerator / a.denominator - (a.sign < 0 ? 1n : 0n));
    if (name === "factorial" && areSmall) return product(count(a.numerator).map((k) => k.add(ONE)));
    if (name === "binom" && areSmall)
      return b.sign < 0 ? ZERO : product(count(b.numerator).map((k) => a.sub(k).div(k.add(ONE))));
    if (name === "power" && b.numerator ** 2n < 1e5) {
      const base = b.denominator === 1n ? a : this.#apply("root", [a, new Rational(b.denominator)]);
      return product(count(b.numerator * BigInt(b.sign)).map(() => (b.sign < 0 ? ONE.div(base) : base)));
    }
    return KNOWN[key] ?? this.#arbitrary(key);
  }

  #call(name: string, args: readonly Rational[]): Rational {
    const definition = this.definitions.get(name)!;
    const key = [name, ...args].join(" ");
    if (definition.kind === "function")
      return this.value(definition.body, new Map(definition.parameters.map((one, i) => [one, args[i]!])));
    if (definition.kind === "list") return this.#arbitrary(key);
    const at = Number(args[0]!.numerator) - definition.first;
    if (at < 0 || at > 200 || args[0]!.denominator > 1n) throw new RangeError("no term of the recurrence");
    const index = new Map([[definition.index, args[0]!.sub(new Rational(BigInt(definition.shift)))]]);
    if (!this.#terms.has(key))
      this.#terms.set(key, this.value(definition.starts[at] ?? definition.body, index));
    return this.#terms.get(key)!;
  }

  value(term: Expression, bound: ReadonlyMap<string, Rational> = new Map()): Rational {
    const of = (part: Expression): Rational => this.value(part, bound);
    switch (term.kind) {
      case "number":
        return decimal(term.text);
      case "variable":
        return this.#arbitrary(term.name, 7);
      case "bound":
        return bound.get(term.name)!;
      case "add":
        return sum(term.of.map(of));
      case "multiply":
        return product(term.of.map(of));
      case "negate":
        return of(term.of).neg();
      case "divide":
        return of(term.dividend).div(of(term.divisor));
      case "apply": {
        const definition = definitionOf(term);
        return definition ? of(definition) : this.#apply(term.name, term.args.map(of));
      }
      case "call":
        return this.#call(term.name, term.args.map(of));
      case "series": {
        const from = of(term.from);
        const members = count(of(term.to).sub(from).numerator + 1n).map((k) =>
          this.value(term.of, new Map([...bound, [term.index, from.add(k)]])),
        );
        if (term.name === "sum" || term.name === "product") return { sum, product }[term.name](members);
        return this.#apply(term.name, members);
      }
    }
  }
}

/** Two terms that a proof says are equal, and the names that it has defined by then. */
export interface Identity {
  readonly left: Expression;
  readonly right: Expression;
  readonly definitions: ReadonlyMap<string, Definition>;
}

/** `derivatives` are the definitions that a proof does not show. */
export function identitiesIn(proof: WrittenProof, derivatives: readonly Definition[] = []): Identity[] {
  const definitions = new Map(derivatives.map((one) => [one.name, one]));
  function within(block: Block): Identity[] {
    for (const phrase of block.text)
      if (typeof phrase === "object" && "definition" in phrase)
        definitions.set(phrase.definition.name, phrase.definition);
    if (block.kind === "part") return block.blocks.flatMap(within);
    if (block.kind !== "display" || !block.identity) return [];
    const { terms } = (block.text[0] as { condition: { terms: Expression[] } }).condition;
    const [left, right] = block.identity.left ? [block.identity.left, ...terms] : terms;
    return [{ left: left!, right: right!, definitions: new Map(definitions) }];
  }
  return proof.flatMap(within);
}

/** Throws unless the two sides agree at several points. One where a term divides by 0 does not count. */
export function checkIdentity({ left, right, definitions }: Identity): void {
  const text = (): string => `${printExpression(left)} = ${printExpression(right)}`;
  let agreed = 0;
  for (let seed = 0; agreed < POINTS; seed++) {
    if (seed > 60 * POINTS) throw new Error(`hardly defined: ${text()}`);
    const point = new Point(seed, definitions);
    try {
      if (point.value(left).sub(point.value(right)).sign !== 0) throw new Error(`not an identity: ${text()}`);
      agreed++;
    } catch (error) {
      if (!(error instanceof RangeError) && (error as Error).name !== "LimitError") throw error;
    }
  }
}
