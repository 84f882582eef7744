// The table of functions and the table of lemmas, as the manual shows them.
import {
  allFunctions,
  allLemmas,
  apply,
  type Expression,
  type MathFunction,
  printExpression,
  variable,
  whole,
} from "@gpta/syntax";

const code = (text: string | undefined): string => (text ? `\`${text}\`` : "");
const [a, b] = [variable("a"), variable("b")];

/** A function whose rules depend on its last argument is shown in each of its cases. */
function casesOf({ arity, spellings, definition, isRepeatedProduct }: MathFunction): Expression[][] {
  if (isRepeatedProduct)
    return [
      [a, b],
      [a, variable("n")],
    ];
  const lasts = definition ? [] : spellings.flatMap(({ supplies }) => supplies ?? []);
  const supplied = [...new Set(lasts)].slice(0, 2).map((last) => [a, whole(last)]);
  if (arity === "several") return [[variable("a_1"), variable("a_2")]];
  return supplied.length > 0 ? supplied : [[a, b].slice(0, arity)];
}

export function functionRows(): string[][] {
  const sorts = { isWhole: (term: Expression): boolean => printExpression(term) === "n" };
  return allFunctions().flatMap((one) =>
    casesOf(one).map((args) => {
      const domain = one.domain?.(args, sorts);
      const indices = (one.indices ?? []).map(
        (least, i) => `whole ${"ab"[i]}${least > -Infinity ? ` ≥ ${least}` : ""}`,
      );
      const where = domain && ("is" in domain ? code(domain.is) : `at least ${code(domain.includes)}`);
      const meaning = one.definition ?? (one.asSeries && printExpression(one.asSeries(a)));
      return [
        code(printExpression(apply(one.name, ...args))) +
          (args.some(sorts.isWhole) ? ", with a whole b = n" : ""),
        where ?? indices.join(", "),
        code(meaning ? `y = ${meaning}` : one.facts?.(args)),
        (one.derivatives?.(args, sorts) ?? []).map(code).join(", "),
      ];
    }),
  );
}

export function lemmaRows(): string[][] {
  return allLemmas().map((lemma) => {
    const { given = [], holds } = "orders" in lemma ? lemma.atOrder(2) : lemma;
    const premises = given.map(
      ({ each, assume, show }) => `for each ${each} with ${code(assume)}, ${code(show)}`,
    );
    const orders = "orders" in lemma ? `, orders ${lemma.orders.join(" to ")}` : "";
    return [
      code(lemma.name) + orders,
      (premises.length > 0 ? `If ${premises.join("; and ")}: ` : "") + code(holds),
    ];
  });
}
