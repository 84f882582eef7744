// Input past a limit must be refused quickly, and in little memory.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { measureCommand } from "./command.js";
import type { Figure } from "./measure.js";

const many = (count: number, piece: (i: number) => string, between: string = ""): string =>
  Array.from({ length: count }, (_, i) => piece(i)).join(between);

const brackets = (): string => "[".repeat(48_000_000);
const objects = (): string => `[${"{},".repeat(16_000_000)}{}]`;

function sharedSum(): string {
  const declarations = many(15_000, (i) => `(declare-const x${i} Real)\n`);
  const uses = many(60_000, (i) => `(> (* ${i + 2} s) 1)`, " ");
  return `${declarations}(assert (let ((s (+ ${many(15_000, (i) => `x${i}`, " ")}))) (and ${uses})))\n(check-sat)\n`;
}

/** In the command, FILE stands for the file, DIR for its folder, and GOAL for a small problem. */
const CASES: readonly (readonly [what: string, command: string, name: string, content: () => string])[] = [
  ["a long sum in SMT-LIB, used 60,000 times", "prove FILE", "sum.smt2", sharedSum],
  [
    "a problem with 65,281 variables",
    "prove FILE",
    "wide.txt",
    () => `show ${many(65_281, (i) => `x${i} > 0`, " or ")}`,
  ],
  [
    "a power of a long sum",
    "prove FILE",
    "power.txt",
    () => `show (${many(40, (i) => `x${i}`, " + ")})^90 >= 0`,
  ],
  [
    "definitions that double 60 times",
    "prove FILE",
    "double.txt",
    () => `let a0 = x + y\n${many(60, (i) => `let a${i + 1} = a${i} * a${i} + 1\n`)}show a60 > 0`,
  ],
  ["a sum of a billion terms", "prove FILE", "long.txt", () => "show sum(k = 1..1000000000, x^2/k) >= 0"],
  ["a million parentheses", "prove FILE", "deep.txt", () => `show ${"(".repeat(1_000_000)}`],
  [
    "a paper of 50,000 claims",
    "verify --file FILE",
    "paper.txt",
    () => many(50_000, (i) => `claim c${i}: C\nshow x^2 >= 0\n`),
  ],
  ["a 48 MB certificate of `[`", "check GOAL FILE", "proof.json", brackets],
  ["a 48 MB certificate of `{},`", "check GOAL FILE", "proof.json", objects],
  ["a 48 MB report of `[`", "check DIR", "report.json", brackets],
  ["a 48 MB report of `{},`", "check DIR", "report.json", objects],
  ["48 MB of `[` as samples", "plan FILE", "samples.json", brackets],
  ["48 MB of `{},` as samples", "plan FILE", "samples.json", objects],
  ["a row of 20 million columns", "plan FILE", "samples.csv", () => "a,".repeat(20_000_000)],
  ["a 48 MB run of `[`", "run show FILE", "run.json", brackets],
  ["a 48 MB run of `{},`", "run show FILE", "run.json", objects],
  [
    "40 samples for `unrestricted`",
    "plan FILE --procedure unrestricted",
    "samples.csv",
    () => "0.3\n".repeat(40),
  ],
];

/** A certificate past a limit is rejected, with exit code 1. All else is bad input. */
const exitsOf = (command: string): number[] => (command.includes("GOAL") ? [1, 2] : [2]);

export async function* measure(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-"));
  try {
    const goal = join(folder, "goal.txt");
    writeFileSync(goal, "show x^2 >= 0\n");
    for (const [what, command, name, content] of CASES) {
      const file = join(folder, "input", name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content());
      const paths: Readonly<Record<string, string>> = { FILE: file, DIR: dirname(file), GOAL: goal };
      const args = command.split(" ").map((word) => paths[word] ?? word);
      const { seconds, megabytes } = await measureCommand(args, 1, exitsOf(command));
      yield { what: `${what}: time`, value: seconds, unit: "s", atMost: 3 };
      yield { what: `${what}: memory`, value: megabytes, unit: "MB", atMost: 500 };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
