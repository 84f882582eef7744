// The text form of a whole statement: a header, then a block for each rule and for each goal.
import type { Formula, Hypotheses, Judgement, Rule, Statement } from "@gpta/kernel";
import type { ProblemGoal } from "../problem.js";
import { GoalBudget } from "../size.js";
import { quote, type Source } from "../source.js";
import { Parser } from "./parser.js";
import { backquote, printFormula, printName, printPolynomial } from "./print.js";
import type { Tokens } from "./tokens.js";

export const STATEMENT_HEADER: string = "gpta-statement";
const VERSION: string = "1";

function printJudgement({ relation, args }: Judgement): string {
  return `${printName(relation)}(${args.map(printPolynomial).join(", ")})`;
}

function printBlock(kind: string, { name, given, assume }: Hypotheses, conclusion: string): string {
  const isPlain = name === name.trim() && !/[#`\u2028\u2029]/.test(name);
  return [
    `${kind} ${isPlain ? name : backquote(name)}`,
    ...given.map((judgement) => `given ${printJudgement(judgement)}`),
    ...assume.map((formula) => `assume ${printFormula(formula)}`),
    conclusion,
  ].join("\n  ");
}

/** A statement as text. `readStatement` gives it back, so a certificate for one is a certificate for the other. */
export function printStatement({ rules, goals }: Statement): string {
  const blocks = [
    `${STATEMENT_HEADER} ${VERSION}`,
    ...rules.map((rule) => printBlock("rule", rule, `derive ${printJudgement(rule.derive)}`)),
    ...goals.map((goal) => printBlock("goal", goal, `show ${printFormula(goal.show)}`)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Text written by hand may leave the header out, and is then version 1. */
function readHeader(tokens: Tokens): void {
  if (!tokens.source.text.startsWith(STATEMENT_HEADER, tokens.peek().start)) return;
  for (const part of ["gpta", "-", "statement"]) tokens.expect(part);
  const version = tokens.next();
  if (version.text !== VERSION) {
    tokens.fail(
      version,
      `this release reads version ${VERSION}, not ${quote(version.text)}. Use a newer gpta.`,
    );
  }
  tokens.endLine();
}

export function readBlocks(source: Source): { rules: Rule[]; goals: ProblemGoal[] } {
  const parser = new Parser(source, true);
  const tokens: Tokens = parser.tokens;
  const rules: Rule[] = [];
  const goals: ProblemGoal[] = [];
  const arities = new Map<string, number>();
  const premises = new Map<string, number>();
  const budget = new GoalBudget();

  function judgement(): Judgement {
    const start = tokens.peek();
    const [relation, args] = [parser.name(), parser.list(() => parser.polynomial())];
    const arity = arities.get(relation) ?? args.length;
    if (arity !== args.length) {
      tokens.fail(
        start,
        `${quote(relation)} has ${args.length} arguments here, but ${arity} above. Make them agree.`,
      );
    }
    arities.set(relation, arity);
    if (!premises.has(relation)) premises.set(relation, start.start);
    return { relation, args };
  }

  function hypotheses(): Hypotheses {
    if (!["title", "quoted"].includes(tokens.peek().kind)) tokens.unexpected("a name");
    const name = tokens.next().text;
    const given: Judgement[] = [];
    const assume: Formula[] = [];
    for (;;) {
      tokens.endLine();
      if (tokens.takeHeading("given")) given.push(judgement());
      else if (tokens.takeHeading("assume")) assume.push(parser.formula());
      else return { name, given, assume };
    }
  }

  readHeader(tokens);
  while (!tokens.done) {
    parser.takeVariables();
    if (tokens.take("rule")) {
      const start = hypotheses();
      if (!tokens.takeHeading("derive")) tokens.unexpected('"given", "assume" or "derive"');
      rules.push({ ...start, derive: judgement() });
    } else if (tokens.take("goal")) {
      const start = hypotheses();
      if (!tokens.takeHeading("show")) tokens.unexpected('"given", "assume" or "show"');
      const [at, show] = [source.at, parser.formula()];
      const variables = [...parser.takeVariables()].sort();
      budget.add([...start.assume, show], variables.length);
      goals.push({ ...start, show, line: source.lineOf(at), variables, booleans: [] });
    } else tokens.unexpected('"rule" or "goal"');
    tokens.endLine();
  }
  if (goals.length === 0) source.fail(tokens.peek().start, 'there is nothing to prove. Add a "goal" block.');
  // A misspelt relation would hold of nothing, and so make its goal true and its rule idle.
  for (const { derive } of rules) premises.delete(derive.relation);
  for (const [relation, at] of premises) {
    source.fail(at, `no rule derives ${quote(relation)}. Check its spelling, or add a rule.`);
  }
  return { rules, goals };
}
