/** The excluded middle, on which the standard library's `ln`, `PI` and mean value theorem rest. */
const EXCLUDED_MIDDLE: string = "Classical_Prop.classic";

/** The axioms that can be accepted, with the folder of each in Coq's standard library. */
const FOLDERS: Readonly<Record<string, string>> = {
  "ClassicalDedekindReals.sig_forall_dec": "Coq.Reals",
  "ClassicalDedekindReals.sig_not_dec": "Coq.Reals",
  [EXCLUDED_MIDDLE]: "Coq.Logic",
  "FunctionalExtensionality.functional_extensionality_dep": "Coq.Logic",
};

/** The three axioms on which Coq's standard library builds the real numbers. */
export const REAL_AXIOMS: readonly string[] = Object.keys(FOLDERS).filter((name) => name !== EXCLUDED_MIDDLE);

/** Those axioms on which a theorem may not rest: all but the reals' own, and in a classical project the excluded middle. */
export function foreignAxioms(axioms: readonly string[], isClassical: boolean = false): string[] {
  const allowed = isClassical ? [...REAL_AXIOMS, EXCLUDED_MIDDLE] : REAL_AXIOMS;
  return axioms.filter((axiom) => !allowed.includes(axiom));
}

/** Sentences that fail if one of those names has been given to something else, since Coq lists axioms by short names. */
export const SAME_AXIOMS: readonly string[] = [
  // Rocq 9 knows these folders under "Coq" too, but warns of that name.
  'Set Warnings "-deprecated".',
  "Require Coq.Reals.ClassicalDedekindReals Coq.Logic.Classical_Prop Coq.Logic.FunctionalExtensionality.",
  ...Object.entries(FOLDERS).map(
    ([name, folder]) => `Goal True. constr_eq @${name} @${folder}.${name}. exact I. Qed.`,
  ),
];

/**
 * What `Print Assumptions` lists, or undefined if the text is not its answer. An entry starts at the margin, and
 * may also be a remark such as "f is assumed to be guarded", which is then kept whole.
 */
export function readAssumptions(printed: string): string[] | undefined {
  const [heading, ...entries] = printed.trim().split(/\r?\n(?=\S)/);
  if (heading === "Closed under the global context" && entries.length === 0) return [];
  if (heading !== "Axioms:" || entries.length === 0) return undefined;
  return entries.map((entry) => /^(\S+)\s+:/.exec(entry)?.[1] ?? entry).sort();
}
