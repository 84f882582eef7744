// The page of a paper that is not ours, and what the page says of Coq.
import { paper as ourPaper } from "@gpta/claims";
import { expect, test } from "vitest";
import { renderReport } from "./index.js";
import { claim, run } from "./testing/made-up.js";

const paper = { title: "Notes on means", authors: [], version: "means.txt", glossary: [], claims: [] };
const plain = (id, changes = {}) =>
  claim(id, { title: "A mean", where: "", statement: "$x \\ge 0$", ...changes });
const versions = { gpta: "1.2.3", z3: "5.2.0", paper: "means.txt" };

/** The page without its styles, scripts and licences. */
async function rendered(verification, of) {
  const { html } = await renderReport(verification, of);
  return html.replace(
    /<(style|script)\b.*?<\/\1>|<section id="proofs".*?<\/section>|<details class="licences">.*?<\/details>/gs,
    "",
  );
}

test("shows nothing of our paper, and its own counterexample and command", async () => {
  const counterexample = { values: { x: "1/2", y: "-3" }, worked: ["The left side is 1."] };
  const claims = [plain("a", { checkedBy: ["z3"] }), plain("b", { status: "refuted", counterexample })];
  const page = await rendered(run(claims, { versions, source: "paper.txt" }), paper);
  expect(page).not.toMatch(
    /pairwise|group test|Malinovsky|defective|GPTA|arXiv|explorer|planner|Controls|probabilit/,
  );
  expect((await renderReport(run(claims, { versions }), paper)).html).not.toMatch(/GPTA|defective/);
  expect(page).toContain("<title>A machine check of Notes on means</title>");
  expect(page).toContain("<i>x</i> = 0.5; <i>y</i> = -3.");
  expect(page).toContain("npx gpta verify --file paper.txt b");
  expect(page).toContain("z3 alone proved it");
  expect(page).toMatch(/<b>1<\/b>.*proved<\/span> <span class="aside">1 by z3 alone/);
});

test("typesets a title, and carries a rare face only if it is used", async () => {
  const withTitle = async (title) => (await renderReport(run([plain("a", { title })]), paper)).html;
  const [usual, rare] = [await withTitle("On $x^2$"), await withTitle("On $\\mathfrak{g}$")];
  expect(usual).toMatch(/<h3>On <span class="katex">/);
  expect([usual, rare].map((page) => /@font-face{font-family:KaTeX_Fraktur/.test(page))).toEqual([
    false,
    true,
  ]);
});

test("keeps the paper's text as text", async () => {
  const text = `"'></script><img src=x>`;
  const hostile = {
    ...paper,
    title: text,
    authors: [text],
    abstract: `${text} \\$5 $\\href{javascript:x}{y}$`,
    link: "javascript:x",
    glossary: [{ term: text, text }],
  };
  const page = await rendered(run([plain("a", { title: "From $5 to $6" })], { source: text }), hostile);
  expect(page).not.toMatch(/<img|<\/script|"'>|href="javascript/);
  expect(page).toContain("From $5 to $6");
  expect(page).toContain("&#62; $5 ");
});

test("lets a claim have any id that the page uses for itself", async () => {
  const idsIn = (html) => Array.from(html.matchAll(/<\w[^<>]* id="([^"]*)"/g), ([, id]) => id);
  const taken = idsIn(await rendered(run([], { versions }), paper)).filter((id) => /^[\w-]+$/.test(id));
  expect(taken).toContain("map");
  const page = await rendered(
    run(
      taken.map((id) => plain(id)),
      { versions },
    ),
    paper,
  );
  const ids = idsIn(page);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.filter((id) => id.startsWith("claim:"))).toHaveLength(taken.length);
});

test("shows a Coq statement with its definitions, and says whether this run checked it", async () => {
  const { theorem, statement } = ourPaper.coq.writtenProof("theorem-2");
  const checked = await rendered(
    run([claim("theorem-2", { coq: { theorem, statement, axioms: ["an.axiom"] } })]),
  );
  expect(checked).toMatch(/Coq accepted this theorem in this run.*an\.axiom/s);
  expect(checked).toMatch(/Theorem theorem_2 :.*Definition cost .*Inductive ordered /s);
  expect(checked).toContain('Its proof is in <a class="id" href="coq/Paper/Theorem2.v">');
  expect(checked).not.toContain("Inductive nested ");
  const unchecked = await rendered(run([claim("theorem-2", { coqWouldProve: { theorem, statement } })]));
  expect(unchecked).toContain("Coq did not run, so this run has not checked the theorem below.");
  expect(unchecked).not.toContain("Coq accepted");
});

test("does not count a claim that is proved outright among those that Coq would strengthen", async () => {
  const coqWouldProve = ourPaper.coq.writtenProof("theorem-2");
  const claims = [
    claim("outright", { coqWouldProve }),
    claim("assuming", { coqWouldProve, assumes: ["A step."] }),
    claim("sampled", { coqWouldProve, status: "tested", expected: "tested" }),
  ];
  expect(await rendered(run(claims))).toContain("would strengthen 2 of them");
});

test("links to our paper, spells out GPTA, and holds the argument for what is assumed", async () => {
  const { id, assumes } = ourPaper.claims.find((each) => each.id === "theorem-2");
  const page = await rendered(run([claim(id, { assumes: assumes.map(({ text }) => text) })]));
  expect(page).toContain('href="https://arxiv.org/abs/2506.15797v1"');
  expect(page).toMatch(/generali[sz]ed pairwise testing algorithm/i);
  expect(page).toContain("There is a rule for each of these moves");
});
