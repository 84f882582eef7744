// Statements with rules: a header, then definitions, sentences on relations, blocks and invariants.
import { cached } from "@gpta/support";
import { quote } from "../source.js";
import type {
  Condition,
  Definition,
  WrittenBlock,
  WrittenJudgement,
  WrittenStatement,
} from "../tree/tree.js";
import { bodiesOf, byName, termsOf, variablesIn } from "../tree/walk.js";
import { readAssumptions } from "./commas.js";
import { meansEuler } from "./constants.js";
import {
  arityOf,
  checkParameters,
  definitionOf,
  parametersOf,
  readDeclaration,
  readEquation,
} from "./definitions.js";
import type { Token } from "./lexer.js";
import { readHeader } from "./lines.js";
import type { Parser } from "./parser.js";
import type { Tokens } from "./tokens.js";
import { checkVariables } from "./variables.js";

type WrittenInvariant = WrittenStatement["invariants"][number];

/** `Relation(a, b):` */
function readHead(parser: Parser): { relation: string; parameters: string[] } {
  const start = parser.tokens.peek();
  const [relation, parameters] = [parser.name(), parser.list(() => parser.name())];
  if (new Set(parameters).size < parameters.length) {
    parser.tokens.fail(start, "a parameter is repeated. Give each its own name.");
  }
  const defined = parameters.find((name) => parser.names.arityOf(name) !== undefined);
  if (defined)
    parser.tokens.fail(start, `${quote(defined)} is already defined. Give this parameter another name.`);
  parser.tokens.expect(":");
  return { relation, parameters };
}

/** What follows the word `invariant`. */
function readInvariant(parser: Parser, definitions: readonly Definition[]): WrittenInvariant {
  const start = parser.tokens.peek();
  const [head, holds] = [readHead(parser), parser.condition()];
  const known = new Set(head.parameters);
  const stray = [...variablesIn(termsOf(holds), byName(definitions))].find((name) => !known.has(name));
  if (stray)
    parser.tokens.fail(start, `${quote(stray)} is not a parameter. An invariant can use no other variable.`);
  return { ...head, holds };
}

