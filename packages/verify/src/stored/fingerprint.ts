import type { Formula, Hypotheses, Judgement, Polynomial, Statement } from "@gpta/kernel";
import { type ParsedProblem, printProblem } from "@gpta/syntax";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

// Stored reports are recognised by this form, so it must never change.
const polynomial = (value: Polynomial): string[] =>
  value
    .toJSON()
    .map((term) => term.join("\n"))
    .sort();
const judgement = ({ relation, args }: Judgement): unknown => [relation, args.map(polynomial)];
const hypotheses = ({ name, given, assume }: Hypotheses): unknown => [
  name,
  given.map(judgement),
  assume.map(formula),
];

function formula(value: Formula): unknown {
  if (value.kind === "compare") return [polynomial(value.left), value.is, polynomial(value.right)];
  return [value.kind, [value.of].flat().map(formula)];
}

/** The SHA-256 of a statement's content, whatever its layout as text. */
export function fingerprint({ rules, goals }: Statement): string {
  const content = [
    rules.map((rule) => [hypotheses(rule), judgement(rule.derive)]),
    goals.map((goal) => [hypotheses(goal), formula(goal.show)]),
  ];
  return digest(content);
}

/** The SHA-256 of a value's JSON. */
export function digest(value: unknown): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(value))));
}

/** It is the same for two texts only if they state the same. */
export function fingerprintOfProblem(problem: ParsedProblem): string {
  return problem.format === "plain" || !problem.expanded
    ? digest(printProblem(problem))
    : fingerprint(problem.expanded);
}
