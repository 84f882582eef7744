// After `let q = 1 - p`, the writer of `let f(p) = p q` expects q to follow the parameter. It would not.
import { StepBudget } from "../size.js";
import { quote, type Source } from "../source.js";
import type { Definition } from "../tree/tree.js";
import { bodiesOf, nodesOf } from "../tree/walk.js";

/** The parameters of a function, or the index of a recurrence. */
export function parametersOf(definition: Definition): readonly string[] {
  if (definition.kind === "list") return [];
  return definition.kind === "function" ? definition.parameters : [definition.index];
}

/** The variables and the defined names that stand in a definition itself. */
function namesIn(definition: Definition): Set<string> {
  const nodes = nodesOf(bodiesOf(definition));
  return new Set(
    nodes.flatMap((node) => (node.kind === "variable" || node.kind === "call" ? [node.name] : [])),
  );
}

/** Refuses a definition in which one name is a parameter and, by way of another definition, also something else. */
export function checkParameters(source: Source, definitions: readonly Definition[]): void {
  const uses = new Map(definitions.map((definition) => [definition.name, namesIn(definition)]));
  const used = new Set([...uses.values()].flatMap((names) => [...names]));
  const budget = new StepBudget();
  for (const definition of definitions) {
    const parameters = parametersOf(definition).filter((name) => used.has(name));
    if (parameters.length === 0) continue;
    const reached = new Set([definition.name]);
    for (const name of reached) {
      const names = uses.get(name) ?? new Set<string>();
      const clash = parameters.find((parameter) => names.has(parameter));
      if (clash !== undefined) {
        const cause = `${quote(name)} has a ${quote(clash)} of its own, which would not follow this parameter.`;
        const remedy = `Make ${quote(clash)} a parameter there too, or give this one another name.`;
        source.failAt(definition.at, `${cause} ${remedy}`);
      }
      budget.spend(names.size);
      for (const next of names) reached.add(next);
    }
  }
}
