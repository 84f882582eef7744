// Draws problems with partial functions under every connective, and holds their verdicts to an evaluator of its own.
// It imports nothing of the project's: a problem goes out as text, and its verdict comes back as JSON.

/** A fraction, or a float where a value is irrational. */
type Value = readonly [top: bigint, bottom: bigint] | number;
type Point = Readonly<Record<string, Value>>;

/** Text in the plain syntax, and what it comes to at a point. Undefined is undefined. */
interface Drawn<T> {
  readonly text: string;
  at(point: Point): T | undefined;
}

/** A float is too close to zero, or too large, for its sign to be told. */
class TooClose extends Error {}

const float = (a: Value): number => (typeof a === "number" ? a : Number(a[0]) / Number(a[1]));
function plus(a: Value, b: Value): Value {
  if (typeof a !== "number" && typeof b !== "number") return [a[0] * b[1] + b[0] * a[1], a[1] * b[1]];
  // What is left when large floats cancel has no sign that can be trusted.
  const sum = float(a) + float(b);
  return Math.abs(sum) < 1e-9 * Math.abs(float(a)) ? 0 : sum;
}
const times = (a: Value, b: Value): Value =>
  typeof a === "number" || typeof b === "number" ? float(a) * float(b) : [a[0] * b[0], a[1] * b[1]];
const minus = (a: Value, b: Value): Value => plus(a, times([-1n, 1n], b));

function sign(a: Value): number {
  if (typeof a !== "number") return Math.sign(Number(a[0])) * Math.sign(Number(a[1]));
  if (!(Math.abs(a) >= 1e-7 && Math.abs(a) < 1e100)) throw new TooClose();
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
  if (!Number.isFinite(Number(whole))) throw new TooClose();
  const guess = BigInt(Math.round(rough(Number(whole))));
  return guess ** BigInt(degree) === whole ? [guess, bottom] : rough(float(a));
}

const exp = (a: Value): Value => (sign(a) === 0 ? [1n, 1n] : Math.exp(float(a)));

function ln(a: Value): Value | undefined {
  if (sign(a) <= 0) return undefined;
  return sign(minus(a, [1n, 1n])) === 0 ? [0n, 1n] : Math.log(float(a));
}

function floor(a: Value): Value {
  if (!(Math.abs(float(a)) < 1e9)) throw new TooClose();
  const nearest = BigInt(Math.round(float(a)));
  return [sign(minus(a, [nearest, 1n])) < 0 ? nearest - 1n : nearest, 1n];
}

