// Users' names and text, made harmless. Our own names for the parts of a proof start with an underscore, and no
// user's does.
import { cached } from "@gpta/support";
import { isLibraryName } from "./functions/index.js";
import { libraryNames } from "./library/select.js";

const KEYWORDS: string = `Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable
  Eval IF as at by cofix else end exists exists2 fix for forall fun if in let match mod return struct then using where with`;

/** What an exported statement or proof takes from the standard library. */
const STANDARD: string = `R S O I Z N nat list True False INR IZR PI sqrt exp ln sin cos tan atan sinh cosh tanh Rabs Rmin Rmax
  Qmake true bool conj proj1 proj2 or_introl or_intror eq_refl eq_sym eq_trans f_equal False_ind Forall_nil Forall_cons
  Forall2_nil Forall2_cons derivable_pt_lim pow_nonzero Rmult_neq_0_reg Rmult_integral_contrapositive_currified nil cons
  Statement`;

const GREEK: readonly string[] =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho
  varsigma sigma tau upsilon phi chi psi omega`.split(/\s+/);

function spelled(character: string): string {
  const lower = character.toLowerCase();
  const greek = GREEK[lower.codePointAt(0)! - "α".codePointAt(0)!];
  if (greek) return lower === character ? greek : greek[0]!.toUpperCase() + greek.slice(1);
  return /[\p{L}\p{N}]/u.test(character) ? `u${character.codePointAt(0)!.toString(16)}` : "_";
}

function identifierFor(text: string): string {
  const plain = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w']/gu, spelled)
    .replace(/_+/g, "_")
    .slice(0, 60);
  return /^[A-Za-z]/.test(plain) ? plain : `x${plain}`;
}

/** Gives out the names of one file. No two things get the same. */
export class Names {
  readonly #taken: Set<string> = new Set([...`${KEYWORDS} ${STANDARD}`.split(/\s+/), ...libraryNames()]);
  readonly #given: Map<string, string> = new Map();
  readonly #changed: Map<string, string> = new Map();
  #count = 0;

  fresh(wanted: string): string {
    let name = identifierFor(wanted);
    for (let i = 1; this.#taken.has(name) || isLibraryName(name); i++) name = `${identifierFor(wanted)}_${i}`;
    this.#taken.add(name);
    return name;
  }

  /** The same name each time. An index or a parameter never shares its name with a variable, which it would hide. */
  of(kind: "variable" | "bound" | "sequence" | "domain" | "relation", text: string): string {
    return cached(this.#given, `${kind} ${text}`, () => this.forUser(text));
  }

  /** A new name for something that the user named. */
  forUser(text: string): string {
    const name = this.fresh(text);
    if (name !== text) this.#changed.set(name, text);
    return name;
  }

  /** A name of our own, such as `_formula3`. */
  internal(stem: string): string {
    return `_${stem}${++this.#count}`;
  }

  /** Each name that is not the user's own spelling, with hers. */
  get changed(): ReadonlyMap<string, string> {
    return this.#changed;
  }
}

/** Any text as a comment. Coq's comments nest, and a quotation mark in one starts a string. */
export function comment(text: string): string {
  const harmless = text
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ")
    .replaceAll('"', "''")
    .replace(/\((?=\*)|\*(?=\))/g, "$& ");
  return `(** ${harmless} *)`;
}
