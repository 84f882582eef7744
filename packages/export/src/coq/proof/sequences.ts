// The steps that unfold a series or a recurrence.
import {
  add,
  binding,
  type Expression,
  linear,
  type Node,
  negate,
  partsOf,
  seriesNamed,
  substitute,
  whole,
} from "@gpta/syntax";
import { coqNameOfSeries } from "../functions/index.js";
import { applied } from "../statement/binders.js";
import type { Equations } from "../statement/lines.js";
import type { Recurrence } from "../statement/meaning.js";
import { compared, type Prop } from "../statement/props.js";
import { HOLE } from "../statement/terms.js";
import type { Equation, Run } from "./run.js";
import { asSeries } from "./steps.js";

type Series = Node<"series">;

export const memberAt = ({ index, of }: Series, at: Expression): Expression =>
  substitute(of, binding(index, at));

/** How far one term lies above another, where the record says that this is a whole number. */
export const distance = (from: Expression, to: Expression, run: Run): number =>
  Number(run.steps.constantOf(add([to, negate(from)]))!.numerator);

/** The series of the state in what a `held` step has made. */
export function heldIn(joined: Expression): Series {
  const own = asSeries(joined);
  return (own.kind === "series" ? own : asSeries(partsOf(joined)[0]!)) as Series;
}

function writtenOut(series: Series, run: Run): Equation {
  const { from, to } = series;
  const count = distance(from, to, run) + 1;
  const operands = [run.terms.argument(from), run.terms.argument(to), run.terms.members(series)];
  const members = Array.from({ length: Math.max(count, 0) }, (_, i) => memberAt(series, linear(1, from, i)));
  const proof =
    count > 0
      ? applied(
          `${coqNameOfSeries(series.name)}_members_${count}`,
          ...operands,
          run.values.equal(to, add([from, whole(count - 1)])),
        )
      : applied(`${coqNameOfSeries(series.name)}_empty`, ...operands, run.prove(compared(to, "<", from)));
  return { to: seriesNamed(series.name).join(members), proof: run.cast(proof, operands[2]!) };
}

/** The series by the held one, without the members that it lacks below, and with those that it has above. */
function byHeld(series: Series, held: Series, run: Run): Equation {
  const { terms, values } = run;
  const { from, to } = series;
  const { join, mayBeEmpty } = seriesNamed(series.name);
  const [name, members] = [coqNameOfSeries(series.name), terms.members(series)];

  function through(shorter: Series, around: (rest: Expression) => Expression, rule: string): Equation {
    const first = run.script.bind(
      run.cast(rule, members),
      `${terms.print(series)} = ${terms.print(around(shorter))}`,
    );
    const rest = byHeld(shorter, held, run);
    const second = applied("f_equal", `(fun _x : R => ${terms.print(around(HOLE))})`, rest.proof);
    return { to: around(rest.to), proof: applied("eq_trans", first, second) };
  }

  const [dropped, added] = [distance(held.from, from, run), distance(held.to, to, run)];
  if (added > 0) {
    const more = Array.from({ length: added }, (_, i) => memberAt(series, linear(1, held.to, i + 1)));
    const rule = applied(
      `${name}_more`,
      ...[from, held.to, to].map((end) => terms.argument(end)),
      members,
      `${added}`,
      run.whole(from),
      run.whole(held.to),
      run.prove(compared(from, "<=", linear(1, held.to, mayBeEmpty ? 1 : 0))),
      values.equal(to, linear(1, held.to, added)),
    );
    return through({ ...series, to: held.to }, (rest) => join([rest, ...more]), rule);
  }
  if (dropped === 0) return { to: held, proof: values.congruent(series, held) };
  const lower = linear(1, held.from, dropped - 1);
  const rule = applied(
    `${name}_drop`,
    ...[lower, from, to].map((end) => terms.argument(end)),
    members,
    run.whole(lower),
    run.whole(to),
    values.equal(from, linear(1, lower, 1)),
    run.prove(compared(lower, "<=", to)),
  );
  return through({ ...series, from: lower }, (rest) => join([rest, negate(memberAt(series, lower))]), rule);
}

/** `joined` is what the record has made of it, if that has a series of the state. */
export const unfoldSeries = (series: Series, joined: Expression | undefined, run: Run): Equation =>
  joined ? byHeld(series, heldIn(joined), run) : writtenOut(series, run);

/** The one of a recurrence's equations that is about this term, at its index. */
export function equationAt(
  term: Node<"call">,
  kind: keyof Equations,
  run: Run,
): { prop: Prop; proof: string } {
  const { first, starts, shift } = run.terms.definitions.get(term.name) as Recurrence;
  const equations = run.given.recurrences.get(term.name)![kind];
  const position = run.steps.constantOf(term.args[0]!);
  const start = position ? Number(position.numerator) - first : starts.length;
  if (start < starts.length) return equations[start]!;
  return run.instance(equations.at(-1)!, [run.steps.asIndex(term.args[0]!, -shift)!]);
}

export function unfoldRecurrence(term: Node<"call">, run: Run): Equation {
  const tidy = { ...term, args: [run.steps.asIndex(term.args[0]!)!] };
  // All the ways to write one index go through the same term, which is unfolded once.
  if (run.terms.print(tidy) !== run.terms.print(term))
    return { to: tidy, proof: run.values.congruent(term, tidy) };
  const { prop, proof } = equationAt(term, "values", run);
  const { left, right } = prop as Prop & { kind: "compare" };
  return { to: right, proof: applied("eq_trans", run.values.congruent(term, left), proof) };
}
