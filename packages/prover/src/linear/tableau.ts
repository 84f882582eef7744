// Linear equations in whole numbers, each solved for a variable that occurs in no other.
import { gcd } from "../arithmetic/numbers.js";

/** The coefficients times the variables add up to zero. That of `basic` is negative. */
export interface Row {
  basic: number;
  readonly coefficients: Map<number, bigint>;
}

export class Tableau {
  /** For each basic variable. */
  readonly #rows: (Row | undefined)[] = [];
  /** For each variable, the rows in which it occurs. */
  readonly #columns: Set<Row>[] = [];

  /** A new variable: one that is free, or the given combination of older ones. */
  addVariable(combination?: ReadonlyMap<number, bigint>): number {
    const basic = this.#columns.push(new Set()) - 1;
    this.#rows.push(undefined);
    if (combination === undefined) return basic;
    const row: Row = { basic, coefficients: new Map(combination).set(basic, -1n) };
    for (const variable of row.coefficients.keys()) this.#columns[variable]!.add(row);
    for (const variable of combination.keys()) {
      const definition = this.#rows[variable];
      if (definition) this.#substitute(row, definition);
    }
    this.#rows[basic] = row;
    return basic;
  }

  rowOf(variable: number): Row | undefined {
    return this.#rows[variable];
  }

  rowsWith(variable: number): ReadonlySet<Row> {
    return this.#columns[variable]!;
  }

  /** Solves the row for another of its variables. */
  pivot(row: Row, entering: number): void {
    this.#rows[row.basic] = undefined;
    this.#rows[entering] = row;
    row.basic = entering;
    const { coefficients } = row;
    if (coefficients.get(entering)! > 0n) {
      for (const [variable, coefficient] of coefficients) coefficients.set(variable, -coefficient);
    }
    for (const other of this.#columns[entering]!) if (other !== row) this.#substitute(other, row);
  }

  /** Removes the basic variable of `definition` from the row. */
  #substitute(row: Row, definition: Row): void {
    const { coefficients } = row;
    const inRow = coefficients.get(definition.basic)!;
    const inDefinition = -definition.coefficients.get(definition.basic)!;
    const shared = gcd([inDefinition, inRow]);
    const [keep, add] = [inDefinition / shared, inRow / shared];
    if (keep !== 1n) coefficients.forEach((value, variable) => void coefficients.set(variable, value * keep));
    definition.coefficients.forEach((value, variable) => {
      const old = coefficients.get(variable);
      const total = old === undefined ? add * value : old + add * value;
      if (old === undefined) this.#columns[variable]!.add(row);
      if (total !== 0n) {
        coefficients.set(variable, total);
      } else {
        coefficients.delete(variable);
        this.#columns[variable]!.delete(row);
      }
    });
    if (coefficients.get(row.basic) === -1n) return;
    const divisor = gcd(coefficients.values());
    if (divisor > 1n)
      coefficients.forEach((value, variable) => void coefficients.set(variable, value / divisor));
  }
}
