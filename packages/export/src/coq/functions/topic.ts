// What a file of this folder holds. Its Coq text is split into declarations, and an exported file gets those it names.

/** A tactic that has one case for each function. */
export type Tactic = "is_whole" | "derive";

/** The Coq side of one function, or of one idea that several share. */
export interface Topic {
  /** Coq's name for each function or series whose own name is not that. */
  readonly spellings?: Readonly<Record<string, string>>;
  /** The declarations that a statement may use, so that its reader has to see them. */
  readonly definitions?: string;
  /** The other declarations. They may use those of any topic, in any order. */
  readonly lemmas?: string;
  /**
   * The proofs of what the table states: `lemma_NAME`, `facts_FUNCTION` and `definition_FUNCTION`. The statements are
   * generated, and their letters are already introduced. A family has a proof for each order.
   */
  readonly proofs?: Readonly<Record<string, string | ((order: number) => string)>>;
  /** Declarations with a number at the end of their name, by the rest of it. Each gives what follows the name. */
  readonly families?: Readonly<Record<string, (count: number) => string>>;
  /** A tactic's case for a Coq function, by that function's name. A file has it only if it uses the function. */
  readonly cases?: Readonly<Partial<Record<Tactic, Readonly<Record<string, string>>>>>;
}

/** The case of `derive` for a function of one argument. */
export const deriveCase = (name: string, tactic: string): string =>
  `| |- derivable_pt_lim (fun t => ${name} (@?f t)) _ _ => ${tactic}`;

/** The same for a function that the table defines by others, whose cases `derive` then needs too. */
export const deriveByDefinition = (name: string): string =>
  deriveCase(name, `eapply derive_same; [intro; apply definition_${name} |]`);
