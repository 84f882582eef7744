// Every claim leads to its proof.
import { gunzipSync } from "node:zlib";
import { paper } from "@gpta/claims/paper";
import katex from "katex";
import { beforeAll, expect, test } from "vitest";
import { renderReport } from "../index.js";
import { claim, run } from "../testing/made-up.js";
import { stowed } from "./frame.js";
import { generatedProof } from "./generated-proof.js";
import { GUIDES } from "./guide.js";

let page: string;
let files: ReadonlyMap<string, string>;
beforeAll(async () => {
  const claims = paper.claims.map(({ id }) => claim(id, { coqWouldProve: paper.coq.writtenProof(id) }));
  ({ html: page, files } = await renderReport(run(claims)));
  page = page.slice(page.indexOf("<main>"), page.indexOf("</main>"));
});

const all = (pattern, text = page) => Array.from(text.matchAll(pattern), ([, found]) => found);
const entry = (id) => new RegExp(`<article class="claim" id="${id}".*?<details`, "s").exec(page)[0];

test("the guide names only claims that there are", () => {
  const named = [...GUIDES].flatMap(([id, { mendedBy = [], leavesOpen = id }]) => [
    id,
    ...mendedBy,
    leavesOpen,
  ]);
  expect(named.filter((id) => !paper.claims.some((one) => one.id === id))).toEqual([]);
});

test("a claim with a theorem in Coq has a written proof or a whole certificate, and a link to its file", () => {
  for (const { id, checks } of paper.claims) {
    const goal = paper.coq.writtenProof(id);
    if (!goal) continue;
    expect(GUIDES.get(id)?.proof ?? checks()[0].provables, id).toBeDefined();
    expect(entry(id)).toContain(`href="coq-not-run/${goal.provedIn}">${goal.theorem}<`);
  }
});

test("a certificate that does not give its claim's status is labelled as a part", () => {
  const unlabelled = paper.claims.filter(({ id, checks }) => {
    const [, ...others] = checks();
    const ofAllSizes = others.filter(({ provables, sizes }) => provables && !sizes);
    return ofAllSizes.length > 0 && !GUIDES.get(id)?.certifiedPart;
  });
  expect(unlabelled.map(({ id }) => id)).toEqual([]);
});

test("each link to a proof or to a Coq file leads somewhere", () => {
  const links = all(/href="((?:#proof:|coq)[^"]*)"/g);
  const places = [...all(/ id="([^"]*)"/g).map((id) => `#${id}`), ...files.keys()];
  expect(links).toEqual(
    expect.arrayContaining(["#proof:yao-hwang", "#proof:counting", "coq-not-run/Controls.v"]),
  );
  expect(links.filter((link) => !places.includes(link))).toEqual([]);
});

test("a false claim and the one that mends it, and a theorem and what stays open, link to each other", () => {
  expect(entry("conjecture-2")).toMatch(/Mended in <a[^>]*href="#conjecture-2-adaptive"/);
  expect(entry("step-1-exchange")).toMatch(/Mends <a[^>]*href="#erratum-step-1"/);
  expect(entry("yao-hwang-conjecture")).toMatch(/Still open: <a[^>]*href="#comment-1b"/);
  expect(entry("comment-1b")).toMatch(/Settled in part by .*href="#yao-hwang-conjecture"/);
});

test("KaTeX reads every formula of the written proofs, and no dollar sign is left over", () => {
  const proofs = page.slice(page.indexOf('id="proofs"'), page.indexOf('id="controls"'));
  const formulas = new Set(all(/<span class="tex">(.*?)<\/span>/g, proofs));
  expect(formulas.size).toBeGreaterThan(500);
  for (const tex of formulas) {
    const source = tex.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    katex.renderToString(source, { strict: "ignore", output: "mathml" });
  }
  expect(proofs.match(/.{0,30}\$.{0,30}/g)).toBeNull();
});

test("a long generated proof is folded, and loses no line", () => {
  const lines = Array.from({ length: 1000 }, (_, i) => `Step ${i}`);
  const { source } = generatedProof(
    lines.map((line) => ({ kind: "paragraph", text: [line] })),
    stowed,
  );
  const whole = source.replace(/data-stowed="(.*?)"/g, (_, data) => gunzipSync(Buffer.from(data, "base64")));
  expect(all(/<p>(.*?)<\/p>/g, source.split("<details>")[0]).length).toBeLessThan(100);
  expect(source).toContain("data-stowed");
  expect(all(/<p>(.*?)<\/p>/g, whole)).toEqual(lines);
});
