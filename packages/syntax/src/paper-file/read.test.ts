import fc from "fast-check";
import { expect, it } from "vitest";
import { ProblemError } from "../source.js";
import { readPaperFile } from "./read.js";

const PAPER = `title Notes on <b>pools</b> #1
author A. Author
link https://example.org/notes
term Pool: samples that are tested together
assume 0 < p < 1
let q = 1 - p

claim second: It uses the first
  uses first  # a comment
  expect refuted
  assume p < 1/2
  show q < 1/2

claim first
  where Lemma 1: the case n = 2
  show q < 1
  show q > 0
`;

const outline = (content) =>
  readPaperFile(content).claims.map(({ problem, ...claim }) => ({
    ...claim,
    goals: problem.propositions.map(({ line, assumptions }) => [line, assumptions.length]),
  }));

it("reads the headings, and keeps each claim's own lines to itself", () => {
  expect(readPaperFile(PAPER)).toMatchObject({
    title: "Notes on <b>pools</b> #1",
    authors: ["A. Author"],
    link: "https://example.org/notes",
    glossary: [{ term: "Pool", text: "samples that are tested together" }],
  });
  expect(outline(PAPER)).toEqual([
    {
      id: "first",
      title: "first",
      where: "Lemma 1: the case n = 2",
      expected: "proved",
      uses: [],
      goals: [
        [16, 1],
        [17, 1],
      ],
    },
    {
      id: "second",
      title: "It uses the first",
      where: "",
      expected: "refuted",
      uses: ["first"],
      goals: [[12, 2]],
    },
  ]);
});

it("gives a claim only the definitions that it uses", () => {
  const [{ problem }] = readPaperFile("let a = x\nlet b = 2 a\nlet c = 3\nclaim one\nshow b = 2 x").claims;
  expect(problem.propositions[0].definitions.map(({ name }) => name)).toEqual(["a", "b"]);
});

it.each([
  ["Windows", `\ufeff${PAPER.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${PAPER}`, "utf16le")],
  [
    "tabs and capitals",
    PAPER.replaceAll("  ", "\t").replaceAll("claim ", "Claim ").replace("expect refuted", "Expect: Refuted"),
  ],
])("reads the same from %s", (_, content) => {
  expect(outline(content)).toEqual(outline(PAPER));
});

it.each([
  ["claim a\nshow 1 > 0\nclaim A\nshow 2 > 0", 3, /already used on line 1/],
  ["claim a\nuses b\nshow 1 > 0", 2, /no claim "b"/],
  ["claim a\nuses a\nshow 1 > 0", 2, /cycle: a uses a/],
  ["claim a\nuses b\nshow 1 > 0\nclaim b\nuses a\nshow 1 > 0", 5, /cycle: a uses b uses a/],
  ["claim ../a: x\nshow 1 > 0", 1, /cannot be a claim's id/],
  ["claim A pool of two\nshow 1 > 0", 1, /cannot be a claim's id/],
  ["assume x > 0\nshow x > 0\nclaim a\nshow 1 > 0", 2, /belongs under a claim/],
  ["claim a\nwhere x > 0\nshow x > 0", 2, /write "assume"/],
  ["title T", 1, /no claim/],
  ["expect refuted\nclaim a\nshow 1 > 0", 1, /belongs under a claim/],
  ["claim a\nshow 1 > 0\ntitle T", 3, /above the first claim/],
  ["claim a\nexpect false\nshow 1 > 0", 2, /proved or refuted/],
  ["claim a\nexpect proved\nexpect refuted\nshow 1 > 0", 3, /already given on line 2/],
  ["link javascript:alert(1)\nclaim a\nshow 1 > 0", 1, /https/],
  ["assume x >> 1\nclaim a\nshow x > 2\nclaim b\nshow x > 0", 1, /expected a number/],
  [Array.from({ length: 501 }, (_, i) => `claim c${i}\nshow 1 > 0`).join("\n"), 1001, /500 claims/],
])("refuses bad paper %#, with its line", (text, line, message) => {
  expect(() => readPaperFile(text)).toThrow(
    expect.objectContaining({ line, message: expect.stringMatching(message) }),
  );
});

it.each([
  ["claim a\nassume x > 0\nclaim b\nshow 1 > 0", 1, /nothing to prove/],
  ["claim a\nlet f(x) = x\nshow f(1) > 0\nclaim b\n\nshow erf(2) > 0", 6, /erf/],
  ["assume x > 1\nclaim a\n  and x > 2\nshow x > 2\nclaim b\nshow x > 0", 3, /must start with/],
])("reads the other claims of %j", (text, line, message) => {
  const { claims } = readPaperFile(text);
  expect([claims.filter(({ problem }) => problem).length, claims.find(({ error }) => error).error]).toEqual([
    1,
    expect.objectContaining({ line, message: expect.stringMatching(message) }),
  ]);
});

it("gives a paper or a clear error for any mix of lines", () => {
  const lines = fc.array(
    fc.oneof(fc.constantFrom(...PAPER.split("\n")), fc.string({ unit: "binary", maxLength: 12 })),
  );
  fc.assert(
    fc.property(lines, (mix) => {
      try {
        expect(readPaperFile(mix.join("\n")).claims.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(ProblemError);
      }
    }),
  );
});