class StatementReader {
  readonly #parser: Parser;
  readonly #tokens: Tokens;
  readonly #definitions: Definition[] = [];
  /** The variables of those definitions, which all blocks see. */
  readonly #sharedVariables: Set<string> = new Set();
  /** Where each relation is first named, and with how many arguments. */
  readonly #uses: Map<string, { readonly token: Token; readonly arity: number }> = new Map();

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#tokens = parser.tokens;
  }

  read(): WrittenStatement {
    const [parser, definitions] = [this.#parser, this.#definitions];
    const tokens: Tokens = this.#tokens;
    const relations: WrittenStatement["relations"][number][] = [];
    const rules: WrittenStatement["rules"][number][] = [];
    const goals: WrittenStatement["goals"][number][] = [];
    const invariants: WrittenInvariant[] = [];
    readHeader(tokens);
    while (!tokens.done) {
      const start = tokens.peek(1);
      if (tokens.take("rule")) rules.push(this.#block("derive", () => ({ derive: this.#judgement() })));
      else if (tokens.take("goal")) goals.push(this.#block("show", () => ({ show: parser.condition() })));
      else if (tokens.take("relation")) {
        relations.push({ ...readHead(parser), meaning: this.#title("a sentence") });
        this.#use(start, relations.at(-1)!.parameters.length);
      } else if (tokens.takeHeading("invariant")) {
        if (invariants.some(({ relation }) => relation === start.text)) {
          tokens.fail(start, `${quote(start.text)} already has an invariant. Join the two with "and".`);
        }
        invariants.push(readInvariant(parser, definitions));
        this.#use(start, invariants.at(-1)!.parameters.length);
      } else if (rules.length + goals.length === 0 && tokens.takeHeading("let")) {
        definitions.push(this.#definition(0));
        for (const name of variablesIn(bodiesOf(definitions.at(-1)!))) this.#sharedVariables.add(name);
      } else if (rules.length + goals.length === 0 && tokens.sees("real")) readDeclaration(parser);
      else tokens.unexpected('"rule" or "goal"');
      tokens.endLine();
    }
    if (goals.length === 0) tokens.fail(tokens.peek(), 'there is nothing to prove. Add a "goal" block.');
    checkParameters(tokens.source, definitions);
    const statement = { definitions, relations, rules, goals, invariants };
    this.#checkRelations(statement);
    const blocks = [...rules, ...goals];
    const everyDefinition = [...definitions, ...blocks.flatMap((block) => block.definitions)];
    checkVariables(parser, {
      definitions: everyDefinition,
      indices: new Set(everyDefinition.flatMap(parametersOf)),
      assumed: blocks.flatMap(({ assume }) => assume),
    });
    const lines = (conditions: readonly Condition[]) => conditions.map((condition) => ({ condition }));
    const [assumptions, others] = [blocks.flatMap(({ assume }) => assume), goals.map(({ show }) => show)].map(
      lines,
    );
    // The e of `given R(e)` is plainly a variable.
    const given = blocks.flatMap((block) => block.given.flatMap(({ args }) => args));
    if (!variablesIn(given).has("e"))
      meansEuler(parser, { definitions: everyDefinition, assumptions: assumptions!, others: others! }, false);
    return statement;
  }

  /** A misspelt relation makes a goal true of nothing, or a rule idle, so that the goal is true of too little. */
  #checkRelations({ relations, rules, goals }: WrittenStatement): void {
    const premises = new Map<string, string[]>();
    for (const { derive, given } of rules)
      cached(premises, derive.relation, () => []).push(...given.map(({ relation }) => relation));
    const wanted = [...relations, ...goals.flatMap(({ given }) => given)];
    const needed = new Set(wanted.map(({ relation }) => relation));
    for (const relation of needed) for (const premise of premises.get(relation) ?? []) needed.add(premise);
    for (const [relation, { token }] of this.#uses) {
      if (!premises.has(relation))
        this.#tokens.fail(token, `no rule derives ${quote(relation)}. Check its spelling, or add a rule.`);
    }
    for (const [relation, { token }] of this.#uses) {
      if (needed.has(relation)) continue;
      const remedy = 'Check its spelling, or if it is meant to stand apart, give it a "relation" line.';
      const cause = `nothing uses ${quote(relation)}: no goal depends on it. ${remedy}`;
      this.#tokens.doubt(token, cause, `${relation} is read as a relation on which no goal depends.`);
    }
  }

  #use(token: Token, arity: number): void {
    const first = this.#uses.get(token.text) ?? { token, arity };
    this.#uses.set(token.text, first);
    if (first.arity === arity) return;
    this.#tokens.fail(
      token,
      `${quote(token.text)} has ${arity} arguments here, but ${first.arity} above. Make them agree.`,
    );
  }

  #title(what: string): string {
    const tokens = this.#tokens;
    return ["title", "quoted"].includes(tokens.peek().kind) ? tokens.next().text : tokens.unexpected(what);
  }

  #judgement(): WrittenJudgement {
    const [parser, start] = [this.#parser, this.#tokens.peek()];
    const [relation, args] = [parser.name(), parser.list(() => parser.expression())];
    this.#use(start, args.length);
    return { relation, args };
  }

  /** A name means one thing in all of its block, which starts at the token with this index. */
  #definition(blockStart: number): Definition {
    const { names } = this.#parser;
    const tokens: Tokens = this.#tokens;
    const token = tokens.peek();
    const equation = readEquation(this.#parser);
    if (equation.kind !== "function" || equation.from !== undefined) {
      tokens.fail(
        token,
        "a statement with rules has no recurrences. Write a rule for its start and one for its step.",
      );
    }
    const isUsed = (this.#parser.lastUses.get(equation.name) ?? -1) >= blockStart;
    if (isUsed || names.arityOf(equation.name) !== undefined) {
      tokens.fail(
        token,
        `${quote(equation.name)} is already in use. Define a name once, before its first use.`,
      );
    }
    const definition = definitionOf(tokens, [equation]);
    names.define(definition.name, arityOf(definition));
    return definition;
  }

  #block<T>(ending: string, conclude: () => T): WrittenBlock & T {
    const tokens: Tokens = this.#tokens;
    const [start, name] = [tokens.index, this.#title("a name")];
    const definitions: Definition[] = [];
    const given: WrittenJudgement[] = [];
    const assume: Condition[] = [];
    for (tokens.endLine(); !tokens.takeHeading(ending); tokens.endLine()) {
      if (tokens.takeHeading("let")) definitions.push(this.#definition(start));
      else if (tokens.takeHeading("given")) given.push(this.#judgement());
      else if (tokens.takeHeading("assume")) assume.push(readAssumptions(this.#parser));
      else tokens.unexpected(`"let", "given", "assume" or "${ending}"`);
    }
    const block = { name, definitions, given, assume, at: tokens.place, ...conclude() };
    if (definitions.some((one) => arityOf(one) > 0))
      checkParameters(tokens.source, [...this.#definitions, ...definitions]);
    for (const { name, at } of definitions) {
      if (this.#sharedVariables.has(name))
        tokens.source.failAt(at, `${quote(name)} is a variable of a definition above. Choose another name.`);
      this.#parser.names.forget(name);
    }
    return block;
  }
}

export function readWrittenStatement(parser: Parser): WrittenStatement {
  return new StatementReader(parser).read();
}
