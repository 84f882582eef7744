import { Fraction } from "@gpta/core";
import { coordinatesOf, type Example, type Paper } from "@gpta/verify/replay";
import { paragraph } from "../format.js";

/** A fraction as a decimal, where that is exact. */
function readable(exact: string): string {
  if (!/^-?\d+\/\d+$/.test(exact)) return exact;
  const value = new Fraction(exact);
  return value.round(15).equals(value) ? value.toString() : exact;
}

/** A counterexample or a witness in full. */
export function exampleLines(paper: Paper, example: Example, indent: string): string[] {
  const point = coordinatesOf(paper, example).map(
    ({ name, values }) => `${name} = ${values.map(readable).join(", ")}`,
  );
  return [point.join(", "), ...example.worked]
    .filter((text) => text !== "")
    .flatMap((text) => paragraph(text, indent));
}
