// A statement has f′ as the symbolic derivative. These lemmas say that it is the derivative, where both are defined.
import { type Expression, freshName, type Proposition, variable } from "@gpta/syntax";
import { forAll } from "../statement/binders.js";
import { Meaning } from "../statement/meaning.js";
import { allOf, type Prop, printPremise } from "../statement/props.js";
import { type Glossary, Terms } from "../statement/terms.js";

/** One for each derivative of the proposition's that the file defines. */
export function derivativeLemmas({ definitions, integers = [] }: Proposition, glossary: Glossary): string[] {
  const terms = new Terms(glossary, definitions);
  const meaning = new Meaning(terms, integers);
  return definitions.flatMap((definition) => {
    if (
      definition.kind !== "function" ||
      definition.derivativeOf === undefined ||
      !glossary.heads.has(definition)
    )
      return [];
    const at = (name: string, point: Expression): Expression => ({ kind: "call", name, args: [point] });
    const [parameter] = definition.parameters as [string];
    const { variables } = terms.freeIn([at(definition.name, { kind: "bound", name: parameter })]);
    const point = variable(freshName(parameter, new Set([...variables, ...integers])));
    const [value, slope] = [at(definition.derivativeOf, point), at(definition.name, point)];
    const wholes = variables.filter((name) => integers.includes(name));
    const premises: Prop[] = [
      ...wholes.map((name): Prop => ({ kind: "whole", term: variable(name) })),
      allOf(meaning.needs([slope])),
    ];
    const x = terms.argument(point);
    const claim = `derivable_pt_lim (fun ${x} : R => ${terms.print(value)}) ${x} ${terms.argument(slope)}`;
    const binders = [...terms.bindersOf([slope]), ...meaning.predicatesOf([slope])];
    const statement = forAll(
      binders,
      [...premises.map((one) => printPremise(one, terms)), claim].join(" -> "),
    );
    const name = glossary.names.fresh(`${terms.headOf(definition)[0]}_is_the_derivative`);
    return [
      `Lemma ${name} : ${statement}.\nProof. ${terms.unfolding([value, slope])}. intros. differentiate. Qed.`,
    ];
  });
}
