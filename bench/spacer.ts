// The baseline for inductions: the same rules as Horn clauses, for the Spacer engine of a native z3.
import { spawnSync } from "node:child_process";
import {
  type Formula,
  type Hypotheses,
  type Judgement,
  not,
  type Polynomial,
  type Statement,
} from "@gpta/kernel";

const whole = (value: bigint): string => (value < 0n ? `(- ${-value}.0)` : `${value}.0`);

function clause({ given, assume }: Hypotheses, conclusion: Judgement | Formula): string {
  const symbols = new Map<string, string>();
  const symbol = (name: string): string => {
    if (!symbols.has(name)) symbols.set(name, `v${symbols.size}`);
    return symbols.get(name)!;
  };
  const polynomial = ({ terms }: Polynomial): string => {
    const products = terms.map(({ coefficient: { numerator, denominator }, variables }) => {
      const number = `(/ ${whole(numerator)} ${whole(denominator)})`;
      return variables.length === 0 ? number : `(* ${number} ${variables.map(symbol).join(" ")})`;
    });
    return `(+ 0.0 0.0 ${products.join(" ")})`;
  };
  const formula = (part: Formula): string => {
    if (part.kind === "not") return `(not ${formula(part.of)})`;
    if (part.kind !== "compare")
      return `(${part.kind} ${part.kind === "and"} ${part.of.map(formula).join(" ")})`;
    return `(${part.is === "!=" ? "distinct" : part.is} ${polynomial(part.left)} ${polynomial(part.right)})`;
  };
  const judgement = ({ relation, args }: Judgement): string =>
    `(${relation} ${args.map(polynomial).join(" ")})`;
  const conditions = "relation" in conclusion ? assume : [...assume, not(conclusion)];
  const body = `(and true ${[...given.map(judgement), ...conditions.map(formula)].join(" ")})`;
  const head = "relation" in conclusion ? judgement(conclusion) : "false";
  const binders = ["unused", ...symbols.values()].map((name) => `(${name} Real)`).join(" ");
  return `(assert (forall (${binders}) (=> ${body} ${head})))`;
}

export const hasSpacer = (): boolean => spawnSync("z3", ["--version"]).status === 0;

/** Whether Spacer finds invariants that give every goal. */
export function spacerProves({ rules, goals }: Statement, seconds: number): boolean {
  const sizes = new Map(rules.map(({ derive }) => [derive.relation, derive.args.length]));
  const input = [
    "(set-logic HORN)",
    ...Array.from(sizes, ([relation, size]) => `(declare-fun ${relation} (${"Real ".repeat(size)}) Bool)`),
    ...rules.map((rule) => clause(rule, rule.derive)),
    ...goals.map((goal) => clause(goal, goal.show)),
    "(check-sat)",
  ].join("\n");
  const { stdout } = spawnSync("z3", ["-in", `-T:${seconds}`, "fp.engine=spacer"], {
    input,
    encoding: "utf8",
  });
  if (stdout.includes("(error")) throw new Error(`z3 cannot read the clauses: ${stdout}`);
  return stdout.trim() === "sat";
}
