import { decodeCertificate, parseCertificate } from "@gpta/kernel";
import {
  byName,
  checkCertificate,
  conjunctsOf,
  nodesOf,
  type ParsedProblem,
  type PlannedProof,
  type Proposition,
  parseProblem,
  termsOf,
  translateGoal,
  translationsOf,
  variable,
} from "@gpta/syntax";
import { asserted, enclosed, inWords, rangesOf } from "./citations.js";
import {
  after,
  type Block,
  blocksOf,
  capitalised,
  display,
  type Flow,
  ledBy,
  listed,
  part,
  say,
  type WrittenProof,
} from "./document.js";
import { shortened } from "./folding.js";
import { proofOf } from "./propositions.js";
import { lettings, writeRules } from "./rules.js";
import { chained, isDenied } from "./terms.js";

const names = (all: readonly string[]): Flow => listed(all.map((name) => [variable(name)]));

/** The definitions that the proposition uses. */
function definitionsOf({ assumptions, hints, goal, definitions }: Proposition): Proposition["definitions"] {
  const terms = [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition));
  const nodes = nodesOf(terms, byName(definitions));
  const called = new Set(nodes.flatMap((node) => (node.kind === "call" ? [node.name] : [])));
  return definitions.filter(({ name }) => called.has(name));
}

function statementOf(proposition: Proposition, booleans: readonly string[]): Flow {
  const { assumptions, goal, integers = [] } = proposition;
  const sorts = say`${integers.length > 0 && say`Let ${names(integers)} be whole. `}${
    booleans.length > 0 &&
    say`A Boolean (${names(booleans)}) is a real number here, and is true if it is positive. `
  }`;
  const lines = assumptions.filter((one) => one.forAll).map(asserted);
  const plain = chained(assumptions.flatMap((one) => (one.forAll ? [] : conjunctsOf(one.condition))));
  const { condition } = goal;
  const assumed = [...plain.map(plain.length + lines.length > 1 ? enclosed : inWords), ...lines];
  const opening = say`${sorts}${lettings(definitionsOf(proposition))}${
    assumed.length > 0 && say`Assume that ${listed(assumed, lines.length > 0 ? ", and " : " and ")}. `
  }`;
  const ranges = rangesOf(goal);
  const then = ranges.length > 0 ? say`for ${ranges}, ` : opening.length > 0 ? [] : say`we have `;
  const start = say`${opening}${opening.length > 0 ? say`Then ${then}` : capitalised(then)}`;
  if (!isDenied(condition)) return say`${start}${display({ condition })}.`;
  const parts = conjunctsOf(condition.of).flatMap(
    (one, i) => say`${i > 0 && ","}${display({ condition: one })}`,
  );
  return say`${opening}${capitalised(say`${after("for ", ranges)}${ranges.length > 0 && ", "}these assumptions cannot all hold:`)} ${parts}.`;
}

const recalled = ([title, claim]: [string, Proposition]): Block =>
  part(
    undefined,
    say`We will use ${title}, which has a proof of its own.`,
    say`It says: ${statementOf(claim, [])}`,
  );

function writeProposition(planned: PlannedProof, booleans: readonly string[]): Block[] {
  const { proposition } = planned;
  const { text, used } = proofOf(planned);
  return [
    { kind: "heading", text: [`Statement of line ${proposition.line}`] },
    ...blocksOf(statementOf(proposition, booleans)),
    ...shortened([...Array.from(used, recalled), ...ledBy("Proof.", text)]),
  ];
}

/** The problem's statement and its proof, for a person. Throws the kernel's `Rejection` unless the certificate is right. */
export function writeProof(problem: ParsedProblem, certificate: unknown): WrittenProof {
  checkCertificate(problem, certificate);
  if (problem.format === "statement")
    return writeRules(problem.written, problem.expanded, decodeCertificate(certificate));
  const { expanded, propositions } = problem;
  const planned =
    !expanded || "goals" in Object(certificate)
      ? translationsOf(problem, certificate)
      : decodeCertificate(certificate).proofs.map((proof, i) => ({
          proposition: propositions[i]!,
          translation: translateGoal(propositions[i]!, { form: "polynomial" }),
          certificate: JSON.parse(
            JSON.stringify({ format: "gpta-certificate", version: 2, invariants: [], proofs: [proof] }),
          ),
          subgoals: [],
        }));
  return planned.flatMap((one, i) => writeProposition(one, expanded?.goals[i]?.booleans ?? []));
}

/** The proof in the two files of a report's certificate. */
export function writeStoredProof(name: string, statement: string, proof: string): WrittenProof {
  return writeProof(
    parseProblem(statement, { name: `statement ${name}`, stored: true }),
    parseCertificate(proof),
  );
}
