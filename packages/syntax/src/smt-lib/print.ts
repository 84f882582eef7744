import { type Formula, type Polynomial, type Rational, type Term, variablesOf } from "@gpta/kernel";
import { sortedTerms } from "../order.js";
import { visible } from "../source.js";
import { words } from "../words.js";

/** For all real values of the variables: if every `assume` holds, so does `show`. */
export interface Implication {
  readonly name?: string;
  readonly assume: readonly Formula[];
  readonly show: Formula;
}

/** Names that the standard or a solver has a meaning for. Bars do not free them. */
const TAKEN: ReadonlySet<string> = words(`
  BINARY DECIMAL HEXADECIMAL NUMERAL STRING as exists forall lambda let match par assert echo exit pop push reset
  include simplify is char update tuple const assume constraint
  true false not and or xor distinct ite implies iff if equals equiv Bool Real Int
  abs div mod rem divisible to_real to_int is_int div0 mod0 rem0 pi euler exp sqrt
  sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh`);

function symbolOf(name: string, index: number): string {
  if (TAKEN.has(name) || !/^\p{L}[\p{L}\p{N}_']*$/u.test(name)) return `v!${index}`;
  return /^\w+$/.test(name) ? name : `|${name}|`;
}

function apply(operator: string, operands: readonly string[], empty: string): string {
  return operands.length > 1 ? `(${operator} ${operands.join(" ")})` : (operands[0] ?? empty);
}

function printNumber(value: Rational): string {
  if (value.sign < 0) return `(- ${printNumber(value.neg())})`;
  return value.denominator === 1n ? `${value.numerator}` : `(/ ${value.numerator} ${value.denominator})`;
}

/**
 * A standalone SMT-LIB 2.6 script, which is `unsat` exactly when the implication holds. It declares the variables
 * in the order of `variablesOf`, one a line; a name that is no safe symbol gets another, and a comment.
 */
export function printSmtLib({ name, assume, show }: Implication): string {
  const symbols = new Map(
    variablesOf([...assume, show]).map((variable, i) => [variable, symbolOf(variable, i)]),
  );

  function term({ coefficient, variables }: Term): string {
    const factors = variables.map((variable) => symbols.get(variable)!);
    const number = printNumber(coefficient);
    return apply("*", number === "1" ? factors : [number, ...factors], "1");
  }

  const polynomial = (value: Polynomial): string => apply("+", sortedTerms(value).map(term), "0");

  function formula(value: Formula): string {
    if (value.kind === "not") return `(not ${formula(value.of)})`;
    if (value.kind !== "compare") return apply(value.kind, value.of.map(formula), `${value.kind === "and"}`);
    return `(${value.is === "!=" ? "distinct" : value.is} ${polynomial(value.left)} ${polynomial(value.right)})`;
  }

  return [
    ...(name === undefined ? [] : [`; ${visible(name)}`]),
    "; The last assertion denies the goal, so unsat means that the goal holds.",
    "(set-logic QF_NRA)",
    ...Array.from(symbols, ([variable, symbol]) => {
      return `(declare-const ${symbol} Real)${symbol.includes("!") ? ` ; ${visible(variable)}` : ""}`;
    }),
    ...assume.map((hypothesis) => `(assert ${formula(hypothesis)})`),
    `(assert (not ${formula(show)}))`,
    "(check-sat)\n",
  ].join("\n");
}
