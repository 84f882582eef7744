// Refuses a plain problem that can be read, but has no meaning or may have another than its writer's.
import { LimitError } from "@gpta/kernel";
import { functionNamed } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { quote } from "../source.js";
import { checkAssertions, checkLoops, checkRecurrences, entriesOf, overlapsStart } from "../tree/ranges.js";
import type { Assertion, Proposition } from "../tree/tree.js";
import { bodiesOf, byName, nodesOf, termsOf } from "../tree/walk.js";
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
function indicesOf(propositions: readonly Proposition[]): { index: string }[] {
  const lines = linesOf(propositions);
  const terms = [
    ...lines.flatMap(({ condition }) => termsOf(condition)),
    ...propositions[0]!.definitions.flatMap(bodiesOf),
  ];
  const series = nodesOf(terms).flatMap((node) => (node.kind === "series" ? [node] : []));
  return [...lines.flatMap(({ forAll }) => (forAll ? [forAll] : [])), ...series];
}

/** In `assume n >= 2` and `show for all n: …`, the first n would be another, real one. */
function checkIndexNames({ tokens, names, lastUses }: Parser, propositions: readonly Proposition[]): void {
  for (const { index } of indicesOf(propositions)) {
    const isReal = names.declared.get(index) === "real";
    const token = isReal
      ? tokens.all.find(({ text }) => text === index)
      : tokens.all[(lastUses.get(index) ?? 0) - 1];
    if (!token) continue;
    const remedy = `Give a start as "for all ${index} >= 2:", and a definition its parameter as "let a(${index}) = …", or use another name.`;
    tokens.fail(token, `${quote(index)} is a real variable here, but a whole number elsewhere. ${remedy}`);
  }
}

/** `for all x: x^2 >= x` is true of whole numbers, but was hardly meant of them. */
function checkWholeNumber(
  tokens: Tokens,
  { definitions }: Proposition,
  { forAll, condition, at }: Assertion,
): void {
  if (!forAll || /^[i-n][\d_']*$/i.test(forAll.index)) return;
  const scope = byName(definitions);
  const counts = nodesOf(termsOf(condition), scope).flatMap((node) => {
    if (node.kind === "series") return [node.from, node.to];
    if (node.kind === "apply") {
      const { isRepeatedProduct, indices } = functionNamed(node.name);
      return isRepeatedProduct ? node.args.slice(1) : indices ? node.args : [];
    }
    return node.kind === "call" && scope.get(node.name)!.kind !== "function" ? node.args : [];
  });
  const isCounting = nodesOf(counts).some((node) => node.kind === "bound" && node.name === forAll.index);
  if (isCounting && !/^[xyz]/.test(forAll.index)) return;
  const remedy = 'For all reals, leave "for all" out. For whole numbers, call it n.';
  tokens.source.failAt(at, `"for all" would make ${quote(forAll.index)} a whole number. ${remedy}`);
}

function checkListAssumption(tokens: Tokens, scope: Proposition, assumption: Assertion): void {
  if (!assumption.forAll) return;
  const { from } = assumption.forAll;
  const [early, late] = [from, from + 20].map((index) => Math.max(...entriesOf(scope, assumption, index)));
  if (late! > early!) return;
  const cause =
    'an assumption with "for all" must be about the entries of a list, as in "assume for all i: p(i) > 0".';
  tokens.source.failAt(assumption.at, `${cause} What has to be proved first is a "hint".`);
}

export function checkMeaning({ parser, propositions, ranged }: PlainProblem): void {
  const { tokens } = parser;
  const scope = propositions[0]!;
  checkIndexNames(parser, propositions);
  checkVariables(parser, {
    definitions: scope.definitions,
    indices: new Set([
      ...indicesOf(propositions).map(({ index }) => index),
      ...scope.definitions.flatMap(parametersOf),
    ]),
    assumed: scope.assumptions.flatMap(({ forAll, condition }) => (forAll ? [] : [condition])),
  });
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
  for (const line of lines) checkWholeNumber(tokens, scope, line);
  checkAssertions(scope, lines, ({ at }) => tokens.source.moveTo(at));
  for (const assumption of scope.assumptions) checkListAssumption(tokens, scope, assumption);
}
