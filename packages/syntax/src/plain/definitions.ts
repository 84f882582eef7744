// Declarations, and `let` lines: names for terms, functions, and recurrences with their starts.
import { problemLimits } from "../limits.js";
import { StepBudget } from "../size.js";
import { quote, type Source } from "../source.js";
import type { Definition, Expression, Place } from "../tree/tree.js";
import { bodiesOf, nodesOf } from "../tree/walk.js";
import { sortNamedBy } from "./declarations.js";
import type { Token } from "./lexer.js";
import type { Parser } from "./parser.js";
import { isName, isSymbol, type Tokens } from "./tokens.js";
import { isFunction, objectionTo } from "./words.js";

export function arityOf(definition: Definition): number {
  return definition.kind === "function" ? definition.parameters.length : 1;
}

/** One `name(…) = body`. */
export type Equation = { readonly name: string; readonly body: Expression; readonly at: Place } & (
  | { readonly kind: "function"; readonly parameters: readonly string[]; readonly from: number | undefined }
  | { readonly kind: "start"; readonly position: number }
  | {
      readonly kind: "step";
      readonly index: string;
      readonly shift: number;
      readonly from: number | undefined;
    }
);

const MOST_PARAMETERS: number = 100;

/** A whole number that stands for itself, such as the 2 of `t(2)` or of `for all n >= 2`. */
export function readWhole(tokens: Tokens): number {
  const token = tokens.peek();
  if (token.kind !== "number" || !/^\d+$/.test(token.text)) tokens.unexpected("a whole number, 0 or more");
  if (Number(token.text) > problemLimits.index) {
    tokens.fail(token, `this is past a limit: an index is above ${problemLimits.index}.`);
  }
  return Number(tokens.next().text);
}

/** The least value that `>= 2` or `> 1` allows, if one of them comes next. */
export function readLowerBound(tokens: Tokens): number | undefined {
  if (tokens.take(">=")) return readWhole(tokens);
  return tokens.take(">") ? readWhole(tokens) + 1 : undefined;
}

export function checkDefinable(tokens: Tokens, token: Token, isCalled: boolean): void {
  const isBare = token.kind === "name";
  if (isBare && (objectionTo(token.text) || (isCalled && isFunction(token.text)))) {
    tokens.fail(token, `${quote(token.text)} already has a meaning. Choose another name.`);
  }
}

/** Reads a `real` or `integer` line. */
export function readDeclaration({ tokens, names }: Parser): void {
  const sort = sortNamedBy(tokens.next())!;
  tokens.take(":");
  do {
    const token = isName(tokens.peek()) ? tokens.next() : tokens.unexpected("a name");
    if ((names.declared.get(token.text) ?? sort) !== sort)
      tokens.fail(token, `${quote(token.text)} is declared both real and integer. Remove one of the two.`);
    names.declared.set(token.text, sort);
  } while (tokens.take(","));
  if (tokens.peek().kind !== "end")
    tokens.fail(
      tokens.peek(),
      'a declaration has only names, with commas between them. Put bounds in an "assume" line.',
    );
}

function readBody(parser: Parser): Expression {
  if (!parser.tokens.take(":=")) parser.tokens.expect("=");
  return parser.expression();
}

/** `for n >= 2`, after a recurrence. */
function readRange({ tokens }: Parser, index: string | undefined): number | undefined {
  if (index === undefined) return undefined;
  if (tokens.sees(",") && tokens.peek(1).text === "for") tokens.next();
  if (!tokens.take("for")) return undefined;
  tokens.take("all");
  tokens.expect(index);
  return readLowerBound(tokens) ?? tokens.unexpected('">="');
}

export function readEquation(parser: Parser): Equation {
  const { tokens, names } = parser;
  const [token, at] = [tokens.peek(), tokens.place];
  const name = parser.name();
  checkDefinable(tokens, token, tokens.sees("("));
  if (tokens.sees("(") && tokens.peek(1).kind === "number" && isSymbol(tokens.peek(2), ")")) {
    const [position] = parser.list(() => readWhole(tokens));
    return { kind: "start", name, position: position!, body: readBody(parser), at };
  }
  if (tokens.sees("(") && isName(tokens.peek(1)) && isSymbol(tokens.peek(2), "+")) {
    tokens.next();
    const index = parser.name();
    tokens.next();
    const shift = readWhole(tokens);
    if (tokens.sees(",")) refuseLeftSide(tokens);
    tokens.expect(")");
    const body = names.withIndices([index], () => readBody(parser));
    return { kind: "step", name, index, shift, body, from: readRange(parser, index), at };
  }
  const parameter = (): string =>
    isName(tokens.peek()) && /^[,)]$/.test(tokens.peek(1).text) ? parser.name() : refuseLeftSide(tokens);
  if (tokens.sees("(") && isSymbol(tokens.peek(1), ")")) refuseLeftSide(tokens);
  const parameters = tokens.sees("(") ? parser.list(parameter) : [];
  if (parameters.length > MOST_PARAMETERS) {
    tokens.fail(token, `this is past a limit: a definition has over ${MOST_PARAMETERS} parameters.`);
  }
  if (new Set(parameters).size < parameters.length) {
    tokens.fail(token, "a parameter is repeated. Give each its own name.");
  }
  const body = names.withParameters(parameters, () => readBody(parser));
  const from = readRange(parser, parameters.length === 1 ? parameters[0] : undefined);
  return { kind: "function", name, parameters, body, from, at };
}

