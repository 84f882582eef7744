import { readFormula, readProblem } from "@gpta/syntax";

export const goal = (...lines: string[]) => readProblem(lines.join("\n")).goals[0]!;

export function polynomial(text: string) {
  const formula = readFormula(`${text} = 0`);
  if (formula.kind !== "compare") throw new Error(`${text} is not a polynomial`);
  return formula.left;
}

/** True, and far beyond z3. */
export const HARD =
  "show a^8 + b^8 + c^8 + d^8 + u^8 + v^8 + w^8 + (x + a b - c)^8 >= 8a b c d u v w (x + a b - c)";
