import { randomBytes } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { renderReport } from "./index.js";
import { check, claim, control, headlineClaims, run } from "./testing/made-up.js";

/** The rendered page without its styles, scripts and licences. */
async function body(verification) {
  const { html } = await renderReport(verification);
  return html.slice(html.indexOf("<body>"), html.indexOf('<details class="licences">'));
}

const silent = { status: "unknown", ok: false, reason: "z3 gave no answer" };
const late = check({ ...silent, timedOut: true });
const timeout = { ...silent, checks: [late] };

describe("the top of the page and the badge", () => {
  test("give the counts of a full run, and no warning", async () => {
    const { html, badge } = await renderReport(
      run(headlineClaims(), { controls: [control("theorem-2", { checks: [check({ status: "unknown" })] })] }),
    );
    expect(badge).toContain("<title>gpta verify: 3 proved, 2 bounded, 2 refuted</title>");
    expect(html).not.toContain("It is not a full check");
  });

  test.each([
    ["partial", "is partial", run([claim("eq-9")], { notRun: ["theorem-2"] })],
    ["timed out", "timed out", run([claim("eq-9", timeout)])],
    ["timed out", "timed out", run([claim("eq-9", { checks: [check(), late] })])],
    ["timed out", "timed out", run([claim("eq-9")], { controls: [control("eq-9", timeout)] })],
    ["failed", "failed", run([claim("eq-9")], { controls: [control("eq-9", { ok: false })] })],
    ["undecided", "is undecided", run([claim("eq-9", silent)])],
    ["failed", "failed", run([claim("eq-9", { status: "refuted", expected: "proved", ok: false })])],
    ["failed", "failed", run([claim("eq-9", { status: "tested", expected: "proved", ok: false })])],
    ["failed", "failed", run([claim("eq-9", { ...silent, checks: [check({ ...silent, fault: true })] })])],
    [
      "failed",
      "failed",
      run([claim("eq-9")], { controls: [control("eq-9", { status: "proved", ok: false })] }),
    ],
    ["failed", "failed", run([claim("eq-9")], { ok: false })],
    ["timed out, partial", "timed out and is partial", run([claim("eq-9", timeout)], { notRun: ["eq-10"] })],
  ])("say %s (%#)", async (onBadge, onPage, verification) => {
    const { html, badge } = await renderReport(verification);
    expect(badge).toContain(`<title>gpta verify: ${onBadge}: `);
    expect(html).toContain(`<title>[${onBadge}] `);
    expect(html.slice(html.indexOf("<main>"), html.indexOf("<h1>"))).toContain(`This run ${onPage}.`);
  });

  test("headline nothing in a run without claims", async () => {
    expect(await body(run([], { notRun: ["eq-9"] }))).toContain("establishes none of the headline findings");
  });
});

