import { compare, not, Polynomial } from "@gpta/kernel";
import type { ProblemGoal } from "../problem.js";
import { bounded, GoalBudget } from "../size.js";
import { quote, type Source, shorten, visible } from "../source.js";
import { words } from "../words.js";
import { type Expression, expressionsOf, Shapes } from "./expressions.js";
import { Scope } from "./scope.js";
import { Terms } from "./terms.js";
import { isReal, real } from "./values.js";

/** Commands that cannot change what is asserted. `set-info` is among them, so `:status` counts for nothing. */
const IGNORED: ReadonlySet<string> = words(`
  set-logic set-info get-info get-option get-model get-value get-assignment get-assertions get-proof
  get-unsat-core get-unsat-assumptions eval`);

class Script {
  readonly goals: ProblemGoal[] = [];
  readonly #shapes: Shapes;
  readonly #scope: Scope = new Scope();
  readonly #terms: Terms;
  readonly #budget: GoalBudget = new GoalBudget();
  #echoes: string[] = [];

  constructor(shapes: Shapes) {
    this.#shapes = shapes;
    this.#terms = new Terms(shapes, this.#scope);
  }

  run(command: Expression, name: string, operands: readonly Expression[]): void {
    const [shapes, scope] = [this.#shapes, this.#scope];
    const take = (form: string): readonly Expression[] =>
      shapes.form(command, `${name} ${form}`.trim()).slice(1);
    if (name === "assert") scope.assertions.push(this.#terms.formula(take("TERM")[0]!));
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
  #checkIgnored(operands: readonly Expression[]): void {
    for (const operand of operands) {
      const head = operand.kind === "list" ? operand.items[0] : undefined;
      if (head?.kind === "symbol" && /^(assert|check-sat|push|pop)$/.test(head.text)) {
        this.#shapes.fail(operand, 'this command is inside another. Add a ")" before it.');
      }
    }
  }

  #setOption(operands: readonly Expression[]): void {
    this.#checkIgnored(operands);
    const [option, value] = operands.map((operand) => (operand.kind === "list" ? "" : operand.text));
    if (option === ":global-declarations" || option === ":global-decls")
      this.#scope.keepsNames = value === "true";
  }

  #echo(text: Expression): void {
    this.#echoes.push(text.kind === "string" ? text.text : this.#shapes.expected(text, "a string"));
  }

  #count(at: Expression): number {
    if (at.kind === "number" && /^\d{1,15}$/.test(at.text)) return Number(at.text);
    return this.#shapes.expected(at, "a number of levels");
  }

  #declare([at, sort]: readonly Expression[]): void {
    const name = this.#shapes.symbol(at!);
    if (!/^.{1,200}$/u.test(name) || visible(name) !== name) {
      this.#shapes.fail(at!, "a variable's name must have 1 to 200 visible characters. Rename it.");
    }
    const variable = Polynomial.variable(name);
    const value =
      this.#terms.sorts.read(sort!) === "Real"
        ? real(variable)
        : compare(variable, ">", Polynomial.constant(0));
    this.#terms.define(at!, { value, isVariable: true });
  }

  #declareFunction([name, parameters, sort]: readonly Expression[]): void {
    if (this.#shapes.list(parameters!).length > 0) {
      this.#shapes.fail(
        parameters!,
        "a function without a body is outside QF_NRA. Give it one with define-fun.",
      );
    }
    this.#declare([name!, sort!]);
  }

  #defineConstant([name, sort, body]: readonly Expression[]): void {
    this.#terms.define(name!, {
      value: this.#terms.read(body!, this.#terms.sorts.read(sort!)),
      isVariable: false,
    });
  }

  #defineFunction([name, list, sort, body]: readonly Expression[]): void {
    const pairs = this.#shapes.list(list!).map((pair) => this.#shapes.form(pair, "NAME SORT"));
    const names = this.#terms.newNames(pairs.map((pair) => pair[0]!));
    const parameters = names.map(
      (parameter, i) => [parameter, this.#terms.sorts.read(pairs[i]![1]!)] as const,
    );
    if (parameters.length === 0) this.#defineConstant([name!, sort!, body!]);
    else this.#terms.defineFunction(name!, { parameters, sort: this.#terms.sorts.read(sort!), body: body! });
  }

  /** The goal is that the assertions cannot all hold. It assumes nothing, so it is never vacuous. */
  #checkSat(command: Expression, literals: readonly Expression[]): void {
    const { source } = this.#shapes;
    const asserted = [...this.#scope.assertions, ...literals.map((literal) => this.#terms.formula(literal))];
    source.at = command.start;
    const { build } = this.#terms;
    const all = build.join("and", asserted);
    const facts = build.quotients.factsFor(all);
    const show = bounded(not(facts.length === 0 ? all : build.join("and", [all, ...facts])));
    this.#budget.add([show], this.#scope.names.length);
    const variables: string[] = [];
    const booleans: string[] = [];
    for (const name of this.#scope.names) {
      const { meaning } = this.#scope.find(name)!;
      if (!("value" in meaning && meaning.isVariable)) continue;
      variables.push(name);
      if (!isReal(meaning.value)) booleans.push(name);
    }
    const echoed = visible(this.#echoes.join(" ").replace(/\s+/g, " ").trim());
    const name = shorten(echoed, 200) || `query ${this.goals.length + 1}`;
    this.goals.push({
      name,
      given: [],
      assume: [],
      show,
      line: source.lineOf(command.start),
      variables,
      booleans,
    });
    this.#echoes = [];
  }
}

/** Reads an SMT-LIB script. Each `check-sat` is a goal, named by what is echoed before it. */
export function readScript(source: Source): ProblemGoal[] {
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
  if (script.goals.length === 0) source.fail(source.at, "there is nothing to decide. Add (check-sat).");
  return script.goals;
}
