// A proof term under construction: nested suppositions, each with its own chain of `let`.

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
  #count = 0;

  isInScope(name: string): boolean {
    return this.#depths.has(name);
  }

  /** Names a term. Its `let` stands as far out as it can, so that other branches share it. */
  bind(body: string, type?: string): string {
    const name = `_h${++this.#count}`;
    const text = `${type === undefined ? "" : ` : ${type}`} := ${body}`;
    const depth = namesIn(text).reduce((deepest, used) => Math.max(deepest, this.#depths.get(used) ?? 0), 0);
    this.#frames[depth]!.push({ name, text });
    this.#depths.set(name, depth);
    return name;
  }

  /** The function from a proof of `type` to the job's term. If that needs no such proof, it is also `alone`. */
  suppose(type: string, job: (hypothesis: string) => string): { fun: string; alone: string | undefined } {
    const hypothesis = `_h${++this.#count}`;
    const lines: Line[] = [];
    this.#depths.set(hypothesis, this.#frames.push(lines) - 1);
    try {
      const { text, used } = withLines(lines, job(hypothesis));
      return {
        fun: `(fun ${hypothesis} : ${type} =>\n  ${text})`,
        alone: used.has(hypothesis) ? undefined : `(${text})`,
      };
    } finally {
      this.#frames.pop();
      for (const name of [hypothesis, ...lines.map((line) => line.name)]) this.#depths.delete(name);
    }
  }

  finish(result: string): string {
    return withLines(this.#frames[0]!, result).text;
  }
}

/** The result after those lines that it needs. */
function withLines(lines: readonly Line[], result: string): { text: string; used: ReadonlySet<string> } {
  const used = new Set(namesIn(result));
  const kept = [result];
  for (const { name, text } of lines.toReversed()) {
    if (!used.has(name)) continue;
    kept.push(`let ${name}${text} in`);
    for (const other of namesIn(text)) used.add(other);
  }
  return { text: kept.reverse().join("\n  "), used };
}
