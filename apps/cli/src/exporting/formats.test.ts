// What is exported has to compile: in Coq, and with LaTeX.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportToCoq } from "@gpta/coq";
import { proofAsLatex, proofAsText, writeProof } from "@gpta/export";
import { parseProblem } from "@gpta/syntax";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { readStatements } from "../../../../bench/statement-sets.js";
import { certificateInForm } from "../../../../test/certificate-in-form.js";
import { checkTogether } from "../../../../test/coq-together.js";
import { checkDerivative, derivativesIn } from "../../../../test/derivatives.js";
import { checkIdentity, identitiesIn } from "../../../../test/identities.js";
import { findProgram, hasProgram } from "../../../../test/programs.js";
import { examplePaperFolder } from "../../../../test/reports.js";
import { scratchFolder } from "../testing/gpta.js";
import { certified, forms, samplesOfOurPaper } from "./testing/samples.js";

const scratch = scratchFolder();

async function samplesOfTheExample() {
  const out = await examplePaperFolder();
  const read = (file) => readFileSync(join(out, "certificates", file), "utf8");
  return readdirSync(join(out, "certificates"))
    .filter((file) => file.endsWith(".txt"))
    .map((name) => ({
      name,
      problem: parseProblem(read(name)),
      certificate: JSON.parse(read(name.replace(/txt$/, "json"))),
    }));
}

