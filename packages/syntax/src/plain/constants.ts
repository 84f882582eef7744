// Whether e is Euler's number or a variable, and whether a constant was meant as one.
import { quote } from "../source.js";
import type { Assertion, Expression, Proposition } from "../tree/tree.js";
import { byName, type Comparing, isNumeric, linksIn, nodesOf, termsOf, variablesIn } from "../tree/walk.js";
import { isMadeBy } from "./applications.js";
import type { Parser } from "./parser.js";
import type { Tokens } from "./tokens.js";
import { spellingOfWord } from "./words.js";

/** What these rules look at. */
export type Lines = Pick<Proposition, "definitions" | "assumptions"> & {
  readonly others: readonly Assertion[];
};

const termsOfAll = (lines: readonly Assertion[]): Expression[] =>
  lines.flatMap(({ condition }) => termsOf(condition));
const linksOfAll = (lines: readonly Assertion[]): Comparing[] =>
  lines.flatMap(({ condition }) => linksIn(condition));

/** Where e first stands, in a text that was read with it as a variable and that does not settle it. */
function unsettledLetter({ tokens, variables }: Parser): string | undefined {
  const name = [...variables.keys()].find((one) => spellingOfWord(one)?.meantBeside);
  return tokens.all.some(({ kind, text }) => kind === "quoted" && text === name) ? undefined : name;
}

/**
 * Whether a text that was read with the variable e has to be read again, with Euler's number in its place. Where it
 * could be either, the doubt waits for the verdict. With `canBeConstant` false, so it does where e would be the number.
 */
export function meansEuler(
  parser: Parser,
  { definitions, assumptions, others }: Lines,
  canBeConstant = true,
): boolean {
  const { tokens, names } = parser;
  const e = unsettledLetter(parser);
  if (e === undefined) return false;
  const scope = byName(definitions);
  const nodes = nodesOf(termsOfAll([...assumptions, ...others]), scope);
  const variables = new Set(nodes.flatMap((node) => (node.kind === "variable" ? [node.name] : [])));
  if (!variables.has(e)) return false;

  const isLetter = (term: Expression): boolean => term.kind === "variable" && term.name === e;
  const isReal = (name: string): boolean => !names.isInteger(name);
  const hasExponential = nodes.some(
    (node) =>
      (node.kind === "apply" && spellingOfWord(e)!.meantBeside!.includes(node.name)) ||
      (isMadeBy("^", node) &&
        isLetter(node.args[0]!) &&
        [...variablesIn([node.args[1]!], scope)].some(isReal)),
  );
  const isAssumed = variablesIn(termsOfAll(assumptions), scope).has(e);
  const isIntroduced = linksOfAll(assumptions).some(({ terms, signs }) => {
    const bounded = variablesIn(terms, scope);
    return (bounded.size === 1 && bounded.has(e)) || (signs[0] === "=" && isLetter(terms[0]!));
  });

  const token = parser.variables.get(e)!;
  const cause = `${quote(e)} could be Euler's number, or a variable. Write exp(1) for the number, or add the line "real ${e}".`;
  const reading = `${e} is read as a variable, and not as Euler's number.`;
  if (hasExponential && (isIntroduced || [..."abcd"].every((name) => variables.has(name))))
    tokens.doubt(token, cause, reading);
  else if (!hasExponential && (isIntroduced || variables.has("d"))) return false;
  else if ((hasExponential || !isAssumed) && canBeConstant && !tokens.isStored) return true;
  else tokens.doubtUnlessProved(token, cause, reading);
  return false;
}

/** Whoever assumes `0 < π < 1` has a variable in mind. */
export function checkConstants(tokens: Tokens, assumptions: readonly Assertion[]): void {
  for (const { terms } of linksOfAll(assumptions)) {
    const constant = terms.find((term) => term.kind === "apply" && term.args.length === 0);
    if (!constant || !terms.every(isNumeric)) continue;
    const token = tokens.tokenAt(constant.at!);
    const cause = `${quote(token.text)} is a number, of which nothing needs to be assumed. Remove this, or for a variable add the line "real ${token.text}".`;
    tokens.fail(token, cause);
  }
}

/** Whether these nodes have Euler's number, by itself or as the base of a power. */
export function hasEuler(nodes: readonly Expression[]): boolean {
  return nodes.some((node) => isMadeBy("e", node) || isMadeBy("e^", node));
}
