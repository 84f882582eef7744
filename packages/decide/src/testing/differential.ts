// Draws problems with divisors and roots under every connective, and holds their verdicts to an evaluator of its own.
// It imports nothing of the project's: a problem goes out as text, and its verdict comes back as JSON.

/** A fraction, or a float where a root is irrational. */
type Value = readonly [top: bigint, bottom: bigint] | number;
type Point = Readonly<Record<string, Value>>;

/** Text in the plain syntax, and what it comes to at a point. Undefined is undefined. */
interface Drawn<T> {
  readonly text: string;
  at(point: Point): T | undefined;
}

/** A float is too close to zero for its sign to be told. */
class TooClose extends Error {}

const float = (a: Value): number => (typeof a === "number" ? a : Number(a[0]) / Number(a[1]));
const plus = (a: Value, b: Value): Value =>
  typeof a === "number" || typeof b === "number"
    ? float(a) + float(b)
    : [a[0] * b[1] + b[0] * a[1], a[1] * b[1]];
const times = (a: Value, b: Value): Value =>
  typeof a === "number" || typeof b === "number" ? float(a) * float(b) : [a[0] * b[0], a[1] * b[1]];
const minus = (a: Value, b: Value): Value => plus(a, times([-1n, 1n], b));

function sign(a: Value): number {
  if (typeof a !== "number") return Math.sign(Number(a[0])) * Math.sign(Number(a[1]));
  if (Math.abs(a) < 1e-7) throw new TooClose();
  return Math.sign(a);
}

const over = (a: Value, b: Value): Value | undefined =>
  sign(b) === 0 ? undefined : times(a, typeof b === "number" ? 1 / b : [b[1], b[0]]);

function root(a: Value, degree: 2 | 3): Value | undefined {
  if (degree === 2 && sign(a) < 0) return undefined;
  const rough = degree === 2 ? Math.sqrt : Math.cbrt;
  if (typeof a === "number") return sign(a) * rough(Math.abs(a));
  // The root of t/b is that of t·b^(degree − 1), over b.
  const [top, bottom] = a[1] < 0n ? [-a[0], -a[1]] : a;
  const whole = top * bottom ** BigInt(degree - 1);
  const guess = BigInt(Math.round(rough(Number(whole))));
  return guess ** BigInt(degree) === whole ? [guess, bottom] : rough(float(a));
}

// Kleene's connectives.
type Truth = boolean | undefined;
const not = (a: Truth): Truth => (a === undefined ? a : !a);
const or = (a: Truth, b: Truth): Truth => a || b || (a === undefined || b === undefined ? undefined : false);
const CONNECTIVES: Readonly<Record<string, (a: Truth, b: Truth) => Truth>> = {
  or,
  and: (a, b) => not(or(not(a), not(b))),
  implies: (a, b) => or(not(a), b),
  iff: (a, b) => (a === undefined || b === undefined ? undefined : a === b),
};
const SIGNS: Readonly<Record<string, readonly number[]>> = {
  "<": [-1],
  "<=": [-1, 0],
  "=": [0],
  "!=": [-1, 1],
  ">=": [0, 1],
  ">": [1],
};

