import { type Comparison, LimitError } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import type { ProblemGoal } from "../problem.js";
import { quote, type Source, shorten, visible } from "../source.js";
import { expandPropositions } from "../translation/polynomial.js";
import { comparison, variable, whole } from "../tree/build.js";
import type { Condition, Proposition } from "../tree/tree.js";
import { conjunctsOf } from "../tree/walk.js";
import { words } from "../words.js";
import { expressionsOf, type SExpression, Shapes } from "./s-expressions.js";
import { Scope } from "./scope.js";
import { Terms } from "./terms.js";
import { isReal, real } from "./values.js";

/** Commands that cannot change what is asserted. `set-info` is among them, so `:status` counts for nothing. */
const IGNORED: ReadonlySet<string> = words(`
  set-logic set-info get-info get-option get-model get-value get-assignment get-assertions get-proof
  get-unsat-core get-unsat-assumptions eval`);

/** A proposition for each `check-sat`, and the kernel's goals if all of them are polynomial. */
interface ReadScript {
  readonly propositions: readonly Proposition[];
  readonly goals: readonly ProblemGoal[] | undefined;
}

const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  "<": ">=",
  "<=": ">",
  "=": "!=",
  "!=": "=",
  ">=": "<",
  ">": "<=",
};

function opposite(condition: Condition): Condition {
  if (condition.kind === "compare") return { ...condition, signs: [OPPOSITES[condition.signs[0]!]] };
  return condition.kind === "not" ? condition.of : { kind: "not", of: condition };
}

/** What one `check-sat` asks. */
interface Query {
  readonly proposition: Omit<Proposition, "definitions">;
  /** The script's own variables, in the order of their declarations. */
  readonly declared: Pick<ProblemGoal, "variables" | "booleans">;
}

class Script {
  readonly #queries: Query[] = [];
  readonly #shapes: Shapes;
  readonly #scope: Scope = new Scope();
  readonly #terms: Terms;
  #echoes: string[] = [];

  constructor(shapes: Shapes) {
    this.#shapes = shapes;
    this.#terms = new Terms(shapes, this.#scope);
  }

  run(command: SExpression, name: string, operands: readonly SExpression[]): void {
    const [shapes, scope] = [this.#shapes, this.#scope];
    const take = (form: string): readonly SExpression[] =>
      shapes.form(command, `${name} ${form}`.trim()).slice(1);
    if (name === "assert") scope.assertions.push(this.#terms.condition(take("TERM")[0]!));
    else if (name === "check-sat") this.#checkSat(command, take(""));
    else if (name === "check-sat-assuming") this.#checkSat(command, shapes.list(take("LITERALS")[0]!));
    else if (name === "check-sat-using" && take("TACTIC")) this.#checkSat(command, []);
    else if (name === "declare-const") this.#declare(take("NAME SORT"));
    else if (name === "declare-fun") this.#declareFunction(take("NAME () SORT"));
    else if (name === "define-const") this.#defineConstant(take("NAME SORT TERM"));
    else if (name === "define-fun") this.#defineFunction(take("NAME PARAMETERS SORT TERM"));
    else if (name === "define-sort") this.#terms.sorts.define(take("NAME PARAMETERS SORT"));
    else if (name === "push" || name === "pop") {
      const count = operands.length === 0 ? 1 : this.#count(take("NUMBER")[0]!);
      if (name === "push") scope.push(count);
      else if (!scope.pop(count))
        shapes.fail(command, "this pops more levels than were pushed. Add a (push).");
    } else if (name === "reset" || name === "reset-assertions") {
      take("");
      scope.keepsNames &&= name !== "reset";
      scope.clear();
    } else if (name === "echo") this.#echo(take("STRING")[0]!);
    else if (name === "set-option") this.#setOption(operands);
    else if (IGNORED.has(name)) this.#checkIgnored(operands);
    else
      shapes.fail(
        command,
        `the command ${quote(name)} is not supported. Use those of QF_NRA, such as assert.`,
      );
  }

  /** A misplaced parenthesis must not hide a command inside one that is skipped. */
  #checkIgnored(operands: readonly SExpression[]): void {
    for (const operand of operands) {
      const head = operand.kind === "list" ? operand.items[0] : undefined;
      if (head?.kind === "symbol" && /^(assert|check-sat|push|pop)$/.test(head.text)) {
        this.#shapes.fail(operand, 'this command is inside another. Add a ")" before it.');
      }
    }
  }

  #setOption(operands: readonly SExpression[]): void {
    this.#checkIgnored(operands);
    const [option, value] = operands.map((operand) => (operand.kind === "list" ? "" : operand.text));
    if (option === ":global-declarations" || option === ":global-decls")
      this.#scope.keepsNames = value === "true";
  }

