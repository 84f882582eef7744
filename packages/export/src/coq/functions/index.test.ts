import { runScript } from "@gpta/coq";
import {
  allFunctions,
  allLemmas,
  definitionOf,
  derivative,
  type Expression,
  functionNamed,
  isWhole,
  type LemmaStatement,
  naturalOf,
  partsOf,
  readExpression,
  scopeOf,
  substitute,
  variable,
} from "@gpta/syntax";
import { describe, expect, it } from "vitest";
import { hasProgram } from "../../../../../test/programs.js";
import { functionLibrary, isLibraryName, lemmaFor, writtenNames } from "./index.js";
import { term } from "./statements.js";
import { TOPICS } from "./topics.js";

/** Warnings are errors, but for Rocq 9's about a prefix that older versions do not have. */
const HEADER: string = `Set Warnings "-deprecated-missing-stdlib". Require Import ZArith Reals Lra Lia.
Set Warnings "+deprecated". Unset Lia Cache. Open Scope R_scope.`;

function fileFor(names: readonly string[], sentences: readonly string[] = []): string {
  const { definitions, lemmas } = functionLibrary([...names, ...sentences]);
  return [HEADER, ...definitions, ...lemmas, ...sentences].join("\n");
}

const compile = (text: string): Promise<string> => runScript({ library: "Test", sources: [] }, text);

/** Each lemma of the table. A family has one general proof, so a few orders of either parity stand for all. */
const lemmaNames = (): string[] =>
  allLemmas().flatMap((lemma) =>
    "orders" in lemma
      ? [0, 1, 10].map((more) => lemmaFor(lemma.name, lemma.orders[0] + more).name)
      : [lemmaFor(lemma.name).name],
  );

const meaningNames = (): string[] =>
  allFunctions().flatMap(({ name, arity, facts, definition, asSeries }) => {
    const suffixes = arity === "several" || name === "root" ? ["_2", "_3", "_4"] : [""];
    return [
      ...(facts ? suffixes.map((suffix) => `facts_${name}${suffix}`) : []),
      ...(definition || asSeries ? [`definition_${name}`] : []),
    ];
  });

const familyNames: string[] = TOPICS.flatMap(({ families = {} }) =>
  Object.keys(families).flatMap((stem) => [0, 1, 3].map((count) => `${stem}_${count}`)),
);

const scope = scopeOf({ definitions: [], integers: ["m", "n"] });
const ALL: string = "forall x y m n : R, whole m -> whole n ->";

/** What Coq is told of a term that is defined. */
function definedness(node: Expression): string[] {
  if (node.kind === "series") {
    const { index, from, to, of } = node;
    const inside = [...definedness(of), "True"].join(" /\\ ");
    return [`(forall ${index}, whole ${index} -> ${term(from)} <= ${index} <= ${term(to)} -> ${inside})`];
  }
  const inner = partsOf(node).flatMap(definedness);
  if (node.kind === "divide" && node.divisor.kind !== "number")
    return [...inner, `${term(node.divisor)} <> 0`];
  if (node.kind !== "apply") return inner;
  const definition = definitionOf(node);
  if (definition) return definedness(definition);
  const [a, b] = node.args.map((arg) => `(${term(arg)})`);
  const count = node.args[1] && naturalOf(node.args[1]);
  if (node.name === "ln") return [...inner, `${a} > 0`];
  if (node.name === "root" && count! % 2n === 0n) return [...inner, `${a} >= 0`];
  return node.name === "power" && count === undefined ? [...inner, `typed_power_defined ${a} ${b}`] : inner;
}

function differentiating(text: string, claimed?: string): string {
  const f = readExpression(text);
  const slope = claimed ? readExpression(claimed) : derivative(f, { kind: "variable", name: "t" }, scope);
  const atX = (one: Expression) =>
    substitute(one, { kind: "variable", values: new Map([["t", variable("x")]]) });
  const defined = [...[f, slope].map(atX).flatMap(definedness), "True"].join(" /\\ ");
  const goal = `Goal ${ALL} ${defined} -> derivable_pt_lim (fun t => ${term(f)}) x (${term(atX(slope))}).`;
  return `${goal}\nProof. intros. ${claimed ? "Fail differentiate. Abort." : "differentiate. Qed."}`;
}

const DIFFERENTIABLE: readonly string[] = [
  "y",
  "t^0 + (t^1)*y - 3*t^2*(1 - t)^5/7 - (-t)",
  "(1 + t)/(y - t^2) + 1/t + t/y + floor(y)*abs(y)*t",
  "exp(-t^2/2) + e*t + pi*t + t*ln(1 + 1/t) + ln(ln(t))",
  "log2(t) + log_y(t) + log_t(y) + log_t(t + 1)",
  "sin(2*t)*cos(t) + tan(t/2) + atan(1/t)",
  "sinh(t) + cosh(2*t) + tanh(t^2)",
  "sqrt(1 - t^2) + cbrt(t + y) + \\sqrt[4]{t}",
  "(1 + t)^n + t^(-2) + (1 - t)^(n - m) + t^y + t^(1/3)",
  "2^t + y^(2*t) + t^t + (1 + 1/t)^(t + 1)",
  "t*sum(k = 1..n, t^k/k + ln(k + t)) + sum(k = m..n, y*k)",
  "sum(k = 0..n, sum(j = 1..k, j*t^2/(k + t))) + sum(k = 0..n, exp(k*t))",
];

const WRONG_SLOPES: readonly (readonly [string, string])[] = [
  ["ln(2*t)", "1/(2*t)"],
  ["cos(t)", "sin(t)"],
  ["abs(t)", "1"],
  ["sum(k = 1..n, k*t)", "sum(k = 1..n, 1)"],
];

