import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, gpta, scratchFolder } from "../testing/gpta.js";

const folder = scratchFolder();
const prove = (input, ...flags) => gpta(["prove", "-", ...flags], { input });

test("each goal gets its verdict and its checkers, and one refutation gives exit 1", () => {
  const out = join(folder, "none.json");
  const lines = [
    "assume 0 <= x <= 2",
    "show 0.1x + 0.2x <= 0.3x",
    "show (x^2 - 2)^2 > y - y",
    "show x^3 != 2",
  ];
  const { status, json, stderr } = prove(lines.join("\n"), "--json", "--certificate", out);
  expect(json()).toMatchObject({
    schema: 1,
    certificate: null,
    results: [
      { status: "proved", checkedBy: ["z3", "kernel"], line: 2 },
      { status: "refuted", checkedBy: ["z3", "exact"], counterexample: { x: "√2", y: "0" } },
      {
        status: "refuted",
        checkedBy: ["z3"],
        counterexample: { x: "the root of x^3 - 2 near 1.2599210498" },
      },
    ],
  });
  expect([status, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toContain("not written: the goal on line 3");
});

test("writes a certificate that check accepts for this problem and no other", () => {
  const out = join(folder, "means.json");
  expect(gpta(["prove", "examples/means.txt", "--certificate", out, "--require-certificate"]).status).toBe(0);
  expect(gpta(["check", "examples/means.txt", out]).status).toBe(0);
  expect(gpta(["check", "examples/near-miss.txt", out]).status).toBe(1);
});

test("an SMT-LIB script gets unsat and sat, whatever its status says", () => {
  const { status, stdout } = prove(`(set-info :status unsat) (declare-const b Bool) (declare-const c Bool)
    (declare-const x Real) (assert (and b (not c) (= x (ite b 0.25 1))))
    (push) (assert (> x 1)) (check-sat) (pop) (check-sat)`);
  expect(stdout).toMatch(/^proved \(unsat\).*\n.*z3 and the kernel\nrefuted \(sat\)/);
  expect(stdout).toContain("b = true\n  c = false\n  x = 1/4 = 0.25\n");
  expect(status).toBe(1);
});

test("assumptions that contradict each other give exit 3", () => {
  const { status, json } = prove("assume x > 1\nassume x < 0\nshow y^2 >= 0", "--json");
  expect([status, json().results[0].status]).toEqual([3, "vacuous"]);
});

test("a goal too hard for the time is unknown, with the reason", () => {
  const means = "(a^2 + b^2 + c^2 + d^2 + u^2 + v^2 + w^2 + 1)^8 >= 8^8 (a b c d u v w)^2";
  const { status, json } = prove(`show ${means}`, "--timeout", "0.3", "--json");
  expect(json().results).toMatchObject([
    { status: "unknown", checkedBy: [], reason: expect.stringMatching(/timed out/) },
  ]);
  expect(status).toBe(3);
});

test("a proof by z3 alone gives exit 3 only when a certificate is required", () => {
  // Summing these takes a weight of more than 1000 digits.
  const links = Array.from({ length: 3 }, (_, i) => `assume x${i + 1} >= 1e900 x${i}`);
  const chain = [...links, "show x0 <= 0 or x3 > 0"].join("\n");
  const lenient = prove(chain, "--json", "--timeout", "4");
  expect([lenient.status, lenient.json().results[0].checkedBy]).toEqual([0, ["z3"]]);
  expect(prove(chain, "--require-certificate", "--timeout", "4").status).toBe(3);
});

test("refuses a product that was written as one name", () => {
  expect(prove("show x^2 + y^2 >= 2xy")).toMatchObject({ status: 2, stderr: expect.stringContaining("x y") });
});

test.each([
  [["-"], "show erf(x) < 2", /^standard input, line 1, column 6: .*"erf/],
  [["-"], "show (x+y+z)^9999 > 0", /degree is above/],
  [["-", "--certificate", "-"], "show 1 > 0", /Name a file/],
  [["-", "--timeout", "0"], "show 1 > 0", /above 0/],
  [["absent.txt"], "", /no such file/],
])("prove %j on %j is bad input", (args, input, message) => {
  const { status, stdout, stderr } = gpta(["prove", ...args], { input });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("never writes the certificate over the problem", () => {
  const file = join(folder, "problem.txt");
  writeFileSync(file, "show x^2 >= 0");
  expect(gpta(["prove", file, "--certificate", file]).status).toBe(2);
  expect(readFileSync(file, "utf8")).toBe("show x^2 >= 0");
});

test.each(["lemma-1", "compound-interest"])(
  "examples/%s.txt gets a certificate that check replays",
  (name) => {
    const [file, out] = [`examples/${name}.txt`, join(folder, `${name}.json`)];
    expect(
      gpta(["prove", file, "--certificate", out, "--require-certificate", "--timeout", "150"]).status,
    ).toBe(0);
    expect(gpta(["check", file, out]).status).toBe(0);
    expect(gpta(["check", "examples/dorfman.txt", out]).status).toBe(1);
  },
);

test("escape codes and direction marks in names stay text", () => {
  const { stdout, stderr } = gpta(["prove", "-", "absent\u001b[31m.txt"], { input: "show `a\u202eb` > 0" });
  expect(stdout).toContain("a\\u202eb = 0");
  expect(stderr).toContain("absent\\u001b[31m.txt");
  for (const raw of ["\u001b", "\u202e"]) expect(stdout + stderr).not.toContain(raw);
});

test("an undefined goal is refuted with that reason, and pasted LaTeX is shown as it was read", () => {
  const { status, json } = prove("assume x >= 0\nshow \\frac{x}{x} = 1", "--json");
  expect([status, json().results]).toMatchObject([
    1,
    [{ reading: "x/x = 1", reason: "undefined", counterexample: { x: "0" } }],
  ]);
});

describe("several files", () => {
  const files = ["examples/means.txt", "examples/near-miss.txt"];

  test("each result names its file, a bad file costs the others nothing, and a folder takes the certificates", () => {
    const out = scratchFolder();
    const { status, json, stderr } = gpta(["prove", "absent.txt", ...files, "--json", "--certificate", out]);
    const { results, summary } = json();
    expect(results.slice(-3).map(({ file, status }) => [file, status])).toEqual([
      [files[0], "proved"],
      [files[1], "proved"],
      [files[1], "refuted"],
    ]);
    expect(summary).toMatchObject({ files: 3, unread: 1, refuted: 1, certified: results.length - 1 });
    expect([status, readdirSync(out)]).toEqual([2, ["means.json"]]);
    expect(stderr).toContain("absent.txt");
  });

  test("end with a summary line", () => {
    const { status, stdout } = gpta(["prove", files[1], "-"], { input: "show x^2 >= 0" });
    expect(stdout).toMatch(
      /\n3 goals in 2 files: 2 proved \(2 with a certificate\), 1 refuted, 0 unknown.\n$/,
    );
    expect(status).toBe(1);
  });

  test.each([
    [[...files, "--certificate", "proof.json"], /name a folder/],
    [[files[0], "other/means.smt2", "--certificate", folder], /would both be written/],
    [["-", "-"], /only once/],
  ])("%j is refused", (args, message) => {
    expect(gpta(["prove", ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("check shows where the assumptions hold, and says when a certificate has no such point", () => {
  const [problem, out] = [join(folder, "witness.txt"), join(folder, "witness.json")];
  writeFileSync(problem, "assume 3x = 1\nshow x < 1");
  const { results } = gpta(["prove", problem, "--certificate", out, "--json", "--trace"]).json();
  expect(results[0].trace.map(({ method }) => method)).toContain("certificate search");
  expect(gpta(["check", problem, out]).stdout).toContain("The assumptions hold at x = 1/3.");
  writeFileSync(out, JSON.stringify({ ...JSON.parse(readFileSync(out, "utf8")), witness: undefined }));
  expect(gpta(["check", problem, out])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("has no point"),
  });
});

test.runIf(process.platform === "linux")("proves under a limit on addresses", () => {
  const script = 'ulimit -v 6000000; exec "$@"';
  const command = [process.execPath, BIN, "prove", "-", "--json"];
  const { stdout } = spawnSync("sh", ["-c", script, "sh", ...command], {
    input: "show x^2 + y^2 >= x y",
    encoding: "utf8",
  });
  expect(JSON.parse(stdout).results).toMatchObject([{ status: "proved", checkedBy: ["z3", "kernel"] }]);
});
