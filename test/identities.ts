// Checks the identities that a written proof displays, with none of the code that wrote or lowered them. Both sides are
// multiplied out exactly, at several points. A function that is no polynomial gets arbitrary values, so that an
// equation such as exp(ln(x)) = x cannot hide a wrong term. An identity that needs sqrt(x)^2 = x is tried again with
// true roots, to many digits.
import { createHash } from "node:crypto";
import type { Block, WrittenProof } from "@gpta/export";
import { Rational } from "@gpta/kernel";
import { type Definition, definitionOf, type Expression, printExpression } from "@gpta/syntax";

const POINTS: number = 3;
/** A longer series gets an arbitrary value. */
const MOST_MEMBERS: bigint = 2000n;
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

const SCALE: bigint = 10n ** 120n;
/** With true roots, two values count as equal if they agree in this many places. */
const PRECISION: bigint = 10n ** 60n;

/** By Newton's method, rounded down to a multiple of 1/SCALE. */
function root(a: Rational, degree: bigint): Rational {
  if (a.sign < 0 && degree % 2n === 0n) throw new RangeError("no root");
  if (a.sign <= 0) return a.sign === 0 ? a : root(a.neg(), degree).neg();
  const power = (a.numerator * SCALE ** degree) / a.denominator;
  let guess = 1n << (BigInt(power.toString(2).length) / degree + 1n);
  for (;;) {
    const next = ((degree - 1n) * guess + power / guess ** (degree - 1n)) / degree;
    if (next >= guess) return new Rational(guess, SCALE);
    guess = next;
  }
}

/**
 * Each variable is a small whole number here, so that sums and recurrences can be written out. With true roots, every
 * other point has fractions of both signs, so that one of them lies in the domain.
 */
class Point {
  readonly #terms: Map<string, Rational> = new Map();

  constructor(
    readonly seed: number,
    readonly definitions: ReadonlyMap<string, Definition>,
    readonly hasTrueRoots: boolean,
  ) {}

  #arbitrary(key: string, size: number = 60_000): Rational {
    const hash = createHash("sha256").update(`${this.seed} ${key}`).digest();
    if (this.hasTrueRoots && this.seed % 2 === 1) return new Rational(BigInt(hash.readInt8() + 64), 101n);
    return new Rational(BigInt(3 + (hash.readUInt16BE() % size)));
  }

  #apply(name: string, args: readonly Rational[]): Rational {
    const [a, b] = args as [Rational, Rational];
    const key = [name, ...args].join(" ");
    if (name === "root" && this.hasTrueRoots) return root(a, b.numerator);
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
        const span = of(term.to).sub(from);
        if (span.denominator > 1n) throw new RangeError("no whole range");
        if (span.numerator > MOST_MEMBERS) return this.#arbitrary(printExpression(term));
        const members = count(span.numerator + 1n).map((k) =>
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
    const { omitted } = block.identity;
    return [
      {
        left: left!,
        right: omitted ? { kind: "add", of: [right!, omitted] } : right!,
        definitions: new Map(definitions),
      },
    ];
  }
  return proof.flatMap(within);
}

/** Whether the two sides agree at several points. One where a term is undefined does not count. */
function agree({ left, right, definitions }: Identity, hasTrueRoots: boolean): boolean {
  let agreed = 0;
  for (let seed = 0; agreed < POINTS && seed < 60 * POINTS; seed++) {
    const point = new Point(seed, definitions, hasTrueRoots);
    try {
      const { numerator, denominator } = point.value(left).sub(point.value(right));
      if (hasTrueRoots ? (numerator * PRECISION) / denominator !== 0n : numerator !== 0n) return false;
      agreed++;
    } catch (error) {
      if (!(error instanceof RangeError) && (error as Error).name !== "LimitError") throw error;
    }
  }
  return agreed === POINTS;
}

/** Throws unless the two sides agree. */
export function checkIdentity(identity: Identity): void {
  if (agree(identity, false) || agree(identity, true)) return;
  throw new Error(`not an identity: ${printExpression(identity.left)} = ${printExpression(identity.right)}`);
}
