import { formula } from "../page/html.js";

/** The markup of each formula. */
export function typeset(formulas: readonly string[]): string[] {
  return formulas.map((tex) => formula(tex).source);
}
