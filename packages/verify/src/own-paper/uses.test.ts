import { describe, expect, it } from "vitest";
import { verifyPaper } from "../index.js";
import { paperFromFile } from "../paper-file.js";
import { historyOf, listingOf, replayCertificate } from "../replay.js";

const TEXT = `
claim tangent
  assume x > -1
  show ln(1 + x) <= x
claim square
  show x^2 >= 0
claim theorem
  uses tangent, square
  assume a, b > 0
  show a ln(b/a) <= b - a
`;

const { report, files } = await verifyPaper(paperFromFile(TEXT), { timeoutSeconds: 150 });
const stored = listingOf(report, historyOf(paperFromFile(TEXT))).certificates.map((entry) => ({
  ...entry,
  statement: files.get(entry.statement),
  proof: JSON.parse(files.get(entry.proof)),
}));
const theorem = stored.at(-1);
const replay = (text, changes = {}) =>
  replayCertificate(historyOf(paperFromFile(text)), { ...theorem, ...changes });

it("lists the uses that the proof needs", () => {
  expect([report.ok, stored.map(({ uses }) => uses)]).toEqual([true, [[], [], ["tangent"]]]);
  expect(replay(TEXT).theorems).toHaveLength(1);
});

it.each([
  ["a claim that the paper no longer makes", TEXT.replace("x > -1", "x > 0"), {}, /does not make/],
  ["a claim that it does not name", TEXT.replace("uses tangent,", "uses"), {}, /does not name/],
  ["other claims than the report lists", TEXT, { uses: ["square", "tangent"] }, /does not list/],
  ["no proof of its claim", TEXT, { proof: { ...theorem.proof, uses: [] } }, /unknown lemma/],
])("rejects a proof with %s", (_, text, changes, cause) => {
  expect(() => replay(text, changes)).toThrow(cause);
});

describe("a second run", () => {
  const earlier = new Map(stored.map((certificate) => [certificate.claim, { certificate }]));
  async function rerun(text) {
    const { claims } = (await verifyPaper(paperFromFile(text, { earlier }), { timeoutSeconds: 150 })).report;
    return claims.map(
      ({ status, checks }) => `${status}${checks[0].what.includes("earlier") ? " again" : ""}`,
    );
  }

  it("replays a proof whose claims are the same", async () => {
    expect(await rerun(TEXT)).toEqual(["proved again", "proved again", "proved again"]);
  });

  it("searches again if one of them has changed, and takes nothing from one that is false", async () => {
    expect(await rerun(TEXT.replace("x) <= x", "x) < x"))).toEqual(["refuted", "proved again", "unknown"]);
    expect(await rerun(TEXT.replace("x > -1", "x > -1/2"))).toEqual(["proved", "proved again", "proved"]);
  });
});
