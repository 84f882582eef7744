// Copies untrusted data, typed or fresh from JSON.parse, into values whose types can be believed.
import type { Certificate, Invariant, Multiple, Product, Proof } from "./certificate.js";
import type { Formula } from "./formula.js";
import { LimitError, limits, spend } from "./limits.js";
import { isName, Polynomial, type Term } from "./polynomial.js";
import { Rational } from "./rational.js";
import { Rejection } from "./rejection.js";
import type { Goal, Hypotheses, Judgement, Rule, Statement } from "./statement.js";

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
  if (at.depth >= limits.nesting) throw new LimitError(`the nesting is deeper than ${limits.nesting}`);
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
  return (
    (typeof text === "string" ? Rational.parse(text) : undefined) ?? malformed(at, 'a number like "2/3"')
  );
}

function term(at: At): Term {
  return {
    coefficient: rational(field(at, 0)),
    variables: list(at, (part) => part)
      .slice(1)
      .map(name),
  };
}

function polynomial(at: At): Polynomial {
  return Polynomial.from(
    list(at.value instanceof Polynomial ? { ...at, value: at.value.toJSON() } : at, term),
  );
}

function formula(at: At): Formula {
  const kind = oneOf(field(at, "kind"), "compare", "and", "or", "not");
  if (kind === "not") return { kind, of: formula(field(at, "of")) };
  if (kind !== "compare") return { kind, of: list(field(at, "of"), formula) };
  const is = oneOf(field(at, "is"), "<", "<=", "=", "!=", ">=", ">");
  return { kind, left: polynomial(field(at, "left")), is, right: polynomial(field(at, "right")) };
}

function product(at: At): Product {
  const [weight, square] = [rational(field(at, "weight")), polynomial(field(at, "square"))];
  return { weight, square, facts: list(field(at, "facts"), index) };
}

function multiple(at: At): Multiple {
  return { times: polynomial(field(at, "times")), fact: index(field(at, "fact")) };
}

function proof(at: At): Proof {
  if (at.value === null || at.value === undefined) throw new Rejection("hole", at.path, "no proof is given");
  const get = (key: string): At => field(at, key);
  const step = oneOf(get("step"), "sum", "cases", "sign", "lemma");
  switch (step) {
    case "sum":
      return { step, products: list(get("products"), product), multiples: list(get("multiples"), multiple) };
    case "cases":
      return { step, fact: index(get("fact")), cases: list(get("cases"), proof) };
    case "sign":
      return { step, of: polynomial(get("of")), cases: list(get("cases"), proof) };
    case "lemma":
      return { step, claim: formula(get("claim")), proof: proof(get("proof")), rest: proof(get("rest")) };
  }
}

function invariant(at: At): Invariant {
  const [relation, parameters] = [name(field(at, "relation")), list(field(at, "parameters"), name)];
  return { relation, parameters, holds: formula(field(at, "holds")) };
}

export function decodeCertificate(value: unknown): Certificate {
  const get = (key: string): At => field({ value, path: "certificate", depth: 0 }, key);
  const [format, version] = [oneOf(get("format"), "gpta-certificate"), oneOf(get("version"), 1)];
  return {
    format,
    version,
    invariants: list(get("invariants"), invariant),
    proofs: list(get("proofs"), proof),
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
