// Refuses a plain problem that can be read, but has no meaning or may have another than its writer's.
import { LimitError } from "@gpta/kernel";
import { functionNamed } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { quote } from "../source.js";
import { checkAssertions, checkLoops, checkRecurrences, entriesOf, overlapsStart } from "../tree/ranges.js";
import type { Assertion, Expression, Proposition } from "../tree/tree.js";
import { bodiesOf, byName, type Definitions, indicesOf, nodesOf, termsOf } from "../tree/walk.js";
import { isMadeBy } from "./applications.js";
import { checkConstants } from "./constants.js";
import { checkParameters, parametersOf } from "./definitions.js";
import type { PlainProblem } from "./lines.js";
import type { Parser } from "./parser.js";
import type { Tokens } from "./tokens.js";
import { checkVariables } from "./variables.js";

function linesOf(propositions: readonly Proposition[]): Assertion[] {
  const { assumptions, hints } = propositions[0]!;
  return [...assumptions, ...hints, ...propositions.map(({ goal }) => goal)];
}

/** The indices of each `for all`, sum and product. */
function indicesIn(propositions: readonly Proposition[]): string[] {
  const lines = linesOf(propositions);
  const terms = [
    ...lines.flatMap(({ condition }) => termsOf(condition)),
    ...propositions[0]!.definitions.flatMap(bodiesOf),
  ];
  const series = nodesOf(terms).filter((node) => node.kind === "series");
  return [...lines.flatMap(indicesOf), ...series].map(({ index }) => index);
}

/** In `assume n >= 2` and `show for all n: …`, the first n would be another, real one. */
function checkIndexNames({ tokens, names, lastUses }: Parser, propositions: readonly Proposition[]): void {
  for (const index of new Set(indicesIn(propositions))) {
    const isReal = names.declared.get(index) === "real";
    const token = isReal
      ? tokens.all.find(({ text }) => text === index)
      : tokens.all[(lastUses.get(index) ?? 0) - 1];
    if (!token) continue;
    const remedy = `Give a start as "for all ${index} >= 2:", and a definition its parameter as "let a(${index}) = …", or use another name.`;
    tokens.fail(
      token,
      `${quote(index)} is a ${names.isInteger(index) ? "" : "real "}variable here, but an index elsewhere. ${remedy}`,
    );
  }
}

/** The parts of a term in which a whole number is at home. */
function countsIn(node: Expression, scope: Definitions): readonly Expression[] {
  if (node.kind === "series") return [node.from, node.to];
  if (node.kind === "call") return scope.get(node.name)!.kind === "function" ? [] : node.args;
  if (node.kind === "apply" && functionNamed(node.name).indices) return node.args;
  return isMadeBy("^", node) ? node.args.slice(1) : [];
}

/** `for all x: x^2 >= x` is true of whole numbers, but was hardly meant of them. */
function checkWholeNumbers({ tokens, names }: Parser, { definitions }: Proposition, line: Assertion): void {
  for (const { index } of indicesOf(line)) {
    if (/^[i-n][\d_']*$/i.test(index) || names.isInteger(index)) continue;
    const scope = byName(definitions);
    const counts = nodesOf(termsOf(line.condition), scope).flatMap((node) => countsIn(node, scope));
    const isCounting = nodesOf(counts).some((node) => node.kind === "bound" && node.name === index);
    if (isCounting && !/^[xyz]/.test(index)) continue;
    const remedy = 'For all reals, leave "for all" out. For whole numbers, call it n.';
    const cause = `"for all" would make ${quote(index)} a whole number. ${remedy}`;
    tokens.doubt(tokens.tokenAt(line.at!), cause, `${index} is read as a whole number.`);
  }
}

function checkListAssumption(tokens: Tokens, scope: Proposition, assumption: Assertion): void {
  if (!assumption.forAll) return;
  if (assumption.moreIndices) {
    const remedy = 'Say it of neighbours, as in "assume for all i: a(i) <= a(i + 1)".';
    tokens.source.failAt(assumption.at, `an assumption can have only one index. ${remedy}`);
  }
  const { from } = assumption.forAll;
  const [early, late] = [from, from + 20].map((index) => Math.max(...entriesOf(scope, assumption, index)));
  if (late! > early!) return;
  const cause =
    'an assumption with "for all" must be about the entries of a list, as in "assume for all i: p(i) > 0".';
  tokens.source.failAt(assumption.at, `${cause} What has to be proved first is a "hint".`);
}

export function checkMeaning({ parser, propositions, ranged }: PlainProblem): void {
  const { tokens } = parser;
  const integers = [...parser.names.declared].flatMap(([name, sort]) => (sort === "integer" ? [name] : []));
  const scope = { ...propositions[0]!, integers };
  checkIndexNames(parser, propositions);
  checkVariables(parser, {
    definitions: scope.definitions,
    indices: new Set([...indicesIn(propositions), ...scope.definitions.flatMap(parametersOf)]),
    assumed: scope.assumptions.flatMap(({ forAll, condition }) => (forAll ? [] : [condition])),
  });
  checkConstants(tokens, scope.assumptions);
  checkLoops(scope);
  checkParameters(tokens.source, scope.definitions);
  checkRecurrences(scope);
  for (const definition of scope.definitions) {
    if (definition.kind !== "recurrence" || ranged.has(definition.name) || !overlapsStart(scope, definition))
      continue;
    const { name, first, starts, index, shift, at } = definition;
    const next = first + starts.length;
    const cause = `${name}(${next - 1}) is defined twice: as a start, and by this formula.`;
    tokens.source.failAt(
      at,
      `${cause} Remove the start, or end this line with "for ${index} >= ${next - shift}".`,
    );
  }
  const surplus = scope.assumptions.filter(({ forAll }) => forAll)[problemLimits.listAssumptions];
  if (surplus) {
    tokens.source.moveTo(surplus.at);
    throw new LimitError(`more than ${problemLimits.listAssumptions} assumptions have "for all"`);
  }
  const lines = linesOf(propositions);
  for (const line of lines) checkWholeNumbers(parser, scope, line);
  checkAssertions(scope, lines, ({ at }) => tokens.source.moveTo(at));
  for (const assumption of scope.assumptions) checkListAssumption(tokens, scope, assumption);
}
