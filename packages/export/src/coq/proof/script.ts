// A proof term under construction: nested suppositions, each with its own chain of `let`.
import type { Names } from "../names.js";

/** No proof was found in this way. Another may still be. */
export class NoProof extends Error {}

/** The job's result, or undefined if it finds no proof. */
export function attempt<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch (error) {
    if (error instanceof NoProof) return undefined;
    throw error;
  }
}

interface Line {
  readonly name: string;
  readonly text: string;
}

const namesIn = (text: string): string[] => text.match(/\b_h\d+\b/g) ?? [];

export class Script {
  /** The lines under each supposition that is open, from the outside in. */
  readonly #frames: Line[][] = [[]];
  /** The frame of each name that may be used now. */
  readonly #depths: Map<string, number> = new Map();
  readonly #made: Map<string, string> = new Map();

  constructor(readonly names: Names) {}

  /** A proof that is made once, for as long as what it rests on is supposed. The job gives a name from `bind`. */
  once(key: string, job: () => string): string {
    const earlier = this.#made.get(key);
    if (earlier !== undefined && this.#depths.has(earlier)) return earlier;
    this.#made.set(key, job());
    return this.#made.get(key)!;
  }

  /** Names a term. Its `let` stands as far out as it can, so that other branches share it. */
  bind(body: string, type?: string): string {
    const name = this.names.internal("h");
    const text = `${type === undefined ? "" : ` : ${type}`} := ${body}`;
    const depth = namesIn(text).reduce((deepest, used) => Math.max(deepest, this.#depths.get(used) ?? 0), 0);
    this.#frames[depth]!.push({ name, text });
    this.#depths.set(name, depth);
    return name;
  }

  /** The function from a proof of `type` to the job's term. */
  suppose(type: string, job: (hypothesis: string) => string): string {
    const hypothesis = this.names.internal("h");
    const lines: Line[] = [];
    this.#depths.set(hypothesis, this.#frames.push(lines) - 1);
    try {
      return `(fun ${hypothesis} : ${type} =>\n  ${withLines(lines, job(hypothesis))})`;
    } finally {
      this.#frames.pop();
      for (const name of [hypothesis, ...lines.map((line) => line.name)]) this.#depths.delete(name);
    }
  }

  finish(result: string): string {
    return withLines(this.#frames[0]!, result);
  }
}

/** The result after those lines that it needs. */
function withLines(lines: readonly Line[], result: string): string {
  const used = new Set(namesIn(result));
  const kept = [result];
  for (const { name, text } of lines.toReversed()) {
    if (!used.has(name)) continue;
    kept.push(`let ${name}${text} in`);
    for (const other of namesIn(text)) used.add(other);
  }
  return kept.reverse().join("\n  ");
}

/** The first proof that one of the jobs finds. */
export function firstOf<T>(what: () => string, jobs: Iterable<() => T>): T {
  for (const job of jobs) {
    const found = attempt(job);
    if (found !== undefined) return found;
  }
  throw new NoProof(what());
}

/** A proof of the `and` of what these prove. */
export const conjoined = (proofs: readonly string[]): string =>
  proofs.length === 0 ? "I" : proofs.reduceRight((rest, proof) => `(conj ${proof} ${rest})`);

/** A proof of one part of an `and` that has `count` parts. */
export function partOf(proof: string, at: number, count: number): string {
  const rest = `${"(proj2 ".repeat(at)}${proof}${")".repeat(at)}`;
  return at === count - 1 ? rest : `(proj1 ${rest})`;
}

/** A proof of an `or` that has `count` parts, from that of one. */
export function oneOf(proof: string, at: number, count: number): string {
  return `${"(or_intror ".repeat(at)}${at === count - 1 ? proof : `(or_introl ${proof})`}${")".repeat(at)}`;
}