function drawProblem(seed: number): { assumptions: Drawn<boolean>[]; goal: Drawn<boolean> } {
  let state = BigInt(seed);
  function below(count: number): number {
    state = BigInt.asUintN(64, (state ^ (state >> 29n)) * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 33n) % count;
  }
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const names = below(4) === 0 ? ["x", "y"] : ["x"];
  const number = (n: number): Drawn<Value> => ({
    text: n < 0 ? `(${n})` : `${n}`,
    at: () => [BigInt(n), 1n],
  });
  const variable = (name: string = pick(names)): Drawn<Value> => ({ text: name, at: (point) => point[name] });
  const strict = <T>(
    text: string,
    a: Drawn<Value>,
    b: Drawn<Value>,
    join: (a: Value, b: Value) => T | undefined,
  ): Drawn<T> => ({
    text,
    at(point) {
      const [left, right] = [a.at(point), b.at(point)];
      return left === undefined || right === undefined ? undefined : join(left, right);
    },
  });
  const OPERATORS = { "+": plus, "-": minus, "*": times, "/": over };
  const operation = (a: Drawn<Value>, operator: keyof typeof OPERATORS, b: Drawn<Value>): Drawn<Value> =>
    strict(`(${a.text} ${operator} ${b.text})`, a, b, OPERATORS[operator]);
  const rootOf = (a: Drawn<Value>, degree: 2 | 3): Drawn<Value> =>
    strict(degree === 2 ? `sqrt(${a.text})` : `(${a.text}^(1/3))`, a, a, (value) => root(value, degree));
  const simple = (): Drawn<Value> =>
    pick([
      () => variable(),
      () => variable(),
      () => operation(variable(), "-", number(pick([1, -1]))),
      () => operation(number(pick([0, 1])), "-", variable()),
      () => operation(variable(), pick(["*", "-"] as const), variable()),
    ])();
  const term = (): Drawn<Value> =>
    pick([
      simple,
      simple,
      simple,
      () => operation(number(pick([1, -1])), "/", simple()),
      () => operation(simple(), "/", simple()),
      () => rootOf(simple(), 2),
      () => pick([operation(number(1), "/", rootOf(simple(), 2)), rootOf(simple(), 3)]),
    ])();
  function condition(depth: number): Drawn<boolean> {
    const kind = depth === 0 ? "" : pick(["", "", "not", "or", ...Object.keys(CONNECTIVES)]);
    if (kind === "") {
      const [a, is, b] = [
        term(),
        pick(Object.keys(SIGNS)),
        below(6) ? number(pick([0, 0, 0, 1, -1])) : term(),
      ];
      return strict(`${a.text} ${is} ${b.text}`, a, b, (left, right) =>
        SIGNS[is]!.includes(sign(minus(left, right))),
      );
    }
    const [a, b] = [condition(depth - 1), condition(below(depth))];
    if (kind === "not") return { text: `not (${a.text})`, at: (point) => not(a.at(point)) };
    return {
      text: `(${a.text}) ${kind} (${b.text})`,
      at: (point) => CONNECTIVES[kind]!(a.at(point), b.at(point)),
    };
  }
  const assumptions = Array.from({ length: pick([0, 1, 1, 1, 2]) }, () => condition(1 + below(2)));
  return { assumptions, goal: condition(1 + below(2)) };
}

/** A value as it is printed: a fraction, or else a float from text such as `(√5 - 1)/2` or `2^(1/3)`. */
function valueFrom(text: string = "0"): Value {
  const [, top, bottom = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (top !== undefined) return [BigInt(top), BigInt(bottom)];
  const code = text
    .replace(/(\d)(√|sqrt)/g, "$1*$2")
    .replace(/√(\d+)/g, "sqrt($1)")
    .replace(/(\d+|\([\d/]+\))\^/g, "1*$1**");
  return new Function("sqrt", `return ${code}`)(Math.sqrt);
}

const AXIS: readonly Value[] = "0 1/9 1/4 1/2 3/4 1 5/4 2 3 4 8 9 50"
  .split(" ")
  .flatMap((text) => [valueFrom(text), valueFrom(`-${text}`)]);
const GRID: readonly Point[] = AXIS.flatMap((x) => AXIS.map((y) => ({ x, y })));

/** What is held to the evaluator: a result of `gpta prove --json`. */
interface Result {
  readonly status: string;
  readonly reason?: string;
  readonly counterexample?: Readonly<Record<string, string>>;
}

/** How a problem was decided. A counterexample is `unconfirmed` if it is irrational and lies on a border. */
export interface Case {
  readonly text: string;
  readonly outcome: string;
  readonly isWrong: boolean;
}

/** Draws the problem with this number, has it decided, and looks for a point that speaks against the verdict. */
export async function runCase(seed: number, decide: (text: string) => Promise<Result>): Promise<Case> {
  const { assumptions, goal } = drawProblem(seed);
  const text = [...assumptions.map((one) => `assume ${one.text}`), `show ${goal.text}`].join("\n");
  function at(point: Point): Truth | "excluded" | "unsure" {
    try {
      return assumptions.every((one) => one.at(point)) ? goal.at(point) : "excluded";
    } catch (error) {
      if (error instanceof TooClose) return "unsure";
      throw error;
    }
  }
  const { status, reason, counterexample = {} } = await decide(text);
  if (status === "unknown") return { text, outcome: status, isWrong: /DISAGREE/.test(reason ?? "") };
  if (status === "refuted") {
    const truth = at({ x: valueFrom(counterexample.x), y: valueFrom(counterexample.y) });
    if (truth === "unsure") return { text, outcome: "refuted, unconfirmed", isWrong: false };
    return { text, outcome: status, isWrong: truth !== (reason === "undefined" ? undefined : false) };
  }
  const allowed = status === "proved" ? ["excluded", "unsure", true] : ["excluded", "unsure"];
  const points = text.match(/\by\b/) ? GRID : AXIS.map((x) => ({ x }));
  return { text, outcome: status, isWrong: points.some((point) => !allowed.includes(at(point)!)) };
}