function power(a: Value, b: Value): Value | undefined {
  if (sign(a) === 0) return sign(b) < 0 ? undefined : [sign(b) === 0 ? 1n : 0n, 1n];
  return sign(a) > 0 || sign(minus(b, floor(b))) === 0 ? float(a) ** float(b) : undefined;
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

/** `roots` are divisors and roots. `functions` are the laws of exp, ln, powers, floor and sums, often misapplied. */
export type Subject = "roots" | "functions";

function drawProblem(
  seed: number,
  subject: Subject,
): { assumptions: Drawn<boolean>[]; goal: Drawn<boolean> } {
  let state = BigInt(seed);
  function below(count: number): number {
    state = BigInt.asUintN(64, (state ^ (state >> 29n)) * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 33n) % count;
  }
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const names = subject === "functions" ? ["x", "x", "n"] : below(4) === 0 ? ["x", "y"] : ["x"];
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
  const FUNCTIONS = { exp, ln, floor };
  const call = (name: keyof typeof FUNCTIONS, a: Drawn<Value>): Drawn<Value> =>
    strict(`${name}(${a.text})`, a, a, FUNCTIONS[name]);
  const raised = (a: Drawn<Value>, b: Drawn<Value>): Drawn<Value> =>
    strict(`(${a.text}^${b.text})`, a, b, power);
  const sum = (from: number, to: Drawn<Value>, member: Drawn<Value>): Drawn<Value> => ({
    text: `sum(k = ${from}..${to.text}, ${member.text})`,
    at(point) {
      const last = float(to.at(point)!);
      if (last > 1000) throw new TooClose();
      let total: Value = [0n, 1n];
      for (let k = from; k <= last; k++) {
        const value = member.at({ ...point, k: [BigInt(k), 1n] });
        if (value === undefined) return undefined;
        total = plus(total, value);
      }
      return total;
    },
  });
  /** The two sides of a law, which holds only for some arguments. */
  function law(): readonly [Drawn<Value>, Drawn<Value>] {
    const [a, b, n, k, one] = [simple(), simple(), variable("n"), variable("k"), number(1)];
    const [next, half] = [operation(n, "+", one), operation(a, "/", number(2))];
    const step = operation(one, "/", operation(k, "*", operation(k, "+", one)));
    return pick<readonly [Drawn<Value>, Drawn<Value>]>([
      [call("exp", call("ln", a)), a],
      [call("ln", operation(a, "*", b)), operation(call("ln", a), "+", call("ln", b))],
      [call("ln", a), operation(a, "-", one)],
      [call("ln", a), operation(one, "-", operation(one, "/", a))],
      [call("exp", a), operation(one, "+", a)],
      [call("exp", a), operation(one, "/", operation(one, "-", a))],
      [raised(a, b), call("exp", operation(b, "*", call("ln", a)))],
      [raised(a, pick([b, n])), number(0)],
      [raised(a, next), operation(a, "*", raised(a, n))],
      [call("floor", a), a],
      [operation(number(2), "*", call("floor", half)), operation(a, "-", one)],
      [call("floor", operation(a, "+", b)), operation(call("floor", a), "+", b)],
      [sum(1, n, a), operation(n, "*", a)],
      [sum(pick([-1, 0, 1]), n, k), operation(operation(n, "*", next), "/", number(2))],
      [sum(pick([0, 1, 1]), n, step), operation(n, "/", next)],
      [sum(1, n, operation(one, "/", pick([k, operation(k, "-", a)]))), pick([call("ln", next), number(0)])],
    ]);
  }
  function compared(a: Drawn<Value>, is: string, b: Drawn<Value>): Drawn<boolean> {
    return strict(`${a.text} ${is} ${b.text}`, a, b, (left, right) =>
      SIGNS[is]!.includes(sign(minus(left, right))),
    );
  }
  const bound = (): Drawn<boolean> =>
    compared(
      pick([variable(), simple()]),
      pick([">", ">", ">=", ">=", "<", "!="]),
      number(pick([0, 0, 1, -1])),
    );
  function ofLaw(): Drawn<boolean> {
    const [a, b] = law();
    return compared(a, pick(["<=", ">=", "<=", ">=", "=", "<", ">"]), b);
  }
  function condition(depth: number): Drawn<boolean> {
    const kind = depth === 0 ? "" : pick(["", "", "not", "or", ...Object.keys(CONNECTIVES)]);
    if (kind === "" && subject === "functions") return pick([bound, ofLaw])();
    if (kind === "") {
      const [a, is, b] = [
        term(),
        pick(Object.keys(SIGNS)),
        below(6) ? number(pick([0, 0, 0, 1, -1])) : term(),
      ];
      return compared(a, is, b);
    }
    const [a, b] = [condition(depth - 1), condition(below(depth))];
    if (kind === "not") return { text: `not (${a.text})`, at: (point) => not(a.at(point)) };
    return {
      text: `(${a.text}) ${kind} (${b.text})`,
      at: (point) => CONNECTIVES[kind]!(a.at(point), b.at(point)),
    };
  }
  if (subject === "functions") {
    const assumptions = Array.from({ length: pick([1, 1, 2]) }, () => (below(4) ? bound() : condition(1)));
    return { assumptions, goal: below(3) ? ofLaw() : condition(1) };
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
    .replace(/\)\(/g, ")*(")
    .replace(/√(\d+)/g, "sqrt($1)")
    .replace(/\((-[\d/]+)\)\^\(1\/3\)/g, "cbrt($1)")
    .replace(/(\d+|\([\d/]+\))\^/g, "1*$1**")
    .replaceAll("^", "**");
  const { sqrt, cbrt, exp, log: ln, atan, E: e, PI: pi } = Math;
  const known = { sqrt, cbrt, exp, ln, atan, e, pi };
  return new Function(...Object.keys(known), `return ${code}`)(...Object.values(known));
}

const AXIS: readonly Value[] = "0 1/9 1/4 1/2 3/4 1 5/4 2 3 4 8 9 50"
  .split(" ")
  .flatMap((text) => [valueFrom(text), valueFrom(`-${text}`)]);
const WHOLE: readonly Value[] = "-3 -2 -1 0 1 2 3 4 7".split(" ").map((text) => valueFrom(text));
const GRID: readonly Point[] = AXIS.flatMap((x) => AXIS.map((y) => ({ x, y })));
const WHOLE_GRID: readonly Point[] = AXIS.flatMap((x) => WHOLE.map((n) => ({ x, n })));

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
export async function runCase(
  seed: number,
  decide: (text: string) => Promise<Result>,
  subject: Subject = "roots",
): Promise<Case> {
  const { assumptions, goal } = drawProblem(seed, subject);
  const lines = [...assumptions.map((one) => `assume ${one.text}`), `show ${goal.text}`].join("\n");
  const hasWhole = /\bn\b/.test(lines);
  const text = hasWhole ? `integer n\n${lines}` : lines;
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
    const truth = at(
      Object.fromEntries(["x", "y", "n"].map((name) => [name, valueFrom(counterexample[name])])),
    );
    if (truth === "unsure") return { text, outcome: "refuted, unconfirmed", isWrong: false };
    return { text, outcome: status, isWrong: truth !== (reason === "undefined" ? undefined : false) };
  }
  const allowed = status === "proved" ? ["excluded", "unsure", true] : ["excluded", "unsure"];
  const points = hasWhole ? WHOLE_GRID : text.match(/\by\b/) ? GRID : AXIS.map((x) => ({ x }));
  return { text, outcome: status, isWrong: points.some((point) => !allowed.includes(at(point)!)) };
}