/** Three each with fractions, roots, pieces and inductions. Those that take the prover seconds are left out. */
function benchmarkSample() {
  const quick = readStatements(["inequalities", "inductions"]).filter(
    ({ isTrue, name }) => isTrue && !/IMO|one more unit/.test(name),
  );
  const kinds = [/\/\(?[a-z]/, /sqrt/, /\||min|max/, /show for all/];
  return kinds.flatMap((kind) => {
    const some = fc.shuffledSubarray(
      quick.filter(({ text }) => kind.test(text)),
      { minLength: 3, maxLength: 3 },
    );
    return fc.sample(some, { seed: 15, numRuns: 1 })[0];
  });
}

async function inEveryForm(text) {
  const problem = parseProblem(text);
  const samples = [];
  for (const form of ["positive", "cleared", "reciprocals"]) {
    const certificate = await certificateInForm(problem, form);
    samples.push({ name: `${form}: ${problem.propositions[0].name}`, problem, certificate });
  }
  return samples;
}

const SCRIPTS = [
  {
    name: "division and Booleans",
    text: "(declare-const b Bool)(declare-const |x *)| Real)(assert (> |x *)| 0))(assert (< (ite b 1 (/ 1 |x *)|)) 0))(check-sat)",
  },
  {
    name: "five pigeons in four holes",
    text: [0, 1, 2, 3, 4]
      .map(
        (i) =>
          `(declare-const x${i} Real)(assert (or ${[1, 2, 3, 4].map((hole) => `(= x${i} ${hole})`).join(" ")}))`,
      )
      .concat("(assert (distinct x0 x1 x2 x3 x4))(check-sat)")
      .join("\n"),
  },
];

const samples = {};

beforeAll(async () => {
  samples.paper = samplesOfOurPaper();
  samples.example = await samplesOfTheExample();
  samples.others = [
    ...(await certified([...forms(), ...SCRIPTS, ...benchmarkSample()])),
    ...(await inEveryForm("assume x > 0\nshow x/(1 + 1/x) < x")),
    ...(await inEveryForm("show for all n >= 1: sum(k = 1..n, 1/(k (k + 1))) = n/(n + 1)")),
  ];
}, 900_000);

it("has samples with each kind of step", () => {
  expect([samples.paper.length >= 28, samples.example.length >= 12]).toEqual([true, true]);
  const all = JSON.stringify(
    Object.values(samples).flatMap((some) => some.map(({ certificate }) => certificate)),
  );
  for (const kind of ["sum", "cases", "resolution", "fact", "definition", "proof", "propagation"]) {
    expect(all).toMatch(new RegExp(`"(step|by)":"${kind}"`));
  }
});

describe.skipIf(!hasProgram("coq"))("Coq", () => {
  it("accepts every sample", async () => {
    const all = Object.values(samples).flat();
    const files = all.map(({ name, problem, certificate }, i) => [
      `${i} ${name}`,
      exportToCoq(problem, certificate),
    ]);
    expect(await checkTogether(new Map(files))).toMatchObject({ kind: "accepted" });
  }, 900_000);
});

/** Compiles a document, and gives LaTeX's log. */
function compiled(text) {
  writeFileSync(join(scratch, "proofs.tex"), text);
  const options = ["-interaction=nonstopmode", "-halt-on-error", "-draftmode", "proofs.tex"];
  const run = spawnSync(findProgram("latex"), options, { cwd: scratch, encoding: "utf8" });
  expect(run.status, run.stdout.slice(-2000)).toBe(0);
  return run.stdout;
}

/** A mean value, a telescoping sum, whole numbers, and claims with letters. */
const WITH_LEMMAS = [
  "assume 0 < p < 1, 0 < q < 1\nshow p ln(p/q) + (1 - p) ln((1 - p)/(1 - q)) >= 2(p - q)^2",
  "show for all n >= 1: sum(k = 1..n, 1/k) <= 1 + ln(n)",
  "show floor(2x) = floor(x) + floor(x + 1/2)",
  "integer n\nassume n >= 5\nshow 2^n > n^2",
].map((text) => ({ name: text, text }));

describe("the proofs for people", () => {
  beforeAll(async () => {
    samples.withLemmas = await certified(WITH_LEMMAS);
  }, 900_000);

  it("display only identities that hold", () => {
    const identities = Object.values(samples)
      .flat()
      .flatMap(({ problem, certificate }) =>
        identitiesIn(writeProof(problem, certificate), problem.propositions?.[0].definitions),
      );
    expect(identities.length).toBeGreaterThan(200);
    identities.forEach(checkIdentity);
  }, 120_000);

  it("display only derivatives that are right", () => {
    const derivatives = samples.withLemmas.flatMap(({ problem, certificate }) =>
      derivativesIn(writeProof(problem, certificate)),
    );
    expect(derivatives.length).toBeGreaterThan(0);
    derivatives.forEach(checkDerivative);
  });

  it("have lines of at most 100 characters, unless a single number is longer", () => {
    for (const { problem, certificate } of Object.values(samples).flat()) {
      const text = proofAsText(writeProof(problem, certificate));
      expect(text.split("\n").filter((line) => line.length > 100 && line.trim().includes(" "))).toEqual([]);
      expect(text).not.toMatch(/undefined|\[object/);
    }
  });

  it.skipIf(!hasProgram("latex"))(
    "compile with LaTeX, and no line runs into the margin",
    () => {
      const proofs = Object.values(samples).flatMap((some) =>
        some.flatMap(({ problem, certificate }) => writeProof(problem, certificate)),
      );
      const text = proofAsLatex(proofs);
      expect(text).toMatch(/^[\n -~]*$/);
      expect(compiled(text).match(/Overfull \\hbox.*\n.*\n.*/g) ?? []).toEqual([]);
    },
    120_000,
  );

  it.skipIf(!hasProgram("latex"))(
    "take at most two pages before the appendix, in the example papers",
    () => {
      const bodies = samples.example.map(({ problem, certificate }) => {
        const text = proofAsLatex(writeProof(problem, certificate));
        const [, body] = /\\begingroup(.*?)\\(subsection\*\{Appendix|endgroup)/s.exec(text);
        return `\\setcounter{page}{1}{${body}}\\clearpage\\typeout{next page: \\thepage}`;
      });
      const log = compiled(
        `\\documentclass{article}\\usepackage{amsmath}\\begin{document}${bodies.join("\n")}\\end{document}`,
      );
      const pages = Array.from(log.matchAll(/^next page: (\d+)/gm), ([, next]) => next - 1);
      expect(pages).toHaveLength(samples.example.length);
      expect(Math.max(...pages)).toBeLessThanOrEqual(2);
    },
    120_000,
  );
});
