// The table's lemmas, facts and definitions as Coq statements. They are generated from the table's own text, so Coq
// rejects a false entry.
import {
  allFunctions,
  allLemmas,
  apply,
  type Condition,
  conjunctsOf,
  type Definition,
  type Expression,
  type LemmaStatement,
  linksIn,
  type MathFunction,
  naturalOf,
  nodesOf,
  type Premise,
  readCondition,
  readExpression,
  substituteIn,
  termsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { coqNameOf, coqNameOfSeries } from "./topics.js";

/** A statement for all values of some letters, in the order in which Coq takes them. */
export interface Statement {
  readonly letters: readonly string[];
  /** What follows the lemma's name, up to the full stop. */
  readonly text: string;
}

/** Coq's levels. A lower one binds tighter. */
const [ATOM, APPLIED, POWER, SIGNED, PRODUCT, SUM] = [0, 10, 30, 35, 40, 50];

/** A term of the table in Coq, in parentheses if it is looser than `most`. */
export function term(node: Expression, most: number = SUM): string {
  const [text, level] = layOut(node);
  return level > most ? `(${text})` : text;
}

function applied(head: string, args: readonly Expression[]): [string, number] {
  const text = [head, ...args.map((arg) => term(arg, ATOM))].join(" ");
  return [text, text.includes(" ") ? APPLIED : ATOM];
}

function layOutFunction(name: string, args: readonly Expression[]): [string, number] {
  const digits = args[1] && naturalOf(args[1]);
  if (name === "power" && digits !== undefined) return [`${term(args[0]!, APPLIED)} ^ ${digits}`, POWER];
  if (name === "root" && digits === 2n) return applied("sqrt", [args[0]!]);
  if (args.length > 2) return applied(coqNameOf(name), [apply(name, ...args.slice(0, -1)), args.at(-1)!]);
  return applied(coqNameOf(name), args);
}

function layOut(node: Expression): [string, number] {
  switch (node.kind) {
    case "number":
      // Coq reads a long number much faster in hexadecimal.
      return [node.text.length > 20 ? `0x${BigInt(node.text).toString(16)}` : node.text, ATOM];
    case "variable":
    case "bound":
      return [node.name, ATOM];
    case "negate":
      return [`- ${term(node.of, POWER)}`, SIGNED];
    case "add": {
      const [first, ...rest] = node.of;
      const signed = rest.map((one) =>
        one.kind === "negate" ? ` - ${term(one.of, PRODUCT)}` : ` + ${term(one, PRODUCT)}`,
      );
      return [term(first!) + signed.join(""), SUM];
    }
    case "multiply":
      return [node.of.map((factor, i) => term(factor, i === 0 ? PRODUCT : POWER)).join(" * "), PRODUCT];
    case "divide":
      return [`${term(node.dividend, PRODUCT)} / ${term(node.divisor, POWER)}`, PRODUCT];
    case "apply":
      return layOutFunction(node.name, node.args);
    case "call":
      return applied(node.name, node.args);
    case "series": {
      const [range] = applied(coqNameOfSeries(node.name), [node.from, node.to]);
      return [`${range} (fun ${node.index} => ${term(node.of)})`, APPLIED];
    }
  }
}

function proposition(condition: Condition): string {
  const part = (one: Condition): string =>
    one.kind === "compare" && one.signs.length === 1 ? proposition(one) : `(${proposition(one)})`;
  switch (condition.kind) {
    case "compare":
      return linksIn(condition)
        .map(({ terms, signs }) => `${term(terms[0]!)} ${signs[0]!.replace("!=", "<>")} ${term(terms[1]!)}`)
        .join(" /\\ ");
    case "and":
      return condition.of.map(part).join(" /\\ ");
    case "or":
      return condition.of.map(part).join(" \\/ ");
    case "not":
      return `~ ${part(condition.of)}`;
    case "iff":
      return `${part(condition.left)} <-> ${part(condition.right)}`;
    case "implies": {
      const hypotheses = conjunctsOf(condition.left).map((one) =>
        one.kind === "compare" ? proposition(one) : part(one),
      );
      return [...hypotheses, proposition(condition.right)].join(" -> ");
    }
  }
}

const isFunction = (letter: string): boolean => /^[fg]/.test(letter);
const wholeness = (letters: readonly string[]): string[] =>
  letters.filter((letter) => /^[i-n]/.test(letter)).map((letter) => `whole ${letter}`);

function read(text: string): Condition {
  const names = new Set(text.match(/\b[fg](?:_\d+|')?(?=\()/g));
  const definitions = [...names].map(
    (name): Definition => ({ kind: "function", name, parameters: ["t"], body: whole(0) }),
  );
  return readCondition(text, { definitions });
}

const lettersIn = (condition: Condition): string[] =>
  nodesOf(termsOf(condition)).flatMap((node) =>
    node.kind === "variable" || node.kind === "call" ? [node.name] : [],
  );

function forAll(letters: readonly string[], implications: readonly string[]): Statement {
  const binders = letters.map((letter) => `(${letter} : ${isFunction(letter) ? "R -> R" : "R"}) `);
  return { letters, text: `${binders.join("")}:\n  ${implications.join(" -> ")}` };
}

/** In Coq every term has a value. So "f and f′ are defined" becomes what it is there for: f′ is the derivative of f. */
const DIFFERENTIABLE: string = "f(t) = f(t) and f'(t) = f'(t)";

function premise({ each, assume, show }: Premise): string {
  const shown = show === DIFFERENTIABLE ? "derivable_pt_lim f t (f' t)" : proposition(read(show));
  return `(forall ${each}, ${[...wholeness([each]), proposition(read(assume)), shown].join(" -> ")})`;
}

/** What a lemma of the table says. */
export function lemmaStatement({ given = [], holds }: LemmaStatement): Statement {
  const inPremises = given.flatMap(({ each, assume, show }) =>
    [assume, show].flatMap((text) => lettersIn(read(text)).filter((letter) => letter !== each)),
  );
  const letters = [...new Set([...lettersIn(read(holds)), ...inPremises])].sort();
  return forAll(letters, [...wholeness(letters), ...given.map(premise), proposition(read(holds))]);
}

/** The arguments of a function. `count` is their number if it has several, and the degree of a root. */
function argumentsOf({ name, arity }: MathFunction, count: number): Expression[] {
  if (name === "root") return [variable("a"), whole(count)];
  if (arity === "several") return Array.from({ length: count }, (_, i) => variable(`a_${i + 1}`));
  return ["a", "b"].slice(0, arity).map(variable);
}

const lettersOf = (args: readonly Expression[]): string[] =>
  args.flatMap((arg) => (arg.kind === "variable" ? [arg.name] : []));

function factsStatement(own: MathFunction, count: number): Statement | undefined {
  if (!own.facts) return undefined;
  const args = argumentsOf(own, count);
  const domain = own.domain?.(args, { isWhole: () => false });
  const within = domain ? [proposition(read("is" in domain ? domain.is : domain.includes))] : [];
  const values = new Map([["y", apply(own.name, ...args)]]);
  const facts = substituteIn(read(own.facts(args)), { kind: "variable", values });
  return forAll(lettersOf(args), [...within, proposition(facts)]);
}

function definitionStatement(own: MathFunction): Statement | undefined {
  const args = argumentsOf(own, 0);
  const meaning = own.definition === undefined ? own.asSeries?.(args[0]!) : readExpression(own.definition);
  return meaning && forAll(lettersOf(args), [`${term(apply(own.name, ...args))} = ${term(meaning)}`]);
}

/** The Coq name of a lemma of the table, without its order. */
export const stemOf = (lemma: string): string => `lemma_${lemma.replaceAll("-", "_")}`;

/** What the table says under a name such as `lemma_exp_add` or `facts_root`, at an order if the name takes one. */
export function statementOf(stem: string, order: number = 0): Statement | undefined {
  const lemma = allLemmas().find(({ name }) => stemOf(name) === stem);
  if (lemma) return lemmaStatement("orders" in lemma ? lemma.atOrder(order) : lemma);
  const [kind, name] = stem.split("_");
  const own = allFunctions().find((one) => one.name === name);
  return own && (kind === "facts" ? factsStatement(own, order) : definitionStatement(own));
}
