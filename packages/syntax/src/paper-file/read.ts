// A paper is a plain problem with named claims. Lines above the first claim are shared, and a claim's own are local.
import { problemLimits } from "../limits.js";
import type { ParsedProblem } from "../problem.js";
import { type ProblemOptions, parseProblem } from "../read.js";
import { ProblemError, quote, Source } from "../source.js";
import { byName, nodesOf, termsOf } from "../tree/walk.js";
import { type Heading, type Keyword, problemText, type Section, sectionsOf, startOfLine } from "./lines.js";
import { inOrderOfUse } from "./order.js";

type PlainProblem = Extract<ParsedProblem, { format: "plain" }>;

/** One claim of a paper's file. */
export interface WrittenClaim {
  readonly id: string;
  readonly title: string;
  readonly where: string;
  readonly expected: "proved" | "refuted";
  readonly uses: readonly string[];
  /** Its own lines, with the shared assumptions and the shared definitions that it uses. */
  readonly problem: PlainProblem;
}

/** A claim whose mathematics cannot be read. It does not stop the others. */
export interface UnreadClaim extends Omit<WrittenClaim, "problem"> {
  readonly error: ProblemError;
}

/** A paper's file, as its author wrote it. */
export interface PaperFile {
  /** The whole file, with line feeds for its line breaks. */
  readonly text: string;
  readonly title: string | undefined;
  readonly authors: readonly string[];
  readonly abstract: string | undefined;
  readonly link: string | undefined;
  readonly glossary: readonly { readonly term: string; readonly text: string }[];
  /** Each comes after those that it uses. */
  readonly claims: readonly (WrittenClaim | UnreadClaim)[];
}

