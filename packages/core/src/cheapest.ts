import type { Field } from "./arithmetic.js";

/** A decision, and what it costs. */
export interface Choice<T, Option = number> {
  readonly option: Option;
  readonly cost: T;
}

/** The cheapest of one or more options; the first on a tie. */
export function cheapest<T, Option>(
  field: Field<T>,
  options: readonly Option[],
  costOf: (option: Option) => T,
): Choice<T, Option> {
  let option = options[0]!;
  let cost = costOf(option);
  for (let i = 1; i < options.length; i++) {
    const rival = costOf(options[i]!);
    if (field.compare(rival, cost) < 0) {
      option = options[i]!;
      cost = rival;
    }
  }
  return { option, cost };
}

/** The whole numbers from `start` up to but not including `end`. */
export function span(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let i = start; i < end; i++) numbers.push(i);
  return numbers;
}