function wholeness(text: string): string {
  const node = readExpression(text);
  const proof = isWhole(node, scope) ? "is_whole. Qed." : "Fail is_whole. Abort.";
  return `Goal ${ALL} whole (${term(node)}).\nProof. intros. ${proof}`;
}

const SORTED: readonly string[] = [
  "-m*(n - 2.0)^3 + floor(x) + ceil(y) + abs(m) + max(m, n, 1) + min(m, 0) + n! + binom(n, m)",
  "sum(k = 1..n, k^2) + product(k = m..n, k + 1) + max(k = 1..n, k) + min(k = 1..n, m*k)",
  ...["n/2", "0.5", "x + n", "sum(k = 1..n, x)", "2^n"],
];

/** Values that are known from elsewhere, so that the definitions mean what they should. */
const VALUES: readonly string[] = [
  "Goal binom 10 3 = 120. Proof. now apply (known_binom _ _ 10 3). Qed.",
  "Goal binom 3 5 = 0. Proof. now apply (known_binom _ _ 3 5). Qed.",
  "Goal factorial 4 = 24. Proof. unfold factorial. rewrite product_over_members_4; lra. Qed.",
  "Goal sum_over (-1) 1 (fun k => k + 2) = 6. Proof. rewrite sum_over_members_3; lra. Qed.",
  "Goal ceil (- (5 / 2)) = -2. Proof. unfold ceil. rewrite (known_floor _ 2); lra. Qed.",
  "Goal power (-2) (-3) = - (1 / 8). Proof. rewrite (power_reciprocal _ _ 3); simpl; lra. Qed.",
  `Goal root (-8) 3 = -2. Proof. generalize (root (-8) 3) (facts_root_3 (-8)). intros r h.
   pose proof (pow2_ge_0 (r - 1)). apply (Rmult_eq_reg_l ((r - 1) ^ 2 + 3)); lra. Qed.`,
];

describe("the library of functions", () => {
  it("has a proof for each lemma, fact and definition of the table", () => {
    const names = [...lemmaNames(), ...meaningNames()];
    expect(names.filter((name) => !fileFor([name]).includes(`Lemma ${name} `))).toEqual([]);
    expect(() => lemmaFor("no-such-lemma")).toThrow("has no proof in Coq");
  });

  it("states a lemma in the table's words", () => {
    expect(lemmaFor("telescoping", 1).letters).toEqual(["c_1", "f_1", "g", "m", "n"]);
    expect(fileFor(["lemma_ln_tangent"])).toContain("a > 0 -> b > 0 -> b * (ln a - ln b) <= a - b.");
  });

  it("gives a file only what it uses", () => {
    expect(functionLibrary(["exp x > 0 (* binom *)"])).toEqual({ definitions: [], lemmas: [] });
    expect(functionLibrary(["lemma_exp_add"]).lemmas).toHaveLength(1);
    expect(fileFor(["differentiate", "sin"])).not.toMatch(/derive_ln|power|sum_over/);
  });

  it("keeps its names from users", () => {
    expect(["whole", "PI", "lemma_sin_taylor_3", "is_whole"].every(isLibraryName)).toBe(true);
    expect(["x", "a_1", "constructor", "lemma"].some(isLibraryName)).toBe(false);
  });
});

/** The file for one entry of the table, while that has other text. */
function withChanged(entry: object, change: object, name: string): string {
  const before = { ...entry };
  Object.assign(entry, change);
  try {
    return fileFor([name]);
  } finally {
    Object.assign(entry, before);
  }
}

const lemmaNamed = (name: string) => allLemmas().find((lemma) => lemma.name === name)!;

describe.skipIf(!hasProgram("coq"))("Coq", () => {
  it("accepts the whole table, and the derivatives and sorts of terms", async () => {
    const names = [...lemmaNames(), ...meaningNames(), ...familyNames, ...writtenNames()];
    const sentences = [
      ...DIFFERENTIABLE.map((text) => differentiating(text)),
      ...WRONG_SLOPES.map(([text, slope]) => differentiating(text, slope)),
      ...SORTED.map(wholeness),
      ...VALUES,
      "Goal forall x, derivable_pt_lim (fun t => ln t) x (1 / x). Proof. intros. Fail differentiate. Abort.",
      `Goal forall x, power x 3 > 0 -> x ^ 3 <> 0 -> derivable_pt_lim (fun t => ln (power t 3)) x (1 / x ^ 3 * (3 * x ^ 2)).
       Proof. intros. differentiate. Qed.`,
      "Check lemma_machin.",
    ];
    expect(await compile(fileFor(names, sentences))).toContain("PI = 16 * atan (1 / 5)");
  });

  const wrongSign = (): LemmaStatement => ({ holds: "a >= 0 implies atan(a) >= a - a^3/3 + a^5/5" });
  it.each([
    [
      "lemma_exp_tangent_strict",
      lemmaNamed("exp-tangent-strict"),
      { holds: "a >= b implies exp(a) > exp(b)*(1 + a - b)" },
    ],
    ["lemma_atan_taylor_2", lemmaNamed("atan-taylor"), { atOrder: wrongSign }],
    ["facts_floor", functionNamed("floor"), { facts: () => "y < a < y + 1" }],
  ])("rejects %s, once the table's entry is made false", async (name, entry, change) => {
    const text = withChanged(entry, change, name);
    const start = text.slice(0, text.indexOf(`Lemma ${name} `)).split("\n").length;
    const failure = await compile(text).catch((error: Error) => error.message);
    expect(Number(/line (\d+)/.exec(failure)?.[1])).toBeGreaterThan(start);
  });
});
