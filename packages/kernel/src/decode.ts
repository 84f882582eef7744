// Copies untrusted data, typed or fresh from JSON.parse, into values whose types can be believed.
import type { Certificate, Clause, Invariant, Multiple, Product, Proof, Proposition } from "./certificate.js";
import type { Formula } from "./formula.js";
import { LimitError, limits, spend } from "./limits.js";
import { isName, Polynomial, type Term } from "./polynomial.js";
import { Rational } from "./rational.js";
import { Rejection } from "./rejection.js";
import type { Goal, Hypotheses, Judgement, Rule, Statement } from "./statement.js";

type Version = Certificate["version"];

const STEPS: Readonly<Record<Version, readonly Proof["step"][]>> = {
  1: ["sum", "cases", "sign", "lemma"],
  2: ["sum", "cases", "sign", "lemma", "resolution"],
};

/** A value, and the path that names it in a rejection. */
interface At {
  readonly value: unknown;
  readonly path: string;
  readonly depth: number;
}

function malformed(at: At, expected: string): never {
  throw new Rejection("malformed", at.path, `expected ${expected}`);
}

function field(at: At, key: string | number): At {
  spend(1);
  if (typeof at.value !== "object" || at.value === null) malformed(at, "an object");
  if (at.depth >= limits.nesting)
    throw new LimitError(`the nesting is deeper than ${limits.nesting}`, { limit: "nesting" });
  return { value: Reflect.get(at.value, key), path: `${at.path}.${key}`, depth: at.depth + 1 };
}

function list<T>(at: At, item: (at: At) => T): readonly T[] {
  if (!Array.isArray(at.value)) malformed(at, "a list");
  return Object.freeze(Array.from(at.value, (_, i) => item(field(at, i))));
}

function oneOf<const T>(at: At, ...choices: T[]): T {
  return choices.find((choice) => choice === at.value) ?? malformed(at, choices.join(" or "));
}

const name = (at: At): string => (isName(at.value) ? at.value : malformed(at, "a name"));
const index = (at: At): number => (Number.isInteger(at.value) ? Number(at.value) : malformed(at, "an index"));

function rational(at: At): Rational {
  const text = at.value instanceof Rational ? at.value.toJSON() : at.value;
  const value = typeof text === "string" ? Rational.parse(text) : undefined;
  return value ?? malformed(at, 'a number like "2/3"');
}

function term(at: At): Term {
  const coefficient = rational(field(at, 0));
  const parts = list(at, (part) => part);
  return { coefficient, variables: parts.slice(1).map(name) };
}

function polynomial(at: At): Polynomial {
  const stored = at.value instanceof Polynomial ? { ...at, value: at.value.toJSON() } : at;
  return Polynomial.from(list(stored, term));
}

function formula(at: At): Formula {
  const kind = oneOf(field(at, "kind"), "compare", "and", "or", "not");
  if (kind === "not") return { kind, of: formula(field(at, "of")) };
  return kind === "compare" ? comparison(at) : { kind, of: list(field(at, "of"), formula) };
}

function comparison(at: At): Extract<Formula, { kind: "compare" }> {
  const is = oneOf(field(at, "is"), "<", "<=", "=", "!=", ">=", ">");
  return { kind: "compare", left: polynomial(field(at, "left")), is, right: polynomial(field(at, "right")) };
}

function product(at: At): Product {
  const [weight, square] = [rational(field(at, "weight")), polynomial(field(at, "square"))];
  return { weight, square, facts: list(field(at, "facts"), index) };
}

function multiple(at: At): Multiple {
  return { times: polynomial(field(at, "times")), fact: index(field(at, "fact")) };
}

function proposition(at: At): Proposition {
  const kind = oneOf(field(at, "kind"), "compare", "and", "or");
  return kind === "compare" ? comparison(at) : { kind, of: list(field(at, "of"), index) };
}

function clause(at: At, version: Version): Clause {
  const literals = list(field(at, "literals"), index);
  const by = oneOf(field(at, "by"), "fact", "definition", "proof", "propagation");
  switch (by) {
    case "fact":
      return { literals, by, fact: index(field(at, "fact")) };
    case "definition":
      return { literals, by };
    case "proof":
      return { literals, by, proof: proof(field(at, "proof"), version) };
    case "propagation":
      return { literals, by, hints: list(field(at, "hints"), index) };
  }
}

function proof(at: At, version: Version): Proof {
  if (at.value === null || at.value === undefined) throw new Rejection("hole", at.path, "no proof is given");
  const get = (key: string): At => field(at, key);
  const inner = (part: At): Proof => proof(part, version);
  const step = oneOf(get("step"), ...STEPS[version]);
  switch (step) {
    case "sum":
      return { step, products: list(get("products"), product), multiples: list(get("multiples"), multiple) };
    case "cases":
      return { step, fact: index(get("fact")), cases: list(get("cases"), inner) };
    case "sign":
      return { step, of: polynomial(get("of")), cases: list(get("cases"), inner) };
    case "lemma":
      return { step, claim: formula(get("claim")), proof: inner(get("proof")), rest: inner(get("rest")) };
    case "resolution":
      return {
        step,
        propositions: list(get("propositions"), proposition),
        clauses: list(get("clauses"), (part) => clause(part, version)),
      };
  }
}

function invariant(at: At): Invariant {
  const [relation, parameters] = [name(field(at, "relation")), list(field(at, "parameters"), name)];
  return { relation, parameters, holds: formula(field(at, "holds")) };
}

/** A typed copy of a stored certificate, or a `Rejection`. It says nothing of whether the proofs are right. */
export function decodeCertificate(value: unknown): Certificate {
  const get = (key: string): At => field({ value, path: "certificate", depth: 0 }, key);
  const format = oneOf(get("format"), "gpta-certificate");
  const version = oneOf(get("version"), 1, 2);
  return {
    format,
    version,
    invariants: list(get("invariants"), invariant),
    proofs: list(get("proofs"), (at) => proof(at, version)),
  };
}

function judgement(at: At): Judgement {
  return { relation: name(field(at, "relation")), args: list(field(at, "args"), polynomial) };
}

function hypotheses(at: At): Hypotheses {
  const [given, assume] = [list(field(at, "given"), judgement), list(field(at, "assume"), formula)];
  return { name: name(field(at, "name")), given, assume };
}

const rule = (at: At): Rule => ({ ...hypotheses(at), derive: judgement(field(at, "derive")) });
const goal = (at: At): Goal => ({ ...hypotheses(at), show: formula(field(at, "show")) });

export function decodeStatement(value: unknown): Statement {
  const at: At = { value, path: "statement", depth: 0 };
  const goals = list(field(at, "goals"), goal);
  if (goals.length === 0) malformed(at, "at least one goal");
  return Object.freeze({ rules: list(field(at, "rules"), rule), goals });
}
