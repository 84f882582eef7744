import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { gpta, ROOT, scratchFolder } from "../testing/gpta.js";
import { gptaWithout } from "../testing/without.js";

const scratch = scratchFolder();
/** What `verify --out` wrote at the first version of each format. */
const STORED = join(ROOT, "apps/cli/fixtures/report-1");

let copies = 0;
function checkAfter(change) {
  const folder = join(scratch, `${copies++}`);
  cpSync(STORED, folder, { recursive: true });
  const edit = (file, rewrite) =>
    writeFileSync(join(folder, file), rewrite(readFileSync(join(folder, file), "utf8")));
  const editReport = (rewrite) =>
    edit("report.json", (text) => {
      const report = JSON.parse(text);
      rewrite((id) => report.claims.find((claim) => claim.id === id), report);
      return JSON.stringify(report);
    });
  change({ folder, edit, editReport });
  return gpta(["check", folder]);
}

it("accepts a stored report, and prints what each certificate states", () => {
  const { status, stdout } = gpta(["check", STORED]);
  expect(status).toBe(0);
  expect(stdout).toContain("every other is dearer: if Procedure(d, E, t); d > 0, then E > t");
  expect(stdout).toContain("The kernel accepted 28 of 28 certificates.");
  expect(stdout.match(/^confirmed /gm)).toHaveLength(13);
});

it("accepts the fixture of a report, which has the same certificates", () => {
  const released = join(ROOT, "apps/cli/fixtures/report-1-retitled");
  expect(checkAfter(({ folder }) => cpSync(released, folder, { recursive: true })).status).toBe(0);
});

/** Puts in the report that has Comment 1(b) from 0.35, by Coq. Its Coq sources are kept packed, by path. */
function narrowReport({ folder }) {
  cpSync(join(ROOT, "apps/cli/fixtures/report-1-narrow"), folder, { recursive: true });
  const sources = JSON.parse(`${gunzipSync(readFileSync(join(folder, "coq.json.gz")))}`);
  for (const [path, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

it("accepts a report that has Comment 1(b) from 0.35, and its side conditions", () => {
  const { status, stdout } = checkAfter(narrowReport);
  expect([status, stdout]).toEqual([0, expect.stringContaining("The kernel accepted 1 of 1 certificate")]);
});

it("does not let that report pass for the theorem from 0.31", () => {
  const run = checkAfter((report) => {
    narrowReport(report);
    report.edit("report.json", (text) => text.replaceAll("35 / 100 <= x", "31 / 100 <= x"));
  });
  expect([run.status, run.stdout]).toEqual([1, expect.stringMatching(/no such theorem in Coq/)]);
});

it("loads neither z3 nor the prover", () => {
  const solvers = ["@gpta/smt", "@gpta/prover"];
  expect(gptaWithout(solvers, ["check", STORED, "--json"]).json().ok).toBe(true);
  expect(gptaWithout(solvers, ["verify", "eq-9"]).stderr).toMatch(/may not be loaded/);
});

it("accepts files that Windows has saved again", () => {
  const files = ["report.json", "certificates/theorem-2.txt", "certificates/theorem-2.json"];
  const run = checkAfter(({ edit }) => {
    for (const file of files) edit(file, (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`);
  });
  expect(run.status).toBe(0);
});

it.each([
  ["a missing proof", ({ folder }) => rmSync(join(folder, "certificates/theorem-2.json")), /no such file/],
  ["a cut proof", ({ edit }) => edit("certificates/theorem-2.json", (text) => text.slice(0, 99)), /not JSON/],
  [
    "a changed weight",
    ({ edit }) => edit("certificates/eq-9.json", (text) => text.replace('"weight":"', '"weight":"7')),
    /do not sum to zero/,
  ],
  [
    "a weakened statement",
    ({ edit }) => edit("certificates/theorem-2.txt", (text) => text.replace("show E > t", "show E >= t")),
    /not one that the paper makes/,
  ],
  [
    "another claim's true statement",
    ({ folder }) => {
      for (const ending of ["txt", "json"])
        cpSync(join(folder, `certificates/eq-9.${ending}`), join(folder, `certificates/theorem-2.${ending}`));
    },
    /not one that the paper makes/,
  ],
  [
    "a changed title",
    ({ editReport }) => editReport((claim) => Object.assign(claim("step-1"), { title: "Pairs always win" })),
    /step-1: the paper does not give it this title/,
  ],
  [
    "a counterexample that is none",
    ({ editReport }) => editReport((claim) => claim("conjecture-2").counterexample.p.fill("1/3")),
    /conjecture-2: the counterexample is none/,
  ],
])("fails on %s", (_, change, message) => {
  const { status, stdout } = checkAfter(change);
  expect(status).toBe(1);
  expect(stdout.replace(/\s+/g, " ")).toMatch(message);
});

it.each([
  ["no report", ({ folder }) => rmSync(join(folder, "report.json")), /report.json: cannot read/],
  [
    "a report that is not JSON",
    ({ edit }) => edit("report.json", () => "{"),
    /report.json.*not JSON.*verify --out/,
  ],
  ["a report of nothing but brackets", ({ edit }) => edit("report.json", () => "[".repeat(1e6)), /deeper/],
  [
    "a later version",
    ({ editReport }) => editReport((_, report) => Object.assign(report, { schema: 2 })),
    /later release/,
  ],
  [
    "a path out of the folder",
    ({ editReport }) =>
      editReport((claim) => Object.assign(claim("eq-9").certificates[0], { proof: "certificates/../../x" })),
    /claim 3/,
  ],
])("refuses %s", (_, change, message) => {
  const { status, stderr } = checkAfter(change);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

it("gives no verdict on a report without certificates", () => {
  expect(
    checkAfter(({ editReport }) =>
      editReport((_, report) =>
        Object.assign(report, { notRun: report.claims.map(({ id }) => id), claims: [], controls: [] }),
      ),
    ).status,
  ).toBe(3);
});
