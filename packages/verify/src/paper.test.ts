// A paper that has nothing to do with group testing, through the public interface alone.
import { findCertificate } from "@gpta/prover";
import { renderReport } from "@gpta/report";
import { readProblem, readStatement } from "@gpta/syntax";
import { PaperError, verifyPaper } from "@gpta/verify";
import { proofCheck, span } from "@gpta/verify/checks";
import {
  coordinatesOf,
  historyOf,
  listingOf,
  readReport,
  replayCertificate,
  reworkExamples,
} from "@gpta/verify/replay";
import { expect, it } from "vitest";

const means = { rules: [], goals: readProblem("show x^2 + y^2 >= 2 x y").goals };
const isPrime = (n) =>
  n > 1 && Array.from({ length: n - 2 }, (_, i) => n % (i + 2)).every((rest) => rest > 0);
const euler = (n) => n * n + n + 41;

const oddNumbers = {
  what: "Each sum, added up",
  sizes: { from: 1, usual: 10, most: 100 },
  async run(context) {
    const sizes = context.sizes(this.sizes);
    const holds = sizes.every((n) => sizes.slice(0, n).reduce((sum, k) => sum + 2 * k - 1, 0) === n * n);
    return {
      status: holds ? "bounded" : "unknown",
      maxN: sizes.at(-1),
      checkedBy: ["exact"],
      extent: span(sizes),
    };
  },
};

const eulersPrimes = {
  what: "Each n in turn",
  rework: ({ values }) =>
    isPrime(euler(Number(values.n))) ? undefined : [`${euler(Number(values.n))} is no prime.`],
  async run() {
    const n = [...new Array(100).keys()].find((k) => !isPrime(euler(k)));
    const values = { n: `${n}` };
    return {
      status: "refuted",
      checkedBy: ["exact"],
      counterexample: { values, worked: this.rework({ values }) },
    };
  },
};

const claim = (id, expected, check, more = {}) => ({
  id,
  title: id,
  where: "",
  statement: id,
  expected,
  checks: () => [check],
  ...more,
});

const stored = () => JSON.parse(JSON.stringify({ schema: 1, ...verification.report }));

const certificate = await findCertificate(means);
const paper = {
  title: "Three facts",
  authors: [],
  version: "1",
  glossary: [],
  certificateFor: () => certificate,
  claims: [
    claim("means", "proved", proofCheck("Directly", { name: "means", statement: means, invariants: [] })),
    claim("odd-numbers", "bounded", oddNumbers, { dependsOn: ["means"] }),
    claim("primes", "refuted", eulersPrimes),
  ],
};
const verification = await verifyPaper(paper);

it("verifies it", () => {
  const { ok, claims } = verification.report;
  expect([ok, claims.map(({ status, maxN, checkedBy }) => [status, maxN, checkedBy])]).toEqual([
    true,
    [
      ["proved", undefined, ["z3", "kernel"]],
      ["bounded", 10, ["exact"]],
      ["refuted", undefined, ["exact"]],
    ],
  ]);
  expect(coordinatesOf(paper, claims[2].counterexample)).toEqual([{ name: "n", values: ["40"] }]);
  expect(JSON.stringify([verification.report, [...verification.files]])).not.toMatch(/GPTA|"p"/);
});

it("reports it", async () => {
  const { html, badge } = await renderReport(verification, paper);
  expect(html).toContain("<title>A machine check of Three facts</title>");
  expect(html).toContain("<i>n</i> = 40");
  expect(badge).toContain("1 proved, 1 bounded, 1 refuted");
});

it("replays what the run stored", () => {
  const [report, history, { files }] = [readReport(stored()), historyOf(paper), verification];
  const {
    certificates: [entry],
    gaps,
  } = listingOf(report, history);
  const texts = { ...entry, statement: files.get(entry.statement), proof: files.get(entry.proof) };
  expect(replayCertificate(history, texts).theorems[0].statement).toEqual(readStatement(texts.statement));
  expect([gaps, reworkExamples(paper, report)]).toEqual([
    [],
    [{ claim: "primes", kind: "counterexample", ok: true }],
  ]);
  expect(() =>
    replayCertificate(history, { ...texts, statement: texts.statement.replace(">=", "<=") }),
  ).toThrow(/not one that the paper makes/);
});

it("rejects a stored counterexample that is none", () => {
  const report = stored();
  report.claims[2].counterexample.values.n = "39";
  expect(reworkExamples(paper, report)[0].ok).toBe(false);
});

it("makes a claim no stronger than what it uses", async () => {
  const { report } = await verifyPaper({ ...paper, certificateFor: () => null }, { claims: ["odd-numbers"] });
  expect([report.ok, report.notRun, report.claims.map(({ status }) => status)]).toEqual([
    false,
    ["primes"],
    ["unknown", "unknown"],
  ]);
});

it.each([
  [(claims) => [...claims, claims[0]], /Two claims have the id means/],
  [(claims) => claims.toReversed(), /odd-numbers depends on means, which is no earlier claim/],
  [(claims) => [{ ...claims[0], id: "../x" }], /only letters/],
])("refuses a list of claims that is not in order", async (change, message) => {
  const run = verifyPaper({ ...paper, claims: change(paper.claims) });
  await expect(run).rejects.toThrow(PaperError);
  await expect(run).rejects.toThrow(message);
});
