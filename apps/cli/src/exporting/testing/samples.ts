// Problems with their certificates, for the tests of the exports.
import { readFileSync } from "node:fs";
import { paper } from "@gpta/claims";
import { Solver } from "@gpta/smt";
import { type ParsedProblem, parseProblem, printWrittenStatement } from "@gpta/syntax";
import { decideProblem } from "@gpta/verify";

export interface Sample {
  readonly name: string;
  readonly problem: ParsedProblem;
  readonly certificate: unknown;
}

export function samplesOfOurPaper(): Sample[] {
  const provables = paper.claims
    .flatMap((claim) => claim.checks())
    .flatMap((check) => check.provables?.() ?? []);
  return provables.map(({ name, written }) => ({
    name,
    problem: parseProblem(printWrittenStatement(written())),
    certificate: paper.certificateFor!(name),
  }));
}

/** A small problem for each thing that the language has. */
export function forms(file: string = "forms.txt"): { name: string; text: string }[] {
  const sections = readFileSync(new URL(file, import.meta.url), "utf8").split(/^## /m);
  return sections.slice(1).map((section) => {
    const [name, ...lines] = section.split("\n");
    return { name: name!, text: lines.join("\n") };
  });
}

/** Throws unless each gets a certificate. */
export async function certified(problems: readonly { name: string; text: string }[]): Promise<Sample[]> {
  const solver = new Solver({ processes: 1 });
  const samples: Sample[] = [];
  try {
    for (const { name, text } of problems) {
      const problem = parseProblem(text);
      const { certificate } = await decideProblem(problem, { solver, timeoutSeconds: 150 });
      if (!("text" in certificate)) throw new Error(`${name}: ${certificate.reason}`);
      samples.push({ name, problem, certificate: JSON.parse(certificate.text) });
    }
  } finally {
    await solver.close();
  }
  return samples;
}
