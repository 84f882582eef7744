// A goal's verdict as sentences for a person, and as JSON.
import type { Counterexample, GoalResult, Values, Verdict } from "./verdict.js";

/** `7/10 = 0.7`, where the decimals end soon. */
function withDecimals(text: string): string {
  const [, sign, top, bottom] = /^(-?)(\d+)\/(\d+)$/.exec(text) ?? [];
  const places = 12;
  const scaled = BigInt(top ?? 0) * 10n ** BigInt(places);
  if (bottom === undefined || scaled % BigInt(bottom) !== 0n) return text;
  const digits = `${scaled / BigInt(bottom)}`.padStart(places + 1, "0");
  return `${text} = ${sign}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, "")}`;
}

/** `10^40` for a 1 with forty zeros. */
const withPowers = (text: string): string =>
  text.replace(/\b1(0{13,})\b(?![.^])/g, (_, zeros: string) => `10^${zeros.length}`);

function valueLines(values: Values): string[] {
  return Object.entries(values).map(([name, value]) => `${name} = ${withPowers(withDecimals(value))}`);
}

function finder({ checkedBy }: Counterexample): string {
  if (!checkedBy.includes("z3")) return "found by trying points, in exact arithmetic";
  if (checkedBy.includes("exact")) return "found by z3, and checked again in exact arithmetic";
  return "found by z3 alone: these values cannot be checked again in exact arithmetic";
}

function whatFails({ sides, undefinedTerm }: Counterexample): string[] {
  if (undefinedTerm) return [`there the goal is undefined: ${undefinedTerm.text} ${undefinedTerm.why}`];
  if (!sides) return [];
  const { left, is, right } = sides;
  const areEqual = left === right && left.startsWith("≈");
  return [
    `there the goal reads ${left} ${is} ${right}, which is false${areEqual ? ": the sides are equal" : ""}`,
  ];
}

function checkers({ checkedBy }: Verdict): string {
  return checkedBy.map((checker) => (checker === "kernel" ? "the kernel" : checker)).join(" and ");
}

function proofLines(proof: Extract<Verdict, { status: "proved" }>): string[] {
  const { checkedBy, note, witness, invariant = [], start } = proof;
  const lines = [`checked by ${checkers(proof)}${note === undefined ? "" : ` alone: ${note}`}`];
  const from = start === undefined ? "" : ` from ${start}`;
  if (invariant.length > 0) lines.push(`by induction${from}, with the invariant: ${invariant.join("; ")}`);
  if (!witness) lines.push("it is not known whether the assumptions can all hold");
  else if (`${witness.checkedBy}` === "z3" && !checkedBy.includes("z3"))
    lines.push("z3 found that the assumptions can all hold");
  return lines;
}

function verdictLines(verdict: Verdict): string[] {
  switch (verdict.status) {
    case "proved":
      return proofLines(verdict);
    case "refuted":
      return [
        ...valueLines(verdict.values),
        ...(verdict.lists ?? []),
        ...whatFails(verdict),
        finder(verdict),
      ];
    case "vacuous":
      return [`the assumptions contradict each other, as checked by ${checkers(verdict)}`];
    case "unknown": {
      const state = valueLines(verdict.state ?? {}).map((line) => `  ${line}`);
      return [
        verdict.reason,
        ...(state.length > 0 ? ["it fails at this state, which need not ever be reached:", ...state] : []),
      ];
    }
  }
}

/** What a verdict rests on, as the lines that `gpta prove` prints below the goal. */
export function resultLines(result: GoalResult): string[] {
  const { reading } = result.goal;
  return [
    ...(reading === undefined ? [] : [`read as ${reading}`]),
    ...verdictLines(result),
    ...result.remarks,
  ];
}

function verdictFields(verdict: Verdict): object {
  switch (verdict.status) {
    case "proved":
      return { satisfiable: verdict.satisfiable, note: verdict.note, invariant: verdict.invariant };
    case "refuted":
      return {
        counterexample: verdict.values,
        lists: verdict.lists,
        reason: verdict.undefinedTerm && "undefined",
      };
    case "vacuous":
      return {};
    case "unknown":
      return { reason: verdict.reason, state: verdict.state };
  }
}

/** One of the `results` of `gpta prove --json`. A field that does not apply is undefined. */
export function resultJson(result: GoalResult): object {
  const { goal, status, checkedBy, remarks } = result;
  return {
    ...goal,
    status,
    checkedBy,
    ...verdictFields(result),
    remarks: remarks.length > 0 ? remarks : undefined,
  };
}

/** The methods that were tried, as the lines that `gpta prove --trace` prints. */
export function traceLines({ trace }: GoalResult): string[] {
  const names = trace.map(({ method, depth }) => "  ".repeat(depth) + method);
  const width = Math.max(0, ...names.map(({ length }) => length));
  return trace.map(
    ({ seconds, outcome }, i) => `${names[i]!.padEnd(width)} ${seconds.toFixed(3).padStart(7)} s  ${outcome}`,
  );
}
