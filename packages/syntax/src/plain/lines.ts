import type { Formula, Invariant } from "@gpta/kernel";
import type { ProblemGoal } from "../problem.js";
import { GoalBudget } from "../size.js";
import { quote, type Source, shorten, visible } from "../source.js";
import { readAssumptions } from "./commas.js";
import { notesOn } from "./notes.js";
import { Parser } from "./parser.js";

/** Reads `assume` and `show` lines. Each `show` is a goal under all the assumptions, even later ones. */
export function readPlainProblem(source: Source): { goals: ProblemGoal[]; notes: string[] } {
  const parser = new Parser(source);
  const { tokens } = parser;
  const assume: Formula[] = [];
  const assumed = new Set<string>();
  const shown: { show: Formula; start: number; end: number; own: Set<string> }[] = [];
  while (!tokens.done) {
    if (tokens.takeHeading("assume")) {
      assume.push(readAssumptions(parser));
      for (const name of parser.takeVariables()) assumed.add(name);
    } else if (tokens.takeHeading("show")) {
      const [{ start }, show] = [tokens.peek(), parser.formula()];
      shown.push({ show, start, end: tokens.peek(-1).end, own: parser.takeVariables() });
    } else tokens.unexpected('"assume", "show" or a comment that starts with #');
    tokens.endLine();
  }
  if (shown.length === 0) {
    source.fail(tokens.peek().start, 'there is nothing to prove. Add a line such as "show x^2 >= 0".');
  }
  const budget = new GoalBudget();
  const goals = shown.map(({ show, start, end, own }) => {
    source.at = start;
    const variables = [...new Set([...assumed, ...own])].sort();
    budget.add([...assume, show], variables.length);
    const written = source.text.slice(start, end).replace(/\s#.*/g, " ").replace(/\s+/g, " ");
    const name = shorten(visible(written), 200);
    return { name, given: [], assume, show, line: source.lineOf(start), variables, booleans: [] };
  });
  return { goals, notes: notesOn(tokens.all) };
}

/** Reads lines of the form `invariant Relation(a, b): formula`. */
export function readInvariantLines(source: Source): Invariant[] {
  const parser = new Parser(source);
  const { tokens } = parser;
  const invariants: Invariant[] = [];
  while (!tokens.done) {
    tokens.expect("invariant");
    const start = tokens.peek();
    const [relation, parameters] = [parser.name(), parser.list(() => parser.name())];
    tokens.expect(":");
    invariants.push({ relation, parameters, holds: parser.formula() });
    tokens.endLine();
    const known = new Set(parameters);
    if (known.size < parameters.length)
      tokens.fail(start, "a parameter is repeated. Give each its own name.");
    const stray = [...parser.takeVariables()].find((name) => !known.has(name));
    if (stray)
      tokens.fail(start, `${quote(stray)} is not a parameter. An invariant can use no other variable.`);
  }
  return invariants;
}