const MAX_HEADING_LENGTH: number = 2000;
const ID: RegExp = /^[A-Za-z0-9][\w-]{0,79}$/;
const OF_A_CLAIM: readonly Keyword[] = ["claim", "where", "expect", "uses"];
const START_OF_A_LINE: RegExp = /^\s*(assume|let|list|hint|show|reals?|integers?)\b|:=/i;
const COMPARISON: RegExp = /[<>=≤≥≠]|\\[lg]eq?\b/;
const NAME_OF_A_PLACE: RegExp = /^(§|\p{Lu}\p{Ll}+\.? ?\(?[\dA-Z])/u;
const SHOW: RegExp = /^\s*show\b/i;

const all = ({ headings }: Section, keyword: Keyword): Heading[] =>
  headings.filter((heading) => heading.keyword === keyword);
const withoutComment = (text: string): string => text.replace(/#.*/, "").trim();

function atMostOne(source: Source, section: Section, keyword: Keyword): Heading | undefined {
  const [first, second] = all(section, keyword);
  if (first && second)
    source.fail(second.offset, `"${keyword}" is already given on line ${source.lineOf(first.offset)}.`);
  return first;
}

function requireHeadingsInPlace(source: Source, sections: readonly Section[]): void {
  for (const [i, { headings }] of sections.entries()) {
    for (const { keyword, text, offset } of headings) {
      if (text === "") source.fail(offset, `"${keyword}" needs something after it, on the same line.`);
      if (text.length > MAX_HEADING_LENGTH)
        source.fail(offset, `this line is longer than the limit of ${MAX_HEADING_LENGTH} characters.`);
      if (i === 0 && OF_A_CLAIM.includes(keyword)) source.fail(offset, `"${keyword}" belongs under a claim.`);
      if (i > 0 && !OF_A_CLAIM.includes(keyword))
        source.fail(offset, `"${keyword}" belongs above the first claim.`);
    }
  }
}

function requireWithinLimits(source: Source, shared: Section, claims: readonly Section[]): void {
  const tooMany = claims[problemLimits.claims]?.headings[0];
  if (tooMany)
    source.fail(
      tooMany.offset,
      `a paper may have ${problemLimits.claims} claims. Split it into several files.`,
    );
  // Each claim is read with the shared lines, and with an empty line for each of the others.
  const readEachTime = problemText([shared]).length + source.lineOf(source.text.length);
  if (readEachTime * claims.length > problemLimits.bytes)
    source.fail(
      0,
      "it is too long for so many claims, each of which is read with the shared lines. Split it into several files.",
    );
}

function nameOf(source: Source, { text, offset }: Heading): { id: string; title: string } {
  const colon = text.indexOf(":");
  const id = colon < 0 ? withoutComment(text) : text.slice(0, colon).trim();
  if (!ID.test(id)) {
    source.fail(
      offset,
      `${quote(id)} cannot be a claim's id. Write "claim my-id: A title", with up to 80 letters a to z, digits, - and _ in the id.`,
    );
  }
  return { id, title: (colon >= 0 && text.slice(colon + 1).trim()) || id };
}

function expectationOf(source: Source, section: Section): WrittenClaim["expected"] {
  const heading = atMostOne(source, section, "expect");
  if (!heading) return "proved";
  const status = withoutComment(heading.text).toLowerCase();
  if (status === "proved" || status === "refuted") return status;
  return source.fail(heading.offset, `"expect" takes proved or refuted, not ${quote(status)}.`);
}

/** Books write "where x > 0" for an assumption. A place, such as "Theorem 2, n = 2", starts with a name. */
function placeOf(source: Source, section: Section): string {
  const heading = atMostOne(source, section, "where");
  if (heading && COMPARISON.test(heading.text) && !NAME_OF_A_PLACE.test(heading.text))
    source.fail(
      heading.offset,
      '"where" gives the claim\'s place in the paper, such as "where Lemma 1". For a condition, write "assume"; for a definition, "let".',
    );
  return heading?.text ?? "";
}

function outlineOf(source: Source, section: Section) {
  const heading = section.headings[0]!;
  const { id, title } = nameOf(source, heading);
  const uses = all(section, "uses").flatMap(({ text, offset }) =>
    (withoutComment(text).match(/[^\s,]+/g) ?? []).map((used) => ({ id: used, offset })),
  );
  const where = placeOf(source, section);
  return {
    id,
    title,
    where,
    expected: expectationOf(source, section),
    uses,
    offset: heading.offset,
    section,
  };
}

type Outline = ReturnType<typeof outlineOf>;

function linkOf(source: Source, shared: Section): string | undefined {
  const heading = atMostOne(source, shared, "link");
  if (heading && !/^https:\/\/[^\s"<>]+$/.test(heading.text))
    source.fail(heading.offset, "a link must be one address that starts with https://.");
  return heading?.text;
}

function termOf(source: Source, { text, offset }: Heading): PaperFile["glossary"][number] {
  const [, term, meaning] =
    /^([^:]+):(.+)$/.exec(text) ?? source.fail(offset, 'write "term NAME: what it means".');
  return { term: term!.trim(), text: meaning!.trim() };
}

/** A claim shows only the definitions that it uses, and a change to another leaves its certificate as it is. */
function withoutUnusedDefinitions(problem: PlainProblem): PlainProblem {
  const { definitions, assumptions, hints } = problem.propositions[0]!;
  const lines = [...assumptions, ...hints, ...problem.propositions.map(({ goal }) => goal)];
  const nodes = nodesOf(
    lines.flatMap(({ condition }) => termsOf(condition)),
    byName(definitions),
  );
  const called = new Set(nodes.flatMap((node) => (node.kind === "call" ? [node.name] : [])));
  const used = definitions.filter(({ name }) => called.has(name));
  return { ...problem, propositions: problem.propositions.map((one) => ({ ...one, definitions: used })) };
}

function problemOf(source: Source, shared: Section, { id, section }: Outline, stored: boolean): PlainProblem {
  const heading = section.headings[0]!;
  if (![...section.mathematics.values()].some((line) => SHOW.test(line)))
    source.fail(
      heading.offset,
      `the claim ${quote(id)} has nothing to prove. Add a line such as "show x^2 >= 0" under it.`,
    );
  // Otherwise it could be read as going on from the last shared line.
  const [index, first] = [...section.mathematics][0]!;
  if (!START_OF_A_LINE.test(first))
    source.fail(
      startOfLine(source, index),
      'this line must start with "assume", "let", "hint", "show", "where", "expect" or "uses". A comment starts with #.',
    );
  const options = { name: source.name, format: "plain", stored } as const;
  return withoutUnusedDefinitions(parseProblem(problemText([shared, section]), options) as PlainProblem);
}

function claimOf(
  source: Source,
  shared: Section,
  outline: Outline,
  stored: boolean,
): WrittenClaim | UnreadClaim {
  const { id, title, where, expected, uses } = outline;
  const heading = { id, title, where, expected, uses: [...new Set(uses.map((used) => used.id))] };
  try {
    return { ...heading, problem: problemOf(source, shared, outline, stored) };
  } catch (error) {
    if (error instanceof ProblemError) return { ...heading, error };
    throw error;
  }
}

/** Reads a paper's file from text or bytes. It throws a `ProblemError` for a fault in its outline or its shared lines. */
export function readPaperFile(
  content: string | Uint8Array,
  { name = "paper", stored = false }: Omit<ProblemOptions, "format"> = {},
): PaperFile {
  const source: Source = new Source(content, name);
  const sections = sectionsOf(source);
  const [shared, ...rest] = sections as [Section, ...Section[]];
  const stray = [...shared.mathematics].find(([, line]) => SHOW.test(line));
  if (stray || rest.length === 0) {
    source.fail(
      startOfLine(source, stray?.[0] ?? 0),
      `${stray ? '"show" belongs under a claim' : "this paper has no claim"}. Start one with a line such as "claim my-id: A title".`,
    );
  }
  requireHeadingsInPlace(source, sections);
  requireWithinLimits(source, shared, rest);
  const outlines = inOrderOfUse(
    source,
    rest.map((section) => outlineOf(source, section)),
  );
  const claims = outlines.map((outline) => claimOf(source, shared, outline, stored));
  const ofSharedLines = claims.flatMap((claim) =>
    "error" in claim && shared.mathematics.has(claim.error.line - 1) ? [claim.error] : [],
  );
  if (ofSharedLines.length === claims.length) throw ofSharedLines[0];
  return {
    text: source.text,
    title: atMostOne(source, shared, "title")?.text,
    authors: all(shared, "author").map(({ text }) => text),
    abstract:
      all(shared, "abstract")
        .map(({ text }) => text)
        .join(" ") || undefined,
    link: linkOf(source, shared),
    glossary: all(shared, "term").map((heading) => termOf(source, heading)),
    claims,
  };
}