describe("the page", () => {
  test("typesets TeX, and shows what it cannot typeset", async () => {
    const page = await body(run([claim("a", { statement: "Good $\\Delta_9$, bad $\\frac{1$, and 5$." })]));
    expect(page).toContain('<msub><mi mathvariant="normal">Δ</mi><mn>9</mn></msub>');
    expect(page).toMatch(/katex-error[^>]*>\\frac\{1/);
    expect(page).toContain("and 5$.");
  });

  test("keeps every text of the run as text", async () => {
    const text = `"'></script><img src=x>`;
    const example = { p: [text], worked: [text] };
    const checks = [
      check({
        what: text,
        reason: text,
        status: "unknown",
        notes: [text],
        smt: [text, text, text],
      }),
    ];
    const shared = { reason: text, counterexample: example, checks };
    const claims = [
      claim(text, {
        ...shared,
        title: text,
        where: text,
        statement: `${text} $${text}$`,
        assumes: [text],
        witness: example,
      }),
      claim("conjecture-2", {
        ...shared,
        status: "refuted",
        dependsOn: [text, `${text}2`],
        certificates: [{ name: text, statement: text, proof: text }],
      }),
    ];
    const versions = { gpta: text, z3: text, paper: text };
    const controls = [control(text, { ...shared, change: text })];
    const page = await body(run(claims, { versions, controls, notRun: [text] }, { [text]: text }));
    expect(page).not.toMatch(/<img|<\/script|"'>/);
  });

  test("links to files by relative paths only", async () => {
    const smt = ["smt/a b#1.smt2", "javascript:x", "//host/x"];
    const page = await body(run([claim("a", { checks: [check({ smt })] })]));
    expect(page).toContain('href="smt/a%20b%231.smt2"');
    expect(page.slice(page.indexOf('id="claims"'))).not.toMatch(/href="(\w+:|\/)/);
  });

  test("shows a check's notes", async () => {
    const notes = ["Rule one applies at a = 1/2.", "Rule two applies."];
    const page = await body(run([claim("a", { checks: [check({ notes })] })]));
    expect(page).toContain(`<summary>2 notes</summary>\n<ul><li>${notes[0]}</li><li>${notes[1]}</li></ul>`);
  });

  test("sorts many queries under headings, and loses none", async () => {
    const titles = ["rule last", "n = 3, search (1 2)", "goal best", "n = 3, <b>", "odd"];
    const files = Object.fromEntries(titles.map((title, i) => [`smt/${i}.smt2`, `; ${title}\n(check-sat)`]));
    const smt = Object.keys(files);
    const page = await body(run([claim("a", { checks: [check({ smt })] })], {}, files));
    const list = /<dl class="rows queries">(.*?)<\/dl>/.exec(page)[1];
    expect(list.split(/<.*?>/).filter(Boolean).join("|")).toBe(
      "rules|last|n = 3|search (1 2)|&#60;b&#62;|goals|best|files|4.smt2",
    );
    for (const path of smt) expect(list).toContain(`href="${path}"`);
  });

  test.each([
    [{ smt: ["a.smt2", "b.smt2"] }, /The first of 2 queries to z3 .*\(check-sat\)/],
    [{ checkedBy: ["enumeration"] }, /No formula went to a solver.* by exhaustive search, and no more/],
    [{ status: "unknown", checkedBy: [] }, /No check reached an answer/],
  ])("says what was checked where there is no certificate (%#)", async (given, said) => {
    const page = await body(run([claim("a", { checks: [check(given)] })], {}, { "a.smt2": "(check-sat)" }));
    expect(page).toContain("no certificate for it");
    expect(page).toMatch(said);
  });

  test("does not pass off the query about the assumptions as a claim's formula", async () => {
    const files = { "a.smt2": "(assert (not false))", "b.smt2": "(assert (not (> x 0)))" };
    const checks = [check({ smt: Object.keys(files) })];
    const page = await body(
      run([claim("a", { checks }), claim("b", { checks, status: "refuted" })], {}, files),
    );
    expect(page).not.toContain("(not false)");
    expect(page.match(/\(assert /g)).toHaveLength(1);
  });

  test("shows a control that the kernel accepted as a failure, there and at its claim", async () => {
    const checks = [check({ fault: true, reason: "the kernel accepts it" })];
    const page = await body(run([claim("a")], { controls: [control("a", { ok: false, checks })] }));
    const unfolded = (id) => new RegExp(`<article [^>]*id="${id}".*?<details`, "s").exec(page)[0];
    expect(page).toContain("refuted: 0 of 1.");
    expect(unfolded("control-1")).toContain("Failed: the kernel accepts it");
    expect(unfolded("a")).toContain("Do not rely on this status: one of its controls failed.");
  });

  test("links a claim to its controls, and warns of nothing when they are refuted", async () => {
    const page = await body(run([claim("a")], { controls: [control("b"), control("a")] }));
    expect(page).toContain(
      '<dt>Controls</dt><dd><ul><li><a href="#control-2">p may go up to 0.39</a>: refuted',
    );
    expect(page).not.toContain('class="notice');
  });

  test("draws an arrow for each dependency, and a node for each claim", async () => {
    const page = await body(run(headlineClaims()));
    expect([...page.matchAll(/data-from="(.*?)" data-to="(.*?)"/g)].map(([, a, b]) => `${a} > ${b}`)).toEqual(
      ["lemma-1-ii > theorem-2", "theorem-2 > conjecture-2-adaptive", "two-ended > conjecture-2-small"],
    );
    expect(page.match(/class="node /g)).toHaveLength(7);
    expect(page.match(/proved \*</g)).toHaveLength(1);
    expect(page).not.toMatch(/NaN|undefined/);
  });

  test("stays under 2 MB with 34 claims and 500 kB of certificates that hardly compress", async () => {
    const files = {};
    const claims = Array.from({ length: 34 }, (_, i) => {
      files[`${i}.txt`] = randomBytes(4500).toString("base64");
      files[`${i}.json`] = randomBytes(6600).toString("base64");
      const statement = "$q_1 \\cdots q_{m-2} (1 - q_{m-1} - q_{m-1} q_m) < 1$ ".repeat(2);
      return claim(`c${i}`, {
        statement,
        certificates: [{ name: "a", statement: `${i}.txt`, proof: `${i}.json` }],
      });
    });
    const { html } = await renderReport(run(claims, {}, files));
    expect(Buffer.byteLength(html)).toBeLessThan(2_000_000);
  });

  test("carries the licences of what is bundled into it", async () => {
    const { html } = await renderReport(run([]));
    const named = [...html.matchAll(/<h3>([^<]*)<\/h3><pre>/g)].map(([, name]) => name);
    expect(named).toEqual(
      expect.arrayContaining(["katex", "lit-html", "fraction.js", "@fontsource/source-serif-4"]),
    );
    expect(html).toContain("SIL OPEN FONT LICENSE");
  });
});

test("the prover is in the playground, and not in the report", async () => {
  const { html, files } = await renderReport(run(headlineClaims()));
  const hasProver = (page) =>
    Array.from(page.matchAll(/<script type="application\/gzip"[^>]*>([^<]*)/g), ([, data]) =>
      gunzipSync(Buffer.from(data, "base64")),
    )
      .concat(page)
      .some((part) => part.includes("Highs_run"));
  expect([html, files.get("playground.html")].map(hasProver)).toEqual([false, true]);
});