  #echo(text: SExpression): void {
    this.#echoes.push(text.kind === "string" ? text.text : this.#shapes.expected(text, "a string"));
  }

  #count(at: SExpression): number {
    if (at.kind === "number" && /^\d{1,15}$/.test(at.text)) return Number(at.text);
    return this.#shapes.expected(at, "a number of levels");
  }

  #declare([at, sort]: readonly SExpression[]): void {
    const name = this.#shapes.symbol(at!);
    if (!/^.{1,200}$/u.test(name) || visible(name) !== name) {
      this.#shapes.fail(at!, "a variable's name must have 1 to 200 visible characters. Rename it.");
    }
    const isBoolean = this.#terms.sorts.read(sort!) === "Bool";
    const value = isBoolean ? comparison(variable(name), ">", whole(0)) : real(variable(name));
    this.#terms.define(at!, { value, isVariable: true });
  }

  #declareFunction([name, parameters, sort]: readonly SExpression[]): void {
    if (this.#shapes.list(parameters!).length > 0) {
      this.#shapes.fail(
        parameters!,
        "a function without a body is outside QF_NRA. Give it one with define-fun.",
      );
    }
    this.#declare([name!, sort!]);
  }

  #defineConstant([name, sort, body]: readonly SExpression[]): void {
    this.#terms.define(name!, {
      value: this.#terms.read(body!, this.#terms.sorts.read(sort!)),
      isVariable: false,
    });
  }

  #defineFunction([name, list, sort, body]: readonly SExpression[]): void {
    const pairs = this.#shapes.list(list!).map((pair) => this.#shapes.form(pair, "NAME SORT"));
    const names = this.#terms.newNames(pairs.map((pair) => pair[0]!));
    const parameters = names.map(
      (parameter, i) => [parameter, this.#terms.sorts.read(pairs[i]![1]!)] as const,
    );
    if (parameters.length === 0) this.#defineConstant([name!, sort!, body!]);
    else this.#terms.defineFunction(name!, { parameters, sort: this.#terms.sorts.read(sort!), body: body! });
  }

  /** That the assertions cannot all hold. Beside other functions, a search needs to be told which comparison to attack. */
  #denialOf(all: Condition): Condition {
    const { build } = this.#terms;
    if (build.isPolynomial(all)) return { kind: "not", of: all };
    const parts = conjunctsOf(all);
    const last = parts.findLastIndex((part) => !build.isPolynomial(part));
    const right = opposite(parts[last]!);
    return parts.length === 1
      ? right
      : { kind: "implies", left: build.join("and", parts.toSpliced(last, 1)), right };
  }

  /** The goal assumes nothing, so it is never vacuous. */
  #checkSat(command: SExpression, literals: readonly SExpression[]): void {
    const { source } = this.#shapes;
    const { build, unspecified } = this.#terms;
    const asserted = [
      ...this.#scope.assertions,
      ...literals.map((literal) => this.#terms.condition(literal)),
    ];
    source.at = command.start;
    if (this.#queries.length >= problemLimits.goals)
      throw new LimitError(`there are more than ${problemLimits.goals} goals`);
    build.spend(this.#scope.names.length >> 2);
    const all = build.join("and", asserted);
    const unknown = unspecified.within(all);
    const condition = this.#denialOf(
      unknown.facts.length === 0 ? all : build.join("and", [all, ...unknown.facts]),
    );
    const variables: string[] = [];
    const booleans: string[] = [];
    for (const name of this.#scope.names) {
      const { meaning } = this.#scope.find(name)!;
      if (!("value" in meaning && meaning.isVariable)) continue;
      variables.push(name);
      if (!isReal(meaning.value)) booleans.push(name);
    }
    const echoed = visible(this.#echoes.join(" ").replace(/\s+/g, " ").trim());
    const at = source.placeOf(command.start);
    const proposition = {
      file: source.name,
      name: shorten(echoed, 200) || `query ${this.#queries.length + 1}`,
      line: at.line,
      reading: undefined,
      variables: [...variables, ...unknown.variables].sort(),
      assumptions: [],
      hints: [],
      goal: { condition, at },
    };
    this.#queries.push({ proposition, declared: { variables, booleans } });
    this.#echoes = [];
  }

  result(): ReadScript {
    const { source } = this.#shapes;
    const { build } = this.#terms;
    if (this.#queries.length === 0) source.fail(source.at, "there is nothing to decide. Add (check-sat).");
    const definitions = [...build.definitions.values()];
    const propositions = this.#queries.map(({ proposition }) => ({ ...proposition, definitions }));
    const goals = expandPropositions(propositions, (at) => source.moveTo(at), build.expander);
    return { propositions, goals: goals?.map((goal, i) => ({ ...goal, ...this.#queries[i]!.declared })) };
  }
}

/** Reads an SMT-LIB script. Each `check-sat` is a goal, named by what is echoed before it. */
export function readScript(source: Source): ReadScript {
  const shapes = new Shapes(source);
  const script = new Script(shapes);
  for (const command of expressionsOf(source)) {
    source.at = command.start;
    const [head, ...operands] = command.kind === "list" ? command.items : [];
    const name =
      head?.kind === "symbol" ? head.text : shapes.expected(head ?? command, "a command such as (assert …)");
    if (name === "exit") break;
    script.run(command, name, operands);
  }
  return script.result();
}