function refuseLeftSide(tokens: Tokens): never {
  const remedy = "Define a function as f(x, y), and a sequence, which has one index, as t(0) and t(n + 1).";
  return tokens.fail(tokens.peek(), `this cannot stand on the left of a definition. ${remedy}`);
}

/** The one definition that all the equations for a name make. */
export function definitionOf(tokens: Tokens, equations: readonly Equation[]): Definition {
  const fail = ({ at }: Equation, cause: string): never => tokens.source.failAt(at, cause);
  const twice = (what: string, earlier: Equation, later: Equation): never =>
    fail(later, `${quote(what)} is already defined on line ${earlier.at.line}. Remove one of the two.`);
  const starts = equations
    .filter((equation) => equation.kind === "start")
    .sort((a, b) => a.position - b.position);
  const [rule, second] = equations.filter((equation) => equation.kind !== "start");
  const { name } = equations[0]!;
  if (second) twice(name, rule!, second);
  for (const [i, start] of starts.entries()) {
    const previous = starts[i - 1];
    if (previous?.position === start.position) twice(`${name}(${start.position})`, previous, start);
    if (previous && previous.position + 1 < start.position) {
      fail(
        start,
        `${name}(${previous.position + 1}) is not defined. The starts of a recurrence must follow each other.`,
      );
    }
  }
  if (!rule)
    return fail(starts[0]!, `${quote(name)} has no recurrence. Add a line "let ${name}(n + 1) = …".`);
  const { body, at } = rule;
  if (rule.kind === "function" && starts.length === 0 && rule.from === undefined) {
    return { kind: "function", name, parameters: rule.parameters, body, at };
  }
  if (rule.kind === "function" && rule.parameters.length !== 1) twice(name, starts[0]!, rule);
  const [index, shift] = rule.kind === "step" ? [rule.index, rule.shift] : [rule.parameters[0]!, 0];
  if (starts.length === 0)
    fail(rule, `this recurrence has no start. Add a line such as "let ${name}(0) = 1".`);
  const next = starts.at(-1)!.position + 1;
  const firstGiven = (rule.from ?? 0) + shift;
  if (firstGiven > next) {
    fail(
      rule,
      `this recurrence lacks a start: ${name}(${next}) is not defined. Add a line "let ${name}(${next}) = …".`,
    );
  }
  if (rule.from !== undefined && firstGiven < next) twice(`${name}(${next - 1})`, starts.at(-1)!, rule);
  const first = starts[0]!.position;
  return {
    kind: "recurrence",
    name,
    first,
    starts: starts.map((start) => start.body),
    index,
    shift,
    body,
    at,
  };
}

/** The parameters of a function, or the index of a recurrence. */
export function parametersOf(definition: Definition): readonly string[] {
  if (definition.kind === "list") return [];
  return definition.kind === "function" ? definition.parameters : [definition.index];
}

/** The variables and the defined names that stand in a definition itself. */
function namesIn(definition: Definition): Set<string> {
  const nodes = nodesOf(bodiesOf(definition));
  return new Set(
    nodes.flatMap((node) => (node.kind === "variable" || node.kind === "call" ? [node.name] : [])),
  );
}

/** After `let q = 1 - p`, the writer of `let f(p) = p q` expects q to follow the parameter. It would not. */
export function checkParameters(source: Source, definitions: readonly Definition[]): void {
  const uses = new Map(definitions.map((definition) => [definition.name, namesIn(definition)]));
  const used = new Set([...uses.values()].flatMap((names) => [...names]));
  const budget = new StepBudget();
  for (const definition of definitions) {
    const parameters = parametersOf(definition).filter((name) => used.has(name));
    if (parameters.length === 0) continue;
    const reached = new Set([definition.name]);
    for (const name of reached) {
      const names = uses.get(name) ?? new Set<string>();
      const clash = parameters.find((parameter) => names.has(parameter));
      if (clash !== undefined) {
        const cause = `${quote(name)} has a ${quote(clash)} of its own, which would not follow this parameter.`;
        const remedy = `Make ${quote(clash)} a parameter there too, or give this one another name.`;
        source.failAt(definition.at, `${cause} ${remedy}`);
      }
      budget.spend(names.size);
      for (const next of names) reached.add(next);
    }
  }
}
